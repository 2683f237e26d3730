//! The engines, in the order in which they take their turns.
//!
//! All but ABC get a number of steps and not of seconds, so a busy computer finds the same run
//! unless the deadline is near. A step takes a few nanoseconds.

use std::time::Duration;

use super::{Hints, Prospect};

/// About a tenth of a second.
const QUICK_SEARCH_STEPS: u64 = 30_000_000;

/// About half a second.
pub(super) const GUESS_STEPS: u64 = 4 * QUICK_SEARCH_STEPS;

/// A few seconds.
pub(super) const LONG_SEARCH_STEPS: u64 = 600_000_000;

/// Our own bounded model checking looks at runs of up to so many cycles.
pub(super) const MAX_UNROLLED: usize = 200;

/// ABC's time for what is only worth a try.
pub(super) const SHORT_TIME: Duration = Duration::from_secs(5);

pub(super) struct Engine {
    /// What it does, as a message says it.
    pub name: &'static str,
    pub suits: fn(&Hints<'_>) -> bool,
    pub method: Method,
}

/// A way to decide a problem, with its budget.
#[derive(Clone, Copy)]
pub(super) enum Method {
    /// Breadth-first search. It goes on where the last one stopped, and `steps` counts those too.
    Search {
        steps: u64,
        extent: Extent,
    },
    /// A search of each abstraction with this prospect, and then induction on those that are open.
    Abstractions {
        prospect: Prospect,
        steps_each: u64,
    },
    /// Simulation of the hinted runs.
    Simulation {
        steps: u64,
    },
    /// ABC's bounded model checking.
    Unrolling {
        cycles: usize,
        time: Duration,
    },
    /// ABC's property-directed reachability. It also stops when half of the time that is left is over.
    Induction {
        time: Duration,
    },
    /// The same from the second cycle on, which can only prove.
    InductionAfterFirstCycle {
        time: Duration,
    },
    /// Bounded model checking and property-directed reachability without ABC.
    OwnUnrolling {
        steps: u64,
    },
    OwnInduction {
        steps: u64,
    },
    /// Reachability on sets of states, which jumps over waits.
    SymbolicSearch {
        steps: u64,
    },
}

/// How many states a search lists.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extent {
    /// Not far more than are expected.
    Plausible,
    /// The same, but at least those that are expected, however many steps that takes.
    Expected,
    /// As many as the limits allow.
    All,
}

