//! A curve for each arrow and a place for its label, once the states are placed.
//!
//! Each arrow in turn takes the shape and the label's place that cost least, given what is already
//! drawn. Then each that is in trouble is rubbed out and chosen again, as in the rip-up and reroute
//! of circuit boards.

use super::canvas::{Canvas, LABEL_HALO};
use super::curves::{self, MAX_BEND, Placed, Shape};
use crate::picture::geometry::{Arrow, Layout, Point, Rect, Route, Sketch, bezier};

/// The costs, on a scale where two arrows that cross cost about 9.
const OVERLAP: f64 = 2000.0;
const LINE_THROUGH_STATE: f64 = 150.0;
const LINE_THROUGH_LABEL: f64 = 50.0;
const LABEL_ON_ITS_LINE: f64 = 7.0;
/// For a label beside its line with another line near, so that it could be taken for that one's.
const AMBIGUOUS_LABEL: f64 = 6.0;
const LABEL_NEAR_LABEL: f64 = 4.0;
/// For each cell in which they meet.
const LINE_NEAR_STATE: f64 = 2.0;
const LINE_NEAR_LABEL: f64 = 0.7;
/// Lines that run together at an arrowhead count this many times.
const HEAD_WEIGHT: f64 = 3.0;

/// Where along its curve a label may stand, from the best.
const LABEL_STOPS: [f64; 11] = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.19, 0.81, 0.12, 0.88];
const LOOP_LABEL_STOPS: [f64; 3] = [0.5, 0.33, 0.67];
/// The space between a label and its line.
const LABEL_GAP: f64 = 2.5;
/// The length at the end of an arrow that its label leaves free.
const HEAD_ROOM: f64 = 9.0;

/// Wider than a symbol or two.
const WIDE_LABEL: f64 = 40.0;

const PASSES: usize = 3;

/// What is wrong with a drawing, or with a part of it.
#[derive(Clone, Copy, Default)]
pub(super) struct Flaws {
    /// The labels that lie on a state or on another label.
    pub overlaps: usize,
    /// The arrows that run through a state or another's label, and the labels that they run through.
    pub clashes: usize,
    /// All that together, with the crossings, the bends and the near misses.
    pub cost: f64,
}

struct Choice {
    curve: [Point; 4],
    samples: Vec<Point>,
    label: Point,
    is_on_line: bool,
    /// What its shape and the place of its label cost, whatever else is drawn.
    own_cost: f64,
}

struct Router<'a> {
    sketch: &'a Sketch,
    centres: &'a [Point],
    canvas: Canvas,
}

pub(super) fn route(sketch: &Sketch, centres: Vec<Point>) -> (Layout, Flaws) {
    let mut router = Router::new(sketch, &centres);
    // A short arrow has the fewest ways to go. A loop can take whichever side is left.
    let urgency = |arrow: &Arrow| match arrow.ends() {
        Some((from, to)) => (centres[to] - centres[from]).length(),
        None if arrow.from.is_none() => 0.0,
        None => f64::MAX,
    };
    let mut order = Vec::from_iter(sketch.arrows.iter().enumerate());
    order.sort_by(|a, b| urgency(a.1).total_cmp(&urgency(b.1)));
    let mut choices = Vec::new();
    for (_, arrow) in &order {
        choices.push(router.choose(arrow, f64::INFINITY).expect("an arrow has some shape"));
        router.draw(arrow, &choices[choices.len() - 1], 1);
    }
    let mut flaws = Flaws::default();
    for pass in 1..=PASSES {
        let mut has_changed = false;
        flaws = Flaws::default();
        for ((_, arrow), choice) in order.iter().zip(&mut choices) {
            router.draw(arrow, choice, -1);
            let own = router.judge(arrow, choice);
            flaws = flaws.and(own);
            // The last pass only counts the flaws.
            if let Some(better) =
                (pass < PASSES).then(|| router.choose(arrow, own.cost - 0.5)).flatten()
            {
                *choice = better;
                has_changed = true;
            }
            router.draw(arrow, choice, 1);
        }
        if !has_changed {
            break;
        }
    }
    let mut routes = Vec::from_iter(order.iter().map(|(index, _)| index).zip(choices));
    routes.sort_by_key(|(index, _)| *index);
    let routes =
        routes.iter().map(|(_, own)| Route { curve: own.curve.to_vec(), label: own.label });
    (Layout { routes: routes.collect(), centres }, flaws)
}

impl Flaws {
    fn and(self, other: Self) -> Self {
        Self {
            overlaps: self.overlaps + other.overlaps,
            clashes: self.clashes + other.clashes,
            cost: self.cost + other.cost,
        }
    }
}

