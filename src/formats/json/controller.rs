//! The JSON of a controller.

use super::ADVICE;
use super::tree::{Form, Node, Object};
use crate::base::{Name, Result};
use crate::formats::controller::{Controller, MAX_BITS, Rule};

const TRANSITION: &str = r#"{ "from": "Idle", "when": "start && !busy", "to": "Run" }"#;

pub(super) const FORM: Form = Form {
    noun: "a controller",
    keys: &[
        "inputs",
        "outputs",
        "priority",
        "version",
        "$schema",
        "name",
        "description",
        "type",
        "states",
        "start",
        "transitions",
        "state_outputs",
        "state_codes",
    ],
    needed: &["start", "transitions"],
    example: r#"{ "inputs": { "go": 1 }, "outputs": { "busy": 1 }, "start": "Idle", "transitions": [] }"#,
    is_drawn: false,
};

const RULE: Form = Form {
    noun: "a controller's transition",
    keys: &["from", "when", "to", "output"],
    needed: &["from", "to"],
    example: TRANSITION,
    is_drawn: false,
};

/// A controller is known by its signals. Other files list symbols under the same keys.
pub(super) fn is_controller(root: &Object<'_>) -> bool {
    let get = |ours: &str| {
        root.entries
            .iter()
            .find(|(key, _)| key.text.eq_ignore_ascii_case(ours))
            .map(|&(_, node)| node)
    };
    let first = get("transitions").filter(|list| list.is_list()).map(|list| list.items().next());
    let reads_no_symbol = |item: Node<'_>| item.object().is_ok_and(|item| !item.has("on"));
    get("inputs").is_some_and(Node::is_object)
        || get("inputs").or(get("outputs")).is_some()
            && first.is_some_and(|item| item.is_none_or(reads_no_symbol))
}

pub(super) fn read<'a>(root: &Object<'a>) -> Result<Controller<'a>> {
    let mut controller = Controller {
        span: root.span(),
        advice: ADVICE,
        inputs: root.read("inputs", signals)?.unwrap_or_default(),
        outputs: root.read("outputs", signals)?.unwrap_or_default(),
        states: root.read("states", Node::names)?,
        starts: root.read("start", Node::names)?.unwrap_or_default(),
        priority: root.read("priority", Node::boolean)?.unwrap_or_default(),
        state_codes: root.read("state_codes", Node::codes)?.unwrap_or_default(),
        ..Controller::default()
    };
    if let Some(outputs) = root.read("state_outputs", Node::object)? {
        for (state, values) in outputs.entries {
            controller.state_outputs.push((state, values.codes()?));
        }
    }
    for item in root.require("transitions", &format!("\"transitions\": [ {TRANSITION} ]"))?.items()
    {
        if !item.is_object() {
            return Err(item.expected("a transition", TRANSITION));
        }
        let item = item.object()?.conform(&RULE)?;
        for from in item.require("from", TRANSITION)?.names()? {
            controller.rules.push(Rule {
                from,
                when: item.read("when", Node::name)?,
                to: item.require("to", TRANSITION)?.name()?,
                outputs: item.read("output", Node::codes)?.unwrap_or_default(),
            });
        }
    }
    Ok(controller)
}

/// `{ "req": 2, "done": 1 }`.
fn signals(node: Node<'_>) -> Result<Vec<(Name<'_>, u32)>> {
    let example = r#"{ "req": 2, "done": 1 }"#;
    if !node.is_object() {
        return Err(node.expected("signals with their widths", example));
    }
    let mut signals = Vec::new();
    for (name, width) in node.object()?.entries {
        let bits = width.name().ok().and_then(|width| width.text.parse().ok());
        let bits = bits.filter(|bits| (1..=MAX_BITS).contains(bits));
        let wrong = || width.expected(&format!("a width from 1 to {MAX_BITS}"), example);
        signals.push((name, bits.ok_or_else(wrong)?));
    }
    Ok(signals)
}
