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

    pub(crate) fn len(&self) -> usize {
        self.firsts.len()
    }

    pub(crate) fn of(&self, symbol: Symbol) -> usize {
        self.class_of[symbol as usize] as usize
    }

    pub(crate) fn first(&self, class: usize) -> Symbol {
        self.firsts[class]
    }
}
