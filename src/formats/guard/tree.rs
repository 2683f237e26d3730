//! An expression whose names are resolved, and whose numbers have their values.

use crate::base::Span;
use crate::logic::Bits;
use crate::machine::{Arithmetic, Comparison, Connective, Term, Variable};

pub(super) struct Tree {
    pub span: Span,
    pub node: Node,
}

pub(super) enum Node {
    /// `width` is `None` for an unsized number.
    Number {
        value: Bits,
        width: Option<u32>,
    },
    /// `is_whole` unless a bit select follows it.
    Read {
        of: Variable,
        low: u32,
        width: u32,
        is_whole: bool,
    },
    /// A wire, a part at a computed index, or the like. Nothing around it changes its width.
    Value(Term),
    /// `~`
    Invert(Box<Tree>),
    /// `!`
    Not(Box<Tree>),
    /// `&`, `|` or `^` before one operand.
    Reduce(Connective, Box<Tree>),
    Bitwise(Connective, Vec<Tree>),
    Logical(Connective, Vec<Tree>),
    Compare(Comparison, Box<[Tree; 2]>),
    Arithmetic(Arithmetic, Box<[Tree; 2]>),
    /// Any tree, times a `Number`.
    Multiple(Box<[Tree; 2]>),
    Select(Box<[Tree; 3]>),
    /// So many copies of the parts.
    Concat(u32, Vec<Tree>),
}

impl Tree {
    /// The operands that Verilog widens along with the tree. It sizes any others by themselves.
    pub(super) fn sized_with(&self) -> &[Self] {
        match &self.node {
            Node::Invert(operand) => std::slice::from_ref(operand),
            Node::Bitwise(_, operands) => operands,
            Node::Arithmetic(how, sides) if how.is_shift() => &sides[..1],
            Node::Arithmetic(_, sides) | Node::Multiple(sides) => &sides[..],
            Node::Select(operands) => &operands[1..],
            _ => &[],
        }
    }

    pub(super) fn operands(&self) -> &[Self] {
        match &self.node {
            Node::Number { .. } | Node::Read { .. } | Node::Value(_) => &[],
            Node::Invert(operand) | Node::Not(operand) | Node::Reduce(_, operand) => {
                std::slice::from_ref(operand)
            }
            Node::Bitwise(_, operands) | Node::Logical(_, operands) | Node::Concat(_, operands) => {
                operands
            }
            Node::Compare(_, sides) | Node::Arithmetic(_, sides) | Node::Multiple(sides) => {
                &sides[..]
            }
            Node::Select(operands) => &operands[..],
        }
    }

    /// Whether the tree, or any that is widened along with it, passes `test`.
    pub(super) fn any(&self, test: &impl Fn(&Node) -> bool) -> bool {
        test(&self.node) || self.sized_with().iter().any(|tree| tree.any(test))
    }
}
