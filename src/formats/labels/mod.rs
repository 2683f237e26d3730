//! What the label of a transition means, which differs from author to author.

pub(super) mod bits;
mod doubts;
mod outputs;
mod ranges;
mod reading;
mod write;

pub(super) use doubts::stray_word;
pub(super) use ranges::LEFT_BRACKET;
pub(crate) use write::describe_symbols;
pub(super) use write::{format_symbol, format_symbols};

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::ReadOptions;
use super::arrows::Arrow;
use super::draft::Draft;
use super::names::first_uses;
use crate::base::prose::{quote, shorten};
use crate::base::{Name, Result, Text};
use crate::source::Source;
use reading::{Piece, Reader};

/// How to read a label of several characters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Labels {
    /// Recognize alternatives (a,b), ranges (0-9) and values of several bits (01), and warn of any guess
    #[default]
    Auto,
    /// A string of one-character symbols, as JFLAP reads it
    String,
    /// The whole label is one symbol
    Token,
    /// Whole symbols and ranges, with commas or bars between them
    List,
}

/// Whose habits a file has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    /// A label is a string, unless it looks like something else.
    Jflap,
    /// A label is a symbol, unless it looks like something else.
    Words,
    /// As [`Self::Words`], in a file that fa2hdl wrote: nothing is a guess.
    Own,
}

impl<'a> Draft<'a> {
    /// The machine, with its labels read as `dialect` and the options say.
    pub(super) fn read_labels(
        self,
        text: &'a Text,
        dialect: Dialect,
        options: &ReadOptions,
    ) -> Result<Source> {
        self.read_table(text, dialect, options, None)
    }

    /// As [`Self::read_labels`], where a table's `headings` give the alphabet and its order.
    pub(super) fn read_table(
        mut self,
        text: &'a Text,
        dialect: Dialect,
        options: &ReadOptions,
        headings: Option<&[Name<'_>]>,
    ) -> Result<Source> {
        if let (Some(alphabet), Some(epsilon)) = (&mut self.alphabet, &options.epsilon) {
            alphabet.retain(|name| name.text != *epsilon);
        }
        let guesses = dialect != Dialect::Own && options.labels == Labels::Auto;
        if guesses && self.output_alphabet.is_none() && self.output_codes.is_empty() {
            if self.alphabet.is_none()
                && self.symbol_codes.is_empty()
                && let Some(source) = self.try_conditions(text, options)?
            {
                return Ok(source);
            }
            self.settle_outputs(text);
        }
        let meanings = match headings {
            Some(headings) => self.declare_headings(text, dialect, options, headings)?,
            None => self.meanings(text, dialect, options, self.arrows.distinct_labels())?,
        };
        self.expand(text, meanings)?;
        self.finish(text, options)
    }

    /// Replaces each arrow by those that its label stands for, which have one symbol or none.
    fn expand(&mut self, text: &'a Text, meanings: reading::Meanings) -> Result<()> {
        self.notes.extend(meanings.warnings);
        if meanings.changed.is_empty() {
            return Ok(());
        }
        let mut chains = Chains::default();
        if meanings.changed.values().flatten().any(|piece| matches!(piece, Piece::String(_))) {
            let ends = self.arrows.sources().chain(self.arrows.targets());
            let listed = self.states.iter().chain(&self.accept).flatten().chain(&self.mentioned);
            chains.taken = ends
                .chain(listed.chain(&self.starts).map(Name::borrowed))
                .map(|name| name.text.into_owned())
                .collect();
        }
        for arrow in self.arrows.take() {
            let Some(pieces) = meanings.changed.get(arrow.on.text.as_ref()) else {
                self.arrows.add(text, arrow)?;
                continue;
            };
            for piece in pieces {
                let mut last = Arrow {
                    on: arrow.on.with(piece.text().to_owned()),
                    from: arrow.from.clone(),
                    to: arrow.to.clone(),
                    output: arrow.output.clone(),
                };
                if let Piece::String(string) = piece {
                    last = self.chain(text, &mut chains, last, string)?;
                }
                self.arrows.add(text, last)?;
            }
        }
        Ok(())
    }

    /// Adds the arrows and states for all of `string` but its last symbol, and returns that one's.
    fn chain(
        &mut self,
        text: &'a Text,
        chains: &mut Chains,
        mut arrow: Arrow<'a>,
        string: &str,
    ) -> Result<Arrow<'a>> {
        let stem = shorten(&arrow.from.text, 32);
        for (at, c) in string.char_indices() {
            arrow.on.text = c.to_string().into();
            if at + c.len_utf8() == string.len() {
                break;
            }
            let (next, is_new) = chains.after(&arrow.from.text, c, &stem);
            let next = arrow.on.with(next);
            if is_new {
                self.states.iter_mut().for_each(|states| states.push(next.clone()));
                self.arrows.add(text, Arrow { to: next.clone(), ..arrow.clone() })?;
            }
            arrow.from = next;
        }
        Ok(arrow)
    }

