//! What an index can be, so that the hardware checks its range only where it must.

use crate::logic::{Bits, ones, width_for};
use crate::machine::{Arithmetic, Comparison, Connective, Term, Variable, Wire};

/// A wire of more nodes is taken to have any value, since looking into each could take too long.
const MAX_WIRE_SIZE: u64 = 1000;

/// A value that `term` never exceeds.
pub(super) fn upper_bound(term: &Term) -> Bits {
    let bounds = || term.operands().iter().map(upper_bound);
    let bound = match term {
        Term::Number { value, .. } => Some(value.clone()),
        Term::Wire(wire) if wire.tree_size <= MAX_WIRE_SIZE => bounds().next(),
        Term::Widen(..) | Term::Cut(..) | Term::Join(Connective::And, _) => bounds().min(),
        Term::Arithmetic(Arithmetic::ShiftRight, sides) => Some(upper_bound(&sides[0])),
        Term::Arithmetic(Arithmetic::Add, _) => Some(bounds().sum()),
        // This is how `WIDTH - 1 - at` counts from the top, unless it can go below 0.
        Term::Arithmetic(Arithmetic::Subtract, sides) => match &sides[0] {
            Term::Number { value, .. } if *value >= upper_bound(&sides[1]) => Some(value.clone()),
            _ => None,
        },
        Term::Select(operands) => operands[1..].iter().map(upper_bound).max(),
        Term::Concat(parts) => Some(
            parts.iter().fold(Bits::ZERO, |top, part| (top << part.width()) + upper_bound(part)),
        ),
        _ => None,
    };
    bound.into_iter().fold(ones(term.width()), Bits::min)
}

/// How many bits at the bottom of `term` are always 0.
fn trailing_zeros(term: &Term) -> u32 {
    let zeros = match term {
        Term::Number { value, width } => {
            value.trailing_zeros().map_or(*width, |zeros| zeros as u32)
        }
        Term::Wire(wire) if wire.tree_size <= MAX_WIRE_SIZE => trailing_zeros(&wire.value),
        Term::Widen(inner, _) | Term::Cut(inner, _) => trailing_zeros(inner),
        Term::Concat(parts) => parts.last().map_or(0, trailing_zeros),
        Term::Arithmetic(Arithmetic::Add | Arithmetic::Subtract, sides) => {
            trailing_zeros(&sides[0]).min(trailing_zeros(&sides[1]))
        }
        _ => 0,
    };
    zeros.min(term.width())
}

/// False only if `index` never has this value.
pub(super) fn may_be(index: &Term, value: u32) -> bool {
    upper_bound(index) >= value.into() && value.trailing_zeros() >= trailing_zeros(index).min(31)
}

/// The test that `index` is below `count`, unless it always is.
pub(super) fn range_check(index: &Term, count: u32) -> Option<Term> {
    let limit = Term::number(count, index.width());
    (upper_bound(index) >= count.into())
        .then(|| Term::compare(Comparison::Less, index.clone(), limit))
}

/// `index` with just the bits that tell `count` places apart, as lint tools want it.
pub(super) fn address(index: &Term, count: u32) -> Term {
    match count {
        1 => Term::number(0u8, 1),
        _ => index.clone().resized(width_for(u64::from(count) - 1)),
    }
}

/// The `index` of a slice of several bits that has so many `places`, in a form that GHDL synthesizes.
/// VHDL has the index in both bounds, and GHDL sees that they move together only if it is a signal.
/// So anything else becomes a wire called `name`.
pub(super) fn slice_index(index: &Term, places: u32, name: &str) -> Term {
    let wire = |value| Term::Wire(Wire::new(name, value, None));
    match index {
        // GHDL 2.0 crashes if the last place is the first that the index is too narrow for.
        _ if 1u32.checked_shl(index.width()) == Some(places - 1) => {
            wire(index.clone().resized(index.width() + 1))
        }
        Term::Read { of, .. } if !matches!(of, Variable::Flag(_)) => index.clone(),
        Term::Wire(_) => index.clone(),
        _ => wire(index.clone()),
    }
}

/// The bits of a signal at a computed index as a shift, where some of them may be out of range and
/// others not. A signal of one bit takes no index at all.
pub(super) fn as_shift(whole: &Term, index: &Term, width: u32) -> Option<Term> {
    let overhangs = (whole.width() - width + 1..whole.width()).any(|low| may_be(index, low));
    let shifted = || Term::arithmetic(Arithmetic::ShiftRight, whole.clone(), index.clone());
    (overhangs || whole.width() == 1).then(|| shifted().resized(width))
}
