//! JSON as a tape: the place of each key and value, in the file's order.
//!
//! It takes eight bytes a value, where a syntax tree takes over a hundred. A value's first character
//! tells its kind, and the items of a list or an object are the entries within its place.

use std::borrow::Cow;

use jsonc_parser::errors::ParseErrorKind;
use jsonc_parser::{CollectOptions, ParseOptions};
use rustc_hash::FxHashMap;

use super::tokens::{Token, Tokens};
use super::value::Json;
use crate::base::{Error, Result, Span, Text, memory};

/// As in jsonc-parser, where an object counts twice.
const MAX_DEPTH: usize = 512;

/// The bytes that jsonc-parser's syntax tree takes for one of the file.
const TREE_BYTES: usize = 16;

pub(super) struct Tape<'a> {
    text: &'a Text,
    /// The content of `text`, unless that is in another format.
    json: Cow<'a, str>,
    /// In `json`.
    places: Vec<[u32; 2]>,
    /// The place of each entry in `text`, if that is in another format.
    origins: Vec<Span>,
    /// The strings that have escapes, by their index.
    unescaped: FxHashMap<usize, String>,
}

impl<'a> Tape<'a> {
    /// Parses JSON that may have comments and trailing commas. Its value has the index 0.
    pub(super) fn parse(text: &'a Text) -> Result<Self> {
        let mut tape = Self::empty(text);
        tape.scan(&text.content).map_err(|span| explain(text, span))?;
        Ok(tape)
    }

    /// The tape of `value`, which was made from `text`.
    pub(super) fn of(text: &'a Text, mut value: Json) -> Result<Self> {
        let (mut tape, json) = (Self::empty(text), value.to_string());
        tape.scan(&json).map_err(|_| too_deep(text, value.span.clone()))?;
        value.visit_spans(&mut |span| tape.origins.push(span.clone()));
        Ok(Self { json: json.into(), ..tape })
    }

    fn empty(text: &'a Text) -> Self {
        Self {
            text,
            json: Cow::Borrowed(&text.content),
            places: Vec::new(),
            origins: Vec::new(),
            unescaped: FxHashMap::default(),
        }
    }

    /// The error is the place where `json` goes wrong.
    fn scan(&mut self, json: &str) -> std::result::Result<(), Span> {
        let mut tokens = Tokens::new(json);
        let parsed = tokens.next().and_then(|first| self.add_value(first, &mut tokens, 0));
        match parsed.and_then(|()| tokens.next()) {
            Some(Token::End) => Ok(()),
            _ => Err(tokens.start..tokens.end),
        }
    }

    /// `None` if the JSON is not valid.
    #[inline]
    fn add_value(&mut self, token: Token, tokens: &mut Tokens<'_>, depth: usize) -> Option<()> {
        match token {
            _ if depth > MAX_DEPTH => None,
            Token::Sign(b'{') => self.add_items(b'}', tokens, depth),
            Token::Sign(b'[') => self.add_items(b']', tokens, depth),
            Token::Word => None,
            scalar => self.add_scalar(scalar, tokens),
        }
    }

    /// Adds the list or the object that has just opened.
    fn add_items(&mut self, close: u8, tokens: &mut Tokens<'_>, depth: usize) -> Option<()> {
        let is_object = close == b'}';
        let index = self.places.len();
        self.places.push([tokens.start as u32, 0]);
        let mut token = tokens.next()?;
        while token != Token::Sign(close) {
            if is_object {
                self.add_scalar(token, tokens)?;
                tokens.next().filter(|&token| token == Token::Sign(b':'))?;
                token = tokens.next()?;
            }
            self.add_value(token, tokens, depth + 1 + usize::from(is_object))?;
            token = match tokens.next()? {
                Token::Sign(b',') => tokens.next()?,
                // `["a" "b"]` is as likely a slip for one name as for two.
                other => Some(other).filter(|&other| other == Token::Sign(close))?,
            };
        }
        self.places[index][1] = tokens.end as u32;
        Some(())
    }

