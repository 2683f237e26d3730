//! Values of any width, as rows of nodes. Of two operands, the narrower gets zeros on top.

use super::graph::{CHUNK_WIDTH, Graph, NodeId, Operation};
use crate::logic::{Bits, field, ones};
use crate::machine::{Arithmetic, Comparison, Connective};

/// Nodes side by side, the lowest first.
pub(super) type Word = Vec<NodeId>;

/// The lowest bit and the width of each chunk of a value.
pub(super) fn chunk_ranges(width: u32) -> impl Iterator<Item = (u32, u32)> {
    (0..width).step_by(CHUNK_WIDTH as usize).map(move |low| (low, CHUNK_WIDTH.min(width - low)))
}

pub(super) fn chunk_of(value: &Bits, (low, width): (u32, u32)) -> i64 {
    i64::try_from(field(value, low, width)).expect("a chunk fits")
}

impl Graph {
    pub(super) fn word_width(&self, word: &[NodeId]) -> u32 {
        word.iter().map(|&node| self.width(node)).sum()
    }

    pub(super) fn number(&mut self, value: &Bits, width: u32) -> Word {
        chunk_ranges(width).map(|range| self.constant(chunk_of(value, range), range.1)).collect()
    }

    /// The `width` bits from `low` up. Those beyond the word are 0.
    pub(super) fn slice(&mut self, word: &[NodeId], low: u32, width: u32) -> Word {
        let mut slice = Word::new();
        let mut start = 0;
        for &node in word {
            let end = start + self.width(node);
            let (from, to) = (low.max(start), end.min(low + width));
            if from < to {
                slice.push(self.add(Operation::Slice(node, from - start), to - from));
            }
            start = end;
        }
        let missing = width - self.word_width(&slice);
        slice.extend(self.number(&Bits::ZERO, missing));
        slice
    }

    /// `word` with `bits` in the place of those from `low` up.
    pub(super) fn overlaid(&mut self, word: &[NodeId], low: u32, bits: Word) -> Word {
        let end = low + self.word_width(&bits);
        let above = self.word_width(word) - end;
        [self.slice(word, 0, low), bits, self.slice(word, end, above)].concat()
    }

    /// The same where the place is computed.
    pub(super) fn overlaid_at(&mut self, word: &[NodeId], low: &[NodeId], bits: &[NodeId]) -> Word {
        let mask = self.number(&ones(self.word_width(bits)), self.word_width(bits));
        let [mask, bits] = [&mask[..], bits].map(|own| {
            let widened = self.slice(own, 0, self.word_width(word));
            self.shifted(Arithmetic::ShiftLeft, &widened, low)
        });
        let others = self.not(&mask);
        let kept = self.join(Connective::And, word, &others);
        self.join(Connective::Or, &kept, &bits)
    }

    /// The lowest `width` bits, with a node for each chunk.
    pub(super) fn chunks(&mut self, word: &[NodeId], width: u32) -> Word {
        let chunk = |(low, width)| {
            let pieces = self.slice(word, low, width).into_iter();
            let joined = pieces.reduce(|low, high| {
                let low_width = self.width(low);
                self.add(Operation::Concat { high, low, low_width }, low_width + self.width(high))
            });
            joined.expect("a chunk has a bit")
        };
        chunk_ranges(width).map(chunk).collect()
    }

    /// The lowest chunk, which is all of a condition or of an address.
    pub(super) fn node(&mut self, word: &[NodeId]) -> NodeId {
        self.chunks(word, self.word_width(word).min(CHUNK_WIDTH))[0]
    }

    fn paired_chunks(&mut self, left: &[NodeId], right: &[NodeId]) -> Vec<(NodeId, NodeId)> {
        let width = self.word_width(left).max(self.word_width(right));
        self.chunks(left, width).into_iter().zip(self.chunks(right, width)).collect()
    }

    pub(super) fn not(&mut self, word: &[NodeId]) -> Word {
        word.iter().map(|&node| self.add(Operation::Not(node), self.width(node))).collect()
    }

    pub(super) fn join(&mut self, how: Connective, left: &[NodeId], right: &[NodeId]) -> Word {
        let pairs = self.paired_chunks(left, right).into_iter();
        pairs.map(|(a, b)| self.add(Operation::Join(how, a, b), self.width(a))).collect()
    }

    pub(super) fn select(&mut self, holds: NodeId, then: &[NodeId], otherwise: &[NodeId]) -> Word {
        let pairs = self.paired_chunks(then, otherwise).into_iter();
        pairs.map(|(a, b)| self.add(Operation::Select(holds, a, b), self.width(a))).collect()
    }

    /// The highest chunk that differs decides.
    pub(super) fn compare(&mut self, how: Comparison, left: &[NodeId], right: &[NodeId]) -> NodeId {
        let mut answer = None;
        for (left, right) in self.paired_chunks(left, right) {
            let own = self.add(Operation::Compare(how, left, right), 1);
            answer = Some(answer.map_or(own, |below| {
                let is_same = self.add(Operation::Compare(Comparison::Equal, left, right), 1);
                self.add(Operation::Select(is_same, below, own), 1)
            }));
        }
        answer.expect("a word has a bit")
    }

    pub(super) fn parity(&mut self, word: &[NodeId]) -> NodeId {
        word.iter().fold(self.constant(0, 1), |parity, &node| {
            let own = self.add(Operation::Parity(node), 1);
            self.add(Operation::Join(Connective::Xor, parity, own), 1)
        })
    }

    pub(super) fn arithmetic(
        &mut self,
        how: Arithmetic,
        left: &[NodeId],
        right: &[NodeId],
    ) -> Word {
        match how {
            Arithmetic::Add => self.sum(left, right),
            Arithmetic::Subtract => {
                let inverted = self.not(left);
                let sum = self.sum(&inverted, right);
                self.not(&sum)
            }
            Arithmetic::ShiftLeft | Arithmetic::ShiftRight => self.shifted(how, left, right),
        }
    }

    fn sum(&mut self, left: &[NodeId], right: &[NodeId]) -> Word {
        let pairs = self.paired_chunks(left, right);
        let mut sum = Word::new();
        let mut carry = None;
        for (index, &(left, right)) in pairs.iter().enumerate() {
            let width = self.width(left);
            let has_carry = index + 1 < pairs.len();
            let full_width = width + u32::from(has_carry);
            let mut own = self.add(Operation::Add(left, right), full_width);
            if let Some(carry) = carry {
                own = self.add(Operation::Add(own, carry), full_width);
            }
            carry = has_carry.then(|| self.add(Operation::Slice(own, width), 1));
            sum.push(self.add(Operation::Slice(own, 0), width));
        }
        sum
    }

    /// A barrel shifter, of which a constant `amount` leaves only the wires.
    fn shifted(&mut self, how: Arithmetic, word: &[NodeId], amount: &[NodeId]) -> Word {
        let width = self.word_width(word);
        let mut word = word.to_vec();
        for bit in 0..self.word_width(amount) {
            let distance = 1u32.checked_shl(bit).map_or(width, |distance| distance.min(width));
            let moved = match how {
                Arithmetic::ShiftRight => self.slice(&word, distance, width),
                _ => [self.number(&Bits::ZERO, distance), self.slice(&word, 0, width - distance)]
                    .concat(),
            };
            let moves = self.slice(amount, bit, 1)[0];
            word = self.select(moves, &moved, &word);
        }
        word
    }
}
