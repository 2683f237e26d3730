//! A second opinion on whether Verilog is legal, since Yosys takes much that no simulator does.
//!
//! Icarus is the stricter judge of Verilog, but refuses some legal SystemVerilog. There Verilator
//! decides.

use super::ghdl::Library;
use super::sources::Sources;
use super::{icarus, verilator};
use crate::base::{ErrorKind, Result};
use crate::options::Lang;
use crate::tools::{Finished, Workspace};

/// Which front end took a design.
pub(crate) enum Opinion {
    Icarus,
    Verilator,
    /// Neither took it, and neither showed it to be illegal. With the reason.
    None(&'static str),
}

/// An error says why the design is illegal.
pub(crate) fn examine(
    workspace: &Workspace,
    sources: &Sources,
    top: Option<&str>,
) -> Result<Opinion> {
    let files = sources.stage(workspace)?;
    let refuse = |tool: &str, finished: Finished| {
        let is_missing_part = ["Unknown module", "find file containing module"]
            .iter()
            .any(|words| finished.output.contains(words));
        let refusal = finished.or_fail(&format!("{tool} cannot compile the design"));
        refusal.map(|_| Opinion::Icarus).map_err(|error| match is_missing_part {
            true => error.help("if the design has several files, give their folder to `--design`"),
            false => error,
        })
    };
    let by_icarus = match if_installed(icarus::compile(workspace, top, &files))? {
        Some(finished) if finished.succeeded => return Ok(Opinion::Icarus),
        Some(finished) if shows_fault(&finished.output, sources) => {
            return refuse("Icarus Verilog", finished);
        }
        other => other,
    };
    let is_fault = |line: &str| {
        let excuses = ["Unsupported", "Internal", "Exiting", "BLKANDNBLK"];
        line.starts_with("%Error") && !excuses.iter().any(|excuse| line.contains(excuse))
    };
    Ok(match (if_installed(verilator::lint(workspace, top, &files))?, by_icarus) {
        (Some(finished), _) if finished.succeeded => Opinion::Verilator,
        (Some(finished), _) if finished.output.lines().any(is_fault) => {
            return refuse("Verilator", finished);
        }
        (Some(_), _) => Opinion::None("it has a construct that the installed simulators lack"),
        (None, Some(_)) => {
            Opinion::None("Icarus Verilog cannot compile it, and Verilator is not installed")
        }
        (None, None) => Opinion::None("neither Icarus Verilog nor Verilator is installed"),
    })
}

impl Sources {
    /// As [`Self::top`], but where none is found, a fault in the text is the likelier cause.
    pub(crate) fn top_or_fault(
        &self,
        workspace: &Workspace,
        wanted: Option<&str>,
        ports: &[&str],
    ) -> Result<String> {
        self.top(wanted, ports).or_else(|error| {
            let has_text = !self.scan(|tokens, at| tokens.is_word(at).then_some(())).is_empty();
            match self.lang {
                Lang::Vhdl if self.files.len() == 1 => _ = Library::analyse(workspace, self, None)?,
                Lang::Verilog | Lang::SystemVerilog if has_text => {
                    _ = examine(workspace, self, None)?
                }
                _ => {}
            }
            Err(error)
        })
    }
}

fn if_installed(run: Result<Finished>) -> Result<Option<Finished>> {
    match run {
        Err(error) if error.kind() == ErrorKind::MissingTool => Ok(None),
        other => other.map(Some),
    }
}

/// Whether Icarus's complaints are about the design, and not about a gap of its own.
fn shows_fault(complaints: &str, sources: &Sources) -> bool {
    const CERTAIN: [&str; 4] =
        ["have the same value", "that overflowed", "has already been declared", "Unknown module"];
    let has_gap = ["sorry", "syntax error", "internal error", "ssert", "explicit cast"]
        .iter()
        .any(|words| complaints.contains(words));
    let is_plain_verilog = sources.lang == Lang::Verilog
        && !sources.texts().any(|(_, text)| text.contains("typedef") || text.contains("always_"));
    is_plain_verilog && !has_gap && complaints.contains("error")
        || !complaints.contains("syntax error")
            && CERTAIN.iter().any(|words| complaints.contains(words))
}
