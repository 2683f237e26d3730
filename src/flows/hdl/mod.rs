//! Having other programs read and simulate HDL. None is parsed here.

pub(super) mod ghdl;
pub(super) mod icarus;
pub(super) mod modules;
pub(super) mod verilator;
pub(super) mod yosys;

use std::path::Path;

use crate::base::{Result, read_file};
use crate::tools::Workspace;

/// What a design is called in a workspace.
pub(super) const DESIGN_FILE: &str = "design_under_test.v";

/// Copies the user's file in as [`DESIGN_FILE`]. What it includes is then found under `include`.
pub(super) fn import(workspace: &Workspace, file: &Path) -> Result<()> {
    let bytes = read_file(file)?;
    // Editors on Windows add a byte-order mark, which no Verilog tool takes.
    match encoding_rs::Encoding::for_bom(&bytes) {
        Some((encoding, _)) => {
            workspace.write(DESIGN_FILE, encoding.decode(&bytes).0.as_bytes())?
        }
        None => workspace.write(DESIGN_FILE, bytes)?,
    }
    #[cfg(unix)]
    if let Some(folder) = std::path::absolute(file).ok().as_deref().and_then(Path::parent) {
        std::os::unix::fs::symlink(folder, workspace.path("include"))
            .map_err(crate::tools::no_room)?;
    }
    Ok(())
}
