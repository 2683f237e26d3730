//! The two-way DFA, and Shepherdson's construction of a one-way DFA for its language.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::limits::{MAX_MEMBERS, max_steps};
use super::{Alphabet, Nfa, NfaBuilder, StateId, Symbol};
use crate::base::{Result, too_large, too_many_states, too_many_steps};

const STAGE: &str = "the one-way DFA";

/// What the head can see: the word stands between two end markers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Cell {
    LeftEnd,
    Symbol(Symbol),
    RightEnd,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Left,
    Right,
}

/// The head starts on the left marker if the start state has a transition there, and otherwise
/// just after it. A word is accepted when the run stops on the right marker, or moves past it, in
/// an accepting state. A run that stops elsewhere, or never, rejects.
pub(crate) struct TwoWay {
    alphabet: Alphabet,
    start: StateId,
    is_accepting: Vec<bool>,
    transitions: FxHashMap<(StateId, Cell), (StateId, Direction)>,
}

/// All that the rest of a run can learn of a prefix of the tape.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Prefix {
    /// The state in which the head first leaves it.
    exit: StateId,
    /// For each state in which the head may come back, the state in which it leaves again, or
    /// `NONE`.
    returns: Vec<StateId>,
}

impl TwoWay {
    pub(crate) fn new(alphabet: Alphabet, states: usize, start: StateId) -> Self {
        let (is_accepting, transitions) = (vec![false; states], FxHashMap::default());
        Self { alphabet, start, is_accepting, transitions }
    }

    pub(crate) fn accept(&mut self, state: StateId) {
        self.is_accepting[state.index()] = true;
    }

    /// Adds a transition. Returns false if `from` has a different one on that cell.
    pub(crate) fn add(&mut self, from: StateId, on: Cell, to: StateId, step: Direction) -> bool {
        *self.transitions.entry((from, on)).or_insert((to, step)) == (to, step)
    }

    /// For each state with the head on `cell`, the state in which the run goes on to the right of
    /// it. `returns` is that of the cells before it, and is empty if there are none.
    fn leave(&self, cell: Cell, returns: &[StateId]) -> Vec<StateId> {
        let mut exits = vec![None; self.is_accepting.len()];
        let mut visits = Vec::new();
        for mut state in StateId::all(exits.len()) {
            let exit = loop {
                if let Some(known) = exits[state.index()] {
                    break known;
                }
                // Coming back to this cell in this state is a loop.
                exits[state.index()] = Some(StateId::NONE);
                visits.push(state);
                match self.transitions.get(&(state, cell)) {
                    None if cell == Cell::RightEnd => break state,
                    None => break StateId::NONE,
                    Some(&(to, Direction::Right)) => break to,
                    Some(&(to, Direction::Left)) => {
                        match returns.get(to.index()).and_then(|back| back.present()) {
                            Some(back) => state = back,
                            None => break StateId::NONE,
                        }
                    }
                }
            };
            visits.drain(..).for_each(|state| exits[state.index()] = Some(exit));
        }
        exits.into_iter().flatten().collect()
    }

    /// A deterministic one-way automaton for the same language.
    pub(crate) fn one_way(&self, max_states: usize) -> Result<Nfa> {
        let states = self.is_accepting.len();
        let mut comes_back = vec![false; states];
        for &(to, step) in self.transitions.values() {
            comes_back[to.index()] |= step == Direction::Left;
        }
        // Prefixes that differ only where the head never comes back are one.
        let prefix = |exit: StateId, mut returns: Vec<StateId>| {
            let unused = returns.iter_mut().zip(&comes_back).filter(|(_, is_used)| !**is_used);
            unused.for_each(|(state, _)| *state = StateId::NONE);
            Some(Prefix { exit: exit.present()?, returns })
        };
        let exits = self.leave(Cell::LeftEnd, &[]);
        let reads_marker = self.transitions.contains_key(&(self.start, Cell::LeftEnd));
        let first = if reads_marker { exits[self.start.index()] } else { self.start };
        let mut prefixes = IndexSet::<_, FxBuildHasher>::from_iter(prefix(first, exits));
        let mut builder = NfaBuilder::default();
        builder.starts.push(StateId::new(0));
        while let Some(Prefix { exit, returns }) = prefixes.get_index(builder.states).cloned() {
            let from = builder.add_state();
            let last = self.leave(Cell::RightEnd, &returns)[exit.index()].present();
            if last.is_some_and(|state| self.is_accepting[state.index()]) {
                builder.accept(from, 0);
            }
            for symbol in self.alphabet.symbols() {
                let exits = self.leave(Cell::Symbol(symbol), &returns);
                if let Some(longer) = prefix(exits[exit.index()], exits) {
                    let to = StateId::new(prefixes.insert_full(longer).0);
                    builder.add_move(from, symbol, symbol, to);
                }
                if prefixes.len() > max_states {
                    return Err(too_many_states(STAGE, max_states));
                } else if prefixes.len() * states > MAX_MEMBERS {
                    return Err(too_large(STAGE, MAX_MEMBERS, "entries in its crossing tables"));
                }
            }
            builder.check_size(STAGE, max_states)?;
            if 8 * builder.states * states * self.alphabet.len() > max_steps(max_states) {
                return Err(too_many_steps(STAGE, max_steps(max_states)));
            }
        }
        builder.states = builder.states.max(1);
        Ok(builder.finish(self.alphabet.clone(), 1))
    }
}
