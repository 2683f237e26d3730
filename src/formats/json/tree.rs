//! JSON values that know where they stand, so that every error can point at one.

use std::collections::BTreeSet;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::tape::Tape;
use super::value::Json;
use crate::base::prose::{choices, list, quote};
use crate::base::{Error, Name, Result, Span, Text};
use crate::formats::names::Code;
use crate::formats::synonyms::{meaning, means};
use crate::logic::{Bits, parse_binary};
use crate::machine::{MAX_BITS, parse_number};

#[derive(Clone, Copy)]
pub(super) struct Node<'a> {
    pub text: &'a Text,
    tape: &'a Tape<'a>,
    index: usize,
}

/// An object with no key twice.
#[derive(Clone)]
pub(super) struct Object<'a> {
    node: Node<'a>,
    pub entries: Vec<(Name<'a>, Node<'a>)>,
}

impl<'a> Node<'a> {
    pub(super) fn root(tape: &'a Tape<'a>) -> Self {
        Self { text: tape.text(), tape, index: 0 }
    }

    #[inline]
    pub(super) fn span(self) -> Span {
        self.tape.span(self.index)
    }

    pub(super) fn spelling(self) -> &'a str {
        self.tape.spelling(self.index)
    }

    pub(super) fn error(self, message: impl Into<String>) -> Error {
        self.text.error(self.span(), message)
    }

    /// The error for a value of the wrong kind.
    pub(super) fn expected(self, what: &str, example: &str) -> Error {
        let found = match self.spelling() {
            _ if self.is_object() => "an object".to_owned(),
            _ if self.is_list() => "a list".to_owned(),
            spelling => quote(spelling),
        };
        self.error(format!("expected {what}, found {found}"))
            .help(format!("write it as in {example}"))
    }

    #[inline]
    pub(super) fn is_object(self) -> bool {
        self.tape.opening(self.index) == b'{'
    }

    pub(super) fn is_list(self) -> bool {
        self.tape.opening(self.index) == b'['
    }

    pub(super) fn is_null(self) -> bool {
        self.tape.opening(self.index) == b'n' && self.spelling() == "null"
    }

    pub(super) fn is_boolean(self) -> bool {
        matches!(self.spelling(), "true" | "false")
    }

    /// The text of a string.
    #[inline]
    pub(super) fn string(self) -> Option<&'a str> {
        self.tape.string(self.index)
    }

    /// A number as it is written.
    fn number(self) -> Option<&'a str> {
        let is_other = self.spelling().starts_with(['{', '[', '"', '\'']);
        (!is_other && !self.is_null() && !self.is_boolean()).then(|| self.spelling())
    }

    /// The entry at the later `index`, if that is part of this one.
    #[inline]
    fn inner(self, index: usize) -> Option<Self> {
        self.tape.contains(self.index, index).then_some(Self { index, ..self })
    }

    /// The values from the index `first` to the end of this one.
    fn values_from(self, first: usize) -> impl Iterator<Item = Self> + Clone {
        let next = move |node: &Self| self.inner(self.tape.after(node.index));
        std::iter::successors(self.inner(first), next)
    }

    pub(super) fn object(self) -> Result<Object<'a>> {
        Ok(Object { node: self, entries: self.members()?.collect() })
    }

    /// The keys and values of an object that has no key twice, without a list of them.
    pub(super) fn members(self) -> Result<impl Iterator<Item = (Name<'a>, Self)> + Clone> {
        if !self.is_object() {
            return Err(self.expected("an object", "{ \"key\": \"value\" }"));
        }
        // To sort hashes runs through memory in order, where a table of a million keys would not.
        let hashes = self.keys().map(|key| FxBuildHasher.hash_one(key.key_text()));
        let mut hashes = SmallVec::<[u64; 8]>::from_iter(hashes);
        hashes.sort_unstable();
        if hashes.windows(2).any(|pair| pair[0] == pair[1]) {
            self.validate_keys()?;
        }
        let member = |key: Self| {
            (Name::new(key.key_text(), key.span()), Self { index: key.index + 1, ..key })
        };
        Ok(self.keys().map(member))
    }

    /// The keys of an object. The value of each is the entry after it.
    fn keys(self) -> impl Iterator<Item = Self> + Clone {
        let next = move |key: &Self| self.inner(self.tape.after(key.index + 1));
        std::iter::successors(self.inner(self.index + 1), next)
    }

    #[inline]
    fn key_text(self) -> &'a str {
        self.string().unwrap_or_else(|| self.spelling())
    }

    /// Refuses the first key that repeats an earlier one.
    fn validate_keys(self) -> Result<()> {
        let hash = |key: &Self| FxBuildHasher.hash_one(key.key_text());
        let mut seen = HashTable::new();
        for key in self.keys() {
            let is_same = |other: &Self| other.key_text() == key.key_text();
            let first = *seen.entry(hash(&key), is_same, hash).or_insert(key).get();
            if first.index != key.index {
                let line = self.text.line(&first.span());
                let error = key.error(format!("duplicate key {}", quote(key.key_text())));
                return Err(error.help(format!(
                    "it is on line {line} too: keep one, and write several targets as a list"
                )));
            }
        }
        Ok(())
    }

    /// The items of a list. `null` is an empty list, and any other value is a list of one.
    pub(super) fn items(self) -> impl Iterator<Item = Self> + Clone {
        self.values_from(self.index + usize::from(self.is_list() || self.is_null()))
    }

    /// A string, or a number as it is written.
    pub(super) fn name(self) -> Result<Name<'a>> {
        let text = self.string().or_else(|| self.number());
        Ok(Name::new(text.ok_or_else(|| self.expected("a name", "\"q0\""))?, self.span()))
    }

    pub(super) fn names(self) -> Result<Vec<Name<'a>>> {
        self.items().map(Self::name).collect()
    }

    pub(super) fn boolean(self) -> Result<bool> {
        self.spelling()
            .parse()
            .map_err(|_| self.expected("`true` or `false`", "\"priority\": true"))
    }

    /// The value without its places.
    pub(super) fn plain(self) -> serde_json::Value {
        if self.is_object() {
            let entries = self.object().into_iter().flat_map(|object| object.entries);
            entries.map(|(key, node)| (key.text, node.plain())).collect()
        } else if self.is_list() {
            self.items().map(Self::plain).collect()
        } else {
            self.string().map_or_else(|| self.spelling().parse().unwrap_or_default(), Into::into)
        }
    }

    /// A copy in strict JSON, where a number has only digits.
    pub(super) fn to_json(self) -> Json {
        if self.is_object() {
            let values = Vec::from_iter(self.values_from(self.index + 1));
            let member = |pair: &[Self]| pair[1].to_json().under(pair[0].key_text());
            values.chunks_exact(2).map(member).collect()
        } else if self.is_list() {
            self.items().map(Self::to_json).collect()
        } else if let Some(number) = self.number() {
            self.code()
                .map_or_else(|_| Json::number_or_string(number), |code| Json::literal(code.0))
        } else {
            self.string().map_or_else(|| Json::literal(self.spelling()), Json::string)
        }
    }

    /// A number, a bit string or a Verilog number, with its width if it has one.
    pub(super) fn code(self) -> Result<(Bits, Option<u32>)> {
        let parsed = match (self.string(), self.number()) {
            _ if self.is_boolean() => Some((self.boolean()?.into(), None)),
            // `010` could be meant as two or as ten.
            (_, Some(number)) if number == "0" || !number.starts_with('0') => parse_number(number),
            (Some(string), _) if string.contains('\'') => parse_number(string),
            (Some(string), _) if string.len() <= MAX_BITS as usize => {
                parse_binary(string).map(|value| (value, Some(string.len() as u32)))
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
