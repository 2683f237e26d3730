//! The layout for the workbench, which draws the states and the arrows itself. It gives only sizes,
//! so this also works on a drawing that is no machine yet. A block diagram comes finished, with
//! the places of its boxes.

use super::geometry::{Arrow, Outline, Point, Sketch};
use super::layout::{self, Arrangement};
use super::sheet::Spot;
use super::{MAX_ARROWS, MAX_STATES, blocks};
use crate::base::Result;
use crate::source::Source;

/// A drawing whose states have no places yet. States are known by their indices.
#[derive(Clone, Debug, serde::Deserialize)]
pub struct UnplacedDrawing {
    /// The width and the height of each.
    states: Vec<(f64, f64)>,
    starts: Vec<usize>,
    /// Two states, and the width and the height of the label.
    arrows: Vec<(usize, usize, f64, f64)>,
    /// The width and the height of the canvas.
    room: (f64, f64),
}

impl UnplacedDrawing {
    /// Some ways to place the states, each as a list of their centres. They are for the caller to
    /// choose from, since only it knows its own curves and its screen.
    pub fn placements(&self) -> Vec<Vec<(f64, f64)>> {
        if self.states.is_empty() || self.states.len() > MAX_STATES {
            return Vec::new();
        }
        let outline = |&(width, height): &(f64, f64)| {
            let radii = Point::new(width, height) * 0.5;
            Outline { radii, corner_radius: radii.x.min(radii.y) }
        };
        let starts = self.starts.iter().map(|&to| Arrow { to, ..Arrow::default() });
        let links = self.arrows.iter().take(MAX_ARROWS).map(|&(from, to, width, height)| Arrow {
            from: Some(from),
            to,
            label: Point::new(width, height),
            ..Arrow::default()
        });
        let has_states = |arrow: &Arrow| arrow.to.max(arrow.from.unwrap_or(0)) < self.states.len();
        let sketch = Sketch {
            states: self.states.iter().map(outline).collect(),
            arrows: starts.chain(links).filter(has_states).collect(),
        };
        let room = Point::new(self.room.0, self.room.1);
        let placements = layout::placements(&sketch, &Arrangement::all_for(&sketch), room);
        let pairs = |centres: Vec<Point>| centres.iter().map(|at| (at.x, at.y)).collect();
        placements.into_iter().map(pairs).collect()
    }
}

/// The block diagram of a system.
#[derive(Clone, Debug, serde::Serialize)]
pub struct BlockPicture {
    svg: String,
    size: Spot,
    boxes: Vec<MachineBox>,
}

#[derive(Clone, Debug, serde::Serialize)]
struct MachineBox {
    /// `None` for the system's own machine.
    instance: Option<String>,
    corner: Spot,
    size: Spot,
}

impl BlockPicture {
    /// `None` unless `source` is a system.
    pub fn new(source: &Source) -> Result<Option<Self>> {
        let Some(blocks) = source.blocks() else { return Ok(None) };
        let (sheet, boxes) = blocks::draw(&blocks)?;
        let mut names = source.instances().map(|(instance, _)| instance.name.clone());
        let named = |(corner, size)| MachineBox { instance: names.next(), corner, size };
        let boxes = boxes.into_values().map(named).collect();
        Ok(Some(Self { svg: sheet.to_string(), size: sheet.size, boxes }))
    }
}
