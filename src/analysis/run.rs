//! Running words through a source in software.

use std::fmt;
use std::path::Path;

use crate::automata::{Nfa, StateId, StateSet, Symbol};
use crate::base::prose::visible;
use crate::base::{Result, Span, Text, columns};
use crate::logic::Bits;
use crate::machine::{Machine, OutputId};
use crate::options::{Options, Undefined};
use crate::source::{Body, Matching, Source};

/// A larger set of states is shown by its size, or a long word would take gigabytes.
const MAX_SHOWN_SET: usize = 100;

/// What a source did with one word. It displays as one line: the word, then the answer.
#[derive(Clone, Debug)]
pub struct Run {
    /// The name of each input, and what stands between them in a word.
    inputs: Vec<String>,
    separator: &'static str,
    /// The state, or the set of states, before any input and after each.
    states: Vec<String>,
    answer: Answer,
}

#[derive(Clone, Debug)]
enum Answer {
    Verdict {
        /// The patterns that accept the word, out of so many.
        accepted: Vec<u32>,
        patterns: usize,
        /// In a search, each number of symbols after which matches end, with their patterns.
        ends: Option<Vec<(usize, Vec<u32>)>>,
    },
    Outputs(Vec<String>),
}

impl Source {
    /// Reads a file with a word on each line, and checks each against this source's inputs. An
    /// empty line is the empty word.
    pub fn read_words(&self, path: impl AsRef<Path>) -> Result<Vec<String>> {
        let text = Text::open(path.as_ref())?;
        let interface = self.interface();
        let check = |(span, line): (Span, &str)| match interface.parse_word(line) {
            Ok(_) => Ok(line.to_owned()),
            Err(error) => Err(error.at(&text.name, &text.content, span)),
        };
        text.lines().map(check).collect()
    }

    /// Runs each of `words` from the start state.
    ///
    /// Of the options, `undefined` counts, and for a machine with outputs also `style`.
    pub fn run<S: AsRef<str>>(&self, words: &[S], options: &Options) -> Result<Vec<Run>> {
        let words = words.iter().map(AsRef::as_ref);
        match &self.body {
            Body::Acceptor(acceptor) => {
                // This DFA is no larger than the NFA, and its states are those of the textbook.
                let is_one_word = acceptor.nfa.patterns == 1 && self.is_word_search();
                let dfa = is_one_word.then(|| acceptor.dfa(options.max_states)).transpose()?;
                let dfa = dfa.map(|dfa| dfa.to_nfa()).transpose()?;
                let nfa = dfa.as_ref().unwrap_or(&acceptor.nfa);
                let (undefined, is_deterministic) =
                    (self.undefined(options), nfa.is_deterministic());
                let runner = Runner { nfa, is_deterministic, undefined, matching: self.matching };
                words.map(|word| Ok(runner.run(&nfa.alphabet.parse(word)?))).collect()
            }
            Body::Machine(_) => {
                let options =
                    Options { minimize: options.minimize.or(Some(false)), ..options.clone() };
                let machine = self.lower(&options, &mut Vec::new())?;
                words
                    .map(|word| Ok(run_machine(&machine, &machine.interface.parse_word(word)?)))
                    .collect()
            }
        }
    }
}

/// Follows all paths of an NFA at once, so that no DFA is built.
struct Runner<'a> {
    nfa: &'a Nfa,
    is_deterministic: bool,
    undefined: Undefined,
    matching: Matching,
}

impl Runner<'_> {
    fn name(&self, set: &StateSet<'_>) -> String {
        match set.members() {
            [] if self.is_deterministic => "trap".to_owned(),
            &[only] if self.is_deterministic => visible(&self.nfa.name(only)),
            many if many.len() > MAX_SHOWN_SET => format!("{{{} states}}", many.len()),
            members => visible(&self.nfa.set_name(members)),
        }
    }

    fn run(&self, word: &[Symbol]) -> Run {
        let nfa = self.nfa;
        let mut set = StateSet::start(nfa);
        let (mut states, mut ends, mut accepted) = (Vec::new(), Vec::new(), Vec::new());
        for at in 0..=word.len() {
            if at > 0 {
                let targets = set.targets(word[at - 1]);
                match self.undefined {
                    Undefined::Hold if targets.is_empty() => {}
                    Undefined::Reset if targets.is_empty() => set = StateSet::start(nfa),
                    _ => _ = set.become_closure_of(&targets),
                }
            }
            states.push(self.name(&set));
            let before = std::mem::replace(&mut accepted, set.accepted());
            // A sticky pattern that goes on accepting has not matched again.
            let is_match =
                |pattern: &u32| !self.matching.sticky || before.binary_search(pattern).is_err();
            let matched: Vec<u32> = accepted.iter().copied().filter(is_match).collect();
            ends.extend((!matched.is_empty()).then_some((at, matched)));
        }
        let ends = self.matching.search.then_some(ends);
        Run {
            inputs: word.iter().map(|&symbol| nfa.alphabet.format_word(&[symbol])).collect(),
            separator: nfa.alphabet.separator(),
            states,
            answer: Answer::Verdict { accepted, patterns: nfa.patterns, ends },
        }
    }
}

