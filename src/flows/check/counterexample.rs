//! A run on which a design goes wrong: as a table, a waveform and a testbench.

use std::fmt;

use indexmap::IndexMap;
use serde::Serialize;

use super::layout::{Assignment, Layout};

use crate::base::columns;
use crate::base::prose::{count, in_quotes, visible};
use crate::emit::{self, Trace};
use crate::flows::cycle::{Cycle, briefly};
use crate::flows::hdl::netlist::{Leaf, Netlist};
use crate::logic::{Bits, Ternary, binary, field};
use crate::machine::{Behaviour, Model, Observed, Stimulus};
use crate::options::Lang;
use crate::ports::Port;
use crate::testgen::{Subject, Suite};

/// A run of inputs on which a design differs from the software model: a shortest one, unless it was
/// found behind long waits. It displays as a table of cycles.
#[derive(Clone, Debug, Serialize)]
pub struct Counterexample {
    /// The inputs that are taken after the last reset.
    word: String,
    cycles: Vec<Cycle>,
    /// Whether it is known that no shorter run shows a fault.
    pub(super) is_shortest: bool,
    #[serde(skip)]
    is_after_further_reset: bool,
    /// The output bits that are wrong in the last cycle.
    #[serde(skip)]
    pub(super) wrong: Bits,
    #[serde(skip)]
    testbench: String,
    #[serde(skip)]
    waveform: String,
}

impl Cycle {
    fn new(
        subject: Subject<'_>,
        state: Option<String>,
        stimulus: &Stimulus,
        expected: &Ternary,
        actual: &Ternary,
    ) -> Self {
        let Subject { machine, ports, .. } = subject;
        let interface = &machine.interface;
        let levels = [
            (&ports.reset, u32::from(stimulus.reset != subject.reset.is_active_low())),
            (&ports.valid, stimulus.valid),
        ];
        let levels = levels
            .into_iter()
            .filter_map(|(port, level)| Some((port.as_ref()?, Bits::from(level))));
        let data =
            ports.input_fields().map(|(port, low)| (port, field(&stimulus.input, low, port.width)));
        let inputs = levels
            .chain(data)
            .map(|(port, value)| (port.name.clone(), binary(&value, port.width)))
            .collect();
        let by_port = |value: &Ternary, unknown| {
            let entry = |(port, low): (&Port, u32)| {
                (
                    port.name.clone(),
                    value.field(low, port.width).digits(port.width).replace('-', unknown),
                )
            };
            ports
                .output_fields()
                .chain(ports.trap.iter().map(|trap| (trap, subject.output_width())))
                .map(entry)
                .collect()
        };
        let taken = interface.format_word(&Vec::from_iter(stimulus.taken(interface.input_width())));
        let says_more = interface.symbols().is_some()
            && !taken.is_empty()
            && taken != binary(&stimulus.input, subject.input_width());
        let symbol = (says_more && !stimulus.reset).then_some(taken);
        Self {
            state,
            inputs,
            symbol,
            expected: by_port(expected, "-"),
            actual: by_port(actual, "x"),
            data: String::new(),
            repeats: 1,
            has_edge: true,
        }
    }

    fn looks_like(&self, other: &Self) -> bool {
        let registers = |cycle: &Self| cycle.data.split_once(' ').map(|(_, rest)| rest.to_owned());
        self.data.starts_with("timer=")
            && registers(self) == registers(other)
            && self.has_edge == other.has_edge
            && (&self.state, &self.inputs, &self.expected, &self.actual)
                == (&other.state, &other.inputs, &other.expected, &other.actual)
    }
}

/// The cycles, with one entry for the middle of each long wait.
fn folded(cycles: &[Cycle]) -> Vec<Cycle> {
    let fold = |wait: &[Cycle]| match wait {
        [first, middle @ .., before, last] if middle.len() > 2 => {
            let middle = Cycle { repeats: middle.len() as u64, ..middle[0].clone() };
            vec![first.clone(), middle, before.clone(), last.clone()]
        }
        _ => wait.to_vec(),
    };
    cycles
        .chunk_by(|a, b| a.looks_like(b) && b.data.split(' ').next() != Some("timer=0"))
        .flat_map(fold)
        .collect()
}

