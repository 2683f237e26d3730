//! Which state goes in which slot, by simulated annealing, as in Davidson and Harel's method.
//!
//! Arrows count as straight lines here. The cost is their length, their crossings, the states that
//! they pass over, and how far they go against the order of reading. The number of moves is fixed
//! and the random numbers are seeded, so the result is the same everywhere.

use super::slots::{Pattern, SlotSet};
use crate::picture::geometry::{Point, Sketch};

/// The costs, in units of the distance between neighbouring slots.
const CROSSING: f64 = 1.2;
const PASSING_OVER_STATE: f64 = 1.5;
const SLANT: f64 = 0.25;
/// For each unit by which a start state is away from the left, and from the top.
const START_OFFSET: Point = Point::new(2.0, 0.25);

/// How much the length of an arrow counts, where an ordinary one has 1.
const ONWARD_WEIGHT: f64 = 1.6;
const MINOR_WEIGHT: f64 = 0.3;

/// A line that comes closer than this to a slot passes over it.
const SLOT_RADIUS: f64 = 0.3;

const MOVES_PER_STATE_AND_SLOT: usize = 12;
/// A small machine gets several runs, within this many moves.
const MAX_RUNS: usize = 3;
const MAX_MOVES: usize = 12_000;
/// Bounds the tests for crossings that the last phase makes, which would grow with the fourth power
/// of the states.
const MAX_CROSSING_TESTS: usize = 1_500_000;

/// All the arrows between two states.
struct Edge {
    ends: [usize; 2],
    weight: f64,
    /// Whether its second state comes after its first.
    is_onward: bool,
}

/// What an edge from one slot to another costs.
struct Span {
    length: f64,
    backwardness: f64,
    passes_over: SlotSet,
}

struct Annealer {
    slots: Vec<Point>,
    /// By the first slot, and then the second.
    spans: Vec<Span>,
    /// What a start state costs in each slot.
    start_costs: Vec<f64>,
    is_start: Vec<bool>,
    edges: Vec<Edge>,
    /// The edges at each state.
    incident: Vec<Vec<usize>>,
    slot_of: Vec<usize>,
    state_in: Vec<Option<usize>>,
    random: fastrand::Rng,
}

/// The slot of each state.
pub(super) fn assign(sketch: &Sketch, pattern: Pattern) -> Vec<Point> {
    let mut annealer = Annealer::new(sketch, pattern);
    let moves = MOVES_PER_STATE_AND_SLOT * sketch.states.len() * annealer.slots.len();
    // A chain is best left as it is first put, and annealing would only put kinks in it.
    let (mut best, mut best_cost) = (annealer.slot_of.clone(), annealer.total_cost());
    for _ in 0..(MAX_MOVES / moves.max(1)).clamp(1, MAX_RUNS) {
        annealer.shorten(2 * moves);
        annealer.untangle(moves);
        let cost = annealer.total_cost();
        if cost < best_cost - 1e-6 {
            best.clone_from(&annealer.slot_of);
            best_cost = cost;
        }
    }
    best.iter().map(|&slot| annealer.slots[slot]).collect()
}

fn edges(sketch: &Sketch) -> Vec<Edge> {
    let mut edges: Vec<Edge> = Vec::new();
    for (arrow, is_onward) in sketch.arrows.iter().zip(sketch.onward_arrows()) {
        let Some((from, to)) = arrow.ends() else { continue };
        let weight = match arrow.is_minor {
            true => MINOR_WEIGHT,
            false if is_onward => ONWARD_WEIGHT,
            false => 1.0,
        };
        let edge = Edge { ends: [from, to], weight, is_onward };
        match edges.iter_mut().find(|other| other.ends == [to, from]) {
            Some(other) if is_onward => *other = Edge { weight: weight + other.weight, ..edge },
            Some(other) => other.weight += weight,
            None => edges.push(edge),
        }
    }
    edges
}

