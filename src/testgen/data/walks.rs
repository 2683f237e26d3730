//! A few words that show a reader what a controller with timers or registers does.
//!
//! The search of the tests finds them while the durations are short. They are then tidied, and their
//! waits are stretched to the real lengths.

use rustc_hash::FxHashSet;

use super::goals;
use super::search::Search;
use super::shorten::{Shortening, shortened};
use super::stretch::{path, stretched};
use crate::automata::StateId;
use crate::base::Rng;
use crate::logic::Bits;
use crate::machine::{Behaviour, Machine, Term};
use crate::ports::Ports;
use crate::testgen::random_bits;

/// More words than this, or longer ones, fill pages that nobody reads.
const MAX_WALKS: usize = 3;
const MAX_CYCLES: usize = 160;

/// A shorter word hardly shows a register at work.
const MIN_CYCLES: usize = 6;

/// Words that together take many of the transitions, each as inputs with the cycles that they last.
pub(crate) fn walks(machine: &Machine, ports: &Ports, seed: u64) -> Vec<Vec<(Bits, u64)>> {
    let mut random = Rng::with_seed(seed);
    if machine.inner_transitions().is_some() {
        return vec![through_a_system(machine, &mut random)];
    }
    let short = shortened(machine, ports, Shortening::DURATIONS);
    let mut goals = goals::of(&short, &FxHashSet::default());
    goals.retain(|goal| goal.is_transition);
    let search = Search::run(short.clone(), goals, MAX_CYCLES as u64, &mut random);
    let ways = search.ways.iter().flatten().map(|way| search.word(way).inputs());
    let ways = Vec::from_iter(ways.map(|way| {
        let taken = FxHashSet::from_iter(edges(&short, &way));
        (way, taken)
    }));
    // An edge that only stays where it is earns no word of its own.
    let is_eventful = |&(state, index): &(StateId, usize)| {
        let (own, edge) = (short.state(state), short.state(state).edges[index]);
        (edge.target, edge.output) != (Some(state), own.output)
    };
    let (mut walks, mut shown) = (Vec::new(), FxHashSet::default());
    while walks.len() < MAX_WALKS {
        let news =
            |taken: &FxHashSet<_>| taken.difference(&shown).filter(|e| is_eventful(e)).count();
        let best = ways.iter().min_by_key(|(way, taken)| (!news(taken), way.len()));
        let Some((way, taken)) = best.filter(|best| walks.is_empty() || news(&best.1) > 0) else {
            break;
        };
        shown.extend(taken);
        let mut way = way.to_vec();
        way.resize(way.len().max(MIN_CYCLES), way[way.len() - 1].clone());
        vary_data(&short, &mut way, &mut random);
        steady(&short, &mut way);
        walks.push(stretched(machine, &short, &way));
    }
    walks
}

/// The waits of a system run side by side, and cannot be stretched one by one. So this searches at
/// the real lengths, takes the way on which the most happens, and holds its last input for a while.
fn through_a_system(machine: &Machine, random: &mut Rng) -> Vec<(Bits, u64)> {
    const MAX_MOVES: usize = 24;
    let goals = goals::of(machine, &FxHashSet::default());
    let search = Search::run(machine.clone(), goals, u64::MAX >> 8, random);
    let ways = search.ways.iter().flatten().map(|way| (search.moves(way).len(), way));
    let best = ways.filter(|&(moves, _)| moves <= MAX_MOVES).max_by_key(|&(moves, _)| moves);
    let mut runs = best.map_or(Vec::new(), |(_, way)| search.word(way).runs().collect());
    let (input, cycles) = runs.pop().unwrap_or_default();
    runs.push((input, cycles + MIN_CYCLES as u64));
    runs
}

fn edges(machine: &Machine, way: &[Bits]) -> Vec<(StateId, usize)> {
    let steps = path(machine, way).into_iter().zip(way);
    steps.map(|(at, input)| (at.state, machine.choose_at(&at, input))).collect()
}

/// The search takes 0 wherever it can. This gives registers other values, on the same edges.
fn vary_data(machine: &Machine, way: &mut [Bits], random: &mut Rng) {
    /// Enough to meet a guard on a few of the input bits.
    const TRIES: usize = 16;
    let taken = edges(machine, way);
    for (cycle, &(state, index)) in taken.iter().enumerate() {
        let transfers = machine.transfers(machine.state(state).edges[index].output);
        if !transfers.iter().any(|entry| entry.1.term().is_some_and(Term::reads_input)) {
            continue;
        }
        let before = way[cycle].clone();
        let fits = (0..TRIES).any(|_| {
            way[cycle] = random_bits(random, machine.interface.input_width());
            edges(machine, way) == taken
        });
        if !fits {
            way[cycle] = before;
        }
    }
}

/// Where it changes nothing, a wait gets the input that ends it, and any other cycle gets 0.
fn steady(machine: &Machine, way: &mut [Bits]) {
    let path = path(machine, way);
    for (cycle, pair) in path.windows(2).enumerate().rev() {
        let is_wait = pair[1].count > pair[0].count;
        let later = way.get(cycle + 1).filter(|_| is_wait).cloned();
        let step = machine.step(&pair[0], &way[cycle]);
        let mut plainer = later.into_iter().chain([Bits::ZERO]);
        if let Some(input) = plainer.find(|input| machine.step(&pair[0], input) == step) {
            way[cycle] = input;
        }
    }
}
