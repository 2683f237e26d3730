//! The JSON of a controller.

use super::COMMON_KEYS;
use super::tree::{Node, Object};
use crate::Result;
use crate::formats::controller::{Controller, MAX_BITS, Rule};
use crate::formats::names::Name;

const KEYS: [&str; 3] = ["inputs", "outputs", "priority"];
const TRANSITION: &str = r#"{ "from": "Idle", "when": "start && !busy", "to": "Run" }"#;

/// A controller is known by its signals.
pub(super) fn is_controller(root: &Object<'_>) -> bool {
    ["inputs", "outputs"].iter().any(|key| root.get(key).is_some())
}

pub(super) fn read<'a>(root: &Object<'a>) -> Result<Controller<'a>> {
    root.allow("a controller", &[&KEYS[..], &COMMON_KEYS].concat())?;
    let mut controller = Controller {
        span: root.span(),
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
        let item = item.object()?;
        item.allow("a controller's transition", &["from", "when", "to", "output"])?;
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
