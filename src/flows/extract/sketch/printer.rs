//! An expression of a design in the words of a controller, with numbers for its constants.

use std::rc::Rc;

use indexmap::IndexMap;

use super::flow::Flow;
use super::guard::{Guard, Shape};
use super::known::Known;
use super::transcript::Signals;
use crate::flows::extract::phrase::{Binding, Phrase, literal};
use crate::flows::hdl::rtl::{Expr, Kind, Operator};
use crate::logic::ones;

pub(super) struct Printer<'a> {
    pub signals: &'a Signals<'a>,
    /// The signals that were named, and are neither inputs nor registers.
    pub wires: IndexMap<String, Rc<Expr>>,
    /// Whether an index was computed, or a part of a register is written.
    pub has_indexes: bool,
}

fn sign(operator: Operator) -> Option<&'static str> {
    use Operator::*;
    Some(match operator {
        Not => "!",
        Invert => "~",
        BitAnd => "&",
        BitOr => "|",
        BitXor => "^",
        Equal | Matches => "==",
        Unequal => "!=",
        Less => "<",
        AtMost => "<=",
        Greater => ">",
        AtLeast => ">=",
        Add => "+",
        Subtract => "-",
        Multiply => "*",
        ShiftLeft => "<<",
        ShiftRight => ">>",
        And | Or | Divide | Remainder | Power | Other => return None,
    })
}

/// It keeps its width, which matters in a concatenation.
fn number(known: &Known) -> Option<Phrase> {
    let value = &known.bits.value;
    let text = known.width.map_or_else(|| literal(value, 0), |width| format!("{width}'d{value}"));
    (!known.is_symbol() && !known.is_wild()).then(|| Phrase::atom(text))
}

impl Printer<'_> {
    /// `None` if a controller cannot say it.
    pub(super) fn expression(&mut self, flow: &Flow<'_>, expr: &Rc<Expr>) -> Option<Phrase> {
        if expr.path() == flow.register.path() {
            return number(&flow.state);
        } else if let Some(known) = flow.scope.constant(expr) {
            return number(&known);
        } else if let Some(inner) = flow.scope.converted(expr) {
            return self.expression(flow, inner);
        } else if matches!(expr.kind, Kind::Name(_) | Kind::Field(_)) {
            return self.signal(expr);
        } else if matches!(expr.kind, Kind::Apply | Kind::Slice) {
            return self.selection(flow, expr);
        }
        let parts = expr.operands.iter().map(|operand| self.expression(flow, operand));
        let parts = parts.collect::<Option<Vec<_>>>()?;
        let closed = Vec::from_iter(parts.iter().map(|part| part.within(Binding::Atom)));
        Some(match (&expr.kind, &closed[..]) {
            (Kind::Binary(Operator::And), _) => Phrase::all(parts),
            (Kind::Binary(Operator::Or), _) => Phrase::any(parts),
            (Kind::Unary(Operator::Invert), [a]) if flow.is_logic(expr) => {
                Phrase::atom(format!("!{a}"))
            }
            (Kind::Unary(Operator::Not), [a]) => Phrase::atom(format!("!{a}")),
            (Kind::Unary(operator), [a]) => Phrase::atom(format!("({}{a})", sign(*operator)?)),
            (Kind::Binary(operator), [a, b]) => Phrase::operation(a, sign(*operator)?, b),
            (Kind::Choice, _) => Phrase::choice(&parts[0], &parts[1], &parts[2]),
            (Kind::Concatenation, _) => Phrase::atom(format!("{{{}}}", closed.join(", "))),
            (Kind::Replication, [count, copied]) => Phrase::atom(format!("{{{count}{copied}}}")),
            (Kind::Ascending, [whole, low, width]) => {
                self.has_indexes = true;
                Phrase::atom(format!("{whole}[{low} +: {width}]"))
            }
            _ => return None,
        })
    }

    fn signal(&mut self, signal: &Rc<Expr>) -> Option<Phrase> {
        let path = signal.path()?;
        let name = self.signals.known_name(&path).map(str::to_owned).unwrap_or_else(|| {
            let name = self.signals.output(&path).map_or(path.replace('.', "_"), str::to_owned);
            self.wires.entry(name.clone()).or_insert(signal.clone());
            name
        });
        Some(Phrase::atom(name))
    }

    /// A controller counts bits and entries from 0.
    fn selection(&mut self, flow: &Flow<'_>, expr: &Rc<Expr>) -> Option<Phrase> {
        let (whole, indices) = expr.operands.split_first()?;
        whole.root()?;
        let name = self.expression(flow, whole)?.text;
        let constants =
            indices.iter().map(|index| flow.scope.constant(index)).collect::<Option<Vec<_>>>();
        let inside = match (constants.and_then(|it| flow.scope.selected_bits(expr, &it)), indices) {
            (Some((low, 1)), _) => low.to_string(),
            (Some((low, width)), _) => format!("{}:{low}", low + width - 1),
            (None, [index]) => {
                self.has_indexes = true;
                self.expression(flow, index)?.text
            }
            _ => return None,
        };
        Some(Phrase::atom(format!("{name}[{inside}]")))
    }

    pub(super) fn guard(&mut self, flow: &Flow<'_>, guard: &Guard) -> Option<Phrase> {
        let mut each = |parts: &[Guard]| {
            parts.iter().map(|part| self.guard(flow, part)).collect::<Option<_>>()
        };
        match &*guard.shape {
            Shape::All(parts) => each(parts).map(Phrase::all),
            Shape::Any(parts) => each(parts).map(Phrase::any),
            Shape::None => guard.set.as_constant().map(|holds| Phrase::atom(holds.to_string())),
            Shape::Literal(_) => self.literal(flow, guard),
        }
    }

    fn literal(&mut self, flow: &Flow<'_>, guard: &Guard) -> Option<Phrase> {
        let atom = *flow.guards.support([guard.set]).first()?;
        let holds = guard.set == atom.guard.set;
        if matches!(atom.subject.kind, Kind::Binary(operator) if operator.compares()) {
            let inverse = match atom.subject.kind {
                Kind::Binary(Operator::Less) => Operator::AtLeast,
                Kind::Binary(Operator::AtMost) => Operator::Greater,
                _ => Operator::Unequal,
            };
            let inverse = Expr::new(Kind::Binary(inverse), atom.subject.operands.clone(), "");
            return self.expression(flow, if holds { &atom.subject } else { &inverse });
        }
        let (subject, test) = (self.expression(flow, &atom.subject)?, &atom.test);
        let (value, free) = (&test.constant.value, &test.constant.free);
        if flow.scope.width(&atom.subject) == Some(1) && !test.is_less {
            return Some(if holds { subject.negated() } else { subject });
        }
        let mut subject = subject.within(Binding::Atom);
        if free.bits() > 0 {
            let width = flow.scope.width(&atom.subject)?;
            subject = format!("({subject} & {width}'d{})", ones(width) ^ free);
        }
        let signs = if test.is_less { [">=", "<"] } else { ["!=", "=="] };
        Some(Phrase::operation(&subject, signs[usize::from(holds)], &literal(value, 0)))
    }
}
