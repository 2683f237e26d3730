//! ε-removal, as textbooks do it: the states stay, and each move takes the ε-moves on both sides.

use super::limits::max_steps;
use super::{Adjacency, Nfa, NfaBuilder, StateId, StateSet};
use crate::base::{Result, too_many_steps};

const STAGE: &str = "ε-removal";

impl Nfa {
    /// An NFA with the same states and language, and no ε-moves.
    ///
    /// A state goes on a symbol to the closure of where its closure goes. Every set that is
    /// reached is then closed, so only a start state has to take over its closure's acceptance.
    pub(crate) fn without_epsilon(&self, max_states: usize) -> Result<Self> {
        let mut builder = NfaBuilder::named(self.names.clone());
        builder.states = self.len();
        builder.starts.clone_from(&self.starts);
        let shortened = self.with_short_cuts();
        let (mut before, mut after) = (StateSet::start(&shortened), StateSet::start(self));
        let mut steps = 0;
        for from in self.states() {
            steps += 4 * before.become_closure_of(&[from]);
            let is_start = self.starts.binary_search(&from).is_ok();
            let accepted =
                if is_start { before.accepted() } else { self.accepts.of(from).to_vec() };
            accepted.into_iter().for_each(|pattern| builder.accept(from, pattern));
            let mut moves = Vec::from_iter(before.members().iter().flat_map(|&s| self.moves.of(s)));
            moves.sort_unstable();
            for alike in moves.chunk_by(|a, b| (a.first, a.last) == (b.first, b.last)) {
                steps += 4 * after.become_closure_of(&Vec::from_iter(alike.iter().map(|m| m.to)));
                for &to in after.members() {
                    builder.add_move(from, alike[0].first, alike[0].last, to);
                }
                builder.check_size(STAGE, usize::MAX)?;
            }
            if steps > max_steps(max_states) {
                return Err(too_many_steps(STAGE, max_steps(max_states)));
            }
        }
        Ok(builder.finish(self.alphabet.clone(), self.patterns))
    }

    /// A copy whose ε-moves jump over the states that do nothing but pass one on, so that the
    /// closures along a chain do not each walk the rest of it.
    fn with_short_cuts(&self) -> Self {
        let mut ends: Vec<Option<StateId>> = vec![None; self.len()];
        let mut chain = Vec::new();
        for mut state in self.states() {
            while let (None, &[next], []) =
                (ends[state.index()], self.epsilon.of(state), self.moves.of(state))
                && !self.is_accepting(state)
            {
                // Marked at once, so that a cycle ends where it closes.
                ends[state.index()] = Some(state);
                chain.push(std::mem::replace(&mut state, next));
            }
            let end = ends[state.index()].unwrap_or(state);
            chain.drain(..).for_each(|passed| ends[passed.index()] = Some(end));
        }
        let jumps = self.epsilon.pairs().map(|(from, to)| (from, ends[to.index()].unwrap_or(to)));
        let mut copy = self.clone();
        copy.epsilon = Adjacency::new(self.len(), jumps);
        copy
    }
}
