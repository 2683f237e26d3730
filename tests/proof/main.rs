//! `fa2hdl check`: what it proves, what it refutes, and what it says.

#[path = "../support/mod.rs"]
mod support;

mod arrows;
mod causes;
mod extract;
mod fit;
mod generated;
mod grading;
mod memories;
mod mistakes;
mod pictures;
mod random_pictures;
mod settings;
mod students;
mod timeouts;
mod timers;
mod top_module;
mod translation;
mod vhdl;

use serde_json::Value;
use support::Sandbox;

/// The options under which the students' detectors of 101 are checked.
const EXERCISE: &str = "--pattern 101 --omit in_valid,trap --rename in_data=x,accept=z";

/// A piece of text, and what replaces it.
type Edit<'a> = (&'a str, &'a str);

fn edited(text: &str, edits: &[Edit<'_>]) -> String {
    edits.iter().fold(text.to_owned(), |text, (right, wrong)| {
        support::assert_has(&text, right);
        text.replacen(right, wrong, 1)
    })
}

/// An entry of the JSON in brief, as in `proved latch:4`: its verdict, and its mistakes with their lines.
fn brief(entry: &Value) -> String {
    let mistake = |mistake: &Value| {
        let line = mistake["line"].as_u64().map(|line| format!(":{line}"));
        format!(" {}{}", mistake["kind"].as_str().unwrap(), line.unwrap_or_default())
    };
    let mistakes = entry["mistakes"].as_array().unwrap().iter().map(mistake);
    entry["verdict"].as_str().unwrap().to_owned() + &mistakes.collect::<String>()
}

/// Checks `text` under each list of edits. The result in brief must be the one expected up
/// to a `|`, and the whole of it must have the words after that.
fn assert_verdicts(file: &str, text: &str, cases: &[(&[Edit<'_>], &str)]) {
    let wrong = cases.iter().filter_map(|(edits, expected)| {
        let sandbox = Sandbox::with(file, edited(text, edits));
        let (_, entry) = check(&sandbox, &format!("{EXERCISE} --design {file}"));
        let (verdict, words) = expected.split_once(" | ").unwrap_or((expected, ""));
        let is_right = brief(&entry) == verdict && entry.to_string().contains(words);
        let found = format!(
            "{} {} {} {}",
            brief(&entry),
            entry["mistakes"],
            entry["error"],
            entry["notes"]
        );
        (!is_right).then(|| format!("{edits:?}\n  expected {expected}\n  found {found}\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "\n{wrong}");
}

/// The exit status of `check --json` with these arguments, and its entry for the first design.
fn check(sandbox: &Sandbox, arguments: &str) -> (i32, Value) {
    let run = sandbox.fa2hdl(&format!("check {arguments} --json"));
    let report: Value = serde_json::from_str(&run.out).unwrap_or_else(|_| panic!("{}", run.err));
    (run.status, report["designs"][0].clone())
}
