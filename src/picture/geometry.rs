//! Points, and what passes between the picture and a layout engine. Lengths are in pixels.

use std::collections::VecDeque;
use std::fmt;
use std::ops::{Add, Mul, Sub};

/// A place, with y growing downwards, or a size.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Point {
    pub x: f64,
    pub y: f64,
}

/// A rectangle with level sides.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Rect {
    pub low: Point,
    pub high: Point,
}

/// The shape of a state: a box with round corners, which may be so round that it is a circle.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Outline {
    /// Half its size.
    pub radii: Point,
    pub corner_radius: f64,
}

/// What is to be placed. It has sizes only, so no text of the user's reaches an engine.
#[derive(Default)]
pub(super) struct Sketch {
    pub states: Vec<Outline>,
    /// At most one from each state to each.
    pub arrows: Vec<Arrow>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Arrow {
    /// `None` for the arrow that marks a start state.
    pub from: Option<usize>,
    pub to: usize,
    /// The size of its label, which is zero if it has none.
    pub label: Point,
    /// Whether its label is a number, which stands on the line and not beside it.
    pub is_numbered: bool,
    /// Whether it may go a long way round, as one into a trap may.
    pub is_minor: bool,
}

/// Where the parts of a sketch are, in its order.
pub(super) struct Layout {
    pub centres: Vec<Point>,
    pub routes: Vec<Route>,
}

#[derive(Clone)]
pub(super) struct Route {
    /// A start on one outline, then three points for each cubic Bézier curve up to the other.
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

    pub(super) fn abs(self) -> Self {
        Self::new(self.x.abs(), self.y.abs())
    }

    pub(super) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// The same direction, with a length of 1.
    pub(super) fn unit(self) -> Self {
        let length = self.length();
        if length > 0.0 { self * length.recip() } else { Self::new(1.0, 0.0) }
    }

    /// This direction after a quarter turn to the left.
    pub(super) fn left(self) -> Self {
        Self::new(self.y, -self.x)
    }

    /// Each coordinate times that of `factors`.
    pub(super) fn stretched(self, factors: Self) -> Self {
        Self::new(self.x * factors.x, self.y * factors.y)
    }

    /// How many times larger than `room` this size is, along the side where it fits worse.
    pub(super) fn share_of(self, room: Self) -> f64 {
        (self.x / room.x).max(self.y / room.y)
    }
}

impl Rect {
    pub(super) fn around(centre: Point, size: Point) -> Self {
        Self { low: centre - size * 0.5, high: centre + size * 0.5 }
    }

    /// The smallest that holds all of `points`.
    pub(super) fn holding(points: impl IntoIterator<Item = Point>) -> Self {
        let dots = points.into_iter().map(|point| Self { low: point, high: point });
        let join = |a: Self, b: Self| Self { low: a.low.min(b.low), high: a.high.max(b.high) };
        dots.reduce(join).unwrap_or_default()
    }

    pub(super) fn size(self) -> Point {
        self.high - self.low
    }

    /// With `margin` more on each side.
    pub(super) fn grown(self, margin: f64) -> Self {
        let margin = Point::new(margin, margin);
        Self { low: self.low - margin, high: self.high + margin }
    }

    pub(super) fn overlaps(self, other: Self) -> bool {
        let common = Self { low: self.low.max(other.low), high: self.high.min(other.high) }.size();
        common.x > 0.0 && common.y > 0.0
    }

    pub(super) fn contains(self, Point { x, y }: Point) -> bool {
        self.low.x < x && x < self.high.x && self.low.y < y && y < self.high.y
    }
}

impl Outline {
    pub(super) fn circle(radius: f64) -> Self {
        Self { radii: Point::new(radius, radius), corner_radius: radius }
    }

    pub(super) fn is_circle(self) -> bool {
        self.radii.x.max(self.radii.y) <= self.corner_radius
    }

    pub(super) fn around(self, centre: &Point) -> Rect {
        Rect::around(*centre, self.radii * 2.0)
    }

    /// How far outside a point is that lies `offset` from the centre. It is negative inside.
    pub(super) fn distance(self, offset: Point) -> f64 {
        let corner = Point::new(self.corner_radius, self.corner_radius);
        (offset.abs() - self.radii + corner).max(Point::default()).length() - self.corner_radius
    }

    /// Where a ray from the centre in `direction` leaves it, as an offset from the centre.
    pub(super) fn rim(self, direction: Point) -> Point {
        let far = direction.unit() * self.radii.length();
        far * boundary(|share| self.distance(far * share) < 0.0)
    }
}

/// Where between 0 and 1 `is_before` stops being true, by bisection.
pub(super) fn boundary(is_before: impl Fn(f64) -> bool) -> f64 {
    const HALVINGS: usize = 12;
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..HALVINGS {
        let middle = (low + high) / 2.0;
        if is_before(middle) { low = middle } else { high = middle }
    }
    high
}

/// The point of a cubic Bézier curve at the parameter `t`.
pub(super) fn bezier(curve: &[Point], t: f64) -> Point {
    let u = 1.0 - t;
    let inner = (curve[1] * u + curve[2] * t) * (3.0 * u * t);
    curve[0] * (u * u * u) + inner + curve[3] * (t * t * t)
}

impl Arrow {
    /// Its two states, unless it is a self-loop or marks a start.
    pub(super) fn ends(&self) -> Option<(usize, usize)> {
        self.from.filter(|&from| from != self.to).map(|from| (from, self.to))
    }

    pub(super) fn has_label(&self) -> bool {
        self.label.y > 0.0
    }
}

impl Sketch {
    /// For each arrow, whether it leads one step further from the start, and so should be short and
    /// straight. Those arrows form the tree of a breadth-first search.
    pub(super) fn onward_arrows(&self) -> Vec<bool> {
        let mut is_onward = vec![false; self.arrows.len()];
        let mut is_reached = vec![false; self.states.len()];
        let mut queue = VecDeque::from([None]);
        while let Some(state) = queue.pop_front() {
            for (index, arrow) in self.arrows.iter().enumerate() {
                if arrow.from == state && !arrow.is_minor && !is_reached[arrow.to] {
                    is_reached[arrow.to] = true;
                    is_onward[index] = true;
                    queue.push_back(Some(arrow.to));
                }
            }
        }
        is_onward
    }

    pub(super) fn label_rects(&self, layout: &Layout) -> Vec<Rect> {
        let labelled = self.arrows.iter().zip(&layout.routes).filter(|(own, _)| own.has_label());
        labelled.map(|(arrow, route)| Rect::around(route.label, arrow.label)).collect()
    }

    /// The rectangle around everything in `layout`.
    pub(super) fn bounds(&self, layout: &Layout) -> Rect {
        let states = self.states.iter().zip(&layout.centres);
        let states = states.map(|(state, centre)| state.around(centre));
        let corners = states.chain(self.label_rects(layout)).flat_map(|rect| [rect.low, rect.high]);
        Rect::holding(corners.chain(layout.routes.iter().flat_map(Route::samples)))
    }
}

impl Route {
    /// Points along the curve, close enough together to stand for it.
    pub(super) fn samples(&self) -> impl DoubleEndedIterator<Item = Point> {
        /// For each Bézier curve.
        const STEPS: u8 = 32;
        self.curve.windows(4).step_by(3).flat_map(|piece| {
            (0..=STEPS).map(move |step| bezier(piece, f64::from(step) / f64::from(STEPS)))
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
