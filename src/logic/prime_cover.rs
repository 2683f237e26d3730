//! A cover by prime implicants, found greedily: pick a point that is not yet covered, and expand it
//! along one bit after another, as Espresso's EXPAND does.
//!
//! It works on BDDs, so it never lists minterms and the number of inputs hardly matters. The cover
//! is small, and not always the smallest.

use super::{BddId, BddStore, Bits, Sop, Ternary, ones};
use crate::base::{Error, Result};

/// A diagram's paths are a cover too, and seldom have this many times the cubes of a prime cover.
const PATHS_PER_CUBE: usize = 64;

impl BddStore {
    /// Prime cubes over the low `width` bits that together are `set`. `None` if it takes more than
    /// `max_cubes`, or looks as if it will.
    pub(crate) fn cubes(
        &mut self,
        set: BddId,
        width: u32,
        max_cubes: usize,
    ) -> Result<Option<Vec<Ternary>>> {
        if self.has_more_paths(set, PATHS_PER_CUBE * max_cubes) {
            return Ok(None);
        }
        self.prime_cover(set, set, width, max_cubes)
    }

    /// Prime cubes of `allowed`, over the low `width` bits, that cover `wanted`. `None` if it takes
    /// more than `max_cubes`.
    pub(crate) fn prime_cover(
        &mut self,
        wanted: BddId,
        allowed: BddId,
        width: u32,
        max_cubes: usize,
    ) -> Result<Option<Vec<Ternary>>> {
        self.expand_points([wanted, allowed], width, width, max_cubes)
    }

    /// Products, with their literals descending, that cover `on` and avoid `off`. None of them, and none
    /// of their literals, can be spared. The bits from `state` up are kept where they are 1 rather than
    /// where they are 0, which gives a one-hot code its natural products.
    pub(crate) fn irredundant_cover(
        &mut self,
        on: BddId,
        off: BddId,
        state: u32,
        max_products: usize,
    ) -> Result<Vec<Vec<(u32, bool)>>> {
        let (allowed, width) = (self.not(off)?, self.bits().len() as u32);
        let cubes = self.expand_points([on, allowed], width, state, max_products)?;
        let product = |cube: Ternary| {
            let fixed = (0..width).rev().filter(|&bit| !cube.free.bit(bit.into()));
            Vec::from_iter(fixed.map(|bit| (bit, cube.value.bit(bit.into()))))
        };
        let cubes = cubes.ok_or_else(|| Error::limit("the cover has too many products"))?;
        let mut products = Vec::from_iter(cubes.into_iter().map(product));
        // What the products before each leave, the later ones that are kept may cover without it.
        let (mut left, mut sets) = (on, Vec::new());
        for product in &products {
            let own = self.of_product(product.iter().copied())?;
            sets.push((own, self.and(left, own)?));
            left = self.minus(left, own)?;
        }
        let mut later = BddId::FALSE;
        for (index, (own, new)) in sets.into_iter().enumerate().rev() {
            if self.minus(new, later)?.is_empty() {
                products.remove(index);
            } else {
                later = self.or(later, own)?;
            }
        }
        Ok(products)
    }

    pub(crate) fn of_product(
        &mut self,
        literals: impl IntoIterator<Item = (u32, bool)>,
    ) -> Result<BddId> {
        literals.into_iter().try_fold(BddId::TRUE, |set, literal| self.restricted(set, literal))
    }

    pub(crate) fn of_sum(&mut self, sum: &Sop<u32>) -> Result<BddId> {
        let products = sum.products.iter().map(|product| self.of_product(product.iter().copied()));
        let products = products.collect::<Result<Vec<_>>>()?;
        self.union(&products)
    }

    /// In a balanced tree, since every diagram on the way is kept.
    pub(crate) fn union(&mut self, sets: &[BddId]) -> Result<BddId> {
        if sets.len() < 2 {
            return Ok(sets.first().copied().unwrap_or_default());
        }
        let (first, second) = sets.split_at(sets.len() / 2);
        let (first, second) = (self.union(first)?, self.union(second)?);
        self.or(first, second)
    }

    fn restricted(&mut self, set: BddId, (bit, level): (u32, bool)) -> Result<BddId> {
        let literal = self.bits()[bit as usize];
        if level { self.and(set, literal) } else { self.minus(set, literal) }
    }

    fn expand_points(
        &mut self,
        [mut wanted, allowed]: [BddId; 2],
        width: u32,
        state: u32,
        max_cubes: usize,
    ) -> Result<Option<Vec<Ternary>>> {
        let (mut support, outside) = (self.support(allowed), self.not(allowed)?);
        let mut cubes = Vec::new();
        while !wanted.is_empty() {
            if cubes.len() == max_cubes {
                return Ok(None);
            }
            let point = self.pick(wanted, &Bits::ZERO);
            let fix = |store: &mut Self, set, bit: u32| {
                store.restricted(set, (bit, point.bit(bit.into())))
            };
            support.sort_by_key(|&bit| (bit >= state && point.bit(bit.into()), bit < state, bit));
            // For each bit of the support, the inputs that agree with the point on all later ones.
            let mut above = vec![BddId::TRUE; support.len()];
            for index in (1..support.len()).rev() {
                above[index - 1] = fix(self, above[index], support[index])?;
            }
            let (mut inside, mut fixed) = (BddId::TRUE, Bits::ZERO);
            for (&bit, above) in support.iter().zip(above) {
                let without = self.and(inside, above)?;
                if !self.and(without, outside)?.is_empty() {
                    inside = fix(self, inside, bit)?;
                    fixed.set_bit(bit.into(), true);
                }
            }
            cubes.push(Ternary { value: &point & &fixed, free: ones(width) ^ fixed });
            wanted = self.minus(wanted, inside)?;
        }
        Ok(Some(cubes))
    }
}
