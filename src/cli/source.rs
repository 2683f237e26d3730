//! The arguments that say what the source is.

use std::path::{Path, PathBuf};

use fa2hdl::{Error, Result, Source};

use super::reading::ReadArgs;

#[derive(clap::Args)]
pub struct SourceArgs {
    /// The automaton's file, or - for standard input
    #[arg(value_name = "SOURCE")]
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub reading: ReadArgs,
}

impl SourceArgs {
    /// Reads the source, and prints its warnings.
    pub fn load(&self) -> Result<Source> {
        let missing =
            || Error::new("no source is given").help("name a file, or `-` for standard input");
        self.reading.load(self.file.as_deref().ok_or_else(missing)?)
    }

    /// The files that are read, which no output may replace.
    pub fn files(&self) -> Vec<&Path> {
        Vec::from_iter(self.file.as_deref())
    }

    pub fn max_states(&self) -> usize {
        self.reading.max_states()
    }
}
