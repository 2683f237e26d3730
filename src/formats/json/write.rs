//! Writing JSON, laid out as a person would: a state or a transition a line, in columns.

use unicode_width::UnicodeWidthStr;

use super::controller_labels::STATE_KEYS;
use super::document::{Document, about};
use super::value::{Content, Json, Member};
use crate::base::{Columns, Result};
use crate::formats::cubes::{ANY, Line, lines};
use crate::formats::listing::{Entry, Listing, chosen_codes, state_codes};
use crate::formats::names::distinct;
use crate::machine::{Kind, Machine};
use crate::source::Source;

/// Lists longer than this are broken into lines.
const LINE_WIDTH: usize = 96;

/// A longer cell does not push the rest of its column aside.
const MAX_COLUMN_WIDTH: usize = 40;

/// With more symbols, a list of transitions is shorter than a map.
const MAX_MAPPED_SYMBOLS: usize = 8;

pub(in crate::formats) fn write(source: &Source) -> Result<String> {
    let mut members = vec![member("version", "1")];
    let about = || about(source).iter().map(laid_out).collect();
    members.extend(match Listing::of(source) {
        Ok(listing) => [about(), automaton(source, &listing)].concat(),
        Err(machine) if machine.interface.kind == Kind::Table => {
            [about(), table(source, machine)?].concat()
        }
        Err(machine) => controller(Document::of(source, machine)?),
    });
    Ok(format!("{{\n  {}\n}}\n", members.join(",\n  ")))
}

fn automaton(source: &Source, listing: &Listing) -> Vec<String> {
    let mut members = vec![member("alphabet", list(listing.symbols.alphabet.names().map(string)))];
    members.extend(strings("symbol_codes", chosen_codes(&listing.symbols)));
    if let Some(outputs) = &listing.outputs {
        members.push(member("output_alphabet", list(outputs.alphabet.names().map(string))));
        members.extend(strings("output_codes", chosen_codes(outputs)));
    }
    members.extend(states(source, listing.states.iter().map(|state| state.name.as_str())));
    let starts = listing.states.iter().filter(|state| state.is_start);
    members.push(member("start", one_or_list(starts.map(|state| string(&state.name)).collect())));
    match &listing.accepting()[..] {
        [] => {}
        [only] => members.push(member("accept", list(only.iter().copied().map(string)))),
        bits => {
            let row = |states: &Vec<&str>| {
                vec![format!("[{}]", Vec::from_iter(states.iter().copied().map(string)).join(", "))]
            };
            members.push(member("accept_bits", block("[]", bits.iter().map(row).collect())));
        }
    }
    let outputs = listing
        .states
        .iter()
        .filter_map(|state| Some((state.name.as_str(), listing.output(state.output)?.to_owned())));
    members.extend(strings("state_outputs", outputs.collect()));
    let transitions = if listing.is_mealy || listing.symbols.alphabet.len() > MAX_MAPPED_SYMBOLS {
        block("[]", listing.states.iter().flat_map(|state| items(listing, state)).collect())
    } else {
        block("{}", listing.states.iter().map(|state| map_row(listing, state)).collect())
    };
    members.push(member("transitions", transitions));
    members
}

/// `"q0": { "0": ["q0", "q1"], "1": "q0" }`.
fn map_row(listing: &Listing, state: &Entry) -> Vec<String> {
    let cells = state.steps.chunk_by(|a, b| a.on == b.on).map(|steps| {
        let targets = steps.iter().map(|step| string(&listing.states[step.to].name));
        member(listing.symbol(steps[0].on, ""), one_or_list(targets.collect()))
    });
    [vec![format!("{}:", string(&state.name))], object(cells.collect())].concat()
}

/// `{ "from": "q0", "on": ["0", "1"], "to": "q1" }`, for each target.
fn items(listing: &Listing, state: &Entry) -> Vec<Vec<String>> {
    let item = |((to, output), symbols): ((usize, _), Vec<_>)| {
        let symbols = symbols.into_iter().map(|on| string(listing.symbol(on, "")));
        let mut cells = vec![
            member("from", string(&state.name)),
            member("on", one_or_list(symbols.collect())),
            member("to", string(&listing.states[to].name)),
        ];
        cells.extend(listing.output(output).map(|output| member("output", string(output))));
        object(cells)
    };
    state.bundles().into_iter().map(item).collect()
}

