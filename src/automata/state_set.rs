//! The set of states that an NFA is in, closed under ε-moves.

use super::{Nfa, StateId, Symbol};

#[derive(Clone)]
pub(crate) struct StateSet<'a> {
    nfa: &'a Nfa,
    /// In the order in which they were found.
    members: Vec<StateId>,
    is_member: Vec<bool>,
}

impl<'a> StateSet<'a> {
    /// The set before any input.
    pub(crate) fn start(nfa: &'a Nfa) -> Self {
        let mut set = Self { nfa, members: Vec::new(), is_member: vec![false; nfa.len()] };
        set.become_closure_of(&nfa.starts);
        set
    }

    /// The members, in no particular order.
    pub(crate) fn members(&self) -> &[StateId] {
        &self.members
    }

    /// Whether the distinct `states` are exactly the members.
    pub(super) fn is(&self, states: &[StateId]) -> bool {
        states.len() == self.members.len() && states.iter().all(|s| self.is_member[s.index()])
    }

    /// The patterns that some member accepts, ascending.
    pub(crate) fn accepted(&self) -> Vec<u32> {
        let mut patterns = Vec::new();
        self.nfa.collect_accepted(self.members.iter().copied(), &mut patterns);
        patterns
    }

    /// Where `symbol` leads, before any ε-move.
    pub(crate) fn targets(&self, symbol: Symbol) -> Vec<StateId> {
        let nfa = self.nfa;
        let after = |set: &Self| {
            let moves = set.members.iter().flat_map(|&s| nfa.moves.of(s));
            moves.filter(|m| (m.first..=m.last).contains(&symbol)).map(|m| m.to).collect()
        };
        match &nfa.restarts {
            Some(restarts) if self.members.iter().any(|&s| nfa.is_accepting(s)) => {
                let mut fresh = self.clone();
                fresh.become_closure_of(restarts);
                after(&fresh)
            }
            _ => after(self),
        }
    }

    /// Returns the number of states that it looked at, as a measure of its work.
    pub(crate) fn become_closure_of(&mut self, states: &[StateId]) -> usize {
        for state in self.members.drain(..) {
            self.is_member[state.index()] = false;
        }
        self.include(states);
        let (mut done, mut steps) = (0, states.len());
        let epsilon = &self.nfa.epsilon;
        while let Some(&state) = self.members.get(done).filter(|_| !epsilon.all().is_empty()) {
            done += 1;
            steps += epsilon.of(state).len();
            self.include(epsilon.of(state));
        }
        steps
    }

    fn include(&mut self, states: &[StateId]) {
        for &state in states {
            if !std::mem::replace(&mut self.is_member[state.index()], true) {
                self.members.push(state);
            }
        }
    }
}
