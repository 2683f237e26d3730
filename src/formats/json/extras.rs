//! Unknown keys of an automaton that can hide no part of it, such as `"num_states": 2`.

use rustc_hash::FxHashSet;

use super::tree::{Form, Node, Object, is_remark};
use crate::base::prose::{list, nearest};
use crate::base::{Note, Text};
use crate::formats::synonyms::{meaning, plain};

/// Takes them out of `root`, with a warning. A key stays if it may be a misspelt one of `form`, or
/// if its value has the name of a state or a symbol in it.
pub(super) fn pass_over(text: &Text, root: &mut Object<'_>, form: &Form) -> Option<Note> {
    let is_unknown = |key: &str| {
        meaning(key, form.keys).is_none()
            && !is_remark(key)
            && meaning(key, &["stack", "tape"]).is_none()
            && nearest(key, form.keys).is_none()
    };
    if !root.entries.iter().any(|(key, _)| is_unknown(&key.text)) || !root.has("transitions") {
        return None;
    }
    let mut names = FxHashSet::default();
    for (key, value) in &root.entries {
        if meaning(&key.text, &["states", "alphabet", "start", "accept", "transitions"]).is_some() {
            add_words(*value, &mut names);
        }
    }
    let is_harmless = |key: &str, value: Node<'_>| {
        let is_count = ["num", "count", "size", "total", "nstates"]
            .iter()
            .any(|word| plain(key).contains(word));
        let mut own = FxHashSet::default();
        add_words(value, &mut own);
        own.is_disjoint(&names) || is_count && value.string().is_none() && value.name().is_ok()
    };
    let extras = root
        .entries
        .extract_if(.., |(key, value)| is_unknown(&key.text) && is_harmless(&key.text, *value));
    let keys = Vec::from_iter(extras.map(|(key, _)| key));
    let (noun, verb) = if keys.len() == 1 { ("key", "was") } else { ("keys", "were") };
    let message =
        format!("the unknown {noun} {} {verb} ignored", list(keys.iter().map(|key| &key.text)));
    let help = format!("the keys of {} are {}", form.noun, list(form.keys));
    Some(text.warning(keys.first()?.span.clone(), message, &help))
}

/// Adds the words of every key, string and number in `node`.
fn add_words(node: Node<'_>, words: &mut FxHashSet<String>) {
    let mut stack = vec![node];
    while let Some(node) = stack.pop() {
        let mut add = |name: &str| {
            let parts = name.split(|c: char| !c.is_alphanumeric()).filter(|part| !part.is_empty());
            let is_sentence = name.matches(' ').count() > 2;
            words.extend(parts.filter(|_| !is_sentence).chain([name]).map(String::from));
        };
        if node.is_list() {
            stack.extend(node.items());
        } else if node.is_object() {
            for (key, value) in node.object().into_iter().flat_map(|object| object.entries) {
                add(&key.text);
                stack.push(value);
            }
        } else if !node.is_boolean() && !node.is_null() {
            node.name().iter().for_each(|name| add(&name.text));
        }
    }
}
