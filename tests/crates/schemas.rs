//! The schemas in `docs/` take our files, and no misspelt ones.

use fa2hdl::{Format, Options, ReadOptions, Source};
use serde_json::json;

use crate::built;
use crate::support::{Outcome, Sandbox, files_in, project};

const MACHINE_SCHEMA: &str = "docs/fa2hdl.schema.json";
const BOARD_SCHEMA: &str = "docs/board.schema.json";

fn validate(schema: &str, text: &str) -> Outcome {
    // The harness shows this if the test fails.
    println!("{text}");
    let arguments = [project(schema).display().to_string(), "file.json".to_owned()];
    let arguments = arguments.each_ref().map(String::as_str);
    Sandbox::with("file.json", text).run(built("validate").to_str().unwrap(), &arguments)
}

#[test]
fn machines() {
    let examples = files_in(&project("examples"));
    for file in examples.iter().filter(|file| Format::from_path(file).is_some()) {
        if Format::from_path(file) == Some(Format::Json) {
            validate(MACHINE_SCHEMA, &std::fs::read_to_string(file).unwrap()).ok();
        }
        let source = Source::from_file(file, &ReadOptions::default()).unwrap();
        validate(MACHINE_SCHEMA, &source.write(Format::Json, &Options::default()).unwrap()).ok();
    }
    for file in ["every_key.json", "no_states.json"] {
        let file = project("tests/formats/controllers").join(file);
        validate(MACHINE_SCHEMA, &std::fs::read_to_string(file).unwrap()).ok();
    }
    for wrong in [
        json!({ "start": "p", "acept": [], "transitions": {} }),
        json!({ "accept": [], "transitions": {} }),
        json!({ "start": "p", "accept": [], "transitions": [{ "from": "p", "to": "p" }] }),
        json!({ "start": "p", "inputs": { "a": 0 }, "transitions": [] }),
        json!({ "start": "p", "inputs": { "a": 1 } }),
        json!({ "outputs": { "a": 1 }, "wires": { "a": { "width": 1, "valeu": 1 } } }),
        json!({ "outputs": {}, "registers": { "a": { "width": 1, "depth": 2, "next": 0 } } }),
        json!({ "output_bits": 1, "transitions": [{ "from": "p", "on": "3", "to": "p", "output": "1" }] }),
    ] {
        validate(MACHINE_SCHEMA, &wrong.to_string()).exits(1);
    }
}

#[test]
fn boards() {
    for file in files_in(&project("boards")) {
        validate(BOARD_SCHEMA, &std::fs::read_to_string(file).unwrap()).ok();
    }
    let own = include_str!("../board/own.json");
    validate(BOARD_SCHEMA, own).ok();
    validate(BOARD_SCHEMA, &own.replace("pull", "pul")).exits(1);
}
