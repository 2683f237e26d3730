//! Verilator.

use super::modules::{FoundPort, Module};
use crate::base::{Error, Result};
use crate::tools::{Finished, Tool, Workspace};

const VERILATOR: Tool<'_> = Tool { program: "verilator", package: "verilator make g++" };

/// A user's design is simulated whatever lint makes of it.
const LENIENT: [&str; 5] = ["--timing", "-Wno-fatal", "-Wno-lint", "-Wno-style", "-Iinclude"];

/// The top modules of `file`, from Verilator's own listing of them.
pub(crate) fn modules(workspace: &Workspace, top: Option<&str>, file: &str) -> Result<Vec<Module>> {
    let top = top.iter().flat_map(|top| ["--top-module", top]);
    let arguments: Vec<&str> = LENIENT
        .into_iter()
        .chain(["--xml-only", "--xml-output", "design.xml", file])
        .chain(top)
        .collect();
    workspace.run(VERILATOR, &arguments)?.or_fail("Verilator cannot read the design")?;
    let listing = workspace.read("design.xml")?;
    let document = roxmltree::Document::parse(&listing).map_err(|cause| {
        Error::new(format!("Verilator's listing of the design cannot be read: {cause}"))
            .help("try `--simulator icarus`")
    })?;
    let width = |id: Option<&str>| {
        let kind = document
            .descendants()
            .find(|node| node.tag_name().name().ends_with("dtype") && node.attribute("id") == id);
        let end =
            |name| kind.and_then(|kind| kind.attribute(name)?.parse::<i32>().ok()).unwrap_or(0);
        end("left").abs_diff(end("right")) + 1
    };
    let name =
        |node: roxmltree::Node<'_, '_>| node.attribute("name").unwrap_or_default().to_owned();
    let port = |node: roxmltree::Node<'_, '_>| {
        let is_input = node.attribute("dir")? == "input";
        Some(FoundPort { name: name(node), is_input, width: width(node.attribute("dtype_id")) })
    };
    let roots = document
        .descendants()
        .filter(|node| node.has_tag_name("cells"))
        .flat_map(|cells| cells.children());
    let roots: Vec<String> = roots.map(name).collect();
    let tops = document
        .descendants()
        .filter(|&node| node.has_tag_name("module") && roots.contains(&name(node)));
    Ok(tops
        .map(|node| Module { name: name(node), ports: node.children().filter_map(port).collect() })
        .collect())
}

pub(crate) fn simulate(
    workspace: &Workspace,
    top: &str,
    files: &[&str],
    plusargs: &[&str],
) -> Result<Finished> {
    // A test runs for moments, so it is the compiler's time that counts.
    let build = [
        "--binary",
        "-j",
        "0",
        "-MAKEFLAGS",
        "-s OPT_FAST=-O0 OPT_GLOBAL=-O0",
        "--output-split-cfuncs",
        "2000",
        "-o",
        "sim",
        "--top-module",
        top,
    ];
    let trace: &[&str] = if plusargs.is_empty() { &[] } else { &["--trace"] };
    workspace
        .run(VERILATOR, &[&LENIENT, &build[..], trace, files].concat())?
        .or_fail("Verilator cannot build the simulation")?;
    workspace.run(Tool { program: "obj_dir/sim", ..VERILATOR }, plusargs)
}
