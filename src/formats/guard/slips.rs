//! Expressions that are legal Verilog and do not mean what they seem to. They are refused.
//!
//! Verilog widens operands before it inverts them, so with a one-bit `a`, `~a == 0` is never true.

use super::tree::{Node, Tree};
use crate::base::Span;
use crate::formats::syntax::Fault;
use crate::machine::{Arithmetic, Comparison, Connective, INTEGER_WIDTH, Variable};

/// A number or a parameter that Verilog takes for a 32-bit integer.
fn is_integer(node: &Node) -> bool {
    matches!(
        node,
        Node::Number { width: None, .. }
            | Node::Read { of: Variable::Parameter(_), width: INTEGER_WIDTH, is_whole: true, .. }
    )
}

fn has_integer(tree: &Tree) -> bool {
    tree.any(&is_integer)
}

/// Whether it does more than combine signals and numbers bit by bit.
fn computes(tree: &Tree) -> bool {
    tree.any(&|node| {
        matches!(
            node,
            Node::Arithmetic(..)
                | Node::Multiple(_)
                | Node::Select(_)
                | Node::Concat(..)
                | Node::Read { of: Variable::Parameter(_), .. }
        )
    })
}

/// The width that plain logic seems to have, where an unsized number is as narrow as can be.
fn apparent_width(tree: &Tree) -> u32 {
    match &tree.node {
        Node::Number { value, width } => width.unwrap_or((value.bits() as u32).max(1)),
        Node::Read { width, .. } => *width,
        Node::Value(term) => term.width(),
        _ => tree.sized_with().iter().map(apparent_width).max().unwrap_or(1),
    }
}

/// For trees of plain logic that Verilog sizes together: their apparent width, at which they have
/// the value that Verilog gives them. `None` if they compute.
pub(super) fn logic_width(trees: &[&Tree]) -> Result<Option<u32>, Fault> {
    if trees.iter().any(|tree| computes(tree)) {
        return Ok(None);
    }
    let width = trees.iter().map(|tree| apparent_width(tree)).max().unwrap_or(1);
    let widened = trees
        .iter()
        .copied()
        .find(|tree| sets_upper_bits(tree))
        .filter(|_| trees.iter().any(|tree| has_integer(tree)));
    match widened.or_else(|| trees.iter().find_map(|tree| narrow_inversion(tree, width))) {
        None => Ok(Some(width)),
        Some(tree) => Err(Fault::new(
            tree.span.clone(),
            "Verilog would widen this before `~` inverts it, which sets the added bits to 1",
            "write `!` for \"not\", or give all operands one width, with sized numbers such as 2'b01",
        )),
    }
}

fn narrow_inversion(tree: &Tree, width: u32) -> Option<&Tree> {
    match &tree.node {
        Node::Invert(operand) if apparent_width(operand) < width && !has_integer(operand) => {
            Some(tree)
        }
        _ => tree.sized_with().iter().find_map(|tree| narrow_inversion(tree, width)),
    }
}

/// Whether the bits that widening adds come out as 1.
fn sets_upper_bits(tree: &Tree) -> bool {
    match &tree.node {
        Node::Invert(operand) => !sets_upper_bits(operand),
        Node::Bitwise(Connective::And, operands) => operands.iter().all(sets_upper_bits),
        Node::Bitwise(Connective::Or, operands) => operands.iter().any(sets_upper_bits),
        Node::Bitwise(Connective::Xor, operands) => {
            operands.iter().filter(|tree| sets_upper_bits(tree)).count() % 2 == 1
        }
        _ => false,
    }
}

/// Refuses an integer in `operand`, where its 32 bits would have the `effect`.
pub(super) fn validate_sized(operand: &Tree, whole: &Tree, effect: &str) -> Result<(), Fault> {
    if !has_integer(operand) {
        return Ok(());
    }
    let message = format!("an unsized number has 32 bits, so {effect}");
    Err(Fault::new(
        whole.span.clone(),
        message,
        "use sized numbers such as 2'b01, and select the bits of a parameter",
    ))
}

pub(super) fn validate_comparison(
    how: Comparison,
    [left, right]: &[Tree; 2],
    span: &Span,
) -> Result<(), Fault> {
    if matches!(how, Comparison::Equal | Comparison::NotEqual) {
        return validate_number_fits(left, right).and(validate_number_fits(right, left));
    }
    let is_unsigned = |tree: &Tree| {
        tree.any(&|node| {
            !is_integer(node)
                && !matches!(
                    node,
                    Node::Invert(_)
                        | Node::Bitwise(..)
                        | Node::Arithmetic(..)
                        | Node::Multiple(_)
                        | Node::Select(_)
                )
        })
    };
    let may_be_negative = |tree: &Tree| {
        tree.any(&|node| {
            matches!(node, Node::Invert(_) | Node::Arithmetic(Arithmetic::Subtract, _))
        })
    };
    if is_unsigned(left)
        || is_unsigned(right)
        || ![left, right].into_iter().any(|tree| computes(tree) && may_be_negative(tree))
    {
        return Ok(());
    }
    Err(Fault::new(
        span.clone(),
        "Verilog compares plain numbers and parameters as signed, and this one may be negative",
        "add on the other side in place of subtracting, as in `A < B + 1`",
    ))
}

/// `req == 10` for two bits is a slip for `2'b10`, and `req & 3 == 2` one for `(req & 3) == 2`.
fn validate_number_fits(number: &Tree, other: &Tree) -> Result<(), Fault> {
    let width = apparent_width(other);
    match (&number.node, &other.node) {
        (Node::Number { .. }, Node::Number { .. }) => Err(Fault::new(
            number.span.start..other.span.end,
            "this compares two numbers",
            "`==` binds tighter than `&`, `|` and `^`: write brackets, as in `(a & 3) == 2`",
        )),
        (Node::Number { value, .. }, _)
            if value.bits() > u64::from(width) && !has_integer(other) && !computes(other) =>
        {
            Err(Fault::new(
                number.span.clone(),
                format!("{value} can never equal a {width}-bit value"),
                "plain numbers are decimal; write binary as in 2'b10",
            ))
        }
        _ => Ok(()),
    }
}
