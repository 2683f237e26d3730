//! The module `top`: the board's pins, the machine, and the small parts between them.

use askama::Template;
use rustc_hash::FxHashMap;

use super::Mode;
use super::netlist::{Bit, Bus, Item, Netlist};
use super::plan::{DEBOUNCES_IN_A_SECOND, FLASHES_IN_A_SECOND, OWN_NAMES, Plan, Purpose};
use super::ports::BoardPort;
use super::wiring::{DIGIT_BITS, Form, Place, Wire, Wiring};
use crate::emit::render;
use crate::formats::{PinId, Role};
use crate::machine::INTEGER_WIDTH;
use crate::options::Lang;
use crate::ports::Direction;

pub(super) const SEGMENTS: usize = 7;
const OFF: Bit = Bit::Constant(false);

pub(super) struct Top<'a> {
    plan: &'a Plan<'a>,
    wiring: &'a Wiring,
    pub netlist: Netlist,
    /// The name of the machine's instance.
    pub machine: String,
    pins: FxHashMap<PinId, Bit>,
    clock: Bit,
    reset: Bit,
    /// For each signal, what the machine reads or what is to be shown.
    values: Vec<Bus>,
}

struct Parameter<'a> {
    name: &'a str,
    /// The index of its top bit, if it is a vector and no integer.
    high: Option<u32>,
    value: String,
    comment: &'a str,
}

#[derive(Template)]
#[template(path = "board/top.v", escape = "none")]
struct Verilog<'a> {
    header: &'a [String],
    parameters: &'a [Parameter<'a>],
    netlist: &'a Netlist,
}

#[derive(Template)]
#[template(path = "board/top.vhd", escape = "none")]
struct Vhdl<'a> {
    header: &'a [String],
    parameters: &'a [Parameter<'a>],
    netlist: &'a Netlist,
}

impl<'a> Top<'a> {
    pub(super) fn new(plan: &'a Plan<'a>, wiring: &'a Wiring, ports: &[BoardPort]) -> Self {
        let durations = plan.durations.iter().map(|(_, name)| name.as_str());
        let taken = OWN_NAMES
            .into_iter()
            .chain(durations)
            .chain(ports.iter().map(|port| port.name.as_str()));
        let mut netlist = Netlist::new(plan.design.lang(), taken);
        let mut pins = FxHashMap::default();
        for BoardPort { name, low, direction, is_open_drain, pins: own } in ports {
            let bus = netlist.declare(name.clone(), *low, own.len() as u32, Some(*direction));
            if *is_open_drain {
                netlist.make_open_drain();
            }
            pins.extend(own.iter().copied().zip(bus));
        }
        let values = vec![Vec::new(); plan.signals.len()];
        let mut top = Self {
            plan,
            wiring,
            netlist,
            machine: String::new(),
            clock: pins[&0],
            reset: OFF,
            pins,
            values,
        };
        let presses = top.add_inputs();
        top.add_reset();
        let (take, byte) = top.add_pace();
        top.add_presses(&presses, take);
        top.add_machine(take, &byte);
        top.hold_outputs(take);
        top.add_echo(take, &byte);
        top.show_outputs();
        top
    }

    pub(super) fn text(&self, header: &[String]) -> String {
        let (plan, netlist) = (self.plan, &self.netlist);
        let own = [
            ("CLOCK_HZ", Some(plan.board.hertz), "the rate of the board's clock"),
            (
                "TICK_CYCLES",
                plan.tick.as_ref().map(|tick| tick.cycles),
                "from one step to the next",
            ),
            (
                "BAUD",
                (plan.mode == Mode::Serial).then_some(plan.baud),
                "the UART's bits in a second",
            ),
        ];
        let own = own.into_iter().filter_map(|(name, value, comment)| {
            let value = netlist.parameter(&value?.into(), INTEGER_WIDTH);
            Some(Parameter { name, high: None, value, comment })
        });
        let durations = plan.durations.iter().map(|(index, name)| {
            let own = &plan.design.circuit.parameters[*index];
            let high = (own.width != INTEGER_WIDTH).then_some(own.width - 1);
            Parameter {
                name,
                high,
                value: netlist.parameter(&own.value, own.width),
                comment: &own.comment,
            }
        });
        let parameters = Vec::from_iter(own.chain(durations));
        let parameters = &parameters;
        match plan.design.lang() {
            Lang::Vhdl => render(&Vhdl { header, parameters, netlist }),
            _ => render(&Verilog { header, parameters, netlist }),
        }
    }

