//! Whether two sources behave the same, and a shortest word that tells them apart.

mod data;
mod handshake;
mod joint;
mod machines;
mod product;

use std::fmt;

use super::run::verdict;
use crate::automata::{Alphabet, Dfa, Symbol};
use crate::base::prose::{quote, visible};
use crate::base::{Error, Note, Result, columns};
use crate::options::Options;
use crate::source::{Acceptor, Body, Source};

/// The answer to a comparison. It displays as the command line prints it.
#[derive(Clone, Debug)]
pub struct Comparison {
    /// What is asked: `equivalent` or `isomorphic`.
    question: &'static str,
    labels: [String; 2],
    outcome: Outcome,
    notes: Vec<Note>,
}

#[derive(Clone, Debug)]
enum Outcome {
    Same,
    /// The same behaviour, from states that do not correspond one to one.
    OtherShape,
    Differ {
        word: String,
        answers: [String; 2],
    },
}

impl Source {
    /// Whether both accept the same words, or give the same outputs for the same inputs.
    ///
    /// Symbols and signals are matched by name. Of the options, `max_states` counts.
    ///
    /// ```
    /// use fa2hdl::{Options, Pattern, PatternOptions, Source};
    ///
    /// let regex = |text| Source::from_patterns(&[Pattern::regex(text)], &PatternOptions::default());
    /// let comparison = regex("(01)*0")?.equivalent(&regex("0(10)?")?, &Options::default())?;
    /// assert_eq!(comparison.word(), Some("01010"));
    /// # Ok::<(), fa2hdl::Error>(())
    /// ```
    pub fn equivalent(&self, other: &Self, options: &Options) -> Result<Comparison> {
        compare([self, other], false, options.max_states)
    }

    /// Whether two deterministic sources differ only in the names and the order of their states.
    ///
    /// Unreachable states do not count, and missing transitions lead to a trap.
    pub fn isomorphic(&self, other: &Self, options: &Options) -> Result<Comparison> {
        for source in [self, other] {
            if matches!(&source.body, Body::Acceptor(a) if !a.nfa.is_deterministic())
                && !source.is_word_search()
            {
                return Err(Error::new("only deterministic automata are compared state by state")
                    .in_file(&source.origin)
                    .help("make a DFA of this one with `convert --to dfa`, or leave out `--isomorphic`"));
            }
        }
        compare([self, other], true, options.max_states)
    }

    /// What a comparison calls this source.
    fn label(&self) -> String {
        visible(if self.origin.starts_with("--") { &self.arguments } else { &self.origin })
    }
}

fn compare(sources: [&Source; 2], by_state: bool, max_states: usize) -> Result<Comparison> {
    let mut notes = Vec::new();
    let labels = sources.map(Source::label);
    let [a, b] = [0, 1]
        .map(|side| handshake::bare(sources[side], sources[1 - side], max_states, &mut notes));
    let bare = [a?, b?];
    let sources = [0, 1].map(|side| bare[side].as_ref().unwrap_or(sources[side]));
    let outcome = match sources.map(|source| &source.body) {
        [Body::Acceptor(a), Body::Acceptor(b)] => {
            acceptors(sources, [a, b], by_state, max_states, &mut notes)?
        }
        _ if sources.iter().any(|source| source.datapath().is_some()) => {
            let [a, b] = sources.map(|source| machines::complete(source, max_states));
            data::compare([&a?, &b?], by_state, max_states, &mut notes)?
        }
        _ => machines::compare(sources, by_state, max_states, &mut notes)?,
    };
    let question = if by_state { "isomorphic" } else { "equivalent" };
    Ok(Comparison { question, labels, outcome, notes })
}

fn acceptors(
    sources: [&Source; 2],
    acceptors: [&Acceptor; 2],
    by_state: bool,
    max_states: usize,
    notes: &mut Vec<Note>,
) -> Result<Outcome> {
    let [a, b] = acceptors.map(|acceptor| &acceptor.nfa);
    if a.patterns != b.patterns {
        let message =
            format!("one source has {} `accept` bits, and the other {}", a.patterns, b.patterns);
        return Err(Error::new(message)
            .help("patterns are compared bit by bit: join them with `|` to compare them as one"));
    }
    let alphabet = a.alphabet.union(&b.alphabet)?;
    let complete = |side: usize| -> Result<Dfa> {
        let mut dfa = acceptors[side].over(&alphabet)?.dfa(max_states)?;
        dfa.complete().map(|()| dfa)
    };
    let dfa = |side: usize| complete(side).map_err(|error| error.in_file(&sources[side].origin));
    let (a, b) = (dfa(0)?, dfa(1)?);
    let Some(word) = a.distinguish(&b) else {
        let is_same = !by_state || a.standard().has_table_of(&b.standard());
        return Ok(if is_same { Outcome::Same } else { Outcome::OtherShape });
    };
    for (source, acceptor) in sources.into_iter().zip(acceptors) {
        notes.extend(foreign_symbol(source, &acceptor.nfa.alphabet, &alphabet, &word));
    }
    let answer = |dfa: &Dfa| {
        verdict(dfa.after(dfa.start, &word).map_or(&[], |end| dfa.accepted(end)), dfa.patterns)
    };
    Ok(Outcome::Differ { word: alphabet.format_word(&word), answers: [answer(&a), answer(&b)] })
}

/// A note if `word`, which is over `joint`, has a symbol that is not in the source's `own` alphabet.
fn foreign_symbol(
    source: &Source,
    own: &Alphabet,
    joint: &Alphabet,
    word: &[Symbol],
) -> Option<Note> {
    let known: rustc_hash::FxHashSet<Symbol> =
        own.names().filter_map(|name| joint.find_alike(name)).collect();
    let symbol = joint.name(*word.iter().find(|symbol| !known.contains(symbol))?);
    let note = Note::remark(format!("{} is not a symbol of {}", quote(symbol), source.label()));
    Some(
        note.help(
            "a word with such a symbol is rejected; `--alphabet` sets the symbols of a regex",
        ),
    )
}

impl Comparison {
    /// Whether the answer is yes.
    pub fn is_same(&self) -> bool {
        matches!(self.outcome, Outcome::Same)
    }

    /// A shortest word on which the two differ, as [`Source::run`] reads it. Where the difference
    /// shows only after a further reset, `(reset)` stands between two such words.
    pub fn word(&self) -> Option<&str> {
        match &self.outcome {
            Outcome::Differ { word, .. } => Some(word),
            _ => None,
        }
    }

    /// What the answer takes for granted.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let question = self.question;
        match &self.outcome {
            Outcome::Same => f.write_str(question),
            Outcome::OtherShape => {
                write!(f, "not {question}: they behave the same, but their states do not pair up")
            }
            Outcome::Differ { word, answers } => {
                write!(
                    f,
                    "not {question}: they differ on {}",
                    if word.is_empty() { "ε" } else { word }
                )?;
                let rows =
                    [0, 1].map(|side| vec![self.labels[side].clone(), answers[side].clone()]);
                columns(&rows).iter().try_for_each(|line| write!(f, "\n  {line}"))
            }
        }
    }
}
