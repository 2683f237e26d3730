//! A list for each state, stored flat.

use super::{StateId, reachable};

#[derive(Clone, Debug)]
pub(crate) struct Adjacency<T> {
    /// State `i` owns `items[offsets[i]..offsets[i + 1]]`.
    offsets: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> Adjacency<T> {
    /// Groups the items by state, keeping their order.
    pub(crate) fn new(states: usize, pairs: impl Iterator<Item = (StateId, T)> + Clone) -> Self {
        // Counted two places ahead, so that filling leaves each offset at the start of its list.
        let mut offsets = vec![0u32; states + 2];
        pairs.clone().for_each(|(s, _)| offsets[s.index() + 2] += 1);
        for i in 1..offsets.len() {
            offsets[i] += offsets[i - 1];
        }
        let mut items = vec![T::default(); offsets[states + 1] as usize];
        pairs.for_each(|(state, item)| {
            let next = &mut offsets[state.index() + 1];
            items[*next as usize] = item;
            *next += 1;
        });
        offsets.pop();
        Self { offsets, items }
    }

    /// The same with each list sorted, and without repeats.
    pub(crate) fn of_sets(states: usize, pairs: Vec<(StateId, T)>) -> Self
    where
        T: Ord,
    {
        let Self { mut offsets, mut items } = Self::new(states, pairs.iter().copied());
        let mut kept = 0;
        for state in 0..states {
            let (start, end) = (offsets[state] as usize, offsets[state + 1] as usize);
            offsets[state] = kept as u32;
            items[start..end].sort_unstable();
            for at in start..end {
                if at == start || items[at] != items[kept - 1] {
                    items[kept] = items[at];
                    kept += 1;
                }
            }
        }
        offsets[states] = kept as u32;
        items.truncate(kept);
        Self { offsets, items }
    }

    #[inline]
    pub(crate) fn of(&self, state: StateId) -> &[T] {
        // Most automata have no ε-moves, and then a search need not wait for an offset.
        if self.items.is_empty() {
            return &[];
        }
        let i = state.index();
        &self.items[self.offsets[i] as usize..self.offsets[i + 1] as usize]
    }

    pub(crate) fn all(&self) -> &[T] {
        &self.items
    }

    /// Each item with its state.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = (StateId, T)> + Clone {
        let states = StateId::all(self.offsets.len() - 1);
        states.flat_map(|state| self.of(state).iter().map(move |&item| (state, item)))
    }

    /// For each state, whether a path leads to it from one of `roots`, where an item is a step to
    /// its `target`.
    pub(crate) fn reach_by(
        &self,
        roots: impl Iterator<Item = StateId>,
        target: impl Fn(T) -> StateId,
    ) -> Vec<bool> {
        reachable(self.offsets.len() - 1, roots, |state| {
            self.of(state).iter().map(|&item| target(item))
        })
    }
}

impl Adjacency<StateId> {
    /// For each state, whether a path leads to it from one of `roots`.
    pub(crate) fn reach(&self, roots: impl Iterator<Item = StateId>) -> Vec<bool> {
        self.reach_by(roots, |state| state)
    }
}
