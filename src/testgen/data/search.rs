//! Finding inputs that lead from a reset to each goal.
//!
//! A search with the model goes deep: it skips waits, and goes on only from configurations in which
//! something is new. A SAT solver goes wide, and finds the exact values that a comparison waits for.
//! Each goes on from what the other found. Both are bounded by work, so they find the same everywhere.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::goals::Goal;
use super::inputs::Inputs;
use super::novelty::{Frontier, MID_WAIT, NEW_VALUE};
use super::registers;
use super::unroll::{self, Limits};
use super::word::Word;
use crate::automata::StateId;
use crate::base::Rng;
use crate::logic::Bits;
use crate::machine::{Behaviour, Configuration, Evaluation, Machine, Repetition, Term};

/// The work for one turn of the search with the model. The test of a goal counts 1.
const MAX_WORK: usize = 600_000;
const WORK_OF_A_STEP: usize = 4;

/// Many corner cases cannot be reached. So once only those are lacking, the search goes on for so many
/// times the work that the transitions took, or for the least work if that is more.
const WORK_FOR_CORNERS_FACTOR: usize = 6;
const MIN_WORK_FOR_CORNERS: usize = 60_000;

/// How far the solver looks from a reset while a transition is lacking, and how far otherwise.
const DEEP: Limits = Limits { cycles: 160, gates: 20_000, decisions: 10_000 };
const SHALLOW: Limits = Limits { cycles: 12, gates: 8000, decisions: 2500 };

/// The same for the transitions out of the present states of a system with timers. There one step of a part may take a hundred cycles of another,
/// as when a parser waits for a byte from a serial line.
const PACED: Limits = Limits { gates: 80_000, decisions: 100_000, ..DEEP };

/// A goal that takes more turns of the two searches than this is left out.
const MAX_ROUNDS: usize = 4;

/// The solver starts from so many of the configurations in a round, at most.
const MAX_STARTS: usize = 8;

/// A value that a guard waits for was often stored up to so many moves earlier.
const LOOK_BACK: usize = 6;

pub(super) struct Search {
    pub machine: Machine,
    pub goals: Vec<Goal>,
    pub ways: Vec<Option<Way>>,
    pub inputs: Inputs,
    max_cycles: u64,
    reached: IndexMap<Configuration, Arrival, FxBuildHasher>,
    frontier: Frontier,
}

/// A cycle that meets a goal.
pub(super) struct Way {
    /// The index of the configuration in which it is.
    node: usize,
    pub input: Bits,
    /// From the reset, with this one.
    pub cycles: u64,
}

/// The move that first led to a configuration: an input that lasts one cycle, or a wait.
#[derive(Default)]
struct Arrival {
    /// The index of the configuration before.
    from: Option<usize>,
    input: Bits,
    /// The moves and the cycles since the reset.
    depth: usize,
    cycles: u64,
    /// The queue of the frontier that it was put in.
    queue: usize,
}

impl Search {
    /// Finds ways of up to `max_cycles`.
    pub(super) fn run(
        machine: Machine,
        goals: Vec<Goal>,
        max_cycles: u64,
        random: &mut Rng,
    ) -> Self {
        let mut search = Self {
            ways: goals.iter().map(|_| None).collect(),
            inputs: Inputs::new(&machine, &goals, random),
            max_cycles,
            reached: IndexMap::from_iter([(machine.start(), Arrival::default())]),
            frontier: Frontier::new(&machine.interface.datapath),
            machine,
            goals,
        };
        search.frontier.push(NEW_VALUE, 0);
        let mut tried = FxHashSet::default();
        for _ in 0..MAX_ROUNDS {
            search.explore();
            let lacking = search.open().count();
            if lacking == 0 || search.inputs.are_ignored() {
                break;
            }
            let starts = search.starts().into_iter().filter(|&start| tried.insert(start));
            starts.take(MAX_STARTS).for_each(|start| search.solve(start));
            if search.open().count() == lacking {
                break;
            }
        }
        search
    }

    fn open(&self) -> impl Iterator<Item = (usize, &Goal)> {
        self.goals.iter().enumerate().filter(|&(index, _)| self.ways[index].is_none())
    }

    pub(super) fn lacking_transitions(&self) -> usize {
        self.open().filter(|(_, goal)| goal.is_transition).count()
    }

