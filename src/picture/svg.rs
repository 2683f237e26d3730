//! The shapes of a picture: their sizes before the layout, and their SVG after it.

use askama::Template;

use super::PictureOptions;
use super::geometry::{Arrow, Layout, Point, Route, Sketch};
use super::text::{self, FONT_SIZE, LINE_HEIGHT};
use crate::source::{Diagram, Link, Node};

/// The width of a line of text, in columns.
const STATE_COLUMNS: usize = 18;
const LABEL_COLUMNS: usize = 30;

/// All states are circles of one size while that size is within these radii.
const MIN_RADIUS: f64 = 20.0;
const MAX_RADIUS: f64 = 42.0;

/// The space between the two rings of an accepting state.
const RING: f64 = 4.0;
/// The space between a state's name and its outputs, with a line in it.
const DIVIDER: f64 = 5.0;
const ARROWHEAD: f64 = 9.0;
const MARGIN: f64 = 12.0;

const INK: &str = "#1b1f24";
const MUTED: &str = "#767e88";

/// The parts of a diagram that are shown.
pub(super) struct Parts<'a> {
    states: Vec<State<'a>>,
    /// The start arrows, then the links.
    edges: Vec<Edge<'a>>,
    starts: usize,
}

struct State<'a> {
    /// Its index in the diagram.
    id: usize,
    node: &'a Node,
    name: Vec<String>,
    caption: Vec<String>,
    radii: Point,
}

struct Edge<'a> {
    /// `None` for a start arrow.
    link: Option<&'a Link>,
    arrow: (usize, usize),
    label: Vec<String>,
    colour: &'static str,
    is_onward: bool,
}

#[derive(Template)]
#[template(path = "report/diagram.svg")]
struct Picture<'a> {
    corner: Point,
    size: Point,
    states: Vec<(&'a State<'a>, Point)>,
    edges: Vec<(&'a Edge<'a>, Route)>,
}

impl<'a> Parts<'a> {
    pub(super) fn new(diagram: &'a Diagram, options: &PictureOptions) -> Self {
        let nodes = diagram.nodes.iter().enumerate();
        let shown = nodes.filter(|(_, node)| node.is_start || !(node.is_trap && options.hide_trap));
        let mut states: Vec<State<'_>> = shown.map(|(id, node)| State::new(id, node)).collect();
        let radius = states.iter().map(State::circle).fold(MIN_RADIUS, f64::max);
        for state in states.iter_mut().filter(|state| !state.node.is_any) {
            state.radii =
                if radius <= MAX_RADIUS { Point::new(radius, radius) } else { state.ellipse() };
        }
        // It has no outline, and only its text needs room.
        for state in
            states.iter_mut().filter(|state| state.node.is_any && state.node.name.len() > 1)
        {
            state.radii = state.ellipse();
        }
        // In the sketch, the unseen tails of the start arrows come before the states.
        let starts: Vec<&State<'_>> = states.iter().filter(|state| state.node.is_start).collect();
        let index = |id| Some(starts.len() + states.binary_search_by_key(&id, |s| s.id).ok()?);
        let start = |(tail, state): (usize, &&State<'_>)| {
            let arrow = (tail, index(state.id)?);
            Some(Edge { link: None, arrow, label: Vec::new(), colour: INK, is_onward: true })
        };
        let layers = diagram.layers();
        let depth = |id: usize| layers.iter().position(|layer| layer.contains(&id));
        let link = |link: &'a Link| {
            Some(Edge {
                link: Some(link),
                arrow: (index(link.from)?, index(link.to)?),
                label: text::lines(&link.lines(), LABEL_COLUMNS),
                colour: colour(&diagram.nodes[link.to]),
                is_onward: depth(link.to) > depth(link.from) && !diagram.nodes[link.to].is_trap,
            })
        };
        let arrows = starts.iter().enumerate().filter_map(start);
        let edges = arrows.chain(diagram.links.iter().filter_map(link)).collect();
        Self { starts: starts.len(), states, edges }
    }

    pub(super) fn links(&self) -> usize {
        self.edges.len() - self.starts
    }

    pub(super) fn sketch(&self) -> Sketch {
        let tails = std::iter::repeat_n(Point::new(1.0, 1.0), self.starts);
        let arrow = |edge: &Edge<'_>| Arrow {
            from: edge.arrow.0,
            to: edge.arrow.1,
            label: edge.room(),
            is_onward: edge.is_onward,
        };
        Sketch {
            radii: tails.chain(self.states.iter().map(|state| state.radii)).collect(),
            arrows: self.edges.iter().map(arrow).collect(),
        }
    }

    pub(super) fn draw(&self, layout: Layout) -> String {
        let centres = layout.centres.into_iter().skip(self.starts);
        let states: Vec<_> = self.states.iter().zip(centres).collect();
        let edges: Vec<_> = self.edges.iter().zip(layout.routes).collect();
        let around = |centre: Point, reach: Point| [centre - reach, centre + reach];
        let mut points: Vec<Point> =
            states.iter().flat_map(|(state, centre)| around(*centre, state.radii)).collect();
        for (edge, route) in &edges {
            points.extend(route.samples());
            points.extend(edge.link.iter().flat_map(|_| around(route.label, edge.room() * 0.5)));
        }
        let margin = Point::new(MARGIN, MARGIN);
        let corner = points.iter().copied().reduce(Point::min).unwrap_or_default() - margin;
        let far = points.into_iter().reduce(Point::max).unwrap_or_default() + margin;
        let corner = Point::new(corner.x.floor(), corner.y.floor());
        let size = Point::new((far.x - corner.x).ceil(), (far.y - corner.y).ceil());
        format!("{}\n", Picture { corner, size, states, edges })
    }
}

