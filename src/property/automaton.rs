//! Nondeterministic automata whose edges are guards, and the regular operations on them.
//!
//! A match ends on an edge and not in a state, since it ends within the cycle that the edge reads.
//!
//! An edge whose guard never holds is kept. The standard asks whether an attempt could still succeed
//! if every condition were true from now on, even `0`, and only the edges can answer that.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use super::Range;
use crate::automata::{Adjacency, Partition, StateId};
use crate::base::{Error, Result};
use crate::logic::{BddId, BddStore};

/// Each state may become a flip-flop.
pub(super) const MAX_STATES: usize = 20_000;
const MAX_EDGES: usize = 400_000;

/// Merging takes a round for each state of the longest chain, so a larger automaton stays as it is.
pub(super) const MAX_MERGED_STATES: usize = 600;

/// A bit for each counter.
pub(super) type Counters = u64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Edge {
    /// `None` ends a match.
    pub to: Option<usize>,
    /// The counters of the target that begin at 0. Its others go on from the source's.
    pub restarts: Counters,
    pub guard: BddId,
}

#[derive(Clone, Debug, Default)]
pub(super) struct State {
    pub edges: Vec<Edge>,
    /// Those that run here. Each stops at its last cycle.
    pub counters: Counters,
}

#[derive(Clone, Debug)]
pub(super) struct Automaton {
    pub states: Vec<State>,
    pub start: usize,
    pub matches_empty: bool,
}

pub(super) fn too_large() -> Error {
    Error::limit(format!(
        "the property needs more than {MAX_STATES} states or {MAX_EDGES} transitions"
    ))
    .help("use smaller counts, or split it into several properties")
}

impl Edge {
    pub(super) fn new(guard: BddId, to: Option<usize>) -> Self {
        Self { to, restarts: 0, guard }
    }
}

impl Automaton {
    /// It has no match, or only the one of no cycles.
    pub(super) fn without_cycles(matches_empty: bool) -> Self {
        Self { states: vec![State::default()], start: 0, matches_empty }
    }

    pub(super) fn of_guard(guard: BddId) -> Self {
        let state = State { edges: vec![Edge::new(guard, None)], counters: 0 };
        Self { states: vec![state], start: 0, matches_empty: false }
    }

    /// Each edge, with its source.
    pub(super) fn edges(&self) -> impl Iterator<Item = (usize, &Edge)> + Clone {
        let states = self.states.iter().enumerate();
        states.flat_map(|(from, state)| state.edges.iter().map(move |edge| (from, edge)))
    }

    /// The counters that go on along `edge`.
    pub(super) fn continued(&self, edge: &Edge) -> Counters {
        edge.to.map_or(0, |to| self.states[to].counters & !edge.restarts)
    }

    fn validate_size(&self) -> Result<()> {
        let edges: usize = self.states.iter().map(|state| state.edges.len()).sum();
        if self.states.len() > MAX_STATES || edges > MAX_EDGES { Err(too_large()) } else { Ok(()) }
    }

    /// Adds the states of `other`, and returns the place of its start.
    pub(super) fn append(&mut self, other: &Self) -> usize {
        let offset = self.states.len();
        let moved = |edge: &Edge| Edge { to: edge.to.map(|to| to + offset), ..*edge };
        self.states.extend(other.states.iter().map(|state| State {
            edges: state.edges.iter().map(moved).collect(),
            counters: state.counters,
        }));
        other.start + offset
    }

    /// Gives it a new start, which does what all of `states` do.
    fn start_in(&mut self, states: &[usize]) {
        let edges = states.iter().flat_map(|&state| self.states[state].edges.clone()).collect();
        self.states.push(State { edges, counters: 0 });
        self.start = self.states.len() - 1;
    }

