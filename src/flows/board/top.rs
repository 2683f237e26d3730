//! The module `top`: the board's pins, the machine, and the small parts between them.

use rustc_hash::FxHashMap;

use super::Mode;
use super::parts::{Part, Parts};
use super::plan::{DEBOUNCES_IN_A_SECOND, FLASHES_IN_A_SECOND, OWN_NAMES, Plan, Purpose};
use super::ports::BoardPort;
use super::readme;
use super::wiring::{DIGIT_BITS, Form, Place, Wire, Wiring};
use crate::circuit::{Argument, Assembly, Bit, Bus, Circuit, Connection, Expr};
use crate::formats::{PinId, Role};
use crate::machine::{Formula, INTEGER_WIDTH, Operation};
use crate::ports::Direction;

pub(super) const SEGMENTS: usize = 7;
const OFF: Bit = Bit::Constant(false);

/// A digit that shares its segments is lit for this part of a second.
const DWELLS_IN_A_SECOND: u32 = 1000;

pub(super) struct Top<'a> {
    pub circuit: Circuit,
    pub parts: Parts<'a>,
    /// The name of the machine's instance.
    pub machine: String,
}

struct Builder<'a> {
    plan: &'a Plan<'a>,
    wiring: &'a Wiring,
    assembly: Assembly,
    parts: Parts<'a>,
    pins: FxHashMap<PinId, Bit>,
    clock: Bit,
    reset: Bit,
    /// The parameter `CLOCK_HZ`.
    hertz: Formula,
    /// The cycles from one tick to the next, and those of a bit on the serial line.
    tick_cycles: Option<Formula>,
    bit_cycles: Option<Formula>,
    /// For each signal, what the machine reads or what is to be shown.
    values: Vec<Bus>,
}

impl<'a> Top<'a> {
    pub(super) fn new(plan: &'a Plan<'a>, wiring: &'a Wiring, ports: &[BoardPort]) -> Self {
        let mut builder = Builder::new(plan, wiring, ports);
        let presses = builder.add_inputs();
        builder.add_reset();
        let (take, byte) = builder.add_pace();
        builder.add_presses(&presses, take);
        let machine = builder.add_machine(take, &byte);
        builder.hold_outputs(take);
        builder.add_echo(take, &byte);
        builder.show_outputs();
        let mut circuit = builder.assembly.finish(builder.clock, builder.reset);
        circuit.header = readme::header(plan, wiring);
        Self { circuit, parts: builder.parts, machine }
    }
}

impl<'a> Builder<'a> {
    /// A module with its ports and its own parameters.
    fn new(plan: &'a Plan<'a>, wiring: &'a Wiring, ports: &[BoardPort]) -> Self {
        let durations = plan.durations.iter().map(|(_, name)| name.as_str());
        let taken = OWN_NAMES
            .into_iter()
            .chain(durations)
            .chain(ports.iter().map(|port| port.name.as_str()));
        let mut assembly = Assembly::new(plan.design.lang(), "top", taken);
        let mut pins = FxHashMap::default();
        for port in ports {
            pins.extend(port.pins.iter().copied().zip(assembly.declare(port.net())));
        }
        let mut parameter = |name, value: u32, comment| {
            assembly.parameter(name, value.into(), INTEGER_WIDTH, comment)
        };
        let hertz = parameter("CLOCK_HZ", plan.board.hertz, "the rate of the board's clock");
        let tick_cycles = plan.tick.as_ref().map(|tick| tick.cycles);
        let tick_cycles =
            tick_cycles.map(|cycles| parameter("TICK_CYCLES", cycles, "from one step to the next"));
        let bit_cycles = (plan.mode == Mode::Serial).then(|| {
            let baud = parameter("BAUD", plan.baud, "the UART's bits in a second");
            let rounded = Formula::binary(Operation::Add, hertz.clone(), divided(&baud, 2));
            Formula::binary(Operation::Divide, rounded, baud)
        });
        Self {
            plan,
            wiring,
            assembly,
            parts: Parts::new(plan),
            clock: pins[&0],
            reset: OFF,
            pins,
            hertz,
            tick_cycles,
            bit_cycles,
            values: vec![Vec::new(); plan.signals.len()],
        }
    }

