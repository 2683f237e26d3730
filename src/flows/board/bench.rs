//! `top_tb`: the nets and the instance on which its scripts work.

use askama::Template;
use rustc_hash::FxHashMap;

use super::Mode;
use super::plan::{Plan, Purpose};
use super::ports::BoardPort;
use super::probes::Probes;
use super::rig::{
    CLOCK_HZ, INPUT_SHIFT, RESET_BIT, STEP_BIT, control_bit, controls_where, shortened, tick_cycles,
};
use super::script::Writer;
use super::top::{SEGMENTS, slices};
use super::wire_test;
use super::wiring::{DIGIT_BITS, Form, Place, Wire, Wiring};
use crate::circuit::{Argument, Assembly, Bit, Bus, Net, bit_pattern};
use crate::design::Reference;
use crate::emit::{self, Excerpt, render, vhdl};
use crate::formats::{PinId, Role};
use crate::logic::{Bits, ones};
use crate::machine::{Formula, INTEGER_WIDTH};
use crate::options::Lang;
use crate::ports::Direction;

/// The segments of each hexadecimal digit.
const GLYPHS: [&str; 16] = [
    "abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg",
    "abcefg", "cdefg", "adef", "bcdeg", "adefg", "aefg",
];

pub(super) enum Line {
    Comment(String),
    /// A task, and its arguments.
    Call(&'static str, String),
}

pub(super) struct Bench<'a> {
    pub plan: &'a Plan<'a>,
    /// `top`, and the nets around it. The probes are its ports.
    assembly: Assembly,
    excerpt: Excerpt,
    pub probes: Probes,
    /// The number of controls, and those that bounce.
    pub width: u32,
    bouncing: Bits,
    /// The number of input pins that nothing should read.
    spare_width: u32,
    /// `seen` is these pins, the segments of every digit, and the last two bytes heard.
    lights: Vec<PinId>,
    seen_width: u32,
    /// The bits of `seen` that show the tick or a press, and so are left to the first part.
    flickering: Bits,
    /// The open-drain pins, which need pull-ups.
    open_drains: Vec<String>,
    /// The controls with `press`.
    pub pressed: Bits,
    /// `at_machine` is the machine's inputs, its reset, and an enable that is always 1.
    pub machine_width: u32,
    /// The digits that share their segments.
    pub scanned: usize,
    pub hears: bool,
    /// The milliseconds in which a change of the machine's outputs reaches the pins.
    pub settling: u32,
    power_up: Vec<Line>,
    pub walk: Vec<Line>,
    wire_test: Vec<Line>,
}

macro_rules! template {
    ($name:ident, $path:literal) => {
        #[derive(Template)]
        #[template(path = $path, escape = "none")]
        struct $name<'a>(&'a Bench<'a>);

        impl<'a> std::ops::Deref for $name<'a> {
            type Target = Bench<'a>;

            fn deref(&self) -> &Bench<'a> {
                self.0
            }
        }
    };
}
template!(Verilog, "board/top_tb.v");
template!(Vhdl, "board/top_tb.vhd");

/// `machine` is the name of the machine's instance in `top`.
pub(super) fn text(plan: &Plan<'_>, wiring: &Wiring, ports: &[BoardPort], machine: &str) -> String {
    let mut bench = Bench::new(plan, wiring, ports, machine);
    (bench.power_up, bench.wire_test) = wire_test::scripts(&bench, wiring);
    if let Reference::Nfa(nfa) = &plan.design.reference {
        Writer::write(&mut bench, wiring, &nfa.0);
    } else if let Some(model) = plan.model() {
        let mut model = model.clone();
        model.interface.datapath = shortened(plan);
        Writer::write(&mut bench, wiring, &model);
    }
    if plan.design.lang() == Lang::Vhdl { render(&Vhdl(&bench)) } else { render(&Verilog(&bench)) }
}

