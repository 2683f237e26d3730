//! Cubes: sets of inputs, such as `1-0`, in which each bit is 0, 1 or free.

use crate::logic::{Bits, Ternary, field};
use crate::machine::{Comparison, Connective, Term};

/// The cube that `digits` spell, top bit first.
pub(super) fn parse(digits: &str) -> Option<Ternary> {
    let mut cube = Ternary::default();
    for (digit, bit) in digits.bytes().rev().zip(0..) {
        match digit {
            b'0' => {}
            b'1' => cube.value.set_bit(bit, true),
            b'-' | b'x' | b'X' | b'2' => cube.free.set_bit(bit, true),
            _ => return None,
        }
    }
    Some(cube)
}

/// Every bit that either of two cubes fixes. They must not contradict each other.
pub(super) fn meet(a: &Ternary, b: &Ternary) -> Ternary {
    Ternary { value: &a.value | &b.value, free: &a.free & &b.free }
}

/// The test that the first input signal is in `cube`, with a comparison for each run of bits.
pub(super) fn term(cube: &Ternary, width: u32) -> Term {
    let bits: Vec<u32> = (0..width).rev().collect();
    let is_free = |bit: &u32| cube.free.bit(u64::from(*bit));
    let test = |run: &[u32]| {
        let (low, width) = (run[run.len() - 1], run.len() as u32);
        let (input, value) = (Term::input(0, low, width), field(&cube.value, low, width));
        match width {
            1 if value == Bits::ZERO => Term::Not(Box::new(input)),
            1 => input,
            _ => Term::compare(Comparison::Equal, input, Term::Number { value, width }),
        }
    };
    let mut tests: Vec<Term> =
        bits.split(is_free).filter(|run| !run.is_empty()).map(test).collect();
    match tests.len() {
        0 => Term::truth(true),
        1 => tests.remove(0),
        _ => Term::Join(Connective::And, tests),
    }
}
