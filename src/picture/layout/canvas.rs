//! What has been drawn so far, as a coarse raster. Asking it whether a place is free takes no longer
//! for hundreds of arrows than for a few.

use std::ops::Range;

use crate::picture::geometry::{Outline, Point, Rect};

/// The side of a cell, and the distance between the samples of a curve.
pub(super) const CELL: f64 = 6.0;

/// A line that comes closer than this to a state or a label seems to belong to it.
const STATE_HALO: f64 = 13.0;
pub(super) const LABEL_HALO: f64 = 11.0;

/// Whatever touches a cell counts as covering it, so two things in different cells never overlap.
#[derive(Clone, Copy, Default)]
pub(super) struct Cell {
    /// The state that covers it or is near it, counted from 1.
    state: u16,
    pub is_in_state: bool,
    pub labels: i16,
    pub near_labels: i16,
    /// The samples of curves in it, and those in it or its eight neighbours.
    pub lines: i16,
    pub near_lines: i16,
}

pub(super) struct Canvas {
    area: Rect,
    columns: usize,
    cells: Vec<Cell>,
}

impl Cell {
    /// Whether it is in or near a state other than these two.
    pub(super) fn has_other_state(&self, ends: [usize; 2]) -> bool {
        self.state > 0 && !ends.contains(&usize::from(self.state - 1))
    }
}

impl Canvas {
    pub(super) fn new(area: Rect) -> Self {
        let count = |length: f64| (length / CELL) as usize + 1;
        let columns = count(area.size().x);
        Self { area, columns, cells: vec![Cell::default(); columns * count(area.size().y)] }
    }

    /// The column and the row of `point`, or of the nearest point that is on the canvas.
    fn locate(&self, point: Point) -> (usize, usize) {
        let offset = (point.min(self.area.high) - self.area.low) * CELL.recip();
        (offset.x as u32 as usize, offset.y as u32 as usize)
    }

    pub(super) fn at(&self, point: Point) -> &Cell {
        let (column, row) = self.locate(point);
        &self.cells[row * self.columns + column]
    }

    /// The indices of the cells that `rect` touches, row by row.
    fn rows(&self, rect: Rect) -> impl Iterator<Item = Range<usize>> + use<> {
        let ((left, top), (right, bottom)) = (self.locate(rect.low), self.locate(rect.high));
        let columns = self.columns;
        (top..=bottom).map(move |row| row * columns + left..row * columns + right + 1)
    }

    pub(super) fn under(&self, rect: Rect) -> impl Iterator<Item = &Cell> {
        self.rows(rect).flat_map(|row| &self.cells[row])
    }

    fn paint(&mut self, rect: Rect, change: impl Fn(&mut Cell)) {
        self.rows(rect).for_each(|row| self.cells[row].iter_mut().for_each(&change));
    }

    pub(super) fn add_state(&mut self, state: usize, outline: Outline, centre: Point) {
        let around = outline.around(&centre).grown(STATE_HALO);
        for index in self.rows(around).flatten() {
            let (column, row) = ((index % self.columns) as f64, (index / self.columns) as f64);
            let middle = self.area.low + Point::new(column + 0.5, row + 0.5) * CELL;
            let distance = outline.distance(middle - centre);
            let cell = &mut self.cells[index];
            if distance < STATE_HALO && !cell.is_in_state {
                cell.state = state as u16 + 1;
                // Half the diagonal of a cell is a little less than this.
                cell.is_in_state = distance < 0.75 * CELL;
            }
        }
    }

    /// A `count` of 1 draws the line, and -1 rubs it out.
    pub(super) fn add_line(&mut self, samples: &[Point], count: i16) {
        for &sample in samples {
            let dot = Rect { low: sample, high: sample };
            self.paint(dot, |cell| cell.lines += count);
            self.paint(dot.grown(CELL), |cell| cell.near_lines += count);
        }
    }

    pub(super) fn add_label(&mut self, label: Rect, count: i16) {
        self.paint(label, |cell| cell.labels += count);
        self.paint(label.grown(LABEL_HALO), |cell| cell.near_labels += count);
    }
}