impl<'a> Bench<'a> {
    fn new(plan: &'a Plan<'a>, wiring: &Wiring, ports: &[BoardPort], machine: &str) -> Self {
        let board = plan.board;
        let mut assembly = Assembly::new(plan.design.lang(), "top_tb", []);
        let is_transmitter = |&pin: &PinId| {
            let wire = wiring.at(Place::Pin(pin));
            wire.is_some_and(|wire| plan.signals[wire.signal].purpose == Purpose::Transmit)
        };
        let transmitter = (0..board.pins.len()).find(is_transmitter);
        let select = board.with_role(Role::DigitSelect);
        let scanned = if wiring.digits(board).is_empty() { 0 } else { select.len() };
        let is_light = |pin: &PinId| {
            let is_scanned = scanned > 0 && select.contains(pin);
            let is_read = wiring.reader(*pin).is_some();
            !(is_scanned || is_read || is_transmitter(pin) || board.segments.concat().contains(pin))
        };
        let pins_of = |direction| {
            let ports = ports.iter().filter(move |port| port.direction == direction);
            ports.flat_map(|port| port.pins.iter().copied())
        };
        let is_spare = |&pin: &PinId| pin != 0 && wiring.at(Place::Pin(pin)).is_none();
        let mut bench = Self {
            plan,
            probes: Probes::new(plan, wiring, &mut assembly, machine),
            assembly,
            excerpt: Excerpt::default(),
            width: INPUT_SHIFT + plan.interface.input_width(),
            bouncing: controls_where(plan, wiring, |wire| wire.is_debounced(plan)),
            spare_width: pins_of(Direction::Input).filter(is_spare).count() as u32,
            lights: pins_of(Direction::Output).filter(is_light).collect(),
            seen_width: 0,
            flickering: Bits::ZERO,
            open_drains: Vec::new(),
            pressed: controls_where(plan, wiring, |wire| wire.form == Form::Press),
            machine_width: 0,
            scanned,
            hears: transmitter.is_some(),
            settling: wire_test::settling_milliseconds(plan, scanned),
            power_up: Vec::new(),
            walk: Vec::new(),
            wire_test: Vec::new(),
        };
        let pins = bench.add_board(wiring, ports);
        let shown = bench.add_seen(&pins, transmitter);
        let is_not_machines = |wire: Wire| !plan.signals[wire.signal].is_from_machine();
        let following = bench.seen_where(wiring, is_not_machines);
        bench.flickering =
            bench.seen_where(wiring, |wire| is_not_machines(wire) && wire.is_stretched(plan));
        let shown = (0..).zip(shown).filter(|(index, _)| !following.bit(*index));
        let shown = Bus::from_iter(shown.map(|(_, bit)| bit));
        let constants = bench.add_at_machine(wiring);
        bench.assembly.section("What neither an input nor a step may change.");
        bench.gather("quiet", [shown, constants].concat());
        bench.excerpt = Excerpt::new(&bench.assembly.circuit);
        bench
    }

    /// Adds `top`, with the controls on its input pins. Returns each pin's level, with 1 for active.
    fn add_board(&mut self, wiring: &Wiring, ports: &[BoardPort]) -> FxHashMap<PinId, Bit> {
        let (plan, board, assembly) = (self.plan, self.plan.board, &mut self.assembly);
        let clock = assembly.variable("clk", 1);
        let controls = assembly.variable("controls", self.width);
        let rx = if plan.mode == Mode::Serial { assembly.variable("rx", 1) } else { Vec::new() };
        let mut spare = match self.spare_width {
            0 => Vec::new().into_iter(),
            width => assembly.variable("spare", width).into_iter(),
        };
        let (mut pins, mut inputs, mut outputs) = (FxHashMap::default(), Vec::new(), Vec::new());
        assembly.section(
            "The controls on their pins: the reset button, the step button, and the inputs.",
        );
        for port in ports.iter().filter(|port| port.pins != [0]) {
            let name = assembly.free_name(&format!("pin_{}", port.name));
            // VHDL would take a vector of one bit for that bit.
            let low = port.low.filter(|_| port.pins.len() > 1);
            let bus =
                assembly.declare(Net { name, first_index: low, direction: None, ..port.net() });
            let level = |pin: PinId| bus[port.pins.iter().position(|&own| own == pin).unwrap_or(0)];
            pins.extend(port.pins.iter().map(|&pin| {
                (pin, level(pin).inverted_if(board.pins[pin].active_low || port.is_open_drain))
            }));
            for &pin in port.pins.iter().filter(|_| port.is_open_drain) {
                let control = wiring.reader(pin).and_then(|wire| control_bit(plan, wire));
                assembly.assign(control.map(|bit| (level(pin), controls[bit as usize])));
                let pin = assembly.expr(&[level(pin)]);
                self.open_drains.push(emit::expression(&assembly.circuit, &pin));
            }
            let formal =
                match port.low.filter(|_| low.is_none() && plan.design.lang() == Lang::Vhdl) {
                    Some(index) => format!("{}({index})", port.name),
                    None => port.name.clone(),
                };
            if port.direction == Direction::Output {
                outputs.push((formal, bus));
                continue;
            }
            let mut control = |pin: PinId| match wiring.reader(pin) {
                Some(wire) => {
                    control_bit(plan, wire).map_or_else(|| rx[0], |bit| controls[bit as usize])
                }
                None => spare.next().expect("the spare pins were counted"),
            };
            assembly.assign(
                port.pins
                    .iter()
                    .map(|&pin| (level(pin), control(pin).inverted_if(board.pins[pin].active_low))),
            );
            inputs.push((formal, bus));
        }
        inputs.insert(0, (board.clock().port.clone(), clock));
        let parameters = self.arguments();
        self.assembly.section("The board.");
        self.assembly.instance(("top", "dut"), parameters, &slices(&inputs), &slices(&outputs));
        pins
    }

