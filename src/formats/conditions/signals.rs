//! Signals that nothing declares: how wide each is, and whether its values are binary or decimal.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use super::tokens::{Token, tokens};
use crate::base::prose::{count, quote};
use crate::base::{Name, Note, Span, Text};
use crate::formats::controller::{MAX_BITS, Setting, Value};
use crate::formats::guard::parse_number;
use crate::formats::labels::bits::{cube, is_dont_care, is_wildcard};
use crate::formats::quoting::without_note;
use crate::logic::Bits;

/// The port for outputs that name none.
const BARE_OUTPUT: &str = "out_data";

/// In the order of their first use.
#[derive(Default)]
pub(super) struct Signals(IndexMap<String, Signal, FxBuildHasher>);

#[derive(Default)]
struct Signal {
    span: Span,
    /// One more than the highest bit that is selected.
    selected: u32,
    values: IndexSet<String, FxBuildHasher>,
    /// Whether it is compared by size, as a count is.
    is_ordered: bool,
    /// Whether some value has a digit beyond 1.
    is_decimal: bool,
}

fn is_bits(value: &str) -> bool {
    value.chars().all(|c| c == '0' || c == '1' || is_dont_care(c))
}

/// Whether `value` cannot be a decimal number: `01`, `1X`.
fn is_surely_binary(value: &str) -> bool {
    is_bits(value)
        && value.chars().count() > 1
        && (value.starts_with('0') || value.contains(is_dont_care))
}

/// `req` of `req[1]`.
fn stem(name: &str) -> &str {
    name.split('[').next().unwrap_or(name)
}

impl Signal {
    /// The number, with its don't-cares as 0, and the bits that it needs.
    fn number(&self, value: &str) -> Option<(Bits, u32)> {
        let is_binary =
            is_surely_binary(value) || is_bits(value) && !self.is_decimal && !self.is_ordered;
        let (number, width) = match value.replace(is_dont_care, "0") {
            bits if is_binary || is_wildcard(value) => {
                parse_number(&format!("{}'b{bits}", bits.len()))?
            }
            _ => parse_number(value)?,
        };
        let width = width.unwrap_or(1).max(number.bits() as u32);
        (width <= MAX_BITS).then_some((number, width))
    }

    fn width(&self) -> u32 {
        let widths =
            self.values.iter().filter_map(|value| self.number(value)).map(|(_, width)| width);
        widths.fold(self.selected.max(1), u32::max)
    }
}

impl Signals {
    pub(super) fn add(&mut self, name: &str, value: Option<&str>, place: &Name<'_>) {
        let new = || Signal { span: place.span.clone(), ..Signal::default() };
        let signal = self.0.entry(stem(name).to_owned()).or_insert_with(new);
        if let Some(top) = name.split(['[', ':', ']']).nth(1) {
            signal.selected = signal.selected.max(top.parse().unwrap_or(0).min(MAX_BITS) + 1);
        } else if let Some(value) = value.filter(|value| !is_wildcard(value)) {
            signal.is_decimal |= !is_bits(value) && !value.contains('\'');
            signal.values.insert(value.to_owned());
        }
    }

