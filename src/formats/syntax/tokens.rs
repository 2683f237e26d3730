//! A text to its names, literals and signs. This never fails: a stray character is a sign.

use super::notation::Notation;
use crate::base::Span;
use crate::formats::labels::bits::is_dont_care;
use crate::formats::quoting::quoted_length;
use crate::formats::synonyms::is_epsilon;
use crate::machine::character;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::formats) enum Kind {
    Name,
    /// `5`, `01`, `1X` or `2'b01`.
    Literal,
    /// An operator, a bracket, a separator, or anything else that is neither of the above.
    Sign,
}

#[derive(Clone)]
pub(in crate::formats) struct Token<'a> {
    pub kind: Kind,
    /// As it is written, except that a literal such as `'1'` or `high` has only its bits here.
    pub text: &'a str,
    pub span: Span,
}

impl<'a> Token<'a> {
    /// Its text if it is a sign, and otherwise an empty one.
    pub(in crate::formats) fn sign(&self) -> &'a str {
        if self.kind == Kind::Sign { self.text } else { "" }
    }

    pub(in crate::formats) fn is_name(&self) -> bool {
        self.kind == Kind::Name
    }

    fn ends_operand(&self) -> bool {
        self.kind != Kind::Sign || [")", "]", "}"].contains(&self.text)
    }
}

/// The declared names that are no identifiers, such as `bus-req` or `1st`. JSON allows any name, and
/// only its declaration shows where such a one ends.
#[derive(Default)]
pub(in crate::formats) struct OddNames {
    names: Vec<String>,
    /// Whether `left.floor` is one name, as it is in a system.
    pub has_dots: bool,
}

impl<'n> FromIterator<&'n str> for OddNames {
    fn from_iter<I: IntoIterator<Item = &'n str>>(names: I) -> Self {
        let is_odd = |name: &&str| {
            name.starts_with(|c: char| c.is_ascii_digit()) || !name.chars().all(is_word)
        };
        Self {
            names: names.into_iter().filter(is_odd).map(String::from).collect(),
            has_dots: false,
        }
    }
}

impl OddNames {
    /// The length of the longest one that `rest` begins with.
    fn length_at(&self, rest: &str) -> Option<usize> {
        let fits = |name: &&String| {
            let after = rest.strip_prefix(name.as_str());
            after.is_some_and(|after| !(after.starts_with(is_word) && name.ends_with(is_word)))
        };
        let dotted = self.has_dots.then(|| dotted_length(rest)).flatten();
        self.names.iter().filter(fits).map(String::len).chain(dotted).max()
    }
}

/// The length of the `left.floor` that `rest` begins with, if it does.
fn dotted_length(rest: &str) -> Option<usize> {
    let path = leading(rest, |c| is_word(c) || c == '.').trim_end_matches('.');
    let is_name = path.starts_with(|c: char| c.is_alphabetic() || c == '_');
    (is_name && path.contains('.')).then_some(path.len())
}

/// The signs of two characters.
const PAIRS: [&str; 9] = ["&&", "||", "==", "!=", "<>", "<=", ">=", "<<", ">>"];

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn leading(text: &str, wanted: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !wanted(c)).unwrap_or(text.len())]
}

pub(in crate::formats) fn tokens<'a>(
    text: &'a str,
    notation: Notation,
    odd_names: &OddNames,
) -> Vec<Token<'a>> {
    let last_colon = text.rfind(':');
    let mut tokens = Vec::<Token<'a>>::new();
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        let start = text.len() - rest.len();
        let wants_operand = !tokens.last().is_some_and(Token::ends_operand);
        let is_compared = notation != Notation::Verilog
            && tokens.last().is_some_and(|last| Notation::Textbook.is_comparison(last.sign()));
        let whole = |(kind, written): (Kind, &'a str)| (kind, written, written.len());
        let (kind, value, length) = if let Some(length) =
            odd_names.length_at(rest).filter(|_| wants_operand)
        {
            whole((Kind::Name, &rest[..length]))
        } else if let Some((bits, length)) = is_compared.then(|| compared_bits(rest)).flatten() {
            (Kind::Literal, bits, length)
        } else if notation == Notation::Verilog {
            whole(verilog_token(rest, last_colon.is_some_and(|colon| colon > start)))
        } else {
            whole(textbook_token(rest))
        };
        tokens.push(Token { kind, text: value, span: start..start + length });
        rest = rest[length..].trim_start();
    }
    tokens
}

