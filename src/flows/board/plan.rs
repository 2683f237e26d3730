//! The mode, the design that suits it, and the signals that want a place on the board.

use std::borrow::Cow;

use super::tick::Tick;
use super::{BoardOptions, Mode, mode, own_hdl};
use crate::base::prose::{quote, shell_word, visible};
use crate::base::{Error, Note, Result, flag_value};
use crate::design::{Design, Reference};
use crate::formats::Board;
use crate::logic::{Bits, field, ones, width_for};
use crate::machine::{Coding, Datapath, Interface, Kind, Machine, Quantity};
use crate::options::{Lang, Options, Target};
use crate::ports::{Namer, Port, letters};
use crate::source::Source;

/// The names that `top` may need, whatever its board and its machine.
pub(super) const OWN_NAMES: [&str; 6] = ["top", "rtl", "to_x01", "CLOCK_HZ", "BAUD", "TICK_CYCLES"];

const USUAL_BAUD: u32 = 115_200;

/// Digits that are lit in turn flicker long before there are so many.
const MAX_DIGITS: usize = 256;

/// With fewer cycles for a bit, rounding could put a UART's rate off by more than 2%.
const MIN_BIT_CYCLES: u64 = 25;

/// Times that were counted in the rate of `--tick` as it was asked for may be off by this part, as
/// they may be by rounding.
const MAX_TIME_ERROR: f64 = 0.01;

/// The eye sees a flash that lasts this part of a second.
pub(super) const FLASHES_IN_A_SECOND: u32 = 10;

/// A button must be steady for this part of a second: 5 ms, well above the 2 ms that a bounce may
/// last, and well below the 20 ms of a quick press.
pub(super) const DEBOUNCES_IN_A_SECOND: u32 = 200;

pub(super) struct Plan<'a> {
    pub board: &'a Board,
    pub design: Design,
    pub interface: Interface,
    pub mode: Mode,
    pub tick: Option<Tick>,
    pub baud: u32,
    /// In serial mode, each character and its symbol's code, unless bytes stand for themselves.
    pub characters: Option<Vec<(u8, u64)>>,
    pub signals: Vec<Signal>,
    /// For each duration that the design can be given, its index and the parameter of `top` that sets it.
    pub durations: Vec<(usize, String)>,
    pub command: String,
    pub notes: Vec<Note>,
}

/// Something that `--connect` can name.
pub(super) struct Signal {
    pub name: String,
    pub other_names: Vec<String>,
    pub width: u32,
    pub purpose: Purpose,
    /// Whether a register keeps it from one step to the next, as a Mealy output needs.
    pub is_held: bool,
    /// The bits that may be 1 for too short a time to see.
    pub brief: Bits,
    /// Whether it is a word that lasts between steps too, and no pulse of a transition.
    pub is_level: bool,
}

/// In the order in which the wiring is listed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Purpose {
    Step,
    /// The pulse of `--tick`, which can be shown.
    Tick,
    Reset,
    Receive,
    /// Its index among the machine's inputs.
    Input(usize),
    Output(usize),
    Trap,
    State,
    Transmit,
}

impl Signal {
    fn new(name: &str, other_names: &[&str], width: u32, purpose: Purpose) -> Self {
        let other_names = other_names.iter().map(|&name| name.to_owned()).collect();
        Self {
            name: name.to_owned(),
            other_names,
            width,
            purpose,
            is_held: false,
            brief: Bits::ZERO,
            is_level: false,
        }
    }

    pub(super) fn is_input(&self) -> bool {
        matches!(
            self.purpose,
            Purpose::Step | Purpose::Reset | Purpose::Receive | Purpose::Input(_)
        )
    }

    /// Whether a port of the machine drives it.
    pub(super) fn is_from_machine(&self) -> bool {
        matches!(self.purpose, Purpose::Output(_) | Purpose::Trap | Purpose::State)
    }
}

