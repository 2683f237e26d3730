//! The inputs that take each edge, once the edges before it have had theirs.

use indexmap::IndexMap;

use super::{Action, Bits, Guard, GuardId, Machine, Set, Sets};
use crate::automata::{Paths, StateId};
use crate::{Error, Result};

pub(crate) struct Regions {
    pub sets: Sets,
    of_guard: Vec<Set>,
    of_edge: Vec<Vec<Set>>,
    uncovered: Vec<Set>,
    /// The inputs that are symbols. For a machine that reads no symbols, all of them.
    symbols: Set,
    /// The inputs that read best in an example, best first.
    preferred: Vec<Set>,
}

impl Regions {
    pub(crate) fn new(machine: &Machine) -> Result<Self> {
        Self::with_extra_bits(machine, &[], &[])
    }

    /// The same, in sets with further bits: see [`Sets::with_extra_bits`].
    pub(crate) fn with_extra_bits(
        machine: &Machine,
        before: &[u32],
        after: &[u32],
    ) -> Result<Self> {
        if machine.interface.input_width() as usize + before.len() + after.len() > Sets::MAX_BITS {
            let message = format!(
                "there are more than {} inputs, flip-flops and unknown values",
                Sets::MAX_BITS
            );
            return Err(Error::new(message).help("check a smaller design"));
        }
        let terms = machine.guards.iter().filter_map(|guard| match guard {
            Guard::When(term) => Some(term),
            Guard::Codes(_) => None,
        });
        let mut sets = Sets::with_extra_bits(&machine.interface, terms, before, after);
        let guards = machine.guards.iter().map(|guard| sets.of_guard(guard));
        let of_guard: Vec<Set> = guards.collect::<Result<_>>()?;
        let (mut of_edge, mut uncovered) = (Vec::new(), Vec::new());
        for state in &machine.states {
            let mut rest = Set::ALL;
            let mut regions = Vec::with_capacity(state.edges.len());
            for edge in &state.edges {
                let guard = of_guard[edge.guard.0 as usize];
                regions.push(sets.and(rest, guard)?);
                rest = sets.minus(rest, guard)?;
            }
            of_edge.push(regions);
            uncovered.push(rest);
        }
        let (mut symbols, mut preferred) = (Set::ALL, Vec::new());
        if let Some(coding) = machine.interface.symbols() {
            symbols = sets.of_guard(&Guard::Codes(coding.used()))?;
            for (first, last) in
                [(b'a', b'z'), (b' ', b'~')].into_iter().filter(|_| coding.is_bytes())
            {
                let codes = [(first.into(), last.into())].into_iter().collect();
                preferred.push(sets.of_guard(&Guard::Codes(codes))?);
            }
            preferred.push(symbols);
        }
        Ok(Self { sets, of_guard, of_edge, uncovered, symbols, preferred })
    }

    /// The inputs for which the guard holds, whatever stands before it.
    pub(crate) fn of_guard(&self, guard: GuardId) -> Set {
        self.of_guard[guard.0 as usize]
    }

    /// A set for each edge of `state`. They do not overlap.
    pub(crate) fn of(&self, state: StateId) -> &[Set] {
        &self.of_edge[state.index()]
    }

    /// The inputs that give each target and output of `state`.
    pub(crate) fn by_action(
        &mut self,
        machine: &Machine,
        state: StateId,
    ) -> Result<Vec<(Action, Set)>> {
        let mut actions = IndexMap::<Action, Set>::new();
        for (edge, &region) in machine.state(state).edges.iter().zip(&self.of_edge[state.index()]) {
            let inputs = actions.entry((edge.target, edge.output)).or_default();
            *inputs = self.sets.or(*inputs, region)?;
        }
        Ok(actions.into_iter().collect())
    }

    /// The inputs that take no edge of `state`.
    pub(crate) fn uncovered(&self, state: StateId) -> Set {
        self.uncovered[state.index()]
    }

    /// The inputs that are symbols. For a machine that reads no symbols, all of them.
    pub(crate) fn symbols(&self) -> Set {
        self.symbols
    }

    /// The plainest member of a set that is not empty.
    pub(crate) fn example(&mut self, set: Set) -> Result<Bits> {
        for &preferred in &self.preferred {
            let both = self.sets.and(set, preferred)?;
            if !both.is_empty() {
                return Ok(self.sets.pick(both, &Bits::ZERO));
            }
        }
        Ok(self.sets.pick(set, &Bits::ZERO))
    }

    /// The plainest input that takes this edge.
    pub(crate) fn witness(&mut self, state: StateId, edge: usize) -> Result<Bits> {
        self.example(self.of(state)[edge])
    }

    /// The inputs along the path into `state`.
    pub(crate) fn word(&mut self, paths: &Paths<usize>, state: StateId) -> Result<Vec<Bits>> {
        let steps = paths.steps(state).into_iter();
        steps.map(|(from, edge)| self.witness(from, edge)).collect()
    }
}