/// `accept` or `reject`, after the patterns that accept where there are several.
pub(super) fn verdict(accepted: &[u32], patterns: usize) -> String {
    match (accepted, patterns) {
        ([], _) => "reject".to_owned(),
        (_, 1) => "accept".to_owned(),
        _ => format!("{accepted:?} accept"),
    }
}

fn run_machine(machine: &Machine, word: &[Bits]) -> Run {
    let interface = &machine.interface;
    // `None` follows a don't-care transition.
    let mut path = vec![Some(machine.start)];
    let mut on_edges = Vec::new();
    let shown = |state: Option<StateId>, output: Option<OutputId>| match (state, output) {
        (Some(state), _) if machine.state(state).trap => "trap".to_owned(),
        (_, Some(output)) => interface.format_output(machine.output(output)),
        (_, None) => "-".to_owned(),
    };
    for (at, input) in word.iter().enumerate() {
        let edge = path[at].and_then(|state| machine.edge(state, input));
        path.push(edge.and_then(|edge| edge.target));
        on_edges.push(shown(path[at + 1], edge.map(|edge| edge.output)));
    }
    let in_state =
        |&state: &Option<StateId>| shown(state, state.map(|id| machine.state(id).output));
    let name = |state: &Option<StateId>| {
        state.map_or("-".to_owned(), |id| visible(&machine.state(id).name))
    };
    Run {
        inputs: word.iter().map(|input| interface.format_input(input)).collect(),
        separator: interface.separator(),
        states: path.iter().map(name).collect(),
        answer: Answer::Outputs(if interface.is_mealy() {
            on_edges
        } else {
            path.iter().map(in_state).collect()
        }),
    }
}

impl Run {
    /// Whether the word is accepted, by any pattern. `None` for a machine with outputs.
    pub fn accepted(&self) -> Option<bool> {
        match &self.answer {
            Answer::Verdict { accepted, .. } => Some(!accepted.is_empty()),
            Answer::Outputs(_) => None,
        }
    }

    /// The patterns that accept the word, counted from 0 like the bits of `accept`.
    pub fn patterns(&self) -> Vec<usize> {
        let Answer::Verdict { accepted, .. } = &self.answer else { return Vec::new() };
        accepted.iter().map(|&pattern| pattern as usize).collect()
    }

    /// In a search, each number of symbols after which a match ends. A sticky pattern has only its
    /// first match.
    pub fn match_ends(&self) -> Vec<usize> {
        let Answer::Verdict { ends: Some(ends), .. } = &self.answer else { return Vec::new() };
        ends.iter().map(|end| end.0).collect()
    }

    /// A Mealy machine's output for each input, or a Moore machine's before any input and after
    /// each. An acceptor has none.
    pub fn outputs(&self) -> &[String] {
        match &self.answer {
            Answer::Verdict { .. } => &[],
            Answer::Outputs(outputs) => outputs,
        }
    }

    /// The state, or an NFA's set of states, before any input and after each.
    pub fn states(&self) -> &[String] {
        &self.states
    }

    /// A table with a line for each step: the part that is read, the state, and the rest.
    pub fn trace(&self) -> String {
        /// Long words show only this many inputs on each side of the step.
        const WINDOW: usize = 64;
        let outputs = self.outputs();
        let mut rows = vec![["read", "state", "rest"].map(String::from).to_vec()];
        rows[0].extend(outputs.first().map(|_| "output".to_owned()));
        for (at, state) in self.states.iter().enumerate() {
            let (from, to) = (at.saturating_sub(WINDOW), self.inputs.len().min(at + WINDOW));
            let dots = |is_cut: bool| if is_cut { "..." } else { "" };
            let read = format!("{}{}", dots(from > 0), self.format_part(from..at));
            let rest = format!("{}{}", self.format_part(at..to), dots(to < self.inputs.len()));
            let mut row = vec![read, state.clone(), rest];
            // A Mealy output stands beside the input that caused it.
            let output = (at + outputs.len()).checked_sub(self.states.len());
            row.extend(output.and_then(|index| outputs.get(index)).cloned());
            rows.push(row);
        }
        columns(&rows).iter().map(|line| format!("  {line}\n")).collect()
    }

    fn format_part(&self, part: std::ops::Range<usize>) -> String {
        if part.is_empty() { "ε".to_owned() } else { self.inputs[part].join(self.separator) }
    }
}

impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:", self.format_part(0..self.inputs.len()))?;
        match &self.answer {
            Answer::Outputs(outputs) => {
                outputs.iter().try_for_each(|output| write!(f, " {output}"))
            }
            Answer::Verdict { accepted, patterns, ends } => {
                let end = |(at, matched): &(usize, Vec<u32>)| match patterns {
                    1 => at.to_string(),
                    _ => format!("{at} {matched:?}"),
                };
                match ends.as_deref() {
                    None => {}
                    Some([]) => write!(f, " no match;")?,
                    Some([only]) => write!(f, " a match ends at {};", end(only))?,
                    Some(ends) => {
                        write!(
                            f,
                            " matches end at {};",
                            Vec::from_iter(ends.iter().map(end)).join(", ")
                        )?;
                    }
                }
                write!(f, " {}", verdict(accepted, *patterns))
            }
        }
    }
}
