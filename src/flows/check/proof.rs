//! Putting a claim to the prover, with what the machine and the design say about it as hints.

use super::correspondence::{self, Correspondence};
use super::layout::{Assignment, Layout};
use super::miter::{Allowances, Claim};
use super::stale::without_stale_bits;
use crate::base::prose::{count, shell_word};
use crate::base::{Error, ErrorKind, Result};
use crate::flows::prover::{self, Abstraction, Answer, Hints, MAX_CYCLES, Prospect, Reason, Runs};
use crate::logic::Bits;
use crate::testgen::full_length_runs;

pub(super) use crate::flows::prover::Limits;

/// Wider registers have too many values to try each.
const MAX_LISTED_BITS: u32 = 16;

/// A duration that is short enough for every engine.
const SHORT_CYCLES: u64 = 20;

pub(super) enum Outcome {
    /// With the number of states that the design reaches beside the model, if they were counted.
    Proved(Option<usize>),
    Refuted {
        run: Vec<Assignment>,
        is_shortest: bool,
    },
}

impl<'a> Claim<'a> {
    /// An error says how far the search came.
    pub(super) fn decide(self, limits: Limits) -> Result<Outcome> {
        let miter = self.miter(&[]);
        match prover::decide(&miter.problem, &self.hints(), limits) {
            // The power-up is no state of the design.
            Answer::Proved(states) => Ok(Outcome::Proved(states.map(|states| states - 1))),
            Answer::Refuted { run, is_shortest, .. } => {
                Ok(Outcome::Refuted { run: miter.assignments(run), is_shortest })
            }
            Answer::Undecided { safe_cycles, reason } => {
                Err(self.advise(undecided(safe_cycles, reason, limits)))
            }
        }
    }

    /// The same, and then with resets between two clock edges, where those can make a difference.
    /// A run of whole cycles is easier to follow, so they come second. Returns whether they came.
    pub(super) fn decide_with_pulses(self, limits: Limits) -> Result<(Outcome, bool)> {
        let Self { netlist, subject, .. } = self;
        let outcome = self.decide(limits)?;
        let tries_pulses = matches!(outcome, Outcome::Proved(_))
            && subject.ports.reset.is_some()
            && (subject.reset.is_async() || netlist.has_async_load());
        if !tries_pulses {
            return Ok((outcome, false));
        }
        let allowances = Allowances { with_pulses: true, ..Allowances::default() };
        Ok((Self { allowances, ..self }.decide(limits)?, true))
    }

    /// Whether the design's outputs are the same in all cycles that the claim compares, if that
    /// can be decided. Such a design fits many a changed machine, and says nothing of any.
    pub(super) fn has_constant_outputs(self, limits: Limits) -> Option<bool> {
        let allowances = Allowances { any_constant_outputs: true, ..self.allowances };
        let outcome = Self { allowances, ..self }.decide(limits).ok()?;
        Some(matches!(outcome, Outcome::Proved(_)))
    }

    /// Whether the claim is proved, quickly, by a guess at what the design's registers hold.
    pub(super) fn holds_by_guess(self, limits: Limits) -> bool {
        prover::proves_any(&self.guesses(), limits)
    }

    /// Whether the claim fails on this run, or on its beginning.
    pub(super) fn fails_on(self, run: &[Assignment]) -> bool {
        self.miter(&[]).problem.circuit.first_failure(run.iter().map(|step| &step.0)).is_some()
    }

