//! Running words through a source in software.

mod acceptor;
mod machine;

use std::fmt;
use std::path::Path;

use crate::base::{Result, Span, Text, columns};
use crate::machine::repeated;
use crate::options::Options;
use crate::source::{Body, Source};
use acceptor::Runner;
use machine::run_machine;

/// What a source did with one word. It displays as one line: the word, then the answer.
#[derive(Clone, Debug)]
pub struct Run {
    word: String,
    /// The input of each step, and what stands between them in a word.
    inputs: Vec<String>,
    /// The cycles of each step, for a word with a repeat count.
    cycles: Vec<u64>,
    separator: &'static str,
    /// The state, or the set of states, before any input and after each.
    states: Vec<String>,
    /// False for a module of registers and wires alone, whose one state is not the user's.
    has_states: bool,
    /// Beside each state, the timer and the registers, if the machine has any.
    data: Vec<String>,
    /// For each step of a controller, the guard that held.
    guards: Vec<Option<String>>,
    clock_hz: Option<f64>,
    answer: Answer,
}

#[derive(Clone, Debug)]
enum Answer {
    Verdict {
        /// The patterns that accept the word, out of so many.
        accepted: Vec<u32>,
        patterns: usize,
        /// Whether any pattern accepts, before any input and after each.
        so_far: Vec<bool>,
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
        let check = |(span, line): (Span, &str)| match interface.parse_runs(line) {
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
                words.map(|word| run_machine(&machine, word)).collect()
            }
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
    /// each. An acceptor has none. A wait in a word with a repeat count is one input.
    pub fn outputs(&self) -> &[String] {
        match &self.answer {
            Answer::Verdict { .. } => &[],
            Answer::Outputs(outputs) => outputs,
        }
    }

    /// Whether an acceptor accepts before any input and after each. Other machines have no entries.
    pub fn accepted_so_far(&self) -> &[bool] {
        match &self.answer {
            Answer::Verdict { so_far, .. } => so_far,
            Answer::Outputs(_) => &[],
        }
    }

    /// The input of each step as a word has it, and the cycles that it lasts: 1, unless it is a wait.
    pub fn steps(&self) -> impl Iterator<Item = (&str, u64)> {
        let cycles = self.cycles.iter().copied().chain(std::iter::repeat(1));
        self.inputs.iter().map(String::as_str).zip(cycles)
    }

    /// The state, or an NFA's set of states, before any input and after each.
    pub fn states(&self) -> &[String] {
        &self.states
    }

    /// Beside each of [`Self::states`], the timer and the registers, as `timer=3 credit=15`. It is
    /// empty for a machine that has none.
    pub fn data(&self) -> &[String] {
        &self.data
    }

    /// For each step of a controller, the `when` of the transition that it took, which is empty for
    /// a timer alone. It is `None` where no guard held, as for `else`. Other machines have no entries.
    pub fn guards(&self) -> &[Option<String>] {
        &self.guards
    }

    /// The rate of the clock that a controller's times are counted in, if it has one.
    pub fn clock_hz(&self) -> Option<f64> {
        self.clock_hz
    }

    /// A table with a line for each step: the part that is read, the state, and the rest.
    pub fn trace(&self) -> String {
        /// Long words show only this many inputs on each side of the step.
        const WINDOW: usize = 64;
        if !self.data.is_empty() {
            return self.cycle_table();
        }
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

    /// The trace of a machine with data: a line for each cycle or wait, and one for the end.
    fn cycle_table(&self) -> String {
        let mut rows =
            vec![["cycle", "state", "data", "input", "output"].map(String::from).to_vec()];
        let mut cycle = 0u128;
        for (step, (state, data)) in self.states.iter().zip(&self.data).enumerate() {
            let [input, output] = [&self.inputs[..], self.outputs()]
                .map(|all| all.get(step).cloned().unwrap_or_default());
            rows.push(vec![cycle.to_string(), state.clone(), data.clone(), input, output]);
            cycle += u128::from(self.cycles.get(step).copied().unwrap_or(1));
        }
        if !self.has_states {
            rows.iter_mut().for_each(|row| _ = row.remove(1));
        }
        columns(&rows).iter().map(|line| format!("  {line}\n")).collect()
    }

    /// The outputs, with a count for each that lasts several cycles if the word has one too.
    fn folded_outputs(&self) -> Vec<String> {
        let mut folded: Vec<(&String, u64)> = Vec::new();
        for (step, output) in self.outputs().iter().enumerate() {
            let cycles = self.cycles.get(step).copied().unwrap_or(1);
            match folded.last_mut().filter(|last| last.0 == output && !self.cycles.is_empty()) {
                Some(last) if last.1.checked_add(cycles).is_some() => last.1 += cycles,
                _ => folded.push((output, cycles)),
            }
        }
        folded.into_iter().map(|(output, cycles)| repeated(output.clone(), cycles)).collect()
    }

    fn format_part(&self, part: std::ops::Range<usize>) -> String {
        if part.is_empty() { "ε".to_owned() } else { self.inputs[part].join(self.separator) }
    }
}

impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:", if self.inputs.is_empty() { "ε" } else { &self.word })?;
        match &self.answer {
            Answer::Outputs(_) => {
                self.folded_outputs().iter().try_for_each(|output| write!(f, " {output}"))
            }
            Answer::Verdict { accepted, patterns, ends, .. } => {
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
