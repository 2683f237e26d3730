//! Where a condition holds in one state. What the state decides is worked out, and the rest becomes
//! atoms in the author's words.

use std::rc::Rc;

use super::flow::{Flow, Point, Term, Value};
use super::guard::{Guard, Test};
use super::known::{Certainty, Known};
use super::scope::WIDE;
use crate::base::Result;
use crate::flows::hdl::rtl::{Expr, Kind, Number, Operator};
use crate::logic::{Bits, Ternary, ones};

/// A signal that depends on the state keeps its name, unless what it is there has no more literals.
const MAX_INLINED_LITERALS: usize = 2;

/// One side of a comparison.
#[derive(Clone)]
struct Side {
    expr: Rc<Expr>,
    known: Option<Known>,
}

impl Side {
    fn of(term: &Term) -> Self {
        match term {
            Term::Known(known) => Self { expr: known.expr(), known: Some(known.clone()) },
            Term::Unknown(expr) | Term::Latched(expr) => Self { expr: expr.clone(), known: None },
        }
    }
}

impl Known {
    fn expr(&self) -> Rc<Expr> {
        Expr::new(
            Kind::Number(Number { bits: self.bits.clone(), width: self.width }),
            Vec::new(),
            &self.text,
        )
    }
}

/// The operator for the same comparison with its sides swapped.
fn mirrored(operator: Operator) -> Operator {
    match operator {
        Operator::Less => Operator::Greater,
        Operator::AtMost => Operator::AtLeast,
        Operator::Greater => Operator::Less,
        Operator::AtLeast => Operator::AtMost,
        other => other,
    }
}

impl<'a> Flow<'a> {
    /// Where the branch `last` of the block at `point` is taken. A chain of `else if` can be very
    /// long, so this does not recurse along it.
    pub(super) fn reaches(&mut self, last: Option<usize>, point: &Point<'a>) -> Result<Guard> {
        let (block, is_shared) = (point.block, point.call.is_none());
        let (mut pending, mut memo) = (Vec::new(), (Guard::constant(true), false));
        for index in std::iter::successors(last, |&index| block.branches[index].parent) {
            if let Some(known) =
                self.branches.get(&(block as *const _, index)).filter(|_| is_shared)
            {
                memo = known.clone();
                break;
            }
            pending.push(index);
        }
        for index in pending.into_iter().rev() {
            let (branch, state_reads) = (&block.branches[index], self.state_reads);
            if !memo.0.set.is_empty() {
                let test =
                    self.truth(&branch.test, &Point { at: branch.position, ..point.clone() })?;
                let when = match branch.holds {
                    true => self.guards.and(&memo.0, &test),
                    false => self.guards.minus(&memo.0, &test),
                }?;
                let is_generated = self.guards.is_possible(self.generated, when.set)?;
                let when = if is_generated { when } else { Guard::constant(false) };
                memo = (when, memo.1 || self.state_reads > state_reads);
            }
            self.branches.insert((block, index), memo.clone());
        }
        self.state_reads += usize::from(memo.1);
        Ok(memo.0)
    }

    /// Where `expr` is not 0.
    pub(super) fn truth(&mut self, expr: &Rc<Expr>, point: &Point<'a>) -> Result<Guard> {
        self.step(|flow| match flow.connective(expr, point)? {
            Some(guard) => Ok(guard),
            None => flow.leaf(expr, point),
        })
    }

