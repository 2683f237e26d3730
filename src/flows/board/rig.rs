//! The software model of a whole board, cycle by cycle: the machine's own model, behind the delays
//! that the parts in `parts/` are meant to have. `top_tb` expects what this shows.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Mode;
use super::plan::{DEBOUNCES_IN_A_SECOND, FLASHES_IN_A_SECOND, Plan, Purpose};
use super::wiring::{Form, Place, Wire, Wiring};
use crate::logic::{Bits, Ternary, ones, set_bits};
use crate::machine::{Behaviour, Datapath, Model, Stimulus};
use crate::options::Reset;

/// The testbench runs `top` at this rate, at which a press takes hundreds of cycles and not millions.
pub(super) const CLOCK_HZ: u32 = 10_000;
pub(super) const MILLISECOND: u32 = CLOCK_HZ / 1000;

/// The controls are the reset button, the step button, and above them the machine's inputs.
pub(super) const RESET_BIT: u32 = 0;
pub(super) const STEP_BIT: u32 = 1;
pub(super) const INPUT_SHIFT: u32 = 2;

/// It is a prime, so that slow ticks meet each of the digits that are lit in turn.
pub(super) const LONGEST_TICK_MILLISECONDS: u32 = 11;

const MAX_WAITING_PRESSES: u32 = 15;
const POWER_UP_CYCLES: u32 = 256;
const SYNCHRONIZER_CYCLES: u32 = 2;
const DEBOUNCER_CYCLES: u32 = SYNCHRONIZER_CYCLES + CLOCK_HZ / DEBOUNCES_IN_A_SECOND + 1;

pub(super) struct Rig<'a, B: Behaviour> {
    plan: &'a Plan<'a>,
    wiring: &'a Wiring,
    pub machine: &'a B,
    pub model: Model<'a, B>,
    /// The clock edges so far.
    pub time: u32,
    /// The controls that are debounced.
    bouncing: Bits,
    /// The controls as the hand has set them, since when, and as the machine sees them.
    pub set: Bits,
    set_at: u32,
    seen: Bits,
    /// For each control with `press`, the presses that the machine has not taken yet.
    presses: Vec<(u32, u32)>,
    /// The controls whose pins the machine pulled low in each of the last cycles, the oldest first.
    pulled: [Ternary; SYNCHRONIZER_CYCLES as usize],
    reset: bool,
    /// Whether the machine takes a step in this cycle, and whether it did in the one before.
    pub takes: bool,
    took: bool,
    tick_count: u32,
    /// For each signal, what it showed in the last cycle.
    values: Vec<Ternary>,
    held: Ternary,
    /// For each stretched bit, when its last flash ends, and whether it may have been none.
    flashes: FxHashMap<(usize, u32), (u32, bool)>,
    /// When something on the display last changed.
    pub display_changed: u32,
}

/// The cycles from one tick to the next in the testbench: the real time, within reason.
pub(super) fn tick_cycles(plan: &Plan<'_>) -> Option<u32> {
    let rate = &plan.tick.as_ref()?.rate;
    Some(
        ((f64::from(CLOCK_HZ) / rate.to_f64()) as u32)
            .clamp(2, LONGEST_TICK_MILLISECONDS * MILLISECOND),
    )
}

/// The datapath with the durations of the testbench. All shrink alike, until the longest is over
/// within a round of the script, or as far as the parameters that follow from them allow.
pub(super) fn shortened(plan: &Plan<'_>) -> Datapath {
    const PRESSES: u32 = 3;
    let limit = match plan.mode {
        Mode::Run => (100 * MILLISECOND / tick_cycles(plan).unwrap_or(1)).max(PRESSES),
        _ => PRESSES,
    };
    let datapath = plan.datapath();
    let given = Vec::from_iter(plan.durations.iter().map(|(index, _)| *index));
    let mut following = datapath.durations();
    following
        .retain(|&index| datapath.settable_behind(index).iter().any(|root| given.contains(root)));
    let values = given.iter().chain(&following).map(|&index| &datapath.parameters[index].value);
    let longest = values.max().cloned().unwrap_or_default();
    let limits = std::iter::successors(Some(Bits::from(limit)), |limit| Some(limit * 2u8));
    let mut limits = limits.take_while(|limit| *limit < longest);
    limits
        .find_map(|limit| scaled(datapath, &given, &limit, &longest))
        .unwrap_or_else(|| datapath.clone())
}

