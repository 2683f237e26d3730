//! A block diagram: a system's ports, its instances and its own machine, and which reads which.

use indexmap::IndexSet;
use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;

use super::{Body, Part, Source};
use crate::base::prose::count;
use crate::machine::{Flag, Instance, Interface, Machine, Term, Variable};

pub(crate) struct Block {
    pub kind: BlockKind,
    pub name: String,
    /// What stands under the name: the machine that an instance uses, and its parameters.
    pub caption: Vec<String>,
    pub inputs: Vec<Pin>,
    pub outputs: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum BlockKind {
    Input,
    Machine,
    Output,
}

/// An input of a block.
pub(crate) struct Pin {
    /// Its name, with the expression that it gets unless that is just one signal.
    pub text: String,
    pub drivers: Vec<Driver>,
}

/// The index of a block, and that of one of its outputs.
pub(crate) type Driver = (usize, usize);

/// The blocks are the inputs, the instances, the system's own machine, and the outputs.
struct Wiring<'a> {
    interface: &'a Interface,
    /// What others read of the system's own machine.
    own_outputs: IndexSet<String>,
}

impl Source {
    /// None unless it is a system.
    pub(crate) fn blocks(&self) -> Option<Vec<Block>> {
        let Body::Machine(machine) = &self.body else { return None };
        let interface = self.is_system().then_some(&machine.interface)?;
        let mut wiring = Wiring { interface, own_outputs: IndexSet::new() };
        let mut blocks = Vec::from_iter(interface.inputs.iter().map(|signal| Block {
            outputs: vec![signal.name.clone()],
            ..Block::new(BlockKind::Input, &signal.name)
        }));
        blocks.extend(self.instances().map(|(instance, part)| wiring.instance(instance, part)));
        let wired = self.wired_outputs(interface);
        let outputs = interface.outputs.iter().zip(&wired).map(|(signal, value)| {
            let pin = match value {
                Some(value) => wiring.pin(&signal.name, value),
                None => Pin { text: signal.name.clone(), drivers: vec![wiring.own(&signal.name)] },
            };
            Block { inputs: vec![pin], ..Block::new(BlockKind::Output, &signal.name) }
        });
        let outputs = Vec::from_iter(outputs);
        if !wiring.own_outputs.is_empty() {
            blocks.push(wiring.own_machine(machine, &wired));
        }
        blocks.extend(outputs);
        Some(blocks)
    }

    /// For each instance, and then for its own machine, whether something that it reads comes from
    /// it, in this cycle or an earlier one.
    pub(crate) fn in_loops(&self) -> Vec<bool> {
        let blocks = self.blocks().unwrap_or_default();
        let reads = blocks
            .iter()
            .enumerate()
            .flat_map(|(to, own)| own.drivers().map(move |from| (from.0, to)));
        let graph = DiGraphMap::<usize, ()>::from_edges(reads);
        let groups = kosaraju_scc(&graph).into_iter();
        let loops =
            groups.filter(|group| group.len() > 1 || graph.contains_edge(group[0], group[0]));
        let looped = IndexSet::<usize>::from_iter(loops.flatten());
        let first = blocks.iter().take_while(|own| own.kind == BlockKind::Input).count();
        (first..=first + self.parts.len()).map(|index| looped.contains(&index)).collect()
    }

    /// The value of each output that `wires` gives one, and that no state has a part in.
    fn wired_outputs<'a>(&self, interface: &'a Interface) -> Vec<Option<&'a Term>> {
        let wires = self.written_keys()["wires"].take();
        let value = |(index, name): (usize, &String)| {
            interface.datapath.drives(index).next().filter(|_| wires.get(name).is_some())
        };
        interface.outputs.iter().map(|signal| &signal.name).enumerate().map(value).collect()
    }
}

impl Block {
    pub(crate) fn drivers(&self) -> impl Iterator<Item = Driver> {
        self.inputs.iter().flat_map(|pin| pin.drivers.iter().copied())
    }

    fn new(kind: BlockKind, name: &str) -> Self {
        let (caption, inputs, outputs) = (Vec::new(), Vec::new(), Vec::new());
        Self { kind, name: name.to_owned(), caption, inputs, outputs }
    }
}

