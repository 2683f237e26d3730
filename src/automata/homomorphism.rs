//! The image of a language under a map from symbols to words, and the inverse image.

use super::classes::Classes;
use super::{Alphabet, Dfa, Nfa, NfaBuilder, Symbol};
use crate::base::Result;

impl Nfa {
    /// The words with each symbol `s` replaced by `images[s]`, which is a word over `alphabet`.
    pub(crate) fn image(
        &self,
        images: &[Vec<Symbol>],
        alphabet: Alphabet,
        max_states: usize,
    ) -> Result<Self> {
        let mut builder = NfaBuilder::default();
        builder.states = self.len();
        builder.starts.clone_from(&self.starts);
        self.accepting().for_each(|state| builder.accept(state, 0));
        self.epsilon.pairs().for_each(|(from, to)| builder.add_epsilon(from, to));
        for (from, m) in self.moves.pairs() {
            for image in &images[m.first as usize..=m.last as usize] {
                let mut at = from;
                for (index, &symbol) in image.iter().enumerate() {
                    let next = if index + 1 == image.len() { m.to } else { builder.add_state() };
                    builder.add_move(at, symbol, symbol, next);
                    at = next;
                }
                if image.is_empty() {
                    builder.add_epsilon(from, m.to);
                }
                builder.check_size("the homomorphism", max_states)?;
            }
        }
        Ok(builder.finish(alphabet, 1))
    }
}

impl Dfa {
    /// The words over `alphabet` that are accepted once each symbol `s` is replaced by `images[s]`.
    /// `None` is an image that this DFA cannot read.
    pub(crate) fn preimage(
        &self,
        images: &[Option<Vec<Symbol>>],
        alphabet: Alphabet,
    ) -> Result<Self> {
        let classes = Classes::of_ranges(alphabet.len(), alphabet.symbols().map(|s| (s, s)));
        let mut dfa = Self::empty(alphabet, classes, self.patterns);
        dfa.start = self.start;
        for state in self.states() {
            dfa.add_state(self.accepted(state))?;
            for (entry, image) in dfa.row_mut(state).iter_mut().zip(images) {
                if let Some(to) = image.as_ref().and_then(|word| self.after(state, word)) {
                    *entry = to;
                }
            }
        }
        Ok(dfa)
    }
}
