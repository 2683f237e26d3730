//! Symbolic evaluation of a module in one state.
//!
//! It works on demand, from a signal back to the assignments that write it, so it visits only the
//! cone of what is asked for. It stops at inputs and at other registers, which stay unknown.

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::drivers::{Drivers, Write, Writer, part_of};
use super::guard::{Guard, Guards};
use super::known::Known;
use super::scope::Scope;
use crate::base::{Error, Result};
use crate::flows::hdl::rtl::{Block, Expr, Function, Kind, Operator, RETURN, Type};
use crate::logic::{BddId, Ternary, ones};

/// How deeply the evaluation may recurse, and how many expressions it may visit in one state.
const MAX_DEPTH: usize = 400;
const MAX_STEPS: usize = 200_000;

/// The work on BDDs in one state: a few seconds.
const MAX_WORK: u64 = 1_000_000_000;

/// A signal that could as well keep its name is followed through so many others, and only while its
/// cases have BDDs of so many nodes.
const MAX_GLANCE_DEPTH: usize = 4;
const MAX_GLANCE_NODES: usize = 64;

/// An operation whose operands have more combinations of values is left unknown.
const MAX_COMBINATIONS: usize = 256;

/// The cases of a value exclude each other.
pub(super) type Value<'a> = Vec<Case<'a>>;

#[derive(Clone)]
pub(super) struct Case<'a> {
    pub when: Guard,
    pub term: Term,
    /// The assignment that the term is written in.
    pub origin: Option<Writer<'a>>,
}

#[derive(Clone)]
pub(super) enum Term {
    Known(Known),
    Unknown(Rc<Expr>),
    /// No assignment gives this signal a value, so a latch holds it.
    Latched(Rc<Expr>),
}

/// Where an expression is read: after the first `at` assignments of a block.
#[derive(Clone)]
pub(super) struct Point<'a> {
    pub block: &'a Block,
    pub at: usize,
    pub call: Option<Rc<Call<'a>>>,
}

pub(super) struct Call<'a> {
    function: &'a Function,
    arguments: Vec<Rc<Expr>>,
    caller: Point<'a>,
}

/// What the text does with the state register, as far as it was evaluated.
#[derive(Default)]
pub(super) struct Evidence {
    /// The constants that it is compared with.
    pub tested: Vec<Known>,
    pub is_selector: bool,
    /// Whether it is tested for being in a range.
    pub is_ordered: bool,
    /// Whether any condition has read it.
    pub decides: bool,
    /// The named bits that are read of it, each as the code in which only it is set.
    pub tested_bits: Vec<Known>,
}

/// A result, and whether the state was read for it.
pub(super) type Memo<T> = (T, bool);

pub(super) struct Flow<'a> {
    pub scope: Scope<'a>,
    pub drivers: &'a Drivers<'a>,
    pub guards: Guards,
    pub register: &'a Rc<Expr>,
    /// The names that may follow the register within a cycle.
    pub fan_out: FxHashSet<&'a str>,
    /// Other registers that hold a state for later, each with the states that it may hold.
    pub saved: IndexMap<String, (Rc<Expr>, Vec<Known>)>,
    /// A register that holds the next state. It is read as if it were a wire.
    pub transparent: Option<String>,
    pub evidence: Evidence,
    /// It grows whenever the state is read, which tells what depends on the state.
    pub state_reads: usize,
    pub state: Known,
    pub branches: FxHashMap<(*const Block, usize), Memo<Guard>>,
    /// By a signal's path and its last writer. `None` while it is being worked out.
    values: FxHashMap<(String, *const Block, usize), Option<Memo<Value<'a>>>>,
    /// The conditions of the `generate` around the register.
    pub generated: BddId,
    depth: usize,
    glance_depth: usize,
    steps: usize,
}

fn too_intricate() -> Error {
    Error::limit("its next state is too intricate to follow")
}

pub(super) fn always<'a>(term: Term) -> Value<'a> {
    vec![Case { when: Guard::constant(true), term, origin: None }]
}

impl<'a> Point<'a> {
    pub(super) fn end_of(block: &'a Block) -> Self {
        Self { block, at: block.assignments.len(), call: None }
    }

    pub(super) fn before(writer: Writer<'a>) -> Self {
        Self { block: writer.block, at: writer.index, call: None }
    }
}

