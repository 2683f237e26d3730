//! Running the engines' methods on one problem, and keeping what they have found out so far.

use std::time::Duration;

use super::abc::{Abc, Command};
use super::engines::{Extent, LONG_SEARCH_STEPS, MAX_UNROLLED, Method, SHORT_TIME};
use super::{Abstraction, Answer, Hints, Limits, MAX_CYCLES, Problem, Reason, Runs};
use crate::logic::{self, Bits, Explored, Reach, Reached, Words, set_bits};

/// So many states are listed in no time.
const FEW_STATES: usize = 4096;

/// Of the abstractions that a search leaves open, induction gets so many.
const MAX_INDUCTIONS: usize = 2;

pub(super) struct Attempt<'a> {
    problem: &'a Problem,
    limits: Limits,
    search: Option<Reach<'a>>,
    abc: Abc,
    /// No run of so many cycles fails.
    safe_cycles: usize,
}

impl<'a> Attempt<'a> {
    pub(super) fn new(problem: &'a Problem, limits: Limits) -> Self {
        Self { problem, limits, search: problem.search(), abc: Abc::default(), safe_cycles: 0 }
    }

    /// `None` if the method leaves the problem open.
    pub(super) fn run(&mut self, method: Method, hints: &Hints<'_>) -> Option<Answer> {
        match method {
            Method::Search { steps, extent } => self.search(steps, extent, hints.expected_states),
            Method::Abstractions { prospect, steps_each } => {
                let chosen = hints.abstractions.iter().filter(|it| it.prospect == prospect);
                proves_any(chosen, steps_each, self.limits, &mut self.abc)
                    .then_some(Answer::Proved(None))
            }
            Method::Simulation { steps } => self.simulate(hints.runs.as_ref()?(), steps),
            Method::Unrolling { cycles, time } => self.unroll(cycles, time),
            Method::Induction { time } => self.induct(Command::Inductive, time),
            Method::InductionAfterFirstCycle { time } => {
                self.induct(Command::AfterFirstCycle, time)
            }
            Method::OwnUnrolling { steps } => self.unroll_alone(MAX_UNROLLED, steps),
            Method::OwnInduction { steps } => {
                let reached = logic::induct(&self.problem.circuit, &self.budget(steps));
                self.record_solved(reached)
            }
            Method::SymbolicSearch { steps } => self.search_sets(hints.words.as_ref()?, steps),
        }
    }

    /// `interrupted` is the engine in whose turn the time ran out, if it did.
    pub(super) fn undecided(self, interrupted: Option<&'static str>) -> Answer {
        let states = self.search.as_ref().map_or(0, Reach::states);
        let reason = match interrupted {
            _ if states > self.limits.states => Reason::TooManyStates,
            Some(engine) => Reason::OutOfTime(engine),
            None => Reason::TooHard(self.abc.failure),
        };
        Answer::Undecided { safe_cycles: self.safe_cycles, reason }
    }

    /// Takes in the result of a method that tries the shorter runs first.
    fn record(&mut self, reached: Reached) -> Option<Answer> {
        match reached {
            Reached::Safe(states) => Some(Answer::Proved(states)),
            Reached::Failure(run) => Some(Answer::refuted(run, true)),
            Reached::Unfinished(cycles) => {
                self.safe_cycles = self.safe_cycles.max(cycles);
                None
            }
        }
    }

    fn search(&mut self, steps: u64, extent: Extent, expected: Option<usize>) -> Option<Answer> {
        // A circuit with far more states than are expected stores values, which other engines handle better.
        let most = match extent {
            Extent::All => usize::MAX,
            _ => expected.map_or(MAX_CYCLES, |expected| 16 * expected + FEW_STATES),
        };
        let least = expected.filter(|_| extent == Extent::Expected).unwrap_or(0);
        // A short time-out must leave the other engines a turn. The last search loses nothing by it.
        let Limits { states, deadline } = self.limits;
        let share = deadline.time_left() / if extent == Extent::All { 1 } else { 3 };
        let limits = Limits { states: states.min(most), deadline: deadline.at_most(share) };
        let reached = explore(self.search.as_mut()?, steps, least, limits);
        self.record(reached)
    }

    fn simulate(&self, runs: Runs<'_>, max_steps: u64) -> Option<Answer> {
        let circuit = &self.problem.circuit;
        let mut steps = 0;
        for mut run in runs {
            let in_time = run.iter().take_while(|_| !self.limits.deadline.has_passed());
            if let Some(last) = circuit.first_failure(in_time) {
                run.truncate(last + 1);
                return Some(Answer::refuted(run, false));
            }
            steps += (run.len() * circuit.aig.len()) as u64;
            if steps > max_steps || self.limits.deadline.has_passed() {
                break;
            }
        }
        None
    }

