//! An NFA made ready for a flip-flop a state: no ε-moves, and no useless states.
//!
//! States with the same past or the same future are merged, by backward and forward bisimulation.
//! Exact minimization of an NFA is PSPACE-complete, and this already joins the common prefixes and
//! suffixes of rules.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::automata::{MAX_MOVES, StateId, StateSet};
use crate::base::{Result, too_large};
use crate::machine::{CodeSet, NfaMachine};

/// Merging is given up after this many steps: a long chain takes quadratic time, and gains nothing.
const MAX_MERGING_WORK: usize = 5_000_000;

/// The index of a set of codes in [`Positions::labels`].
pub(super) type Label = usize;

#[derive(Clone, Default)]
pub(super) struct Position {
    /// The first state of the NFA that it stands for.
    pub state: StateId,
    pub is_start: bool,
    /// The patterns that accept here, ascending.
    pub accepts: Vec<u32>,
    /// The positions that it leads to, each on which codes.
    pub arrows: Vec<(usize, Label)>,
    /// The codes that lead here straight after a match, where matches may not overlap.
    pub after_match: Option<Label>,
}

pub(super) struct Positions {
    pub all: Vec<Position>,
    pub labels: IndexSet<CodeSet, FxBuildHasher>,
}

impl Positions {
    /// Only a start state, or one that a symbol leads to, is ever stored. It stands for its closure.
    pub(super) fn new(machine: &NfaMachine) -> Result<Self> {
        let nfa = &machine.nfa;
        let mut positions = Self { all: Vec::new(), labels: IndexSet::default() };
        let mut states: IndexSet<StateId, FxBuildHasher> =
            nfa.starts.iter().copied().filter(|s| machine.live[s.index()]).collect();
        let starts = states.len();
        let mut closure = StateSet::start(nfa);
        let mut work = 0;
        let mut follow = |from: &[StateId],
                          states: &mut IndexSet<_, _>,
                          labels: &mut IndexSet<_, _>| {
            work += closure.become_closure_of(from);
            let mut ranges = BTreeMap::<StateId, Vec<(u64, u64)>>::new();
            for m in closure
                .members()
                .iter()
                .flat_map(|&s| nfa.moves.of(s))
                .filter(|m| machine.live[m.to.index()])
            {
                ranges.entry(m.to).or_default().extend(machine.coding().ranges(m.first, m.last));
                work += 1;
            }
            if work > MAX_MOVES {
                return Err(too_large("the NFA without its ε-moves", MAX_MOVES, "transitions"));
            }
            let arrow = |(to, ranges)| {
                (
                    states.insert_full(to).0,
                    labels.insert_full(CodeSet::from_iter::<Vec<_>>(ranges)).0,
                )
            };
            Ok((ranges.into_iter().map(arrow).collect::<Vec<(usize, Label)>>(), closure.accepted()))
        };
        let restarts = nfa
            .restarts
            .as_ref()
            .map(|restarts| follow(restarts, &mut states, &mut positions.labels))
            .transpose()?;
        while let Some(&state) = states.get_index(positions.all.len()) {
            let (arrows, accepts) = follow(&[state], &mut states, &mut positions.labels)?;
            positions.all.push(Position {
                state,
                is_start: positions.all.len() < starts,
                accepts,
                arrows,
                after_match: None,
            });
        }
        for (to, label) in restarts.into_iter().flat_map(|(arrows, _)| arrows) {
            positions.all[to].after_match = Some(label);
        }
        Ok(positions)
    }

    /// For each position, those that lead to it, each on which codes.
    pub(super) fn sources(&self) -> Vec<Vec<(usize, Label)>> {
        let mut sources = vec![Vec::new(); self.all.len()];
        for (from, position) in self.all.iter().enumerate() {
            position.arrows.iter().for_each(|&(to, label)| sources[to].push((from, label)));
        }
        sources
    }

    /// For each position, whether it is active whatever the input, as the start of a search is.
    pub(super) fn always_active(&self, machine: &NfaMachine) -> Vec<bool> {
        let is_everything =
            |label: Label| self.labels[label].complement(machine.coding().width).is_empty();
        let is_constant = |(index, position): (usize, &Position)| {
            position.is_start
                && position.arrows.iter().any(|&(to, label)| to == index && is_everything(label))
                && (machine.nfa.restarts.is_none()
                    || position.after_match.is_some_and(is_everything))
        };
        self.all.iter().enumerate().map(is_constant).collect()
    }

    /// Whether on each code of `label`, a position with these `sources` is entered from all of `from`
    /// and from no other.
    pub(super) fn is_entered_just_from(
        &self,
        sources: &[(usize, Label)],
        label: Label,
        from: &[usize],
    ) -> bool {
        let codes = &self.labels[label];
        let met = sources.iter().filter(|source| self.labels[source.1].overlaps(codes));
        met.map(|&(at, own)| self.labels[own].includes(codes).then_some(at))
            .eq(from.iter().copied().map(Some))
    }