impl<'a> Flow<'a> {
    pub(super) fn new(scope: Scope<'a>, drivers: &'a Drivers<'a>, register: &'a Rc<Expr>) -> Self {
        Self {
            scope,
            drivers,
            guards: Guards::new(),
            register,
            fan_out: drivers.fan_out(register.root().unwrap_or_default()),
            saved: IndexMap::new(),
            transparent: None,
            evidence: Evidence::default(),
            state_reads: 0,
            state: Known::no_state(),
            branches: FxHashMap::default(),
            values: FxHashMap::default(),
            generated: BddId::TRUE,
            depth: 0,
            glance_depth: 0,
            steps: 0,
        }
    }

    pub(super) fn enter(&mut self, state: &Known) {
        self.state =
            Known { is_state: true, width: self.scope.width(self.register), ..state.clone() };
        self.branches.clear();
        self.values.clear();
        self.steps = 0;
        self.guards.bdds.limit_work(Some(MAX_WORK));
    }

    /// What `signal`, which the process `block` sees, is once all that write it have run.
    pub(super) fn next(&mut self, signal: &Rc<Expr>, block: &'a Block) -> Result<Value<'a>> {
        let writers = self.drivers.of(signal, Some(block));
        match writers.iter().any(|writer| writer.block.is_clocked) {
            true => self.assigned(signal, &writers, always(Term::Known(self.state.clone())), None),
            false => self.read(signal, &Point { at: 0, ..Point::end_of(block) }),
        }
    }

    /// Runs `evaluate` within the limits.
    pub(super) fn step<T>(&mut self, evaluate: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.steps += 1;
        if self.depth >= MAX_DEPTH || self.steps > MAX_STEPS {
            return Err(too_intricate());
        }
        self.depth += 1;
        let result = evaluate(self);
        self.depth -= 1;
        result
    }

    /// Runs `evaluate` within the tight limits for what need not be followed.
    pub(super) fn glance<T>(&mut self, evaluate: impl FnOnce(&mut Self) -> Result<T>) -> Option<T> {
        self.glance_depth += 1;
        let result = (self.glance_depth <= MAX_GLANCE_DEPTH).then(|| evaluate(self).ok());
        self.glance_depth -= 1;
        result?
    }

    pub(super) fn value(&mut self, expr: &Rc<Expr>, point: &Point<'a>) -> Result<Value<'a>> {
        self.step(|flow| flow.evaluate(expr, point))
    }

    fn evaluate(&mut self, expr: &Rc<Expr>, point: &Point<'a>) -> Result<Value<'a>> {
        if let Some(inner) = self.scope.converted(expr) {
            return self.value(inner, point);
        } else if let Some(value) = self.call(expr, point)? {
            return Ok(value);
        } else if let Some(value) = self.member(expr, point)? {
            return Ok(value);
        }
        match (&expr.kind, &expr.operands[..]) {
            (Kind::Number(number), _) => {
                Ok(always(Term::Known(Known::literal(number, &expr.text))))
            }
            (Kind::Name(_) | Kind::Field(_), _) => self.read(expr, point),
            (Kind::Apply, [whole, _]) if self.is_array(whole) => self.read(expr, point),
            (Kind::Choice, [test, a, b]) => {
                let holds = self.truth(test, point)?;
                let fails = self.guards.not(&holds)?;
                let mut cases = Vec::new();
                for (when, side) in
                    [(holds, a), (fails, b)].iter().filter(|it| !it.0.set.is_empty())
                {
                    let value = self.value(side, point)?;
                    cases.extend(self.under(when, value)?);
                }
                Ok(cases)
            }
            _ if self.is_logic(expr) => {
                let holds = self.truth(expr, point)?;
                self.bit(holds)
            }
            _ => self.operation(expr, point),
        }
    }

    fn is_array(&self, expr: &Expr) -> bool {
        self.scope.type_of(expr).is_some_and(|kind| kind.is_array)
    }

    /// 1 where `holds`, and 0 elsewhere.
    pub(super) fn bit(&mut self, holds: Guard) -> Result<Value<'a>> {
        let sides = [(self.guards.not(&holds)?, false), (holds, true)].into_iter().rev();
        let case = |(when, level): (Guard, bool)| {
            let text = if self.scope.rtl.is_vhdl { ["'0'", "'1'"] } else { ["0", "1"] };
            let known =
                Known { text: text[usize::from(level)].into(), ..Known::new(level, Some(1)) };
            Case { when, term: Term::Known(known), origin: None }
        };
        Ok(sides.filter(|(when, _)| !when.set.is_empty()).map(case).collect())
    }

    pub(super) fn under(&mut self, when: &Guard, mut value: Value<'a>) -> Result<Value<'a>> {
        for case in &mut value {
            case.when = self.guards.and(when, &case.when)?;
        }
        value.retain(|case| !case.when.set.is_empty());
        Ok(value)
    }

    /// The value of an operand. One that cannot depend on the state is not followed.
    pub(super) fn operand(&mut self, expr: &Rc<Expr>, point: &Point<'a>) -> Result<Value<'a>> {
        if self.may_follow_state(expr, point) {
            return self.value(expr, point);
        }
        Ok(always(self.scope.constant(expr).map_or(Term::Unknown(expr.clone()), Term::Known)))
    }

    pub(super) fn may_follow_state(&self, expr: &Rc<Expr>, point: &Point<'a>) -> bool {
        point.call.is_some() || expr.names().any(|name| self.fan_out.contains(name))
    }

    /// An operator on each combination of the values of its operands.
    fn operation(&mut self, expr: &Rc<Expr>, point: &Point<'a>) -> Result<Value<'a>> {
        let unknown = always(Term::Unknown(expr.clone()));
        let mut combinations = vec![(Guard::constant(true), Vec::<Known>::new())];
        for operand in &expr.operands {
            let value = self.operand(operand, point)?;
            for (when, knowns) in std::mem::take(&mut combinations) {
                for case in self.under(&when, value.clone())? {
                    let Term::Known(known) = case.term else { return Ok(unknown) };
                    combinations.push((case.when, [&knowns[..], &[known]].concat()));
                }
            }
            if combinations.len() > MAX_COMBINATIONS {
                return Ok(unknown);
            }
        }
        let case = |(when, knowns): (Guard, Vec<Known>)| {
            self.note_tested_bit(expr, &knowns);
            let result = self.scope.operate(expr, &knowns);
            Case {
                when,
                term: result.map_or(Term::Unknown(expr.clone()), Term::Known),
                origin: None,
            }
        };
        Ok(combinations.into_iter().map(case).collect())
    }

    fn note_tested_bit(&mut self, expr: &Expr, operands: &[Known]) {
        if let (Kind::Apply, [whole, index]) = (&expr.kind, operands)
            && whole.is_state
            && index.is_named
            && let Some((bit, _)) = self.scope.selected_bits(expr, &operands[1..])
        {
            self.evidence.tested_bits.push(Known::new(ones(1) << bit, None).named(&index.text));
        }
    }

    /// A member of an enum by its place, as in `t'succ(state)` or `state.next()`. `None` if it is none.
    fn member(&mut self, expr: &Rc<Expr>, point: &Point<'a>) -> Result<Option<Value<'a>>> {
        let (head, arguments) = match (&expr.kind, &expr.operands[..]) {
            (Kind::Apply, [head, arguments @ ..]) => (head, arguments),
            _ => (expr, &[][..]),
        };
        let (method, kind, subject) = match (&head.kind, &head.operands[..], arguments) {
            (Kind::Attribute(method), [name], _) => (
                method,
                self.scope.resolved(&Type { name: name.path(), ..Type::default() }),
                arguments.first(),
            ),
            (Kind::Field(method), [signal], []) => {
                (method, self.scope.type_of(signal).unwrap_or_default(), Some(signal))
            }
            _ => return Ok(None),
        };
        let members = self.scope.members(&kind);
        let Some(last) = members.len().checked_sub(1) else { return Ok(None) };
        let (subject, steps) = match (method.as_str(), subject) {
            ("left" | "low" | "first", _) => {
                return Ok(Some(always(Term::Known(members[0].clone()))));
            }
            ("right" | "high" | "last", _) => {
                return Ok(Some(always(Term::Known(members[last].clone()))));
            }
            ("succ" | "rightof" | "next", Some(subject)) => (subject, 1),
            ("pred" | "leftof" | "prev", Some(subject)) => (subject, last),
            _ => return Ok(None),
        };
        let mut value = self.value(subject, point)?;
        for case in &mut value {
            let Term::Known(known) = &mut case.term else { return Ok(None) };
            if let Some(place) = members.iter().position(|member| member.bits == known.bits) {
                known.clone_from(&members[(place + steps) % members.len()]);
            }
        }
        Ok(Some(value))
    }

    /// The result of a function, or a field of that. `None` if `expr` is neither.
    fn call(&mut self, expr: &Rc<Expr>, point: &Point<'a>) -> Result<Option<Value<'a>>> {
        let call = if matches!(expr.kind, Kind::Field(_)) { &expr.operands[0] } else { expr };
        let (Kind::Apply, [name, arguments @ ..]) = (&call.kind, &call.operands[..]) else {
            return Ok(None);
        };
        let Some(function) = name.path().and_then(|name| self.scope.function(&name)) else {
            return Ok(None);
        };
        let (block, returned) = (&function.body, Expr::name(RETURN, RETURN));
        let mut writers =
            Vec::from_iter(Writer::all_in(block).filter(|it| it.write_to(&returned).is_some()));
        // The first `return` that is reached counts, and of assignments the last.
        writers.reverse();
        let mut result = if writers.is_empty() { name.clone() } else { returned };
        if writers.is_empty() {
            writers.extend(Writer::all_in(block));
        }
        if !Rc::ptr_eq(call, expr) {
            result = Expr::new(expr.kind.clone(), vec![result], &expr.text);
        }
        let unknown = always(Term::Unknown(expr.clone()));
        if block.assignments.iter().any(|assignment| assignment.is_looped) {
            return Ok(Some(unknown));
        }
        let call = Call { function, arguments: arguments.to_vec(), caller: point.clone() };
        self.assigned(&result, &writers, unknown, Some(Rc::new(call))).map(Some)
    }

    /// A signal, or a field or an entry of one.
    fn read(&mut self, signal: &Rc<Expr>, point: &Point<'a>) -> Result<Value<'a>> {
        let is_earlier = |writer: &Writer<'_>| {
            std::ptr::eq(writer.block, point.block)
                && writer.index < point.at
                && writer.assignment().is_immediate
        };
        if let Some(call) = &point.call {
            let mut pairs = call.function.formals.iter().zip(&call.arguments);
            let before = match pairs.find_map(|(formal, actual)| part_of(signal, formal, actual)) {
                Some(actual) => self.value(&actual, &call.caller)?,
                None => self.read(signal, &call.caller)?,
            };
            let writers = Vec::from_iter(Writer::all_in(point.block).filter(is_earlier));
            return self.assigned(signal, &writers, before, point.call.clone());
        }
        if let Some(path) = self.transparent.take_if(|path| signal.path().as_ref() == Some(path)) {
            let value = self.next(signal, point.block);
            self.transparent = Some(path);
            return value;
        }
        let mut writers = self.drivers.of(signal, Some(point.block));
        // Others drive an `inout` too.
        let port = self.scope.module.signals.get(signal.root().unwrap_or_default());
        writers.retain(|writer| writer.block.is_clocked || port.is_none_or(|port| !port.is_input));
        let is_stored = signal.path() == self.register.path()
            || writers.iter().all(|writer| writer.block.is_clocked);
        if is_stored || writers.iter().any(is_earlier) {
            writers.retain(is_earlier);
        }
        let Some(last) = writers.last() else { return self.stored(signal, point) };
        let key = (signal.path().unwrap_or_default(), std::ptr::from_ref(last.block), last.index);
        match self.values.get(&key) {
            Some(Some((value, reads_state))) => {
                self.state_reads += usize::from(*reads_state);
                return Ok(value.clone());
            }
            // It is in a loop, as in `next = next`.
            Some(None) => return Ok(always(Term::Latched(signal.clone()))),
            None => self.values.insert(key.clone(), None),
        };
        let state_reads = self.state_reads;
        let before = match is_stored {
            true => self.stored(signal, point),
            false => Ok(always(Term::Latched(signal.clone()))),
        };
        let value = before.and_then(|before| self.assigned(signal, &writers, before, None));
        match &value {
            Ok(value) => {
                self.values.insert(key, Some((value.clone(), self.state_reads > state_reads)))
            }
            Err(_) => self.values.remove(&key),
        };
        value
    }

    /// What a register, an input or a constant is at the start of the cycle.
    fn stored(&mut self, signal: &Rc<Expr>, point: &Point<'a>) -> Result<Value<'a>> {
        let (path, root) = (signal.path().unwrap_or_default(), signal.root().unwrap_or_default());
        if signal.path() == self.register.path() {
            self.state_reads += 1;
            return Ok(always(Term::Known(self.state.clone())));
        } else if let Some((_, states)) = self.saved.get(&path).cloned() {
            let case = |known: Known| {
                let when = self.holds_state(signal, &known, point)?;
                Ok(Case { when, term: Term::Known(known), origin: None })
            };
            return states.into_iter().map(case).collect();
        }
        let whole = self.scope.declared(root).and_then(|constant| constant.value.as_ref());
        let known = match (&signal.kind, whole.and_then(|whole| part_of(signal, root, whole))) {
            (Kind::Name(name), _) if !self.drivers.writers.contains_key(root) => {
                self.scope.named(name, &signal.text)
            }
            (_, part) => part.and_then(|part| self.scope.constant(&part)),
        };
        Ok(always(known.map_or(Term::Unknown(signal.clone()), Term::Known)))
    }

    /// What `signal` is after `writers`, if it is `value` before them.
    fn assigned(
        &mut self,
        signal: &Rc<Expr>,
        writers: &[Writer<'a>],
        mut value: Value<'a>,
        call: Option<Rc<Call<'a>>>,
    ) -> Result<Value<'a>> {
        for &writer in writers {
            let Some(write) = writer.write_to(signal) else { continue };
            let point = Point { call: call.clone(), ..Point::before(writer) };
            let when = self.reaches(writer.assignment().branch, &point)?;
            if when.set.is_empty() {
                continue;
            }
            let mut new = match write {
                Write::Whole(expr) => self.value(&expr, &point)?,
                Write::Bits(target) => self.with_bits(&value, target, writer, &point)?,
            };
            for case in &mut new {
                case.origin = case.origin.or(Some(writer));
                // After `n = n + 1`, the words `n + 1` would say one too many.
                let reads_itself =
                    |expr: &Rc<Expr>| expr.parts().any(|part| part.path() == signal.path());
                if writer.assignment().is_immediate
                    && matches!(&case.term, Term::Unknown(expr) if reads_itself(expr))
                    && signal.path() != self.register.path()
                {
                    case.term = Term::Unknown(signal.clone());
                }
            }
            value = self.overlaid(value, &when, new)?;
        }
        Ok(value)
    }

    /// `new` where `when` holds, and `old` elsewhere.
    pub(super) fn overlaid(
        &mut self,
        mut old: Value<'a>,
        when: &Guard,
        new: Value<'a>,
    ) -> Result<Value<'a>> {
        let elsewhere = self.guards.not(when)?;
        for case in &mut old {
            case.when = self.guards.and(&case.when, &elsewhere)?;
        }
        old.retain(|case| !case.when.set.is_empty());
        old.extend(self.under(when, new)?);
        let is_large = |case: &Case<'_>| self.guards.bdds.size(case.when.set) > MAX_GLANCE_NODES;
        if self.glance_depth > 0 && old.iter().any(is_large) {
            return Err(too_intricate());
        }
        Ok(old)
    }

    /// `old`, with the value of `writer` in the bits that `target` selects.
    fn with_bits(
        &mut self,
        old: &Value<'a>,
        target: &Rc<Expr>,
        writer: Writer<'a>,
        point: &Point<'a>,
    ) -> Result<Value<'a>> {
        let (whole, given) = (&target.operands[0], &writer.assignment().value);
        let indices = target.operands[1..].iter().map(|index| self.scope.constant(index));
        let indices = indices
            .collect::<Option<Vec<_>>>()
            .filter(|_| matches!(target.kind, Kind::Apply | Kind::Slice));
        let bits = indices.and_then(|indices| self.scope.selected_bits(target, &indices));
        let Some((low, width)) = bits.filter(|_| old.len() <= MAX_COMBINATIONS) else {
            return Ok(always(Term::Unknown(whole.clone())));
        };
        let new = match width {
            1 => self.truth(given, point).and_then(|holds| self.bit(holds)),
            _ => self.value(given, point),
        }?;
        let (mask, mut cases) = (ones(width) << low, Vec::new());
        for old in old {
            let before = match &old.term {
                Term::Known(known) => Some(known.bits.clone()),
                Term::Latched(_) => self.scope.width(whole).map(Ternary::unknown),
                Term::Unknown(_) => None,
            };
            for case in self.under(&old.when, new.clone())? {
                let term = match (&before, case.term) {
                    (Some(before), Term::Known(known)) => {
                        let bits = before.overlaid(&Ternary::known(known.bits.value << low), &mask);
                        let known = Known::new(bits.value.clone(), self.scope.width(whole));
                        Term::Known(Known { bits, ..known })
                    }
                    _ => Term::Unknown(whole.clone()),
                };
                cases.push(Case { when: case.when, term, origin: None });
            }
        }
        Ok(cases)
    }

    /// Whether `expr` is a comparison, or an operator on single bits.
    pub(super) fn is_logic(&self, expr: &Expr) -> bool {
        match expr.kind {
            Kind::Unary(Operator::Not) | Kind::Binary(Operator::And | Operator::Or) => true,
            Kind::Binary(operator) if operator.compares() => true,
            Kind::Unary(Operator::Invert)
            | Kind::Binary(Operator::BitAnd | Operator::BitOr | Operator::BitXor) => expr
                .operands
                .iter()
                .all(|operand| self.is_logic(operand) || self.scope.is_bit(operand)),
            _ => false,
        }
    }
}
