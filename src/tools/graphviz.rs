//! Graphviz, which places the parts of a picture.

use std::time::Duration;

use super::process::{Tool, Workspace};
use crate::Result;

const DOT: Tool<'static> = Tool { program: "dot", package: "graphviz" };
const TIMEOUT: Duration = Duration::from_secs(30);

/// The layout of a graph in DOT, in Graphviz's `plain` format.
pub(crate) fn lay_out(graph: &str) -> Result<String> {
    let workspace = Workspace::new(TIMEOUT)?;
    workspace.write("graph.dot", graph)?;
    workspace
        .run(DOT, &["-Tplain", "-olayout.txt", "graph.dot"])?
        .or_fail("Graphviz could not lay out the diagram")?;
    workspace.read("layout.txt")
}