    /// An instance of one of our parts that has a clock.
    fn part(
        &mut self,
        names: (&str, &str),
        parameters: &[(&str, &str)],
        inputs: &[(&str, &[Bit])],
        outputs: &[(&str, &[Bit])],
    ) {
        let clock = [self.clock];
        self.netlist.instance(
            names,
            parameters,
            &[&[("clk", &clock[..])], inputs].concat(),
            outputs,
        );
    }

    fn value(&self, purpose: Purpose) -> Option<Bit> {
        self.values[self.plan.find(purpose)?].first().copied()
    }

    /// `go`, or `coin_2` for a bit of a vector.
    fn bit_name(&self, wire: Wire) -> String {
        let signal = &self.plan.signals[wire.signal];
        if signal.width == 1 {
            signal.name.clone()
        } else {
            format!("{}_{}", signal.name, wire.bit)
        }
    }

    /// Returns each wire with `press`, and the level of its button.
    fn add_inputs(&mut self) -> Vec<(Wire, Bit)> {
        let mut presses = Vec::new();
        let plan = self.plan;
        let debounce = format!("CLOCK_HZ / {DEBOUNCES_IN_A_SECOND}");
        let one = self.netlist.number(&1u8.into(), 1);
        self.netlist.section("The inputs. A button or a switch counts once it is steady for 5 ms.");
        for (index, signal) in plan.signals.iter().enumerate().filter(|entry| entry.1.is_input()) {
            let name = match signal.purpose {
                Purpose::Reset => "reset_pressed",
                Purpose::Step => "step_pressed",
                Purpose::Receive => "serial_in",
                _ => &signal.name,
            };
            let bus = self.netlist.wire(name, signal.width);
            for wire in self.wiring.of(index).filter(|wire| wire.is_input()) {
                let mut target = bus[wire.bit as usize];
                let Place::Pin(id) = wire.place else {
                    self.netlist
                        .assign([(target, Bit::Constant(wire.place == Place::Level(true)))]);
                    continue;
                };
                let (mut pin, active_low) = (self.pins[&id], plan.board.pins[id].active_low);
                if self.wiring.driver(wire.place).is_some() {
                    pin = self.netlist.level_of(&format!("{}_pin", self.bit_name(wire)), pin);
                } else if wire.form == Form::Press {
                    target = self.netlist.wire(&format!("{}_down", self.bit_name(wire)), 1)[0];
                    presses.push((wire, target));
                }
                // The receiver has a synchronizer of its own.
                if signal.purpose == Purpose::Receive {
                    self.netlist.assign([(target, pin.inverted_if(active_low))]);
                    continue;
                }
                let (module, output, mut parameters) = match wire.is_debounced(plan) {
                    true => ("debouncer", "clean", vec![("CYCLES", debounce.as_str())]),
                    false => ("synchronizer", "synced", Vec::new()),
                };
                parameters.extend(active_low.then_some(("ACTIVE_LOW", one.as_str())));
                let name = format!("{}_{module}", self.bit_name(wire));
                self.part((module, &name), &parameters, &[("pin", &[pin])], &[(output, &[target])]);
            }
            self.values[index] = bus;
        }
        presses
    }

