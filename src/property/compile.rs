//! From a property to the automaton that matches one attempt up to the cycle in which it fails.

use rustc_hash::FxHashSet;

use super::automaton::{Automaton, Edge, MAX_STATES, State};
use super::counting::Obstacle;
use super::letters::{Letters, MAX_COUNTERS};
use super::{Property, Range, Rule, Sequence, Test};
use crate::base::Error;
use crate::logic::BddId;

/// Up to so many repetitions are a chain of states, which is easier to read than a counter.
const MAX_SHORT_COUNT: u64 = 5;

/// The longest chain of states that stands in for a counter.
pub(super) const MAX_SPELLED_COUNT: u64 = 4096;

type Compiled = Result<Automaton, Obstacle>;

pub(super) struct Compiler<'a> {
    letters: &'a mut Letters,
    /// The counts for which a counter will not do.
    spelled: &'a FxHashSet<u64>,
    /// False inside a product, where it depends on the counts whether a match is still possible.
    may_count: bool,
}

/// How a long repetition of one condition may end.
#[derive(Clone, Copy, PartialEq)]
enum Bound {
    Exactly,
    AtMost,
    AtLeast,
}

impl<'a> Compiler<'a> {
    pub(super) fn new(letters: &'a mut Letters, spelled: &'a FxHashSet<u64>) -> Self {
        Self { letters, spelled, may_count: true }
    }

    /// If `is_for_all_attempts`, the automaton is right only with an attempt in every cycle.
    pub(super) fn failure(&mut self, property: &Property, is_for_all_attempts: bool) -> Compiled {
        let mut failure = Automaton::without_cycles(false);
        for Rule { trigger, obligation } in &property.rules {
            let mut trigger = trigger.clone();
            if is_for_all_attempts {
                open_first_count(&mut trigger);
            }
            let mut own = self.sequence(&trigger)?;
            if let Some(obligation) = obligation {
                let breach = self.breach(obligation)?;
                own = own.fused(&breach, &mut self.letters.bdds)?;
            }
            failure = failure.or(&own)?;
        }
        let disable = self.letters.guard(&property.disable)?;
        failure.change_guards(|_, edge| self.letters.bdds.minus(edge.guard, disable))?;
        Ok(failure)
    }

    /// Matches up to the cycle in which the last way to match `obligation` dies out.
    fn breach(&mut self, obligation: &Sequence) -> Compiled {
        let (mut breach, _) =
            self.sequence(obligation)?.determinized(&[], MAX_STATES, self.letters)?;
        let bdds = &mut self.letters.bdds;
        for State { edges, .. } in &mut breach.states {
            let survives = bdds.union(&Vec::from_iter(edges.iter().map(|edge| edge.guard)))?;
            edges.retain(|edge| edge.to.is_some());
            edges.push(Edge::new(bdds.not(survives)?, None));
        }
        Ok(breach)
    }

    fn sequence(&mut self, sequence: &Sequence) -> Compiled {
        Ok(match sequence {
            Sequence::Boolean(condition) => Automaton::of_guard(self.letters.guard(condition)?),
            Sequence::Repeat(operand, range) => match &**operand {
                Sequence::Boolean(condition) => {
                    let guard = self.letters.guard(condition)?;
                    self.run_of(guard, *range)?
                }
                operand => self.sequence(operand)?.repeated(*range)?,
            },
            Sequence::Delay(sides, delay) => self.delay(sides, *delay)?,
            Sequence::Or(sides) => self.sequence(&sides[0])?.or(&self.sequence(&sides[1])?)?,
            Sequence::Intersect(sides) => {
                let [left, right] = self.factors(sides)?;
                left.intersect(&right, &mut self.letters.bdds)?
            }
            Sequence::And(sides) => {
                let [left, right] = self.factors(sides)?;
                let anything = Automaton::of_guard(BddId::TRUE).repeated(Range::at_least(0))?;
                let bdds = &mut self.letters.bdds;
                let left_ends_first = left.clone().then(&anything)?.intersect(&right, bdds)?;
                left_ends_first.or(&right.then(&anything)?.intersect(&left, bdds)?)?
            }
            Sequence::Throughout(condition, operand) => {
                let (guard, mut inner) = (self.letters.guard(condition)?, self.sequence(operand)?);
                inner.change_guards(|_, edge| self.letters.bdds.and(edge.guard, guard))?;
                inner
            }
            Sequence::FirstMatch(operand) => self.first_match(operand)?,
        })
    }

    fn factors(&mut self, [left, right]: &[Sequence; 2]) -> Result<[Automaton; 2], Obstacle> {
        let outer = std::mem::replace(&mut self.may_count, false);
        let factors = [self.sequence(left)?, self.sequence(right)?];
        self.may_count = outer;
        Ok(factors)
    }

