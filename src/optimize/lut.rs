//! Functions of four inputs as truth tables, and their sums of products.

pub(super) const INPUTS: usize = 4;

/// For each input, the rows of a truth table in which it is 1.
const HIGH: [u16; INPUTS] = [0xaaaa, 0xcccc, 0xf0f0, 0xff00];

/// A product: the inputs that must be 1, and those that must be 0.
#[derive(Clone, Copy, Default)]
pub(super) struct Product {
    pub ones: u8,
    pub zeros: u8,
}

/// A function as a sum of products, or as the inverse of one.
#[derive(Clone, Copy, Default)]
pub(super) struct Sum {
    products: [Product; 8],
    len: usize,
    pub is_inverted: bool,
    pub table: u16,
}

impl Sum {
    /// A short sum that is 1 in the rows `on` and 0 in the rows `off`.
    pub(super) fn simplest(on: u16, off: u16) -> Self {
        let (mut plain, mut inverse) =
            (Self::default(), Self { is_inverted: true, ..Self::default() });
        plain.table = plain.cover(on, !off, INPUTS, Product::default());
        inverse.table = !inverse.cover(off, !on, INPUTS, Product::default());
        if inverse.literals() < plain.literals() { inverse } else { plain }
    }

    pub(super) fn products(&self) -> &[Product] {
        &self.products[..self.len]
    }

    pub(super) fn literals(&self) -> u32 {
        self.products().iter().map(|product| (product.ones | product.zeros).count_ones()).sum()
    }

    pub(super) fn reads(&self, input: usize) -> bool {
        self.products().iter().any(|product| (product.ones | product.zeros) >> input & 1 == 1)
    }

    /// Whether it passes one input on unchanged, or is constant, and so needs no LUT.
    pub(super) fn is_free(&self) -> bool {
        self.literals() == 0 || HIGH.contains(&self.table)
    }

    /// Minato and Morreale's irredundant cover between `lower` and `upper`, over the first `inputs`.
    fn cover(&mut self, lower: u16, upper: u16, inputs: usize, prefix: Product) -> u16 {
        if lower == 0 {
            return 0;
        }
        if upper == u16::MAX {
            self.products[self.len] = prefix;
            self.len += 1;
            return upper;
        }
        let input = inputs - 1;
        let (high, shift) = (HIGH[input], 1 << input);
        let halves = |table: u16| {
            ((table & !high) | (table & !high) << shift, (table & high) | (table & high) >> shift)
        };
        let ((lower0, lower1), (upper0, upper1)) = (halves(lower), halves(upper));
        let when0 = self.cover(
            lower0 & !upper1,
            upper0,
            input,
            Product { zeros: prefix.zeros | 1 << input, ..prefix },
        );
        let when1 = self.cover(
            lower1 & !upper0,
            upper1,
            input,
            Product { ones: prefix.ones | 1 << input, ..prefix },
        );
        let either =
            self.cover((lower0 & !when0) | (lower1 & !when1), upper0 & upper1, input, prefix);
        (when0 & !high) | (when1 & high) | either
    }
}

/// The truth table of the AND of the first `levels.len()` inputs, each at its level.
pub(super) fn conjunction(levels: impl Iterator<Item = bool>) -> u16 {
    levels.zip(HIGH).fold(u16::MAX, |table, (level, high)| table & if level { high } else { !high })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_function_has_a_sum_that_computes_it() {
        for table in 0..=u16::MAX {
            let sum = Sum::simplest(table, !table);
            let holds = |row: u8| {
                sum.products().iter().any(|p| row & p.ones == p.ones && row & p.zeros == 0)
            };
            let computed: u16 =
                (0..16).map(|row| u16::from(holds(row) != sum.is_inverted) << row).sum();
            assert_eq!((computed, sum.table), (table, table));
        }
    }
}