    /// `None` if `expr` does not join or invert conditions.
    fn connective(&mut self, expr: &Rc<Expr>, point: &Point<'a>) -> Result<Option<Guard>> {
        use Operator::*;
        let guard = match (&expr.kind, &expr.operands[..]) {
            (Kind::Choice, [test, a, b]) => self.choice(test, [a, b], [true, true], point)?,
            _ if !self.is_logic(expr) => return Ok(None),
            (Kind::Unary(_), [operand]) => {
                let holds = self.truth(operand, point)?;
                self.guards.not(&holds)?
            }
            (Kind::Binary(operator @ (And | BitAnd | Or | BitOr)), operands) => {
                let is_all = matches!(operator, And | BitAnd);
                let mut guard = Guard::constant(is_all);
                for operand in operands {
                    if guard.set.as_constant() != Some(!is_all) {
                        let part = self.truth(operand, point)?;
                        guard = self.guards.join(is_all, &guard, &part)?;
                    }
                }
                guard
            }
            (Kind::Binary(BitXor), [a, b]) if self.may_follow_state(expr, point) => {
                self.choice(a, [b, b], [false, true], point)?
            }
            // As in `(a and b) = '1'`.
            (Kind::Binary(operator @ (Equal | Matches | Unequal)), [a, b]) if self.is_logic(a) => {
                let Some(level) =
                    self.scope.constant(b).and_then(|it| it.small()).filter(|&it| it < 2)
                else {
                    return Ok(None);
                };
                let holds = self.truth(a, point)?;
                if (level == 1) == (*operator == Unequal) {
                    self.guards.not(&holds)?
                } else {
                    holds
                }
            }
            _ => return Ok(None),
        };
        Ok(Some(guard))
    }

    /// `test ? a : b`, with each of the two `sides` at its level.
    fn choice(
        &mut self,
        test: &Rc<Expr>,
        sides: [&Rc<Expr>; 2],
        levels: [bool; 2],
        point: &Point<'a>,
    ) -> Result<Guard> {
        let holds = self.truth(test, point)?;
        let whens = [holds.clone(), self.guards.not(&holds)?];
        let mut any = Guard::constant(false);
        for (index, when) in whens.iter().enumerate().filter(|(_, when)| !when.set.is_empty()) {
            let side = self.truth(sides[index], point)?;
            let both = if levels[index] {
                self.guards.and(when, &side)
            } else {
                self.guards.minus(when, &side)
            }?;
            any = self.guards.or(&any, &both)?;
        }
        Ok(any)
    }

    /// A comparison or a flag. It keeps its name unless the state decides most of it.
    fn leaf(&mut self, expr: &Rc<Expr>, point: &Point<'a>) -> Result<Guard> {
        if self.may_follow_state(expr, point) {
            let state_reads = self.state_reads;
            let names_state = expr.parts().any(|part| part.path() == self.register.path());
            let must_follow = names_state || point.call.is_some();
            let followed = match must_follow {
                true => Some(self.followed(expr, point)?),
                false => self.glance(|flow| flow.followed(expr, point)),
            };
            let reads_state = self.state_reads > state_reads;
            let max_size = if reads_state { MAX_INLINED_LITERALS } else { 0 };
            if let Some(guard) = followed.filter(|it| must_follow || it.size <= max_size) {
                self.evidence.decides |= reads_state;
                return Ok(guard);
            }
        }
        let side = |expr: &Rc<Expr>| Side { expr: expr.clone(), known: self.scope.constant(expr) };
        match (&expr.kind, &expr.operands[..]) {
            (Kind::Binary(operator), [a, b]) if operator.compares() => {
                self.compare(*operator, side(a), side(b), point)
            }
            _ => self.flag(side(expr), point),
        }
    }

    /// The same, with each signal replaced by its values in this state.
    fn followed(&mut self, expr: &Rc<Expr>, point: &Point<'a>) -> Result<Guard> {
        let mut any = Guard::constant(false);
        let (operator, a, b) = match (&expr.kind, &expr.operands[..]) {
            (Kind::Binary(operator), [a, b]) if operator.compares() => (*operator, a, b),
            _ => {
                for case in self.driven(expr, point)? {
                    let holds = self.flag(Side::of(&case.term), point)?;
                    let both = self.guards.and(&case.when, &holds)?;
                    any = self.guards.or(&any, &both)?;
                }
                return Ok(any);
            }
        };
        if let Some(guard) = self.by_parts(operator, a, b, point)? {
            return Ok(guard);
        }
        let (left, right) = (self.driven(a, point)?, self.operand(b, point)?);
        let is_register = a.path() == self.register.path();
        for mut a in left {
            // It is the state even if a blocking assignment has just changed it.
            if let Term::Known(known) = &mut a.term {
                known.is_state |= is_register;
            }
            for b in self.under(&a.when, right.clone())? {
                let holds = self.compare(operator, Side::of(&a.term), Side::of(&b.term), point)?;
                let both = self.guards.and(&b.when, &holds)?;
                any = self.guards.or(&any, &both)?;
            }
        }
        Ok(any)
    }