impl<'a> Plan<'a> {
    pub(super) fn new(
        source: &Source,
        given: &Options,
        board: &'a Board,
        setup: &BoardOptions,
    ) -> Result<Self> {
        let mode = setup.mode.unwrap_or_else(|| mode::usual(source, board, setup));
        validate(given, setup, mode)?;
        if board.digits() > MAX_DIGITS {
            return Err(Error::new(format!("the board has {} digits", board.digits()))
                .help(format!("leave all but {MAX_DIGITS} of them out of its file")));
        }
        let tick = setup.tick.as_deref().map(|rate| Tick::new(rate, board)).transpose()?;
        let mut options = given.clone();
        let mut notes = Vec::from_iter(mode::explanation(source, setup, mode));
        if mode != Mode::Run || tick.is_some() {
            options.enable = true;
            options.omit_in_valid = false;
        }
        if options.target == Target::Generic {
            options.target = board.chip.family;
        }
        if options.optimize && board.chip.has_narrow_luts() {
            options.lut_inputs.get_or_insert(4);
        }
        notes.extend(tick.as_ref().and_then(Tick::note));
        notes.extend(validate_clock(source, board, setup, mode, tick.as_ref())?);
        if options.enable && mode::cannot_pause(source) {
            return Err(Error::new(
                "an instance is HDL with registers, and steps at every clock edge",
            )
            .help("use `--mode run` without `--tick`, and without `--enable`"));
        }
        let mut design = Design::new(source, &options)?;
        own_hdl::validate(&design)?;
        if super::parts::is_reserved(design.module()) {
            options.module = Some(format!("{}_fsm", design.module()));
            design = Design::new(source, &options)?;
        }
        let command = command(source, given, board, setup);
        design.circuit.header.pop();
        design.circuit.header.push(format!("Made by: {command}"));
        notes.extend_from_slice(design.notes());
        if source.is_system()
            && let Err(error) = design.machine()
        {
            notes.push(Note::remark(format!(
                "`top_tb` tests only the wires, because the system has no software model: {}",
                error.message()
            )));
        }
        let interface = design.interface().clone();
        let baud = setup.baud.unwrap_or(USUAL_BAUD);
        let mut plan = Self {
            board,
            design,
            interface,
            mode,
            tick,
            baud,
            characters: None,
            signals: Vec::new(),
            durations: Vec::new(),
            command,
            notes,
        };
        if mode == Mode::Serial {
            plan.prepare_serial(source)?;
        }
        plan.signals = plan.signals();
        plan.durations = plan.durations();
        Ok(plan)
    }

    /// The machine, without its instances if it is a system. An NFA has none.
    pub(super) fn own_machine(&self) -> Option<&Machine> {
        match &self.design.reference {
            Reference::Machine(machine) => Some(machine),
            Reference::System(system) => Some(&system.own),
            Reference::Nfa(_) => None,
        }
    }

    /// The machine with its instances, if that can be made. An NFA is its own model.
    pub(super) fn model(&self) -> Option<&Machine> {
        match self.own_machine().and_then(|_| self.design.machine().ok()) {
            Some(Cow::Borrowed(machine)) => Some(machine),
            _ => None,
        }
    }

    /// That of the model, which knows the durations of all instances. The parameters of the design's
    /// module come first in it.
    pub(super) fn datapath(&self) -> &Datapath {
        &self.model().map_or(&self.interface, |model| &model.interface).datapath
    }

    /// A duration with a formula is a constant of the design, so `top` sets the times that it follows
    /// from. A system hands its times on to its instances.
    fn durations(&self) -> Vec<(usize, String)> {
        let mut namer = Namer::new(self.design.lang());
        let ports = self.board.pins.iter().flat_map(|pin| [pin.port.clone(), letters(&pin.name())]);
        ports.chain(OWN_NAMES.map(str::to_owned)).for_each(|name| _ = namer.take(&name));
        let datapath = self.datapath();
        let durations = datapath.durations();
        let is_time = |index: &usize| datapath.parameters[*index].time.is_some();
        let mut times =
            Vec::from_iter(durations.iter().flat_map(|&index| datapath.settable_behind(index)));
        if self.model().is_none() {
            times.extend(0..datapath.parameters.len());
        }
        times.retain(is_time);
        let parameters = self.design.circuit.parameters.iter().enumerate();
        let parameters = parameters.filter(|(index, own)| {
            !own.is_local && (durations.contains(index) || times.contains(index))
        });
        parameters.map(|(index, own)| (index, namer.make(&own.name, "P"))).collect()
    }

