//! Strings for a machine with registers that the reset leaves alone.
//!
//! Each string then begins with what those before it left in these registers, and not where it was
//! planned from. So all are played in their order, and a goal counts only if it is met there. What
//! is lacking afterwards is sought again, from the values that the registers have by then.

use super::plan::{Budget, Plan};
use super::registers;
use super::search::Search;
use crate::base::Rng;
use crate::logic::Bits;
use crate::machine::{Behaviour, Configuration, Machine, Repetition, Stimulus, Term};
use crate::testgen::Test;

/// The goals that are lacking are sought again so many times at most.
const MAX_ROUNDS: u64 = 6;

pub(super) struct Sequence<'a> {
    search: &'a Search,
    start: Configuration,
    /// Where the next string begins.
    pub at: Configuration,
    pub tests: Vec<Test>,
    /// For each goal of the search, whether a string meets it.
    pub is_tested: Vec<bool>,
}

impl<'a> Sequence<'a> {
    /// The `given` strings, those of `plan`, and those that are needed after them.
    pub(super) fn new(
        search: &'a Search,
        given: Vec<Test>,
        plan: &Plan,
        budget: Budget,
        random: &mut Rng,
    ) -> Self {
        let (start, is_tested) = (search.machine.start(), vec![false; search.goals.len()]);
        let mut sequence = Self { search, at: start.clone(), start, tests: Vec::new(), is_tested };
        given.into_iter().for_each(|test| sequence.add(test));
        sequence.add_all(plan.tests(search));
        for _ in 0..MAX_ROUNDS {
            let goals = search.goals.iter().enumerate().filter(|&(index, goal)| {
                !sequence.is_tested[index] && (goal.is_transition || plan.is_tested[index])
            });
            let lacking = Vec::from_iter(goals.map(|(_, goal)| goal.clone()));
            let used: usize = sequence.tests.iter().map(|test| test.steps.len()).sum();
            let left = budget.cycles_for_transitions.saturating_sub(used as u64);
            if lacking.is_empty() || left == 0 {
                break;
            }
            let again =
                Search::run(starting_at(&search.machine, &sequence.at), lacking, left, random);
            let cycles = left.min(budget.cycles / MAX_ROUNDS);
            let budget = Budget { cycles, cycles_for_transitions: left, ..budget };
            let before = sequence.is_tested.clone();
            sequence.add_all(Plan::new(&again, budget, false, random).tests(&again));
            if sequence.is_tested == before {
                break;
            }
        }
        sequence
    }

    /// Those come first that leave the way of the others as it is.
    fn add_all(&mut self, mut tests: Vec<Test>) {
        let deciding = registers::deciding(&self.search.machine.interface.datapath);
        tests.sort_by_cached_key(|test| {
            let end = self.play(&test.steps, |_, _| {});
            let mut registers = deciding.iter().zip(end.registers.iter().zip(&self.at.registers));
            registers.any(|(&decides, (after, before))| decides && after != before)
        });
        tests.into_iter().for_each(|test| self.add(test));
    }

    fn add(&mut self, mut test: Test) {
        // The cycle that shows what the last step did must not be left to chance.
        if !std::mem::replace(&mut test.is_cut_short, true) {
            test.steps.push(Stimulus::take(Bits::ZERO));
        }
        let Search { machine, goals, .. } = self.search;
        let mut is_tested = std::mem::take(&mut self.is_tested);
        self.at = self.play(&test.steps, |at, input| {
            let (edge, values) = (machine.choose_at(at, input), machine.values(at, input));
            for (goal, is_met) in goals.iter().zip(&mut is_tested).filter(|entry| !*entry.1) {
                *is_met = goal.state == at.state
                    && goal.edges.contains(&edge)
                    && goal.test.holds(&values);
            }
        });
        self.is_tested = is_tested;
        self.tests.push(test);
    }

    /// Where `steps` and a reset lead. `watch` sees all cycles but the middle of a wait.
    fn play(
        &self,
        steps: &[Stimulus],
        mut watch: impl FnMut(&Configuration, &Bits),
    ) -> Configuration {
        let machine = &self.search.machine;
        let mut at = self.at.clone();
        for run in steps.chunk_by(|a, b| a == b).filter(|run| run[0].valid != 0) {
            let (input, mut cycles_left) = (&run[0].input, run.len() as u64);
            while cycles_left > 0 {
                watch(&at, input);
                let step = Repetition::new(machine, &at, input);
                let cycles = step.cycles_to_skip().min((cycles_left - 1).max(1));
                let Some(next) = step.after(&at, cycles) else { return self.start.clone() };
                at = next;
                cycles_left -= cycles;
            }
        }
        machine.reset(&at, &self.start)
    }
}

/// The machine whose registers first have the values of `at`.
fn starting_at(machine: &Machine, at: &Configuration) -> Machine {
    let mut moved = machine.clone();
    for (register, value) in moved.interface.datapath.registers.iter_mut().zip(&at.registers) {
        register.reset = Term::number(value.clone(), register.width);
    }
    moved
}
