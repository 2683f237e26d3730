//! Successive halving among ways to encode a machine: all get a little work, and the better half
//! gets more.
//!
//! What a state assignment is worth shows only once its logic is optimized, and that is too slow to
//! do in full for each.

use super::codes::Assignment;
use super::network::Network;
use super::problem::{Problem, Table};
use super::resubstitute::improve;
use crate::base::{Rng, on_all_cores};
use crate::circuit::{Codes, Netlist};
use crate::logic::width_for;

/// The work of a whole race, in steps of about a nanosecond. It is counted and not timed, so that
/// the result is the same on every machine.
const MAX_WORK: u64 = 4_000_000_000;

/// The work that is worth spending on each gate of the plain two-level logic.
/// It lets small machines finish at once.
const WORK_FOR_A_GATE: u64 = 20_000_000;

/// The temperature at the start of the first round and of the last, in hundredths of a LUT. At first
/// an extra literal is usually taken, and a LUT now and then. It falls on from round to round.
const TEMPERATURES: [f64; 2] = [30.0, 18.0];

/// The last entrant races a copy of itself this many times.
const FINALS: u64 = 2;

/// One-hot is not tried beyond this many states.
/// Its signatures grow with the square of the states.
const MAX_ONE_HOT: usize = 512;

/// How an entrant gets its codes.
#[derive(Clone)]
enum Plan {
    Given(Codes),
    /// With this many bits more than the fewest.
    Searched(usize),
}

#[derive(Clone)]
pub(super) struct Entrant {
    /// The index of its table.
    pub table: usize,
    pub codes: Codes,
    problem: Problem,
    network: Network,
}

impl Entrant {
    pub(super) fn netlist(&self) -> Netlist {
        self.network.netlist(&self.problem)
    }
}

/// The best logic for any of `tables`. `given` has codes for each, unless they are to be searched for.
pub(super) fn run(tables: &[Table], given: Option<Vec<Codes>>, random: &mut Rng) -> Entrant {
    let first = &tables[0];
    let gates = Network::from_covers(&first.in_binary(), &mut 0).gates().len() as u64;
    let total = (gates * WORK_FOR_A_GATE).min(MAX_WORK);
    // An entrant shows its worth only after some moves for each gate.
    let first_round = gates * (gates + 60) * (first.rows.len() as u64 + 500) * 4;
    let count = (total / 4 / first_round).clamp(3, 48) as usize;
    let plans: Vec<(usize, Plan)> = match given {
        Some(given) => (0..count.min(4).max(tables.len()))
            .map(|index| (index % tables.len(), Plan::Given(given[index % tables.len()].clone())))
            .collect(),
        None => {
            let one_hot = [0, tables.len() - 1]
                .into_iter()
                .take(tables.len())
                .filter(|&index| tables[index].states() <= MAX_ONE_HOT);
            let searched = (0..count - 1)
                .map(|index| (index % tables.len(), Plan::Searched([0, 1, 0, 0, 2][index % 5])));
            one_hot.map(|index| (index, Plan::Given(Codes::OneHot))).chain(searched).collect()
        }
    };
    let seeded: Vec<_> = plans.into_iter().map(|plan| (plan, random.u64(..))).collect();
    let for_codes = total / 8 / seeded.len() as u64;
    let mut field = on_all_cores(&seeded, |&((index, ref plan), seed)| {
        let table = &tables[index];
        let codes = match plan {
            Plan::Given(codes) => codes.clone(),
            Plan::Searched(extra) => {
                let width = width_for(table.states() as u64 - 1) as usize + extra;
                let found = Assignment::search(table, width, for_codes, &mut Rng::with_seed(seed));
                Codes::Encoded {
                    name: "an optimized",
                    width: width as u32,
                    codes: found.bits(table.states()),
                }
            }
        };
        let problem = table.with_codes(&codes);
        Entrant { table: index, codes, network: Network::from_covers(&problem, &mut 0), problem }
    });
    let rounds = u64::from(field.len().next_power_of_two().ilog2()) + FINALS;
    let for_round = (total - for_codes * seeded.len() as u64) / rounds;
    let temperature = |round: u64| {
        let [first, last] = TEMPERATURES;
        if round < rounds {
            first + (last - first) * round as f64 / (rounds - 1) as f64
        } else {
            0.0
        }
    };
    for round in 0..rounds {
        field.extend((field.len() == 1).then(|| field[0].clone()));
        let seeded: Vec<(&Entrant, u64)> =
            field.iter().map(|entrant| (entrant, random.u64(..))).collect();
        let (work, cooling) = (for_round / field.len() as u64, [round, round + 1].map(temperature));
        let networks = on_all_cores(&seeded, |&(entrant, seed)| {
            improve(&entrant.problem, &entrant.network, work, cooling, &mut Rng::with_seed(seed))
        });
        field.iter_mut().zip(networks).for_each(|(entrant, network)| entrant.network = network);
        field.sort_by_cached_key(|entrant| entrant.network.score());
        field.truncate(field.len().div_ceil(2));
    }
    let winner = field.swap_remove(0);
    assert!(winner.network.solves(&winner.problem), "every move keeps the network right");
    winner
}
