//! A Boolean function as a short guard: a multi-valued prime cover, as in Espresso-MV.
//!
//! Each word is one variable, so a literal is a set of its values, which reads as a comparison.
//! Such a cover is long for a comparison of two words and for parity, so those are tried as well.

use std::cmp::Ordering;

use super::phrase::{Binding, Phrase, Word, literal};
use super::value_sets::{self, Described, compared, extreme};
use crate::base::Result;
use crate::logic::{BddId, BddStore, Bits, Gates};

/// More products make no guard that anybody would read.
const MAX_PRODUCTS: usize = 64;

/// Words are compared with each other, and combined, only among so many.
pub(super) const MAX_BUSES: usize = 4;

/// Puts functions of some words into text.
pub(super) struct Describer<'a> {
    pub bdds: &'a mut BddStore,
    pub words: &'a [Word],
}

/// A comparison of two words: where it holds, and its text there and elsewhere.
#[derive(Clone)]
struct Relation {
    set: BddId,
    phrases: [Phrase; 2],
}

impl<'a> Describer<'a> {
    /// The words that any of `sets` depends on.
    pub(super) fn support(&self, sets: &[BddId]) -> Vec<&'a Word> {
        let support =
            rustc_hash::FxHashSet::from_iter(sets.iter().flat_map(|&set| self.bdds.support(set)));
        self.words
            .iter()
            .filter(|word| word.variables.iter().any(|it| support.contains(it)))
            .collect()
    }

    /// A condition that holds in `on` and not in `off`. `None` if there is no short one.
    pub(super) fn condition(&mut self, mut on: BddId, mut off: BddId) -> Result<Option<Phrase>> {
        let mut words = self.support(&[on, off]);
        words.sort_by_key(|word| std::cmp::Reverse(word.width()));
        for word in words {
            let [wider_on, wider_off] = [on, off].map(|set| self.bdds.exists(set, &word.variables));
            if self.bdds.and(wider_on, wider_off)?.is_empty() {
                (on, off) = (wider_on, wider_off);
            }
        }
        let mut found = Vec::from_iter(self.cover(on, off, &[], MAX_PRODUCTS)?);
        if found.first().is_some_and(|plain| !plain.text.contains("||")) {
            return Ok(found.pop());
        }
        for relations in self.relations(on, off)? {
            found.extend(self.cover(on, off, &relations, MAX_PRODUCTS / 8)?);
        }
        found.extend(self.parity(on, off)?);
        let direct = Phrase::shortest(found);
        // An inverse is harder to read, so it must be much shorter.
        let inverse = self.cover(off, on, &[], MAX_PRODUCTS / 8)?.map(|phrase| phrase.negated());
        let is_better =
            |it: &Phrase| direct.as_ref().is_none_or(|own| 3 * it.text.len() < 2 * own.text.len());
        Ok(inverse.filter(is_better).or(direct))
    }

    fn cover(
        &mut self,
        on: BddId,
        off: BddId,
        relations: &[Relation],
        limit: usize,
    ) -> Result<Option<Phrase>> {
        let (words, mut left) = (self.support(&[on, off]), on);
        let mut products = Vec::new();
        while !left.is_empty() {
            let product = match products.len() < limit {
                true => self.product(&words, relations, left, off)?,
                false => None,
            };
            let Some(product) = product else { return Ok(None) };
            left = self.bdds.minus(left, product.1)?;
            products.push(product);
        }
        for index in (0..products.len()).rev() {
            let mut others = products.iter().enumerate().filter(|(other, _)| *other != index);
            if others.try_fold(on, |left, (_, other)| self.bdds.minus(left, other.1))?.is_empty() {
                products.remove(index);
            }
        }
        // In the order of the ports, as far as the first word of each tells.
        let first = |set| {
            self.words
                .iter()
                .position(|word| self.support(&[set]).iter().any(|it| it.name == word.name))
        };
        products.sort_by_cached_key(|product| first(product.1));
        Ok(Some(Phrase::any(products.into_iter().map(|product| product.0).collect())))
    }

    /// A product around one point of `left` that avoids `off`.
    fn product(
        &mut self,
        words: &[&Word],
        relations: &[Relation],
        left: BddId,
        off: BddId,
    ) -> Result<Option<Described>> {
        let (bdds, mut sets) = (&mut *self.bdds, Vec::new());
        let point = bdds.pick(left, &Bits::ZERO);
        for word in words {
            let bits = word.bits(bdds, word.width());
            let levels =
                Vec::from_iter(bits.iter().map(|&bit| BddId::constant(bdds.contains(bit, &point))));
            sets.push(bdds.compare(&bits, &levels, Ordering::is_eq)?);
        }
        let mut phrases = vec![None; words.len()];
        for Relation { set, phrases: [holds, fails] } in relations {
            let does_hold = bdds.contains(*set, &point);
            sets.push(if does_hold { *set } else { bdds.not(*set)? });
            phrases.push(Some(if does_hold { holds } else { fails }.clone()));
        }
        let without = |bdds: &mut BddStore, sets: &[BddId], index: usize| {
            let mut others = sets.iter().enumerate().filter(|(other, _)| *other != index);
            others.try_fold(BddId::TRUE, |all, (_, &set)| bdds.and(all, set))
        };
        // First whole factors are dropped, and then those that are left are widened.
        let mut order = Vec::from_iter(0..sets.len());
        order.sort_by_key(|&index| words.get(index).is_none_or(|word| word.width() == 1));
        for index in order {
            let others = without(bdds, &sets, index)?;
            if bdds.and(others, off)?.is_empty() {
                (sets[index], phrases[index]) = (BddId::TRUE, None);
            }
        }
        for (index, word) in words.iter().enumerate() {
            if sets[index] == BddId::TRUE {
                continue;
            }
            let others = without(bdds, &sets, index)?;
            let rest = words.iter().filter(|other| other.name != word.name);
            let rest = Vec::from_iter(rest.flat_map(|other| other.variables.iter().copied()));
            let (wanted, forbidden) = (bdds.and(others, left)?, bdds.and(others, off)?);
            let [wanted, forbidden] = [wanted, forbidden].map(|set| bdds.exists(set, &rest));
            let wanted = bdds.minus(wanted, forbidden)?;
            let Some((phrase, set)) = value_sets::describe(bdds, word, wanted, forbidden)? else {
                return Ok(None);
            };
            (sets[index], phrases[index]) = (set, Some(phrase));
        }
        let set = without(bdds, &sets, sets.len())?;
        Ok(Some((Phrase::all(phrases.into_iter().flatten().collect()), set)))
    }

    /// For each kind of comparison, that of every two buses; and for every two, their order.
    fn relations(&mut self, on: BddId, off: BddId) -> Result<Vec<Vec<Relation>>> {
        let mut buses = self.support(&[on, off]);
        buses.retain(|word| word.width() > 1);
        buses.truncate(MAX_BUSES);
        let (bdds, mut kinds) = (&mut *self.bdds, Vec::<Vec<Relation>>::new());
        let mut pairs = Vec::new();
        for (a, b) in (0..buses.len()).flat_map(|b| (0..b).map(move |a| (a, b))) {
            let (a, b) = (buses[a], buses[b]);
            let width = a.width().max(b.width()) + 1;
            let (left, right) = (a.bits(bdds, width), b.bits(bdds, width));
            let relation = |set, left: &str, signs: [&str; 2], right: &str| Relation {
                set,
                phrases: signs.map(|sign| Phrase::operation(left, sign, right)),
            };
            let mut own = vec![
                relation(
                    bdds.compare(&left, &right, Ordering::is_eq)?,
                    &a.name,
                    ["==", "!="],
                    &b.name,
                ),
                relation(
                    bdds.compare(&left, &right, Ordering::is_lt)?,
                    &a.name,
                    ["<", ">="],
                    &b.name,
                ),
                relation(
                    bdds.compare(&left, &right, Ordering::is_gt)?,
                    &a.name,
                    [">", "<="],
                    &b.name,
                ),
            ];
            let sum = bdds.add(&left, &right, false)?;
            for (set, is_end) in [(on, false), (off, false), (on, true), (off, true)] {
                let least = extreme(bdds, &sum, set, is_end)? + u8::from(is_end);
                let (text, bound) =
                    (format!("{} + {}", a.name, b.name), format!("{width}'d{least}"));
                let bound = if width < 32 { literal(&least, width) } else { bound };
                own.push(relation(
                    compared(bdds, &sum, Ordering::is_ge, &least)?,
                    &text,
                    [">=", "<"],
                    &bound,
                ));
            }
            for (a, left, b, right) in [(a, &left, b, &right), (b, &right, a, &left)] {
                let next = bdds.add(left, &BddStore::number(&1u8.into(), width as u32), false)?;
                let text = format!(
                    "{} + {}",
                    a.name,
                    if width <= 32 { "1".to_owned() } else { format!("{width}'d1") }
                );
                own.push(relation(
                    bdds.compare(&next, right, Ordering::is_eq)?,
                    &text,
                    ["==", "!="],
                    &b.name,
                ));
            }
            pairs.push(own[..3].to_vec());
            kinds.resize_with(own.len(), Vec::new);
            kinds.iter_mut().zip(own).for_each(|(kind, relation)| kind.push(relation));
        }
        Ok([kinds, pairs].concat())
    }

    /// The function as the XOR of the bits that always invert it, and of the rest.
    fn parity(&mut self, mut on: BddId, mut off: BddId) -> Result<Option<Phrase>> {
        let mut parts = Vec::new();
        for word in self.support(&[on, off]) {
            let mut own = Vec::new();
            for (index, bit) in word.bits(self.bdds, word.width()).into_iter().enumerate().rev() {
                let flipped = [self.bdds.choice(bit, off, on)?, self.bdds.choice(bit, on, off)?];
                let [rest_on, rest_off] =
                    flipped.map(|set| self.bdds.exists(set, &word.variables[index..=index]));
                if self.bdds.and(rest_on, rest_off)?.is_empty() {
                    (on, off) = (rest_on, rest_off);
                    own.push(word.slice(index, index));
                }
            }
            let is_whole = own.len() == word.width() && own.len() > 2;
            parts.extend(if is_whole { vec![format!("(^{})", word.name)] } else { own });
        }
        if parts.is_empty() {
            return Ok(None);
        } else if !on.is_empty() && !off.is_empty() {
            let Some(rest) = self.cover(on, off, &[], MAX_PRODUCTS)? else { return Ok(None) };
            parts.push(rest.within(Binding::Atom));
        }
        let binding = if parts.len() > 1 { Binding::Loose } else { Binding::Atom };
        let phrase = Phrase { text: parts.join(" ^ "), binding };
        Ok(Some(if off.is_empty() { phrase.negated() } else { phrase }))
    }
}
