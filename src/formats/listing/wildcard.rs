//! A controller whose file says something for every state, with that said once.

use rustc_hash::FxHashMap;

use super::guarded::{Guarded, Rule, Setting, Value};
use crate::base::Result;
use crate::formats::controller::WILDCARD;
use crate::formats::json::{Content, Document, Json, Member};
use crate::logic::{Bits, parse_binary};
use crate::machine::Machine;
use crate::source::Source;

/// What `show` makes of the controller, with `*` as a state of its own if the file has it.
pub(in crate::formats) fn with_wildcard<T>(
    source: &Source,
    machine: &Machine,
    show: impl FnOnce(Guarded<'_>) -> T,
) -> Result<T> {
    let guarded = Guarded::of(machine)?;
    let document = source.is_as_written().then(|| Document::of(source, machine)).transpose()?;
    let document = document.map(Document::with_single_sources).filter(Document::has_wildcard);
    Ok(match &document {
        Some(document) => show(as_written(document, machine, guarded)),
        None => show(guarded),
    })
}

fn as_written<'d>(document: &'d Document, machine: &Machine, own: Guarded<'_>) -> Guarded<'d> {
    let names = [own.names, vec![WILDCARD.to_owned()]].concat();
    let indices = FxHashMap::from_iter(names.iter().map(String::as_str).zip(0..));
    let index = |state: &str| indices.get(state).copied().unwrap_or(names.len() - 1);
    let [state_outputs, state_sets] = [(0, true), (1, false)].map(|(key, are_outputs)| {
        let mut by_state = Vec::from_iter(names.iter().map(|_| Vec::new()));
        for (state, entry) in &document.settings[key] {
            by_state[index(&state.text)] = settings(machine, entry.members(), are_outputs);
        }
        by_state
    });
    let mut durations = machine.interface.datapath.written_durations.iter().copied();
    let mut rules = Vec::from_iter(document.transitions.iter().map(|rule| {
        let text = |key| rule.get(key).map(Json::text);
        Rule {
            from: index(text("from").unwrap_or_default()),
            rank: 0,
            when: text("when").map(|when| when.trim().to_owned()),
            after: text("after").and_then(|_| durations.next()),
            to: index(text("to").unwrap_or_default()),
            outputs: settings(machine, rule.members_of("output"), true),
            sets: settings(machine, rule.members_of("set"), false),
            restart: text("restart") == Some("true"),
        }
    }));
    // `else` goes last, wherever it is written.
    let is_else = |rule: &Rule<'_>| rule.when.as_deref() == Some("else");
    rules.sort_by_key(|rule| (is_else(rule), is_else(rule) && rule.after.is_none()));
    rules.iter_mut().zip(0..).for_each(|(rule, rank)| rule.rank = rank);
    Guarded { state_outputs, state_sets, rules, priority: own.priority, names }
}

/// An output's number is given as its bits, as the machine would give it.
fn settings<'d>(machine: &Machine, members: &'d [Member], are_outputs: bool) -> Vec<Setting<'d>> {
    let setting = |(name, value): &'d Member| {
        let number = match &value.content {
            Content::String(text) => parse_binary(text),
            _ => value.text().parse().ok().or(value.text().parse::<bool>().ok().map(Bits::from)),
        };
        let mut outputs = machine.interface.outputs.iter().filter(|_| are_outputs);
        let value = match (number, outputs.find(|output| output.name == name.text)) {
            (Some(number), Some(output)) => Value::Bits(number, output.width),
            (Some(number), None) => Value::Number(number),
            (None, _) => Value::Text(value.text()),
        };
        Setting { name: &name.text, value }
    };
    members.iter().map(setting).collect()
}
