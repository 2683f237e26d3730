//! The part of `top_tb` that tests the wires between the pins and the machine's ports.
//!
//! It is a "walking ones" test: each wired bit is 1 alone, and then all are. At every turn it
//! compares all that the machine gets and all that the board shows, so a bit that is stuck, inverted
//! or crossed with another makes a difference somewhere. What it expects follows from the wiring
//! alone. It depends neither on what the machine does, nor on what the testbench did before.

use indexmap::IndexSet;

use super::Mode;
use super::bench::{Bench, Line};
use super::plan::{FLASHES_IN_A_SECOND, Plan, Purpose};
use super::readme::bit_name;
use super::rig::{
    INPUT_SHIFT, LONGEST_TICK_MILLISECONDS, MILLISECOND, RESET_BIT, STEP_BIT, control_bit,
    controls_where, tick_cycles,
};
use super::wiring::{DIGIT_BITS, Form, Place, Wire, Wiring};
use crate::logic::{Bits, ones};

/// By this cycle the display has been scanned, and the reset after power-up is not over yet.
pub(super) const POWER_UP_CHECK_CYCLE: u32 = 200;

/// This is longer than our debouncers need, so that a user may make them slower.
pub(super) const LONGEST_DEBOUNCE_MILLISECONDS: u32 = 16;

const FLASH_MILLISECONDS: u32 = 1000 / FLASHES_IN_A_SECOND;

/// How long the tasks `press` and `send` take.
const PRESS_MILLISECONDS: u32 = 40;
const SEND_MILLISECONDS: u32 = 66;

/// The time in which a change of the machine's outputs shows: a tick, and a scan of the display.
pub(super) fn settling_milliseconds(plan: &Plan<'_>, scanned: usize) -> u32 {
    let tick = if plan.tick.is_some() { LONGEST_TICK_MILLISECONDS } else { 0 };
    tick + scanned as u32 + 2
}

/// The checks during the reset after power-up, and the test itself.
pub(super) fn scripts(bench: &Bench<'_>, wiring: &Wiring) -> (Vec<Line>, Vec<Line>) {
    let mut test = WireTest {
        bench,
        plan: bench.plan,
        wiring,
        script: Vec::new(),
        controls: Bits::ZERO,
        toggled: Bits::ZERO,
        symbol: Bits::ZERO,
        outputs: Bits::ZERO,
        flashing: Bits::ZERO,
        heard: Vec::new(),
    };
    test.check_power_up();
    let power_up = std::mem::take(&mut test.script);
    test.come_to_rest();
    test.call("keep_quiet", [bench.number(&1u8.into(), 1)]);
    test.walk_inputs();
    test.hold_reset();
    test.take_steps();
    test.call("keep_quiet", [bench.number(&Bits::ZERO, 1)]);
    test.walk_outputs();
    test.reset_outputs();
    (power_up, test.script)
}

struct WireTest<'a> {
    bench: &'a Bench<'a>,
    plan: &'a Plan<'a>,
    wiring: &'a Wiring,
    script: Vec<Line>,
    controls: Bits,
    /// The controls with `press` that the machine has taken an odd number of times.
    toggled: Bits,
    /// In serial mode, what the machine took at its last step.
    symbol: Bits,
    /// The machine's outputs after the registers that hold them, and those that a stretcher keeps lit.
    outputs: Bits,
    flashing: Bits,
    heard: Vec<Option<u8>>,
}