    fn explore(&mut self) {
        let mut open = vec![Vec::new(); self.machine.states.len()];
        self.open().for_each(|(index, goal)| open[goal.state.index()].push(index));
        let mut goals = self.open().count();
        let mut transitions = self.lacking_transitions();
        let mut limit = if transitions > 0 { MAX_WORK } else { MIN_WORK_FOR_CORNERS };
        let weight = registers::weight(&self.machine.interface.datapath);
        let goal_weight = registers::goal_weight(&self.machine.interface.datapath);
        let mut work = 0;
        while work < limit
            && goals > 0
            && let Some(node) = self.frontier.pop()
        {
            let at = self.at(node).clone();
            for input in self.inputs.after(&self.machine, &at, &self.reached[node].input) {
                let edge = self.machine.choose_at(&at, &input);
                let values = self.machine.values(&at, &input);
                let mut evaluation = Evaluation::new(&values);
                work += WORK_OF_A_STEP * weight;
                let is_met = |goal: &mut usize| {
                    let goal = &self.goals[*goal];
                    work += usize::from(goal.edges.contains(&edge)) * goal_weight;
                    goal.edges.contains(&edge) && evaluation.holds(&goal.test)
                };
                for goal in Vec::from_iter(open[at.state.index()].extract_if(.., is_met)) {
                    let cycles = self.reached[node].cycles + 1;
                    self.ways[goal] = Some(Way { node, input: input.clone(), cycles });
                    goals -= 1;
                    if self.goals[goal].is_transition {
                        transitions -= 1;
                        if transitions == 0 {
                            limit = work
                                + (work * WORK_FOR_CORNERS_FACTOR)
                                    .clamp(MIN_WORK_FOR_CORNERS, MAX_WORK);
                        }
                    }
                }
                self.expand(node, &at, input);
            }
        }
    }

    /// Adds where `input` leads from `at`, if that is new.
    fn expand(&mut self, node: usize, at: &Configuration, input: Bits) {
        let step = Repetition::new(&self.machine, at, &input);
        if step.next.as_ref() == Some(at) {
            return;
        }
        let cycles = step.cycles_to_skip();
        if let Some(next) = step.after(at, cycles)
            && cycles < self.max_cycles - self.reached[node].cycles
        {
            let Arrival { from, depth, queue, cycles: so_far, .. } = self.reached[node];
            let has_waited = from.is_some_and(|from| so_far - self.reached[from].cycles > 1);
            // Nothing is new in a wait, but what was new before it still is after it.
            let is_waiting = step.repeats > 1 || (has_waited && next.state == at.state);
            let own_queue = self.frontier.classify(&self.machine, &next, depth + 1);
            if let Some(queue) = own_queue.into_iter().chain(is_waiting.then_some(queue)).min() {
                self.add(node, &input, cycles, next, queue);
            }
        }
        if let Some(next) = step.next.filter(|_| cycles > 1) {
            self.add(node, &input, 1, next, MID_WAIT);
        }
    }

    /// Returns the index of `next`, unless it is too far from the reset.
    fn add(
        &mut self,
        from: usize,
        input: &Bits,
        cycles: u64,
        next: Configuration,
        queue: usize,
    ) -> Option<usize> {
        let before = &self.reached[from];
        let cycles = before.cycles.checked_add(cycles).filter(|&all| all < self.max_cycles)?;
        let arrival = Arrival {
            from: Some(from),
            input: input.clone(),
            depth: before.depth + 1,
            cycles,
            queue,
        };
        let known = self.reached.len();
        let entry = self.reached.entry(next);
        let node = entry.index();
        entry.or_insert(arrival);
        if node == known {
            self.frontier.push(queue, node);
        }
        Some(node)
    }