    /// An instance of one of our parts, which has at most one parameter. `inputs` and `outputs` are
    /// in the order of the part's file.
    fn part(
        &mut self,
        (part, name): (Part, &str),
        cycles: Option<Formula>,
        inputs: &[&[Bit]],
        outputs: &[&[Bit]],
    ) {
        let ports = self.parts.require(part);
        let argument = |(name, value): (&String, Formula)| Argument {
            name: name.clone(),
            value,
            width: INTEGER_WIDTH,
        };
        let parameters = ports.parameters.iter().flatten().zip(cycles).map(argument).collect();
        let (clock, reset) = ([self.clock], [self.reset]);
        let controls = [&clock[..]].into_iter().chain(ports.clear.as_ref().map(|_| &reset[..]));
        let inputs = controls.chain(inputs.iter().copied());
        let inputs = Vec::from_iter(ports.all_inputs().map(|port| &port.name[..]).zip(inputs));
        let names = ports.all_outputs().map(|port| &port.name[..]);
        let outputs = Vec::from_iter(names.zip(outputs.iter().copied()));
        self.assembly.instance((&ports.module, name), parameters, &inputs, &outputs);
    }

    /// `pulse` is 1 in the first cycle in which `level` is.
    fn add_edge(&mut self, name: &str, level: Bit, pulse: Bit) {
        let fell = self.assembly.wire(&format!("{name}_released"), 1);
        self.part((Part::Edge, &format!("{name}_edge")), None, &[&[level]], &[&[pulse], &fell]);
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
        let plan = self.plan;
        // The cycle in which a change is first seen comes before the 5 ms.
        let steady = divided(&self.hertz, DEBOUNCES_IN_A_SECOND);
        let settle = Formula::binary(Operation::Add, steady, Formula::Number(1u8.into()));
        let mut presses = Vec::new();
        let mut constants = Vec::new();
        self.assembly
            .section("The inputs. A button or a switch counts once it is steady for 5 ms.");
        for (index, signal) in plan.signals.iter().enumerate().filter(|entry| entry.1.is_input()) {
            let name = match signal.purpose {
                Purpose::Reset => "reset_pressed",
                Purpose::Step => "step_pressed",
                // The receiver has a synchronizer of its own.
                Purpose::Receive => {
                    self.values[index] =
                        self.wiring.of(index).map(|wire| self.source(wire)).collect();
                    continue;
                }
                _ => &signal.name,
            };
            let bus = self.assembly.wire(name, signal.width);
            for wire in self.wiring.of(index).filter(|wire| wire.is_input()) {
                let (name, source) = (self.bit_name(wire), self.source(wire));
                let mut target = bus[wire.bit as usize];
                if wire.form == Form::Press {
                    target = self.assembly.wire(&format!("{name}_down"), 1)[0];
                    presses.push((wire, target));
                }
                let (part, kind, cycles) = match source {
                    Bit::Constant(_) => {
                        constants.push((target, source));
                        continue;
                    }
                    _ if wire.is_debounced(plan) => {
                        (Part::Debouncer, "debouncer", Some(settle.clone()))
                    }
                    _ => (Part::Synchronizer, "synchronizer", None),
                };
                self.part((part, &format!("{name}_{kind}")), cycles, &[&[source]], &[&[target]]);
            }
            self.values[index] = bus;
        }
        self.assembly.section("The inputs that are on no pin.");
        self.assembly.assign(constants);
        presses
    }

    /// Where an input comes from, with 1 for active.
    fn source(&self, wire: Wire) -> Bit {
        match wire.place {
            Place::Pin(pin) => self.pins[&pin].inverted_if(self.plan.board.pins[pin].active_low),
            place => Bit::Constant(place == Place::Level(true)),
        }
    }

