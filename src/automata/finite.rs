//! Whether a language is finite.

use super::{Dfa, StateId};

impl Dfa {
    /// The length of the longest word of a minimal DFA: `Some(0)` also for the empty language, and
    /// `None` for an infinite one.
    ///
    /// Each state but the trap lies on an accepted path, so any cycle that avoids the trap can be
    /// pumped. Without one, the states can be taken in topological order.
    pub(crate) fn longest_word(&self) -> Option<usize> {
        let trap = self.trap().unwrap_or(StateId::NONE);
        // Most entries lead to the trap, so the table is searched only once.
        let (mut targets, mut ends) = (Vec::new(), vec![0]);
        let mut entering = vec![0u32; self.len()];
        for state in self.states() {
            for &to in self.row(state).iter().filter(|&&to| to != trap) {
                entering[to.index()] += 1;
                targets.push(to);
            }
            ends.push(targets.len() as u32);
        }
        let successors = |from: StateId| {
            targets[ends[from.index()] as usize..ends[from.index() + 1] as usize].iter()
        };
        let mut layer: Vec<StateId> = self.states().filter(|s| entering[s.index()] == 0).collect();
        layer.retain(|&state| state != trap);
        let mut layers = 0usize;
        while !layer.is_empty() {
            layers += 1;
            for from in std::mem::take(&mut layer) {
                successors(from).for_each(|&to| {
                    entering[to.index()] -= 1;
                    layer.extend((entering[to.index()] == 0).then_some(to));
                });
            }
        }
        entering.iter().all(|&left| left == 0).then_some(layers.saturating_sub(1))
    }
}
