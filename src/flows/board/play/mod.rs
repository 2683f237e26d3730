//! A board to play on, for the workbench. It runs the very circuits that a project's HDL is written
//! from, and touches them only at the pins of `top`.

mod panel;
mod terminal;

pub use panel::Panel;

use std::collections::{BTreeMap, VecDeque};

use rustc_hash::FxHashMap;

use super::BoardOptions;
use super::plan::{DEBOUNCES_IN_A_SECOND, Plan};
use super::ports::ports;
use super::top::{SEGMENTS, Top};
use super::wiring::Wiring;
use crate::base::Result;
use crate::circuit::{PortBit, Simulator};
use crate::formats::{Board, PinId, Role};
use crate::options::Options;
use crate::ports::Direction;
use crate::source::Source;
use terminal::Terminal;

/// One call stops after about so many operations, so that the page can show a frame.
const OPERATIONS_IN_A_FRAME: usize = 2_000_000;

/// A contact keeps each level for so many of the debouncer's times, however brief the click was.
const SETTLING_TIMES_IN_A_TOUCH: u64 = 4;

/// A board that is switched on.
pub struct Player {
    board: Board,
    simulator: Simulator,
    /// The name of the machine's instance in `top`.
    machine: String,
    inputs: BTreeMap<PinId, Input>,
    outputs: FxHashMap<PinId, PortBit>,
    /// The LEDs and the header pins that `top` drives.
    lamps: Vec<PinId>,
    digit_selects: Vec<PinId>,
    /// The segments that each digit had when it was last lit, which is what the eye sees.
    digits: Vec<u8>,
    terminal: Terminal,
    /// The pin on which the terminal sends, and the one on which it listens.
    serial_pins: [Option<PinId>; 2],
    /// The clock cycles since power-up.
    now: u64,
}

struct Input {
    bit: PortBit,
    /// The levels that it is still to take, where 1 is active.
    waiting: VecDeque<bool>,
    /// The cycle from which it may change again.
    free_from: u64,
}

/// What the user has done, and how long the board is to run.
#[derive(Default, serde::Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Stimulus {
    /// The name of a switch, a button or a header pin, and whether it is now on, in their order.
    pub touches: Vec<(String, bool)>,
    /// What was typed into the terminal.
    pub typed: Vec<u8>,
    /// The terminal's new rate.
    pub baud: Option<u32>,
    /// The clock cycles to run for.
    pub cycles: u64,
    /// Whether to stop as soon as a state, an LED or a digit changes, or a byte comes.
    pub stops_at_change: bool,
}

/// What there is to see after a run.
#[derive(serde::Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Frame {
    /// The cycles that were run. They are fewer than were asked for if that was too much work.
    pub cycles: u64,
    /// Whether it stopped at a change.
    pub has_changed: bool,
    /// For each LED and each header pin that is driven, the part of the run for which it was on.
    pub brightness: BTreeMap<String, f64>,
    /// The same pins that are on now.
    pub lit: Vec<String>,
    /// From the right. Bit 0 is the top segment.
    pub digits: Vec<u8>,
    /// The state of the machine under the empty name, and that of each instance under its path.
    pub states: BTreeMap<String, String>,
    /// What the terminal got during the run.
    pub received: Vec<u8>,
}

impl Player {
    /// The board's parts with their wiring, and the board at power-up. The parts are there even if
    /// the wiring is at fault, so that the user can mend it.
    pub fn open(
        source: &Source,
        options: &Options,
        board: &Board,
        setup: &BoardOptions,
    ) -> Result<(Panel, Result<Self>)> {
        let mut plan = Plan::new(source, options, board, setup)?;
        let wiring = super::wire(&mut plan, source, setup);
        let panel = Panel::new(&plan, wiring.as_ref().ok(), setup);
        Ok((panel, wiring.and_then(|wiring| Self::new(&plan, &wiring))))
    }

    fn new(plan: &Plan<'_>, wiring: &Wiring) -> Result<Self> {
        let board = plan.board;
        let ports = ports(plan, wiring);
        let top = Top::new(plan, wiring, &ports);
        let own = plan.design.parts().chain([&plan.design]).map(|design| &design.circuit);
        let modules = Vec::from_iter(own.chain(top.parts.circuits()));
        let mut simulator = Simulator::new(&top.circuit, &modules)?;
        let mut inputs = BTreeMap::new();
        let mut outputs = FxHashMap::default();
        for port in &ports {
            for (&pin, bit) in port.pins.iter().zip(simulator.port(&port.name)) {
                if port.direction == Direction::Output {
                    outputs.insert(pin, bit);
                } else if board.pins[pin].role != Role::Clock {
                    simulator.set(bit, board.pins[pin].active_low);
                    inputs.insert(pin, Input { bit, waiting: VecDeque::new(), free_from: 0 });
                }
            }
        }
        let lamps = [Role::Led, Role::Header].map(|role| board.with_role(role)).concat();
        Ok(Self {
            board: board.clone(),
            simulator,
            machine: top.machine,
            inputs,
            lamps: lamps.into_iter().filter(|pin| outputs.contains_key(pin)).collect(),
            outputs,
            digit_selects: board.with_role(Role::DigitSelect),
            digits: vec![0; board.digits()],
            terminal: Terminal::new(board.hertz, plan.baud),
            serial_pins: panel::serial_pins(plan, wiring),
            now: 0,
        })
    }

