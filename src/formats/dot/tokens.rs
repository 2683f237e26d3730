//! The tokens of the DOT language.

use std::borrow::Cow;

use crate::base::prose::quote;
use crate::base::{Error, Result, Span, Text};
use crate::formats::detect::skip_comments;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// A keyword, a bare name or a number.
    Word,
    Quoted,
    Html,
    Mark,
    End,
}

#[derive(Clone)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    /// Without its quotes or outer angle brackets.
    pub text: Cow<'a, str>,
    pub span: Span,
}

impl Token<'_> {
    /// Whether this is that punctuation or keyword.
    pub(super) fn is(&self, text: &str) -> bool {
        matches!(self.kind, Kind::Word | Kind::Mark) && self.text.eq_ignore_ascii_case(text)
    }
}

pub(super) struct Tokens<'a> {
    text: &'a Text,
    rest: &'a str,
    pub next: Token<'a>,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a Text) -> Result<Self> {
        let next = Token { kind: Kind::End, text: "".into(), span: 0..0 };
        let mut tokens = Self { text, rest: &text.content, next };
        tokens.take()?;
        Ok(tokens)
    }

    pub(super) fn take(&mut self) -> Result<Token<'a>> {
        let rest = skip_comments(self.rest);
        let is_word = |c: char| {
            c.is_alphanumeric() || "_.".contains(c) || !c.is_ascii() && !c.is_whitespace()
        };
        let word =
            |from: usize| rest[from..].find(|c| !is_word(c)).map_or(rest.len(), |end| from + end);
        let (kind, length) = match rest.as_bytes() {
            [] => (Kind::End, 0),
            [b'"', ..] => (Kind::Quoted, self.enclosed(rest, "quote")?),
            [b'<', ..] => (Kind::Html, self.enclosed(rest, "`<`")?),
            [b'-', b'>' | b'-', ..] => (Kind::Mark, 2),
            [b'-', b'0'..=b'9' | b'.', ..] => (Kind::Word, word(1)),
            _ if rest.starts_with(is_word) => (Kind::Word, word(0)),
            _ => (Kind::Mark, 1),
        };
        let (whole, rest) = rest.split_at(length);
        let text = match kind {
            Kind::Quoted => unescape(&whole[1..length - 1]),
            Kind::Html => whole[1..length - 1].into(),
            _ => whole.into(),
        };
        self.rest = rest;
        Ok(std::mem::replace(&mut self.next, Token { kind, text, span: self.text.span(whole) }))
    }

    /// The length of the string, in quotes or in angle brackets, that `rest` begins with.
    fn enclosed(&self, rest: &str, opener: &str) -> Result<usize> {
        let (is_html, mut depth) = (rest.starts_with('<'), 1);
        let mut bytes = rest.bytes().enumerate().skip(1);
        while let Some((at, byte)) = bytes.next() {
            match byte {
                b'\\' if !is_html => _ = bytes.next(),
                b'<' if is_html => depth += 1,
                b'>' if is_html => depth -= 1,
                b'"' if !is_html => depth = 0,
                _ => {}
            }
            if depth == 0 {
                return Ok(at + 1);
            }
        }
        let error =
            self.text.error(self.text.span(&rest[..1]), format!("this {opener} is never closed"));
        Err(error.help("look here and above for one that is missing"))
    }

    /// Takes the next token if it is that punctuation or keyword.
    pub(super) fn eat(&mut self, text: &str) -> Result<bool> {
        let found = self.next.is(text);
        if found {
            self.take()?;
        }
        Ok(found)
    }

    pub(super) fn expect(&mut self, mark: &str) -> Result<()> {
        if self.eat(mark)? { Ok(()) } else { Err(self.unexpected(&quote(mark))) }
    }

    /// A name or a value. `"a" + "b"` is one.
    pub(super) fn id(&mut self) -> Result<Token<'a>> {
        if matches!(self.next.kind, Kind::Mark | Kind::End) {
            return Err(self.unexpected("a name"));
        }
        let mut id = self.take()?;
        while id.kind == Kind::Quoted && self.eat("+")? {
            if self.next.kind != Kind::Quoted {
                return Err(self.unexpected("a string in quotes"));
            }
            id.text.to_mut().push_str(&self.take()?.text);
        }
        Ok(id)
    }

    pub(super) fn unexpected(&self, expected: &str) -> Error {
        let found = if self.next.kind == Kind::End {
            "the end of the file".into()
        } else {
            quote(&self.next.text)
        };
        self.text
            .error(self.next.span.clone(), format!("this is not valid DOT: expected {expected}, found {found}"))
            .help("an edge is written `a -> b [label=\"0\"]`, and a name with punctuation needs double quotes")
    }
}

/// Only quotes and line ends are escaped here. Labels have more escapes, which stay.
fn unescape(string: &str) -> Cow<'_, str> {
    if !string.contains('\\') {
        return string.into();
    }
    let piece = |piece: &str| piece.replace("\\\"", "\"").replace("\\\r\n", "").replace("\\\n", "");
    string.split("\\\\").map(piece).collect::<Vec<_>>().join("\\\\").into()
}
