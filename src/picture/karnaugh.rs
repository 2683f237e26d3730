//! Karnaugh maps: a truth table in Gray order, with a loop around the cells of each product.
//!
//! Five variables make two grids of four, and six make four. Each loop has a colour, and for a page
//! that is printed in grey also a kind of line and a letter.

use askama::Template;

use super::text;
use crate::circuit::{Equation, Equations};

const MAX_MAP_VARIABLES: usize = 6;

const CELL: i32 = 44;
/// The room above a grid, for its headings, and around it, for the open ends of loops.
const TOP: i32 = 44;
const RIM: i32 = 6;
const CAPTION: i32 = 22;

/// The codes along one side, so that neighbours differ in one bit.
const GRAY: [usize; 4] = [0, 1, 3, 2];

/// Where a cell has room for a letter, from its centre.
const CORNERS: [(i32, i32); 4] = [(-10, -5), (10, -5), (-10, 12), (10, 12)];

/// Where each row of a truth table lies in its map.
pub(crate) struct Map<'a> {
    pub equation: &'a Equation,
    /// The variables that choose the grid, the row and the column.
    pub axes: [&'a [u32]; 3],
}

/// How the loop of a product looks.
pub(crate) struct Pen {
    pub letter: char,
    pub colour: String,
    /// A border style of CSS.
    pub style: &'static str,
    dashes: &'static str,
    inset: i32,
}

#[derive(Template)]
#[template(path = "report/map.svg")]
struct Picture {
    title: String,
    size: (i32, i32),
    /// The names of the variables of the rows, and of the columns.
    names: [String; 2],
    codes: [Vec<String>; 2],
    /// The size of a grid.
    extent: (i32, i32),
    grids: Vec<Grid>,
}

struct Grid {
    corner: (i32, i32),
    caption: String,
    /// Each with its corner, its value, and the pattern of the points in it.
    cells: Vec<(i32, i32, char, String)>,
    loops: Vec<Loop>,
}

struct Loop {
    pen: Pen,
    pattern: String,
    /// The start and the length, down and then across.
    spans: [(i32, i32); 2],
    letter_at: (i32, i32),
}

impl Pen {
    /// The pen of the product with this index. A map has at most 32.
    pub(crate) fn new(index: usize) -> Self {
        let (style, dashes) = [("solid", "none"), ("dashed", "7 4"), ("dotted", "2 3")][index % 3];
        Self {
            letter: ('a'..='z').chain('A'..='Z').nth(index).unwrap_or('?'),
            // Steps of the golden angle keep any number of hues apart.
            colour: format!("hsl({}, 90%, 32%)", (215 + 137 * index) % 360),
            style,
            dashes,
            inset: [2, 5, 7, 4][index % 4],
        }
    }
}

impl<'a> Map<'a> {
    /// `None` if the equation has too many variables.
    pub(crate) fn new(equation: &'a Equation) -> Option<Self> {
        let count = equation.variables.len();
        let (grid, rest) = equation.variables.split_at(count.saturating_sub(4));
        let (rows, columns) = rest.split_at(rest.len() / 2);
        let has_map = count <= MAX_MAP_VARIABLES && !equation.table.is_empty();
        has_map.then_some(Self { equation, axes: [grid, rows, columns] })
    }

