//! What a grid's shape tells: whether it is a table at all, and which way round.

use std::cell::LazyCell;

use rustc_hash::FxHashSet;

use super::grid::{Grid, Row};
use super::header::{drop_empty_columns, is_corner};
use super::marks::{is_nothing, marked};
use crate::base::{Name, Text};
use crate::formats::quoting::{inside, split};
use crate::formats::synonyms::meaning;

fn has_mark(cell: &str) -> bool {
    let state = marked(cell);
    !state.name.is_empty() && (state.is_start || state.is_accepting)
}

/// Whether it has a marked state, a header with a corner, or even rows that begin with different names.
pub(super) fn is_table(Grid { rows, .. }: &Grid<'_>) -> bool {
    let mut names = FxHashSet::default();
    let is_headed = |row: &Row<'_>| row.len() > 1 && row[0].text.len() != 1 && is_corner(&row[0]);
    rows.iter().any(|row| is_headed(row) || row.iter().take(3).any(|cell| has_mark(&cell.text)))
        || rows.len() > 1
            && rows[1..].iter().all(|row| {
                row.len() == rows[1].len()
                    && row.len() <= rows[0].len() + 1
                    && names.insert(&row[0].text)
            })
            && rows[1..].iter().flat_map(|row| &row[1..]).any(|cell| names.contains(&cell.text))
}

/// Where only spaces part the cells, puts together what belongs in one: a note in brackets and the
/// cell before it, and the words of a heading such as `Next state`.
pub(super) fn join_words<'a>(text: &'a Text, grid: &mut Grid<'a>) {
    let is_note =
        |cell: &str| inside(cell, "()").is_some_and(|note| note.contains(char::is_alphanumeric));
    if !grid.is_spaced || grid.rows.iter().any(|row| is_note(marked(&row[0].text).name)) {
        return;
    }
    let join = |row: &mut Row<'a>, belongs: &dyn Fn(&Name<'_>, &Name<'_>) -> bool| {
        row.dedup_by(|word, cell| {
            let joins = belongs(cell, word);
            if joins {
                *cell = text.name(&text.content[cell.span.start..word.span.end]);
            }
            joins
        });
    };
    let [header, body @ ..] = &mut grid.rows[..] else { return };
    body.iter_mut().for_each(|row| join(row, &|_, word| is_note(&word.text)));
    let mut headings = header.clone();
    join(&mut headings, &|cell, word| &text.content[cell.span.end..word.span.start] == " ");
    if body.first().is_some_and(|row| row.len() == headings.len() && row.len() > 2) {
        *header = headings;
    }
}

/// Turns a table that has a column for each state and a row for each symbol, and says whether it did.
pub(super) fn transpose(grid: &mut Grid<'_>) -> bool {
    if !grid.is_spaced {
        drop_empty_columns(&mut grid.rows);
    }
    let width = grid.rows.last().map_or(0, Vec::len);
    let is_wide = |row: &Row<'_>| {
        row.len() + usize::from(grid.is_spaced) >= width
            && row.iter().skip(1).all(|cell| !cell.text.is_empty())
    };
    let Some(top) = grid.rows.iter().position(is_wide) else { return false };
    let (header, body) = (&grid.rows[top], &grid.rows[top + 1..]);
    if width < 2
        || header.len() > width
        || body.iter().any(|row| row.len() != width || has_mark(&row[0].text))
    {
        return false;
    }
    let states = &header[header.len() + 1 - width..];
    let columns: FxHashSet<&str> = states.iter().map(|cell| first_state(&cell.text)).collect();
    let rows =
        LazyCell::new(|| FxHashSet::<&str>::from_iter(body.iter().map(|row| row[0].text.as_ref())));
    let steps = body.iter().filter(|row| {
        row[0].text.len() < 3 || meaning(&row[0].text, &["output", "start", "accept"]).is_none()
    });
    let cells = steps.flat_map(|row| &row[1..]).map(|cell| first_state(&cell.text));
    let targets = Vec::from_iter(cells.filter(|target| !is_nothing(target)));
    if !targets.iter().all(|target| columns.contains(target))
        || targets.iter().any(|target| rows.contains(target))
        || targets.is_empty()
    {
        return false;
    }
    let first = Vec::from_iter([header[0].with("")].into_iter().chain(states.iter().cloned()));
    let column =
        |at: usize| Vec::from_iter([&first].into_iter().chain(body).map(|row| row[at].clone()));
    *grid = Grid { rows: (0..width).map(column).collect(), is_spaced: false };
    true
}

/// The `q0` of `->q0`, `q0/1` or `{q0, q1}`.
fn first_state(cell: &str) -> &str {
    marked(split(inside(cell, "{}").unwrap_or(cell), &[",", "/"])[0]).name
}
