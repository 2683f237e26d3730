//! JSON as a tape: the place of each key and value, in the file's order.
//!
//! It takes eight bytes a value, where a syntax tree takes over a hundred. A value's first character
//! tells its kind, and the items of a list or an object are the entries within its place.

use std::borrow::Cow;

use jsonc_parser::errors::ParseErrorKind;
use jsonc_parser::tokens::Token;
use jsonc_parser::{CollectOptions, ParseOptions, Scanner, ScannerOptions};
use rustc_hash::FxHashMap;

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
        let mut scanner = Scanner::new(json, &ScannerOptions::default());
        let parsed = next(&mut scanner).and_then(|first| self.add_value(first?, &mut scanner, 0));
        match parsed.and_then(|()| next(&mut scanner)) {
            Some(None) => Ok(()),
            _ => Err(scanner.token_start()..scanner.token_end()),
        }
    }

    /// `None` if the JSON is not valid.
    fn add_value<'j>(
        &mut self,
        token: Token<'j>,
        scanner: &mut Scanner<'j>,
        depth: usize,
    ) -> Option<()> {
        let (close, is_object) = match token {
            _ if depth > MAX_DEPTH => return None,
            Token::OpenBrace => (Token::CloseBrace, true),
            Token::OpenBracket => (Token::CloseBracket, false),
            Token::Word(_) => return None,
            scalar => return self.add_scalar(scalar, scanner),
        };
        let index = self.places.len();
        self.places.push([scanner.token_start() as u32, 0]);
        let mut token = next(scanner)??;
        while token != close {
            if is_object {
                self.add_scalar(token, scanner)?;
                next(scanner)?.filter(|token| *token == Token::Colon)?;
                token = next(scanner)??;
            }
            self.add_value(token, scanner, depth + 1 + usize::from(is_object))?;
            token = match next(scanner)?? {
                Token::Comma => next(scanner)??,
                // `["a" "b"]` is as likely a slip for one name as for two.
                other => Some(other).filter(|other| *other == close)?,
            };
        }
        self.places[index][1] = scanner.token_end() as u32;
        Some(())
    }

    fn add_scalar(&mut self, token: Token<'_>, scanner: &Scanner<'_>) -> Option<()> {
        match token {
            Token::String(Cow::Owned(string)) => {
                _ = self.unescaped.insert(self.places.len(), string)
            }
            Token::String(_)
            | Token::Word(_)
            | Token::Number(_)
            | Token::Boolean(_)
            | Token::Null => {}
            _ => return None,
        }
        self.places.push([scanner.token_start() as u32, scanner.token_end() as u32]);
        Some(())
    }

    pub(super) fn text(&self) -> &'a Text {
        self.text
    }

    /// Where the entry stands in the file.
    pub(super) fn span(&self, index: usize) -> Span {
        self.origins.get(index).cloned().unwrap_or_else(|| self.place(index))
    }

    fn place(&self, index: usize) -> Span {
        self.places[index][0] as usize..self.places[index][1] as usize
    }

    /// The entry as the JSON spells it.
    pub(super) fn spelling(&self, index: usize) -> &str {
        &self.json[self.place(index)]
    }

    /// The text of a string.
    pub(super) fn string(&self, index: usize) -> Option<&str> {
        let rest = self.spelling(index).strip_prefix(['"', '\''])?;
        Some(self.unescaped.get(&index).map_or(&rest[..rest.len() - 1], String::as_str))
    }

    /// The index after an entry and all that is within it.
    pub(super) fn after(&self, index: usize) -> usize {
        let (end, rest) = (self.places[index][1], &self.places[index + 1..]);
        let is_within = |place: &[u32; 2]| place[0] < end;
        // Most values are small, so the search widens from the near end.
        let mut reach = 1;
        while rest.get(reach - 1).is_some_and(is_within) {
            reach *= 2;
        }
        index + 1 + rest[..rest.len().min(reach - 1)].partition_point(is_within)
    }
}

/// The next token that is no comment, if there is one. The outer `None` is an error.
fn next<'a>(scanner: &mut Scanner<'a>) -> Option<Option<Token<'a>>> {
    loop {
        match scanner.scan().ok()? {
            Some(Token::CommentLine(_) | Token::CommentBlock(_)) => {}
            token => return Some(token),
        }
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
