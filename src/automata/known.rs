//! The states that a construction has made, found by the hash of what they stand for.
//!
//! A large construction spends its time waiting for this table to come from memory. It is written
//! here, with linear probing, so that the places of many hashes can be fetched at once.

use super::StateId;

const EMPTY: (u32, StateId) = (0, StateId::NONE);

pub(super) struct Known {
    /// Each state with its hash, so that the table grows without reading what it stands for. At
    /// most half are in use.
    slots: Vec<(u32, StateId)>,
    len: usize,
}

impl Default for Known {
    fn default() -> Self {
        Self { slots: vec![EMPTY; 16], len: 0 }
    }
}

impl Known {
    /// The top bits choose it, so growing keeps the order and runs straight through memory.
    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize
    }

    /// The first slot on the way of `hash` that is empty, or whose state `is_it`.
    fn probe(&self, hash: u32, is_it: impl Fn(StateId) -> bool) -> usize {
        let mut at = self.home(hash);
        while self.slots[at] != EMPTY && !(self.slots[at].0 == hash && is_it(self.slots[at].1)) {
            at = (at + 1) & (self.slots.len() - 1);
        }
        at
    }

    /// Brings the slots of `hashes` into the cache. No read waits for another.
    pub(super) fn fetch(&self, hashes: &[u32]) {
        std::hint::black_box(
            hashes.iter().fold(0, |all, &hash| all ^ self.slots[self.home(hash)].0),
        );
    }

    pub(super) fn find(&self, hash: u32, is_it: impl Fn(StateId) -> bool) -> Option<StateId> {
        self.slots[self.probe(hash, is_it)].1.present()
    }

    pub(super) fn insert(&mut self, hash: u32, state: StateId) {
        self.len += 1;
        if 2 * self.len > self.slots.len() {
            let larger = vec![EMPTY; 2 * self.slots.len()];
            let old = std::mem::replace(&mut self.slots, larger);
            old.into_iter().filter(|&slot| slot != EMPTY).for_each(|slot| self.place(slot));
        }
        self.place((hash, state));
    }

    fn place(&mut self, slot: (u32, StateId)) {
        let at = self.probe(slot.0, |_| false);
        self.slots[at] = slot;
    }
}
