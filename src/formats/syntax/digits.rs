//! The base of plain digits.
//!
//! In JSON, as in Verilog, plain digits in an expression are decimal. In a label they are bits if they
//! begin with 0 or fill their signal, since that is how a diagram gives a value. The functions here
//! find the digits on which the two rules differ, and respell them for the other side.

use rustc_hash::FxHashMap;

use super::expression::{Expression, Form, Operator};
use super::notation::Notation;
use super::parser::parse;
use super::tokens::{OddNames, tokens};
use crate::base::Span;

/// Plain digits that are bits in a label.
pub(in crate::formats) struct BitString<'e> {
    pub digits: &'e str,
    pub span: Span,
}

impl BitString<'_> {
    /// Whether `digits` are bits in a label, as a value of a signal of this width.
    pub(in crate::formats) fn matches(digits: &str, width: Option<u32>) -> bool {
        digits.len() > 1
            && digits.bytes().all(|digit| matches!(digit, b'0' | b'1'))
            && (digits.starts_with('0') || width == u32::try_from(digits.len()).ok())
    }

    /// `4'b0010`.
    pub(in crate::formats) fn sized(&self) -> String {
        format!("{}'b{}", self.digits.len(), self.digits)
    }

    /// The digits as a decimal number, spelt so that no label takes them for bits.
    pub(in crate::formats) fn decimal(&self) -> String {
        match self.digits.trim_start_matches('0') {
            "" => "0".to_owned(),
            "1" => "1".to_owned(),
            digits => format!("'d{digits}"),
        }
    }
}

/// The width of each signal, by its name.
type Widths<'w> = &'w dyn Fn(&str) -> Option<u32>;

/// The bit strings in `expression`, from left to right. `width` is that of its target, if it has one.
pub(in crate::formats) fn bit_strings<'e>(
    expression: &'e Expression,
    width: Option<u32>,
    widths: Widths<'_>,
) -> Vec<BitString<'e>> {
    let operands = expression.operands();
    let within = |operands: &'e [Expression], width| {
        Vec::from_iter(operands.iter().flat_map(|operand| bit_strings(operand, width, widths)))
    };
    let shared_width = || operands.iter().find_map(|operand| signal_width(operand, widths));
    match &expression.form {
        Form::Literal(digits) if BitString::matches(digits, width) => {
            vec![BitString { digits, span: expression.span.clone() }]
        }
        Form::Infix(Operator::Compare(_), _) => within(operands, shared_width()),
        Form::Infix(Operator::Bitwise(_), _) => within(operands, shared_width().or(width)),
        Form::Conditional(_) => {
            within(&operands[..1], None).into_iter().chain(within(&operands[1..], width)).collect()
        }
        // Ten is a fair thing to add to a signal of two bits, so nothing else has a signal to fill.
        _ => within(operands, None),
    }
}

/// The width of a signal, of some of its bits, of a mask over one, or of several side by side.
fn signal_width(expression: &Expression, widths: Widths<'_>) -> Option<u32> {
    match &expression.form {
        Form::Name(name) => widths(name),
        Form::BitSelect { .. } => {
            let (high, low) = expression.selected_bits()?;
            high.checked_sub(low)?.checked_add(1)
        }
        Form::Infix(Operator::Bitwise(_), operands) => {
            operands.iter().find_map(|operand| signal_width(operand, widths))
        }
        Form::Concatenation(parts) => {
            parts.iter().try_fold(0u32, |sum, part| sum.checked_add(signal_width(part, widths)?))
        }
        _ => None,
    }
}

/// The declared names that the expressions of a label may use.
#[derive(Default)]
pub(in crate::formats) struct Vocabulary {
    pub odd_names: OddNames,
    /// The width of each signal. A parameter has none.
    widths: FxHashMap<String, Option<u32>>,
}

impl<'n> FromIterator<(&'n str, Option<u32>)> for Vocabulary {
    fn from_iter<I: IntoIterator<Item = (&'n str, Option<u32>)>>(names: I) -> Self {
        let widths =
            FxHashMap::from_iter(names.into_iter().map(|(name, width)| (name.to_owned(), width)));
        Self { odd_names: widths.keys().map(String::as_str).collect(), widths }
    }
}

impl Vocabulary {
    pub(in crate::formats) fn width(&self, signal: &str) -> Option<u32> {
        *self.widths.get(signal)?
    }

    /// A label's expression as JSON must have it: `key == 0010` is `key == 4'b0010`.
    pub(in crate::formats) fn for_json(&self, text: &str, target: Option<&str>) -> String {
        self.respell(text, target, |bits| bits.sized())
    }

    /// An expression of JSON as a label must have it: `key == 0010` is `key == 'd10`.
    pub(in crate::formats) fn for_label(&self, text: &str, target: Option<&str>) -> String {
        self.respell(text, target, |bits| bits.decimal())
    }

    /// A text that is no expression stays as it is, for the reader of the file to refuse.
    fn respell(
        &self,
        text: &str,
        target: Option<&str>,
        spell: fn(&BitString<'_>) -> String,
    ) -> String {
        let mut respelt = text.to_owned();
        let tokens = tokens(text, Notation::Verilog, &self.odd_names);
        if let Ok(expression) = parse(&tokens, Notation::Verilog) {
            let width = target.and_then(|target| self.width(target));
            for bits in bit_strings(&expression, width, &|name| self.width(name)).iter().rev() {
                respelt.replace_range(bits.span.clone(), &spell(bits));
            }
        }
        respelt
    }
}