    /// Whether the machine steps only at some clock edges.
    pub(super) fn has_pulses(&self) -> bool {
        self.mode != Mode::Run || self.tick.is_some()
    }

    /// Whether `trap` can ever be 1.
    pub(super) fn can_trap(&self) -> bool {
        self.own_machine().is_none_or(|machine| machine.states.iter().any(|state| state.trap))
    }

    /// The slowest clock in hertz at which the UART works.
    pub(super) fn slowest_clock(&self) -> u64 {
        MIN_BIT_CYCLES * u64::from(self.baud)
    }

    fn prepare_serial(&mut self, source: &Source) -> Result<()> {
        if self.baud == 0 || self.slowest_clock() > self.board.hertz.into() {
            let most = u64::from(self.board.hertz) / MIN_BIT_CYCLES;
            return Err(Error::new(format!("this board's clock cannot make {} baud", self.baud))
                .help(format!("give a `--baud` from 1 to {most}")));
        }
        match self.interface.symbols() {
            Some(coding) if coding.is_bytes() => {}
            Some(coding) => self.characters = Some(characters(coding)?),
            None if matches!(&self.interface.inputs[..], [only] if only.width == 8) => {}
            None => {
                return Err(Error::new("`--mode serial` needs symbols, or one input of 8 bits")
                    .help("use `--mode step` or `run`; `--connect` can put an input on the UART's pin"));
            }
        }
        if self.interface.kind == Kind::Acceptor
            && self.characters.is_none()
            && !source.matching.search
        {
            self.notes.push(
                Note::remark("a match must be all that was typed since the reset")
                    .help("`--search` finds one anywhere in the text"),
            );
        }
        Ok(())
    }

    /// The machine's own come first, so that they win where a name is shared.
    fn signals(&self) -> Vec<Signal> {
        let ports = &self.design.ports;
        let own = |port: &Port, purpose| {
            Signal::new(&port.name, &[&port.usual_name], port.width, purpose)
        };
        let inputs = ports.inputs.iter().enumerate().filter(|_| self.mode != Mode::Serial);
        let mut signals =
            Vec::from_iter(inputs.map(|(index, port)| own(port, Purpose::Input(index))));
        let cycles = self.tick.as_ref().map_or(1, |tick| tick.cycles);
        let is_fast = self.mode == Mode::Run && cycles < self.board.hertz / FLASHES_IN_A_SECOND;
        let brief = self.own_machine().filter(|_| is_fast).map_or(Bits::ZERO, one_cycle_outputs);
        let dependences = self.own_machine().and_then(|machine| machine.dependences().ok());
        let is_level = |index| dependences.as_ref().is_some_and(|own| !own.of_output(index).enable);
        for (index, (port, output)) in ports.outputs.iter().zip(&self.interface.outputs).enumerate()
        {
            signals.push(Signal {
                is_level: output.mealy && output.width > 1 && is_level(index),
                is_held: output.mealy && self.has_pulses(),
                brief: match is_fast && output.mealy {
                    true => ones(output.width),
                    false => field(&brief, output.low, output.width),
                },
                ..own(port, Purpose::Output(index))
            });
        }
        signals.extend(ports.trap.iter().map(|port| own(port, Purpose::Trap)));
        if let Some(port) = &ports.reset {
            signals.push(Signal::new(&port.name, &["rst", "rst_n", "reset"], 1, Purpose::Reset));
        }
        let mut add = |name: &str, other_name: &str, width, purpose| {
            let is_taken = signals.iter().any(|signal| signal.name == name);
            signals.push(Signal::new(
                if is_taken { other_name } else { name },
                &[other_name],
                width,
                purpose,
            ));
        };
        if let Some(valid) = ports.valid.as_ref().filter(|_| self.mode == Mode::Step) {
            add("step", &valid.name, 1, Purpose::Step);
        }
        if self.tick.is_some() {
            add("tick", "board_tick", 1, Purpose::Tick);
        }
        if self.mode == Mode::Serial {
            add("rx", "serial_rx", 1, Purpose::Receive);
            add("tx", "serial_tx", 1, Purpose::Transmit);
        }
        if let Some(encoding) = &self.design.circuit.state_encoding {
            add(
                "state",
                "state_number",
                width_for(encoding.states.len() as u64 - 1),
                Purpose::State,
            );
        }
        signals
    }

