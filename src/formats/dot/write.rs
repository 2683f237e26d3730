//! Writing DOT.

use super::label::quoted;
use crate::base::Result;
use crate::formats::annotation::Annotation;
use crate::formats::quoting::quote_if_needed;
use crate::source::{Node, Source};

const KEYWORDS: [&str; 6] = ["node", "edge", "graph", "digraph", "subgraph", "strict"];

pub(in crate::formats) fn write(source: &Source) -> Result<String> {
    let (diagram, annotation) = Annotation::with_diagram(source)?;
    let id = |(index, node): (usize, &Node)| {
        if is_identifier(&node.name) { node.name.clone() } else { format!("_{index}") }
    };
    let ids = Vec::from_iter(diagram.nodes.iter().enumerate().map(id));
    let is_round = diagram.nodes.iter().all(|node| {
        node.caption.len() <= 1
            && node.caption.iter().chain([&node.name]).all(|line| line.chars().count() <= 8)
    });
    let mut lines = vec![
        format!("// {}", annotation.comment()),
        "rankdir=LR".to_owned(),
        format!("node [shape={}]", if is_round { "circle" } else { "ellipse" }),
        String::new(),
    ];
    for (node, id) in diagram.nodes.iter().zip(&ids) {
        let label =
            [vec![quote_if_needed(&node.name, false).into_owned()], node.caption.clone()].concat();
        let attributes = [
            (label != [id.as_str()]).then(|| format!("label={}", quoted(&label))),
            node.is_accepting
                .then(|| if is_round { "shape=doublecircle" } else { "peripheries=2" }.to_owned()),
            node.is_trap.then(|| "style=dashed".to_owned()),
            node.is_any.then(|| "shape=plaintext".to_owned()),
        ];
        lines.push(match Vec::from_iter(attributes.into_iter().flatten()).join(", ") {
            attributes if attributes.is_empty() => id.clone(),
            attributes => format!("{id} [{attributes}]"),
        });
    }
    lines.push(String::new());
    for (count, (_, id)) in
        diagram.nodes.iter().zip(&ids).filter(|(node, _)| node.is_start).enumerate()
    {
        lines.push(format!("__start{count} [label=\"\", shape=none, width=0]"));
        lines.push(format!("__start{count} -> {id}"));
    }
    for link in &diagram.links {
        lines.push(format!(
            "{} -> {} [label={}]",
            ids[link.from],
            ids[link.to],
            quoted(&link.lines())
        ));
    }
    let indented =
        |line: &String| if line.is_empty() { "\n".to_owned() } else { format!("  {line}\n") };
    Ok(format!("digraph fsm {{\n{}}}\n", lines.iter().map(indented).collect::<String>()))
}

fn is_identifier(name: &str) -> bool {
    let is_word = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let is_number = !name.is_empty() && name.chars().all(|c| c.is_ascii_digit());
    is_number || is_word && !KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(name))
}
