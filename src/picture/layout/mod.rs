//! The built-in layout of a state diagram.
//!
//! No one pattern suits every machine, so several are tried: a row, grids that fold a long chain,
//! and rings. For each, `annealing` gives the states their slots, `spacing` turns the slots into
//! pixels, and `routing` finds the curves and the places of the labels. The best few are spread out
//! until nothing clashes, and the clearest is kept.

mod annealing;
mod canvas;
mod curves;
mod routing;
mod slots;
mod spacing;

use super::geometry::{Layout, Point, Rect, Sketch};
use routing::Flaws;
use slots::Pattern;

/// A drawing up to this size is shown in full in a README or the report.
const COMFORTABLE: Point = Point::new(900.0, 700.0);

const ANYWHERE: Point = Point::new(f64::INFINITY, f64::INFINITY);

/// The costs, on the scale of `routing`, which counts each crossing for both of its arrows.
const PIXEL_OF_ARROW: f64 = 0.03;
const SQUARE_PIXEL: f64 = 0.000_06;
const SLANTING_ARROW: f64 = 2.0;
/// For an onward arrow that points to the left. One that points up or down costs half.
const BACKWARD_ARROW: f64 = 8.0;
/// For an onward arrow at a right angle to the one before it.
const TURN: f64 = 3.5;
/// What it is worth that a small automaton stands in one row, as a textbook draws it.
const TEXTBOOK_ROW: f64 = 32.0;
/// For each arrow, in a drawing that is twice the comfortable size.
const DOUBLE_SIZE: f64 = 12.0;

/// How many arrangements are spread out, by how much each time, and how often at most.
const FINALISTS: usize = 2;
const SPREAD: f64 = 1.25;
const MAX_SPREADS: usize = 3;
/// Spreading out seldom gets rid of more clashes and overlaps than this.
const MAX_MENDABLE_FLAWS: usize = 26;
const FEW_ARROWS: usize = 32;

/// Where the states stand relative to each other.
pub(super) enum Arrangement {
    /// The column and the row of each.
    Grid(Vec<Point>),
    /// Places that may be stretched in either direction.
    Ring(Vec<Point>),
    /// Places whose proportions are kept.
    Given(Vec<Point>),
}

struct Attempt {
    layout: Layout,
    size: Point,
    flaws: Flaws,
    cost: f64,
}

impl Arrangement {
    /// Those that are worth trying. They do not depend on the sizes of the states and the labels.
    pub(super) fn all_for(sketch: &Sketch) -> Vec<Self> {
        let states = sketch.states.len();
        let neighbours = |state: usize| {
            let ends = sketch.arrows.iter().filter_map(|arrow| arrow.ends());
            ends.filter(|&(from, to)| from == state || to == state).count()
        };
        let has_hub = states > 5 && (0..states).any(|state| 3 * neighbours(state) > 2 * states);
        let arrange = |pattern: Pattern| {
            let slots = annealing::assign(sketch, pattern);
            let slots = slots.iter().map(|slot| slot.stretched(pattern.aspect())).collect();
            match pattern {
                Pattern::Grid { .. } => Self::Grid(slots),
                Pattern::Ring { .. } => Self::Ring(slots),
            }
        };
        Pattern::all_for(states, has_hub).into_iter().map(arrange).collect()
    }

    /// The places that a file gives, unless two of them are the same.
    pub(super) fn given(places: Vec<Point>) -> Option<Self> {
        let are_distinct = (0..places.len()).all(|at| !places[..at].contains(&places[at]));
        are_distinct.then_some(Self::Given(places))
    }

    /// The centres at `spread` times their natural distances, or less if they would not be within
    /// `extent` of each other.
    fn centres(&self, sketch: &Sketch, spread: f64, extent: Point) -> Vec<Point> {
        let centres = match self {
            Self::Grid(cells) => spacing::of_grid(sketch, cells),
            Self::Ring(places) | Self::Given(places) => spacing::to_scale(sketch, places),
        };
        let natural = Rect::holding(centres.iter().copied());
        let size = natural.size().max(Point::new(1.0, 1.0));
        let factors = Point::new(spread.min(extent.x / size.x), spread.min(extent.y / size.y));
        let factors = match self {
            Self::Given(_) => factors.min(Point::new(factors.y, factors.x)),
            _ => factors,
        };
        centres.iter().map(|&centre| (centre - natural.low).stretched(factors)).collect()
    }