    /// Lets each match that ends in one of `states` go on in `next`, and also end if it `may_end`.
    fn continue_in(&mut self, states: std::ops::Range<usize>, next: usize, may_end: bool) {
        let restarts = self.states[next].counters;
        for State { edges, .. } in &mut self.states[states] {
            let ending = Vec::from_iter(edges.extract_if(.., |edge| edge.to.is_none()));
            edges.extend(ending.iter().map(|edge| Edge { to: Some(next), restarts, ..*edge }));
            edges.extend(ending.into_iter().filter(|_| may_end));
        }
    }

    pub(super) fn or(mut self, other: &Self) -> Result<Self> {
        let other_start = self.append(other);
        self.start_in(&[self.start, other_start]);
        self.matches_empty |= other.matches_empty;
        self.trimmed()
    }

    /// `self ##1 next`. If the start of `next` has a counter, `self` must not match the empty run.
    pub(super) fn then(mut self, next: &Self) -> Result<Self> {
        let own = 0..self.states.len();
        let next_start = self.append(next);
        self.continue_in(own, next_start, next.matches_empty);
        if self.matches_empty {
            self.start_in(&[self.start, next_start]);
        }
        self.matches_empty &= next.matches_empty;
        self.trimmed()
    }

    /// `self ##0 next`.
    pub(super) fn fused(mut self, next: &Self, bdds: &mut BddStore) -> Result<Self> {
        let own = 0..self.states.len();
        let next_start = self.append(next);
        let firsts = self.states[next_start].edges.clone();
        if own.len() * firsts.len() > MAX_EDGES {
            return Err(too_large());
        }
        for State { edges, .. } in &mut self.states[own] {
            let ending = Vec::from_iter(edges.extract_if(.., |edge| edge.to.is_none()));
            let ends = bdds.union(&Vec::from_iter(ending.iter().map(|edge| edge.guard)))?;
            for first in firsts.iter().filter(|_| !ending.is_empty()) {
                edges.push(Edge { guard: bdds.and(ends, first.guard)?, ..*first });
            }
        }
        self.matches_empty = false;
        self.trimmed()
    }

    /// `self[*m:n]`, with a copy of the states for each repetition.
    pub(super) fn repeated(&self, range: Range) -> Result<Self> {
        let min = if self.matches_empty { 0 } else { range.min };
        let copies = range.max.unwrap_or(min.max(1));
        let size = [(self.states.len(), MAX_STATES), (self.edges().count(), MAX_EDGES)];
        if size.iter().any(|&(own, limit)| copies.saturating_mul(own as u64) > limit as u64) {
            return Err(too_large());
        } else if copies == 0 {
            return Ok(Self::without_cycles(true));
        }
        let mut all = Self { matches_empty: min == 0, ..self.clone() };
        let (mut last, mut last_start) = (0..all.states.len(), all.start);
        for done in 1..copies {
            last_start = all.append(self);
            all.continue_in(last.clone(), last_start, done >= min);
            last = last.end..all.states.len();
        }
        if range.max.is_none() {
            all.continue_in(last, last_start, true);
        }
        all.trimmed()
    }

