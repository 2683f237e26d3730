//! What became of each property, for people and for scripts.

use std::fmt;

use serde::Serialize;

use super::Witness;
use crate::base::prose::{list, quote, shorten, visible};
use crate::base::{Error, Note, columns};
use crate::source::{PropertyKind, Statement};

/// What became of an assertion or a cover.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum PropertyVerdict {
    /// The assertion holds on every run that keeps the assumptions.
    Proved,
    /// Such a run breaks the assertion.
    Refuted,
    /// Such a run matches the cover.
    Reached,
    /// No such run matches the cover.
    Unreachable,
    /// A limit was reached.
    NotProved,
}

/// An assertion or a cover, and what became of it.
#[derive(Clone, Debug, Serialize)]
pub struct PropertyResult {
    name: String,
    kind: PropertyKind,
    #[serde(rename = "property")]
    text: String,
    verdict: PropertyVerdict,
    #[serde(rename = "counterexample")]
    witness: Option<Witness>,
    #[serde(serialize_with = "crate::flows::check::as_text")]
    pub(super) error: Option<Error>,
    #[serde(serialize_with = "crate::flows::check::as_texts")]
    pub(super) notes: Vec<Note>,
}

/// What became of the properties of a source or a design. It displays in full.
#[derive(Clone, Debug, Serialize)]
pub struct Proof {
    pub(super) properties: Vec<PropertyResult>,
    pub(super) assumptions: Vec<String>,
    #[serde(serialize_with = "crate::flows::check::as_texts")]
    pub(super) notes: Vec<Note>,
}

impl fmt::Display for PropertyVerdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Proved => "proved",
            Self::Refuted => "refuted",
            Self::Reached => "reached",
            Self::Unreachable => "unreachable",
            Self::NotProved => "not proved",
        })
    }
}

impl PropertyResult {
    pub(super) fn new(statement: &Statement) -> Self {
        Self {
            name: statement.name.clone(),
            kind: statement.kind,
            text: Vec::from_iter(statement.text.split_whitespace()).join(" "),
            verdict: PropertyVerdict::NotProved,
            witness: None,
            error: None,
            notes: Vec::new(),
        }
    }

    /// Without a witness, there is none.
    pub(super) fn settle(&mut self, witness: Option<Witness>) {
        self.verdict = match (self.kind, &witness) {
            (PropertyKind::Cover, Some(_)) => PropertyVerdict::Reached,
            (PropertyKind::Cover, None) => PropertyVerdict::Unreachable,
            (_, Some(_)) => PropertyVerdict::Refuted,
            (_, None) => PropertyVerdict::Proved,
        };
        self.witness = witness;
    }

    /// The name that its file gives it, or else its text.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether it is an assertion or a cover.
    pub fn kind(&self) -> PropertyKind {
        self.kind
    }

    /// The property itself, on one line.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// What became of it.
    pub fn verdict(&self) -> PropertyVerdict {
        self.verdict
    }

    /// The run that refutes it, or reaches it.
    pub fn witness(&self) -> Option<&Witness> {
        self.witness.as_ref()
    }

    /// Why it is undecided.
    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }

    /// A warning if the proof is vacuous, or what its run depends on.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// A sentence about its run, if it has one.
    pub(crate) fn story(&self) -> Option<String> {
        let witness = self.witness.as_ref()?;
        let (last, first) = (witness.cycles() - 1, witness.attempt());
        let (verb, noun) = if self.kind == PropertyKind::Cover {
            ("matches", "reaches")
        } else {
            ("fails", "breaks")
        };
        let began = if first == last {
            String::new()
        } else {
            format!(", in the attempt that began in cycle {first}")
        };
        let shortest =
            if witness.is_shortest { format!(" No shorter run {noun} it.") } else { String::new() };
        Some(format!("{verb} in cycle {last}{began}.{shortest}"))
    }
}

impl Proof {
    /// The assertions and the covers, in their order.
    pub fn properties(&self) -> &[PropertyResult] {
        &self.properties
    }

    /// The names of the assumptions that the verdicts rest on.
    pub fn assumptions(&self) -> &[String] {
        &self.assumptions
    }

    /// The notes about the whole, and then those of each property.
    pub fn notes(&self) -> impl Iterator<Item = &Note> {
        let mut seen = rustc_hash::FxHashSet::default();
        let own = self.properties.iter().flat_map(|property| &property.notes);
        self.notes.iter().chain(own.filter(move |note| seen.insert(note.to_string())))
    }

    /// False if an assertion is refuted or a cover cannot be reached. Otherwise `None` if one of
    /// them is undecided.
    pub fn holds(&self) -> Option<bool> {
        let has = |verdict| self.properties.iter().any(|property| property.verdict == verdict);
        match has(PropertyVerdict::Refuted) || has(PropertyVerdict::Unreachable) {
            true => Some(false),
            false => (!has(PropertyVerdict::NotProved)).then_some(true),
        }
    }

    /// The run that refutes the first such assertion, or else the one that reaches the first cover.
    pub fn first_witness(&self) -> Option<&Witness> {
        let with_runs = self.properties.iter().filter(|property| property.witness.is_some());
        with_runs.min_by_key(|property| property.kind == PropertyKind::Cover)?.witness()
    }

    /// A JSON object whose `properties` has an entry for each assertion and each cover.
    pub fn to_json(&self) -> String {
        let mut all = serde_json::json!({ "all_proved": self.holds() == Some(true) });
        all.as_object_mut().into_iter().for_each(|own| own.extend(self.members()));
        format!("{all:#}")
    }

    pub(crate) fn members(&self) -> serde_json::Map<String, serde_json::Value> {
        serde_json::json!(self).as_object().cloned().unwrap_or_default()
    }
}

impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MAX_TEXT: usize = 100;
        let row = |property: &PropertyResult| {
            let mut row = vec![format!("{}:", property.verdict), visible(&property.name)];
            row.extend(
                (property.name != property.text)
                    .then(|| visible(&shorten(&property.text, MAX_TEXT))),
            );
            row
        };
        f.write_str(&columns(&Vec::from_iter(self.properties.iter().map(row))).join("\n"))?;
        if !self.assumptions.is_empty() {
            write!(f, "\nOnly the runs count that keep {}.", list(&self.assumptions))?;
        }
        for property in &self.properties {
            let name = quote(&property.name);
            if let Some((story, witness)) = property.story().zip(property.witness()) {
                write!(f, "\n\n{name} {story}\n\n{witness}")?;
            } else if let Some(error) = &property.error {
                write!(f, "\n\n{name} is undecided: {}.", error.message())?;
                error.helps().iter().try_for_each(|help| write!(f, "\n  = help: {help}"))?;
            }
        }
        Ok(())
    }
}
