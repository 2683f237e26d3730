//! The result of a check, for people and for graders' scripts.

use std::fmt;

use serde::Serialize;

use super::{Counterexample, Mistake};
use crate::base::prose::visible;
use crate::base::{Error, columns};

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
    /// The design cannot be read, or has other ports.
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
}

fn as_text<S: serde::Serializer>(error: &Option<Error>, serializer: S) -> Result<S::Ok, S::Error> {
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
        }
    }

    pub(super) fn stop(&mut self, verdict: Verdict, error: Error) {
        (self.verdict, self.error) = (verdict, Some(error.in_file(&self.design)));
    }

    /// What the check came to.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// A shortest run that shows a refuted design wrong.
    pub fn counterexample(&self) -> Option<&Counterexample> {
        self.counterexample.as_ref()
    }

    /// The known mistakes that the design makes. A proved design may still have a harmless latch.
    pub fn mistakes(&self) -> &[Mistake] {
        &self.mistakes
    }

    /// Why the design is neither proved nor refuted.
    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }

    /// A row for each design.
    pub fn table(checks: &[Self]) -> String {
        let row = |check: &Self| {
            let mut remarks = Vec::from_iter(
                check.counterexample.as_ref().map(|found| format!("wrong on {}", found.summary())),
            );
            remarks.extend(check.error.as_ref().map(|error| visible(error.message())));
            let gist = |mistake: &Mistake| {
                mistake.message().split([':', ';']).next().unwrap_or_default().to_owned()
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
        let all_proved = checks.iter().all(|check| check.verdict == Verdict::Proved);
        format!("{:#}", serde_json::json!({ "all_proved": all_proved, "designs": checks }))
    }
}

impl fmt::Display for Check {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let design = visible(&self.design);
        match (&self.counterexample, &self.error) {
            (Some(found), _) => write!(
                f,
                "refuted: {design} is wrong on {}. No shorter run shows a fault.\n\n{found}\n",
                found.summary()
            )?,
            (_, Some(error)) => write!(f, "{}: {design}: {}", self.verdict, error.message())?,
            (None, None) => {
                write!(f, "proved: {design} follows the software model for every input sequence")?
            }
        }
        let label = if self.verdict == Verdict::Proved { "warning" } else { "mistake" };
        let mut mistakes = self.mistakes.iter().filter(|mistake| mistake.kind() != "ports");
        mistakes.try_for_each(|mistake| write!(f, "\n{label}: {}", mistake.message()))
    }
}
