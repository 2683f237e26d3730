//! A network of LUTs that solves a problem, and its first form from two-level logic.

use rustc_hash::FxHashMap;

use super::cover::Cover;
use super::problem::{Problem, TernaryWord};
use super::signatures::{Signatures, evaluate};
use crate::circuit::{Netlist, Wire};
use crate::logic::lut::{self, Lut, MAX_INPUTS};

/// The index of a signal: 0 is the constant 0, the problem's inputs follow, and then the gates.
pub(super) type Signal = usize;

/// What a gate reads, with 0 where it reads nothing.
pub(super) type Fanins = [Signal; MAX_INPUTS];

#[derive(Clone, Copy, Default)]
pub(super) struct Node {
    pub fanins: Fanins,
    pub lut: Lut,
}

#[derive(Clone)]
pub(super) struct Network {
    /// Each gate comes after those that it reads. The first entries stand for the other signals.
    pub nodes: Vec<Node>,
    pub first_gate: Signal,
    /// The gate of each goal.
    pub results: Vec<Signal>,
    /// How many of the goals are next-state bits.
    pub state_bits: usize,
}

impl Node {
    /// The simplest function of `fanins` that is 1 in the rows `on` of its table and 0 in `off`.
    pub(super) fn new(fanins: &[Signal], on: u64, off: u64) -> Self {
        let lut = Lut::simplest(on, off);
        let read =
            |input: usize| fanins.get(input).copied().filter(|_| lut.reads(input)).unwrap_or(0);
        Self { fanins: std::array::from_fn(read), lut }
    }

    /// The signals that it reads.
    pub(super) fn read(&self) -> impl Iterator<Item = Signal> + use<> {
        self.fanins.into_iter().filter(|&fanin| fanin != 0)
    }

    /// In hundredths of a LUT, with so many gates and goals that read it.
    pub(super) fn cost(&self, role: Role, readers: u32) -> i64 {
        let (literals, is_free) = (i64::from(self.lut.literals()), self.lut.is_free());
        let is_unpacked = role == Role::NextState && literals > 0 && (is_free || readers > 1);
        let lut = if is_free { 0 } else { BARE_LUT + INPUT * i64::from(self.lut.inputs()) };
        lut + LITERAL * literals + UNPACKED * i64::from(is_unpacked)
    }
}

/// What a gate is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Shared,
    NextState,
    Output,
}

/// Simple functions cost less: synthesis tools take logic apart and map it again, and find those
/// more surely.
const LITERAL: i64 = 8;

/// A LUT of four inputs costs 100. One with fewer costs a little less, since synthesis tools can
/// often merge it into another.
const BARE_LUT: i64 = 76;
const INPUT: i64 = 6;

/// A flip-flop shares its logic cell only with a LUT that nothing else reads. Any other takes a cell
/// of its own. At the full price of a LUT the search stalls.
const UNPACKED: i64 = 50;

/// A next-state bit should take at most this many LUTs in a row, which keeps the clock rate up.
pub(super) const STATE_DEPTH: u32 = 3;

/// What each LUT beyond that costs, in the units of [`Node::cost`].
/// It is more than a LUT, so that one is spent to save a level.
pub(super) const LATENESS: i64 = 150;

/// A signal, and whether it is meant as it is or inverted.
type Term = (Signal, bool);

impl Network {
    pub(super) fn from_covers(problem: &Problem, work: &mut u64) -> Self {
        let first_gate = 1 + problem.inputs.len();
        let mut network = Self {
            nodes: vec![Node::default(); first_gate],
            first_gate,
            results: Vec::new(),
            state_bits: problem.state_bits,
        };
        let mut known = FxHashMap::default();
        for goal in &problem.goals {
            let cover = Cover::new(problem, goal, work);
            let mut and = |terms| network.and(terms, problem.lut_inputs, &mut known);
            let products = cover.sop.products.iter().map(|product| {
                and(product.iter().map(|&(input, level)| (input + 1, level)).collect())
            });
            let absent: Vec<Term> = products.map(|(signal, level)| (signal, !level)).collect();
            let (signal, level) = network.and(absent, problem.lut_inputs, &mut known);
            let table = lut::conjunction([level == cover.sop.is_inverted].into_iter());
            // The constant 0 has no row in which it is 1.
            let rows = if signal == 0 { lut::conjunction([false].into_iter()) } else { u64::MAX };
            network.results.push(network.nodes.len());
            network.nodes.push(Node::new(&[signal], table & rows, !table & rows));
        }
        network
    }

