//! An expression as it is written, before its names are resolved.

use crate::base::Span;
use crate::logic::Bits;
use crate::machine::{Arithmetic, Comparison, Connective, Operation};

#[derive(Clone)]
pub(in crate::formats) struct Expression {
    /// Its place in the text that was parsed, without the brackets around it.
    pub span: Span,
    pub form: Form,
}

#[derive(Clone)]
pub(in crate::formats) enum Form {
    /// `true` and `false` are names too, since a file may declare them.
    Name(String),
    /// `5`, `0010`, `1X` or `4'hf`. What plain digits mean depends on where they stand.
    Literal(String),
    /// A literal whose value has been settled. `width` is `None` if it is unsized.
    Number {
        value: Bits,
        width: Option<u32>,
    },
    /// `req[1]`, `req[3:2]` or `notes[at][7:4]`: a name, and one or more selections.
    BitSelect {
        name: String,
        selections: Vec<Selection>,
    },
    /// `$clog2(N)`: the name of the function, and its arguments.
    Call(String, Vec<Expression>),
    Prefix(Prefix, Box<Expression>),
    /// Two operands, or more for a chain such as `a && b && c`.
    Infix(Operator, Vec<Expression>),
    /// `a ? b : c`.
    Conditional(Box<[Expression; 3]>),
    Concatenation(Vec<Expression>),
    /// `{3{a, b}}`: the count, and the concatenation to repeat.
    Replication(Box<[Expression; 2]>),
}

/// What stands between `[` and `]`.
#[derive(Clone)]
pub(in crate::formats) enum Selection {
    Index(Expression),
    /// `high:low`.
    Range([Expression; 2]),
    /// `low +: width`.
    Upward([Expression; 2]),
}

impl Selection {
    pub(in crate::formats) fn bounds(&self) -> &[Expression] {
        match self {
            Self::Index(index) => std::slice::from_ref(index),
            Self::Range(bounds) | Self::Upward(bounds) => bounds,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::formats) enum Prefix {
    /// 1 if the operand is 0.
    Not,
    /// Each bit inverted.
    Invert,
    /// All bits of the operand joined into one.
    Reduce(Connective),
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::formats) enum Operator {
    /// Takes each operand as true unless it is 0.
    Logical(Connective),
    Bitwise(Connective),
    Compare(Comparison),
    Arithmetic(Arithmetic),
    /// `*`, `/` or `%`.
    Product(Operation),
}

impl Expression {
    /// Another expression in the same place.
    pub(in crate::formats) fn with(&self, form: Form) -> Self {
        Self { span: self.span.clone(), form }
    }

    pub(in crate::formats) fn negated(self) -> Self {
        Self { span: self.span.clone(), form: Form::Prefix(Prefix::Not, Box::new(self)) }
    }

    /// The name, if this is a name or some bits of one.
    pub(in crate::formats) fn signal(&self) -> Option<&str> {
        match &self.form {
            Form::Name(name) | Form::BitSelect { name, .. } => Some(name),
            _ => None,
        }
    }

    pub(in crate::formats) fn literal(&self) -> Option<&str> {
        match &self.form {
            Form::Literal(text) => Some(text),
            _ => None,
        }
    }

    /// The highest and the lowest bit of a bit select with plain numbers.
    pub(in crate::formats) fn selected_bits(&self) -> Option<(u32, u32)> {
        let Form::BitSelect { selections, .. } = &self.form else { return None };
        let index = |bound: &Self| bound.literal()?.parse().ok();
        match &selections[..] {
            [Selection::Index(bit)] => Some((index(bit)?, index(bit)?)),
            [Selection::Range([high, low])] => Some((index(high)?, index(low)?)),
            _ => None,
        }
    }

    /// Its operands, and also its bounds and its count of copies.
    pub(in crate::formats) fn parts(&self) -> Vec<&Self> {
        match &self.form {
            Form::BitSelect { selections, .. } => {
                selections.iter().flat_map(Selection::bounds).collect()
            }
            Form::Replication(operands) => operands.iter().collect(),
            _ => self.operands().iter().collect(),
        }
    }

    /// The values that it is made of. The bounds of a bit select are not among them.
    pub(in crate::formats) fn operands(&self) -> &[Self] {
        match &self.form {
            Form::Name(_) | Form::Literal(_) | Form::Number { .. } | Form::BitSelect { .. } => &[],
            Form::Prefix(_, operand) => std::slice::from_ref(operand),
            Form::Infix(_, operands) | Form::Concatenation(operands) | Form::Call(_, operands) => {
                operands
            }
            Form::Conditional(operands) => &operands[..],
            Form::Replication(operands) => &operands[1..],
        }
    }
}
