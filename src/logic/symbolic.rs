//! Reachability with sets of states as BDDs, which jumps over waits.
//!
//! In a step of a wait, some counters go up or down by one and no other latch changes. Iterative
//! squaring makes of that relation those for 2, 4, 8 and more such steps with the same inputs. So a
//! wait of a billion cycles takes thirty images, and nothing is approximated: the search proves
//! what depends on the exact length of a wait, and each failure is a real run.

use super::{BddId, BddStore, Bits, Gates, Pin, Sequential, from_bits, ones};
use crate::base::{Error, Result};

/// How the bits of a circuit belong together.
#[derive(Clone, Default)]
pub(crate) struct Words {
    /// Each input and each latch once, in the order in which diagrams should test them. Bits of the
    /// same weight must be neighbours if their words count together or are compared.
    pub order: Vec<Pin>,
    /// The latches of each word that may count, the lowest first, each with whether it holds the
    /// inverse of its bit.
    pub counters: Vec<Vec<(u32, bool)>>,
}

/// Several cycles of a run that have the same inputs.
#[derive(Clone)]
pub(crate) struct Wait {
    /// The entry of the run that stands for them.
    pub at: usize,
    pub cycles: u64,
    /// The latches when it is over.
    pub latches: Bits,
}

pub(crate) enum Explored {
    Safe,
    /// The inputs of each step of a run that fails.
    Failure(Vec<Bits>, Vec<Wait>),
    Unfinished,
}

/// Each latch has three variables. The middle one is for the state between two halves of a wait.
#[derive(Clone, Copy)]
enum Time {
    Now,
    Between,
    Next,
}

/// A set of steps.
#[derive(Clone, Copy)]
struct Relation {
    with_inputs: BddId,
    without_inputs: BddId,
    /// For a wait, its cycles.
    wait: Option<u64>,
}

/// States that were first reached together, and how.
struct Ring {
    states: BddId,
    sources: BddId,
    relation: Relation,
}

struct Search<'a> {
    circuit: &'a Sequential,
    words: &'a Words,
    may_go_on: &'a dyn Fn(u64) -> bool,
    bdds: BddStore,
    work: u64,
    rings: Vec<Ring>,
    reached: BddId,
    /// The relations for waits of 1, 2, 4 and more cycles, as far as they have been needed.
    waits: Vec<Relation>,
}

/// `may_go_on` is asked with the work so far, in steps of a few nanoseconds.
pub(crate) fn explore(
    circuit: &Sequential,
    words: &Words,
    may_go_on: &dyn Fn(u64) -> bool,
) -> Explored {
    // The store makes a diagram for each variable, and each of those has a few nodes.
    const MAX_VARIABLES: usize = 6000;
    let variables = |pin: &Pin| match *pin {
        Pin::Input(input) => input..input + 1,
        Pin::Latch(latch) => circuit.inputs + 3 * latch..circuit.inputs + 3 * latch + 3,
    };
    let order = Vec::from_iter(words.order.iter().flat_map(variables));
    if order.len() > MAX_VARIABLES {
        return Explored::Unfinished;
    }
    let (bdds, reached) = (BddStore::new(order), BddId::FALSE);
    let (rings, waits) = (Vec::new(), Vec::new());
    let mut search = Search { circuit, words, may_go_on, bdds, work: 0, rings, reached, waits };
    // An error says that the diagrams have grown too large, or have taken too long.
    search.run().unwrap_or(Explored::Unfinished)
}

