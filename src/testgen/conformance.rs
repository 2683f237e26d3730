//! Conformance testing by the HSI method (harmonized state identifiers): reach each state, take
//! each transition, and then identify the state reached.
//!
//! It finds every wrong target or output in a design with no more states than the machine. Unlike
//! the W-method, it also holds for machines with don't-cares, and its tests are shorter.

use std::fmt;

use rustc_hash::FxHashSet;

use super::identifiers::{Word, identifiers};
use super::plan::Strings;
use super::probes::{self, Probe};
use super::suite::share;
use super::{Budget, Subject, Test};
use crate::automata::{Paths, StateId};
use crate::base::Result;
use crate::base::prose::{count, in_quotes};
use crate::machine::{EdgeConditions, Machine, Stimulus};

/// How many of the transitions the tests cover. Those with one target and output count as one.
pub(super) struct Coverage {
    transitions: usize,
    taken: usize,
    /// Those after which the state reached is told from all others.
    identified: usize,
    /// What each transition is taken with, if that is more than one input.
    inputs: Option<&'static str>,
}

impl Coverage {
    fn is_whole(&self) -> bool {
        self.identified == self.transitions
    }
}

impl super::suite::Coverage for Coverage {
    fn shortfall(&self) -> Option<String> {
        let all = self.transitions;
        let unidentified = share(all - self.identified, all, "transition", "only partly tested");
        unidentified
            .map(|partly| share(all - self.taken, all, "transition", "untested").unwrap_or(partly))
    }
}

impl fmt::Display for Coverage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { transitions, taken, identified, inputs } = *self;
        if self.is_whole() {
            let inputs = inputs.unwrap_or("with a sample of its inputs");
            write!(
                f,
                "The tests take every transition, {inputs}, and check that it leads to the right state."
            )
        } else {
            let all = count(transitions, "transition");
            write!(
                f,
                "The tests are a sample: they take {taken} of the {all}, and identify the state reached after {identified} of those."
            )
        }
    }
}

pub(super) fn tests(
    subject: Subject<'_>,
    conditions: &mut EdgeConditions,
    budget: Budget,
    random: &mut crate::base::Rng,
) -> Result<(Vec<Test>, Coverage)> {
    let machine = subject.machine;
    let mut plan = Plan { machine, paths: machine.paths(), set: Strings::default() };
    let mut states = plan.paths.order().to_vec();
    random.shuffle(&mut states);
    let specified = |&id: &StateId| {
        machine.state(id).edges.iter().filter(|edge| !machine.is_open(edge)).count()
    };
    let mut coverage = Coverage {
        transitions: states.iter().map(specified).sum(),
        taken: 0,
        identified: 0,
        inputs: None,
    };

    if let Some(words) = identifiers(subject, conditions)? {
        let mut essential = Vec::new();
        for &state in &states {
            essential.extend(probes::essential(subject, conditions, state)?);
        }
        coverage.identified = plan.add_probes(conditions, &essential, &words, budget)?.1;
        if coverage.is_whole() {
            plan.add_suffixes(&[], Some(machine.start), &words, || "The start state".to_owned());
            let mut all_fit = true;
            for &state in &states {
                let further = probes::further(machine, conditions, state)?;
                all_fit = plan.add_probes(conditions, &further, &words, budget)?.0;
                if !all_fit {
                    break;
                }
            }
            coverage.inputs = all_fit.then(|| {
                match (probes::are_exhaustive(machine), machine.interface.symbols()) {
                    (true, Some(_)) => "on each of its symbols",
                    (true, None) => "with each of its inputs",
                    (false, _) => "with the inputs at the edges of its condition",
                }
            });
            return Ok((plan.set.into_tests(), coverage));
        }
        // Half of the budget identifies states, and the rest takes as many transitions as it can.
        plan.set = Strings::default();
        let half = Budget { cycles: budget.cycles / 2, strings: budget.strings / 2 };
        coverage.identified = plan.add_probes(conditions, &essential, &words, half)?.1;
    }
    coverage.taken = plan.add_tours(conditions, &states, budget)?;
    Ok((plan.set.into_tests(), coverage))
}

struct Plan<'a> {
    machine: &'a Machine,
    paths: Paths<usize>,
    set: Strings,
}

