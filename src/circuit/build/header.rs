//! The comment at the top of a design: what it does, its timing, its codes, and how it was made.

use super::conditions::literal_radix;
use crate::base::prose::{count, in_quotes, join, visible, wrap};
use crate::base::{Result, columns};
use crate::logic::binary;
use crate::machine::{EdgeConditions, Interface, Kind, Machine, OutputId, Signal};
use crate::options::{Lang, Options, Recovery, Reset, Undefined};
use crate::ports::{Port, Ports};
use crate::source::Source;

/// With its comment marker, a line of the header fits 80 columns.
const WIDTH: usize = 77;

/// Longer words make poor examples.
const MAX_EXAMPLE_LENGTH: usize = 60;

/// What the header says of the hardware itself.
pub(super) struct Summary<'a> {
    /// Such as `a Moore machine with 4 states, in binary code`.
    pub title: String,
    pub interface: &'a Interface,
    /// A sentence with words that it accepts.
    pub examples: Option<String>,
    pub has_traps: bool,
    /// Whether the register can hold a value that is no state.
    pub has_spare_values: bool,
}

impl<'a> Summary<'a> {
    pub(super) fn of_machine(
        machine: &'a Machine,
        conditions: &mut EdgeConditions,
        storage: &str,
    ) -> Result<Self> {
        let interface = &machine.interface;
        let style = if interface.is_mealy() { "Mealy" } else { "Moore" };
        let instances = match interface.datapath.instances.len() {
            0 => String::new(),
            instances => format!(", and {}", count(instances, "instance")),
        };
        Ok(Self {
            title: format!(
                "a {style} machine with {}, {storage}{instances}",
                count(machine.states.len(), "state")
            ),
            interface,
            examples: (interface.kind == Kind::Acceptor)
                .then(|| examples(machine, conditions))
                .transpose()?,
            has_traps: machine.states.iter().any(|state| state.trap),
            has_spare_values: true,
        })
    }

    pub(super) fn of_stateless(machine: &'a Machine) -> Self {
        Self {
            title: match machine.interface.datapath.instances.len() {
                0 => "registers and wires, with no states".to_owned(),
                instances => format!("a system of {}", count(instances, "instance")),
            },
            interface: &machine.interface,
            examples: None,
            has_traps: false,
            has_spare_values: false,
        }
    }
}

pub(super) fn lines(
    source: &Source,
    summary: &Summary<'_>,
    ports: &Ports,
    options: &Options,
) -> Vec<String> {
    let interface = summary.interface;
    let unit = match ports.lang {
        Lang::Verilog | Lang::SystemVerilog => "Module",
        Lang::Vhdl => "Entity",
        Lang::RustHdl => "Component",
    };
    let mut paragraphs = vec![wrap(&format!("{unit} {}: {}.", ports.module, summary.title), WIDTH)];
    let mut purpose: Vec<String> = source
        .description
        .iter()
        .flat_map(|text| text.lines())
        .flat_map(|line| wrap(&visible(line), WIDTH))
        .collect();
    purpose.extend(summary.examples.iter().flat_map(|examples| wrap(examples, WIDTH)));
    paragraphs.push(purpose);
    let bullet = |sentence: &String| {
        let lines = wrap(sentence, WIDTH - 2).into_iter().enumerate();
        lines.map(|(index, line)| format!("{} {line}", if index == 0 { "-" } else { " " }))
    };
    paragraphs.push(
        ["Timing".to_owned()]
            .into_iter()
            .chain(timing(source, summary, ports, options).iter().flat_map(bullet))
            .collect(),
    );
    let inputs = ports.inputs.iter().zip(&interface.inputs);
    paragraphs.extend(inputs.chain(ports.outputs.iter().zip(&interface.outputs)).map(symbol_codes));
    paragraphs.push(vec![format!("Made by: {}", visible(&source.command(options)))]);
    paragraphs.retain(|lines| !lines.is_empty());
    paragraphs.join(&String::new())
}

