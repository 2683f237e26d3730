//! Hopcroft's minimization, in O(n log n) for each class of symbols.

use super::{Adjacency, Dfa, Partition, StateId};
use crate::Result;

impl Dfa {
    /// The minimal complete DFA, in standard numbering. A merged state takes the name of the
    /// first reachable state that went into it.
    pub(crate) fn minimize(mut self) -> Result<Self> {
        // A missing transition must compare equal to one into a dead state.
        self.complete()?;
        let partition = self.equivalence();
        let mut number = vec![StateId::NONE; partition.len()];
        let mut kept = Vec::with_capacity(partition.len());
        for &state in self.paths().order() {
            let number = &mut number[partition.block_of(state)];
            if *number == StateId::NONE {
                *number = StateId::new(kept.len());
                kept.push(state);
            }
        }
        let rows = kept.iter().flat_map(|&state| self.row(state));
        let name = |state: &StateId| self.names.get(state.index()).cloned();
        Ok(Self {
            start: StateId::new(0),
            table: rows.map(|&to| number[partition.block_of(to)]).collect(),
            verdict_of: kept.iter().map(|s| self.verdict_of[s.index()]).collect(),
            names: kept.iter().filter_map(name).collect(),
            ..self
        })
    }

    /// The blocks of states that accept the same words. The DFA must be complete.
    fn equivalence(&self) -> Partition {
        let sources: Vec<Adjacency<StateId>> = (0..self.classes.len())
            .map(|class| {
                let backwards = self.states().map(|from| (self.row(from)[class], from));
                Adjacency::new(self.len(), backwards)
            })
            .collect();
        let mut partition = Partition::by_key(&self.verdict_of);
        let mut splitter = Vec::new();
        // Block 0 is left out: what it would split, the other blocks split between them.
        let mut block = 1;
        while block < partition.len() {
            partition.members(block).clone_into(&mut splitter);
            block += 1;
            for sources in &sources {
                for &from in splitter.iter().flat_map(|&to| sources.of(to)) {
                    partition.mark(from);
                }
                partition.split();
            }
        }
        partition
    }
}
