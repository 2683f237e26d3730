//! Random properties, and random runs for them.

use fastrand::Rng;

use crate::oracle::{Body, Condition, Counts, Property, SIGNALS, Sequence};

pub const RUN_CYCLES: usize = 26;

/// With `has_long_counts` the property is simple, and its counts are long enough for a counter.
pub fn property(random: &mut Rng, has_long_counts: bool) -> Property {
    let mut maker = Maker { random, has_long_counts };
    let disable = (maker.random.u8(..6) == 0).then(|| Condition::And(maker.conditions(0)));
    // Most attempts should be idle, or nearly every run would fail at once.
    let body = match maker.random.u8(..8) {
        0 => maker.body(2),
        1..4 => Body::ImpliesNext(maker.sequence(1), Box::new(maker.body(1))),
        _ => Body::Implies(maker.sequence(1), Box::new(maker.body(1))),
    };
    Property { disable, body }
}

/// Each signal has its own liking for 1, and its own patience.
pub fn run(random: &mut Rng) -> Vec<u8> {
    let habits = SIGNALS
        .map(|_| (random.choice([5, 20, 50, 80, 95]).unwrap(), random.choice([15, 100]).unwrap()));
    let mut cycle = 0;
    let next = |at: usize| {
        for (bit, (liking, restlessness)) in habits.into_iter().enumerate() {
            if at == 0 || random.u8(..100) < restlessness {
                cycle = cycle & !(1 << bit) | u8::from(random.u8(..100) < liking) << bit;
            }
        }
        cycle
    };
    (0..RUN_CYCLES).map(next).collect()
}

/// As `fa2hdl run` reads it, for the inputs `a`, `b` and `c`.
pub fn word(run: &[u8]) -> String {
    Vec::from_iter(run.iter().map(|cycle| format!("{:03b}", cycle.reverse_bits() >> 5))).join(" ")
}

struct Maker<'a> {
    random: &'a mut Rng,
    has_long_counts: bool,
}

impl Maker<'_> {
    fn conditions(&mut self, depth: u8) -> Box<[Condition; 2]> {
        Box::new([self.condition(depth), self.condition(depth)])
    }

    fn condition(&mut self, depth: u8) -> Condition {
        let signal = Condition::Signal(self.random.usize(..SIGNALS.len()));
        let Some(below) = depth.checked_sub(1) else { return signal };
        match self.random.u8(..24) {
            0..4 => Condition::Not(Box::new(self.condition(below))),
            4 => Condition::And(self.conditions(below)),
            5 => Condition::Or(self.conditions(below)),
            6 => Condition::Past(Box::new(self.condition(below)), self.random.usize(1..3)),
            7 | 8 => Condition::Rose(Box::new(self.condition(below))),
            9 => Condition::Fell(Box::new(self.condition(below))),
            10 => Condition::Stable(Box::new(self.condition(below))),
            11 => Condition::Changed(Box::new(self.condition(below))),
            12 => self
                .random
                .choice([Condition::OneHot, Condition::OneHotOrZero, Condition::TwoOnes])
                .unwrap(),
            _ => signal,
        }
    }

    fn counts(&mut self, may_be_long: bool) -> Counts {
        let mut length = || match may_be_long && self.has_long_counts && self.random.bool() {
            true => self.random.usize(6..10),
            false => self.random.usize(..3),
        };
        let (min, more) = (length(), length());
        Counts(
            min,
            self.random
                .choice([None, Some(min), Some(min), Some(min + more), Some(min + more)])
                .unwrap(),
        )
    }

    fn sequences(&mut self, depth: u8) -> Box<[Sequence; 2]> {
        Box::new([self.sequence(depth), self.sequence(depth)])
    }

    fn sequence(&mut self, depth: u8) -> Sequence {
        let condition = self.condition(2);
        let Some(below) = depth.checked_sub(1) else {
            return match self.random.u8(..16) {
                0 => Sequence::Is(Condition::Constant(self.random.bool())),
                1..5 => Sequence::Repeat(Box::new(Sequence::Is(condition)), self.counts(true)),
                _ => Sequence::Is(condition),
            };
        };
        match self.random.u8(..if self.has_long_counts { 11 } else { 18 }) {
            0..3 => Sequence::Delay(self.sequences(below), self.counts(true)),
            3..5 => Sequence::Later(self.counts(true), Box::new(self.sequence(below))),
            5..7 => self.sequence(0),
            7 => Sequence::Throughout(condition, Box::new(self.sequence(below))),
            8 => Sequence::FirstMatch(Box::new(self.sequence(below))),
            9 => Sequence::Or(self.sequences(below)),
            10 => Sequence::And(self.sequences(below)),
            11 | 12 => Sequence::Intersect(self.sequences(below)),
            13 => Sequence::Within(self.sequences(below)),
            14 => Sequence::Goto(condition, self.counts(false)),
            15 => Sequence::Scattered(condition, self.counts(false)),
            _ => Sequence::Repeat(Box::new(self.sequence(below)), self.counts(false)),
        }
    }

    fn with_cycles(&mut self) -> Sequence {
        let depth = self.random.u8(1..if self.has_long_counts { 3 } else { 4 });
        std::iter::repeat_with(|| self.sequence(depth)).find(|own| !own.matches_empty()).unwrap()
    }

    fn body(&mut self, depth: u8) -> Body {
        let Some(below) = depth.checked_sub(1) else { return Body::Matches(self.with_cycles()) };
        match self.random.u8(..14) {
            0 => Body::Not(self.with_cycles()),
            1 => Body::Implies(self.sequence(2), Box::new(self.body(below))),
            2 => Body::And(Box::new([self.body(below), self.body(below)])),
            3 => Body::Until(self.condition(1), self.condition(1)),
            4 => Body::UntilWith(self.condition(1), self.condition(1)),
            5 => {
                let otherwise = self.random.bool().then(|| Box::new(self.body(below)));
                Body::If(self.condition(1), Box::new(self.body(below)), otherwise)
            }
            _ => Body::Matches(self.with_cycles()),
        }
    }
}
