//! The software model: what the ports of the hardware must show, cycle by cycle.

use std::hash::Hash;

use super::{Configuration, Interface, Machine};
use crate::logic::{Bits, Ternary, field};

/// What a machine does with one input, apart from all timing.
pub(crate) trait Behaviour {
    type State: Clone + Eq + Hash;

    fn interface(&self) -> &Interface;
    fn start(&self) -> Self::State;
    /// Where a reset leads from `state`. `start` is where the first one leads.
    fn reset(&self, _state: &Self::State, start: &Self::State) -> Self::State {
        start.clone()
    }

    fn name(&self, state: &Self::State) -> String;
    /// The timer, if it runs, and the registers, as `timer=3 credit=15`.
    fn data(&self, _state: &Self::State) -> String {
        String::new()
    }

    fn is_trap(&self, state: &Self::State) -> bool;
    /// The outputs while `input` is shown and not taken.
    fn rest(&self, state: &Self::State, input: &Bits) -> Ternary;
    /// The outputs while `input` is taken, and the next state unless that is a don't-care.
    fn step(&self, state: &Self::State, input: &Bits) -> (Ternary, Option<Self::State>);
}

/// What the options add to a machine's behaviour at the ports.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Timing {
    /// A reset shows in its own cycle, and not only after the clock edge.
    pub resets_at_once: bool,
    /// Mealy outputs pass through a flip-flop.
    pub registered: bool,
    /// The inputs that one cycle can take, side by side with the first in the low bits. Each has
    /// outputs of its own.
    pub lanes: u32,
}

/// The inputs during one clock cycle.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Stimulus {
    pub reset: bool,
    /// A bit for each lane. All are 1 for a design without `in_valid`.
    pub valid: u32,
    pub input: Bits,
}

impl Stimulus {
    pub(crate) fn take(input: Bits) -> Self {
        Self { reset: false, valid: 1, input }
    }

    /// A cycle that shows `input` and does not take it.
    pub(crate) fn idle(input: Bits) -> Self {
        Self { reset: false, valid: 0, input }
    }

    /// The input in `lane`, which is `width` bits wide, if it is valid.
    pub(crate) fn lane(&self, lane: u32, width: u32) -> Option<Bits> {
        (self.valid >> lane & 1 == 1).then(|| field(&self.input, lane * width, width))
    }

    /// The valid inputs, in order.
    pub(crate) fn taken(&self, width: u32) -> impl Iterator<Item = Bits> {
        (0..u32::BITS - self.valid.leading_zeros()).filter_map(move |lane| self.lane(lane, width))
    }
}

/// The outputs during one clock cycle, just before the rising edge that ends it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Observed {
    pub outputs: Ternary,
    /// `None` is a don't-care.
    pub trap: Option<bool>,
}

/// All that a [`Model`] remembers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Snapshot<S = Configuration> {
    /// `None` after a don't-care transition, until the next reset.
    pub state: Option<S>,
    /// What the outputs that pass through a flip-flop show now.
    pub stored: Ternary,
}

/// A machine in motion.
pub(crate) struct Model<'a, B: Behaviour = Machine> {
    machine: &'a B,
    timing: Timing,
    /// Whether each lane's outputs are those of the state after it, shown in the next cycle.
    pub has_moore_lanes: bool,
    /// The output bits that pass through a flip-flop.
    pub delayed: Bits,
    after_reset: Snapshot<B::State>,
    pub now: Snapshot<B::State>,
}

impl<'a, B: Behaviour> Model<'a, B> {
    /// The machine just after a reset.
    pub(crate) fn new(machine: &'a B, timing: Timing) -> Self {
        let interface = machine.interface();
        let has_moore_lanes = timing.lanes > 1 && !interface.is_mealy();
        let in_all_lanes = |bits: &Bits| {
            (0..timing.lanes).map(|lane| bits << (lane * interface.output_width())).sum()
        };
        let (delayed, stored) = match (has_moore_lanes, timing.registered) {
            (true, _) => {
                (interface.output_mask(false), machine.rest(&machine.start(), &Bits::ZERO).value)
            }
            (false, true) => (interface.output_mask(true), Bits::ZERO),
            (false, false) => (Bits::ZERO, Bits::ZERO),
        };
        let now = Snapshot {
            state: Some(machine.start()),
            stored: Ternary::known(in_all_lanes(&stored)),
        };
        Self {
            machine,
            timing,
            has_moore_lanes,
            delayed: in_all_lanes(&delayed),
            after_reset: now.clone(),
            now,
        }
    }

    /// Runs one cycle: what the outputs show during it, and then the clock edge.
    pub(crate) fn cycle(&mut self, stimulus: &Stimulus) -> Observed {
        let after_reset = stimulus.reset.then(|| self.reset());
        if let Some(snapshot) = after_reset.as_ref().filter(|_| self.timing.resets_at_once) {
            self.now = snapshot.clone();
        }
        let interface = self.machine.interface();
        let mut state = self.now.state.take();
        let trap = state.as_ref().map(|state| self.machine.is_trap(state));
        let mut computed = Ternary::default();
        for lane in 0..self.timing.lanes {
            let output;
            let input =
                field(&stimulus.input, lane * interface.input_width(), interface.input_width());
            (output, state) = self.lane(state, &input, stimulus.valid >> lane & 1 == 1);
            computed.value |= output.value << (lane * interface.output_width());
            computed.free |= output.free << (lane * interface.output_width());
        }
        let outputs = computed.overlaid(&self.now.stored, &self.delayed);
        self.now = after_reset
            .unwrap_or_else(|| Snapshot { state, stored: computed.masked(&self.delayed) });
        Observed { outputs, trap }
    }

    /// What a reset would leave of the present.
    fn reset(&self) -> Snapshot<B::State> {
        let Snapshot { state: start, stored } = &self.after_reset;
        let state = match (&self.now.state, start) {
            (Some(state), Some(start)) => Some(self.machine.reset(state, start)),
            _ => start.clone(),
        };
        Snapshot { state, stored: stored.clone() }
    }

    /// Runs a cycle of reset that is over before its clock edge.
    pub(crate) fn pulse(&mut self, stimulus: &Stimulus) -> Observed {
        let before = self.now.clone();
        let observed = self.cycle(stimulus);
        if !self.timing.resets_at_once {
            self.now = before;
        }
        observed
    }

    /// One lane's outputs, and the state after it.
    fn lane(
        &self,
        state: Option<B::State>,
        input: &Bits,
        is_valid: bool,
    ) -> (Ternary, Option<B::State>) {
        let machine = self.machine;
        let rest = |state: &Option<B::State>| match state {
            Some(state) => machine.rest(state, input),
            None => Ternary::unknown(machine.interface().output_width()),
        };
        match state.as_ref().filter(|_| is_valid).map(|state| machine.step(state, input)) {
            None => (rest(&state), state),
            Some((_, next)) if self.has_moore_lanes => (rest(&next), next),
            Some(response) => response,
        }
    }
}
