//! The instances of a system, as its own machine sees them: terms that go in, and ports that come out.

use std::ops::Range;

use super::{Formula, Term};
use crate::logic::Bits;

#[derive(Clone, Debug, Default)]
pub(crate) struct Instance {
    pub name: String,
    /// One for each parameter that the part's module has.
    pub parameters: Vec<Binding>,
    /// One for each input of the part.
    pub inputs: Vec<Term>,
    /// The instance steps only while this is 1, and its parent steps too.
    pub enable: Option<Term>,
    /// A clock edge at which this is 1, and its parent steps, resets the instance.
    pub reset: Option<Term>,
    /// Its places in `Datapath::ports`: those of its outputs, and then that of `trap` if it has one.
    pub ports: Range<usize>,
}

/// The value that an instance gives a parameter of its part.
#[derive(Clone, Debug)]
pub(crate) struct Binding {
    /// The index and the width of that parameter in the part.
    pub index: usize,
    pub width: u32,
    /// Over the parameters of the system.
    pub value: Formula,
}

/// An output of an instance.
#[derive(Clone, Debug)]
pub(crate) struct InstancePort {
    pub instance: usize,
    pub width: u32,
    /// In terms of the part's own inputs.
    pub follows: Dependence,
}

/// The inputs of a machine that a signal follows within a cycle, through gates alone.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Dependence {
    /// A bit for each input signal.
    pub inputs: Bits,
    /// Whether it shows something else in a cycle in which the machine does not step.
    pub enable: bool,
}

impl Instance {
    pub(crate) fn terms(&self) -> impl Iterator<Item = &Term> {
        self.inputs.iter().chain(&self.enable).chain(&self.reset)
    }
}

impl Dependence {
    pub(crate) fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub(super) fn add(&mut self, other: &Self) {
        self.inputs |= &other.inputs;
        self.enable |= other.enable;
    }
}
