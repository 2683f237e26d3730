//! Resubstitution with observability don't-cares, under simulated annealing.
//!
//! A move takes one gate, finds the rows in which its value can reach an output, and computes that
//! function from other signals. Gates that nothing reads any more fall away. It is chosen because a
//! synthesis tool never sees the machine's don't-cares, and every move here uses all of them. Each
//! move keeps the network right, so the search can stop at any time.

use fastrand::Rng;

use super::network::{LATENESS, Network, Node, STATE_DEPTH, Signal, lateness};
use super::problem::{Problem, TernaryWord};
use super::signatures::{Signatures, evaluate, members};
use super::support::{Search, Wish, cells, rows_in};
use crate::logic::lut::INPUTS;

/// Room for this many gates more than there are.
/// Moves that add a gate for a while are how the search leaves a local minimum.
const SPARE_GATES: usize = 16;

/// No move makes a path to an output longer than this many LUTs.
const MAX_DEPTH: u32 = STATE_DEPTH + 1;

/// The first temperature, in the units of a gate's cost.
/// A literal costs 10 and a LUT 100, so at first an extra literal is often taken, and a LUT hardly
/// ever.
const START_TEMPERATURE: f64 = 15.0;

/// The sets of signals that one move may try.
/// A move that fails this often is dearer than a fresh one.
const TRIES: u32 = 60;

/// Anneals for about `work` steps, each near a nanosecond, and returns the best network seen.
pub(super) fn improve(
    problem: &Problem,
    network: &Network,
    work: u64,
    random: &mut Rng,
) -> Network {
    let (mut best, mut current) = (network.clone(), network.clone());
    let mut spent = 0;
    // The tables are made again whenever the network has shrunk much, since their size costs time.
    while spent < work && !problem.goals.is_empty() && problem.rows > 0 {
        let mut state = Resubstitution::new(problem, &current);
        let (small_enough, mut best_cost) =
            (state.order.len() * 3 / 4, best.cost() + lateness(best.state_depths()));
        let mut is_best = false;
        while spent + state.work() < work && state.order.len() > small_enough && best_cost > 0 {
            let left = 1.0 - (spent + state.work()) as f64 / work as f64;
            state.try_move(START_TEMPERATURE * left, random, |state| {
                if std::mem::take(&mut is_best) {
                    best = state.network();
                }
            });
            is_best |= state.total_cost() <= best_cost;
            best_cost = best_cost.min(state.total_cost());
        }
        current = state.network();
        if is_best {
            best = current.clone();
        }
        spent += if best_cost > 0 { state.work() } else { work };
    }
    best
}

struct Resubstitution<'a> {
    problem: &'a Problem,
    nodes: Vec<Node>,
    first_gate: Signal,
    results: Vec<Signal>,
    /// How many gates and goals read each signal. A gate with no reader is free for use.
    readers: Vec<u32>,
    /// The gates in use, each after those that it reads.
    order: Vec<Signal>,
    /// For each signal, the LUTs on the longest path to it, and on the longest from it.
    depth: Vec<u32>,
    height: Vec<u32>,
    cost: i64,
    signatures: Signatures,
    /// Values under a trial, for the signals that `differs` marks.
    trial: Vec<TernaryWord>,
    differs: Vec<bool>,
    /// The signals that read, however indirectly, the gate under trial.
    downstream: Vec<bool>,
    search: Search,
    work: u64,
}

impl<'a> Resubstitution<'a> {
    fn new(problem: &'a Problem, network: &Network) -> Self {
        let signals = network.nodes.len() + SPARE_GATES + network.gates().len() / 8;
        let mut nodes = network.nodes.clone();
        nodes.resize(signals, Node::default());
        let mut state = Self {
            problem,
            nodes,
            first_gate: network.first_gate,
            results: network.results.clone(),
            readers: vec![0; signals],
            order: Vec::new(),
            depth: vec![0; signals],
            height: vec![0; signals],

            cost: 0,
            signatures: Signatures::new(problem, signals),
            trial: vec![TernaryWord::default(); signals * problem.words],
            differs: vec![false; signals],
            downstream: vec![false; signals],
            search: Search::new(signals),
            work: (signals * (problem.rows + 200)) as u64,
        };
        state.cost = network.results.iter().map(|&result| state.retain(result)).sum();
        state.sort();
        state.simulate(&state.order.clone());
        state
    }

    fn work(&self) -> u64 {
        self.work + self.search.work
    }