    fn hints(self) -> Hints<'a> {
        let (machine, lanes) = (self.subject.machine, self.subject.ports.lanes);
        let datapath = &machine.interface.datapath;
        let data_bits: u32 = datapath.registers.iter().map(|register| register.width).sum();
        let forgetful = without_stale_bits(self.netlist).map(|netlist| Abstraction {
            prospect: Prospect::Likely,
            build: Box::new(move || Claim { netlist: &netlist, ..self }.miter(&[]).problem),
        });
        Hints {
            // A right design of control logic alone has about as many states as the machine.
            expected_states: datapath.is_empty().then(|| (4 * machine.states.len()) << (lanes - 1)),
            has_wide_data: data_bits > MAX_LISTED_BITS,
            has_endless_wait: self.long_durations().any(|(_, cycles)| cycles > MAX_CYCLES as u64),
            // The first cycle of a miter is the power-up, in which nothing is compared.
            settles_after_first_cycle: lanes > 1,
            words: None,
            abstractions: forgetful.into_iter().chain(self.guesses()).collect(),
            runs: (!datapath.is_empty()).then(|| Box::new(move || self.test_runs()) as _),
        }
    }

    /// An abstraction for each guess at which of the design's registers hold the machine's.
    fn guesses(self) -> Vec<Abstraction<'a>> {
        let machine = self.subject.machine;
        let has_timer = machine.timer_words().next().is_some();
        let abstraction = |guess: Vec<Correspondence>| {
            // A timer that the guess leaves out is counted through, which takes long.
            let is_slow = has_timer && !guess.iter().any(|pair| pair.is_timer(machine));
            let prospect = match guess.iter().any(|pair| pair.array(machine).is_some()) {
                _ if is_slow => Prospect::SlowGuess,
                true => Prospect::LargeGuess,
                false => Prospect::QuickGuess,
            };
            Abstraction { prospect, build: Box::new(move || self.miter(&guess).problem) }
        };
        correspondence::guesses(self).into_iter().map(abstraction).collect()
    }

    /// The testbench's strings, each after a power-up and with its waits at their full length.
    fn test_runs(self) -> Runs<'a> {
        let layout = Layout::new(self.netlist, self.subject);
        Box::new(full_length_runs(self.subject, MAX_CYCLES).map(move |string| {
            let cycles = string.iter().map(|stimulus| layout.inputs(stimulus));
            [Bits::ZERO].into_iter().chain(cycles).collect()
        }))
    }

    /// The name and the cycles of each duration that makes a search deep.
    fn long_durations(&self) -> impl Iterator<Item = (&str, u64)> {
        let datapath = &self.subject.machine.interface.datapath;
        let durations = datapath.durations().into_iter().map(|index| &datapath.parameters[index]);
        let durations = durations.map(|duration| (duration.name.as_str(), duration.cycles()));
        durations.filter(|&(_, cycles)| cycles > 2 * SHORT_CYCLES)
    }

    /// Adds what the user can still do about a claim that is undecided.
    fn advise(self, error: Error) -> Error {
        let mut long = Vec::from_iter(self.long_durations());
        if long.is_empty() {
            return error.help("`fa2hdl sim --design` tests it on a finite set of strings");
        }
        long.sort_by_key(|&(_, cycles)| cycles);
        let flags = long.iter().zip((SHORT_CYCLES..).step_by(2)).map(|((name, _), cycles)| {
            format!("--set {}", shell_word(&format!("{name}={cycles}")))
        });
        error.help(format!(
            "`{}` checks it with short waits, in the machine and in the design's constants of those names",
            Vec::from_iter(flags).join(" ")
        ))
    }
}

fn undecided(safe_cycles: usize, reason: Reason, limits: Limits) -> Error {
    let seen = format!("no run of up to {} shows a fault", count(safe_cycles, "cycle"));
    match reason {
        Reason::TooManyStates => Error::limit(format!(
            "the design and the machine reach more than {} states together; {seen}",
            limits.states
        ))
        .help("raise the limit with `--max-states`"),
        Reason::OutOfTime(engine) => {
            Error::new(format!("the time ran out during {engine}; {seen}"))
                .of_kind(ErrorKind::Timeout)
                .help("allow more with `--timeout`")
        }
        Reason::TooHard(None) => Error::limit(format!(
            "the design has too many values to try, and induction fails; {seen}"
        )),
        Reason::TooHard(Some(abc_failure)) => {
            abc_failure.help(format!("without ABC, the design has too many values to try; {seen}"))
        }
    }
}