/// The part of `text` that these of its tokens cover, unless there are none.
pub(in crate::formats) fn written<'a>(text: &'a str, tokens: &[Token<'_>]) -> Option<&'a str> {
    Some(&text[tokens.first()?.span.start..tokens.last()?.span.end])
}

/// The sign that `rest` begins with.
fn sign(rest: &str) -> &str {
    let pair = PAIRS.into_iter().find(|pair| rest.starts_with(pair));
    &rest[..pair.map_or_else(|| rest.chars().next().map_or(0, char::len_utf8), str::len)]
}

fn verilog_token(rest: &str, has_colon: bool) -> (Kind, &str) {
    if let Some((_, length)) = character(rest) {
        (Kind::Literal, &rest[..length])
    } else if let Some(word) = rest.strip_prefix('$').filter(|word| word.starts_with(is_word)) {
        (Kind::Name, &rest[..=leading(word, is_word).len()])
    } else if rest.starts_with(|c: char| c.is_ascii_digit() || c == '\'') {
        // `?` is a digit of `2'b1?`, and the operator of `1?a:b`.
        (Kind::Literal, leading(rest, |c| is_word(c) || c == '\'' || (c == '?' && !has_colon)))
    } else if rest.starts_with(is_word) {
        (Kind::Name, leading(rest, is_word))
    } else if rest.starts_with('"') {
        // A label may put the name of an output in quotes, which then hide all signs in it.
        (Kind::Sign, &rest[..quoted_length(rest).unwrap_or(rest.len())])
    } else {
        (Kind::Sign, sign(rest))
    }
}

fn textbook_token(rest: &str) -> (Kind, &str) {
    if rest.starts_with(|c: char| c.is_ascii_digit()) {
        return (Kind::Literal, leading(rest, |c| is_word(c) || c == '\''));
    }
    let word = leading(rest, is_word);
    let is_name = word.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && Notation::Textbook.infix(word).is_none()
        && Notation::Textbook.prefix(word).is_none()
        && !is_epsilon(word);
    match word {
        "" => (Kind::Sign, sign(rest)),
        _ if is_name => (Kind::Name, word),
        _ => (Kind::Sign, word),
    }
}

/// The bits and the length of a value that is one only after a comparison: `'1'` and `"01"` as in
/// VHDL, bits with don't-cares, and truth values.
fn compared_bits(rest: &str) -> Option<(&str, usize)> {
    let is_bit = |c: char| "01".contains(c) || is_dont_care(c) && c != '*';
    if let Some(inner) = rest.strip_prefix(['\'', '"']) {
        let bits = leading(inner, is_bit);
        let is_closed = !bits.is_empty() && inner[bits.len()..].starts_with(&rest[..1]);
        return is_closed.then_some((bits, bits.len() + 2));
    }
    let word = leading(rest, |c| is_word(c) || is_bit(c) || c == '\'');
    let bits = match word.to_lowercase().as_str() {
        "true" | "high" => "1",
        "false" | "low" => "0",
        // `-1` is no cube but a negative number.
        _ if !word.is_empty() && word != "-1" && word.chars().all(is_bit) => word,
        _ => return None,
    };
    Some((bits, word.len()))
}

/// How many tokens the `[1]` or `[3:2]` after `name` has, if there is one. Outside Verilog's notation
/// any other `[` is a bracket, as in UML's `coin [ready]`.
pub(super) fn index_length(name: &Token<'_>, rest: &[Token<'_>]) -> Option<usize> {
    let [open, bounds @ ..] = rest else { return None };
    let is_bound = |token: &&Token<'_>| token.kind == Kind::Literal || token.sign() == ":";
    let length = bounds.iter().take_while(is_bound).count();
    let is_open = name.is_name() && open.sign() == "[" && open.span.start == name.span.end;
    (is_open && length > 0 && bounds.get(length)?.sign() == "]").then_some(length + 2)
}

/// The tokens with `req[1]` as `req`.
pub(in crate::formats) fn without_indexes<'a>(mut tokens: &[Token<'a>]) -> Vec<Token<'a>> {
    let mut kept = Vec::new();
    while let [first, rest @ ..] = tokens {
        kept.push(first.clone());
        tokens = &rest[index_length(first, rest).unwrap_or(0)..];
    }
    kept
}