    fn add_reset(&mut self) {
        self.assembly.section("The reset, at power-up and from its button.");
        let button = self.value(Purpose::Reset).unwrap_or(OFF);
        let reset = self.assembly.wire("reset", 1);
        self.part((Part::ResetGenerator, "resetter"), None, &[&[button]], &[&reset]);
        self.reset = reset[0];
    }

    /// The bit that makes the machine take a step, and in serial mode the byte that came.
    fn add_pace(&mut self) -> (Bit, Bus) {
        if !self.plan.has_pulses() {
            return (Bit::Constant(true), Vec::new());
        } else if let Some(line) = self.value(Purpose::Receive) {
            return self.add_receiver(line);
        }
        let take = self.assembly.wire("take", 1);
        if let Some(level) = self.value(Purpose::Step) {
            self.assembly.section("One step for each press.");
            self.add_edge("step", level, take[0]);
        } else if let Some(tick) = self.plan.find(Purpose::Tick) {
            self.assembly.section("One step for each tick.");
            self.part((Part::Ticker, "pace"), self.tick_cycles.clone(), &[], &[&take]);
            self.values[tick].clone_from(&take);
        }
        (take[0], Vec::new())
    }

    fn add_receiver(&mut self, line: Bit) -> (Bit, Bus) {
        self.assembly.section("Each byte from the terminal is a symbol.");
        let byte = self.assembly.wire("typed", u8::BITS);
        let valid = self.assembly.wire("received", 1);
        let cycles = self.bit_cycles.clone();
        self.part((Part::UartReceiver, "receiver"), cycles, &[&[line]], &[&byte, &valid]);
        let Some(characters) = &self.plan.characters else { return (valid[0], byte) };
        self.assembly.section("Only these characters are symbols.");
        let rows = characters.iter().map(|entry| (entry.0, 1));
        let is_symbol = self.assembly.lookup("is_symbol", 1, &byte, rows);
        self.assembly.section("One step for each symbol.");
        (self.assembly.gate("take", Expr::all, &[valid[0], is_symbol[0]]), byte)
    }

    fn add_presses(&mut self, presses: &[(Wire, Bit)], take: Bit) {
        self.assembly.section("These inputs are 1 for one step at each press.");
        for &(wire, level) in presses {
            let (name, input) = (self.bit_name(wire), self.values[wire.signal][wire.bit as usize]);
            if !self.plan.has_pulses() {
                self.add_edge(&name, level, input);
                continue;
            }
            let pulse = self.assembly.wire(&format!("{name}_pressed"), 1);
            self.add_edge(&name, level, pulse[0]);
            let queue = (Part::PressQueue, &format!("{name}_queue")[..]);
            self.part(queue, None, &[&pulse, &[take]], &[&[input]]);
        }
    }