    /// The gap shares its first cycle with the left side and its last with the right side. So the
    /// state that counts the gap also tests the right side, and one count decides everything there.
    fn delay(&mut self, [left, right]: &[Sequence; 2], delay: Range) -> Compiled {
        let (left, right) = (self.sequence(left)?, self.sequence(right)?);
        let mut all = Automaton::without_cycles(false);
        for [has_left, has_right] in [[true, true], [true, false], [false, true], [false, false]] {
            let can_be = |has_cycles: bool, side: &Automaton| match has_cycles {
                true => side.edges().next().is_some(),
                false => side.matches_empty && delay.max != Some(0),
            };
            if !can_be(has_left, &left) || !can_be(has_right, &right) {
                continue;
            }
            // A side of no cycles has none to share, so `##0` does not join it.
            let min = if has_left && has_right { delay.min } else { delay.min.max(1) };
            let length =
                Range { min, ..delay }.shifted(i64::from(has_left) + i64::from(has_right) - 1);
            let mut own = self.run_of(BddId::TRUE, length)?;
            if has_left {
                own = left.clone().fused(&own, &mut self.letters.bdds)?;
            }
            if has_right {
                own = own.fused(&right, &mut self.letters.bdds)?;
            }
            all = all.or(&own)?;
        }
        Ok(all)
    }

    /// In the future that the standard imagines, no earlier match cuts a later one off. So each
    /// state keeps the ways of the original, on edges that no real cycle takes.
    fn first_match(&mut self, operand: &Sequence) -> Compiled {
        let mut original = self.sequence(operand)?;
        if original.matches_empty {
            return Ok(Automaton::without_cycles(true));
        }
        let (mut first, subsets) = original.determinized(&[], MAX_STATES, self.letters)?;
        original.change_guards(|_, _| Ok(BddId::FALSE))?;
        let offset = first.append(&original) - original.start;
        for (state, subset) in subsets.iter().enumerate() {
            let imagined = subset.iter().flat_map(|&own| first.states[offset + own].edges.clone());
            let imagined = Vec::from_iter(imagined);
            first.states[state].edges.extend(imagined);
        }
        Ok(first.trimmed()?)
    }

    /// `guard[*m:n]`.
    fn run_of(&mut self, guard: BddId, Range { min, max }: Range) -> Compiled {
        let once = Automaton::of_guard(guard);
        Ok(match (min, max) {
            (_, Some(0)) => Automaton::without_cycles(true),
            (0, _) => {
                Automaton { matches_empty: true, ..self.run_of(guard, Range { min: 1, max })? }
            }
            (1, Some(1)) => once,
            (1, None) => once.repeated(Range::at_least(1))?,
            (1, Some(max)) => {
                let more = self.rest_of_run(guard, max - 1, Bound::AtMost)?;
                once.then(&Automaton { matches_empty: true, ..more })?
            }
            (_, None) => once.then(&self.rest_of_run(guard, min - 1, Bound::AtLeast)?)?,
            (_, Some(max)) if min == max => {
                once.then(&self.rest_of_run(guard, min - 1, Bound::Exactly)?)?
            }
            (_, Some(max)) => {
                let rest = self.rest_of_run(guard, max - min + 1, Bound::AtMost)?;
                self.run_of(guard, Range::exactly(min - 1))?.then(&rest)?
            }
        })
    }

    /// A run of one cycle or more, to follow some other cycle. Its start may have a counter.
    fn rest_of_run(&mut self, guard: BddId, cycles: u64, bound: Bound) -> Compiled {
        let counter = self.letters.counters.len();
        let may_count = self.may_count && counter < MAX_COUNTERS && !self.spelled.contains(&cycles);
        if cycles > MAX_SPELLED_COUNT && !may_count {
            return Err(too_long(self.may_count).into());
        } else if cycles <= MAX_SHORT_COUNT || !may_count {
            let min = if bound == Bound::AtMost { 1 } else { cycles };
            let max = (bound != Bound::AtLeast).then_some(cycles);
            return Ok(Automaton::of_guard(guard).repeated(Range { min, max })?);
        }
        self.letters.counters.push(cycles);
        let over = self.letters.literal(Test::Over(counter), true)?;
        let bdds = &mut self.letters.bdds;
        let stays = if bound == Bound::AtLeast { guard } else { bdds.minus(guard, over)? };
        let ends = if bound == Bound::AtMost { guard } else { bdds.and(guard, over)? };
        let edges = vec![Edge::new(stays, Some(0)), Edge::new(ends, None)];
        let states = vec![State { edges, counters: 1 << counter }];
        Ok(Automaton { states, start: 0, matches_empty: false })
    }
}

/// With an attempt in every cycle, `a[*9] ##1 b` matches wherever `a[*9:$] ##1 b` does, and for that
/// one counter is enough.
fn open_first_count(trigger: &mut Sequence) {
    match trigger {
        Sequence::Delay(sides, _) => open_first_count(&mut sides[0]),
        Sequence::Repeat(operand, range)
            if matches!(**operand, Sequence::Boolean(_)) && range.min > MAX_SHORT_COUNT =>
        {
            range.max = None;
        }
        _ => {}
    }
}

fn too_long(is_outside_product: bool) -> Error {
    let (cause, help) = match is_outside_product {
        true => (
            "here, since several such waits can overlap",
            "a deadline such as `a |-> ##[1:N] b` needs only a counter, and so does `a |=> b[*N]`",
        ),
        false => (
            "inside `intersect`, `within` or `and`",
            "use `throughout`, or split the property, so that a counter can do the waiting",
        ),
    };
    Error::limit(format!(
        "a wait of more than {MAX_SPELLED_COUNT} cycles needs too many states {cause}"
    ))
    .help(help)
}
