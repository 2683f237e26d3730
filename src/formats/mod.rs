//! Reading automata from files.

mod controller;
mod draft;
mod guard;
mod json;
mod names;
mod text;

pub(crate) use text::{Span, Text, read_file, read_limited};

use crate::{Result, Source};

/// A file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Format {
    /// An automaton, a Moore or Mealy machine, or a controller, in JSON
    Json,
}

/// How to read a file. Start from `ReadOptions::default()` and set the fields that matter.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The file's format. `None` detects it.
    pub format: Option<Format>,
}

pub(crate) fn read(text: &Text, options: &ReadOptions) -> Result<Source> {
    match options.format.unwrap_or(Format::Json) {
        Format::Json => json::read(text),
    }
}