    #[inline]
    fn add_scalar(&mut self, token: Token, tokens: &mut Tokens<'_>) -> Option<()> {
        if !matches!(token, Token::Scalar | Token::Word) {
            return None;
        }
        if let Some(string) = tokens.unescaped.take() {
            self.unescaped.insert(self.places.len(), string);
        }
        self.places.push([tokens.start as u32, tokens.end as u32]);
        Some(())
    }

    pub(super) fn text(&self) -> &'a Text {
        self.text
    }

    /// Where the entry stands in the file.
    #[inline]
    pub(super) fn span(&self, index: usize) -> Span {
        self.origins.get(index).cloned().unwrap_or_else(|| self.place(index))
    }

    #[inline]
    fn place(&self, index: usize) -> Span {
        self.places[index][0] as usize..self.places[index][1] as usize
    }

    /// The entry as the JSON spells it.
    pub(super) fn spelling(&self, index: usize) -> &str {
        &self.json[self.place(index)]
    }

    /// The first character of the entry, which tells its kind.
    #[inline]
    pub(super) fn opening(&self, index: usize) -> u8 {
        self.json.as_bytes()[self.places[index][0] as usize]
    }

    /// The text of a string.
    #[inline]
    pub(super) fn string(&self, index: usize) -> Option<&str> {
        if !matches!(self.opening(index), b'"' | b'\'') {
            return None;
        }
        let Span { start, end } = self.place(index);
        Some(self.unescaped.get(&index).map_or(&self.json[start + 1..end - 1], String::as_str))
    }

    /// Whether the entry `later`, if there is one, is within the entry `index` or is that itself.
    #[inline]
    pub(super) fn contains(&self, index: usize, later: usize) -> bool {
        self.places.get(later).is_some_and(|place| place[0] < self.places[index][1])
    }

    /// The index after an entry and all that is within it.
    #[inline]
    pub(super) fn after(&self, index: usize) -> usize {
        if self.contains(index, index + 1) { self.after_items(index) } else { index + 1 }
    }

    fn after_items(&self, index: usize) -> usize {
        let (end, rest) = (self.places[index][1], &self.places[index + 1..]);
        let is_within = |place: &[u32; 2]| place[0] < end;
        // Most values are small, so the search widens from the near end.
        const NEAR: usize = 8;
        if let Some(items) = rest.iter().take(NEAR).position(|place| !is_within(place)) {
            return index + 1 + items;
        }
        let mut reach = NEAR;
        while rest.get(reach - 1).is_some_and(is_within) {
            reach *= 2;
        }
        index + 1 + rest[..rest.len().min(reach - 1)].partition_point(is_within)
    }
}

pub(in crate::formats) fn too_deep(text: &Text, span: Span) -> Error {
    let help = "an automaton needs only a few levels: look for missing closing brackets";
    text.error(span, "lists and objects nest too deeply").help(help)
}

/// The error for JSON that goes wrong near `span`, with the cause as jsonc-parser gives it.
fn explain(text: &Text, span: Span) -> Error {
    const HELP: &str = "look here and just before for a missing comma, quote or bracket";
    let options = ParseOptions { allow_missing_commas: false, ..ParseOptions::default() };
    let parse = || jsonc_parser::parse_to_ast(&text.content, &CollectOptions::default(), &options);
    match memory::has_room(TREE_BYTES.saturating_mul(span.end)).then(parse) {
        Some(Ok(parsed)) if parsed.value.is_none() => text.empty(),
        Some(Err(error)) => {
            let span = error.range().start..error.range().end;
            if matches!(error.kind(), ParseErrorKind::NestingDepthExceeded) {
                return too_deep(text, span);
            }
            let cause = error.kind().to_string().to_lowercase();
            text.error(span, format!("this is not valid JSON: {cause}")).help(HELP)
        }
        _ => text.error(span.start..span.end.max(span.start), "this is not valid JSON").help(HELP),
    }
}
