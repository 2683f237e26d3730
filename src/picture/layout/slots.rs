//! The patterns of places that states are put in: grids and rings.

use std::f64::consts::{PI, TAU};

use crate::picture::geometry::Point;

/// A set of slots is a bit mask of this type, which bounds their number.
pub(super) type SlotSet = u128;

/// More states than this do not read well in one row, or on a ring.
const MAX_ROW_STATES: usize = 7;
const MAX_RING_STATES: usize = 32;
/// Up to this many states, more shapes of grid are tried.
const FEW_STATES: usize = 14;

/// A ring is this much wider than high, as a page and a label are.
const RING_ASPECT: f64 = 1.4;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Pattern {
    Grid {
        columns: usize,
        rows: usize,
    },
    /// With `has_hub`, there is one more slot, in the middle.
    Ring {
        slots: usize,
        has_hub: bool,
    },
}

impl Pattern {
    /// Those that are worth trying. `has_hub` says that one state is joined to most others.
    pub(super) fn all_for(states: usize, has_hub: bool) -> Vec<Self> {
        let grid = |slots: usize, rows: usize| Self::Grid { columns: slots.div_ceil(rows), rows };
        // Spare slots let arrows pass between the states.
        let roomy = (states * 3 / 2).min(SlotSet::BITS as usize - 16);
        let mut patterns = Vec::new();
        patterns.extend((states <= MAX_ROW_STATES).then(|| grid(states, 1)));
        if states > 2 && states <= FEW_STATES {
            patterns.extend([grid(states, 2), grid(roomy + 2, 3)]);
            patterns.extend((states > 4).then(|| grid(states + 2, 2)));
        }
        if states > MAX_ROW_STATES {
            let rows = roomy.isqrt();
            patterns.extend([grid(states, states.isqrt()), grid(roomy, rows + 1)]);
        }
        if states > 2 && states <= MAX_RING_STATES {
            patterns.push(Self::Ring { slots: states, has_hub: false });
            patterns.extend(has_hub.then_some(Self::Ring { slots: states - 1, has_hub }));
        }
        patterns
    }

    /// The slots in the order in which a chain of states would fill them, about 1 apart.
    pub(super) fn slots(self) -> Vec<Point> {
        match self {
            Self::Grid { columns, rows } => {
                let slot = |index: usize| {
                    let (row, step) = (index / columns, index % columns);
                    let column = if row % 2 == 0 { step } else { columns - 1 - step };
                    Point::new(column as f64, row as f64)
                };
                (0..columns * rows).map(slot).collect()
            }
            Self::Ring { slots, has_hub } => {
                let step = TAU / slots as f64;
                // With this turn, the arrows along the top and the bottom are level.
                let first = if slots % 4 == 0 { step / 2.0 } else { 0.0 };
                let radius = 0.5 / sine(step / 2.0);
                let slot = |index: usize| {
                    let angle = first + step * index as f64;
                    Point::new(-sine(angle + PI / 2.0), -sine(angle)) * radius
                };
                (0..slots).map(slot).chain(has_hub.then_some(Point::default())).collect()
            }
        }
    }

    /// How much it goes against the order of reading if the next state is at `to`, after `from`.
    pub(super) fn backwardness(self, from: Point, to: Point) -> f64 {
        let way = to - from;
        match self {
            Self::Grid { .. } => {
                let vertical = if way.y < 0.0 { 0.35 } else { 0.2 * way.y.min(1.0) };
                vertical + if way.x < 0.0 { 0.15 } else { 0.0 }
            }
            Self::Ring { .. } if from.left().dot(way) > 0.0 => 0.2,
            Self::Ring { .. } => 0.0,
        }
    }

    /// What a slot's coordinates are multiplied by, before any room is made for labels.
    pub(super) fn aspect(self) -> Point {
        Point::new(if matches!(self, Self::Ring { .. }) { RING_ASPECT } else { 1.0 }, 1.0)
    }
}

/// By its Taylor series, since the last bit of `f64::sin` depends on the system's maths library.
fn sine(angle: f64) -> f64 {
    let (mut term, mut sum) = (angle, 0.0);
    for power in (2..50).step_by(2) {
        sum += term;
        term *= -angle * angle / f64::from(power * (power + 1));
    }
    sum
}
