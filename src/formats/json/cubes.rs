//! The JSON of a table over bits, which holds what a KISS2 file does.

use super::tree::{Node, Object};
use crate::Result;
use crate::formats::cubes::{CubeTable, Row};

const KEYS: [&str; 10] = [
    "version",
    "$schema",
    "name",
    "description",
    "input_bits",
    "output_bits",
    "states",
    "start",
    "state_codes",
    "transitions",
];
const TRANSITION: &str = r#"{ "from": "s0", "on": "1-0", "to": "s1", "output": "0-" }"#;

pub(super) fn read<'a>(root: &Object<'a>) -> Result<CubeTable<'a>> {
    root.allow("a table over bits", &KEYS)?;
    let mut rows = Vec::new();
    for item in root.require("transitions", &format!("\"transitions\": [ {TRANSITION} ]"))?.items()
    {
        let item = item.object()?;
        item.allow("a transition", &["from", "on", "to", "output"])?;
        let field = |key| item.require(key, TRANSITION)?.name();
        rows.push(Row {
            input: field("on")?,
            from: field("from")?,
            to: field("to")?,
            output: field("output")?,
        });
    }
    Ok(CubeTable {
        span: root.span(),
        inputs: root.read("input_bits", Node::name)?,
        outputs: root.read("output_bits", Node::name)?,
        states: root.read("states", Node::names)?,
        start: root.read("start", Node::name)?,
        state_codes: root.read("state_codes", Node::codes)?.unwrap_or_default(),
        rows,
    })
}
