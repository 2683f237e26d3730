//! The deterministic automaton: a flat table over symbol classes, which may have gaps.

use std::borrow::Cow;

use indexmap::IndexSet;

use super::classes::Classes;
use super::nfa::state_name;
use super::{Adjacency, Alphabet, Nfa, Paths, StateId, Symbol};
use crate::{Error, Result};

/// The most entries that a table may have: 256 MiB of them.
const MAX_TABLE_ENTRIES: usize = 1 << 26;

#[derive(Clone, Debug)]
pub(crate) struct Dfa {
    pub alphabet: Alphabet,
    pub start: StateId,
    pub patterns: usize,
    /// Empty when the states have no names of their own.
    pub names: Vec<String>,
    pub(super) classes: Classes,
    /// A row for each state, a column for each class.
    pub(super) table: Vec<StateId>,
    /// For each state, its place in `verdicts`.
    pub(super) verdict_of: Vec<u32>,
    /// The distinct sets of patterns that states accept; the first is empty.
    pub(super) verdicts: IndexSet<Vec<u32>>,
}

impl Dfa {
    /// A DFA with no states yet, for the symbols and patterns of `nfa`.
    pub(super) fn empty_like(nfa: &Nfa) -> Self {
        let ranges = nfa.moves.all().iter().map(|m| (m.first, m.last));
        Self {
            alphabet: nfa.alphabet.clone(),
            start: StateId::new(0),
            patterns: nfa.patterns,
            names: Vec::new(),
            classes: Classes::of_ranges(nfa.alphabet.len(), ranges),
            table: Vec::new(),
            verdict_of: Vec::new(),
            verdicts: IndexSet::from([Vec::new()]),
        }
    }

    /// The states of a deterministic `nfa`, exactly as they are drawn.
    pub(crate) fn as_drawn(nfa: &Nfa) -> Result<Self> {
        debug_assert!(nfa.is_deterministic());
        let mut dfa = Self::empty_like(nfa);
        dfa.start = nfa.starts[0];
        dfa.names.clone_from(&nfa.names);
        for state in nfa.states() {
            dfa.add_state(nfa.accepts.of(state).to_vec())?;
            for m in nfa.moves.of(state) {
                let columns = dfa.classes.of(m.first)..=dfa.classes.of(m.last);
                dfa.row_mut(state)[columns].fill(m.to);
            }
        }
        Ok(dfa)
    }

    /// Adds a state with no transitions that accepts the patterns `accepted`.
    pub(super) fn add_state(&mut self, accepted: Vec<u32>) -> Result<StateId> {
        let entries = self.table.len() + self.classes.len();
        if entries > MAX_TABLE_ENTRIES {
            return Err(Error::new(format!(
                "the DFA's table needs more than {MAX_TABLE_ENTRIES} entries ({} states by {} classes of symbols)",
                self.len() + 1,
                self.classes.len()
            ))
            .help("use fewer states or fewer distinct symbols"));
        }
        self.table.resize(entries, StateId::NONE);
        let verdict = self.verdicts.insert_full(accepted).0;
        self.verdict_of.push(verdict as u32);
        Ok(StateId::new(self.len() - 1))
    }

    pub(crate) fn len(&self) -> usize {
        self.verdict_of.len()
    }

    pub(crate) fn states(&self) -> impl Iterator<Item = StateId> + Clone + use<> {
        StateId::all(self.len())
    }

    pub(crate) fn name(&self, state: StateId) -> Cow<'_, str> {
        state_name(&self.names, state)
    }

    pub(super) fn row(&self, state: StateId) -> &[StateId] {
        let width = self.classes.len();
        &self.table[state.index() * width..][..width]
    }

    pub(super) fn row_mut(&mut self, state: StateId) -> &mut [StateId] {
        let width = self.classes.len();
        &mut self.table[state.index() * width..][..width]
    }

    pub(crate) fn next(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        Some(self.row(state)[self.classes.of(symbol)]).filter(|&to| to != StateId::NONE)
    }

    /// The patterns that `state` accepts, ascending.
    pub(crate) fn accepted(&self, state: StateId) -> &[u32] {
        &self.verdicts[self.verdict_of[state.index()] as usize]
    }

    pub(crate) fn is_accepting(&self, state: StateId) -> bool {
        self.verdict_of[state.index()] != 0
    }

    /// Whether every state has a transition on every symbol.
    pub(crate) fn is_complete(&self) -> bool {
        !self.table.contains(&StateId::NONE)
    }

    /// Sends every missing transition to `target`.
    pub(crate) fn fill_gaps(&mut self, target: StateId) {
        for entry in self.table.iter_mut().filter(|to| **to == StateId::NONE) {
            *entry = target;
        }
    }

    /// Adds a trap state for the missing transitions, if any is missing.
    pub(crate) fn complete(&mut self) -> Result<()> {
        if !self.is_complete() {
            let trap = self.add_state(Vec::new())?;
            self.fill_gaps(trap);
            if !self.names.is_empty() {
                self.names.push(trap_name(self.names.iter().map(String::as_str)));
            }
        }
        Ok(())
    }

    /// The transitions of `state`, each with the first symbol of its class.
    fn steps(&self, state: StateId) -> impl Iterator<Item = (Symbol, StateId)> + Clone {
        let entries = self.row(state).iter().enumerate();
        let present = entries.filter(|&(_, &to)| to != StateId::NONE);
        present.map(|(class, &to)| (self.classes.first(class), to))
    }

    /// For each state, whether some word leads from it to acceptance.
    pub(crate) fn live(&self) -> Vec<bool> {
        let backwards = |from| self.steps(from).map(move |(_, to)| (to, from));
        Adjacency::new(self.len(), self.states().flat_map(backwards))
            .reach(self.states().filter(|&state| self.is_accepting(state)))
    }

    /// A shortest word into each state. Its order is the standard numbering.
    pub(crate) fn paths(&self) -> Paths<Symbol> {
        Paths::search(self.len(), self.start, |state| self.steps(state))
    }
}

/// A name for an added trap state that none of `taken` has.
pub(crate) fn trap_name<'a>(taken: impl Iterator<Item = &'a str> + Clone) -> String {
    let mut name = "trap".to_owned();
    while taken.clone().any(|other| other == name) {
        name.push('_');
    }
    name
}
