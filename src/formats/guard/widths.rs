//! A tree to a term in which every width is explicit, by Verilog's rules.
//!
//! Verilog computes an expression at the width of its widest operand or of its target, its *context*,
//! which a plain number makes 32 bits. Here only the bits that can matter are kept, so that the
//! hardware has a 4-bit adder where Verilog's definition has one of 32.

use super::slips;
use super::tree::{Node, Tree};
use crate::formats::syntax::Fault;
use crate::logic::{Bits, ones, set_bits};
use crate::machine::{
    Arithmetic, Comparison, Connective, INTEGER_WIDTH, Interface, MAX_BITS, Term, Values, Variable,
};

/// The one-bit term that is 1 when `tree` is not 0.
pub(super) fn condition(tree: &Tree, interface: &Interface) -> Result<Term, Fault> {
    let [value] = alike([tree], interface)?;
    Ok(match value.width() {
        1 => value,
        width => Term::compare(Comparison::NotEqual, value, Term::number(0u8, width)),
    })
}

/// What a target of `width` bits gets of `tree`.
pub(super) fn assigned(tree: &Tree, width: u32, interface: &Interface) -> Result<Term, Fault> {
    low_bits(tree, own_width(tree).max(width), width, interface)
}

/// `tree` as wide as Verilog makes it on its own.
pub(super) fn whole(tree: &Tree, interface: &Interface) -> Result<Term, Fault> {
    assigned(tree, own_width(tree).min(MAX_BITS), interface)
}

/// The same value, without the bits at the top that are always 0.
pub(super) fn value(tree: &Tree, interface: &Interface) -> Result<Term, Fault> {
    let own = own_width(tree);
    low_bits(tree, own, value_width(tree, own), interface)
}

/// Terms of one width with the whole values of trees that Verilog sizes together.
fn alike<const N: usize>(trees: [&Tree; N], interface: &Interface) -> Result<[Term; N], Fault> {
    let context = trees.iter().map(|tree| own_width(tree)).max().unwrap_or(1);
    let width = match slips::logic_width(&trees)? {
        Some(width) => width,
        None => trees.iter().map(|tree| value_width(tree, context)).max().unwrap_or(1),
    };
    let mut terms = std::array::from_fn(|_| Term::truth(false));
    for (term, tree) in terms.iter_mut().zip(trees) {
        *term = low_bits(tree, context, width, interface)?;
    }
    Ok(terms)
}

/// The width that Verilog gives a tree on its own.
fn own_width(tree: &Tree) -> u32 {
    match &tree.node {
        Node::Number { value, width } => width.unwrap_or(INTEGER_WIDTH.max(value.bits() as u32)),
        Node::Read { width, .. } => *width,
        Node::Value(term) => term.width(),
        Node::Concat(copies, parts) => {
            parts.iter().map(own_width).fold(0, u32::saturating_add).saturating_mul(*copies)
        }
        _ => tree.sized_with().iter().map(own_width).max().unwrap_or(1),
    }
}

/// The width of a tree's signals, as far as their bits reach its value. The carry out of a sum and
/// the size of a plain number do not count.
pub(super) fn carried(tree: &Tree) -> u32 {
    let operands = tree.sized_with().iter().map(carried);
    match &tree.node {
        Node::Number { value, .. } => value.bits() as u32,
        Node::Read { of: Variable::Parameter(_), .. } => 0,
        Node::Bitwise(Connective::And, _) => operands.min().unwrap_or(0),
        Node::Arithmetic(Arithmetic::ShiftRight, _) => 0,
        _ => operands.max().unwrap_or_else(|| own_width(tree)),
    }
}

/// The bits above which the value of a tree in this context is always 0.
fn value_width(tree: &Tree, context: u32) -> u32 {
    let widths = Vec::from_iter(tree.sized_with().iter().map(|tree| value_width(tree, context)));
    let widest = widths.iter().copied().max().unwrap_or(1);
    let width = match &tree.node {
        Node::Number { value, .. } => (value.bits() as u32).max(1),
        Node::Read { .. } | Node::Value(_) | Node::Concat(..) => own_width(tree),
        Node::Multiple(sides) => {
            widths[0].saturating_add((factor(sides).max(&1u8.into()) - 1u8).bits() as u32)
        }
        Node::Invert(_) | Node::Arithmetic(Arithmetic::Subtract, _) => context,
        Node::Arithmetic(Arithmetic::Add, _) => widest + 1,
        Node::Arithmetic(Arithmetic::ShiftLeft, sides) => match &sides[1].node {
            Node::Number { value, .. } => {
                widest.saturating_add(u32::try_from(value).unwrap_or(context))
            }
            _ => context,
        },
        Node::Bitwise(Connective::And, _) => widths.iter().copied().min().unwrap_or(1),
        _ => widest,
    };
    width.min(context)
}

