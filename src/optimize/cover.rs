//! Two-level logic: a greedy sum of products for each goal, and what it would cost in LUTs.

use super::problem::{Problem, Wave};

/// A place among the problem's inputs, and the level that is wanted there.
pub(super) type Literal = (usize, bool);

pub(super) struct Cover {
    pub products: Vec<Vec<Literal>>,
    pub is_inverted: bool,
    literals: usize,
    /// The number of inputs that it reads.
    support: usize,
}

impl Cover {
    /// The cheaper of the covers of a goal and of its inverse. `work` counts the words looked at.
    pub(super) fn new(problem: &Problem, goal: &[Wave], work: &mut u64) -> Self {
        let plain = Self::plain(problem, goal, work);
        let inverse = Self::of_level(problem, goal, false, plain.literals, work);
        inverse.filter(|inverse| inverse.cost() < plain.cost()).unwrap_or(plain)
    }

    /// A cover of the rows where the goal is 1.
    pub(super) fn plain(problem: &Problem, goal: &[Wave], work: &mut u64) -> Self {
        Self::of_level(problem, goal, true, usize::MAX, work).expect("there is no limit")
    }

    /// An estimate in tenths of a LUT.
    pub(super) fn cost(&self) -> usize {
        let passes_through = self.literals == 1 && self.products[0][0].1 != self.is_inverted;
        match self.support {
            0 => 0,
            1 if passes_through => 0,
            1..=4 => 7 + self.support,
            support => 4 * support - 4 + (2 * self.literals).min(5 << (support - 3).min(16)),
        }
    }

    /// Covers the rows where the goal is at `level`, unless that takes more than `most_literals`.
    fn of_level(
        problem: &Problem,
        goal: &[Wave],
        level: bool,
        most_literals: usize,
        work: &mut u64,
    ) -> Option<Self> {
        let mut cover = Self { products: Vec::new(), is_inverted: !level, literals: 0, support: 0 };
        let mut is_read = vec![false; problem.inputs.len()];
        let mut uncovered: Vec<u64> = goal.iter().map(|wave| wave.at(level)).collect();
        let forbidden: Vec<u64> = goal.iter().map(|wave| wave.at(!level)).collect();
        let (mut inside, mut outside) = (Vec::new(), Vec::new());
        while let Some(word) = uncovered.iter().position(|&rows| rows != 0) {
            let row = uncovered[word] & uncovered[word].wrapping_neg();
            let known = problem
                .inputs
                .iter()
                .enumerate()
                .filter(|(_, (_, waves))| (waves[word].zero | waves[word].one) & row != 0);
            let mut offers: Vec<Literal> =
                known.map(|(input, (_, waves))| (input, waves[word].one & row != 0)).collect();
            let waves = |input: usize| &problem.inputs[input].1;
            let mut product = Vec::new();
            inside.clone_from(&uncovered);
            outside.clone_from(&forbidden);
            while outside.iter().any(|&rows| rows != 0) {
                *work += (offers.len() * (problem.words + 2)) as u64;
                let merit = |&(input, level): &Literal| {
                    let count = |rows: &[u64], level| -> u64 {
                        rows.iter()
                            .zip(waves(input))
                            .map(|(rows, wave)| u64::from((rows & wave.at(level)).count_ones()))
                            .sum()
                    };
                    count(&outside, !level)
                        * count(&inside, level)
                        * if is_read[input] { 3 } else { 2 }
                };
                let best = (0..offers.len())
                    .max_by_key(|&place| merit(&offers[place]))
                    .expect("rows that disagree differ in a known input");
                let (input, level) = offers.swap_remove(best);
                for ((inside, outside), wave) in
                    inside.iter_mut().zip(&mut outside).zip(waves(input))
                {
                    *inside &= wave.at(level);
                    *outside &= !wave.at(!level);
                }
                product.push((input, level));
            }
            // Later literals may have made earlier ones needless.
            for place in (0..product.len().saturating_sub(1)).rev() {
                let others = || product.iter().enumerate().filter(|&(other, _)| other != place);
                let admits = |word: usize| {
                    others().fold(forbidden[word], |rows, (_, &(input, level))| {
                        rows & !waves(input)[word].at(!level)
                    }) != 0
                };
                if !(0..problem.words).any(admits) {
                    product.remove(place);
                }
            }
            for (word, rows) in uncovered.iter_mut().enumerate() {
                *rows &= !product
                    .iter()
                    .fold(u64::MAX, |rows, &(input, level)| rows & waves(input)[word].at(level));
            }
            product.iter().for_each(|&(input, _)| is_read[input] = true);
            product.sort_unstable();
            cover.literals += product.len();
            cover.products.push(product);
            if cover.literals > most_literals {
                return None;
            }
        }
        cover.support = is_read.iter().filter(|&&is_read| is_read).count();
        Some(cover)
    }
}