    fn add_presses(&mut self, presses: &[(Wire, Bit)], take: Bit) {
        self.netlist.section("These inputs are 1 for one step at each press.");
        for &(wire, level) in presses {
            let (name, input) = (self.bit_name(wire), self.values[wire.signal][wire.bit as usize]);
            let pulse = match self.plan.has_pulses() {
                true => self.netlist.wire(&format!("{name}_pressed"), 1)[0],
                false => input,
            };
            let names = ("edge_detector", &format!("{name}_edge")[..]);
            self.part(names, &[], &[("level", &[level])], &[("pulse", &[pulse])]);
            if self.plan.has_pulses() {
                let inputs =
                    [("reset", &[self.reset][..]), ("pressed", &[pulse]), ("take", &[take])];
                let names = ("press_queue", &format!("{name}_queue")[..]);
                self.part(names, &[], &inputs, &[("waiting", &[input])]);
            }
        }
    }

    fn add_reset(&mut self) {
        self.netlist.section("The reset, at power-up and from its button.");
        let (button, reset) =
            (self.value(Purpose::Reset).unwrap_or(OFF), self.netlist.wire("reset", 1));
        self.part(
            ("reset_generator", "resetter"),
            &[],
            &[("button", &[button])],
            &[("reset", &reset)],
        );
        self.reset = reset[0];
    }

    /// The bit that makes the machine take a step, and in serial mode the byte that came.
    fn add_pace(&mut self) -> (Bit, Bus) {
        if !self.plan.has_pulses() {
            return (Bit::Constant(true), Vec::new());
        }
        if let Some(line) = self.value(Purpose::Receive) {
            self.netlist.section("Each byte from the terminal is a symbol.");
            let (byte, valid) = (self.netlist.wire("typed", 8), self.netlist.wire("received", 1));
            let outputs = [("data", &byte[..]), ("valid", &valid)];
            self.part(("uart_receiver", "receiver"), &[BIT_CYCLES], &[("rx", &[line])], &outputs);
            let Some(characters) = &self.plan.characters else { return (valid[0], byte) };
            self.netlist.section("Other characters than these are passed over.");
            let is_symbol = self.netlist.wire("is_symbol", 1);
            self.netlist.lookup(&is_symbol, &byte, characters.iter().map(|entry| (entry.0, 1)));
            return (self.netlist.gate("take", true, &[valid[0], is_symbol[0]]), byte);
        }
        let take = self.netlist.wire("take", 1);
        if let Some(level) = self.value(Purpose::Step) {
            self.netlist.section("One step for each press.");
            self.part(
                ("edge_detector", "stepper"),
                &[],
                &[("level", &[level])],
                &[("pulse", &take)],
            );
        } else {
            self.netlist.section("One step for each tick.");
            let reset = [("reset", &[self.reset][..])];
            self.part(("ticker", "pace"), &[("CYCLES", "TICK_CYCLES")], &reset, &[("tick", &take)]);
            if let Some(tick) = self.plan.find(Purpose::Tick) {
                self.values[tick].clone_from(&take);
            }
        }
        (take[0], Vec::new())
    }