/// The datapath with the `given` parameters at `limit / longest` of their values, unless a formula
/// then fails. Those that differ stay different, so that a swap shows.
fn scaled(datapath: &Datapath, given: &[usize], limit: &Bits, longest: &Bits) -> Option<Datapath> {
    let value = |index: usize| &datapath.parameters[index].value;
    let mut shortened = BTreeMap::from_iter(given.iter().map(|&index| (value(index), Bits::ZERO)));
    let mut least = Bits::ZERO;
    for (&value, short) in &mut shortened {
        *short = least.max((value * limit + longest - 1u8) / longest);
        least = &*short + 1u8;
    }
    let mut result = datapath.clone();
    for &index in given {
        result.parameters = result.parameters_with(index, shortened[value(index)].clone())?;
    }
    Some(result)
}

/// Where an input's wire is among the controls.
pub(super) fn control_bit(plan: &Plan<'_>, wire: Wire) -> Option<u32> {
    match plan.signals[wire.signal].purpose {
        _ if !wire.is_input() => None,
        Purpose::Reset => Some(RESET_BIT),
        Purpose::Step => Some(STEP_BIT),
        Purpose::Input(index) => Some(INPUT_SHIFT + plan.interface.inputs[index].low + wire.bit),
        _ => None,
    }
}

/// The controls of the wires that `is_wanted` picks.
pub(super) fn controls_where(
    plan: &Plan<'_>,
    wiring: &Wiring,
    is_wanted: impl Fn(Wire) -> bool,
) -> Bits {
    let wires = wiring.wires.iter().copied().filter(|&wire| is_wanted(wire));
    wires.filter_map(|wire| control_bit(plan, wire)).map(|bit| Bits::from(1u8) << bit).sum()
}

impl<'a, B: Behaviour> Rig<'a, B> {
    pub(super) fn new(plan: &'a Plan<'a>, wiring: &'a Wiring, machine: &'a B) -> Self {
        let high = controls_where(plan, wiring, |wire| wire.place == Place::Level(true));
        let pressed = controls_where(plan, wiring, |wire| wire.form == Form::Press);
        Self {
            plan,
            wiring,
            machine,
            model: Model::new(machine, plan.design.subject(machine, &plan.design.ports).timing()),
            time: 0,
            bouncing: controls_where(plan, wiring, |wire| wire.is_debounced(plan)),
            set: high.clone(),
            set_at: 0,
            seen: high,
            presses: set_bits(&pressed).map(|control| (control, 0)).collect(),
            pulled: Default::default(),
            reset: true,
            takes: !plan.has_pulses(),
            took: false,
            tick_count: 1,
            values: vec![Ternary::default(); plan.signals.len()],
            held: Ternary::default(),
            flashes: FxHashMap::default(),
            display_changed: 0,
        }
    }

    /// The controls have come to rest here. The ones before must have reached the machine.
    pub(super) fn set(&mut self, controls: Bits) {
        (self.set, self.set_at) = (controls, self.time);
    }

    pub(super) fn pause(&mut self, cycles: u32) {
        (0..cycles).for_each(|_| self.cycle());
    }

    /// What the signal showed in the last cycle.
    pub(super) fn value(&self, signal: usize) -> &Ternary {
        &self.values[signal]
    }

    /// What the wire showed in the last cycle. `None` is a don't-care.
    pub(super) fn level(&self, wire: Wire) -> Option<bool> {
        let level = bit(&self.values[wire.signal], wire.bit);
        match self.flashes.get(&(wire.signal, wire.bit)).filter(|_| wire.is_stretched(self.plan)) {
            Some(&(end, is_doubtful)) if self.time <= end && level != Some(true) => {
                (!is_doubtful).then_some(true)
            }
            _ => level,
        }
    }

    fn display(&self) -> Vec<Option<bool>> {
        let wires = self.wiring.wires.iter().filter(|wire| matches!(wire.place, Place::Digit(..)));
        wires.map(|&wire| self.level(wire)).collect()
    }

