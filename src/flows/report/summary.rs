//! The top of the page: what the machine is, in a few figures.

use crate::base::base_name;
use crate::base::prose::{count, join, visible};
use crate::design::Design;
use crate::machine::Machine;
use crate::options::Architecture;
use crate::source::{Body, Source};

pub(super) struct Summary {
    pub title: String,
    /// The first sentence of the design's header.
    pub hardware: String,
    pub description: Vec<String>,
    /// Such as `an NFA with 3 states`.
    pub source: String,
    /// Whether the source's states have no names for the hardware to keep.
    pub is_renumbered: bool,
    /// Whether the hardware is Moore where the source is Mealy, or the reverse.
    pub is_restyled: bool,
    pub figures: Vec<(usize, &'static str)>,
    pub notes: Vec<String>,
    /// A command that writes the design.
    pub command: String,
}

impl Summary {
    pub(super) fn new(source: &Source, design: &Design, machine: Option<&Machine>) -> Self {
        let circuit = &design.circuit;
        let first = circuit.header.split(String::is_empty).next().unwrap_or_default();
        let file = base_name(&source.origin);
        // A regex, a pattern and standard input go by their flags.
        let title = if file.starts_with('-') { "Finite automaton" } else { file };
        let notes = source.notes().iter().chain(design.notes());
        Self {
            title: super::shown(source.name.as_deref().unwrap_or(title)),
            hardware: first.join(" "),
            description: source
                .description
                .iter()
                .flat_map(|d| d.lines())
                .take(20)
                .map(visible)
                .collect(),
            source: describe(source),
            is_renumbered: matches!(&source.body, Body::Acceptor(a) if a.nfa.names.is_empty()),
            is_restyled: machine
                .is_some_and(|own| own.interface.is_mealy() != source.interface().is_mealy()),
            figures: figures(design, machine),
            notes: notes.map(|note| note.message().to_owned()).collect(),
            command: visible(&source.command(&design.options)),
        }
    }
}

fn describe(source: &Source) -> String {
    let (kind, states) = match &source.body {
        Body::Acceptor(acceptor) if acceptor.nfa.is_deterministic() => {
            ("a DFA", acceptor.nfa.len())
        }
        Body::Acceptor(acceptor) => ("an NFA", acceptor.nfa.len()),
        Body::Machine(machine) if machine.interface.is_mealy() => {
            ("a Mealy machine", machine.states.len())
        }
        Body::Machine(machine) => ("a Moore machine", machine.states.len()),
    };
    let interface = source.interface();
    let inputs = match interface.symbols() {
        Some(coding) if coding.alphabet.is_bytes() => "bytes".to_owned(),
        Some(coding) => count(coding.alphabet.len(), "symbol"),
        None => count(interface.input_width() as usize, "input bit"),
    };
    let datapath = &interface.datapath;
    let timer = (datapath.timer_width() > 0).then(|| "a timer".to_owned());
    let arrays = datapath.registers.iter().filter(|register| register.depth.is_some()).count();
    let roms = datapath.wires.values().filter(|wire| wire.depth.is_some()).count();
    let stored = [
        (datapath.registers.len() - arrays, "register"),
        (arrays, "array"),
        (roms, "ROM"),
        (source.parts.len(), "instance"),
    ];
    let stored = stored.into_iter().filter(|&(n, _)| n > 0).map(|(n, noun)| count(n, noun));
    let kind = match source.has_states() {
        _ if source.is_system() => "a system",
        true => kind,
        false => "a module",
    };
    let states = if source.has_states() { count(states, "state") } else { "no states".to_owned() };
    let parts = [states].into_iter().chain(timer).chain(stored);
    format!("{kind} with {}, over {inputs}", join(parts))
}

fn figures(design: &Design, machine: Option<&Machine>) -> Vec<(usize, &'static str)> {
    let mut figures = Vec::new();
    let machine = machine.filter(|machine| !machine.interface.datapath.is_stateless);
    if let Some(machine) = machine.filter(|_| design.options.architecture != Architecture::Nfa) {
        let paths = machine.paths();
        let depth = paths.order().last().and_then(|&farthest| paths.length(farthest));
        figures.push((machine.states.len(), "States"));
        // With data, the edges alone do not say how long the way takes.
        let depth = depth.filter(|_| machine.interface.datapath.is_empty());
        figures.extend(depth.map(|depth| (depth, "Steps to the farthest state")));
    }
    let mut of_modules = Vec::new();
    for module in design.modules.iter() {
        of_modules.push(stored_bits(&module.design, &module.inner, &of_modules));
    }
    let [flip_flops, memory] = stored_bits(design, &design.inner, &of_modules);
    let is_all = design.foreign().is_empty();
    figures.push((flip_flops, if is_all { "Flip-flops" } else { "Flip-flops, without your HDL" }));
    figures.extend((memory > 0).then_some((memory, "Bits of memory")));
    let ports = &design.ports;
    for (ports, name) in [(&ports.inputs, "Input bits"), (&ports.outputs, "Output bits")] {
        figures.push((ports.iter().map(|port| port.width as usize).sum(), name));
    }
    figures
}

/// The flip-flops and the bits of memory in a module and its instances, whose modules come before it.
fn stored_bits(design: &Design, inner: &[Option<usize>], of_modules: &[[usize; 2]]) -> [usize; 2] {
    let circuit = &design.circuit;
    let stored = circuit.registers.iter().flat_map(|register| &register.stored);
    let stored = stored.map(|bits| circuit.net(bits.net).width as usize);
    let drawn = circuit.flip_flops.iter().map(|_| circuit.instances.len());
    let memory = circuit.tables.iter().map(|table| table.depth * table.width as usize);
    let own = [stored.chain(drawn).sum(), memory.sum()];
    let inner = inner.iter().flatten().map(|&index| of_modules[index]);
    inner.fold(own, |[a, b], [more_a, more_b]| [a + more_a, b + more_b])
}
