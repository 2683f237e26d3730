//! A guard's tree to a term in which every width is explicit.
//!
//! Verilog widens operands before it inverts them, so with a one-bit `a`, `~a == 0` is never true.
//! A guard where that rule matters is refused: each guard that is accepted means what it means in
//! Verilog, and also what it seems to mean.

use super::Fault;
use super::syntax::{Node, Tree};
use crate::logic::{Bits, ones};
use crate::machine::{Comparison, Connective, Interface, Term};

/// The one-bit term that is 1 when `tree` is not 0.
pub(super) fn condition(tree: &Tree, interface: &Interface) -> Result<Term, Fault> {
    let [value] = alike([tree], interface)?;
    match value.width() {
        1 => Ok(value),
        width => compare(tree, Comparison::NotEqual, value, number(Bits::ZERO, width), interface),
    }
}

fn number(value: Bits, width: u32) -> Term {
    Term::Number { value, width }
}

/// Terms of one width, for trees that Verilog would size together.
fn alike<const N: usize>(trees: [&Tree; N], interface: &Interface) -> Result<[Term; N], Fault> {
    let width = trees.iter().map(|tree| natural_width(tree)).max().unwrap_or(1);
    if trees.iter().any(|tree| has_unsized(tree))
        && let Some(tree) = trees.iter().find(|tree| sets_upper_bits(tree))
    {
        return Err(widened_inversion(tree));
    }
    let mut terms = std::array::from_fn(|_| Term::truth(false));
    for (term, tree) in terms.iter_mut().zip(trees) {
        *term = sized(tree, width, interface)?;
    }
    Ok(terms)
}

fn widened_inversion(tree: &Tree) -> Fault {
    Fault::new(
        tree.span.clone(),
        "Verilog would widen this before `~` inverts it, which sets the added bits to 1",
        "write `!` for \"not\", or give all operands one width, with sized numbers such as 2'b01",
    )
}

/// The width of a tree on its own, where an unsized number is as narrow as can be.
fn natural_width(tree: &Tree) -> u32 {
    match &tree.node {
        Node::Number { value, width } => width.unwrap_or((value.bits() as u32).max(1)),
        Node::Input { width, .. } => *width,
        Node::Invert(operand) => natural_width(operand),
        Node::Bitwise(_, operands) => operands.iter().map(natural_width).max().unwrap_or(1),
        Node::Not(_) | Node::Reduce(..) | Node::Logical(..) | Node::Compare(..) => 1,
    }
}

fn has_unsized(tree: &Tree) -> bool {
    match &tree.node {
        Node::Number { width, .. } => width.is_none(),
        Node::Invert(operand) => has_unsized(operand),
        Node::Bitwise(_, operands) => operands.iter().any(has_unsized),
        _ => false,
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

fn sized(tree: &Tree, width: u32, interface: &Interface) -> Result<Term, Fault> {
    let term = match &tree.node {
        Node::Number { value, .. } => number(value.clone(), width),
        &Node::Input { signal, low, width } => Term::Input { signal, low, width },
        Node::Invert(operand) if natural_width(operand) < width && !has_unsized(operand) => {
            return Err(widened_inversion(tree));
        }
        Node::Invert(operand) => negated(sized(operand, width, interface)?),
        Node::Not(operand) => negated(condition(operand, interface)?),
        Node::Bitwise(how, operands) => {
            let operands = operands.iter().map(|tree| sized(tree, width, interface));
            Term::Join(*how, operands.collect::<Result<_, _>>()?)
        }
        Node::Logical(how, operands) => {
            let operands = operands.iter().map(|tree| condition(tree, interface));
            Term::Join(*how, operands.collect::<Result<_, _>>()?)
        }
        Node::Reduce(Connective::And, operand) if has_unsized(operand) => {
            let message = "an unsized number has 32 bits, so this `&` looks at all of those";
            return Err(Fault::new(tree.span.clone(), message, "use sized numbers such as 2'b01"));
        }
        Node::Reduce(Connective::And, operand) => {
            let [value] = alike([operand], interface)?;
            let all = number(ones(value.width()), value.width());
            compare(tree, Comparison::Equal, value, all, interface)?
        }
        Node::Reduce(_, operand) => condition(operand, interface)?,
        Node::Compare(how, sides) => {
            if matches!(how, Comparison::Equal | Comparison::NotEqual) {
                validate_number_fits(&sides[0], &sides[1])?;
                validate_number_fits(&sides[1], &sides[0])?;
            }
            let [left, right] = alike([&sides[0], &sides[1]], interface)?;
            compare(tree, *how, left, right, interface)?
        }
    };
    Ok(if term.width() < width { Term::Widen(Box::new(term), width) } else { term })
}

/// `req == 10` for two bits is a slip for `2'b10`, and `req & 3 == 2` one for `(req & 3) == 2`.
fn validate_number_fits(number: &Tree, other: &Tree) -> Result<(), Fault> {
    let width = natural_width(other);
    match (&number.node, &other.node) {
        (Node::Number { .. }, Node::Number { .. }) => Err(Fault::new(
            number.span.start..other.span.end,
            "this compares two numbers",
            "`==` binds tighter than `&`, `|` and `^`: write brackets, as in `(a & 3) == 2`",
        )),
        (Node::Number { value, .. }, _)
            if value.bits() > u64::from(width) && !has_unsized(other) =>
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

fn negated(term: Term) -> Term {
    match term {
        Term::Not(inner) => *inner,
        Term::Compare(how, sides) => Term::Compare(how.negated(), sides),
        Term::Number { value, width } => number(value ^ ones(width), width),
        other => Term::Not(Box::new(other)),
    }
}

/// The comparison, or its answer if that is always the same: lint tools object to `a >= 0`.
fn compare(
    tree: &Tree,
    how: Comparison,
    left: Term,
    right: Term,
    interface: &Interface,
) -> Result<Term, Fault> {
    let term = Term::compare(how, left, right);
    if matches!(how, Comparison::Equal | Comparison::NotEqual) {
        return Ok(term);
    }
    match term.constant_value(interface) {
        Ok(value) => Ok(value.map_or(term, Term::truth)),
        Err(error) => Err(Fault { span: tree.span.clone(), error }),
    }
}
