//! Tests as rows of cycles, with what the software model shows in each.

use super::data::{Change, Reach};
use super::{Subject, Test, random_bits};
use crate::base::prose::{count, in_quotes, join};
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
    /// What the tests leave out, as a clause for the verdict.
    pub shortfall: Option<String>,
    /// Only for a controller with timers or registers: what is shortened, and what is reached.
    pub changes: Vec<Change>,
    pub reach: Reach,
    pub notes: Vec<Note>,
}

/// A row of the table: one clock cycle, or several in one state that look alike at the ports.
pub(crate) struct Vector {
    /// What the test that begins here is for.
    pub title: Option<String>,
    pub stimulus: Stimulus,
    pub expected: Observed,
    pub repeats: usize,
    /// It describes the first of the cycles.
    pub comment: String,
}

/// What a set of tests covers. It is displayed as a sentence or two.
pub(super) trait Coverage: std::fmt::Display {
    /// What the tests leave out, such as `2 of the 6 transitions are untested`.
    fn shortfall(&self) -> Option<String>;
}

/// `2 of the 6 transitions are untested`, unless `part` is 0.
pub(super) fn share(part: usize, whole: usize, noun: &str, predicate: &str) -> Option<String> {
    let verb = if part == 1 { "is" } else { "are" };
    (part > 0).then(|| format!("{part} of the {} {verb} {predicate}", count(whole, noun)))
}

impl Suite {
    /// Plays the tests on the model, and writes down what it shows.
    pub(super) fn record<B: Behaviour>(
        subject: Subject<'_, B>,
        tests: Vec<Test>,
        coverage: &impl Coverage,
        random: &mut Rng,
    ) -> Self {
        let lanes = subject.ports.lanes;
        let mut recorder = Recorder::new(subject);
        for test in &tests {
            for offset in 0..if test.in_every_lane && subject.has_valid() { lanes } else { 1 } {
                // The input is valid, and must lose to the reset.
                let mut reset = Stimulus { reset: true, ..filler(subject, lanes, true, random) };
                reset.input = test.reset_input.clone().unwrap_or(reset.input);
                recorder.play(Some(&test.title), reset, true);
                pack(subject, test, offset, random, |cycle| recorder.play(None, cycle, true));
            }
        }
        Self { shortfall: coverage.shortfall(), ..recorder.into_suite(coverage.to_string()) }
    }

    /// Adds the note for a machine over symbols or bits whose tests are only a sample.
    pub(super) fn with_note_of_sample(mut self) -> Self {
        if self.shortfall.is_some() {
            let message =
                format!("the machine is too large for a complete test. {}", self.coverage);
            let help = "`fa2hdl check` proves a design right for every input";
            self.notes.push(Note::remark(message).help(help));
        }
        self
    }

    /// One run of cycles, each with whether it ends in a clock edge. If there is a reset port, the
    /// first is the reset at power-up.
    pub(crate) fn replay(
        subject: Subject<'_>,
        mut steps: impl Iterator<Item = (Stimulus, bool)>,
    ) -> Self {
        let power_up = subject.ports.reset.as_ref().and_then(|_| steps.next());
        let mut recorder = Recorder::new(subject);
        steps.for_each(|(step, has_edge)| recorder.play(None, step, has_edge));
        let suite =
            recorder.into_suite("It replays a run on which the design is wrong.".to_owned());
        Self { power_up: power_up.map_or(suite.power_up, |(step, _)| step), ..suite }
    }

    /// `12 strings in 80 cycles`.
    pub(crate) fn size(&self) -> String {
        format!("{} in {}", count(self.strings(), "string"), count(self.cycles(), "cycle"))
    }

    /// The last line that the testbench prints for a design that passes.
    pub(crate) fn pass_line(&self) -> String {
        match &self.shortfall {
            None => format!("PASS: {}", self.size()),
            Some(shortfall) => format!("PASS: {}, but {shortfall}", self.size()),
        }
    }

