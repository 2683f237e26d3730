//! The JSON of an automaton, or of a Moore or Mealy machine over symbols.

use super::transitions::Reader;
use super::tree::{Form, Node, Object, is_remark};
use super::{ADVICE, extras, shorthand, states, two_way};
use crate::base::{Name, Result, Text};
use crate::formats::ReadOptions;
use crate::formats::draft::Draft;
use crate::formats::labels::Dialect;
use crate::formats::synonyms::{is_epsilon, meaning, plain};
use crate::source::Source;

pub(super) const FORM: Form = Form {
    noun: "an automaton",
    keys: &[
        "alphabet",
        "states",
        "start",
        "accept",
        "transitions",
        "name",
        "description",
        "output_alphabet",
        "state_outputs",
        "state_codes",
        "symbol_codes",
        "output_codes",
        "accept_bits",
        "epsilon",
        "epsilon_transitions",
        "left_end",
        "right_end",
        "type",
        "version",
        "$schema",
    ],
    needed: &["start", "transitions"],
    example: r#"{ "start": "q0", "accept": ["q1"], "transitions": { "q0": { "a": "q1" } } }"#,
    is_drawn: false,
};

/// The source, and `root` with our names for its keys.
pub(super) fn read<'a>(
    text: &'a Text,
    mut root: Object<'a>,
    options: &ReadOptions,
) -> Result<(Source, Object<'a>)> {
    let loose_states = take_states(&mut root);
    for (key, value) in &mut root.entries {
        if plain(&key.text) == "outputs" && value.is_object() {
            key.text = "state_outputs".into();
        }
    }
    let notes = Vec::from_iter(extras::pass_over(text, &mut root, &FORM));
    let root = root.conform(&FORM)?;
    let codes = |key| root.read(key, Node::codes).map(Option::unwrap_or_default);
    let draft = Draft {
        span: root.span(),
        advice: ADVICE,
        notes,
        alphabet: root.read("alphabet", symbols)?,
        output_alphabet: root.read("output_alphabet", symbols)?,
        state_codes: codes("state_codes")?,
        symbol_codes: codes("symbol_codes")?,
        output_codes: codes("output_codes")?,
        ..Draft::default()
    };
    let has_sets = root.get("states").is_some_and(|states| states.items().any(Node::is_list));
    let is_mealy = root.get("output_alphabet").is_some()
        || root
            .get("type")
            .and_then(Node::string)
            .is_some_and(|kind| plain(kind).contains("mealy"));
    let has_pairs = is_mealy && root.get("accept").or(root.get("state_outputs")).is_none();
    let mut reader = Reader { text, draft, has_sets, has_pairs, moves: Vec::new() };
    reader.draft.starts = root.read("start", |node| reader.states(node))?.unwrap_or_default();
    reader.draft.accept =
        root.read("accept", |node| node.items().map(|item| reader.state(item)).collect())?;
    if let Some(bits) = root.get("accept_bits") {
        if reader.draft.accept.is_some() {
            return Err(bits
                .error("there are both `accept` and `accept_bits`")
                .help("keep one of them"));
        }
        reader.draft.accept_bits = bits.items().map(Node::names).collect::<Result<_>>()?;
    }
    for (state, output) in
        root.read("state_outputs", Node::object)?.map(|map| map.entries).unwrap_or_default()
    {
        reader.draft.state_outputs.push((state, output.name()?));
    }
    let transitions = root.get("transitions");
    let has_rows = match root.get("states") {
        Some(listed) => states::read(&mut reader, listed, transitions.is_none())?,
        None => states::read_map(&mut reader, loose_states, true)?,
    };
    if !has_rows || transitions.is_some() {
        reader.transitions(
            root.require("transitions", r#""transitions": { "q0": { "0": "q1" } }"#)?,
        )?;
    }
    for (from, targets) in
        root.read("epsilon_transitions", Node::object)?.map(|map| map.entries).unwrap_or_default()
    {
        reader.targets(&from, &from.with(""), targets)?;
    }
    let mut draft = reader.draft;
    let is_own = root.get("version").is_some() && draft.alphabet.is_some();
    settle_epsilon(&mut draft, root.read("epsilon", Node::name)?, is_own);
    if !reader.moves.is_empty() || two_way::has_ends(&root) {
        return Ok((two_way::read(text, &root, draft, &reader.moves, options)?, root));
    }
    if root.get("version").is_none() {
        shorthand::expand(text, &mut draft)?;
    }
    let dialect = if is_own { Dialect::Own } else { Dialect::Words };
    Ok((draft.read_labels(text, dialect, options)?, root))
}

/// Takes out the states of a file that has them as its own keys, each with a flag.
fn take_states<'a>(root: &mut Object<'a>) -> Vec<(Name<'a>, Node<'a>)> {
    let has_flag = |value: Node<'_>| {
        value.object().is_ok_and(|state| state.entries.iter().any(|(_, flag)| flag.is_boolean()))
    };
    // `q`, `q0` and `comment` are also keys of ours.
    let is_state = |(key, value): &(Name<'_>, Node<'_>)| {
        let is_free =
            meaning(&key.text, FORM.keys).is_none_or(|ours| ["start", "accept"].contains(&ours));
        let is_short = key.text.len() == 1;
        value.is_object()
            && (is_free && !is_remark(&key.text) || (is_free || is_short) && has_flag(*value))
    };
    let is_listed = |entry: &(Name<'_>, Node<'_>)| {
        meaning(&entry.0.text, &["states", "transitions"]).is_some() && !is_state(entry)
    };
    if root.entries.iter().any(is_listed)
        || !root.entries.iter().any(|entry| is_state(entry) && has_flag(entry.1))
    {
        return Vec::new();
    }
    root.entries.extract_if(.., |entry| is_state(entry)).collect()
}

/// A list of symbols, or one string such as `"ab"` or `"a, b"`.
fn symbols(node: Node<'_>) -> Result<Vec<Name<'_>>> {
    let Some(string) = node.string() else { return node.names() };
    let symbols: Vec<&str> = match string.contains([',', ' ']) {
        true => string.split([',', ' ']).filter(|symbol| !symbol.is_empty()).collect(),
        false => string.split_inclusive(|_| true).collect(),
    };
    Ok(symbols.into_iter().map(|symbol| Name::new(symbol, node.span())).collect())
}

/// Other people list ε among the symbols, and some name their own spelling of it.
fn settle_epsilon(draft: &mut Draft<'_>, own: Option<Name<'_>>, is_own: bool) {
    let is_stated = |name: &str| own.as_ref().is_some_and(|own| own.text == name);
    if own.is_some() {
        draft.arrows.edit(|_, arrow| {
            if is_stated(&arrow.on.text) {
                arrow.on.text = "".into();
            }
        });
    }
    if let Some(alphabet) = &mut draft.alphabet {
        let is_usual = |name: &str| !is_own && own.is_none() && is_epsilon(name);
        alphabet.retain(|name| !is_stated(&name.text) && !is_usual(&name.text));
    }
}