    /// The product automaton. Neither may have a counter.
    pub(super) fn intersect(&self, other: &Self, bdds: &mut BddStore) -> Result<Self> {
        let mut pairs = IndexSet::<_, FxBuildHasher>::from_iter([(self.start, other.start)]);
        let (mut states, mut work) = (Vec::new(), 0);
        while let Some(&(left, right)) = pairs.get_index(states.len()) {
            let [left, right] = [&self.states[left].edges, &other.states[right].edges];
            work += left.len() * right.len();
            if work > 4 * MAX_EDGES {
                return Err(too_large());
            }
            let mut edges = Vec::new();
            for (a, b) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b))) {
                if a.to.is_some() == b.to.is_some() {
                    let to = a.to.zip(b.to).map(|pair| pairs.insert_full(pair).0);
                    edges.push(Edge::new(bdds.and(a.guard, b.guard)?, to));
                }
            }
            states.push(State { edges, counters: 0 });
        }
        let matches_empty = self.matches_empty && other.matches_empty;
        Self { states, start: 0, matches_empty }.trimmed()
    }

    /// Gives each edge the guard that `change` makes of its source and of the edge.
    pub(super) fn change_guards(
        &mut self,
        mut change: impl FnMut(usize, &Edge) -> Result<BddId>,
    ) -> Result<()> {
        for (from, state) in self.states.iter_mut().enumerate() {
            for edge in &mut state.edges {
                edge.guard = change(from, edge)?;
            }
        }
        Ok(())
    }

    /// Only the states on the way from the start to the end of a match. The start comes first.
    pub(super) fn trimmed(self) -> Result<Self> {
        let backwards = self
            .edges()
            .filter_map(|(from, edge)| Some((StateId::new(edge.to?), StateId::new(from))));
        let ending = self.edges().filter(|(_, edge)| edge.to.is_none());
        let ending = ending.map(|(from, _)| StateId::new(from));
        let is_live = Adjacency::new(self.states.len(), backwards).reach(ending);
        let trimmed = self.renumbered(|state| is_live[state].then_some(state));
        trimmed.validate_size()?;
        Ok(trimmed)
    }

    /// The states that the start reaches, where each edge leads to the stand-in of its target.
    fn renumbered(&self, stand_in: impl Fn(usize) -> Option<usize>) -> Self {
        let first = stand_in(self.start).unwrap_or(self.start);
        let mut found = IndexSet::<_, FxBuildHasher>::from_iter([first]);
        let mut states = Vec::new();
        while let Some(&state) = found.get_index(states.len()) {
            let moved = |edge: &Edge| match edge.to {
                Some(to) => Some(Edge { to: Some(found.insert_full(stand_in(to)?).0), ..*edge }),
                None => Some(*edge),
            };
            let State { edges, counters } = &self.states[state];
            let edges = IndexSet::<_, FxBuildHasher>::from_iter(edges.iter().filter_map(moved));
            states.push(State { edges: edges.into_iter().collect(), counters: *counters });
        }
        Self { states, start: 0, matches_empty: self.matches_empty }
    }

    /// With one state for each class of bisimilar states, and one edge for each target. For a
    /// deterministic automaton this is Moore's minimization.
    pub(super) fn merged(&self, bdds: &mut BddStore) -> Result<Self> {
        let mut leaders = Vec::from_iter(0..self.states.len());
        if self.states.len() <= MAX_MERGED_STATES {
            leaders.fill(0);
            loop {
                let mut known = IndexSet::<_, FxBuildHasher>::default();
                let mut keys = Vec::new();
                for (state, &leader) in self.states.iter().zip(&leaders) {
                    let mut edges = bundled(&state.edges, |to| leaders[to], bdds)?;
                    edges.sort_unstable();
                    keys.push(known.insert_full((leader, state.counters, edges)).0);
                }
                let finer = Partition::by_key(&keys).leaders();
                let finer = Vec::from_iter(finer.into_iter().map(StateId::index));
                if std::mem::replace(&mut leaders, finer) == leaders {
                    break;
                }
            }
        }
        let mut merged = self.renumbered(|state| Some(leaders[state]));
        for state in &mut merged.states {
            state.edges = bundled(&state.edges, |to| to, bdds)?;
        }
        Ok(merged)
    }
}

/// One edge for all those that do the same, once their targets are renamed.
fn bundled(
    edges: &[Edge],
    rename: impl Fn(usize) -> usize,
    bdds: &mut BddStore,
) -> Result<Vec<Edge>> {
    let mut guards = IndexMap::<_, BddId, FxBuildHasher>::default();
    for edge in edges {
        let guard = guards.entry((edge.to.map(&rename), edge.restarts)).or_default();
        *guard = bdds.or(*guard, edge.guard)?;
    }
    Ok(guards.into_iter().map(|((to, restarts), guard)| Edge { to, restarts, guard }).collect())
}
