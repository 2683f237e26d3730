//! A set of test strings in which none is the beginning of another, and what it costs.

use std::collections::BTreeMap;
use std::ops::Bound;

use super::{Budget, Test};
use crate::machine::Stimulus;

/// The cycles that a string takes besides its own: the reset, and a last look.
const OVERHEAD: usize = 2;

#[derive(Default)]
pub(super) struct Strings {
    /// Each string with its title.
    pub strings: BTreeMap<Vec<Stimulus>, String>,
    cycles: usize,
}

impl Strings {
    /// Whether there is room for so many more cycles in so many more strings.
    pub(super) fn fits(&self, budget: Budget, cycles: usize, strings: usize) -> bool {
        self.cycles + cycles + OVERHEAD * strings <= budget.cycles
            && self.strings.len() + strings <= budget.strings
    }

    /// Adds a string, unless a longer one begins with it.
    pub(super) fn add(&mut self, string: Vec<Stimulus>, title: impl Fn() -> String) {
        let own = &string[..];
        let mut from_here =
            self.strings.range::<[Stimulus], _>((Bound::Included(own), Bound::Unbounded));
        if from_here.next().is_some_and(|(next, _)| next.starts_with(own)) {
            return;
        }
        let before = self
            .strings
            .range::<[Stimulus], _>((Bound::Unbounded, Bound::Excluded(own)))
            .next_back();
        if let Some(prefix) = before
            .map(|(before, _)| before.len())
            .filter(|&n| own.get(..n).is_some_and(|own| self.strings.contains_key(own)))
        {
            self.strings.remove(&own[..prefix]);
            self.cycles -= prefix + OVERHEAD;
        }
        self.cycles += string.len() + OVERHEAD;
        self.strings.insert(string, title());
    }

    /// The shortest come first, so that the first failure is an easy one to follow.
    pub(super) fn into_tests(self) -> Vec<Test> {
        let mut tests: Vec<Test> =
            self.strings.into_iter().map(|(steps, title)| Test::new(title, steps)).collect();
        tests.sort_by_key(|test| test.steps.len());
        tests
    }
}