    fn add_machine(&mut self, take: Bit, byte: &[Bit]) {
        let (plan, design) = (self.plan, &self.plan.design);
        let ports = &design.ports;
        self.netlist.section("The machine.");
        let mut inputs = vec![(ports.clock.name.as_str(), vec![self.clock])];
        if let Some(port) = &ports.reset {
            let mut reset = vec![self.reset];
            if design.options.reset.is_active_low() {
                reset = self.netlist.wire("reset_n", 1);
                self.netlist.assign([(reset[0], self.reset.inverted_if(true))]);
            }
            inputs.push((&port.name, reset));
        }
        inputs.extend(ports.valid.iter().map(|port| (port.name.as_str(), vec![take])));
        for (index, port) in ports.inputs.iter().enumerate() {
            let bus = match (plan.find(Purpose::Input(index)), &plan.characters) {
                (Some(signal), _) => self.values[signal].clone(),
                (None, None) => byte.to_vec(),
                (None, Some(characters)) => {
                    let symbol = self.netlist.wire("symbol", port.width);
                    self.netlist.lookup(&symbol, byte, characters.iter().copied());
                    symbol
                }
            };
            inputs.push((&port.name, bus));
        }
        // The circuit has its outputs in the order of the signals, and the state's number last.
        let signals = plan.signals.iter().enumerate();
        let shown = signals.filter(|(_, signal)| signal.is_from_machine());
        let own =
            design.circuit.ports().filter(|(_, net)| net.direction == Some(Direction::Output));
        let mut outputs = Vec::new();
        for ((index, signal), (_, port)) in shown.zip(own) {
            self.values[index] = self.netlist.wire(&signal.name, signal.width);
            outputs.push((port.name.as_str(), self.values[index].clone()));
        }
        let durations = plan.durations.iter();
        let durations =
            durations.map(|(index, name)| (&design.circuit.parameters[*index].name[..], &name[..]));
        self.machine = self.netlist.instance(
            (design.module(), "machine"),
            &Vec::from_iter(durations),
            &slices(&inputs),
            &slices(&outputs),
        );
    }

    fn hold_outputs(&mut self, mut take: Bit) {
        let (plan, timing) = (self.plan, [self.clock, self.reset]);
        self.netlist.section("A Mealy output lasts one cycle, so keep it until the next step.");
        if plan.design.options.registered && plan.signals.iter().any(|signal| signal.is_held) {
            take = self.netlist.register("took", timing, None, &[take])[0];
        }
        for (signal, value) in
            plan.signals.iter().zip(&mut self.values).filter(|entry| entry.0.is_held)
        {
            *value =
                self.netlist.register(&format!("{}_held", signal.name), timing, Some(take), value);
        }
    }

    fn add_echo(&mut self, take: Bit, byte: &[Bit]) {
        let plan = self.plan;
        let Some(line) = plan.find(Purpose::Transmit).filter(|_| self.wiring.has_echo(plan)) else {
            return;
        };
        self.netlist.section("The terminal gets each byte back, and a * after a match.");
        let answer =
            plan.find(Purpose::Output(0)).map_or(vec![OFF], |first| self.values[first].clone());
        let (found, tx) =
            (self.netlist.gate("found", false, &answer), self.netlist.wire("serial_out", 1));
        let inputs = [("data", byte), ("take", &[take]), ("found", &[found])];
        self.part(("uart_echo", "echo"), &[BIT_CYCLES], &inputs, &[("tx", &tx)]);
        self.values[line] = tx;
    }

