//! Waveforms from the software model: the inputs, and under them the Moore and the Mealy machine.
//!
//! `templates/report/stepper.js` fills the same rows for the string that the reader types.

use askama::Template;
use unicode_width::UnicodeWidthStr;

use super::folding::{Drawn, data_names, fold};
use super::shown;
use super::strings::TestString;
use crate::design::Design;
use crate::logic::{Bits, Ternary};
use crate::machine::{Interface, Kind, Machine, Model, NfaMachine, Signal, Stimulus, Timing};
use crate::options::{Architecture, Style};
use crate::ports::Port;
use crate::source::{Body, Source};

/// More waveforms than this, or longer ones, fill pages that nobody reads.
const MAX_STRINGS: usize = 16;
const MAX_COLUMNS: usize = 64;

/// The characters that fit across a printed page, beside the names of the signals.
const PAGE_COLUMNS: usize = 90;

pub(super) struct Waveforms {
    pub figures: Vec<Figure>,
    pub left_out: usize,
}

pub(super) struct Figure {
    pub title: &'static str,
    pub word: String,
    /// Whether an acceptor accepts the word.
    pub accepted: Option<bool>,
    /// The cycles that the waveform does not reach.
    pub left_out: u128,
    pub waveform: Waveform,
}

#[derive(Template)]
#[template(path = "report/waveform.html")]
pub(super) struct Waveform {
    groups: Vec<Group>,
    /// The cycles of each column. One with several is a folded wait.
    spans: Vec<u64>,
}

struct Group {
    /// The kind of machine, whether it is the design's, and none for the inputs or without states.
    machine: Option<(&'static str, bool)>,
    traces: Vec<Trace>,
}

struct Trace {
    name: String,
    /// `clock`, `bit` or `bus`.
    kind: &'static str,
    /// Empty where the value is not known.
    values: Vec<String>,
}

impl Waveforms {
    /// Without `machines`, the NFA of `source` is run.
    pub(super) fn new(
        source: &Source,
        design: &Design,
        machines: &[&Machine],
        strings: &[TestString],
    ) -> Self {
        let nfas = match &source.body {
            Body::Acceptor(acceptor) if machines.is_empty() => Some(
                [false, true].map(|mealy| NfaMachine::new(&acceptor.nfa, &acceptor.coding, mealy)),
            ),
            _ => None,
        };
        let interface = source.interface();
        let cycles = |runs: &[(Bits, u64)]| runs.iter().map(|run| u128::from(run.1)).sum::<u128>();
        let figure = |TestString { title, runs }: &TestString| {
            let (waveform, drawn) = match &nfas {
                Some([moore, mealy]) => Waveform::new(design, &[moore, mealy], runs),
                None => Waveform::new(design, machines, runs),
            };
            let run = || source.run(&[interface.format_runs(runs)], &design.options).ok();
            let answers = (interface.kind == Kind::Acceptor).then(run).flatten();
            Figure {
                title,
                word: interface.format_runs(&drawn),
                accepted: answers.and_then(|runs| runs[0].accepted()),
                left_out: cycles(runs) - cycles(&drawn),
                waveform,
            }
        };
        Self {
            figures: strings.iter().take(MAX_STRINGS).map(figure).collect(),
            left_out: strings.len().saturating_sub(MAX_STRINGS),
        }
    }

