//! Matching within a stream: `--search`, `--no-overlap` and `--sticky`.

use super::{Acceptor, Body, Source};
use crate::automata::StateId;
use crate::base::{Error, Result};

/// Where matches count. Start from `Matching::default()`, where the whole input has to match.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Matching {
    /// A match may begin anywhere, so the input is accepted whenever it ends with one.
    pub search: bool,
    /// After a match of any pattern, matching starts afresh with the next symbol.
    pub no_overlap: bool,
    /// A pattern that has matched goes on accepting.
    pub sticky: bool,
}

impl Matching {
    /// The flags, each with a space before it.
    pub(crate) fn arguments(self) -> String {
        let flags = [
            (self.search, " --search"),
            (self.no_overlap, " --no-overlap"),
            (self.sticky, " --sticky"),
        ];
        flags.iter().filter(|flag| flag.0).map(|flag| flag.1).collect()
    }

    /// The end of a sentence that begins with "Accepts".
    pub(crate) fn describe(self, what: &str) -> String {
        let (verb, remark) = match (self.search, self.sticky, self.no_overlap) {
            (true, true, _) => ("contain a match of", ""),
            (false, true, _) => ("begin with a match of", ""),
            (true, false, true) => ("end with a match of", " Matches do not overlap."),
            (true, false, false) => ("end with a match of", ""),
            (false, false, true) => ("match", " After a match it starts again."),
            (false, false, false) => ("match", ""),
        };
        format!("the strings that {verb} {what}.{remark}")
    }
}

impl Acceptor {
    /// Adds what `matching` asks for once a match is complete. A second match begins at `restarts`.
    pub(crate) fn after_match(
        mut self,
        matching: Matching,
        restarts: Vec<StateId>,
    ) -> Result<Self> {
        if matching.sticky && matching.no_overlap && self.nfa.patterns > 1 {
            return Err(Error::new(
                "`--sticky` does not go with `--no-overlap` for several patterns",
            )
            .help("one keeps the earlier matches and the other forgets them: choose one"));
        } else if matching.sticky {
            self.nfa = self.nfa.sticky();
        } else if matching.no_overlap {
            self.nfa.restarts = Some(restarts);
        }
        Ok(self)
    }
}

impl Source {
    /// This acceptor's language, matched within a stream. No DFA is built.
    ///
    /// A source from [`Source::from_patterns`] takes its matching there, where `^` still counts.
    pub fn with_matching(self, matching: Matching) -> Result<Self> {
        if matching == Matching::default() {
            return Ok(self);
        }
        let flags = format!("`{}`", matching.arguments().trim_start());
        let Acceptor { nfa, coding } = self.acceptor(&flags)?;
        if self.matching != Matching::default() {
            let error = Error::new(format!("{flags} is given for a source that has its matching"));
            return Err(error.in_file(&self.origin).help("give all of the matching at once"));
        }
        let nfa = if matching.search { nfa.searching() } else { nfa.clone() };
        let restarts = nfa.starts.clone();
        let acceptor = Acceptor { nfa, coding: coding.clone() }.after_match(matching, restarts)?;
        let sentence = format!("Accepts {}", matching.describe("the source's language"));
        let own = self.description.iter().map(|text| format!("\nThe source says: {text}"));
        let mut source = Self {
            description: Some(sentence + &own.collect::<String>()),
            body: Body::Acceptor(acceptor),
            arguments: self.arguments + &matching.arguments(),
            matching,
            ..self
        };
        source.drop_state_codes();
        Ok(source)
    }

    /// Whether this is a search for fixed words, which is known by its DFA and not by its NFA.
    pub(crate) fn is_word_search(&self) -> bool {
        let Body::Acceptor(Acceptor { nfa, .. }) = &self.body else { return false };
        self.matching.search && nfa.names.is_empty() && nfa.is_keyword_tree()
    }
}
