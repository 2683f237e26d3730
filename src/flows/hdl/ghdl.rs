//! GHDL.

use super::modules::{FoundPort, Module};
use crate::base::Result;
use crate::tools::{Finished, Tool, Workspace};

const GHDL: Tool<'_> = Tool { program: "ghdl", package: "ghdl" };

/// Each has programs that the other refuses.
const STANDARDS: [&str; 2] = ["--std=08", "--std=93c"];

/// Course designs often use `std_logic_unsigned`, and have comments in UTF-8.
const LENIENT: [&str; 4] = ["-fsynopsys", "-fexplicit", "-frelaxed", "-C"];

fn run(workspace: &Workspace, command: &str, standard: &str, rest: &[&str]) -> Result<Finished> {
    workspace.run(GHDL, &[&[command, standard], &LENIENT[..], rest].concat())
}

/// The standard under which the design could be analysed.
fn analyse(workspace: &Workspace, file: &str) -> Result<&'static str> {
    let [newer, older] = STANDARDS;
    let first = run(workspace, "-a", newer, &[file])?;
    if !first.succeeded && run(workspace, "-a", older, &[file])?.succeeded {
        return Ok(older);
    }
    first.or_fail("GHDL cannot compile the design").map(|_| newer)
}

/// The entities of `file` that no other with ports instantiates, from GHDL's own listings.
pub(crate) fn modules(workspace: &Workspace, top: Option<&str>, file: &str) -> Result<Vec<Module>> {
    let standard = analyse(workspace, file)?;
    let units = run(workspace, "-f", standard, &[file])?.output;
    let listed = units.lines().filter_map(|line| line.strip_prefix("entity ")?.split(' ').next());
    let (mut modules, mut inner, mut failure) = (Vec::new(), Vec::new(), None);
    for name in top.map_or_else(|| listed.collect(), |top| vec![top]) {
        let arguments = [name, "--disp-tree=port", "--vcd=ports.vcd", "--stop-time=0ns"];
        let tree = match run(workspace, "--elab-run", standard, &arguments)? {
            // An entity whose ports have no widths of their own can only be a part of another.
            failed if !failed.succeeded => {
                failure = Some(failed);
                continue;
            }
            finished => finished.output,
        };
        let ports = ports(&tree, &workspace.read("ports.vcd")?);
        if !ports.is_empty() {
            let entities = tree.lines().filter_map(|line| line.strip_suffix(" [entity]"));
            inner.extend(entities.filter_map(|line| Some(line.rsplit_once('-')?.1.to_owned())));
            modules.push(Module { name: name.to_owned(), ports });
        }
    }
    if let Some(failed) = failure.filter(|_| modules.is_empty()) {
        failed.or_fail("GHDL cannot elaborate the design")?;
    }
    modules.retain(|module| !inner.contains(&module.name));
    Ok(modules)
}

/// The hierarchy has the directions of the top entity's ports, and the waveform has their widths.
fn ports(tree: &str, waveform: &str) -> Vec<FoundPort> {
    let width = |name: &str| {
        waveform.lines().find_map(|line| match line.split([' ', '[']).collect::<Vec<_>>()[..] {
            ["$var", _, width, _, found, ..] if found == name => width.parse().ok(),
            _ => None,
        })
    };
    let port = |line: &str| {
        let (name, mode) = line.strip_prefix("+-")?.split_once(" [port ")?;
        Some(FoundPort { name: name.to_owned(), is_input: mode == "in]", width: width(name)? })
    };
    tree.lines().filter_map(port).collect()
}

pub(crate) fn simulate(
    workspace: &Workspace,
    top: &str,
    [design, testbench]: [&str; 2],
    waveform: Option<&str>,
) -> Result<Finished> {
    let standard = analyse(workspace, design)?;
    run(workspace, "-a", standard, &[testbench])?
        .or_fail("GHDL cannot connect the testbench to the design")
        .map_err(|error| {
            error
                .help("a port of one bit must be a `std_logic`, and any other a `std_logic_vector`")
        })?;
    // numeric_std would warn of each undefined value before the first reset.
    let mut arguments = vec![top, "--ieee-asserts=disable"];
    let vcd = waveform.map(|file| format!("--vcd={file}"));
    arguments.extend(vcd.iter().flat_map(|vcd| [vcd, "--vcd-nodate"]));
    let mut finished = run(workspace, "--elab-run", standard, &arguments)?;
    // What follows a FAIL is about the assertion that gives the run its exit status.
    if let Some(verdict) = finished.output.rfind("\nFAIL: ").map(|index| index + 1) {
        let length = finished.output[verdict..].lines().next().map_or(0, str::len);
        finished.output.truncate(verdict + length);
    }
    Ok(finished)
}