    /// The codes of the grids, the rows or the columns, in the order in which they stand.
    pub(crate) fn order(&self, axis: usize) -> &'static [usize] {
        &(if axis == 0 { &[0, 1, 2, 3] } else { &GRAY })[..1 << self.axes[axis].len()]
    }

    pub(crate) fn digits(&self, axis: usize, code: usize) -> String {
        (0..self.axes[axis].len()).rev().map(|bit| ['0', '1'][code >> bit & 1]).collect()
    }

    /// The row of the truth table that has these three codes.
    pub(crate) fn cell(&self, codes: [usize; 3]) -> usize {
        self.axes.iter().zip(codes).fold(0, |row, (axis, code)| row << axis.len() | code)
    }

    pub(crate) fn svg(&self, equations: &Equations) -> String {
        let names = self.axes.map(|axis| {
            Vec::from_iter(axis.iter().map(|&bit| equations.labels[bit as usize].typeset()))
                .join(" ")
        });
        let [_, left, above] = names.each_ref().map(|name| text::width(name));
        let extent = (CELL * self.order(2).len() as i32, CELL * self.order(1).len() as i32);
        let (left, top) = (left + 32, TOP + if self.axes[0].is_empty() { 0 } else { CAPTION });
        let step = (left + extent.0.max(above) + 2 * RIM, top + extent.1 + 2 * RIM);
        let grid = |&code: &usize| {
            let caption = format!("{} = {}", names[0], self.digits(0, code));
            let (column, row) = (code as i32 % 2, code as i32 / 2);
            Grid {
                corner: (column * step.0 + left, row * step.1 + top),
                caption: if self.axes[0].is_empty() { String::new() } else { caption },
                ..self.grid(code, equations)
            }
        };
        let grids = Vec::from_iter(self.order(0).iter().map(grid));
        let count = grids.len() as i32;
        let codes = |axis| self.order(axis).iter().map(|&code| self.digits(axis, code)).collect();
        let picture = Picture {
            title: self.equation.label.typeset(),
            size: (step.0 * count.min(2), step.1 * ((count + 1) / 2)),
            names: [names[1].clone(), names[2].clone()],
            codes: [codes(1), codes(2)],
            extent,
            grids,
        };
        picture.to_string()
    }

    fn grid(&self, code: usize, equations: &Equations) -> Grid {
        let (equation, mut cells, mut members) = (self.equation, Vec::new(), Vec::new());
        for (y, &row) in (0..).zip(self.order(1)) {
            for (x, &column) in (0..).zip(self.order(2)) {
                let cell = self.cell([code, row, column]);
                let pattern = equations.pattern(&equation.minterm(cell));
                cells.push((x * CELL, y * CELL, mark(equation.table[cell]), pattern));
                members.push(([y, x], equation.covering(cell)));
            }
        }
        let (mut loops, mut letters) = (Vec::new(), Vec::new());
        for (index, product) in equation.sum.products.iter().enumerate() {
            let inside = Vec::from_iter(members.iter().filter(|cell| cell.1.contains(&index)));
            let [rows, columns] = [0, 1].map(|axis| {
                runs(self.order(axis + 1).len() as i32, |at| inside.iter().any(|c| c.0[axis] == at))
            });
            for piece in rows.iter().flat_map(|&rows| columns.iter().map(move |&own| [rows, own])) {
                let is_in =
                    |at: [i32; 2]| (0..2).all(|k| (piece[k].0..piece[k].1).contains(&at[k]));
                // The letter goes where it can be taken for no other loop's.
                let cells = inside.iter().filter(|cell| is_in(cell.0));
                let Some(&&(at, _)) = cells.min_by_key(|cell| cell.1.len()) else { continue };
                let (dx, dy) = CORNERS[letters.iter().filter(|&&other| other == at).count() % 4];
                letters.push(at);
                let pen = Pen::new(index);
                loops.push(Loop {
                    pattern: equations.pattern(product),
                    spans: piece.map(|(from, to)| {
                        (from * CELL + pen.inset, (to - from) * CELL - 2 * pen.inset)
                    }),
                    letter_at: (at[1] * CELL + CELL / 2 + dx, at[0] * CELL + CELL / 2 + dy),
                    pen,
                });
            }
        }
        Grid { corner: (0, 0), caption: String::new(), cells, loops }
    }
}

/// A level in a table or a map, with `X` for a don't-care.
pub(crate) fn mark(level: Option<bool>) -> char {
    level.map_or('X', |level| if level { '1' } else { '0' })
}

/// The stretches of a side that a product has, each from its first cell to beyond its last. One that
/// wraps around is two, which run off the edges.
fn runs(length: i32, has: impl Fn(i32) -> bool) -> Vec<(i32, i32)> {
    match Vec::from_iter((0..length).filter(|&at| has(at)))[..] {
        [] => Vec::new(),
        [0, 3] => vec![(-1, 1), (3, 5)],
        ref cells => vec![(cells[0], cells[cells.len() - 1] + 1)],
    }
}

/// The middle of the cell with this index along a side.
fn middle(index: usize) -> i32 {
    index as i32 * CELL + CELL / 2
}
