//! The modules or entities in a design's files, and which of them are testbenches and tops.

use super::tokens::Tokens;
use crate::base::Span;

/// A module, an entity, or an architecture under its entity's name.
pub(super) struct Unit {
    pub name: String,
    /// The index of its file, and its bytes there.
    pub file: usize,
    pub span: Span,
    /// The words in its list of ports. None for an architecture and for a testbench.
    pub header: Vec<String>,
    /// The words in it that may name a part.
    parts: Vec<String>,
}

pub(super) fn of_verilog(file: usize, text: &str) -> Vec<Unit> {
    let tokens = Tokens::of_verilog(text);
    let (mut units, mut first) = (Vec::new(), 0);
    while first < tokens.all.len() {
        let closer = match tokens.text(first) {
            "module" | "macromodule" => tokens.find(first, "endmodule"),
            "program" => tokens.find(first, "endprogram"),
            _ => None,
        };
        let Some(end) = closer else {
            first += 1;
            continue;
        };
        let last =
            if tokens.text(end + 1) == ":" && tokens.is_word(end + 2) { end + 2 } else { end };
        let name =
            first + 1 + usize::from(["automatic", "static"].contains(&tokens.text(first + 1)));
        let mut at = name + 1;
        while tokens.text(at) == "import" {
            at = tokens.find(at, ";").map_or(end, |semicolon| semicolon + 1);
        }
        if tokens.text(at) == "#" {
            at = tokens.closing(at + 1).map_or(end, |close| close + 1);
        }
        let has = |word| (first..end).any(|index| tokens.text(index) == word);
        let only_drives = has("output") && !has("input");
        let header = (at..tokens.find(at, ";").unwrap_or(end))
            .map(|index| tokens.text(index))
            .filter(|text| !only_drives && !["(", ")"].contains(text));
        let is_part = |&index: &usize| {
            tokens.text(index + 1) == "#"
                || tokens.is_word(index + 1) && ["(", "["].contains(&tokens.text(index + 2))
        };
        units.push(Unit {
            name: tokens.text(name).to_owned(),
            file,
            span: tokens.span(first, last),
            header: header.map(str::to_owned).collect(),
            parts: (at..end).filter(is_part).map(|index| tokens.text(index).to_owned()).collect(),
        });
        first = last + 1;
    }
    units
}

/// Each unit is taken to reach to the next, which is enough to tell whose parts are whose.
pub(super) fn of_vhdl(file: usize, text: &str) -> Vec<Unit> {
    let text = text.to_ascii_lowercase();
    let tokens = Tokens::of_vhdl(&text);
    let (mut units, mut is_entity) = (Vec::<Unit>::new(), false);
    for index in 0..tokens.all.len() {
        let words = [0, 1, 2, 3].map(|ahead| tokens.text(index + ahead));
        match (words, units.last_mut()) {
            (["entity", name, "is", _] | ["architecture", _, "of", name], _) => {
                is_entity = words[0] == "entity";
                let (name, span) = (name.to_owned(), tokens.all[index].span());
                units.push(Unit { name, file, span, header: Vec::new(), parts: Vec::new() });
            }
            (["package", ..], _) => is_entity = false,
            (["port", "(", ..], Some(unit)) if is_entity => {
                let inside = index + 2..tokens.closing(index + 1).unwrap_or(index);
                unit.header = inside.map(|index| tokens.text(index).to_owned()).collect();
            }
            (
                [name, "port" | "generic", "map", _]
                | ["entity", _, ".", name]
                | ["entity", name, "(", _],
                Some(unit),
            ) => unit.parts.push(name.to_owned()),
            _ => {}
        }
    }
    units
}

fn has_ports(units: &[Unit], name: &str) -> bool {
    units.iter().any(|unit| unit.name == name && !unit.header.is_empty())
}

/// Whether another unit with ports has `name` as a part.
fn is_part(units: &[Unit], name: &str) -> bool {
    let uses = |unit: &&Unit| unit.name != name && unit.parts.iter().any(|part| part == name);
    units.iter().filter(uses).any(|unit| has_ports(units, &unit.name))
}

/// The units that take no input, and are no part of one that does.
pub(super) fn testbenches(units: &[Unit]) -> impl Iterator<Item = &Unit> {
    units.iter().filter(|unit| !has_ports(units, &unit.name) && !is_part(units, &unit.name))
}

/// The units with ports that only testbenches use.
pub(super) fn tops(units: &[Unit]) -> Vec<&Unit> {
    let mut tops: Vec<&Unit> = units
        .iter()
        .filter(|unit| !unit.header.is_empty() && !is_part(units, &unit.name))
        .collect();
    tops.sort_by_key(|unit| &unit.name);
    tops.dedup_by_key(|unit| &unit.name);
    tops
}
