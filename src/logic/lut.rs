//! Functions of four inputs as truth tables, with the irredundant sum of products (ISOP) of Minato
//! and Morreale. It uses don't-cares, and is quick enough for the inner loop of a search.

use super::Sop;

/// As in the LUTs of the iCE40 and the ECP5.
pub(crate) const INPUTS: usize = 4;

/// For each input, the rows of a truth table in which it is 1.
const HIGH: [u16; INPUTS] = [0xaaaa, 0xcccc, 0xf0f0, 0xff00];

/// A look-up table's function, with the size of its sum of products.
#[derive(Clone, Copy, Default)]
pub(crate) struct Lut {
    pub table: u16,
    /// The rows that the sum must cover and those that it must not, from which it can be made again.
    rows: (u16, u16),
    is_inverted: bool,
    literals: u8,
    /// A bit for each input that it reads.
    support: u8,
}

/// The inputs that must be 1, and those that must be 0.
type Cube = (u8, u8);

impl Lut {
    /// A function with a short sum, or inverse of one, that is 1 in the rows `on` and 0 in `off`.
    pub(crate) fn simplest(on: u16, off: u16) -> Self {
        let (plain, inverse) = (Self::covering(on, off, false), Self::covering(off, on, true));
        if inverse.literals < plain.literals { inverse } else { plain }
    }

    fn covering(on: u16, off: u16, is_inverted: bool) -> Self {
        let (mut literals, mut support) = (0, 0);
        let sum = isop(on, !off, INPUTS, (0, 0), &mut |(ones, zeros)| {
            literals += (ones | zeros).count_ones() as u8;
            support |= ones | zeros;
        });
        let table = if is_inverted { !sum } else { sum };
        Self { table, rows: (on, off), is_inverted, literals, support }
    }

    /// The sum of products, over the indices of the inputs.
    pub(crate) fn sop(&self) -> Sop<usize> {
        let mut products = Vec::new();
        isop(self.rows.0, !self.rows.1, INPUTS, (0, 0), &mut |(ones, zeros)| {
            let read = (0..INPUTS).filter(|input| (ones | zeros) >> input & 1 == 1);
            products.push(read.map(|input| (input, ones >> input & 1 == 1)).collect());
        });
        Sop { products, is_inverted: self.is_inverted }
    }

    pub(crate) fn literals(&self) -> u32 {
        self.literals.into()
    }

    pub(crate) fn reads(&self, input: usize) -> bool {
        self.support >> input & 1 == 1
    }

    /// Whether it passes one input on unchanged, or is constant, and so needs no LUT.
    pub(crate) fn is_free(&self) -> bool {
        self.literals == 0 || HIGH.contains(&self.table)
    }
}

/// Shows `add` each cube of a cover between `lower` and `upper`, over the first `inputs` and within
/// `cube`. Returns the cover's truth table.
fn isop(lower: u16, upper: u16, inputs: usize, cube: Cube, add: &mut impl FnMut(Cube)) -> u16 {
    if lower == 0 {
        return 0;
    }
    if upper == u16::MAX {
        add(cube);
        return upper;
    }
    let input = inputs - 1;
    let (high, shift) = (HIGH[input], 1 << input);
    let cofactors = |table: u16| {
        ((table & !high) | (table & !high) << shift, (table & high) | (table & high) >> shift)
    };
    let ((lower0, lower1), (upper0, upper1)) = (cofactors(lower), cofactors(upper));
    let when0 = isop(lower0 & !upper1, upper0, input, (cube.0, cube.1 | 1 << input), add);
    let when1 = isop(lower1 & !upper0, upper1, input, (cube.0 | 1 << input, cube.1), add);
    let either = isop((lower0 & !when0) | (lower1 & !when1), upper0 & upper1, input, cube, add);
    (when0 & !high) | (when1 & high) | either
}

/// The truth table of the AND of the first `levels.len()` inputs, each at its level.
pub(crate) fn conjunction(levels: impl Iterator<Item = bool>) -> u16 {
    levels.zip(HIGH).fold(u16::MAX, |table, (level, high)| table & if level { high } else { !high })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_function_has_a_sum_that_computes_it() {
        for table in 0..=u16::MAX {
            let lut = Lut::simplest(table, !table);
            let sop = lut.sop();
            let holds = |row: u8| {
                let fits = |&(input, level): &(usize, bool)| (row >> input & 1 == 1) == level;
                sop.products.iter().any(|product| product.iter().all(fits))
            };
            let computed: u16 =
                (0..16).map(|row| u16::from(holds(row) != sop.is_inverted) << row).sum();
            assert_eq!((computed, lut.table), (table, table));
            assert_eq!(sop.literals().count(), lut.literals() as usize);
        }
    }
}
