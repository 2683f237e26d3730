//! From the tree of a property to rules. Each implication or `if` on the way down to a sequence
//! lengthens the trigger of that sequence's rule.

use crate::base::{Error, Result, Span};
use crate::formats::syntax::{Connector, Counts, Repetition, Shape, Temporal, parse_property};
use crate::property::{Boolean, Property, Range, Rule, Sequence};
use crate::source::{PropertyKind, Statement};

/// A counter is one word, with room for the sums of a few counts.
const MAX_COUNT: u64 = 1 << 60;

/// What stands for a count whose value is not known yet. No count makes fewer properties faulty.
pub(crate) const ANY_COUNT: u64 = 2;

/// Reads the expressions in a property, each by its place in the text.
pub(crate) trait Leaves {
    fn condition(&mut self, statement: &Statement, span: &Span) -> Result<Boolean>;

    /// A number of cycles. One that no word can hold is `u64::MAX`.
    fn count(&mut self, statement: &Statement, span: &Span) -> Result<u64>;

    /// `span` is what stands in the brackets of `@(posedge clk)`.
    fn clock(&mut self, statement: &Statement, span: &Span) -> Result<()> {
        let error = Error::new("a property has no clock of its own here");
        Err(statement.point(span.clone(), error.help("leave `@(...)` out: there is one clock")))
    }
}

/// A property without a fault in its syntax.
pub(crate) struct Parsed<'s> {
    statement: &'s Statement,
    tree: Temporal,
}

pub(crate) struct Meaning {
    /// For a cover, it fails where the cover is reached.
    pub property: Property,
    /// For each implication, all that must match before its right side is looked at, and the place
    /// of its left side. Without any, there is one for an attempt that is not disabled at once.
    pub antecedents: Vec<(Sequence, Span)>,
    /// The places of its conditions, and apart from them that of its `disable iff`.
    pub conditions: Vec<Span>,
    pub disable: Option<Span>,
    /// The part of the property's `disable` that is the design's reset.
    pub cancel: Boolean,
}

impl Meaning {
    /// Whether it only says that a condition holds in each cycle.
    pub(crate) fn is_one_condition(&self) -> bool {
        matches!(&self.property.rules[..],
            [Rule { trigger, obligation: Some(Sequence::Boolean(_)) }] if *trigger == Sequence::CYCLE)
    }

    pub(crate) fn cancel_on(&mut self, reset: Boolean) {
        self.property.disable = Boolean::any([self.property.disable.clone(), reset.clone()]);
        self.cancel = reset;
    }
}

struct Elaborator<'a> {
    statement: &'a Statement,
    leaves: &'a mut dyn Leaves,
    meaning: Meaning,
}

impl<'s> Parsed<'s> {
    pub(crate) fn new(statement: &'s Statement) -> Result<Self> {
        let tree = parse_property(&statement.text).map_err(|fault| statement.locate(fault))?;
        Ok(Self { statement, tree })
    }

    pub(crate) fn meaning(&self, leaves: &mut dyn Leaves) -> Result<Meaning> {
        let property = Property { disable: Boolean::FALSE, rules: Vec::new() };
        let meaning = Meaning {
            property,
            antecedents: Vec::new(),
            conditions: Vec::new(),
            disable: None,
            cancel: Boolean::FALSE,
        };
        let mut elaborator = Elaborator { statement: self.statement, leaves, meaning };
        let body = elaborator.head(&self.tree)?;
        if self.statement.kind == PropertyKind::Cover {
            let trigger = elaborator.covered(body)?;
            elaborator.meaning.property.rules.push(Rule { trigger, obligation: None });
        } else {
            elaborator.property(body, Sequence::CYCLE)?;
        }
        let mut meaning = elaborator.meaning;
        if let Some(disable) = meaning.disable.clone().filter(|_| meaning.antecedents.is_empty()) {
            meaning.antecedents.push((Sequence::CYCLE, disable));
        }
        Ok(meaning)
    }
}

impl Temporal {
    /// Whether it can match, as a sequence does, and not only hold or fail.
    fn is_sequence(&self) -> bool {
        match &self.shape {
            Shape::Infix(Connector::And | Connector::Or, sides) => {
                sides.iter().all(Self::is_sequence)
            }
            Shape::Infix(Connector::Implies | Connector::ImpliesNext, _)
            | Shape::Infix(Connector::Until | Connector::UntilWith, _)
            | Shape::Not(_)
            | Shape::If { .. }
            | Shape::Disable(..) => false,
            Shape::Clocked(_, inner) => inner.is_sequence(),
            _ => true,
        }
    }
}

