//! JSON values that know where they stand, so that every error can point at one.

use std::borrow::Cow;

use jsonc_parser::ast::{ObjectPropName, Value};
use jsonc_parser::common::Ranged;
use jsonc_parser::{CollectOptions, ParseOptions};
use rustc_hash::FxHashMap;

use crate::formats::controller::MAX_BITS;
use crate::formats::guard::parse_number;
use crate::formats::names::{Code, Name};
use crate::formats::{Span, Text};
use crate::machine::parse_binary;
use crate::prose::{choices, quote};
use crate::{Error, Result};

/// Parses JSON that may have comments and trailing commas.
pub(super) fn parse(text: &Text) -> Result<Value<'_>> {
    let options = ParseOptions {
        // `["a" "b"]` is as likely a slip for one name as for two.
        allow_missing_commas: false,
        ..ParseOptions::default()
    };
    let parsed = jsonc_parser::parse_to_ast(&text.content, &CollectOptions::default(), &options);
    let parsed = parsed.map_err(|error| {
        let message =
            format!("this is not valid JSON: {}", error.kind().to_string().to_lowercase());
        text.error(error.range().start..error.range().end, message)
            .help("look here and just before for a missing comma, quote or bracket")
    })?;
    parsed.value.ok_or_else(|| {
        let error = text.error(0..0, "the file is empty");
        error.help("write an automaton in it, or save it if it is open in an editor")
    })
}

#[derive(Clone, Copy)]
pub(super) struct Node<'a> {
    text: &'a Text,
    value: &'a Value<'a>,
}

/// An object with no key twice.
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

    /// The items of a list. Any other value is a list of one.
    pub(super) fn items(self) -> impl Iterator<Item = Self> {
        let values = match self.value {
            Value::Array(array) => &array.elements[..],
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

    /// An object that maps names to numbers, bit strings or Verilog numbers.
    pub(super) fn codes(self) -> Result<Vec<Code<'a>>> {
        let code = |(name, node): (Name<'a>, Self)| {
            let parsed = match node.value {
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
            let (value, width) = parsed
                .filter(|(value, width)| value.bits() <= u64::from(width.unwrap_or(MAX_BITS)))
                .ok_or_else(|| node.expected("a whole number or a bit string", "5 or \"101\""))?;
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

    /// Refuses any key but `known`, the keys of `owner`.
    pub(super) fn allow(&self, owner: &str, known: &[&str]) -> Result<()> {
        match self.entries.iter().find(|(key, _)| !known.contains(&key.text.as_ref())) {
            None => Ok(()),
            Some((key, _)) => Err(self
                .node
                .text
                .error(key.span.clone(), format!("unknown key {}", quote(&key.text)))
                .help(choices(&key.text, &format!("keys of {owner}"), known))),
        }
    }
}
