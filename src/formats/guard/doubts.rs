//! Expressions that may not mean what they seem to. Most mean one thing in JSON and another in the
//! label of a table or a drawing.
//!
//! Stored files keep the meaning that they have, so these are warnings.

use super::tree::{Node, Tree};
use super::{Condition, Scope, Target, widths};
use crate::base::prose::{count, quote};
use crate::formats::syntax::{BitString, Expression, Fault, Form, Notation, bit_strings};
use crate::machine::{Arithmetic, Comparison, Connective, Term};

/// A signal that is copied whole into a narrower target. A sum is left alone, since it is often
/// meant to wrap around.
pub(super) fn of_width(
    expression: &Expression,
    target: Target<'_>,
    scope: &Scope<'_>,
) -> Option<Fault> {
    let Form::Name(name) = &expression.form else { return None };
    let width = scope.signal_width(name).filter(|&width| width > target.width)?;
    let message = format!(
        "{} has {width} bits and the {} {} has {}, so the value is cut off",
        quote(name),
        target.noun,
        quote(target.name),
        count(target.width as usize, "bit")
    );
    let low_bits = match target.width {
        1 => format!("{name}[0]"),
        width => format!("{name}[{}:0]", width - 1),
    };
    let help = format!("widen the {}, or write {} for the low bits", target.noun, quote(&low_bits));
    Some(Fault::new(expression.span.clone(), message, help))
}

/// The plain digits that are decimal here, and look like bits. `width` is that of the target.
pub(super) fn of_digits(
    expression: &Expression,
    width: Option<u32>,
    scope: &Scope<'_>,
) -> Vec<Fault> {
    let doubt = |bits: BitString<'_>| {
        let significant = bits.digits.trim_start_matches('0');
        // 0 and 1 are the same in both bases.
        (significant.len() > 1).then(|| {
            let message = format!("{} is a decimal number here, and not bits", quote(bits.digits));
            let help = format!(
                "write {} for the bits, or {} for the decimal number",
                quote(&bits.sized()),
                quote(&bits.decimal())
            );
            Fault::new(bits.span.clone(), message, help)
        })
    };
    let found = bit_strings(expression, width, &|name| scope.signal_width(name));
    found.into_iter().filter_map(doubt).collect()
}

/// A doubt if the other notation's rules would make the guard hold for other values than `term` does.
pub(super) fn of_notation(
    condition: &Condition,
    term: &Term,
    scope: &mut Scope<'_>,
) -> Option<Fault> {
    let is_verilog = condition.notation == Notation::Verilog;
    let rival = scope.resolve(condition.rival.as_ref()?).ok()?;
    let interface = &*scope.interface;
    // Nobody takes `count + step == 9` or `req & mask` for Boolean algebra.
    if is_verilog && !is_boolean_algebra(&rival) {
        return None;
    }
    let own = with_plain_xor(term);
    let rival = with_plain_xor(&widths::condition(&rival, interface).ok()?);
    // Most guards give the same term both ways, which spares them the decision diagrams.
    let differs = || Term::compare(Comparison::NotEqual, own.clone(), rival.clone());
    if own == rival || matches!(differs().constant_value(interface), Ok(Some(false))) {
        return None;
    }
    let own = quote(&interface.term_text(&own));
    let rival = quote(&interface.term_text(&rival));
    let (message, elsewhere) = match is_verilog {
        true => (
            format!("by Verilog's rules, this guard means {own}"),
            format!("in a textbook, a table or a drawing it would mean {rival}"),
        ),
        false => (
            format!("by a textbook's rules, this condition means {own}"),
            format!("in Verilog or in JSON it would mean {rival}"),
        ),
    };
    let help = format!("{elsewhere}; say which with brackets, and with `&&`, `||` and `^`");
    Some(Fault::new(condition.expression.span.clone(), message, help))
}

/// The same term with `a ^ b` for `!a ^ !b`, and for a sum of one bit, whose carry is lost.
fn with_plain_xor(term: &Term) -> Term {
    match term.map_operands(with_plain_xor) {
        Term::Arithmetic(Arithmetic::Add, sides) if term.width() == 1 => {
            Term::Join(Connective::Xor, sides.to_vec())
        }
        Term::Join(Connective::Xor, sides) if matches!(sides[..], [Term::Not(_), _]) => {
            Term::Join(Connective::Xor, sides.into_iter().map(Term::negated).collect())
        }
        other => other,
    }
}

/// Whether the tree only joins single bits, and comparisons of signals and numbers.
fn is_boolean_algebra(tree: &Tree) -> bool {
    match &tree.node {
        Node::Read { width, .. } => *width == 1,
        Node::Value(term) => term.width() == 1,
        Node::Number { width, .. } => *width == Some(1),
        Node::Compare(_, sides) => match [&sides[0].node, &sides[1].node] {
            [Node::Read { width, .. }, Node::Number { value, .. }] => {
                value.bits() <= u64::from(*width)
            }
            [Node::Read { width: left, .. }, Node::Read { width: right, .. }] => {
                *left > 1 || *right > 1
            }
            _ => false,
        },
        _ => tree.operands().iter().all(is_boolean_algebra),
    }
}
