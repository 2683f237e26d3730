//! `fa2hdl check`: what it proves, what it refutes, and what it says.

#[path = "../support/mod.rs"]
mod support;

mod generated;
mod grading;
mod mistakes;

use serde_json::Value;
use support::Sandbox;

/// The exit status of `check --json` with these arguments, and its entry for the first design.
fn check(sandbox: &Sandbox, arguments: &str) -> (i32, Value) {
    let run = sandbox.fa2hdl(&format!("check {arguments} --json"));
    let report: Value = serde_json::from_str(&run.out).unwrap_or_else(|_| panic!("{}", run.err));
    (run.status, report["designs"][0].clone())
}
