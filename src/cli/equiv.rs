//! `fa2hdl equiv`.

use super::host::Host;
use super::source::OperandArgs;
use super::{Answer, COMMAND_HELP};
use crate::{Error, Result};

const EXAMPLES: &str = "\
Examples:
  fa2hdl equiv mine.json solution.json
  fa2hdl equiv dfa.json --regex '(0|1)*101'
  fa2hdl equiv --regex '(ab)*a' --regex 'a(ba)*'
  fa2hdl equiv mine.json minimal.json --isomorphic";

/// Say whether two machines behave the same
///
/// If they do not, you get a shortest word on which they differ.
#[derive(clap::Args)]
#[command(help_template = COMMAND_HELP, before_help = EXAMPLES)]
pub struct Equiv {
    /// Also require the same states and transitions. Only the names of the states may differ
    #[arg(long)]
    isomorphic: bool,
    #[command(flatten)]
    operands: OperandArgs,
}

impl Equiv {
    pub fn run(&self, host: &dyn Host) -> Result<Answer> {
        let operands = self.operands.load(host)?;
        let [a, b] = &operands[..] else {
            return Err(Error::new(format!("`equiv` takes 2 sources, not {}", operands.len()))
                .help("each file, `--regex`, `--pattern` and `--rules` is one source"));
        };
        let options = self.operands.common.options();
        let comparison =
            if self.isomorphic { a.isomorphic(b, &options) } else { a.equivalent(b, &options) }?;
        host.print(&format!("{comparison}\n"))?;
        host.tell(comparison.notes());
        Ok(comparison.is_same().into())
    }
}