    fn show_outputs(&mut self) {
        let (plan, wiring, board) = (self.plan, self.wiring, self.plan.board);
        self.netlist.section("A pulse of one cycle is too short to see, so it shows for 100 ms.");
        let flash = format!("CLOCK_HZ / {FLASHES_IN_A_SECOND}");
        let mut stretched = FxHashMap::default();
        for &wire in wiring.wires.iter().filter(|wire| wire.is_stretched(plan)) {
            stretched.entry((wire.signal, wire.bit)).or_insert_with(|| {
                let (name, pulse) =
                    (self.bit_name(wire), self.values[wire.signal][wire.bit as usize]);
                let seen = self.netlist.wire(&format!("{name}_seen"), 1);
                let inputs = [("reset", &[self.reset][..]), ("pulse", &[pulse])];
                let is_tick = plan.signals[wire.signal].purpose == Purpose::Tick;
                self.part(
                    ("stretcher", &format!("{name}_stretcher")),
                    &[("CYCLES", if is_tick { "TICK_CYCLES / 2" } else { &flash })],
                    &inputs,
                    &[("seen", &seen)],
                );
                seen[0]
            });
        }
        let values = std::mem::take(&mut self.values);
        let at = |place| match wiring.driver(place) {
            Some(wire) if wire.is_stretched(plan) => stretched[&(wire.signal, wire.bit)],
            Some(wire) => values[wire.signal][wire.bit as usize],
            None => OFF,
        };
        let display = self.add_display(at);
        self.netlist.section("The outputs. What is not used is switched off.");
        let is_output = |&pin: &PinId| match board.pins[pin].role {
            Role::Clock | Role::Switch | Role::Button | Role::Receive => false,
            _ => {
                wiring.at(Place::Pin(pin)).is_none()
                    || wiring.driver(Place::Pin(pin)).is_some_and(|wire| wire.form == Form::Shown)
            }
        };
        let drive = |pin: PinId| {
            let value = match board.pins[pin].role {
                Role::HeldHigh => Bit::Constant(true),
                _ => display.get(&pin).copied().unwrap_or_else(|| at(Place::Pin(pin))),
            };
            (self.pins[&pin], value.inverted_if(board.pins[pin].active_low))
        };
        let pins =
            (0..board.pins.len()).filter(|pin| self.pins.contains_key(pin)).filter(is_output);
        let pairs = Vec::from_iter(pins.map(drive));
        self.netlist.assign(pairs);
        self.netlist.section("These pins are pulled low, or else they float.");
        for wire in wiring.wires.iter().filter(|wire| wire.form == Form::OpenDrain) {
            if let Place::Pin(pin) = wire.place {
                self.netlist.pull_low(self.pins[&pin], at(wire.place));
            }
        }
    }

    /// What each of the display's pins must show.
    fn add_display(&mut self, at: impl Fn(Place) -> Bit) -> FxHashMap<PinId, Bit> {
        let board = self.plan.board;
        let (used, select) = (self.wiring.digits(board), board.with_role(Role::DigitSelect));
        if used.is_empty() {
            return FxHashMap::default();
        }
        self.netlist.section("The display, in hexadecimal.");
        let mut patterns = vec![vec![OFF; SEGMENTS]; board.digits()];
        for digit in used {
            let value = self.netlist.wire(&format!("digit{digit}"), DIGIT_BITS);
            self.netlist.assign(
                (0..).zip(&value).map(|(bit, &target)| (target, at(Place::Digit(digit, bit)))),
            );
            patterns[digit] = self.netlist.wire(&format!("segments{digit}"), SEGMENTS as u32);
            let names = ("hex_digit", &format!("decoder{digit}")[..]);
            self.netlist.instance(
                names,
                &[],
                &[("value", &value)],
                &[("segments", &patterns[digit])],
            );
        }
        let (pins, patterns) = (board.segments.concat(), patterns.concat());
        if select.is_empty() {
            return pins.into_iter().zip(patterns).collect();
        }
        self.netlist.section("The digits share their segments, so each is lit in turn, for 1 ms.");
        let [all, segments, lit] =
            [("patterns", patterns.len()), ("segments", SEGMENTS), ("lit", select.len())]
                .map(|(name, width)| self.netlist.wire(name, width as u32));
        self.netlist.assign(all.iter().copied().zip(patterns));
        let parameters = [("DIGITS", &select.len().to_string()[..]), ("CYCLES", "CLOCK_HZ / 1000")];
        let outputs = [("segments", &segments[..]), ("lit", &lit)];
        self.part(("display_scanner", "scanner"), &parameters, &[("patterns", &all)], &outputs);
        pins.into_iter().zip(segments).chain(select.into_iter().zip(lit)).collect()
    }
}

const BIT_CYCLES: (&str, &str) = ("CYCLES", "(CLOCK_HZ + BAUD / 2) / BAUD");

pub(super) fn slices(ports: &[(impl AsRef<str>, Bus)]) -> Vec<(&str, &[Bit])> {
    ports.iter().map(|(name, bus)| (name.as_ref(), &bus[..])).collect()
}