/// The low `width` bits of the value that a tree has in a `context` which is at least as wide.
fn low_bits(tree: &Tree, context: u32, width: u32, interface: &Interface) -> Result<Term, Fault> {
    let inner = |tree: &Tree| low_bits(tree, context, width, interface);
    let term = match &tree.node {
        Node::Number { value, .. } => Term::number(value & ones(width), width),
        &Node::Read { of, low, width, .. } => Term::Read { of, low, width },
        Node::Value(term) => term.clone(),
        Node::Multiple(sides) => multiple(sides, context, width, interface)?,
        Node::Invert(operand) => inner(operand)?.negated(),
        Node::Not(operand) => condition(operand, interface)?.negated(),
        Node::Bitwise(how, operands) => {
            Term::Join(*how, operands.iter().map(inner).collect::<Result<_, _>>()?)
        }
        Node::Logical(how, operands) => {
            let operands = operands.iter().map(|tree| condition(tree, interface));
            Term::Join(*how, operands.collect::<Result<_, _>>()?)
        }
        Node::Reduce(Connective::Or, operand) => condition(operand, interface)?,
        Node::Reduce(Connective::Xor, operand) => {
            Term::Parity(Box::new(value(operand, interface)?))
        }
        Node::Reduce(Connective::And, operand) => {
            slips::validate_sized(operand, tree, "this `&` looks at all of those")?;
            slips::logic_width(&[operand])?;
            let own = own_width(operand);
            Term::compare(
                Comparison::Equal,
                low_bits(operand, own, own, interface)?,
                Term::number(ones(own), own),
            )
        }
        Node::Compare(how, sides) => {
            slips::validate_comparison(*how, sides, &tree.span)?;
            let [left, right] = alike([&sides[0], &sides[1]], interface)?;
            compare(tree, *how, left, right, interface)?
        }
        Node::Arithmetic(how, sides) if how.is_shift() => {
            // Only a right shift brings higher bits down.
            let whole =
                if *how == Arithmetic::ShiftRight { value_width(&sides[0], context) } else { 0 };
            let amount = value(&sides[1], interface)?;
            shift(*how, low_bits(&sides[0], context, whole.max(width), interface)?, amount, width)
        }
        Node::Arithmetic(how, sides) => {
            Term::arithmetic(*how, inner(&sides[0])?, inner(&sides[1])?)
        }
        Node::Select(operands) => Term::Select(Box::new([
            condition(&operands[0], interface)?,
            inner(&operands[1])?,
            inner(&operands[2])?,
        ])),
        Node::Concat(copies, parts) => concatenation(tree, *copies, parts, width, interface)?,
    };
    Ok(term.resized(width))
}

pub(super) fn factor([_, factor]: &[Tree; 2]) -> &Bits {
    let Node::Number { value, .. } = &factor.node else { unreachable!("a factor is a number") };
    value
}

/// The low `width` bits of a product, as a sum with a shifted copy for each 1 of the factor.
fn multiple(
    sides: &[Tree; 2],
    context: u32,
    width: u32,
    interface: &Interface,
) -> Result<Term, Fault> {
    let copy = |distance: u32| {
        let kept = low_bits(&sides[0], context, width - distance, interface)?;
        Ok(if distance == 0 { kept } else { Term::Concat(vec![kept, Term::number(0u8, distance)]) })
    };
    let copies = set_bits(factor(sides)).filter(|&distance| distance < width).map(copy);
    let copies = copies.collect::<Result<Vec<_>, _>>()?.into_iter().rev();
    let sum = copies.reduce(|sum, copy| Term::arithmetic(Arithmetic::Add, sum, copy));
    Ok(sum.unwrap_or(Term::number(0u8, width)))
}

/// A shift of which `width` bits are wanted. One by a number may be a plain slice, or 0.
fn shift(how: Arithmetic, value: Term, amount: Term, width: u32) -> Term {
    let Term::Number { value: distance, .. } = &amount else {
        return Term::arithmetic(how, value, amount);
    };
    match (u32::try_from(distance).ok().filter(|&distance| distance < value.width()), &value) {
        (None, _) => Term::number(Bits::ZERO, width),
        (Some(0), _) => value,
        (Some(distance), &Term::Read { of, low, width: whole }) if whole > width => {
            Term::Read { of, low: low + distance, width: whole - distance }
        }
        _ => Term::arithmetic(how, value, amount),
    }
}

/// As many of the low parts as reach into `width` bits.
fn concatenation(
    tree: &Tree,
    copies: u32,
    parts: &[Tree],
    width: u32,
    interface: &Interface,
) -> Result<Term, Fault> {
    if own_width(tree) > MAX_BITS {
        return Err(Fault::new(
            tree.span.clone(),
            format!("this is wider than {MAX_BITS} bits"),
            "use fewer or narrower parts",
        ));
    }
    parts.iter().try_for_each(|part| {
        slips::validate_sized(part, part, "Verilog does not take it between `{` and `}`")
    })?;
    let (mut terms, mut room) = (Vec::new(), width);
    for part in parts.iter().rev().cycle().take(parts.len() * copies as usize) {
        let taken = own_width(part).min(room);
        if taken > 0 {
            terms.push(low_bits(part, own_width(part), taken, interface)?);
            room -= taken;
        }
    }
    terms.reverse();
    if copies > 1 && terms.iter().all(|term| matches!(term, Term::Number { .. })) {
        let value = Term::Concat(terms).value(&Values::of_parameters(interface));
        return Ok(Term::number(value, width - room));
    }
    Ok(if terms.len() == 1 { terms.remove(0) } else { Term::Concat(terms) })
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
    // A parameter may be given another value in the HDL.
    let may_vary = term.variables().any(|variable| matches!(variable, Variable::Parameter(_)));
    if may_vary || matches!(how, Comparison::Equal | Comparison::NotEqual) {
        return Ok(term);
    }
    match term.constant_value(interface) {
        Ok(value) => Ok(value.map_or(term, Term::truth)),
        Err(error) => Err(Fault { span: tree.span.clone(), error }),
    }
}
