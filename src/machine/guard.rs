//! The condition on an edge.

use super::{CodeSet, Interface, Term, Values};
use crate::logic::Bits;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Guard {
    /// The input symbol has one of these codes. The sets of one state never overlap.
    Codes(CodeSet),
    /// A one-bit term is 1. It is Boolean logic and comparisons on inputs, and status bits.
    When(Term),
}

impl Guard {
    pub(crate) fn codes(&self) -> Option<&CodeSet> {
        match self {
            Self::Codes(codes) => Some(codes),
            Self::When(_) => None,
        }
    }

    /// `input` has the status bits, if there are any, above the inputs.
    pub(crate) fn holds(&self, interface: &Interface, input: &Bits) -> bool {
        match self {
            Self::Codes(codes) => u64::try_from(input).is_ok_and(|code| codes.contains(code)),
            Self::When(term) => term.holds(&Values { input, ..Values::of_parameters(interface) }),
        }
    }
}
