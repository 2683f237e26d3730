//! A refinable partition, after Valmari and Lehtinen: a split takes time in proportion to the
//! smaller part, which Hopcroft's bound needs.

use super::StateId;

pub(crate) struct Partition {
    /// The states, block by block, with each block's marked ones first.
    elements: Vec<StateId>,
    positions: Vec<Place>,
    blocks: Vec<Block>,
    /// The blocks that have marked states.
    touched: Vec<u32>,
}

#[derive(Clone, Copy, Default)]
struct Place {
    block: u32,
    position: u32,
}

#[derive(Clone, Copy)]
struct Block {
    start: u32,
    marked_end: u32,
    end: u32,
}

impl Partition {
    /// States with equal keys share a block.
    pub(crate) fn by_key<K: Ord + Copy>(keys: &[K]) -> Self {
        let mut sorted = Vec::from_iter(keys.iter().copied().zip(StateId::all(keys.len())));
        sorted.sort_unstable();
        let mut positions = vec![Place::default(); keys.len()];
        let mut blocks = Vec::new();
        let mut position = 0;
        for members in sorted.chunk_by(|a, b| a.0 == b.0) {
            let (block, start) = (blocks.len() as u32, position);
            for (_, state) in members {
                positions[state.index()] = Place { block, position };
                position += 1;
            }
            blocks.push(Block { start, marked_end: start, end: position });
        }
        let elements = sorted.iter().map(|&(_, state)| state).collect();
        Self { elements, positions, blocks, touched: Vec::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.blocks.len()
    }

    #[inline]
    pub(crate) fn block_of(&self, state: StateId) -> usize {
        self.positions[state.index()].block as usize
    }

    pub(crate) fn members(&self, block: usize) -> &[StateId] {
        let Block { start, end, .. } = self.blocks[block];
        &self.elements[start as usize..end as usize]
    }

    /// For each state, the first state of its block.
    pub(crate) fn leaders(&self) -> Vec<StateId> {
        let mut firsts = vec![None; self.len()];
        StateId::all(self.positions.len())
            .map(|state| *firsts[self.block_of(state)].get_or_insert(state))
            .collect()
    }

    /// The groups of two or more of `states` that share a block, in the order of `states`.
    pub(crate) fn groups(&self, states: impl Iterator<Item = StateId>) -> Vec<Vec<StateId>> {
        let mut groups = indexmap::IndexMap::<usize, Vec<StateId>>::new();
        for state in states.filter(|&state| self.members(self.block_of(state)).len() > 1) {
            groups.entry(self.block_of(state)).or_default().push(state);
        }
        groups.into_values().filter(|group| group.len() > 1).collect()
    }

    /// Marks a state that is not marked yet.
    pub(crate) fn mark(&mut self, state: StateId) {
        let position = self.positions[state.index()];
        let block = &mut self.blocks[position.block as usize];
        if block.end - block.start == 1 {
            return;
        }
        if block.marked_end == block.start {
            self.touched.push(position.block);
        }
        let first_unmarked = block.marked_end;
        block.marked_end += 1;
        let other = self.elements[first_unmarked as usize];
        self.elements.swap(first_unmarked as usize, position.position as usize);
        self.positions[other.index()].position = position.position;
        self.positions[state.index()].position = first_unmarked;
    }

    /// Parts the marked states of each block from the others, and clears the marks.
    ///
    /// The smaller part becomes a new block at the end. So a caller that takes each new block as a
    /// splitter once follows Hopcroft's rule.
    pub(crate) fn split(&mut self) {
        while let Some(index) = self.touched.pop() {
            let new_index = self.blocks.len() as u32;
            let block = &mut self.blocks[index as usize];
            let cut = block.marked_end;
            let (start, end) = if cut - block.start <= block.end - cut {
                (std::mem::replace(&mut block.start, cut), cut)
            } else {
                (cut, std::mem::replace(&mut block.end, cut))
            };
            block.marked_end = block.start;
            if start < end {
                for state in &self.elements[start as usize..end as usize] {
                    self.positions[state.index()].block = new_index;
                }
                let marked_end = start;
                self.blocks.push(Block { start, marked_end, end });
            }
        }
    }
}
