//! Where the strings so far meet each goal, whichever goal they were made for.
//!
//! A fault that one of them shows needs no string of its own (fault dropping).

use super::registers::{goal_weight, weight};
use super::search::Search;
use super::word::Word;
use crate::logic::Bits;
use crate::machine::{Behaviour, Configuration, Evaluation, Repetition};

/// The steps and the tests of goals for all strings together.
const MAX_WORK: usize = 100_000;

/// So many sightings are kept for each goal.
const MAX_SIGHTINGS: usize = 6;

/// A cycle that meets a goal, and the rest of its string.
pub(super) struct Sighting {
    pub before: Configuration,
    pub input: Bits,
    pub rest: Word,
}

pub(super) struct Sightings<'a> {
    search: &'a Search,
    /// The indices of each state's goals.
    goals: Vec<Vec<usize>>,
    pub of_goal: Vec<Vec<Sighting>>,
    work: usize,
}

impl<'a> Sightings<'a> {
    pub(super) fn new(search: &'a Search) -> Self {
        let mut goals = vec![Vec::new(); search.machine.states.len()];
        for (index, goal) in search.goals.iter().enumerate() {
            goals[goal.state.index()].extend(search.ways[index].is_some().then_some(index));
        }
        Self { search, goals, of_goal: search.goals.iter().map(|_| Vec::new()).collect(), work: 0 }
    }

    /// Notes the first cycle in which `word` meets each goal. It has no idle cycles.
    pub(super) fn watch(&mut self, word: &Word) {
        let Search { machine, goals, .. } = self.search;
        let mut is_seen = Vec::from_iter(self.of_goal.iter().map(|own| own.len() == MAX_SIGHTINGS));
        let mut at = machine.start();
        let weight = weight(&machine.interface.datapath);
        let goal_weight = goal_weight(&machine.interface.datapath);
        let mut cycle = 0;
        for (input, mut cycles_left) in word.runs() {
            while cycles_left > 0 && self.work < MAX_WORK {
                let values = machine.values(&at, &input);
                let mut evaluation = Evaluation::new(&values);
                let edge = machine.choose_at(&at, &input);
                self.work += weight;
                for &goal in &self.goals[at.state.index()] {
                    if !is_seen[goal] && goals[goal].edges.contains(&edge) {
                        self.work += goal_weight;
                        if evaluation.holds(&goals[goal].test) {
                            is_seen[goal] = true;
                            let rest = word.skipping(cycle + 1);
                            self.of_goal[goal].push(Sighting {
                                before: at.clone(),
                                input: input.clone(),
                                rest,
                            });
                        }
                    }
                }
                let step = Repetition::new(machine, &at, &input);
                let cycles = step.cycles_to_skip().min(cycles_left);
                let Some(next) = step.after(&at, cycles) else { return };
                at = next;
                cycle += cycles;
                cycles_left -= cycles;
            }
        }
    }
}
