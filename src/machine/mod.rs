//! The deterministic Moore or Mealy machine, with guards over input bits, and its software model.
//!
//! A machine is never a table over all input values, so its size does not depend on how wide its
//! inputs are. Questions about guards are answered symbolically, by [`EdgeConditions`].

mod codes;
mod complete;
mod conditions;
mod control;
mod datapath;
mod dependence;
mod evaluate;
mod examples;
mod execute;
mod flattened;
mod formula;
mod from_dfa;
mod guard;
mod instance;
mod interface;
mod literal;
mod minimize;
mod model;
mod nfa_machine;
mod operators;
mod pairs;
mod parameters;
mod repetition;
mod storage;
mod style;
mod symbolic;
mod term;
mod text;
mod time;
mod transition;
mod variable_order;
mod wire;
mod words;

pub(crate) use codes::{CodeSet, Coding};
pub(crate) use conditions::EdgeConditions;
pub(crate) use datapath::{Clause, Datapath, Flag, Label, Register, Status, Transfer};
pub(crate) use evaluate::{Evaluation, Values};
pub(crate) use execute::Configuration;
pub(crate) use flattened::{Flattened, InnerTransition, Role};
pub(crate) use formula::{Formula, Operation, Spelling};
pub(crate) use guard::Guard;
pub(crate) use instance::{Binding, Dependence, Instance, InstancePort};
pub(crate) use interface::{Interface, Kind, Signal};
pub(crate) use literal::{MAX_BITS, character, hex_digits, parse_number};
pub(crate) use model::{Behaviour, Model, Observed, Stimulus, Timing};
pub(crate) use nfa_machine::NfaMachine;
pub(crate) use operators::{Arithmetic, Comparison, Connective};
pub(crate) use pairs::{PairSearch, Step};
pub(crate) use parameters::{INTEGER_WIDTH, MAX_UNSHORTENED, Parameter};
pub(crate) use repetition::Repetition;
pub(crate) use storage::{MAX_SHOWN_ENTRIES, Storage};
pub(crate) use term::{Term, Variable};
pub(crate) use time::Quantity;
pub(crate) use transition::{Shown, Signals, Transition};
pub(crate) use wire::{MAX_HEIGHT, Wire};
pub(crate) use words::{MIN_FOLDED, repeated};

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::automata::{Paths, StateId, reachable};
use crate::logic::{Bits, Ternary};

/// The one state of a controller that has none.
pub(crate) const ONLY_STATE: &str = "running";