    /// The configurations to start the solver from, the most promising first.
    fn starts(&self) -> IndexSet<usize> {
        // The first and the last configuration of each state.
        let mut ends = IndexMap::<StateId, [usize; 2]>::new();
        for (node, at) in self.reached.keys().enumerate() {
            ends.entry(at.state).or_insert([node; 2])[1] = node;
        }
        let mut open = Vec::from_iter(self.open().map(|(_, goal)| goal));
        open.sort_by_key(|goal| !goal.is_transition);
        let states = IndexSet::<StateId>::from_iter(open.iter().map(|goal| goal.state));
        let near = states.iter().filter_map(|state| ends.get(state)).flat_map(|&[first, last]| {
            let back = |node| self.lineage(node).take(LOOK_BACK + 1).last().unwrap_or(node);
            [back(first), first, back(last)]
        });
        [0].into_iter()
            .chain(self.inner_starts())
            .chain(near)
            .chain(ends.values().rev().flatten().copied())
            .collect()
    }

    /// In a system, all configurations have the same state. These are the first ones in which an
    /// instance is in the state of a transition that is lacking.
    fn inner_starts(&self) -> IndexSet<usize> {
        const MAX_STATES: usize = 3;
        let all = self.machine.inner_transitions().unwrap_or_default();
        let open = self.open().filter(|(_, goal)| goal.is_transition);
        let states = IndexSet::<&Term>::from_iter(
            open.filter_map(|(_, goal)| Some(&all[goal.inner?].is_in_state)),
        );
        let first = |is_in: &Term| {
            self.reached.keys().position(|at| is_in.holds(&self.machine.values(at, &Bits::ZERO)))
        };
        states.into_iter().take(MAX_STATES).filter_map(first).collect()
    }

    fn solve(&mut self, start: usize) {
        let (machine, from) = (&self.machine, self.at(start));
        let mut found = Vec::new();
        let flattened = machine.interface.datapath.flattened.as_ref();
        if let Some(own) = flattened
            .filter(|own| !own.durations.is_empty() && self.inner_starts().contains(&start))
        {
            let values = machine.values(from, &Bits::ZERO);
            let leaves_here = |(_, goal): &(usize, &Goal)| {
                goal.is_transition
                    && goal
                        .inner
                        .is_some_and(|index| own.transitions[index].is_in_state.holds(&values))
            };
            found = unroll::solve(machine, from, self.open().filter(leaves_here).collect(), PACED);
        }
        // A hard corner case must not use up the decisions that a transition needs.
        for is_transition in [true, false] {
            let is_wanted = |(index, goal): &(usize, &Goal)| {
                goal.is_transition == is_transition && found.iter().all(|own| own.0 != *index)
            };
            let goals = self.open().filter(is_wanted).collect();
            let limits = if start == 0 && is_transition { DEEP } else { SHALLOW };
            found.extend(unroll::solve(machine, from, goals, limits));
        }
        for (goal, inputs) in found {
            self.ways[goal] = self.follow(start, &inputs);
        }
    }

    /// Adds the configurations that `inputs` lead through, and returns the last cycle.
    fn follow(&mut self, start: usize, inputs: &[Bits]) -> Option<Way> {
        let mut way = None;
        let mut next = Some(start);
        for input in inputs {
            let node = next?;
            way = Some(Way { node, input: input.clone(), cycles: self.reached[node].cycles + 1 });
            self.inputs.learn(self.at(node).state, input);
            let after = self.machine.step(self.at(node), input).1;
            next = after.and_then(|after| self.add(node, input, 1, after, NEW_VALUE));
        }
        way
    }

    fn at(&self, node: usize) -> &Configuration {
        self.reached.get_index(node).expect("it was reached").0
    }

    /// `node` and all before it, back to the reset.
    fn lineage(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(node), |&node| self.reached[node].from)
    }

    /// The configuration in the cycle that meets the goal.
    pub(super) fn before(&self, way: &Way) -> &Configuration {
        self.at(way.node)
    }

    /// The moves from the reset to that cycle, each with its state, its input and its cycles.
    pub(super) fn moves(&self, way: &Way) -> Vec<(StateId, &Bits, u64)> {
        let earlier = self.lineage(way.node).filter_map(|node| {
            let Arrival { from, input, cycles, .. } = &self.reached[node];
            Some((self.at((*from)?).state, input, cycles - self.reached[(*from)?].cycles))
        });
        let mut moves = Vec::from_iter(earlier);
        moves.reverse();
        moves
    }

    pub(super) fn word(&self, way: &Way) -> Word {
        let moves = self.moves(way).into_iter().map(|(_, input, cycles)| (input.clone(), cycles));
        moves.chain([(way.input.clone(), 1)]).collect()
    }
}
