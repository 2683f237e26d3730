//! Signals that nothing declares: how wide each is, and whether its values are binary or decimal.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::base::prose::{count, quote};
use crate::base::{Name, Note, Span, Text};
use crate::formats::controller::Size;
use crate::formats::labels::bits::{is_dont_care, is_wildcard};
use crate::formats::syntax::{Expression, Notation};
use crate::logic::{Bits, parse_binary};
use crate::machine::{Comparison, MAX_BITS, hex_digits, parse_number};

/// The port for outputs that name none.
pub(super) const BARE_OUTPUT: &str = "out_data";

pub(super) struct Signals {
    pub notation: Notation,
    /// In the order of their first use.
    by_name: IndexMap<String, Signal, FxBuildHasher>,
}

#[derive(Default)]
pub(super) struct Signal {
    span: Span,
    /// One more than the highest bit that is selected.
    selected: u32,
    values: IndexSet<String, FxBuildHasher>,
    /// Whether it is compared by size, as a count is.
    is_ordered: bool,
    /// Whether some value has a digit beyond 1.
    is_decimal: bool,
    hex: HexEvidence,
}

/// What tells whether `0x10` is sixteen, or four bits of which one is a don't-care.
#[derive(Default)]
struct HexEvidence {
    /// The first value that could be either, and its place.
    doubtful: Option<(String, Span)>,
    /// Whether some value, such as `0x1f`, can only be hexadecimal.
    has_sure_hex: bool,
    /// The lengths of the values, such as `1x00`, that can only be bits.
    bit_lengths: FxHashSet<usize>,
}

/// What a literal means for a signal.
pub(super) struct LiteralValue {
    /// With its don't-cares as 0.
    pub number: Bits,
    pub width: u32,
    /// The bits that matter, if some do not.
    pub mask: Option<Bits>,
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

/// Whether some signal could have `literal` as its value.
pub(super) fn is_value(literal: &str) -> bool {
    Signal::default().value(literal).is_some()
}

impl HexEvidence {
    fn add(&mut self, value: &str, place: &Span) {
        match (hex_digits(value).is_some(), is_bits(value)) {
            (true, true) => _ = self.doubtful.get_or_insert_with(|| (value.into(), place.clone())),
            (true, false) => self.has_sure_hex = true,
            (false, true) => _ = self.bit_lengths.insert(value.chars().count()),
            (false, false) => {}
        }
    }

    /// The digits of `value`, if it is hexadecimal.
    fn digits<'v>(&self, value: &'v str) -> Option<&'v str> {
        // Tables of logic write a don't-care as `X`, and programs write `0x`.
        let looks_hex = self.doubtful.is_some()
            && value.starts_with("0x")
            && !self.bit_lengths.contains(&value.len());
        hex_digits(value).filter(|_| !is_bits(value) || self.has_sure_hex || looks_hex)
    }
}

impl Signal {
    pub(super) fn value(&self, literal: &str) -> Option<LiteralValue> {
        let is_binary = is_surely_binary(literal)
            || is_bits(literal) && !self.is_decimal && !self.is_ordered
            || is_wildcard(literal);
        let (number, width, mask) = if let Some(digits) = self.hex.digits(literal) {
            let width = u32::try_from(4 * digits.len()).ok().filter(|&width| width <= MAX_BITS)?;
            (Bits::parse_bytes(digits.as_bytes(), 16)?, width, None)
        } else if is_binary {
            let width = u32::try_from(literal.chars().count()).ok().filter(|&n| n <= MAX_BITS)?;
            let mask = literal.chars().map(|c| if is_dont_care(c) { '0' } else { '1' });
            let mask =
                parse_binary(&String::from_iter(mask)).filter(|_| literal.contains(is_dont_care));
            (parse_binary(&literal.replace(is_dont_care, "0"))?, width, mask)
        } else {
            let (number, width) = parse_number(literal)?;
            (number, width.unwrap_or(1), None)
        };
        let width = width.max(number.bits() as u32);
        (width <= MAX_BITS).then_some(LiteralValue { number, width, mask })
    }

    fn width(&self) -> u32 {
        let values = self.values.iter().filter_map(|literal| self.value(literal));
        values.map(|value| value.width).fold(self.selected.max(1), u32::max)
    }

    /// A value such as `10`, unless the values that say their base all say the one that it is read in.
    fn value_of_open_base(&self) -> Option<&String> {
        let says = |base: &str| self.values.iter().any(|value| value.to_lowercase().contains(base));
        let is_binary =
            |value: &String| is_surely_binary(value) && self.hex.digits(value).is_none();
        let says_binary = says("'b") || self.values.iter().any(is_binary);
        let is_settled = match self.is_decimal || self.is_ordered {
            true => says("'d") && !says_binary,
            false => says_binary && !says("'d"),
        };
        let is_open = |value: &&String| {
            value.len() > 1 && is_bits(value) && !is_surely_binary(value) && !is_wildcard(value)
        };
        self.values.iter().find(is_open).filter(|_| !is_settled)
    }

    pub(super) fn is_bit(&self) -> bool {
        self.values.len() <= 2 && self.width() == 1
    }
}

impl Signals {
    pub(super) fn new(notation: Notation) -> Self {
        Self { notation, by_name: IndexMap::default() }
    }

    pub(super) fn get(&self, name: &str) -> Option<&Signal> {
        self.by_name.get(name)
    }

    fn entry(&mut self, name: &str, place: &Name<'_>) -> &mut Signal {
        let new = || Signal { span: place.span.clone(), ..Signal::default() };
        self.by_name.entry(name.to_owned()).or_insert_with(new)
    }

