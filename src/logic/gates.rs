//! Bit-blasting: arithmetic on words, in terms of any kind of Boolean gates.
//!
//! A word is a list of bits, the lowest first. Adders ripple, since nothing here is ever timed.

use std::hash::Hash;

use super::{Aig, BddId, BddStore, Bits, Literal};
use crate::base::Result;

/// Something that Boolean functions are built in. An error is a limit on its size.
pub(crate) trait Gates {
    type Bit: Copy + PartialEq;

    fn constant(value: bool) -> Self::Bit;
    fn not(&mut self, a: Self::Bit) -> Result<Self::Bit>;
    fn and(&mut self, a: Self::Bit, b: Self::Bit) -> Result<Self::Bit>;
    fn or(&mut self, a: Self::Bit, b: Self::Bit) -> Result<Self::Bit>;
    fn xor(&mut self, a: Self::Bit, b: Self::Bit) -> Result<Self::Bit>;
    fn mux(
        &mut self,
        select: Self::Bit,
        then: Self::Bit,
        otherwise: Self::Bit,
    ) -> Result<Self::Bit>;

    fn number(value: &Bits, width: u32) -> Vec<Self::Bit> {
        (0..u64::from(width)).map(|bit| Self::constant(value.bit(bit))).collect()
    }

    fn mux_words(
        &mut self,
        select: Self::Bit,
        then: &[Self::Bit],
        otherwise: &[Self::Bit],
    ) -> Result<Vec<Self::Bit>> {
        then.iter().zip(otherwise).map(|(&a, &b)| self.mux(select, a, b)).collect()
    }

    /// `a + b`, or `a - b`, without the carry out.
    fn add(&mut self, a: &[Self::Bit], b: &[Self::Bit], subtracts: bool) -> Result<Vec<Self::Bit>> {
        let (mut sum, mut carry) = (Vec::with_capacity(a.len()), Self::constant(subtracts));
        for (&a, &b) in a.iter().zip(b) {
            let b = if subtracts { self.not(b)? } else { b };
            let differs = self.xor(a, b)?;
            sum.push(self.xor(differs, carry)?);
            carry = self.mux(differs, carry, a)?;
        }
        Ok(sum)
    }

    /// A barrel shifter that fills with zeros.
    fn shift(
        &mut self,
        word: &[Self::Bit],
        amount: &[Self::Bit],
        is_left: bool,
    ) -> Result<Vec<Self::Bit>> {
        let mut word = word.to_vec();
        for (stage, &select) in (0..).zip(amount) {
            let distance = 1usize.checked_shl(stage).unwrap_or(usize::MAX);
            let bit = |to: usize| {
                let from =
                    if is_left { to.checked_sub(distance) } else { to.checked_add(distance) };
                from.and_then(|from| word.get(from).copied()).unwrap_or(Self::constant(false))
            };
            let shifted = Vec::from_iter((0..word.len()).map(bit));
            word = self.mux_words(select, &shifted, &word)?;
        }
        Ok(word)
    }

    /// Whether the order of `a` and `b` is one that `holds`. From the lowest bit up, a bit that
    /// differs overrules those below it.
    fn compare(
        &mut self,
        a: &[Self::Bit],
        b: &[Self::Bit],
        holds: impl Fn(std::cmp::Ordering) -> bool,
    ) -> Result<Self::Bit> {
        use std::cmp::Ordering::{Equal, Greater, Less};
        let [mut verdict, greater, less] =
            [Equal, Greater, Less].map(|order| Self::constant(holds(order)));
        for (&a, &b) in a.iter().zip(b) {
            let (differs, decided) = (self.xor(a, b)?, self.mux(a, greater, less)?);
            verdict = self.mux(differs, decided, verdict)?;
        }
        Ok(verdict)
    }
}

impl Gates for BddStore {
    type Bit = BddId;

    fn constant(value: bool) -> BddId {
        BddId::constant(value)
    }

    fn not(&mut self, a: BddId) -> Result<BddId> {
        self.not(a)
    }

    fn and(&mut self, a: BddId, b: BddId) -> Result<BddId> {
        self.and(a, b)
    }

    fn or(&mut self, a: BddId, b: BddId) -> Result<BddId> {
        self.or(a, b)
    }

    fn xor(&mut self, a: BddId, b: BddId) -> Result<BddId> {
        self.xor(a, b)
    }

    fn mux(&mut self, select: BddId, then: BddId, otherwise: BddId) -> Result<BddId> {
        self.choice(select, then, otherwise)
    }
}

impl<Leaf: Copy + Eq + Hash> Gates for Aig<Leaf> {
    type Bit = Literal;

    fn constant(value: bool) -> Literal {
        Literal::FALSE.inverted_if(value)
    }

    fn not(&mut self, a: Literal) -> Result<Literal> {
        Ok(!a)
    }

    fn and(&mut self, a: Literal, b: Literal) -> Result<Literal> {
        Ok(self.and(a, b))
    }

    fn or(&mut self, a: Literal, b: Literal) -> Result<Literal> {
        Ok(self.or(a, b))
    }

    fn xor(&mut self, a: Literal, b: Literal) -> Result<Literal> {
        Ok(self.xor(a, b))
    }

    fn mux(&mut self, select: Literal, then: Literal, otherwise: Literal) -> Result<Literal> {
        Ok(self.select(select, then, otherwise))
    }
}
