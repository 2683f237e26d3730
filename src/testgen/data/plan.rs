//! Choosing the strings that fit a budget, the most telling first.

use std::cmp::Reverse;

use super::observe::Observer;
use super::search::{Search, Way};
use super::sightings::Sightings;
use super::word::Word;
use crate::base::Rng;
use crate::testgen::Test;

/// The cycles that a string takes besides its own: the reset, and a last look.
const OVERHEAD: u64 = 2;

/// What follows the transitions may make the tests so many times as long as they are without it.
const GROWTH_TO_OBSERVE: u64 = 3;

#[derive(Clone, Copy)]
pub(super) struct Budget {
    pub cycles: u64,
    /// The cycles, if the transitions cannot be reached in fewer.
    pub cycles_for_transitions: u64,
    pub strings: usize,
    /// A longer string is cut short.
    pub longest: u64,
}

/// What a string is for, the most telling first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Purpose {
    Transition,
    Priority,
    Corner,
}

pub(super) struct Entry {
    pub word: Word,
    /// The index of the goal that it is named after.
    pub goal: usize,
    pub purpose: Purpose,
}

/// Strings of which none is the beginning of another.
pub(super) struct Plan {
    pub entries: Vec<Entry>,
    /// For each goal, whether a string meets it.
    pub is_tested: Vec<bool>,
    cycles: u64,
    budget: Budget,
}

impl Plan {
    pub(super) fn new(search: &Search, budget: Budget, with_idle: bool, random: &mut Rng) -> Self {
        let is_tested = vec![false; search.goals.len()];
        let mut plan = Self { entries: Vec::new(), is_tested, cycles: 0, budget };
        let mut observer = Observer::new(search, random.fork());
        let mut sightings = Sightings::new(search);
        let ways =
            search.ways.iter().enumerate().filter_map(|(goal, way)| Some((goal, way.as_ref()?)));
        let (mut transitions, corners): (Vec<_>, Vec<_>) =
            ways.partition(|&(goal, _)| search.goals[goal].is_transition);
        transitions.sort_by_key(|(_, way)| way.cycles);
        for &(goal, way) in &transitions {
            let limit = budget.cycles_for_transitions;
            plan.is_tested[goal] = plan.add(search.word(way), goal, Purpose::Transition, limit);
        }
        transitions.retain(|&(goal, _)| plan.is_tested[goal]);
        // No other test shows what the last transitions did, so those come first.
        transitions.sort_by_key(|(_, way)| Reverse(way.cycles));
        let limit = plan.cycles.saturating_mul(GROWTH_TO_OBSERVE);
        let limit = limit.clamp(budget.cycles, budget.cycles_for_transitions);
        for &(goal, way) in &transitions {
            let words = observer.strings(&search.goals[goal], way, &sightings.of_goal[goal]);
            plan.add_watched(words, goal, Purpose::Transition, limit, &mut sightings);
        }
        let (priorities, corners): (Vec<_>, Vec<_>) =
            corners.into_iter().partition(|&(goal, _)| search.goals[goal].rival.is_some());
        let mut add_corner = |plan: &mut Self,
                              observer: &mut Observer<'_>,
                              (goal, way): (usize, &Way),
                              purpose,
                              limit| {
            plan.is_tested[goal] = !sightings.of_goal[goal].is_empty();
            let words = observer.strings(&search.goals[goal], way, &sightings.of_goal[goal]);
            plan.add_watched(words, goal, purpose, limit, &mut sightings);
            if !plan.is_tested[goal] {
                plan.is_tested[goal] = plan.add(search.word(way), goal, purpose, limit);
            }
        };
        for priority in priorities {
            add_corner(
                &mut plan,
                &mut observer,
                priority,
                Purpose::Priority,
                budget.cycles_for_transitions,
            );
        }
        let limit = budget.cycles.max(plan.cycles.saturating_add(budget.cycles / 2));
        for &(goal, way) in transitions.iter().rev().filter(|_| with_idle) {
            for word in observer.idle_strings(way) {
                plan.add(word, goal, Purpose::Corner, limit);
            }
        }
        for &(goal, way) in transitions.iter().rev() {
            for word in observer.varied_strings(&search.goals[goal], way) {
                plan.add(word, goal, Purpose::Corner, limit);
            }
        }
        for corner in corners {
            add_corner(&mut plan, &mut observer, corner, Purpose::Corner, limit);
        }
        plan
    }

    /// The shortest come first, so that the first failure is an easy one to follow.
    pub(super) fn tests(&self, search: &Search) -> Vec<Test> {
        let test = |entry: &Entry| {
            Test::new(search.goals[entry.goal].title.clone(), entry.word.steps().collect())
        };
        let mut tests = Vec::from_iter(self.entries.iter().map(test));
        tests.sort_by_key(|test| test.steps.len());
        tests
    }

    fn add_watched(
        &mut self,
        words: Vec<Word>,
        goal: usize,
        purpose: Purpose,
        limit: u64,
        sightings: &mut Sightings<'_>,
    ) {
        for word in words {
            let word = word.truncated(self.budget.longest);
            let known = self.cycles;
            let fits = self.add(word.clone(), goal, purpose, limit);
            self.is_tested[goal] |= fits;
            if self.cycles > known {
                sightings.watch(&word);
            }
        }
    }

    /// Returns whether some string now begins with `word`. All together stay within `limit` cycles.
    fn add(&mut self, word: Word, goal: usize, purpose: Purpose, limit: u64) -> bool {
        let word = word.truncated(self.budget.longest);
        if self.entries.iter().any(|entry| entry.word.starts_with(&word)) {
            return true;
        }
        let prefix = self.entries.iter().position(|entry| word.starts_with(&entry.word));
        let cost = match prefix {
            Some(index) => word.cycles() - self.entries[index].word.cycles(),
            None if self.entries.len() < self.budget.strings => {
                word.cycles().saturating_add(OVERHEAD)
            }
            None => return false,
        };
        if cost > limit.saturating_sub(self.cycles) {
            return false;
        }
        self.cycles += cost;
        match prefix.map(|index| &mut self.entries[index]) {
            Some(entry) if entry.purpose < purpose => entry.word = word,
            Some(entry) => *entry = Entry { word, goal, purpose },
            None => self.entries.push(Entry { word, goal, purpose }),
        }
        true
    }
}
