//! Test vectors. Every expected value comes from the software model, and none from the circuit.

mod conformance;
mod identifiers;
mod probes;
mod strings;

use crate::circuit::Ports;
use crate::machine::{Bits, Machine, Model, Observed, Regions, Stimulus, Timing};
use crate::prose::{count, in_quotes};
use crate::{Note, Reset, Result};

/// The most cycles that the tests of the transitions may take.
const MOST_CYCLES: usize = 100_000;

/// A simulator's time for a cycle grows with the states, so large machines get fewer cycles: their
/// product stays under this.
const MOST_EFFORT: usize = 100_000_000;

/// Without a reset, each string needs a copy of the design. There are at most this many, with at
/// most this many states in all.
const MOST_COPIES: usize = 500;
const MOST_COPIED_STATES: usize = 50_000;

/// What a testbench feeds besides the tests that it always has. Start from `TestOptions::default()`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TestOptions {
    /// The user's own strings, as [`crate::Source::run`] reads them.
    pub words: Vec<String>,
    /// The seed of the random strings.
    pub seed: u64,
}

/// What is being tested, as far as it shows at the ports.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    pub machine: &'a Machine,
    pub ports: &'a Ports,
    pub reset: Reset,
    pub registered: bool,
}

/// A run of cycles that follows a reset.
struct Test {
    title: String,
    steps: Vec<Stimulus>,
    /// Whether the next reset follows at once. Otherwise one more cycle shows what the last step did.
    is_cut_short: bool,
}

impl Test {
    fn new(title: String, steps: Vec<Stimulus>) -> Self {
        Self { title, steps, is_cut_short: false }
    }
}

/// One clock cycle.
pub(crate) struct Vector {
    /// What the test that begins here is for.
    pub title: Option<String>,
    pub stimulus: Stimulus,
    pub expected: Observed,
    pub comment: String,
}

pub(crate) struct Suite {
    pub vectors: Vec<Vector>,
    /// A sentence that says what the vectors cover.
    pub coverage: String,
    pub notes: Vec<Note>,
}

impl Subject<'_> {
    pub(crate) fn timing(&self) -> Timing {
        // Without a reset port, a fresh copy of the design takes over, and shows at once.
        Timing {
            resets_at_once: self.reset.is_async() || self.reset == Reset::None,
            registered: self.registered,
        }
    }

    fn has_valid(&self) -> bool {
        self.ports.valid.is_some()
    }
}

/// How much the tests of the transitions may take.
#[derive(Clone, Copy)]
struct Budget {
    cycles: usize,
    strings: usize,
}

impl Suite {
    pub(crate) fn new(subject: Subject<'_>, options: &TestOptions) -> Result<Self> {
        let machine = subject.machine;
        let states = machine.states.len();
        let mut regions = Regions::new(machine)?;
        let mut random = fastrand::Rng::with_seed(options.seed);
        let budget = Budget {
            cycles: (MOST_EFFORT / states).clamp(1000, MOST_CYCLES),
            strings: if subject.reset == Reset::None {
                (MOST_COPIED_STATES / states).clamp(4, MOST_COPIES)
            } else {
                usize::MAX
            },
        };
        let mut tests = strings::named(subject, &mut regions, &options.words, budget)?;
        let (transitions, coverage) =
            conformance::tests(subject, &mut regions, budget, &mut random)?;
        tests.extend(transitions);
        tests.extend(strings::random(subject, &mut regions, budget, &mut random)?);
        let mut suite = Self::record(subject, tests, &mut random);
        suite.coverage = coverage.to_string();
        if !coverage.is_whole() {
            let note =
                Note::remark(format!("the machine is too large for a complete test. {coverage}"));
            suite.notes.push(note.help("`fa2hdl check` proves a design right for every input"));
        }
        Ok(suite)
    }

    /// Plays the tests on the model, and writes down what it shows.
    fn record(subject: Subject<'_>, tests: Vec<Test>, random: &mut fastrand::Rng) -> Self {
        let machine = subject.machine;
        let mut model = Model::new(machine, subject.timing());
        let mut vectors = Vec::new();
        let mut noise = || random_bits(random, machine.interface.input_width());
        for Test { title, mut steps, is_cut_short } in tests {
            if !is_cut_short {
                steps.push(Stimulus { reset: false, valid: !subject.has_valid(), input: noise() });
            }
            // The input is valid, and must lose to the reset.
            let reset = Stimulus { reset: true, valid: true, input: noise() };
            let mut title = Some(title);
            for stimulus in [reset].into_iter().chain(steps) {
                vectors.push(Vector::new(subject, &mut model, title.take(), stimulus));
            }
        }
        Self { vectors, coverage: String::new(), notes: Vec::new() }
    }

    /// One run of cycles that follows the reset at power-up.
    pub(crate) fn replay(subject: Subject<'_>, steps: impl Iterator<Item = Stimulus>) -> Self {
        let mut model = Model::new(subject.machine, subject.timing());
        let vectors =
            steps.map(|stimulus| Vector::new(subject, &mut model, None, stimulus)).collect();
        Self {
            vectors,
            coverage: "It replays a shortest run on which the design is wrong.".to_owned(),
            notes: Vec::new(),
        }
    }

    /// `12 strings in 80 cycles`.
    pub(crate) fn size(&self) -> String {
        format!("{} in {}", count(self.strings(), "string"), count(self.vectors.len(), "cycle"))
    }

    pub(crate) fn strings(&self) -> usize {
        1 + self.vectors.iter().skip(1).filter(|vector| vector.stimulus.reset).count()
    }
}

impl Vector {
    fn new(
        subject: Subject<'_>,
        model: &mut Model<'_>,
        title: Option<String>,
        stimulus: Stimulus,
    ) -> Self {
        let comment = describe(subject, model, &stimulus);
        Self { title, expected: model.cycle(&stimulus), stimulus, comment }
    }
}

fn describe(subject: Subject<'_>, model: &Model<'_>, stimulus: &Stimulus) -> String {
    let machine = subject.machine;
    match model.state() {
        _ if stimulus.reset && subject.reset == Reset::None => "a fresh copy".to_owned(),
        _ if stimulus.reset => "reset".to_owned(),
        None => "after a don't-care".to_owned(),
        Some(state) if stimulus.valid => {
            format!(
                "in {}, take {}",
                in_quotes(&machine.state(state).name),
                in_quotes(&machine.interface.spell_input(&stimulus.input))
            )
        }
        Some(state) => format!("in {}, take nothing", in_quotes(&machine.state(state).name)),
    }
}

fn random_bits(random: &mut fastrand::Rng, width: u32) -> Bits {
    let words = (0..width.div_ceil(32)).map(|_| random.u32(..)).collect();
    Bits::new(words) & crate::machine::ones(width)
}
