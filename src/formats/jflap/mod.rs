//! The files of JFLAP 4 to 8.

mod automaton;
mod language;
mod layout;
mod write;

pub(super) use write::write;

use super::{detect, without_start, xml};
use crate::base::prose::quote;
use crate::base::{Result, Text};
use crate::formats::ReadOptions;
use crate::source::Source;
use automaton::Kind;

pub(super) fn is_xml(text: &Text) -> bool {
    ["<?xml", "<structure", "<!DOCTYPE"]
        .iter()
        .any(|opening| text.content.trim_start().starts_with(opening))
        || text.content.trim_start().starts_with("<!--") && text.content.contains("<structure")
}

pub(super) fn read(text: &Text, options: &ReadOptions) -> Result<Source> {
    let xml = xml::parse(text)?;
    let mut root = xml.root();
    if root.tag() != "structure" {
        let error = root
            .error(format!("this is XML, but not JFLAP's: it begins with {}", quote(root.tag())));
        return Err(
            detect::foreign(text).unwrap_or(error.help("a JFLAP file begins with `<structure>`"))
        );
    }
    // JFLAP 8 wraps a machine in its drawing, and that in its window.
    while matches!(root.attribute("type"), Some("editor_panel" | "transition_graph")) {
        root = root.require("structure")?;
    }
    let kind = match root.attribute("type") {
        Some(kind) => crate::base::Name::new(kind, root.span()),
        None => root.require("type")?.text(),
    };
    let what = match kind.text.trim().to_lowercase().as_str() {
        "fa" | "fsa" => return automaton::read(text, root, Kind::Acceptor, options),
        "moore" | "moore_machine" => return automaton::read(text, root, Kind::Moore, options),
        "mealy" | "mealy_machine" => return automaton::read(text, root, Kind::Mealy, options),
        "re" | "regex" => return without_start(text, options, language::regex(text, root)),
        "grammar" => return without_start(text, options, language::grammar(text, root)),
        "pda" => "a pushdown automaton".to_owned(),
        other if other.contains("turing") || other.ends_with("tm") => "a Turing machine".to_owned(),
        "lsystem" => "an L-system".to_owned(),
        other if other.contains("pumping") => "a pumping lemma exercise".to_owned(),
        _ => format!("a JFLAP file of the type {}", quote(&kind.text)),
    };
    Err(text
        .error(kind.span, format!("this is {what}, and not a finite automaton"))
        .help("hardware has finite memory: give a finite automaton, a Moore or Mealy machine, a regular expression or a regular grammar"))
}
