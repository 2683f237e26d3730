//! The theory: NFAs and DFAs over named symbols, one operation a file.
//!
//! Nothing here knows of hardware or of files.

mod adjacency;
mod alphabet;
mod classes;
mod closure;
mod determinize;
mod dfa;
mod direct;
mod distinguish;
mod fingerprint;
mod finite;
mod homomorphism;
mod known;
mod limits;
mod minimize;
mod nfa;
mod partition;
mod paths;
mod product;

mod remove_epsilon;
mod search;
mod state_set;
mod subsets;
mod two_way;

pub(crate) use adjacency::Adjacency;
pub(crate) use alphabet::{Alphabet, Symbol};
pub(crate) use dfa::{Dfa, trap_name};
pub(crate) use direct::Direct;
pub(crate) use fingerprint::{MIN_FINGERPRINTED, fingerprints};
pub(crate) use limits::MAX_MOVES;
pub(crate) use nfa::{Nfa, NfaBuilder, fresh_name, make_distinct};
pub(crate) use partition::Partition;
pub(crate) use paths::{Paths, reachable};
pub(crate) use state_set::StateSet;
pub(crate) use subsets::Subsets;
pub(crate) use two_way::{Cell, Direction, TwoWay};

/// A state's index in its automaton or machine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct StateId(u32);

impl StateId {
    /// The entry of a table that has no target.
    const NONE: Self = Self(u32::MAX);

    #[inline]
    pub(crate) fn new(index: usize) -> Self {
        debug_assert!(index < u32::MAX as usize);
        Self(index as u32)
    }

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }

    /// The first `count` states.
    pub(crate) fn all(count: usize) -> impl DoubleEndedIterator<Item = Self> + Clone {
        (0..count).map(Self::new)
    }

    /// The target in an entry of a table, if it has one.
    fn present(self) -> Option<Self> {
        (self != Self::NONE).then_some(self)
    }
}
