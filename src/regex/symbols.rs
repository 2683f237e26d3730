//! From the characters and classes of a regex to the symbols of an alphabet.

use std::collections::BTreeSet;

use regex_syntax::hir::{Class, ClassUnicode};
use regex_syntax::utf8::Utf8Sequences;

use super::expr::Expr;
use crate::automata::{Alphabet, Symbol};
use crate::base::prose::{choices, quote};
use crate::base::{Error, Note, Result, too_large};

/// The most symbols and ranges in all the regexes of a source, before repeats are counted.
const MAX_LEAVES: usize = 1 << 22;

/// What the parsers share: the alphabet, and a record of what the regexes have named.
pub(super) struct Symbols {
    pub alphabet: Alphabet,
    /// Whether a search is meant, where `$` cannot do what it does in a text.
    pub is_stream: bool,
    pub named: BTreeSet<char>,
    /// Whether something that only bytes can stand for was named, such as `\d` or `\x30`.
    pub needs_bytes: bool,
    pub notes: Vec<Note>,
    /// Whether a `$` has had its warning.
    pub has_end: bool,
    leaves: usize,
}

impl Symbols {
    pub(super) fn new(alphabet: Alphabet, is_stream: bool) -> Self {
        let (named, notes) = (BTreeSet::new(), Vec::new());
        Self { alphabet, is_stream, named, needs_bytes: false, notes, has_end: false, leaves: 0 }
    }

    /// One warning of a kind is enough for a whole rule file.
    pub(super) fn warn_once(&mut self, note: Note) {
        if self.notes.iter().all(|other| other.message() != note.message()) {
            self.notes.push(note);
        }
    }

    pub(super) fn names_only_bits(&self) -> bool {
        !self.needs_bytes && !self.named.is_empty() && self.named.iter().all(|c| "01".contains(*c))
    }

    /// Whether some symbol's name has several characters, so that text is split and not spelt out.
    pub(super) fn are_words(&self) -> bool {
        !self.alphabet.separator().is_empty()
    }

    /// Counts `expr` against the limit on size.
    pub(super) fn counted(&mut self, expr: Expr) -> Result<Expr> {
        self.leaves += expr.size();
        if self.leaves > MAX_LEAVES {
            return Err(too_large("the regex", MAX_LEAVES, "symbols and ranges"));
        }
        Ok(expr)
    }

    /// A character: its UTF-8 bytes, or the symbol of that name.
    pub(super) fn character(&mut self, c: char) -> Result<Expr> {
        self.named.insert(c);
        let mut buffer = [0; 4];
        let name = &*c.encode_utf8(&mut buffer);
        if self.alphabet.is_bytes() && !c.is_ascii() {
            return self.counted(Expr::word(name.bytes().map(Symbol::from)));
        }
        let symbol = self.alphabet.find_alike(name).ok_or_else(|| self.unknown(name))?;
        self.counted(Expr::symbol(symbol))
    }

    pub(super) fn unknown(&self, name: &str) -> Error {
        let known: Vec<&str> = self.alphabet.names().collect();
        Error::new(format!("{} is not in the alphabet", quote(name)))
            .help(choices(name, "symbols", &known))
    }

    /// The symbols that `text` is made of, as a word is typed for `run`.
    pub(super) fn word(&mut self, text: &str) -> Result<Expr> {
        self.named.extend(text.chars());
        self.counted(Expr::word(self.alphabet.parse(text)?))
    }

    pub(super) fn any(&self) -> Expr {
        Expr::symbols(self.alphabet.symbols().last().map(|last| (0, last)))
    }

    /// The members of `class`. A class of bytes is only for an alphabet of bytes.
    pub(super) fn class(&mut self, class: &Class) -> Result<Expr> {
        let range = |first: u8, last: u8| (Symbol::from(first), Symbol::from(last));
        let expr = match class {
            Class::Bytes(bytes) => Expr::symbols(bytes.iter().map(|r| range(r.start(), r.end()))),
            Class::Unicode(chars) if self.alphabet.is_bytes() => {
                let sequences = chars.iter().flat_map(|r| Utf8Sequences::new(r.start(), r.end()));
                Expr::union(sequences.map(|sequence| {
                    let bytes = sequence.as_slice().iter();
                    Expr::concat(bytes.map(|r| Expr::symbols([range(r.start, r.end)])))
                }))
            }
            Class::Unicode(chars) => {
                let members =
                    self.alphabet.symbols().filter(|&s| has(chars, self.alphabet.name(s)));
                Expr::symbols(members.map(|symbol| (symbol, symbol)))
            }
        };
        self.counted(expr)
    }
}

/// A name of several characters is in the classes that say what they leave out, as `.` and `[^a]`
/// do. Those reach the last character.
fn has(class: &ClassUnicode, name: &str) -> bool {
    let c = name.parse().unwrap_or(char::MAX);
    let after = class.ranges().partition_point(|range| range.end() < c);
    class.ranges().get(after).is_some_and(|range| range.start() <= c)
}

/// The alphabet that `--alphabet` describes: `bytes`, names with commas or spaces between them, or
/// characters in a row. `a-z` is a range and `\xHH` a character.
pub(super) fn parse_alphabet(text: &str) -> Result<Alphabet> {
    if text == "bytes" {
        return Ok(Alphabet::bytes());
    }
    let validate = |cause: String| {
        Err(Error::new(cause)
            .help("write it as `abc`, `0-9a-f`, `nickel,dime` or `bytes`")
            .help("a comma as a symbol is `\\x2c`, and a space `\\x20`"))
    };
    let items: Vec<&str> = if text.contains(',') {
        text.split(',').map(str::trim).collect()
    } else {
        text.split(' ').collect()
    };
    let mut names = Vec::new();
    for item in &items {
        let mut characters = characters(item);
        let is_range = item.len() == 3 && item.contains('-') && !characters.contains(&'-');
        if item.is_empty() {
            return validate("the alphabet has an empty symbol".to_owned());
        } else if items.len() == 1 || is_range || item.starts_with("\\x") && characters.len() == 1 {
            names.extend(characters.drain(..).map(String::from));
        } else {
            names.push((*item).to_owned());
        }
    }
    let mut seen = BTreeSet::new();
    match names.iter().find(|name| !seen.insert(*name)) {
        Some(name) => validate(format!("{} is in the alphabet twice", quote(name))),
        None => Ok(Alphabet::new(names)),
    }
}

/// The characters of `text`, with its ranges and escapes spelt out.
fn characters(text: &str) -> Vec<char> {
    let all: Vec<char> = text.chars().collect();
    let (mut found, mut rest) = (Vec::new(), &all[..]);
    let kinds = [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase];
    while let [first, after @ ..] = rest {
        if let ['\\', 'x', high, low, after @ ..] = rest
            && let (Some(high), Some(low)) = (high.to_digit(16), low.to_digit(16))
        {
            found.extend(char::from_u32(high * 16 + low));
            rest = after;
        } else if let ['-', last, after @ ..] = after
            && first < last
            && kinds.iter().any(|is_kind| is_kind(first) && is_kind(last))
        {
            found.extend(*first..=*last);
            rest = after;
        } else {
            found.push(*first);
            rest = after;
        }
    }
    found
}