    /// Returns the name of its instance.
    fn add_machine(&mut self, take: Bit, byte: &[Bit]) -> String {
        let (plan, design) = (self.plan, &self.plan.design);
        let ports = &design.ports;
        let reset = self.reset.inverted_if(design.options.reset.is_active_low());
        let mut inputs = vec![(ports.clock.name.as_str(), vec![self.clock])];
        inputs.extend(ports.reset.iter().map(|port| (port.name.as_str(), vec![reset])));
        inputs.extend(ports.valid.iter().map(|port| (port.name.as_str(), vec![take])));
        for (index, port) in ports.inputs.iter().enumerate() {
            let bus = match (plan.find(Purpose::Input(index)), &plan.characters) {
                (Some(signal), _) => self.values[signal].clone(),
                (None, None) => byte.to_vec(),
                (None, Some(characters)) => {
                    self.assembly.section("The code of each symbol.");
                    self.assembly.lookup("symbol", port.width, byte, characters.iter().copied())
                }
            };
            inputs.push((&port.name, bus));
        }
        // The circuit has its outputs in the order of the signals, and the state's number last.
        let signals = plan.signals.iter().enumerate().filter(|entry| entry.1.is_from_machine());
        let own =
            design.circuit.ports().filter(|(_, net)| net.direction == Some(Direction::Output));
        let mut outputs = Vec::new();
        for ((index, signal), (_, port)) in signals.zip(own) {
            self.values[index] = self.assembly.wire(&signal.name, signal.width);
            outputs.push((port.name.as_str(), self.values[index].clone()));
        }
        let durations = plan.durations.iter().map(|(index, name)| {
            let own = &design.circuit.parameters[*index];
            let value = self.assembly.parameter(name, own.value.clone(), own.width, &own.comment);
            Argument { name: own.name.clone(), value, width: own.width }
        });
        let durations = durations.collect();
        self.assembly.section("The machine.");
        let names = (design.module(), "machine");
        self.assembly.instance(names, durations, &slices(&inputs), &slices(&outputs))
    }

    fn hold_outputs(&mut self, mut take: Bit) {
        let plan = self.plan;
        if plan.design.options.registered && plan.signals.iter().any(|signal| signal.is_held) {
            self.assembly.section("The machine answers in the cycle after a step.");
            take = self.assembly.register("took", None, &[take])[0];
        }
        self.assembly.section("A Mealy output lasts one cycle, so keep it until the next step.");
        for (signal, value) in
            plan.signals.iter().zip(&mut self.values).filter(|entry| entry.0.is_held)
        {
            *value = self.assembly.register(&format!("{}_held", signal.name), Some(take), value);
        }
    }

    fn add_echo(&mut self, take: Bit, byte: &[Bit]) {
        let plan = self.plan;
        let Some(line) = plan.find(Purpose::Transmit).filter(|_| self.wiring.has_echo(plan)) else {
            return;
        };
        self.assembly.section("Any bit of the first output is a match.");
        let answer =
            plan.find(Purpose::Output(0)).map_or(vec![OFF], |first| self.values[first].clone());
        let found = self.assembly.gate("found", Expr::any, &answer);
        self.assembly.section("The terminal gets each byte back, and a * after a match.");
        let tx = self.assembly.wire("serial_out", 1);
        let cycles = self.bit_cycles.clone();
        self.part((Part::UartEcho, "echo"), cycles, &[byte, &[take], &[found]], &[&tx]);
        self.values[line] = tx;
    }

    /// What each output wire carries to its place.
    fn add_stretchers(&mut self) -> Vec<(Place, Bit)> {
        let plan = self.plan;
        let mut stretched = FxHashMap::default();
        let mut shown = Vec::new();
        for &wire in self.wiring.wires.iter().filter(|wire| !wire.is_input()) {
            // The machine has no port for a state that is not shown.
            let Some(&value) = self.values[wire.signal].get(wire.bit as usize) else { continue };
            let value = match wire.is_stretched(plan) {
                true => *stretched
                    .entry((wire.signal, wire.bit))
                    .or_insert_with(|| self.add_stretcher(wire, value)),
                false => value,
            };
            shown.push((wire.place, value));
        }
        shown
    }

    fn add_stretcher(&mut self, wire: Wire, pulse: Bit) -> Bit {
        let (title, cycles) = match (self.plan.signals[wire.signal].purpose, &self.tick_cycles) {
            (Purpose::Tick, Some(period)) => {
                ("The tick shows for half of its period.", divided(period, 2))
            }
            _ => (
                "A pulse of one cycle is too short to see, so it shows for 100 ms.",
                divided(&self.hertz, FLASHES_IN_A_SECOND),
            ),
        };
        self.assembly.section(title);
        let name = self.bit_name(wire);
        let seen = self.assembly.wire(&format!("{name}_seen"), 1);
        let stretcher = (Part::Stretcher, &format!("{name}_stretcher")[..]);
        self.part(stretcher, Some(cycles), &[&[pulse]], &[&seen]);
        seen[0]
    }