    fn cycle(&mut self) {
        let plan = self.plan;
        let before = self.seen.clone();
        match self.time - self.set_at {
            SYNCHRONIZER_CYCLES => {
                self.seen = &self.set ^ ((&self.set ^ &self.seen) & &self.bouncing)
            }
            DEBOUNCER_CYCLES => self.seen = self.set.clone(),
            _ => {}
        }
        let rose = &self.seen ^ (&self.seen & before);
        self.takes |= rose.bit(STEP_BIT.into());
        let controls = self.at_machine(&rose);
        let display = self.display();
        let state = self.state_number();
        let reset = self.reset && plan.design.options.reset != Reset::None;
        let stimulus =
            Stimulus { reset, valid: self.takes.into(), input: &controls >> INPUT_SHIFT };
        let observed = self.model.cycle(&stimulus);
        self.time += 1;
        for (index, signal) in plan.signals.iter().enumerate() {
            let unknown = || Ternary::unknown(signal.width);
            let value = match signal.purpose {
                Purpose::Output(output) => {
                    let all = if signal.is_held { &self.held } else { &observed.outputs };
                    all.field(plan.interface.outputs[output].low, signal.width)
                }
                Purpose::Trap => {
                    observed.trap.map_or_else(unknown, |trap| Ternary::known(trap.into()))
                }
                Purpose::State => {
                    state.map_or_else(unknown, |number| Ternary::known(number.into()))
                }
                Purpose::Input(input) => Ternary::known(stimulus.input.clone())
                    .field(plan.interface.inputs[input].low, signal.width),
                Purpose::Step => Ternary::known(controls.bit(STEP_BIT.into()).into()),
                Purpose::Reset => Ternary::known(controls.bit(RESET_BIT.into()).into()),
                Purpose::Tick => Ternary::known(self.takes.into()),
                Purpose::Receive | Purpose::Transmit => continue,
            };
            let before = std::mem::replace(&mut self.values[index], value);
            for at in set_bits(&signal.brief) {
                let end = self.time
                    + match (signal.purpose, tick_cycles(plan)) {
                        (Purpose::Tick, Some(period)) => period / 2,
                        _ => CLOCK_HZ / FLASHES_IN_A_SECOND,
                    };
                match (bit(&before, at), bit(&self.values[index], at)) {
                    (_, Some(false)) | (Some(true), Some(true)) => {}
                    levels => {
                        _ = self
                            .flashes
                            .insert((index, at), (end, levels != (Some(false), Some(true))))
                    }
                }
            }
        }
        self.pull_pins();
        if self.reset {
            // A flash ends with this edge. One may begin when the reset is over.
            self.flashes.values_mut().for_each(|flash| flash.0 = flash.0.min(self.time));
            for (value, signal) in self.values.iter_mut().zip(&plan.signals) {
                *value = Ternary::default().overlaid(value, &(ones(signal.width) ^ &signal.brief));
            }
            self.held = Ternary::default();
        } else if if plan.design.options.registered { self.took } else { self.takes } {
            self.held = observed.outputs;
        }
        if self.display() != display {
            self.display_changed = self.time;
        }
        self.took = self.takes && !self.reset;
        let is_due = tick_cycles(plan) == Some(self.tick_count);
        self.takes = !plan.has_pulses() || (is_due && !self.reset);
        self.tick_count = if is_due || self.reset { 1 } else { self.tick_count + 1 };
        self.reset = self.seen.bit(RESET_BIT.into()) || self.time < POWER_UP_CYCLES;
    }

    /// The controls as the machine gets them in this cycle. Those in `rose` have just been pressed.
    fn at_machine(&mut self, rose: &Bits) -> Bits {
        let pulled = &self.pulled[0];
        if &pulled.free & &self.seen != Bits::ZERO {
            // A don't-care has come back as an input.
            self.model.now.state = None;
        }
        let mut controls = &self.seen ^ (&self.seen & &pulled.value);
        for (control, waiting) in &mut self.presses {
            let is_new = rose.bit((*control).into());
            let level = if self.plan.has_pulses() { *waiting > 0 } else { is_new };
            controls.set_bit((*control).into(), level);
            let comes = u32::from(is_new && *waiting < MAX_WAITING_PRESSES);
            let goes = u32::from(self.takes && level);
            *waiting = if self.reset { 0 } else { *waiting + comes - goes };
        }
        controls
    }

    fn pull_pins(&mut self) {
        let mut pulled = Ternary::default();
        for (output, input) in self.wiring.shared_pins() {
            let control = control_bit(self.plan, input).expect("an input of the machine reads it");
            let level = bit(&self.values[output.signal], output.bit);
            pulled.value.set_bit(control.into(), level == Some(true));
            pulled.free.set_bit(control.into(), level.is_none());
        }
        self.pulled[0] = pulled;
        self.pulled.rotate_left(1);
    }

    /// `--optimize` makes states of its own, of which the model knows nothing.
    fn state_number(&self) -> Option<usize> {
        let design = &self.plan.design;
        let encoding =
            design.circuit.state_encoding.as_ref().filter(|_| !design.options.optimize)?;
        let name = self.machine.name(self.model.now.state.as_ref()?);
        let is_shown = self.wiring.shows_state(self.plan);
        is_shown.then(|| encoding.states.iter().position(|state| state.name == name))?
    }
}

fn bit(value: &Ternary, index: u32) -> Option<bool> {
    (!value.free.bit(index.into())).then(|| value.value.bit(index.into()))
}
