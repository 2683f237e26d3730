//! What has been released keeps working: its files, its command line and its library.
//!
//! The folder `940c779` holds what that release wrote. Nothing in it is ever changed, and neither is
//! `library.rs`: a later release adds a folder of its own.

#[path = "../support/mod.rs"]
mod support;

mod command_line;
mod files;
mod library;

use std::path::PathBuf;

/// A file that the release wrote.
fn released(name: &str) -> PathBuf {
    support::project("tests/compat/940c779").join(name)
}

/// The lines of a list, without its comments.
fn listed(name: &str) -> Vec<String> {
    let text = std::fs::read_to_string(released(name)).unwrap();
    let lines =
        Vec::from_iter(text.lines().filter(|line| !line.starts_with('#')).map(String::from));
    assert!(!lines.is_empty());
    lines
}
