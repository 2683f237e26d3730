//! From the labels of one file to what each stands for, and the one warning about the guesses.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::{Dialect, Labels, ranges};
use crate::automata::Alphabet;
use crate::base::prose::{choices, list, quote};
use crate::base::{ErrorKind, Name, Note, Result, Span, Text};
use crate::formats::draft::Draft;
use crate::formats::quoting::{in_quotes, split, trim, unquote};
use crate::formats::synonyms::{DOUBTFUL_EPSILON, is_epsilon};

/// The most alternatives in all of a file's distinct labels, beyond one a label.
const MAX_PIECES: usize = 1 << 21;

/// Only beside so few other symbols, each a letter or a digit, does `_` or `e` look like ε.
const SMALL_ALPHABET: usize = 4;

/// Words that authors write for "every other symbol".
const CATCH_ALLS: [&str; 8] = ["else", "other", "others", "otherwise", "any", "default", "Σ", "∑"];

/// One alternative of a label.
#[derive(Clone, PartialEq)]
pub(super) enum Piece {
    Epsilon,
    Symbol(String),
    /// Several symbols in a row, each one character.
    String(String),
}

impl Piece {
    pub(super) fn text(&self) -> &str {
        match self {
            Self::Epsilon => "",
            Self::Symbol(text) | Self::String(text) => text,
        }
    }

    fn string(text: &str) -> Self {
        if is_one_character(text) { Self::Symbol(text.into()) } else { Self::String(text.into()) }
    }
}

pub(super) struct Meanings {
    /// The labels that are anything but the name of a symbol.
    pub changed: FxHashMap<String, Vec<Piece>>,
    pub warning: Option<Note>,
}

/// The kinds of guess, those that change the most first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Guess {
    Regex,
    Whole,
    String,
    Alternatives,
    Range,
    Epsilon,
    Literal,
    Spaces,
}

pub(super) struct Reader {
    dialect: Dialect,
    how: Labels,
    alphabet: Option<Alphabet>,
    is_closed: bool,
    is_spelt: bool,
    has_outputs: bool,
    /// Whether commas part the values of several inputs, as a label such as `0,0` shows.
    has_tuples: bool,
    /// The first label of each kind of guess, and how it was read.
    guesses: BTreeMap<Guess, (Span, String)>,
}

fn is_one_character(text: &str) -> bool {
    text.chars().nth(1).is_none() && !text.is_empty()
}