    pub(super) fn has_folds(&self) -> bool {
        self.figures.iter().flat_map(|figure| &figure.waveform.spans).any(|&span| span > 1)
    }
}

impl Waveform {
    /// The waveform, and the runs that it has room for. A last cycle shows what the last input did.
    fn new<B: Drawn>(
        design: &Design,
        machines: &[&B],
        runs: &[(Bits, u64)],
    ) -> (Self, Vec<(Bits, u64)>) {
        let (ports, interface) = (&design.ports, machines[0].interface());
        let [columns, drawn] = fold(machines, runs, MAX_COLUMNS);
        let spans = Vec::from_iter(columns.iter().map(|column| column.1).chain([1]));
        let (name, values) = (ports.clock.name.clone(), vec![String::new(); spans.len()]);
        let mut traces = vec![Trace { name, kind: "clock", values }];
        let valid = (0..spans.len()).map(|column| Some(column < columns.len()));
        traces.extend(ports.valid.as_ref().map(|port| Trace::of_bit(port, valid)));
        for (port, signal) in ports.inputs.iter().zip(&interface.inputs) {
            let values = columns.iter().map(|(input, _)| Some(Ternary::known(input.clone())));
            traces.push(Trace::of_signal(port, interface, signal, values.chain([None])));
        }
        let responses = machines.iter().map(|machine| Group::new(design, *machine, &columns));
        let groups = [Group { machine: None, traces }].into_iter().chain(responses).collect();
        (Self { groups, spans }, drawn)
    }

    /// The rows without any cycle.
    pub(super) fn empty(design: &Design, machines: &[&Machine]) -> Self {
        Self { spans: Vec::new(), ..Self::new(design, machines, &[]).0 }
    }

    fn is_folded(&self, column: &usize) -> bool {
        self.spans[*column] > 1
    }

    /// The number of a column's cycle, or how many more cycles a folded wait takes.
    fn heading(&self, column: &usize) -> String {
        match self.spans[*column] {
            1 => {
                self.spans[..*column].iter().map(|&span| u128::from(span)).sum::<u128>().to_string()
            }
            span => format!("+{span}"),
        }
    }

    /// The width of a cycle, in characters. A longer value is cut short.
    fn period(&self) -> usize {
        let traces = self.groups.iter().flat_map(|group| &group.traces);
        let values = traces.flat_map(|trace| &trace.values).map(|value| value.width());
        let widest = values.chain((0..self.spans.len()).map(|at| self.heading(&at).len())).max();
        widest.unwrap_or(0).clamp(3, 20) + 2
    }

    /// The columns, in pieces of even length that each fit a page.
    fn pieces(&self) -> Vec<std::ops::Range<usize>> {
        let limit = (PAGE_COLUMNS / self.period()).max(1);
        let count = self.spans.len().div_ceil(limit).max(1);
        let bound = |piece: usize| (piece * self.spans.len()).div_ceil(count);
        (0..count).map(|piece| bound(piece)..bound(piece + 1)).collect()
    }
}

impl Group {
    fn new<B: Drawn>(design: &Design, machine: &B, columns: &[(Bits, u64)]) -> Self {
        let (ports, registered) = (&design.ports, design.options.registered);
        let interface = machine.interface();
        let mut model = Model::new(machine, Timing { resets_at_once: false, registered, lanes: 1 });
        let names = ["state".to_owned()].into_iter().chain(data_names(&interface.datapath));
        let mut traces =
            Vec::from_iter(names.map(|name| Trace { name, kind: "bus", values: Vec::new() }));
        let mut seen = Vec::new();
        let stimuli =
            columns.iter().map(|(input, cycles)| (Stimulus::take(input.clone()), *cycles));
        for (stimulus, cycles) in stimuli.chain([(Stimulus::idle(Bits::ZERO), 1)]) {
            let state = model.now.state.clone();
            seen.push(model.cycle(&stimulus));
            let row = |at| {
                Vec::from_iter(
                    [shown(&machine.name(at))].into_iter().chain(machine.data_values(at)),
                )
            };
            let mut values = state.as_ref().map(row).unwrap_or_default();
            if let Some(next) = model.now.state.as_ref().filter(|_| cycles > 1) {
                let moving = values.iter_mut().zip(row(next)).filter(|(now, next)| *now != next);
                moving.for_each(|(now, _)| "…".clone_into(now));
            }
            values.resize(traces.len(), String::new());
            traces.iter_mut().zip(values).for_each(|(trace, value)| trace.values.push(value));
            let mut left = cycles - 1;
            while let Some(at) = model.now.state.as_ref().filter(|_| left > 0) {
                let (skipped, next) = machine.skip(at, &stimulus.input, left);
                (model.now.state, left) = (next, left - skipped);
            }
        }
        for (port, signal) in ports.outputs.iter().zip(&interface.outputs) {
            // Without `in_valid`, the last cycle takes an input that we do not know.
            let follows_input = signal.mealy && !registered && ports.valid.is_none();
            let values = seen.iter().enumerate().map(|(cycle, seen)| {
                (cycle < columns.len() || !follows_input).then(|| seen.outputs.clone())
            });
            traces.push(Trace::of_signal(port, interface, signal, values));
        }
        if interface.datapath.is_stateless {
            traces.remove(0);
        }
        let trap = seen.iter().map(|seen| seen.trap);
        traces.extend(ports.trap.as_ref().map(|port| Trace::of_bit(port, trap)));
        let is_mealy = interface.is_mealy();
        let is_own = is_mealy == is_design_mealy(design);
        let style = if is_mealy { "Mealy" } else { "Moore" };
        Self { machine: (!interface.datapath.is_stateless).then_some((style, is_own)), traces }
    }
}

fn is_design_mealy(design: &Design) -> bool {
    match design.options.architecture {
        Architecture::Nfa => design.options.style == Some(Style::Mealy),
        _ => design.machine().is_ok_and(|machine| machine.interface.is_mealy()),
    }
}

impl Trace {
    fn of_bit(port: &Port, levels: impl Iterator<Item = Option<bool>>) -> Self {
        let digit = |level: Option<bool>| level.map(|high| u8::from(high).to_string());
        let values = levels.map(|level| digit(level).unwrap_or_default()).collect();
        Self { name: port.name.clone(), kind: "bit", values }
    }

