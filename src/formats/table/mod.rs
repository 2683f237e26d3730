//! Transition tables, as textbooks print them and spreadsheets save them.

mod columns;
mod compact;
mod grid;
mod header;
mod list;
mod marks;
mod settings;
mod write;

pub(super) use write::write;

use super::Format;
use super::annotation::Annotation;
use super::draft::{Advice, Draft};
use super::labels::Dialect;
use crate::base::prose::quote;
use crate::base::{Result, Text};
use crate::formats::ReadOptions;
use crate::source::Source;

const ADVICE: Advice = Advice {
    start: "put `->` before its name",
    results: "put `*` before each accepting state; for a Mealy machine write cells as in `q1/0`, and for a Moore machine add a column `output`",
};

pub(super) fn read(text: &Text, format: Format, options: &ReadOptions) -> Result<Source> {
    let annotation = Annotation::find(text)?;
    if annotation.is_none() && compact::is_compact(text) {
        return compact::read(text, options);
    }
    let (grid, settings) = grid::read(text, format)?;
    let (rows, table);
    let mut draft = Draft {
        advice: ADVICE,
        starts: settings.starts,
        accept: settings.accept,
        ..Draft::default()
    };
    if let Some(list) = list::List::find(&grid.rows) {
        rows = grid.rows;
        list.read(text, &rows, &mut draft)?;
        (draft.states, draft.alphabet) = (settings.states, settings.alphabet);
        draft.expand_labels(text, Dialect::Words, options.labels)?;
        return draft.finish(text, options);
    }
    table = header::find(text, grid)?.ok_or_else(|| {
        text.error(0..0, "there is no transition table here, nor an automaton in any other format that is known")
            .help("a table has a header with the symbols, and under it a row for each state, as in `->q0 q0 q1`")
            .help("the other formats are JSON, JFLAP, KISS2, DOT, grammars and `1.a=2`; `--from` names one")
    })?;
    draft.span = table.body.first().unwrap_or(&table.header)[0].span.clone();
    let headings = columns::read(text, &table, &mut draft)?;
    let dialect =
        annotation.map_or(Ok(Dialect::Words), |annotation| annotation.apply(text, &mut draft))?;
    draft.expand_headings(text, dialect, options.labels, &headings)?;
    if let Some(remark) = table.remarks.first() {
        let message = format!("{} was read as a remark, and not as a state", quote(&remark.text));
        draft.notes.push(text.warning(
            remark.span.clone(),
            message,
            "begin a remark with `#`; give a state `-` in each cell",
        ));
    }
    draft.finish(text, options)
}
