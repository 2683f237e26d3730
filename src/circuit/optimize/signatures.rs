//! Simulation signatures: the value of every signal in every row, 64 rows to a word, readable by
//! signal and by row.

use super::network::{Fanins, Node, Signal};
use super::problem::{Problem, TernaryWord};

pub(super) struct Signatures {
    words: usize,
    by_signal: Vec<TernaryWord>,
    /// The words in a set of signals.
    pub set_words: usize,
    /// For each row, the signals that are 0 and 1 there.
    by_row: Vec<TernaryWord>,
    rows: usize,
}

impl Signatures {
    /// Room for `signals`, of which only the constant and the inputs are known yet.
    pub(super) fn new(problem: &Problem, signals: usize) -> Self {
        let (rows, words, set_words) = (problem.rows, problem.words, signals.div_ceil(64));
        let mut signatures = Self {
            words,
            by_signal: vec![TernaryWord::default(); signals * words],
            set_words,
            by_row: vec![TernaryWord::default(); rows * set_words],
            rows,
        };
        signatures.set(0, &vec![TernaryWord { zero: u64::MAX, one: 0 }; words]);
        for (signal, (_, input)) in (1..).zip(&problem.inputs) {
            signatures.set(signal, input);
        }
        signatures
    }

    pub(super) fn of(&self, signal: Signal) -> &[TernaryWord] {
        &self.by_signal[signal * self.words..][..self.words]
    }

    /// Returns whether anything changed.
    pub(super) fn set(&mut self, signal: Signal, new: &[TernaryWord]) -> bool {
        let mut has_changed = false;
        for (word, &new) in new.iter().enumerate() {
            let old = std::mem::replace(&mut self.by_signal[signal * self.words + word], new);
            let (zero, one) = (old.zero ^ new.zero, old.one ^ new.one);
            has_changed |= zero | one != 0;
            for index in members(zero | one).take_while(|index| 64 * word + index < self.rows) {
                let entry = &mut self.by_row[(64 * word + index) * self.set_words + signal / 64];
                entry.zero ^= (zero >> index & 1) << (signal % 64);
                entry.one ^= (one >> index & 1) << (signal % 64);
            }
        }
        has_changed
    }

    /// The set of signals that are 0 in one of two rows and 1 in the other.
    pub(super) fn differing(&self, a: usize, b: usize) -> impl Iterator<Item = u64> {
        let row = |row: usize| &self.by_row[row * self.set_words..][..self.set_words];
        row(a).iter().zip(row(b)).map(|(a, b)| (a.zero & b.one) | (a.one & b.zero))
    }
}

/// The indices of the 1s in `word`.
pub(super) fn members(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let index = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        index
    })
}

/// For each value of two signals, the rows in which they may have it.
pub(super) fn quarters(low: TernaryWord, high: TernaryWord) -> [u64; 4] {
    [!low.one & !high.one, !low.zero & !high.one, !low.one & !high.zero, !low.zero & !high.zero]
}

/// How many values the last two of `fanins` can have together. The constant 0 has only one.
pub(super) fn top_values(fanins: &Fanins) -> usize {
    if fanins[5] != 0 { 4 } else { 1 + usize::from(fanins[4] != 0) }
}

/// A gate's value, which is known wherever all values that its inputs may have agree.
pub(super) fn evaluate<'a>(
    node: &Node,
    read: impl Fn(Signal) -> &'a [TernaryWord],
    result: &mut [TernaryWord],
) {
    let [a, b, c, d, e, f] = node.fanins.map(|fanin| &read(fanin)[..result.len()]);
    let tops = top_values(&node.fanins);
    for (word, result) in result.iter_mut().enumerate() {
        // The rows for each function of the first two inputs, so that four entries go at once.
        let low = quarters(a[word], b[word]);
        let unions: [u64; 16] = std::array::from_fn(|set| {
            (0..4).filter(|index| set >> index & 1 == 1).fold(0, |rows, index| rows | low[index])
        });
        let (middle, mut table) = (quarters(c[word], d[word]), node.lut.table);
        let (mut may_be_0, mut may_be_1) = (0, 0);
        for top in &quarters(e[word], f[word])[..tops] {
            for middle in middle {
                may_be_1 |= top & middle & unions[table as usize & 15];
                may_be_0 |= top & middle & unions[!table as usize & 15];
                table >>= 4;
            }
        }
        *result = TernaryWord { zero: !may_be_1, one: !may_be_0 };
    }
}
