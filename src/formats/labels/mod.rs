//! What the label of a transition means, which differs from author to author.

mod ranges;
mod reading;
mod write;

pub(crate) use write::describe_symbols;
pub(super) use write::{format_symbol, format_symbols};

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::draft::{Arrow, Draft};
use crate::base::prose::{quote, shorten};
use crate::base::{Name, Result, Text};
use reading::{Piece, Reader};

/// How to read a label of several characters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Labels {
    /// Alternatives (a,b), ranges (0-9) and bus values (01), with a warning for each guess
    #[default]
    Auto,
    /// A string of one-character symbols, as JFLAP reads it
    String,
    /// One symbol, whatever it holds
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
    /// Replaces each arrow by those that its label stands for, which have one symbol or none.
    pub(super) fn expand_labels(
        &mut self,
        text: &Text,
        dialect: Dialect,
        how: Labels,
    ) -> Result<()> {
        let meanings =
            self.meanings(text, dialect, how, self.arrows.iter().map(|arrow| &arrow.on))?;
        self.expand(text, meanings)
    }

    fn expand(&mut self, text: &Text, meanings: reading::Meanings) -> Result<()> {
        self.notes.extend(meanings.warning);
        if meanings.changed.is_empty() {
            return Ok(());
        }
        let mut chains = Chains::default();
        if meanings.changed.values().flatten().any(|piece| matches!(piece, Piece::String(_))) {
            let ends = self.arrows.iter().flat_map(|arrow| [&arrow.from, &arrow.to]);
            let listed = self.states.iter().chain(&self.accept).flatten().chain(&self.mentioned);
            chains.taken =
                ends.chain(listed).chain(&self.starts).map(|name| name.text.to_string()).collect();
        }
        for arrow in std::mem::take(&mut self.arrows).all {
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
        text: &Text,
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

    /// As [`Self::expand_labels`], for a table, whose headings also give the alphabet and its order.
    pub(super) fn expand_headings(
        &mut self,
        text: &Text,
        dialect: Dialect,
        how: Labels,
        labels: &[Name<'_>],
    ) -> Result<()> {
        let meanings = self.meanings(text, dialect, how, labels.iter())?;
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
        self.expand(text, meanings)
    }

    fn meanings<'n>(
        &self,
        text: &Text,
        dialect: Dialect,
        how: Labels,
        labels: impl Iterator<Item = &'n Name<'n>>,
    ) -> Result<reading::Meanings> {
        let mut distinct = IndexMap::<&str, &Name<'_>, FxBuildHasher>::default();
        for label in labels.filter(|label| !label.text.is_empty()) {
            distinct.entry(&label.text).or_insert(label);
        }
        let labels: Vec<&Name<'_>> = distinct.into_values().collect();
        let meanings = Reader::new(self, dialect, how, &labels).read(text, &labels)?;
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
