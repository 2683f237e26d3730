//! The arguments that add to a testbench's strings.

use std::path::PathBuf;

use crate::{Result, Source, TestOptions};

#[derive(clap::Args)]
#[command(next_help_heading = "Tests")]
pub struct TestArgs {
    /// Also test this string. You may give several
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    test: Vec<String>,
    /// Also test each line of this file
    #[arg(long, value_name = "FILE")]
    pub tests: Option<PathBuf>,
    /// Choose other random strings. The same number gives the same strings [default: 0]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

impl TestArgs {
    pub fn are_given(&self) -> bool {
        !self.test.is_empty() || self.tests.is_some() || self.seed.is_some()
    }

    pub fn options(&self, source: &Source) -> Result<TestOptions> {
        let mut options = TestOptions::default();
        options.words.clone_from(&self.test);
        if let Some(file) = &self.tests {
            options.words.extend(source.read_words(file)?);
        }
        options.seed = self.seed.unwrap_or(options.seed);
        Ok(options)
    }
}
