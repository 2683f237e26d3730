//! An acceptor as its source gives it, and the automata that other steps make of it.

use std::borrow::Cow;

use super::{Body, Source};
use crate::automata::{Alphabet, Dfa, Nfa};
use crate::base::{Error, Result};
use crate::machine::Coding;

/// Subsets name the states only while every name stays this short.
const MAX_SET_NAME_LENGTH: usize = 32;

/// Beyond this many states, subsets make no better names than numbers.
const MAX_NAMED_SETS: usize = 256;

#[derive(Clone, Debug)]
pub(crate) struct Acceptor {
    pub nfa: Nfa,
    /// Codes for the alphabet of `nfa`.
    pub coding: Coding,
}

impl Acceptor {
    /// Whether the user drew a DFA, whose states the hardware should keep.
    pub(crate) fn is_drawn(&self) -> bool {
        !self.nfa.names.is_empty() && self.nfa.is_deterministic()
    }

    /// A DFA for the language, named after the user's states where that reads well.
    pub(crate) fn dfa(&self, max_states: usize) -> Result<Dfa> {
        let nfa = &self.nfa;
        if nfa.is_deterministic() {
            return Dfa::as_drawn(nfa);
        }
        if nfa.names.is_empty() && nfa.is_keyword_tree() {
            return Ok(nfa.direct(max_states)?.dfa.standard());
        }
        let (mut dfa, subsets) = nfa.determinize(max_states)?;
        if !nfa.names.is_empty() && dfa.len() <= MAX_NAMED_SETS {
            let names: Vec<String> = dfa.states().map(|id| nfa.set_name(&subsets.of(id))).collect();
            if names.iter().all(|name| name.len() <= MAX_SET_NAME_LENGTH) {
                dfa.names = names;
            }
        }
        Ok(dfa)
    }

    /// An automaton whose states and transitions say all: the NFA, or where that restarts after a
    /// match, which no transition can say, the DFA.
    pub(crate) fn automaton(&self, max_states: usize) -> Result<Cow<'_, Nfa>> {
        Ok(match self.nfa.restarts {
            None => Cow::Borrowed(&self.nfa),
            Some(_) => Cow::Owned(self.dfa(max_states)?.to_nfa()?),
        })
    }

    /// The same acceptor over `alphabet`, which has all its symbols.
    pub(crate) fn over(&self, alphabet: &Alphabet) -> Result<Cow<'_, Self>> {
        Ok(match self.nfa.over(alphabet) {
            Cow::Borrowed(_) => Cow::Borrowed(self),
            Cow::Owned(nfa) => Cow::Owned(Self { nfa, coding: Coding::natural(alphabet.clone())? }),
        })
    }
}

impl Source {
    /// Starting again after a match is nothing that an NFA's transitions can say, so that gives a DFA.
    pub(crate) fn with_plain_transitions(&self, max_states: usize) -> Result<Cow<'_, Self>> {
        if let Body::Acceptor(acceptor) = &self.body
            && let Cow::Owned(nfa) = acceptor.automaton(max_states)?
        {
            let body = Body::Acceptor(Acceptor { nfa, coding: acceptor.coding.clone() });
            return Ok(Cow::Owned(Self { body, ..self.clone() }));
        }
        Ok(Cow::Borrowed(self))
    }

    /// The acceptor that `what` needs.
    pub(crate) fn acceptor(&self, what: &str) -> Result<&Acceptor> {
        match &self.body {
            Body::Acceptor(acceptor) => Ok(acceptor),
            Body::Machine(_) => {
                Err(Error::new(format!("{what} needs an acceptor, and this machine has outputs"))
                    .in_file(&self.origin)
                    .help("give an automaton with accepting states, a grammar or a regex"))
            }
        }
    }

    /// The automaton of the one language that `what` can hold.
    pub(crate) fn language(&self, what: &str, max_states: usize) -> Result<Cow<'_, Nfa>> {
        let acceptor = self.acceptor(what)?;
        if acceptor.nfa.patterns > 1 {
            let message =
                format!("{what} holds one language, and there are {}", acceptor.nfa.patterns);
            return Err(Error::new(message).help("give one pattern, or join them with `|`"));
        }
        acceptor.automaton(max_states).map_err(|error| error.in_file(&self.origin))
    }
}
