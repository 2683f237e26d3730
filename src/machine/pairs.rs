//! Breadth-first search of a machine's product with itself, in which sets of inputs stand for symbols.
//!
//! The first pair of states that is found to differ is then reached by a shortest word.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Edge, EdgeConditions, Machine};
use crate::automata::StateId;
use crate::base::Result;
use crate::logic::{BddId, Bits};

/// The index of the pair that a step leaves, and the inputs that take it.
pub(crate) type Step = (usize, BddId);

pub(crate) struct PairSearch<'a> {
    machine: &'a Machine,
    /// The inputs that are followed.
    within: BddId,
    /// Each pair that is reached, with the step into it. The first has none.
    pub reached: IndexMap<[StateId; 2], Option<Step>, FxBuildHasher>,
    /// How many pairs of edges have been looked at.
    pub work: usize,
}

impl<'a> PairSearch<'a> {
    pub(crate) fn new(machine: &'a Machine, within: BddId) -> Self {
        Self { machine, within, reached: IndexMap::default(), work: 0 }
    }

    /// Notes that `step` leads to `pair`, and returns whether that is new.
    pub(crate) fn reach(&mut self, pair: [StateId; 2], step: Option<Step>) -> bool {
        let known = self.reached.len();
        self.reached.entry(pair).or_insert(step);
        self.reached.len() > known
    }

    /// Shows `visit` each two edges that some input takes together from the pair at `index`, until
    /// it finds something. That comes back with its step.
    pub(crate) fn expand<T>(
        &mut self,
        conditions: &mut EdgeConditions,
        index: usize,
        mut visit: impl FnMut(&mut Self, [&Edge; 2], Step) -> Result<Option<T>>,
    ) -> Result<Option<(T, Step)>> {
        let (machine, (&[p, q], _)) =
            (self.machine, self.reached.get_index(index).expect("it was reached"));
        for (i, a) in machine.state(p).edges.iter().enumerate() {
            let own = conditions.bdds.and(conditions.of(p)[i], self.within)?;
            for (j, b) in machine.state(q).edges.iter().enumerate() {
                self.work += 1;
                let inputs = conditions.bdds.and(own, conditions.of(q)[j])?;
                if !inputs.is_empty()
                    && let Some(found) = visit(self, [a, b], (index, inputs))?
                {
                    return Ok(Some((found, (index, inputs))));
                }
            }
        }
        Ok(None)
    }

    /// The plainest word that leads from the first pair through the step `last`.
    pub(crate) fn word(
        &self,
        conditions: &mut EdgeConditions,
        last: Option<Step>,
    ) -> Result<Vec<Bits>> {
        let steps = Vec::from_iter(std::iter::successors(last, |&(from, _)| self.reached[from]));
        steps.iter().rev().map(|&(_, inputs)| conditions.example(inputs)).collect()
    }
}