    /// `TICK = 5 and SECS = 7`, by the names that `--set` takes.
    pub(crate) fn short_values(&self) -> String {
        let changed = self.changes.iter().map(|it| &self.interface.datapath.parameters[it.index]);
        join(changed.map(|parameter| format!("{} = {}", parameter.name, parameter.value)))
    }

    /// The end of a line that begins with `FAIL`. A failing string means little without these values.
    pub(crate) fn fail_suffix(&self) -> String {
        let mut suffix = String::new();
        if !self.changes.is_empty() {
            suffix += &format!(", with the shortened {}", self.short_values());
        }
        if self.interface.datapath.keeps_registers() && self.strings() > 1 {
            suffix += "; earlier strings may have set the registers that the reset leaves alone";
        }
        suffix
    }

    pub(crate) fn cycles(&self) -> usize {
        self.vectors.iter().map(|vector| vector.repeats).sum()
    }

    pub(crate) fn strings(&self) -> usize {
        1 + self.vectors.iter().skip(1).filter(|vector| vector.stimulus.reset).count()
    }
}

/// Plays cycles on the model one by one, and folds those that look alike into one row.
struct Recorder<'a, B: Behaviour> {
    subject: Subject<'a, B>,
    model: Model<'a, B>,
    vectors: Vec<Vector>,
    /// The name of the state in which the last row begins.
    state: Option<String>,
    cycles: usize,
    without_edge: Vec<usize>,
}

impl<'a, B: Behaviour> Recorder<'a, B> {
    fn new(subject: Subject<'a, B>) -> Self {
        let model = Model::new(subject.machine, subject.timing());
        Self {
            subject,
            model,
            vectors: Vec::new(),
            state: None,
            cycles: 0,
            without_edge: Vec::new(),
        }
    }

    fn play(&mut self, title: Option<&str>, stimulus: Stimulus, has_edge: bool) {
        let before = self.model.now.state.clone();
        let expected = if has_edge {
            self.model.cycle(&stimulus)
        } else {
            self.without_edge.push(self.cycles);
            self.model.pulse(&stimulus)
        };
        self.cycles += 1;
        let state = before.as_ref().map(|state| self.subject.machine.name(state));
        // Each reset begins a string, and so has a row of its own.
        if let Some(last) = self.vectors.last_mut().filter(|_| !stimulus.reset)
            && (&last.stimulus, &last.expected, &self.state) == (&stimulus, &expected, &state)
        {
            last.repeats += 1;
            return;
        }
        self.state = state;
        let comment = describe(self.subject, before.as_ref(), &stimulus);
        let title = title.map(str::to_owned);
        self.vectors.push(Vector { title, stimulus, expected, repeats: 1, comment });
    }

    fn into_suite(self, coverage: String) -> Suite {
        Suite {
            interface: self.subject.machine.interface().clone(),
            ports: self.subject.ports.clone(),
            reset: self.subject.reset,
            vectors: self.vectors,
            power_up: Stimulus::idle(Bits::ZERO),
            without_edge: self.without_edge,
            coverage,
            shortfall: None,
            changes: Vec::new(),
            reach: Reach::default(),
            notes: Vec::new(),
        }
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

/// Gives `play` each cycle of a test whose first input is in lane `offset`.
fn pack<B: Behaviour>(
    subject: Subject<'_, B>,
    test: &Test,
    offset: u32,
    random: &mut Rng,
    mut play: impl FnMut(Stimulus),
) {
    let (lanes, width) = (subject.ports.lanes, subject.machine.interface().input_width());
    let mut spare = || filler(subject, 1, !subject.has_valid(), random);
    let lead = Vec::from_iter((0..offset).map(|_| spare()));
    let cycles = (lead.len() + test.steps.len()).div_ceil(lanes as usize);
    let mut steps = lead.into_iter().chain(test.steps.iter().cloned());
    for _ in 0..cycles + usize::from(!test.is_cut_short) {
        let mut cycle = Stimulus::idle(Bits::ZERO);
        for lane in 0..lanes {
            let step = steps.next().unwrap_or_else(&mut spare);
            cycle.valid |= step.valid << lane;
            cycle.input |= step.input << (lane * width);
        }
        play(cycle);
    }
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
