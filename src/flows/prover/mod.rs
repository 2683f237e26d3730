//! Proving that the `bad` output of a sequential circuit is never 1, or finding a run that sets it.
//!
//! No one method settles every circuit, so the engines that `engines.rs` lists take turns. They see
//! only gates. Whatever else the caller knows comes in as [`Hints`]. No outside tool is needed:
//! without ABC, the engines that use it are left out, and those for properties have our own too.

mod abc;
mod attempt;
mod engines;

use crate::logic::{Bits, Literal, Reach, Sequential, Wait, Words};
use crate::tools::Deadline;
use attempt::Attempt;

/// A longer run is too long to simulate, to replay, and to hand out as a testbench.
pub(super) const MAX_CYCLES: usize = 200_000;

/// A circuit that plainly cannot fail is still searched, to count its states, unless it has more inputs.
const MAX_SEARCHED_INPUTS: u32 = 256;

/// A circuit whose `bad` output should never be 1.
pub(super) struct Problem {
    pub circuit: Sequential,
    /// Each input once, in the order in which decision diagrams should test them.
    pub input_order: Vec<u32>,
    /// Conditions that the inputs of a failing run meet as far as they can, the most wanted first.
    pub preferences: Vec<Literal>,
}

impl Problem {
    /// `None` if there are too many inputs for decision diagrams.
    fn search(&self) -> Option<Reach<'_>> {
        Reach::new(&self.circuit, self.input_order.clone(), self.preferences.clone())
    }
}

/// What the caller knows of a problem. The default is to know nothing.
#[derive(Default)]
pub(super) struct Hints<'a> {
    /// About how many states the circuit reaches, if it is safe and they are few enough to list.
    pub expected_states: Option<usize>,
    /// Whether it stores words that have too many values to try each.
    pub has_wide_data: bool,
    /// Whether it counts through more than [`MAX_CYCLES`], so that a failure may be out of reach.
    pub has_endless_wait: bool,
    /// Whether many of its signals are equal from the second cycle on. The caller must be sure
    /// that the first cycle cannot fail.
    pub settles_after_first_cycle: bool,
    /// Present if the circuit is a design with a property, and no comparison of two designs.
    pub words: Option<Words>,
    pub abstractions: Vec<Abstraction<'a>>,
    /// Makes runs that are worth simulating. It is called only if quicker engines fail.
    pub runs: Option<Box<dyn Fn() -> Runs<'a> + 'a>>,
}

/// For each run, the circuit's inputs in each cycle.
pub(super) type Runs<'a> = Box<dyn Iterator<Item = Vec<Bits>> + 'a>;

/// A simpler problem, of which the caller must be sure that it fails if the real one does. So its
/// proof counts for the real one, and its failure means nothing.
pub(super) struct Abstraction<'a> {
    pub prospect: Prospect,
    /// It is built only when its turn comes.
    pub build: Box<dyn Fn() -> Problem + 'a>,
}

/// What to expect of an abstraction, which decides when it is tried and for how long.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Prospect {
    /// It very likely holds, though it may have many states.
    Likely,
    /// It is a guess, and has few states if it holds.
    QuickGuess,
    /// The same, but each state has a whole memory to work out.
    LargeGuess,
    /// It is a guess, and has many states even if it holds.
    SlowGuess,
}

#[derive(Clone, Copy)]
pub(super) struct Limits {
    /// The most states that a search may list.
    pub states: usize,
    pub deadline: Deadline,
}

pub(super) enum Answer {
    /// With the number of states that the circuit reaches, if they were counted.
    Proved(Option<usize>),
    /// `bad` is 1 in the last cycle of `run`. There are `waits` only if the hints have `words`.
    Refuted { run: Vec<Bits>, waits: Vec<Wait>, is_shortest: bool },
    /// No run of up to `safe_cycles` fails.
    Undecided { safe_cycles: usize, reason: Reason },
}

impl Answer {
    fn refuted(run: Vec<Bits>, is_shortest: bool) -> Self {
        Self::Refuted { run, waits: Vec::new(), is_shortest }
    }
}

/// Why a problem is undecided.
pub(super) enum Reason {
    TooManyStates,
    /// With the name of the engine that was at work.
    OutOfTime(&'static str),
    /// Every engine gave up. With ABC's error, if it is missing or broken.
    TooHard(Option<crate::base::Error>),
}

pub(super) fn decide(problem: &Problem, hints: &Hints<'_>, limits: Limits) -> Answer {
    // Where both sides are the same gates, as mere wires are, there is nothing to search.
    if problem.circuit.bad == Literal::FALSE && problem.circuit.inputs > MAX_SEARCHED_INPUTS {
        return Answer::Proved(None);
    }
    let mut attempt = Attempt::new(problem, limits);
    let engines: &[_] = match hints.words {
        Some(_) => &engines::ENGINES_FOR_PROPERTIES,
        None => &engines::ENGINES,
    };
    for engine in engines.iter().filter(|engine| (engine.suits)(hints)) {
        if let Some(answer) = attempt.run(engine.method, hints) {
            return answer;
        } else if limits.deadline.has_passed() {
            return attempt.undecided(Some(engine.name));
        }
    }
    attempt.undecided(None)
}

/// Whether a short try proves one of the abstractions, whatever their prospects.
pub(super) fn proves_any(abstractions: &[Abstraction<'_>], limits: Limits) -> bool {
    attempt::proves_any(abstractions, engines::GUESS_STEPS, limits, &mut abc::Abc::default())
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    /// A count of the cycles in which the input is 1, which wraps after `last` and must not be `bad`.
    fn counter(last: usize, bad: usize) -> Problem {
        let mut circuit = Sequential::new();
        let step = circuit.add_inputs(1)[0];
        let one_hot = Vec::from_iter((0..=last).map(|count| circuit.add_flip_flop(count == 0)));
        for (count, &flip_flop) in one_hot.iter().enumerate() {
            let before = one_hot[count.checked_sub(1).unwrap_or(last)];
            let next = circuit.aig.select(step, before.value, flip_flop.value);
            circuit.connect(flip_flop, next);
        }
        circuit.bad = one_hot.get(bad).map_or(Literal::FALSE, |flip_flop| flip_flop.value);
        Problem { circuit, input_order: vec![0], preferences: Vec::new() }
    }

    fn limits(states: usize) -> Limits {
        Limits { states, deadline: Deadline::after(Duration::from_secs(60)) }
    }

    #[test]
    fn a_plain_circuit_is_decided_without_hints() {
        let answer = |problem| decide(&problem, &Hints::default(), limits(100));
        assert!(matches!(answer(counter(9, 10)), Answer::Proved(Some(10))));
        let Answer::Refuted { run, is_shortest: true, .. } = answer(counter(9, 7)) else {
            panic!()
        };
        assert_eq!(run.len(), 8);
    }

    /// The quick tier has no ABC, so there this also shows that the engines after it get their turn.
    #[test]
    fn a_failure_beyond_the_search_is_found_by_a_hinted_run() {
        let hints = Hints {
            abstractions: vec![Abstraction {
                prospect: Prospect::Likely,
                build: Box::new(|| counter(3, 2)),
            }],
            runs: Some(Box::new(|| Box::new([vec![Bits::from(1u8); 90]].into_iter()))),
            ..Hints::default()
        };
        let answer = decide(&counter(99, 60), &hints, limits(10));
        let Answer::Refuted { run, is_shortest: false, .. } = answer else { panic!() };
        assert_eq!(run.len(), 61);
    }
}