    fn show_outputs(&mut self) {
        let (wiring, board) = (self.wiring, self.plan.board);
        let shown = self.add_stretchers();
        let at = |place| shown.iter().find(|entry| entry.0 == place).map_or(OFF, |entry| entry.1);
        let display = self.add_display(at);
        let (mut driven, mut pulled) = (Vec::new(), Vec::new());
        for (id, pin) in board.pins.iter().enumerate() {
            let Some(&port) = self.pins.get(&id) else { continue };
            let form = wiring.driver(Place::Pin(id)).map(|wire| wire.form);
            let value = match (pin.role, form) {
                (_, Some(Form::OpenDrain)) => {
                    pulled.push((port, at(Place::Pin(id)).inverted_if(true)));
                    continue;
                }
                (Role::HeldHigh, _) => Bit::Constant(true),
                (Role::Segment | Role::DigitSelect, _) => display.get(&id).copied().unwrap_or(OFF),
                (Role::Led | Role::Transmit, _) | (_, Some(_)) => at(Place::Pin(id)),
                _ => continue,
            };
            driven.push((port, value.inverted_if(pin.active_low)));
        }
        self.assembly.section("The outputs. What is not used is switched off.");
        self.assembly.assign(driven);
        self.assembly.section("These pins are pulled low, or else they float.");
        self.assembly.assign(pulled);
    }

    /// What each of the display's pins must show, unless it is off.
    fn add_display(&mut self, at: impl Fn(Place) -> Bit) -> FxHashMap<PinId, Bit> {
        let board = self.plan.board;
        let (used, select) = (self.wiring.digits(board), board.with_role(Role::DigitSelect));
        let value_of =
            |digit| Bus::from_iter((0..DIGIT_BITS).map(|bit| at(Place::Digit(digit, bit))));
        let mut pins = FxHashMap::default();
        if select.is_empty() {
            for digit in used {
                self.assembly.section("The value of each digit.");
                let value = self.assembly.gather(&format!("digit{digit}"), &value_of(digit));
                self.assembly.section("The display, in hexadecimal.");
                let segments = self.assembly.wire(&format!("segments{digit}"), SEGMENTS as u32);
                let decoder = (Part::HexDigit, &format!("decoder{digit}")[..]);
                self.part(decoder, None, &[&value], &[&segments]);
                pins.extend(board.segments[digit].iter().copied().zip(segments));
            }
        } else if !used.is_empty() {
            self.assembly.section("The number on the display, with four bits for each digit.");
            let value = Bus::from_iter((0..select.len()).flat_map(value_of));
            let value = self.assembly.gather("displayed", &value);
            let is_used = (0..select.len()).map(|digit| Bit::Constant(used.contains(&digit)));
            let is_used = Bus::from_iter(is_used);
            self.assembly.section("The display. Its digits are lit in turn, for 1 ms each.");
            let segments = self.assembly.wire("segments", SEGMENTS as u32);
            let lit = self.assembly.wire("lit", select.len() as u32);
            let dwell = Some(divided(&self.hertz, DWELLS_IN_A_SECOND));
            let scanner = (Part::DisplayScanner, "scanner");
            self.part(scanner, dwell, &[&value, &is_used], &[&segments, &lit]);
            pins.extend(board.segments.concat().into_iter().zip(segments));
            pins.extend(select.into_iter().zip(lit));
        }
        pins
    }
}

fn divided(cycles: &Formula, parts: u32) -> Formula {
    Formula::binary(Operation::Divide, cycles.clone(), Formula::Number(parts.into()))
}

pub(super) fn slices(ports: &[(impl AsRef<str>, Bus)]) -> Vec<Connection<'_>> {
    ports.iter().map(|(name, bus)| (name.as_ref(), &bus[..])).collect()
}
