//! The text beside a diagram: what happens in every state, and the table of numbered arrows.

use super::geometry::Point;
use super::text::{self, LINE_HEIGHT};
use crate::base::prose::shorten;

/// The space between the diagram and the legend, and between two columns of the legend.
const GUTTER: f64 = 28.0;
/// The space between the cells of a row, and between two rows.
const CELL_GAP: f64 = 10.0;
const ROW_GAP: f64 = 3.0;
const MAX_COLUMNS: usize = 8;

/// From the fullest to the shortest. Each later one is for a legend that would not fit otherwise.
pub(super) const COMPLETE_STYLES: [Style; 3] =
    [Style::FULL, Style { is_run_in: true, ..Style::FULL }, Style::BARE];
pub(super) const CUT_STYLES: [Style; 6] = [
    Style { max_lines: 12, ..Style::BARE },
    Style { max_lines: 6, ..Style::BARE },
    Style { max_lines: 3, ..Style::BARE },
    Style { max_lines: 2, columns: 36, ..Style::BARE },
    Style { max_lines: 1, columns: 30, ..Style::BARE },
    Style { max_lines: 1, columns: 14, max_entries: 150, ..Style::BARE },
];

#[derive(Clone, Copy)]
pub(super) struct Style {
    columns: usize,
    /// Whether the transitions of one arrow share lines.
    is_run_in: bool,
    /// Whether a row names the two states of its arrow.
    has_states: bool,
    max_lines: usize,
    max_entries: usize,
}

pub(super) struct Section {
    pub title: &'static str,
    pub entries: Vec<Entry>,
}

#[derive(Default)]
pub(super) struct Entry {
    /// The number of its arrow, and that arrow's two states. Both are empty if it is about no arrow.
    pub number: String,
    pub states: Vec<String>,
    pub paragraphs: Vec<String>,
}

#[derive(Default)]
pub(super) struct Legend {
    pub rows: Vec<Row>,
    /// The width of the widest row.
    pub width: f64,
}

#[derive(Default)]
pub(super) struct Row {
    pub is_title: bool,
    pub number: String,
    pub states: String,
    pub lines: Vec<String>,
    /// The whole text, if `lines` are cut short.
    pub tooltip: Option<String>,
    /// How far from its left edge `states` begins, and `lines`.
    pub indents: [f64; 2],
}

/// Where the rows of a legend stand, measured from the top left corner of the diagram.
#[derive(Default)]
pub(super) struct Placement {
    pub corners: Vec<Point>,
    /// The size of the diagram and the legend together.
    pub size: Point,
}

impl Style {
    pub(super) const FULL: Self =
        Self { columns: 52, is_run_in: false, has_states: true, max_lines: 200, max_entries: 400 };
    const BARE: Self = Self { is_run_in: true, has_states: false, ..Self::FULL };
}

impl Row {
    fn new(entry: &Entry, style: Style) -> Self {
        let wrap = if style.is_run_in { run_in } else { text::wrapped };
        let lines = wrap(&entry.paragraphs, style.columns);
        let whole = || entry.paragraphs.iter().map(|own| text::printable(own)).collect::<Vec<_>>();
        let names = entry.states.iter().filter(|_| style.has_states);
        let names = Vec::from_iter(names.map(|name| text::printable(&shorten(name, 24))));
        Self {
            number: entry.number.clone(),
            states: names.join(" → "),
            tooltip: (lines.len() > style.max_lines).then(|| whole().join("\n")),
            lines: text::cut_short(lines, style.max_lines),
            ..Self::default()
        }
    }

    fn height(&self) -> f64 {
        self.lines.len() as f64 * LINE_HEIGHT + if self.is_title { 2.0 * ROW_GAP } else { ROW_GAP }
    }
}

/// The paragraphs in lines, with as many on each as fit.
fn run_in(paragraphs: &[String], columns: usize) -> Vec<String> {
    let mut joined: Vec<String> = Vec::new();
    for paragraph in paragraphs {
        match joined.last_mut() {
            Some(last) if last.len() + paragraph.len() + 2 <= columns => {
                *last += "; ";
                *last += paragraph;
            }
            _ => joined.push(paragraph.clone()),
        }
    }
    text::wrapped(&joined, columns)
}

