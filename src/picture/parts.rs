//! The states and the arrows of a picture, with their text in lines and their sizes.

use super::geometry::{Arrow, Outline, Point, Rect, Sketch};
use super::legend::{Entry, Section};
use super::text;
use crate::source::{Diagram, Label, Link, Node};

/// The width of a line of text in a state, in columns.
const NAME_COLUMNS: usize = 20;
const CAPTION_COLUMNS: usize = 28;
/// A longer caption goes in the legend.
const MAX_CAPTION_LINES: usize = 12;

/// More labels than this on one arrow fill the longest row of a legend, which is then cut short.
const MAX_LABELS: usize = 4000;

/// All states are circles of one size while that size is within these radii, and otherwise boxes.
const MIN_RADIUS: f64 = 20.0;
const MAX_RADIUS: f64 = 42.0;
/// The same if some state has several lines.
const MAX_RADIUS_FOR_LINES: f64 = 32.0;

/// The space around the text in a box, and the least half size of one.
const BOX_PADDING: Point = Point::new(8.0, 6.0);
const MIN_BOX_RADII: Point = Point::new(32.0, 19.0);
const CORNER_RADIUS: f64 = 10.0;

/// The space between the two rings of an accepting state.
pub(super) const RING: f64 = 4.0;
/// The space between a state's name and its outputs, with a line in it.
pub(super) const DIVIDER: f64 = 6.0;

/// How much text stands in the diagram itself. The rest goes in the legend.
#[derive(Clone, Copy)]
pub(super) struct Wording {
    /// The width of a label's lines.
    pub columns: usize,
    /// An arrow whose label has more lines gets a number.
    pub max_lines: usize,
    pub has_captions: bool,
}

/// The parts of a diagram that are shown.
pub(super) struct Parts<'a> {
    diagram: &'a Diagram,
    pub states: Vec<State<'a>>,
    /// The start arrows, then the links.
    pub edges: Vec<Edge<'a>>,
}

pub(super) struct State<'a> {
    /// Its index in the diagram.
    pub id: usize,
    pub node: &'a Node,
    pub name: Vec<String>,
    pub caption: Vec<String>,
    pub outline: Outline,
}

pub(super) struct Edge<'a> {
    /// `None` for a start arrow.
    pub link: Option<&'a Link>,
    pub arrow: Arrow,
    /// The lines of its label, or its number.
    pub lines: Vec<String>,
}

impl<'a> Parts<'a> {
    pub(super) fn new(diagram: &'a Diagram, hide_trap: bool, wording: Wording) -> Self {
        let nodes = diagram.nodes.iter().enumerate();
        let shown = nodes.filter(|(_, node)| node.is_start || !(node.is_trap && hide_trap));
        let mut states = Vec::from_iter(shown.map(|(id, node)| State::new(id, node, wording)));
        make_circles(&mut states);

        let starts = states.iter().enumerate().filter(|(_, state)| state.node.is_start);
        let starts = starts.map(|(to, _)| Arrow { to, ..Arrow::default() });
        let mut edges =
            Vec::from_iter(starts.map(|arrow| Edge { link: None, arrow, lines: Vec::new() }));
        let index = |id| states.binary_search_by_key(&id, |state| state.id).ok();
        let mut numbers = 1..;
        for link in &diagram.links {
            let (Some(from), Some(to)) = (index(link.from), index(link.to)) else { continue };
            let mut lines = text::wrapped(&paragraphs(diagram, link), wording.columns);
            let is_numbered = lines.len() > wording.max_lines;
            if is_numbered {
                lines = Vec::from_iter(numbers.next().map(|number: usize| number.to_string()));
            }
            let label = match text::size(&lines) {
                _ if lines.is_empty() => Point::default(),
                size if is_numbered => Point::new((size.x + 6.0).max(size.y), size.y),
                size => size + Point::new(7.0, 0.0),
            };
            let is_minor = diagram.nodes[link.to].is_trap;
            let arrow = Arrow { from: Some(from), to, label, is_numbered, is_minor };
            edges.push(Edge { link: Some(link), arrow, lines });
        }
        Self { diagram, states, edges }
    }

    pub(super) fn links(&self) -> usize {
        self.edges.iter().filter(|edge| edge.link.is_some()).count()
    }

    pub(super) fn sketch(&self) -> Sketch {
        Sketch {
            states: self.states.iter().map(|state| state.outline).collect(),
            arrows: self.edges.iter().map(|edge| edge.arrow).collect(),
        }
    }

