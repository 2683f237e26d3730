//! The JSON of a two-way DFA: an automaton whose transitions say where the head moves.

use super::tree::{Node, Object};
use crate::automata::{Cell, Direction, TwoWay};
use crate::base::prose::quote;
use crate::base::{Name, Result, Text};
use crate::formats::ReadOptions;
use crate::formats::draft::{Draft, only_start};
use crate::formats::synonyms::plain;
use crate::source::{Acceptor, Body, Source};

/// The key that names each end marker, and the usual spellings.
const ENDS: [(&str, [&str; 2], Cell); 2] =
    [("left_end", ["<", "⊢"], Cell::LeftEnd), ("right_end", [">", "⊣"], Cell::RightEnd)];

pub(super) fn direction(node: Node<'_>) -> Result<Direction> {
    match node.string().map(plain).as_deref() {
        Some("left" | "l") => Ok(Direction::Left),
        Some("right" | "r") => Ok(Direction::Right),
        _ => Err(node.expected("`left` or `right`", r#""move": "left""#)),
    }
}

/// Whether the file names an end marker.
pub(super) fn has_ends(root: &Object<'_>) -> bool {
    ENDS.iter().any(|(key, ..)| root.get(key).is_some())
}

/// The one-way DFA for `draft`. `moves` has the direction of each of its arrows that gives one.
pub(super) fn read(
    text: &Text,
    root: &Object<'_>,
    mut draft: Draft<'_>,
    moves: &[(usize, Direction)],
    options: &ReadOptions,
) -> Result<Source> {
    let mut markers = Vec::new();
    for (key, usual, cell) in ENDS {
        let names = root
            .read(key, Node::name)?
            .map_or(usual.map(Into::into).to_vec(), |name| vec![name.text]);
        markers.extend(names.into_iter().map(|name| (name, cell)));
    }
    let marker =
        |name: &Name<'_>| markers.iter().find(|(own, _)| *own == name.text).map(|&(_, cell)| cell);
    draft.alphabet.iter_mut().for_each(|alphabet| alphabet.retain(|name| marker(name).is_none()));
    if draft.has_outputs() || draft.accept.is_none() || !draft.state_codes.is_empty() {
        let error = text.error(
            draft.span,
            "a two-way DFA has accepting states, and neither outputs nor state codes",
        );
        return Err(error.help("list the accepting states, as in \"accept\": [\"q2\"]"));
    }
    let states = draft.states(text, options)?;
    let labels = draft.arrows.labels().filter(|on| marker(on).is_none());
    let coding = draft.symbols(text, labels)?;
    let start = states.names.state(only_start(text, &draft.starts)?)?;
    let mut automaton = TwoWay::new(coding.alphabet.clone(), states.names.len(), start);
    for state in draft.accept.iter().flatten() {
        automaton.accept(states.names.state(state)?);
    }
    for (index, (arrow, &(from, to))) in draft.arrows.iter().zip(&states.ends).enumerate() {
        let fault = |message: String, help| text.error(arrow.on.span.clone(), message).help(help);
        let Some(&(_, step)) = moves.get(index).filter(|(arrow, _)| *arrow == index) else {
            return Err(fault(
                "this transition has no `move`".into(),
                "in a two-way DFA each has \"move\": \"left\" or \"right\"",
            ));
        };
        let Some(cell) =
            marker(&arrow.on).or_else(|| coding.alphabet.find(&arrow.on.text).map(Cell::Symbol))
        else {
            return Err(fault(
                "a two-way DFA cannot have ε-moves".into(),
                "give the transition a symbol",
            ));
        };
        if !automaton.add(from, cell, to, step) {
            let message = format!(
                "state {} has two different transitions on {}",
                quote(&arrow.from.text),
                quote(&arrow.on.text)
            );
            return Err(fault(
                message,
                "a two-way automaton must be deterministic: keep one of them",
            ));
        }
    }
    let nfa = automaton.one_way(options.max_states).map_err(|error| error.in_file(&text.name))?;
    Ok(Source::new(&text.name, Body::Acceptor(Acceptor { nfa, coding })))
}
