//! Hopcroft's minimization, in O(m log n) for the m transitions that do not lead to a dead state.

use super::{Adjacency, Dfa, MIN_FINGERPRINTED, Partition, StateId, fingerprints};
use crate::base::{Meter, Result};
use std::cell::LazyCell;

impl Dfa {
    /// The minimal complete DFA, in standard numbering. A merged state takes the name of the
    /// first reachable state that went into it.
    pub(crate) fn minimize(mut self) -> Result<Self> {
        // A missing transition must compare equal to one into a dead state.
        self.complete()?;
        let partition = self.equivalence();
        Ok(self.merged(&partition))
    }

    /// A state for each reachable block of [`Self::equivalence`].
    pub(crate) fn merged(self, partition: &Partition) -> Self {
        self.renumbered(partition.len(), |state| partition.block_of(state))
    }

    /// The reachable states, numbered breadth first from the start with symbols in their order.
    pub(crate) fn standard(self) -> Self {
        let states = self.len();
        self.renumbered(states, StateId::index)
    }

    /// A state for each reachable block, in standard numbering.
    fn renumbered(self, blocks: usize, block_of: impl Fn(StateId) -> usize) -> Self {
        let mut number = vec![StateId::NONE; blocks];
        number[block_of(self.start)] = StateId::new(0);
        let mut kept = vec![self.start];
        let mut table = Vec::with_capacity(blocks * self.classes.len());
        let mut done = 0;
        while let Some(&from) = kept.get(done) {
            done += 1;
            // Neighbours often lead to the same state, which is then looked up once.
            let (mut last, mut renumbered) = (StateId::NONE, StateId::NONE);
            table.extend(self.row(from).iter().map(|&to| {
                if to != std::mem::replace(&mut last, to) {
                    renumbered = to.present().map_or(to, |to| {
                        let number = &mut number[block_of(to)];
                        if *number == StateId::NONE {
                            *number = StateId::new(kept.len());
                            kept.push(to);
                        }
                        *number
                    });
                }
                renumbered
            }));
        }
        let name = |state: &StateId| self.names.get(state.index()).cloned();
        Self {
            start: StateId::new(0),
            table,
            verdict_of: kept.iter().map(|s| self.verdict_of[s.index()]).collect(),
            names: kept.iter().filter_map(name).collect(),
            ..self
        }
    }

    /// For each state, whether it accepts some word, given the blocks of [`Self::equivalence`].
    /// The other states form the one rejecting block that no transition leaves.
    pub(crate) fn live_by(&self, partition: &Partition) -> Vec<bool> {
        let is_dead = |state: StateId| {
            let block = partition.block_of(state);
            !self.is_accepting(state)
                && self.row(state).iter().all(|&to| partition.block_of(to) == block)
        };
        self.states().map(|state| !is_dead(state)).collect()
    }

    /// Whether the states of each block lead to the same blocks, so that nothing is left to split.
    fn is_stable(&self, partition: &Partition) -> bool {
        let targets = |state: StateId| self.row(state).iter().map(|&to| partition.block_of(to));
        (0..partition.len()).all(|block| {
            partition.members(block).windows(2).all(|pair| targets(pair[0]).eq(targets(pair[1])))
        })
    }

    /// The blocks of states that accept the same words. The DFA must be complete.
    pub(crate) fn equivalence(&self) -> Partition {
        let mut meter = Meter::new("minimization");
        // Most entries of a sparse table lead to the trap. Its block is never a splitter, so they
        // need no place here.
        let trap = self.trap();
        let left_out = trap.unwrap_or(StateId::NONE);
        let backwards = self.states().flat_map(|from| {
            let entries = self.row(from).iter().zip(0u32..).filter(move |(to, _)| **to != left_out);
            entries.map(move |(&to, class)| (to, (class, from)))
        });
        let count = self.table.iter().filter(|&&to| to != left_out).count();
        let sources = LazyCell::new(|| match 8 * count < self.table.len() {
            // It is quicker to list so few than to search for them twice.
            true => {
                let mut listed = Vec::with_capacity(count);
                backwards.for_each(|entry| listed.push(entry));
                Adjacency::new(self.len(), listed.iter().copied())
            }
            false => Adjacency::new(self.len(), backwards),
        });
        let is_full = self.len() >= MIN_FINGERPRINTED && 2 * count > self.table.len();
        let mut keys = match is_full {
            true => fingerprints(&self.verdict_of, &self.table),
            false => self.verdict_of.iter().map(|&verdict| u64::from(verdict) + 1).collect(),
        };
        let fingerprinted = match is_full.then(|| Partition::by_key(&keys)) {
            Some(partition) if self.is_stable(&partition) => return partition,
            unfinished => unfinished.filter(|_| trap.is_none()),
        };
        if trap.is_some() {
            let accepting = self.states().filter(|&state| self.is_accepting(state));
            let live = sources.reach_by(accepting, |(_, from)| from);
            keys.iter_mut().zip(live).for_each(|(key, is_live)| *key *= u64::from(is_live));
        }
        let mut partition = fingerprinted.unwrap_or_else(|| Partition::by_key(&keys));
        drop(keys);

        let mut entering = vec![Vec::new(); self.classes.len()];
        let mut classes = Vec::new();
        // Block 0 is left out: what it would split, the other blocks split between them.
        let mut waiting: Vec<u32> = (1..partition.len() as u32).collect();
        // The newest block comes first: it is small, and its states are still in the cache.
        while let Some(block) = waiting.pop().filter(|_| partition.len() < self.len()) {
            let members = partition.members(block as usize);
            meter.advance(members.len(), partition.len());
            for &(class, from) in members.iter().flat_map(|&to| sources.of(to)) {
                let list = &mut entering[class as usize];
                if list.is_empty() {
                    classes.push(class as usize);
                }
                list.push(from);
            }
            let known = partition.len() as u32;
            for class in classes.drain(..) {
                entering[class].drain(..).for_each(|from| partition.mark(from));
                partition.split();
            }
            waiting.extend(known..partition.len() as u32);
        }
        partition
    }
}