    /// The values of `top`'s parameters. The template declares the two that are handed on.
    fn arguments(&mut self) -> Vec<Argument> {
        let plan = self.plan;
        let integer =
            |name: &str, value| Argument { name: name.to_owned(), value, width: INTEGER_WIDTH };
        let mut handed_on = |name: &str| {
            integer(name, self.assembly.parameter(name, Bits::ZERO, INTEGER_WIDTH, ""))
        };
        let mut all = vec![handed_on("CLOCK_HZ")];
        all.extend((plan.mode == Mode::Serial).then(|| handed_on("BAUD")));
        all.extend(
            tick_cycles(plan).map(|cycles| integer("TICK_CYCLES", Formula::Number(cycles.into()))),
        );
        for ((_, name), duration) in plan.durations.iter().zip(&self.probes.durations) {
            all.push(Argument { name: name.clone(), ..duration.clone() });
        }
        all
    }

    /// Returns the bits of `seen` that are for the eye.
    fn add_seen(&mut self, pins: &FxHashMap<PinId, Bit>, transmitter: Option<PinId>) -> Bus {
        let board = self.plan.board;
        self.assembly.section("All that can be seen, with 1 for lit.");
        let levels = |of: &[PinId]| Bus::from_iter(of.iter().map(|pin| pins[pin]));
        let mut digits = levels(&board.segments.concat());
        if self.scanned > 0 {
            self.assembly.copy("segments", &digits);
            self.assembly.copy("lit", &levels(&board.with_role(Role::DigitSelect)));
            digits = self.assembly.variable("digits", (SEGMENTS * self.scanned) as u32);
        }
        let mut all = [levels(&self.lights), digits].concat();
        let for_the_eye = all.len();
        if let Some(pin) = transmitter {
            self.assembly.copy("tx", &levels(&[pin]));
            all.extend(self.assembly.variable("heard", 16));
        }
        let seen = self.gather("seen", all);
        self.seen_width = seen.len() as u32;
        seen[..for_the_eye].to_vec()
    }

    /// Returns the bits of `at_machine` that are on no pin.
    fn add_at_machine(&mut self, wiring: &Wiring) -> Bus {
        let plan = self.plan;
        self.assembly.section("All that the machine gets, with 1 for an active reset.");
        let inputs = match plan.mode {
            Mode::Serial => self.assembly.variable("last_symbol", self.probes.inputs.len() as u32),
            _ => self.probes.inputs.clone(),
        };
        let inputs = match self.pressed == Bits::ZERO {
            true => inputs,
            false => {
                let toggled = self.assembly.variable("toggled", inputs.len() as u32);
                let choose = |(control, (level, toggle))| {
                    if self.pressed.bit(control) { toggle } else { level }
                };
                (INPUT_SHIFT.into()..).zip(inputs.into_iter().zip(toggled)).map(choose).collect()
            }
        };
        let enable = self.probes.enable.filter(|_| !plan.has_pulses());
        let tied = controls_where(plan, wiring, |wire| matches!(wire.place, Place::Level(_)));
        let controls = (INPUT_SHIFT..).zip(inputs.iter().copied());
        let controls = controls.chain(self.probes.reset.map(|reset| (RESET_BIT, reset)));
        let constants = controls.filter(|&(control, _)| tied.bit(control.into()));
        let constants = constants.map(|(_, bit)| bit).chain(enable).collect();
        let all = inputs.into_iter().chain(self.probes.reset).chain(enable).collect();
        self.machine_width = self.gather("at_machine", all).len() as u32;
        constants
    }

    /// A copy with zeros above it. Whole hexadecimal digits read best, and a vector needs two bits.
    fn gather(&mut self, name: &str, mut bits: Bus) -> Bus {
        bits.resize(bits.len().max(1).next_multiple_of(4), Bit::Constant(false));
        self.assembly.copy(name, &bits)
    }

