//! KISS2, the state tables of the MCNC benchmarks, SIS and Yosys's `fsm_export`.

mod write;

pub(super) use write::write;

use rustc_hash::FxHashMap;

use super::cubes::{ANY, CubeTable, Row};
use super::names::Code;
use crate::base::prose::{choices, count, quote};
use crate::base::{Name, Result, Text};
use crate::formats::ReadOptions;
use crate::logic::parse_binary;
use crate::source::{Body, Source};

/// The lines that give one value each.
const SETTINGS: [&str; 5] = [".i", ".o", ".p", ".s", ".r"];

/// The lines that name signals, or that wrap a table inside a BLIF file.
const DECORATIONS: [&str; 10] = [
    ".ilb",
    ".ob",
    ".inputs",
    ".outputs",
    ".model",
    ".type",
    ".kiss",
    ".start_kiss",
    ".end_kiss",
    ".latch_order",
];

/// Whether some line gives the number of inputs or outputs.
pub(super) fn is_kiss2(text: &Text) -> bool {
    text.lines().any(|(_, line)| {
        let mut words = line.split_whitespace();
        matches!(words.next(), Some(".i" | ".o"))
            && words.next().is_some_and(|n| n.parse::<u32>().is_ok())
    })
}

pub(super) fn read(text: &Text, options: &ReadOptions) -> Result<Source> {
    let mut table = CubeTable::default();
    let mut settings: FxHashMap<&str, Name<'_>> = FxHashMap::default();
    let (mut is_ended, has_header) = (false, is_kiss2(text));
    // In a BLIF file, the logic that implements the table stands around it.
    let is_wrapped = text.lines().any(|(_, line)| line.trim() == ".start_kiss");
    let (mut is_outside, mut has_table) = (is_wrapped, false);
    for (_, line) in text.lines() {
        let line = line.split('#').next().unwrap_or(line).trim();
        let fault = |message: &str| text.error(text.span(line), message);
        let words: Vec<&str> = line.split_whitespace().collect();
        let Some(first) = words.first().map(|word| word.to_lowercase()) else { continue };
        if first == ".start_kiss" && std::mem::replace(&mut has_table, true) {
            return Err(fault("the file has a second table").help("keep one machine in a file"));
        }
        is_outside = is_outside && first != ".start_kiss" || is_wrapped && first == ".end_kiss";
        if is_outside && first != ".code" && !SETTINGS.contains(&first.as_str()) {
            continue;
        }
        if first == ".e" || first == ".end" {
            is_ended = true;
        } else if let Some(key) = SETTINGS.iter().find(|key| **key == first) {
            let [_, value] = words[..] else {
                return Err(fault(&format!("`{key}` takes one value"))
                    .help("write it as in `.i 2` or `.r idle`"));
            };
            if settings.insert(key, text.name(value)).is_some_and(|other| other.text != value) {
                return Err(
                    fault(&format!("`{key}` is given twice")).help("keep one machine in a file")
                );
            }
        } else if first == ".code" {
            let code =
                words.get(2).filter(|_| words.len() == 3).and_then(|bits| parse_binary(bits));
            let wrong = || {
                fault("`.code` takes a state and its bits").help("write it as in `.code idle 01`")
            };
            let value = code.ok_or_else(wrong)?;
            table.state_codes.push(Code {
                name: text.name(words[1]),
                value,
                width: words[2].len() as u32,
            });
        } else if first.starts_with('.') {
            if !DECORATIONS.contains(&first.as_str()) {
                let known = [&SETTINGS[..], &[".code", ".e"]].concat();
                return Err(fault(&format!("{} is not a line of KISS2", quote(words[0])))
                    .help(choices(&first, "lines", &known)));
            }
        } else if is_ended {
            return Err(fault("this row comes after the end of the table")
                .help("remove the row, or the `.e` above it"));
        } else if !(has_header && settings.is_empty() && is_title(&first)) {
            let has_inputs = settings.get(".i").is_none_or(|bits| bits.text != "0");
            table.rows.push(row(text, line, &words, has_inputs)?);
        }
    }
    table.inputs = settings.remove(".i");
    table.outputs = settings.remove(".o");
    table.start = settings.remove(".r");
    let mut source = table.finish(text, options)?;
    let states = match &source.body {
        Body::Machine(machine) => machine.states.len(),
        Body::Acceptor(acceptor) => acceptor.nfa.len(),
    };
    for (key, found, noun) in [(".p", table.rows.len(), "row"), (".s", states, "state")] {
        if let Some(stated) = settings.get(key).filter(|stated| stated.text.parse() != Ok(found)) {
            let message = format!(
                "`{key}` says {}, and the table has {}",
                quote(&stated.text),
                count(found, noun)
            );
            let warning = text.error(stated.span.clone(), message);
            source.notes.push(
                warning
                    .help("look for a lost row or a misspelt state, or correct the number")
                    .into_warning(),
            );
        }
    }
    Ok(source)
}

fn row<'a>(text: &'a Text, line: &'a str, words: &[&'a str], has_inputs: bool) -> Result<Row<'a>> {
    let (input, from, to, output) = match *words {
        [input, from, to, output] if has_inputs => (input, from, to, output),
        [from, to, output] if !has_inputs => (&line[..0], from, to, output),
        _ => {
            let message = format!("this row has {}", count(words.len(), "field"));
            return Err(text.error(text.span(line), message).help(
                "a row is inputs, present state, next state and outputs, as in `1-0 idle run 01`",
            ));
        }
    };
    let state = |word| Name::new(if is_any(word) { ANY } else { word }, text.span(word));
    Ok(Row { input: text.name(input), from: state(from), to: state(to), output: text.name(output) })
}

/// Whether a line above the header that begins with this word is no row.
fn is_title(first: &str) -> bool {
    !first.chars().all(|c| "01-".contains(c))
}

fn is_any(state: &str) -> bool {
    [ANY, "-", "ANY"].contains(&state)
}
