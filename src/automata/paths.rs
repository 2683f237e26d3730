//! Shortest paths from the start, found breadth first.

use std::collections::VecDeque;

use super::StateId;

/// A shortest path into each reachable state, as the labels `L` of its steps.
pub(crate) struct Paths<L> {
    /// The reachable states, nearest first.
    order: Vec<StateId>,
    arrivals: Vec<Option<Arrival<L>>>,
}

#[derive(Clone, Copy)]
struct Arrival<L> {
    length: u32,
    last_step: Option<(StateId, L)>,
}

impl<L: Copy> Paths<L> {
    pub(crate) fn search<I>(states: usize, start: StateId, steps: impl Fn(StateId) -> I) -> Self
    where
        I: Iterator<Item = (L, StateId)>,
    {
        Self::search_with_epsilon(states, &[start], steps, |_| &[])
    }

    /// The same, where the moves in `epsilon` are free.
    pub(crate) fn search_with_epsilon<'a, I>(
        states: usize,
        starts: &[StateId],
        steps: impl Fn(StateId) -> I,
        epsilon: impl Fn(StateId) -> &'a [StateId],
    ) -> Self
    where
        I: Iterator<Item = (L, StateId)>,
    {
        let mut paths = Self { order: Vec::new(), arrivals: vec![None; states] };
        let mut pending = Vec::new();
        let mut arrive = |paths: &mut Self, state: StateId, arrival: Arrival<L>| {
            pending.push(state);
            while let Some(state) = pending.pop() {
                if paths.arrivals[state.index()].is_none() {
                    paths.arrivals[state.index()] = Some(arrival);
                    paths.order.push(state);
                    pending.extend(epsilon(state).iter().rev());
                }
            }
        };
        for &start in starts {
            let (length, last_step) = (0, None);
            arrive(&mut paths, start, Arrival { length, last_step });
        }
        let mut done = 0;
        while let Some(&from) = paths.order.get(done) {
            done += 1;
            let length = paths.length(from).map_or(0, |length| length as u32 + 1);
            for (label, to) in steps(from) {
                let last_step = Some((from, label));
                arrive(&mut paths, to, Arrival { length, last_step });
            }
        }
        paths
    }

    /// The reachable states, nearest first.
    pub(crate) fn order(&self) -> &[StateId] {
        &self.order
    }

    pub(crate) fn reaches(&self, state: StateId) -> bool {
        self.arrivals[state.index()].is_some()
    }

    pub(crate) fn length(&self, state: StateId) -> Option<usize> {
        self.arrivals[state.index()].map(|arrival| arrival.length as usize)
    }

    /// Each step into `state`, as the state that it leaves and its label.
    pub(crate) fn steps(&self, state: StateId) -> Vec<(StateId, L)> {
        let last_step = |state: StateId| self.arrivals[state.index()]?.last_step;
        let mut steps: Vec<(StateId, L)> =
            std::iter::successors(last_step(state), |&(from, _)| last_step(from)).collect();
        steps.reverse();
        steps
    }

    pub(crate) fn word(&self, state: StateId) -> Vec<L> {
        self.steps(state).into_iter().map(|step| step.1).collect()
    }
}

/// For each of so many `states`, whether any path leads to it from one of `roots`.
///
/// A sweep takes the states by their numbers, and so runs through memory in order. Only those that
/// are found behind it wait in a queue.
pub(crate) fn reachable<I: Iterator<Item = StateId>>(
    states: usize,
    roots: impl Iterator<Item = StateId>,
    successors: impl Fn(StateId) -> I,
) -> Vec<bool> {
    let mut seen = vec![false; states];
    roots.for_each(|root| seen[root.index()] = true);
    let mut queue = VecDeque::new();
    for sweep in StateId::all(states) {
        let mut next = seen[sweep.index()].then_some(sweep);
        while let Some(state) = next {
            successors(state).for_each(|to| {
                let was_seen = std::mem::replace(&mut seen[to.index()], true);
                if !was_seen && to < sweep {
                    queue.push_back(to);
                }
            });
            next = queue.pop_front();
        }
    }
    seen
}
