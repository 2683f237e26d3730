//! The operators of each notation: how they are spelt, and how tightly they bind.

use super::expression::{Operator, Prefix};
use crate::machine::Arithmetic::{Add, ShiftLeft, ShiftRight, Subtract};
use crate::machine::Comparison::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use crate::machine::Connective::{And, Or, Xor};
use crate::machine::Operation::{Divide, Multiply, Remainder};
use Operator::{Arithmetic, Bitwise, Compare, Logical, Product};

/// Whose way of writing expressions a text has.
#[derive(Clone, Copy, Default, PartialEq)]
pub(in crate::formats) enum Notation {
    /// Verilog's, for every source that declares its signals.
    #[default]
    Verilog,
    /// The Boolean algebra of textbooks, in all its usual spellings. `+` is OR.
    Textbook,
    /// That of the simulator Digital, where `a b` is `a & b`.
    Digital,
}

/// The operators that bind equally tightly, each with its spellings.
type Level = &'static [(Operator, &'static [&'static str])];

/// In each table, the level that binds loosest comes first.
const VERILOG: &[Level] = &[
    &[(Logical(Or), &["||"])],
    &[(Logical(And), &["&&"])],
    &[(Bitwise(Or), &["|"])],
    &[(Bitwise(Xor), &["^"])],
    &[(Bitwise(And), &["&"])],
    &[(Compare(Equal), &["=="]), (Compare(NotEqual), &["!="])],
    &[
        (Compare(Less), &["<"]),
        (Compare(AtMost), &["<="]),
        (Compare(Greater), &[">"]),
        (Compare(AtLeast), &[">="]),
    ],
    &[(Arithmetic(ShiftLeft), &["<<"]), (Arithmetic(ShiftRight), &[">>"])],
    &[(Arithmetic(Add), &["+"]), (Arithmetic(Subtract), &["-"])],
    &[(Product(Multiply), &["*"]), (Product(Divide), &["/"]), (Product(Remainder), &["%"])],
];

const OR: &[&str] = &["||", "|", "∨", "+", "#", "or", "OR"];
const XOR: &[&str] = &["^", "⊕", "⊻", "xor", "XOR"];
const AND: &[&str] = &["&&", "&", "∧", "·", "*", "and", "AND"];
const NOT: &[&str] = &["!", "~", "¬", "not", "NOT"];
const EQUAL: &[&str] = &["==", "="];
const NOT_EQUAL: &[&str] = &["!=", "<>", "≠"];

const TEXTBOOK: &[Level] = &[
    &[(Logical(Or), OR)],
    &[(Logical(Xor), XOR)],
    &[(Logical(And), AND)],
    &[
        (Compare(Equal), EQUAL),
        (Compare(NotEqual), NOT_EQUAL),
        (Compare(Less), &["<"]),
        (Compare(AtMost), &["<=", "≤"]),
        (Compare(Greater), &[">"]),
        (Compare(AtLeast), &[">=", "≥"]),
    ],
];

const DIGITAL: &[Level] = &[
    &[(Logical(Or), OR), (Logical(Xor), XOR)],
    &[(Logical(And), AND)],
    &[(Compare(Equal), EQUAL), (Compare(NotEqual), NOT_EQUAL)],
];

impl Notation {
    /// The operator that `sign` is between two operands, and its level, where 0 binds loosest.
    pub(in crate::formats) fn infix(self, sign: &str) -> Option<(Operator, usize)> {
        let levels = match self {
            Self::Verilog => VERILOG,
            Self::Textbook => TEXTBOOK,
            Self::Digital => DIGITAL,
        };
        levels.iter().zip(0..).find_map(|(operators, level)| {
            let entry = operators.iter().find(|(_, spellings)| spellings.contains(&sign));
            entry.map(|&(operator, _)| (operator, level))
        })
    }

    /// The operator that `sign` is before an operand.
    pub(in crate::formats) fn prefix(self, sign: &str) -> Option<Prefix> {
        match (self, sign) {
            (Self::Verilog, "!") => Some(Prefix::Not),
            (Self::Verilog, "~") => Some(Prefix::Invert),
            (Self::Verilog, "&") => Some(Prefix::Reduce(And)),
            (Self::Verilog, "|") => Some(Prefix::Reduce(Or)),
            (Self::Verilog, "^") => Some(Prefix::Reduce(Xor)),
            (Self::Verilog, _) => None,
            _ => NOT.contains(&sign).then_some(Prefix::Not),
        }
    }

    /// Whether `sign` negates the operand before it, as in `x'`.
    pub(in crate::formats) fn is_prime(self, sign: &str) -> bool {
        self != Self::Verilog && ["'", "’", "′"].contains(&sign)
    }

    pub(in crate::formats) fn is_comparison(self, sign: &str) -> bool {
        matches!(self.infix(sign), Some((Compare(_), _)))
    }
}
