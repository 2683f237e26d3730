//! A term as the text of a guard.

use super::syntax::{OPERATORS, Operator};
use crate::logic::binary;
use crate::machine::{Connective, Interface, Term};

/// Wider numbers are written in decimal.
const MAX_BINARY_WIDTH: u32 = 8;

/// A guard that parses to a term with the same value.
pub(in crate::formats) fn format_term(term: &Term, interface: &Interface) -> String {
    let joined = |operator: Operator| {
        let token = OPERATORS.iter().find(|entry| entry.2 == operator).map_or("", |entry| entry.0);
        let is_logical = matches!(operator, Operator::Logical(_));
        let operands = term.operands().iter().map(|term| match term {
            Term::Compare(..) if is_logical => format_term(term, interface),
            _ => operand(term, interface),
        });
        operands.collect::<Vec<_>>().join(&format!(" {token} "))
    };
    match term {
        Term::Number { value, width } if *width <= MAX_BINARY_WIDTH => {
            format!("{width}'b{}", binary(value, *width))
        }
        Term::Number { value, width } => format!("{width}'d{value}"),
        &Term::Input { signal, low, width } => {
            let signal = &interface.inputs[signal];
            match width {
                _ if width == signal.width => signal.name.clone(),
                1 => format!("{}[{low}]", signal.name),
                _ => format!("{}[{}:{low}]", signal.name, low + width - 1),
            }
        }
        Term::Widen(inner, _) => format_term(inner, interface),
        Term::Not(inner) if term.width() == 1 => format!("!{}", operand(inner, interface)),
        Term::Not(inner) => format!("~{}", operand(inner, interface)),
        Term::Join(how, _) if term.width() == 1 && *how != Connective::Xor => {
            joined(Operator::Logical(*how))
        }
        Term::Join(how, _) => joined(Operator::Bitwise(*how)),
        Term::Compare(how, sides) => match &**sides {
            [Term::Number { value: left, .. }, Term::Number { value: right, .. }] => {
                how.holds(left.cmp(right)).to_string()
            }
            _ => joined(Operator::Compare(*how)),
        },
    }
}

fn operand(term: &Term, interface: &Interface) -> String {
    match term {
        Term::Widen(inner, _) => operand(inner, interface),
        Term::Join(..) | Term::Compare(..) => format!("({})", format_term(term, interface)),
        _ => format_term(term, interface),
    }
}
