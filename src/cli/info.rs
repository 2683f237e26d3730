//! `fa2hdl info`.

use super::host::Host;
use super::source::SourceArgs;
use super::{Answer, COMMAND_HELP};
use crate::Result;

const EXAMPLES: &str = "\
Examples:
  fa2hdl info dfa.json
  fa2hdl info nfa.json --json
  fa2hdl info --regex '(0|1)*1(0|1){9}'";

/// Show a machine's sizes, symbol codes and useless states
///
/// It also gives a shortest word that leads to each state.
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
    pub fn run(&self, host: &dyn Host) -> Result<Answer> {
        let info = self.source.load_to_show(host)?.info(&self.source.common.options())?;
        let text = if self.json { info.to_json() } else { info.to_string() };
        host.print(&format!("{text}\n"))?;
        Ok(Answer::Yes)
    }
}