    /// The places that the file gives, if it gives one for every state of its own. A trap that was
    /// added, or the node for every state, stands below the others.
    pub(super) fn given_places(&self) -> Option<Vec<Point>> {
        let given = |state: &State<'_>| state.node.place.map(|[x, y]| Point::new(x, y));
        let drawn = Rect::holding(self.states.iter().filter_map(given));
        let step = drawn.size().length() / (self.states.len() as f64).sqrt();
        let middle = (drawn.low.x + drawn.high.x) / 2.0;
        let mut spare =
            (0..).map(|at| Point::new(middle + f64::from(at) * step, drawn.high.y + step));
        let place = |state: &State<'_>| {
            let is_added = state.node.is_trap || state.node.is_any;
            given(state).or_else(|| spare.next().filter(|_| is_added && step > 0.0))
        };
        self.states.iter().map(place).collect()
    }

    /// The text that does not stand in the diagram itself.
    pub(super) fn sections(&self) -> Vec<Section> {
        let name = |id: usize| self.diagram.nodes[id].name.as_str();
        let note = |note: &String| Entry { paragraphs: vec![note.clone()], ..Entry::default() };
        let bare =
            self.states.iter().filter(|own| own.caption.is_empty() && !own.node.caption.is_empty());
        let captions = bare.map(|State { node, .. }| Entry {
            paragraphs: vec![format!("{}: {}", node.name, node.caption.join(", "))],
            ..Entry::default()
        });
        let numbered = self.edges.iter().filter(|edge| edge.arrow.is_numbered);
        let transitions = numbered.filter_map(|edge| {
            edge.link.map(|link| Entry {
                number: edge.lines.concat(),
                states: vec![name(link.from).to_owned(), name(link.to).to_owned()],
                paragraphs: paragraphs(self.diagram, link),
            })
        });
        let sections = [
            ("In every state", self.diagram.in_every_state.iter().map(note).collect()),
            ("In each state", captions.collect()),
            ("Transitions", transitions.collect()),
        ];
        let sections = sections.map(|(title, entries)| Section { title, entries });
        sections.into_iter().filter(|section| !section.entries.is_empty()).collect()
    }
}

/// A paragraph for each label. A transition that is always taken has no guard to show, and one
/// without a rival has no rank.
fn paragraphs(diagram: &Diagram, link: &Link) -> Vec<String> {
    let is_any = |own: &Link| diagram.nodes[own.from].is_any;
    let rivals =
        diagram.links.iter().filter(|own| own.from == link.from || is_any(own) || is_any(link));
    let has_rivals = rivals.map(|own| own.labels.len()).sum::<usize>() > 1;
    let paragraph = |label: &Label| {
        let label = Label { rank: label.rank.filter(|_| has_rivals), ..label.clone() };
        match label.guard {
            Some(_) => label.to_string(),
            None if label.rank.is_some() || link.labels.len() > 1 => {
                Label { guard: Some("else".to_owned()), ..label }.to_string()
            }
            None if label.actions.is_empty() => String::new(),
            None => format!("/ {}", label.actions.join(", ")),
        }
    };
    link.labels
        .iter()
        .take(MAX_LABELS)
        .map(paragraph)
        .filter(|paragraph| !paragraph.is_empty())
        .collect()
}

/// Turns the boxes into circles of one size, as a textbook has them, if all their text is short.
fn make_circles(states: &mut [State<'_>]) {
    let mut real = Vec::from_iter(states.iter_mut().filter(|state| !state.node.is_any));
    let radii = real.iter().map(|state| state.reach().length() + 2.0 + state.ring_room());
    let radius = radii.fold(MIN_RADIUS, f64::max);
    let has_lines = real.iter().any(|state| state.name.len() + state.caption.len() > 1);
    if radius <= if has_lines { MAX_RADIUS_FOR_LINES } else { MAX_RADIUS } {
        real.iter_mut().for_each(|state| state.outline = Outline::circle(radius));
    }
}

impl<'a> State<'a> {
    fn new(id: usize, node: &'a Node, wording: Wording) -> Self {
        let name = text::lines(std::slice::from_ref(&node.name), NAME_COLUMNS);
        let mut caption = text::wrapped(&node.caption, CAPTION_COLUMNS);
        if !wording.has_captions || caption.len() > MAX_CAPTION_LINES {
            caption.clear();
        }
        let mut state = Self { id, node, name, caption, outline: Outline::default() };
        let ring = Point::new(state.ring_room(), state.ring_room());
        let least = if node.is_any { Point::new(12.0, 12.0) } else { MIN_BOX_RADII };
        let radii = (state.reach() + BOX_PADDING + ring).max(least);
        state.outline = Outline { radii, corner_radius: CORNER_RADIUS };
        state
    }

    /// Half the size of its text.
    pub(super) fn reach(&self) -> Point {
        let (name, caption) = (text::size(&self.name), text::size(&self.caption));
        let divider = if self.caption.is_empty() { 0.0 } else { DIVIDER };
        Point::new(name.x.max(caption.x), name.y + divider + caption.y) * 0.5
    }

    fn ring_room(&self) -> f64 {
        if self.node.is_accepting { RING } else { 0.0 }
    }
}
