//! The software model: what the ports of the hardware must show, cycle by cycle.

use super::{Bits, Machine, OutputId, Ternary};
use crate::automata::StateId;

/// What the options add to a machine's behaviour at the ports.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Timing {
    /// A reset shows in its own cycle, and not only after the clock edge.
    pub resets_at_once: bool,
    /// Mealy outputs pass through a flip-flop.
    pub registered: bool,
}

/// The inputs during one clock cycle.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Stimulus {
    pub reset: bool,
    /// Always true for a design without `in_valid`.
    pub valid: bool,
    pub input: Bits,
}

impl Stimulus {
    pub(crate) fn take(input: Bits) -> Self {
        Self { reset: false, valid: true, input }
    }
}

/// The outputs during one clock cycle, just before the rising edge that ends it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Observed {
    pub outputs: Ternary,
    /// `None` is a don't-care.
    pub trap: Option<bool>,
}

/// A complete machine in motion.
#[derive(Clone)]
pub(crate) struct Model<'a> {
    machine: &'a Machine,
    timing: Timing,
    mealy_mask: Bits,
    /// `None` after a don't-care transition, until the next reset.
    state: Option<StateId>,
    /// The outputs of the cycle before, which registered Mealy outputs show now.
    previous: Ternary,
}

impl<'a> Model<'a> {
    /// The machine just after a reset.
    pub(crate) fn new(machine: &'a Machine, timing: Timing) -> Self {
        Self {
            machine,
            timing,
            mealy_mask: machine.interface.output_mask(true),
            state: Some(machine.start),
            previous: Ternary::default(),
        }
    }

    pub(crate) fn state(&self) -> Option<StateId> {
        self.state
    }

    /// Runs one cycle: what the outputs show during it, and then the clock edge.
    pub(crate) fn cycle(&mut self, stimulus: &Stimulus) -> Observed {
        let machine = self.machine;
        if stimulus.reset && self.timing.resets_at_once {
            self.reset();
        }
        let trap = self.state.map(|id| machine.state(id).trap);
        let (output, next) = self.respond(stimulus).unzip();
        let now = match output {
            Some(output) => machine.output(output).clone(),
            None => Ternary::unknown(machine.interface.output_width()),
        };
        let outputs = if self.timing.registered {
            now.overlaid(&self.previous, &self.mealy_mask)
        } else {
            now.clone()
        };
        (self.state, self.previous) = (next.flatten(), now);
        if stimulus.reset {
            self.reset();
        }
        Observed { outputs, trap }
    }

    fn respond(&self, stimulus: &Stimulus) -> Option<(OutputId, Option<StateId>)> {
        let state = self.state?;
        if !stimulus.valid {
            return Some((self.machine.state(state).output, Some(state)));
        }
        let edge = self.machine.edge(state, &stimulus.input)?;
        Some((edge.output, edge.target))
    }

    fn reset(&mut self) {
        self.state = Some(self.machine.start);
        self.previous = Ternary::default();
    }
}
