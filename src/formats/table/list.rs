//! A table with a row for each transition, under headings such as `from`, `symbol` and `to`.

use rustc_hash::FxHashSet;

use super::grid::Row;
use super::marks::{is_nothing, marked};
use crate::base::prose::{count, quote};
use crate::base::{Name, Result, Text};
use crate::formats::arrows::Arrow;
use crate::formats::draft::Draft;
use crate::formats::labels::bits::{cube, is_wildcard};
use crate::formats::quoting::{inside, split, unquote, without_note};
use crate::formats::synonyms::{meaning, means};

const HEADINGS: [&str; 5] = ["from", "on", "to", "output", "remark"];

/// The header is looked for among so many rows.
const MAX_TITLES: usize = 16;

/// The row of the header, and the columns. Several inputs or outputs are the bits of one value.
pub(super) struct List {
    header: usize,
    from: usize,
    inputs: Vec<usize>,
    to: usize,
    outputs: Vec<usize>,
    /// The first column whose heading is not known, and which holds no bits.
    unread: Option<usize>,
}

/// What a column holds. A heading may go on to name its signal: `Input X`, `Next state (Q+)`.
fn role(heading: &str) -> Option<&'static str> {
    let role = |words: &str| meaning(words, &HEADINGS).or(means(words, "when").then_some("on"));
    let named = || {
        let (words, name) = heading.rsplit_once(' ')?;
        role(words).filter(|_| name.starts_with(char::is_alphabetic) && !name.contains('='))
    };
    match heading {
        "" => Some("remark"),
        _ if heading.starts_with('"') => None,
        _ if heading.contains('=') => None,
        _ => role(heading).or_else(|| role(without_note(heading))).or_else(named),
    }
}

impl List {
    pub(super) fn find(rows: &[Row<'_>]) -> Option<Self> {
        rows.iter().take(MAX_TITLES).enumerate().find_map(|(header, row)| {
            let mut roles = Vec::from_iter(row.iter().map(|cell| role(&cell.text)));
            let only = |wanted| match Vec::from_iter(
                (0..row.len()).filter(|&at| roles[at] == Some(wanted)),
            )[..]
            {
                [column] => Some(column),
                _ => None,
            };
            let (from, to) = (only("from")?, only("to")?);
            let cells =
                |column| rows[header + 1..].iter().filter_map(move |row: &Row<'_>| row.get(column));
            // Where states have several rows, a column of bits is a signal, whatever its heading.
            let mut seen = FxHashSet::default();
            let has_repeats = !cells(from).all(|cell| seen.insert(marked(&cell.text).name));
            let mut unread = None;
            for (column, role) in roles.iter_mut().enumerate().filter(|(_, role)| role.is_none()) {
                if !has_repeats {
                    return None;
                } else if cells(column).all(|cell| cube(&cell.text).is_some()) {
                    *role = Some(if column < to { "on" } else { "output" });
                } else {
                    unread = unread.or(Some(column));
                }
            }
            let all =
                |wanted| Vec::from_iter((0..row.len()).filter(|&at| roles[at] == Some(wanted)));
            let list = Self { header, from, inputs: all("on"), to, outputs: all("output"), unread };
            (!list.inputs.is_empty()).then_some(list)
        })
    }

    pub(super) fn read<'a>(
        self,
        text: &'a Text,
        rows: &'a [Row<'_>],
        draft: &mut Draft<'a>,
    ) -> Result<()> {
        let Self { header, from, inputs, to, outputs, unread } = self;
        draft.span = rows[header][from].span.clone();
        draft.notes.extend(unread.map(|column| &rows[header][column]).map(|heading| {
            let message = format!("the column {} was ignored", quote(&heading.text));
            text.warning(heading.span.clone(), message, "head it `input`, `output` or `comment`")
        }));
        let body = &rows[header + 1..];
        let column = |at: usize| {
            body.iter().filter_map(move |row| row.get(at)).map(|cell| marked(&cell.text).name)
        };
        let names: FxHashSet<&str> = column(from).chain(column(to)).collect();
        let last = inputs.iter().fold(from.max(to), |last, &column| last.max(column));
        for row in body {
            let is_long = row.iter().skip(rows[header].len()).any(|cell| !cell.text.is_empty());
            if is_long || row.len() <= last || row[from].text.is_empty() {
                let message = format!(
                    "this row does not fit the header, which has {}",
                    count(rows[header].len(), "cell")
                );
                return Err(text
                    .error(row[0].span.clone(), message)
                    .help("give each row a state, a symbol and a next state"));
            }
            let mut state = |cell: &Name<'_>, word: &'a str| {
                let state = marked(word);
                if state.name.is_empty() || is_nothing(state.name) {
                    let error =
                        text.error(cell.span.clone(), format!("{} names no state", quote(word)));
                    return Err(
                        error.help("give each state rows of its own, and each row its next state")
                    );
                }
                let bare = Some(without_note(state.name)).filter(|bare| names.contains(bare));
                let name = cell.with(unquote(bare.unwrap_or(state.name)));
                draft.starts.extend(state.is_start.then(|| name.clone()));
                if state.is_accepting {
                    draft.accept.get_or_insert_default().push(name.clone());
                }
                Ok(name)
            };
            let source = state(&row[from], &row[from].text)?;
            let targets = split(inside(&row[to].text, "{}").unwrap_or(&row[to].text), &[","]);
            let targets = targets.into_iter().filter(|target| !is_nothing(target));
            let targets: Vec<Name<'_>> =
                targets.map(|target| state(&row[to], target)).collect::<Result<_>>()?;
            let on = joined(text, row, &inputs)?.unwrap_or_else(|| source.with(""));
            let output = joined(text, row, &outputs)?
                .map(|cell| cell.with(unquote(&cell.text).into_owned()));
            for to in targets {
                draft.arrows.add(
                    text,
                    Arrow { from: source.clone(), on: on.clone(), to, output: output.clone() },
                )?;
            }
            draft.mentioned.push(source);
        }
        // An acceptor's last state needs no row. In a machine with outputs, it is likely misspelt.
        let listed: FxHashSet<&str> =
            draft.mentioned.iter().map(|name| name.text.as_ref()).collect();
        let is_lost = |to: &Name<'_>| {
            !listed.contains(to.text.as_ref()) && (!outputs.is_empty() || is_wildcard(&to.text))
        };
        if let Some(lost) = draft.arrows.targets().find(is_lost) {
            let message = format!("{} was read as a state, which has no row", quote(&lost.text));
            draft.notes.push(text.guess(
                lost.span.clone(),
                message,
                "check its spelling, or write `-` for no transition",
            ));
        }
        Ok(())
    }
}

/// The cell in the one of `columns`, or the bits in all of them.
fn joined<'a>(text: &Text, row: &'a Row<'_>, columns: &[usize]) -> Result<Option<Name<'a>>> {
    let cells = Vec::from_iter(columns.iter().filter_map(|&column| row.get(column)));
    let [first, _, ..] = cells[..] else { return Ok(cells.first().map(|cell| cell.borrowed())) };
    let bits = cells.iter().map(|cell| {
        cube(&cell.text).ok_or_else(|| {
            text.error(cell.span.clone(), format!("{} is not made of bits", quote(&cell.text)))
                .help("with several columns of inputs or of outputs, each holds `0`, `1` or `X`")
        })
    });
    Ok(Some(first.with(bits.collect::<Result<String>>()?)))
}
