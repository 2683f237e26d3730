//! Fault propagation: inputs after which a wrong state, timer or register shows at the ports.
//!
//! For each likely fault, the machine is run from the right configuration and from the wrong one, side
//! by side, on continuations that are likely to matter, until its outputs differ.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::goals::Goal;
use super::registers::weight;
use super::search::{Search, Way};
use super::sightings::Sighting;
use super::vary::varied;
use super::word::Word;
use crate::automata::StateId;
use crate::base::Rng;
use crate::logic::Bits;
use crate::machine::{Behaviour, Configuration, Machine, Repetition, Stimulus};

/// The steps of all side-by-side runs together, where a wait is one step.
const MAX_WORK: usize = 100_000;

/// One run may take the work that is left divided by this, so that some is left for the last goal.
const SHARES: usize = 200;

/// It may always take so many steps.
const MIN_STEPS: usize = 6;

/// A continuation has so many cycles more than the longest way to a goal.
const SPARE_CYCLES: u64 = 40;

/// Random continuations are tried last, and so many.
const RANDOM_TRIES: usize = 6;

/// An input of a random continuation lasts up to so many cycles.
const MAX_RANDOM_RUN: u64 = 4;

/// The ends of so many ways are tried as continuations from a state.
const MAX_TAILS: usize = 12;

/// They come from a sample of so many ways.
const MAX_WAYS_FOR_TAILS: usize = 100;

/// A wrong transition is taken to lead to one of so many other states.
const MAX_WRONG_STATES: usize = 12;

/// A stopped timer is watched for a whole turn of its bits, if that is at most so long.
const MAX_DWELL: u64 = 130;

/// Wrong configurations, by a number that stands for the same mistake on any way into one state.
type Faults = BTreeMap<usize, Configuration>;

pub(super) struct Observer<'a> {
    machine: &'a Machine,
    search: &'a Search,
    random: Rng,
    /// The inputs that are tried as a continuation by themselves.
    constants: Vec<Bits>,
    /// For each state, how the ways to the goals go on from there.
    tails: Vec<Vec<Word>>,
    length: u64,
    work: usize,
    /// The work of one step.
    weight: usize,
}

impl<'a> Observer<'a> {
    pub(super) fn new(search: &'a Search, random: Rng) -> Self {
        let machine = &search.machine;
        // The longest goes furthest, and a run ends at the first difference anyway.
        let mut ways = Vec::from_iter(search.ways.iter().flatten());
        ways.sort_by_key(|way| std::cmp::Reverse(way.cycles));
        let mut tails = vec![Vec::new(); machine.states.len()];
        for way in ways.iter().step_by(1 + ways.len() / MAX_WAYS_FOR_TAILS) {
            let mut moves = search.moves(way);
            moves.push((search.before(way).state, &way.input, 1));
            let mut entered = FxHashSet::default();
            for (index, (state, ..)) in moves.iter().enumerate() {
                let own: &mut Vec<Word> = &mut tails[state.index()];
                if own.len() < MAX_TAILS && entered.insert(state) {
                    let rest =
                        moves[index..].iter().map(|&(_, input, cycles)| (input.clone(), cycles));
                    let tail = Word::from_iter(rest);
                    own.extend((!own.contains(&tail)).then_some(tail));
                }
            }
        }
        let length = ways.first().map_or(0, |way| way.cycles).saturating_add(SPARE_CYCLES);
        let constants = search.inputs.of_any_state();
        let weight = weight(&machine.interface.datapath);
        Self { machine, search, random, constants, tails, length, work: 0, weight }
    }

    /// `way` before each of the continuations that tell whether its last cycle went right, for
    /// the faults that the `sightings` of its goal do not show.
    pub(super) fn strings(&mut self, goal: &Goal, way: &Way, sightings: &[Sighting]) -> Vec<Word> {
        let before = self.search.before(way);
        let mut word = self.search.word(way);
        let Some(after) = self.machine.step(before, &way.input).1 else { return vec![word] };
        let turn = 1u64
            .checked_shl(self.machine.interface.datapath.timer_width())
            .filter(|&turn| turn <= MAX_DWELL);
        let dwell = turn
            .filter(|_| after == *before && after.count > 0 && goal.rival.is_none())
            .map_or(0, |turn| turn - after.count);
        word.push(Stimulus::take(way.input.clone()), dwell);
        let mut faults = self.faults(goal, before, &way.input, &after);
        if dwell == 0 {
            sightings
                .iter()
                .for_each(|sighting| self.drop_shown(goal, &mut faults, after.state, sighting));
        }
        let suffixes = self.suffixes(&after, faults.into_values().collect(), &way.input);
        let mut strings = Vec::from_iter(suffixes.iter().map(|suffix| word.then(suffix)));
        if strings.is_empty() && (sightings.is_empty() || dwell > 0) {
            strings.push(word);
        }
        strings
    }

    /// The faults are those on the way into `state`.
    fn drop_shown(
        &mut self,
        goal: &Goal,
        faults: &mut Faults,
        state: StateId,
        sighting: &Sighting,
    ) {
        let Some(after) = self.machine.step(&sighting.before, &sighting.input).1 else { return };
        if after.state != state || faults.is_empty() {
            return;
        }
        for (fault, wrong) in self.faults(goal, &sighting.before, &sighting.input, &after) {
            if faults.contains_key(&fault)
                && self.separate(&after, &wrong, sighting.rest.runs()).is_some()
            {
                faults.remove(&fault);
            }
        }
    }

