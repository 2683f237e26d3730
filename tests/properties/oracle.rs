//! What a property means, straight from the definitions of IEEE 1800, Annex F. There is no automaton
//! here: a sequence is the set of the places where its matches end.
//!
//! A run has failed once it would fail even if all conditions were true from then on. The standard
//! writes that future with the letter ⊤, and its opposite with ⊥.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fmt;

/// The signals `a`, `b` and `c` are the bits 0, 1 and 2 of a cycle.
pub const SIGNALS: [&str; 3] = ["a", "b", "c"];

/// A run and its future have at most so many letters, so a set of places is one number.
const LETTERS: usize = 120;

type Places = u128;

const ALL_PLACES: Places = (2 << LETTERS) - 1;

#[derive(Clone)]
pub enum Condition {
    Constant(bool),
    Signal(usize),
    Not(Box<Condition>),
    And(Box<[Condition; 2]>),
    Or(Box<[Condition; 2]>),
    Past(Box<Condition>, usize),
    Rose(Box<Condition>),
    Fell(Box<Condition>),
    Stable(Box<Condition>),
    Changed(Box<Condition>),
    /// `$onehot`, `$onehot0` and `$countones(...) == 2`, each of `{c, b, a}`.
    OneHot,
    OneHotOrZero,
    TwoOnes,
}

/// From the first to the second, or without an end.
#[derive(Clone, Copy)]
pub struct Counts(pub usize, pub Option<usize>);

#[derive(Clone)]
pub enum Sequence {
    Is(Condition),
    Delay(Box<[Sequence; 2]>, Counts),
    Later(Counts, Box<Sequence>),
    Repeat(Box<Sequence>, Counts),
    Goto(Condition, Counts),
    Scattered(Condition, Counts),
    Or(Box<[Sequence; 2]>),
    And(Box<[Sequence; 2]>),
    Intersect(Box<[Sequence; 2]>),
    Within(Box<[Sequence; 2]>),
    Throughout(Condition, Box<Sequence>),
    FirstMatch(Box<Sequence>),
}

#[derive(Clone)]
pub enum Body {
    Matches(Sequence),
    Not(Sequence),
    Implies(Sequence, Box<Body>),
    ImpliesNext(Sequence, Box<Body>),
    And(Box<[Body; 2]>),
    Until(Condition, Condition),
    UntilWith(Condition, Condition),
    If(Condition, Box<Body>, Option<Box<Body>>),
}

#[derive(Clone)]
pub struct Property {
    pub disable: Option<Condition>,
    pub body: Body,
}

/// Some real cycles, and after them ⊤ or ⊥.
#[derive(Clone, Copy)]
struct Word<'a> {
    real: &'a [u8],
    future: bool,
    memory: &'a Memory,
}

/// The ends that are known for one run, by the address of the sequence, the future and the start.
type Memory = RefCell<BTreeMap<(*const Sequence, bool, usize), Places>>;

impl Word<'_> {
    fn opposite(self) -> Self {
        Self { future: !self.future, ..self }
    }

    fn satisfies(self, at: usize, condition: &Condition) -> bool {
        if at < self.real.len() { condition.holds(&self.real[..=at]) } else { self.future }
    }
}

fn members(places: Places) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(places), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

impl Condition {
    /// In the last cycle of `run`.
    fn holds(&self, run: &[u8]) -> bool {
        let past =
            |own: &Self, cycles: usize| run.len() > cycles && own.holds(&run[..run.len() - cycles]);
        let now = run[run.len() - 1];
        match self {
            Self::Constant(value) => *value,
            Self::Signal(bit) => now >> bit & 1 == 1,
            Self::Not(own) => !own.holds(run),
            Self::And(sides) => sides.iter().all(|own| own.holds(run)),
            Self::Or(sides) => sides.iter().any(|own| own.holds(run)),
            Self::Past(own, cycles) => past(own, *cycles),
            Self::Rose(own) => own.holds(run) && !past(own, 1),
            Self::Fell(own) => !own.holds(run) && past(own, 1),
            Self::Stable(own) => own.holds(run) == past(own, 1),
            Self::Changed(own) => own.holds(run) != past(own, 1),
            Self::OneHot => now.count_ones() == 1,
            Self::OneHotOrZero => now.count_ones() <= 1,
            Self::TwoOnes => now.count_ones() == 2,
        }
    }

    fn negated(&self) -> Self {
        Self::Not(Box::new(self.clone()))
    }

    /// The places after one cycle of it, from any of `starts`.
    fn step(&self, word: Word<'_>, starts: Places) -> Places {
        let real = starts & ((1 << word.real.len()) - 1);
        let held: Places =
            members(real).filter(|&at| word.satisfies(at, self)).map(|at| 1 << at).sum();
        (held | if word.future { starts & !real } else { 0 }) << 1 & ALL_PLACES
    }

    fn run(&self, word: Word<'_>, starts: Places, counts: Counts) -> Places {
        counts.repeat(starts, |starts| self.step(word, starts))
    }
}

