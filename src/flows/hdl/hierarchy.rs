//! The gates of each module of our own design, with its instances left as they are.

use std::collections::BTreeMap;

use super::ghdl::Library;
use super::sources::Sources;
use super::yosys::{self, Bit, GatePort, Gates};
use crate::base::Result;
use crate::options::Lang;
use crate::tools::Workspace;

/// Each module once for each set of values that its parameters are given, by Yosys's name for that.
/// `None` if the tools cannot read the design so.
pub(crate) fn modules(
    workspace: &Workspace,
    sources: &Sources,
    top: &str,
) -> Result<Option<BTreeMap<String, Gates>>> {
    let read = if sources.lang == Lang::Vhdl {
        let Ok(verilog) = Library::analyse(workspace, sources, Some(top))?.translate() else {
            return Ok(None);
        };
        workspace.write("translation.v", verilog)?;
        "read_verilog -noblackbox translation.v".to_owned()
    } else {
        format!("read_verilog -sv -noblackbox {}", sources.stage(workspace)?.join(" "))
    };
    yosys::unflattened(workspace, &read, top)
}

impl Gates {
    /// Adds a port with these bits.
    pub(crate) fn add_port(&mut self, name: String, is_input: bool, bits: Vec<Bit>) {
        let direction = if is_input { "input" } else { "output" }.to_owned();
        self.ports.insert(name, GatePort { direction, bits });
    }
}
