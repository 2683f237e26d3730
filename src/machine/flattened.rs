//! What a flattened system remembers of its instances, so that traces and tests can name them.
//!
//! The model of a system is one machine with no states of its own. Each instance's state and timer
//! are registers in it, so it is as large as its parts together, and never as their product.

use std::sync::Arc;

use super::{Machine, Term};

#[derive(Clone, Debug, Default)]
pub(crate) struct Flattened {
    /// The register that holds the state of the system's own machine, if that has states.
    pub state: Option<usize>,
    /// 1 while that machine is in its trap.
    pub trap: Option<Term>,
    /// The parameters that some timer waits for.
    pub durations: Vec<usize>,
    pub transitions: Vec<InnerTransition>,
}

impl Machine {
    /// Those of its instances, if it is the model of a system.
    pub(crate) fn inner_transitions(&self) -> Option<&[InnerTransition]> {
        Some(&self.interface.datapath.flattened.as_ref()?.transitions)
    }

    /// In the model of a system, the test for the trap of its own machine.
    pub(crate) fn inner_trap(&self) -> Option<&Term> {
        self.interface.datapath.flattened.as_ref()?.trap.as_ref()
    }

    /// In the model of a system, the register with the state of its own machine.
    pub(crate) fn inner_state(&self) -> Option<usize> {
        self.interface.datapath.flattened.as_ref()?.state
    }
}

/// What a register stands for.
#[derive(Clone, Debug, Default)]
pub(crate) enum Role {
    #[default]
    Data,
    /// The index of an instance's state, among these names.
    State(Arc<[String]>),
    /// An instance's timer, which never counts beyond this term.
    Timer(Term),
}

/// A transition of one of the instances.
#[derive(Clone, Debug)]
pub(crate) struct InnerTransition {
    /// The path of the instance. It is empty for the system's own machine.
    pub instance: String,
    /// Such as `from "Idle" to "Run" on go`. A machine with no states has one edge, with no text.
    pub text: Option<String>,
    /// Whether the source has it, and not only the completed machine.
    pub is_drawn: bool,
    /// 1 in a cycle in which the instance steps from the transition's state.
    pub is_in_state: Term,
    pub is_taken: Term,
    pub guard: Term,
    /// Each value that it loads, with its text.
    pub loads: Vec<(Term, String)>,
}
