//! JSON: our own forms, and the shapes in which other people write automata.

mod automaton;
mod board;
mod controller;
mod controller_labels;
mod cubes;
mod designer;
mod document;
mod extras;
mod instances;
#[cfg(feature = "cli")]
mod keys;
#[cfg(feature = "cli")]
mod labels;
mod shorthand;
mod states;
mod tape;
mod tokens;
mod transitions;
mod tree;
mod two_way;
mod value;
mod wrappers;
mod write;

pub(super) use board::read_board;
pub(super) use controller_labels::{ControllerLabels, STATE_KEYS, Spelling, span_of};
pub(super) use document::Document;
#[cfg(feature = "cli")]
pub use keys::JsonKeys;
#[cfg(feature = "cli")]
pub use labels::{LabelGrammar, LabelKind, quote_name, split_label, unquote_name};
pub(super) use tape::too_deep;
pub(super) use value::{Content, Json, Member};
pub(super) use write::write;

use super::controller::Controller;
use super::detect::skip_comments;
use super::draft::Advice;
use crate::base::{Result, Text};
use crate::formats::ReadOptions;
use crate::options::Options;
use crate::source::{Defaults, Places, Source, apply_default};
use tape::Tape;
use tree::{Node, Object};

const ADVICE: Advice = Advice {
    start: "name one, as in \"start\": \"q0\"",
    results: "list the accepting states, as in \"accept\": [\"q2\"]; for a Moore machine give \"state_outputs\", and for a Mealy machine an \"output\" on each transition",
};

/// Whether the text opens an object, or a list of them.
pub(super) fn is_json(text: &Text) -> bool {
    let rest = skip_comments(&text.content);
    skip_comments(rest.strip_prefix('[').unwrap_or(rest)).starts_with('{')
}

pub(super) fn read(text: &Text, options: &ReadOptions) -> Result<Source> {
    read_value(Node::root(&Tape::parse(text)?), options)
}

/// Reads a whole file, or a machine that is written in place.
fn read_value(node: Node<'_>, options: &ReadOptions) -> Result<Source> {
    let (text, root) = (node.text, wrappers::unwrap(node)?);
    if designer::is_drawing(&root) {
        return designer::read(text, &root, options);
    }
    let advice = controller::is_controller(&root).then_some(ADVICE);
    read_object(text, root, advice, options)
}

/// Reads the keys of a controller that were made from `text`, which is in another format.
pub(super) fn read_controller(
    text: &Text,
    keys: Json,
    advice: Advice,
    options: &ReadOptions,
) -> Result<Source> {
    let tape = Tape::of(text, keys)?;
    read_object(text, Node::root(&tape).object()?, Some(advice), options)
}

pub(super) fn is_controller_key(key: &str) -> bool {
    key == "options" || controller::FORM.keys.contains(&key)
}

/// The value of JSON that a program wrote. `null` if it is not valid.
fn parse(json: &str) -> Json {
    let text = Text::new("", json);
    Tape::parse(&text).map_or_else(|_| Json::literal("null"), |tape| Node::root(&tape).to_json())
}

/// `controller_advice` is given for a controller.
fn read_object(
    text: &Text,
    mut root: Object<'_>,
    controller_advice: Option<Advice>,
    options: &ReadOptions,
) -> Result<Source> {
    let defaults = take_defaults(&mut root)?;
    // Where the workbench draws things. In a file without `transitions` it may be a state.
    let mut places = Places::default();
    if root.get("transitions").is_some() || controller_advice.is_some() {
        places = root.get("layout").and_then(read_places).unwrap_or_default();
        root.entries.retain(|(key, value)| key.text != "layout" || !value.is_object());
    }
    if let Some(version) = root.get("version")
        && !["1", "1.0"].contains(&version.name()?.text.as_ref())
    {
        let error = version.error("this version of the format is not known");
        return Err(error.help("this fa2hdl reads version 1; a later file needs a later fa2hdl"));
    }
    let (mut source, root) = if let Some(advice) = controller_advice {
        let root = root.conform(&controller::FORM)?;
        let source = Controller { advice, ..controller::read(&root)? }.finish(text, options)?;
        (Source { written: Some(document::keep(&root, options)?), ..source }, root)
    } else if root.get("output_bits").is_some() {
        let root = root.conform(&cubes::FORM)?;
        (cubes::read(&root)?.finish(text, options)?, root)
    } else {
        automaton::read(text, root, options)?
    };
    let string = |key| root.read(key, |node| Ok(node.name()?.text.into_owned()));
    source.defaults = defaults;
    source.places = places;
    source.name = string("name")?;
    source.description = string("description")?;
    Ok(source)
}

/// The places in `{ "states": { "idle": [0, 120] } }`.
fn read_places(layout: Node<'_>) -> Option<Places> {
    let place = |point: Node<'_>| {
        let mut coordinates = point.items().map(Node::spelling);
        Places::parse(coordinates.next()?, coordinates.next()?)
    };
    let states = layout.object().ok()?.get("states")?.object().ok()?;
    Some(states.entries.iter().map(|(name, point)| (&*name.text, place(*point))).collect())
}

/// Takes the key `options` out, and checks each of them.
fn take_defaults(root: &mut Object<'_>) -> Result<Defaults> {
    let (mut defaults, mut tried) = (Defaults::new(), Options::default());
    for (_, options) in root.entries.extract_if(.., |(key, _)| key.text == "options") {
        for (flag, node) in options.object()?.entries {
            let (value, text) = (node.plain(), node.text);
            let span = flag.span.start..node.span().end;
            apply_default(&mut tried, &flag.text, &value)
                .map_err(|error| error.at(&text.name, &text.content, span))?;
            defaults.insert(flag.text.into_owned(), value);
        }
    }
    Ok(defaults)
}
