//! The JSON in which the Finite State Machine Designer at madebyevan.com keeps its drawing.

use super::tree::{Node, Object};
use crate::base::{Result, Text};
use crate::formats::ReadOptions;
use crate::formats::dot::{Arc, Drawing, State};
use crate::formats::draft::Advice;
use crate::formats::quoting::trim;
use crate::source::{Places, Source};

const ADVICE: Advice = Advice {
    start: "in the designer, shift-drag from the empty canvas to a state",
    results: "double-click a state to make it accept; for a Mealy machine label arrows `a/0`, and for a Moore machine label states `q0/0`",
};

const EXAMPLE: &str = r#"{ "type": "Link", "nodeA": 0, "nodeB": 1, "text": "a" }"#;

/// The designer shows `\alpha` as the letter. These are in the order of Unicode, from `α`.
const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon",
    "phi", "chi", "psi", "omega",
];

pub(super) fn is_drawing(root: &Object<'_>) -> bool {
    let first = root.get("nodes").and_then(|nodes| nodes.items().next()?.object().ok());
    root.get("links").is_some()
        && first.is_some_and(|node| node.get("isAcceptState").and(node.get("text")).is_some())
}

pub(super) fn read(text: &Text, root: &Object<'_>, options: &ReadOptions) -> Result<Source> {
    let mut drawing = Drawing::new(root.span(), ADVICE);
    let items = |key| root.get(key).into_iter().flat_map(Node::items);
    for (index, node) in items("nodes").enumerate() {
        let node = node.object()?;
        let flag = |key| node.read(key, Node::boolean).map(Option::unwrap_or_default);
        let label = shown(&node)?;
        drawing.states.push(State {
            id: label.first().cloned().unwrap_or_else(|| format!("q{index}")),
            span: node.get("text").map_or(node.span(), Node::span),
            output_span: node.get("text").map_or(node.span(), Node::span),
            label,
            // Some copies of the designer mark the start so.
            is_start: flag("isInitialState")?,
            is_accepting: flag("isAcceptState")?,
            place: node
                .get("x")
                .zip(node.get("y"))
                .and_then(|(x, y)| Places::parse(x.spelling(), y.spelling())),
        });
    }
    let count = drawing.states.len();
    for link in items("links") {
        let link = link.object()?;
        let state = |key| {
            let node = link.require(key, EXAMPLE)?;
            let index = node.name()?.text.parse().ok().filter(|&index: &usize| index < count);
            index.ok_or_else(|| {
                node.error("no state has this number")
                    .help(format!("the nodes count from 0 to {}", count - 1))
            })
        };
        let kind = link.require("type", EXAMPLE)?;
        let (from, to) = match kind.string() {
            Some("StartLink") => {
                drawing.states[state("node")?].is_start = true;
                continue;
            }
            Some("SelfLink") => (state("node")?, state("node")?),
            Some("Link") => (state("nodeA")?, state("nodeB")?),
            _ => return Err(kind.expected("`Link`, `SelfLink` or `StartLink`", EXAMPLE)),
        };
        let span = link.get("text").map_or(link.span(), Node::span);
        drawing.arcs.push(Arc { from, to, span, label: Some(shown(&link)?), is_html: false });
    }
    drawing.read(text, options)
}

/// The text of a node or a link, with its Greek letters. The subscript of `q_0` becomes `q0`.
fn shown(item: &Object<'_>) -> Result<Vec<String>> {
    let mut text =
        item.read("text", Node::name)?.map(|name| name.text.into_owned()).unwrap_or_default();
    if text.contains(['\\', '_']) {
        for ((name, small), capital) in GREEK.iter().zip('α'..).zip('Α'..) {
            let capitalized = format!("\\{}{}", name[..1].to_uppercase(), &name[1..]);
            text = text
                .replace(&format!("\\{name}"), &small.to_string())
                .replace(&capitalized, &capital.to_string());
        }
        text = ('0'..='9')
            .fold(text, |text, digit| text.replace(&format!("_{digit}"), &digit.to_string()));
    }
    Ok(text.lines().map(trim).filter(|line| !line.is_empty()).map(String::from).collect())
}
