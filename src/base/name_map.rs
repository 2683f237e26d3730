//! A map from names, for the readers that look up millions.
//!
//! A short name is stored in its entry, so a look-up waits for memory once. Through a `String` it
//! would wait again for the letters, and a file ten times as long would take far more than ten times
//! as long to read.

use rustc_hash::FxHashMap;

/// A 1, and then the bytes of a name, as a number. Its parts keep an entry free of padding.
type Short = (u32, u32, u32, u32);

#[derive(Clone, Default)]
pub(crate) struct NameMap {
    short: FxHashMap<Short, u32>,
    long: FxHashMap<String, u32>,
}

fn short(name: &str) -> Option<Short> {
    let number = || name.bytes().fold(1u128, |number, byte| number << 8 | u128::from(byte));
    let number = (name.len() < size_of::<Short>()).then(number)?;
    Some((number as u32, (number >> 32) as u32, (number >> 64) as u32, (number >> 96) as u32))
}

impl NameMap {
    pub(crate) fn reserve(&mut self, names: usize) {
        self.short.reserve(names);
    }

    pub(crate) fn get(&self, name: &str) -> Option<usize> {
        let number = short(name).map_or_else(|| self.long.get(name), |key| self.short.get(&key));
        number.map(|&number| number as usize)
    }

    /// Gives `name` a number, and returns the one that it had.
    pub(crate) fn insert(&mut self, name: &str, number: usize) -> Option<usize> {
        let old = match short(name) {
            Some(key) => self.short.insert(key, number as u32),
            None => self.long.insert(name.to_owned(), number as u32),
        };
        old.map(|number| number as usize)
    }

    /// The number of `name`, which is `number` if it had none.
    pub(crate) fn get_or_insert(&mut self, name: &str, number: usize) -> usize {
        self.get(name).or_else(|| self.insert(name, number)).unwrap_or(number)
    }
}
