//! The condition on an edge, and its value for a given input.

use std::cmp::Ordering;

use super::{CodeSet, Interface};
use crate::logic::{Bits, field, ones};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Guard {
    /// The input symbol has one of these codes. The sets of one state never overlap.
    Codes(CodeSet),
    /// A one-bit term is 1.
    When(Term),
}

/// An unsigned value computed from the inputs. The operands of an operator are equally wide.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Term {
    Number {
        value: Bits,
        width: u32,
    },
    /// Bits of the input signal with this index in the interface.
    Input {
        signal: usize,
        low: u32,
        width: u32,
    },
    /// The term with zeros on top, up to this width.
    Widen(Box<Term>, u32),
    Not(Box<Term>),
    /// Two or more operands, joined bit by bit.
    Join(Connective, Vec<Term>),
    Compare(Comparison, Box<[Term; 2]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Connective {
    And,
    Or,
    Xor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Comparison {
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Connective {
    /// The bitwise operator, as Verilog writes it.
    pub(crate) fn operator(self) -> &'static str {
        match self {
            Self::And => "&",
            Self::Or => "|",
            Self::Xor => "^",
        }
    }
}

impl Comparison {
    /// The operator, as Verilog writes it.
    pub(crate) fn operator(self) -> &'static str {
        match self {
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::Less => "<",
            Self::AtMost => "<=",
            Self::Greater => ">",
            Self::AtLeast => ">=",
        }
    }

    pub(crate) fn holds(self, order: Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::NotEqual => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::AtLeast => order.is_ge(),
        }
    }

    pub(crate) fn negated(self) -> Self {
        match self {
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::Less => Self::AtLeast,
            Self::AtMost => Self::Greater,
            Self::Greater => Self::AtMost,
            Self::AtLeast => Self::Less,
        }
    }
}

impl Guard {
    pub(crate) fn codes(&self) -> Option<&CodeSet> {
        match self {
            Self::Codes(codes) => Some(codes),
            Self::When(_) => None,
        }
    }

    pub(crate) fn holds(&self, interface: &Interface, input: &Bits) -> bool {
        match self {
            Self::Codes(codes) => u64::try_from(input).is_ok_and(|code| codes.contains(code)),
            Self::When(term) => term.holds(interface, input),
        }
    }
}

impl Term {
    pub(crate) fn truth(value: bool) -> Self {
        let value = Bits::from(value);
        Self::Number { value, width: 1 }
    }

    pub(crate) fn compare(how: Comparison, left: Self, right: Self) -> Self {
        Self::Compare(how, Box::new([left, right]))
    }

    pub(crate) fn width(&self) -> u32 {
        match self {
            Self::Number { width, .. } | Self::Input { width, .. } | Self::Widen(_, width) => {
                *width
            }
            Self::Not(operand) => operand.width(),
            Self::Join(_, operands) => operands[0].width(),
            Self::Compare(..) => 1,
        }
    }

    pub(crate) fn operands(&self) -> &[Self] {
        match self {
            Self::Number { .. } | Self::Input { .. } => &[],
            Self::Widen(operand, _) | Self::Not(operand) => std::slice::from_ref(operand),
            Self::Join(_, operands) => operands,
            Self::Compare(_, operands) => &operands[..],
        }
    }

    /// Whether this one-bit term is 1.
    fn holds(&self, interface: &Interface, input: &Bits) -> bool {
        let holds = |term: &Self| term.holds(interface, input);
        match self {
            Self::Input { signal, low, .. } => {
                input.bit(u64::from(interface.inputs[*signal].low + low))
            }
            Self::Not(operand) => !holds(operand),
            Self::Join(Connective::And, operands) => operands.iter().all(holds),
            Self::Join(Connective::Or, operands) => operands.iter().any(holds),
            _ => self.value(interface, input).bit(0),
        }
    }

    fn value(&self, interface: &Interface, input: &Bits) -> Bits {
        let value = |term: &Self| term.value(interface, input);
        match self {
            Self::Number { value, .. } => value.clone(),
            Self::Input { signal, low, width } => {
                field(input, interface.inputs[*signal].low + low, *width)
            }
            Self::Widen(operand, _) => value(operand),
            Self::Not(operand) => value(operand) ^ ones(operand.width()),
            Self::Join(connective, operands) => {
                let join = |a, b| match connective {
                    Connective::And => a & b,
                    Connective::Or => a | b,
                    Connective::Xor => a ^ b,
                };
                operands.iter().map(value).reduce(join).unwrap_or_default()
            }
            Self::Compare(how, sides) => {
                Bits::from(how.holds(value(&sides[0]).cmp(&value(&sides[1]))))
            }
        }
    }
}
