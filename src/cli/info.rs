//! `fa2hdl info`.

use fa2hdl::Result;

use super::source::SourceArgs;
use super::{Answer, COMMAND_HELP, terminal};

const EXAMPLES: &str = "\
Examples:
  fa2hdl info dfa.json
  fa2hdl info nfa.json --json
  fa2hdl info --regex '(0|1)*1(0|1){9}'";

/// Show the kind, the sizes, the symbol codes, useless states, and a word into each state
#[derive(clap::Args)]
#[command(help_template = COMMAND_HELP, before_help = EXAMPLES)]
pub struct Info {
    /// Print JSON, for scripts
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    source: SourceArgs,
}

impl Info {
    pub fn run(&self) -> Result<Answer> {
        let info = self.source.load()?.info(&self.source.common.options())?;
        let text = if self.json { info.to_json() } else { info.to_string() };
        terminal::print(&format!("{text}\n"))?;
        Ok(Answer::Yes)
    }
}
