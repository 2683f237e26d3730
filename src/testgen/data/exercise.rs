//! A long run on random data, for what a search of the control cannot see: the entries of arrays and
//! ROMs, the bits that an index selects, and the registers that a reset leaves alone.
//!
//! It writes the entries and then reads them back, and prefers an input that gets to a new one. For a
//! while at a time some one-bit inputs stay as they are (swarm testing), which fills and drains a queue.

use std::collections::BTreeMap;

use super::accesses::Memories;
use super::observe::Observer;
use super::search::Search;
use super::word::Word;
use crate::base::Rng;
use crate::logic::{Bits, ones};
use crate::machine::{
    Behaviour, Configuration, Datapath, Machine, Repetition, Stimulus, Term, Transfer,
};
use crate::options::Reset;
use crate::testgen::{Subject, random_bits};

/// The moves of the pass that writes, and of the one that reads. Each is a row of the table.
const MIN_MOVES: usize = 100;
const MAX_MOVES: usize = 3000;

/// A pass ends after so many moves that get to no new entry, and the steady inputs change after so many.
const MAX_IDLE_MOVES: usize = 300;
const MOVES_OF_A_SWARM: usize = 24;

/// The inputs that are tried for one move.
const CANDIDATES: usize = 8;

/// So many resets come at random moments, and so many transitions that load get one of their own.
const RESETS: usize = 6;
const MAX_LOADS: usize = 16;

/// Whether a machine has anything that the run is for.
pub(super) fn is_needed(datapath: &Datapath) -> bool {
    let is_indexed = |term: &Term| matches!(term, Term::Extract { .. } | Term::Insert { .. });
    datapath.keeps_registers() || datapath.terms().flat_map(Term::subterms).any(is_indexed)
}

pub(super) struct Exercise<'a> {
    machine: &'a Machine,
    search: &'a Search,
    has_reset: bool,
    has_valid: bool,
    max_cycles: u64,
    random: Rng,
    start: Configuration,
    at: Configuration,
    last: Bits,
    /// The inputs that stay as they are for now, and their values.
    steady: [Bits; 2],
    /// It has resets among its cycles.
    pub word: Word,
    pub memories: Memories,
}

impl<'a> Exercise<'a> {
    /// The run from `at`, of about `max_cycles` at most.
    pub(super) fn run(
        subject: Subject<'_>,
        search: &'a Search,
        at: Configuration,
        max_cycles: u64,
        random: Rng,
    ) -> Self {
        let (machine, datapath) = (&search.machine, &search.machine.interface.datapath);
        let mut exercise = Self {
            machine,
            search,
            has_reset: subject.reset != Reset::None,
            has_valid: subject.has_valid(),
            max_cycles,
            random,
            start: machine.start(),
            at,
            last: Bits::ZERO,
            steady: [Bits::ZERO, Bits::ZERO],
            word: Word::default(),
            memories: Memories::of(datapath),
        };
        let mut observer = Observer::new(search, exercise.random.fork());
        exercise.pass();
        let mut arrays = datapath.registers.iter().filter(|register| register.depth.is_some());
        if arrays.all(|array| array.is_kept) {
            // The reads that follow then show what these resets did to any entry.
            exercise.memories.begin_reading();
            exercise.try_resets(&mut observer);
        }
        exercise.memories.begin_reading();
        exercise.pass();
        exercise.try_resets(&mut observer);
        exercise
    }

    fn pass(&mut self) {
        let mut idle_moves = 0;
        for moves in 0..MAX_MOVES {
            // The moves after the last read bring its value to the ports.
            let patience = if self.memories.are_done() { MOVES_OF_A_SWARM } else { MAX_IDLE_MOVES };
            if moves >= MIN_MOVES && idle_moves >= patience || self.room() == 0 {
                return;
            }
            idle_moves = if self.advance() { 0 } else { idle_moves + 1 };
            if idle_moves % MOVES_OF_A_SWARM == MOVES_OF_A_SWARM - 1 {
                self.change_swarm();
            }
        }
    }

    fn change_swarm(&mut self) {
        self.steady = [Bits::ZERO, Bits::ZERO];
        for signal in self.machine.interface.inputs.iter().filter(|signal| signal.width == 1) {
            let choice = self.random.u8(..8);
            self.steady[0].set_bit(signal.low.into(), choice < 3);
            self.steady[1].set_bit(signal.low.into(), choice == 0);
        }
    }

    /// Random data: half of the time only as far as a transition that the search knows allows.
    fn candidate(&mut self) -> Bits {
        let Self { machine, at, random, .. } = self;
        let known = self.search.inputs.after(machine, at, &self.last);
        // Each transition is as likely as any other, however few values take it.
        let mut by_edge = BTreeMap::<_, Vec<_>>::new();
        for input in known {
            by_edge.entry(machine.choose_at(at, &input)).or_default().push(input);
        }
        let values = random.choice(by_edge.into_values()).unwrap_or_default();
        let mut input = random.choice(values).unwrap_or_default();
        let edge = random.bool().then(|| machine.choose_at(at, &input));
        let index = self.memories.index(random).map(Bits::from);
        for signal in &machine.interface.inputs {
            let fits = |index: &Bits| signal.width > 1 && index.bits() <= signal.width.into();
            let value = index.clone().filter(|index| fits(index) && random.bool());
            let value = value.unwrap_or_else(|| random_bits(random, signal.width));
            let changed =
                overlaid(&input, &(ones(signal.width) << signal.low), &(value << signal.low));
            if edge.is_none_or(|edge| machine.choose_at(at, &changed) == edge) {
                input = changed;
            }
        }
        overlaid(&input, &self.steady[0], &self.steady[1])
    }

