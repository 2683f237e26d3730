//! The steps from the source to the minimal DFA or machine.

use super::table::{MAX_ROWS, Row, Table};
use crate::analysis::ConvertOptions;
use crate::source::Source;

pub(super) struct Working {
    /// Each heading, its table if it has one, and whether that is the staircase of the implication table.
    pub steps: Vec<(String, Option<Table>, bool)>,
    /// Whether no states merge. The last table, which would repeat an earlier one, is then left out.
    pub was_minimal: bool,
}

impl Working {
    /// `None` if a table would be too long to follow.
    pub(super) fn new(source: &Source) -> Option<Self> {
        let options = ConvertOptions { max_states: MAX_ROWS, ..ConvertOptions::default() };
        let mut steps = source.working(&options).ok()?;
        if steps.iter().any(|step| step.rows.len() > MAX_ROWS) {
            return None;
        }
        let tables = Vec::from_iter(steps.iter().filter(|step| !step.is_staircase));
        let was_minimal = matches!(&tables[..], [.., before, _rounds, after] if before.rows.len() == after.rows.len());
        steps.truncate(steps.len() - usize::from(was_minimal));
        let steps = steps.into_iter().map(|step| {
            let mut rows = step.rows.into_iter().peekable();
            let head = rows.next_if(|row| !step.is_staircase && row[0].trim() == "state");
            let has_rows = rows.peek().is_some();
            let table = has_rows.then(|| Table::new(head.unwrap_or_default(), rows.map(Row::from)));
            (step.heading, table, step.is_staircase)
        });
        Some(Self { steps: steps.collect(), was_minimal })
    }
}
