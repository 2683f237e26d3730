//! A table with a row for each transition, under headings such as `from`, `symbol` and `to`.

use super::grid::Row;
use super::marks::{is_nothing, marked};
use crate::base::prose::count;
use crate::base::{Name, Result, Text};
use crate::formats::draft::{Arrow, Draft};
use crate::formats::quoting::{inside, split, unquote};
use crate::formats::synonyms::meaning;

const HEADINGS: [&str; 5] = ["from", "on", "to", "output", "remark"];

/// The header is looked for among so many rows.
const MAX_TITLES: usize = 16;

/// The row of the header, and the columns.
pub(super) struct List {
    header: usize,
    from: usize,
    on: usize,
    to: usize,
    output: Option<usize>,
}

impl List {
    pub(super) fn find(rows: &[Row<'_>]) -> Option<Self> {
        let heading = |cell: &Name<'_>| match cell.text.as_ref() {
            "" => Some("remark"),
            word => meaning(word, &HEADINGS).filter(|_| !word.starts_with('"')),
        };
        rows.iter().take(MAX_TITLES).enumerate().find_map(|(header, row)| {
            let headings: Vec<&str> = row.iter().map(heading).collect::<Option<_>>()?;
            let [from, on, to, output, _] =
                HEADINGS.map(|wanted| headings.iter().position(|heading| *heading == wanted));
            Some(Self { header, from: from?, on: on?, to: to?, output })
        })
    }

    pub(super) fn read<'a>(
        self,
        text: &Text,
        rows: &'a [Row<'_>],
        draft: &mut Draft<'a>,
    ) -> Result<()> {
        let Self { header, from, on, to, output } = self;
        draft.span = rows[header][from].span.clone();
        for row in &rows[header + 1..] {
            let is_long = row.iter().skip(rows[header].len()).any(|cell| !cell.text.is_empty());
            if is_long || row.len() <= from.max(on).max(to) || row[from].text.is_empty() {
                let message = format!(
                    "this row does not fit the header, which has {}",
                    count(rows[header].len(), "cell")
                );
                return Err(text
                    .error(row[0].span.clone(), message)
                    .help("give each row a state, a symbol and a next state"));
            }
            let from = state(draft, &row[from], &row[from].text);
            let targets = split(inside(&row[to].text, "{}").unwrap_or(&row[to].text), &[","]);
            for target in targets.into_iter().filter(|target| !is_nothing(target)) {
                let output = output
                    .and_then(|output| row.get(output))
                    .map(|cell| cell.with(unquote(&cell.text)));
                let arrow = Arrow {
                    from: from.clone(),
                    on: row[on].borrowed(),
                    to: state(draft, &row[to], target),
                    output,
                };
                draft.arrows.add(text, arrow)?;
            }
            draft.mentioned.push(from);
        }
        Ok(())
    }
}

fn state<'a>(draft: &mut Draft<'a>, cell: &Name<'_>, word: &'a str) -> Name<'a> {
    let state = marked(word);
    let name = cell.with(unquote(state.name));
    draft.starts.extend(state.is_start.then(|| name.clone()));
    if state.is_accepting {
        draft.accept.get_or_insert_default().push(name.clone());
    }
    name
}
