//! A regular expression over the symbols of an alphabet, whatever syntax it came in.

use smallvec::{SmallVec, smallvec};

use crate::automata::Symbol;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Expr {
    /// One symbol from these ranges, which ascend and do not touch. No range is the empty language.
    Symbols(SmallVec<[(Symbol, Symbol); 2]>),
    Anchor(Anchor),
    /// No item is the empty word.
    Concat(Vec<Expr>),
    Union(Vec<Expr>),
    Repeat {
        inner: Box<Expr>,
        min: u32,
        max: Option<u32>,
    },
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Anchor {
    #[default]
    TextStart,
    LineStart,
    TextEnd,
    LineEnd,
}

impl Expr {
    pub(super) const EPSILON: Self = Self::Concat(Vec::new());
    pub(super) const NOTHING: Self = Self::Symbols(SmallVec::new_const());

    pub(super) fn symbol(symbol: Symbol) -> Self {
        Self::Symbols(smallvec![(symbol, symbol)])
    }

    pub(super) fn word(symbols: impl IntoIterator<Item = Symbol>) -> Self {
        Self::concat(symbols.into_iter().map(Self::symbol))
    }

    /// One symbol from `ranges`, which may overlap and come in any order.
    pub(super) fn symbols(ranges: impl IntoIterator<Item = (Symbol, Symbol)>) -> Self {
        let wide = ranges.into_iter().map(|(first, last)| (first.into(), last.into()));
        let set: crate::machine::CodeSet = wide.collect();
        let narrow = |&(first, last): &(u64, u64)| (first as Symbol, last as Symbol);
        Self::Symbols(set.ranges().iter().map(narrow).collect())
    }

    pub(super) fn concat(parts: impl IntoIterator<Item = Self>) -> Self {
        let parts = parts.into_iter();
        let mut items = Vec::with_capacity(parts.size_hint().0);
        for part in parts {
            match part {
                Self::Concat(more) => items.extend(more),
                other => items.push(other),
            }
        }
        <[Self; 1]>::try_from(items).map_or_else(Self::Concat, |[only]| only)
    }

    /// The items of a concatenation, or else the expression alone.
    pub(super) fn into_factors(self) -> Vec<Self> {
        match self {
            Self::Concat(items) => items,
            other => vec![other],
        }
    }

    /// The alternatives that are single symbols become one class.
    pub(super) fn union(parts: impl IntoIterator<Item = Self>) -> Self {
        let (mut ranges, mut items) = (Vec::new(), Vec::new());
        for alternative in parts.into_iter().flat_map(Self::into_alternatives) {
            match alternative {
                Self::Symbols(more) => ranges.extend(more),
                other => items.push(other),
            }
        }
        if !ranges.is_empty() || items.is_empty() {
            items.insert(0, Self::symbols(ranges));
        }
        <[Self; 1]>::try_from(items).map_or_else(Self::Union, |[only]| only)
    }

    /// The alternatives of a union, or else the expression alone.
    pub(super) fn into_alternatives(self) -> Vec<Self> {
        match self {
            Self::Union(items) => items,
            other => vec![other],
        }
    }

    pub(super) fn repeat(self, min: u32, max: Option<u32>) -> Self {
        Self::Repeat { inner: Box::new(self), min, max }
    }

    pub(super) fn parts(&self) -> &[Self] {
        match self {
            Self::Symbols(_) | Self::Anchor(_) => &[],
            Self::Concat(items) | Self::Union(items) => items,
            Self::Repeat { inner, .. } => std::slice::from_ref(inner),
        }
    }

    /// The number of its nodes and ranges.
    pub(super) fn size(&self) -> usize {
        match self {
            Self::Symbols(ranges) => ranges.len().max(1),
            _ => 1 + self.parts().iter().map(Self::size).sum::<usize>(),
        }
    }
}
