//! From an arrangement to pixels: the states move apart until their labels have room between them.

use crate::picture::geometry::{Outline, Point, Sketch};

/// The least space between two states, and the length that an arrow has besides that of its label.
const STATE_GAP: f64 = 34.0;
const BARE_ARROW: f64 = 44.0;
/// The height of a self-loop, with some air.
const LOOP_ROOM: f64 = 40.0;
/// States with many arrows stand further apart, by this much for each arrow that they have on average.
const GAP_PER_ARROW: f64 = 9.0;
const MAX_CROWD_GAP: f64 = 60.0;

fn crowd_gap(sketch: &Sketch) -> f64 {
    let arrows = sketch.arrows.iter().filter(|arrow| arrow.ends().is_some()).count();
    (GAP_PER_ARROW * arrows as f64 / sketch.states.len() as f64).min(MAX_CROWD_GAP)
}

/// The centres of the states in `cells`. Each column and each row is only as far from the next as
/// what stands between them needs, and empty ones are dropped.
pub(super) fn of_grid(sketch: &Sketch, cells: &[Point]) -> Vec<Point> {
    let xs = along_axis(sketch, cells, Point::new(1.0, 0.0));
    let ys = along_axis(sketch, cells, Point::new(0.0, 1.0));
    xs.into_iter().zip(ys).map(|(x, y)| Point::new(x, y)).collect()
}

/// One coordinate of each state. A line is a column or a row, whichever is across `axis`.
fn along_axis(sketch: &Sketch, cells: &[Point], axis: Point) -> Vec<f64> {
    let mut used = Vec::from_iter(cells.iter().map(|cell| cell.dot(axis) as usize));
    used.sort_unstable();
    used.dedup();
    let line = |state: usize| used.partition_point(|&own| own < cells[state].dot(axis) as usize);
    let is_level = |a: usize, b: usize| (cells[a] - cells[b]).dot(axis.left()) == 0.0;
    let radius = |state: usize| sketch.states[state].radii.dot(axis);
    let mut reaches = vec![0.0_f64; used.len()];
    for state in 0..cells.len() {
        reaches[line(state)] = reaches[line(state)].max(radius(state));
    }
    let gap = BARE_ARROW + crowd_gap(sketch);
    let mut steps = Vec::from_iter(reaches.windows(2).map(|pair| pair[0] + pair[1] + gap));
    for arrow in &sketch.arrows {
        let Some(from) = arrow.from else { continue };
        let (label, first) = (arrow.label.dot(axis), line(from).min(line(arrow.to)));
        let needed = match line(from).abs_diff(line(arrow.to)) {
            1 if is_level(from, arrow.to) => radius(from) + radius(arrow.to) + label + BARE_ARROW,
            1 => label + gap,
            // A loop in an inner row stands between two rows.
            0 if from == arrow.to && axis.y > 0.0 && first > 0 && first < steps.len() => {
                let room = reaches[first - 1] + radius(from) + LOOP_ROOM + label + STATE_GAP / 2.0;
                steps[first - 1] = steps[first - 1].max(room);
                continue;
            }
            _ => continue,
        };
        steps[first] = steps[first].max(needed);
    }
    (0..cells.len()).map(|state| steps[..line(state)].iter().sum()).collect()
}

/// `places`, scaled alike in both directions.
pub(super) fn to_scale(sketch: &Sketch, places: &[Point]) -> Vec<Point> {
    let scale_for = |a: usize, b: usize, label: Point, gap: f64| {
        let way = places[b] - places[a];
        let rims = sketch.states[a].rim(way).length() + sketch.states[b].rim(way).length();
        // A slanting arrow passes the corner of its label, so it needs less than the label's extent.
        let level = way.unit().abs();
        (rims + level.stretched(level).dot(label) + gap) / way.length()
    };
    let pairs = (0..places.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    let apart = pairs.map(|(a, b)| scale_for(a, b, Point::default(), STATE_GAP));
    let gap = BARE_ARROW + crowd_gap(sketch) / 2.0;
    let joined = sketch
        .arrows
        .iter()
        .filter_map(|arrow| arrow.ends().map(|(from, to)| scale_for(from, to, arrow.label, gap)));
    let scale = apart.chain(joined).fold(0.0, f64::max);
    places.iter().map(|&place| place * scale).collect()
}

/// Whether no two states touch, and a short arrow would fit between any two.
pub(super) fn are_apart(sketch: &Sketch, centres: &[Point]) -> bool {
    let is_apart = |a: usize, b: usize| {
        let (first, second) = (sketch.states[a], sketch.states[b]);
        let both = Outline {
            radii: first.radii + second.radii,
            corner_radius: first.corner_radius + second.corner_radius,
        };
        both.distance(centres[a] - centres[b]) >= STATE_GAP / 2.0
    };
    (0..centres.len()).all(|a| (0..a).all(|b| is_apart(a, b)))
}
