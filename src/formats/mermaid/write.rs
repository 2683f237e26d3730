//! Writing a Mermaid state diagram.

use super::label::escaped;
use crate::base::Result;
use crate::formats::annotation::Annotation;
use crate::formats::quoting::quote_if_needed;
use crate::source::Source;

/// The words that Mermaid does not take as an id, in any letter case.
const KEYWORDS: [&str; 18] = [
    "state",
    "statediagram",
    "note",
    "class",
    "classdef",
    "style",
    "click",
    "href",
    "default",
    "scale",
    "direction",
    "hide",
    "title",
    "acctitle",
    "accdescr",
    "as",
    "root_start",
    "root_end",
];

pub(in crate::formats) fn write(source: &Source) -> Result<String> {
    if let Some(machine) = source.controller() {
        return super::write_controller::write(source, machine);
    }
    let (diagram, mut annotation) = Annotation::with_diagram(source)?;
    annotation.options.clone_from(&source.defaults);
    let ids =
        Vec::from_iter(diagram.nodes.iter().zip(0..).map(|(node, index)| id(&node.name, index)));
    let nodes = || diagram.nodes.iter().zip(&ids);
    // `%%{` would open a directive, even in a comment.
    let comment = annotation.comment().replace('%', "\\u0025");
    let mut lines = vec![format!("%% {comment}"), "direction LR".to_owned()];
    for (node, id) in nodes() {
        lines.push(match node.name == *id && node.caption.is_empty() {
            true => id.clone(),
            false => declaration(&node.name, id),
        });
        lines.extend(node.caption.iter().map(|line| format!("{id} : {}", escaped(line))));
    }
    lines.extend(nodes().filter(|(node, _)| node.is_start).map(|(_, id)| format!("[*] --> {id}")));
    for link in &diagram.links {
        let label = Vec::from_iter(link.lines().iter().map(|line| escaped(line))).join("<br>");
        lines.push(format!("{} --> {} : {label}", ids[link.from], ids[link.to]));
    }
    lines.extend(
        nodes().filter(|(node, _)| node.is_accepting).map(|(_, id)| format!("{id} --> [*]")),
    );
    Ok(format!("stateDiagram-v2\n  {}\n", lines.join("\n  ")))
}

/// The name itself if Mermaid takes it, and otherwise `_` and the state's index.
pub(super) fn id(name: &str, index: usize) -> String {
    if is_identifier(name) { name.to_owned() } else { format!("_{index}") }
}

pub(super) fn declaration(name: &str, id: &str) -> String {
    format!("state \"{}\" as {id}", escaped(&quote_if_needed(name, false)))
}

fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphanumeric())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && !name.to_lowercase().ends_with("direction")
        && !KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(name))
}