impl Wiring<'_> {
    fn instance(&mut self, instance: &Instance, part: &Part) -> Block {
        let names = part.interface.inputs.iter().map(|signal| signal.name.as_str());
        let controls = [("enable", &instance.enable), ("reset", &instance.reset)];
        let controls = controls.into_iter().filter_map(|(name, own)| Some((name, own.as_ref()?)));
        let inputs = names.zip(&instance.inputs).chain(controls);
        let ports = self.interface.datapath.ports[instance.ports.clone()].keys();
        let port = |name: &String| name[instance.name.len() + 1..].to_owned();
        let machine = part.origin.written.as_ref().unwrap_or(&part.origin.name);
        Block {
            caption: [machine.clone()].into_iter().chain(part.given_parameters()).collect(),
            outputs: ports.map(port).collect(),
            inputs: inputs.map(|(name, value)| self.pin(name, value)).collect(),
            ..Block::new(BlockKind::Machine, &instance.name)
        }
    }

    /// Its states and registers, with all that its guards and its transfers read.
    fn own_machine(&self, machine: &Machine, wired: &[Option<&Term>]) -> Block {
        let (interface, datapath) = (self.interface, &self.interface.datapath);
        let edges = machine.states.iter().flat_map(|state| &state.edges);
        let guards = IndexSet::<_>::from_iter(edges.map(|edge| edge.guard)).into_iter();
        let guards =
            Vec::from_iter(guards.map(|id| datapath.expand(&machine.guard(id).term(interface))));
        let values = datapath.transfers.keys().filter_map(|transfer| transfer.term());
        let values =
            values.filter(|&term| !wired.iter().flatten().any(|&own| std::ptr::eq(own, term)));
        let read = IndexSet::<_>::from_iter(guards.iter().chain(values).flat_map(Term::variables));
        let pin = |variable| {
            let (driver, text) = self.outer(variable)?;
            Some(Pin { text: text.to_owned(), drivers: vec![driver] })
        };
        let mut inputs = Vec::from_iter(read.into_iter().filter_map(pin));
        inputs.sort_by_key(|pin| pin.drivers[0]);
        let caption = match datapath.is_stateless {
            true => count(datapath.registers.len(), "register"),
            false => count(machine.states.len(), "state"),
        };
        Block {
            caption: vec![caption],
            inputs,
            outputs: self.own_outputs.iter().cloned().collect(),
            ..Block::new(BlockKind::Machine, "own machine")
        }
    }

    fn pin(&mut self, name: &str, value: &Term) -> Pin {
        let interface = self.interface;
        let value = match value {
            Term::Wire(wire) if wire.name == name => &wire.value,
            _ => value,
        };
        let drivers = value.variables().filter_map(|variable| match variable {
            Variable::Input(_) | Variable::Port(_) => Some(self.outer(variable)?.0),
            Variable::Parameter(_) => None,
            Variable::Register(index) => Some(self.own(&interface.datapath.registers[index].name)),
            Variable::Flag(index) => Some(match interface.datapath.flags[index] {
                Flag::Shows { output, .. } => self.own(&interface.outputs[output].name),
                Flag::InState(_) => self.own("state"),
            }),
            Variable::Status(_) | Variable::Count => Some(self.own("state")),
        });
        let drivers = Vec::from_iter(IndexSet::<_>::from_iter(drivers));
        let text = interface.term_text(value);
        let is_plain = matches!(
            value,
            Term::Read { of: Variable::Input(_) | Variable::Port(_) | Variable::Register(_), .. }
        ) && !text.contains('[');
        Pin { text: if is_plain { name.to_owned() } else { format!("{name} = {text}") }, drivers }
    }

    /// Where an input of the system or an output of an instance comes from, and its name.
    fn outer(&self, variable: Variable) -> Option<(Driver, &str)> {
        let (inputs, datapath) = (&self.interface.inputs, &self.interface.datapath);
        match variable {
            Variable::Input(index) => Some(((index, 0), &inputs[index].name)),
            Variable::Port(index) => {
                let (name, port) = datapath.ports.get_index(index)?;
                let first = datapath.instances[port.instance].ports.start;
                Some(((inputs.len() + port.instance, index - first), name))
            }
            _ => None,
        }
    }

    fn own(&mut self, name: &str) -> Driver {
        let block = self.interface.inputs.len() + self.interface.datapath.instances.len();
        (block, self.own_outputs.insert_full(name.to_owned()).0)
    }
}
