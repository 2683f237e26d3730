//! Test vectors. Every expected value comes from the software model, and none from the circuit.

mod conformance;
mod data;
mod identifiers;
mod nfa_strings;
mod plan;
mod probes;
mod strings;
mod suite;

pub(crate) use data::{Change, full_length_runs, long_behind, long_parameters, walks};
pub(crate) use suite::{Suite, Vector};

use crate::base::Result;
use crate::logic::{Bits, ones};
use crate::machine::{Behaviour, EdgeConditions, Machine, NfaMachine, Stimulus, Timing};
use crate::options::Reset;
use crate::ports::Ports;

/// The most cycles that the tests of the transitions may take.
/// Icarus runs that many in a few seconds.
const MAX_CYCLES: usize = 100_000;

/// A simulator's time for a cycle grows with the states, so large machines get fewer cycles: their
/// product stays under this. A flip-flop for each state costs more than a `case` arm for each.
const MAX_EFFORT: usize = 100_000_000;
const MAX_NFA_EFFORT: usize = 20_000_000;

/// Without a reset, each string needs a copy of the design. There are at most this many, with at
/// most this many states in all.
const MAX_COPIES: usize = 500;
const MAX_COPIED_STATES: usize = 50_000;

/// What a testbench feeds besides the tests that it always has. Start from `TestOptions::default()`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TestOptions {
    /// The user's own strings, as [`crate::Source::run`] reads them.
    pub words: Vec<String>,
    /// The seed of the random strings.
    pub seed: u64,
    pace: Pace,
}

/// How long the tests of a controller sit through waits.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Pace {
    #[default]
    Usual,
    /// They have the real values, and shortened tests can follow for what takes too long.
    BeforeShortening,
    /// They only back up other evidence.
    Brief,
}

impl TestOptions {
    /// Tests that a simulator gets through in a moment.
    pub(crate) fn brief() -> Self {
        Self { pace: Pace::Brief, ..Self::default() }
    }

    /// The same for a run of a few seconds, which leaves the rest to shortened tests.
    pub(crate) fn before_shortening(&self) -> Self {
        Self { pace: Pace::BeforeShortening, ..self.clone() }
    }
}

/// What is being tested, as far as it shows at the ports.
pub(crate) struct Subject<'a, B = Machine> {
    pub machine: &'a B,
    pub ports: &'a Ports,
    pub reset: Reset,
    pub registered: bool,
}

impl<B> Clone for Subject<'_, B> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<B> Copy for Subject<'_, B> {}

/// A run of single inputs that follows a reset.
struct Test {
    title: String,
    steps: Vec<Stimulus>,
    /// Whether the next reset follows at once. Otherwise one more cycle shows what the last step did.
    is_cut_short: bool,
    /// Whether it is repeated from each lane of a design that takes several inputs a cycle.
    in_every_lane: bool,
    /// The input during the reset before it. `None` is a random one.
    reset_input: Option<Bits>,
}

impl Test {
    fn new(title: String, steps: Vec<Stimulus>) -> Self {
        Self { title, steps, is_cut_short: false, in_every_lane: true, reset_input: None }
    }
}

/// How much the tests of the transitions may take.
#[derive(Clone, Copy)]
struct Budget {
    cycles: usize,
    strings: usize,
}

impl<B: Behaviour> Subject<'_, B> {
    pub(crate) fn timing(&self) -> Timing {
        // Without a reset port, a fresh copy of the design takes over, and shows at once.
        let resets_at_once = self.reset.is_async() || self.reset == Reset::None;
        Timing { resets_at_once, registered: self.registered, lanes: self.ports.lanes }
    }

    /// The bits of all input lanes.
    pub(crate) fn input_width(&self) -> u32 {
        self.machine.interface().input_width() * self.ports.lanes
    }

    /// The bits of all output lanes, without `trap`.
    pub(crate) fn output_width(&self) -> u32 {
        self.machine.interface().output_width() * self.ports.lanes
    }

    fn has_valid(&self) -> bool {
        self.ports.valid.is_some()
    }

    fn budget(&self, states: usize, effort: usize) -> Budget {
        let lanes = self.ports.lanes as usize;
        let copies = (MAX_COPIED_STATES / states / lanes).clamp(4, MAX_COPIES / lanes);
        Budget {
            cycles: (effort / states).clamp(2000, MAX_CYCLES) / lanes,
            strings: if self.reset == Reset::None { copies } else { usize::MAX },
        }
    }
}

impl Suite {
    pub(crate) fn for_machine(subject: Subject<'_>, options: &TestOptions) -> Result<Self> {
        if !subject.machine.interface.datapath.is_empty() {
            return Self::for_datapath(subject, options);
        }
        let mut conditions = EdgeConditions::new(subject.machine)?;
        let mut random = crate::base::Rng::with_seed(options.seed);
        let budget = subject.budget(subject.machine.states.len(), MAX_EFFORT);
        let mut tests = strings::given(&subject.machine.interface, &options.words)?;
        tests.extend(strings::shortest(subject.machine, &mut conditions, budget)?);
        let (transitions, coverage) =
            conformance::tests(subject, &mut conditions, budget, &mut random)?;
        tests.extend(transitions);
        tests.extend(strings::random(subject, &conditions, budget, &mut random));
        Ok(Self::record(subject, tests, &coverage, &mut random).with_note_of_sample())
    }

    fn for_datapath(subject: Subject<'_>, options: &TestOptions) -> Result<Self> {
        let mut random = crate::base::Rng::with_seed(options.seed);
        let mut machine = subject.machine.clone();
        if subject.reset == Reset::None {
            machine.interface.datapath.remove_reset();
        }
        let subject = Subject { machine: &machine, ..subject };
        let mut words = options.words.clone();
        let given = |machine: &Machine| {
            if options.pace == Pace::BeforeShortening {
                // A string such as `-*TICK` may be far too long with the real values.
                let parse = |word: &str| machine.interface.parse_word(word);
                words.retain(|word| parse(word).is_ok_and(|inputs| inputs.len() <= MAX_CYCLES));
            }
            strings::given_at_full_length(subject.machine, machine, &words)
        };
        let (machine, tests, coverage) = data::tests(subject, options.pace, given, &mut random)?;
        let suite =
            Self::record(Subject { machine: &machine, ..subject }, tests, &coverage, &mut random);
        let notes = coverage.notes();
        let mut reach = coverage.reach;
        reach.own_strings = words.len();
        Ok(Self { notes, changes: coverage.changes, reach, ..suite })
    }

    pub(crate) fn for_nfa(subject: Subject<'_, NfaMachine>, options: &TestOptions) -> Result<Self> {
        let mut random = crate::base::Rng::with_seed(options.seed);
        let budget = subject.budget(subject.machine.nfa.len().max(1), MAX_NFA_EFFORT);
        let mut tests = strings::given(&subject.machine.interface, &options.words)?;
        let (own, coverage) = nfa_strings::tests(subject, budget, &mut random);
        tests.extend(own);
        Ok(Self::record(subject, tests, &coverage, &mut random).with_note_of_sample())
    }
}

pub(crate) fn random_bits(random: &mut crate::base::Rng, width: u32) -> Bits {
    let words = (0..width.div_ceil(32)).map(|_| random.u32(..)).collect();
    Bits::new(words) & ones(width)
}
