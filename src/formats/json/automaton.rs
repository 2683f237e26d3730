//! The JSON of an automaton, or of a Moore or Mealy machine over symbols.

use super::COMMON_KEYS;
use super::tree::{Node, Object};
use crate::Result;
use crate::formats::draft::{Arrow, Draft};
use crate::formats::names::Name;

const KEYS: [&str; 6] =
    ["alphabet", "accept", "accept_bits", "symbol_codes", "output_alphabet", "output_codes"];
const TRANSITION: &str = r#"{ "from": "q0", "on": "0", "to": "q1" }"#;

pub(super) fn read<'a>(root: &Object<'a>) -> Result<Draft<'a>> {
    root.allow("an automaton", &[&KEYS[..], &COMMON_KEYS].concat())?;
    let codes = |key| root.read(key, Node::codes).map(Option::unwrap_or_default);
    let mut draft = Draft {
        span: root.span(),
        states: root.read("states", Node::names)?,
        alphabet: root.read("alphabet", Node::names)?,
        output_alphabet: root.read("output_alphabet", Node::names)?,
        starts: root.read("start", Node::names)?.unwrap_or_default(),
        accept: root.read("accept", Node::names)?,
        accept_bits: root
            .read("accept_bits", |bits| bits.items().map(Node::names).collect())?
            .unwrap_or_default(),
        state_codes: codes("state_codes")?,
        symbol_codes: codes("symbol_codes")?,
        output_codes: codes("output_codes")?,
        ..Draft::default()
    };
    if let Some(outputs) = root.read("state_outputs", Node::object)? {
        for (state, output) in outputs.entries {
            draft.state_outputs.push((state, output.name()?));
        }
    }
    let transitions = root.require("transitions", r#""transitions": { "q0": { "0": "q1" } }"#)?;
    if transitions.is_object() {
        read_map(transitions.object()?, &mut draft)?;
    } else {
        for item in transitions.items() {
            read_item(item, &mut draft)?;
        }
    }
    Ok(draft)
}

/// `{ "q0": { "0": "q1" } }`, where a target may be a list or `{ "to": "q1", "output": "x" }`.
fn read_map<'a>(map: Object<'a>, draft: &mut Draft<'a>) -> Result<()> {
    for (from, row) in map.entries {
        if !row.is_object() {
            return Err(row.expected("a map from symbols to states", r#""q0": { "0": "q1" }"#));
        }
        for (on, targets) in row.object()?.entries {
            for target in targets.items() {
                if target.is_object() {
                    let target = target.object()?;
                    target.allow("a target", &["to", "output"])?;
                    add_arrows(draft, &from, &on, &target)?;
                } else {
                    let (from, on, to) = (from.clone(), on.clone(), target.name()?);
                    draft.arrows.push(Arrow { from, on, to, output: None });
                }
            }
        }
        draft.mentioned.push(from);
    }
    Ok(())
}

fn read_item<'a>(item: Node<'a>, draft: &mut Draft<'a>) -> Result<()> {
    if !item.is_object() {
        return Err(item.expected("a transition", TRANSITION));
    }
    let item = item.object()?;
    item.allow("a transition", &["from", "on", "to", "output"])?;
    let symbols = item.require("on", TRANSITION)?.names()?;
    for from in item.require("from", TRANSITION)?.names()? {
        for on in &symbols {
            add_arrows(draft, &from, on, &item)?;
        }
    }
    Ok(())
}

fn add_arrows<'a>(
    draft: &mut Draft<'a>,
    from: &Name<'a>,
    on: &Name<'a>,
    rest: &Object<'a>,
) -> Result<()> {
    let output = rest.read("output", Node::name)?;
    for to in rest.require("to", TRANSITION)?.names()? {
        draft.arrows.push(Arrow { from: from.clone(), on: on.clone(), to, output: output.clone() });
    }
    Ok(())
}