/// The states depth first from the start, so that those of a chain are in its order.
fn along_paths(sketch: &Sketch) -> Vec<usize> {
    let targets = |from: Option<usize>| {
        let leaving = sketch.arrows.iter().filter(move |own| own.from == from && !own.is_minor);
        leaving.rev().map(|arrow| arrow.to)
    };
    let mut stack = Vec::from_iter((0..sketch.states.len()).rev().chain(targets(None)));
    let mut order = Vec::new();
    while let Some(state) = stack.pop() {
        if !order.contains(&state) {
            order.push(state);
            stack.extend(targets(Some(state)));
        }
    }
    order
}

impl Span {
    fn new(pattern: Pattern, slots: &[Point], from: Point, to: Point) -> Self {
        let (way, length) = ((to - from).unit(), (to - from).length());
        let is_passed = |slot: Point| {
            let along = (slot - from).dot(way);
            (slot - from).dot(way.left()).abs() < SLOT_RADIUS
                && along > SLOT_RADIUS
                && along < length - SLOT_RADIUS
        };
        let passed = slots.iter().enumerate().filter(|(_, slot)| is_passed(**slot));
        Self {
            length: length + if way.x == 0.0 || way.y == 0.0 { 0.0 } else { SLANT },
            backwardness: pattern.backwardness(from, to),
            passes_over: passed.fold(0, |set, (index, _)| set | 1 << index),
        }
    }
}

impl Annealer {
    fn new(sketch: &Sketch, pattern: Pattern) -> Self {
        let (slots, edges, states) = (pattern.slots(), edges(sketch), sketch.states.len());
        let pairs = slots.iter().flat_map(|&from| slots.iter().map(move |&to| (from, to)));
        let is_start =
            |state| sketch.arrows.iter().any(|own| own.from.is_none() && own.to == state);
        let incident =
            |state| (0..edges.len()).filter(|&at| edges[at].ends.contains(&state)).collect();
        let (mut slot_of, mut state_in) = (vec![0; states], vec![None; slots.len()]);
        for (slot, state) in along_paths(sketch).into_iter().enumerate() {
            slot_of[state] = slot;
            state_in[slot] = Some(state);
        }
        Self {
            spans: pairs.map(|(from, to)| Span::new(pattern, &slots, from, to)).collect(),
            start_costs: slots.iter().map(|slot| slot.dot(START_OFFSET)).collect(),
            is_start: (0..states).map(is_start).collect(),
            incident: (0..states).map(incident).collect(),
            random: fastrand::Rng::with_seed(1),
            slots,
            edges,
            slot_of,
            state_in,
        }
    }

    /// The first phase, which is quick since it looks only at the edges that move.
    fn shorten(&mut self, moves: usize) {
        let heat = 2.0 + 2.0 * self.edges.len() as f64 / self.slot_of.len() as f64;
        for step in 0..moves {
            let (pair, slack) = self.propose(heat * (1.0 - step as f64 / moves as f64));
            let before = self.local_cost(pair);
            self.swap(pair);
            if self.local_cost(pair) > before + slack {
                self.swap(pair);
            }
        }
    }

    /// The second phase, which is cooler, and counts crossings and states that are passed over too.
    fn untangle(&mut self, moves: usize) {
        const HEAT: f64 = 2.0;
        /// A move that lengthens the edges by more is not worth a count of its crossings.
        const MAX_LENGTHENING: f64 = 5.0;
        let mut tests = 0;
        for step in 0..moves {
            let progress =
                (step as f64 / moves as f64).max(tests as f64 / MAX_CROSSING_TESTS as f64);
            if progress >= 1.0 {
                break;
            }
            let (pair, slack) = self.propose(HEAT * (1.0 - 1.2 * progress).max(0.0));
            let before = self.local_cost(pair);
            self.swap(pair);
            let lengthening = self.local_cost(pair) - before;
            if lengthening > MAX_LENGTHENING {
                self.swap(pair);
                continue;
            }
            let moved = Vec::from_iter(self.moved_edges(pair));
            tests += 2 * (moved.len() + 1) * self.edges.len();
            let after = self.tangle(&moved);
            self.swap(pair);
            if lengthening + after <= self.tangle(&moved) + slack {
                self.swap(pair);
            }
        }
    }

