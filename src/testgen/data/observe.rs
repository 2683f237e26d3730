//! Fault propagation: inputs after which a wrong state, timer or register shows at the ports.
//!
//! For each likely fault, the machine is run from the right configuration and from the wrong one, side
//! by side, on continuations that are likely to matter, until its outputs differ.

use super::search::Search;
use crate::base::Rng;
use crate::logic::Bits;
use crate::machine::{Behaviour, Configuration, Machine, Stimulus};

/// The steps of all side-by-side runs together. They take about a second.
const MAX_WORK: usize = 500_000;

/// A continuation has so many cycles more than the longest way to a goal.
const SPARE_CYCLES: usize = 40;

/// Random continuations are tried last, and so many.
const RANDOM_TRIES: usize = 6;

/// A wrong transition is taken to lead to one of so many other states.
const MAX_WRONG_STATES: usize = 12;

/// A stopped timer is watched for a whole turn of its bits, if that is at most so long.
const MAX_DWELL: u64 = 130;

pub(super) struct Observer<'a> {
    machine: &'a Machine,
    search: &'a Search<'a>,
    random: Rng,
    /// For each state, how the ways to the goals go on from there.
    tails: Vec<Vec<&'a [Bits]>>,
    length: usize,
    work: usize,
}

impl<'a> Observer<'a> {
    pub(super) fn new(machine: &'a Machine, search: &'a Search<'a>, random: Rng) -> Self {
        let mut tails = vec![Vec::new(); machine.states.len()];
        for way in search.ways.iter().flatten() {
            let (mut at, mut before) = (Some(machine.start()), None);
            for (cycle, input) in way.iter().enumerate() {
                let Some(now) = at else { break };
                let own = &mut tails[now.state.index()];
                own.extend(
                    (before != Some(now.state) && !own.contains(&&way[cycle..]))
                        .then_some(&way[cycle..]),
                );
                (at, before) = (machine.step(&now, input).1, Some(now.state));
            }
        }
        // The longest goes furthest, and a run ends at the first difference anyway.
        tails.iter_mut().for_each(|tails| tails.sort_by_key(|tail| std::cmp::Reverse(tail.len())));
        let longest = search.ways.iter().flatten().map(Vec::len).max().unwrap_or(0);
        Self { machine, search, random, tails, length: longest + SPARE_CYCLES, work: 0 }
    }

    /// `way`, and `way` before each of the continuations that tell whether its last cycle went right.
    /// `with_idle` adds those that tell whether an idle cycle in its place changes nothing.
    pub(super) fn strings(&mut self, way: &[Bits], with_idle: bool) -> Vec<Vec<Stimulus>> {
        let machine = self.machine;
        let taken = |inputs: &[Bits]| Vec::from_iter(inputs.iter().cloned().map(Stimulus::take));
        let (last, lead) = way.split_last().expect("a way has the cycle of its goal");
        let before = lead
            .iter()
            .try_fold(machine.start(), |at, input| machine.step(&at, input).1)
            .expect("the search has been there");
        let mut strings = vec![taken(way)];
        let Some(after) = machine.step(&before, last).1 else { return strings };
        let turn = 1u64
            .checked_shl(machine.interface.datapath.timer_width())
            .filter(|&turn| turn <= MAX_DWELL);
        let dwell = turn
            .filter(|_| after == before && after.count > 0)
            .map_or(0, |turn| turn as usize - after.count as usize);
        let way = [way, &vec![last.clone(); dwell]].concat();
        for suffix in self.suffixes(&after, self.faults(&before, &after)) {
            strings.push(taken(&[&way[..], &suffix].concat()));
        }
        for suffix in self.suffixes(&before, Vec::from_iter(with_idle.then_some(after))) {
            strings
                .push([taken(lead), vec![Stimulus::idle(last.clone())], taken(&suffix)].concat());
        }
        strings
    }

    /// What a design might wrongly go to from `before`, in place of `right`.
    fn faults(&self, before: &Configuration, right: &Configuration) -> Vec<Configuration> {
        let (machine, mut faults) = (self.machine, Vec::new());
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
        faults
    }

    /// Few continuations, among which is one for each of the faults that any is found for.
    fn suffixes(&mut self, right: &Configuration, faults: Vec<Configuration>) -> Vec<Vec<Bits>> {
        let mut suffixes: Vec<Vec<Bits>> = Vec::new();
        for wrong in faults.iter().filter(|wrong| *wrong != right) {
            if !suffixes
                .iter()
                .any(|suffix| self.separate(right, wrong, suffix.iter().cloned()).is_some())
            {
                suffixes.extend(self.continuation(right, wrong));
            }
        }
        suffixes
    }

    fn continuation(&mut self, right: &Configuration, wrong: &Configuration) -> Option<Vec<Bits>> {
        let (search, length) = (self.search, self.length);
        // Short ones make a failure easy to follow, and cost little.
        for length in [2, length] {
            let mut constants =
                search.inputs.iter().map(|input| std::iter::repeat_n(input.clone(), length));
            if let Some(found) = constants.find_map(|inputs| self.separate(right, wrong, inputs)) {
                return Some(found);
            }
        }
        for tail in self.tails[right.state.index()].clone().into_iter().take(2 * RANDOM_TRIES) {
            let inputs = tail.iter().cloned().chain(std::iter::repeat_n(Bits::ZERO, SPARE_CYCLES));
            if let Some(found) = self.separate(right, wrong, inputs) {
                return Some(found);
            }
        }
        (0..RANDOM_TRIES).find_map(|_| {
            let (mut random, mut input) = (self.random.fork(), Bits::ZERO);
            let inputs = (0..length).map(|_| {
                if random.bool() {
                    input = search.any_input(&mut random);
                }
                input.clone()
            });
            self.separate(right, wrong, inputs)
        })
    }

    /// The inputs up to the first cycle in which the two show different outputs, if there is one.
    fn separate(
        &mut self,
        right: &Configuration,
        wrong: &Configuration,
        inputs: impl Iterator<Item = Bits>,
    ) -> Option<Vec<Bits>> {
        let (machine, mut taken) = (self.machine, Vec::new());
        let mut pair = [right.clone(), wrong.clone()];
        for input in inputs.take(MAX_WORK.saturating_sub(self.work)) {
            self.work += 1;
            let [(shown, right), (other, wrong)] =
                pair.each_ref().map(|at| machine.step(at, &input));
            taken.push(input);
            if shown.contradicts(&other) || machine.is_trap(&pair[0]) != machine.is_trap(&pair[1]) {
                return Some(taken);
            }
            pair = Some([right?, wrong?]).filter(|[right, wrong]| right != wrong)?;
        }
        None
    }
}
