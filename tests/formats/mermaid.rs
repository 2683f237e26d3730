//! Mermaid's state diagrams, and the drawings of the FSM designer.

use fa2hdl::{Format, Options};
use serde_json::json;

use crate::conditions::assert_controller;
use crate::reading::{notes, read, reads_as, refuses, warns, written};
use crate::support::assert_has;

pub const CONTROLLER: &str = r#"---
title: Pump
---
stateDiagram-v2
  direction LR
  %% It waits for go.
  state "Waiting for go" as Idle
  [*] --> Idle : reset
  Idle --> Run : go && !halt / beep=1
  Run:::hot --> Done : level = 01
  Done --> Idle;
  Run : <b>pumps</b><br/>motor = 1, speed = 2'd2
  Done : Done (beep=1)
  note right of Run
    Mind the --> valve
  end note
  classDef hot fill:#f00
"#;

pub const DESIGNER: &str = r#"{"nodes":[{"x":1,"y":1,"text":"q_0","isAcceptState":false},{"x":9,"y":1,"text":"q_1","isAcceptState":true}],
"links":[{"type":"StartLink","node":0,"text":"start"},{"type":"Link","nodeA":0,"nodeB":1,"text":"\\epsilon"},{"type":"SelfLink","node":1,"text":"a, \\beta"}]}"#;

fn diagram(body: &str) -> String {
    format!("stateDiagram-v2\n[*] --> p\n{body}\n")
}

#[test]
fn automata_are_read() {
    reads_as("a.mmd", &diagram("p --> q: a, b\nq-->p:ε\nq --> [*]"), ">p *q | p.a=q p.b=q q.ε=p");
    reads_as("-", &diagram("p --> p : #59;\nclass p accepting"), ">*p | p.;=p");
    reads_as(
        "a.mmd",
        &diagram("p --> p : 0/1<br>1 / 0\np : p (seen nothing)"),
        ">p | p.0=p/1 p.1=p/0",
    );
    reads_as("a.mmd", &diagram("p --> q : a\np : p/0\nstate \"q / 1\" as q"), ">p/0 q/1 | p.a=q");
    reads_as(
        "a.mmd",
        &diagram("state \"idle\" as p\np --> p : \"a\"\np : output: 1"),
        ">idle/1 | idle.a=idle",
    );
}

#[test]
fn a_controller_is_read_and_written() {
    let expected = json!({ "inputs": { "go": 1, "halt": 1, "level": 2 }, "outputs": { "motor": 1, "speed": 2, "beep": 1 },
        "start": "Idle", "state_outputs": { "Run": { "motor": 1, "speed": 2 }, "Done": { "beep": 1 } }, "transitions": [
            { "from": "Idle", "when": "go && !halt", "to": "Run", "output": { "beep": 1 } },
            { "from": "Run", "when": "level == 1", "to": "Done" },
            { "from": "Done", "to": "Idle" }] });
    let source = read("a.mmd", CONTROLLER);
    assert_eq!(notes(&source), "");
    assert_controller(&source, &expected);
    let text = written(&source, Format::Mermaid);
    assert_has(&text, "  Idle --> Run : go && !halt / beep = 1\n");
    assert_controller(&read("-", text), &expected);
}

#[test]
fn timers_and_registers_are_never_dropped() {
    for rest in [r#""after": 3 }]"#, r#""set": { "n": "n + 1" } }], "registers": { "n": 2 }"#] {
        let file = format!(
            r#"{{ "outputs": {{ "n": 2 }}, "start": "p", "transitions": [{{ "from": "p", "to": "q", {rest} }}"#
        );
        let error = read("a.json", file).write(Format::Dot, &Options::default()).unwrap_err();
        assert_has(error.message(), "`--format dot` cannot hold");
        assert_has(&error.to_string(), "write JSON or Mermaid");
    }
}

#[test]
fn a_page_of_markdown_may_hold_the_diagram() {
    let block = format!("```mermaid\n{}```\n", diagram("p --> p : a\np --> [*]"));
    let page = format!(
        "# Lab 3\n\n| State | Meaning |\n|-|-|\n| p | waits |\n\n{block}\nSo p --> q is left out.\n"
    );
    reads_as("a.md", &page, ">*p | p.a=p");
    warns("a.md", &(page + &block), ">*p | p.a=p", "only the first was read");
    warns(
        "a.md",
        &format!("| | b |\n|-|-|\n| ->*q | q |\n\n{block}"),
        ">*q | q.b=q",
        "`--from mermaid`",
    );
}

#[test]
fn what_is_no_flat_machine_is_refused() {
    refuses("a.mmd", &diagram("state p {\n[*] --> q\n}"), 3, "states inside a state");
    refuses("a.mmd", &diagram("state c <<choice>>"), 3, "choices, forks and joins");
    refuses("a.mmd", &diagram("p --> [*] : a"), 3, "leads to no state");
    refuses("a.mmd", &diagram("p -> q : a"), 3, "is not a state");
    refuses("a.mmd", &diagram("p --> q\nq --> [*]"), 3, "has no label");
    refuses("a.mmd", "flowchart LR\na --> b", 1, "flowcharts are not read");
    warns("a.mmd", &diagram("p --> p : a/0\np : entry / n=0"), ">p | p.a=p/0", "sets no output");
}

#[test]
fn keywords_and_notes_are_read_as_mermaid_reads_them() {
    let expected = ">p *q | p.a=q q.b=p";
    for statement in [
        "Direction LR",
        "note\u{a0}right of p : waits",
        "Note right of p : waits",
        "NOTE left of p\n  waits\nEnd Note",
        "note left of p\n  waits\nend note;",
        "note left of p\n  waits\nend note %% done",
        "note left of p\n  waits end note",
        "ClassDef hot fill:#f00",
        "State \"the start\" AS p",
        "state p {\n  note right of p : waits\n}",
        "state p {\n  direction LR\n  note right of p\n    waits\n  end note\n}",
        "state p { }",
    ] {
        let file = diagram(&format!("p --> q : a\n{statement}\nq --> p : b\nq --> [*]"));
        reads_as("a.mmd", &file, expected);
    }
    let same_line = "p --> q : a\nq --> [*]\nnote left of p\nend note; q --> p : b";
    reads_as("a.mmd", &diagram(same_line), expected);
    let last = "p --> q : a\nq --> [*]\nnote left of p\nwaits";
    warns("a.mmd", &diagram(last), ">p *q | p.a=q", "this note never ends");
    let hidden = "p --> q : a\nq --> [*]\nnote left of p\nq --> p : b";
    refuses("a.mmd", &diagram(hidden), 5, "this note never ends");
    warns("a.mmd", &diagram(&format!("{hidden}\nend note")), ">p *q | p.a=q", "part of a note");
    refuses("a.mmd", &diagram("state p {\nnote left of p : waits"), 3, "never closed");
    refuses("a.mmd", &diagram("accDescr {\np --> p : a"), 3, "never closed");
    refuses("a.mmd", &diagram("state p { q }"), 3, "states inside a state");
}

#[test]
fn the_designers_drawing_is_read() {
    reads_as("a.json", DESIGNER, ">q0 *q1 | q0.ε=q1 q1.a=q1 q1.β=q1");
    reads_as(
        "-",
        &DESIGNER.replace("q_0", "").replace("q_1", ""),
        ">q0 *q1 | q0.ε=q1 q1.a=q1 q1.β=q1",
    );
    refuses(
        "a.json",
        &DESIGNER.replace("\"nodeB\":1", "\"nodeB\":2"),
        2,
        "no state has this number",
    );
}
