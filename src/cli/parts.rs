//! `fa2hdl parts`.

use super::host::Host;
use super::{Answer, COMMAND_HELP};
use crate::{Result, StandardPart};

const EXAMPLES: &str = "\
Examples:
  fa2hdl parts                          list the standard parts
  fa2hdl parts ticker > my_ticker.mmd   copy one, to change it";

/// List the standard parts (std:NAME in a system), or print one
#[derive(clap::Args)]
#[command(help_template = COMMAND_HELP, before_help = EXAMPLES)]
pub struct Parts {
    /// The part to print, as a Mermaid file
    name: Option<String>,
}

impl Parts {
    pub fn run(&self, host: &dyn Host) -> Result<Answer> {
        match &self.name {
            Some(name) => host.print(StandardPart::named(name)?.text())?,
            None => {
                let entries = StandardPart::all().map(|part| part.to_string());
                host.print(&Vec::from_iter(entries).join("\n"))?
            }
        }
        Ok(Answer::Yes)
    }
}