    /// Two slots to exchange, of which the first is taken, and by how much that may raise the cost.
    fn propose(&mut self, temperature: f64) -> ([usize; 2], f64) {
        // `usize` would give other numbers on a 32-bit system.
        let state = self.random.u32(..self.slot_of.len() as u32) as usize;
        let slot = self.random.u32(..self.slots.len() as u32) as usize;
        let chance = f64::from(self.random.u16(..)) / f64::from(u16::MAX);
        ([self.slot_of[state], slot], temperature * chance * chance)
    }

    fn swap(&mut self, [a, b]: [usize; 2]) {
        self.state_in.swap(a, b);
        for slot in [a, b] {
            if let Some(state) = self.state_in[slot] {
                self.slot_of[state] = slot;
            }
        }
    }

    fn moved_edges(&self, pair: [usize; 2]) -> impl Iterator<Item = usize> {
        let states = pair.into_iter().filter_map(|slot| self.state_in[slot]);
        states.flat_map(|state| self.incident[state].iter().copied())
    }

    fn span(&self, edge: &Edge) -> &Span {
        &self.spans[self.slot_of[edge.ends[0]] * self.slots.len() + self.slot_of[edge.ends[1]]]
    }

    fn edge_cost(&self, edge: &Edge) -> f64 {
        let span = self.span(edge);
        edge.weight * span.length + if edge.is_onward { span.backwardness } else { 0.0 }
    }

    fn start_cost(&self, slot: usize) -> f64 {
        let is_start = self.state_in[slot].is_some_and(|state| self.is_start[state]);
        if is_start { self.start_costs[slot] } else { 0.0 }
    }

    /// What the states in two slots cost, with their edges, apart from any tangle.
    fn local_cost(&self, pair: [usize; 2]) -> f64 {
        let edges: f64 = self.moved_edges(pair).map(|at| self.edge_cost(&self.edges[at])).sum();
        edges + self.start_cost(pair[0]) + self.start_cost(pair[1])
    }

    /// The cost of all states that are passed over, and of the crossings of the edges in `moved`.
    fn tangle(&self, moved: &[usize]) -> f64 {
        self.passing_cost() + self.crossing_cost(moved.iter().copied())
    }

    fn passing_cost(&self) -> f64 {
        let taken = self.slot_of.iter().fold(0, |set: SlotSet, slot| set | 1 << slot);
        let passed =
            self.edges.iter().map(|edge| (self.span(edge).passes_over & taken).count_ones());
        PASSING_OVER_STATE * f64::from(passed.sum::<u32>())
    }

    fn crossing_cost(&self, edges: impl Iterator<Item = usize>) -> f64 {
        let line = |edge: &Edge| edge.ends.map(|state| self.slots[self.slot_of[state]]);
        let lines = Vec::from_iter(self.edges.iter().map(line));
        let separates = |[a, b]: [Point; 2], [c, d]: [Point; 2]| {
            let normal = (b - a).left();
            normal.dot(c - a) * normal.dot(d - a) < -1e-9
        };
        let crossings = |own: [Point; 2]| {
            lines.iter().filter(|&&other| separates(own, other) & separates(other, own)).count()
        };
        CROSSING * edges.map(|at| crossings(lines[at])).sum::<usize>() as f64
    }

    fn total_cost(&self) -> f64 {
        let edges: f64 = self.edges.iter().map(|edge| self.edge_cost(edge)).sum();
        let starts: f64 = (0..self.slots.len()).map(|slot| self.start_cost(slot)).sum();
        edges + starts + self.passing_cost() + self.crossing_cost(0..self.edges.len()) / 2.0
    }
}
