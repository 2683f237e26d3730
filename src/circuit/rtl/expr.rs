//! Expressions over a circuit's nets.

use super::{ConstantId, NetId, TableId};
use crate::logic::{Bits, ones};
use crate::machine::{Arithmetic, Comparison, Connective};

/// An unsigned value. The operands of an operator are equally wide.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Expr {
    Number {
        value: Bits,
        width: u32,
        radix: Radix,
    },
    Constant(ConstantId),
    Net(NetId),
    /// Some of a net's bits, and never all, unless it is one bit with a `first_index`. Of the
    /// timer, only the top bit is taken.
    Slice {
        net: NetId,
        low: u32,
        width: u32,
    },
    /// Some or all of the bits of a parameter.
    Parameter {
        index: usize,
        low: u32,
        width: u32,
    },
    /// So much less than a parameter that is a duration, as wide as the timer.
    Cycles {
        duration: usize,
        less: u8,
    },
    /// The bit of a net whose index is a constant.
    Flag(NetId, ConstantId),
    /// A value of this width in which only the bit at a constant's index is 1.
    OneHot(ConstantId, u32),
    /// The value with zeros on top, up to this width.
    Widen(Box<Expr>, u32),
    Not(Box<Expr>),
    Decrement(Box<Expr>),
    /// Two or more operands, joined bit by bit.
    Join(Connective, Vec<Expr>),
    Compare(Comparison, Box<[Expr; 2]>),
    /// On more than one bit.
    Arithmetic(Arithmetic, Box<[Expr; 2]>),
    /// The XOR of two or more bits of a net.
    Parity(Box<Expr>),
    /// A condition, the value if it holds, and the value otherwise. One of more than a bit is
    /// always the whole right side of an equation, or the last operand of such a `Select`.
    Select(Box<[Expr; 3]>),
    /// Two or more values side by side, the first at the top.
    Concat(Vec<Expr>),
    /// A whole net and an index: so many of its bits, from that one up. Where the index may be out of
    /// range, an `if` or a `Select` at the top of an equation checks it first.
    Indexed(Box<[Expr; 2]>, u32),
    /// The word of a table at an address, likewise checked. Only a register or an equation reads
    /// one, so that no process is sensitive to a whole table.
    Lookup(TableId, Box<Expr>),
    /// Every word of a table, as the target of a reset.
    AllWords(TableId),
}

/// How a number reads best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Radix {
    Binary,
    Decimal,
    Hex,
    /// A small number beside the timer, whose width is not a number.
    Unsized,
}

impl Expr {
    pub(crate) fn number(value: impl Into<Bits>, width: u32, radix: Radix) -> Self {
        let radix = if width == 1 { Radix::Binary } else { radix };
        Self::Number { value: value.into(), width, radix }
    }

    pub(crate) fn truth(value: bool) -> Self {
        Self::number(value, 1, Radix::Binary)
    }

    pub(crate) fn zero(width: u32) -> Self {
        Self::number(0u8, width, Radix::Decimal)
    }

    pub(crate) fn compare(how: Comparison, left: Self, right: Self) -> Self {
        Self::Compare(how, Box::new([left, right]))
    }

    pub(crate) fn equal(left: Self, right: Self) -> Self {
        Self::compare(Comparison::Equal, left, right)
    }

    pub(crate) fn select(condition: Self, then: Self, otherwise: Self) -> Self {
        match (then, otherwise) {
            (then, otherwise) if then == otherwise => then,
            (then, otherwise) if then == Self::truth(false) => {
                Self::all([condition.negated(), otherwise])
            }
            (then, otherwise) => Self::Select(Box::new([condition, then, otherwise])),
        }
    }

    /// One or more values side by side, the first at the top.
    pub(crate) fn concat(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut parts = Vec::from_iter(parts);
        if parts.len() == 1 { parts.remove(0) } else { Self::Concat(parts) }
    }

    /// The AND of one-bit operands.
    pub(crate) fn all(operands: impl IntoIterator<Item = Self>) -> Self {
        Self::join(Connective::And, true, operands)
    }

    /// The OR of one-bit operands.
    pub(crate) fn any(operands: impl IntoIterator<Item = Self>) -> Self {
        Self::join(Connective::Or, false, operands)
    }

    fn join(how: Connective, neutral: bool, operands: impl IntoIterator<Item = Self>) -> Self {
        let mut kept = Vec::new();
        for operand in operands {
            match operand {
                Self::Number { value, .. } if value.bit(0) == neutral => {}
                Self::Number { .. } => return Self::truth(!neutral),
                Self::Join(inner, operands) if inner == how => kept.extend(operands),
                other => kept.push(other),
            }
        }
        match kept.len() {
            0 | 1 => kept.pop().unwrap_or_else(|| Self::truth(neutral)),
            _ => Self::Join(how, kept),
        }
    }

    pub(crate) fn negated(self) -> Self {
        match self {
            Self::Not(inner) => *inner,
            Self::Compare(how, sides) => Self::Compare(how.negated(), sides),
            Self::Number { value, width, radix } => Self::number(value ^ ones(width), width, radix),
            other => Self::Not(Box::new(other)),
        }
    }

    pub(crate) fn operands(&self) -> &[Self] {
        match self {
            Self::Widen(operand, _)
            | Self::Not(operand)
            | Self::Decrement(operand)
            | Self::Parity(operand)
            | Self::Lookup(_, operand) => std::slice::from_ref(operand),
            Self::Join(_, operands) | Self::Concat(operands) => operands,
            Self::Compare(_, operands)
            | Self::Arithmetic(_, operands)
            | Self::Indexed(operands, _) => &operands[..],
            Self::Select(operands) => &operands[..],
            _ => &[],
        }
    }

    /// The nets, constants and numbers that this is made of.
    pub(crate) fn leaves(&self) -> Vec<&Self> {
        match self.operands() {
            [] => vec![self],
            operands => operands.iter().flat_map(Self::leaves).collect(),
        }
    }

    /// The terms of an OR, if some of them are joins themselves.
    pub(crate) fn products(&self) -> Option<&[Self]> {
        let has_product = self.operands().iter().any(|term| matches!(term, Self::Join(..)));
        (has_product && matches!(self, Self::Join(Connective::Or, _))).then(|| self.operands())
    }

    /// A one-bit `Select` as gates, for a language whose expressions cannot choose.
    pub(crate) fn choice_as_gates([condition, then, otherwise]: &[Self; 3]) -> Self {
        Self::any([
            Self::all([condition.clone(), then.clone()]),
            Self::all([condition.clone().negated(), otherwise.clone()]),
        ])
    }

    /// The net that this is, or is a part of.
    pub(crate) fn net(&self) -> Option<NetId> {
        match *self {
            Self::Net(net) | Self::Slice { net, .. } | Self::Flag(net, _) => Some(net),
            _ => None,
        }
    }
}