    /// A balanced tree, whose gates are shared with earlier trees where they are the same.
    fn and(
        &mut self,
        mut terms: Vec<Term>,
        inputs: usize,
        known: &mut FxHashMap<Vec<Term>, Signal>,
    ) -> Term {
        terms.retain(|&term| term != (0, false));
        if terms.contains(&(0, true)) {
            return (0, true);
        }
        while terms.len() > 1 {
            let taken = (terms.len() - 2) % (inputs - 1) + 2;
            let group: Vec<Term> = terms.drain(..taken).collect();
            let fanins: Vec<Signal> = group.iter().map(|term| term.0).collect();
            let table = lut::conjunction(group.iter().map(|term| term.1));
            let gate = *known.entry(group).or_insert(self.nodes.len());
            if gate == self.nodes.len() {
                self.nodes.push(Node::new(&fanins, table, !table));
            }
            terms.push((gate, true));
        }
        terms.pop().unwrap_or((0, false))
    }

    pub(super) fn gates(&self) -> &[Node] {
        &self.nodes[self.first_gate..]
    }

    /// That of each signal.
    pub(super) fn roles(&self) -> Vec<Role> {
        let mut roles = vec![Role::Shared; self.nodes.len()];
        for (goal, &result) in self.results.iter().enumerate() {
            roles[result] = if goal < self.state_bits { Role::NextState } else { Role::Output };
        }
        roles
    }

    /// The cost of its gates, wherever they stand.
    pub(super) fn gate_cost(&self) -> i64 {
        self.gates().iter().map(|node| node.cost(Role::Shared, 1)).sum()
    }

    /// What networks are ranked by. A LUT less in a row is worth about an eighth of the area.
    pub(super) fn score(&self) -> i64 {
        let mut readers = vec![0; self.nodes.len()];
        let read = self.gates().iter().flat_map(Node::read).chain(self.results.iter().copied());
        read.for_each(|signal| readers[signal] += 1);
        let costs = self.nodes.iter().zip(self.roles()).zip(readers);
        let cost: i64 = costs.map(|((node, role), readers)| node.cost(role, readers)).sum();
        cost * i64::from(5 + self.state_depths().max().unwrap_or(0))
    }

    /// For each next-state bit, the LUTs on the longest path to it.
    fn state_depths(&self) -> impl Iterator<Item = u32> {
        let mut depths = vec![0; self.first_gate];
        for node in self.gates() {
            depths.push(
                node.fanins.iter().map(|&fanin| depths[fanin]).max().unwrap_or(0)
                    + u32::from(!node.lut.is_free()),
            );
        }
        self.results[..self.state_bits].iter().map(move |&result| depths[result])
    }

    /// Whether a fresh simulation gives every goal.
    pub(super) fn solves(&self, problem: &Problem) -> bool {
        let mut signatures = Signatures::new(problem, self.nodes.len());
        let mut value = vec![TernaryWord::default(); problem.words];
        for (gate, node) in (self.first_gate..).zip(self.gates()) {
            evaluate(node, |fanin| signatures.of(fanin), &mut value);
            signatures.set(gate, &value);
        }
        let meets = |(&result, goal): (&Signal, &Vec<TernaryWord>)| {
            signatures
                .of(result)
                .iter()
                .zip(goal)
                .all(|(signature, goal)| signature.masked(goal.zero | goal.one) == *goal)
        };
        self.results.iter().zip(&problem.goals).all(meets)
    }

    pub(super) fn netlist(&self, problem: &Problem) -> Netlist {
        let wire = |signal: Signal| match signal.checked_sub(self.first_gate) {
            Some(gate) => Wire::Gate(gate),
            None => problem.inputs[signal - 1].0,
        };
        let gate = |node: &Node| node.lut.sop().map(|&input| wire(node.fanins[input]));
        let mut next_state: Vec<usize> =
            self.results.iter().map(|signal| signal - self.first_gate).collect();
        let outputs = next_state.split_off(self.state_bits);
        Netlist { gates: self.gates().iter().map(gate).collect(), next_state, outputs }
    }
}