const ANY: Condition = Condition::Constant(true);
const ANY_NUMBER: Counts = Counts(0, None);

impl Counts {
    fn repeat(self, mut starts: Places, once: impl Fn(Places) -> Places) -> Places {
        let mut ends = 0;
        for count in 0..=self.1.unwrap_or(usize::MAX) {
            if count >= self.0 {
                starts &= !ends;
                ends |= starts;
            }
            if starts == 0 {
                break;
            }
            starts = once(starts);
        }
        ends
    }
}

impl Sequence {
    fn after(&self, word: Word<'_>, starts: Places) -> Places {
        members(starts).fold(0, |ends, start| ends | self.ends(word, start))
    }

    /// The places after each match that begins at `start`. A match of no cycles ends there too.
    fn ends(&self, word: Word<'_>, start: usize) -> Places {
        // The future looks the same from everywhere in it.
        let first = start.min(word.real.len());
        let key = (std::ptr::from_ref(self), word.future, first);
        let known = word.memory.borrow().get(&key).copied();
        let ends = known.unwrap_or_else(|| self.ends_by_definition(word, first));
        word.memory.borrow_mut().insert(key, ends);
        ends << (start - first) & ALL_PLACES
    }

    fn ends_by_definition(&self, word: Word<'_>, start: usize) -> Places {
        let here: Places = 1 << start;
        let goto = |condition: &Condition, counts: Counts| {
            counts.repeat(here, |starts| {
                condition.step(word, condition.negated().run(word, starts, ANY_NUMBER))
            })
        };
        match self {
            Self::Is(condition) => condition.step(word, here),
            Self::Delay(sides, Counts(min, max)) => {
                let firsts = sides[0].ends(word, start);
                let shared = members(firsts & !here).filter(|_| *min == 0).map(|end| end - 1);
                let fused = shared.fold(0, |ends, at| ends | sides[1].ends(word, at) & !(1 << at));
                let gap = Counts(min.saturating_sub(1), max.map(|max| max.saturating_sub(1)));
                let apart = if *max == Some(0) { 0 } else { ANY.run(word, firsts, gap) };
                fused | sides[1].after(word, apart)
            }
            Self::Later(counts, own) => own.after(word, ANY.run(word, here, *counts)),
            Self::Repeat(own, counts) => counts.repeat(here, |starts| own.after(word, starts)),
            Self::Goto(condition, counts) => goto(condition, *counts),
            Self::Scattered(condition, counts) => {
                condition.negated().run(word, goto(condition, *counts), ANY_NUMBER)
            }
            Self::Or(sides) => sides[0].ends(word, start) | sides[1].ends(word, start),
            Self::Intersect(sides) => sides[0].ends(word, start) & sides[1].ends(word, start),
            Self::And(sides) => {
                let [left, right] = sides.each_ref().map(|side| side.ends(word, start));
                ANY.run(word, left, ANY_NUMBER) & right | left & ANY.run(word, right, ANY_NUMBER)
            }
            Self::Within(sides) => {
                let inner = sides[0].after(word, ANY.run(word, here, ANY_NUMBER));
                ANY.run(word, inner, ANY_NUMBER) & sides[1].ends(word, start)
            }
            Self::Throughout(condition, own) => {
                condition.run(word, here, ANY_NUMBER) & own.ends(word, start)
            }
            Self::FirstMatch(own) => {
                let first_sure =
                    members(own.ends(word.opposite(), start)).next().unwrap_or(LETTERS);
                members(own.ends(word, start))
                    .filter(|&end| end <= first_sure)
                    .map(|end| 1 << end)
                    .sum()
            }
        }
    }

    /// The last cycle of each match that has one.
    fn last_cycles(&self, word: Word<'_>, start: usize) -> impl Iterator<Item = usize> + use<> {
        members(self.ends(word, start) & !(1 << start)).map(|end| end - 1)
    }

    /// The standard does not allow such a sequence as a property.
    pub fn matches_empty(&self) -> bool {
        self.ends(Word { real: &[], future: false, memory: &Memory::default() }, 0) != 0
    }
}

impl Body {
    fn holds(&self, word: Word<'_>, at: usize) -> bool {
        let until = |kept: &Condition, end: &Condition, is_inclusive: bool| {
            let stop = (at..LETTERS).find(|&own| word.satisfies(own, end)).unwrap_or(LETTERS);
            (at..stop + usize::from(is_inclusive)).all(|own| word.satisfies(own, kept))
        };
        match self {
            Self::Matches(sequence) => sequence.last_cycles(word, at).next().is_some(),
            Self::Not(sequence) => sequence.last_cycles(word.opposite(), at).next().is_none(),
            Self::Implies(left, right) => {
                left.last_cycles(word.opposite(), at).all(|last| right.holds(word, last))
            }
            Self::ImpliesNext(left, right) => {
                let one_more = ANY.step(word.opposite(), left.ends(word.opposite(), at));
                members(one_more).all(|end| right.holds(word, end - 1))
            }
            Self::And(sides) => sides.iter().all(|side| side.holds(word, at)),
            Self::Until(kept, end) => until(kept, end, false),
            Self::UntilWith(kept, end) => until(kept, end, true),
            Self::If(condition, then, _) if word.opposite().satisfies(at, condition) => {
                then.holds(word, at)
            }
            Self::If(_, _, otherwise) => otherwise.as_ref().is_none_or(|own| own.holds(word, at)),
        }
    }
}