fn controller(document: Document) -> Vec<String> {
    let Document { mut declarations, states, start, settings, transitions } = document;
    // A controller is known by its signals.
    for key in ["inputs", "outputs"] {
        if declarations.get(key).is_none() {
            declarations.set(key, Content::Object(Vec::new()).into());
        }
    }
    let [codes, priority] = ["state_codes", "priority"]
        .map(|key| declarations.remove(key).map(|value| laid_out(&value.under(key))));
    let mut members = Vec::from_iter(declarations.members().iter().map(laid_out));
    members
        .extend(start.is_some().then(|| member("states", list(states.iter().map(|s| string(s))))));
    members.extend(codes);
    members.extend(start.iter().map(|start| member("start", string(start))));
    members.extend(priority);
    for (key, entries) in STATE_KEYS.into_iter().zip(settings).filter(|(_, own)| !own.is_empty()) {
        let row =
            |(state, own): &Member| vec![format!("{}:", string(&state.text)), own.to_string()];
        members.push(member(key, block("{}", entries.iter().map(row).collect())));
    }
    let row = |rule: &Json| {
        object(rule.members().iter().map(|(key, own)| member(&key.text, own.to_string())).collect())
    };
    let rows = transitions.iter().map(row).collect();
    members.extend(start.is_some().then(|| member("transitions", block("[]", rows))));
    members
}

/// A member whose long lists and objects are broken into lines.
fn laid_out((key, value): &Member) -> String {
    let inner = |own: &Member| laid_out(own).replace('\n', "\n  ");
    let text = match &value.content {
        Content::List(items) => list(items.iter().map(Json::to_string)),
        Content::Object(members) => map(members.iter().map(inner)),
        _ => value.to_string(),
    };
    member(&key.text, text)
}

fn table(source: &Source, machine: &Machine) -> Result<Vec<String>> {
    let names = distinct(machine.states.iter().map(|state| state.name.clone()));
    let mut members = vec![
        member("input_bits", machine.interface.input_width().to_string()),
        member("output_bits", machine.interface.output_width().to_string()),
    ];
    members.extend(states(source, names.iter().map(String::as_str)));
    members.push(member("start", string(&names[machine.start.index()])));
    let row = |line: &Line| {
        let to = line.to.map_or(ANY, |to| &names[to.index()]);
        let cells = [
            ("from", names[line.from.index()].as_str()),
            ("on", &line.input),
            ("to", to),
            ("output", &line.output),
        ];
        object(cells.map(|(key, value)| member(key, string(value))).to_vec())
    };
    members.push(member("transitions", block("[]", lines(machine)?.iter().map(row).collect())));
    Ok(members)
}

fn states<'a>(source: &Source, names: impl Iterator<Item = &'a str> + Clone) -> Vec<String> {
    let mut members = vec![member("states", list(names.clone().map(string)))];
    members.extend(strings("state_codes", state_codes(source, names)));
    members
}

pub(super) fn string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

pub(super) fn member(key: &str, value: impl AsRef<str>) -> String {
    format!("{}: {}", string(key), value.as_ref())
}

/// A member that maps names to strings, unless there are none.
fn strings(key: &str, pairs: Vec<(&str, String)>) -> Option<String> {
    let members = pairs.iter().map(|(name, value)| member(name, string(value)));
    (!pairs.is_empty()).then(|| member(key, map(members)))
}

pub(super) fn one_or_list(mut items: Vec<String>) -> String {
    if items.len() == 1 { items.remove(0) } else { format!("[{}]", items.join(", ")) }
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    filled("[", items, "]")
}

fn map(members: impl IntoIterator<Item = String>) -> String {
    filled("{ ", members, " }")
}

/// The items on one line if they fit, or else on as few as will hold them.
fn filled(open: &str, items: impl IntoIterator<Item = String>, close: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        match lines.last_mut() {
            Some(line) if line.width() + item.width() + 6 < LINE_WIDTH => {
                *line += &format!(", {item}")
            }
            _ => lines.push(item),
        }
    }
    match &lines[..] {
        [] => format!("{}{}", open.trim(), close.trim()),
        [line] if !line.contains('\n') => format!("{open}{line}{close}"),
        _ => format!("{}\n    {}\n  {}", open.trim(), lines.join(",\n    "), close.trim()),
    }
}

/// The cells of an object on one line.
fn object(mut members: Vec<String>) -> Vec<String> {
    let Some((last, others)) = members.split_last_mut() else { return vec!["{}".to_owned()] };
    last.push_str(" }");
    others.iter_mut().for_each(|member| member.push(','));
    members[0].insert_str(0, "{ ");
    members
}

/// The rows between a pair of brackets, a row a line, with their cells lined up.
fn block(brackets: &str, rows: Vec<Vec<String>>) -> String {
    if rows.is_empty() {
        return brackets.to_owned();
    }
    let columns = Columns::of_code(&rows, MAX_COLUMN_WIDTH);
    let lines: Vec<String> = rows.iter().map(|row| columns.line(row)).collect();
    format!("{}\n    {}\n  {}", &brackets[..1], lines.join(",\n    "), &brackets[1..])
}
