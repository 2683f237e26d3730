//! Moore's refinement on hashes, as a start for Hopcroft's algorithm.
//!
//! Hopcroft's splits jump about in memory. These rounds run straight through a table, and on a large
//! one they leave little to split. A collision costs only time: the splits still decide.

use super::StateId;

/// A smaller table stays in the cache, and gains nothing.
pub(crate) const MIN_FINGERPRINTED: usize = 1 << 12;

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
    for _ in 0..keys.len().ilog(width.max(2)) {
        next.clear();
        next.extend((0..keys.len()).map(|state| (step(&hashes, state) >> 32) as u32));
        std::mem::swap(&mut hashes, &mut next);
    }
    let key_bits = keys.iter().max().map_or(0, |&largest| (largest + 1).ilog2() + 1);
    let with_key = |(state, key): (usize, &u32)| {
        step(&hashes, state) >> key_bits << key_bits | u64::from(key + 1)
    };
    keys.iter().enumerate().map(with_key).collect()
}
