//! Finding the bounded repetitions of an NFA, such as `[0-9]{500}`, which need not have a flip-flop
//! for each symbol.
//!
//! They are found in the automaton and not in a regex, so every source has them. A repetition is a
//! chain of positions, each entered only from the one before, whose moves recur with a period. A
//! match that is under way is a token on that chain. One counter is exact if it has only one token
//! to follow, which Kong et al. call counter-unambiguous ("Software-Hardware Codesign for Efficient
//! In-Memory Regular Pattern Matching", 2022).

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::positions::{Label, Positions};
use crate::machine::{CodeSet, NfaMachine};

/// A counter costs about a dozen LUTs, so it must save more positions than that.
const MIN_COUNTED: usize = 16;

/// A shift register needs a counter beside it, and fills its first LUT at this length.
const MIN_SHIFTED: usize = 32;

/// The longest period that is looked for.
const MAX_PERIOD: usize = 32;

/// The pairs of moves that all proofs of a lone token may look at together.
const MAX_PAIR_WORK: usize = 20_000_000;

/// Which tokens on a chain must be followed.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tokens {
    /// There is never another, or an older one can do nothing that the newest cannot.
    Newest,
    /// The oldest has a token on every position behind it.
    Oldest,
    All,
}

pub(super) struct Repeat {
    /// The positions before the chain and after it.
    pub head: usize,
    pub tail: usize,
    /// The chain. Its first `period` positions stand for all of it.
    pub chain: Vec<usize>,
    pub period: usize,
    /// The codes that lead into each round, and on to the tail.
    pub label: Label,
    pub tokens: Tokens,
}

impl Repeat {
    pub(super) fn rounds(&self) -> usize {
        self.chain.len() / self.period
    }
}

struct Finder<'a> {
    positions: &'a Positions,
    sources: Vec<Vec<(usize, Label)>>,
    always_active: Vec<bool>,
    is_worth_shifting: &'a dyn Fn(&CodeSet) -> bool,
    work: usize,
}

impl Positions {
    /// Takes all but the first round of each repetition out, with the moves to them and from them.
    /// `is_worth_shifting` says whether a shift register pays for a repetition of those codes.
    pub(super) fn take_repeats(
        &mut self,
        machine: &NfaMachine,
        is_worth_shifting: &dyn Fn(&CodeSet) -> bool,
    ) -> Vec<Repeat> {
        let (sources, always_active) = (self.sources(), self.always_active(machine));
        let mut finder =
            Finder { positions: self, sources, always_active, is_worth_shifting, work: 0 };
        let mut is_seen = vec![false; self.all.len()];
        let mut repeats = Vec::new();
        // Positions are numbered breadth first, so each chain is met at its beginning.
        for first in 0..self.all.len() {
            let chain = std::iter::successors(Some(first), |&at| Some(finder.onward(at)?.0));
            let chain = Vec::from_iter(chain.take_while(|&at| {
                finder.is_link(at) && !std::mem::replace(&mut is_seen[at], true)
            }));

            if chain.len() > MIN_COUNTED {
                repeats.extend(finder.repeats_in(&chain));
            }
        }
        let mut is_kept = vec![true; self.all.len()];
        let later = repeats.iter().flat_map(|repeat| &repeat.chain[repeat.period..]);
        later.for_each(|&at| is_kept[at] = false);
        let indices = self.retain(&is_kept);
        for Repeat { head, tail, chain, period, .. } in &mut repeats {
            let ends = [head, tail].into_iter();
            ends.chain(&mut chain[..*period]).for_each(|at| *at = indices[*at]);
        }
        repeats
    }
}

