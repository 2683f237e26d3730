//! JSON values that know where they stand, so that every error can point at one.

use std::borrow::Cow;
use std::collections::BTreeSet;

use jsonc_parser::ast::{ObjectPropName, Value};
use jsonc_parser::common::Ranged;
use jsonc_parser::errors::ParseErrorKind;
use jsonc_parser::{CollectOptions, ParseOptions};
use rustc_hash::FxHashMap;

use crate::base::prose::{choices, list, quote};
use crate::base::{Error, Name, Result, Span, Text};
use crate::formats::controller::MAX_BITS;
use crate::formats::guard::parse_number;
use crate::formats::names::Code;
use crate::formats::synonyms::{meaning, means};
use crate::logic::{Bits, parse_binary};

/// Parses JSON that may have comments and trailing commas.
pub(super) fn parse(text: &Text) -> Result<Value<'_>> {
    let options = ParseOptions {
        // `["a" "b"]` is as likely a slip for one name as for two.
        allow_missing_commas: false,
        ..ParseOptions::default()
    };
    let parsed = jsonc_parser::parse_to_ast(&text.content, &CollectOptions::default(), &options);
    let parsed = parsed.map_err(|error| {
        if matches!(error.kind(), ParseErrorKind::NestingDepthExceeded) {
            let error = text
                .error(error.range().start..error.range().end, "lists and objects nest too deeply");
            return error
                .help("an automaton needs only a few levels: look for missing closing brackets");
        }
        let message =
            format!("this is not valid JSON: {}", error.kind().to_string().to_lowercase());
        text.error(error.range().start..error.range().end, message)
            .help("look here and just before for a missing comma, quote or bracket")
    })?;
    parsed.value.ok_or_else(|| text.empty())
}

#[derive(Clone, Copy)]
pub(super) struct Node<'a> {
    pub text: &'a Text,
    value: &'a Value<'a>,
}

/// An object with no key twice.
#[derive(Clone)]
pub(super) struct Object<'a> {
    node: Node<'a>,
    pub entries: Vec<(Name<'a>, Node<'a>)>,
}

impl<'a> Node<'a> {
    pub(super) fn new(text: &'a Text, value: &'a Value<'a>) -> Self {
        Self { text, value }
    }

    pub(super) fn span(self) -> Span {
        self.value.start()..self.value.end()
    }

    pub(super) fn error(self, message: impl Into<String>) -> Error {
        self.text.error(self.span(), message)
    }

    /// The error for a value of the wrong kind.
    pub(super) fn expected(self, what: &str, example: &str) -> Error {
        let found = match self.value {
            Value::Object(_) => "an object".to_owned(),
            Value::Array(_) => "a list".to_owned(),
            _ => quote(&self.text.content[self.span()]),
        };
        self.error(format!("expected {what}, found {found}"))
            .help(format!("write it as in {example}"))
    }

    pub(super) fn is_object(self) -> bool {
        matches!(self.value, Value::Object(_))
    }

    pub(super) fn is_list(self) -> bool {
        matches!(self.value, Value::Array(_))
    }

    pub(super) fn is_null(self) -> bool {
        matches!(self.value, Value::NullKeyword(_))
    }

    pub(super) fn is_boolean(self) -> bool {
        matches!(self.value, Value::BooleanLit(_))
    }

    /// The text of a string.
    pub(super) fn string(self) -> Option<&'a str> {
        self.value.as_string_lit().map(|string| string.value.as_ref())
    }

    pub(super) fn object(self) -> Result<Object<'a>> {
        let Value::Object(object) = self.value else {
            return Err(self.expected("an object", "{ \"key\": \"value\" }"));
        };
        let mut entries = Vec::with_capacity(object.properties.len());
        let mut seen = FxHashMap::default();
        for property in &object.properties {
            let (key, range) = match &property.name {
                ObjectPropName::String(key) => (key.value.as_ref(), key.range),
                ObjectPropName::Word(key) => (key.value, key.range),
            };
            let span = range.start..range.end;
            if let Some(first) = seen.insert(key, span.clone()) {
                let line = self.text.line(&first);
                return Err(self.text.error(span, format!("duplicate key {}", quote(key))).help(
                    format!(
                        "it is on line {line} too: keep one, and write several targets as a list"
                    ),
                ));
            }
            entries.push((
                Name { text: Cow::Borrowed(key), span },
                Self::new(self.text, &property.value),
            ));
        }
        Ok(Object { node: self, entries })
    }

    /// The items of a list. `null` is an empty list, and any other value is a list of one.
    pub(super) fn items(self) -> impl ExactSizeIterator<Item = Self> + Clone {
        let values = match self.value {
            Value::Array(array) => &array.elements[..],
            Value::NullKeyword(_) => &[],
            single => std::slice::from_ref(single),
        };
        values.iter().map(move |value| Self::new(self.text, value))
    }

    /// A string, or a number as it is written.
    pub(super) fn name(self) -> Result<Name<'a>> {
        let text = match self.value {
            Value::StringLit(string) => string.value.as_ref(),
            Value::NumberLit(number) => number.value,
            _ => return Err(self.expected("a name", "\"q0\"")),
        };
        Ok(Name { text: Cow::Borrowed(text), span: self.span() })
    }

    pub(super) fn names(self) -> Result<Vec<Name<'a>>> {
        self.items().map(Self::name).collect()
    }

    pub(super) fn boolean(self) -> Result<bool> {
        match self.value {
            Value::BooleanLit(boolean) => Ok(boolean.value),
            _ => Err(self.expected("`true` or `false`", "\"priority\": true")),
        }
    }

    /// The value without its places.
    pub(super) fn plain(self) -> serde_json::Value {
        match self.value {
            Value::Object(_) => {
                let entries = self.object().into_iter().flat_map(|object| object.entries);
                entries.map(|(key, node)| (key.text, node.plain())).collect()
            }
            Value::Array(_) => self.items().map(Self::plain).collect(),
            Value::StringLit(string) => string.value.as_ref().into(),
            _ => self.text.content[self.span()].parse().unwrap_or_default(),
        }
    }

    /// A number, a bit string or a Verilog number, with its width if it has one.
    pub(super) fn code(self) -> Result<(Bits, Option<u32>)> {
        let parsed = match self.value {
            Value::BooleanLit(boolean) => Some((boolean.value.into(), None)),
            // `010` could be meant as two or as ten.
            Value::NumberLit(n) if n.value == "0" || !n.value.starts_with('0') => {
                parse_number(n.value)
            }
            Value::StringLit(s) if s.value.contains('\'') => parse_number(&s.value),
            Value::StringLit(s) if s.value.len() <= MAX_BITS as usize => {
                parse_binary(&s.value).map(|value| (value, Some(s.value.len() as u32)))
            }
            _ => None,
        };
        parsed
            .filter(|(value, width)| value.bits() <= u64::from(width.unwrap_or(MAX_BITS)))
            .ok_or_else(|| self.expected("a whole number or a bit string", "5 or \"101\""))
    }

    /// An object that maps names to numbers, bit strings or Verilog numbers.
    pub(super) fn codes(self) -> Result<Vec<Code<'a>>> {
        let code = |(name, node): (Name<'a>, Self)| {
            let (value, width) = node.code()?;
            let width = width.unwrap_or((value.bits() as u32).max(1));
            Ok(Code { name, value, width })
        };
        self.object()?.entries.into_iter().map(code).collect()
    }
}

