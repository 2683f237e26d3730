//! The source's properties, each with its verdict and its run.

use std::time::Duration;

use super::table::{Row, Table};
use crate::base::prose::visible;
use crate::flows::{PropertyResult, ProveOptions};
use crate::options::Options;
use crate::source::{PropertyKind, Source, Statement};

/// A page should not keep its reader waiting. `prove` takes longer where that helps.
const TIME_FOR_PROOFS: Duration = Duration::from_secs(20);

pub(super) struct Properties {
    pub verdicts: Table,
    pub has_assumptions: bool,
    pub notes: Vec<String>,
    pub runs: Vec<ShownRun>,
}

pub(super) struct ShownRun {
    pub name: String,
    /// Such as `fails in cycle 3.`
    pub story: String,
    pub table: Table,
    /// The string that leads the page's stepper through it, if there is one.
    pub word: Option<String>,
}

impl Properties {
    /// `None` if there is nothing to prove. A property that cannot be read is a note on the page.
    pub(super) fn new(source: &Source, options: &Options) -> Option<Self> {
        if !source.has_properties(PropertyKind::Assert)
            && !source.has_properties(PropertyKind::Cover)
        {
            return None;
        }
        let proof = source
            .prove(options, &ProveOptions { timeout: TIME_FOR_PROOFS, ..ProveOptions::default() });
        let results = proof.as_ref().map_or(&[][..], |proof| proof.properties());
        let row = |statement: &Statement| {
            let result = results
                .iter()
                .find(|own| (own.kind(), own.name()) == (statement.kind, &statement.name));
            let verdict = match (statement.kind, result) {
                (PropertyKind::Assume, _) => "assumed".to_owned(),
                (_, result) => {
                    result.map_or("not proved".to_owned(), |own| own.verdict().to_string())
                }
            };
            let text = Vec::from_iter(statement.text.split_whitespace()).join(" ");
            Row::from(vec![
                statement.kind.to_string(),
                visible(&statement.name),
                visible(&text),
                verdict,
            ])
        };
        let heads = ["kind", "name", "property", "verdict"].map(String::from).into();
        let notes = match &proof {
            Ok(proof) => {
                let undecided = results.iter().filter_map(|own| {
                    Some(format!(
                        "`{}` is undecided: {}",
                        visible(own.name()),
                        own.error()?.message()
                    ))
                });
                proof.notes().map(|note| note.message().to_owned()).chain(undecided).collect()
            }
            Err(error) => vec![error.message().to_owned()],
        };
        Some(Self {
            verdicts: Table::whole(heads, source.statements.iter().map(row).collect()),
            has_assumptions: source.has_properties(PropertyKind::Assume),
            notes,
            runs: results.iter().filter_map(ShownRun::new).collect(),
        })
    }
}

impl ShownRun {
    fn new(result: &PropertyResult) -> Option<Self> {
        let (story, witness) = result.story().zip(result.witness())?;
        let (heads, rows) = witness.table();
        Some(Self {
            name: visible(result.name()),
            story,
            table: Table::whole(heads, rows.into_iter().map(Row::from).collect()),
            word: witness.is_word_enough().then(|| witness.word().to_owned()),
        })
    }
}
