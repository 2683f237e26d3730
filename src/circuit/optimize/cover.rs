//! Two-level minimization by sequential covering: each product grows from an uncovered row, by the
//! literal that excludes most of the off-set.
//!
//! It is not exact, but is quick enough to be the cost function of state assignment.

use super::problem::{Problem, TernaryWord};
use crate::logic::Sop;

/// An index among the problem's inputs, and the level that is wanted there.
type Literal = (usize, bool);

pub(super) struct Cover {
    /// Over the indices of the problem's inputs.
    pub sop: Sop<usize>,
    literals: usize,
    /// The number of inputs that it reads.
    support: usize,
}

impl Cover {
    /// The cheaper of the covers of a goal and of its inverse. `work` counts the words looked at.
    pub(super) fn new(problem: &Problem, goal: &[TernaryWord], work: &mut u64) -> Self {
        let plain = Self::plain(problem, goal, work);
        let inverse = Self::of_level(problem, goal, false, plain.literals, work);
        inverse.filter(|inverse| inverse.cost() < plain.cost()).unwrap_or(plain)
    }

    /// A cover of the rows where the goal is 1.
    fn plain(problem: &Problem, goal: &[TernaryWord], work: &mut u64) -> Self {
        Self::of_level(problem, goal, true, usize::MAX, work).expect("there is no limit")
    }

    /// An estimate in tenths of a LUT.
    pub(super) fn cost(&self) -> usize {
        let passes_through =
            self.literals == 1 && self.sop.products[0][0].1 != self.sop.is_inverted;
        match self.support {
            0 => 0,
            1 if passes_through => 0,
            1..=4 => 7 + self.support,
            support => 4 * support - 4 + (2 * self.literals).min(5 << (support - 3).min(16)),
        }
    }

    /// Covers the rows where the goal is at `level`, unless that takes more than `max_literals`.
    fn of_level(
        problem: &Problem,
        goal: &[TernaryWord],
        level: bool,
        max_literals: usize,
        work: &mut u64,
    ) -> Option<Self> {
        let sop = Sop { products: Vec::new(), is_inverted: !level };
        let mut cover = Self { sop, literals: 0, support: 0 };
        let mut is_read = vec![false; problem.inputs.len()];
        let mut uncovered: Vec<u64> = goal.iter().map(|signature| signature.at(level)).collect();
        let forbidden: Vec<u64> = goal.iter().map(|signature| signature.at(!level)).collect();
        let (mut inside, mut outside) = (Vec::new(), Vec::new());
        while let Some(word) = uncovered.iter().position(|&rows| rows != 0) {
            let row = uncovered[word] & uncovered[word].wrapping_neg();
            let known = problem.inputs.iter().enumerate().filter(|(_, (_, signatures))| {
                (signatures[word].zero | signatures[word].one) & row != 0
            });
            let mut offers: Vec<Literal> = known
                .map(|(input, (_, signatures))| (input, signatures[word].one & row != 0))
                .collect();
            let signatures = |input: usize| &problem.inputs[input].1;
            let mut product = Vec::new();
            inside.clone_from(&uncovered);
            outside.clone_from(&forbidden);
            while outside.iter().any(|&rows| rows != 0) {
                *work += (offers.len() * (problem.words + 2)) as u64;
                let merit = |&(input, level): &Literal| {
                    let count = |rows: &[u64], level| -> u64 {
                        rows.iter()
                            .zip(signatures(input))
                            .map(|(rows, signature)| {
                                u64::from((rows & signature.at(level)).count_ones())
                            })
                            .sum()
                    };
                    count(&outside, !level)
                        * count(&inside, level)
                        * if is_read[input] { 3 } else { 2 }
                };
                let best = (0..offers.len())
                    .max_by_key(|&index| merit(&offers[index]))
                    .expect("rows that disagree differ in a known input");
                let (input, level) = offers.swap_remove(best);
                for ((inside, outside), signature) in
                    inside.iter_mut().zip(&mut outside).zip(signatures(input))
                {
                    *inside &= signature.at(level);
                    *outside &= !signature.at(!level);
                }
                product.push((input, level));
            }
            // Later literals may have made earlier ones needless.
            for index in (0..product.len().saturating_sub(1)).rev() {
                let others = || product.iter().enumerate().filter(|&(other, _)| other != index);
                let admits = |word: usize| {
                    others().fold(forbidden[word], |rows, (_, &(input, level))| {
                        rows & !signatures(input)[word].at(!level)
                    }) != 0
                };
                if !(0..problem.words).any(admits) {
                    product.remove(index);
                }
            }
            for (word, rows) in uncovered.iter_mut().enumerate() {
                *rows &= !product.iter().fold(u64::MAX, |rows, &(input, level)| {
                    rows & signatures(input)[word].at(level)
                });
            }
            product.iter().for_each(|&(input, _)| is_read[input] = true);
            product.sort_unstable();
            cover.literals += product.len();
            cover.sop.products.push(product);
            if cover.literals > max_literals {
                return None;
            }
        }
        cover.support = is_read.iter().filter(|&&is_read| is_read).count();
        Some(cover)
    }
}