impl Search<'_> {
    fn variable(&self, latch: u32, time: Time) -> u32 {
        self.circuit.inputs + 3 * latch + time as u32
    }

    fn all_at(&self, time: Time) -> Vec<u32> {
        (0..self.circuit.latches.len() as u32).map(|latch| self.variable(latch, time)).collect()
    }

    fn word(&mut self, latches: &[(u32, bool)], time: Time) -> Result<Vec<BddId>> {
        let bit = |&(latch, is_inverted): &(u32, bool)| {
            self.bdds.of_product([(self.variable(latch, time), !is_inverted)])
        };
        latches.iter().map(bit).collect()
    }

    fn moved(&mut self, set: BddId, from: Time, to: Time) -> BddId {
        let pairs = Vec::from_iter(self.all_at(from).into_iter().zip(self.all_at(to)));
        self.bdds.renamed(set, &pairs)
    }

    fn keep_to_budget(&mut self) -> Result<()> {
        const WORK_BETWEEN_LOOKS: u64 = 200_000_000;
        self.work += self.bdds.take_work();
        self.bdds.limit_work(Some(WORK_BETWEEN_LOOKS));
        if (self.may_go_on)(self.work) {
            Ok(())
        } else {
            Err(Error::limit("the search is interrupted"))
        }
    }

    fn run(&mut self) -> Result<Explored> {
        self.keep_to_budget()?;
        let (circuit, bits) = (self.circuit, self.bdds.bits());
        let roots = [&circuit.latches[..], &[circuit.bad]].concat();
        let mut functions = circuit.aig.rebuild(&mut self.bdds, &roots, |pin| match pin {
            Pin::Input(input) => bits[input as usize],
            Pin::Latch(latch) => bits[(circuit.inputs + 3 * latch) as usize],
        })?;
        let bad = functions.pop().expect("it is the last root");
        let mut steps = BddId::TRUE;
        for pin in self.words.order.iter().rev() {
            let &Pin::Latch(latch) = pin else { continue };
            let next = bits[self.variable(latch, Time::Next) as usize];
            let differs = self.bdds.xor(next, functions[latch as usize])?;
            steps = self.bdds.minus(steps, differs)?;
            self.keep_to_budget()?;
        }
        let step = self.relation(steps, None);
        let first_wait = self.counting(steps)?;
        self.waits = vec![self.relation(first_wait, Some(1))];

        let mut frontier = self.state(&Bits::ZERO, Time::Now)?;
        self.reached = frontier;
        let mut newest = frontier;
        let mut power = 0;
        loop {
            let failing = self.bdds.and(newest, bad)?;
            if !failing.is_empty() {
                return self.run_to(failing);
            }
            // After the waits of 1 to 2^k cycles, the frontier has all within 2^(k+1) - 1 cycles.
            let wait = self.wait(power)?;
            newest = self.advance(frontier, wait)?;
            if newest.is_empty() {
                (frontier, power) = (self.advance(frontier, step)?, 0);
                newest = frontier;
            } else {
                (frontier, power) = (self.bdds.or(frontier, newest)?, power + 1);
            }
            if frontier.is_empty() {
                return Ok(Explored::Safe);
            }
        }
    }

    fn relation(&mut self, with_inputs: BddId, wait: Option<u64>) -> Relation {
        let without_inputs = self.bdds.exists(with_inputs, &Vec::from_iter(0..self.circuit.inputs));
        Relation { with_inputs, without_inputs, wait }
    }

    /// Those of `steps` that are steps of a wait.
    fn counting(&mut self, mut steps: BddId) -> Result<BddId> {
        let counters = &self.words.counters;
        let mut is_unchanged = BddId::TRUE;
        let others = (0..self.circuit.latches.len() as u32)
            .filter(|latch| counters.iter().flatten().all(|(own, _)| own != latch));
        for latch in others {
            let keeps = self.changes_by(&[(latch, false)], &Bits::ZERO)?;
            steps = self.bdds.and(steps, keeps)?;
        }
        for word in counters {
            let changes = [Bits::ZERO, ones(1), ones(word.len() as u32)];
            let changes = changes.iter().map(|change| self.changes_by(word, change));
            let changes = changes.collect::<Result<Vec<_>>>()?;
            let counts = self.bdds.union(&changes)?;
            steps = self.bdds.and(steps, counts)?;
            is_unchanged = self.bdds.and(is_unchanged, changes[0])?;
            self.keep_to_budget()?;
        }
        self.bdds.minus(steps, is_unchanged)
    }

    fn changes_by(&mut self, word: &[(u32, bool)], change: &Bits) -> Result<BddId> {
        let (now, next) = (self.word(word, Time::Now)?, self.word(word, Time::Next)?);
        let sum = self.bdds.add(&now, &BddStore::number(change, word.len() as u32), false)?;
        self.bdds.compare(&sum, &next, std::cmp::Ordering::is_eq)
    }

    /// The relation for 2^`power` cycles of a wait.
    fn wait(&mut self, power: usize) -> Result<Relation> {
        if power == self.waits.len() {
            let Relation { with_inputs: half, wait, .. } = self.waits[power - 1];
            let cycles = wait.and_then(|cycles| cycles.checked_mul(2));
            let first = self.moved(half, Time::Next, Time::Between);
            let second = self.moved(half, Time::Now, Time::Between);
            let both =
                self.bdds.and(first, if cycles.is_some() { second } else { BddId::FALSE })?;
            let whole = self.bdds.exists(both, &self.all_at(Time::Between));
            let relation = self.relation(whole, cycles);
            self.waits.push(relation);
        }
        Ok(self.waits[power])
    }

    /// The new states that `relation` leads to from `sources`.
    fn advance(&mut self, sources: BddId, relation: Relation) -> Result<BddId> {
        self.keep_to_budget()?;
        let steps = self.bdds.and(sources, relation.without_inputs)?;
        let targets = self.bdds.exists(steps, &self.all_at(Time::Now));
        let targets = self.moved(targets, Time::Next, Time::Now);
        let states = self.bdds.minus(targets, self.reached)?;
        if !states.is_empty() {
            self.reached = self.bdds.or(self.reached, states)?;
            self.rings.push(Ring { states, sources, relation });
        }
        Ok(states)
    }

    fn state(&mut self, latches: &Bits, time: Time) -> Result<BddId> {
        let literals = self.words.order.iter().rev().filter_map(|pin| match *pin {
            Pin::Latch(latch) => Some((self.variable(latch, time), latches.bit(latch.into()))),
            Pin::Input(_) => None,
        });
        self.bdds.of_product(Vec::from_iter(literals))
    }

    fn latches_in(&self, point: &Bits) -> Bits {
        from_bits(self.all_at(Time::Now).into_iter().map(|variable| point.bit(variable.into())))
    }

    /// A run to one of the `failing` states and inputs, found backwards through the rings.
    fn run_to(&mut self, failing: BddId) -> Result<Explored> {
        self.bdds.limit_work(None);
        let inputs = ones(self.circuit.inputs);
        let mut point = self.bdds.pick(failing, &Bits::ZERO);
        // Each step has its inputs, and for a wait the cycles and the latches after it.
        let mut steps: Vec<(Bits, Option<(u64, Bits)>)> = vec![(&point & &inputs, None)];
        for Ring { states, sources, relation } in std::mem::take(&mut self.rings).into_iter().rev()
        {
            if !self.bdds.contains(states, &point) {
                continue;
            }
            let latches = self.latches_in(&point);
            let target = self.state(&latches, Time::Next)?;
            let arriving = self.bdds.and(relation.with_inputs, target)?;
            let arriving = self.bdds.and(arriving, sources)?;
            point = self.bdds.pick(arriving, &Bits::ZERO);
            let own = &point & &inputs;
            match (steps.last_mut(), relation.wait) {
                (Some((later, Some((cycles, _)))), Some(more)) if *later == own => {
                    *cycles = cycles.saturating_add(more);
                }
                (_, wait) => steps.push((own, wait.map(|cycles| (cycles, latches)))),
            }
        }
        let (run, waits): (Vec<_>, Vec<_>) = steps.into_iter().rev().unzip();
        let waits = waits
            .into_iter()
            .enumerate()
            .filter_map(|(at, wait)| wait.map(|(cycles, latches)| Wait { at, cycles, latches }));
        Ok(Explored::Failure(run, waits.collect()))
    }
}
