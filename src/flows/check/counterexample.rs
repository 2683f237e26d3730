//! A shortest run on which a design goes wrong: as a table, a waveform and a testbench.

use std::fmt;

use indexmap::IndexMap;
use serde::Serialize;

use super::layout::{Assignment, Layout};
use super::product::packed;
use crate::base::columns;
use crate::base::prose::{count, in_quotes, visible};
use crate::emit::{self, Trace};
use crate::flows::hdl::netlist::{Leaf, Netlist};
use crate::logic::{Bits, Ternary, binary, field};
use crate::machine::{Model, Stimulus};
use crate::options::Lang;
use crate::ports::Port;
use crate::testgen::{Subject, Suite};

/// A shortest run of inputs on which a design differs from the software model. It displays as a
/// table of cycles.
#[derive(Clone, Debug, Serialize)]
pub struct Counterexample {
    /// The inputs that are taken after the last reset.
    word: String,
    cycles: Vec<Cycle>,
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

/// Port values as bits, with `-` for a don't-care and `x` for a value that may be anything.
#[derive(Clone, Debug, Serialize)]
struct Cycle {
    /// The model's state. `None` at power-up, and after a don't-care transition.
    state: Option<String>,
    #[serde(serialize_with = "as_map")]
    inputs: IndexMap<String, String>,
    /// The input symbol, if one is taken and its name says more than its code.
    #[serde(skip_serializing_if = "Option::is_none")]
    symbol: Option<String>,
    #[serde(serialize_with = "as_map")]
    expected: IndexMap<String, String>,
    #[serde(serialize_with = "as_map")]
    actual: IndexMap<String, String>,
    /// False for a reset that is over before the clock edge.
    has_edge: bool,
}

fn as_map<S: serde::Serializer>(
    map: &IndexMap<String, String>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_map(map)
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
            has_edge: true,
        }
    }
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
            let state = model
                .now
                .state
                .as_ref()
                .filter(|_| !is_power_up)
                .map(|at| machine.state(at.state).name.clone());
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
            word: interface.format_word(&word),
            cycles,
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
        self.cycles.len()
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
        format!("{word}{again}, in a run of {}", count(self.cycles.len(), "cycle"))
    }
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
        &Vec::from_iter(cycles.iter().map(|cycle| cycle.has_edge)),
    )
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let first = &self.cycles[0];
        let has_symbols = self.cycles.iter().any(|cycle| cycle.symbol.is_some());
        let mut head = vec!["cycle".to_owned(), "state".to_owned()];
        head.extend(first.inputs.keys().cloned().chain(has_symbols.then(|| "symbol".to_owned())));
        let mut over = vec![String::new(); head.len()];
        for group in ["expected", "actual"] {
            head.extend(["|".to_owned()].into_iter().chain(first.expected.keys().cloned()));
            over.extend(["|".to_owned(), group.to_owned()]);
            over.resize(head.len(), String::new());
        }
        let mut rows = vec![over, head];
        for (at, cycle) in self.cycles.iter().enumerate() {
            let mut row =
                vec![at.to_string(), cycle.state.as_deref().map_or("-".to_owned(), visible)];
            row.extend(
                cycle
                    .inputs
                    .values()
                    .cloned()
                    .chain(has_symbols.then(|| cycle.symbol.clone().unwrap_or_default())),
            );
            for group in [&cycle.expected, &cycle.actual] {
                row.extend(["|".to_owned()].into_iter().chain(group.values().cloned()));
            }
            row.extend((at + 1 == self.cycles.len()).then(|| "<- wrong".to_owned()));
            row.extend((!cycle.has_edge).then(|| "<- no clock edge follows".to_owned()));
            rows.push(row);
        }
        f.write_str(&columns(&rows).join("\n"))
    }
}
