//! Finding inputs that lead from a reset to each goal.
//!
//! A breadth-first search with novelty pruning (Lipovetzky and Geffner's IW(1)) goes deep, through long
//! counts: it keeps a configuration only if some part of it is new for its state. A SAT solver goes
//! wide, and finds the exact values that a comparison waits for. Each goes on from what the other found.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::goals::Goal;
use super::unroll;
use crate::automata::StateId;
use crate::base::Rng;
use crate::logic::{Bits, ones};
use crate::machine::{Behaviour, Configuration, Machine};
use crate::testgen::random_bits;

/// With at most this many input bits, the search tries every value.
const MAX_BITS_IN_FULL: u32 = 4;

/// Otherwise it tries so many, among them those that the solver has found.
const MAX_INPUTS: usize = 40;

/// The steps and tests that one breadth-first search may take. They take about a tenth of a second.
const MAX_WORK: usize = 200_000;

/// So many values of a register are new for a state, and further ones only at a new depth. A counter
/// then goes on, and a register that stores inputs does not swamp the search.
const MAX_NEW_VALUES: usize = 32;

/// How far the solver looks from a reset, and from the configurations that are found.
const DEEP: usize = 160;
const SHALLOW: usize = 12;

/// A goal that takes more turns of the two searches than this is left out.
const MAX_ROUNDS: usize = 3;

/// The solver starts from so many of the configurations in a round, at most.
const MAX_STARTS: usize = 8;

pub(super) struct Search<'a> {
    machine: &'a Machine,
    goals: &'a [Goal],
    max_depth: usize,
    /// For each goal, the inputs from a reset whose last cycle meets it.
    pub ways: Vec<Option<Vec<Bits>>>,
    /// The inputs that are worth trying.
    pub inputs: IndexSet<Bits, FxBuildHasher>,
    reached: IndexMap<Configuration, Arrival, FxBuildHasher>,
    /// The values that each part of a state's configurations has had, and the greatest depth of one.
    seen: FxHashMap<(StateId, usize), (FxHashSet<Bits>, usize)>,
}

struct Arrival {
    /// The index of the configuration before, and the input from there.
    from: Option<(usize, Bits)>,
    depth: usize,
}

impl<'a> Search<'a> {
    pub(super) fn new(
        machine: &'a Machine,
        goals: &'a [Goal],
        max_depth: usize,
        random: &mut Rng,
    ) -> Self {
        let (signals, width) = (&machine.interface.inputs, machine.interface.input_width());
        let mut inputs = IndexSet::from_iter([Bits::ZERO]);
        if width <= MAX_BITS_IN_FULL {
            inputs.extend((0..1u8 << width).map(Bits::from));
        } else {
            let alone =
                signals.iter().flat_map(|signal| [Bits::from(1u8) << signal.low, signal.mask()]);
            inputs.extend(alone.take(MAX_INPUTS / 3).chain([ones(width)]));
            inputs.extend((0..4).map(|_| random_bits(random, width)));
        }
        let reached = IndexMap::from_iter([(machine.start(), Arrival { from: None, depth: 0 })]);
        Self {
            machine,
            goals,
            max_depth,
            ways: vec![None; goals.len()],
            inputs,
            reached,
            seen: FxHashMap::default(),
        }
    }

    pub(super) fn any_input(&self, random: &mut Rng) -> Bits {
        match random.bool() {
            true => self.inputs[random.usize(..self.inputs.len())].clone(),
            false => random_bits(random, self.machine.interface.input_width()),
        }
    }

    fn open(&self) -> Vec<(usize, &'a Goal)> {
        self.goals.iter().enumerate().filter(|&(index, _)| self.ways[index].is_none()).collect()
    }

