//! Merging equivalent states: Hopcroft's algorithm, with sets of inputs in place of symbols.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Machine, Regions, Set};
use crate::Result;
use crate::automata::{Adjacency, Partition, StateId};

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
        let mut regions = Regions::new(self)?;
        let mut partition = Partition::by_key(&self.appearances(&mut regions)?);
        let backwards = self.ids().flat_map(|from| {
            let edges = self.state(from).edges.iter().zip(regions.of(from));
            edges.filter_map(move |(edge, &region)| Some((edge.target?, (from, region))))
        });
        let sources = Adjacency::new(self.states.len(), backwards);
        // For each state, the inputs that take it into the splitter.
        let mut entering = vec![Set::NONE; self.states.len()];
        let mut touched = Vec::new();
        // Block 0 is left out: what it would split, the other blocks split between them.
        let mut block = 1;
        while block < partition.len() {
            for &(from, region) in partition.members(block).iter().flat_map(|&to| sources.of(to)) {
                let entering = &mut entering[from.index()];
                if entering.is_empty() && !region.is_empty() {
                    touched.push(from);
                }
                *entering = regions.sets.or(*entering, region)?;
            }
            block += 1;
            touched.sort_unstable_by_key(|from| entering[from.index()]);
            for alike in touched.chunk_by(|a, b| entering[a.index()] == entering[b.index()]) {
                alike.iter().for_each(|&state| partition.mark(state));
                partition.split();
            }
            for from in touched.drain(..) {
                entering[from.index()] = Set::NONE;
            }
        }
        Ok(partition.leaders())
    }

    /// A number for each state, equal where states look the same within one cycle.
    fn appearances(&self, regions: &mut Regions) -> Result<Vec<u32>> {
        let mut known = IndexSet::<_, FxBuildHasher>::default();
        let mut keys = Vec::with_capacity(self.states.len());
        for (id, state) in self.ids().zip(&self.states) {
            let mut responses = BTreeMap::new();
            for (place, edge) in state.edges.iter().enumerate() {
                let region = regions.of(id)[place];
                let inputs = responses.entry((edge.output, edge.target.is_some())).or_default();
                *inputs = regions.sets.or(*inputs, region)?;
            }
            let responses = Vec::from_iter(responses);
            keys.push(known.insert_full((state.output, state.trap, responses)).0 as u32);
        }
        Ok(keys)
    }
}
