//! The tokens of JSON.
//!
//! A large file is nearly all brackets, commas and plain strings. Those are read here, at a third
//! of the cost of jsonc-parser's scanner, which reads everything else.

use std::borrow::Cow;

use jsonc_parser::{Scanner, ScannerOptions, tokens};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Token {
    /// A bracket, a brace, a comma or a colon.
    Sign(u8),
    /// A string, a number, `true`, `false` or `null`.
    Scalar,
    /// A name without quotes, which only a key may be.
    Word,
    End,
}

pub(super) struct Tokens<'a> {
    json: &'a str,
    /// The place of the last token, or of the error.
    pub start: usize,
    pub end: usize,
    /// The text of the last string that had escapes, for the caller to take.
    pub unescaped: Option<String>,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(json: &'a str) -> Self {
        Self { json, start: 0, end: 0, unescaped: None }
    }

    /// The next token that is no comment. `None` is an error.
    #[inline]
    pub(super) fn next(&mut self) -> Option<Token> {
        let bytes = self.json.as_bytes();
        self.start = self.end;
        while matches!(bytes.get(self.start), Some(b' ' | b'\n' | b'\r' | b'\t')) {
            self.start += 1;
        }
        match bytes[self.start..] {
            [sign @ (b'{' | b'}' | b'[' | b']' | b',' | b':'), ..] => {
                self.end = self.start + 1;
                Some(Token::Sign(sign))
            }
            [b'"', ref rest @ ..] => {
                match rest.iter().position(|&byte| matches!(byte, b'"' | b'\\')) {
                    Some(length) if rest[length] == b'"' => {
                        self.end = self.start + length + 2;
                        Some(Token::Scalar)
                    }
                    _ => self.scan(),
                }
            }
            _ => self.scan(),
        }
    }

    /// The same, by jsonc-parser.
    fn scan(&mut self) -> Option<Token> {
        use tokens::Token as Scanned;
        let offset = self.start;
        let mut scanner = Scanner::new(&self.json[offset..], &ScannerOptions::default());
        loop {
            let scanned = scanner.scan();
            self.start = offset + scanner.token_start();
            self.end = offset + scanner.token_end();
            return Some(match scanned.ok()? {
                None => Token::End,
                Some(Scanned::CommentLine(_) | Scanned::CommentBlock(_)) => continue,
                Some(Scanned::Word(_)) => Token::Word,
                Some(Scanned::String(Cow::Owned(text))) => {
                    self.unescaped = Some(text);
                    Token::Scalar
                }
                Some(
                    Scanned::String(_) | Scanned::Number(_) | Scanned::Boolean(_) | Scanned::Null,
                ) => Token::Scalar,
                Some(_) => Token::Sign(self.json.as_bytes()[self.start]),
            });
        }
    }
}
