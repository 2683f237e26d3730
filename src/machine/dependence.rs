//! Combinational paths: which inputs each output follows within a cycle, through any instances.
//!
//! An output follows only the guards of the states in which its value depends on the transition.
//! So two Mealy machines can shake hands, if each answers in a state in which it does not listen.

use petgraph::algo::{astar, kosaraju_scc, toposort};
use petgraph::graph::{DiGraph, NodeIndex};

use super::{Dependence, Edge, GuardId, Machine, OutputId, Term, Variable};
use crate::logic::{field, set_bits};

/// What a signal reads directly.
#[derive(Default)]
struct Reads {
    own: Dependence,
    /// The ports of instances, and the flags that follow the transition that is taken.
    links: Vec<Variable>,
}

/// What each port of an instance, and each flag, follows.
pub(crate) struct Dependences<'a> {
    machine: &'a Machine,
    /// The ports, and then the flags.
    of_link: Vec<Dependence>,
}

impl Machine {
    /// The error is a loop: ports and flags, each of which reads the next, and the last the first.
    pub(crate) fn dependences(&self) -> Result<Dependences<'_>, Vec<Variable>> {
        let links = Vec::from_iter(self.links());
        let reads = Vec::from_iter(links.iter().map(|&link| self.reads_of_link(link)));
        let graph = self.graph(&reads);
        let order = toposort(&graph, None).map_err(|_| {
            Vec::from_iter(shortest_loop(&graph).into_iter().map(|node| links[node.index()]))
        })?;
        let mut found =
            Dependences { machine: self, of_link: vec![Dependence::default(); links.len()] };
        for node in order.into_iter().rev() {
            found.of_link[node.index()] = found.settle(&reads[node.index()]);
        }
        Ok(found)
    }

    /// Whether there would be a loop if each output of an instance that follows any of its inputs
    /// followed all. Tools that see a whole process as one gate take that for a loop.
    pub(crate) fn has_feedback(&self) -> bool {
        let datapath = &self.interface.datapath;
        let coarse = |link| match link {
            Variable::Port(port) if !datapath.ports[port].follows.is_empty() => {
                let instance = &datapath.instances[datapath.ports[port].instance];
                self.reads(instance.inputs.iter().chain(&instance.enable))
            }
            _ => self.reads_of_link(link),
        };
        toposort(&self.graph(&Vec::from_iter(self.links().map(coarse))), None).is_err()
    }

    fn links(&self) -> impl Iterator<Item = Variable> {
        let datapath = &self.interface.datapath;
        let ports = (0..datapath.ports.len()).map(Variable::Port);
        ports.chain((0..datapath.flags.len()).map(Variable::Flag))
    }

    /// The place of `link` among [`Self::links`].
    fn node(&self, link: Variable) -> usize {
        match link {
            Variable::Port(port) => port,
            Variable::Flag(flag) => self.interface.datapath.ports.len() + flag,
            _ => unreachable!("only ports and flags are links"),
        }
    }

    fn graph(&self, reads: &[Reads]) -> DiGraph<(), ()> {
        let mut graph = DiGraph::new();
        let nodes = Vec::from_iter(reads.iter().map(|_| graph.add_node(())));
        for (&node, own) in nodes.iter().zip(reads) {
            graph.extend_with_edges(own.links.iter().map(|&link| (node, nodes[self.node(link)])));
        }
        graph
    }

    fn reads<'t>(&self, terms: impl IntoIterator<Item = &'t Term>) -> Reads {
        let mut reads = Reads::default();
        for variable in terms.into_iter().flat_map(Term::variables) {
            match variable {
                Variable::Input(index) => reads.own.inputs.set_bit(index as u64, true),
                Variable::Port(_) | Variable::Flag(_) => reads.links.push(variable),
                _ => {}
            }
        }
        reads
    }

    fn reads_of_link(&self, link: Variable) -> Reads {
        let datapath = &self.interface.datapath;
        match link {
            Variable::Port(port) => {
                let port = &datapath.ports[port];
                let instance = &datapath.instances[port.instance];
                let inputs = set_bits(&port.follows.inputs).map(|at| &instance.inputs[at as usize]);
                let enable = instance.enable.iter().filter(|_| port.follows.enable);
                let mut reads = self.reads(inputs.chain(enable));
                reads.own.enable = port.follows.enable;
                reads
            }
            Variable::Flag(flag) => self.reads_of_choice(|output| self.raises(output, flag)),
            _ => unreachable!("only ports and flags are links"),
        }
    }

    /// What it takes to know `value` of the transition that is taken.
    fn reads_of_choice<T: PartialEq>(&self, value: impl Fn(OutputId) -> T) -> Reads {
        let interface = &self.interface;
        let mut guards = indexmap::IndexSet::new();
        let mut differs_at_rest = false;
        for state in &self.states {
            let differs = |a: &Edge, b: OutputId| value(a.output) != value(b);
            differs_at_rest |= state.edges.iter().any(|edge| differs(edge, state.output));
            // Until the machine is complete, an input that takes no edge shows the state's value.
            let last = state.edges.last().filter(|edge| edge.guard == GuardId::ALWAYS);
            let usual = last.map_or(state.output, |edge| edge.output);
            if state.edges.iter().any(|edge| differs(edge, usual)) {
                guards.extend(state.edges.iter().map(|edge| edge.guard));
            }
        }
        let term = |&guard| interface.datapath.expand(&self.guard(guard).term(interface));
        let mut reads = self.reads(&Vec::from_iter(guards.iter().map(term)));
        reads.own.enable = differs_at_rest;
        reads
    }
}

impl Dependences<'_> {
    fn settle(&self, reads: &Reads) -> Dependence {
        let mut all = reads.own.clone();
        reads.links.iter().for_each(|&link| all.add(&self.of_link[self.machine.node(link)]));
        all
    }

    pub(crate) fn of_output(&self, output: usize) -> Dependence {
        let machine = self.machine;
        let signal = &machine.interface.outputs[output];
        let value = |id: OutputId| {
            (field(&machine.output(id).value, signal.low, signal.width), machine.drive(id, output))
        };
        let mut all = self.settle(&machine.reads_of_choice(value));
        all.add(&self.settle(&machine.reads(machine.interface.datapath.drives(output))));
        all
    }
}

/// The nodes of a loop in `graph`, which has one.
fn shortest_loop(graph: &DiGraph<(), ()>) -> Vec<NodeIndex> {
    let is_loop =
        |nodes: &Vec<NodeIndex>| nodes.len() > 1 || graph.contains_edge(nodes[0], nodes[0]);
    let looped = kosaraju_scc(graph).into_iter().filter(is_loop);
    let first = looped.flatten().min().expect("there is a loop");
    let closes = |node| graph.contains_edge(node, first);
    let path = astar(graph, first, closes, |_| 1, |_| 0);
    path.expect("the loop leads back").1
}