impl Property {
    /// The first cycle in which an attempt has failed, and the cycles in which those attempts began.
    pub fn first_failure(&self, run: &[u8]) -> Option<(usize, Vec<usize>)> {
        let failing = |cycle: usize| {
            let word = Word { real: &run[..=cycle], future: true, memory: &Memory::default() };
            let is_disabled =
                |at: usize| self.disable.as_ref().is_some_and(|own| word.satisfies(at, own));
            let has_failed =
                |&begin: &usize| !(begin..=cycle).any(is_disabled) && !self.body.holds(word, begin);
            Vec::from_iter((0..=cycle).filter(has_failed))
        };
        (0..run.len())
            .map(|cycle| (cycle, failing(cycle)))
            .find(|(_, attempts)| !attempts.is_empty())
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Constant(value) => write!(f, "{}", u8::from(*value)),
            Self::Signal(bit) => f.write_str(SIGNALS[*bit]),
            Self::Not(own) => write!(f, "!({own})"),
            Self::And(sides) => write!(f, "({} && {})", sides[0], sides[1]),
            Self::Or(sides) => write!(f, "({} || {})", sides[0], sides[1]),
            Self::Past(own, cycles) => write!(f, "$past({own}, {cycles})"),
            Self::Rose(own) => write!(f, "$rose({own})"),
            Self::Fell(own) => write!(f, "$fell({own})"),
            Self::Stable(own) => write!(f, "$stable({own})"),
            Self::Changed(own) => write!(f, "$changed({own})"),
            Self::OneHot => f.write_str("$onehot({c, b, a})"),
            Self::OneHotOrZero => f.write_str("$onehot0({c, b, a})"),
            Self::TwoOnes => f.write_str("($countones({c, b, a}) == 2)"),
        }
    }
}

impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self(min, None) => write!(f, "{min}:$"),
            Self(min, Some(max)) if min == max => write!(f, "{min}"),
            Self(min, Some(max)) => write!(f, "{min}:{max}"),
        }
    }
}

impl fmt::Display for Sequence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let delay = |counts: &Counts| match counts {
            Counts(0, None) => "##[*]".to_owned(),
            Counts(1, None) => "##[+]".to_owned(),
            Counts(min, max) if Some(*min) == *max => format!("##{min}"),
            _ => format!("##[{counts}]"),
        };
        let mut infix =
            |sides: &[Self; 2], sign: &str| write!(f, "({} {sign} {})", sides[0], sides[1]);
        match self {
            Self::Delay(sides, counts) => infix(sides, &delay(counts)),
            Self::Or(sides) => infix(sides, "or"),
            Self::And(sides) => infix(sides, "and"),
            Self::Intersect(sides) => infix(sides, "intersect"),
            Self::Within(sides) => infix(sides, "within"),
            Self::Is(condition) => write!(f, "{condition}"),
            Self::Later(counts, own) => write!(f, "({} {own})", delay(counts)),
            Self::Repeat(own, Counts(0, None)) => write!(f, "({own}[*])"),
            Self::Repeat(own, Counts(1, None)) => write!(f, "({own}[+])"),
            Self::Repeat(own, counts) => write!(f, "({own}[*{counts}])"),
            Self::Goto(condition, counts) => write!(f, "({condition}[->{counts}])"),
            Self::Scattered(condition, counts) => write!(f, "({condition}[={counts}])"),
            Self::Throughout(condition, own) => write!(f, "({condition} throughout {own})"),
            Self::FirstMatch(own) => write!(f, "first_match({own})"),
        }
    }
}

impl fmt::Display for Body {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Matches(sequence) => write!(f, "{sequence}"),
            Self::Not(sequence) => write!(f, "(not {sequence})"),
            Self::Implies(left, right) => write!(f, "({left} |-> {right})"),
            Self::ImpliesNext(left, right) => write!(f, "({left} |=> {right})"),
            Self::And(sides) => write!(f, "({} and {})", sides[0], sides[1]),
            Self::Until(kept, end) => write!(f, "({kept} until {end})"),
            Self::UntilWith(kept, end) => write!(f, "({kept} until_with {end})"),
            Self::If(condition, then, None) => write!(f, "(if ({condition}) {then})"),
            Self::If(condition, then, Some(otherwise)) => {
                write!(f, "(if ({condition}) {then} else {otherwise})")
            }
        }
    }
}

impl fmt::Display for Property {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.disable.iter().try_for_each(|own| write!(f, "disable iff ({own}) "))?;
        write!(f, "{}", self.body)
    }
}