    /// The strings that tell whether an idle cycle in place of the last of `way` changes nothing.
    pub(super) fn idle_strings(&mut self, way: &Way) -> Vec<Word> {
        let before = self.search.before(way);
        let after = self.machine.step(before, &way.input).1;
        let mut word = self.search.word(way).truncated(way.cycles - 1);
        word.push(Stimulus::idle(way.input.clone()), 1);
        let suffixes = self.suffixes(before, Vec::from_iter(after), &way.input);
        suffixes.iter().map(|suffix| word.then(suffix)).collect()
    }

    /// The strings that tell whether the transition at the end of `way` is also taken on other data.
    pub(super) fn varied_strings(&mut self, goal: &Goal, way: &Way) -> Vec<Word> {
        let machine = self.machine;
        let Some((word, before, input)) = varied(self.search, goal, way, &mut self.random) else {
            return Vec::new();
        };
        let Some(after) = machine.step(&before, &input).1 else { return vec![word] };
        let others = machine.state(goal.state).edges.iter();
        let faults = others.filter_map(|edge| machine.after(&before, &input, edge)).collect();
        let suffixes = self.suffixes(&after, faults, &input);
        suffixes.iter().map(|suffix| word.then(suffix)).chain([word.clone()]).collect()
    }

    /// What a design might wrongly go to from `before` on `input`, in place of `right`.
    fn faults(
        &self,
        goal: &Goal,
        before: &Configuration,
        input: &Bits,
        right: &Configuration,
    ) -> Faults {
        let machine = self.machine;
        if let Some(rival) = goal.rival {
            let wrong = machine.after(before, input, &machine.state(goal.state).edges[rival]);
            return wrong.into_iter().filter(|wrong| wrong != right).enumerate().collect();
        }
        let mut faults = Vec::new();
        if !machine.waits(right.state).is_empty() {
            let counts = [0, before.count + 1, right.count + 1, right.count.saturating_sub(1)];
            faults.extend(counts.map(|count| Configuration { count, ..right.clone() }));
        }
        for (index, register) in machine.interface.datapath.registers.iter().enumerate() {
            let flipped = |bit: u32| &right.registers[index] ^ (Bits::from(1u8) << bit);
            for value in [before.registers[index].clone(), flipped(0), flipped(register.width - 1)]
            {
                let mut wrong = right.clone();
                wrong.registers[index] = value;
                faults.push(wrong);
            }
        }
        let others = [before.state].into_iter().chain(machine.ids().take(MAX_WRONG_STATES));
        faults.extend(others.map(|state| Configuration { state, count: 0, ..right.clone() }));
        faults.into_iter().enumerate().filter(|(_, wrong)| wrong != right).collect()
    }

    /// Few continuations, among which is one for each of the faults that any is found for.
    /// `last` is the input before them.
    pub(super) fn suffixes(
        &mut self,
        right: &Configuration,
        faults: Vec<Configuration>,
        last: &Bits,
    ) -> Vec<Word> {
        let mut suffixes: Vec<Word> = Vec::new();
        for wrong in faults.iter().filter(|wrong| *wrong != right) {
            if !suffixes.iter().any(|suffix| self.separate(right, wrong, suffix.runs()).is_some()) {
                suffixes.extend(self.continuation(right, wrong, last));
            }
        }
        suffixes
    }

    fn continuation(
        &mut self,
        right: &Configuration,
        wrong: &Configuration,
        last: &Bits,
    ) -> Option<Word> {
        // To keep the input as it is costs the fewest rows, and often continues another string.
        let held = self.separate(right, wrong, [(last.clone(), self.length)].into_iter());
        if held.is_some() || self.search.inputs.are_ignored() {
            return held;
        }
        // Short ones make a failure easy to follow, and cost little.
        for length in [2, self.length] {
            for input in self.constants.clone() {
                if let Some(found) = self.separate(right, wrong, [(input, length)].into_iter()) {
                    return Some(found);
                }
            }
            if self.work >= MAX_WORK {
                return None;
            }
        }
        for tail in self.tails[right.state.index()].clone() {
            let runs = tail.runs().chain([(Bits::ZERO, SPARE_CYCLES)]);
            if let Some(found) = self.separate(right, wrong, runs) {
                return Some(found);
            }
        }
        let inputs = &self.search.inputs;
        (0..RANDOM_TRIES).find_map(|_| {
            let mut random = self.random.fork();
            let runs = (0..self.length / 2)
                .map(|_| (inputs.any(&mut random), random.u64(1..=MAX_RANDOM_RUN)));
            self.separate(right, wrong, runs)
        })
    }

    /// The inputs up to the first cycle in which the two show different outputs, if there is one.
    fn separate(
        &mut self,
        right: &Configuration,
        wrong: &Configuration,
        runs: impl Iterator<Item = (Bits, u64)>,
    ) -> Option<Word> {
        let machine = self.machine;
        let weight = self.weight;
        let limit =
            self.work + (MIN_STEPS * weight).max(MAX_WORK.saturating_sub(self.work) / SHARES);
        let mut taken = Word::default();
        let mut pair = [right.clone(), wrong.clone()];
        for (input, mut cycles_left) in runs {
            while cycles_left > 0 {
                if self.work >= limit {
                    return None;
                }
                self.work += weight;
                let [right, wrong] = pair.each_ref().map(|at| Repetition::new(machine, at, &input));
                if right.shown.contradicts(&wrong.shown)
                    || machine.is_trap(&pair[0]) != machine.is_trap(&pair[1])
                {
                    taken.push(Stimulus::take(input), 1);
                    return Some(taken);
                }
                let cycles = cycles_left.min(right.repeats).min(wrong.repeats);
                taken.push(Stimulus::take(input.clone()), cycles);
                cycles_left -= cycles;
                pair = [right.after(&pair[0], cycles)?, wrong.after(&pair[1], cycles)?];
                if pair[0] == pair[1] {
                    return None;
                }
            }
        }
        None
    }
}
