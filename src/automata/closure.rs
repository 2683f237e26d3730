//! The operations that rewire an NFA. Each gives one pattern, and takes a word to be in the
//! language when any pattern accepts it.

use super::{Nfa, NfaBuilder};

impl Nfa {
    /// A word of this language, then one of the other's. Both have one alphabet.
    pub(crate) fn concat(&self, other: &Self) -> Self {
        let mut builder = NfaBuilder::default();
        let (first, second) = (builder.add_copy(self), builder.add_copy(other));
        let joint = builder.add_state();
        builder.starts.extend(self.starts.iter().map(|&start| first(start)));
        self.accepting().for_each(|end| builder.add_epsilon(first(end), joint));
        other.starts.iter().for_each(|&start| builder.add_epsilon(joint, second(start)));
        other.accepting().for_each(|end| builder.accept(second(end), 0));
        builder.finish(self.alphabet.clone(), 1)
    }

    /// Any number of words of this language, none included.
    pub(crate) fn star(&self) -> Self {
        let mut builder = NfaBuilder::default();
        let copy = builder.add_copy(self);
        // A new state, since the old start may be entered again in the middle of a word.
        let hub = builder.add_state();
        builder.starts.push(hub);
        builder.accept(hub, 0);
        self.starts.iter().for_each(|&start| builder.add_epsilon(hub, copy(start)));
        self.accepting().for_each(|end| builder.add_epsilon(copy(end), hub));
        builder.finish(self.alphabet.clone(), 1)
    }

    /// The words read backwards. The states keep their names.
    pub(crate) fn reverse(&self) -> Self {
        let mut builder = NfaBuilder::named(self.names.clone());
        builder.states = self.len();
        builder.starts.extend(self.accepting());
        self.starts.iter().for_each(|&start| builder.accept(start, 0));
        self.moves.pairs().for_each(|(from, m)| builder.add_move(m.to, m.first, m.last, from));
        self.epsilon.pairs().for_each(|(from, to)| builder.add_epsilon(to, from));
        builder.finish(self.alphabet.clone(), 1)
    }

    /// What is left of the words when any part may be cut from the front, from the back, or both.
    pub(crate) fn cut(&self, front: bool, back: bool) -> Self {
        // A state on no accepted path must not become a start or an end.
        let useful = self.trimmed();
        let mut builder = NfaBuilder::default();
        let copy = builder.add_copy(&useful);
        for state in useful.states() {
            if front || useful.starts.binary_search(&state).is_ok() {
                builder.starts.push(copy(state));
            }
            if back || useful.is_accepting(state) {
                builder.accept(copy(state), 0);
            }
        }
        // The empty language has no useful state, and an automaton needs one.
        if builder.starts.is_empty() {
            let lone = builder.add_state();
            builder.starts.push(lone);
        }
        builder.finish(self.alphabet.clone(), 1)
    }
}
