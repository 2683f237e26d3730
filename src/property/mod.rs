//! Temporal properties, and the automata that check them.
//!
//! A sequence is a regular expression whose letters are conditions on one clock cycle. A property is
//! a list of rules: wherever one sequence matches, another must match from there on. `compile.rs`
//! turns it into an automaton that matches the runs on which it fails, and `monitor.rs` turns that
//! into a deterministic machine, or into a flip-flop for each of its states.
//!
//! The meaning is that of IEEE 1800, Annex F. Nothing here knows what the conditions read.

mod automaton;
mod compile;
mod counting;
mod determinize;
mod letters;
mod monitor;

pub(crate) use monitor::{Attempts, Checker, Dfa, Monitor};

/// A condition on one cycle.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Boolean {
    Is(Test),
    Not(Box<Boolean>),
    All(Vec<Boolean>),
    Any(Vec<Boolean>),
}

/// What a condition is made of. A property has only atoms, and a [`Monitor`] adds the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Test {
    /// An expression over signals, by its number.
    Atom(usize),
    /// This counter is in its last cycle.
    Over(usize),
    /// This flip-flop of the monitor is 1.
    Pending(usize),
    /// A free input: the attempt to follow begins in this cycle.
    Begin,
    /// A free input: this counter leaves what it is counting, and begins anew.
    Restart(usize),
}

/// What is known about the atoms.
#[derive(Clone, Debug, Default)]
pub(crate) struct Atoms {
    pub count: usize,
    /// Each atom that is the value which a condition had in the cycle before.
    pub delayed: Vec<(usize, Boolean)>,
}

/// The numbers from `min` to `max`, or without an end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Range {
    pub min: u64,
    pub max: Option<u64>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Sequence {
    Boolean(Boolean),
    /// `a[*m:n]`.
    Repeat(Box<Sequence>, Range),
    /// `a ##[m:n] b`.
    Delay(Box<[Sequence; 2]>, Range),
    Or(Box<[Sequence; 2]>),
    And(Box<[Sequence; 2]>),
    Intersect(Box<[Sequence; 2]>),
    Throughout(Boolean, Box<Sequence>),
    FirstMatch(Box<Sequence>),
}

/// In the last cycle of each match of `trigger`, a match of `obligation` must begin.
#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub trigger: Sequence,
    /// Without one, the trigger must never match.
    pub obligation: Option<Sequence>,
}

/// An attempt begins in every cycle, and must keep all rules, unless `disable` holds meanwhile.
#[derive(Clone, Debug)]
pub(crate) struct Property {
    pub disable: Boolean,
    pub rules: Vec<Rule>,
}

impl Boolean {
    pub(crate) const TRUE: Self = Self::All(Vec::new());
    pub(crate) const FALSE: Self = Self::Any(Vec::new());

    pub(crate) fn atom(index: usize) -> Self {
        Self::Is(Test::Atom(index))
    }

    pub(crate) fn negated(self) -> Self {
        match self {
            Self::Not(inner) => *inner,
            Self::All(operands) if operands.is_empty() => Self::FALSE,
            Self::Any(operands) if operands.is_empty() => Self::TRUE,
            other => Self::Not(Box::new(other)),
        }
    }

    pub(crate) fn all(operands: impl IntoIterator<Item = Self>) -> Self {
        let flattened = operands.into_iter().flat_map(|operand| match operand {
            Self::All(inner) => inner,
            other => vec![other],
        });
        let mut operands = Vec::from_iter(flattened);
        match operands.len() {
            _ if operands.contains(&Self::FALSE) => Self::FALSE,
            1 => operands.remove(0),
            _ => Self::All(operands),
        }
    }

    pub(crate) fn any(operands: impl IntoIterator<Item = Self>) -> Self {
        let flattened = operands.into_iter().flat_map(|operand| match operand {
            Self::Any(inner) => inner,
            other => vec![other],
        });
        let mut operands = Vec::from_iter(flattened);
        match operands.len() {
            _ if operands.contains(&Self::TRUE) => Self::TRUE,
            1 => operands.remove(0),
            _ => Self::Any(operands),
        }
    }
}

