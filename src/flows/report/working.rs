//! The steps from the source to the minimal DFA or machine.

use super::table::{MAX_ROWS, Row, Table};
use crate::analysis::ConvertOptions;
use crate::source::Source;

pub(super) struct Working {
    pub steps: Vec<(String, Table)>,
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
        let was_minimal = matches!(&steps[..], [.., before, _rounds, after] if before.rows.len() == after.rows.len());
        steps.truncate(steps.len() - usize::from(was_minimal));
        let steps = steps.into_iter().map(|step| {
            let mut rows = step.rows.into_iter().peekable();
            let head = rows.next_if(|row| row[0].trim() == "state").unwrap_or_default();
            (step.heading, Table::new(head, rows.map(Row::from)))
        });
        Some(Self { steps: steps.collect(), was_minimal })
    }
}
