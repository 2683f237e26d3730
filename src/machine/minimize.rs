//! Merging equivalent states: Hopcroft's algorithm, with sets of inputs in place of symbols, so
//! that its time does not grow with the width of the inputs.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{EdgeConditions, Machine};
use crate::automata::{Adjacency, Partition, StateId};
use crate::base::Result;
use crate::logic::BddId;

impl Machine {
    /// Merges the equivalent states of a complete machine. The first of each group stays.
    pub(crate) fn minimize(&mut self) -> Result<()> {
        let leaders = self.leaders()?;
        self.replace_states(|state| Some(leaders[state.index()]));
        Ok(())
    }

    /// The groups of two or more equivalent states of a complete machine.
    pub(crate) fn equivalent_states(&self) -> Result<Vec<Vec<StateId>>> {
        let mut groups = BTreeMap::new();
        for (id, leader) in self.ids().zip(self.leaders()?) {
            if id != leader {
                groups.entry(leader).or_insert_with(|| vec![leader]).push(id);
            }
        }
        Ok(groups.into_values().collect())
    }

    /// For each state, the first state that behaves the same. A don't-care equals only another.
    fn leaders(&self) -> Result<Vec<StateId>> {
        let mut conditions = EdgeConditions::new(self)?;
        let mut partition = Partition::by_key(&self.appearances(&mut conditions)?);
        let backwards = self.ids().flat_map(|from| {
            let edges = self.state(from).edges.iter().zip(conditions.of(from));
            edges.filter_map(move |(edge, &condition)| Some((edge.target?, (from, condition))))
        });
        let sources = Adjacency::new(self.states.len(), backwards);
        // For each state, the inputs that take it into the splitter.
        let mut entering = vec![BddId::FALSE; self.states.len()];
        let mut touched = Vec::new();
        // Block 0 is left out: what it would split, the other blocks split between them.
        let mut block = 1;
        while block < partition.len() {
            for &(from, condition) in partition.members(block).iter().flat_map(|&to| sources.of(to))
            {
                let entering = &mut entering[from.index()];
                if entering.is_empty() && !condition.is_empty() {
                    touched.push(from);
                }
                *entering = conditions.bdds.or(*entering, condition)?;
            }
            block += 1;
            touched.sort_unstable_by_key(|from| entering[from.index()]);
            for alike in touched.chunk_by(|a, b| entering[a.index()] == entering[b.index()]) {
                alike.iter().for_each(|&state| partition.mark(state));
                partition.split();
            }
            for from in touched.drain(..) {
                entering[from.index()] = BddId::FALSE;
            }
        }
        Ok(partition.leaders())
    }

    /// A number for each state, equal where states look the same within one cycle.
    fn appearances(&self, conditions: &mut EdgeConditions) -> Result<Vec<u32>> {
        let mut known = IndexSet::<_, FxBuildHasher>::default();
        let mut keys = Vec::with_capacity(self.states.len());
        for (id, state) in self.ids().zip(&self.states) {
            let mut responses = BTreeMap::new();
            for (index, edge) in state.edges.iter().enumerate() {
                let condition = conditions.of(id)[index];
                let inputs = responses.entry((edge.output, edge.target.is_some())).or_default();
                *inputs = conditions.bdds.or(*inputs, condition)?;
            }
            let responses = Vec::from_iter(responses);
            keys.push(known.insert_full((state.output, state.trap, responses)).0 as u32);
        }
        Ok(keys)
    }
}
