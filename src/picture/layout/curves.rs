//! The shapes that an arrow may take. Each is one cubic Bézier curve.

use super::canvas::CELL;
use crate::picture::geometry::{Outline, Point, bezier, boundary};

const START_LENGTH: f64 = 34.0;
/// How far a self-loop rises above its state, and half the distance between its feet.
const LOOP_HEIGHT: f64 = 28.0;
const LOOP_FOOT: f64 = 10.0;

/// How far the middle of an arc may be from the straight line, in steps that grow with its length.
const BEND_STEPS: [f64; 7] = [1.0, 1.8, 2.7, 3.8, 5.0, 6.5, 8.5];
pub(super) const MAX_BEND: f64 = 190.0;

/// The sides of a state for a loop, and what each costs.
const LOOP_SIDES: [(Point, f64); 8] = [
    (Point::new(0.0, -1.0), 0.0),
    (Point::new(0.0, 1.0), 0.5),
    (Point::new(1.0, 0.0), 1.5),
    (Point::new(-1.0, 0.0), 2.0),
    (Point::new(1.0, -1.0), 3.0),
    (Point::new(-1.0, -1.0), 3.0),
    (Point::new(1.0, 1.0), 3.0),
    (Point::new(-1.0, 1.0), 3.0),
];

#[derive(Clone, Copy)]
pub(super) struct Placed {
    pub centre: Point,
    pub outline: Outline,
}

#[derive(Clone, Copy)]
pub(super) enum Shape {
    /// It comes from nowhere, on this side of its state.
    Start(Point),
    /// It stands on this side of its state, and is so high.
    Loop(Point, f64),
    /// How far to the left of the straight line it swings, near its tail and near its head.
    Arc(f64, f64),
}

/// The shapes of a start arrow, each with what it costs, from the cheapest.
pub(super) fn start_shapes() -> Vec<(Shape, f64)> {
    let cost = |side: Point| 6.0 * (1.0 + side.unit().x) + 2.0 * (side.y + side.x * side.y).abs();
    let mut shapes = Vec::from_iter(LOOP_SIDES.map(|(side, _)| (Shape::Start(side), cost(side))));
    shapes.sort_by(|a, b| a.1.total_cmp(&b.1));
    shapes
}

pub(super) fn loop_shapes() -> Vec<(Shape, f64)> {
    let usual = LOOP_SIDES.map(|(side, cost)| (Shape::Loop(side, LOOP_HEIGHT), cost));
    // A tall loop takes its label out to where the other arrows of its state are further apart.
    let tall = LOOP_SIDES.map(|(side, cost)| (Shape::Loop(side, 2.5 * LOOP_HEIGHT), cost + 10.0));
    [usual, tall].concat()
}

/// An arrow with a `twin` in the other direction keeps to its left, so that the two form a lens.
pub(super) fn arc_shapes(length: f64, has_twin: bool) -> Vec<(Shape, f64)> {
    let step = 9.0 + length / 28.0;
    let mut shapes = vec![(Shape::Arc(0.0, 0.0), if has_twin { 9.0 } else { 0.0 })];
    for steps in BEND_STEPS {
        let bend = (steps * step).min(MAX_BEND);
        let cost = 1.0 + 0.7 * steps + bend * bend / 2500.0;
        let against_twin = if has_twin { 4.0 } else { 0.1 };
        shapes.push((Shape::Arc(bend, bend), cost));
        shapes.push((Shape::Arc(-bend, -bend), cost + against_twin));
    }
    // These get round something that stands near one end, or between two things.
    for bend in [3.0 * step, -3.0 * step] {
        let uneven = [Shape::Arc(bend, 0.0), Shape::Arc(0.0, bend), Shape::Arc(bend, -bend)];
        shapes.extend(uneven.into_iter().zip([8.0, 8.0, 12.0]));
    }
    shapes.sort_by(|a, b| a.1.total_cmp(&b.1));
    shapes
}

impl Shape {
    pub(super) fn curve(self, from: Placed, to: Placed) -> [Point; 4] {
        let Placed { centre, outline } = to;
        match self {
            Self::Start(side) => {
                let tip = centre + outline.rim(side.stretched(outline.radii));
                [3.0, 2.0, 1.0, 0.0].map(|thirds| tip + side.unit() * (START_LENGTH * thirds / 3.0))
            }
            Self::Loop(side, height) => {
                let (base, way) = (outline.rim(side.stretched(outline.radii)), side.unit());
                let foot = |sign: f64| centre + outline.rim(base + way.left() * (sign * LOOP_FOOT));
                let top = centre + base + way * (height * 4.0 / 3.0);
                let handle = |sign: f64| top + way.left() * (sign * 3.0 * LOOP_FOOT);
                [foot(1.0), handle(1.0), handle(-1.0), foot(-1.0)]
            }
            Self::Arc(at_tail, at_head) => {
                let way = centre - from.centre;
                let aside = way.unit().left() * (4.0 / 3.0);
                let first = from.centre + way * 0.22 + aside * at_tail;
                let second = centre - way * 0.22 + aside * at_head;
                let whole = [from.centre, first, second, centre];
                let is_in = |state: Placed, t: f64| {
                    state.outline.distance(bezier(&whole, t) - state.centre) < 0.0
                };
                let start = boundary(|t| is_in(from, t));
                part(whole, start, boundary(|t| t < start || !is_in(to, t)))
            }
        }
    }
}

/// The direction and the speed of a curve at `t`.
pub(super) fn tangent([a, b, c, d]: [Point; 4], t: f64) -> Point {
    let u = 1.0 - t;
    ((b - a) * (u * u) + (c - b) * (2.0 * u * t) + (d - c) * (t * t)) * 3.0
}

/// The stretch of `curve` between two parameters.
fn part(curve: [Point; 4], start: f64, end: f64) -> [Point; 4] {
    let (tail, head) = (bezier(&curve, start), bezier(&curve, end));
    let handle = |t: f64| tangent(curve, t) * ((end - start) / 3.0);
    [tail, tail + handle(start), head - handle(end), head]
}

/// Points along `curve`, about a cell apart.
pub(super) fn samples(curve: [Point; 4]) -> impl ExactSizeIterator<Item = Point> {
    let legs: f64 = curve.windows(2).map(|leg| (leg[1] - leg[0]).length()).sum();
    let length = (legs + (curve[3] - curve[0]).length()) / 2.0;
    let steps = (length / CELL) as u32 + 2;
    let step = f64::from(steps).recip();
    (0..steps + 1).map(move |index| bezier(&curve, f64::from(index) * step))
}