    pub(super) fn find(&self, purpose: Purpose) -> Option<usize> {
        self.signals.iter().position(|signal| signal.purpose == purpose)
    }
}

fn validate(options: &Options, setup: &BoardOptions, mode: Mode) -> Result<()> {
    let rules = [
        (
            options.lang == Some(Lang::RustHdl),
            "a board's project cannot be in RustHDL",
            "use Verilog, SystemVerilog or VHDL",
        ),
        (
            options.stride != 1,
            "a board gives one symbol at a time, so `--stride` has no use",
            "leave it out",
        ),
        (
            setup.tick.is_some() && mode != Mode::Run,
            "`--tick` is for `--mode run`",
            "give only one of them",
        ),
        (
            setup.baud.is_some() && mode != Mode::Serial,
            "`--baud` is for `--mode serial`",
            "add that, or leave it out",
        ),
    ];
    match rules.into_iter().find(|rule| rule.0) {
        Some((_, cause, way_out)) => Err(Error::new(cause).help(way_out)),
        None => Ok(()),
    }
}

/// The source's times were turned into cycles when it was read, and must have been for this rate.
fn validate_clock(
    source: &Source,
    board: &Board,
    setup: &BoardOptions,
    mode: Mode,
    tick: Option<&Tick>,
) -> Result<Option<Note>> {
    if mode != Mode::Run {
        let warning = Note::warning("here the timers count steps, and not time");
        let help = "`--mode run` keeps the times; `--set NAME=3` makes a duration three steps";
        return Ok(source.has_timers().then(|| warning.help(help)));
    }
    let rate = setup.clock(board).unwrap_or_default();
    let is_right = |hertz: f64| {
        let is_near_tick = tick.is_some_and(|tick| {
            hertz == tick.wanted.to_f64()
                && (tick.rate.to_f64() / hertz - 1.0).abs() < MAX_TIME_ERROR
        });
        is_near_tick || Quantity::rate(&rate).is_some_and(|rate| rate.to_f64() == hertz)
    };
    match source.clock_hz().filter(|&hertz| !is_right(hertz)) {
        None => Ok(None),
        Some(hertz) => Err(Error::new(format!(
            "the times are counted at {hertz} Hz, and the machine would run at {rate}"
        ))
        .help("leave out `--clock`; `--tick` chooses the rate, and the times follow it")),
    }
}

fn characters(coding: &Coding) -> Result<Vec<(u8, u64)>> {
    let character = |(symbol, name): (_, &str)| match name.as_bytes() {
        [byte] => Ok((*byte, coding.code(symbol))),
        _ => Err(Error::new(format!("the symbol {} cannot be typed as one byte", quote(name)))
            .help("use `--mode step`, or symbols of one ASCII character each")),
    };
    coding.alphabet.symbols().zip(coding.alphabet.names()).map(character).collect()
}

/// The output bits that are 1 in a state that is always left at once, and 0 in one that follows it.
fn one_cycle_outputs(machine: &Machine) -> Bits {
    let shown = |id| &machine.output(machine.state(id).output).value;
    let mut brief = Bits::ZERO;
    for id in machine.ids() {
        let targets = machine.state(id).edges.iter().filter_map(|edge| edge.target);
        if targets.clone().all(|to| to != id) {
            targets.for_each(|to| brief |= shown(id) ^ (shown(id) & shown(to)));
        }
    }
    brief
}

fn command(source: &Source, options: &Options, board: &Board, setup: &BoardOptions) -> String {
    let connections =
        Vec::from_iter(setup.connect.iter().map(|(port, part)| format!("{port}={part}")));
    let flags = [
        ("--board", Some(board.name.clone())),
        ("--mode", setup.mode.map(flag_value)),
        ("--tick", setup.tick.clone()),
        ("--baud", setup.baud.map(|baud| baud.to_string())),
        ("--connect", (!connections.is_empty()).then(|| connections.join(","))),
    ];
    let flags = flags
        .into_iter()
        .filter_map(|(flag, value)| Some(format!(" {flag} {}", shell_word(&value?))));
    let start = source.command(options).replacen("fa2hdl", "fa2hdl board", 1);
    visible(&(start + &flags.collect::<String>()))
}
