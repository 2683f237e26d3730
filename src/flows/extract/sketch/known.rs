//! A value that is known, with what the author calls it, and the operators on such values.

use super::scope::WIDE;
use crate::flows::hdl::rtl::{Kind, Number, Operator};
use crate::logic::{Bits, Ternary, ones};

#[derive(Clone, Debug)]
pub(super) struct Known {
    pub bits: Ternary,
    pub width: Option<u32>,
    /// A constant's name, or a literal.
    pub text: String,
    pub is_named: bool,
    pub certainty: Certainty,
    /// Whether it was read from the state register.
    pub is_state: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Certainty {
    Fixed,
    /// It comes from a parameter, which an instance may change.
    Adjustable,
    /// Only its name is known. It is taken to differ from every other value.
    Symbol,
}

impl Known {
    pub(super) fn new(value: impl Into<Bits>, width: Option<u32>) -> Self {
        let number = Number::new(value, width);
        Self::literal(&number, &number.bits.value.to_string())
    }

    pub(super) fn literal(number: &Number, text: &str) -> Self {
        Self {
            bits: number.bits.clone(),
            width: number.width,
            text: text.to_owned(),
            is_named: false,
            certainty: Certainty::Fixed,
            is_state: false,
        }
    }

    /// The codes of symbols lie above all others.
    pub(super) fn symbol(index: usize) -> Self {
        let bits = Ternary::known(Bits::from(index + 2) << WIDE);
        Self { bits, certainty: Certainty::Symbol, ..Self::new(0u8, None) }
    }

    /// A state that equals no constant, and has no bit set.
    pub(super) fn no_state() -> Self {
        Self { bits: Ternary::known(Bits::from(1u8) << WIDE), ..Self::symbol(0) }
    }

    pub(super) fn named(self, name: &str) -> Self {
        Self { text: name.to_owned(), is_named: true, ..self }
    }

    pub(super) fn is_symbol(&self) -> bool {
        self.certainty == Certainty::Symbol
    }

    /// Whether some bit is a don't-care.
    pub(super) fn is_wild(&self) -> bool {
        self.bits.free != Bits::ZERO
    }

    pub(super) fn is_true(&self) -> bool {
        self.bits.value != Bits::ZERO
    }

    /// The value as an index, a bound or the distance of a shift.
    pub(super) fn small(&self) -> Option<u32> {
        u32::try_from(&self.bits.value).ok().filter(|&value| value < 1 << 20 && !self.is_wild())
    }

    pub(super) fn field(&self, low: u32, width: u32) -> Option<Self> {
        let bits = self.bits.field(low, width);
        let certainty = self.certainty.min(Certainty::Adjustable);
        let field = Self { certainty, ..Self::new(bits.value.clone(), Some(width)) };
        (!self.is_symbol() || !self.is_named).then_some(Self { bits, ..field })
    }

    pub(super) fn compare(&self, operator: Operator, other: &Self) -> Option<bool> {
        let order = self.bits.value.cmp(&other.bits.value);
        match operator {
            Operator::Equal | Operator::Matches => Some(!self.bits.contradicts(&other.bits)),
            Operator::Unequal => Some(self.bits.contradicts(&other.bits)),
            _ if self.is_symbol() || other.is_symbol() => None,
            Operator::Less => Some(order.is_lt()),
            Operator::AtMost => Some(order.is_le()),
            Operator::Greater => Some(order.is_gt()),
            _ => Some(order.is_ge()),
        }
    }

    /// `None` if the result is not known, or is negative.
    pub(super) fn operate(kind: &Kind, operands: &[Self]) -> Option<Self> {
        use Operator::*;
        if operands.iter().any(|operand| operand.is_symbol() || operand.is_wild()) {
            return None;
        }
        let bit = |holds: bool| Self::new(holds, Some(1));
        let result = match (kind, operands) {
            (Kind::Choice, [test, a, b]) => if test.is_true() { a } else { b }.clone(),
            (Kind::Concatenation, [first, rest @ ..]) => {
                rest.iter().try_fold(first.clone(), |high, low| {
                    let value = (high.bits.value << low.width?) | &low.bits.value;
                    Some(Self::new(value, high.width.zip(low.width).map(|(a, b)| a + b)))
                })?
            }
            (Kind::Unary(Not), [a]) => bit(!a.is_true()),
            (Kind::Unary(BitOr), [a]) => bit(a.is_true()),
            (Kind::Unary(BitAnd), [a]) => bit(a.bits.value == ones(a.width?)),
            (Kind::Unary(BitXor), [a]) => bit(a.bits.value.count_ones() % 2 == 1),
            (Kind::Unary(Invert), [a]) => Self::new(&a.bits.value ^ ones(a.width?), a.width),
            (Kind::Binary(And), _) => bit(operands.iter().all(Self::is_true)),
            (Kind::Binary(Or), _) => bit(operands.iter().any(Self::is_true)),
            (Kind::Binary(operator), [a, b]) if operator.compares() => {
                bit(a.compare(*operator, b)?)
            }
            (Kind::Binary(operator), [a, b]) => {
                Self::new(a.calculate(*operator, b)?, a.width.max(b.width))
            }
            _ => return None,
        };
        let certainty = operands.iter().map(|operand| operand.certainty).max()?;
        (result.bits.value.bits() <= WIDE.into()).then_some(Self { certainty, ..result })
    }

    fn calculate(&self, operator: Operator, other: &Self) -> Option<Bits> {
        let (a, b) = (&self.bits.value, &other.bits.value);
        let distance = other.small().filter(|&distance| distance <= WIDE);
        match operator {
            Operator::BitAnd => Some(a & b),
            Operator::BitOr => Some(a | b),
            Operator::BitXor => Some(a ^ b),
            Operator::Add => Some(a + b),
            Operator::Subtract => (a >= b).then(|| a - b),
            Operator::Multiply => Some(a * b),
            Operator::Divide => other.is_true().then(|| a / b),
            Operator::Remainder => other.is_true().then(|| a % b),
            Operator::Power => Some(a.pow(distance?)),
            Operator::ShiftLeft => Some(a << distance?),
            Operator::ShiftRight => Some(a >> distance?),
            _ => None,
        }
    }
}