    /// Keeps the positions that are marked, with the moves between them. Returns their new indices.
    pub(super) fn retain(&mut self, is_kept: &[bool]) -> Vec<usize> {
        let count = |kept: &mut usize, &is_kept| {
            Some(std::mem::replace(kept, *kept + usize::from(is_kept)))
        };
        let indices = Vec::from_iter(is_kept.iter().scan(0, count));
        let mut marks = is_kept.iter();
        self.all.retain(|_| marks.next() == Some(&true));
        for Position { arrows, .. } in &mut self.all {
            arrows.retain(|&(to, _)| is_kept[to]);
            arrows.iter_mut().for_each(|(to, _)| *to = indices[*to]);
        }
        indices
    }

    /// Merges positions that are always active together, or that go on to accept the same words.
    pub(super) fn merge_alike(&mut self) {
        // It would be given up in its second round.
        if self.all.iter().map(|position| 1 + position.arrows.len()).sum::<usize>()
            > MAX_MERGING_WORK / 2
        {
            return;
        }
        loop {
            let before = self.all.len();
            let arrows: Vec<_> = self.all.iter().map(|position| position.arrows.clone()).collect();
            self.merge(&bisimilar(self.all.iter().map(|position| &position.accepts), &arrows));
            let beginnings =
                self.all.iter().map(|position| (position.is_start, position.after_match));
            self.merge(&bisimilar(beginnings, &self.sources()));
            if self.all.len() == before {
                return;
            }
        }
    }

    /// `blocks` gives each position's new index, numbered in order of first appearance.
    fn merge(&mut self, blocks: &[usize]) {
        let mut merged: Vec<Position> = Vec::new();
        for (position, &block) in std::mem::take(&mut self.all).into_iter().zip(blocks) {
            if block == merged.len() {
                merged.push(Position { state: position.state, ..Position::default() });
            }
            let into = &mut merged[block];
            into.is_start |= position.is_start;
            into.accepts.extend(position.accepts);
            into.arrows.extend(position.arrows.into_iter().map(|(to, label)| (blocks[to], label)));
            into.after_match = into
                .after_match
                .into_iter()
                .chain(position.after_match)
                .reduce(|a, b| self.union(a, b));
        }
        for position in &mut merged {
            position.accepts.sort_unstable();
            position.accepts.dedup();
            position.arrows.sort_unstable();
            position.arrows.dedup_by(|next, kept| {
                kept.1 = if next.0 == kept.0 { self.union(kept.1, next.1) } else { kept.1 };
                next.0 == kept.0
            });
        }
        self.all = merged;
    }

    fn union(&mut self, a: Label, b: Label) -> Label {
        if a == b {
            return a;
        }
        let both = self.labels[a].ranges().iter().chain(self.labels[b].ranges()).copied().collect();
        self.labels.insert_full(both).0
    }
}

/// The coarsest blocks whose members have equal `keys`, and links with equal labels into the same
/// blocks. They are numbered in order of first appearance.
fn bisimilar<K: std::hash::Hash + Eq>(
    keys: impl Iterator<Item = K>,
    links: &[Vec<(usize, Label)>],
) -> Vec<usize> {
    fn number<K: std::hash::Hash + Eq>(keys: impl Iterator<Item = K>) -> Vec<usize> {
        let mut known = FxHashMap::default();
        keys.map(|key| {
            let next = known.len();
            *known.entry(key).or_insert(next)
        })
        .collect()
    }
    let mut blocks = number(keys);
    let mut fresh = blocks.len();
    let mut undecided: Vec<usize> = (0..blocks.len()).collect();
    let mut work = 0;
    while work < MAX_MERGING_WORK {
        let signature = |&member: &usize| {
            let mut seen: Vec<(usize, Label)> =
                links[member].iter().map(|&(other, label)| (blocks[other], label)).collect();
            seen.sort_unstable();
            seen.dedup();
            work += 1 + seen.len();
            (blocks[member], seen, member)
        };
        let mut signatures: Vec<_> = undecided.iter().map(signature).collect();
        signatures.sort_unstable();
        undecided.clear();
        let fresh_before = fresh;
        for block in signatures.chunk_by(|a, b| a.0 == b.0) {
            for (index, part) in block.chunk_by(|a, b| a.1 == b.1).enumerate() {
                if index > 0 {
                    part.iter().for_each(|entry| blocks[entry.2] = fresh);
                    fresh += 1;
                }
                undecided.extend(part.iter().map(|entry| entry.2).filter(|_| part.len() > 1));
            }
        }
        if fresh == fresh_before {
            return number(blocks.into_iter());
        }
    }
    (0..blocks.len()).collect()
}