/// Logic that names few of the states needs a list of their codes. It goes ahead of the last line.
pub(super) fn list_states(
    header: &mut Vec<String>,
    machine: &Machine,
    codes: impl Iterator<Item = String>,
) {
    let rows = codes.zip(&machine.states);
    let rows = rows.map(|(code, state)| format!("  {code} = {}", in_quotes(&state.name)));
    let last = header.len() - 1;
    header.splice(last..last, ["States".to_owned()].into_iter().chain(rows).chain([String::new()]));
}

fn examples(machine: &Machine, conditions: &mut EdgeConditions) -> Result<String> {
    let words = machine.accepted_words(conditions, 3)?;
    let accepts_empty = machine.state(machine.start).output != OutputId::default();
    let short = words.iter().filter(|word| word.len() <= MAX_EXAMPLE_LENGTH);
    let empty = accepts_empty.then(|| "the empty string".to_owned());
    let shown: Vec<String> = empty
        .into_iter()
        .chain(short.map(|word| in_quotes(&machine.interface.format_word(word))))
        .collect();
    Ok(match (words.first(), shown.is_empty()) {
        (_, false) => format!("Among the shortest strings that it accepts: {}.", join(shown)),
        (Some(word), true) => {
            format!("The shortest string that it accepts has {} symbols.", word.len())
        }
        (None, true) => "It accepts no string.".to_owned(),
    })
}

fn timing(source: &Source, summary: &Summary<'_>, ports: &Ports, options: &Options) -> Vec<String> {
    let interface = summary.interface;
    let datapath = &interface.datapath;
    let clock = &ports.clock.name;
    let input = if interface.symbols().is_some() {
        "A symbol is taken"
    } else if !datapath.instances.is_empty() {
        "All parts take a step"
    } else if datapath.is_stateless {
        "The registers take their next values"
    } else {
        "The machine takes a step"
    };
    let mut sentences = vec![match &ports.valid {
        Some(valid) if ports.lanes > 1 => format!(
            "Up to {} symbols are taken at each rising edge of {clock}, from the low bits up: those whose bit of {} is 1.",
            ports.lanes, valid.name
        ),
        None if ports.lanes > 1 => format!(
            "{} symbols are taken at each rising edge of {clock}, from the low bits up.",
            ports.lanes
        ),
        Some(valid) => format!("{input} at each rising edge of {clock} while {} is 1.", valid.name),
        None => format!("{input} at each rising edge of {clock}."),
    }];
    let names = |mealy: bool| {
        let outputs = ports
            .outputs
            .iter()
            .zip(&interface.outputs)
            .filter(|(_, signal)| signal.mealy == mealy);
        let names: Vec<String> = outputs.map(|(port, _)| port.name.clone()).collect();
        let ending = if names.len() == 1 { "s" } else { "" };
        (!names.is_empty()).then(|| (join(names), ending))
    };
    let is_acceptor = interface.kind == Kind::Acceptor;
    if let Some((names, _)) = names(false).filter(|_| ports.lanes > 1) {
        sentences.push(format!(
            "After the edge, part k of {names} answers for the string up to and including symbol k."
        ));
    } else if let Some((names, s)) = names(false) {
        let stored = match (datapath.is_stateless, datapath.registers.is_empty()) {
            _ if !datapath.instances.is_empty() => "the state of its parts",
            (true, _) => "the registers",
            (false, true) => "the state",
            (false, false) => "the state and the registers",
        };
        let meaning = if is_acceptor {
            ": it answers for the symbols taken so far, so just after reset for the empty string"
        } else {
            ""
        };
        sentences.push(format!("{names} depend{s} on {stored} alone{meaning}."));
    }
    if let Some((names, s)) = names(true) {
        sentences.push(match (options.registered, is_acceptor) {
            (true, _) => format!("{names} answer{s} in the cycle after the input is taken, for that one cycle."),
            (false, true) => format!("{names} is 1 in the cycle that presents the last symbol of an accepted string, before the edge. It cannot answer for the empty string."),
            (false, false) => format!("{names} follow{s} the input within the cycle, before the edge."),
        });
    }
    if interface.datapath.timer_width() > 0 {
        let rate = interface.datapath.clock.iter().filter(|_| source.clock_hz().is_some());
        let rate: String = rate
            .map(|rate| {
                format!(", which must run at {} for the times to be right", visible(&rate.text))
            })
            .collect();
        sentences.push(format!("Each duration is a parameter, in cycles of {clock}{rate}. A state that waits for N cycles can be left at the end of its N-th."));
    }
    if let Some(rate) = datapath.clock.as_ref().filter(|_| datapath.timer_width() == 0)
        && source.is_system()
        && source.clock_hz().is_some()
    {
        sentences.push(format!(
            "{clock} must run at {} for the times to be right.",
            visible(&rate.text)
        ));
    }
    if let Some(clear) = &ports.clear {
        sentences.push(format!(
            "{} resets it at a rising edge of {clock}, whatever else the inputs say.",
            clear.name
        ));
    }
    if options.registered {
        let outputs = ports.outputs.iter().enumerate();
        let others = outputs.filter(|(index, _)| interface.prevents_registering(*index).is_some());
        sentences.push(match Vec::from_iter(others.map(|(_, port)| port.name.clone())) {
            others if others.is_empty() => "Every output is held in a flip-flop.".to_owned(),
            others => format!("Every output but {} is held in a flip-flop.", join(others)),
        });
    }
    if ports.reset.is_some() && datapath.keeps_registers() {
        let kept = datapath.registers.iter().filter(|register| register.is_kept);
        let kept = join(kept.map(|register| in_quotes(&register.name)));
        sentences.push(format!("A reset leaves {kept} unchanged."));
    }
    if let Some(trap) = ports.trap.as_ref().filter(|_| summary.has_traps) {
        let others = if datapath.has_trap { "" } else { ", and the other outputs are 0" };
        sentences.push(format!("Once {} is 1 it stays 1 until reset{others}.", trap.name));
    }
    sentences.extend(match source.undefined(options) {
        _ if datapath.is_stateless => None,
        Undefined::Trap => None,
        Undefined::Hold => {
            Some("Where no transition applies, the state stays as it is.".to_owned())
        }
        Undefined::Reset => {
            Some("Where no transition applies, the machine goes to its start state.".to_owned())
        }
        Undefined::DontCare => {
            Some("Where no transition applies, what happens is left open until reset.".to_owned())
        }
    });
    if options.safe.is_some() && !summary.has_spare_values {
        sentences.push(
            "Every value of the state register is a state, so it is safe as it is.".to_owned(),
        );
    } else if let Some(recovery) = options.safe {
        let shows = ports
            .trap
            .as_ref()
            .map_or("0 on every output".to_owned(), |trap| format!("as {} alone", trap.name));
        let next = if recovery == Recovery::Trap { "trap" } else { "start state" };
        sentences.push(format!("A register value that is no state shows {shows}, and leads to the {next} at the next edge."));
    }
    if options.reset == Reset::None {
        let start = match datapath.is_stateless {
            true => "the registers power up with their first values",
            false => "the machine powers up in its start state",
        };
        sentences.push(format!("There is no reset: {start}."));
    }
    sentences
}