    /// Runs on from where the last call stopped.
    pub fn play(&mut self, stimulus: &Stimulus) -> Frame {
        self.take(stimulus);
        self.apply_inputs();
        self.watch_outputs();
        let start = self.now;
        let end = start.saturating_add(stimulus.cycles);
        let before = stimulus.stops_at_change.then(|| self.sight());
        let mut cycles_lit = vec![0; self.lamps.len()];
        let mut has_changed = false;
        for _ in 0..OPERATIONS_IN_A_FRAME.div_ceil(self.simulator.size()) {
            if self.now == end || has_changed {
                break;
            }
            let lit = self.lit();
            let cycles = self.simulator.advance(self.next_event().min(end) - self.now);
            self.now += cycles;
            for (sum, is_lit) in cycles_lit.iter_mut().zip(lit) {
                *sum += if is_lit { cycles } else { 0 };
            }
            self.apply_inputs();
            self.watch_outputs();
            has_changed = before.as_ref().is_some_and(|before| *before != self.sight());
        }
        let cycles = self.now - start;
        let names = self.lamps.iter().map(|&pin| self.board.pins[pin].name());
        let shares = cycles_lit.iter().map(|&lit| lit as f64 / cycles.max(1) as f64);
        Frame {
            cycles,
            has_changed,
            brightness: names.clone().zip(shares).collect(),
            lit: names.zip(self.lit()).filter(|lamp| lamp.1).map(|lamp| lamp.0).collect(),
            digits: self.digits.clone(),
            states: self.states(),
            received: std::mem::take(&mut self.terminal.received),
        }
    }

    fn take(&mut self, stimulus: &Stimulus) {
        for (name, is_on) in &stimulus.touches {
            let mut inputs = self.inputs.iter_mut();
            if let Some((_, input)) = inputs.find(|it| self.board.pins[*it.0].name() == *name) {
                input.waiting.push_back(*is_on);
            }
        }
        if let Some(baud) = stimulus.baud {
            self.terminal = Terminal::new(self.board.hertz, baud);
        }
        self.terminal.send(&stimulus.typed, self.now);
    }

    /// The next cycle in which something outside the chip acts.
    fn next_event(&self) -> u64 {
        let waiting = self.inputs.values().filter(|input| !input.waiting.is_empty());
        waiting.map(|input| input.free_from).fold(self.terminal.next_event(), u64::min)
    }

    fn apply_inputs(&mut self) {
        let settling_time = u64::from(self.board.hertz / DEBOUNCES_IN_A_SECOND).max(1);
        let line = self.terminal.level(self.now);
        for (&pin, input) in &mut self.inputs {
            let is_active_low = self.board.pins[pin].active_low;
            if self.serial_pins[0] == Some(pin) {
                input.waiting.clear();
                self.simulator.set(input.bit, line != is_active_low);
            } else if input.free_from <= self.now
                && let Some(is_on) = input.waiting.pop_front()
            {
                input.free_from = self.now + SETTLING_TIMES_IN_A_TOUCH * settling_time;
                self.simulator.set(input.bit, is_on != is_active_low);
            }
        }
    }

    fn watch_outputs(&mut self) {
        for digit in 0..self.digits.len() {
            if self.digit_selects.get(digit).is_none_or(|&select| self.is_on(select)) {
                let pins = self.board.segments.get(digit).or(self.board.segments.first());
                let segments = (0..SEGMENTS).zip(pins.into_iter().flatten());
                self.digits[digit] =
                    segments.map(|(bit, &pin)| u8::from(self.is_on(pin)) << bit).sum();
            }
        }
        if let Some(pin) = self.serial_pins[1] {
            self.terminal.listen(self.is_on(pin), self.now);
        }
    }

    fn is_on(&self, pin: PinId) -> bool {
        let is_active_low = self.board.pins[pin].active_low;
        self.outputs.get(&pin).is_some_and(|&bit| self.simulator.level(bit) != is_active_low)
    }

    fn lit(&self) -> Vec<bool> {
        self.lamps.iter().map(|&pin| self.is_on(pin)).collect()
    }

    fn states(&self) -> BTreeMap<String, String> {
        let own = self.simulator.states().filter(|(path, _)| path.first() == Some(&self.machine));
        own.filter_map(|(path, state)| Some((path[1..].join("."), state?.to_owned()))).collect()
    }

    /// All that the user can see change.
    fn sight(&self) -> (Vec<bool>, Vec<u8>, BTreeMap<String, String>, usize) {
        (self.lit(), self.digits.clone(), self.states(), self.terminal.received.len())
    }
}
