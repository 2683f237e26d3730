//! Divisor selection for resubstitution: a few signals from which a wanted function can be
//! computed.
//!
//! They must tell each row where it is 1 from each row where it is 0, which is a hitting-set
//! problem. The pairs of rows are far too many to list, so the search is guided by counterexamples:
//! each try that fails adds one pair.

use super::network::{Fanins, Node, Signal};
use super::problem::TernaryWord;
use super::signatures::{Signatures, members, quarters, top_values};
use crate::base::Rng;
use crate::logic::lut::MAX_INPUTS;

/// A search gives up when it has learnt this many pairs.
/// The pairs that a signal tells apart are the bits of one word.
const MAX_PAIRS: usize = 64;

/// The sets of signals that one search may try. One that fails this often is dearer than a fresh one.
const TRIES: u32 = 80;

/// The signals that are tried in each place of a set, from the last place back. Only a few are in the
/// early places, so that the tries are spread out.
const BREADTH: [usize; MAX_INPUTS] = [64, 64, 8, 12, 12, 12];

pub(super) struct Search {
    /// For each pair of rows, the set of signals that tell them apart, and its size.
    pairs: Vec<u64>,
    sizes: Vec<u32>,
    /// For each signal, the pairs that it tells apart.
    hits: Vec<u64>,
    tries_left: u32,
    /// The most signals that a gate may read.
    inputs: usize,
    pub work: u64,
}

/// What is looked for.
pub(super) struct Wish<'a> {
    pub signatures: &'a Signatures,
    pub goal: &'a [TernaryWord],
    /// The set of signals that may be read.
    pub allowed: &'a [u64],
    /// The signals to try first.
    pub preferred: &'a [Signal],
}

/// For each row of a truth table over `fanins`: the rows of the problem in it that want 0 and 1,
/// with all words ORed together.
pub(super) fn cells(signatures: &Signatures, goal: &[TernaryWord], fanins: Fanins) -> (u64, u64) {
    let [a, b, c, d, e, f] = fanins.map(|signal| &signatures.of(signal)[..goal.len()]);
    let (mut on, mut off) = (0, 0);
    for top in 0..top_values(&fanins) {
        let mut found = [TernaryWord::default(); 16];
        for (word, goal) in goal.iter().enumerate() {
            let goal = goal.masked(quarters(e[word], f[word])[top]);
            if goal.zero | goal.one == 0 {
                continue;
            }
            let low = quarters(a[word], b[word]);
            for (high, found) in
                quarters(c[word], d[word]).into_iter().zip(found.chunks_exact_mut(4))
            {
                for (low, found) in low.iter().zip(found) {
                    found.zero |= goal.zero & high & low;
                    found.one |= goal.one & high & low;
                }
            }
        }
        for (row, found) in (16 * top..).zip(found) {
            on |= u64::from(found.one != 0) << row;
            off |= u64::from(found.zero != 0) << row;
        }
    }
    (on, off)
}

/// The rows of `word` that may fall in row `cell` of a truth table over `fanins`.
pub(super) fn rows_in(signatures: &Signatures, fanins: Fanins, cell: usize, word: usize) -> u64 {
    (0..MAX_INPUTS).fold(u64::MAX, |rows, input| {
        rows & !signatures.of(fanins[input])[word].at(cell >> input & 1 == 0)
    })
}

fn any_member(words: usize, word: impl Fn(usize) -> u64, random: &mut Rng) -> Option<usize> {
    let draw = random.u64(..);
    let (mut index, turn) = ((((draw >> 32) * words as u64) >> 32) as usize, draw as u32 % 64);
    for _ in 0..words {
        let bits = word(index);
        if bits != 0 {
            return Some(
                64 * index + ((bits.rotate_right(turn).trailing_zeros() + turn) % 64) as usize,
            );
        }
        index = if index + 1 == words { 0 } else { index + 1 };
    }
    None
}

impl Search {
    pub(super) fn new(signals: usize, inputs: usize) -> Self {
        Self {
            pairs: Vec::new(),
            sizes: Vec::new(),
            hits: vec![0; signals],
            tries_left: 0,
            inputs,
            work: 0,
        }
    }

