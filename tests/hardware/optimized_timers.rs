//! The two timers of `--optimize`, at their full length and with other durations than those that
//! they were written with.

use serde_json::{Value, json};

use crate::assert_lint_clean;
use crate::support::{Sandbox, assert_has};

/// `Wait` may outlast the duration, `Hold` never does, and `Idle` waits for nothing.
fn with_one_duration() -> Value {
    json!({
        "parameters": { "A": 36_000_000 }, "inputs": { "go": 1 }, "outputs": { "y": 2 },
        "start": "Idle", "state_outputs": { "Wait": { "y": 1 }, "Hold": { "y": 2 } },
        "transitions": [
            { "from": "Idle", "when": "go", "to": "Wait" },
            { "from": "Wait", "after": "A", "when": "go", "to": "Hold" },
            { "from": "Hold", "after": "A", "to": "Idle" },
        ],
    })
}

/// The start state has two durations, and may outlast either.
fn with_two_durations() -> Value {
    json!({
        "parameters": { "A": 36_000_000, "B": 1 << 26 }, "inputs": { "go": 1 },
        "outputs": { "y": 2 }, "start": "Wait",
        "state_outputs": { "Wait": { "y": 1 }, "Hold": { "y": 2 } },
        "transitions": [
            { "from": "Idle", "when": "go", "to": "Wait" },
            { "from": "Wait", "after": "A", "when": "go", "to": "Hold" },
            { "from": "Wait", "after": "B", "when": "!go", "to": "Idle" },
            { "from": "Hold", "after": "B", "to": "Wait" },
        ],
    })
}

/// Writes the design once, and proves it as it stands and with each of `values`.
fn assert_proved(machine: &Value, options: &str, design: &str, values: &[&str]) {
    let sandbox = Sandbox::with("m.json", machine.to_string());
    sandbox.fa2hdl(&format!("m.json {options} --optimize -o {design}")).ok();
    if design.ends_with(".v") {
        assert_lint_clean(&sandbox, design);
    }
    let check = format!("check m.json {options} --design {design}");
    assert_has(&sandbox.fa2hdl(&check).ok(), "proved");
    for values in values {
        assert_has(&sandbox.fa2hdl(&format!("{check} --set {values}")).ok(), "proved");
    }
}

#[test]
fn the_sign_bit_ends_any_duration() {
    let machine = with_one_duration();
    assert_proved(&machine, "", "fsm.v", &["A=1", "A=2", "A=17", "A=2147483647"]);
    assert_proved(&machine, "--reset none --enable --registered", "fsm.vhd", &["A=1"]);
}

#[test]
fn the_flags_end_any_durations() {
    let machine = with_two_durations();
    let values = ["A=1,B=2", "A=16,B=15", "A=100,B=100", "A=3,B=2147483647"];
    assert_proved(&machine, "", "fsm.v", &values);
    assert_proved(&machine, "--reset async-low --safe", "fsm.vhd", &["A=2,B=1"]);
}

/// The proof takes the lengths from the design's gates, and must not take them on trust.
#[test]
fn a_wait_that_is_one_cycle_off_is_not_proved() {
    for (machine, right, wrong) in [
        (with_one_duration(), "0] - 2", "0] - 3"),
        (with_two_durations(), "restart ? 2 :", "restart ? 3 :"),
    ] {
        let sandbox = Sandbox::with("m.json", machine.to_string());
        let values = if machine["parameters"]["B"].is_null() { "A=40" } else { "A=40,B=50" };
        let design = sandbox.fa2hdl(&format!("m.json --set {values} --optimize")).ok();
        assert_has(&design, right);
        sandbox.write("fsm.v", design.replace(right, wrong));
        let verdict = sandbox.fa2hdl(&format!("check m.json --set {values} --design fsm.v"));
        assert_eq!(verdict.status, 1, "{}", verdict.out);
    }
}

/// Its timers of a few cycles run free, and step only when a long one ends.
#[test]
fn a_system_with_short_waits_is_proved_as_a_whole() {
    let sandbox = Sandbox::with_examples();
    sandbox.fa2hdl("two_elevators.json --optimize -o m.v").ok();
    assert_has(&sandbox.fa2hdl("check two_elevators.json --design m.v").ok(), "proved");
}

#[test]
fn a_system_with_both_is_proved_as_a_whole() {
    let system = json!({
        "inputs": { "go": 1 }, "outputs": { "y": 4 }, "wires": { "y": "{one.y, two.y}" },
        "instances": {
            "one": { "use": with_one_duration(), "connect": { "go": "go" } },
            "two": { "use": with_two_durations(), "connect": { "go": "one.y[0]" } },
        },
    });
    let sandbox = Sandbox::with("m.json", system.to_string());
    sandbox.fa2hdl("m.json --optimize -o fsm.v").ok();
    assert_has(&sandbox.read("fsm.v"), "a_over_q");
    assert_has(&sandbox.fa2hdl("check m.json --design fsm.v").ok(), "proved");
}
