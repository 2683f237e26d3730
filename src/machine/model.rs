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

/// All that a [`Model`] remembers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Snapshot {
    /// `None` after a don't-care transition, until the next reset.
    state: Option<StateId>,
    /// What the registered Mealy outputs show now.
    stored: Ternary,
}

impl Snapshot {
    fn start(machine: &Machine) -> Self {
        Self { state: Some(machine.start), stored: Ternary::default() }
    }

    /// The model when nothing is known of it.
    pub(crate) fn lost(machine: &Machine) -> Self {
        Self { state: None, stored: Ternary::unknown(machine.interface.output_width()) }
    }

    pub(crate) fn state(&self) -> Option<StateId> {
        self.state
    }
}

/// A complete machine in motion.
#[derive(Clone)]
pub(crate) struct Model<'a> {
    machine: &'a Machine,
    timing: Timing,
    /// The packed output bits that pass through a flip-flop.
    delayed: Bits,
    now: Snapshot,
}

impl<'a> Model<'a> {
    /// The machine just after a reset.
    pub(crate) fn new(machine: &'a Machine, timing: Timing) -> Self {
        Self::resume(machine, timing, &Snapshot::start(machine))
    }

    pub(crate) fn resume(machine: &'a Machine, timing: Timing, snapshot: &Snapshot) -> Self {
        let delayed =
            if timing.registered { machine.interface.output_mask(true) } else { Bits::ZERO };
        Self { machine, timing, delayed, now: snapshot.clone() }
    }

    pub(crate) fn snapshot(&self) -> Snapshot {
        self.now.clone()
    }

    pub(crate) fn state(&self) -> Option<StateId> {
        self.now.state
    }

    /// Whether it has nothing more to say about any output until a reset.
    pub(crate) fn is_lost(&self) -> bool {
        self.now.state.is_none() && &self.now.stored.free & &self.delayed == self.delayed
    }

    /// Runs one cycle: what the outputs show during it, and then the clock edge.
    pub(crate) fn cycle(&mut self, stimulus: &Stimulus) -> Observed {
        let machine = self.machine;
        if stimulus.reset && self.timing.resets_at_once {
            self.now = Snapshot::start(machine);
        }
        let trap = self.now.state.map(|id| machine.state(id).trap);
        let (output, next) = self.respond(stimulus).unzip();
        let computed = match output {
            Some(output) => machine.output(output).clone(),
            None => Ternary::unknown(machine.interface.output_width()),
        };
        let outputs = computed.overlaid(&self.now.stored, &self.delayed);
        self.now = match stimulus.reset {
            true => Snapshot::start(machine),
            false => Snapshot { state: next.flatten(), stored: computed.masked(&self.delayed) },
        };
        Observed { outputs, trap }
    }

    fn respond(&self, stimulus: &Stimulus) -> Option<(OutputId, Option<StateId>)> {
        let state = self.now.state?;
        if !stimulus.valid {
            return Some((self.machine.state(state).output, Some(state)));
        }
        let edge = self.machine.edge(state, &stimulus.input)?;
        Some((edge.output, edge.target))
    }
}
