//! Matching within a stream: anywhere, and for good.

use super::{Nfa, fresh_name};

impl Nfa {
    /// The words that end with a word of this language.
    ///
    /// A start state that is entered again may take the loop too: what follows the loop's last
    /// use is still a word of the language.
    pub(crate) fn searching(&self) -> Self {
        let mut builder = self.to_builder();
        self.starts.iter().for_each(|&start| builder.add_loop(start, &self.alphabet));
        builder.finish(self.alphabet.clone(), self.patterns)
    }

    /// For each pattern, the words that begin with one of its words.
    pub(crate) fn sticky(&self) -> Self {
        let mut builder = self.to_builder();
        let mut held = Vec::new();
        for pattern in 0..self.patterns as u32 {
            let state = builder.add_state();
            builder.add_loop(state, &self.alphabet);
            builder.accept(state, pattern);
            held.push(state);
            if !self.names.is_empty() {
                builder.names.push(fresh_name("matched", builder.names.iter().map(String::as_str)));
            }
        }
        for (state, pattern) in self.accepts.pairs() {
            builder.add_epsilon(state, held[pattern as usize]);
        }
        builder.finish(self.alphabet.clone(), self.patterns)
    }
}
