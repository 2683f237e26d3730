//! A network whose gates can be replaced one at a time, with what each move needs to know kept up
//! to date: reference counts, depths, and simulation signatures.

use super::network::{Network, Node, Role, STATE_DEPTH, Signal};
use super::problem::{Problem, TernaryWord};
use super::signatures::{Signatures, evaluate};

/// Room for this many gates more than there are.
/// Moves that add a gate for a while are how the search leaves a local minimum.
const SPARE_GATES: usize = 16;

/// No move makes a path to an output longer than this many LUTs.
const MAX_DEPTH: u32 = STATE_DEPTH + 1;

/// A shared gate counts less by this much, divided by its readers. A gate goes only with its last
/// reader, and this rewards each step on the way there.
const NEARLY_GONE: i64 = 55;

pub(super) struct Editor<'a> {
    pub problem: &'a Problem,
    pub nodes: Vec<Node>,
    pub first_gate: Signal,
    results: Vec<Signal>,
    roles: Vec<Role>,
    /// How many gates and goals read each gate. One with no reader is free for use.
    pub readers: Vec<u32>,
    /// The gates in use, each after those that it reads.
    pub order: Vec<Signal>,
    /// For each signal, the LUTs on the longest path to it, and on the longest from it.
    pub depth: Vec<u32>,
    height: Vec<u32>,
    pub signatures: Signatures,
    /// Values under a trial, for the signals that `differs` marks.
    trial: Vec<TernaryWord>,
    differs: Vec<bool>,
    /// The signals that read, however indirectly, the gate under trial.
    downstream: Vec<bool>,
    pub work: u64,
}

impl<'a> Editor<'a> {
    pub(super) fn new(problem: &'a Problem, network: &Network) -> Self {
        let signals = network.nodes.len() + SPARE_GATES + network.gates().len() / 8;
        let (mut nodes, mut roles) = (network.nodes.clone(), network.roles());
        nodes.resize(signals, Node::default());
        roles.resize(signals, Role::Shared);
        let mut editor = Self {
            problem,
            nodes,
            first_gate: network.first_gate,
            results: network.results.clone(),
            roles,
            readers: vec![0; signals],
            order: Vec::new(),
            depth: vec![0; signals],
            height: vec![0; signals],
            signatures: Signatures::new(problem, signals),
            trial: vec![TernaryWord::default(); signals * problem.words],
            differs: vec![false; signals],
            downstream: vec![false; signals],
            work: (signals * (problem.rows + 200)) as u64,
        };
        network.results.iter().for_each(|&result| _ = editor.add_readers(result, 1));
        editor.settle(&Vec::from_iter(network.first_gate..network.nodes.len()));
        editor
    }

    /// The gates in use, without gaps.
    pub(super) fn network(&self) -> Network {
        let mut indices: Vec<Signal> = (0..self.nodes.len()).collect();
        let mut nodes = self.nodes[..self.first_gate].to_vec();
        for &gate in &self.order {
            indices[gate] = nodes.len();
            nodes.push(Node {
                fanins: self.nodes[gate].fanins.map(|fanin| indices[fanin]),
                ..self.nodes[gate]
            });
        }
        Network {
            nodes,
            state_bits: self.problem.state_bits,
            first_gate: self.first_gate,
            results: self.results.iter().map(|&result| indices[result]).collect(),
        }
    }

    /// The LUTs that a path to `gate` may have, its own among them.
    pub(super) fn room(&self, gate: Signal) -> u32 {
        MAX_DEPTH.saturating_sub(self.height[gate])
    }

    /// Whether `signal` is a gate that goes with its one reader.
    pub(super) fn is_private(&self, signal: Signal) -> bool {
        self.readers[signal] == 1
    }

    /// How many of the signals that `node` reads also reach it through a gate that it reads.
    pub(super) fn reconvergence(&self, node: &Node) -> i64 {
        let indirect = node.read().flat_map(|fanin| self.nodes[fanin].read());
        indirect.filter(|signal| node.fanins.contains(signal)).count() as i64
    }

    fn cost(&self, gate: Signal) -> i64 {
        match (&self.nodes[gate], self.roles[gate], self.readers[gate]) {
            (_, _, 0) => 0,
            (node, Role::Shared, readers) if !node.lut.is_free() => {
                node.cost(Role::Shared, readers) - NEARLY_GONE / i64::from(readers)
            }
            (node, role, readers) => node.cost(role, readers),
        }
    }

    /// Gives `signal` a reader more or less, and so its fanins if it comes into use or goes out of
    /// it. Returns the rise in cost.
    fn add_readers(&mut self, signal: Signal, change: i32) -> i64 {
        if signal < self.first_gate {
            return 0;
        }
        let (before, cost) = (self.readers[signal], self.cost(signal));
        self.readers[signal] = before.wrapping_add_signed(change);
        let mut rise = self.cost(signal) - cost;
        if before == 0 || self.readers[signal] == 0 {
            rise += self.add_to_fanins(self.nodes[signal], change);
        }
        rise
    }

    fn add_to_fanins(&mut self, node: Node, change: i32) -> i64 {
        node.fanins.into_iter().map(|fanin| self.add_readers(fanin, change)).sum()
    }

