//! Constant expressions over parameters, in the operators that every output language has.

use super::{MAX_BITS, Parameter};
use crate::logic::Bits;

/// Unlike a term, it has no width: it is computed in whole numbers, which must not be negative.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Formula {
    Number(Bits),
    Parameter(usize),
    /// `$clog2`: the bits that it takes to count so many things.
    Log2(Box<Formula>),
    Binary(Operation, Box<[Formula; 2]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    ShiftLeft,
    ShiftRight,
}

/// How the source wrote the size of a signal, and ranges of its bits, where it used parameters.
/// Those are fixed, so each formula always has the value of the number that it stands for.
#[derive(Clone, Debug, Default)]
pub(crate) struct Spelling {
    pub width: Option<Formula>,
    pub depth: Option<Formula>,
    /// The numbers of the highest and the lowest bit of a range, and their formulas.
    pub ranges: Vec<([u32; 2], [Formula; 2])>,
}

impl Operation {
    /// The operator, as Verilog writes it.
    pub(crate) fn operator(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Remainder => "%",
            Self::ShiftLeft => "<<",
            Self::ShiftRight => ">>",
        }
    }

    fn is_sum(self) -> bool {
        matches!(self, Self::Add | Self::Subtract)
    }

    fn is_product(self) -> bool {
        matches!(self, Self::Multiply | Self::Divide | Self::Remainder)
    }

    /// `None` for a negative difference, a division by 0, or a shift that is far too long.
    pub(crate) fn apply(self, left: Bits, right: Bits) -> Option<Bits> {
        let distance = || u32::try_from(&right).ok().filter(|&distance| distance <= MAX_BITS);
        match self {
            Self::Add => Some(left + right),
            Self::Subtract => (left >= right).then(|| left - right),
            Self::Multiply => Some(left * right),
            Self::Divide => (right != Bits::ZERO).then(|| left / right),
            Self::Remainder => (right != Bits::ZERO).then(|| left % right),
            Self::ShiftLeft => Some(left << distance()?),
            Self::ShiftRight => Some(left >> distance()?),
        }
    }

    /// Whether its left or right operand needs brackets, in any of the languages or for a reader.
    pub(crate) fn brackets(self, operand: &Formula, is_left: bool) -> bool {
        let &Formula::Binary(inner, _) = operand else { return false };
        let is_clear = self.is_sum() && (inner.is_product() || inner.is_sum() && is_left)
            || self.is_product() && inner.is_product() && is_left;
        !is_clear
    }
}

impl Formula {
    pub(crate) fn binary(how: Operation, left: Self, right: Self) -> Self {
        Self::Binary(how, Box::new([left, right]))
    }

    /// The highest bit of a signal of this width.
    pub(crate) fn minus_one(&self) -> Self {
        let one = Bits::from(1u8);
        match self {
            Self::Number(number) => Self::Number(number - one),
            Self::Binary(Operation::Add, sides) if sides[1] == Self::Number(one.clone()) => {
                sides[0].clone()
            }
            _ => Self::binary(Operation::Subtract, self.clone(), Self::Number(one)),
        }
    }

    /// `None` where [`Operation::apply`] has no answer.
    pub(crate) fn value(&self, parameters: &[Parameter]) -> Option<Bits> {
        match self {
            Self::Number(number) => Some(number.clone()),
            Self::Parameter(index) => Some(parameters[*index].value.clone()),
            Self::Log2(operand) => {
                let count = operand.value(parameters)?.max(Bits::from(1u8));
                Some((count - 1u8).bits().into())
            }
            Self::Binary(how, sides) => {
                how.apply(sides[0].value(parameters)?, sides[1].value(parameters)?)
            }
        }
    }

    /// The formula with each parameter's entry of `values` in its place.
    pub(crate) fn substitute(&self, values: &[Self]) -> Self {
        match self {
            Self::Number(_) => self.clone(),
            Self::Parameter(index) => values[*index].clone(),
            Self::Log2(operand) => Self::Log2(Box::new(operand.substitute(values))),
            Self::Binary(how, sides) => {
                Self::Binary(*how, Box::new(sides.each_ref().map(|side| side.substitute(values))))
            }
        }
    }

    /// The formula itself, and all that it is made of.
    pub(crate) fn parts(&self) -> Vec<&Self> {
        let operands = match self {
            Self::Number(_) | Self::Parameter(_) => &[],
            Self::Log2(operand) => std::slice::from_ref(&**operand),
            Self::Binary(_, sides) => &sides[..],
        };
        [self].into_iter().chain(operands.iter().flat_map(Self::parts)).collect()
    }

    /// The indices of the parameters that it names.
    pub(crate) fn parameters(&self) -> impl Iterator<Item = usize> {
        self.parts().into_iter().filter_map(|part| match part {
            Self::Parameter(index) => Some(*index),
            _ => None,
        })
    }

    pub(crate) fn has_log2(&self) -> bool {
        self.parts().iter().any(|part| matches!(part, Self::Log2(_)))
    }

    /// The formula as Verilog and our own files write it, with `space` around each operator.
    pub(crate) fn text(&self, name: &impl Fn(usize) -> String, space: &str) -> String {
        match self {
            Self::Number(number) => number.to_string(),
            Self::Parameter(index) => name(*index),
            Self::Log2(operand) => format!("$clog2({})", operand.text(name, space)),
            Self::Binary(how, sides) => {
                let [left, right] = [0, 1].map(|side| {
                    let text = sides[side].text(name, space);
                    if how.brackets(&sides[side], side == 0) { format!("({text})") } else { text }
                });
                format!("{left}{space}{}{space}{right}", how.operator())
            }
        }
    }
}

impl Spelling {
    /// The formulas for the highest and the lowest of these bits, if the source gave any.
    pub(crate) fn range(&self, low: u32, width: u32) -> Option<&[Formula; 2]> {
        let found = self.ranges.iter().find(|(bits, _)| *bits == [low + width - 1, low]);
        found.map(|(_, formulas)| formulas)
    }

    pub(crate) fn formulas(&self) -> impl Iterator<Item = &Formula> {
        let bounds = self.ranges.iter().flat_map(|(_, formulas)| formulas);
        self.width.iter().chain(&self.depth).chain(bounds)
    }
}