    pub(super) fn run(&mut self) {
        let (mut from, mut tried) = (0, FxHashSet::default());
        for _ in 0..MAX_ROUNDS {
            let is_complete = self.breadth_first(from);
            if is_complete || self.open().is_empty() {
                return;
            }
            from = self.reached.len();
            // The start, and the first and the last configuration of each state.
            let mut ends = IndexMap::<StateId, [usize; 2]>::new();
            for (index, at) in self.reached.keys().enumerate() {
                ends.entry(at.state).or_insert([index; 2])[1] = index;
            }
            let starts = [0].into_iter().chain(ends.into_values().rev().flatten());
            for start in
                Vec::from_iter(starts.filter(|&start| tried.insert(start)).take(MAX_STARTS))
            {
                let at = self.reached.get_index(start).expect("it was reached").0;
                for (goal, inputs) in unroll::solve(
                    self.machine,
                    at,
                    self.open(),
                    if start == 0 { DEEP } else { SHALLOW },
                ) {
                    self.follow(start, &inputs);
                    self.ways[goal] = Some([self.way_to(start), inputs].concat());
                }
            }
            if from == self.reached.len() {
                return;
            }
        }
    }

    /// Returns whether it has tried every input in every configuration that there is.
    fn breadth_first(&mut self, first: usize) -> bool {
        let (machine, mut work) = (self.machine, 0);
        let mut is_complete = first == 0 && machine.interface.input_width() <= MAX_BITS_IN_FULL;
        let mut open = vec![Vec::new(); machine.states.len()];
        self.open().into_iter().for_each(|(index, goal)| open[goal.state.index()].push(index));
        for index in first.. {
            let Some((at, arrival)) = self.reached.get_index(index) else { break };
            let (at, depth) = (at.clone(), arrival.depth);
            if work > MAX_WORK || depth > self.max_depth || open.iter().all(Vec::is_empty) {
                return false;
            }
            for input in self.inputs.clone() {
                let open = &mut open[at.state.index()];
                work += 1 + open.len();
                for goal in open.extract_if(.., |goal| {
                    self.goals[*goal].test.holds(&machine.values(&at, &input))
                }) {
                    self.ways[goal] = Some([self.way_to(index), vec![input.clone()]].concat());
                }
                let next =
                    machine.step(&at, &input).1.filter(|next| !self.reached.contains_key(next));
                match next {
                    Some(next) if self.is_novel(&next, depth + 1) => {
                        _ = self
                            .reached
                            .insert(next, Arrival { from: Some((index, input)), depth: depth + 1 })
                    }
                    Some(_) => is_complete = false,
                    None => {}
                }
            }
        }
        is_complete
    }

    fn is_novel(&mut self, at: &Configuration, depth: usize) -> bool {
        let parts = [Bits::from(at.count)].into_iter().chain(at.registers.iter().cloned());
        let mut is_novel = false;
        for (part, value) in parts.enumerate() {
            let (values, deepest) = self.seen.entry((at.state, part)).or_default();
            if (values.len() < MAX_NEW_VALUES || depth > *deepest) && values.insert(value) {
                (is_novel, *deepest) = (true, depth.max(*deepest));
            }
        }
        is_novel
    }

    /// Adds the configurations that `inputs` lead through, and the inputs themselves.
    fn follow(&mut self, mut index: usize, inputs: &[Bits]) {
        for input in inputs {
            let (at, arrival) = self.reached.get_index(index).expect("it was reached");
            let Some(next) = self.machine.step(at, input).1 else { return };
            let arrival = Arrival { from: Some((index, input.clone())), depth: arrival.depth + 1 };
            let entry = self.reached.entry(next);
            index = entry.index();
            entry.or_insert(arrival);
        }
        self.inputs.extend(inputs.last().filter(|_| self.inputs.len() < MAX_INPUTS).cloned());
    }

    fn way_to(&self, index: usize) -> Vec<Bits> {
        let steps = std::iter::successors(self.reached[index].from.as_ref(), |(from, _)| {
            self.reached[*from].from.as_ref()
        });
        let mut inputs = Vec::from_iter(steps.map(|(_, input)| input.clone()));
        inputs.reverse();
        inputs
    }
}
