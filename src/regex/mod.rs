//! Regexes, fixed words and rule files, to and from automata.

mod anchors;
mod eliminate;
mod expr;

mod patterns;
mod pcre;
mod rules;
mod standard;
mod symbols;
mod textbook;
mod thompson;
mod write;

pub use patterns::{Pattern, PatternOptions, Syntax};

pub(crate) use patterns::{read_regex, read_regex_file};

use crate::base::{Error, ErrorKind, Note, Span};

/// The deepest nesting of brackets and operators, which bounds every recursion over an expression.
const MAX_DEPTH: usize = 500;

/// The text of one regex or pattern, and where errors about it point.
#[derive(Clone)]
struct Snippet<'a> {
    text: &'a str,
    file: &'a str,
    content: &'a str,
    /// Where `text` stands in `content`, which may spell it with escapes of its own.
    span: Span,
}

impl Snippet<'_> {
    /// An error about the bytes `part` of the text.
    fn point(&self, part: Span, error: Error) -> Error {
        let is_verbatim = self.content.get(self.span.clone()) == Some(self.text);
        let inner = self.span.start + part.start..self.span.start + part.end;
        error.at(self.file, self.content, if is_verbatim { inner } else { self.span.clone() })
    }

    fn error(&self, part: Span, message: impl Into<String>) -> Error {
        self.point(part, Error::new(message))
    }

    /// A warning for a space at either end of a line of a file, where nobody sees it.
    fn stray_space(&self) -> Option<Note> {
        let (text, end) = (self.text, self.text.trim_end().len());
        let part = match text.len() - text.trim_start().len() {
            0 if end == text.len() || text[..end].ends_with('\\') => return None,
            0 => end..text.len(),
            start => 0..start,
        };
        let warning = self.error(part, "this space is part of the regex");
        Some(warning.help("remove it, or write `\\x20` to show that it is meant").into_warning())
    }

    fn too_deep(&self, part: Span) -> Error {
        self.error(part, format!("the regex is nested more than {MAX_DEPTH} levels deep"))
            .of_kind(ErrorKind::Limit)
            .help("take out the brackets that it does not need")
    }
}