    /// `None` if it does not fit in `room`.
    fn attempt(&self, sketch: &Sketch, spread: f64, room: Point) -> Option<Attempt> {
        let largest =
            sketch.states.iter().map(|state| state.radii).fold(Point::default(), Point::max);
        let mut extent = room - largest * 2.0;
        // Loops, labels and arcs stick out by an amount that only a first try shows.
        for _ in 0..3 {
            let centres = self.centres(sketch, spread, extent.max(Point::new(1.0, 1.0)));
            if !spacing::are_apart(sketch, &centres) {
                return None;
            }
            let used = Rect::holding(centres.iter().copied()).size();
            let attempt = Attempt::new(sketch, centres);
            let excess = attempt.size - room;
            if excess.x <= 0.0 && excess.y <= 0.0 {
                return Some(attempt);
            }
            let reduced = |extent: f64, used: f64, excess: f64| {
                if excess > 0.0 { used - 1.1 * excess - 20.0 } else { extent }
            };
            extent = Point::new(
                reduced(extent.x, used.x, excess.x),
                reduced(extent.y, used.y, excess.y),
            );
        }
        None
    }

    /// The attempt at the natural distances. In a file's own places, two states that stand close can
    /// force a large scale on all the others, so smaller ones are tried too.
    fn first_attempt(&self, sketch: &Sketch, room: Point) -> Option<Attempt> {
        let natural = self.attempt(sketch, 1.0, room);
        let is_small = natural.as_ref().is_some_and(|own| own.size.share_of(COMFORTABLE) <= 1.0);
        if is_small || !matches!(self, Self::Given(_)) {
            return natural;
        }
        let smaller =
            [0.8, 0.64, 0.5].into_iter().filter_map(|own| self.attempt(sketch, own, room));
        natural.into_iter().chain(smaller).min_by(|a, b| a.cost.total_cmp(&b.cost))
    }

    /// `first`, or a wider attempt that is better.
    fn spread_out(&self, sketch: &Sketch, room: Point, first: Attempt) -> Attempt {
        let (mut best, mut spread) = (first, 1.0);
        for _ in 0..MAX_SPREADS {
            spread *= SPREAD;
            let Some(wider) = self.attempt(sketch, spread, room) else { break };
            let is_full = wider.size.x > 0.95 * room.x && wider.size.y > 0.95 * room.y;
            let is_better = wider.cost < best.cost;
            let was_clear = best.is_clear();
            if is_better || wider.is_clear() && !was_clear {
                best = wider;
            }
            if is_full || was_clear && !is_better {
                break;
            }
        }
        best
    }
}

impl Attempt {
    fn new(sketch: &Sketch, centres: Vec<Point>) -> Self {
        let (layout, flaws) = routing::route(sketch, centres);
        let size = sketch.bounds(&layout).size();
        let oversize = (size.share_of(COMFORTABLE) - 1.0).max(0.0);
        let mut cost = flaws.cost + DOUBLE_SIZE * oversize * sketch.arrows.len() as f64;
        cost += arrows_cost(sketch, &layout.centres);
        let is_row = layout.centres.iter().all(|centre| centre.y == layout.centres[0].y);
        if is_row && oversize == 0.0 && sketch.states.iter().all(|state| state.is_circle()) {
            cost -= TEXTBOOK_ROW;
        }
        cost += SQUARE_PIXEL * size.x * size.y;
        Self { layout, size, flaws, cost }
    }

    /// Whether a label lies on a state or on another label.
    fn has_overlaps(&self) -> bool {
        self.flaws.overlaps > 0
    }

    /// Whether, besides, no arrow runs through a state or through the label of another.
    fn is_clear(&self) -> bool {
        !self.has_overlaps() && self.flaws.clashes == 0
    }
}

/// What the lengths and the directions of the arrows cost.
fn arrows_cost(sketch: &Sketch, centres: &[Point]) -> f64 {
    let mut cost = 0.0;
    let mut onward = Vec::new();
    for (arrow, is_onward) in sketch.arrows.iter().zip(sketch.onward_arrows()) {
        let Some((from, to)) = arrow.ends() else { continue };
        let way = centres[to] - centres[from];
        cost += PIXEL_OF_ARROW * way.length();
        cost += if (way.x * way.y).abs() > 1.0 { SLANTING_ARROW } else { 0.0 };
        onward.extend(is_onward.then_some((from, to, way.unit())));
    }
    for &(from, _, way) in &onward {
        let before = onward.iter().find(|(_, to, _)| *to == from).map_or(way, |&(_, _, way)| way);
        cost += BACKWARD_ARROW * (1.0 - way.x) / 2.0 + TURN * (1.0 - way.dot(before));
    }
    cost
}

