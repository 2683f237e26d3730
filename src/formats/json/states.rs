//! The states of an automaton in JSON: names, or objects with flags and perhaps their transitions.

use super::transitions::Reader;
use super::tree::{Form, Node, Object};
use crate::base::{Name, Result};
use crate::formats::synonyms::{meaning, means, plain};

const FORM: Form = Form {
    noun: "a state",
    keys: &["id", "start", "accept", "output", "role", "transitions"],
    needed: &["id"],
    example: r#"{ "id": "q0", "start": true, "accept": false }"#,
    is_drawn: true,
};

/// Roles that make a state neither the start nor accepting.
const ORDINARY: [&str; 9] =
    ["", "n", "normal", "regular", "state", "reject", "rejecting", "intermediate", "trap"];

/// Reads `states`, and says whether they came with their transitions. Those may stand among a
/// state's own keys if `has_no_transitions` says that the file has them nowhere else.
pub(super) fn read<'a>(
    reader: &mut Reader<'a>,
    states: Node<'a>,
    has_no_transitions: bool,
) -> Result<bool> {
    if states.is_object() {
        return read_map(reader, states.object()?.entries, has_no_transitions);
    }
    let (mut names, mut has_rows) = (Vec::new(), false);
    for item in states.items() {
        if !item.is_object() {
            names.push(reader.state(item)?);
            continue;
        }
        let mut object = item.object()?;
        // An `id` comes before a `name`, and that before a `label`.
        let find = |word: &str| object.entries.iter().position(|(key, _)| plain(&key.text) == word);
        let (name, body) = match (
            ["id", "name", "state", "key", "label"].into_iter().find_map(find),
            &object.entries[..],
        ) {
            (Some(index), _) => (object.entries.remove(index).1.name()?, None),
            (None, [(name, body)]) if body.is_list() || body.is_object() => {
                (name.clone(), Some(*body))
            }
            (None, _) => {
                return Err(item
                    .error("this state has no `id` or `name`")
                    .help(format!("write it as in {}", FORM.example)));
            }
        };
        has_rows |= match body {
            Some(body) => describe(reader, &name, body, has_no_transitions)?,
            None => describe_in_keys(reader, &name, object, has_no_transitions)?,
        };
        names.push(name);
    }
    Ok(declare(reader, names, has_rows))
}

pub(super) fn read_map<'a>(
    reader: &mut Reader<'a>,
    states: Vec<(Name<'a>, Node<'a>)>,
    has_no_transitions: bool,
) -> Result<bool> {
    let mut has_rows = false;
    for (name, body) in &states {
        has_rows |= describe(reader, name, *body, has_no_transitions)?;
    }
    Ok(!states.is_empty()
        && declare(reader, states.into_iter().map(|(name, _)| name).collect(), has_rows))
}

/// Where states are listed for their transitions' sake, one that has none may be left out.
fn declare<'a>(reader: &mut Reader<'a>, names: Vec<Name<'a>>, has_rows: bool) -> bool {
    match has_rows {
        true => reader.draft.mentioned = names,
        false => reader.draft.states = Some(names),
    }
    has_rows
}

/// `body` is an object, roles such as `["I", "F"]`, or a list of transitions.
fn describe<'a>(
    reader: &mut Reader<'a>,
    name: &Name<'a>,
    body: Node<'a>,
    is_inline: bool,
) -> Result<bool> {
    if body.is_object() {
        describe_in_keys(reader, name, body.object()?, is_inline)
    } else if body.items().any(|item| item.is_object() || item.is_list()) {
        reader.row(name, body).map(|()| true)
    } else {
        add_roles(reader, name, body).map(|()| false)
    }
}

fn describe_in_keys<'a>(
    reader: &mut Reader<'a>,
    name: &Name<'a>,
    mut state: Object<'a>,
    is_inline: bool,
) -> Result<bool> {
    // XState has a state's transitions under `on`.
    for (key, _) in
        state.entries.iter_mut().filter(|(key, value)| key.text == "on" && value.is_object())
    {
        key.text = "transitions".into();
    }
    let mut has_rows = false;
    if is_inline && !state.has("transitions") {
        let is_symbol = |(key, value): &mut (Name<'_>, Node<'_>)| {
            !value.is_boolean() && !["output", "type"].contains(&plain(&key.text).as_str())
        };
        for (on, targets) in state.entries.extract_if(.., is_symbol) {
            reader.targets(name, &on, targets)?;
            has_rows = true;
        }
    }
    state.entries.retain(|(key, _)| !means(&key.text, "id"));
    let state = state.conform(&Form { needed: &[], ..FORM })?;
    let flag = |key| state.read(key, Node::boolean);
    reader.draft.starts.extend(flag("start")?.filter(|&is| is).map(|_| name.clone()));
    if let Some(accepts) = flag("accept")? {
        reader.draft.accept.get_or_insert_default().extend(accepts.then(|| name.clone()));
    }
    reader
        .draft
        .state_outputs
        .extend(state.read("output", Node::name)?.map(|output| (name.clone(), output)));
    state.get("role").map(|roles| add_roles(reader, name, roles)).transpose()?;
    Ok(state.get("transitions").map(|row| reader.row(name, row)).transpose()?.is_some() || has_rows)
}

fn add_roles<'a>(reader: &mut Reader<'a>, name: &Name<'a>, roles: Node<'a>) -> Result<()> {
    for role in roles.items() {
        for word in role.name()?.text.split([' ', ',', '-', '_', '/']).map(plain) {
            match meaning(&word, &["start", "accept"]).unwrap_or(&word) {
                "start" | "i" | "s" => reader.draft.starts.push(name.clone()),
                "accept" => reader.draft.accept.get_or_insert_default().push(name.clone()),
                word if ORDINARY.contains(&word) => {}
                _ => return Err(role.expected("`start`, `accept` or `normal`", FORM.example)),
            }
        }
    }
    Ok(())
}