    fn total_cost(&self) -> i64 {
        self.cost
            + lateness(
                self.results[..self.problem.state_bits].iter().map(|&result| self.depth[result]),
            )
    }

    /// The gates in use, without gaps.
    fn network(&self) -> Network {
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

    /// Adds a reader of `signal`. Returns the cost of the gates that this brings into use.
    fn retain(&mut self, signal: Signal) -> i64 {
        self.readers[signal] += 1;
        let node = self.nodes[signal];
        if signal < self.first_gate || self.readers[signal] > 1 {
            0
        } else {
            node.cost() + node.fanins.map(|fanin| self.retain(fanin)).iter().sum::<i64>()
        }
    }

    /// Takes a reader from `signal`. Returns the cost of the gates that this puts out of use.
    fn release(&mut self, signal: Signal) -> i64 {
        self.readers[signal] -= 1;
        let node = self.nodes[signal];
        if signal < self.first_gate || self.readers[signal] > 0 {
            0
        } else {
            node.cost() + node.fanins.map(|fanin| self.release(fanin)).iter().sum::<i64>()
        }
    }

    /// Gives `gate` another function. Returns the rise in cost.
    fn replace(&mut self, gate: Signal, new: Node) -> i64 {
        let old = std::mem::replace(&mut self.nodes[gate], new);
        let gained: i64 = new.fanins.map(|fanin| self.retain(fanin)).iter().sum();
        let lost: i64 = old.fanins.map(|fanin| self.release(fanin)).iter().sum();
        new.cost() + gained - old.cost() - lost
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

    fn visit(&mut self, signal: Signal) -> u32 {
        if self.depth[signal] == u32::MAX {
            let below = self.nodes[signal]
                .fanins
                .map(|fanin| self.visit(fanin))
                .into_iter()
                .max()
                .unwrap_or(0);
            self.depth[signal] = below + u32::from(!self.nodes[signal].lut.is_free());
            self.order.push(signal);
        }
        self.depth[signal]
    }

    /// Brings the signatures up to date after the gates `changed` were given new functions.
    fn simulate(&mut self, changed: &[Signal]) {
        self.differs.fill(false);
        changed.iter().for_each(|&gate| self.differs[gate] = true);
        let new = &mut self.trial[..self.problem.words];
        for &gate in &self.order {
            let node = &self.nodes[gate];
            if self.differs[gate] || node.fanins.iter().any(|&fanin| self.differs[fanin]) {
                evaluate(node, node.fanins.map(|fanin| self.signatures.of(fanin)), new);
                self.differs[gate] = self.signatures.set(gate, new);
                self.work += 30 + 50 * new.len() as u64;
            }
        }
    }

    /// The value of `gate` in the rows where it matters: those in which a goal is missed once the
    /// value is wrong. A row with unknown inputs must bear an unknown value.
    fn needed(&mut self, gate: Signal) -> Vec<TernaryWord> {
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
                evaluate(node, node.fanins.map(read), &mut new);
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
    fn allowed(&mut self, depth: u32, banned: &[Signal]) -> Vec<u64> {
        let mut set = vec![0; self.signatures.set_words];
        let gates = self.order.iter().copied().filter(|&gate| {
            !self.downstream[gate] && self.depth[gate] < depth && !self.nodes[gate].lut.is_free()
        });
        (1..self.first_gate).chain(gates).for_each(|signal| set[signal / 64] |= 1 << (signal % 64));
        banned.iter().for_each(|signal| set[signal / 64] &= !(1 << (signal % 64)));
        self.work += 3 * self.order.len() as u64;
        set
    }

    /// `before` hears of a move that is about to be made and may raise the cost.
    fn try_move(&mut self, temperature: f64, random: &mut Rng, before: impl FnOnce(&Self)) {
        let gate = self.order[random.usize(..self.order.len())];
        let goal = self.needed(gate);
        let old = self.nodes[gate];
        let mut fanins: Vec<Signal> = old.fanins.into_iter().filter(|&fanin| fanin != 0).collect();
        random.shuffle(&mut fanins);
        // To drop a gate that has no other reader is what pays, so such gates are banned more often.
        if random.bool() {
            fanins.sort_by_key(|&fanin| {
                if fanin < self.first_gate { u32::MAX } else { self.readers[fanin] }
            });
        }
        // On a path that is too long, some moves may only shorten it, and may cost more for that.
        let room = MAX_DEPTH.saturating_sub(self.height[gate]);
        let shortens = self.depth[gate] > room.max(1) && random.bool();
        let depth = room.max(self.depth[gate] - u32::from(shortens)).max(1);
        if shortens {
            fanins.retain(|&fanin| self.depth[fanin] < depth);
            fanins.insert(0, 0);
        }
        let (banned, kept) =
            fanins.split_at(fanins.len().min(if random.u8(..4) == 0 { 2 } else { 1 }));
        let spare = (self.first_gate..self.nodes.len()).find(|&signal| self.readers[signal] == 0);
        let (new, helper) = match spare.filter(|_| depth > 1 && random.u8(..10) < 3) {
            Some(helper) => {
                (self.with_helper(&goal, helper, depth, (banned, kept), random), Some(helper))
            }
            None => {
                let allowed = self.allowed(depth, if random.u8(..8) == 0 { &[] } else { banned });
                let wish = Wish {
                    signatures: &self.signatures,
                    goal: &goal,
                    allowed: &allowed,
                    preferred: kept,
                };
                (self.search.find(&wish, TRIES, random), None)
            }
        };
        let Some(new) = new else {
            return;
        };
        self.work += 300;
        let rise = self.replace(gate, new);
        self.replace(gate, old);
        if (rise - if shortens { LATENESS / 2 } else { 0 }) as f64
            <= temperature * exponential(random)
        {
            if rise > 0 {
                before(self);
            }
            self.cost += self.replace(gate, new);
            self.sort();
            self.simulate(&[gate, helper.unwrap_or(gate)]);
        }
    }

    /// A gate that reads some of `kept` and a new gate at `helper`, which settles what those leave open.
    fn with_helper(
        &mut self,
        goal: &[TernaryWord],
        helper: Signal,
        depth: u32,
        (banned, kept): (&[Signal], &[Signal]),
        random: &mut Rng,
    ) -> Option<Node> {
        let mut fanins = [0; INPUTS];
        let count = random.usize(kept.len().saturating_sub(1)..=kept.len()).min(INPUTS - 1);
        fanins[..count].copy_from_slice(&kept[..count]);
        // The gates that go may hand their own inputs on.
        let mut near: Vec<Signal> = banned
            .iter()
            .flat_map(|&signal| self.nodes[signal].fanins)
            .chain(kept[count..].iter().copied())
            .collect();
        near.extend(
            banned.iter().filter(|&&signal| signal < self.first_gate || self.readers[signal] > 1),
        );
        near.retain(|&signal| signal != 0 && self.depth[signal] < depth);
        random.shuffle(&mut near);
        for fanin in fanins.iter_mut().take(INPUTS - 1).skip(count) {
            *fanin = near.pop().filter(|_| random.u8(..4) > 0).unwrap_or(0);
        }
        let (on, off) = cells(&self.signatures, goal, fanins);
        let flipped = if random.bool() { 0 } else { random.u16(..) };
        let mut rest = vec![TernaryWord::default(); goal.len()];
        for cell in members((on & off).into()) {
            for (word, rest) in rest.iter_mut().enumerate() {
                let here = goal[word].masked(rows_in(&self.signatures, fanins, cell, word));
                let here = if flipped >> cell & 1 == 1 { here.inverted() } else { here };
                *rest = TernaryWord { zero: rest.zero | here.zero, one: rest.one | here.one };
            }
        }
        self.work += 200 + 150 * goal.len() as u64;
        if rest.iter().any(|signature| signature.zero & signature.one != 0) {
            return None;
        }
        let gone: Vec<Signal> = banned
            .iter()
            .copied()
            .filter(|&signal| signal >= self.first_gate && self.readers[signal] == 1)
            .collect();
        let allowed = self.allowed(depth - 1, &gone);
        let node = self.search.find(
            &Wish {
                signatures: &self.signatures,
                goal: &rest,
                allowed: &allowed,
                preferred: &near,
            },
            TRIES,
            random,
        )?;
        evaluate(&node, node.fanins.map(|fanin| self.signatures.of(fanin)), &mut rest);
        self.nodes[helper] = node;
        self.signatures.set(helper, &rest);
        fanins[INPUTS - 1] = helper;
        let (on, off) = cells(&self.signatures, goal, fanins);
        (on & off == 0).then(|| Node::new(&fanins, on, off))
    }
}

/// Roughly exponential with mean 1. It takes no logarithm, which may differ between machines.
pub(super) fn exponential(random: &mut Rng) -> f64 {
    (f64::from(random.u64(..).leading_zeros()) + random.f64()) * std::f64::consts::LN_2
}
