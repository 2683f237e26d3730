//! Merging equivalent states: Hopcroft's algorithm, with sets of inputs in place of symbols, so
//! that its time does not grow with the width of the inputs.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{EdgeConditions, Machine};
use crate::automata::{Adjacency, MIN_FINGERPRINTED, Partition, StateId, fingerprints};
use crate::base::Result;
use crate::logic::BddId;

/// More inputs tell more states apart in a round, and make each round longer.
const MAX_SAMPLES: usize = 4;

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
        let keys = self.appearances(&mut conditions)?;
        let mut partition = match self.states.len() {
            MIN_FINGERPRINTED.. => {
                Partition::by_key(&fingerprints(&keys, &self.samples(&mut conditions)?))
            }
            _ => Partition::by_key(&keys),
        };
        if partition.len() == self.states.len() {
            return Ok(self.ids().collect());
        }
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

    /// For each state, its target on a few inputs that the start state tells apart.
    fn samples(&self, conditions: &mut EdgeConditions) -> Result<Vec<StateId>> {
        let edges = (0..self.state(self.start).edges.len()).take(MAX_SAMPLES);
        let inputs =
            edges.map(|edge| conditions.witness(self.start, edge)).collect::<Result<Vec<_>>>()?;
        let target =
            |id, input| self.edge(id, input).and_then(|edge| edge.target).unwrap_or_default();
        Ok(self.ids().flat_map(|id| inputs.iter().map(move |input| target(id, input))).collect())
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
