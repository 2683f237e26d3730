//! Functions of up to six inputs as truth tables, with the irredundant sum of products (ISOP) of
//! Minato and Morreale. It uses don't-cares, and is quick enough for the inner loop of a search.

use super::Sop;

/// As in the LUTs of AMD's FPGAs, and of Intel's larger ones.
pub(crate) const MAX_INPUTS: usize = 6;

/// For each input, the rows of a truth table in which it is 1.
const HIGH: [u64; MAX_INPUTS] = [
    0xaaaa_aaaa_aaaa_aaaa,
    0xcccc_cccc_cccc_cccc,
    0xf0f0_f0f0_f0f0_f0f0,
    0xff00_ff00_ff00_ff00,
    0xffff_0000_ffff_0000,
    0xffff_ffff_0000_0000,
];

/// A look-up table's function, with the size of its sum of products.
#[derive(Clone, Copy, Default)]
pub(crate) struct Lut {
    pub table: u64,
    /// The rows that the sum must cover and those that it must not, from which it can be made again.
    rows: (u64, u64),
    is_inverted: bool,
    literals: u8,
    /// A bit for each input that it reads.
    support: u8,
    is_free: bool,
}

/// The inputs that must be 1, and those that must be 0.
type Cube = (u8, u8);

impl Lut {
    /// A function with a short sum, or inverse of one, that is 1 in the rows `on` and 0 in `off`.
    /// It reads no input that it can do without.
    pub(crate) fn simplest(mut on: u64, mut off: u64) -> Self {
        for input in (0..MAX_INPUTS).rev() {
            let [wide_on, wide_off] = [on, off].map(|rows| {
                let (when0, when1) = cofactors(rows, input);
                when0 | when1
            });
            if wide_on & wide_off == 0 {
                (on, off) = (wide_on, wide_off);
            }
        }
        let (plain, inverse) = (Self::covering(on, off, false), Self::covering(off, on, true));
        if inverse.literals < plain.literals { inverse } else { plain }
    }

    fn covering(on: u64, off: u64, is_inverted: bool) -> Self {
        let (mut literals, mut support) = (0, 0);
        let sum = isop(on, !off, MAX_INPUTS, (0, 0), &mut |(ones, zeros)| {
            literals += (ones | zeros).count_ones() as u8;
            support |= ones | zeros;
        });
        let table = if is_inverted { !sum } else { sum };
        Self {
            table,
            rows: (on, off),
            is_inverted,
            literals,
            support,
            is_free: literals == 0 || HIGH.contains(&table),
        }
    }

    /// The sum of products, over the indices of the inputs.
    pub(crate) fn sop(&self) -> Sop<usize> {
        let mut products = Vec::new();
        isop(self.rows.0, !self.rows.1, MAX_INPUTS, (0, 0), &mut |(ones, zeros)| {
            let read = (0..MAX_INPUTS).filter(|input| (ones | zeros) >> input & 1 == 1);
            products.push(read.map(|input| (input, ones >> input & 1 == 1)).collect());
        });
        Sop { products, is_inverted: self.is_inverted }
    }

    pub(crate) fn literals(&self) -> u32 {
        self.literals.into()
    }

    /// How many inputs it reads.
    pub(crate) fn inputs(&self) -> u32 {
        self.support.count_ones()
    }

    pub(crate) fn reads(&self, input: usize) -> bool {
        self.support >> input & 1 == 1
    }

    /// Whether it passes one input on unchanged, or is constant, and so needs no LUT.
    pub(crate) fn is_free(&self) -> bool {
        self.is_free
    }
}

/// The function with `input` held at 0, and at 1.
fn cofactors(table: u64, input: usize) -> (u64, u64) {
    let (low, high, shift) = (table & !HIGH[input], table & HIGH[input], 1 << input);
    (low | low << shift, high | high >> shift)
}

/// Shows `add` each cube of a cover between `lower` and `upper`, over the first `inputs` and within
/// `cube`. Returns the cover's truth table.
fn isop(lower: u64, upper: u64, inputs: usize, cube: Cube, add: &mut impl FnMut(Cube)) -> u64 {
    if lower == 0 {
        return 0;
    }
    if upper == u64::MAX {
        add(cube);
        return upper;
    }
    let splits = |input: &usize| {
        [lower, upper].iter().any(|&rows| (rows ^ rows >> (1 << input)) & !HIGH[*input] != 0)
    };
    let input =
        (0..inputs).rev().find(splits).expect("a function that is not constant reads an input");
    let high = HIGH[input];
    let ((lower0, lower1), (upper0, upper1)) = (cofactors(lower, input), cofactors(upper, input));
    let when0 = isop(lower0 & !upper1, upper0, input, (cube.0, cube.1 | 1 << input), add);
    let when1 = isop(lower1 & !upper0, upper1, input, (cube.0 | 1 << input, cube.1), add);
    let either = isop((lower0 & !when0) | (lower1 & !when1), upper0 & upper1, input, cube, add);
    (when0 & !high) | (when1 & high) | either
}

/// The truth table of the AND of the first `levels.len()` inputs, each at its level.
pub(crate) fn conjunction(levels: impl Iterator<Item = bool>) -> u64 {
    levels.zip(HIGH).fold(u64::MAX, |table, (level, high)| table & if level { high } else { !high })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Rng;

    #[test]
    fn a_sum_computes_its_table_and_fits_the_rows_that_are_given() {
        let mut random = Rng::with_seed(1);
        let of_four = (0..=0xffff).map(|table| (table * 0x0001_0001_0001_0001, u64::MAX));
        let of_six = (0..3000).map(|round| {
            (random.u64(..), (0..round % 4).fold(u64::MAX, |given, _| given & random.u64(..)))
        });
        for (table, given) in of_four.chain(of_six) {
            let lut = Lut::simplest(table & given, !table & given);
            let sop = lut.sop();
            let holds = |row: u8| {
                let fits = |&(input, level): &(usize, bool)| (row >> input & 1 == 1) == level;
                sop.products.iter().any(|product| product.iter().all(fits))
            };
            let computed: u64 =
                (0..64).map(|row| u64::from(holds(row) != sop.is_inverted) << row).sum();
            assert_eq!((computed & given, computed), (table & given, lut.table));
            assert_eq!(sop.literals().count(), lut.literals() as usize);
        }
    }
}