    fn unroll(&mut self, cycles: usize, time: Duration) -> Option<Answer> {
        let deadline = self.limits.deadline.at_most(time);
        let reached = self.abc.check(&self.problem.circuit, Command::Bounded(cycles), deadline);
        self.record_solved(reached)
    }

    /// The same as [`Self::record`], for a run that a solver has chosen.
    fn record_solved(&mut self, reached: Reached) -> Option<Answer> {
        match reached {
            Reached::Failure(run) => self.record(Reached::Failure(self.simplified(run))),
            other => self.record(other),
        }
    }

    /// Whether so much work is within `steps`, and within half of the time that is now left.
    fn budget(&self, steps: u64) -> impl Fn(u64) -> bool + use<> {
        let deadline = self.limits.deadline.at_most(self.limits.deadline.time_left() / 2);
        move |work| work < steps && !deadline.has_passed()
    }

    fn unroll_alone(&mut self, cycles: usize, steps: u64) -> Option<Answer> {
        let reached = logic::unroll(&self.problem.circuit, cycles, &self.budget(steps));
        self.record_solved(reached)
    }

    fn search_sets(&mut self, words: &Words, steps: u64) -> Option<Answer> {
        let (run, waits) = match logic::explore(&self.problem.circuit, words, &self.budget(steps)) {
            Explored::Safe => return Some(Answer::Proved(None)),
            Explored::Unfinished => return None,
            Explored::Failure(run, waits) => (run, waits),
        };
        // A search that has jumped may have passed a shorter run.
        let cycles =
            waits.iter().fold(run.len() as u64, |all, wait| all.saturating_add(wait.cycles - 1));
        let shortest = (cycles <= MAX_UNROLLED as u64)
            .then(|| self.unroll_alone(cycles as usize, LONG_SEARCH_STEPS / 4));
        shortest.flatten().or(Some(Answer::Refuted { run, waits, is_shortest: false }))
    }

    fn induct(&mut self, command: Command, time: Duration) -> Option<Answer> {
        let deadline = self.limits.deadline;
        let deadline = deadline.at_most(time.min(deadline.time_left() / 2));
        match self.abc.check(&self.problem.circuit, command, deadline) {
            Reached::Safe(_) => Some(Answer::Proved(None)),
            // The run may be longer than it need be. Looking for a shorter one must leave time to show it.
            Reached::Failure(run) => self
                .unroll(run.len(), SHORT_TIME.min(self.limits.deadline.time_left() / 2))
                .or_else(|| Some(Answer::refuted(self.simplified(run), false))),
            Reached::Unfinished(_) => None,
        }
    }

    /// A failing run with every bit cleared that it can do without: a solver sets them at will.
    fn simplified(&self, mut run: Vec<Bits>) -> Vec<Bits> {
        let circuit = &self.problem.circuit;
        let deadline = self.limits.deadline.at_most(self.limits.deadline.time_left() / 2);
        let mut steps = 0;
        for cycle in 0..run.len() {
            for bit in Vec::from_iter(set_bits(&run[cycle])) {
                steps += (run.len() * circuit.aig.len()) as u64;
                if steps >= LONG_SEARCH_STEPS || deadline.has_passed() {
                    return run;
                }
                run[cycle].set_bit(bit.into(), false);
                let is_needed = circuit.first_failure(&run) != Some(run.len() - 1);
                run[cycle].set_bit(bit.into(), is_needed);
            }
        }
        run
    }
}

/// Goes on with `search` until it has done `steps` in all, and has found more than `least_states`.
fn explore(search: &mut Reach<'_>, steps: u64, least_states: usize, limits: Limits) -> Reached {
    search.run(|states, done| {
        (done < steps || states <= least_states)
            && states <= limits.states
            && !limits.deadline.has_passed()
    })
}

pub(super) fn proves_any<'a>(
    abstractions: impl IntoIterator<Item = &'a Abstraction<'a>>,
    steps_each: u64,
    limits: Limits,
    abc: &mut Abc,
) -> bool {
    let mut open = Vec::new();
    for abstraction in abstractions.into_iter().take_while(|_| !limits.deadline.has_passed()) {
        let problem = (abstraction.build)();
        match problem.search().map(|mut search| explore(&mut search, steps_each, 0, limits)) {
            Some(Reached::Safe(_)) => return true,
            Some(Reached::Failure(_)) => {}
            Some(Reached::Unfinished(_)) | None => open.push(problem),
        }
    }
    open.iter().take(MAX_INDUCTIONS).any(|problem| {
        let deadline = limits.deadline.at_most(SHORT_TIME);
        matches!(abc.check(&problem.circuit, Command::Inductive, deadline), Reached::Safe(_))
    })
}