    /// Makes the symbols in a table's headings the alphabet, and gives what each heading means.
    fn declare_headings(
        &mut self,
        text: &Text,
        dialect: Dialect,
        options: &ReadOptions,
        labels: &[Name<'_>],
    ) -> Result<reading::Meanings> {
        let meanings = self.meanings(text, dialect, options, labels.iter().map(Name::borrowed))?;
        let changed = &meanings.changed;
        let mut symbols = IndexSet::<String, FxBuildHasher>::default();
        for label in labels {
            let unchanged = [Piece::Symbol(label.text.to_string())];
            for piece in changed.get(label.text.as_ref()).map_or(&unchanged[..], Vec::as_slice) {
                match piece {
                    Piece::String(string) => symbols.extend(string.chars().map(String::from)),
                    _ => symbols
                        .extend(Some(piece.text().to_owned()).filter(|text| !text.is_empty())),
                }
            }
        }
        self.alphabet =
            Some(symbols.into_iter().map(|name| Name::new(name, self.span.clone())).collect());
        Ok(meanings)
    }

    fn meanings<'n>(
        &self,
        text: &Text,
        dialect: Dialect,
        options: &ReadOptions,
        labels: impl Iterator<Item = Name<'n>>,
    ) -> Result<reading::Meanings> {
        let distinct = first_uses(labels.filter(|label| !label.text.is_empty()));
        let labels = Vec::from_iter(&distinct);
        let meanings = Reader::new(self, dialect, options, &labels).read(text, &labels)?;
        let is_string = |label: &&&Name<'_>| {
            let mut pieces = meanings.changed.get(label.text.as_ref()).into_iter().flatten();
            pieces.any(|piece| matches!(piece, Piece::String(_)))
        };
        match labels.iter().find(is_string).filter(|_| self.has_outputs()) {
            None => Ok(meanings),
            Some(label) => Err(text
                .error(
                    label.span.clone(),
                    format!(
                        "{} is a string, and a machine with outputs takes one symbol a step",
                        quote(&label.text)
                    ),
                )
                .help("`--labels token` reads each label as one symbol")),
        }
    }
}

/// The states in the middle of strings. Strings that leave one state share those of their common prefix.
#[derive(Default)]
struct Chains {
    taken: FxHashSet<String>,
    next: FxHashMap<(String, char), String>,
    counts: FxHashMap<String, usize>,
}

impl Chains {
    /// The state after `c`, and whether it is new.
    fn after(&mut self, from: &str, c: char, stem: &str) -> (String, bool) {
        let mut is_new = false;
        let name = self.next.entry((from.to_owned(), c)).or_insert_with(|| {
            is_new = true;
            let count = self.counts.entry(stem.to_owned()).or_default();
            loop {
                *count += 1;
                let name = format!("{stem}_{count}");
                if self.taken.insert(name.clone()) {
                    return name;
                }
            }
        });
        (name.clone(), is_new)
    }
}