    /// Adds a signal that has `value` as a whole.
    pub(super) fn add_value(&mut self, name: &str, value: &str, place: &Name<'_>) {
        self.add_hex_evidence(name, value, place);
        let signal = self.entry(name, place);
        if !is_wildcard(value) {
            signal.is_decimal |=
                !is_bits(value) && !value.contains('\'') && hex_digits(value).is_none();
            signal.values.insert(value.to_owned());
        }
    }

    fn add_hex_evidence(&mut self, name: &str, value: &str, place: &Name<'_>) {
        // In Digital, `x` is always a don't-care.
        if self.notation == Notation::Textbook {
            self.entry(name, place).hex.add(value, &place.span);
        }
    }

    /// Adds the signal that `used` names, or selects bits of.
    pub(super) fn add_use(&mut self, used: &Expression, label: &Name<'_>) {
        let Some(name) = used.signal() else { return };
        let signal = self.entry(name, label);
        if let Some((high, _)) = used.selected_bits() {
            signal.selected = signal.selected.max(high.min(MAX_BITS) + 1);
        }
    }

    pub(super) fn add_comparison(
        &mut self,
        used: &Expression,
        how: Comparison,
        value: &str,
        label: &Name<'_>,
    ) {
        let Some(name) = used.signal() else { return };
        self.add_use(used, label);
        match used.selected_bits() {
            Some(_) => self.add_hex_evidence(name, value, label),
            None => self.add_value(name, value, label),
        }
        self.entry(name, label).is_ordered |=
            !matches!(how, Comparison::Equal | Comparison::NotEqual);
    }

    pub(super) fn declarations(&self) -> Vec<(Name<'static>, Size<'static>)> {
        let declare = |(name, signal): (&String, &Signal)| {
            (Name::new(name.clone(), signal.span.clone()), Size::Known(signal.width()))
        };
        self.by_name.iter().map(declare).collect()
    }

    /// A warning for an output that was probably meant to restart the timer.
    pub(super) fn doubt_restart(&self, text: &Text) -> Option<Note> {
        let (name, signal) =
            self.by_name.iter().find(|(name, _)| name.eq_ignore_ascii_case("restart"))?;
        let message =
            format!("{} was read as an output, and does not restart the timer", quote(name));
        let help = "for that, write just `restart` after the `/` of a transition";
        Some(text.guess(signal.span.clone(), message, help))
    }

    /// A warning if some outputs are bare bits and others have names.
    pub(super) fn doubt_bare_bits(&self, text: &Text) -> Option<Note> {
        let (name, signal) = self.by_name.iter().find(|(name, _)| *name != BARE_OUTPUT)?;
        let message = format!(
            "{} was read as an output of its own, beside `{BARE_OUTPUT}` for the bare bits",
            quote(name)
        );
        let help = "give all outputs by name, or all as bits";
        self.by_name
            .contains_key(BARE_OUTPUT)
            .then(|| text.guess(signal.span.clone(), message, help))
    }

    /// A warning for the first signal whose values leave its width or their base open.
    pub(super) fn doubt(&self, text: &Text) -> Option<Note> {
        let (name, signal) = self.by_name.iter().find(|(_, signal)| {
            let is_sized = |value: &String| {
                is_surely_binary(value) || value.contains('\'') || hex_digits(value).is_some()
            };
            signal.selected == 0
                && (signal.width() > 1 || signal.is_ordered)
                && !signal.values.iter().any(is_sized)
        })?;
        let base = if signal.is_decimal || signal.is_ordered { "decimal" } else { "binary" };
        let bits = count(signal.width() as usize, "bit");
        let message =
            format!("{} was read as a signal of {bits}, with its values in {base}", quote(name));
        Some(text.guess(
            signal.span.clone(),
            message,
            "to say both, write its values as in `4'd10` or `2'b10`",
        ))
    }

    /// A warning for the first value, such as `10`, whose base the signal's other values leave open.
    pub(super) fn doubt_base(&self, text: &Text) -> Option<Note> {
        let (name, signal, digits) = self
            .by_name
            .iter()
            .find_map(|(name, signal)| Some((name, signal, signal.value_of_open_base()?)))?;
        let message = format!(
            "the value {} of {} was read as {}",
            quote(digits),
            quote(name),
            signal.value(digits)?.number
        );
        let width = signal.width();
        let help = format!(
            "write {} for the bits, or {} for the decimal number",
            quote(&format!("{}'b{digits}", digits.len())),
            quote(&format!("{}'d{digits}", width.max(parse_number(digits)?.0.bits() as u32)))
        );
        Some(text.guess(signal.span.clone(), message, &help))
    }

    /// A warning for the first value, such as `0x10`, that could be hexadecimal or bits.
    pub(super) fn doubt_hex(&self, text: &Text) -> Option<Note> {
        let mut signals = self.by_name.values().filter(|signal| !signal.hex.has_sure_hex);
        let (signal, (literal, span)) =
            signals.find_map(|signal| Some((signal, signal.hex.doubtful.as_ref()?)))?;
        let digits = hex_digits(literal)?;
        let reading = match signal.hex.digits(literal) {
            Some(_) => format!("a hexadecimal number, which is {}", signal.value(literal)?.number),
            None => "bits with a don't-care".to_owned(),
        };
        let help = format!(
            "to leave no doubt, write {} for the number, or {} for the bits",
            quote(&format!("{}'h{digits}", 4 * digits.len())),
            quote(&format!("0-{digits}"))
        );
        Some(text.guess(span.clone(), format!("{} was read as {reading}", quote(literal)), &help))
    }
}
