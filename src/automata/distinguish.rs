//! A shortest word that tells two DFAs apart, by the method of Hopcroft and Karp. With union-find
//! it visits fewer pairs than there are states, where the product has their square.

use petgraph::unionfind::UnionFind;

use super::{Dfa, Symbol};

impl Dfa {
    /// A shortest word on which two complete DFAs over one alphabet differ, if there is one.
    ///
    /// A pair is skipped when pairs that are no farther from the start already link its states, as
    /// any difference would show in one of those first. So there are fewer pairs than states.
    pub(crate) fn distinguish(&self, other: &Self) -> Option<Vec<Symbol>> {
        let classes = self.classes.meet(&other.classes);
        let symbols = self.alphabet.plainest_of(&classes);
        let mut linked = UnionFind::<usize>::new(self.len() + other.len());
        linked.union(self.start.index(), self.len() + other.start.index());
        // Each pair, with the pair and the symbol that led to it.
        let mut pairs = vec![(self.start, other.start, None)];
        let mut done = 0;
        while let Some(&(a, b, arrival)) = pairs.get(done) {
            if self.accepted(a) != other.accepted(b) {
                let steps = std::iter::successors(arrival, |&(at, _): &(usize, _)| pairs[at].2);
                let mut word: Vec<Symbol> = steps.map(|(_, symbol)| symbol).collect();
                word.reverse();
                return Some(word);
            }
            for &symbol in &symbols {
                if let Some((a, b)) = self.next(a, symbol).zip(other.next(b, symbol))
                    && linked.union(a.index(), self.len() + b.index())
                {
                    pairs.push((a, b, Some((done, symbol))));
                }
            }
            done += 1;
        }
        None
    }

    /// Whether two DFAs over one alphabet have the same table and verdicts, number for number.
    pub(crate) fn has_table_of(&self, other: &Self) -> bool {
        let classes = self.classes.meet(&other.classes);
        let same_row = |state| {
            let mut symbols = (0..classes.len()).map(|class| classes.first(class));
            self.accepted(state) == other.accepted(state)
                && symbols.all(|symbol| self.next(state, symbol) == other.next(state, symbol))
        };
        self.len() == other.len() && self.start == other.start && self.states().all(same_row)
    }
}