impl Elaborator<'_> {
    fn error(&self, span: &Span, message: impl Into<String>, help: &str) -> Error {
        self.statement.point(span.clone(), Error::new(message).help(help))
    }

    /// Takes the clock and the `disable iff`, and returns what follows them.
    fn head<'t>(&mut self, tree: &'t Temporal) -> Result<&'t Temporal> {
        match &tree.shape {
            Shape::Clocked(clock, inner) => {
                self.leaves.clock(self.statement, clock)?;
                self.head(inner)
            }
            Shape::Disable(condition, inner) if self.meaning.disable.is_none() => {
                self.meaning.property.disable = self.leaves.condition(self.statement, condition)?;
                self.meaning.disable = Some(condition.clone());
                self.head(inner)
            }
            _ => Ok(tree),
        }
    }

    /// Adds the rules by which `tree` holds in the last cycle of each match of `trigger`.
    fn property(&mut self, tree: &Temporal, trigger: Sequence) -> Result<()> {
        let obligation = match &tree.shape {
            Shape::Clocked(clock, inner) => {
                self.leaves.clock(self.statement, clock)?;
                return self.property(inner, trigger);
            }
            Shape::Infix(how @ (Connector::Implies | Connector::ImpliesNext), sides) => {
                let trigger = trigger.fused(self.antecedent(*how, &sides[0])?);
                self.meaning.antecedents.push((trigger.clone(), sides[0].span.clone()));
                return self.property(&sides[1], trigger);
            }
            Shape::If { condition, then, otherwise } => {
                let holds = self.condition(condition)?;
                let fails = holds.clone().negated();
                let chosen = trigger.clone().fused(Sequence::Boolean(holds));
                self.meaning.antecedents.push((chosen.clone(), condition.clone()));
                self.property(then, chosen)?;
                let Some(otherwise) = otherwise else { return Ok(()) };
                return self.property(otherwise, trigger.fused(Sequence::Boolean(fails)));
            }
            Shape::Infix(Connector::And, sides) if !tree.is_sequence() => {
                return sides.iter().try_for_each(|side| self.property(side, trigger.clone()));
            }
            Shape::Not(operand) => {
                let trigger = trigger.fused(self.with_cycles(operand, "the operand of `not`")?);
                self.meaning.property.rules.push(Rule { trigger, obligation: None });
                return Ok(());
            }
            _ => self.obligation(tree)?,
        };
        self.add_rules(trigger, obligation);
        Ok(())
    }

    /// Both sides of an `and` must match, which they can do without a product, and so with counters.
    fn add_rules(&mut self, trigger: Sequence, obligation: Sequence) {
        match obligation {
            Sequence::And(sides) if !sides.iter().any(Sequence::matches_empty) => {
                sides.into_iter().for_each(|side| self.add_rules(trigger.clone(), side));
            }
            _ => self.meaning.property.rules.push(Rule { trigger, obligation: Some(obligation) }),
        }
    }

    /// What a run must match to cover `tree`. An implication counts only if its left side matches.
    fn covered(&mut self, tree: &Temporal) -> Result<Sequence> {
        match &tree.shape {
            Shape::Infix(how @ (Connector::Implies | Connector::ImpliesNext), sides) => {
                Ok(self.antecedent(*how, &sides[0])?.fused(self.covered(&sides[1])?))
            }
            Shape::Infix(Connector::Until | Connector::UntilWith, _) => self.obligation(tree),
            _ => self.with_cycles(tree, "what a cover looks for"),
        }
    }

    /// It ends in the cycle in which the right side begins.
    fn antecedent(&mut self, how: Connector, left: &Temporal) -> Result<Sequence> {
        let sequence = self.sequence(left, "the left side of an implication")?;
        Ok(match how {
            Connector::ImpliesNext => sequence.then(Range::exactly(1), Sequence::CYCLE),
            _ => sequence,
        })
    }

    fn obligation(&mut self, tree: &Temporal) -> Result<Sequence> {
        let Shape::Infix(how @ (Connector::Until | Connector::UntilWith), sides) = &tree.shape
        else {
            return self.with_cycles(tree, "each side of `or`");
        };
        let kept = self.only_condition(&sides[0], "each side of `until`")?;
        let end = self.only_condition(&sides[1], "each side of `until`")?;
        let end = if *how == Connector::Until { end } else { Boolean::all([kept.clone(), end]) };
        let wait = Sequence::Boolean(kept).repeated(Range::at_least(0));
        Ok(wait.then(Range::exactly(1), Sequence::Boolean(end)))
    }

    /// A sequence that stands for a property, and so must take at least one cycle.
    fn with_cycles(&mut self, tree: &Temporal, role: &str) -> Result<Sequence> {
        let sequence = self.sequence(tree, role)?;
        if sequence.matches_empty() {
            let message = "this sequence can match without taking a cycle, so it demands nothing";
            let help = "let it repeat at least once, or say what follows it, as in `a[*0:2] ##1 b`";
            return Err(self.error(&tree.span, message, help));
        }
        Ok(sequence)
    }

    /// `role` is what a message calls it.
    fn sequence(&mut self, tree: &Temporal, role: &str) -> Result<Sequence> {
        let mut pair = |sides: &[Temporal; 2], role: &str| {
            Ok::<_, Error>(Box::new([
                self.sequence(&sides[0], role)?,
                self.sequence(&sides[1], role)?,
            ]))
        };
        Ok(match &tree.shape {
            Shape::Infix(Connector::Or, sides) => Sequence::Or(pair(sides, "each side of `or`")?),
            Shape::Infix(Connector::And, sides) => Sequence::And(pair(sides, role)?),
            Shape::Infix(Connector::Intersect, sides) => {
                Sequence::Intersect(pair(sides, "each side of `intersect`")?)
            }
            Shape::Infix(Connector::Within, sides) => {
                let [inner, outer] = *pair(sides, "each side of `within`")?;
                inner.within(outer)
            }
            Shape::Infix(Connector::Throughout, sides) => Sequence::Throughout(
                self.only_condition(&sides[0], "the left side of `throughout`")?,
                Box::new(self.sequence(&sides[1], "the right side of `throughout`")?),
            ),
            Shape::Condition => Sequence::Boolean(self.condition(&tree.span)?),
            Shape::Delay(left, counts, right) => {
                let role = "each side of `##`";
                let left = left.as_ref().map(|left| self.sequence(left, role)).transpose()?;
                let (delay, right) = (self.range(counts)?, self.sequence(right, role)?);
                match left {
                    Some(left) => left.then(delay, right),
                    None => right.delayed(delay),
                }
            }
            Shape::Repeat(Repetition::Consecutive, operand, counts) => {
                self.sequence(operand, "what `[*` repeats")?.repeated(self.range(counts)?)
            }
            Shape::Repeat(Repetition::Goto, operand, counts) => Sequence::goto(
                self.only_condition(operand, "what `[->` counts")?,
                self.range(counts)?,
            ),
            Shape::Repeat(Repetition::Scattered, operand, counts) => {
                let condition = self.only_condition(operand, "what `[=` counts")?;
                Sequence::scattered(condition, self.range(counts)?)
            }
            Shape::FirstMatch(operand) => Sequence::FirstMatch(Box::new(
                self.sequence(operand, "the operand of `first_match`")?,
            )),
            Shape::Clocked(clock, inner) => {
                self.leaves.clock(self.statement, clock)?;
                self.sequence(inner, role)?
            }
            Shape::Disable(..) => {
                let message = "`disable iff` can stand only once, at the start of the property";
                return Err(self.error(&tree.span, message, "join several conditions with `||`"));
            }
            Shape::Infix(..) | Shape::Not(_) | Shape::If { .. } => {
                let message = format!("{role} must be a sequence, and this is a property");
                let help = match tree.shape {
                    Shape::Not(_) => "to deny a condition, write `!`",
                    _ => "a sequence has no `|->`, `|=>`, `not`, `until` or `if`; `a ##1 b` is one",
                };
                return Err(self.error(&tree.span, message, help));
            }
        })
    }

    fn only_condition(&mut self, tree: &Temporal, role: &str) -> Result<Boolean> {
        if matches!(tree.shape, Shape::Condition) {
            return self.condition(&tree.span);
        }
        let message = format!("{role} must be a condition on one cycle");
        Err(self.error(&tree.span, message, "write an expression there, such as `req && !ack`"))
    }

    fn condition(&mut self, span: &Span) -> Result<Boolean> {
        self.meaning.conditions.push(span.clone());
        self.leaves.condition(self.statement, span)
    }

    fn range(&mut self, counts: &Counts) -> Result<Range> {
        Ok(match counts {
            Counts::AtLeast(min) => Range::at_least(*min),
            Counts::Exactly(count) => Range::exactly(self.count(count)?),
            Counts::Range(min, None) => Range::at_least(self.count(min)?),
            Counts::Range(low, Some(high)) => {
                let (min, max) = (self.count(low)?, self.count(high)?);
                if min > max {
                    let message = format!("this range goes from {min} down to {max}");
                    return Err(self.error(
                        &(low.start..high.end),
                        message,
                        "put the smaller first",
                    ));
                }
                Range { min, max: Some(max) }
            }
        })
    }

    fn count(&mut self, span: &Span) -> Result<u64> {
        match self.leaves.count(self.statement, span)? {
            count @ ..=MAX_COUNT => Ok(count),
            _ => Err(self.error(span, "this count is more than 2^60", "use a smaller one")),
        }
    }
}
