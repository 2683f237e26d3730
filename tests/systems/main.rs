//! Systems: machines that are wired together, in the model and in the real tools.

#[path = "../support/mod.rs"]
mod support;

mod commands;
mod errors;
mod foreign;
mod oracle;
mod parts;
mod proofs;
mod random;

use support::Sandbox;

/// The outputs that `run` prints for `word`, which is one argument.
#[track_caller]
fn outputs(sandbox: &Sandbox, file: &str, word: &str) -> String {
    let line = sandbox.run("fa2hdl", &["run", file, "--", word]).ok();
    line.trim_end().rsplit(": ").next().unwrap().to_owned()
}
