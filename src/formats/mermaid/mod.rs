//! Mermaid's state diagrams, alone or in a fenced block of Markdown.
//!
//! A diagram with `fa2hdl:` in its front matter is a controller, which is turned into JSON and read
//! as that. Any other is a drawing, and is read as one in DOT would be.

mod front_matter;
mod label;
mod read;
mod read_controller;
mod statements;
mod write;
mod write_controller;
mod yaml;

pub(super) use read::drawing;
pub(super) use write::write;

use super::ReadOptions;
use super::quoting::trim;
use crate::base::{Result, Text};
use crate::source::Source;

/// The key of the front matter that holds a controller's declarations.
const KEY: &str = "fa2hdl";

/// One state diagram. Its lines are trimmed.
struct Block<'a> {
    /// Those before its keyword, since the last fence or the start of the file.
    preamble: Vec<&'a str>,
    /// Those from its keyword on.
    lines: Vec<&'a str>,
}

impl<'a> Block<'a> {
    /// The line `fa2hdl:`. It is found by sight, so that a fault in the YAML cannot hide it.
    fn key_line(&self) -> Option<&'a str> {
        self.preamble.iter().copied().find(|line| {
            let key = line.split_once(':').map_or("", |(key, _)| key);
            key.trim_matches(['{', ' ', '"', '\'']).eq_ignore_ascii_case(KEY)
        })
    }
}

fn blocks(text: &Text) -> Vec<Block<'_>> {
    let (mut blocks, mut preamble) = (Vec::<Block<'_>>::new(), Vec::new());
    let mut is_open = false;
    for line in text.lines().map(|(_, line)| trim(line)) {
        let rest =
            line.strip_prefix("stateDiagram").map(|rest| rest.trim_start_matches("-v2").trim());
        if rest.is_some_and(|rest| {
            rest.is_empty() || rest.starts_with("direction") || rest.starts_with(['%', ';'])
        }) {
            blocks.push(Block { preamble: std::mem::take(&mut preamble), lines: Vec::new() });
            is_open = true;
        }
        if ["```", "~~~", ":::", "</"].iter().any(|fence| line.starts_with(fence)) {
            is_open = false;
            preamble.clear();
        } else if let Some(block) = blocks.last_mut().filter(|_| is_open) {
            block.lines.push(line);
        } else {
            preamble.push(line);
        }
    }
    blocks
}

pub(super) fn has_diagram(text: &Text) -> bool {
    text.content.contains("stateDiagram") && !blocks(text).is_empty()
}

/// Whether some diagram has declarations.
pub(super) fn has_controller(text: &Text) -> bool {
    text.content.contains("stateDiagram")
        && blocks(text).iter().any(|block| block.key_line().is_some())
}

/// Reads the first diagram with declarations, or else the first of all.
pub(super) fn read(text: &Text, options: &ReadOptions) -> Result<Source> {
    let (controllers, drawings): (Vec<_>, Vec<_>) =
        blocks(text).into_iter().partition(|block| block.key_line().is_some());
    let (mut source, second) = match controllers.first() {
        Some(first) => (read_controller::read(text, first, options)?, controllers.get(1)),
        None => (read::read(text, &drawings, options)?, drawings.get(1)),
    };
    source.notes.extend(second.map(|second| {
        let message = "the file has more than one state diagram, and only the first was read";
        text.warning(text.span(second.lines[0]), message, "put each in a file of its own")
    }));
    Ok(source)
}