impl Legend {
    pub(super) fn new(sections: &[Section], style: Style) -> Self {
        let mut rows = Vec::new();
        for Section { title, entries } in sections {
            let plain = |line: String| Row { lines: vec![line], ..Row::default() };
            let shown = entries.iter().take(style.max_entries);
            let mut own = Vec::from_iter(shown.map(|entry| Row::new(entry, style)));
            let cell = |text: fn(&Row) -> &String| {
                let widest = own.iter().map(|row| text::width(text(row))).max().unwrap_or(0);
                if widest > 0 { f64::from(widest) + CELL_GAP } else { 0.0 }
            };
            let (number, states) = (cell(|row| &row.number), cell(|row| &row.states));
            own.iter_mut().for_each(|row| row.indents = [number, number + states]);
            let rest = entries.len() - own.len();
            rows.push(Row { is_title: true, ..plain((*title).to_owned()) });
            rows.extend(own);
            rows.extend((rest > 0).then(|| plain(format!("… and {rest} more"))));
        }
        // A title is bold, and so wider.
        let width = |row: &Row| {
            row.indents[1] + text::size(&row.lines).x * if row.is_title { 1.15 } else { 1.0 }
        };
        Self { width: rows.iter().map(width).fold(0.0, f64::max), rows }
    }

    /// The rows in at most `count` columns of about the same height, and the size of all.
    fn in_columns(&self, count: usize) -> (Vec<Point>, Point) {
        let share = self.rows.iter().map(Row::height).sum::<f64>() / count as f64;
        let (mut corners, mut size) = (Vec::new(), Point::default());
        let (mut corner, mut above, mut column) = (Point::default(), 0.0, 1);
        let mut follows_title = false;
        for row in &self.rows {
            let is_full = above + row.height() / 2.0 > share * column as f64;
            if is_full && column < count && corner.y > 0.0 && !follows_title {
                corner = Point::new(corner.x + self.width + GUTTER, 0.0);
                column += 1;
            }
            corner.y += if row.is_title && corner.y > 0.0 { LINE_HEIGHT } else { 0.0 };
            corners.push(corner);
            corner.y += row.height();
            above += row.height();
            follows_title = row.is_title;
            size = size.max(corner + Point::new(self.width, 0.0));
        }
        (corners, size)
    }

    /// To the right of a diagram of this size or below it, so that the two fit `frame` best.
    pub(super) fn place(&self, diagram: Point, frame: Point) -> Placement {
        if self.rows.is_empty() {
            return Placement { corners: Vec::new(), size: diagram };
        }
        let sides = [Point::new(diagram.x + GUTTER, 0.0), Point::new(0.0, diagram.y + GUTTER)];
        let placements = (1..=MAX_COLUMNS).flat_map(|count| {
            let (corners, size) = self.in_columns(count);
            sides.map(|side| Placement {
                corners: corners.iter().map(|&corner| corner + side).collect(),
                size: diagram.max(side + size),
            })
        });
        // While there is room to spare, more columns would only scatter a short list.
        let share = |own: &Placement| own.size.share_of(frame).max(0.55);
        placements.min_by(|a, b| share(a).total_cmp(&share(b))).unwrap_or_default()
    }

    /// The most useful room that it leaves for the diagram in `frame`.
    pub(super) fn room_left(&self, frame: Point) -> Point {
        if self.rows.is_empty() {
            return frame;
        }
        let rooms = (1..=MAX_COLUMNS).map(|count| self.in_columns(count).1).flat_map(|size| {
            let beside = Point::new(frame.x - size.x - GUTTER, frame.y);
            let below = Point::new(frame.x, frame.y - size.y - GUTTER);
            [beside, below].into_iter().filter(move |_| size.share_of(frame) <= 1.0)
        });
        let worth = |room: &Point| room.x.min(1.2 * room.y);
        rooms.max_by(|a, b| worth(a).total_cmp(&worth(b))).unwrap_or_default()
    }
}