impl Reader {
    pub(super) fn new(
        draft: &Draft<'_>,
        dialect: Dialect,
        how: Labels,
        labels: &[&Name<'_>],
    ) -> Self {
        let tuples: Vec<Vec<&str>> =
            labels.iter().map(|label| split(&label.text, &[","])).collect();
        let repeats = |parts: &Vec<&str>| {
            parts.windows(2).any(|pair| pair[0] == pair[1] && !pair[0].is_empty())
        };
        Self {
            dialect,
            how,
            alphabet: draft
                .alphabet
                .as_ref()
                .map(|names| Alphabet::new(names.iter().map(|name| name.text.to_string()))),
            is_closed: draft.alphabet.is_some() && !draft.is_open,
            is_spelt: dialect == Dialect::Own && draft.is_open,
            has_outputs: draft.has_outputs(),
            has_tuples: how == Labels::Auto
                && draft.alphabet.is_none()
                && tuples.iter().any(repeats)
                && tuples.iter().all(|parts| parts.len() == tuples[0].len()),
            guesses: BTreeMap::new(),
        }
    }

    pub(super) fn read(mut self, text: &Text, labels: &[&Name<'_>]) -> Result<Meanings> {
        let (mut all, mut total) = (Vec::with_capacity(labels.len()), 0);
        for label in labels {
            let pieces = self.label(label);
            total += pieces.len();
            if total > labels.len() + MAX_PIECES {
                let error = text.error(
                    label.span.clone(),
                    format!("the labels stand for more than {MAX_PIECES} symbols"),
                );
                return Err(error
                    .of_kind(ErrorKind::Limit)
                    .help("use one symbol for those that are treated alike"));
            }
            self.validate_declared(text, label, &pieces)?;
            all.push(pieces);
        }
        if self.how == Labels::Auto && self.dialect == Dialect::Jflap {
            self.settle_strings(labels, &mut all);
        } else if self.how == Labels::Auto
            && self.dialect == Dialect::Words
            && self.alphabet.is_none()
        {
            self.doubt_symbols(labels, &mut all);
        }
        let changed = labels.iter().map(|label| label.text.to_string()).zip(all);
        let changed = changed.filter(
            |(label, pieces)| !matches!(&pieces[..], [Piece::Symbol(name)] if name == label),
        );
        Ok(Meanings { changed: changed.collect(), warning: self.warning(text) })
    }

    fn is_declared(&self, name: &str) -> bool {
        self.alphabet.as_ref().is_some_and(|alphabet| alphabet.find(name).is_some())
    }

    fn guess(&mut self, kind: Guess, label: &Name<'_>, read_as: impl FnOnce() -> String) {
        if self.how == Labels::Auto && self.dialect != Dialect::Own {
            let sentence = || format!("{} was read as {}", quote(&label.text), read_as());
            self.guesses.entry(kind).or_insert_with(|| (label.span.clone(), sentence()));
        }
    }

    fn label(&mut self, label: &Name<'_>) -> Vec<Piece> {
        let whole = label.text.as_ref();
        let trimmed = trim(whole);
        // A label that fa2hdl wrote has quotes around a name that would read as something else.
        let is_name = self.is_declared(whole)
            && (!self.is_spelt || whole.len() == 1 || super::format_symbol(whole) == whole);
        if is_name || trimmed.is_empty() && is_one_character(whole) {
            return vec![Piece::Symbol(whole.into())];
        }
        match self.how {
            Labels::String if self.dialect != Dialect::Jflap && is_epsilon(trimmed) => {
                return vec![Piece::Epsilon];
            }
            Labels::String => {
                return ranges::of_jflap(whole).map_or_else(|| vec![Piece::string(whole)], symbols);
            }
            Labels::Token if trimmed.is_empty() || is_epsilon(trimmed) => {
                return vec![Piece::Epsilon];
            }
            Labels::Token => return vec![Piece::Symbol(unquote(trimmed).into())],
            Labels::Auto | Labels::List => {}
        }
        if self.dialect == Dialect::Jflap && trimmed != whole {
            self.guess(Guess::Spaces, label, || "if it had no spaces around it".into());
        }
        let parts = self.alternatives(trimmed);
        let is_evident = parts.iter().all(|part| is_one_character(part) || self.is_declared(part));
        if parts.len() > 1
            && (self.dialect == Dialect::Jflap || !is_evident || !trimmed.contains(','))
        {
            self.guess(Guess::Alternatives, label, || format!("the alternatives {}", list(&parts)));
        }
        let mut pieces = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            // `0, 1, ..., 9`
            let is_dots = ["...", "…"].contains(part) && index > 0 && index + 1 < parts.len();
            let between = is_dots.then(|| format!("{}-{}", parts[index - 1], parts[index + 1]));
            let between = between.filter(|range| ranges::characters(range).is_some());
            pieces.extend(self.part(label, between.as_deref().unwrap_or(part), parts.len() > 1));
            if pieces.len() > MAX_PIECES {
                break;
            }
        }
        pieces
    }

    fn alternatives<'a>(&self, label: &'a str) -> Vec<&'a str> {
        let has_bars = self.how == Labels::List
            || self.dialect == Dialect::Words
                && (label.contains(" | ") || label.split('|').all(is_one_character));
        let separators: &[&str] = if has_bars { &[",", "，", "|"] } else { &[",", "，"] };
        let spaced = Vec::from_iter(label.split_whitespace());
        let is_letter =
            |word: &&str| is_one_character(word) && word.starts_with(char::is_alphanumeric);
        if self.dialect == Dialect::Words && spaced.len() > 1 && spaced.iter().all(is_letter) {
            return spaced;
        }
        // In `(, )` the brackets are symbols.
        let singles: Vec<&str> = label.split(',').map(trim).collect();
        let is_singles =
            singles.iter().all(|part| is_one_character(part)) && in_quotes(label).is_none();
        let parts = if is_singles && self.dialect != Dialect::Own {
            singles
        } else {
            split(label, separators)
        };
        if self.has_tuples || parts.contains(&"") { vec![label] } else { parts }
    }

    fn part(&mut self, label: &Name<'_>, part: &str, is_listed: bool) -> Vec<Piece> {
        let is_string = self.dialect == Dialect::Jflap && self.how == Labels::Auto;
        if let Some(name) =
            in_quotes(part).filter(|name| !name.is_empty() && (is_listed || !is_string))
        {
            return vec![if is_string { Piece::string(&name) } else { Piece::Symbol(name.into()) }];
        }
        if self.is_declared(part) && !(self.is_spelt && is_epsilon(part)) {
            return vec![Piece::Symbol(part.into())];
        }
        if part.is_empty() || is_epsilon(part) {
            if is_string {
                self.guess(Guess::Epsilon, label, || "the empty string".into());
            }
            return vec![Piece::Epsilon];
        }
        if let Some(bytes) = self.byte_range(part) {
            return bytes;
        }
        if let Some(characters) = ranges::characters(part) {
            if !is_string || ranges::of_jflap(&label.text).is_none() {
                let names = characters.iter().map(char::to_string);
                self.guess(Guess::Range, label, || format!("a range: {}", list(names)));
            }
            return symbols(characters);
        }
        vec![if is_string { Piece::string(part) } else { Piece::Symbol(part.into()) }]
    }

    /// `\x00-\x1f`, in an alphabet of bytes.
    fn byte_range(&self, part: &str) -> Option<Vec<Piece>> {
        let bytes = self.alphabet.as_ref().filter(|alphabet| alphabet.is_bytes())?;
        let [first, last] = split(part, &["-"])[..] else { return None };
        let range = bytes.find(&unquote(first))?..=bytes.find(&unquote(last))?;
        (!range.is_empty())
            .then(|| range.map(|byte| Piece::Symbol(bytes.name(byte).into())).collect())
    }

    /// A label that the alphabet does not explain is an error as a whole.
    fn validate_declared(&self, text: &Text, label: &Name<'_>, pieces: &[Piece]) -> Result<()> {
        let is_unknown =
            |piece: &&Piece| matches!(piece, Piece::Symbol(name) if !self.is_declared(name));
        let Some(unknown) = pieces.iter().find(is_unknown).filter(|_| self.is_closed) else {
            return Ok(());
        };
        let known: Vec<&str> = self.alphabet.iter().flat_map(Alphabet::names).collect();
        let name = unknown.text();
        let error =
            text.error(label.span.clone(), format!("symbol {} is not declared", quote(name)));
        let error = error.help(choices(name, "symbols", &known));
        Err(match DOUBTFUL_EPSILON.contains(&name) {
            true => error
                .help(format!("if it stands for the empty string, add \"epsilon\": \"{name}\"")),
            false => error,
        })
    }

    /// Decides whether JFLAP's labels of several characters are strings or symbols.
    fn settle_strings(&mut self, labels: &[&Name<'_>], all: &mut [Vec<Piece>]) {
        let texts = || all.iter().flatten().map(Piece::text).filter(|text| !text.is_empty());
        let width = texts().next().map_or(0, str::len);
        let is_bus =
            texts().all(|text| text.len() == width && text.bytes().all(|bit| b"01".contains(&bit)));
        let alone = Alphabet::new(texts().filter(|text| is_one_character(text)).map(String::from));
        for (label, pieces) in labels.iter().zip(all) {
            for piece in pieces {
                let Piece::String(string) = piece else { continue };
                let characters = || string.chars().map(String::from);
                if is_bus || self.has_outputs || self.has_tuples {
                    let what = if is_bus {
                        format!("one value of a {width}-bit input")
                    } else {
                        "one symbol".into()
                    };
                    self.guess(Guess::Whole, label, || what);
                    *piece = Piece::Symbol(std::mem::take(string));
                } else if string.contains(['*', '+', '|']) && string.contains(char::is_alphanumeric)
                {
                    self.guess(Guess::Regex, label, || {
                        format!(
                            "the string {}: a label is no regular expression, in JFLAP or here",
                            list(characters())
                        )
                    });
                } else if !string.chars().all(|c| {
                    c.is_alphanumeric()
                        && (string.starts_with(c) && string.ends_with(c)
                            || alone.find(&c.to_string()).is_some())
                }) {
                    self.guess(Guess::String, label, || {
                        format!("the string {}, as JFLAP reads it", list(characters()))
                    });
                }
            }
        }
    }

    /// Looks for symbols that their author may have meant as something else.
    fn doubt_symbols(&mut self, labels: &[&Name<'_>], all: &mut [Vec<Piece>]) {
        let names = Alphabet::new(all.iter().flatten().map(|piece| piece.text().to_owned()));
        let is_plain = |name: &str| {
            is_one_character(name)
                && name.starts_with(char::is_alphanumeric)
                && !"dfDF".contains(name)
        };
        let is_odd_one = |odd: &str| {
            !self.has_outputs
                && (2..=SMALL_ALPHABET + 1).contains(&names.len())
                && names.names().all(|name| name == odd || is_plain(name))
        };
        let odd =
            DOUBTFUL_EPSILON.into_iter().find(|odd| names.find(odd).is_some() && is_odd_one(odd));
        for (label, pieces) in labels.iter().zip(all) {
            for piece in pieces {
                let name = piece.text();
                let is_cube = name.contains(['0', '1'])
                    && name.contains(['-', 'x', 'X'])
                    && name.chars().all(|c| "01-xX".contains(c));
                if odd == Some("_") && name == "_" {
                    self.guess(Guess::Epsilon, label, || "the empty string".into());
                    *piece = Piece::Epsilon;
                } else if odd == Some(name) {
                    self.guess(Guess::Literal, label, || {
                        "a symbol; for the empty string, write `ε`".into()
                    });
                } else if self.has_tuples
                    || is_cube
                    || name.starts_with("[^")
                    || name.ends_with('*') && name.len() > 1
                    || CATCH_ALLS.iter().any(|word| word.eq_ignore_ascii_case(name))
                {
                    self.guess(Guess::Literal, label, || {
                        "one symbol with that name, which stands for no others".into()
                    });
                }
            }
        }
    }

    fn warning(self, text: &Text) -> Option<Note> {
        let mut guesses = self.guesses.into_values();
        let (span, first) = guesses.next()?;
        let warning = guesses
            .fold(text.error(span, format!("the label {first}")), |warning, (span, other)| {
                warning.help(format!("on line {}, {other}", text.line(&span)))
            });
        let flags = "`--labels token` reads each label as one symbol, `--labels list` as whole symbols between commas, and `--labels string` as JFLAP does";
        Some(warning.help(flags).into_warning())
    }
}

fn symbols(characters: Vec<char>) -> Vec<Piece> {
    characters.into_iter().map(|c| Piece::Symbol(c.into())).collect()
}
