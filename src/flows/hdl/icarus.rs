//! Icarus Verilog.

use super::modules::{FoundPort, Module};
use crate::base::Result;
use crate::tools::{Finished, Tool, Workspace};

const COMPILER: Tool<'_> = Tool { program: "iverilog", package: "iverilog" };
const RUNNER: Tool<'_> = Tool { program: "vvp", package: "iverilog" };

/// Compiles as Verilog, or failing that as SystemVerilog: each has programs that the other refuses.
fn compile(workspace: &Workspace, top: Option<&str>, files: &[&str]) -> Result<()> {
    let attempt = |language| {
        let top = top.iter().flat_map(|top| ["-s", top]);
        let arguments: Vec<&str> = [language, "-Iinclude", "-o", "sim.vvp"]
            .into_iter()
            .chain(top)
            .chain(files.iter().copied())
            .collect();
        workspace.run(COMPILER, &arguments)
    };
    if !attempt("-g2005")?.succeeded {
        attempt("-g2012")?.or_fail("Icarus Verilog cannot compile the design")?;
    }
    Ok(())
}

/// The top modules of `file`, from the compiler's own listing of them.
pub(crate) fn modules(workspace: &Workspace, top: Option<&str>, file: &str) -> Result<Vec<Module>> {
    compile(workspace, top, &[file])?;
    let (mut modules, mut is_in_top) = (Vec::<Module>::new(), false);
    for line in workspace.read("sim.vvp")?.lines() {
        let words: Vec<&str> = line.split_whitespace().collect();
        let name = || line.split('"').nth(1).unwrap_or_default().to_owned();
        match words[..] {
            [_, ".scope", kind, ..] => {
                // A scope inside another ends with its parent's label.
                is_in_top = kind == "module," && !words[words.len() - 1].starts_with("S_");
                modules.extend(is_in_top.then(|| Module { name: name(), ports: Vec::new() }));
            }
            [".port_info", _, direction, width, ..] if is_in_top => {
                let port = FoundPort {
                    name: name(),
                    is_input: direction == "/INPUT",
                    width: width.parse().unwrap_or(0),
                };
                if let Some(module) = modules.last_mut() {
                    module.ports.push(port);
                }
            }
            _ => {}
        }
    }
    Ok(modules)
}

pub(crate) fn simulate(
    workspace: &Workspace,
    top: &str,
    files: &[&str],
    plusargs: &[&str],
) -> Result<Finished> {
    compile(workspace, Some(top), files)?;
    workspace.run(RUNNER, &[&["-n", "sim.vvp"], plusargs].concat())
}