impl Finder<'_> {
    /// The move that carries a chain on. Any other leads out of it, as from each position of
    /// `a{0,99}`, and so to a position with more sources.
    fn onward(&self, at: usize) -> Option<(usize, Label)> {
        let arrows = self.positions.all[at].arrows.iter().copied();
        arrows.min_by_key(|&(to, _)| self.sources[to].len())
    }

    /// The moves of `at` that lead out of its chain.
    fn exits(&self, at: usize) -> Vec<(usize, Label)> {
        let (arrows, onward) = (self.positions.all[at].arrows.iter().copied(), self.onward(at));
        arrows.filter(|&arrow| Some(arrow) != onward).collect()
    }

    /// Whether there is one way into `at`, and some way on.
    fn is_link(&self, at: usize) -> bool {
        let position = &self.positions.all[at];
        self.sources[at].len() == 1
            && !position.is_start
            && position.after_match.is_none()
            && !position.arrows.is_empty()
    }

    fn repeats_in(&mut self, chain: &[usize]) -> Vec<Repeat> {
        let mut known = IndexSet::<_, FxBuildHasher>::default();
        let shapes = Vec::from_iter(chain.iter().map(|&at| {
            let labels = (self.sources[at][0].1, self.onward(at).map(|arrow| arrow.1));
            known.insert_full((labels, &self.positions.all[at].accepts, self.exits(at))).0
        }));
        let (mut repeats, mut start, mut has_no_rounds_until) = (Vec::new(), 0, 0);
        while start < chain.len() {
            let rest = &shapes[start..];
            let length = |period: usize| {
                let recurring = rest.iter().zip(&rest[period..]).take_while(|(a, b)| a == b);
                (recurring.count() / period + 1) * period
            };
            let longest = if start < has_no_rounds_until { 1 } else { MAX_PERIOD.min(rest.len()) };
            let period = (1..=longest).rev().max_by_key(|&period| length(period) - period);
            let (period, length) = period.map_or((1, 1), |period| (period, length(period)));
            if length - period < MIN_COUNTED {
                start += 1;
            } else if let Some(repeat) = self.repeat(&chain[start..start + length], period) {
                repeats.push(repeat);
                // Its tail keeps a flip-flop, and may be the head of the next.
                start += length + 1;
            } else if period == 1 {
                start += length;
            } else {
                has_no_rounds_until = start + length;
            }
        }
        repeats
    }

    fn repeat(&mut self, chain: &[usize], period: usize) -> Option<Repeat> {
        let Positions { all, labels } = self.positions;
        let (head, label) = self.sources[chain[0]][0];
        let (tail, _) = self.onward(*chain.last()?)?;
        let exits = self.exits(chain[0]);
        let tail_adds_nothing = all[tail].arrows.iter().all(|arrow| exits.contains(arrow))
            && all[tail].accepts.iter().all(|pattern| all[chain[0]].accepts.contains(pattern));
        let keeps_head = |&(from, own): &(usize, Label)| {
            (from == head || self.always_active[from]) && labels[own].includes(&labels[label])
        };
        let head_stays = self.sources[head].iter().any(keeps_head);
        let tokens = if period == 1 && tail_adds_nothing || self.has_one_token(head, chain) {
            Tokens::Newest
        } else if period > 1 {
            return None;
        } else if head_stays {
            Tokens::Oldest
        } else if chain.len() >= MIN_SHIFTED && (self.is_worth_shifting)(&labels[label]) {
            Tokens::All
        } else {
            return None;
        };
        Some(Repeat { head, tail, chain: chain.to_vec(), period, label, tokens })
    }

    /// Whether it is proved that no word leads both to `head` and onto the chain, short of its end.
    /// The search goes backwards through the product of the automaton with itself.
    fn has_one_token(&mut self, head: usize, chain: &[usize]) -> bool {
        let Positions { all, labels } = self.positions;
        let meet = |a: Label, b: Label| labels[a].overlaps(&labels[b]);
        let mut pending = Vec::from_iter(chain.iter().rev().skip(1).map(|&at| (head, at)));
        let mut seen = FxHashSet::from_iter(pending.iter().copied());
        while let Some((p, q)) = pending.pop() {
            let (first, second) = (&all[p], &all[q]);
            let after_match = first.after_match.zip(second.after_match);
            self.work += 20 + self.sources[p].len() * self.sources[q].len();
            if p == q
                || first.is_start && second.is_start
                || after_match.is_some_and(|(a, b)| meet(a, b))
                || self.work > MAX_PAIR_WORK
            {
                return false;
            }
            for &(from, label) in &self.sources[p] {
                let beside = self.sources[q].iter().filter(|source| meet(label, source.1));
                pending.extend(
                    beside.map(|source| (from, source.0)).filter(|&pair| seen.insert(pair)),
                );
            }
        }
        true
    }
}
