//! A map from names, for the readers that look up millions.
//!
//! A short name is stored in its entry, so a look-up waits for memory once. Through a `String` it
//! would wait again for the letters, and a file ten times as long would take far more than ten times
//! as long to read.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Name;

/// So many look-ups are prepared at a time. Their keys must stay in the nearest cache.
const BATCH: usize = 512;

#[derive(Clone, Default)]
pub(crate) struct NameMap {
    short: HashTable<Entry>,
    long: FxHashMap<String, u32>,
}

/// A key of [`short`] with its number. Bytes keep it free of padding.
#[derive(Clone, Copy)]
struct Entry {
    key: [u8; 16],
    number: u32,
}

impl Entry {
    #[inline]
    fn key(&self) -> u128 {
        u128::from_ne_bytes(self.key)
    }
}

/// A 1, and then the bytes of a name, as a number.
#[inline]
fn short(name: &str) -> Option<u128> {
    let number = || name.bytes().fold(1u128, |number, byte| number << 8 | u128::from(byte));
    (name.len() < size_of::<u128>()).then(number)
}

#[inline]
fn hash(key: u128) -> u64 {
    FxBuildHasher.hash_one(key)
}

impl NameMap {
    pub(crate) fn reserve(&mut self, names: usize) {
        self.short.reserve(names, |entry| hash(entry.key()));
    }

    #[inline]
    fn get_short(&self, key: u128) -> Option<u32> {
        self.short.find(hash(key), |entry| entry.key() == key).map(|entry| entry.number)
    }

    pub(crate) fn get(&self, name: &str) -> Option<usize> {
        let number =
            short(name).map_or_else(|| self.long.get(name).copied(), |key| self.get_short(key));
        number.map(|number| number as usize)
    }

    /// The number of each name. In a large map this is several times as quick as [`Self::get`]: with
    /// nothing between the look-ups, the processor waits for the memory of many at once.
    pub(crate) fn get_many<'n>(&self, names: impl Iterator<Item = Name<'n>>) -> Vec<Option<u32>> {
        let mut numbers = Vec::new();
        // The keys that are yet to be looked up, each with its index in `numbers`.
        let mut batch = Vec::new();
        let look_up = |batch: &mut Vec<(usize, u128)>, numbers: &mut [Option<u32>]| {
            batch.drain(..).for_each(|(index, key)| numbers[index] = self.get_short(key));
        };
        for name in names {
            let key = short(&name.text);
            batch.extend(key.map(|key| (numbers.len(), key)));
            numbers.push(if key.is_none() { self.long.get(&*name.text).copied() } else { None });
            if batch.len() == BATCH {
                look_up(&mut batch, &mut numbers);
            }
        }
        look_up(&mut batch, &mut numbers);
        numbers
    }

    /// Gives `name` a number, and returns the one that it had.
    pub(crate) fn insert(&mut self, name: &str, number: usize) -> Option<usize> {
        let Some(key) = short(name) else {
            return self.long.insert(name.to_owned(), number as u32).map(|old| old as usize);
        };
        if let Some(entry) = self.short.find_mut(hash(key), |entry| entry.key() == key) {
            return Some(std::mem::replace(&mut entry.number, number as u32) as usize);
        }
        self.add_short(key, number);
        None
    }

    #[inline]
    fn add_short(&mut self, key: u128, number: usize) {
        let entry = Entry { key: key.to_ne_bytes(), number: number as u32 };
        self.short.insert_unique(hash(key), entry, |entry| hash(entry.key()));
    }

    /// The number of `name`, which is `number` if it had none.
    pub(crate) fn get_or_insert(&mut self, name: &str, number: usize) -> usize {
        let Some(key) = short(name) else {
            return self.get(name).or_else(|| self.insert(name, number)).unwrap_or(number);
        };
        if let Some(known) = self.get_short(key) {
            return known as usize;
        }
        self.add_short(key, number);
        number
    }
}
