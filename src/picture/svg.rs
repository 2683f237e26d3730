//! A state diagram as SVG, once it is laid out.

use askama::Template;

use super::geometry::{Layout, Outline, Point, Rect, Route};
use super::legend::{Legend, Row};
use super::parts::{DIVIDER, Edge, Parts, RING, State};
use super::text::{self, FONT_SIZE, stacked};

/// A larger picture is shown smaller, until its text has the least size.
const PAGE: Point = Point::new(1200.0, 900.0);
const MIN_FONT_SIZE: f64 = 10.0;
const MIN_SCALE: f64 = MIN_FONT_SIZE / FONT_SIZE;
const MARGIN: f64 = 12.0;

/// The largest drawing that fits the page, less its margins and what rounding adds.
pub(super) const FRAME: Point =
    Point::new(PAGE.x / MIN_SCALE - 2.0 * MARGIN - 4.0, PAGE.y / MIN_SCALE - 2.0 * MARGIN - 4.0);

const ARROWHEAD: f64 = 9.0;

const INK: &str = "#1b1f24";
const MUTED: &str = "#767e88";
/// The colour of the arrows' numbers, which sets them apart from symbols that are digits.
const NUMBER: &str = "#175a9e";

#[derive(Template)]
#[template(path = "report/diagram.svg")]
struct Picture<'a> {
    corner: Point,
    size: Point,
    /// The size at which a viewer shows it.
    shown: Point,
    states: Vec<(&'a State<'a>, Point)>,
    edges: Vec<(&'a Edge<'a>, &'a Route)>,
    rows: Vec<(&'a Row, Point)>,
    row_width: f64,
}

pub(super) fn write(parts: &Parts<'_>, layout: &Layout, legend: &Legend) -> String {
    let bounds = parts.sketch().bounds(layout);
    let placement = legend.place(bounds.size(), FRAME);
    let whole = Rect { low: bounds.low, high: bounds.low + placement.size }.grown(MARGIN);
    let corner = Point::new(whole.low.x.floor(), whole.low.y.floor());
    let size = Point::new((whole.high.x - corner.x).ceil(), (whole.high.y - corner.y).ceil());
    let shown = size * size.share_of(PAGE).recip().clamp(MIN_SCALE, 1.0);
    let row_corners = placement.corners.iter().map(|&corner| bounds.low + corner);
    let picture = Picture {
        corner,
        size,
        shown: Point::new((shown.x - 1e-6).ceil(), (shown.y - 1e-6).ceil()),
        states: parts.states.iter().zip(layout.centres.iter().copied()).collect(),
        edges: parts.edges.iter().zip(&layout.routes).collect(),
        rows: legend.rows.iter().zip(row_corners).collect(),
        row_width: legend.width,
    };
    format!("{picture}\n")
}

fn colour(is_muted: &bool) -> &'static str {
    if *is_muted { MUTED } else { INK }
}

impl State<'_> {
    /// Its outlines, from the outermost.
    fn rings(&self) -> Vec<Outline> {
        let Outline { radii, corner_radius } = self.outline;
        let inner =
            Outline { radii: radii - Point::new(RING, RING), corner_radius: corner_radius - RING };
        let outer = (!self.node.is_any).then_some(self.outline);
        outer.into_iter().chain(self.node.is_accepting.then_some(inner)).collect()
    }

    /// The height of the line under the name.
    fn divider(&self, centre: &Point) -> f64 {
        centre.y - self.reach().y + text::size(&self.name).y + DIVIDER / 2.0
    }

    /// Half the length of that line.
    fn divider_reach(&self) -> f64 {
        let is_plain_box = !self.outline.is_circle() && self.rings().len() == 1;
        if is_plain_box { self.outline.radii.x } else { self.reach().x }
    }

    fn lines(&self, centre: &Point) -> impl Iterator<Item = (&String, f64)> {
        let caption = stacked(&self.caption, self.divider(centre) + DIVIDER / 2.0);
        stacked(&self.name, centre.y - self.reach().y - self.name_lift()).chain(caption)
    }

    /// In a box, the name stands in the middle of the part above the line.
    fn name_lift(&self) -> f64 {
        if self.caption.is_empty() || self.outline.is_circle() { 0.0 } else { 1.5 }
    }
}

impl Edge<'_> {
    fn text_lines(&self, route: &Route) -> impl Iterator<Item = (&String, f64)> {
        stacked(&self.lines, route.label.y - text::size(&self.lines).y / 2.0)
    }

    /// How the lines of its label are aligned, and at which x. A label to one side of its arrow is
    /// flush on that side, so that each line is seen to belong to the arrow.
    fn anchor(&self, route: &Route) -> (&'static str, f64) {
        let outline = Outline { radii: self.arrow.label * 0.5, corner_radius: 0.0 };
        let offsets = route.samples().map(|sample| sample - route.label);
        // Along a level line many points are as near, and the one by the label's middle should win.
        let remoteness = |offset: &Point| outline.distance(*offset) + 0.05 * offset.length();
        let nearest = offsets.min_by(|a, b| remoteness(a).total_cmp(&remoteness(b)));
        let reach = text::size(&self.lines).x / 2.0;
        match nearest.filter(|_| self.backing(route).is_none()) {
            Some(offset) if offset.x < -reach => ("start", route.label.x - reach),
            Some(offset) if offset.x > reach => ("end", route.label.x + reach),
            _ => ("middle", route.label.x),
        }
    }

    /// The white patch behind a number, or behind a label that stands on its line.
    fn backing(&self, route: &Route) -> Option<Rect> {
        let rect = Rect::around(route.label, self.arrow.label);
        let is_on_line = || route.samples().any(|sample| rect.contains(sample));
        (self.arrow.is_numbered || is_on_line()).then_some(rect)
    }
}

impl Row {
    fn placed_lines(&self, corner: &Point) -> impl Iterator<Item = (&String, f64)> {
        stacked(&self.lines, corner.y)
    }
}

impl Route {
    /// The corners of the arrowhead, which follows the last stretch of the curve.
    fn head(&self) -> [Point; 3] {
        let tip = self.curve[self.curve.len() - 1];
        let behind = self.samples().rfind(|&point| (point - tip).length() >= ARROWHEAD);
        let back = behind.map_or(Point::new(-1.0, 0.0), |point| point - tip).unit() * ARROWHEAD;
        let side = back.left() * 0.38;
        [tip, tip + back - side, tip + back + side]
    }
}
