//! The nondeterministic automaton: any acceptor as its source gives it.

use std::borrow::Cow;
use std::cell::Cell;

use super::limits::MAX_MOVES;
use super::{Adjacency, Alphabet, Paths, StateId, Symbol, reachable};
use crate::base::{NameMap, Result, too_large, too_many_states};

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
    /// For matches that may not overlap: while the set of states accepts, the next symbol is read
    /// from these states in its place. Only [`StateSet`](super::StateSet) and the constructions of
    /// a DFA follow this; every other operation takes an NFA without it.
    pub restarts: Option<Vec<StateId>>,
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

    /// Adds a state. Where states have names, the caller adds one.
    pub(crate) fn add_state(&mut self) -> StateId {
        self.states += 1;
        StateId::new(self.states - 1)
    }

    /// Adds copies of the states and moves of `nfa`, and returns where each of its states went.
    pub(crate) fn add_copy(&mut self, nfa: &Nfa) -> impl Fn(StateId) -> StateId + use<> {
        let base = self.states;
        let copy = move |state: StateId| StateId::new(base + state.index());
        self.states += nfa.len();
        self.moves.extend(nfa.moves.pairs().map(|(s, m)| (copy(s), Move { to: copy(m.to), ..m })));
        self.epsilon.extend(nfa.epsilon.pairs().map(|(from, to)| (copy(from), copy(to))));
        copy
    }

    /// Refuses to let `what` grow past the limits on states and transitions.
    pub(crate) fn check_size(&self, what: &str, max_states: usize) -> Result<()> {
        if self.states > max_states {
            Err(too_many_states(what, max_states))
        } else if self.moves.len() + self.epsilon.len() > MAX_MOVES {
            Err(too_large(what, MAX_MOVES, "transitions"))
        } else {
            Ok(())
        }
    }

    /// Adds a move on every symbol from `state` to itself.
    pub(crate) fn add_loop(&mut self, state: StateId, alphabet: &Alphabet) {
        if let Some(last) = alphabet.symbols().last() {
            self.add_move(state, 0, last, state);
        }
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
        let (len, mut starts) = (self.states, self.starts);
        starts.sort_unstable();
        starts.dedup();
        Nfa {
            alphabet,
            starts,
            moves: Adjacency::of_sets(len, self.moves),
            epsilon: Adjacency::of_sets(len, self.epsilon),
            accepts: Adjacency::of_sets(len, self.accepts),
            patterns,
            names: self.names,
            restarts: None,
            len,
        }
    }
}

impl Nfa {
    /// The parts of this NFA, to add to.
    pub(super) fn to_builder(&self) -> NfaBuilder {
        NfaBuilder {
            states: self.len,
            names: self.names.clone(),
            starts: self.starts.clone(),
            moves: self.moves.pairs().collect(),
            epsilon: self.epsilon.pairs().collect(),
            accepts: self.accepts.pairs().collect(),
        }
    }

