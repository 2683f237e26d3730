//! The result of a check, for people and for graders' scripts.

use std::fmt;

use serde::Serialize;

use super::{Counterexample, Mistake};
use crate::base::prose::visible;
use crate::base::{Error, Note, columns};
use crate::flows::Proof;
use crate::flows::hdl::unreadable::Obstacle;
use crate::options::Lang;

/// What a check came to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Verdict {
    /// The design is right for every input sequence.
    Proved,
    /// There is a counterexample.
    Refuted,
    /// A limit was reached, or the design has something that the proof cannot model.
    NotProved,
    /// The design cannot be read, is illegal, or has other ports.
    Invalid,
}

/// The result of checking one design. It displays in full; see also [`Check::table`].
#[derive(Clone, Debug, Serialize)]
pub struct Check {
    design: String,
    pub(super) verdict: Verdict,
    /// The states that the design reaches beside the model, where a proof counted them.
    pub(super) states: Option<usize>,
    pub(super) counterexample: Option<Counterexample>,
    pub(super) mistakes: Vec<Mistake>,
    #[serde(serialize_with = "as_text")]
    error: Option<Error>,
    /// The language of the text that was read.
    pub(super) language: Option<Lang>,
    /// The flags that `fit` chose.
    pub(super) fit: Option<String>,
    /// The simulator that ran the design beside the proof, or replayed its failing run.
    pub(super) simulator: Option<crate::flows::sim::Simulator>,
    #[serde(serialize_with = "as_texts")]
    pub(super) notes: Vec<Note>,
    /// Whether the design is fa2hdl's own, and so has no file whose name would say its language.
    #[serde(skip)]
    pub(super) is_generated: bool,
    /// Why no gates could be made of the design, if none could.
    #[serde(skip)]
    pub(super) obstacle: Option<Obstacle>,
}

pub(in crate::flows) fn as_texts<S: serde::Serializer>(
    notes: &[Note],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(notes.iter().map(Note::to_string))
}

pub(in crate::flows) fn as_text<S: serde::Serializer>(
    error: &Option<Error>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    error.as_ref().map(Error::to_string).serialize(serializer)
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Proved => "proved",
            Self::Refuted => "refuted",
            Self::NotProved => "not proved",
            Self::Invalid => "invalid",
        })
    }
}

impl Check {
    pub(super) fn new(design: &str) -> Self {
        Self {
            design: design.to_owned(),
            verdict: Verdict::NotProved,
            states: None,
            counterexample: None,
            mistakes: Vec::new(),
            error: None,
            language: None,
            fit: None,
            simulator: None,
            notes: Vec::new(),
            is_generated: false,
            obstacle: None,
        }
    }

    pub(super) fn stop(&mut self, verdict: Verdict, error: Error) {
        (self.states, self.counterexample) = (None, None);
        (self.verdict, self.error) = (verdict, Some(error.in_file(&self.design)));
    }

    /// What the check came to.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// A run that shows a refuted design wrong.
    pub fn counterexample(&self) -> Option<&Counterexample> {
        self.counterexample.as_ref()
    }

    /// The known mistakes that explain a failure, or the warnings of a design that is proved.
    pub fn mistakes(&self) -> &[Mistake] {
        &self.mistakes
    }

    /// Why the design is neither proved nor refuted.
    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }

    /// What was decided for the user, and what could not be examined.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// A row for each design.
    pub fn table(checks: &[Self]) -> String {
        let row = |check: &Self| {
            let mut remarks = Vec::from_iter(
                check.counterexample.as_ref().map(|found| format!("wrong on {}", found.summary())),
            );
            remarks.extend(check.error.as_ref().map(|error| visible(error.message())));
            let gist = |mistake: &Mistake| {
                let gist = mistake.message().split([':', ';']).next().unwrap_or_default();
                let line = mistake.place().map(|(_, line)| format!(" (line {line})"));
                format!("{gist}{}", line.unwrap_or_default())
            };
            remarks.extend(
                check.mistakes.iter().filter(|mistake| mistake.kind() != "ports").map(gist),
            );
            vec![visible(&check.design), check.verdict.to_string(), remarks.join("; ")]
        };
        columns(&checks.iter().map(row).collect::<Vec<_>>()).join("\n")
    }

    /// A JSON object whose `designs` has an entry for each check.
    pub fn to_json(checks: &[Self]) -> String {
        Self::to_json_with(checks, None)
    }

    /// The same, with the keys of a proof of the source's assertions.
    pub(crate) fn to_json_with(checks: &[Self], proof: Option<&Proof>) -> String {
        let all_proved = checks.iter().all(|check| check.verdict == Verdict::Proved)
            && proof.is_none_or(|proof| proof.holds() == Some(true));
        let mut all = serde_json::json!({ "all_proved": all_proved, "designs": checks });
        for (key, value) in proof.into_iter().flat_map(Proof::members) {
            all[key] = value;
        }
        format!("{all:#}")
    }
}

impl fmt::Display for Check {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let design = match self.language.filter(|_| self.is_generated) {
            Some(language) => format!("the {language} of {}", self.design),
            None => visible(&self.design),
        };
        match (&self.counterexample, &self.error) {
            (Some(found), _) => write!(
                f,
                "refuted: {design} is wrong on {}.{}\n\n{found}\n",
                found.summary(),
                if found.is_shortest { " No shorter run shows a fault." } else { "" }
            )?,
            (_, Some(error)) => write!(f, "{}: {design}: {}", self.verdict, error.message())?,
            (None, None) => {
                write!(f, "proved: {design} follows the software model for every input sequence")?
            }
        }
        let label = |mistake: &Mistake| match self.verdict {
            Verdict::Proved => format!("warning ({})", mistake.kind()),
            _ => "mistake".to_owned(),
        };
        let mut mistakes = self.mistakes.iter().filter(|mistake| mistake.kind() != "ports");
        mistakes.try_for_each(|mistake| write!(f, "\n{}: {}", label(mistake), mistake.in_full()))
    }
}
