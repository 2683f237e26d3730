//! Short words that an acceptor accepts or rejects, for comments and for tests.

use std::collections::VecDeque;

use super::{Bits, Edge, Machine, OutputId, Regions};
use crate::Result;
use crate::automata::{Paths, StateId};

/// The search for several examples gives up after this many words.
const MOST_TRIED: usize = 500;

impl Machine {
    /// Whether the word that ends by taking `edge` is accepted. `None` is a don't-care.
    fn accepts_after(&self, edge: &Edge) -> Option<bool> {
        let target = self.state(edge.target?);
        let output = if self.interface.is_mealy() { edge.output } else { target.output };
        Some(output != OutputId::default())
    }

    /// The places of the edges of `state` that some symbol takes.
    fn symbol_edges(&self, regions: &mut Regions, state: StateId) -> Result<Vec<usize>> {
        let mut places = Vec::new();
        for place in 0..self.state(state).edges.len() {
            if !regions.sets.and(regions.of(state)[place], regions.symbols())?.is_empty() {
                places.push(place);
            }
        }
        Ok(places)
    }

    /// A shortest word with this verdict, other than the empty one.
    pub(crate) fn shortest_word(
        &self,
        regions: &mut Regions,
        accepted: bool,
    ) -> Result<Option<Vec<Bits>>> {
        let usable =
            self.ids().map(|id| self.symbol_edges(regions, id)).collect::<Result<Vec<_>>>()?;
        let edges = |id: StateId| {
            usable[id.index()].iter().map(move |&place| (place, &self.state(id).edges[place]))
        };
        let steps = |id| edges(id).filter_map(|(place, edge)| Some((place, edge.target?)));
        let paths = Paths::search(self.states.len(), self.start, steps);
        for &id in paths.order() {
            if let Some((place, _)) =
                edges(id).find(|(_, edge)| self.accepts_after(edge) == Some(accepted))
            {
                let mut word = regions.word(&paths, id)?;
                word.push(regions.witness(id, place)?);
                return Ok(Some(word));
            }
        }
        Ok(None)
    }

    /// Up to `wanted` accepted words, shortest first, other than the empty one.
    pub(crate) fn accepted_words(
        &self,
        regions: &mut Regions,
        wanted: usize,
    ) -> Result<Vec<Vec<Bits>>> {
        let (mut found, mut tried) = (Vec::new(), 0);
        let mut queue = VecDeque::from([(self.start, Vec::new())]);
        while let Some((id, word)) =
            queue.pop_front().filter(|_| found.len() < wanted && tried < MOST_TRIED)
        {
            for place in self.symbol_edges(regions, id)? {
                tried += 1;
                let edge = &self.state(id).edges[place];
                let longer = [&word[..], &[regions.witness(id, place)?]].concat();
                if self.accepts_after(edge) == Some(true) {
                    found.push(longer.clone());
                }
                queue.extend(edge.target.filter(|&to| !self.state(to).trap).map(|to| (to, longer)));
            }
        }
        if found.is_empty() {
            found.extend(self.shortest_word(regions, true)?);
        }
        found.truncate(wanted);
        Ok(found)
    }
}
