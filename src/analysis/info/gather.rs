//! Working out the facts about a source.

use super::data::DataInfo;
use super::design::DesignInfo;
use super::system::InstanceInfo;
use super::{Info, Language, ShortestWord, SignalInfo, SymbolCode};
use crate::automata::{Dfa, Paths, StateId};
use crate::base::Result;
use crate::machine::{Coding, EdgeConditions, Interface, Kind, Machine, Signal};
use crate::options::Options;
use crate::source::{Acceptor, Body, Source};

/// Shortest words are given for this many states, nearest first: all of them can take quadratic space.
const MAX_WORDS: usize = 1000;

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
            design: self.extracted.as_deref().map(DesignInfo::new),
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
                info.data = DataInfo::new(self);
                info.instances = InstanceInfo::all(self);
                if machine.interface.datapath.is_stateless {
                    info.kind = controller_kind(&interface);
                    return Ok(info);
                }
                info.add_machine(machine)?;
                info.minimal_states = info.states;
                if info.design.as_ref().is_none_or(|design| design.exact) {
                    info.add_equivalents(&self.lower_own(&options, &mut Vec::new())?)?;
                }
            }
        }
        Ok(info)
    }
}

fn controller_kind(interface: &Interface) -> &'static str {
    if interface.datapath.instances.is_empty() { "controller" } else { "system" }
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
}

impl Info {
    fn add_acceptor(&mut self, acceptor: &Acceptor, max_states: usize) -> Result<()> {
        let nfa = &acceptor.nfa;
        let is_deterministic = nfa.is_deterministic();
        self.kind = match (is_deterministic, nfa.epsilon.all().is_empty()) {
            (true, _) => "dfa",
            (false, true) => "nfa",
            (false, false) => "epsilon-nfa",
        };
        self.states = nfa.len();
        self.transitions = nfa.transitions() + nfa.epsilon.all().len();
        let mut dfa = match is_deterministic {
            true => Dfa::as_drawn_without_names(nfa)?,
            false => acceptor.dfa(max_states)?,
        };
        dfa.names = Vec::new();
        dfa.complete()?;
        let dfa_states = dfa.len();
        let blocks = dfa.equivalence();
        let reached = nfa.reachable();
        let live = if is_deterministic { dfa.live_by(&blocks) } else { nfa.live() };
        let name = |id: StateId| nfa.name(id).into_owned();
        let has_equivalents = blocks.len() < dfa_states;
        if is_deterministic && has_equivalents {
            let groups = blocks.groups(nfa.states().filter(|id| reached[id.index()])).into_iter();
            self.equivalent_states =
                groups.map(|ids| ids.into_iter().map(name).collect()).collect();
        }
        let is_minimal = is_deterministic && !has_equivalents && !reached.contains(&false);
        let minimal = if is_minimal { dfa } else { dfa.merged(&blocks) };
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
        self.dead_states = nfa.states().filter(|id| !live[id.index()]).map(name).collect();
        self.unreachable_states =
            nfa.states().filter(|id| !reached[id.index()]).map(name).collect();
        let paths = nfa.nearest_paths(MAX_WORDS);
        self.add_words(&paths, name, |id| Ok(nfa.alphabet.format_word(&paths.word(id))))
    }

    fn add_machine(&mut self, machine: &Machine) -> Result<()> {
        let interface = &machine.interface;
        self.kind = match (interface.kind, interface.is_mealy()) {
            (Kind::Controller, _) => controller_kind(interface),
            (Kind::Table, _) => "kiss2",
            (_, true) => "mealy",
            (_, false) => "moore",
        };
        self.states = machine.states.len();
        self.transitions = machine.transitions();
        let (paths, mut conditions) = (machine.paths(), EdgeConditions::new(machine)?);
        let name = |id: StateId| machine.state(id).name.clone();
        self.unreachable_states =
            machine.ids().filter(|&id| !paths.reaches(id)).map(name).collect();
        self.add_words(
            &paths,
            name,
            |id| Ok(interface.format_word(&conditions.word(&paths, id)?)),
        )?;
        if self.data.is_some() {
            self.shortest_words.clear();
        }
        Ok(())
    }

    fn add_words<L: Copy>(
        &mut self,
        paths: &Paths<L>,
        name: impl Fn(StateId) -> String,
        mut word: impl FnMut(StateId) -> Result<String>,
    ) -> Result<()> {
        for &id in paths.order().iter().take(MAX_WORDS) {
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
