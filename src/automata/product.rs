//! The Boolean operations: the product of two DFAs, and the complement of one.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Dfa, StateId};
use crate::base::{Meter, Result, too_many_states};

const STAGE: &str = "the product construction";

impl Dfa {
    /// Runs two complete DFAs over one alphabet side by side, and accepts where `accepts` says.
    pub(crate) fn product(
        &self,
        other: &Self,
        accepts: fn(bool, bool) -> bool,
        max_states: usize,
    ) -> Result<Self> {
        let mut product = Self::empty(self.alphabet.clone(), self.classes.meet(&other.classes), 1);
        let mut pairs = IndexSet::<_, FxBuildHasher>::from_iter([(self.start, other.start)]);
        let mut meter = Meter::new(STAGE);
        while let Some(&(a, b)) = pairs.get_index(product.len()) {
            if pairs.len() > max_states {
                return Err(too_many_states(STAGE, max_states));
            }
            let is_accepting = accepts(self.is_accepting(a), other.is_accepting(b));
            let from = product.add_state(if is_accepting { &[0] } else { &[] })?;
            for class in 0..product.classes.len() {
                let symbol = product.classes.first(class);
                if let Some(pair) = self.next(a, symbol).zip(other.next(b, symbol)) {
                    product.row_mut(from)[class] = StateId::new(pairs.insert_full(pair).0);
                }
            }
            meter.advance(product.classes.len(), pairs.len());
        }
        Ok(product)
    }

    /// The words that a complete DFA rejects.
    pub(crate) fn complement(self) -> Self {
        self.with_accepting(|dfa, state| !dfa.is_accepting(state))
    }
}
