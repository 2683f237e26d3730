//! Finding the automaton inside what other people's files wrap around it.

use super::tree::{Node, Object, is_remark, not_finite};
use crate::base::Result;
use crate::base::prose::quote;
use crate::formats::synonyms::{meaning, means, plain};

/// What the `type` of a finite automaton has in it.
const FINITE: [&str; 15] = [
    "dfa",
    "nfa",
    "fsm",
    "fsa",
    "afd",
    "afn",
    "mealy",
    "moore",
    "finite",
    "determin",
    "controller",
    "acceptor",
    "transducer",
    "statemachine",
    "twoway",
];

/// What automatonsimulator.com exports beside the automaton: its drawing.
const DRAWING: [&str; 3] = ["type", "states", "transitions"];

/// The object that is the automaton.
pub(super) fn unwrap(mut node: Node<'_>) -> Result<Object<'_>> {
    // The `name` or `type` of a wrapper is that of the automaton, unless that has its own.
    let mut inherited = Vec::new();
    loop {
        if node.is_list() && node.items().next().is_some() && node.items().all(Node::is_object) {
            let mut items = node.items();
            let first = items.next();
            if let Some(second) = items.next() {
                if !first.is_some_and(is_automaton) {
                    return Err(node.expected("an automaton", super::automaton::FORM.example));
                }
                let error =
                    second.error(format!("the file holds {} automata", node.items().count()));
                return Err(error.help("keep one of them"));
            }
            node = first.unwrap_or(node);
        }
        if !node.is_object() {
            return Err(node.expected("an object", super::automaton::FORM.example));
        }
        let mut object = node.object()?;
        let kind =
            object.entries.iter().find(|(key, _)| means(&key.text, "type")).map(|&(_, kind)| kind);
        kind.map(check_type).transpose()?;
        let is_about = |key: &str| {
            is_remark(key)
                || meaning(key, &["name", "description", "type", "version", "$schema"]).is_some()
        };
        let is_named = |key: &str| {
            kind.and_then(Node::string).is_some_and(|kind| kind.eq_ignore_ascii_case(key))
        };
        let is_export =
            object.entries.iter().any(|(key, node)| is_named(&key.text) && node.is_object());
        let mut rest = object.entries.iter().filter(|(key, _)| {
            !(is_about(&key.text) || is_export && DRAWING.contains(&key.text.as_ref()))
        });
        match (rest.next(), rest.next()) {
            (Some((key, inner)), None)
                if meaning(&key.text, &["states", "transitions"]).is_none()
                    && inner.items().next().is_some_and(is_automaton) =>
            {
                node = *inner;
                inherited.extend(object.entries.into_iter().filter(|(key, _)| is_about(&key.text)));
            }
            _ => {
                if let Some(index) = object
                    .entries
                    .iter()
                    .position(|(key, node)| plain(&key.text) == "details" && node.is_object())
                {
                    let details = object.entries.remove(index).1.object()?;
                    object.entries.extend(details.entries);
                }
                for (key, value) in inherited {
                    if meaning(&key.text, &["name", "description", "type", "version"])
                        .is_some_and(|ours| !object.has(ours))
                    {
                        object.entries.push((key, value));
                    }
                }
                return Ok(object);
            }
        }
    }
}

/// Whether this is an automaton, or may hold one, and is not a state with `"start": true`.
fn is_automaton(node: Node<'_>) -> bool {
    let is_flag = |(key, value): &(crate::base::Name<'_>, Node<'_>)| {
        value.is_boolean() && meaning(&key.text, &["start", "accept"]).is_some()
    };
    node.is_object()
        && node.object().map_or(true, |object| {
            !object.entries.iter().any(is_flag)
                && (object.has("transitions")
                    || object.has("alphabet") && object.has("states")
                    || object.entries.len() == 1)
        })
}

fn check_type(node: Node<'_>) -> Result<()> {
    let Some(name) = node.string() else { return Ok(()) };
    let kind = plain(name);
    if kind.contains("pda") || kind.contains("pushdown") {
        Err(not_finite(node.text, node.span(), "stack"))
    } else if kind.contains("turing") || kind.ends_with("tm") {
        Err(not_finite(node.text, node.span(), "tape"))
    } else if ["fa", "automaton", "automata"].contains(&kind.as_str())
        || FINITE.iter().any(|word| kind.contains(word))
    {
        Ok(())
    } else {
        let error = node.error(format!("the type {} is not known", quote(name)));
        Err(error.help("the types are `dfa`, `nfa`, `moore` and `mealy`; the key may be left out"))
    }
}
