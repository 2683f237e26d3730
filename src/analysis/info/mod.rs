//! Facts about a source, for people and for scripts.

mod data;
mod design;
mod gather;
mod system;

use std::fmt;

use serde::Serialize;

use crate::base::columns;
use crate::base::prose::{count, join, visible};
use crate::logic::binary;
use data::DataInfo;
use design::DesignInfo;
pub(crate) use system::InstanceInfo;

/// Facts about a source. It displays as text, and [`Info::to_json`] has the same for scripts.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Info {
    name: Option<String>,
    kind: &'static str,
    states: usize,
    transitions: usize,
    #[serde(flatten)]
    language: Option<Language>,
    /// The states of the minimal complete machine, with its trap.
    minimal_states: usize,
    inputs: Vec<SignalInfo>,
    outputs: Vec<SignalInfo>,
    unreachable_states: Vec<String>,
    dead_states: Vec<String>,
    equivalent_states: Vec<Vec<String>>,
    shortest_words: Vec<ShortestWord>,
    #[serde(flatten)]
    data: Option<DataInfo>,
    #[serde(flatten)]
    design: Option<DesignInfo>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    instances: Vec<InstanceInfo>,
}

/// What only an acceptor has.
#[derive(Clone, Debug, Serialize)]
struct Language {
    nfa_states: usize,
    /// The reachable subsets, with the empty one; for a DFA, its own states and a trap if it needs one.
    dfa_states: usize,
    empty: bool,
    finite: bool,
    /// The length of the longest word of a finite language that is not empty.
    longest_word: Option<usize>,
}

/// An input or an output of a source.
#[derive(Clone, Debug, Serialize)]
pub struct SignalInfo {
    name: String,
    width: u32,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    codes: Vec<SymbolCode>,
    #[serde(skip)]
    is_bytes: bool,
}

#[derive(Clone, Debug, Serialize)]
struct SymbolCode {
    symbol: String,
    code: u64,
}

#[derive(Clone, Debug, Serialize)]
struct ShortestWord {
    state: String,
    word: String,
}

impl Language {
    fn size(&self) -> String {
        match self.longest_word {
            Some(length) => format!("finite; its longest word has {}", count(length, "symbol")),
            None if self.empty => "empty".to_owned(),
            None => "infinite".to_owned(),
        }
    }
}

impl SignalInfo {
    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its bits.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// Each symbol that it carries, with its code. A plain signal has none.
    pub fn symbol_codes(&self) -> impl Iterator<Item = (&str, u64)> {
        self.codes.iter().map(|entry| (entry.symbol.as_str(), entry.code))
    }

    fn rows(&self, direction: &str) -> Vec<Vec<String>> {
        let bits = count(self.width as usize, "bit");
        let what = if self.is_bytes { ": a byte" } else { "" };
        let mut rows =
            vec![vec![direction.to_owned(), format!("{}, {bits}{what}", visible(&self.name))]];
        for SymbolCode { symbol, code } in self.codes.iter().filter(|_| !self.is_bytes) {
            let code = binary(&(*code).into(), self.width);
            rows.push(vec![String::new(), format!("  {code} = {}", visible(symbol))]);
        }
        rows
    }
}

impl Info {
    /// The name that the source gives itself.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// `dfa`, `nfa`, `epsilon-nfa`, `moore`, `mealy`, `controller`, `system` or `kiss2`.
    pub fn kind(&self) -> &str {
        self.kind
    }

    /// The source's own states. A module of registers and wires alone has none.
    pub fn states(&self) -> usize {
        self.states
    }

    /// Its transitions, with one for each symbol.
    pub fn transitions(&self) -> usize {
        self.transitions
    }

    /// The states of the minimal complete machine, with its trap.
    pub fn minimal_states(&self) -> usize {
        self.minimal_states
    }

    /// The states of an acceptor's complete DFA, before it is minimized.
    pub fn dfa_states(&self) -> Option<usize> {
        Some(self.language.as_ref()?.dfa_states)
    }

