//! The state machines of the simulator Digital.

use fa2hdl::Format;
use serde_json::json;

use crate::conditions::assert_controller;
use crate::reading::{notes, read, refuses, written};
use crate::support::assert_has;

pub const BLINKER: &str = r#"<?xml version="1.0" encoding="utf-8"?>
<fsm><states>
  <state><values>L=1;M=10</values><number>2</number><name>lit</name><isInitial>true</isInitial></state>
  <state><values></values><number>0</number><name></name><isInitial>false</isInitial></state>
</states><transitions>
  <transition><values>M=01</values><fromState reference="../../../states/state"/><toState reference="../../../states/state[2]"/><condition></condition></transition>
  <transition><fromState reference="../../../states/state"/><toState reference="../../../states/state"/><condition>A=1 &amp; B=0</condition></transition>
  <transition><fromState reference="../../../states/state[2]"/><toState reference="../../../states/state"/><condition>A</condition></transition>
</transitions></fsm>"#;

#[test]
fn conditions_and_outputs_follow_digital() {
    for (condition, guard) in [
        ("A=1 &amp; B=0", "A && !B"),
        ("A !B", "A && !B"),
        ("A*B + ¬A", "A && B || !A"),
        ("A=B", "A == B"),
        ("A | B ^ A", "!A && B"),
        ("A!=0 ∧ (B ∨ 0)", "A && B"),
    ] {
        let source = read("a.fsm", BLINKER.replace("A=1 &amp; B=0", condition));
        let expected = json!({ "inputs": { "A": 1, "B": 1 }, "outputs": { "L": 1, "M": 2 }, "start": "lit",
            "state_outputs": { "lit": { "L": 1, "M": 2 } }, "transitions": [
                { "from": "lit", "when": guard, "to": "lit" },
                { "from": "lit", "when": "else", "to": "S0", "output": { "M": 1 } },
                { "from": "S0", "when": "A", "to": "lit" }] });
        assert_controller(&source, &expected);
        assert_eq!(notes(&source), "");
    }
}

#[test]
fn the_numbers_are_the_codes_and_an_old_file_starts_at_zero() {
    let json = |file: &str| written(&read("a.fsm", file), Format::Json);
    assert_has(&json(BLINKER), r#""lit": "10""#);
    assert_has(&json(&BLINKER.replace("L=1", "L=x")), r#""L": "-""#);
    assert_has(&json(&BLINKER.replace("isInitial", "radius")), r#""start": "S0""#);
    assert_has(&json(&BLINKER.replace("values", "radius")), r#""number": 2"#);
}

#[test]
fn what_digital_refuses_is_refused() {
    refuses("a.fsm", &BLINKER.replace("true", "false"), 2, "there is no start state");
    refuses("a.fsm", &BLINKER.replace("L=1", "L=2"), 3, "`L=2` sets no output");
    refuses("a.fsm", &BLINKER.replace(">0<", ">2<"), 4, "the same code");
    refuses("a.fsm", &BLINKER.replace("B=0", "B=00"), 7, "cannot be read as a condition");
    refuses("a.fsm", &BLINKER.replace("<condition></", "<condition>A</"), 7, "overlap");
    refuses("a.fsm", &BLINKER.replace("state[2]", "state[3]"), 6, "refers to no state");
}
