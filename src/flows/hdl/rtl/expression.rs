//! An expression of Verilog or VHDL, with the text that its author wrote.

use std::rc::Rc;

use crate::logic::{Bits, Ternary};

pub(crate) struct Expr {
    pub kind: Kind,
    pub operands: Vec<Rc<Expr>>,
    /// On one line, and without brackets around the whole.
    pub text: String,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Kind {
    Name(String),
    Number(Number),
    /// A field of its operand.
    Field(String),
    /// The first operand with the others as its index or its arguments. VHDL writes both alike.
    Apply,
    /// An operand, and the left and the right index.
    Slice,
    /// An operand, its lowest bit and a width, as in `x[i +: 4]`.
    Ascending,
    /// A VHDL attribute of the operand.
    Attribute(String),
    Unary(Operator),
    Binary(Operator),
    /// A condition and two values.
    Choice,
    Concatenation,
    /// A count, and a concatenation.
    Replication,
    /// A record or an array, with the name of each operand. That of the default is `others`.
    Aggregate(Vec<String>),
    /// Anything else.
    Other,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Number {
    pub bits: Ternary,
    pub width: Option<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    /// These three take any value that is not 0 for true.
    Not,
    And,
    Or,
    /// These four work bit by bit. Before one operand, the last three combine its bits.
    Invert,
    BitAnd,
    BitOr,
    BitXor,
    Equal,
    /// The comparison that a `case` makes.
    Matches,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    ShiftLeft,
    ShiftRight,
    Other,
}

impl Operator {
    pub(crate) fn compares(self) -> bool {
        use Operator::*;
        matches!(self, Equal | Matches | Unequal | Less | AtMost | Greater | AtLeast)
    }

    pub(crate) fn is_bitwise(self) -> bool {
        matches!(self, Self::BitAnd | Self::BitOr | Self::BitXor)
    }
}

impl Number {
    pub(crate) fn new(value: impl Into<Bits>, width: Option<u32>) -> Self {
        Self { bits: Ternary::known(value.into()), width }
    }
}

impl Expr {
    pub(crate) fn new(kind: Kind, operands: Vec<Rc<Self>>, text: impl Into<String>) -> Rc<Self> {
        Rc::new(Self { kind, operands, text: text.into() })
    }

    pub(crate) fn name(key: &str, written: &str) -> Rc<Self> {
        Self::new(Kind::Name(key.to_owned()), Vec::new(), written)
    }

    /// A signal or a field, from its [`Self::path`].
    pub(crate) fn of_path(path: &str) -> Rc<Self> {
        match path.rsplit_once('.') {
            Some((record, field)) => {
                Self::new(Kind::Field(field.to_owned()), vec![Self::of_path(record)], path)
            }
            None => Self::name(path, path),
        }
    }

    pub(crate) fn number(value: impl Into<Bits>, width: Option<u32>) -> Rc<Self> {
        let number = Number::new(value, width);
        let text = number.bits.value.to_string();
        Self::new(Kind::Number(number), Vec::new(), text)
    }

    /// An operation that the text only implies, as a `case` implies comparisons.
    pub(crate) fn binary(a: &Rc<Self>, operator: Operator, sign: &str, b: &Rc<Self>) -> Rc<Self> {
        let text = format!("{} {sign} {}", a.operand_text(), b.operand_text());
        Self::new(Kind::Binary(operator), vec![a.clone(), b.clone()], text)
    }

    /// Whether it fills any width with ones.
    pub(crate) fn is_all_ones(&self) -> bool {
        match (&self.kind, &self.operands[..]) {
            (Kind::Aggregate(names), [bit]) => names[0] == "others" && bit.text == "'1'",
            (kind, _) => *kind == Kind::Other && self.text == "'1",
        }
    }

    /// The text as one side of a comparison.
    pub(crate) fn operand_text(&self) -> String {
        let is_loose = match self.kind {
            Kind::Binary(it) => {
                it.compares() || it.is_bitwise() || [Operator::And, Operator::Or].contains(&it)
            }
            _ => self.kind == Kind::Choice,
        };
        if is_loose { format!("({})", self.text) } else { self.text.clone() }
    }

    /// The signal, or the part of one, that this is: `r.state`, or `state[i]`.
    pub(crate) fn path(&self) -> Option<String> {
        match (&self.kind, &self.operands[..]) {
            (Kind::Name(name), _) => Some(name.clone()),
            (Kind::Field(field), [record]) => Some(format!("{}.{field}", record.path()?)),
            (Kind::Apply, [array, index]) => {
                Some(format!("{}[{}]", array.path()?, index.path().unwrap_or(index.text.clone())))
            }
            _ => None,
        }
    }

    /// The name of the signal that this is, or is a part of.
    pub(crate) fn root(&self) -> Option<&str> {
        match &self.kind {
            Kind::Name(name) => Some(name),
            Kind::Field(_) | Kind::Apply | Kind::Slice | Kind::Ascending => {
                self.operands.first()?.root()
            }
            _ => None,
        }
    }

    /// Itself, and all the expressions in it.
    pub(crate) fn parts(self: &Rc<Self>) -> impl Iterator<Item = &Rc<Self>> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let part = pending.pop()?;
            pending.extend(part.operands.iter().rev());
            Some(part)
        })
    }

    pub(crate) fn names(self: &Rc<Self>) -> impl Iterator<Item = &str> {
        self.parts().filter_map(|part| match &part.kind {
            Kind::Name(name) => Some(name.as_str()),
            _ => None,
        })
    }
}
