//! JFLAP's finite automata, Moore machines and Mealy machines.

use rustc_hash::FxHashMap;

use crate::automata::Alphabet;
use crate::base::prose::quote;
use crate::base::{Name, NameMap, Result, Text};
use crate::formats::ReadOptions;
use crate::formats::annotation::Annotation;
use crate::formats::arrows::Arrow;
use crate::formats::draft::{Advice, Draft};
use crate::formats::labels::Dialect;
use crate::formats::labels::bits::is_wildcard;
use crate::formats::names::distinct;
use crate::formats::quoting::unquote;
use crate::formats::synonyms::is_epsilon;
use crate::formats::xml::Element;
use crate::source::{Places, Source};

const ADVICE: Advice = Advice {
    start: "in JFLAP, right-click a state and choose Initial",
    results: "in JFLAP, give each state or each transition an output",
};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Acceptor,
    Moore,
    Mealy,
}

/// The states' names, which need not differ in JFLAP, and the ids by which transitions know them.
struct States<'a> {
    text: &'a Text,
    names: Vec<Name<'static>>,
    indices: NameMap,
}

impl<'a> States<'a> {
    fn new<'x>(text: &'a Text, states: impl Iterator<Item = (Name<'x>, Name<'x>)>) -> Result<Self> {
        let (mut names, mut spans, mut indices) = (Vec::new(), Vec::new(), NameMap::default());
        for (id, name) in states {
            let number = id.text.trim();
            if indices.insert(number, names.len()).is_some() {
                let error =
                    text.error(id.span, format!("two states have the id {}", quote(number)));
                return Err(error.help("the file is damaged: give each state an id of its own"));
            }
            names.push(if name.text.trim().is_empty() {
                format!("q{number}")
            } else {
                unquote(&name.text).into_owned()
            });
            spans.push(name.span);
        }
        let names =
            distinct(names).into_iter().zip(spans).map(|(name, span)| Name::new(name, span));
        Ok(Self { text, names: names.collect(), indices })
    }

    /// Each of `points` is the id of a state, and an element that holds its `x` and its `y`.
    fn places<'x>(&self, points: impl Iterator<Item = (Name<'x>, Element<'x>)>) -> Places {
        let place = |(id, point): (Name<'x>, Element<'x>)| {
            let name = &self.names[self.indices.get(id.text.trim())?];
            Some((&*name.text, Places::parse(&point.text_of("x").text, &point.text_of("y").text)))
        };
        points.filter_map(place).collect()
    }

    fn find(&self, id: &Name<'_>) -> Result<Name<'_>> {
        let index = self.indices.get(id.text.trim()).ok_or_else(|| {
            let error = self
                .text
                .error(id.span.clone(), format!("no state has the id {}", quote(&id.text)));
            error.help("the file is damaged: add the state, or remove the transition")
        })?;
        Ok(id.with(self.names[index].text.as_ref()))
    }
}

pub(super) fn read(
    text: &Text,
    root: Element<'_>,
    kind: Kind,
    options: &ReadOptions,
) -> Result<Source> {
    let is_version_8 = root.attribute("type").is_some();
    let holder = root.child("automaton").unwrap_or(root);
    let states = match is_version_8 {
        true => States::new(
            text,
            root.items("state_set").map(|state| (state.text_of("id"), state.text_of("name"))),
        )?,
        false => States::new(
            text,
            drawn_states(holder).map(|state| (attribute(state, "id"), attribute(state, "name"))),
        )?,
    };
    let mut draft = Draft {
        span: root.child("type").unwrap_or(root).span(),
        advice: ADVICE,
        states: Some(states.names.iter().map(Name::borrowed).collect()),
        accept: (kind == Kind::Acceptor).then(Vec::new),
        ..Draft::default()
    };
    match is_version_8 {
        true => add_version_8(&mut draft, root, &states, kind)?,
        false => add_version_7(&mut draft, holder, &states, kind)?,
    }
    let annotation = Annotation::find(text)?;
    let dialect =
        annotation.map_or(Ok(Dialect::Jflap), |annotation| annotation.apply(text, &mut draft))?;
    let places = match is_version_8 {
        true => states.places(version_8_points(root)),
        false => states.places(drawn_states(holder).map(|state| (attribute(state, "id"), state))),
    };
    Ok(Source { places, ..draft.read_labels(text, dialect, options)? })
}

