//! `fa2hdl doctor`.

use fa2hdl::{Result, Toolbox};

use super::{Answer, COMMAND_HELP, terminal};

const EXAMPLES: &str = "\
Examples:
  fa2hdl doctor
  fa2hdl doctor --json";

/// List the outside tools that were found, what each enables, and how to get the others
#[derive(clap::Args)]
#[command(help_template = COMMAND_HELP, before_help = EXAMPLES)]
pub struct Doctor {
    /// Print JSON, for scripts
    #[arg(long)]
    json: bool,
}

impl Doctor {
    pub fn run(&self) -> Result<Answer> {
        let toolbox = Toolbox::survey();
        let text = if self.json { toolbox.to_json() } else { toolbox.to_string() };
        terminal::print(&format!("{text}\n"))?;
        Ok(Answer::Yes)
    }
}
