//! Facts about a source, for people and for scripts.

use std::fmt;

use serde::Serialize;

use super::{Acceptor, Body, Source};
use crate::automata::{Paths, StateId};
use crate::machine::{Coding, Kind, Machine, Regions, Signal, binary};
use crate::prose::{columns, count, join, visible};
use crate::{Options, Result};

/// Shortest words are given for this many states, nearest first: all of them can take quadratic space.
const MOST_WORDS: usize = 1000;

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

#[derive(Clone, Debug, Serialize)]
struct SignalInfo {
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

impl Source {
    /// The kind, sizes and symbol codes, the states that are of no use, and a way into each state.
    ///
    /// For an acceptor also the sizes of its DFA and its minimal DFA, and whether its language is
    /// empty or finite. Of the options, `max_states` counts, and for a machine also `undefined`.
    pub fn info(&self, options: &Options) -> Result<Info> {
        let interface = self.interface();
        let mut info = Info {
            name: self.name.clone(),
            inputs: interface.inputs.iter().map(SignalInfo::new).collect(),
            outputs: interface.outputs.iter().map(SignalInfo::new).collect(),
            ..Info::default()
        };
        match &self.body {
            Body::Acceptor(acceptor) => {
                info.add_acceptor(acceptor, options.max_states)
                    .map_err(|e| e.in_file(&self.origin))?;
            }
            Body::Machine(machine) => {
                let (undefined, max_states) = (options.undefined, options.max_states);
                let options =
                    Options { undefined, max_states, minimize: Some(false), ..Options::default() };
                info.add_machine(machine)?;
                info.add_equivalents(&self.lower(&options, &mut Vec::new())?)?;
            }
        }
        Ok(info)
    }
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
    fn new(signal: &Signal) -> Self {
        let codes = |coding: &Coding| {
            let entry = |symbol| SymbolCode {
                symbol: coding.alphabet.name(symbol).to_owned(),
                code: coding.code(symbol),
            };
            coding.alphabet.symbols().map(entry).collect()
        };
        Self {
            name: signal.name.clone(),
            width: signal.width,
            codes: signal.symbols.as_ref().map(codes).unwrap_or_default(),
            is_bytes: signal.symbols.as_ref().is_some_and(Coding::is_bytes),
        }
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
    /// The facts as a JSON object.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("strings, numbers and lists always serialize")
    }

    fn add_acceptor(&mut self, acceptor: &Acceptor, max_states: usize) -> Result<()> {
        let nfa = &acceptor.nfa;
        self.kind = match (nfa.is_deterministic(), nfa.epsilon.all().is_empty()) {
            (true, _) => "dfa",
            (false, true) => "nfa",
            (false, false) => "epsilon-nfa",
        };
        self.states = nfa.len();
        let symbols = nfa.moves.all().iter().map(|m| (m.last - m.first) as usize + 1);
        self.transitions = symbols.sum::<usize>() + nfa.epsilon.all().len();
        let mut dfa = acceptor.dfa(max_states)?;
        dfa.complete()?;
        let (dfa_states, blocks, paths) = (dfa.len(), dfa.equivalence(), nfa.paths());
        let name = |id: StateId| nfa.name(id).into_owned();
        if nfa.is_deterministic() {
            let reached = nfa.states().filter(|&id| paths.reaches(id));
            let groups = blocks.groups(reached).into_iter();
            self.equivalent_states =
                groups.map(|ids| ids.into_iter().map(name).collect()).collect();
        }
        let minimal = dfa.merged(&blocks);
        self.minimal_states = minimal.len();
        let (empty, longest) =
            (!minimal.states().any(|id| minimal.is_accepting(id)), minimal.longest_word());
        self.language = Some(Language {
            nfa_states: nfa.len(),
            dfa_states,
            empty,
            finite: longest.is_some(),
            longest_word: longest.filter(|_| !empty),
        });
        let live = nfa.live();
        self.dead_states = nfa.states().filter(|id| !live[id.index()]).map(name).collect();
        self.add_paths(&paths, name, |id| Ok(nfa.alphabet.spell(&paths.word(id))))
    }

    fn add_machine(&mut self, machine: &Machine) -> Result<()> {
        let interface = &machine.interface;
        self.kind = match (interface.kind, interface.is_mealy()) {
            (Kind::Controller, _) => "controller",
            (Kind::Table, _) => "kiss2",
            (_, true) => "mealy",
            (_, false) => "moore",
        };
        self.states = machine.states.len();
        let edges = machine.states.iter().flat_map(|state| &state.edges);
        self.transitions = edges
            .map(|edge| machine.guard(edge.guard).codes().map_or(1, |set| set.codes().count()))
            .sum();
        let (paths, mut regions) = (machine.paths(), Regions::new(machine)?);
        let name = |id: StateId| machine.state(id).name.clone();
        self.add_paths(&paths, name, |id| Ok(interface.spell_word(&regions.word(&paths, id)?)))
    }

    fn add_paths<L: Copy>(
        &mut self,
        paths: &Paths<L>,
        name: impl Fn(StateId) -> String,
        mut word: impl FnMut(StateId) -> Result<String>,
    ) -> Result<()> {
        let unreachable = StateId::all(self.states).filter(|&id| !paths.reaches(id));
        self.unreachable_states = unreachable.map(&name).collect();
        for &id in paths.order().iter().take(MOST_WORDS) {
            self.shortest_words.push(ShortestWord { state: name(id), word: word(id)? });
        }
        Ok(())
    }

    fn add_equivalents(&mut self, machine: &Machine) -> Result<()> {
        let groups = machine.equivalent_states()?;
        let names =
            |group: &Vec<StateId>| group.iter().map(|&id| machine.state(id).name.clone()).collect();
        self.equivalent_states = groups.iter().map(names).collect();
        let spare: usize = groups.iter().map(|group| group.len() - 1).sum();
        self.minimal_states = machine.states.len() - spare;
        Ok(())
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
        rows.push(row("transitions", self.transitions.to_string()));
        let complete = |states| format!("{states}, counting a trap if it needs one");
        rows.extend(self.language.iter().map(|l| row("DFA states", complete(l.dfa_states))));
        rows.push(row("minimal states", complete(self.minimal_states)));
        rows.extend(self.language.iter().map(|language| row("language", language.size())));
        rows.extend(self.inputs.iter().flat_map(|signal| signal.rows("input")));
        rows.extend(self.outputs.iter().flat_map(|signal| signal.rows("output")));
        rows.push(row("unreachable states", names(&self.unreachable_states)));
        rows.push(row("dead states", names(&self.dead_states)));
        let groups = self.equivalent_states.iter().map(|group| format!("({})", names(group)));
        rows.push(row("equivalent states", join(groups)));
        for line in columns(&rows) {
            writeln!(f, "{line}")?;
        }
        let mut words = vec![row("state", "a shortest word into it".to_owned())];
        for ShortestWord { state, word } in &self.shortest_words {
            words.push(row(
                &visible(state),
                if word.is_empty() { "ε".to_owned() } else { word.clone() },
            ));
        }
        write!(f, "\n{}", columns(&words).join("\n"))?;
        match self.states - self.unreachable_states.len() - self.shortest_words.len() {
            0 => Ok(()),
            more => write!(f, "\nand {more} more"),
        }
    }
}
