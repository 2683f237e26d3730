//! The set of states that an NFA is in, closed under ε-moves.

use super::{Nfa, StateId, Symbol};

#[derive(Clone)]
pub(crate) struct StateSet<'a> {
    nfa: &'a Nfa,
    /// Sorted.
    members: Vec<StateId>,
    /// Scratch space, all false between calls.
    seen: Vec<bool>,
}

impl<'a> StateSet<'a> {
    /// The set before any input.
    pub(crate) fn start(nfa: &'a Nfa) -> Self {
        let mut set = Self { nfa, members: Vec::new(), seen: vec![false; nfa.len()] };
        set.become_closure_of(&nfa.starts);
        set
    }

    pub(crate) fn members(&self) -> &[StateId] {
        &self.members
    }

    /// The patterns that some member accepts, ascending.
    pub(crate) fn accepted(&self) -> Vec<u32> {
        let of = |&state: &StateId| self.nfa.accepts.of(state);
        let mut patterns: Vec<u32> = self.members.iter().flat_map(of).copied().collect();
        patterns.sort_unstable();
        patterns.dedup();
        patterns
    }

    /// Where the members go on `symbol`, before any ε-move.
    pub(crate) fn targets(&self, symbol: Symbol) -> Vec<StateId> {
        let moves = self.members.iter().flat_map(|&s| self.nfa.moves.of(s));
        let taken = moves.filter(|m| (m.first..=m.last).contains(&symbol));
        taken.map(|m| m.to).collect()
    }

    pub(crate) fn become_closure_of(&mut self, states: &[StateId]) {
        self.members.clear();
        self.add_unseen(states);
        let mut done = 0;
        while let Some(&state) = self.members.get(done) {
            done += 1;
            self.add_unseen(self.nfa.epsilon.of(state));
        }
        for state in &self.members {
            self.seen[state.index()] = false;
        }
        self.members.sort_unstable();
    }

    fn add_unseen(&mut self, states: &[StateId]) {
        for &state in states {
            if !std::mem::replace(&mut self.seen[state.index()], true) {
                self.members.push(state);
            }
        }
    }
}
