//! Finding a table's header among titles and empty columns, and what each column holds.

use rustc_hash::FxHashSet;

use super::grid::{Grid, Row};
use super::marks::{is_nothing, is_only_marks, marked};
use crate::base::prose::count;
use crate::base::{Name, Result, Text};
use crate::formats::quoting::{inside, split, split_once};
use crate::formats::synonyms::{meaning, means};

/// The header is looked for among so many rows.
const MAX_TITLES: usize = 64;

/// A header and a body whose rows are all equally long. The first column has the states.
pub(super) struct Table<'a> {
    pub header: Row<'a>,
    pub body: Vec<Row<'a>>,
    /// Lines below the header that are sentences, and no rows.
    pub remarks: Vec<Name<'a>>,
}

fn is_blank(cell: &Name<'_>) -> bool {
    cell.text.is_empty()
}

fn filled(row: &Row<'_>) -> usize {
    row.iter().rposition(|cell| !is_blank(cell)).map_or(0, |last| last + 1)
}

pub(super) fn is_corner(cell: &Name<'_>) -> bool {
    is_blank(cell) || means(&cell.text, "corner") && marked(&cell.text).name == cell.text
}

/// `x=0`.
fn is_setting(cell: &&Name<'_>) -> bool {
    split_once(&cell.text, "=").is_some()
}

fn is_marked(row: &Row<'_>) -> bool {
    !is_only_marks(&row[0].text) && marked(&row[0].text).name != row[0].text
}

/// The index of the header. The body begins with the first row that has a mark or refers to
/// states; any others above the header are titles, or the upper half of a header in two rows.
fn locate(rows: &[Row<'_>], is_spaced: bool) -> Option<usize> {
    let names: FxHashSet<&str> = rows.iter().map(|row| marked(&row[0].text).name).collect();
    let refers = |cell: &&Name<'_>| {
        let first = split(inside(&cell.text, "{}").unwrap_or(&cell.text), &[",", "/", ";"])[0];
        !is_blank(cell)
            && (is_nothing(&cell.text)
                || names.contains(cell.text.as_ref())
                || names.contains(marked(first).name))
    };
    let sample = &rows[..rows.len().min(2 * MAX_TITLES)];
    let is_full =
        |row: &&Row<'_>| row[1..].iter().filter(refers).count() * 2 + 1 >= filled(row).max(2);
    let width = sample.iter().skip(1).filter(is_full).map(filled).max().unwrap_or(1);
    // Where only spaces part the cells, a blank corner leaves the header a cell short.
    let has_corner = |row: &Row<'_>| is_corner(&row[0]) || is_spaced && row.len() < width;
    let is_wide = |row: &Row<'_>| match is_spaced {
        true => row.len() + 1 >= width || row.iter().all(|cell| is_setting(&cell)),
        false => filled(row) >= width.max(2) || is_corner(&row[0]) && filled(row) >= width.min(2),
    };
    let is_target =
        |name: &Name<'_>| rows.iter().any(|row| row[1..].iter().any(|cell| cell.text == name.text));
    let mut header: Option<usize> = None;
    for (index, row) in sample.iter().enumerate().take(MAX_TITLES) {
        let is_settled = header.is_some_and(|header| is_corner(&rows[header][0]));
        // A state may be called `q`.
        let is_state = !has_corner(row)
            || is_corner(&row[0]) && !is_blank(&row[0]) && (is_settled || is_target(&row[0]));
        if is_marked(row)
            || header.is_some() && is_state && row[1..].iter().any(|cell| refers(&cell))
        {
            break;
        }
        let is_lower_half = is_blank(&row[0]) || row.iter().filter(is_setting).count() > 1;
        if is_wide(row)
            && (!is_settled || is_lower_half || has_corner(row) && row.len() > 1 && !is_state)
        {
            header = Some(index);
        }
    }
    header.filter(|&index| index + 1 < rows.len())
}

