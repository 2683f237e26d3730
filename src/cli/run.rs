//! `fa2hdl run`.

use std::path::PathBuf;

use super::hardware::MachineArgs;
use super::host::Host;
use super::source::SourceArgs;
use super::{Answer, COMMAND_HELP};
use crate::{Error, Result};

const EXAMPLES: &str = "\
Examples:
  fa2hdl run dfa.json 1011 110 ''
  fa2hdl run nfa.json 100100 --trace
  fa2hdl run --regex '(ab)+c' --search cababcab
  fa2hdl run vending.json 'nickel dime'
  fa2hdl run arbiter.json 'req=1 - done'
  fa2hdl run coffee.json 'coin=5*3 -*4s' --trace";

/// Show what the machine does with some input words
///
/// This prints a line for each word. It runs the machine in software, and needs no simulator.
#[derive(clap::Args)]
#[command(help_template = COMMAND_HELP, before_help = EXAMPLES)]
pub struct Run {
    /// Show the state after each symbol. Each line also has the input that was read, and the rest
    #[arg(long)]
    trace: bool,
    /// Also run each line of this file
    #[arg(long, value_name = "FILE")]
    tests: Option<PathBuf>,
    #[command(flatten)]
    source: SourceArgs,
    /// The words to run. Put spaces between symbols that have several characters. Write '' for the empty word, and put -- before a word that begins with -
    #[arg(value_name = "WORD", help_heading = None)]
    words: Vec<String>,
    #[command(flatten)]
    machine: MachineArgs,
}

impl Run {
    pub fn run(&self, host: &dyn Host) -> Result<Answer> {
        let (source, first) = self.source.load_before_words(host)?;
        let mut words: Vec<String> = first.into_iter().chain(self.words.iter().cloned()).collect();
        match &self.tests {
            Some(file) => words.extend(source.read_words(file)?),
            None if words.is_empty() => {
                return Err(Error::new("no word is given")
                    .help("put words after the source; '' is the empty word"));
            }
            None => {}
        }
        for run in source.run(&words, &self.machine.options(&source, &self.source))? {
            let trace = if self.trace { run.trace() } else { String::new() };
            host.print(&format!("{trace}{run}\n"))?;
        }
        Ok(Answer::Yes)
    }
}
