//! A table on the page.

use askama::Template;

/// A table ends after this many rows, and says how many more there are.
pub(super) const MAX_ROWS: usize = 64;

#[derive(Template)]
#[template(path = "report/table.html")]
pub(super) struct Table {
    head: Vec<String>,
    rows: Vec<Row>,
    left_out: usize,
}

#[derive(Default)]
pub(super) struct Row {
    pub cells: Vec<String>,
    /// The state that it is about, and the next state if it is about one transition. The page's
    /// script finds it by these.
    pub state: Option<usize>,
    pub target: Option<usize>,
}

impl Table {
    /// For rows of which the last matters most, and which are few enough already.
    pub(super) fn whole(head: Vec<String>, rows: Vec<Row>) -> Self {
        Self { head, rows, left_out: 0 }
    }

    pub(super) fn new(head: Vec<String>, rows: impl ExactSizeIterator<Item = Row>) -> Self {
        let left_out = rows.len().saturating_sub(MAX_ROWS);
        Self { head, rows: rows.take(MAX_ROWS).collect(), left_out }
    }
}

impl From<Vec<String>> for Row {
    fn from(cells: Vec<String>) -> Self {
        Self { cells, ..Self::default() }
    }
}