/// `None` if no row can be a header.
pub(super) fn find<'a>(
    text: &Text,
    Grid { mut rows, is_spaced }: Grid<'a>,
) -> Result<Option<Table<'a>>> {
    if !is_spaced {
        drop_empty_columns(&mut rows);
        join_marks(&mut rows);
        put_states_first(&mut rows);
    }
    let Some(index) = locate(&rows, is_spaced) else { return Ok(None) };
    let mut body = rows.split_off(index + 1);
    let mut header = rows.pop().unwrap_or_default();
    let is_remark = |row: &mut Row<'_>| {
        !is_spaced
            && filled(row) == 1
            && !is_marked(row)
            && !row[0].text.starts_with('"')
            && row[0].text.matches(' ').count() > 1
    };
    let remarks = body.extract_if(.., is_remark).map(|mut row| row.swap_remove(0)).collect();
    let width = body.iter().map(filled).max().unwrap_or(1);
    match is_spaced {
        true => align(&mut header, rows.last(), width),
        false => fill(&mut header, rows.last(), width),
    }
    for row in &mut body {
        let found = filled(row);
        if found > header.len() || is_spaced && found > 1 && found < header.len() {
            let message = format!(
                "this row has {}, and the header on line {} has {}",
                count(found, "cell"),
                text.line(&header[0].span),
                header.len()
            );
            let error = text.error(row[found.min(header.len() + 1) - 1].span.clone(), message);
            return Err(error.help("give each row its state and a cell for each symbol: `-` for no transition, `{q0,q1}` for several"));
        }
        row.resize(header.len(), row[0].with(""));
    }
    Ok(Some(Table { header, body, remarks }))
}

/// Takes the headings that the lower half of a header leaves blank from its upper half.
fn fill<'a>(header: &mut Row<'a>, above: Option<&Row<'a>>, width: usize) {
    if let Some(above) = above.filter(|_| is_blank(&header[0])) {
        header.resize(header.len().max(width), header[0].clone());
        let blanks =
            header.iter_mut().zip(above).take(width).skip(1).filter(|(cell, _)| is_blank(cell));
        blanks.for_each(|(cell, upper)| cell.clone_from(upper));
    }
    header.truncate(filled(header).max(1));
}

/// Gives a header that spaces part one cell for the states, whether it has no word there or two.
fn align<'a>(header: &mut Row<'a>, above: Option<&Row<'a>>, width: usize) {
    while header.len() > width && header.len() > 1 && is_corner(&header[0]) && is_corner(&header[1])
    {
        header.remove(0);
    }
    if header.len() < width
        && (!is_corner(&header[0])
            || header.len() + 1 == width && header[0].text.chars().count() == 1)
    {
        header.insert(0, header[0].with(""));
    }
    let output =
        above.and_then(|row| row.last()).filter(|cell| meaning(&cell.text, &["output"]).is_some());
    header.extend(output.filter(|_| header.len() + 1 == width).cloned());
}

/// Spreadsheets leave margins, and `||` in a drawn table makes a column of nothing.
pub(super) fn drop_empty_columns(rows: &mut [Row<'_>]) {
    let mut is_used = vec![false; rows.iter().map(Vec::len).max().unwrap_or(0)];
    // A title or a footnote may stand in the margin.
    let is_wide = |row: &&Row<'_>| row.iter().filter(|cell| !is_blank(cell)).count() > 1;
    for row in rows.iter().filter(is_wide) {
        row.iter().zip(&mut is_used).for_each(|(cell, is_used)| *is_used |= !is_blank(cell));
    }
    for row in rows {
        let mut used = is_used.iter();
        row.retain(|cell| used.next() == Some(&true) || !is_blank(cell));
    }
}

/// Moves the column of states to the front, where its heading shows it to be elsewhere.
fn put_states_first(rows: &mut [Row<'_>]) {
    let has_start = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).any(|cell| marked(&cell.text).is_start)
    };
    let headed = |row: &Row<'_>| row.iter().position(|cell| cell.text.len() > 2 && is_corner(cell));
    let column = rows.iter().take(MAX_TITLES).find_map(headed);
    if let Some(column) = column.filter(|&column| has_start(column) && !has_start(0)) {
        for row in rows.iter_mut().filter(|row| row.len() > column) {
            row[..=column].rotate_right(1);
        }
    }
}

/// Moves marks that have a column of their own to the states beside them.
fn join_marks(rows: &mut [Row<'_>]) {
    for _ in 0..2 {
        let wide = || rows.iter().filter(|row| filled(row) > 2);
        if !wide().all(|row| is_only_marks(&row[0].text)) || wide().all(|row| is_blank(&row[0])) {
            return;
        }
        for row in rows.iter_mut().filter(|row| row.len() > 1 && is_only_marks(&row[0].text)) {
            let marks = row.remove(0);
            row[0].text = format!("{}{}", marks.text, row[0].text).into();
        }
    }
}