    /// The value of an operand. Where the module leaves a signal at `z` or `x`, it may be anything.
    fn driven(&mut self, expr: &Rc<Expr>, point: &Point<'a>) -> Result<Value<'a>> {
        let mut value = self.operand(expr, point)?;
        for case in value.iter_mut().filter(|_| self.scope.constant(expr).is_none()) {
            if matches!(&case.term, Term::Known(known) if known.is_wild()) {
                case.term = Term::Unknown(expr.clone());
            }
        }
        Ok(value)
    }

    /// The comparison of a concatenation, as one for each of its parts. `None` if it is none.
    fn by_parts(
        &mut self,
        operator: Operator,
        a: &Rc<Expr>,
        b: &Rc<Expr>,
        point: &Point<'a>,
    ) -> Result<Option<Guard>> {
        if a.kind != Kind::Concatenation
            || ![Operator::Equal, Operator::Matches].contains(&operator)
        {
            return Ok(None);
        }
        let parts = match b.kind == a.kind && b.operands.len() == a.operands.len() {
            true => Some(b.operands.clone()),
            false => self.scope.constant(b).and_then(|whole| self.split(&whole, &a.operands)),
        };
        let Some(parts) = parts else { return Ok(None) };
        let tests = a.operands.iter().zip(&parts).map(|(a, b)| Expr::binary(a, operator, "", b));
        self.truth(&Expr::new(Kind::Binary(Operator::And), tests.collect(), ""), point).map(Some)
    }

    /// `whole` in pieces as wide as `parts`.
    fn split(&self, whole: &Known, parts: &[Rc<Expr>]) -> Option<Vec<Rc<Expr>>> {
        let (mut pieces, mut low) = (Vec::new(), 0);
        for part in parts.iter().rev() {
            let width = self.scope.width(part).filter(|&width| width < WIDE)?;
            let mut piece = whole.field(low, width)?;
            let digits = piece.bits.digits(width);
            piece.text = match (self.scope.rtl.is_vhdl, width) {
                (true, 1) => format!("'{digits}'"),
                (true, _) => format!("\"{digits}\""),
                _ => format!("{width}'b{}", digits.replace('-', "?")),
            };
            pieces.insert(0, piece.expr());
            low += width;
        }
        Some(pieces)
    }

    /// Where a register that holds a state for later holds `state`.
    pub(super) fn holds_state(
        &mut self,
        saved: &Rc<Expr>,
        state: &Known,
        point: &Point<'a>,
    ) -> Result<Guard> {
        let saved = Side { expr: saved.clone(), known: None };
        self.compare(Operator::Equal, saved, Side::of(&Term::Known(state.clone())), point)
    }

    fn flag(&mut self, Side { expr, known }: Side, point: &Point<'a>) -> Result<Guard> {
        // A parameter stays a condition, since each instance may have its own value.
        if let Some(known) =
            known.filter(|it| it.certainty == Certainty::Fixed || self.is_decided(it, &expr))
        {
            return Ok(Guard::constant(known.is_true()));
        }
        if let (Kind::Unary(Operator::BitOr), [vector]) = (&expr.kind, &expr.operands[..]) {
            let zero = Side::of(&Term::Known(Known::new(0u8, None)));
            return self.compare(
                Operator::Unequal,
                Side { expr: vector.clone(), known: None },
                zero,
                point,
            );
        }
        let is_plain = expr.root().is_some();
        let type_name = self.scope.type_of(&expr).filter(|it| !it.is_array).and_then(|it| it.name);
        if self.scope.rtl.is_vhdl
            && matches!(type_name.as_deref(), Some("std_logic" | "std_ulogic" | "bit"))
        {
            let high = Known { text: "'1'".to_owned(), ..Known::new(1u8, Some(1)) };
            return self.equality(&expr, &high, Default::default(), point);
        }
        let closed = if is_plain { expr.text.clone() } else { format!("({})", expr.text) };
        let not = if self.scope.rtl.is_vhdl { "not " } else { "!" };
        let texts = [format!("{not}{closed}"), expr.operand_text()];
        if let (Kind::Unary(Operator::BitAnd), [vector]) = (&expr.kind, &expr.operands[..])
            && let Some(width) = self.scope.width(vector).filter(|width| (2..WIDE).contains(width))
        {
            return self.test(vector, false, Ternary::known(ones(width)), swapped(texts), point);
        }
        let is_zero = self.test(&expr, false, Ternary::default(), texts, point)?;
        self.guards.not(&is_zero)
    }

    /// Whether a value is the state, or was computed from it.
    fn is_decided(&self, known: &Known, expr: &Expr) -> bool {
        known.is_state || !known.is_named && matches!(expr.kind, Kind::Number(_))
    }

    fn compare(
        &mut self,
        operator: Operator,
        a: Side,
        b: Side,
        point: &Point<'a>,
    ) -> Result<Guard> {
        use Operator::*;
        let texts = self.comparison_texts(operator, &a.expr, &b.expr);
        if let (Some(left), Some(right)) = (&a.known, &b.known) {
            self.note_test(operator, left, right);
            let is_fixed = left.certainty.max(right.certainty) == Certainty::Fixed;
            let is_decided = left.is_state || right.is_state || self.is_decided(left, &a.expr);
            if let Some(holds) = left.compare(operator, right).filter(|_| is_fixed || is_decided) {
                return Ok(Guard::constant(holds));
            }
        } else if let Some(guard) = self.by_parts(operator, &a.expr, &b.expr, point)? {
            return Ok(guard);
        }
        let is_swapped = b.known.is_none() && a.known.is_some();
        let (operator, a, b) =
            if is_swapped { (mirrored(operator), b, a) } else { (operator, a, b) };
        // Each comparison is `==` or `<`, or the inverse of one.
        let is_inverse = matches!(operator, Unequal | AtLeast | Greater);
        let texts = if is_inverse { swapped(texts) } else { texts };
        let is_exact = |it: &Known| it.certainty == Certainty::Fixed && !it.is_wild();
        let guard = match (operator, b.known) {
            (Equal | Matches | Unequal, Some(known)) => {
                self.equality(&a.expr, &known, texts, point)?
            }
            (AtMost | Greater, Some(known)) if is_exact(&known) => {
                self.test(&a.expr, true, Ternary::known(known.bits.value + 1u8), texts, point)?
            }
            // A signed number may be less than 0.
            (Less | AtLeast, Some(known)) if is_exact(&known) && known.is_true() => {
                self.test(&a.expr, true, known.bits, texts, point)?
            }
            _ => {
                // The order of two values is a number: 0 if the first is less, 1 if they are equal, else 2.
                let (operator, sign, constant) = match operator {
                    Less | AtLeast => (Less, "<", 1u8),
                    AtMost | Greater => (AtMost, "<=", 2),
                    _ => (Equal, "==", 1),
                };
                let subject =
                    format!("{} to {}", self.key(&a.expr, point), self.key(&b.expr, point));
                let (is_less, constant) = (operator != Equal, Ternary::known(constant.into()));
                let test = Test { subject, values: Some(3), is_less, constant };
                self.guards.atom(&Expr::binary(&a.expr, operator, sign, &b.expr), test, texts)?
            }
        };
        if is_inverse { self.guards.not(&guard) } else { Ok(guard) }
    }

    fn note_test(&mut self, operator: Operator, a: &Known, b: &Known) {
        let (state, other) = if a.is_state { (a, b) } else { (b, a) };
        let is_equality =
            matches!(operator, Operator::Equal | Operator::Matches | Operator::Unequal);
        self.evidence.is_ordered |= !is_equality && state.is_state;
        if is_equality && state.is_state && !other.is_state {
            self.evidence.is_selector |= operator == Operator::Matches;
            let is_new = !self
                .evidence
                .tested
                .iter()
                .any(|it| it.bits == other.bits && it.text == other.text);
            self.evidence.tested.extend((is_new && !other.is_wild()).then(|| other.clone()));
        }
    }

    /// For where the comparison holds, and for where it fails.
    fn comparison_texts(&self, operator: Operator, a: &Expr, b: &Expr) -> [String; 2] {
        let is_wild = self.scope.constant(b).is_some_and(|known| known.is_wild());
        let [equal, unequal] = match (self.scope.rtl.is_vhdl, is_wild) {
            (true, false) => ["=", "/="],
            (true, true) => ["?=", "?/="],
            (false, false) => ["==", "!="],
            (false, true) => ["==?", "!=?"],
        };
        let signs = match operator {
            Operator::Unequal => [unequal, equal],
            Operator::Less => ["<", ">="],
            Operator::AtMost => ["<=", ">"],
            Operator::Greater => [">", "<="],
            Operator::AtLeast => [">=", "<"],
            _ => [equal, unequal],
        };
        signs.map(|sign| format!("{} {sign} {}", a.operand_text(), b.operand_text()))
    }

    fn equality(
        &mut self,
        subject: &Rc<Expr>,
        known: &Known,
        mut texts: [String; 2],
        point: &Point<'a>,
    ) -> Result<Guard> {
        let width = self.scope.width(subject).or(known.width);
        let is_free = |width: u32| known.bits.free.trailing_ones() >= width.into();
        if width.is_some_and(is_free) {
            return Ok(Guard::constant(true));
        } else if width != Some(1) || known.bits.value > Bits::from(1u8) {
            return self.test(subject, false, known.bits.clone(), texts, point);
        }
        // A bit that is not 0 is 1, and reads better so.
        let name = subject.operand_text();
        texts = match known.text.as_str() {
            "'0'" | "'1'" => [format!("{name} = '0'"), format!("{name} = '1'")],
            _ if !self.scope.rtl.is_vhdl && !known.is_named => [format!("!{name}"), name],
            _ if known.is_true() => swapped(texts),
            _ => texts,
        };
        let is_zero = self.test(subject, false, Ternary::default(), texts, point)?;
        if known.is_true() { self.guards.not(&is_zero) } else { Ok(is_zero) }
    }

    /// The atom for `subject` being less than `constant`, or else equal to it.
    fn test(
        &mut self,
        subject: &Rc<Expr>,
        is_less: bool,
        constant: Ternary,
        texts: [String; 2],
        point: &Point<'a>,
    ) -> Result<Guard> {
        let values = self.scope.value_count(subject);
        let test = Test { subject: self.key(subject, point), values, is_less, constant };
        self.guards.atom(subject, test, texts)
    }

    /// The same words may mean another value after an assignment to a variable in them.
    fn key(&self, expr: &Rc<Expr>, point: &Point<'a>) -> String {
        let is_between = |name: &str| {
            let writers = self.drivers.writers.get(name).into_iter().flatten();
            let own =
                Vec::from_iter(writers.filter(|it| {
                    std::ptr::eq(it.block, point.block) && it.assignment().is_immediate
                }));
            let earlier = own.iter().filter(|writer| writer.index < point.at).count();
            // Other blocks see a register before all of them, and a wire after.
            if point.block.is_clocked { earlier } else { own.len() - earlier }
        };
        let version: usize = expr.names().map(is_between).sum();
        format!("{} {version}", self.scope.rtl.key(&expr.text).replace(' ', ""))
    }
}

fn swapped([holds, fails]: [String; 2]) -> [String; 2] {
    [fails, holds]
}