/// The id of each state with its point, which JFLAP 8 keeps beside the automaton.
fn version_8_points(root: Element<'_>) -> impl Iterator<Item = (Name<'_>, Element<'_>)> {
    let map = root.parent().and_then(|graph| graph.child("state_point_map"));
    let entries = map.into_iter().flat_map(Element::elements);
    entries.filter_map(|entry| Some((entry.text_of("state"), entry.child("point")?)))
}

fn drawn_states(holder: Element<'_>) -> impl Iterator<Item = Element<'_>> {
    holder.elements().filter(|child| ["state", "block"].contains(&child.tag()))
}

fn attribute<'a>(element: Element<'a>, name: &str) -> Name<'a> {
    Name::new(element.attribute(name).unwrap_or(""), element.span())
}

fn output(element: Element<'_>, tag: &'static str) -> Name<'static> {
    let output = element.text_of(tag);
    output.with(unquote(&output.text).into_owned())
}

fn add_version_7<'a>(
    draft: &mut Draft<'a>,
    holder: Element<'a>,
    states: &'a States<'_>,
    kind: Kind,
) -> Result<()> {
    for (state, name) in drawn_states(holder).zip(&states.names) {
        draft.starts.extend(state.child("initial").map(|_| name.borrowed()));
        if let Some(accept) = &mut draft.accept {
            accept.extend(state.child("final").map(|_| name.borrowed()));
        }
        draft
            .state_outputs
            .extend((kind == Kind::Moore).then(|| (name.borrowed(), output(state, "output"))));
    }
    for transition in holder.children("transition") {
        let state = |tag| states.find(&transition.require(tag)?.text());
        let output = (kind == Kind::Mealy).then(|| output(transition, "transout"));
        draft.arrows.add(
            states.text,
            Arrow {
                from: state("from")?,
                on: transition.text_of("read"),
                to: state("to")?,
                output,
            },
        )?;
    }
    Ok(())
}

fn add_version_8<'a>(
    draft: &mut Draft<'a>,
    root: Element<'a>,
    states: &'a States<'_>,
    kind: Kind,
) -> Result<()> {
    let state = |state: Element<'_>| states.find(&state.require("id")?.text());
    let listed = |part| {
        root.items(part)
            .filter(|item| item.child("id").is_some())
            .map(state)
            .collect::<Result<Vec<_>>>()
    };
    draft.starts = listed("start_state")?;
    if kind == Kind::Acceptor {
        draft.accept = Some(listed("final_states")?);
    }
    let mut outputs = FxHashMap::default();
    for item in root.items("output_set") {
        outputs.insert(
            (state(item.require("state")?)?.text, item.text_of("input").text),
            output(item, "output"),
        );
    }
    let output = |state: &Name<'a>, input: &Name<'a>| {
        outputs
            .get(&(state.text.clone(), input.text.clone()))
            .cloned()
            .unwrap_or_else(|| input.with(""))
    };
    for name in states.names.iter().filter(|_| kind == Kind::Moore) {
        draft.state_outputs.push((name.borrowed(), output(&name.borrowed(), &name.with(""))));
    }
    for transition in root.items("transition_set") {
        let (from, to) = (state(transition.require("from")?)?, state(transition.require("to")?)?);
        let on = transition.text_of("input");
        let output = (kind == Kind::Mealy).then(|| output(&from, &on));
        draft.arrows.add(states.text, Arrow { from, on, to, output })?;
    }
    // JFLAP 8 lists the characters of all labels, so the list is an alphabet only if each label is in it.
    let symbols =
        Alphabet::sorted(root.items("input_alph").map(|symbol| symbol.text().text.into_owned()));
    let is_symbol = |on: &str| symbols.find(on).is_some() && !is_epsilon(on) && !is_wildcard(on);
    if symbols.find("").is_none()
        && draft.arrows.iter().all(|arrow| arrow.on.text.is_empty() || is_symbol(&arrow.on.text))
    {
        draft.alphabet =
            Some(symbols.names().map(|name| Name::new(name.to_owned(), root.span())).collect());
    }
    Ok(())
}
