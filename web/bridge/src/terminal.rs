//! `src/cli/terminal.rs`, in memory. Errors and notes keep their places.

use std::cell::RefCell;
use std::fmt::Display;

use fa2hdl::{Error, Location, Note, Result};
use serde_json::{Value, json};

thread_local! {
    static STDOUT: RefCell<String> = RefCell::default();
    static PROBLEMS: RefCell<Vec<Value>> = RefCell::default();
}

/// What was printed and told since the last call.
pub fn take() -> (String, Vec<Value>) {
    (STDOUT.take(), PROBLEMS.take())
}

pub fn print(text: &str) -> Result<()> {
    STDOUT.with_borrow_mut(|stdout| stdout.push_str(text));
    Ok(())
}

pub fn tell(message: impl Display) {
    let message = message.to_string();
    let (severity, message) =
        message.strip_prefix("warning: ").map_or(("info", &*message), |rest| ("warning", rest));
    PROBLEMS.with_borrow_mut(|problems| problems.push(problem(severity, message, &[], None)));
}

pub fn tell_notes(notes: &[Note]) {
    let of_note = |note: &Note| {
        let severity = if note.is_warning() { "warning" } else { "info" };
        problem(severity, note.message(), note.helps(), note.location())
    };
    PROBLEMS.with_borrow_mut(|problems| problems.extend(notes.iter().map(of_note)));
}

pub fn error(error: &Error) -> Value {
    problem("error", error.message(), error.helps(), error.location())
}

fn problem(severity: &str, message: &str, helps: &[String], at: Option<Location<'_>>) -> Value {
    let place = at.and_then(|at| {
        Some(
            json!({ "file": at.file, "line": at.line?, "column": at.column?, "length": at.length }),
        )
    });
    json!({ "severity": severity, "message": message, "helps": helps, "place": place })
}