pub(super) const ENGINES: [Engine; 13] = [
    // It settles control logic in any encoding, with the plainest of the shortest failures.
    Engine {
        name: "the quick search",
        suits: |_| true,
        method: Method::Search { steps: QUICK_SEARCH_STEPS, extent: Extent::Plausible },
    },
    // The search of the real circuit would list all that such an abstraction forgets.
    Engine {
        name: "the proof of a simpler circuit",
        suits: |_| true,
        method: Method::Abstractions {
            prospect: Prospect::Likely,
            steps_each: 4 * LONG_SEARCH_STEPS,
        },
    },
    // A right guess makes the width of a register and the length of a wait cost nothing.
    Engine {
        name: "the proof by a quick guess",
        suits: |_| true,
        method: Method::Abstractions { prospect: Prospect::QuickGuess, steps_each: GUESS_STEPS },
    },
    // No other engine gets through a memory, so these guesses get more steps.
    Engine {
        name: "the proof by a guess at the memories",
        suits: |_| true,
        method: Method::Abstractions {
            prospect: Prospect::LargeGuess,
            steps_each: 2 * LONG_SEARCH_STEPS,
        },
    },
    // Induction is bad at large control logic in two encodings, so that is listed first.
    Engine {
        name: "the long search",
        suits: |hints| !hints.has_wide_data,
        method: Method::Search { steps: LONG_SEARCH_STEPS, extent: Extent::Expected },
    },
    // ABC merges only signals that are always equal, and those of a stride differ at power-up.
    Engine {
        name: "induction after the first cycle",
        suits: |hints| hints.settles_after_first_cycle,
        method: Method::InductionAfterFirstCycle { time: Duration::MAX },
    },
    // It finds a shallow failure in wide data faster than induction does, and a shortest one.
    Engine {
        name: "the search for a short failure",
        suits: |_| true,
        method: Method::Unrolling { cycles: 24, time: SHORT_TIME },
    },
    // Only a simulation gets behind long waits with wide data.
    Engine {
        name: "the simulation of long runs",
        suits: |hints| hints.runs.is_some(),
        method: Method::Simulation { steps: LONG_SEARCH_STEPS },
    },
    // These are costly when they are wrong, so they wait until no failure has turned up.
    Engine {
        name: "the proof by a slow guess",
        suits: |_| true,
        method: Method::Abstractions {
            prospect: Prospect::SlowGuess,
            steps_each: 4 * LONG_SEARCH_STEPS,
        },
    },
    // It never lists states, so it is the last hope for wide data.
    Engine {
        name: "induction",
        suits: |hints| !hints.has_endless_wait,
        method: Method::Induction { time: Duration::MAX },
    },
    // Given the time and the memory, it settles everything.
    Engine {
        name: "the full search",
        suits: |hints| !hints.has_endless_wait,
        method: Method::Search { steps: u64::MAX, extent: Extent::All },
    },
    // Behind an endless wait no failure can be found, and a proof comes soon or never. So these
    // two take the place of the two above, and the user need not wait for the time to run out.
    Engine {
        name: "induction",
        suits: |hints| hints.has_endless_wait,
        method: Method::Induction { time: SHORT_TIME },
    },
    Engine {
        name: "the last search",
        suits: |hints| hints.has_endless_wait,
        method: Method::Search { steps: LONG_SEARCH_STEPS, extent: Extent::All },
    },
];

/// A property is usually about a small part of the design, and a machine must be proved with no
/// outside tool. So induction comes first, and ABC only after our own engines have had a turn.
pub(super) const ENGINES_FOR_PROPERTIES: [Engine; 10] = [
    // Most invariants, and most faults of the first few cycles, take it no time at all.
    Engine {
        name: "the quick induction",
        suits: |_| true,
        method: Method::OwnInduction { steps: QUICK_SEARCH_STEPS / 3 },
    },
    // It finds a shortest run, also behind waits of some thousand cycles.
    Engine {
        name: "the quick search",
        suits: |_| true,
        method: Method::Search { steps: QUICK_SEARCH_STEPS, extent: Extent::Plausible },
    },
    // No other engine gets behind a long wait, or knows how long it takes.
    Engine {
        name: "the search that skips waits",
        suits: |_| true,
        method: Method::SymbolicSearch { steps: LONG_SEARCH_STEPS },
    },
    // Memories and wide arithmetic are too much for decision diagrams, and not for a solver.
    Engine {
        name: "the search for a short failure",
        suits: |_| true,
        method: Method::OwnUnrolling { steps: GUESS_STEPS },
    },
    Engine {
        name: "induction",
        suits: |_| true,
        method: Method::OwnInduction { steps: LONG_SEARCH_STEPS },
    },
    // ABC's induction is faster than ours, and first merges the signals that are always equal.
    Engine { name: "induction", suits: |_| true, method: Method::Induction { time: SHORT_TIME } },
    // From here on, each engine may take half of the time that is left.
    Engine {
        name: "the search that skips waits",
        suits: |_| true,
        method: Method::SymbolicSearch { steps: u64::MAX },
    },
    Engine {
        name: "induction",
        suits: |_| true,
        method: Method::Induction { time: Duration::MAX },
    },
    Engine { name: "induction", suits: |_| true, method: Method::OwnInduction { steps: u64::MAX } },
    Engine {
        name: "the full search",
        suits: |_| true,
        method: Method::Search { steps: u64::MAX, extent: Extent::All },
    },
];
