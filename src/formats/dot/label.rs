//! The lines of text that Graphviz shows for a label.

use super::tokens::{Kind, Token};
use crate::formats::quoting::trim;

const ENTITIES: [(&str, char); 10] = [
    ("amp", '&'),
    ("lt", '<'),
    ("gt", '>'),
    ("quot", '"'),
    ("apos", '\''),
    ("nbsp", ' '),
    ("epsilon", 'ε'),
    ("lambda", 'λ'),
    ("empty", '∅'),
    ("rarr", '→'),
];

/// The lines that are not blank. `node` is what `\N` stands for.
pub(super) fn lines(label: &Token<'_>, node: &str) -> Vec<String> {
    let text = if label.kind == Kind::Html {
        without_tags(&label.text)
    } else {
        unescaped(&label.text, node)
    };
    text.lines()
        .map(|line| trim(&without_entities(line)).to_owned())
        .filter(|line| !line.is_empty())
        .collect()
}

fn unescaped(label: &str, mut node: &str) -> String {
    let (mut text, mut chars) = (String::new(), label.chars());
    while let Some(c) = chars.next() {
        let rest = chars.as_str();
        if c != '\\'
            || ["epsilon", "varepsilon", "lambda"].iter().any(|word| rest.starts_with(word))
        {
            text.push(c);
            continue;
        }
        match chars.next() {
            Some('n' | 'l' | 'r') => text.push('\n'),
            Some('N') => text.push_str(std::mem::take(&mut node)),
            other => text.push(other.unwrap_or(c)),
        }
    }
    text
}

/// Breaks and the ends of cells end a line.
fn without_tags(html: &str) -> String {
    let mut pieces = html.split('<');
    let mut text = pieces.next().unwrap_or("").replace('\n', " ");
    for piece in pieces {
        let (tag, rest) = piece.split_once('>').unwrap_or(("", piece));
        let tag = tag.trim().to_lowercase();
        if tag.starts_with("br") || tag == "/td" {
            text.push('\n');
        }
        text += &rest.replace('\n', " ");
    }
    text
}

pub(in crate::formats) fn without_entities(line: &str) -> String {
    let character = |name: &str| match name.strip_prefix('#') {
        Some(number) => match number.strip_prefix(['x', 'X']) {
            Some(digits) => char::from_u32(u32::from_str_radix(digits, 16).ok()?),
            None => char::from_u32(number.parse().ok()?),
        },
        None => ENTITIES.iter().find(|entity| entity.0 == name).map(|entity| entity.1),
    };
    let mut pieces = line.split('&');
    let mut text = pieces.next().unwrap_or("").to_owned();
    for piece in pieces {
        let entity = piece.split_once(';').and_then(|(name, rest)| Some((character(name)?, rest)));
        let (c, rest) = entity.unwrap_or(('&', piece));
        text.push(c);
        text += rest;
    }
    text
}

/// `lines` as a label in quotes, which Graphviz shows as they are.
pub(super) fn quoted(lines: &[String]) -> String {
    let escape = |line: &String| {
        let line = line.replace('\\', "\\\\").replace('"', "\\\"");
        if line.contains(';') { line.replace('&', "&amp;") } else { line }
    };
    format!("\"{}\"", lines.iter().map(escape).collect::<Vec<_>>().join("\\n"))
}