#[derive(Clone, Debug)]
pub(crate) struct Machine {
    pub interface: Interface,
    pub states: Vec<State>,
    pub start: StateId,
    guards: IndexSet<Guard, FxBuildHasher>,
    outputs: IndexSet<Ternary, FxBuildHasher>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct State {
    pub name: String,
    /// The outputs while no input is taken.
    pub output: OutputId,
    /// Whether `trap` is high here. No edge leads from such a state to any other kind.
    pub trap: bool,
    /// The first edge whose guard holds is taken. Until [`Machine::complete`], none may hold.
    pub edges: Vec<Edge>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Edge {
    pub guard: GuardId,
    /// `None` is a don't-care.
    pub target: Option<StateId>,
    /// All outputs in the cycle that takes the edge. The Moore signals repeat the state's values.
    pub output: OutputId,
}

/// What an edge does: its target and its outputs.
pub(crate) type Action = (Option<StateId>, OutputId);

/// A guard of one machine. Equal guards have equal ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct GuardId(u32);

/// A value for all outputs and control bits of one machine.
/// Equal values have equal ids, and the default is all 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct OutputId(u32);

impl GuardId {
    pub(crate) const ALWAYS: Self = Self(0);
}

impl State {
    pub(crate) fn named(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }
}

impl Machine {
    pub(crate) fn new(interface: Interface, states: Vec<State>, start: StateId) -> Self {
        Self {
            interface,
            states,
            start,
            guards: IndexSet::from_iter([Guard::When(Term::truth(true))]),
            outputs: IndexSet::from_iter([Ternary::default()]),
        }
    }

    /// A machine of registers and wires alone. `loads` has the next value of each register that can
    /// change, and `values` that of each output while no input is taken, and while one is.
    pub(crate) fn stateless(
        mut interface: Interface,
        loads: Vec<(usize, Term)>,
        values: [Vec<Term>; 2],
    ) -> Self {
        interface.datapath.is_stateless = true;
        let first_control = u64::from(interface.output_width());
        let [resting, stepping] = values.map(|values| {
            let loads = loads.iter().map(|(index, term)| Transfer::Load(*index, term.clone()));
            let drives =
                values.into_iter().enumerate().map(|(index, term)| Transfer::Drive(index, term));
            let mut controls = Bits::ZERO;
            for transfer in loads.chain(drives) {
                let target = match transfer {
                    Transfer::Load(index, _) => &interface.datapath.registers[index].name,
                    Transfer::Drive(index, _) => &interface.outputs[index].name,
                    _ => unreachable!("there are only loads and drives"),
                };
                let clauses = vec![Clause::new(target, "its value")];
                let index = interface.datapath.transfers.insert_full(transfer, clauses).0;
                controls.set_bit(first_control + index as u64, true);
            }
            Ternary::known(controls)
        });
        let only = StateId::new(0);
        let mut machine = Self::new(interface, vec![State::named(ONLY_STATE)], only);
        machine.states[0].output = machine.add_output(resting);
        let output = machine.add_output(stepping);
        machine.states[0].edges.push(Edge { guard: GuardId::ALWAYS, target: Some(only), output });
        machine
    }

    pub(crate) fn add_guard(&mut self, guard: Guard) -> GuardId {
        GuardId(self.guards.insert_full(guard).0 as u32)
    }

    pub(crate) fn add_output(&mut self, output: Ternary) -> OutputId {
        OutputId(self.outputs.insert_full(output).0 as u32)
    }

    pub(crate) fn guard(&self, id: GuardId) -> &Guard {
        &self.guards[id.0 as usize]
    }

    pub(crate) fn output(&self, id: OutputId) -> &Ternary {
        &self.outputs[id.0 as usize]
    }

    pub(crate) fn state(&self, id: StateId) -> &State {
        &self.states[id.index()]
    }

    pub(crate) fn ids(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<> {
        StateId::all(self.states.len())
    }

    /// The index, among the edges of `state`, of the one that `input` takes.
    pub(crate) fn choose(&self, state: StateId, input: &Bits) -> Option<usize> {
        let holds = |edge: &Edge| self.guard(edge.guard).holds(&self.interface, input);
        self.state(state).edges.iter().position(holds)
    }

    /// The edge that `input` takes from `state`.
    pub(crate) fn edge(&self, state: StateId, input: &Bits) -> Option<&Edge> {
        Some(&self.state(state).edges[self.choose(state, input)?])
    }

    /// The bits of all variables, each at its [`Interface::position`], in an order that keeps
    /// decision diagrams of this machine small.
    pub(crate) fn variable_order(&self) -> Vec<u32> {
        let guards = self.guards.iter().filter_map(|guard| match guard {
            Guard::When(term) => Some(term),
            Guard::Codes(_) => None,
        });
        let interface = &self.interface;
        let terms = guards.chain(interface.datapath.terms());
        variable_order::variable_order(interface, interface.variable_width(), terms)
    }

    /// Whether `edge` leaves the next state and all Mealy outputs open, as if it were not there.
    pub(crate) fn is_open(&self, edge: &Edge) -> bool {
        let mealy = || self.interface.output_mask(true);
        edge.target.is_none() && &self.output(edge.output).free & mealy() == mealy()
    }

    /// A shortest path into each state, labelled with the indices of its edges.
    pub(crate) fn paths(&self) -> Paths<usize> {
        Paths::search(self.states.len(), self.start, |state| {
            let edges = self.state(state).edges.iter().enumerate();
            edges.filter_map(|(index, edge)| Some((index, edge.target?)))
        })
    }

    /// For each state, whether some inputs lead to it.
    pub(crate) fn reachable(&self) -> Vec<bool> {
        let targets = |id| self.state(id).edges.iter().filter_map(|edge| edge.target);
        reachable(self.states.len(), [self.start].into_iter(), targets)
    }

    /// With one for each symbol, and one for each guard over signals.
    pub(crate) fn transitions(&self) -> usize {
        let edges = self.states.iter().flat_map(|state| &state.edges);
        edges.map(|edge| self.guard(edge.guard).codes().map_or(1, |set| set.codes().count())).sum()
    }

    /// Makes each open output 0, and lets each open transition stay in its state.
    pub(crate) fn remove_dont_cares(&mut self) {
        let known =
            Vec::from_iter(self.outputs.iter().map(|own| Ternary::known(own.value.clone())));
        let known = Vec::from_iter(known.into_iter().map(|output| self.add_output(output)));
        for (id, state) in self.ids().zip(&mut self.states) {
            state.output = known[state.output.0 as usize];
            for edge in &mut state.edges {
                edge.output = known[edge.output.0 as usize];
                edge.target.get_or_insert(id);
            }
        }
    }

    /// Drops the states that no input reaches, and keeps the order of the others.
    pub(crate) fn trim(&mut self) {
        let reached = self.reachable();
        if reached.contains(&false) {
            self.replace_states(|state| reached[state.index()].then_some(state));
        }
    }

    /// Keeps the states that stand in for themselves, and sends each edge to its target's stand-in.
    pub(crate) fn replace_states(&mut self, stand_in: impl Fn(StateId) -> Option<StateId>) {
        let mut new_ids = vec![None; self.states.len()];
        for (id, state) in self.ids().zip(std::mem::take(&mut self.states)) {
            if stand_in(id) == Some(id) {
                new_ids[id.index()] = Some(StateId::new(self.states.len()));
                self.states.push(state);
            }
        }
        let renumber = |old: StateId| new_ids[stand_in(old)?.index()];
        self.start = renumber(self.start).expect("the start state has a stand-in");
        for edge in self.states.iter_mut().flat_map(|state| &mut state.edges) {
            edge.target = edge.target.and_then(renumber);
        }
    }
}
