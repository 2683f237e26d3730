//! Lining up the cells of rows, by their widths on a terminal.

use unicode_width::UnicodeWidthStr;

/// For each column, the width of its cells and the spaces after them.
pub(crate) struct Columns(Vec<(usize, usize)>);

impl Columns {
    /// For a table: every cell counts, and `gap` spaces follow each.
    pub(crate) fn of_table<S: AsRef<str>>(rows: &[Vec<S>], gap: usize) -> Self {
        let widths = widest(rows, |cell, _| cell.width());
        Self(widths.map(|width| (width, gap)).collect())
    }

    /// For code: a space follows each cell, and a column of empty cells vanishes. Neither the last
    /// cell of a row nor one wider than `max_width` pushes its neighbours' cells to the right.
    pub(crate) fn of_code<S: AsRef<str>>(rows: &[Vec<S>], max_width: usize) -> Self {
        let widths = widest(rows, |cell, is_last| match cell.width() {
            _ if is_last => 0,
            width if width > max_width => 1,
            width => width,
        });
        Self(widths.map(|width| (width, usize::from(width > 0))).collect())
    }

    /// Appends the cells of `row`, each with the spaces that fill its column.
    pub(crate) fn write<S: AsRef<str>>(&self, row: &[S], text: &mut String) {
        for (cell, &(width, gap)) in row.iter().map(S::as_ref).zip(&self.0) {
            text.push_str(cell);
            text.extend(std::iter::repeat_n(' ', width.saturating_sub(cell.width()) + gap));
        }
    }

    /// The row as a line, without spaces at its end.
    pub(crate) fn line<S: AsRef<str>>(&self, row: &[S]) -> String {
        let mut line = String::new();
        self.write(row, &mut line);
        line.truncate(line.trim_end().len());
        line
    }
}

/// The largest `measure` in each column. It is told whether a cell is the last of its row.
fn widest<S: AsRef<str>>(
    rows: &[Vec<S>],
    measure: impl Fn(&str, bool) -> usize,
) -> impl Iterator<Item = usize> {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        for (index, (width, cell)) in widths.iter_mut().zip(row).enumerate() {
            *width = measure(cell.as_ref(), index + 1 == row.len()).max(*width);
        }
    }
    widths.into_iter()
}

/// The rows as the lines of a plain table.
pub(crate) fn columns(rows: &[Vec<String>]) -> Vec<String> {
    let columns = Columns::of_table(rows, 2);
    rows.iter().map(|row| columns.line(row)).collect()
}