impl<'a> Object<'a> {
    /// Its opening brace.
    pub(super) fn span(&self) -> Span {
        let start = self.node.span().start;
        start..start + 1
    }

    pub(super) fn get(&self, key: &str) -> Option<Node<'a>> {
        self.entries.iter().find(|(name, _)| name.text == key).map(|&(_, node)| node)
    }

    /// The value of `key` as `reader` reads it, if the key is there.
    pub(super) fn read<T>(
        &self,
        key: &str,
        reader: impl Fn(Node<'a>) -> Result<T>,
    ) -> Result<Option<T>> {
        self.get(key).map(reader).transpose()
    }

    pub(super) fn require(&self, key: &str, example: &str) -> Result<Node<'a>> {
        self.get(key).ok_or_else(|| {
            let error = self.node.error(format!("the key `{key}` is missing"));
            error.help(format!("write it as in {example}"))
        })
    }

    /// Whether some key is `ours` or a synonym of it.
    pub(super) fn has(&self, ours: &'static str) -> bool {
        self.entries.iter().any(|(key, _)| means(&key.text, ours))
    }

    /// Gives each key our name for it, drops remarks, and refuses any key that `form` does not have.
    pub(super) fn conform(mut self, form: &Form) -> Result<Self> {
        let text = self.node.text;
        let mut kept: Vec<(Name<'a>, Node<'a>)> = Vec::with_capacity(self.entries.len());
        let mut unknown = None;
        for (key, node) in std::mem::take(&mut self.entries) {
            let Some(ours) = meaning(&key.text, form.keys) else {
                if !(is_remark(&key.text) || form.is_drawn && means(&key.text, "drawing")) {
                    unknown = unknown.or(Some(key));
                }
                continue;
            };
            if let Some((first, value)) = kept.iter().find(|(other, _)| other.text == ours) {
                let names = |node: Node<'a>| {
                    Some(BTreeSet::from_iter(node.names().ok()?.into_iter().map(|name| name.text)))
                };
                if names(node).is_some_and(|own| Some(own) == names(*value)) {
                    continue;
                }
                let first = text.content[first.span.clone()].trim_matches(['"', '\'']);
                let message = format!(
                    "duplicate key: {} and {} both mean `{ours}`",
                    quote(first),
                    quote(&key.text)
                );
                return Err(text.error(key.span, message).help("keep one of them"));
            }
            kept.push((key.with(ours), node));
        }
        self.entries = kept;
        let Some(key) = unknown else { return Ok(self) };
        if let Some(memory) = meaning(&key.text, &["stack", "tape"]) {
            return Err(not_finite(text, key.span, memory));
        }
        let mut error = text.error(key.span, format!("unknown key {}", quote(&key.text)));
        error = error.help(choices(&key.text, &format!("keys of {}", form.noun), form.keys));
        let missing = Vec::from_iter(form.needed.iter().filter(|key| self.get(key).is_none()));
        if !missing.is_empty() {
            let verb = if missing.len() == 1 { "is" } else { "are" };
            error = error.help(format!(
                "{} {verb} missing: write it as in {}",
                list(missing),
                form.example
            ));
        }
        Err(error)
    }
}

/// The keys that one kind of object may have.
pub(super) struct Form {
    /// `a transition`.
    pub noun: &'static str,
    pub keys: &'static [&'static str],
    /// The keys that it cannot do without.
    pub needed: &'static [&'static str],
    pub example: &'static str,
    /// Whether it may say where and how it is drawn.
    pub is_drawn: bool,
}

/// Whether a key only says something about the automaton.
pub(super) fn is_remark(key: &str) -> bool {
    key.starts_with("//") || means(key, "remark")
}

/// The error for a machine with a `stack` or a `tape`.
pub(super) fn not_finite(text: &Text, span: Span, memory: &str) -> Error {
    let what = if memory == "stack" { "a pushdown automaton" } else { "a Turing machine" };
    let error = text.error(span, format!("this is {what}, and not a finite automaton"));
    error.help(format!("hardware has finite memory: give an automaton without a {memory}"))
}
