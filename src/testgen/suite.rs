//! Tests as rows of cycles, with what the software model shows in each.

use super::{Subject, Test, random_bits};
use crate::base::prose::{count, in_quotes};
use crate::base::{Note, Rng};
use crate::logic::Bits;
use crate::machine::{Behaviour, Interface, Model, Observed, Stimulus};
use crate::options::Reset;
use crate::ports::Ports;

/// All that a testbench is written from.
pub(crate) struct Suite {
    pub interface: Interface,
    pub ports: Ports,
    pub reset: Reset,
    pub vectors: Vec<Vector>,
    /// Only in a replay: the inputs during the reset at power-up, and the
    /// cycles that end without a clock edge.
    pub power_up: Stimulus,
    pub without_edge: Vec<usize>,
    /// A sentence that says what the vectors cover.
    pub coverage: String,
    pub notes: Vec<Note>,
}

/// One clock cycle.
pub(crate) struct Vector {
    /// What the test that begins here is for.
    pub title: Option<String>,
    pub stimulus: Stimulus,
    pub expected: Observed,
    pub comment: String,
}

impl Suite {
    /// Plays the tests on the model, and writes down what it shows.
    pub(super) fn record<B: Behaviour>(
        subject: Subject<'_, B>,
        tests: Vec<Test>,
        coverage: String,
        is_whole: bool,
        random: &mut Rng,
    ) -> Self {
        let lanes = subject.ports.lanes;
        let mut cycles = Vec::new();
        for test in &tests {
            for offset in 0..if test.in_every_lane && subject.has_valid() { lanes } else { 1 } {
                // The input is valid, and must lose to the reset.
                let reset = Stimulus { reset: true, ..filler(subject, lanes, true, random) };
                cycles.push((Some(test.title.clone()), reset));
                cycles.extend(
                    pack(subject, test, offset, random).into_iter().map(|cycle| (None, cycle)),
                );
            }
        }
        let mut suite = Self::play(subject, cycles, Vec::new(), coverage);
        if !is_whole {
            let note = Note::remark(format!(
                "the machine is too large for a complete test. {}",
                suite.coverage
            ));
            suite.notes.push(note.help("`fa2hdl check` proves a design right for every input"));
        }
        suite
    }

    /// One run of cycles, each with whether it ends in a clock edge. If there is a reset port, the
    /// first is the reset at power-up.
    pub(crate) fn replay(
        subject: Subject<'_>,
        mut steps: impl Iterator<Item = (Stimulus, bool)>,
    ) -> Self {
        let power_up = subject.ports.reset.as_ref().and_then(|_| steps.next());
        let (steps, edges): (Vec<_>, Vec<_>) =
            steps.map(|(step, has_edge)| ((None, step), has_edge)).unzip();
        let without_edge = (0..edges.len()).filter(|&cycle| !edges[cycle]).collect();
        let coverage = "It replays a run on which the design is wrong.".to_owned();
        let suite = Self::play(subject, steps, without_edge, coverage);
        Self { power_up: power_up.map_or(suite.power_up, |(step, _)| step), ..suite }
    }

    fn play<B: Behaviour>(
        subject: Subject<'_, B>,
        cycles: Vec<(Option<String>, Stimulus)>,
        without_edge: Vec<usize>,
        coverage: String,
    ) -> Self {
        let mut model = Model::new(subject.machine, subject.timing());
        let vector = |(cycle, (title, stimulus)): (usize, (Option<String>, Stimulus))| {
            let comment = describe(subject, model.now.state.as_ref(), &stimulus);
            let expected = if without_edge.contains(&cycle) {
                model.pulse(&stimulus)
            } else {
                model.cycle(&stimulus)
            };
            Vector { title, expected, stimulus, comment }
        };
        Self {
            interface: subject.machine.interface().clone(),
            ports: subject.ports.clone(),
            reset: subject.reset,
            vectors: cycles.into_iter().enumerate().map(vector).collect(),
            power_up: Stimulus::idle(Bits::ZERO),
            without_edge,
            coverage,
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

/// Random inputs for `lanes` lanes.
fn filler<B: Behaviour>(
    subject: Subject<'_, B>,
    lanes: u32,
    is_valid: bool,
    random: &mut Rng,
) -> Stimulus {
    let input = random_bits(random, lanes * subject.machine.interface().input_width());
    Stimulus { reset: false, valid: if is_valid { (1 << lanes) - 1 } else { 0 }, input }
}

/// The cycles of a test whose first input is in lane `offset`.
fn pack<B: Behaviour>(
    subject: Subject<'_, B>,
    test: &Test,
    offset: u32,
    random: &mut Rng,
) -> Vec<Stimulus> {
    let (lanes, width) = (subject.ports.lanes as usize, subject.machine.interface().input_width());
    let mut spare = || filler(subject, 1, !subject.has_valid(), random);
    let mut steps: Vec<Stimulus> =
        (0..offset).map(|_| spare()).chain(test.steps.iter().cloned()).collect();
    steps.resize_with(
        (steps.len().div_ceil(lanes) + usize::from(!test.is_cut_short)) * lanes,
        spare,
    );
    let cycle = |steps: &[Stimulus]| Stimulus {
        reset: false,
        valid: (0..).zip(steps).map(|(lane, step): (u32, _)| step.valid << lane).sum(),
        input: (0..).zip(steps).map(|(lane, step)| &step.input << (lane * width)).sum(),
    };
    steps.chunks(lanes).map(cycle).collect()
}

fn describe<B: Behaviour>(
    subject: Subject<'_, B>,
    state: Option<&B::State>,
    stimulus: &Stimulus,
) -> String {
    let interface = subject.machine.interface();
    let taken: Vec<Bits> = stimulus.taken(interface.input_width()).collect();
    let word = if taken.is_empty() {
        "nothing".to_owned()
    } else {
        in_quotes(&interface.format_word(&taken))
    };
    match state {
        _ if stimulus.reset && subject.reset == Reset::None => "a fresh copy".to_owned(),
        _ if stimulus.reset => "reset".to_owned(),
        None => "after a don't-care".to_owned(),
        Some(state) => {
            let (name, data) =
                (in_quotes(&subject.machine.name(state)), subject.machine.data(state));
            format!("in {name}{}{data}, take {word}", if data.is_empty() { "" } else { " with " })
        }
    }
}
