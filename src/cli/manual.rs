//! `fa2hdl completions` and `fa2hdl man`.

use clap::CommandFactory;
use clap_complete::Shell;

use super::host::Host;
use super::{Answer, COMMAND_HELP, Cli};
use crate::{Error, Result};

/// Print the script that lets a shell complete fa2hdl's commands and options
#[derive(clap::Args)]
#[command(help_template = COMMAND_HELP)]
#[command(
    before_help = "Examples:\n  fa2hdl completions bash > ~/.local/share/bash-completion/completions/fa2hdl"
)]
pub struct Completions {
    /// The shell
    shell: Shell,
}

/// Print a man page
#[derive(clap::Args)]
#[command(help_template = COMMAND_HELP)]
#[command(before_help = "Examples:\n  fa2hdl man | man -l -\n  fa2hdl man check > fa2hdl-check.1")]
pub struct Man {
    /// The command to describe [default: fa2hdl itself]
    command: Option<String>,
}

fn print(host: &dyn Host, text: &[u8]) -> Result<Answer> {
    host.print(&String::from_utf8_lossy(text)).map(|()| Answer::Yes)
}

impl Completions {
    pub fn run(&self, host: &dyn Host) -> Result<Answer> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "fa2hdl", &mut script);
        print(host, &script)
    }
}

impl Man {
    pub fn run(&self, host: &dyn Host) -> Result<Answer> {
        let mut all = Cli::command().disable_help_subcommand(true);
        all.build();
        let command = match &self.command {
            None => &all,
            Some(name) => all.find_subcommand(name).ok_or_else(|| {
                Error::new(format!("there is no command `{name}`"))
                    .help("`fa2hdl --help` lists them")
            })?,
        };
        // A man page shows what comes after the help, and not what comes before.
        let examples = command.get_before_help().cloned().unwrap_or_default();
        let mut page = Vec::new();
        clap_mangen::Man::new(command.clone().after_help(examples))
            .render(&mut page)
            .expect("a vector takes all that is written");
        print(host, &page)
    }
}
