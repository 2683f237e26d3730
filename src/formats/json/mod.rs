//! JSON: our own forms, and the shapes in which other people write automata.

mod automaton;
mod controller;
mod cubes;
mod designer;
mod extras;
mod shorthand;
mod states;
mod transitions;
mod tree;
mod two_way;
mod wrappers;
mod write;

pub(super) use write::write;

use super::detect::skip_comments;
use super::draft::Advice;
use crate::base::{Result, Text};
use crate::formats::ReadOptions;
use crate::source::Source;
use tree::Node;

const ADVICE: Advice = Advice {
    start: "name one, as in \"start\": \"q0\"",
    results: "list the accepting states, as in \"accept\": [\"q2\"]; for a Moore machine give \"state_outputs\", and for a Mealy machine an \"output\" on each transition",
};

/// Whether the text opens an object, or a list of them.
pub(super) fn is_json(text: &Text) -> bool {
    let rest = skip_comments(&text.content);
    skip_comments(rest.strip_prefix('[').unwrap_or(rest)).starts_with('{')
}

pub(super) fn read(text: &Text, options: &ReadOptions) -> Result<Source> {
    let value = tree::parse(text)?;
    let root = wrappers::unwrap(Node::new(text, &value))?;
    if designer::is_drawing(&root) {
        return designer::read(text, &root, options);
    }
    if let Some(version) = root.get("version")
        && !["1", "1.0"].contains(&version.name()?.text.as_ref())
    {
        let error = version.error("this version of the format is not known");
        return Err(error.help("this fa2hdl reads version 1; a later file needs a later fa2hdl"));
    }
    let (mut source, root) = if controller::is_controller(&root) {
        let root = root.conform(&controller::FORM)?;
        (controller::read(&root)?.finish(text, options)?, root)
    } else if root.get("output_bits").is_some() {
        let root = root.conform(&cubes::FORM)?;
        (cubes::read(&root)?.finish(text, options)?, root)
    } else {
        automaton::read(text, root, options)?
    };
    let string = |key| root.read(key, |node| Ok(node.name()?.text.into_owned()));
    source.name = string("name")?;
    source.description = string("description")?;
    Ok(source)
}
