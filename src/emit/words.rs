//! What the languages spell alike.

use crate::circuit::{ConstantKind, Counting, Expr, Timer};
use crate::logic::Bits;
use crate::machine::Connective;
use crate::options::FlipFlop;

/// The operator in Verilog and in Rust, for operands of this width.
pub(super) fn connective(how: Connective, width: u32) -> &'static str {
    match (how, width) {
        (Connective::And, 1) => "&&",
        (Connective::Or, 1) => "||",
        _ => how.operator(),
    }
}

/// Whether a reader of Verilog or of Rust would know the order without brackets around `operand`.
pub(super) fn is_clear_in(parent: &Expr, operand: &Expr) -> bool {
    match operand {
        Expr::Compare(..) => matches!(parent, Expr::Join(Connective::And | Connective::Or, _)),
        Expr::Arithmetic(how, _) if !how.is_shift() => match parent {
            Expr::Arithmetic(outer, sides) => !outer.is_shift() && std::ptr::eq(operand, &sides[0]),
            _ => matches!(parent, Expr::Compare(..) | Expr::Select(_)),
        },
        Expr::Arithmetic(..) | Expr::Parity(_) => false,
        Expr::Join(..) | Expr::Select(_) | Expr::Decrement(_) | Expr::OneHot(..) => false,
        _ => true,
    }
}

/// The comment above the parameters that an instance cannot set.
pub(super) const LOCAL_PARAMETERS: &str =
    "Fixed when the design was written, or computed in steps that must stay below 2^31.";

/// The comment above a run of constants.
pub(super) fn title(kind: ConstantKind) -> &'static str {
    match kind {
        ConstantKind::StateCode => "The states.",
        ConstantKind::StateBit => "The states, each with the number of its flip-flop.",
        ConstantKind::InputSymbol => "The input symbols.",
        ConstantKind::OutputSymbol => "The output symbols.",
    }
}

/// A line comment that no tool takes for an instruction, or nothing if there is no text.
pub(super) fn comment(marker: &str, text: &str) -> String {
    const DIRECTIVES: [&str; 10] = [
        "verilator",
        "synopsys",
        "synthesis",
        "pragma",
        "cadence",
        "ambit",
        "altera",
        "exemplar",
        "psl",
        "surelint",
    ];
    if text.is_empty() {
        return String::new();
    }
    let start = text.trim_start().as_bytes();
    let is_directive = |word: &&str| {
        start.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word.as_bytes()))
    };
    let before = if DIRECTIVES.iter().any(is_directive) { "> " } else { "" };
    // A backslash at the end would join the next line to this one.
    let after = if text.trim_end().ends_with('\\') { " ." } else { "" };
    format!("{marker} {before}{text}{after}")
}

/// `36_000_000`. A number of up to four digits stays as it is.
pub(super) fn grouped(value: &Bits) -> String {
    let mut digits = value.to_string();
    let length = digits.len();
    (3..length)
        .step_by(3)
        .filter(|_| length > 4)
        .for_each(|from_end| digits.insert(length - from_end, '_'));
    digits
}

/// `max(a, max(b, last))`.
pub(super) fn nested<'a>(
    function: &str,
    names: impl DoubleEndedIterator<Item = &'a str>,
    last: String,
) -> String {
    names.rfold(last, |inner, name| format!("{function}({name}, {inner})"))
}

/// The comment above the module of a flip-flop.
pub(super) fn flip_flop(kind: FlipFlop) -> &'static str {
    match kind {
        FlipFlop::D => "A D flip-flop: it takes d.",
        FlipFlop::T => "A T flip-flop: t toggles it.",
        FlipFlop::Jk => "A JK flip-flop: j sets it, k clears it, and both together toggle it.",
        FlipFlop::Sr => "An SR flip-flop: s sets it, and r clears it. No state makes both 1.",
    }
}

/// The comment above the constant that has the timer's width.
pub(super) fn timer_width(timer: &Timer) -> &'static str {
    match timer.counting {
        Counting::Up => "The timer is just wide enough for the longest duration.",
        Counting::Down { .. } => "The timer is wide enough for the duration, and has a sign bit.",
        Counting::Flagged(_) => {
            "Wide enough for every duration. Only a power of 2 needs the top bit."
        }
    }
}
