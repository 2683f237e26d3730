//! The tests of a controller with timers or registers.
//!
//! Its configurations are far too many to try each. So `goals` lists the cycles that are worth a test,
//! `search` finds a way to each, and `observe` adds what makes a fault there show at the ports.

mod goals;
mod observe;
mod search;
mod stretch;
mod unroll;
mod walks;

pub(crate) use walks::walks;

pub(crate) use stretch::full_length_runs;

use super::plan::Strings;
use super::strings::{RANDOM_STRINGS, random_test};
use super::{Budget, Subject, Test};
use crate::base::Rng;
use crate::base::prose::{count, join};
use crate::logic::Bits;
use crate::machine::{Behaviour, Machine, Stimulus};
use crate::ports::Ports;

use observe::Observer;
use search::Search;

/// A duration up to this long is tested as it is.
const MAX_KEPT_CYCLES: u64 = 16;

/// The shortest that a duration is made: it has a first cycle, a last, and one before and between.
const MIN_SHORT_CYCLES: u64 = 5;

/// So long that a timer which is one cycle off never ends where another does.
const SHORT_CYCLES_STEP: u64 = 2;

/// The machine with its long durations made short, in their order and each different, and the
/// list of those changes. A design can only be told of those that it has as parameters.
pub(super) fn shortened(machine: &Machine, ports: &Ports) -> (Machine, Option<String>) {
    let mut machine = machine.clone();
    let datapath = &mut machine.interface.datapath;
    let mut durations = datapath.durations();
    durations.sort_by_key(|&index| datapath.parameters[index].cycles());
    let (mut next, mut changes) = (MIN_SHORT_CYCLES, Vec::new());
    for index in durations {
        let (parameter, name) = (&mut datapath.parameters[index], &ports.parameters[index]);
        if let Some(name) = name.as_ref().filter(|_| parameter.cycles() > MAX_KEPT_CYCLES.max(next))
        {
            changes.push(format!("{name} from {} to {next}", parameter.value));
            (parameter.value, parameter.time, parameter.is_overridden) = (next.into(), None, true);
        }
        next = next.max(parameter.cycles() + SHORT_CYCLES_STEP);
    }
    let changes = (!changes.is_empty()).then(|| format!("{} cycles", join(changes)));
    (machine, changes)
}

pub(super) struct Coverage {
    transitions: usize,
    /// What each transition that no test takes is called.
    missed: Vec<String>,
    /// The corner cases that a test has, of those that single cycles can have.
    corners: (usize, usize),
}

impl Coverage {
    pub(super) fn is_whole(&self) -> bool {
        self.missed.is_empty()
    }
}

impl std::fmt::Display for Coverage {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let corners = match self.corners {
            (found, all) if found == all => format!("all {}", count(all, "corner case")),
            (found, all) => format!("{found} of {}", count(all, "corner case")),
        };
        let what =
            format!("{corners}: the ends of timers, both sides of comparisons, and wrap-around");
        if self.missed.is_empty() {
            return write!(f, "The tests take every transition, and try {what}.");
        }
        let (taken, all) =
            (self.transitions - self.missed.len(), count(self.transitions, "transition"));
        write!(
            f,
            "The tests take {taken} of the {all}, and try {what}. They could not reach {}.",
            join(self.missed.iter().cloned())
        )
    }
}

pub(super) fn tests(
    subject: Subject<'_>,
    budget: Budget,
    random: &mut Rng,
) -> (Vec<Test>, Coverage) {
    let machine = subject.machine;
    let goals = goals::of(machine);
    let mut search = Search::new(machine, &goals, budget.cycles / 2, random);
    search.run();
    let mut observer = Observer::new(machine, &search, random.fork());
    let mut plan = Strings::default();
    let mut coverage = Coverage { transitions: 0, missed: Vec::new(), corners: (0, 0) };
    // The transitions come first, in case the budget runs out.
    for is_transition in [true, false] {
        for (goal, way) in goals
            .iter()
            .zip(&search.ways)
            .filter(|(goal, _)| goal.transition.is_some() == is_transition)
        {
            let strings =
                way.as_ref().map(|way| observer.strings(way, is_transition && subject.has_valid()));
            let mut is_tested = false;
            for string in strings.into_iter().flatten() {
                if plan.fits(budget, string.len(), 1) {
                    plan.add(string, || goal.title.clone());
                    is_tested = true;
                }
            }
            match &goal.transition {
                Some(name) => {
                    coverage.transitions += 1;
                    coverage.missed.extend((!is_tested).then(|| name.clone()));
                }
                None => {
                    coverage.corners =
                        (coverage.corners.0 + usize::from(is_tested), coverage.corners.1 + 1)
                }
            }
        }
    }
    let mut tests = plan.into_tests();
    let ways = Vec::from_iter(search.ways.iter().flatten());
    for number in 0..RANDOM_STRINGS.min(budget.strings) {
        let way = random.choice(&ways).filter(|way| way.len() < budget.cycles / RANDOM_STRINGS);
        tests.push(random_test(
            number,
            random_walk(subject, &search, way.map_or(&[], |way| way), random),
        ));
    }
    (tests, coverage)
}

/// `way`, and then inputs that each last a while, so that timers run out now and then.
fn random_walk(
    subject: Subject<'_>,
    search: &Search<'_>,
    way: &[Bits],
    random: &mut Rng,
) -> Vec<Stimulus> {
    /// Long enough for a few short durations in a row.
    const CYCLES: usize = 60;
    let machine = subject.machine;
    let mut steps = Vec::from_iter(way.iter().cloned().map(Stimulus::take));
    let mut at = way.iter().try_fold(machine.start(), |at, input| machine.step(&at, input).1);
    let mut input = search.any_input(random);
    while let Some(now) = at.as_ref().filter(|_| steps.len() < way.len() + CYCLES) {
        if random.u8(..3) == 0 {
            input = search.any_input(random);
        }
        if subject.has_valid() && random.u8(..5) == 0 {
            steps.push(Stimulus::idle(search.any_input(random)));
        } else {
            steps.push(Stimulus::take(input.clone()));
            at = machine.step(now, &input).1;
        }
    }
    steps
}