fn symbol_codes((port, signal): (&Port, &Signal)) -> Vec<String> {
    let Some(coding) = &signal.symbols else {
        return Vec::new();
    };
    let alphabet = &coding.alphabet;
    let mut lines = if coding.is_bytes() {
        vec![format!("Symbols on {}: the 256 bytes.", port.name)]
    } else if literal_radix(coding).is_some() && alphabet.len() <= 12 {
        let names = join(alphabet.names().map(visible));
        wrap(&format!("Symbols on {}, each its own code: {names}.", port.name), WIDTH)
    } else {
        let entry = |symbol| {
            format!(
                "{} = {}",
                binary(&coding.code(symbol).into(), coding.width),
                in_quotes(alphabet.name(symbol))
            )
        };
        let entries: Vec<String> = alphabet.symbols().map(entry).collect();
        let widest = entries.iter().map(String::len).max().unwrap_or(0);
        let rows: Vec<Vec<String>> =
            entries.chunks((WIDTH / (widest + 3)).max(1)).map(<[String]>::to_vec).collect();
        let table = columns(&rows).into_iter().map(|line| format!("  {line}"));
        [format!("Symbols on {}", port.name)].into_iter().chain(table).collect()
    };
    if port.usual_name == "in_data" && !coding.unused().is_empty() {
        lines.push("Any other code is a missing transition.".to_owned());
    }
    lines
}