impl WireTest<'_> {
    fn check_power_up(&mut self) {
        self.call("pause", [POWER_UP_CHECK_CYCLE.to_string()]);
        self.controls = only(RESET_BIT);
        self.call("check_machine", [text("the reset at power-up"), self.at_machine()]);
        self.controls = Bits::ZERO;
        if self.plan.has_pulses() {
            self.check_steps("the reset at power-up", 0);
        }
        // The real machine still drives its outputs. At a faster CLOCK_HZ, no scan is complete yet.
        let level = |wire: Wire| self.plan.signals[wire.signal].is_held.then_some(false);
        let is_scanning = self.plan.mode != Mode::Run
            || self.bench.scanned as u32 * MILLISECOND >= POWER_UP_CHECK_CYCLE;
        let seen = self.bench.seen(self.wiring, level, &[Some(0); 2], is_scanning);
        self.call("check", [self.bench.value_and_care(&seen)]);
    }

    fn come_to_rest(&mut self) {
        self.comment("Everything is 0.");
        self.call("stand_in", []);
        self.give(Bits::ZERO);
        self.show(Bits::ZERO);
        if self.plan.mode == Mode::Serial {
            // Now both of the bytes in `heard` are known.
            self.step();
        }
        if self.stretched() != Bits::ZERO {
            self.pause(FLASH_MILLISECONDS);
        }
        self.check("all bits at 0");
        self.call("forget_steps", []);
    }

    fn walk_inputs(&mut self) {
        let plan = self.plan;
        let wires = self.wiring.wires.iter().filter(|wire| matches!(wire.place, Place::Pin(_)));
        let controls = wires.filter_map(|&wire| Some((wire, control_bit(plan, wire)?)));
        let controls = Vec::from_iter(controls.filter(|&(_, bit)| bit != STEP_BIT));
        if controls.is_empty() {
            return;
        }
        self.comment("Each input alone, and then all of them.");
        for &(wire, bit) in &controls {
            self.give(only(bit));
            let what = self.describe(wire);
            if wire.form != Form::Press {
                self.check(&what);
                continue;
            }
            self.take_press(bit, &what);
            // The second press reaches only a debouncer that has the right clock.
            self.give(Bits::ZERO);
            self.call("press_at_edges", [bit.to_string()]);
            self.give(Bits::ZERO);
            self.take_press(bit, &what);
        }
        let levels = controls.iter().filter(|(wire, _)| wire.form != Form::Press);
        self.give(levels.map(|&(_, bit)| only(bit)).sum());
        self.check("all inputs at 1");
        self.give(Bits::ZERO);
        if plan.mode != Mode::Run {
            self.check_steps("the inputs without a step", 0);
        }
    }

    /// The first step must get the press, and the one after that must not get it again.
    fn take_press(&mut self, control: u32, what: &str) {
        self.toggled ^= only(control);
        if self.plan.mode == Mode::Step {
            self.step();
            self.check(what);
            self.step();
            self.check_steps("two steps after a press", 2);
        } else {
            self.check(what);
            self.call("pause", [tick_cycles(self.plan).unwrap_or(1).to_string()]);
        }
        self.check(what);
    }

    /// A press that still waits at the reset is forgotten.
    fn press_during_reset(&mut self) {
        self.give(only(RESET_BIT) | &self.bench.pressed);
        self.give(Bits::ZERO);
        self.step();
        self.check("a press during the reset");
        self.call("forget_steps", []);
    }

    fn hold_reset(&mut self) {
        if !self.bench.has_reset_button() {
            return;
        }
        self.comment("The reset button.");
        self.call("touch", ["RESET_BUTTON".to_owned()]);
        self.call("check_machine", [text("a touch of the reset button"), self.at_machine()]);
        self.give(Bits::ZERO);
        self.call("press_at_edges", ["RESET_BUTTON".to_owned()]);
        self.controls = only(RESET_BIT);
        self.check("the clock of the reset button");
        self.give(only(RESET_BIT));
        if self.plan.tick.is_some() {
            self.count_ticks("the ticks during the reset", false);
        }
        if self.plan.mode == Mode::Serial {
            self.step();
            self.check("typing during the reset");
            self.check_steps("typing during the reset", 1);
        }
        if self.plan.has_pulses() && self.bench.pressed != Bits::ZERO {
            self.press_during_reset();
        }
        self.give(Bits::ZERO);
    }

    fn take_steps(&mut self) {
        self.comment("The steps.");
        let step_milliseconds = match self.plan.mode {
            Mode::Run => return self.count_ticks("the pace", true),
            Mode::Step => {
                self.press_slowly();
                PRESS_MILLISECONDS
            }
            Mode::Serial => {
                self.type_symbols();
                SEND_MILLISECONDS
            }
        };
        let digits = self.bench.scanned as u32;
        if digits > 0 {
            self.comment("A step while each digit is lit, which must not make it flicker.");
            for _ in 0..digits {
                self.step();
                self.pause(digits + 1 - step_milliseconds % digits);
            }
        }
    }

    fn press_slowly(&mut self) {
        self.give(only(STEP_BIT));
        self.check("the step button");
        self.check_steps("pressing the step button", 1);
        self.give(Bits::ZERO);
        self.check_steps("releasing the step button", 0);
        self.call("graze", ["STEP_BUTTON".to_owned()]);
        self.check_steps("grazing the step button", 0);
    }

    /// It waits for a whole number of ticks, so it does not matter when the first one comes.
    fn count_ticks(&mut self, what: &str, is_running: bool) {
        let period = tick_cycles(self.plan).unwrap_or(1);
        // A tick should come while each of the digits is lit.
        let ticks = self.bench.scanned.max(3) as u32 * MILLISECOND.div_ceil(period);
        self.call("forget_steps", []);
        self.call("pause", [(ticks * period).to_string()]);
        self.check_steps(what, if is_running { ticks } else { 0 });
    }

    fn type_symbols(&mut self) {
        let bytes: IndexSet<u8> = match &self.plan.characters {
            None => IndexSet::from_iter((0..8).map(|bit| 1 << bit).chain([u8::MAX, 0])),
            Some(characters) => {
                let symbols = IndexSet::<u8>::from_iter(characters.iter().map(|entry| entry.0));
                // For each bit and each of its levels, a byte that only this bit keeps from being a symbol.
                let near_miss = |mask: u8, level: u8| {
                    let mut bytes = symbols.iter().map(|byte| byte ^ mask);
                    bytes.find(|byte| byte & mask == level && !symbols.contains(byte))
                };
                let masks = (0..8).map(|bit| 1 << bit);
                let others = masks.flat_map(|mask| [near_miss(mask, 0), near_miss(mask, mask)]);
                symbols.iter().copied().chain(others.flatten()).collect()
            }
        };
        for byte in bytes {
            let what = format!("typing the byte {byte:02x}");
            let is_taken = self.send(byte);
            self.check(&what);
            self.check_steps(&what, is_taken.into());
        }
    }

    fn walk_outputs(&mut self) {
        let (plan, probes) = (self.plan, &self.bench.probes);
        self.comment("Each output alone, and then all of them.");
        // An input that shares an output's pin is 1, unless the output pulls it low.
        let readers = self.wiring.shared_pins().filter_map(|(_, input)| control_bit(plan, input));
        let released: Bits = readers.map(only).sum();
        if released != Bits::ZERO {
            self.give(released);
        }
        let shown = self.wiring.wires.iter().filter(|wire| wire.place != Place::Nowhere);
        let mut patterns =
            Vec::from_iter(shown.map(|&wire| (probes.outputs_with([wire]), self.describe(wire))));
        // Any bit of the first output makes a * on the terminal, even one that is on no pin.
        if let Some(first) = plan.find(Purpose::Output(0)).filter(|_| self.bench.hears) {
            let signal = &plan.signals[first];
            patterns.extend((0..signal.width).filter_map(|bit| {
                let what = format!("{} on the terminal", bit_name(signal, bit));
                Some((only(probes.output_bit(first, bit)?), what))
            }));
        }
        // Some segments are alike in 0, 1, 2, 4, 8 and F. A 5 tells them apart, or else a 3.
        for digit in self.wiring.digits(plan.board) {
            let wires = (0..DIGIT_BITS).map(|bit| self.wiring.at(Place::Digit(digit, bit)));
            let wires = Vec::from_iter(wires);
            let pair = [wires[0], wires[2].or(wires[1])].into_iter().flatten();
            patterns.push((probes.outputs_with(pair), format!("the segments of display[{digit}]")));
        }
        patterns.push((ones(probes.output_width), "all outputs at 1".to_owned()));
        let mut done = IndexSet::from([Bits::ZERO]);
        for (outputs, what) in patterns {
            if done.insert(outputs.clone()) {
                self.try_outputs(outputs, &what);
            }
        }
        if self.stretched() != Bits::ZERO {
            self.comment("A long pulse is not made longer.");
            self.show(ones(probes.output_width));
            self.pause(FLASH_MILLISECONDS);
            self.show(Bits::ZERO);
            self.check("the end of a long pulse");
        }
    }

    fn try_outputs(&mut self, outputs: Bits, what: &str) {
        self.show(outputs.clone());
        self.check(what);
        if &outputs & self.stretched() == Bits::ZERO {
            return;
        }
        self.show(Bits::ZERO);
        if 2 * self.bench.settling < FLASH_MILLISECONDS {
            self.flashing = outputs;
            self.check(&format!("{what}, after its pulse"));
            self.flashing = Bits::ZERO;
        }
        self.pause(FLASH_MILLISECONDS);
    }

    fn reset_outputs(&mut self) {
        let probes = &self.bench.probes;
        let has_button = self.bench.has_reset_button();
        if has_button && self.stretched() != Bits::ZERO {
            self.comment("The reset ends a flash.");
            self.show(ones(probes.output_width));
            self.show(Bits::ZERO);
            self.give(only(RESET_BIT));
            self.check("the reset of stretched outputs");
            self.give(Bits::ZERO);
        }
        if has_button && probes.held != Bits::ZERO {
            self.comment("The reset clears what was kept from the last step.");
            self.show(ones(probes.output_width));
            self.give(only(RESET_BIT));
            self.outputs ^= &probes.held;
            self.check("the reset of held outputs");
            if self.plan.mode == Mode::Step {
                self.give(only(STEP_BIT));
                self.check("a step in the last cycle of the reset");
            } else if self.plan.mode == Mode::Serial {
                self.step();
                self.check("a match during the reset");
            }
        }
    }

    /// The outputs that pass through a stretcher.
    fn stretched(&self) -> Bits {
        let wires = self.wiring.wires.iter().copied();
        self.bench.probes.outputs_with(wires.filter(|wire| wire.is_stretched(self.plan)))
    }

    fn describe(&self, wire: Wire) -> String {
        let part = match wire.place {
            Place::Pin(pin) => self.plan.board.pins[pin].name(),
            Place::Digit(digit, _) => format!("display[{digit}]"),
            Place::Level(_) | Place::Nowhere => "no pin".to_owned(),
        };
        format!("{} on {part}", bit_name(&self.plan.signals[wire.signal], wire.bit))
    }

    fn comment(&mut self, text: &str) {
        self.script.push(Line::Comment(text.to_owned()));
    }

    fn call<const N: usize>(&mut self, task: &'static str, arguments: [String; N]) {
        self.script.push(Line::Call(task, arguments.join(", ")));
    }

    fn pause(&mut self, milliseconds: u32) {
        self.call("pause", [format!("{milliseconds} * MILLISECOND")]);
    }

    fn give(&mut self, controls: Bits) {
        self.call("give", [self.bench.number(&controls, self.bench.width)]);
        self.controls = controls;
    }

    /// Sets the machine's outputs, and takes a step if the board shows them only then.
    fn show(&mut self, outputs: Bits) {
        let probes = &self.bench.probes;
        self.call("show", [self.bench.number(&outputs, probes.output_width)]);
        self.outputs = outputs;
        if probes.held != Bits::ZERO || self.plan.mode == Mode::Serial {
            self.step();
        }
    }

    fn step(&mut self) {
        match (self.plan.mode, &self.plan.characters) {
            (Mode::Step, _) => self.call("press", ["STEP_BUTTON".to_owned()]),
            (Mode::Serial, Some(characters)) => {
                characters.last().into_iter().for_each(|entry| _ = self.send(entry.0));
            }
            (Mode::Serial, None) => _ = self.send(b'a'),
            (Mode::Run, _) => {}
        }
    }

    /// Returns whether the byte is a symbol.
    fn send(&mut self, byte: u8) -> bool {
        let (plan, probes) = (self.plan, &self.bench.probes);
        self.call("send", [self.bench.number(&byte.into(), 8)]);
        let code = match &plan.characters {
            None => Some(byte.into()),
            Some(characters) => characters.iter().find(|own| own.0 == byte).map(|own| own.1),
        };
        let Some(code) = code else { return false };
        self.symbol = code.into();
        self.heard.push(Some(byte));
        let is_match = plan.find(Purpose::Output(0)).is_some_and(|first| {
            let bits = 0..plan.signals[first].width;
            let mut bits = bits.filter_map(|bit| probes.output_bit(first, bit));
            bits.any(|bit| self.outputs.bit(bit.into()))
        });
        self.heard.extend(is_match.then_some(Some(b'*')));
        true
    }

    /// The controls as they arrive, after the constants and the outputs that pull their pins low.
    fn levels(&self) -> Bits {
        let (plan, probes) = (self.plan, &self.bench.probes);
        let tied_high = controls_where(plan, self.wiring, |wire| wire.place == Place::Level(true));
        let mut levels = &self.controls | tied_high;
        for (output, input) in self.wiring.shared_pins() {
            let is_pulled = &self.outputs & probes.outputs_with([output]) != Bits::ZERO;
            if let Some(control) = control_bit(plan, input).filter(|_| is_pulled) {
                levels.set_bit(control.into(), false);
            }
        }
        levels
    }

    /// What the net `at_machine` should be.
    fn at_machine(&self) -> String {
        let (plan, probes) = (self.plan, &self.bench.probes);
        let levels = self.levels();
        let controls = &levels ^ (&levels & &self.bench.pressed) | &self.toggled;
        let mut value = &self.symbol | controls >> INPUT_SHIFT;
        let reset = probes.reset.map(|_| self.controls.bit(RESET_BIT.into()));
        let enable = probes.enable.filter(|_| !plan.has_pulses()).map(|_| true);
        for (bit, level) in (probes.inputs.len() as u64..).zip(reset.into_iter().chain(enable)) {
            value.set_bit(bit, level);
        }
        self.bench.number(&value, self.bench.machine_width)
    }

    /// What an LED or a digit shows of an input. `None` is a press in a running machine.
    fn shown_input(&self, shown: Wire) -> Option<bool> {
        let mut wires = self.wiring.of(shown.signal);
        let source = wires.find(|wire| wire.is_input() && wire.bit == shown.bit)?;
        let control = control_bit(self.plan, source)?;
        match source.form {
            Form::Press => (!shown.is_stretched(self.plan)).then_some(false),
            _ => Some(self.levels().bit(control.into())),
        }
    }

    fn check(&mut self, what: &str) {
        let level = |wire: Wire| {
            if self.plan.signals[wire.signal].is_input() {
                return self.shown_input(wire);
            }
            let bit = self.bench.probes.output_bit(wire.signal, wire.bit)?.into();
            Some(self.outputs.bit(bit) || (self.flashing.bit(bit) && wire.is_stretched(self.plan)))
        };
        let seen = self.bench.seen(self.wiring, level, &self.heard, false);
        let seen = self.bench.number_where(&seen, |level| level == Some(true));
        self.call("check_wires", [text(what), self.at_machine(), seen]);
    }

    fn check_steps(&mut self, what: &str, steps: u32) {
        self.call("check_steps", [text(what), steps.to_string()]);
    }
}

fn only(bit: u32) -> Bits {
    Bits::from(1u8) << bit
}

/// A string in either language. The names in it are those of ports, which need no escapes.
fn text(what: &str) -> String {
    format!("\"{what}\"")
}
