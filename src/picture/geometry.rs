//! Points, and what passes between the picture and a layout engine. Lengths are in pixels.

use std::fmt;
use std::ops::{Add, Mul, Sub};

/// A place, with y growing downwards, or a size.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Point {
    pub x: f64,
    pub y: f64,
}

/// What is to be placed. It has sizes only, so no text of the user's reaches an engine.
#[derive(Default)]
pub(super) struct Sketch {
    /// The two radii of each ellipse. The engines begin at the first.
    pub radii: Vec<Point>,
    /// At most one from each ellipse to each.
    pub arrows: Vec<Arrow>,
}

pub(super) struct Arrow {
    pub from: usize,
    pub to: usize,
    /// The size of its label.
    pub label: Point,
    /// Whether it leads one step further from the start, and so should be straight.
    pub is_onward: bool,
}

/// Where the parts of a sketch are, in its order.
pub(super) struct Layout {
    pub centres: Vec<Point>,
    pub routes: Vec<Route>,
}

pub(super) struct Route {
    /// A start on one ellipse, then three points for each cubic Bézier curve up to the other.
    pub curve: Vec<Point>,
    /// The centre of the label.
    pub label: Point,
}

impl Point {
    pub(super) const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub(super) fn length(self) -> f64 {
        // Not `hypot`, whose last bit depends on the system's maths library.
        (self.x * self.x + self.y * self.y).sqrt()
    }

    pub(super) fn max(self, other: Self) -> Self {
        Self::new(self.x.max(other.x), self.y.max(other.y))
    }

    pub(super) fn min(self, other: Self) -> Self {
        Self::new(self.x.min(other.x), self.y.min(other.y))
    }

    /// Where a ray in `direction` leaves the ellipse with this centre.
    pub(super) fn rim(self, radii: Self, direction: Self) -> Self {
        self + direction * Self::new(direction.x / radii.x, direction.y / radii.y).length().recip()
    }
}

impl Route {
    /// Points along the curve, close enough together to stand for it.
    pub(super) fn samples(&self) -> impl DoubleEndedIterator<Item = Point> {
        /// For each Bézier curve; the samples are then closer together than an arrowhead is long.
        const STEPS: u8 = 32;
        self.curve.windows(4).step_by(3).flat_map(|piece| {
            (0..=STEPS).map(move |step| {
                let t = f64::from(step) / f64::from(STEPS);
                let u = 1.0 - t;
                let inner = (piece[1] * u + piece[2] * t) * (3.0 * u * t);
                piece[0] * u.powi(3) + inner + piece[3] * t.powi(3)
            })
        })
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1},{:.1}", self.x, self.y)
    }
}