    /// Whether an acceptor accepts no word.
    pub fn is_language_empty(&self) -> Option<bool> {
        Some(self.language.as_ref()?.empty)
    }

    /// Whether an acceptor accepts finitely many words.
    pub fn is_language_finite(&self) -> Option<bool> {
        Some(self.language.as_ref()?.finite)
    }

    /// The length of the longest word of a finite language that is not empty.
    pub fn longest_word(&self) -> Option<usize> {
        self.language.as_ref()?.longest_word
    }

    /// The input signals.
    pub fn inputs(&self) -> &[SignalInfo] {
        &self.inputs
    }

    /// The output signals.
    pub fn outputs(&self) -> &[SignalInfo] {
        &self.outputs
    }

    /// The states that no word leads to.
    pub fn unreachable_states(&self) -> &[String] {
        &self.unreachable_states
    }

    /// An acceptor's states from which no word is accepted.
    pub fn dead_states(&self) -> &[String] {
        &self.dead_states
    }

    /// The groups of two or more states that behave the same.
    pub fn equivalent_states(&self) -> &[Vec<String>] {
        &self.equivalent_states
    }

    /// Each of the 1,000 nearest states, with a shortest word into it. A machine with timers or
    /// registers has none.
    pub fn shortest_words(&self) -> impl Iterator<Item = (&str, &str)> {
        self.shortest_words.iter().map(|entry| (entry.state.as_str(), entry.word.as_str()))
    }

    /// The facts as a JSON object.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("strings, numbers and lists always serialize")
    }
}

impl fmt::Display for Info {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let row = |label: &str, value: String| vec![label.to_owned(), value];
        let names = |names: &Vec<String>| join(names.iter().map(|name| visible(name)));
        let kind = match self.kind {
            "dfa" => "DFA",
            "nfa" => "NFA",
            "epsilon-nfa" => "NFA with ε-moves",
            "moore" => "Moore machine",
            "mealy" => "Mealy machine",
            "kiss2" => "KISS2 table",
            other => other,
        };
        let mut rows = Vec::from_iter(self.name.iter().map(|name| row("name", visible(name))));
        rows.push(row("kind", kind.to_owned()));
        rows.push(row("states", self.states.to_string()));
        let signals = self.inputs.iter().flat_map(|signal| signal.rows("input"));
        let signals = signals.chain(self.outputs.iter().flat_map(|signal| signal.rows("output")));
        let declarations = signals.chain(self.data.iter().flat_map(DataInfo::rows));
        if self.states == 0 && self.data.is_some() {
            rows.extend(declarations);
            return write!(
                f,
                "{}{}",
                columns(&rows).join("\n"),
                InstanceInfo::tree(&self.instances)
            );
        }
        rows.push(row("transitions", self.transitions.to_string()));
        let complete = |states| format!("{states}, counting a trap if it needs one");
        rows.extend(self.language.iter().map(|l| row("DFA states", complete(l.dfa_states))));
        rows.push(row("minimal states", complete(self.minimal_states)));
        rows.extend(self.language.iter().map(|language| row("language", language.size())));
        rows.extend(declarations);
        rows.push(row("unreachable states", names(&self.unreachable_states)));
        rows.push(row("dead states", names(&self.dead_states)));
        let groups = self.equivalent_states.iter().map(|group| format!("({})", names(group)));
        rows.push(row("equivalent states", join(groups)));
        rows.extend(self.design.iter().flat_map(DesignInfo::rows));
        write!(f, "{}", columns(&rows).join("\n"))?;
        if self.data.is_some() {
            return f.write_str(&InstanceInfo::tree(&self.instances));
        }
        let mut words = vec![row("state", "a shortest word into it".to_owned())];
        for ShortestWord { state, word } in &self.shortest_words {
            words.push(row(
                &visible(state),
                if word.is_empty() { "ε".to_owned() } else { word.clone() },
            ));
        }
        write!(f, "\n\n{}", columns(&words).join("\n"))?;
        match self.states - self.unreachable_states.len() - self.shortest_words.len() {
            0 => Ok(()),
            more => write!(f, "\nand {more} more"),
        }
    }
}
