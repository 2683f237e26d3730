//! The numbers that stand for symbols on a bus.

use rustc_hash::FxHashMap;

use crate::automata::{Alphabet, Symbol};
use crate::base::prose::quote;
use crate::base::{Error, Result};
use crate::logic::{Bits, largest_code, width_for};

/// An alphabet with a distinct code for each symbol.
#[derive(Clone, Debug)]
pub(crate) struct Coding {
    pub alphabet: Alphabet,
    pub width: u32,
    codes: Vec<u64>,
    symbols: FxHashMap<u64, Symbol>,
}

impl Coding {
    /// Bit strings of one length, or decimal numbers, stand for themselves. Any other symbols
    /// count from 0.
    pub(crate) fn natural(alphabet: Alphabet) -> Result<Self> {
        let length = alphabet.names().next().map_or(0, str::len);
        let made_of = |digits: &str| {
            let is_number = |name: &str| name.chars().all(|c| digits.contains(c));
            length > 0 && alphabet.names().all(|name| !name.is_empty() && is_number(name))
        };
        let (radix, width) = if made_of("01") && alphabet.names().all(|n| n.len() == length) {
            (2, length as u32)
        } else if made_of("0123456789") {
            (10, 1)
        } else {
            return Ok(Self::counting(alphabet));
        };
        let value = |name: &str| {
            let value = u64::from_str_radix(name, radix).ok();
            value.filter(|_| width <= u64::BITS).ok_or_else(|| {
                Error::new(format!("the symbol {} is wider than 64 bits", quote(name)))
                    .help("give the symbols shorter names, or codes of their own")
            })
        };
        let codes = alphabet.names().map(value).collect::<Result<_>>()?;
        let coding = Self::new(alphabet, codes, width);
        // `1` and `01` cannot both stand for themselves.
        Ok(if coding.symbols.len() == coding.codes.len() {
            coding
        } else {
            Self::counting(coding.alphabet)
        })
    }

    fn counting(alphabet: Alphabet) -> Self {
        let codes = alphabet.symbols().map(u64::from).collect();
        Self::new(alphabet, codes, 1)
    }

    /// Distinct `codes` in the order of the alphabet, on a bus of at least `width` bits.
    pub(crate) fn new(alphabet: Alphabet, codes: Vec<u64>, width: u32) -> Self {
        Self {
            width: width.max(width_for(codes.iter().copied().max().unwrap_or(0))),
            symbols: codes.iter().copied().zip(0..).collect(),
            alphabet,
            codes,
        }
    }

    pub(crate) fn code(&self, symbol: Symbol) -> u64 {
        self.codes[symbol as usize]
    }

    /// The codes of the symbols `first..=last`, as ranges.
    pub(crate) fn ranges(&self, first: Symbol, last: Symbol) -> impl Iterator<Item = (u64, u64)> {
        let codes = &self.codes[first as usize..=last as usize];
        codes.chunk_by(|a, b| a.checked_add(1) == Some(*b)).map(|run| (run[0], run[run.len() - 1]))
    }

    /// The symbol with this code, if one has it.
    pub(crate) fn symbol(&self, code: &Bits) -> Option<Symbol> {
        self.symbols.get(&u64::try_from(code).ok()?).copied()
    }

    /// Whether each symbol is a byte that stands for itself.
    pub(crate) fn is_bytes(&self) -> bool {
        self.alphabet.is_bytes() && self.width == 8 && self.codes.is_sorted()
    }

    /// The codes that belong to a symbol.
    pub(crate) fn used(&self) -> CodeSet {
        self.codes.iter().map(|&code| (code, code)).collect()
    }

    /// The codes that belong to no symbol.
    pub(crate) fn unused(&self) -> CodeSet {
        self.used().complement(self.width)
    }
}

/// A set of codes, as inclusive ranges that ascend and do not touch.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct CodeSet(Vec<(u64, u64)>);

impl FromIterator<(u64, u64)> for CodeSet {
    fn from_iter<I: IntoIterator<Item = (u64, u64)>>(ranges: I) -> Self {
        let mut ranges: Vec<(u64, u64)> = ranges.into_iter().collect();
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1.saturating_add(1);
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self(ranges)
    }
}

impl CodeSet {
    pub(crate) fn ranges(&self) -> &[(u64, u64)] {
        &self.0
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn codes(&self) -> impl Iterator<Item = u64> {
        self.0.iter().flat_map(|&(first, last)| first..=last)
    }

    pub(crate) fn contains(&self, code: u64) -> bool {
        self.range_from(code).is_some_and(|(first, _)| first <= code)
    }

    pub(crate) fn overlaps(&self, other: &Self) -> bool {
        other.0.iter().any(|&(first, last)| self.range_from(first).is_some_and(|own| own.0 <= last))
    }

    pub(crate) fn includes(&self, other: &Self) -> bool {
        let is_within = |&(first, last): &(u64, u64)| {
            self.range_from(first).is_some_and(|own| own.0 <= first && last <= own.1)
        };
        other.0.iter().all(is_within)
    }

    /// The first range that does not end before `code`.
    fn range_from(&self, code: u64) -> Option<(u64, u64)> {
        self.0.get(self.0.partition_point(|&(_, last)| last < code)).copied()
    }

    /// The other codes of `width` bits.
    pub(crate) fn complement(&self, width: u32) -> Self {
        let largest = largest_code(width);
        let mut gaps = Vec::new();
        let mut next = Some(0);
        for &(first, last) in &self.0 {
            gaps.extend(next.filter(|&next| next < first).map(|next| (next, first - 1)));
            next = last.checked_add(1).filter(|&next| next <= largest);
        }
        gaps.extend(next.map(|next| (next, largest)));
        Self(gaps)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn natural(names: &[&str]) -> (Vec<u64>, u32) {
        let alphabet = Alphabet::new(names.iter().map(|name| name.to_string()));
        let coding = Coding::natural(alphabet).unwrap();
        (coding.codes, coding.width)
    }

    #[test]
    fn numbers_stand_for_themselves_and_names_count() {
        assert_eq!(natural(&["010", "000"]), (vec![2, 0], 3));
        assert_eq!(natural(&["10", "5", "1"]), (vec![10, 5, 1], 4));
        assert_eq!(natural(&["1"]), (vec![1], 1));
        assert_eq!(natural(&["b", "a", "7"]), (vec![0, 1, 2], 2));
        assert_eq!(natural(&["1", "01"]), (vec![0, 1], 1));
        assert_eq!(natural(&[]), (vec![], 1));
    }

    #[test]
    fn the_complement_reaches_both_ends() {
        let set: CodeSet = [(3, 4), (1, 1), (2, 2)].into_iter().collect();
        assert_eq!(set.complement(3).ranges(), [(0, 0), (5, 7)]);
        assert_eq!(set.complement(64).complement(64), set);
    }
}
