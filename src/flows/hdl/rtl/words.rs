//! The tokens of a file, with operators and literals of several tokens joined.

use crate::flows::hdl::sources::Place;
use crate::flows::hdl::tokens::{Token, Tokens};

const VERILOG_SIGNS: [&str; 25] = [
    "&&", "||", "<<", ">>", "<<<", ">>>", "===", "!==", "==?", "!=?", "**", "+:", "-:", "++", "--",
    "+=", "-=", "|=", "&=", "^=", "<<=", ">>=", "~&", "~|", "~^",
];
const VHDL_SIGNS: [&str; 8] = ["<=", ">=", ":=", "/=", "=>", "**", "??", "?="];

#[derive(Clone)]
pub(super) struct Word {
    pub text: String,
    /// The text as it is compared: in lower case in VHDL.
    pub key: String,
    /// Whether there is space before it.
    pub has_gap: bool,
    pub place: Place,
}

impl Word {
    pub(super) fn is_name(&self) -> bool {
        self.text.starts_with(|first: char| first.is_ascii_alphabetic() || "_\\$`".contains(first))
    }

    /// Whether `next`, which touches this word, is more of it.
    fn continues_with(&self, next: &str, is_vhdl: bool) -> bool {
        let joined = format!("{}{next}", self.key);
        let starts_with_digit = |text: &str| text.starts_with(|c: char| c.is_ascii_digit());
        let is_word = next.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '_');
        let is_decimal = starts_with_digit(&self.key)
            && (next == "." || self.key.ends_with('.') && starts_with_digit(next));
        if is_vhdl {
            let base = self.key.trim_start_matches(|c: char| c.is_ascii_digit());
            let is_based =
                starts_with_digit(&self.key) && (next == "#" || self.key.ends_with('#') && is_word);
            let is_bit_string =
                next.starts_with('"') && ["b", "o", "x", "d", "ub", "ux"].contains(&base);
            return is_decimal || is_based || is_bit_string || VHDL_SIGNS.contains(&&*joined);
        }
        let is_based = self.key.starts_with('\'') && self.key.len() > 1 && (next == "?" || is_word);
        is_decimal || is_based || VERILOG_SIGNS.contains(&&*joined)
    }
}

pub(super) fn of_file(file: usize, text: &str, is_vhdl: bool) -> Vec<Word> {
    let tokens = if is_vhdl { Tokens::of_vhdl(text) } else { Tokens::of_verilog(text) };
    let hidden = hidden_from_synthesis(&tokens.comments);
    let (mut words, mut end) = (Vec::<Word>::new(), 0);
    for token in tokens.all.iter().filter(|it| !hidden.iter().any(|span| span.contains(&it.start)))
    {
        let has_gap = token.start > end;
        end = token.span().end;
        let key = if is_vhdl { token.text.to_ascii_lowercase() } else { token.text.to_owned() };
        match words.last_mut().filter(|last| !has_gap && last.continues_with(&key, is_vhdl)) {
            Some(last) => {
                last.text += token.text;
                last.key += &key;
            }
            None => {
                let place = Place { file, line: token.line };
                words.push(Word { text: token.text.to_owned(), key, has_gap, place });
            }
        }
    }
    words
}

/// The bytes from each `translate_off` to its `translate_on`.
fn hidden_from_synthesis(comments: &[Token<'_>]) -> Vec<std::ops::Range<usize>> {
    let (mut spans, mut start) = (Vec::new(), None);
    for comment in comments {
        let words = Vec::from_iter(comment.text.trim_matches(['/', '*', '-']).split_whitespace());
        match words[..] {
            [_, "translate_off"] => start = start.or(Some(comment.start)),
            [_, "translate_on"] => spans.extend(start.take().map(|start| start..comment.start)),
            _ => {}
        }
    }
    spans
}

/// The words on one line, with the author's spaces but for those just inside brackets.
pub(super) fn text_of(words: &[Word]) -> String {
    let mut text = String::new();
    for word in words {
        let is_tight = text.is_empty()
            || text.ends_with(['(', '[', '{'])
            || [")", "]", "}", ","].contains(&&*word.key);
        text.extend((word.has_gap && !is_tight).then_some(' '));
        text += word.text.trim_start_matches('`');
    }
    text
}

/// How much deeper in brackets the text is after `word`.
pub(super) fn nesting(word: &Word) -> i32 {
    i32::from(["(", "[", "{"].contains(&&*word.key))
        - i32::from([")", "]", "}"].contains(&&*word.key))
}

/// The items between the bracket that `words` begin with and its partner, and how many words that is.
pub(super) fn bracketed_list<'a>(words: impl Iterator<Item = &'a Word>) -> (Vec<Vec<Word>>, usize) {
    let (mut items, mut depth, mut length) = (Vec::<Vec<Word>>::new(), 0, 0);
    for word in words {
        depth += nesting(word);
        length += 1;
        match items.last_mut() {
            _ if depth <= 0 => break,
            Some(item) if depth > 1 || word.key != "," => item.push(word.clone()),
            _ => items.push(Vec::new()),
        }
    }
    (items, length)
}

/// A macro, a task or a procedure: words that are put in place of its name.
#[derive(Clone, Default)]
pub(super) struct Template {
    pub formals: Vec<String>,
    pub body: Vec<Word>,
}

impl Template {
    /// The body, with each of `actuals` in place of its formal.
    pub(super) fn filled(&self, actuals: &[Vec<Word>]) -> Vec<Word> {
        let mut filled = Vec::new();
        for word in &self.body {
            let is_field = filled.last().is_some_and(|last: &Word| last.key == ".");
            let formal = self.formals.iter().position(|formal| !is_field && *formal == word.key);
            let first = filled.len();
            match formal.and_then(|formal| actuals.get(formal)).filter(|it| !it.is_empty()) {
                Some(actual) => filled.extend(actual.iter().cloned()),
                None => filled.push(word.clone()),
            }
            filled[first].has_gap = word.has_gap;
        }
        filled
    }
}
