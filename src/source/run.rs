//! Running words through a source in software.

use std::fmt;

use super::{Acceptor, Body, Source};
use crate::automata::{StateId, StateSet, Symbol};
use crate::machine::{Bits, Machine, OutputId};
use crate::prose::{columns, visible};
use crate::{Options, Result, Undefined};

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
    /// The patterns that accept the word, out of so many.
    Accepted(Vec<u32>, usize),
    Outputs(Vec<String>),
}

impl Source {
    /// Runs each of `words` from the start state.
    ///
    /// Of the options, `undefined` counts, and for a machine with outputs also `style`.
    pub fn run<S: AsRef<str>>(&self, words: &[S], options: &Options) -> Result<Vec<Run>> {
        let words = words.iter().map(AsRef::as_ref);
        match &self.body {
            Body::Acceptor(acceptor) => {
                let undefined = self.undefined(options);
                words
                    .map(|word| Ok(acceptor.run(&acceptor.nfa.alphabet.parse(word)?, undefined)))
                    .collect()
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

impl Acceptor {
    /// Follows all paths at once, so that no DFA is built.
    fn run(&self, word: &[Symbol], undefined: Undefined) -> Run {
        let nfa = &self.nfa;
        let is_deterministic = nfa.is_deterministic();
        let name = |set: &StateSet<'_>| match set.members() {
            [] if is_deterministic => "trap".to_owned(),
            &[only] if is_deterministic => visible(&nfa.name(only)),
            members => visible(&nfa.set_name(members)),
        };
        let mut set = StateSet::start(nfa);
        let mut states = vec![name(&set)];
        for &symbol in word {
            let targets = set.targets(symbol);
            match undefined {
                Undefined::Hold if targets.is_empty() => {}
                Undefined::Reset if targets.is_empty() => set.become_closure_of(&nfa.starts),
                _ => set.become_closure_of(&targets),
            }
            states.push(name(&set));
        }
        Run {
            inputs: word.iter().map(|&symbol| nfa.alphabet.spell(&[symbol])).collect(),
            separator: nfa.alphabet.separator(),
            states,
            answer: Answer::Accepted(set.accepted(), nfa.patterns),
        }
    }
}

fn run_machine(machine: &Machine, word: &[Bits]) -> Run {
    let interface = &machine.interface;
    // `None` follows a don't-care transition.
    let mut path = vec![Some(machine.start)];
    let mut on_edges = Vec::new();
    let shown = |state: Option<StateId>, output: Option<OutputId>| match (state, output) {
        (Some(state), _) if machine.state(state).trap => "trap".to_owned(),
        (_, Some(output)) => interface.spell_output(machine.output(output)),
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
        inputs: word.iter().map(|input| interface.spell_input(input)).collect(),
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
            Answer::Accepted(patterns, _) => Some(!patterns.is_empty()),
            Answer::Outputs(_) => None,
        }
    }

    /// A Mealy machine's output for each input, or a Moore machine's before any input and after
    /// each. An acceptor has none.
    pub fn outputs(&self) -> &[String] {
        match &self.answer {
            Answer::Accepted(..) => &[],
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
            let read = format!("{}{}", dots(from > 0), self.spell(from..at));
            let rest = format!("{}{}", self.spell(at..to), dots(to < self.inputs.len()));
            let mut row = vec![read, state.clone(), rest];
            // A Mealy output stands beside the input that caused it.
            let output = (at + outputs.len()).checked_sub(self.states.len());
            row.extend(output.and_then(|place| outputs.get(place)).cloned());
            rows.push(row);
        }
        columns(&rows).iter().map(|line| format!("  {line}\n")).collect()
    }

    fn spell(&self, part: std::ops::Range<usize>) -> String {
        if part.is_empty() { "ε".to_owned() } else { self.inputs[part].join(self.separator) }
    }
}

impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:", self.spell(0..self.inputs.len()))?;
        match &self.answer {
            Answer::Outputs(outputs) => {
                outputs.iter().try_for_each(|output| write!(f, " {output}"))
            }
            Answer::Accepted(patterns, _) if patterns.is_empty() => write!(f, " reject"),
            Answer::Accepted(_, 1) => write!(f, " accept"),
            Answer::Accepted(patterns, _) => write!(f, " {patterns:?} accept"),
        }
    }
}