/// The best of `arrangements`, by how `sketch` fares in them. All are kept for a sketch with few
/// arrows, which is quick to route.
pub(super) fn shortlist(sketch: &Sketch, arrangements: Vec<Arrangement>) -> Vec<Arrangement> {
    if sketch.arrows.len() <= FEW_ARROWS {
        return arrangements;
    }
    let cost = |own: &Arrangement| Attempt::new(sketch, own.centres(sketch, SPREAD, ANYWHERE)).cost;
    let mut ranked = Vec::from_iter(arrangements.into_iter().map(|own| (cost(&own), own)));
    ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
    ranked.into_iter().take(FINALISTS + 1).map(|(_, own)| own).collect()
}

/// The clearest layout that fits in `room` and has no overlaps. With `must_be_clear`, it has no
/// clashes either.
pub(super) fn within(
    sketch: &Sketch,
    arrangements: &[Arrangement],
    room: Point,
    must_be_clear: bool,
) -> Option<Layout> {
    let first = |own| Some((own, Arrangement::first_attempt(own, sketch, room)?));
    let mut firsts = Vec::from_iter(arrangements.iter().filter_map(first));
    firsts.sort_by(|a, b| a.1.cost.total_cmp(&b.1.cost));
    let mut attempts: Vec<Attempt> = Vec::new();
    for (rank, (arrangement, first)) in firsts.into_iter().enumerate() {
        let is_mendable = first.flaws.clashes + first.flaws.overlaps <= MAX_MENDABLE_FLAWS;
        let is_finalist =
            rank < FINALISTS || rank == FINALISTS && !attempts.iter().any(Attempt::is_clear);
        let is_spread = is_finalist && is_mendable || rank == 0 && !must_be_clear;
        attempts.push(if is_spread { arrangement.spread_out(sketch, room, first) } else { first });
    }
    attempts.retain(|own| own.is_clear() || !must_be_clear && !own.has_overlaps());
    let order =
        |a: &Attempt, b: &Attempt| b.is_clear().cmp(&a.is_clear()).then(a.cost.total_cmp(&b.cost));
    attempts.into_iter().min_by(order).map(|best| best.layout)
}

/// The centres of the states in each arrangement, from the best: at their natural distances, and
/// then stretched or squeezed to the shape of `room`, at several sizes.
#[cfg(feature = "cli")]
pub(super) fn placements(
    sketch: &Sketch,
    arrangements: &[Arrangement],
    room: Point,
) -> Vec<Vec<Point>> {
    const SIZES: [f64; 4] = [1.15, 1.35, 1.6, 1.85];
    /// The room that loops, arcs and labels take outside the centres of the states.
    const OVERHANG: Point = Point::new(130.0, 230.0);
    const MAX_STRETCH: f64 = 2.5;
    let attempt =
        |own| (own, Attempt::new(sketch, Arrangement::centres(own, sketch, 1.0, ANYWHERE)));
    let mut attempts = Vec::from_iter(arrangements.iter().map(attempt));
    attempts.sort_by(|a, b| a.1.cost.total_cmp(&b.1.cost));
    let fitted = SIZES.iter().flat_map(|&size| {
        let extent = (room * size - OVERHANG).max(Point::new(1.0, 1.0));
        attempts.iter().map(move |(own, _)| own.centres(sketch, MAX_STRETCH, extent))
    });
    let natural = attempts.iter().map(|(_, attempt)| attempt.layout.centres.clone());
    natural.chain(fitted.filter(|centres| spacing::are_apart(sketch, centres))).collect()
}

/// Another engine's `layout`. If two of its labels overlap, as that of a self-loop may in Graphviz,
/// its states stay where they are and the arrows are routed afresh.
pub(super) fn without_overlaps(sketch: &Sketch, layout: Layout) -> Layout {
    let labels = sketch.label_rects(&layout);
    let overlaps = |at: usize| labels[..at].iter().any(|other| other.overlaps(labels[at]));
    if !(0..labels.len()).any(overlaps) {
        return layout;
    }
    let rerouted = Attempt::new(sketch, layout.centres.clone());
    if rerouted.is_clear() { rerouted.layout } else { layout }
}

/// A layout of any size. It is spread out until no label overlaps, within reason.
pub(super) fn unbounded(sketch: &Sketch, arrangements: &[Arrangement]) -> Layout {
    const MAX_SPREAD: f64 = 5.0;
    let attempt =
        |own: &Arrangement, spread| Attempt::new(sketch, own.centres(sketch, spread, ANYWHERE));
    let firsts = arrangements.iter().map(|own| (own, attempt(own, 1.0)));
    let (arrangement, mut best) =
        firsts.min_by(|a, b| a.1.cost.total_cmp(&b.1.cost)).expect("some pattern suits any count");
    let mut spread = 1.0;
    while best.has_overlaps() && spread < MAX_SPREAD {
        spread *= SPREAD;
        best = attempt(arrangement, spread);
    }
    best.layout
}
