//! The nondeterministic automaton: any acceptor as its source gives it.

use std::borrow::Cow;

use super::{Adjacency, Alphabet, Paths, StateId, Symbol};

/// A transition on each of the symbols `first..=last`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Move {
    pub first: Symbol,
    pub last: Symbol,
    pub to: StateId,
}

#[derive(Clone, Debug)]
pub(crate) struct Nfa {
    pub alphabet: Alphabet,
    /// Sorted and distinct.
    pub starts: Vec<StateId>,
    /// Each state's moves, sorted.
    pub moves: Adjacency<Move>,
    pub epsilon: Adjacency<StateId>,
    /// The patterns that each state accepts. A plain automaton has the one pattern 0.
    pub accepts: Adjacency<u32>,
    pub patterns: usize,
    /// Empty when the states have no names of their own.
    pub names: Vec<String>,
    len: usize,
}

/// The parts of an [`Nfa`], in any order and with repeats.
#[derive(Default)]
pub(crate) struct NfaBuilder {
    pub states: usize,
    pub names: Vec<String>,
    pub starts: Vec<StateId>,
    moves: Vec<(StateId, Move)>,
    epsilon: Vec<(StateId, StateId)>,
    accepts: Vec<(StateId, u32)>,
}

impl NfaBuilder {
    pub(crate) fn named(names: Vec<String>) -> Self {
        Self { states: names.len(), names, ..Self::default() }
    }

    pub(crate) fn add_move(&mut self, from: StateId, first: Symbol, last: Symbol, to: StateId) {
        self.moves.push((from, Move { first, last, to }));
    }

    pub(crate) fn add_epsilon(&mut self, from: StateId, to: StateId) {
        self.epsilon.push((from, to));
    }

    pub(crate) fn accept(&mut self, state: StateId, pattern: u32) {
        self.accepts.push((state, pattern));
    }

    pub(crate) fn finish(self, alphabet: Alphabet, patterns: usize) -> Nfa {
        fn distinct<T: Ord>(mut items: Vec<T>) -> Vec<T> {
            items.sort_unstable();
            items.dedup();
            items
        }
        let len = self.states;
        Nfa {
            alphabet,
            starts: distinct(self.starts),
            moves: Adjacency::new(len, distinct(self.moves).iter().copied()),
            epsilon: Adjacency::new(len, distinct(self.epsilon).iter().copied()),
            accepts: Adjacency::new(len, distinct(self.accepts).iter().copied()),
            patterns,
            names: self.names,
            len,
        }
    }
}

impl Nfa {
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn states(&self) -> impl Iterator<Item = StateId> + Clone + use<> {
        StateId::all(self.len)
    }

    pub(crate) fn name(&self, state: StateId) -> Cow<'_, str> {
        state_name(&self.names, state)
    }

    /// `{q0,q1}`.
    pub(crate) fn set_name(&self, states: &[StateId]) -> String {
        let names: Vec<Cow<'_, str>> = states.iter().map(|&state| self.name(state)).collect();
        format!("{{{}}}", names.join(","))
    }

    pub(crate) fn is_accepting(&self, state: StateId) -> bool {
        !self.accepts.of(state).is_empty()
    }

    /// Whether this is a DFA, complete or not.
    pub(crate) fn is_deterministic(&self) -> bool {
        let apart = |pair: &[Move]| pair[0].last < pair[1].first;
        self.starts.len() == 1
            && self.epsilon.all().is_empty()
            && self.states().all(|s| self.moves.of(s).windows(2).all(apart))
    }

    fn successors(&self, state: StateId) -> impl Iterator<Item = StateId> + Clone {
        let by_symbol = self.moves.of(state).iter().map(|m| m.to);
        by_symbol.chain(self.epsilon.of(state).iter().copied())
    }

    /// For each state, whether some word leads from it to acceptance.
    pub(crate) fn live(&self) -> Vec<bool> {
        let backwards = |from| self.successors(from).map(move |to| (to, from));
        Adjacency::new(self.len, self.states().flat_map(backwards))
            .reach(self.states().filter(|&state| self.is_accepting(state)))
    }

    /// A shortest word into each state.
    pub(crate) fn paths(&self) -> Paths<Symbol> {
        Paths::search_with_epsilon(
            self.len,
            &self.starts,
            |state| self.moves.of(state).iter().map(|m| (m.first, m.to)),
            |state| self.epsilon.of(state),
        )
    }
}

/// The state's own name, or one made from its number.
pub(super) fn state_name(names: &[String], state: StateId) -> Cow<'_, str> {
    match names.get(state.index()) {
        Some(name) => Cow::Borrowed(name),
        None => Cow::Owned(format!("q{}", state.index())),
    }
}
