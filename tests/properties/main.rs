//! Properties: their meaning, their checkers in the real tools, and `prove`.

#[path = "../support/mod.rs"]
mod support;

mod checkers;
mod designs;
mod oracle;
mod quick;
mod random;

use serde_json::Value;
use support::Sandbox;

/// What `prove --json` prints, and its exit status.
#[track_caller]
fn prove(sandbox: &Sandbox, arguments: &[&str]) -> (Value, i32) {
    let outcome = sandbox.run("fa2hdl", &[&["prove", "--json"], arguments].concat());
    let json = serde_json::from_str(&outcome.out).unwrap_or_else(|_| panic!("{}", outcome.err));
    (json, outcome.status)
}

/// Each property as `name: verdict`.
fn verdicts(proof: &Value) -> Vec<String> {
    let entry = |own: &Value| format!("{}: {}", text(&own["name"]), text(&own["verdict"]));
    proof["properties"].as_array().unwrap().iter().map(entry).collect()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

/// The number of the cycle in which a run ends.
fn last_cycle(run: &Value) -> u64 {
    let cycles = run["cycles"].as_array().unwrap().iter();
    cycles.map(|cycle| cycle["repeats"].as_u64().unwrap_or(1)).sum::<u64>() - 1
}
