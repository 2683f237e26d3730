//! The theory: NFAs and DFAs over named symbols, one operation a file.
//!
//! Nothing here knows of hardware or of files.

mod adjacency;
mod alphabet;
mod classes;
mod determinize;
mod dfa;
mod minimize;
mod nfa;
mod partition;
mod paths;
mod state_set;

pub(crate) use adjacency::Adjacency;
pub(crate) use alphabet::{Alphabet, Symbol};
pub(crate) use dfa::{Dfa, trap_name};
pub(crate) use nfa::{Nfa, NfaBuilder};
pub(crate) use partition::Partition;
pub(crate) use paths::Paths;
pub(crate) use state_set::StateSet;

use crate::Error;

/// A state's place in its automaton or machine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct StateId(u32);

impl StateId {
    /// The entry of a table that has no target.
    const NONE: Self = Self(u32::MAX);

    pub(crate) fn new(index: usize) -> Self {
        debug_assert!(index < u32::MAX as usize);
        Self(index as u32)
    }

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }

    /// The first `count` states.
    pub(crate) fn all(count: usize) -> impl DoubleEndedIterator<Item = Self> + Clone {
        (0..count).map(Self::new)
    }
}

/// The error for a construction that passed the limit on states.
pub(crate) fn too_many_states(what: &str, max_states: usize) -> Error {
    Error::new(format!("{what} needs more than {max_states} states"))
        .help("raise the limit with `--max-states`, or simplify the source")
}