    fn of_signal(
        port: &Port,
        interface: &Interface,
        signal: &Signal,
        packed: impl Iterator<Item = Option<Ternary>>,
    ) -> Self {
        let is_digit = |level: u8| {
            value(interface, signal, &Ternary::known(Bits::from(level) << signal.low))
                == level.to_string()
        };
        Self {
            name: port.name.clone(),
            kind: if signal.width == 1 && is_digit(0) && is_digit(1) { "bit" } else { "bus" },
            values: packed
                .map(|bits| bits.map(|b| value(interface, signal, &b)).unwrap_or_default())
                .collect(),
        }
    }

    /// The classes of a cycle's cell.
    fn shape(&self, cycle: &usize) -> String {
        let value = self.values[*cycle].as_str();
        let level = match (self.kind, value) {
            ("clock", _) => return String::new(),
            (_, "") => "unknown",
            ("bit", "0") => "low",
            ("bit", _) => "high",
            _ => "value",
        };
        let is_new = *cycle > 0 && self.values[cycle - 1] != value;
        format!("{level}{}", if is_new { " new" } else { "" })
    }
}

/// Whether a signal of `interface` carries data, which reads best in decimal.
pub(super) fn is_number(interface: &Interface, signal: &Signal) -> bool {
    let datapath = &interface.datapath;
    match interface.outputs.iter().position(|output| std::ptr::eq(output, signal)) {
        Some(output) => datapath.computes(output),
        None => datapath.terms().next().is_some(),
    }
}

/// The part of `packed` that is `signal`, as its symbol, its number or its bits. It is empty if no
/// bit matters.
pub(super) fn value(interface: &Interface, signal: &Signal, packed: &Ternary) -> String {
    let bits = packed.field(signal.low, signal.width);
    let coding = signal.symbols.as_ref().filter(|_| bits.free == Bits::ZERO);
    match coding.and_then(|coding| Some(coding.alphabet.name(coding.symbol(&bits.value)?))) {
        Some(name) => shown(name),
        None if bits == Ternary::unknown(signal.width) => String::new(),
        None if is_number(interface, signal) => bits.value.to_string(),
        None => bits.digits(signal.width),
    }
}
