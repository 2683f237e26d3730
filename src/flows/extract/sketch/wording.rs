//! A guard as short text. The author's shape is kept, without the literals that make no difference,
//! unless a prime cover is shorter.

use super::guard::{Guard, Guards, Shape};
use crate::base::Result;
use crate::base::prose::join;
use crate::logic::BddId;

/// A cover with more products is no label.
const MAX_PRODUCTS: usize = 12;

/// So is a condition with more literals.
const MAX_SHOWN_LITERALS: usize = 32;

/// So many of the signals of such a condition are named.
const MAX_SHOWN_NAMES: usize = 5;

impl Guards {
    /// A short guard that equals `guard` within `care`.
    pub(super) fn shortened(&mut self, guard: &Guard, care: BddId) -> Result<Guard> {
        let mut best = self.pruned(guard, care)?;
        if best.size > 2 {
            let factored = self.factored(&best)?;
            best = self.pruned(&factored, care)?;
        }
        if best.size > 1
            && let Some(cover) = self.cover(guard.set, care)?.filter(|it| it.size < best.size)
        {
            best = cover;
        }
        Ok(best)
    }

    /// Redundancy removal: each part is simplified where the other parts leave it to decide.
    fn pruned(&mut self, guard: &Guard, care: BddId) -> Result<Guard> {
        if !self.is_possible(care, guard.set)? {
            return Ok(Guard::constant(false));
        } else if self.implies(care, BddId::TRUE, guard.set)? {
            return Ok(Guard::constant(true));
        }
        let (is_all, mut parts) = match &*guard.shape {
            Shape::All(parts) => (true, parts.clone()),
            Shape::Any(parts) => (false, parts.clone()),
            _ => return Ok(guard.clone()),
        };
        for index in 0..parts.len() {
            let mut others = parts.iter().enumerate().filter(|(other, _)| *other != index);
            let decides = others.try_fold(care, |left, (_, other)| match is_all {
                true => self.bdds.and(left, other.set),
                false => self.bdds.minus(left, other.set),
            })?;
            parts[index] = match decides.is_empty() {
                true => Guard::constant(is_all),
                false => self.pruned(&parts[index], decides)?,
            };
        }
        self.join_all(is_all, &parts)
    }

    /// `a && b || a && c` as `a && (b || c)`.
    fn factored(&mut self, guard: &Guard) -> Result<Guard> {
        let products = Vec::from_iter(guard.parts(false).iter().map(|it| it.parts(true)));
        let has = |product: &[Guard], factor: &Guard| product.iter().any(|it| it.set == factor.set);
        let uses = |factor: &&Guard| products.iter().filter(|it| has(it, factor)).count();
        let commonest = products.iter().flatten().rev().max_by_key(uses);
        let Some(factor) = commonest.filter(|factor| uses(factor) > 1) else {
            return Ok(guard.clone());
        };
        let (mut inside, mut outside) = (Guard::constant(false), Guard::constant(false));
        for product in &products {
            let rest = Vec::from_iter(product.iter().filter(|it| it.set != factor.set).cloned());
            let rest = self.join_all(true, &rest)?;
            let sum = if has(product, factor) { &mut inside } else { &mut outside };
            *sum = self.or(sum, &rest)?;
        }
        let (inside, outside) = (self.factored(&inside)?, self.factored(&outside)?);
        let product = self.and(factor, &inside)?;
        self.or(&product, &outside)
    }

    fn cover(&mut self, set: BddId, care: BddId) -> Result<Option<Guard>> {
        let (wanted, forbidden) = (self.bdds.and(care, set)?, self.bdds.minus(care, set)?);
        let (allowed, width) = (self.bdds.not(forbidden)?, self.atoms.len() as u32);
        let Some(cubes) = self.bdds.prime_cover(wanted, allowed, width, MAX_PRODUCTS)? else {
            return Ok(None);
        };
        let mut sum = Guard::constant(false);
        for cube in cubes {
            let mut product = Guard::constant(true);
            for index in (0..u64::from(width)).filter(|&index| !cube.free.bit(index)) {
                let atom = self.atoms[index as usize].guard.clone();
                product = match cube.value.bit(index) {
                    true => self.and(&product, &atom),
                    false => self.minus(&product, &atom),
                }?;
            }
            sum = self.or(&sum, &product)?;
        }
        let sum = self.pruned(&sum, care)?;
        self.factored(&sum).map(Some)
    }

    /// `None` if the guard always holds.
    pub(super) fn text(&self, guard: &Guard, is_vhdl: bool) -> Option<String> {
        if !guard.has_shape() || guard.size > MAX_SHOWN_LITERALS {
            let atoms = self.support([guard.set]);
            let names =
                indexmap::IndexSet::<_>::from_iter(atoms.iter().flat_map(|it| it.subject.names()));
            let more = (names.len() > MAX_SHOWN_NAMES).then(|| "more".to_owned());
            return Some(format!(
                "depends on {}",
                join(names.into_iter().take(MAX_SHOWN_NAMES).map(str::to_owned).chain(more))
            ));
        }
        let (parts, signs) = match &*guard.shape {
            Shape::Literal([holds, _]) => return Some(holds.clone()),
            Shape::None => return None,
            Shape::All(parts) => (parts, [" && ", " and "]),
            Shape::Any(parts) => (parts, [" || ", " or "]),
        };
        let texts = parts.iter().filter_map(|part| {
            let text = self.text(part, is_vhdl)?;
            Some(if part.size > 1 { format!("({text})") } else { text })
        });
        Some(Vec::from_iter(texts).join(signs[usize::from(is_vhdl)]))
    }
}
