//! The subset construction, over the reachable sets only.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::{Dfa, Nfa, StateId, StateSet, too_many_states};
use crate::{Error, Result};

/// The most members that all subsets together may have: 512 MiB of them.
const MAX_MEMBERS: usize = 1 << 27;

/// The set of NFA states behind each DFA state.
pub(crate) struct Subsets {
    members: Vec<StateId>,
    offsets: Vec<usize>,
}

impl Subsets {
    pub(crate) fn of(&self, state: StateId) -> &[StateId] {
        &self.members[self.offsets[state.index()]..self.offsets[state.index() + 1]]
    }
}

struct Construction {
    dfa: Dfa,
    subsets: Subsets,
    known: HashTable<StateId>,
    max_states: usize,
}

impl Construction {
    /// The DFA state for `set`, added if it is new.
    fn state_for(&mut self, set: &StateSet<'_>) -> Result<StateId> {
        let hash = FxBuildHasher.hash_one(set.members());
        let subsets = &mut self.subsets;
        if let Some(&state) = self.known.find(hash, |&s| subsets.of(s) == set.members()) {
            return Ok(state);
        }
        if self.dfa.len() >= self.max_states {
            return Err(too_many_states("the subset construction", self.max_states));
        }
        if subsets.members.len() + set.members().len() > MAX_MEMBERS {
            return Err(Error::new(format!(
                "the subset construction needs sets with more than {MAX_MEMBERS} members in all"
            ))
            .help("simplify the source"));
        }
        let state = self.dfa.add_state(set.accepted())?;
        subsets.members.extend(set.members());
        subsets.offsets.push(subsets.members.len());
        let rehash = |&state: &StateId| FxBuildHasher.hash_one(subsets.of(state));
        self.known.insert_unique(hash, state, rehash);
        Ok(state)
    }
}

impl Nfa {
    /// A DFA for the same language, in standard numbering. The empty set is a missing transition.
    pub(crate) fn determinize(&self, max_states: usize) -> Result<(Dfa, Subsets)> {
        let mut work = Construction {
            dfa: Dfa::empty_like(self),
            subsets: Subsets { members: Vec::new(), offsets: vec![0] },
            known: HashTable::new(),
            max_states,
        };
        let mut set = StateSet::start(self);
        work.state_for(&set)?;
        let mut targets = vec![Vec::new(); work.dfa.classes.len()];
        let mut done = 0;
        while done < work.dfa.len() {
            let from = StateId::new(done);
            done += 1;
            let classes = &work.dfa.classes;
            for m in work.subsets.of(from).iter().flat_map(|&s| self.moves.of(s)) {
                for list in &mut targets[classes.of(m.first)..=classes.of(m.last)] {
                    list.push(m.to);
                }
            }
            for (class, list) in targets.iter_mut().enumerate() {
                if !list.is_empty() {
                    set.become_closure_of(list);
                    list.clear();
                    work.dfa.row_mut(from)[class] = work.state_for(&set)?;
                }
            }
        }
        Ok((work.dfa, work.subsets))
    }
}