impl Counterexample {
    /// Replays `run` on the netlist and on the model. `None` if they do not differ in its last cycle.
    pub(super) fn new(netlist: &Netlist, subject: Subject<'_>, run: &[Assignment]) -> Option<Self> {
        let Subject { machine, ports, .. } = subject;
        let interface = &machine.interface;
        let layout = Layout::new(netlist, subject);
        let width = subject.output_width();
        let has_reset = ports.reset.is_some();
        let actual = replay(netlist, layout, run, has_reset, &|_| false);
        // What hangs on a value that may be anything shows as `x`, as it does in a simulator.
        let blurred = replay(netlist, layout, run, has_reset, &|_| true).pop()?;
        // Between two Moore machines, the input of the wrong cycle is no part of the story.
        let is_input = |leaf: &Leaf| matches!(leaf, Leaf::Data(_) | Leaf::Valid(_));
        let reads_last_input = (interface.is_mealy() && !subject.registered)
            || netlist.aig.support(&netlist.outputs, |_| None).iter().any(is_input);
        let mut model = Model::new(machine, subject.timing());
        let (mut cycles, mut word, mut wrong) = (Vec::new(), Vec::new(), Bits::ZERO);
        let run = &run[usize::from(!has_reset)..];
        for (at, (assignment, mut actual)) in run.iter().zip(actual).enumerate() {
            let stimulus = layout.stimulus(assignment);
            let is_power_up = has_reset && at == 0;
            let now = model.now.state.as_ref().filter(|_| !is_power_up);
            let (state, data) = now.map(|at| (machine.name(at), machine.data(at))).unzip();
            let has_edge = !assignment.is_pulse(layout);
            let observed = if has_edge { model.cycle(&stimulus) } else { model.pulse(&stimulus) };
            let mut expected = packed(&observed, width);
            let is_last = at + 1 == run.len();
            if is_power_up {
                (expected, actual) = (Ternary::unknown(width + 1), Ternary::unknown(width + 1));
            } else if is_last {
                let compared = crate::logic::ones(netlist.outputs.len() as u32);
                wrong =
                    (&actual.value ^ &expected.value) & (&compared ^ (&compared & &expected.free));
                actual.free = (&actual.value ^ &expected.value) & &blurred.free;
            }
            if stimulus.reset && !is_last && (has_edge || subject.reset.is_async()) {
                word.clear();
            } else if !stimulus.reset && (!is_last || reads_last_input) {
                word.extend(stimulus.taken(interface.input_width()));
            }
            cycles.push(Cycle {
                has_edge,
                data: data.unwrap_or_default(),
                ..Cycle::new(subject, state, &stimulus, &expected, &actual)
            });
        }
        let write = if ports.lang == Lang::Vhdl { emit::vhdl::testbench } else { emit::testbench };
        let testbench =
            write(&Suite::replay(subject, steps(layout, run)), &format!("{}_tb", ports.module));
        let waveform = waveform(subject, &cycles);
        let is_after_further_reset =
            run[..run.len() - 1].iter().skip(1).any(|cycle| layout.stimulus(cycle).reset);
        (wrong != Bits::ZERO).then(|| Self {
            wrong,
            is_after_further_reset,
            is_shortest: true,
            word: if interface.datapath.is_empty() {
                interface.format_word(&word)
            } else {
                interface.format_folded(&word)
            },
            cycles: folded(&cycles),
            testbench,
            waveform,
        })
    }

    /// The inputs that are taken after the last reset, as [`crate::Source::run`] reads them.
    pub fn word(&self) -> &str {
        &self.word
    }

