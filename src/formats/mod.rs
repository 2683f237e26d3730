//! Reading automata from files, and writing them back.

mod controller;
mod cubes;
mod draft;
mod guard;
mod json;
mod kiss2;
mod listing;
mod names;
mod text;

pub(crate) use names::Name;
pub(crate) use text::{Span, Text, read_file, read_limited};

use std::path::Path;

use crate::{Options, Result, Source};

/// A file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Format {
    /// An automaton, a Moore or Mealy machine, or a controller, in JSON
    Json,
    /// A KISS2 state table
    #[value(alias = "kiss")]
    Kiss2,
}

impl Format {
    /// The format that a file's extension stands for, in any letter case.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        match path.as_ref().extension()?.to_str()?.to_lowercase().as_str() {
            "json" | "jsonc" | "json5" => Some(Self::Json),
            "kiss2" | "kiss" => Some(Self::Kiss2),
            _ => None,
        }
    }
}

/// How to read a file. Start from `ReadOptions::default()` and set the fields that matter.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The file's format. `None` detects it.
    pub format: Option<Format>,
}

pub(crate) fn read(text: &Text, options: &ReadOptions) -> Result<Source> {
    match options.format.or_else(|| Format::from_path(&text.name)).unwrap_or(Format::Json) {
        Format::Json => json::read(text),
        Format::Kiss2 => kiss2::read(text),
    }
}

impl Source {
    /// The text of a file that reads back as this source.
    ///
    /// KISS2 holds only deterministic machines over bits, so there `options` count as they do for
    /// hardware.
    pub fn write(&self, format: Format, options: &Options) -> Result<String> {
        let written = match format {
            Format::Json => json::write(self),
            Format::Kiss2 => kiss2::write(self, options),
        };
        written.map_err(|error| error.in_file(&self.origin))
    }
}