    /// The same NFA over `alphabet`, which has all its symbols.
    pub(crate) fn over(&self, alphabet: &Alphabet) -> Cow<'_, Self> {
        if self.alphabet.names().eq(alphabet.names()) {
            return Cow::Borrowed(self);
        }
        let mapping: Vec<Option<Symbol>> =
            self.alphabet.names().map(|name| alphabet.find_alike(name)).collect();
        let mut builder = self.to_builder();
        for (from, m) in std::mem::take(&mut builder.moves) {
            for &symbol in mapping[m.first as usize..=m.last as usize].iter().flatten() {
                builder.add_move(from, symbol, symbol, m.to);
            }
        }
        let nfa = builder.finish(alphabet.clone(), self.patterns);
        Cow::Owned(Self { restarts: self.restarts.clone(), ..nfa })
    }

    /// Only the chosen states, in their order, with the moves between them.
    pub(crate) fn restricted(&self, keeps: impl Fn(StateId) -> bool) -> Self {
        let mut builder = NfaBuilder::default();
        let mapping: Vec<Option<StateId>> =
            self.states().map(|state| keeps(state).then(|| builder.add_state())).collect();
        let renumbered = |state: StateId| mapping[state.index()];
        builder.starts.extend(self.starts.iter().filter_map(|&start| renumbered(start)));
        for (old, new) in self.states().filter_map(|old| Some((old, renumbered(old)?))) {
            builder.names.extend(self.names.get(old.index()).cloned());
            let moves = self.moves.of(old).iter();
            builder
                .moves
                .extend(moves.filter_map(|m| Some((new, Move { to: renumbered(m.to)?, ..*m }))));
            let epsilon = self.epsilon.of(old).iter();
            builder.epsilon.extend(epsilon.filter_map(|&to| Some((new, renumbered(to)?))));
            builder.accepts.extend(self.accepts.of(old).iter().map(|&pattern| (new, pattern)));
        }
        builder.finish(self.alphabet.clone(), self.patterns)
    }

    /// Only the states on some path from a start to acceptance, which may be none.
    pub(crate) fn trimmed(&self) -> Self {
        let (reached, live) = (self.reachable(), self.live());
        self.restricted(|state| reached[state.index()] && live[state.index()])
    }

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
        let mut states = states.to_vec();
        states.sort_unstable();
        states.dedup();
        let names: Vec<Cow<'_, str>> = states.iter().map(|&state| self.name(state)).collect();
        format!("{{{}}}", names.join(","))
    }

    pub(crate) fn is_accepting(&self, state: StateId) -> bool {
        !self.accepts.of(state).is_empty()
    }

    pub(crate) fn accepting(&self) -> impl Iterator<Item = StateId> {
        self.states().filter(|&state| self.is_accepting(state))
    }

    /// Sets `patterns` to those that one of `states` accepts, ascending.
    pub(super) fn collect_accepted(
        &self,
        states: impl Iterator<Item = StateId>,
        patterns: &mut Vec<u32>,
    ) {
        patterns.clear();
        states.for_each(|state| patterns.extend(self.accepts.of(state)));
        if patterns.len() > 1 {
            patterns.sort_unstable();
            patterns.dedup();
        }
    }

    /// Whether this is a DFA, complete or not.
    pub(crate) fn is_deterministic(&self) -> bool {
        let apart = |pair: &[Move]| pair[0].last < pair[1].first;
        self.starts.len() == 1
            && self.restarts.is_none()
            && self.epsilon.all().is_empty()
            && self.states().all(|s| self.moves.of(s).windows(2).all(apart))
    }

    fn successors(&self, state: StateId) -> impl Iterator<Item = StateId> + Clone {
        let by_symbol = self.moves.of(state).iter().map(|m| m.to);
        by_symbol.chain(self.epsilon.of(state).iter().copied())
    }

    /// With one for each symbol, and without the ε-moves.
    pub(crate) fn transitions(&self) -> usize {
        self.moves.all().iter().map(|m| (m.last - m.first) as usize + 1).sum()
    }

    /// For each state, whether some word leads to it.
    pub(crate) fn reachable(&self) -> Vec<bool> {
        reachable(self.len, self.starts.iter().copied(), |state| self.successors(state))
    }

    /// For each state, whether some word leads from it to acceptance.
    pub(crate) fn live(&self) -> Vec<bool> {
        let backwards = |from| self.successors(from).map(move |to| (to, from));
        Adjacency::new(self.len, self.states().flat_map(backwards)).reach(self.accepting())
    }

    /// A shortest word into each state.
    pub(crate) fn paths(&self) -> Paths<Symbol> {
        self.nearest_paths(self.len)
    }

    /// The same for the `count` nearest states, and perhaps some more.
    pub(crate) fn nearest_paths(&self, count: usize) -> Paths<Symbol> {
        let expanded = Cell::new(0);
        let steps = |state| {
            let is_near = expanded.replace(expanded.get() + 1) < count;
            let moves = if is_near { self.moves.of(state) } else { &[] };
            moves.iter().map(|m| (m.first, m.to))
        };
        Paths::search_with_epsilon(self.len, &self.starts, steps, |state| self.epsilon.of(state))
    }
}

/// The state's own name, or one made from its number.
pub(super) fn state_name(names: &[String], state: StateId) -> Cow<'_, str> {
    match names.get(state.index()) {
        Some(name) => Cow::Borrowed(name),
        None => Cow::Owned(format!("q{}", state.index())),
    }
}

/// `wish`, made longer until none of `taken` has that name.
pub(crate) fn fresh_name<'a>(wish: &str, taken: impl Iterator<Item = &'a str> + Clone) -> String {
    let mut name = wish.to_owned();
    while taken.clone().any(|other| other == name) {
        name.push('_');
    }
    name
}

/// Puts primes after each name that an earlier one has.
pub(crate) fn make_distinct(names: &mut [String]) {
    let mut uses = NameMap::default();
    uses.reserve(names.len());
    for name in names {
        // Counted, so that a thousand copies of one name do not try a thousand names each.
        while let Some(count) = uses.get(name).map(|count| count + 1) {
            uses.insert(name, count);
            *name += &if count <= 2 { "'".repeat(count) } else { format!("'{count}") };
        }
        uses.insert(name, 0);
    }
}