impl Range {
    pub(crate) fn exactly(count: u64) -> Self {
        Self { min: count, max: Some(count) }
    }

    pub(crate) fn at_least(min: u64) -> Self {
        Self { min, max: None }
    }

    /// The same with `change` added to both ends.
    fn shifted(self, change: i64) -> Self {
        let shift = |end: u64| end.saturating_add_signed(change);
        Self { min: shift(self.min), max: self.max.map(shift) }
    }
}

impl Sequence {
    /// Any one cycle.
    pub(crate) const CYCLE: Self = Self::Boolean(Boolean::TRUE);

    pub(crate) fn repeated(self, range: Range) -> Self {
        Self::Repeat(Box::new(self), range)
    }

    /// `self ##[m:n] next`.
    pub(crate) fn then(self, delay: Range, next: Self) -> Self {
        Self::Delay(Box::new([self, next]), delay)
    }

    /// `self ##0 next`, where a match of no cycles does not matter.
    pub(crate) fn fused(self, next: Self) -> Self {
        if self == Self::CYCLE { next } else { self.then(Range::exactly(0), next) }
    }

    /// `##[m:n] self`.
    pub(crate) fn delayed(self, delay: Range) -> Self {
        Self::CYCLE.repeated(Range::exactly(0)).then(delay.shifted(1), self)
    }

    /// `condition[->m:n]`.
    pub(crate) fn goto(condition: Boolean, range: Range) -> Self {
        Self::absence(&condition).then(Range::exactly(1), Self::Boolean(condition)).repeated(range)
    }

    /// `condition[=m:n]`.
    pub(crate) fn scattered(condition: Boolean, range: Range) -> Self {
        let rest = Self::absence(&condition);
        Self::goto(condition, range).then(Range::exactly(1), rest)
    }

    fn absence(condition: &Boolean) -> Self {
        Self::Boolean(condition.clone().negated()).repeated(Range::at_least(0))
    }

    /// `self within outer`.
    pub(crate) fn within(self, outer: Self) -> Self {
        let (anything, next) = (Self::CYCLE.repeated(Range::at_least(0)), Range::exactly(1));
        let padded = anything.clone().then(next, self).then(next, anything);
        Self::Intersect(Box::new([padded, outer]))
    }

    /// About as many cycles as it takes to get through all its counts.
    pub(crate) fn counted_cycles(&self) -> u64 {
        let longest = |range: &Range| range.max.unwrap_or(range.min).max(1);
        let sum =
            |sides: &[Self; 2]| sides[0].counted_cycles().saturating_add(sides[1].counted_cycles());
        match self {
            Self::Boolean(_) => 1,
            Self::Repeat(operand, range) => operand.counted_cycles().saturating_mul(longest(range)),
            Self::Delay(sides, delay) => sum(sides).saturating_add(longest(delay)),
            Self::Or(sides) | Self::And(sides) | Self::Intersect(sides) => sum(sides),
            Self::Throughout(_, operand) | Self::FirstMatch(operand) => operand.counted_cycles(),
        }
    }

    /// Whether it has a match of no cycles.
    pub(crate) fn matches_empty(&self) -> bool {
        match self {
            Self::Boolean(_) => false,
            Self::Repeat(operand, range) => range.min == 0 || operand.matches_empty(),
            Self::Delay(sides, delay) => {
                delay.min <= 1 && delay.max != Some(0) && sides.iter().all(Self::matches_empty)
            }
            Self::Or(sides) => sides.iter().any(Self::matches_empty),
            Self::And(sides) | Self::Intersect(sides) => sides.iter().all(Self::matches_empty),
            Self::Throughout(_, operand) | Self::FirstMatch(operand) => operand.matches_empty(),
        }
    }
}

impl Property {
    /// The property that fails where `sequence` matches.
    pub(crate) fn never(sequence: Sequence, disable: Boolean) -> Self {
        Self { disable, rules: vec![Rule { trigger: sequence, obligation: None }] }
    }
}