impl<'a> Router<'a> {
    fn new(sketch: &'a Sketch, centres: &'a [Point]) -> Self {
        let largest =
            |sizes: &mut dyn Iterator<Item = Point>| sizes.fold(Point::default(), Point::max);
        let reach = largest(&mut sketch.states.iter().map(|state| state.radii))
            + largest(&mut sketch.arrows.iter().map(|arrow| arrow.label));
        let Rect { low, high } = Rect::holding(centres.iter().copied()).grown(MAX_BEND);
        let mut canvas = Canvas::new(Rect { low: low - reach, high: high + reach });
        for (state, (&outline, &centre)) in sketch.states.iter().zip(centres).enumerate() {
            canvas.add_state(state, outline, centre);
        }
        Self { sketch, centres, canvas }
    }

    /// A `count` of 1 draws the arrow, and -1 rubs it out.
    fn draw(&mut self, arrow: &Arrow, choice: &Choice, count: i16) {
        self.canvas.add_line(&choice.samples, count);
        if arrow.has_label() {
            self.canvas.add_label(Rect::around(choice.label, arrow.label), count);
        }
    }

    fn judge(&self, arrow: &Arrow, choice: &Choice) -> Flaws {
        let line = self.judge_line(arrow, choice.curve, f64::INFINITY);
        let own = Flaws { cost: choice.own_cost, ..Flaws::default() };
        own.and(line).and(self.judge_label(arrow, choice.label, choice.is_on_line, f64::INFINITY))
    }

    fn shapes(&self, arrow: &Arrow) -> Vec<(Shape, f64)> {
        match arrow.ends() {
            Some((from, to)) => {
                let has_twin = self.sketch.arrows.iter().any(|own| own.ends() == Some((to, from)));
                curves::arc_shapes((self.centres[to] - self.centres[from]).length(), has_twin)
            }
            None if arrow.from.is_none() => curves::start_shapes(),
            None => curves::loop_shapes(),
        }
    }

    /// The best way to draw `arrow`, if any costs less than `limit`.
    fn choose(&self, arrow: &Arrow, mut limit: f64) -> Option<Choice> {
        let placed =
            |at: usize| Placed { centre: self.centres[at], outline: self.sketch.states[at] };
        let mut best = None;
        for (shape, shape_cost) in self.shapes(arrow) {
            if shape_cost >= limit {
                break;
            }
            let curve = shape.curve(placed(arrow.from.unwrap_or(arrow.to)), placed(arrow.to));
            let line_cost = shape_cost + self.judge_line(arrow, curve, limit - shape_cost).cost;
            if line_cost >= limit {
                continue;
            }
            let samples = Vec::from_iter(curves::samples(curve));
            let mut found = None;
            for (label, place_cost, is_on_line) in label_places(arrow, shape, curve) {
                let rest = limit - line_cost - place_cost;
                if rest <= 0.0 {
                    continue;
                }
                let mut own_cost = place_cost;
                let clash_cost = self.judge_label(arrow, label, is_on_line, rest).cost;
                if clash_cost < rest && hides_own_line(arrow, label, &samples, is_on_line) {
                    own_cost += LINE_THROUGH_LABEL;
                }
                if line_cost + own_cost + clash_cost < limit {
                    limit = line_cost + own_cost + clash_cost;
                    found = Some((label, is_on_line, shape_cost + own_cost));
                }
            }
            if let Some((label, is_on_line, own_cost)) = found {
                best = Some(Choice { curve, samples, label, is_on_line, own_cost });
            }
        }
        best
    }

    /// What the curve runs into. The count stops once it costs more than `limit`.
    fn judge_line(&self, arrow: &Arrow, curve: [Point; 4], limit: f64) -> Flaws {
        let ends = [arrow.from.unwrap_or(arrow.to), arrow.to];
        let samples = curves::samples(curve);
        let head = samples.len().saturating_sub(3);
        let (mut flaws, mut was_in) = (Flaws::default(), [false; 2]);
        for (index, sample) in samples.enumerate() {
            let cell = self.canvas.at(sample);
            let is_near_state = cell.has_other_state(ends);
            flaws.cost += f64::from(cell.near_lines)
                * if index >= head { HEAD_WEIGHT } else { 1.0 }
                + f64::from(cell.near_labels) * LINE_NEAR_LABEL
                + f64::from(u8::from(is_near_state)) * LINE_NEAR_STATE;
            let is_in = [is_near_state && cell.is_in_state, cell.labels > 0];
            for (kind, cost) in [LINE_THROUGH_STATE, LINE_THROUGH_LABEL].into_iter().enumerate() {
                if is_in[kind] && !was_in[kind] {
                    flaws.clashes += 1;
                    flaws.cost += cost;
                }
            }
            was_in = is_in;
            if flaws.cost > limit {
                break;
            }
        }
        flaws
    }

