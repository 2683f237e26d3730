//! What is wrong with a system is said at its place.

use serde_json::{Value, json};

use crate::support::{Sandbox, assert_has};

fn system(instances: Value) -> String {
    let keys = json!({
        "inputs": { "go": 1, "word": 4 }, "outputs": { "y": 1 },
        "instances": instances, "wires": { "y": "one.carry" },
    });
    format!("{keys:#}")
}

fn counter(up: &str) -> Value {
    json!({ "use": "std:counter", "connect": { "up": up }, "unused": ["count"] })
}

#[test]
fn faults_are_marked() {
    let with = |key: &str, value: Value| {
        let mut entry = counter("go");
        entry[key] = value;
        json!({ "one": entry })
    };
    let cases = [
        with("use", json!("std:countr")),
        with("use", json!("missing.json")),
        with("use", json!("system.json")),
        with("use", json!("broken.json")),
        with("connect", json!({})),
        with("connect", json!({ "up": "go", "down": "go" })),
        with("connect", json!({ "up": "one.cary" })),
        with("parameters", json!({ "MODULO": 3 })),
        with("parameters", json!({ "MODULUS": "word" })),
        with("parameters", json!({ "MODULUS": "5 ms" })),
        with("options", json!({ "reset": "none" })),
        with("unused", json!(["total"])),
        json!({ "one": counter("two.carry"), "two": counter("go && one.carry") }),
    ];
    let sandbox = Sandbox::with(
        "broken.json",
        r#"{ "inputs": { "up": 1 }, "outputs": { "carry": 1 },
  "wires": { "carry": "upp" } }"#,
    );
    let errors = cases.map(|instances| {
        sandbox.write("system.json", system(instances));
        sandbox.fa2hdl("system.json").refused()
    });
    insta::assert_snapshot!(errors.join("\n"));
}

#[test]
fn unread_outputs_and_lost_bits_draw_warnings() {
    let instances = json!({ "one": { "use": "std:counter", "connect": { "up": "word" } } });
    let sandbox = Sandbox::with("system.json", system(instances));
    insta::assert_snapshot!(sandbox.fa2hdl("system.json").err);
    sandbox.write("system.json", system(json!({ "one": counter("word[0] ^ go") })));
    assert!(!sandbox.fa2hdl("system.json").err.contains("one"));
}

/// Each file uses the next so many times.
fn tower(levels: usize, copies: usize) -> Sandbox {
    let sandbox = Sandbox::new();
    for level in 0..levels {
        let next =
            if level + 1 < levels { format!("{}.json", level + 1) } else { "std:ticker".into() };
        let instances = (0..copies).map(|copy| (format!("copy{copy}"), json!({ "use": next })));
        let keys = json!({
            "outputs": { "tick": 1 }, "instances": Value::from_iter(instances), "wires": { "tick": "copy0.tick" },
        });
        sandbox.write(&format!("{level}.json"), keys.to_string());
    }
    sandbox
}

#[test]
fn the_depth_and_the_number_of_instances_are_limited() {
    tower(16, 1).fa2hdl("0.json").ok();
    assert_has(&tower(17, 1).fa2hdl("0.json").refused(), "16 levels");
    assert_has(&tower(15, 10).fa2hdl("0.json").refused(), "10000 instances");
}

#[test]
fn no_output_replaces_the_file_of_a_part() {
    let sandbox = Sandbox::with_examples();
    let before = sandbox.read("elevator.json");
    for command in ["", "convert", "report"] {
        let line = format!("{command} two_elevators.json -o elevator.json");
        assert_has(&sandbox.fa2hdl(&line).refused(), "elevator.json");
    }
    assert_eq!(sandbox.read("elevator.json"), before);
}