    /// The number of clock cycles, with the first reset and the cycle that is wrong.
    pub fn cycles(&self) -> usize {
        self.cycles.iter().map(|cycle| cycle.repeats as usize).sum()
    }

    /// A testbench in the design's language that feeds this run to the design, and so fails.
    pub fn testbench(&self) -> &str {
        &self.testbench
    }

    /// The run as a VCD file, with the expected outputs beside the actual ones.
    pub fn waveform(&self) -> &str {
        &self.waveform
    }

    /// `the string "101"`.
    pub(super) fn summary(&self) -> String {
        let word = if self.word.is_empty() {
            "the empty string".to_owned()
        } else {
            format!("the string {}", in_quotes(&self.word))
        };
        let again = if self.is_after_further_reset { " after a further reset" } else { "" };
        format!("{word}{again}, in a run of {}", count(self.cycles(), "cycle"))
    }
}

/// What the model shows, in the order of a netlist's outputs. `width` is that of the machine's own.
fn packed(observed: &Observed, width: u32) -> Ternary {
    let mut all = observed.outputs.clone();
    all.value.set_bit(width.into(), observed.trap == Some(true));
    all.free.set_bit(width.into(), observed.trap.is_none());
    all
}

fn steps(layout: Layout, run: &[Assignment]) -> impl Iterator<Item = (Stimulus, bool)> {
    run.iter().map(move |assignment| (layout.stimulus(assignment), !assignment.is_pulse(layout)))
}

/// A run on which a design goes wrong, to ask what explains it.
pub(super) struct Failure<'a> {
    pub netlist: &'a Netlist,
    pub subject: Subject<'a>,
    pub run: &'a [Assignment],
    pub shown: &'a Counterexample,
}

impl Failure<'_> {
    /// Whether a wrong output hangs on the `suspects` among the free values and the power-up values.
    pub(super) fn hangs_on(&self, suspects: &dyn Fn(Leaf) -> bool) -> bool {
        let (layout, has_reset) =
            (Layout::new(self.netlist, self.subject), self.subject.ports.reset.is_some());
        let outputs = replay(self.netlist, layout, self.run, has_reset, suspects);
        outputs.last().is_some_and(|last| &last.free & &self.shown.wrong != Bits::ZERO)
    }

    /// The inputs and the design's outputs up to `cycle`, and in so many `more` with its inputs.
    pub(super) fn prolonged(&self, cycle: usize, more: usize) -> Vec<(Stimulus, Ternary)> {
        let (layout, has_reset) =
            (Layout::new(self.netlist, self.subject), self.subject.ports.reset.is_some());
        let mut run = self.run[..=cycle + usize::from(!has_reset)].to_vec();
        run.resize(run.len() + more, run[run.len() - 1].clone());
        let inputs = steps(layout, &run[usize::from(!has_reset)..]).map(|(stimulus, _)| stimulus);
        inputs.zip(replay(self.netlist, layout, &run, has_reset, &|_| false)).collect()
    }

    /// What the model shows at the outputs that the design has.
    pub(super) fn packed(&self, observed: &Observed) -> Ternary {
        packed(observed, self.subject.output_width())
            .masked(&crate::logic::ones(self.netlist.outputs.len() as u32))
    }

    /// The inputs of each cycle, and whether it ends in a clock edge.
    pub(super) fn steps(&self) -> impl Iterator<Item = (Stimulus, bool)> {
        let run = &self.run[usize::from(self.subject.ports.reset.is_none())..];
        steps(Layout::new(self.netlist, self.subject), run)
    }
}