    /// What each bit of `seen` should be, given the level of each wire. `None` is a don't-care.
    pub(super) fn seen(
        &self,
        wiring: &Wiring,
        level: impl Fn(Wire) -> Option<bool>,
        heard: &[Option<u8>],
        is_scanning: bool,
    ) -> Vec<Option<bool>> {
        let board = self.plan.board;
        let level = |place| wiring.driver(place).map_or(Some(false), &level);
        let mut seen = Vec::from_iter(self.lights.iter().map(|&pin| match board.pins[pin].role {
            Role::HeldHigh => Some(true),
            _ => level(Place::Pin(pin)),
        }));
        for digit in 0..self.scanned.max(board.segments.len()) {
            let bits = (0..DIGIT_BITS)
                .map(|bit| Some(usize::from(level(Place::Digit(digit, bit))?) << bit));
            let glyph = match wiring.at(Place::Digit(digit, 0)) {
                _ if self.scanned > 0 && is_scanning => None,
                None => Some(""),
                Some(_) => bits.sum::<Option<usize>>().map(|value| GLYPHS[value]),
            };
            seen.extend(('a'..='g').map(|segment| Some(glyph?.contains(segment))));
        }
        for byte in heard.iter().rev().take(if self.hears { 2 } else { 0 }) {
            seen.extend((0..8).map(|bit| Some((*byte)? >> bit & 1 == 1)));
        }
        seen
    }

    /// The bits of `seen` that depend on the wires that `is_wanted` picks.
    fn seen_where(&self, wiring: &Wiring, is_wanted: impl Fn(Wire) -> bool) -> Bits {
        let levels = self.seen(wiring, |wire| (!is_wanted(wire)).then_some(false), &[], false);
        (0u32..).zip(levels).map(|(index, level)| Bits::from(level.is_none()) << index).sum()
    }

    /// A mask for the bits of `seen` that the second part compares, unless it compares all.
    fn steady(&self) -> Option<String> {
        let mask = ones(self.seen_width) ^ &self.flickering;
        (self.flickering != Bits::ZERO).then(|| self.number(&mask, self.seen_width))
    }

    /// A number as wide as `seen`, with a 1 for each level that `is_one` picks.
    pub(super) fn number_where(
        &self,
        levels: &[Option<bool>],
        is_one: fn(Option<bool>) -> bool,
    ) -> String {
        let bits = (0u32..).zip(levels).map(|(index, &level)| Bits::from(is_one(level)) << index);
        self.number(&bits.sum(), self.seen_width)
    }

    /// The arguments of the task `check`.
    pub(super) fn value_and_care(&self, levels: &[Option<bool>]) -> String {
        let value = self.number_where(levels, |level| level == Some(true));
        format!("{value}, {}", self.number_where(levels, |level| level.is_some()))
    }

    /// The label and the architecture of the real machine, and the name of the architecture around it.
    fn vhdl_names(&self) -> (String, String, String) {
        let circuit = &self.plan.design.circuit;
        let mut namer = circuit.namer();
        (namer.make("real_machine", "the"), vhdl::architecture(circuit), namer.make("probed", "a"))
    }

    pub(super) fn has_reset_button(&self) -> bool {
        self.bouncing.bit(RESET_BIT.into())
    }

    pub(super) fn number(&self, value: &Bits, width: u32) -> String {
        emit::expression(&self.assembly.circuit, &bit_pattern(value.clone(), width))
    }

    fn cycles(&self, duration: &Argument) -> String {
        emit::argument(&self.assembly.circuit, duration)
    }

    fn zero(&self, width: u32) -> String {
        self.number(&Bits::ZERO, width)
    }

    /// Enough characters for any string that is passed to a task.
    fn text_length(&self) -> usize {
        const LONGEST_IN_TEMPLATE: usize = 40;
        let length = |line: &Line| match line {
            Line::Call(_, arguments) => arguments.len(),
            Line::Comment(_) => 0,
        };
        self.power_up
            .iter()
            .chain(&self.wire_test)
            .map(length)
            .fold(LONGEST_IN_TEMPLATE, usize::max)
    }

    fn introduction(&self) -> Vec<&'static str> {
        let clock = match self.plan.mode {
            Mode::Run => "It shortens long durations too.",
            _ => "Set CLOCK_HZ to the board's rate for a run with the real numbers of cycles.",
        };
        let first_part = match self.walk.is_empty() {
            true => [
                "1. walk_states would compare what top shows with the software model of the",
                "   machine. It is empty, because no model could be made of this machine.",
            ],
            false => [
                "1. walk_states works top by its pins, with bouncing buttons, and compares what",
                "   it shows with the software model of the machine.",
            ],
        };
        vec![
            "Tests top in two parts.",
            "",
            first_part[0],
            first_part[1],
            "2. test_wires stands in for the machine. It sets each input pin and each of the",
            "   machine's outputs in turn, and checks that the bit arrives where it should,",
            "   and nowhere else. With WIRES_ONLY, only this part runs.",
            "",
            "To be quick, it tells top that the clock is a slow one.",
            clock,
        ]
    }
}
