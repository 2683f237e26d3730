//! `fa2hdl doctor`.

use super::host::Host;
use super::{Answer, COMMAND_HELP};
use crate::{Result, Toolbox};

const EXAMPLES: &str = "\
Examples:
  fa2hdl doctor
  fa2hdl doctor --json";

/// Show which outside tools are installed, and how to get the others
#[derive(clap::Args)]
#[command(help_template = COMMAND_HELP, before_help = EXAMPLES)]
pub struct Doctor {
    /// Print JSON, for scripts
    #[arg(long)]
    json: bool,
}

impl Doctor {
    pub fn run(&self, host: &dyn Host) -> Result<Answer> {
        let toolbox = Toolbox::survey();
        let text = if self.json { toolbox.to_json() } else { toolbox.to_string() };
        host.print(&format!("{text}\n"))?;
        Ok(Answer::Yes)
    }
}
