//! A sequential circuit with one safety property, as model checkers take it.

use std::fmt::Write;

use super::aig::Gate;
use super::{Aig, Bits, Literal};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Pin {
    Input(u32),
    Latch(u32),
}

/// Every latch starts as 0.
#[derive(Clone)]
pub(crate) struct Sequential {
    pub aig: Aig<Pin>,
    pub inputs: u32,
    /// The next value of each latch.
    pub latches: Vec<Literal>,
    /// It must never be 1.
    pub bad: Literal,
}

/// A flip-flop of a [`Sequential`], which may start as 1.
#[derive(Clone, Copy)]
pub(crate) struct FlipFlop {
    index: usize,
    pub value: Literal,
}

impl FlipFlop {
    pub(crate) fn latch(self) -> u32 {
        self.index as u32
    }
}

impl Sequential {
    pub(crate) fn new() -> Self {
        Self { aig: Aig::new(), inputs: 0, latches: Vec::new(), bad: Literal::FALSE }
    }

    pub(crate) fn add_inputs(&mut self, count: u32) -> Vec<Literal> {
        self.inputs += count;
        (self.inputs - count..self.inputs).map(|index| self.aig.leaf(Pin::Input(index))).collect()
    }

    pub(crate) fn add_flip_flop(&mut self, initial: bool) -> FlipFlop {
        let index = self.latches.len();
        self.latches.push(Literal::FALSE);
        FlipFlop { index, value: self.aig.leaf(Pin::Latch(index as u32)).inverted_if(initial) }
    }

    pub(crate) fn connect(&mut self, flip_flop: FlipFlop, next: Literal) {
        self.latches[flip_flop.index] = next.inverted_if(flip_flop.value.is_inverted());
    }

    /// Makes the runs end in the first cycle in which `condition` is 0, before they can fail in it.
    /// They all end in one state, so that a search does not follow them.
    pub(crate) fn assume(&mut self, condition: Literal) {
        if condition == Literal::TRUE {
            return;
        }
        let has_ended = self.add_flip_flop(false);
        let goes_on = self.aig.and(condition, !has_ended.value);
        for root in self.latches.iter_mut().chain([&mut self.bad]) {
            *root = self.aig.and(*root, goes_on);
        }
        self.connect(has_ended, !goes_on);
    }

    /// Only the latches that can influence `bad`, and for each of them its old index.
    pub(crate) fn cone_of_influence(&self) -> (Self, Vec<u32>) {
        let gates = Vec::from_iter(self.aig.gates());
        let (mut is_seen, mut open) = (vec![false; gates.len()], vec![self.bad]);
        let mut kept = Vec::new();
        while let Some(literal) = open.pop() {
            match gates[literal.gate()] {
                _ if std::mem::replace(&mut is_seen[literal.gate()], true) => {}
                Gate::And(a, b) => open.extend([a, b]),
                Gate::Leaf(Pin::Latch(latch)) => {
                    kept.push(latch);
                    open.push(self.latches[latch as usize]);
                }
                Gate::False | Gate::Leaf(Pin::Input(_)) => {}
            }
        }
        kept.sort_unstable();
        let roots = kept.iter().map(|&latch| self.latches[latch as usize]).chain([self.bad]);
        let mut aig = Aig::new();
        let mut latches = aig.import(&self.aig, &Vec::from_iter(roots), |aig, pin| match pin {
            Pin::Latch(latch) => {
                aig.leaf(Pin::Latch(kept.partition_point(|&own| own < latch) as u32))
            }
            input => aig.leaf(input),
        });
        let bad = latches.pop().expect("it is the last root");
        (Self { aig, inputs: self.inputs, latches, bad }, kept)
    }

    /// The first of the cycles with these inputs in which the property fails.
    pub(crate) fn first_failure<'a>(
        &self,
        cycles: impl IntoIterator<Item = &'a Bits>,
    ) -> Option<usize> {
        let roots = [&self.latches[..], &[self.bad]].concat();
        let mut values = vec![Some(false); roots.len()];
        cycles.into_iter().position(|input| {
            values = self.aig.simulate(&roots, |pin| match pin {
                Pin::Input(index) => Some(input.bit(index.into())),
                Pin::Latch(index) => values[index as usize],
            });
            values[self.latches.len()] == Some(true)
        })
    }

    /// The circuit in the binary AIGER format, with `bad` as its one output.
    pub(crate) fn to_aiger(&self) -> Vec<u8> {
        let first_and = 1 + self.inputs + self.latches.len() as u32;
        let (mut numbers, mut gates, mut ands) =
            (Vec::with_capacity(self.aig.len()), Vec::new(), 0);
        let number = |numbers: &[u32], literal: Literal| {
            2 * numbers[literal.gate()] + u32::from(literal.is_inverted())
        };
        for gate in self.aig.gates() {
            numbers.push(match gate {
                Gate::False => 0,
                Gate::Leaf(Pin::Input(index)) => 1 + index,
                Gate::Leaf(Pin::Latch(index)) => 1 + self.inputs + index,
                Gate::And(a, b) => {
                    let (own, a, b) = (first_and + ands, number(&numbers, a), number(&numbers, b));
                    // Two differences, seven bits to a byte.
                    for mut delta in [2 * own - a.max(b), a.abs_diff(b)] {
                        while delta >= 0x80 {
                            gates.push(delta as u8 | 0x80);
                            delta >>= 7;
                        }
                        gates.push(delta as u8);
                    }
                    ands += 1;
                    own
                }
            });
        }
        let mut head = format!(
            "aig {} {} {} 1 {ands}\n",
            first_and + ands - 1,
            self.inputs,
            self.latches.len()
        );
        for &root in self.latches.iter().chain([&self.bad]) {
            _ = writeln!(head, "{}", number(&numbers, root));
        }
        [head.into_bytes(), gates].concat()
    }
}
