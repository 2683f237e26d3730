//! The deterministic automaton: a flat table over symbol classes, which may have gaps.

use std::borrow::Cow;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::classes::Classes;
use super::limits::MAX_TABLE_ENTRIES;
use super::nfa::state_name;
use super::{Adjacency, Alphabet, Nfa, NfaBuilder, StateId, Symbol, fresh_name};
use crate::base::{Result, memory, too_large};

/// The bytes that a state takes to be minimized, which is more than it takes to be made, and how often
/// they are asked for. It matters where `--max-states` is raised.
const MINIMIZING: usize = 90;
const STATES_BETWEEN_CHECKS: usize = 1 << 19;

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
    /// For each state, its index in `verdicts`.
    pub(super) verdict_of: Vec<u32>,
    /// The distinct sets of patterns that states accept; the first is empty.
    pub(super) verdicts: IndexSet<Vec<u32>, FxBuildHasher>,
}

impl Dfa {
    /// A DFA with no states yet.
    pub(super) fn empty(alphabet: Alphabet, classes: Classes, patterns: usize) -> Self {
        Self {
            alphabet,
            start: StateId::new(0),
            patterns,
            names: Vec::new(),
            classes,
            table: Vec::new(),
            verdict_of: Vec::new(),
            verdicts: IndexSet::from_iter([Vec::new()]),
        }
    }

    /// A DFA with no states yet, for the symbols and patterns of `nfa`.
    pub(super) fn empty_like(nfa: &Nfa) -> Self {
        let ranges = nfa.moves.all().iter().map(|m| (m.first, m.last));
        let classes = Classes::of_ranges(nfa.alphabet.len(), ranges);
        Self::empty(nfa.alphabet.clone(), classes, nfa.patterns)
    }

    /// The states of a deterministic `nfa`, exactly as they are drawn.
    pub(crate) fn as_drawn(nfa: &Nfa) -> Result<Self> {
        Ok(Self { names: nfa.names.clone(), ..Self::as_drawn_without_names(nfa)? })
    }

    pub(crate) fn as_drawn_without_names(nfa: &Nfa) -> Result<Self> {
        debug_assert!(nfa.is_deterministic());
        let mut dfa = Self::empty_like(nfa);
        dfa.start = nfa.starts[0];
        for state in nfa.states() {
            dfa.add_state(nfa.accepts.of(state))?;
            for m in nfa.moves.of(state) {
                let columns = dfa.classes.within(m.first, m.last);
                dfa.row_mut(state)[columns].fill(m.to);
            }
        }
        Ok(dfa)
    }

    /// The same states and transitions, as an NFA.
    pub(crate) fn to_nfa(&self) -> Result<Nfa> {
        let mut builder = NfaBuilder::named(self.names.clone());
        builder.states = self.len();
        builder.starts.push(self.start);
        for from in self.states() {
            self.accepted(from).iter().for_each(|&pattern| builder.accept(from, pattern));
            let mut class = 0;
            for run in self.row(from).chunk_by(|a, b| a == b) {
                let first = self.classes.first(class);
                class += run.len();
                if let Some(to) = run[0].present() {
                    builder.add_move(from, first, self.classes.range(class - 1).1, to);
                }
            }
            builder.check_size("the DFA, with its transitions listed,", usize::MAX)?;
        }
        Ok(builder.finish(self.alphabet.clone(), self.patterns))
    }

    /// Adds a state with no transitions that accepts the patterns `accepted`.
    pub(super) fn add_state(&mut self, accepted: &[u32]) -> Result<StateId> {
        let entries = self.table.len() + self.classes.len();
        if entries > MAX_TABLE_ENTRIES {
            let what = format!("the DFA's table, with {} classes of symbols,", self.classes.len());
            return Err(too_large(&what, MAX_TABLE_ENTRIES, "entries"));
        }
        if (self.len() + 1).is_multiple_of(STATES_BETWEEN_CHECKS) {
            let what = || format!("a DFA of {} states or more", self.len() + 1);
            memory::require(
                MINIMIZING * self.len(),
                what,
                "simplify the source, or split it into several",
            )?;
        }
        self.table.resize(entries, StateId::NONE);
        let known =
            if accepted.is_empty() { Some(0) } else { self.verdicts.get_index_of(accepted) };
        let verdict = known.unwrap_or_else(|| self.verdicts.insert_full(accepted.to_vec()).0);
        self.verdict_of.push(verdict as u32);
        Ok(StateId::new(self.len() - 1))
    }

    /// The same table for one pattern, which the chosen states accept.
    pub(crate) fn with_accepting(self, accepts: impl Fn(&Self, StateId) -> bool) -> Self {
        Self {
            verdict_of: self.states().map(|state| accepts(&self, state).into()).collect(),
            verdicts: IndexSet::from_iter([Vec::new(), vec![0]]),
            patterns: 1,
            ..self
        }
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

    #[inline]
    pub(super) fn row(&self, state: StateId) -> &[StateId] {
        let width = self.classes.len();
        &self.table[state.index() * width..][..width]
    }

    pub(super) fn row_mut(&mut self, state: StateId) -> &mut [StateId] {
        let width = self.classes.len();
        &mut self.table[state.index() * width..][..width]
    }

    pub(crate) fn next(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        self.row(state)[self.classes.of(symbol)].present()
    }

    /// Where `word` leads from `state`.
    pub(crate) fn after(&self, state: StateId, word: &[Symbol]) -> Option<StateId> {
        word.iter().try_fold(state, |state, &symbol| self.next(state, symbol))
    }

    /// A state that rejects and that every symbol leads back to.
    pub(super) fn trap(&self) -> Option<StateId> {
        self.states().find(|&s| !self.is_accepting(s) && self.row(s).iter().all(|&to| to == s))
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
        self.table.iter_mut().for_each(|to| *to = to.present().unwrap_or(target));
    }

    /// Adds a trap state for the missing transitions, if any is missing.
    pub(crate) fn complete(&mut self) -> Result<()> {
        if !self.is_complete() {
            let trap = self.add_state(&[])?;
            self.fill_gaps(trap);
            if !self.names.is_empty() {
                self.names.push(trap_name(self.names.iter().map(String::as_str)));
            }
        }
        Ok(())
    }

    /// The first and last symbol of each run of symbols that no state tells apart.
    pub(crate) fn symbol_runs(&self) -> impl Iterator<Item = (Symbol, Symbol)> {
        (0..self.classes.len()).map(|class| self.classes.range(class))
    }

    /// The runs of symbols with one target, in all rows together.
    pub(crate) fn runs(&self) -> usize {
        self.states().map(|state| self.row(state).chunk_by(|a, b| a == b).count()).sum()
    }

    /// For each state, whether some word leads from it to acceptance.
    pub(crate) fn live(&self) -> Vec<bool> {
        let backwards =
            |from| self.row(from).iter().filter_map(move |to| Some((to.present()?, from)));
        Adjacency::new(self.len(), self.states().flat_map(backwards))
            .reach(self.states().filter(|&state| self.is_accepting(state)))
    }
}

/// A name for an added trap state that none of `taken` has.
pub(crate) fn trap_name<'a>(taken: impl Iterator<Item = &'a str> + Clone) -> String {
    fresh_name("trap", taken)
}
