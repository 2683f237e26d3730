//! The modules or entities in a design's files, and which of them are testbenches and tops.

use std::collections::BTreeSet;

use super::testers;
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
    has_outputs: bool,
    /// Whether it drives a signal by the passing of time, as a stimulus does.
    makes_time: bool,
    /// Whether it prints or asserts, as a monitor does.
    pub reports: bool,
    /// Whether it has a concurrent assertion.
    pub has_properties: bool,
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
            has_outputs: has("output") || has("inout"),
            makes_time: testers::is_verilog_stimulus(&tokens, at..end),
            reports: testers::REPORTING_WORDS.into_iter().any(has),
            has_properties: has("property"),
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
                units.push(Unit {
                    name,
                    file,
                    span,
                    header: Vec::new(),
                    parts: Vec::new(),
                    has_outputs: false,
                    makes_time: false,
                    reports: false,
                    has_properties: false,
                });
            }
            (["package", ..], _) => is_entity = false,
            (["port", "(", ..], Some(unit)) if is_entity => {
                let inside = index + 2..tokens.closing(index + 1).unwrap_or(index);
                unit.header = inside.map(|index| tokens.text(index).to_owned()).collect();
                let is_outward =
                    |word: &String| ["out", "inout", "buffer"].contains(&word.as_str());
                unit.has_outputs = unit.header.iter().any(is_outward);
            }
            (
                [name, "port" | "generic", "map", _]
                | ["entity", _, ".", name]
                | ["entity", name, "(", _],
                Some(unit),
            ) => unit.parts.push(name.to_owned()),
            (_, Some(unit)) => {
                unit.makes_time |= testers::is_vhdl_stimulus(&tokens, index);
                unit.reports |= ["assert", "report"].contains(&words[0]);
            }
            _ => {}
        }
    }
    units
}

fn has_ports(units: &[Unit], name: &str) -> bool {
    units.iter().any(|unit| unit.name == name && !unit.header.is_empty())
}

/// Whether the unit `name` is a stimulus or a monitor. One with outputs and with parts of its own
/// may as well be a design with a flaw, and none of those parts must be judged in its place.
fn is_tester(units: &[Unit], name: &str) -> bool {
    let pieces = || units.iter().filter(|unit| unit.name == name);
    let has_outputs = pieces().any(|unit| unit.has_outputs);
    let is_unit = |part: &String| part != name && has_ports(units, part);
    let has_parts = pieces().flat_map(|unit| &unit.parts).any(is_unit);
    match has_outputs {
        true => !has_parts && pieces().any(|unit| unit.makes_time),
        false => pieces().any(|unit| unit.makes_time || unit.reports),
    }
}

/// The names of the units that may be hardware: those with inputs, but for the testers among them.
/// If all of them look like testers, one must be the design, and so all count.
fn designs(units: &[Unit]) -> BTreeSet<&str> {
    let with_ports = units.iter().filter(|unit| !unit.header.is_empty());
    let (testers, designs): (BTreeSet<_>, BTreeSet<_>) =
        with_ports.map(|unit| unit.name.as_str()).partition(|name| is_tester(units, name));
    let is_used = |name: &&str| is_part(units, &designs, name);
    match designs.is_empty() {
        true => testers,
        false => designs.iter().copied().chain(testers.into_iter().filter(is_used)).collect(),
    }
}

/// Whether another of the `designs` has `name` as a part.
fn is_part(units: &[Unit], designs: &BTreeSet<&str>, name: &str) -> bool {
    let uses = |unit: &&Unit| unit.name != name && unit.parts.iter().any(|part| part == name);
    units.iter().filter(uses).any(|unit| designs.contains(unit.name.as_str()))
}

/// The units that are no design, and no part of one.
pub(super) fn testbenches(units: &[Unit]) -> impl Iterator<Item = &Unit> {
    let designs = designs(units);
    units.iter().filter(move |unit| {
        !designs.contains(unit.name.as_str()) && !is_part(units, &designs, &unit.name)
    })
}

/// The designs that only testbenches use.
pub(super) fn tops(units: &[Unit]) -> Vec<&Unit> {
    let designs = designs(units);
    let is_top = |unit: &&Unit| {
        !unit.header.is_empty()
            && designs.contains(unit.name.as_str())
            && !is_part(units, &designs, &unit.name)
    };
    let mut tops = Vec::from_iter(units.iter().filter(is_top));
    tops.sort_by_key(|unit| &unit.name);
    tops.dedup_by_key(|unit| &unit.name);
    tops
}
