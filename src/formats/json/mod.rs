//! The JSON format: automata, machines over symbols, and controllers.

mod automaton;
mod controller;
mod cubes;
mod tree;
mod write;

pub(super) use write::write;

use super::Text;
use crate::{Result, Source};
use tree::Node;

/// The keys that every kind of file may have.
const COMMON_KEYS: [&str; 9] = [
    "version",
    "$schema",
    "name",
    "description",
    "states",
    "start",
    "transitions",
    "state_outputs",
    "state_codes",
];

pub(super) fn read(text: &Text) -> Result<Source> {
    let value = tree::parse(text)?;
    let root = Node::new(text, &value).object()?;
    if let Some(version) = root.get("version")
        && version.name()?.text != "1"
    {
        let error = version.error("this version of the format is not known");
        return Err(error.help("this fa2hdl reads version 1; a later file needs a later fa2hdl"));
    }
    let mut source = if controller::is_controller(&root) {
        controller::read(&root)?.finish(text)?
    } else if root.get("output_bits").is_some() {
        cubes::read(&root)?.finish(text)?
    } else {
        automaton::read(&root)?.finish(text)?
    };
    let string = |key| root.read(key, |node| Ok(node.name()?.text.into_owned()));
    source.name = string("name")?;
    source.description = string("description")?;
    Ok(source)
}
