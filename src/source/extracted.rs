//! What is known of a source that was read out of a Verilog or VHDL design.

use serde::Serialize;

use super::Source;
use crate::base::{Error, Result};
use crate::machine::Datapath;
use crate::options::Reset;

#[derive(Clone, Debug, Default)]
pub(crate) struct Extracted {
    /// All ports, in the order of the design.
    pub ports: Vec<String>,
    pub clock: String,
    pub reset: Option<(String, Reset)>,
    pub state_register: Option<String>,
    pub never_left: Vec<String>,
    pub unused_codes: Vec<UnusedCode>,
    /// Whether there are too many to list.
    pub more_unused_codes: bool,
    /// The parameters that `--set` has changed.
    pub settings: Datapath,
    /// Why the machine is not exactly the design, and so can only be shown.
    pub obstacle: Option<Error>,
}

/// A value that the state register never has after a reset.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct UnusedCode {
    pub code: String,
    pub name: Option<String>,
    /// States, other codes, or `x` where the design does not say.
    pub leads_to: Vec<String>,
}

impl Source {
    /// Refuses a machine that is only a sketch of the design that it was read from.
    pub(crate) fn validate_exact(&self) -> Result<()> {
        match self.extracted.as_ref().and_then(|extracted| extracted.obstacle.clone()) {
            Some(error) => {
                Err(error.help("`info` and `convert -o FILE.svg` still show its states"))
            }
            None => Ok(()),
        }
    }
}
