//! Groups of symbols that an automaton cannot tell apart, which share a column of its table.

use super::Symbol;

#[derive(Clone, Debug)]
pub(crate) struct Classes {
    class_of: Vec<u32>,
    /// The first symbol of each class, ascending.
    firsts: Vec<Symbol>,
}

impl Classes {
    /// The longest runs of symbols that no range `(first, last)` cuts.
    pub(crate) fn of_ranges(
        symbols: usize,
        ranges: impl Iterator<Item = (Symbol, Symbol)>,
    ) -> Self {
        let mut opens = vec![false; symbols + 1];
        opens[0] = true;
        for (first, last) in ranges {
            opens[first as usize] = true;
            opens[last as usize + 1] = true;
        }
        let mut classes = Self { class_of: Vec::with_capacity(symbols), firsts: Vec::new() };
        for (symbol, &opens) in opens[..symbols].iter().enumerate() {
            if opens {
                classes.firsts.push(symbol as Symbol);
            }
            classes.class_of.push(classes.firsts.len() as u32 - 1);
        }
        classes
    }

    /// The classes that neither `self` nor `other` cuts.
    pub(crate) fn meet(&self, other: &Self) -> Self {
        let ranges = |of: &Self| Vec::from_iter((0..of.len()).map(|class| of.range(class)));
        Self::of_ranges(self.class_of.len(), ranges(self).into_iter().chain(ranges(other)))
    }

    pub(crate) fn len(&self) -> usize {
        self.firsts.len()
    }

    pub(crate) fn of(&self, symbol: Symbol) -> usize {
        self.class_of[symbol as usize] as usize
    }

    pub(crate) fn first(&self, class: usize) -> Symbol {
        self.firsts[class]
    }

    /// The first and the last symbol of a class.
    pub(crate) fn range(&self, class: usize) -> (Symbol, Symbol) {
        let end = self.firsts.get(class + 1).copied().unwrap_or(self.class_of.len() as Symbol);
        (self.firsts[class], end - 1)
    }

    /// The classes of the symbols `first..=last`.
    pub(crate) fn within(&self, first: Symbol, last: Symbol) -> std::ops::Range<usize> {
        self.of(first)..self.of(last) + 1
    }
}
