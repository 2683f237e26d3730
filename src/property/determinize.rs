//! The subset construction, over guards and counters. It stops at the first match.
//!
//! That one construction gives `first_match`, the machine that follows one obligation, and the
//! checker of all attempts together. The states of a subset that share a counter share its value.

use std::collections::BTreeMap;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use super::automaton::{Automaton, Counters, Edge, State, too_large};
use super::counting::{Dominant, Known, Obstacle};
use super::letters::Letters;
use crate::logic::BddId;

/// For each state that may be made, so many of the original's edges may be looked at.
const WORK_PER_STATE: usize = 200;

/// A target, and the counters that restart on the way there.
type Move = (usize, Counters);

impl Automaton {
    /// The deterministic automaton, and for each of its states those that it stands for. It has no
    /// edge where all ways die out. `known` is empty, or has an entry for each state.
    pub(super) fn determinized(
        &self,
        known: &[Known],
        max_states: usize,
        letters: &mut Letters,
    ) -> Result<(Self, Vec<Vec<usize>>), Obstacle> {
        let mut subsets = IndexSet::<_, FxBuildHasher>::from_iter([vec![self.start]]);
        let (mut states, mut work) = (Vec::new(), 0);
        while let Some(subset) = subsets.get_index(states.len()).cloned() {
            let given = subset.iter().filter_map(|&state| known.get(state)).flatten();
            let given = IndexSet::<_, FxBuildHasher>::from_iter(given);
            let mut ends = BddId::FALSE;
            let mut moves = IndexMap::<BddId, Vec<Move>, FxBuildHasher>::default();
            for edge in subset.iter().flat_map(|&state| &self.states[state].edges) {
                let assume = |guard, &&(test, level): &_| letters.assuming(guard, test, level);
                let guard = given.iter().try_fold(edge.guard, assume)?;
                match edge.to {
                    Some(to) => moves.entry(guard).or_default().push((to, edge.restarts)),
                    None => ends = letters.bdds.or(ends, guard)?,
                }
                work += 1;
            }
            // The letters are split into classes, each with the moves that it allows.
            let mut classes = vec![(letters.bdds.not(ends)?, Vec::new())];
            for (&guard, own) in &moves {
                let mut split = Vec::new();
                for (class, taken) in classes {
                    work += 1 + taken.len() / 8;
                    split.push((letters.bdds.and(class, guard)?, [&taken[..], own].concat()));
                    split.push((letters.bdds.minus(class, guard)?, taken));
                }
                split.retain(|(class, _)| !class.is_empty());
                classes = split;
                if work > WORK_PER_STATE * max_states || classes.len() > max_states {
                    return Err(too_large().into());
                }
            }
            let mut edges = Vec::from_iter((!ends.is_empty()).then(|| Edge::new(ends, None)));
            for (guard, taken) in classes.into_iter().filter(|(_, taken)| !taken.is_empty()) {
                let (targets, restarts) = self.settled(taken, letters)?;
                edges.push(Edge { to: Some(subsets.insert_full(targets).0), restarts, guard });
            }
            if subsets.len() > max_states {
                return Err(too_large().into());
            }
            let counters = subset.iter().fold(0, |all, &state| all | self.states[state].counters);
            states.push(State { edges, counters });
        }
        Ok((Self { states, start: 0, matches_empty: false }, subsets.into_iter().collect()))
    }

    /// The targets of `moves` and the counters that restart, with one value for each counter.
    fn settled(
        &self,
        moves: Vec<Move>,
        letters: &mut Letters,
    ) -> Result<(Vec<usize>, Counters), Obstacle> {
        let collision = |counters: Counters| Obstacle::Collision(counters.ilog2() as usize);
        let mut targets = BTreeMap::new();
        for (to, restarts) in moves {
            let kept = targets.entry(to).or_insert(restarts);
            if *kept != restarts {
                *kept = match self.dominant(to, letters)?.ok_or(collision(*kept ^ restarts))? {
                    Dominant::Older => 0,
                    Dominant::Younger => self.states[to].counters,
                };
            }
        }
        let (mut restarted, mut continued) = (0, 0);
        for (&to, restarts) in &targets {
            restarted |= restarts;
            continued |= self.states[to].counters & !restarts;
        }
        match restarted & continued {
            0 => Ok((targets.into_keys().collect(), restarted)),
            both => Err(collision(both)),
        }
    }
}
