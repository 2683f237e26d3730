//! Which configurations a search goes on from, and in what order (best-first width search, after
//! Lipovetzky and Geffner).
//!
//! There is a queue for each way in which a configuration can be new, and they take turns. So a register
//! that stores inputs, or one that counts for ever, cannot swamp the search.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::registers;
use crate::automata::StateId;
use crate::logic::{Bits, from_bits};
use crate::machine::{Configuration, Datapath, Machine, Status, Term};

/// So many values of a register are new for a state, and further ones only at a new depth.
const MAX_NEW_VALUES: usize = 32;

/// The queue of the configurations in which one value is new for the state.
pub(super) const NEW_VALUE: usize = 0;

/// The queue of those in the middle of a wait. It has a turn only when the others are empty.
pub(super) const MID_WAIT: usize = 4;

pub(super) struct Frontier {
    /// The values that each part of a state's configurations has had, and the greatest depth of one.
    values: FxHashMap<(StateId, usize), (FxHashSet<Bits>, usize)>,
    /// For each queue between the first and the last, a set of registers, and the configurations so
    /// far with all other registers left out.
    views: [(Vec<bool>, FxHashSet<Configuration>); 3],
    /// The tests in guards that read stored inputs. Every view keeps their results (predicate abstraction).
    tests: Vec<Term>,
    queues: [VecDeque<usize>; MID_WAIT + 1],
    turn: usize,
}

impl Frontier {
    pub(super) fn new(datapath: &Datapath) -> Self {
        let deciding = registers::deciding(datapath);
        let internal = registers::self_contained(datapath, vec![true; deciding.len()]);
        let counters = registers::counters(datapath).into_iter().zip(internal);
        let counters = Vec::from_iter(counters.map(|(counts, is_internal)| counts || is_internal));
        let deciding_counters = deciding.iter().zip(&counters).map(|(a, b)| a & b).collect();
        let tests = datapath.status.iter().filter_map(|status| match status {
            Status::Holds(term)
                if !term.reads_input() && !registers::reads_only(term, &counters) =>
            {
                Some(term.clone())
            }
            _ => None,
        });
        Self {
            tests: tests.collect(),
            values: FxHashMap::default(),
            views: [deciding_counters, deciding, counters].map(|set| (set, FxHashSet::default())),
            queues: Default::default(),
            turn: 0,
        }
    }

    /// The queue that `at` belongs in, if anything about it is new. From now on, nothing is.
    pub(super) fn classify(
        &mut self,
        machine: &Machine,
        at: &Configuration,
        depth: usize,
    ) -> Option<usize> {
        let mut queue = None;
        let count = Bits::from(at.count);
        for (part, value) in [&count].into_iter().chain(&at.registers).enumerate() {
            let (values, deepest) = self.values.entry((at.state, part)).or_default();
            // An array has a new value at every depth.
            let is_array =
                part > 0 && machine.interface.datapath.registers[part - 1].depth.is_some();
            let is_deeper = depth > *deepest && !is_array;
            if (values.len() < MAX_NEW_VALUES || is_deeper) && values.insert(value.clone()) {
                (queue, *deepest) = (Some(NEW_VALUE), depth.max(*deepest));
            }
        }
        let input = Bits::ZERO;
        let results =
            from_bits(self.tests.iter().map(|test| test.holds(&machine.values(at, &input))));
        for (own_queue, (set, seen)) in (NEW_VALUE + 1..).zip(&mut self.views) {
            let kept = at.registers.iter().zip(&*set).filter(|(_, is_kept)| **is_kept);
            let registers = kept.map(|(value, _)| value.clone()).chain([results.clone()]).collect();
            if seen.insert(Configuration { registers, ..*at }) {
                queue.get_or_insert(own_queue);
            }
        }
        queue
    }

    pub(super) fn push(&mut self, queue: usize, node: usize) {
        self.queues[queue].push_back(node);
    }

    pub(super) fn pop(&mut self) -> Option<usize> {
        let in_turn = (0..MID_WAIT).find_map(|_| {
            self.turn = (self.turn + 1) % MID_WAIT;
            self.queues[self.turn].pop_front()
        });
        in_turn.or_else(|| self.queues[MID_WAIT].pop_front())
    }
}
