//! A cover by prime implicants, found greedily: pick a point that is not yet covered, and expand it
//! along one bit after another, as Espresso's EXPAND does.
//!
//! It works on BDDs, so it never lists minterms and the number of inputs hardly matters. The cover
//! is small, and not always the smallest.

use super::{BddId, BddStore, Bits, Ternary, ones};
use crate::base::Result;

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
        mut wanted: BddId,
        allowed: BddId,
        width: u32,
        max_cubes: usize,
    ) -> Result<Option<Vec<Ternary>>> {
        let (support, outside) = (self.support(allowed), self.not(allowed)?);
        let mut cubes = Vec::new();
        while !wanted.is_empty() {
            if cubes.len() == max_cubes {
                return Ok(None);
            }
            let point = self.pick(wanted, &Bits::ZERO);
            let fix = |store: &mut Self, set: BddId, bit: u32| {
                let literal = store.bits()[bit as usize];
                if point.bit(bit.into()) {
                    store.and(set, literal)
                } else {
                    store.minus(set, literal)
                }
            };
            // For each bit of the support, the inputs that agree with the point on all higher ones.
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
