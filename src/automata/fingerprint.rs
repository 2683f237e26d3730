//! Moore's refinement on hashes, as a start for Hopcroft's algorithm.
//!
//! Hopcroft's splits jump about in memory. These rounds run straight through a table, and on a large
//! one they leave little to split. A collision costs only time: the splits still decide.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::StateId;
use crate::base::Rng;

/// A smaller table stays in the cache, and gains nothing.
pub(crate) const MIN_FINGERPRINTED: usize = 1 << 12;

/// Once a sample of the states has no two hashes alike, so many more rounds are for the others.
const ROUNDS_AFTER_SAMPLE: u32 = 2;

/// For each state a number above 0, from the `keys` that it reaches by all words up to about the
/// length that could tell so many states apart. `table` has a row of targets for each. Equivalent
/// states get the same number, and states with different keys never do.
pub(crate) fn fingerprints(keys: &[u32], table: &[StateId]) -> Vec<u64> {
    let width = table.len() / keys.len();
    let mix = |hash: u64, more: u32| {
        (hash.rotate_left(29) ^ u64::from(more)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    };
    let step = |hashes: &[u32], state: usize| {
        let row = table[state * width..][..width].iter();
        row.fold(mix(1, hashes[state]), |hash, to| mix(hash, hashes[to.index()]))
    };
    let (mut hashes, mut next) = (keys.to_vec(), Vec::new());
    let sample = sample(keys.len());
    let mut rounds = keys.len().ilog(width.max(2));
    while rounds > 0 {
        next.clear();
        next.extend((0..keys.len()).map(|state| (step(&hashes, state) >> 32) as u32));
        std::mem::swap(&mut hashes, &mut next);
        rounds -= 1;
        if rounds > ROUNDS_AFTER_SAMPLE && are_distinct(sample.iter().map(|&state| hashes[state])) {
            rounds = ROUNDS_AFTER_SAMPLE;
        }
    }
    let key_bits = keys.iter().max().map_or(0, |&largest| (largest + 1).ilog2() + 1);
    let with_key = |(state, key): (usize, &u32)| {
        step(&hashes, state) >> key_bits << key_bits | u64::from(key + 1)
    };
    keys.iter().enumerate().map(with_key).collect()
}

/// Some of so many `states`, with several times as many pairs among them as there are states. If
/// the usual state still shares its hash, then most likely two of these do (the birthday bound).
fn sample(states: usize) -> Vec<usize> {
    let mut random = Rng::with_seed(0);
    let draws = (0..4 * states.isqrt()).map(|_| random.u32(..states as u32) as usize);
    Vec::from_iter(BTreeSet::from_iter(draws))
}

fn are_distinct(mut hashes: impl Iterator<Item = u32>) -> bool {
    let mut seen = FxHashSet::default();
    hashes.all(|hash| seen.insert(hash))
}