/// The netlist's outputs in each cycle. What may be anything is unknown, if it is `blurred`.
fn replay(
    netlist: &Netlist,
    layout: Layout,
    run: &[Assignment],
    has_reset: bool,
    blurred: &dyn Fn(Leaf) -> bool,
) -> Vec<Ternary> {
    let chosen = |assignment, leaf| Some(layout.value(assignment, leaf)).filter(|_| !blurred(leaf));
    let initial = (0..)
        .zip(&netlist.registers)
        .map(|(index, register)| register.power_up.or(chosen(&run[0], Leaf::Register(index))));
    let mut registers: Vec<Option<bool>> = initial.collect();
    let cycle = |assignment| {
        let roots = netlist.roots(!Assignment::is_pulse(assignment, layout));
        let mut outputs = netlist.aig.simulate(&roots, |leaf| match leaf {
            Leaf::Register(index) => registers[index as usize],
            Leaf::Free(_) => chosen(assignment, leaf),
            _ => Some(layout.value(assignment, leaf)),
        });
        registers = outputs.split_off(netlist.outputs.len());
        let bits = |wanted| {
            (0u32..)
                .zip(&outputs)
                .filter(|(_, value)| **value == wanted)
                .map(|(bit, _)| Bits::from(1u8) << bit)
                .sum()
        };
        Ternary { value: bits(Some(true)), free: bits(None) }
    };
    run[usize::from(!has_reset)..].iter().map(cycle).collect()
}

fn waveform(subject: Subject<'_>, cycles: &[Cycle]) -> String {
    let trace = |port: &Port, suffix: &str, pick: fn(&Cycle) -> &IndexMap<String, String>| Trace {
        name: format!("{}{suffix}", port.name),
        width: port.width,
        values: cycles.iter().map(|cycle| pick(cycle)[&port.name].replace('-', "x")).collect(),
    };
    let ports = subject.ports;
    let inputs = ports.all_inputs().skip(1).map(|port| trace(port, "", |cycle| &cycle.inputs));
    let outputs = ports.all_outputs().flat_map(|port| {
        [trace(port, "", |cycle| &cycle.actual), trace(port, "_expected", |cycle| &cycle.expected)]
    });
    emit::waveform(
        &ports.module,
        &ports.clock.name,
        &inputs.chain(outputs).collect::<Vec<_>>(),
        cycles.iter().map(|cycle| (1, cycle.has_edge)),
    )
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let first = &self.cycles[0];
        let has_symbols = self.cycles.iter().any(|cycle| cycle.symbol.is_some());
        let mut head = vec!["cycle".to_owned(), "state".to_owned()];
        let has_data = self.cycles.iter().any(|cycle| !cycle.data.is_empty());
        head.extend(has_data.then(|| "values".to_owned()));
        head.extend(first.inputs.keys().cloned().chain(has_symbols.then(|| "symbol".to_owned())));
        let mut over = vec![String::new(); head.len()];
        for group in ["expected", "actual"] {
            head.extend(["|".to_owned()].into_iter().chain(first.expected.keys().cloned()));
            over.extend(["|".to_owned(), group.to_owned()]);
            over.resize(head.len(), String::new());
        }
        let (mut rows, mut number) = (vec![over, head], 0);
        for (at, cycle) in self.cycles.iter().enumerate() {
            let (numbers, data) = match cycle.repeats {
                1 => (number.to_string(), visible(&cycle.data)),
                repeats => (format!("{number}-{}", number + repeats - 1), "...".to_owned()),
            };
            number += cycle.repeats;
            let mut row = vec![numbers, cycle.state.as_deref().map_or("-".to_owned(), visible)];
            row.extend(has_data.then_some(data));
            row.extend(
                cycle
                    .inputs
                    .values()
                    .map(|bits| briefly(bits))
                    .chain(has_symbols.then(|| cycle.symbol.clone().unwrap_or_default())),
            );
            for group in [&cycle.expected, &cycle.actual] {
                row.extend(
                    ["|".to_owned()].into_iter().chain(group.values().map(|bits| briefly(bits))),
                );
            }
            row.extend((at + 1 == self.cycles.len()).then(|| "<- wrong".to_owned()));
            row.extend((!cycle.has_edge).then(|| "<- no clock edge follows".to_owned()));
            rows.push(row);
        }
        f.write_str(&columns(&rows).join("\n"))
    }
}
