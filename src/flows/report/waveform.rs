//! Waveforms from the software model: the inputs, and under them the Moore and the Mealy machine.
//!
//! `templates/report/stepper.js` fills the same rows for the string that the reader types.

use askama::Template;
use unicode_width::UnicodeWidthStr;

use super::shown;
use super::strings::TestString;
use crate::design::Design;
use crate::logic::{Bits, Ternary};
use crate::machine::{Behaviour, Kind, Machine, Model, NfaMachine, Signal, Stimulus, Timing};
use crate::options::{Architecture, Style};
use crate::ports::Port;
use crate::source::{Body, Source};

/// More waveforms than this, or longer ones, fill pages that nobody reads.
const MAX_STRINGS: usize = 16;
const MAX_INPUTS: usize = 64;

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
    /// The inputs that the waveform does not reach.
    pub left_out: usize,
    pub waveform: Waveform,
}

#[derive(Template)]
#[template(path = "report/waveform.html")]
pub(super) struct Waveform {
    groups: Vec<Group>,
    cycles: usize,
}

struct Group {
    /// The kind of machine, whether it is the design's, and none for the inputs.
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
        let figure = |TestString { title, inputs }: &TestString| {
            let drawn = &inputs[..inputs.len().min(MAX_INPUTS)];
            let run = || source.run(&[interface.format_word(inputs)], &design.options).ok();
            let runs = (interface.kind == Kind::Acceptor).then(run).flatten();
            Figure {
                title,
                word: interface.format_word(drawn),
                accepted: runs.and_then(|runs| runs[0].accepted()),
                left_out: inputs.len() - drawn.len(),
                waveform: match &nfas {
                    Some([moore, mealy]) => Waveform::new(design, &[moore, mealy], drawn),
                    None => Waveform::new(design, machines, drawn),
                },
            }
        };
        Self {
            figures: strings.iter().take(MAX_STRINGS).map(figure).collect(),
            left_out: strings.len().saturating_sub(MAX_STRINGS),
        }
    }
}

impl Waveform {
    /// A cycle for each input, and one more that shows what the last one did.
    fn new<B: Behaviour>(design: &Design, machines: &[&B], inputs: &[Bits]) -> Self {
        let (ports, cycles) = (&design.ports, inputs.len() + 1);
        let name = ports.clock.name.clone();
        let mut traces = vec![Trace { name, kind: "clock", values: vec![String::new(); cycles] }];
        let valid = (0..cycles).map(|cycle| Some(cycle < inputs.len()));
        traces.extend(ports.valid.as_ref().map(|port| Trace::of_bit(port, valid)));
        for (port, signal) in ports.inputs.iter().zip(&machines[0].interface().inputs) {
            let values = inputs.iter().map(|input| Some(Ternary::known(input.clone())));
            traces.push(Trace::of_signal(port, signal, values.chain([None])));
        }
        let responses = machines.iter().map(|machine| Group::new(design, *machine, inputs));
        Self {
            groups: [Group { machine: None, traces }].into_iter().chain(responses).collect(),
            cycles,
        }
    }

    /// The rows without any cycle.
    pub(super) fn empty(design: &Design, machines: &[&Machine]) -> Self {
        Self { cycles: 0, ..Self::new(design, machines, &[]) }
    }

    /// The width of a cycle, in characters. A longer value is cut short.
    fn period(&self) -> usize {
        let traces = self.groups.iter().flat_map(|group| &group.traces);
        let widest = traces.flat_map(|trace| &trace.values).map(|value| value.width()).max();
        widest.unwrap_or(0).clamp(3, 20) + 2
    }

    /// The cycles, in pieces of even length that each fit a page.
    fn pieces(&self) -> Vec<std::ops::Range<usize>> {
        let limit = (PAGE_COLUMNS / self.period()).max(1);
        let count = self.cycles.div_ceil(limit).max(1);
        let bound = |piece: usize| (piece * self.cycles).div_ceil(count);
        (0..count).map(|piece| bound(piece)..bound(piece + 1)).collect()
    }
}

impl Group {
    fn new<B: Behaviour>(design: &Design, machine: &B, inputs: &[Bits]) -> Self {
        let (ports, registered) = (&design.ports, design.options.registered);
        let interface = machine.interface();
        let mut model = Model::new(machine, Timing { resets_at_once: false, registered, lanes: 1 });
        let (mut states, mut seen) = (Vec::new(), Vec::new());
        let stimuli =
            inputs.iter().cloned().map(Stimulus::take).chain([Stimulus::idle(Bits::ZERO)]);
        for stimulus in stimuli {
            let state = model.now.state.as_ref();
            states.push(state.map(|state| shown(&machine.name(state))).unwrap_or_default());
            seen.push(model.cycle(&stimulus));
        }
        let mut traces = vec![Trace { name: "state".to_owned(), kind: "bus", values: states }];
        for (port, signal) in ports.outputs.iter().zip(&interface.outputs) {
            // Without `in_valid`, the last cycle takes an input that we do not know.
            let follows_input = signal.mealy && !registered && ports.valid.is_none();
            let values = seen.iter().enumerate().map(|(cycle, seen)| {
                (cycle < inputs.len() || !follows_input).then(|| seen.outputs.clone())
            });
            traces.push(Trace::of_signal(port, signal, values));
        }
        let trap = seen.iter().map(|seen| seen.trap);
        traces.extend(ports.trap.as_ref().map(|port| Trace::of_bit(port, trap)));
        let is_mealy = interface.is_mealy();
        let is_own = is_mealy == is_design_mealy(design);
        Self { machine: Some((if is_mealy { "Mealy" } else { "Moore" }, is_own)), traces }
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
        signal: &Signal,
        packed: impl Iterator<Item = Option<Ternary>>,
    ) -> Self {
        let is_digit = |level: u8| {
            value(signal, &Ternary::known(Bits::from(level) << signal.low)) == level.to_string()
        };
        Self {
            name: port.name.clone(),
            kind: if signal.width == 1 && is_digit(0) && is_digit(1) { "bit" } else { "bus" },
            values: packed
                .map(|bits| bits.map(|b| value(signal, &b)).unwrap_or_default())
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

/// The part of `packed` that is `signal`, as its symbol or its bits. It is empty if no bit matters.
pub(super) fn value(signal: &Signal, packed: &Ternary) -> String {
    let bits = packed.field(signal.low, signal.width);
    let coding = signal.symbols.as_ref().filter(|_| bits.free == Bits::ZERO);
    match coding.and_then(|coding| Some(coding.alphabet.name(coding.symbol(&bits.value)?))) {
        Some(name) => shown(name),
        None if bits == Ternary::unknown(signal.width) => String::new(),
        None => bits.digits(signal.width),
    }
}