    /// Makes one move, and returns whether it got to a new entry.
    fn advance(&mut self) -> bool {
        let machine = self.machine;
        let mut chosen = None;
        for _ in 0..CANDIDATES {
            let input = self.candidate();
            let edge = &machine.state(self.at.state).edges[machine.choose_at(&self.at, &input)];
            if edge.target.is_some_and(|target| !machine.state(target).trap) {
                let accesses = self.memories.accesses(machine, &self.at, &input);
                let is_new = accesses.iter().any(|access| self.memories.is_wanted(access));
                chosen = Some((input, is_new));
                if is_new || self.memories.are_done() {
                    break;
                }
            }
        }
        let Some((input, is_new)) = chosen else { return false };
        if self.has_valid && self.random.u8(..8) == 0 {
            let ignored = self.candidate();
            self.word.push(Stimulus::idle(ignored), 1);
        }
        let wait = Repetition::new(machine, &self.at, &input).cycles_to_skip();
        let is_affordable = wait <= self.room() / 8;
        self.take(input, if is_affordable && !is_new { wait } else { 1 });
        is_new
    }

    /// It stops before a don't-care transition.
    fn take(&mut self, input: Bits, mut cycles_left: u64) {
        while cycles_left > 0 {
            let step = Repetition::new(self.machine, &self.at, &input);
            let cycles = step.repeats.min(cycles_left);
            let Some(next) = step.after(&self.at, cycles) else { break };
            for access in self.memories.accesses(self.machine, &self.at, &input) {
                self.memories.record(access);
            }
            self.word.push(Stimulus::take(input.clone()), cycles);
            self.at = next;
            cycles_left -= cycles;
        }
        self.last = input;
    }

    /// Resets at random moments, and on each transition that loads a kept register.
    fn try_resets(&mut self, observer: &mut Observer<'_>) {
        let Search { machine, goals, ways, .. } = self.search;
        let datapath = &machine.interface.datapath;
        if !self.has_reset || !datapath.keeps_registers() && datapath.array_bits() == 0 {
            return;
        }
        self.steady = [Bits::ZERO, Bits::ZERO];
        for _ in 0..RESETS {
            for _ in 0..self.random.usize(1..MOVES_OF_A_SWARM) {
                self.advance();
            }
            self.reset_and_observe(observer);
        }
        let is_kept_load = |(_, transfer): (usize, &Transfer)| matches!(transfer, Transfer::Load(register, _) if datapath.registers[*register].is_kept);
        let loading = goals.iter().zip(ways).filter(|(goal, _)| {
            let edge = &machine.state(goal.state).edges[goal.edges.start];
            goal.is_transition && machine.transfers(edge.output).into_iter().any(is_kept_load)
        });
        for way in loading.filter_map(|(_, way)| way.as_ref()).take(MAX_LOADS) {
            if way.cycles < self.room() {
                self.reset(Bits::ZERO);
                self.follow(&self.search.word(way).truncated(way.cycles - 1));
                self.last = way.input.clone();
                self.reset_and_observe(observer);
            }
        }
        for _ in 0..MOVES_OF_A_SWARM {
            self.advance();
        }
    }

    /// A reset, if possible with an input that would change a kept register. The inputs after it
    /// show whether it held back that load, or else whether it set the right registers.
    fn reset_and_observe(&mut self, observer: &mut Observer<'_>) {
        let machine = self.machine;
        let right = machine.reset(&self.at, &self.start);
        let mut inputs = Vec::from_iter((0..CANDIDATES).map(|_| self.candidate()));
        inputs.extend(self.search.inputs.after(machine, &self.at, &self.last));
        let load = inputs.iter().find_map(|input| {
            let loaded = machine.reset(&machine.step(&self.at, input).1?, &self.start);
            (loaded != right).then_some((input.clone(), loaded))
        });
        let (input, loaded) = load.unzip();
        let input = input.unwrap_or(inputs.swap_remove(0));
        let mut faults = Vec::new();
        for (index, register) in machine.interface.datapath.registers.iter().enumerate() {
            let source = if register.is_kept { &self.start } else { &self.at };
            let mut wrong = right.clone();
            wrong.registers[index].clone_from(&source.registers[index]);
            faults.push(wrong);
        }
        let mut suffixes = observer.suffixes(&right, Vec::from_iter(loaded), &input);
        if suffixes.is_empty() {
            suffixes = observer.suffixes(&right, faults, &input);
        }
        self.reset(input);
        let suffix = self.random.choice(suffixes).unwrap_or_default();
        self.follow(&suffix.truncated(self.room()));
    }

    fn reset(&mut self, input: Bits) {
        self.word.push(Stimulus { reset: true, ..Stimulus::take(input) }, 1);
        self.memories.reset();
        self.at = self.machine.reset(&self.at, &self.start);
    }

    fn follow(&mut self, word: &Word) {
        word.runs().for_each(|(input, cycles)| self.take(input, cycles));
    }

    /// The cycles that are left.
    fn room(&self) -> u64 {
        self.max_cycles.saturating_sub(self.word.cycles())
    }
}

/// `under`, with the bits of `over` where `mask` is 1.
fn overlaid(under: &Bits, mask: &Bits, over: &Bits) -> Bits {
    under ^ ((under ^ over) & mask)
}
