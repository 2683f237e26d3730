//! The sets of NFA states behind the states of a DFA, in the two forms that suit small and large
//! NFAs.

use super::StateId;

pub(crate) enum Subsets {
    Bits(BitSets),
    Lists(Lists),
}

/// A bit for each NFA state, in `width` words a set.
pub(crate) struct BitSets {
    pub(super) width: usize,
    pub(super) words: Vec<u64>,
}

/// The members of each set, in any order.
pub(crate) struct Lists {
    members: Vec<StateId>,
    offsets: Vec<u32>,
}

impl Subsets {
    /// The members of the set behind `state`, ascending.
    pub(crate) fn of(&self, state: StateId) -> Vec<StateId> {
        let mut members = match self {
            Self::Bits(sets) => ones(sets.of(state).iter().copied()).collect(),
            Self::Lists(lists) => lists.of(state).to_vec(),
        };
        members.sort_unstable();
        members
    }

    pub(crate) fn size(&self, state: StateId) -> usize {
        match self {
            Self::Bits(sets) => sets.of(state).iter().map(|word| word.count_ones() as usize).sum(),
            Self::Lists(lists) => lists.of(state).len(),
        }
    }
}

impl BitSets {
    pub(super) fn of(&self, state: StateId) -> &[u64] {
        &self.words[state.index() * self.width..][..self.width]
    }
}

impl Lists {
    pub(super) fn new() -> Self {
        Self { members: Vec::new(), offsets: vec![0] }
    }

    pub(super) fn of(&self, state: StateId) -> &[StateId] {
        let i = state.index();
        &self.members[self.offsets[i] as usize..self.offsets[i + 1] as usize]
    }

    pub(super) fn push(&mut self, members: &[StateId]) {
        self.members.extend(members);
        self.offsets.push(self.members.len() as u32);
    }

    pub(super) fn members(&self) -> usize {
        self.members.len()
    }
}

/// The states whose bits are set.
pub(super) fn ones(words: impl Iterator<Item = u64>) -> impl Iterator<Item = StateId> {
    words.enumerate().flat_map(|(index, word)| {
        let mut rest = word;
        std::iter::from_fn(move || {
            let bit = (rest != 0).then(|| rest.trailing_zeros() as usize)?;
            rest &= rest - 1;
            Some(StateId::new(index * 64 + bit))
        })
    })
}
