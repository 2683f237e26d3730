//! The text of an expression, with brackets only where they are needed.

use crate::logic::{BddId, BddStore, Bits};

/// An input or a data register.
#[derive(Clone)]
pub(super) struct Word {
    pub name: String,
    /// The lowest bit first.
    pub variables: Vec<u32>,
}

impl Word {
    pub(super) fn width(&self) -> usize {
        self.variables.len()
    }

    /// Its bits, cut or filled with zeros to `width`.
    pub(super) fn bits(&self, bdds: &BddStore, width: usize) -> Vec<BddId> {
        let all = bdds.bits();
        let own = self.variables.iter().map(|&variable| all[variable as usize]);
        own.chain(std::iter::repeat(BddId::FALSE)).take(width).collect()
    }

    /// `w`, `w[3]` or `w[3:1]`.
    pub(super) fn slice(&self, high: usize, low: usize) -> String {
        match high - low + 1 {
            width if width == self.width() => self.name.clone(),
            1 => format!("{}[{low}]", self.name),
            _ => format!("{}[{high}:{low}]", self.name),
        }
    }
}

/// How tightly an expression holds together, the loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Binding {
    /// `?:`, and `^`, whose place among `&&` and `||` few people remember.
    Loose,
    Or,
    And,
    /// A comparison, or arithmetic.
    Operator,
    Atom,
}

#[derive(Clone, PartialEq)]
pub(super) struct Phrase {
    pub text: String,
    pub binding: Binding,
}

impl Phrase {
    pub(super) fn atom(text: impl Into<String>) -> Self {
        Self { text: text.into(), binding: Binding::Atom }
    }

    pub(super) fn operation(left: &str, operator: &str, right: &str) -> Self {
        Self { text: format!("{left} {operator} {right}"), binding: Binding::Operator }
    }

    pub(super) fn choice(test: &Self, then: &Self, otherwise: &Self) -> Self {
        let text = format!(
            "{} ? {} : {}",
            test.within(Binding::Or),
            then.within(Binding::Or),
            otherwise.text
        );
        Self { text, binding: Binding::Loose }
    }

    /// The text as an operand that must bind at least so tightly.
    pub(super) fn within(&self, binding: Binding) -> String {
        if self.binding < binding { format!("({})", self.text) } else { self.text.clone() }
    }

    pub(super) fn negated(&self) -> Self {
        Self::atom(format!("!{}", self.within(Binding::Atom)))
    }

    pub(super) fn all(parts: Vec<Self>) -> Self {
        Self::joined(parts, " && ", Binding::And, "1'b1")
    }

    pub(super) fn any(parts: Vec<Self>) -> Self {
        Self::joined(parts, " || ", Binding::Or, "1'b0")
    }

    fn joined(parts: Vec<Self>, operator: &str, binding: Binding, empty: &str) -> Self {
        match &parts[..] {
            [] => Self::atom(empty),
            [only] => only.clone(),
            _ => {
                let texts = Vec::from_iter(parts.iter().map(|part| part.within(binding)));
                Self { text: texts.join(operator), binding }
            }
        }
    }

    /// The first of the shortest.
    pub(super) fn shortest(phrases: impl IntoIterator<Item = Self>) -> Option<Self> {
        phrases.into_iter().min_by_key(|phrase| phrase.text.len())
    }
}

/// In decimal, and with a width if it is too large for an integer.
pub(super) fn literal(value: &Bits, width: usize) -> String {
    if value.bits() < 32 {
        value.to_string()
    } else {
        format!("{}'d{value}", value.bits().max(width as u64))
    }
}

/// An expression as a value in JSON, where digits in a string would be binary.
pub(super) fn setting(text: &str) -> serde_json::Value {
    text.parse::<u64>().map_or_else(|_| text.into(), Into::into)
}
