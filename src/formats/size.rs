//! The memory that reading and writing each format takes, worked out beforehand.
//!
//! The figures are bytes, measured on large automata and rounded up.

use super::Format;
use crate::base::prose::count;
use crate::base::{Result, Text, memory};
use crate::source::{Body, Source};

pub(super) fn require_to_read(text: &Text, format: Format) -> Result<()> {
    // A word is a run of letters and digits. Spaces and signs take no memory of their own.
    let for_word = match format {
        Format::Json => 75,
        Format::Jflap | Format::Digital => 115,
        Format::Kiss2 => 150,
        Format::Dot | Format::Mermaid => 200,
        Format::RightGrammar | Format::LeftGrammar => 230,
        Format::Table | Format::Csv | Format::Tsv | Format::Markdown => 280,
        _ => 0,
    };
    if memory::has_room((text.content.len() / 2).saturating_mul(for_word)) {
        return Ok(());
    }
    let words = text.content.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let what = || format!("reading this file of {} MB", text.content.len().div_ceil(1_000_000));
    memory::require(words.count().saturating_mul(for_word), what, "JSON takes the least")
        .map_err(|error| error.in_file(&text.name))
}

/// The states, and the transitions with one for each symbol.
pub(super) fn listed(source: &Source) -> (usize, usize) {
    match &source.body {
        Body::Acceptor(acceptor) => (acceptor.nfa.len(), acceptor.nfa.transitions()),
        Body::Machine(machine) => (machine.states.len(), machine.transitions()),
    }
}

pub(super) fn require_to_write(
    (states, transitions): (usize, usize),
    format: Format,
) -> Result<()> {
    let (for_state, for_transition) = match format {
        Format::Json => (550, 180),
        Format::Jflap => (900, 430),
        Format::Kiss2 | Format::Dot | Format::Mermaid => (1100, 80),
        Format::RightGrammar | Format::LeftGrammar => (450, 115),
        Format::Table | Format::Csv | Format::Tsv | Format::Markdown => (600, 155),
        _ => (0, 0),
    };
    let bytes =
        states.saturating_mul(for_state).saturating_add(transitions.saturating_mul(for_transition));
    let what =
        || format!("writing {} and {}", count(states, "state"), count(transitions, "transition"));
    let way_out =
        "`--to min` may leave fewer; for a regex, name the symbols that matter with `--alphabet`";
    memory::require(bytes, what, way_out)
}