impl Plan<'_> {
    /// Adds `prefix`, which leads to `state`, before each of the words that identify that state.
    fn add_suffixes(
        &mut self,
        prefix: &[Stimulus],
        state: Option<StateId>,
        words: &[Vec<Word>],
        title: impl Fn() -> String,
    ) {
        self.set.add(prefix.to_vec(), &title);
        for word in state.iter().flat_map(|state| &words[state.index()]) {
            self.set.add(
                prefix.iter().cloned().chain(word.iter().cloned().map(Stimulus::take)).collect(),
                &title,
            );
        }
    }

    fn access(&self, conditions: &mut EdgeConditions, state: StateId) -> Result<Vec<Stimulus>> {
        Ok(conditions.word(&self.paths, state)?.into_iter().map(Stimulus::take).collect())
    }

    /// Returns whether all the probes fit, and how many of those that did take an edge.
    fn add_probes(
        &mut self,
        conditions: &mut EdgeConditions,
        probes: &[Probe],
        words: &[Vec<Word>],
        budget: Budget,
    ) -> Result<(bool, usize)> {
        let machine = self.machine;
        let (mut all_fit, mut added) = (true, 0);
        for Probe { state, edge, step } in probes {
            let target =
                edge.map_or(Some(*state), |index| machine.state(*state).edges[index].target);
            let suffixes = target.map_or(&[][..], |target| &words[target.index()]);
            let (strings, depth) =
                (suffixes.len().max(1), self.paths.length(*state).unwrap_or(0) + 1);
            if !self.set.fits(
                budget,
                strings * depth + suffixes.iter().map(|word| word.len()).sum::<usize>(),
                strings,
            ) {
                all_fit = false;
                continue;
            }
            let mut prefix = self.access(conditions, *state)?;
            prefix.push(step.clone());
            let name = |state: StateId| in_quotes(&machine.state(state).name);
            let input = || in_quotes(&machine.interface.format_input(&step.input));
            self.add_suffixes(&prefix, target, words, || match (edge, target) {
                (None, _) => format!("An idle cycle leaves {} as it is", name(*state)),
                (_, None) => format!("The outputs of {} on {}", name(*state), input()),
                (_, Some(target)) => {
                    format!("From {}, {} leads to {}", name(*state), input(), name(target))
                }
            });
            added += usize::from(edge.is_some());
        }
        Ok((all_fit, added))
    }

    /// Adds walks over the transitions that no string takes yet. Returns how many are then taken.
    fn add_tours(
        &mut self,
        conditions: &mut EdgeConditions,
        states: &[StateId],
        budget: Budget,
    ) -> Result<usize> {
        let machine = self.machine;
        let mut taken = FxHashSet::default();
        for string in self.set.strings.keys() {
            self.mark_taken(string, &mut taken);
        }
        let fresh = |taken: &FxHashSet<_>, state: StateId| {
            let edges = machine.state(state).edges.iter().enumerate();
            let fresh = edges.filter(|&(index, edge)| {
                !machine.is_open(edge) && !taken.contains(&(state, index))
            });
            fresh
                .min_by_key(|(_, edge)| edge.target.is_none_or(|to| machine.state(to).trap))
                .map(|(index, _)| index)
        };
        for &first in states {
            let depth = self.paths.length(first).unwrap_or(0);
            while self.set.fits(budget, depth + 1, 1) && fresh(&taken, first).is_some() {
                let mut string = self.access(conditions, first)?;
                self.mark_taken(&string, &mut taken);
                let mut at = Some(first);
                while let Some((state, index)) =
                    at.and_then(|state| Some((state, fresh(&taken, state)?)))
                {
                    if !self.set.fits(budget, string.len() + 1, 1) {
                        break;
                    }
                    taken.insert((state, index));
                    string.push(Stimulus::take(conditions.witness(state, index)?));
                    at = machine.state(state).edges[index].target;
                }
                self.set
                    .add(string, || "A walk over transitions that no other test takes".to_owned());
            }
        }
        Ok(taken.len())
    }

    fn mark_taken(&self, string: &[Stimulus], taken: &mut FxHashSet<(StateId, usize)>) {
        let mut inputs = string.iter().filter(|step| step.valid == 1);
        inputs.try_fold(self.machine.start, |state, step| {
            let index = self.machine.choose(state, &step.input)?;
            let edge = &self.machine.state(state).edges[index];
            taken.extend((!self.machine.is_open(edge)).then_some((state, index)));
            edge.target
        });
    }
}