    pub(super) fn add_uses(&mut self, tokens: &[Token<'_>], label: &Name<'_>) {
        for (at, token) in tokens.iter().enumerate() {
            let Token::Name(name) = token else { continue };
            match tokens[at + 1..] {
                [Token::Compare(how), Token::Value(value), ..] => {
                    self.add(name, Some(value), label);
                    self.0[stem(name)].is_ordered |= !["==", "!="].contains(&how);
                }
                _ => self.add(name, None, label),
            }
        }
    }

    /// The guard for `name`, `how`, `value`, in brackets.
    pub(super) fn comparison(&self, name: &str, how: &str, value: &str) -> Option<String> {
        let signal = self.0.get(stem(name))?;
        let (number, width) = signal.number(value)?;
        if !value.contains(is_dont_care) {
            let is_bit =
                signal.values.len() <= 2 && signal.width() == 1 && ["==", "!="].contains(&how);
            return Some(match (is_bit, (how == "==") == (number == Bits::ZERO)) {
                (true, true) => format!("(!{name})"),
                (true, false) => format!("({name})"),
                (false, _) => format!("({name} {how} {number})"),
            });
        }
        let mask: String = value.chars().map(|c| if is_dont_care(c) { '0' } else { '1' }).collect();
        (how == "==").then(|| match mask.contains('1') {
            true => format!("(({name} & {width}'b{mask}) == {number})"),
            false => "(true)".to_owned(),
        })
    }

    /// The values that `output` gives. All its signals were added.
    pub(super) fn settings(&self, output: &Name<'_>) -> Vec<Setting<'static>> {
        let setting = |(name, value): (&str, &str)| {
            let value = match value.chars().all(is_dont_care) {
                true => Value::Text(output.with("-")),
                false => Value::Number(self.0.get(name)?.number(value)?.0),
            };
            Some(Setting { name: output.with(name.to_owned()), value })
        };
        assignments(&output.text).into_iter().flatten().filter_map(setting).collect()
    }

    pub(super) fn declarations(&self) -> Vec<(Name<'static>, u32)> {
        let declare = |(name, signal): (&String, &Signal)| {
            (Name::new(name.clone(), signal.span.clone()), signal.width())
        };
        self.0.iter().map(declare).collect()
    }

    /// A warning if some outputs are bare bits and others have names.
    pub(super) fn doubt_bare_bits(&self, text: &Text) -> Option<Note> {
        let (name, signal) = self.0.iter().find(|(name, _)| *name != BARE_OUTPUT)?;
        let message = format!(
            "{} was read as an output of its own, beside `{BARE_OUTPUT}` for the bare bits",
            quote(name)
        );
        let help = "give all outputs by name, or all as bits";
        self.0.contains_key(BARE_OUTPUT).then(|| text.warning(signal.span.clone(), message, help))
    }

    /// A warning for the first signal whose values leave its width or their base open.
    pub(super) fn doubt(&self, text: &Text) -> Option<Note> {
        let (name, signal) = self.0.iter().find(|(_, signal)| {
            let is_sized = |value: &String| is_surely_binary(value) || value.contains('\'');
            signal.selected == 0
                && (signal.width() > 1 || signal.is_ordered)
                && !signal.values.iter().any(is_sized)
        })?;
        let base = if signal.is_decimal || signal.is_ordered { "decimal" } else { "binary" };
        let bits = count(signal.width() as usize, "bit");
        let message =
            format!("{} was read as a signal of {bits}, with its values in {base}", quote(name));
        Some(text.warning(
            signal.span.clone(),
            message,
            "to say both, write one of its values as in `4'd10` or `2'b10`",
        ))
    }
}

/// The signals that an output sets, and their values: `busy=1, mode=01`; `open, beep`, which are
/// then 1; or bare bits, which go to `out_data`.
pub(super) fn assignments(output: &str) -> Option<Vec<(&str, &str)>> {
    let output = without_note(output.trim());
    if output.is_empty()
        || is_wildcard(output) && !output.starts_with(char::is_alphabetic)
        || ["X", "ε", "λ", "none", "nothing"].contains(&output)
    {
        return Some(Vec::new());
    }
    if let Some(bits) = cube(output).filter(|bits| !bits.contains(',')) {
        return Some(vec![(BARE_OUTPUT, bits)]);
    }
    let (tokens, mut all) = (tokens(output), Vec::new());
    let mut rest = &tokens[..];
    while !rest.is_empty() {
        let (name, value, length) = match *rest {
            [Token::Name(name), Token::Compare("==" | "<="), Token::Value(value), ..] => {
                (name, value, 3)
            }
            [Token::Name(name)] | [Token::Name(name), Token::Comma, ..] => (name, "1", 1),
            [Token::Not, Token::Name(name), ..] => (name, "0", 2),
            [Token::Value(value)] if all.is_empty() => (BARE_OUTPUT, value, 1),
            _ => return None,
        };
        Signal::default().number(value).filter(|_| stem(name) == name)?;
        all.push((name, value));
        rest = rest[length..].strip_prefix(&[Token::Comma]).unwrap_or(&rest[length..]);
    }
    Some(all)
}

/// Whether `text` gives outputs their values by name.
pub(in crate::formats) fn is_assignments(text: &str) -> bool {
    without_note(text).contains('=') && assignments(text).is_some()
}
