//! The nodes of a module's expressions and of its processes.

use super::Elaborator;
use super::scope::ScopeId;
use crate::base::Result;
use crate::circuit::rtl::{Assignment, Branch, Expr, NetId, Radix, Statement, Use};
use crate::circuit::simulate::graph::NodeId;
use crate::circuit::simulate::words::Word;
use crate::logic::Bits;
use crate::machine::{Arithmetic, Comparison, Connective};

impl Elaborator<'_> {
    /// The value of a condition or of an address.
    pub(super) fn node(&mut self, scope: ScopeId, expr: &Expr) -> Result<NodeId> {
        let word = self.value(scope, expr)?;
        Ok(self.flat.graph.node(&word))
    }

    pub(super) fn value(&mut self, scope: ScopeId, expr: &Expr) -> Result<Word> {
        if let Some((net, low, width)) = self.scopes[scope].bits_of(expr) {
            return self.read(scope, net, low, width);
        }
        let operands = expr.operands().iter().map(|operand| self.value(scope, operand));
        let operands = operands.collect::<Result<Vec<_>>>()?;
        self.apply(scope, expr, operands)
    }

    fn apply(&mut self, id: ScopeId, expr: &Expr, operands: Vec<Word>) -> Result<Word> {
        let (scope, graph) = (&self.scopes[id], &mut self.flat.graph);
        let one = Bits::from(1u8);
        Ok(match expr {
            Expr::Number { value, radix: Radix::Unsized, .. } => {
                graph.number(value, scope.timer_width)
            }
            Expr::Number { value, width, .. } => graph.number(value, *width),
            Expr::Constant(constant) => {
                let constant = scope.circuit.constant(*constant);
                graph.number(&constant.value, constant.width)
            }
            &Expr::Parameter { index, low, width } => {
                graph.number(&(scope.parameter(index) >> low), width)
            }
            &Expr::Cycles { duration, less } => {
                let cycles = graph.number(&scope.parameter(duration), scope.timer_width);
                let less = graph.number(&less.into(), scope.timer_width);
                graph.arithmetic(Arithmetic::Subtract, &cycles, &less)
            }
            Expr::OneHot(index, width) => {
                let bit = u32::try_from(&scope.circuit.constant(*index).value).unwrap_or(*width);
                graph.number(&(one << bit), *width)
            }
            Expr::Widen(_, width) => graph.slice(&operands[0], 0, *width),
            Expr::Not(_) => graph.not(&operands[0]),
            Expr::Decrement(_) => {
                let one = graph.number(&one, 1);
                graph.arithmetic(Arithmetic::Subtract, &operands[0], &one)
            }
            Expr::Join(how, _) => {
                let joined = operands.into_iter().reduce(|a, b| graph.join(*how, &a, &b));
                joined.expect("it has operands")
            }
            Expr::Compare(how, _) => vec![graph.compare(*how, &operands[0], &operands[1])],
            Expr::Arithmetic(how, _) => graph.arithmetic(*how, &operands[0], &operands[1]),
            Expr::Parity(_) => vec![graph.parity(&operands[0])],
            Expr::Select(_) => graph.select(operands[0][0], &operands[1], &operands[2]),
            Expr::Concat(_) => operands.into_iter().rev().flatten().collect(),
            Expr::Indexed(_, width) => {
                let moved = graph.arithmetic(Arithmetic::ShiftRight, &operands[0], &operands[1]);
                graph.slice(&moved, 0, *width)
            }
            Expr::Lookup(table, _) => {
                let address = graph.node(&operands[0]);
                self.look_up(id, *table, address)?
            }
            Expr::Net(_) | Expr::Slice { .. } | Expr::Flag(..) => unreachable!("it was read"),
            Expr::AllWords(_) => unreachable!("it is only a target"),
        })
    }

    /// The value of `net` after the statements, if it is `word` before them.
    pub(super) fn assigned(
        &mut self,
        scope: ScopeId,
        net: NetId,
        statements: &[Statement],
        mut word: Word,
    ) -> Result<Word> {
        for statement in statements {
            word = match statement {
                Statement::Assign(assignment) => self.written(scope, net, assignment, word)?,
                Statement::If(branches) => self.chosen(scope, net, None, branches, word)?,
                Statement::Case(subject, branches) => {
                    self.chosen(scope, net, Some(subject), branches, word)?
                }
            };
        }
        Ok(word)
    }

    /// The same for one assignment.
    fn written(
        &mut self,
        scope: ScopeId,
        net: NetId,
        assignment: &Assignment,
        before: Word,
    ) -> Result<Word> {
        let target = Use::Assign(assignment).target();
        let bits = target.and_then(|target| self.scopes[scope].bits_of(target));
        let (target, low, width) = bits.expect("a process assigns only to parts of nets");
        if target != net {
            return Ok(before);
        }
        let value = self.value(scope, &assignment.value)?;
        if let Expr::Indexed(operands, width) = &assignment.target {
            let index = self.value(scope, &operands[1])?;
            let value = self.flat.graph.slice(&value, 0, *width);
            return Ok(self.flat.graph.overlaid_at(&before, &index, &value));
        }
        let value = self.flat.graph.slice(&value, 0, width);
        Ok(self.flat.graph.overlaid(&before, low, value))
    }

    /// The same for one `if` or `case`. A test that makes no difference to the net is not read, since
    /// it may depend on the net through an instance.
    fn chosen(
        &mut self,
        scope: ScopeId,
        net: NetId,
        subject: Option<&Expr>,
        branches: &[Branch],
        before: Word,
    ) -> Result<Word> {
        let mut otherwise = before.clone();
        for branch in branches.iter().rev() {
            let then = self.assigned(scope, net, &branch.body, before.clone())?;
            if branch.tests.is_empty() || then == otherwise {
                otherwise = then;
                continue;
            }
            let mut holds = self.flat.graph.number(&Bits::ZERO, 1);
            for test in &branch.tests {
                let mut test = self.value(scope, test)?;
                if let Some(subject) = subject {
                    let subject = self.value(scope, subject)?;
                    test = vec![self.flat.graph.compare(Comparison::Equal, &subject, &test)];
                }
                holds = self.flat.graph.join(Connective::Or, &holds, &test);
            }
            otherwise = self.flat.graph.select(holds[0], &then, &otherwise);
        }
        Ok(otherwise)
    }
}
