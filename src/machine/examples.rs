//! Short words that an acceptor accepts or rejects, for comments and for tests.

use std::collections::VecDeque;

use super::{Edge, EdgeConditions, Machine, OutputId};
use crate::automata::{Paths, StateId};
use crate::base::Result;
use crate::logic::Bits;

/// The search for several examples gives up after this many words.
const MAX_TRIED: usize = 500;

impl Machine {
    /// Whether the word that ends by taking `edge` is accepted. `None` is a don't-care.
    fn accepts_after(&self, edge: &Edge) -> Option<bool> {
        let target = self.state(edge.target?);
        let output = if self.interface.is_mealy() { edge.output } else { target.output };
        Some(output != OutputId::default())
    }

    /// The indices of the edges of `state` that some symbol takes.
    fn symbol_edges(&self, conditions: &mut EdgeConditions, state: StateId) -> Result<Vec<usize>> {
        let mut indices = Vec::new();
        for index in 0..self.state(state).edges.len() {
            if !conditions.bdds.and(conditions.of(state)[index], conditions.symbols())?.is_empty() {
                indices.push(index);
            }
        }
        Ok(indices)
    }

    /// A shortest word with this verdict, other than the empty one.
    pub(crate) fn shortest_word(
        &self,
        conditions: &mut EdgeConditions,
        accepted: bool,
    ) -> Result<Option<Vec<Bits>>> {
        let usable =
            self.ids().map(|id| self.symbol_edges(conditions, id)).collect::<Result<Vec<_>>>()?;
        let edges = |id: StateId| {
            usable[id.index()].iter().map(move |&index| (index, &self.state(id).edges[index]))
        };
        let steps = |id| edges(id).filter_map(|(index, edge)| Some((index, edge.target?)));
        let paths = Paths::search(self.states.len(), self.start, steps);
        for &id in paths.order() {
            if let Some((index, _)) =
                edges(id).find(|(_, edge)| self.accepts_after(edge) == Some(accepted))
            {
                let mut word = conditions.word(&paths, id)?;
                word.push(conditions.witness(id, index)?);
                return Ok(Some(word));
            }
        }
        Ok(None)
    }

    /// Up to `wanted` accepted words, shortest first, other than the empty one.
    pub(crate) fn accepted_words(
        &self,
        conditions: &mut EdgeConditions,
        wanted: usize,
    ) -> Result<Vec<Vec<Bits>>> {
        let (mut found, mut tried) = (Vec::new(), 0);
        let mut queue = VecDeque::from([(self.start, Vec::new())]);
        while let Some((id, word)) =
            queue.pop_front().filter(|_| found.len() < wanted && tried < MAX_TRIED)
        {
            for index in self.symbol_edges(conditions, id)? {
                tried += 1;
                let edge = &self.state(id).edges[index];
                let longer = [&word[..], &[conditions.witness(id, index)?]].concat();
                if self.accepts_after(edge) == Some(true) {
                    found.push(longer.clone());
                }
                queue.extend(edge.target.filter(|&to| !self.state(to).trap).map(|to| (to, longer)));
            }
        }
        if found.is_empty() {
            found.extend(self.shortest_word(conditions, true)?);
        }
        found.truncate(wanted);
        Ok(found)
    }
}
