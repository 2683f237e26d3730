//! State assignment by simulated annealing: first on the attraction between states, as MUSTANG and
//! JEDI do, and then on the size of the two-level logic.
//!
//! The first cost is quick and rough. The second is slow, and much nearer to the number of LUTs.

use super::cover::Cover;
use super::problem::Table;
use super::resubstitute::exponential;
use crate::base::Rng;
use crate::logic::Bits;

/// The first temperature of the polish, in tenths of a LUT.
/// A trade that costs a whole LUT is then taken about one time in twelve.
const START_TEMPERATURE: f64 = 4.0;

/// Distinct codes of one width.
#[derive(Clone)]
pub(super) struct Assignment {
    pub width: usize,
    /// The code of each state, followed by the codes that are free.
    pub codes: Vec<u32>,
}

impl Assignment {
    /// Anneals on what states have in common, which is quick and rough, and then for about `work`
    /// steps on the size of the two-level logic.
    pub(super) fn search(table: &Table, width: usize, work: u64, random: &mut Rng) -> Self {
        let mut assignment = Self { width, codes: (0..1 << width).collect() };
        random.shuffle(&mut assignment.codes);
        assignment.attract(&affinities(table, random), work / 4, random);
        assignment.polish(table, work - work / 4, random);
        assignment
    }

    /// A state, and another state or a free code to trade with it.
    fn any_trade(&self, states: usize, random: &mut Rng) -> (usize, usize) {
        (random.usize(..states), random.usize(..self.codes.len()))
    }

    /// Brings the codes of states with much in common close together.
    fn attract(&mut self, affinities: &[Vec<i64>], work: u64, random: &mut Rng) {
        let states = affinities.len();
        let steps = (work / (8 * states as u64 + 20)).min(20 * (states * self.codes.len()) as u64);
        let hottest = affinities.iter().flatten().sum::<i64>() as f64 / (states * 8) as f64;
        for step in 0..steps {
            let (a, b) = self.any_trade(states, random);
            let rise_for = |other: usize| {
                let distance =
                    |to: usize| i64::from((self.codes[other] ^ self.codes[to]).count_ones());
                (affinities[a][other] - affinities.get(b).map_or(0, |row| row[other]))
                    * (distance(b) - distance(a))
            };
            let rise: i64 =
                (0..states).filter(|&other| other != a && other != b).map(rise_for).sum();
            if rise as f64 <= hottest * (1.0 - step as f64 / steps as f64) * exponential(random) {
                self.codes.swap(a, b);
            }
        }
    }

    fn polish(&mut self, table: &Table, work: u64, random: &mut Rng) {
        let mut spent = 0;
        // A trade that has already cost too much is not followed to the end.
        let estimate = |assignment: &Self, limit: f64, spent: &mut u64| {
            let problem = table
                .encoded(assignment.width, |state, bit| assignment.codes[state] >> bit & 1 == 1);
            *spent += (problem.words * table.states() * assignment.width
                + 200 * problem.goals.len()) as u64;
            let mut words = 0;
            let cost = problem.goals.iter().try_fold(0, |cost, goal| {
                Some(cost + Cover::new(&problem, goal, &mut words).cost())
                    .filter(|&cost| cost as f64 <= limit)
            });
            *spent += 8 * words;
            cost
        };
        let mut cost = estimate(self, f64::INFINITY, &mut spent).unwrap_or(0);
        let mut best = (cost, self.clone());
        while spent < work && cost > 0 {
            let (a, b) = self.any_trade(table.states(), random);
            self.codes.swap(a, b);
            let limit = cost as f64
                + START_TEMPERATURE * (1.0 - spent as f64 / work as f64) * exponential(random);
            match estimate(self, limit, &mut spent) {
                Some(new) => cost = new,
                None => self.codes.swap(a, b),
            }
            if cost < best.0 {
                best = (cost, self.clone());
            }
        }
        *self = best.1;
    }

    pub(super) fn bits(&self, states: usize) -> Vec<Bits> {
        self.codes[..states].iter().map(|&code| code.into()).collect()
    }
}

/// For each pair of states, how much logic they could share if their codes were close. The reasons
/// are weighted at random, so that each search leans another way.
fn affinities(table: &Table, random: &mut Rng) -> Vec<Vec<i64>> {
    let states = table.states();
    let [same_target, same_source, same_output] = [0; 3].map(|_| random.i64(0..8));
    let mut affinities = vec![vec![0; states]; states];
    let mut add = |a: usize, b: usize, weight: i64| {
        affinities[a][b] += weight;
        affinities[b][a] += weight;
    };
    let mut targets = vec![Vec::new(); states];
    let mut outputs = vec![Bits::ZERO; states];
    for row in &table.rows {
        targets[row.state.index()].extend(row.next.map(|next| next.index()));
        outputs[row.state.index()] |= &row.outputs.value;
    }
    for targets in &mut targets {
        targets.sort_unstable();
        targets.dedup();
    }
    for (a, own) in targets.iter().enumerate() {
        for (index, &first) in own.iter().enumerate() {
            own[..index].iter().for_each(|&second| add(first, second, 2 * same_source));
        }
        for (b, others) in targets[..a].iter().enumerate() {
            let shared =
                own.iter().filter(|target| others.binary_search(target).is_ok()).count() as i64;
            add(
                a,
                b,
                2 * same_target * shared
                    + same_output * (&outputs[a] & &outputs[b]).count_ones() as i64,
            );
        }
    }
    affinities
}