    /// What a label at `centre` lies on or near. The count may stop once it costs more than `limit`.
    fn judge_label(&self, arrow: &Arrow, centre: Point, is_on_line: bool, limit: f64) -> Flaws {
        if !arrow.has_label() {
            return Flaws::default();
        }
        let rect = Rect::around(centre, arrow.label);
        let mut flaws = Flaws::default();
        for cell in self.canvas.under(rect) {
            if cell.is_in_state || cell.labels > 0 {
                return Flaws { overlaps: 1, clashes: 0, cost: OVERLAP };
            }
            if cell.lines > 0 && flaws.clashes == 0 {
                flaws = Flaws { overlaps: 0, clashes: 1, cost: LINE_THROUGH_LABEL };
                if flaws.cost > limit {
                    return flaws;
                }
            }
        }
        let (mut lines, mut is_near_label) = (0, false);
        for cell in self.canvas.under(rect.grown(LABEL_HALO)) {
            lines += i32::from(cell.lines);
            is_near_label |= cell.labels > 0;
        }
        flaws.cost +=
            LINE_NEAR_LABEL * f64::from(lines) + if is_near_label { LABEL_NEAR_LABEL } else { 0.0 };
        flaws.cost += if lines > 0 && !is_on_line { AMBIGUOUS_LABEL } else { 0.0 };
        flaws
    }
}

/// Where the label may stand, each with what it costs and whether it is on the line.
fn label_places(arrow: &Arrow, shape: Shape, curve: [Point; 4]) -> Vec<(Point, f64, bool)> {
    let (stops, bend): (&[f64], f64) = match shape {
        _ if !arrow.has_label() => return vec![(curve[0], 0.0, false)],
        Shape::Arc(at_tail, at_head) => (&LABEL_STOPS, at_tail + at_head),
        _ => (&LOOP_LABEL_STOPS, 1.0),
    };
    let mut places = Vec::new();
    for &t in stops {
        let (point, left) = (bezier(&curve, t), curves::tangent(curve, t).unit().left());
        let cost = 10.0 * (t - 0.5).abs();
        // A label stands on the outside of a bend, and above or to the right of a straight line.
        let is_left = if bend == 0.0 { left.y < 0.01 * left.x } else { bend > 0.0 };
        let outward = if is_left { left } else { left * -1.0 };
        let beside = |side: Point| point + clear_of_line(side, arrow.label);
        // A wide label touches a slanting line with only a corner, so it may as well stand on it.
        let is_loose = arrow.label.x > WIDE_LABEL && (left.x * left.y).abs() > 0.25;
        let (on_line, aside) = match arrow.is_numbered {
            true => (0.0, 5.0),
            false if is_loose => (LABEL_ON_ITS_LINE / 4.0, 0.0),
            false => (LABEL_ON_ITS_LINE, 0.0),
        };
        places.push((beside(outward), cost + aside, false));
        if matches!(shape, Shape::Arc(..)) {
            places.push((beside(outward * -1.0), cost + aside + 1.0, false));
            places.push((point, cost + on_line, true));
        } else if arrow.is_numbered {
            places.push((point + outward * 4.0, cost, true));
        }
    }
    places
}

/// From a point of a line to the centre of a label that touches it there, on this `side`. The label
/// touches a level line with the middle of an edge, and a slanting one with a corner.
fn clear_of_line(side: Point, size: Point) -> Point {
    let share = |part: f64| (3.0 * part).clamp(-1.0, 1.0);
    let offset = Point::new(share(side.x), share(side.y)).stretched(size * 0.5);
    let shortfall = side.abs().dot(size * 0.5) - offset.dot(side);
    offset + side * (shortfall + LABEL_GAP)
}

/// Whether a label beside its line is crossed by it, or one on its line covers an end or most of it.
fn hides_own_line(arrow: &Arrow, label: Point, samples: &[Point], is_on_line: bool) -> bool {
    if !arrow.has_label() {
        return false;
    }
    let rect = Rect::around(label, arrow.label);
    let covered = samples.iter().filter(|&&sample| rect.contains(sample)).count();
    let covers_head = rect.grown(HEAD_ROOM).contains(samples[samples.len() - 1]);
    if is_on_line { covers_head || 2 * covered > samples.len() } else { covered > 0 }
}