fn colour(node: &Node) -> &'static str {
    if node.is_trap { MUTED } else { INK }
}

/// Each of `lines` with the height of its baseline, when the first begins at `top`.
fn stacked(lines: &[String], top: f64) -> impl Iterator<Item = (&String, f64)> {
    let first = top + LINE_HEIGHT / 2.0 + 0.35 * FONT_SIZE;
    lines.iter().zip((0..).map(move |line: u32| first + f64::from(line) * LINE_HEIGHT))
}

impl<'a> State<'a> {
    fn new(id: usize, node: &'a Node) -> Self {
        let name = text::lines(std::slice::from_ref(&node.name), STATE_COLUMNS);
        let caption = text::lines(&node.caption, STATE_COLUMNS);
        Self { id, node, name, caption, radii: Point::new(10.0, 10.0) }
    }

    /// Half the size of its text.
    fn reach(&self) -> Point {
        let (name, caption) = (text::size(&self.name), text::size(&self.caption));
        let divider = if self.caption.is_empty() { 0.0 } else { DIVIDER };
        Point::new(name.x.max(caption.x), name.y + divider + caption.y) * 0.5
    }

    fn padding(&self) -> f64 {
        if self.node.is_accepting { 3.0 + RING } else { 3.0 }
    }

    /// The radius of a circle around its text.
    fn circle(&self) -> f64 {
        self.reach().length() + self.padding()
    }

    /// The radii of an ellipse around its text.
    fn ellipse(&self) -> Point {
        let (reach, padding) = (self.reach(), self.padding());
        let y = (reach.y * 1.5 + padding).max(MIN_RADIUS + RING);
        let x = reach.x / (1.0 - (reach.y / (y - padding)).powi(2)).sqrt() + padding;
        Point::new(x.max(y), y)
    }

    /// The radii of each ring.
    fn rings(&self) -> Vec<Point> {
        let inner = self.node.is_accepting.then_some(self.radii - Point::new(RING, RING));
        [self.radii].into_iter().filter(|_| !self.node.is_any).chain(inner).collect()
    }

    /// The height of the line under the name.
    fn divider(&self, centre: &Point) -> f64 {
        centre.y - self.reach().y + text::size(&self.name).y + DIVIDER / 2.0
    }

    fn lines(&self, centre: &Point) -> impl Iterator<Item = (&String, f64)> {
        let caption = stacked(&self.caption, self.divider(centre) + DIVIDER / 2.0);
        stacked(&self.name, centre.y - self.reach().y).chain(caption)
    }
}

impl Edge<'_> {
    /// The size of its label, with some air.
    fn room(&self) -> Point {
        self.link.map_or(Point::default(), |_| text::size(&self.label) + Point::new(8.0, 2.0))
    }

    fn lines(&self, route: &Route) -> impl Iterator<Item = (&String, f64)> {
        stacked(&self.label, route.label.y - text::size(&self.label).y / 2.0)
    }
}

impl Route {
    /// The corners of the arrowhead, which follows the last stretch of the curve.
    fn head(&self) -> [Point; 3] {
        let tip = self.curve[self.curve.len() - 1];
        let behind = self.samples().rfind(|&point| (point - tip).length() >= ARROWHEAD);
        let back = behind.map_or(Point::new(-1.0, 0.0), |point| point - tip);
        let back = back * (ARROWHEAD / back.length());
        let side = Point::new(-back.y, back.x) * 0.38;
        [tip, tip + back + side, tip + back - side]
    }
}
