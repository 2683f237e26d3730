//! When one counter can serve all attempts that are in a long wait.
//!
//! In general each attempt has a count of its own, and only a chain of states can hold them all. But
//! often the oldest attempt decides, as with a deadline, or the youngest does, as with a minimum
//! duration, or two can never be in the wait together.

use super::automaton::{Automaton, Counters, Edge};
use super::letters::Letters;
use super::{Atoms, Test};
use crate::base::{Error, Result};
use crate::logic::BddId;

/// Why a construction did not succeed.
pub(super) enum Obstacle {
    /// This counter would have to hold two counts at once.
    Collision(usize),
    Error(Error),
}

impl From<Error> for Obstacle {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

/// Of two attempts in one state, the one that ends a match no later than the other does.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dominant {
    Older,
    Younger,
}

/// The levels that some atoms are known to have.
pub(super) type Known = Vec<(Test, bool)>;

pub(super) fn members(counters: Counters) -> impl Iterator<Item = usize> {
    (0..Counters::BITS as usize).filter(move |counter| counters >> counter & 1 == 1)
}

impl Automaton {
    /// For a state with one counter. Only the first match may matter to the caller.
    pub(super) fn dominant(&self, state: usize, letters: &mut Letters) -> Result<Option<Dominant>> {
        let own = &self.states[state];
        let is_stay = |edge: &Edge| edge.to == Some(state) && edge.restarts == 0;
        let hands_on = |edge: &Edge| !is_stay(edge) && self.continued(edge) != 0;
        if !own.counters.is_power_of_two() || own.edges.iter().any(hands_on) {
            return Ok(None);
        }
        let over = Test::Over(own.counters.ilog2() as usize);
        let moves = letters.bdds.union(&Vec::from_iter(own.edges.iter().map(|edge| edge.guard)))?;
        // The two differ only in the cycle in which the older one's count is over.
        'candidates: for (dominant, is_over) in
            [(Dominant::Older, true), (Dominant::Younger, false)]
        {
            for edge in &own.edges {
                let mut answers = BddId::FALSE;
                for answer in &own.edges {
                    let is_as_good = match answer.to {
                        None => true,
                        _ if (answer.to, answer.restarts) == (edge.to, edge.restarts) => true,
                        Some(other) => is_stay(edge) && self.ends_on(other, moves, letters)?,
                    };
                    if is_as_good {
                        answers = letters.bdds.or(answers, answer.guard)?;
                    }
                }
                let taken = letters.assuming(edge.guard, over, !is_over)?;
                let answered = letters.assuming(answers, over, is_over)?;
                if !letters.implies(taken, answered)? {
                    continue 'candidates;
                }
            }
            return Ok(Some(dominant));
        }
        Ok(None)
    }

    /// Whether `state` has no counter, and ends a match on all of `guard`.
    fn ends_on(&self, state: usize, guard: BddId, letters: &mut Letters) -> Result<bool> {
        let ending = self.states[state].edges.iter().filter(|edge| edge.to.is_none());
        let ends = letters.bdds.union(&Vec::from_iter(ending.map(|edge| edge.guard)))?;
        Ok(self.states[state].counters == 0 && letters.implies(guard, ends)?)
    }

    /// For each state, what the edges into it say about the atoms that look one cycle back. So
    /// `$rose(a)` is known not to hold while an attempt waits with `a` at 1.
    pub(super) fn known_atoms(&self, atoms: &Atoms, letters: &mut Letters) -> Result<Vec<Known>> {
        let mut entering = vec![BddId::FALSE; self.states.len()];
        entering[self.start] = BddId::TRUE;
        for (to, guard) in self.edges().filter_map(|(_, edge)| Some((edge.to?, edge.guard))) {
            entering[to] = letters.bdds.or(entering[to], guard)?;
        }
        let mut known = vec![Known::new(); self.states.len()];
        for (atom, condition) in &atoms.delayed {
            let holds = letters.guard(condition)?;
            let cases = [(true, holds), (false, letters.bdds.not(holds)?)];
            for state in (0..self.states.len()).filter(|&state| state != self.start) {
                for (level, guard) in cases {
                    if letters.implies(entering[state], guard)? {
                        known[state].push((Test::Atom(*atom), level));
                    }
                }
            }
        }
        Ok(known)
    }

    /// Which attempt keeps `counter` when one begins to count while another goes on. If that never
    /// happens, either will do.
    pub(super) fn keeper(
        &self,
        counter: usize,
        known: &[Known],
        letters: &mut Letters,
    ) -> std::result::Result<Dominant, Obstacle> {
        let [mut restarting, mut continuing] = [BddId::FALSE; 2];
        for (from, edge) in self.edges() {
            let set = match [edge.restarts, self.continued(edge)].map(|set| set >> counter & 1) {
                [1, _] => &mut restarting,
                [_, 1] => &mut continuing,
                _ => continue,
            };
            let given = known[from].iter().map(|&(test, level)| (letters.variable(test), level));
            let given = letters.bdds.of_product(Vec::from_iter(given))?;
            let taken = letters.bdds.and(given, edge.guard)?;
            *set = letters.bdds.or(*set, taken)?;
        }
        if letters.bdds.and(restarting, continuing)?.is_empty() {
            return Ok(Dominant::Older);
        }
        let users =
            (0..self.states.len()).filter(|&at| self.states[at].counters >> counter & 1 == 1);
        let dominant = match Vec::from_iter(users)[..] {
            [only] => self.dominant(only, letters)?,
            _ => None,
        };
        dominant.ok_or(Obstacle::Collision(counter))
    }

    /// Takes from each state the counters whose value nothing will read.
    pub(super) fn drop_idle_counters(&mut self, letters: &Letters) {
        let mut live = vec![0; self.states.len()];
        for (from, edge) in self.edges().filter(|&(from, _)| self.states[from].counters != 0) {
            let support = letters.bdds.support(edge.guard);
            let is_read =
                |&counter: &usize| support.contains(&letters.variable(Test::Over(counter)));
            let read = members(self.states[from].counters).filter(is_read);
            live[from] |= read.map(|counter| 1 << counter).sum::<Counters>();
        }
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (from, edge) in self.edges() {
                let needed = edge.to.map_or(0, |to| live[to]) & self.continued(edge);
                has_changed |= needed & !live[from] != 0;
                live[from] |= needed;
            }
        }
        for (state, &counters) in self.states.iter_mut().zip(&live) {
            state.counters = counters;
            for edge in &mut state.edges {
                edge.restarts &= edge.to.map_or(0, |to| live[to]);
            }
        }
    }
}
