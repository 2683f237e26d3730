//! Exact two-level minimization by the Quine–McCluskey method: all prime implicants, and then the best
//! choice among them. The cover has the fewest products, and among such covers the fewest literals.

use super::covering::{self, Column};

/// A function of up to this many variables gets all the search that it needs.
pub(crate) const MAX_EXACT_VARIABLES: usize = 8;

/// A function of more than this many is not listed as a truth table: it has 3^n cubes.
pub(crate) const MAX_LISTED_VARIABLES: usize = 10;

/// The work for one function. The first takes about a minute, and only keeps a freak from hanging.
/// The second, for more variables, takes a few hundredths of a second.
const EXACT_WORK: u64 = 20_000_000_000;
const BRIEF_WORK: u64 = 10_000_000;

/// The rows of a truth table whose index has the bits of `value` wherever `fixed` has a 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cube {
    pub fixed: usize,
    pub value: usize,
}

impl Cube {
    pub(crate) fn contains(self, row: usize) -> bool {
        row & self.fixed == self.value
    }
}

/// A cover of a truth table, in which `None` is a don't-care, and whether it is proved to be minimal.
pub(crate) fn minimal_cover(table: &[Option<bool>]) -> (Vec<Cube>, bool) {
    let ones = Vec::from_iter((0..table.len()).filter(|&row| table[row] == Some(true)));
    let column = |cube: &Cube| Column {
        rows: (0..ones.len()).filter(|&row| cube.contains(ones[row])).collect(),
        cost: cube.fixed.count_ones() as usize,
    };
    let useful = primes(table).into_iter().map(|cube| (cube, column(&cube)));
    let (primes, columns): (Vec<_>, _) = useful.filter(|prime| !prime.1.rows.is_empty()).unzip();
    let work = if table.len() <= 1 << MAX_EXACT_VARIABLES { EXACT_WORK } else { BRIEF_WORK };
    let (chosen, is_minimal) = covering::solve(ones.len(), columns, work);
    (chosen.into_iter().map(|index| primes[index]).collect(), is_minimal)
}

/// Two implicants that differ in one variable merge into one without it. The primes merge with none.
fn primes(table: &[Option<bool>]) -> Vec<Cube> {
    let (size, mut primes) = (table.len(), Vec::new());
    let bits = || (0..size.ilog2()).map(|bit| 1usize << bit);
    // For each set of free variables, whether each value of the others makes an implicant.
    let mut implicants = vec![Vec::from_iter(table.iter().map(|&cell| cell != Some(false)))];
    for free in 1..size {
        let bit = 1 << free.ilog2();
        let halves = &implicants[free ^ bit];
        let merges = |value: usize| value & free == 0 && halves[value] && halves[value | bit];
        implicants.push((0..size).map(merges).collect());
    }
    for (free, is_implicant) in implicants.iter().enumerate() {
        for value in (0..size).filter(|&value| is_implicant[value]) {
            if !bits().any(|bit| free & bit == 0 && is_implicant[value ^ bit]) {
                primes.push(Cube { fixed: (size - 1) ^ free, value });
            }
        }
    }
    primes
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    /// The products and the literals of the cover, which must be right and proved minimal.
    fn size(table: &[Option<bool>]) -> (usize, u32) {
        let (cover, is_minimal) = minimal_cover(table);
        assert!(is_minimal);
        for (row, cell) in table.iter().enumerate() {
            assert!(cell.is_none_or(|level| level == cover.iter().any(|cube| cube.contains(row))));
        }
        (cover.len(), cover.iter().map(|cube| cube.fixed.count_ones()).sum())
    }

    /// Tries every implicant, prime or not, for the first 1 that is left. There may be 128 of those.
    fn brute_force(table: &[Option<bool>]) -> (usize, u32) {
        type Known = HashMap<u128, (usize, u32)>;
        fn best(left: u128, implicants: &[(u128, u32)], known: &mut Known) -> (usize, u32) {
            if let Some(&size) = known.get(&left) {
                return size;
            }
            let first = implicants.iter().filter(|cube| cube.0 >> left.trailing_zeros() & 1 == 1);
            let sizes = first.map(|&(ones, literals)| {
                let rest = best(left & !ones, implicants, known);
                (rest.0 + 1, rest.1 + literals)
            });
            let size = sizes.min().unwrap();
            *known.entry(left).or_insert(size)
        }
        let rows = || 0..table.len();
        let ones = Vec::from_iter(rows().filter(|&row| table[row] == Some(true)));
        let mut implicants = HashMap::new();
        for fixed in rows() {
            for value in rows().filter(|value| value & !fixed == 0) {
                if rows().all(|row| row & fixed != value || table[row] != Some(false)) {
                    let inside = (0..ones.len()).filter(|&one| ones[one] & fixed == value);
                    let literals = implicants.entry(inside.map(|one| 1 << one).sum()).or_insert(99);
                    *literals = fixed.count_ones().min(*literals);
                }
            }
        }
        best((1 << ones.len()) - 1, &Vec::from_iter(implicants), &mut Known::from([(0, (0, 0))]))
    }

    #[test]
    fn every_function_of_three_variables_agrees_with_brute_force() {
        for number in 0..3usize.pow(8) {
            let cell = |row| [Some(false), Some(true), None][number / 3usize.pow(row) % 3];
            let table = Vec::from_iter((0..8).map(cell));
            assert_eq!(size(&table), brute_force(&table), "{table:?}");
        }
    }

    #[test]
    fn random_functions_of_up_to_eight_variables_agree_with_brute_force() {
        let mut random = crate::base::Rng::with_seed(1);
        for (variables, count) in [(4, 300), (5, 150), (6, 40), (7, 12), (8, 12)] {
            for _ in 0..count {
                let zeros = random.u8(5..50);
                let cells =
                    (0..1 << variables).map(|_| (random.u8(..100) < zeros).then_some(false));
                let mut table = Vec::from_iter(cells);
                (0..22).for_each(|_| table[random.usize(..1 << variables)] = Some(true));
                assert_eq!(size(&table), brute_force(&table), "{table:?}");
            }
        }
    }

    /// Each prime has `low` ones and `8 - high` zeros, and covers one row with just so many of either.
    #[test]
    fn symmetric_functions_without_an_essential_prime_get_their_known_minimum() {
        for (low, high, products) in [(1, 7, 8), (2, 6, 28), (3, 5, 56), (3, 4, 70)] {
            let table = (0..256u32).map(|row| Some((low..=high).contains(&row.count_ones())));
            assert_eq!(
                size(&Vec::from_iter(table)),
                (products, products as u32 * (low + 8 - high))
            );
        }
    }
}