    /// Gives `gate` another function, and returns the rise in cost. [`Self::settle`] must follow,
    /// unless the old function is put back.
    pub(super) fn replace(&mut self, gate: Signal, new: Node) -> i64 {
        let before = self.cost(gate);
        let old = std::mem::replace(&mut self.nodes[gate], new);
        self.add_to_fanins(new, 1) + self.add_to_fanins(old, -1) + self.cost(gate) - before
    }

    /// Brings the order and the signatures up to date after the gates `changed` were replaced.
    pub(super) fn settle(&mut self, changed: &[Signal]) {
        self.sort();
        self.differs.fill(false);
        changed.iter().for_each(|&gate| self.differs[gate] = true);
        let new = &mut self.trial[..self.problem.words];
        for &gate in &self.order {
            let node = &self.nodes[gate];
            if self.differs[gate] || node.fanins.iter().any(|&fanin| self.differs[fanin]) {
                evaluate(node, |fanin| self.signatures.of(fanin), new);
                self.differs[gate] = self.signatures.set(gate, new);
                self.work += 30 + 50 * new.len() as u64;
            }
        }
    }

    fn sort(&mut self) {
        self.order.clear();
        self.depth[self.first_gate..].fill(u32::MAX);
        for index in 0..self.results.len() {
            self.visit(self.results[index]);
        }
        self.height.fill(0);
        self.results[..self.problem.state_bits]
            .iter()
            .for_each(|&result| self.height[result] = MAX_DEPTH - STATE_DEPTH);
        for &gate in self.order.iter().rev() {
            let node = &self.nodes[gate];
            let above = self.height[gate] + u32::from(!node.lut.is_free());
            node.fanins
                .iter()
                .for_each(|&fanin| self.height[fanin] = self.height[fanin].max(above));
        }
        self.work += 25 * self.order.len() as u64;
    }

    fn visit(&mut self, gate: Signal) {
        if self.depth[gate] != u32::MAX {
            return;
        }
        let mut below = 0;
        for fanin in self.nodes[gate].fanins {
            if self.depth[fanin] == u32::MAX {
                self.visit(fanin);
            }
            below = below.max(self.depth[fanin]);
        }
        self.depth[gate] = below + u32::from(!self.nodes[gate].lut.is_free());
        self.order.push(gate);
    }

    /// The value of `gate` in the rows where it matters: those in which a goal is missed once the
    /// value is wrong. A row with unknown inputs must bear an unknown value.
    pub(super) fn needed(&mut self, gate: Signal) -> Vec<TernaryWord> {
        let words = self.problem.words;
        self.differs.fill(false);
        self.downstream.fill(false);
        (self.differs[gate], self.downstream[gate]) = (true, true);
        let mut new: Vec<TernaryWord> = self
            .signatures
            .of(gate)
            .iter()
            .zip(&self.problem.exact)
            .map(|(signature, &exact)| signature.inverted().masked(exact))
            .collect();
        self.trial[gate * words..][..words].copy_from_slice(&new);
        for &later in self.order.iter().skip_while(|&&other| other != gate).skip(1) {
            let node = &self.nodes[later];
            self.downstream[later] = node.fanins.iter().any(|&fanin| self.downstream[fanin]);
            if self.downstream[later] && node.fanins.iter().any(|&fanin| self.differs[fanin]) {
                let read = |fanin: Signal| {
                    if self.differs[fanin] {
                        &self.trial[fanin * words..][..words]
                    } else {
                        self.signatures.of(fanin)
                    }
                };
                evaluate(node, read, &mut new);
                self.differs[later] = new != self.signatures.of(later);
                self.trial[later * words..][..words].copy_from_slice(&new);
                self.work += 30 + 20 * words as u64;
            }
        }
        let mut matters = vec![0; words];
        for (&result, goal) in self
            .results
            .iter()
            .zip(&self.problem.goals)
            .filter(|&(&result, _)| self.differs[result])
        {
            for ((matters, goal), trial) in
                matters.iter_mut().zip(goal).zip(&self.trial[result * words..])
            {
                *matters |= (goal.zero & !trial.zero) | (goal.one & !trial.one);
            }
        }
        self.work += 200 + 4 * self.order.len() as u64;
        self.signatures
            .of(gate)
            .iter()
            .zip(matters)
            .map(|(signature, matters)| signature.masked(matters))
            .collect()
    }

    /// The set of signals that a gate at this depth may read, without those that are `banned`.
    pub(super) fn allowed(&mut self, depth: u32, banned: &[Signal]) -> Vec<u64> {
        let mut set = vec![0; self.signatures.set_words];
        (1..self.first_gate).for_each(|signal| set[signal / 64] |= 1 << (signal % 64));
        for &gate in &self.order {
            let fits = !self.downstream[gate]
                & (self.depth[gate] < depth)
                & !self.nodes[gate].lut.is_free();
            set[gate / 64] |= u64::from(fits) << (gate % 64);
        }
        banned.iter().for_each(|signal| set[signal / 64] &= !(1 << (signal % 64)));
        self.work += 3 * self.order.len() as u64;
        set
    }
}