    /// A gate that computes the goal, if one is found soon.
    pub(super) fn find(&mut self, wish: &Wish<'_>, random: &mut Rng) -> Option<Node> {
        self.pairs.clear();
        self.sizes.clear();
        self.hits.fill(0);
        self.tries_left = TRIES;
        self.extend(wish, [0; MAX_INPUTS], 0, random)
    }

    fn open_pairs(&self, chosen: Fanins) -> u64 {
        let all = u64::MAX.checked_shr(64 - self.sizes.len() as u32).unwrap_or(0);
        chosen.iter().fold(all, |open, &signal| open & !self.hits[signal])
    }

    fn extend(
        &mut self,
        wish: &Wish<'_>,
        mut chosen: Fanins,
        count: usize,
        random: &mut Rng,
    ) -> Option<Node> {
        let words = wish.allowed.len();
        self.tries_left = self.tries_left.checked_sub(1)?;
        self.work += 12 + 2 * words as u64;
        if self.open_pairs(chosen) == 0 {
            self.work +=
                100 + 20 * (wish.goal.len() * top_values(&chosen)) as u64 + 30 * words as u64;
            let (on, off) = cells(wish.signatures, wish.goal, chosen);
            if on & off == 0 {
                return Some(Node::new(&chosen, on, off));
            }
            self.learn(wish, chosen, on & off, random)?;
        }
        if count == self.inputs {
            return None;
        }

        for attempt in 0..BREADTH[self.inputs - 1 - count] {
            chosen[count] = 0;
            let open = self.open_pairs(chosen);
            let hardest = members(open).min_by_key(|&pair| self.sizes[pair])?;
            // The last signal must settle all open pairs; any other, at least the hardest.
            let needed = if count + 1 == self.inputs { open } else { 1 << hardest };
            let fits = |&&signal: &&Signal| self.hits[signal] & needed == needed;
            let offers = |word| {
                members(needed)
                    .try_fold(u64::MAX, |set, pair| {
                        Some(set & self.pairs[pair * words + word]).filter(|&set| set != 0)
                    })
                    .unwrap_or(0)
            };
            let preferred = wish.preferred.iter().filter(fits).nth(if count + 1 == self.inputs {
                0
            } else {
                attempt
            });
            chosen[count] = match preferred {
                Some(&signal) => signal,
                None => {
                    let (a, b) =
                        (any_member(words, offers, random)?, any_member(words, offers, random)?);
                    std::cmp::max_by_key(a, b, |&signal| (self.hits[signal] & open).count_ones())
                }
            };
            if let Some(node) = self.extend(wish, chosen, count + 1, random) {
                return Some(node);
            }
            if self.tries_left == 0
                || (count + 1 < self.inputs && attempt >= 2 * self.sizes[hardest] as usize)
            {
                break;
            }
        }
        None
    }

    /// Adds a pair of rows that `chosen` confuses. `None` ends the search.
    fn learn(
        &mut self,
        wish: &Wish<'_>,
        chosen: Fanins,
        confused: u64,
        random: &mut Rng,
    ) -> Option<()> {
        let apart = |(a, b): (usize, usize)| {
            wish.signatures
                .differing(a, b)
                .zip(wish.allowed)
                .map(|(differing, allowed)| differing & allowed)
        };
        let mut sample = || {
            let cell = any_member(1, |_| confused, random)?;
            let mut row = |level| {
                any_member(
                    wish.goal.len(),
                    |word| wish.goal[word].at(level) & rows_in(wish.signatures, chosen, cell, word),
                    random,
                )
            };
            let pair = (row(false)?, row(true)?);
            Some((apart(pair).map(u64::count_ones).sum::<u32>(), pair))
        };
        // A pair that few signals tell apart narrows the search most.
        let (size, pair) = sample()?.min(sample()?);
        if size == 0 || self.sizes.len() == MAX_PAIRS {
            self.tries_left = 0;
            return None;
        }
        for (word, signals) in apart(pair).enumerate() {
            self.pairs.push(signals);
            members(signals)
                .for_each(|index| self.hits[64 * word + index] |= 1 << self.sizes.len());
        }
        self.work += u64::from(size);
        self.sizes.push(size);
        Some(())
    }
}
