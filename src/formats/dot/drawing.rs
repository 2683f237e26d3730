//! A graph as a state diagram: which nodes are states, and which only mark one.

use super::graph::{Edge, Graph, Node};
use super::label::lines;
use super::tokens::Kind;
use crate::base::{Name, Result, Span, Text};
use crate::formats::draft::Advice;
use crate::formats::synonyms::means;
use crate::source::{Place, Places};

/// The most bytes in all labels together, beyond the size of the file. A default label is repeated.
const MAX_REPEATED_BYTES: usize = 1 << 26;

pub(in crate::formats) struct Drawing {
    pub span: Span,
    pub advice: Advice,
    pub states: Vec<State>,
    pub arcs: Vec<Arc>,
}

pub(in crate::formats) struct State {
    pub id: String,
    pub span: Span,
    pub label: Vec<String>,
    /// Where its outputs stand. In Mermaid, that is not where it is named.
    pub output_span: Span,
    pub is_start: bool,
    pub is_accepting: bool,
    pub place: Option<Place>,
}

/// An edge between two states.
pub(in crate::formats) struct Arc {
    pub from: usize,
    pub to: usize,
    pub span: Span,
    /// `None` if it has no label, and empty if it has a blank one.
    pub label: Option<Vec<String>>,
    pub is_html: bool,
}

impl Arc {
    pub(in crate::formats) fn lines(&self) -> &[String] {
        self.label.as_deref().unwrap_or_default()
    }
}

/// What the edges at a node say about it.
#[derive(Clone, Copy, Default)]
struct Degree {
    enters: bool,
    leaves: bool,
    is_labelled: bool,
}

impl Drawing {
    /// The places of the states, if these are their names.
    pub(super) fn places(&self, names: &[Name<'_>]) -> Places {
        names.iter().zip(&self.states).map(|(name, state)| (&*name.text, state.place)).collect()
    }

    pub(in crate::formats) fn new(span: Span, advice: Advice) -> Self {
        Self { span, advice, states: Vec::new(), arcs: Vec::new() }
    }

    pub(super) fn of(text: &Text, graph: &Graph<'_>) -> Result<Self> {
        let labels = graph
            .nodes
            .iter()
            .map(|node| &node.attributes)
            .chain(graph.edges.iter().map(|edge| &edge.attributes));
        let bytes: usize = labels
            .flat_map(|all| LABELS.iter().filter_map(|key| all.get(key)))
            .map(|label| label.text.len())
            .sum();
        if bytes > text.content.len() + MAX_REPEATED_BYTES {
            let message =
                format!("repeated labels come to more than {} MiB", MAX_REPEATED_BYTES >> 20);
            return Err(text.error(graph.span.clone(), message).help("use shorter labels"));
        }
        let arcs: Vec<Arc> = graph.edges.iter().map(arc).collect();
        let mut degrees = vec![Degree::default(); graph.nodes.len()];
        for arc in &arcs {
            (degrees[arc.from].leaves, degrees[arc.to].enters) = (true, true);
            let is_labelled = !arc.lines().is_empty();
            degrees[arc.from].is_labelled |= is_labelled;
            degrees[arc.to].is_labelled |= is_labelled;
        }
        // Some drawings show every state as a point.
        let is_circle = |node: &Node<'_>| {
            !["point", "doublecircle"].contains(&node.attributes.word("shape").as_str())
        };
        let has_circles = graph.nodes.iter().any(is_circle);
        let mut states = Vec::new();
        let mut index = |(node, degree): (&Node<'_>, Degree)| {
            let state = state(node);
            (!is_marker(node, &state, degree, has_circles)).then(|| {
                states.push(state);
                states.len() - 1
            })
        };
        let indices: Vec<Option<usize>> = graph.nodes.iter().zip(degrees).map(&mut index).collect();
        let mut kept = Vec::new();
        for arc in arcs {
            match (indices[arc.from], indices[arc.to]) {
                (Some(from), Some(to)) => kept.push(Arc { from, to, ..arc }),
                (None, Some(to)) => states[to].is_start = true,
                (Some(from), None) => states[from].is_accepting = true,
                (None, None) => {}
            }
        }
        Ok(Self { span: graph.span.clone(), advice: super::ADVICE, states, arcs: kept })
    }
}

const LABELS: [&str; 4] = ["label", "xlabel", "taillabel", "headlabel"];

fn arc(edge: &Edge<'_>) -> Arc {
    let labels = || LABELS.iter().filter_map(|key| edge.attributes.get(key));
    let label = labels().find(|label| !label.text.trim().is_empty()).or(labels().next());
    Arc {
        from: edge.from,
        to: edge.to,
        span: label.map_or(&edge.span, |label| &label.span).clone(),
        label: label.map(|label| lines(label, "")),
        is_html: label.is_some_and(|label| label.kind == Kind::Html),
    }
}

fn state(Node { id, attributes }: &Node<'_>) -> State {
    let label = attributes.get("label").unwrap_or(id);
    let peripheries: Option<u32> = attributes.word("peripheries").parse().ok();
    State {
        id: id.text.to_string(),
        span: label.span.clone(),
        label: lines(label, &id.text),
        output_span: label.span.clone(),
        is_start: attributes.word("root") == "true",
        is_accepting: peripheries
            .map_or(attributes.word("shape").starts_with("double"), |rings| rings > 1),
        place: place(&attributes.word("pos")),
    }
}

/// `x,y`, with y growing upwards. A third coordinate may follow, and a `!` that pins the node.
fn place(pos: &str) -> Option<Place> {
    let mut coordinates = pos.trim_end_matches('!').split(',');
    let [x, y] = Places::parse(coordinates.next()?, coordinates.next()?)?;
    Some([x, -y])
}

/// Whether a node is only the loose end of an arrow into a start state or out of an accepting one.
fn is_marker(node: &Node<'_>, state: &State, degree: Degree, has_circles: bool) -> bool {
    let shape = node.attributes.word("shape");
    let is_bare = ["none", "plain", "plaintext"].contains(&shape.as_str());
    let is_unseen = node.attributes.is_invisible() || is_bare && state.label.is_empty();
    let is_faint = is_unseen || shape == "point";
    match degree {
        Degree { enters: true, leaves, is_labelled } => !leaves && !is_labelled && is_faint,
        Degree { leaves: false, .. } => is_faint || is_bare,
        Degree { is_labelled: true, .. } => {
            is_unseen
                || state.id.is_empty()
                || state.id.starts_with("__start")
                || is_faint && has_circles
        }
        _ => {
            let is_named_so =
                |name: &String| name.len() > 2 && means(name.trim_end_matches('0'), "start");
            is_faint
                || is_bare
                || state.label.is_empty()
                || is_named_so(&state.id)
                || state.label.iter().any(is_named_so)
        }
    }
}
