//! A machine's terms as a circuit's expressions.

use rustc_hash::FxHashMap;

use super::builder::CircuitBuilder;
use crate::circuit::{Assignment, Branch, Expr, Logic, NetId, Parameter, Radix, Statement, Use};
use crate::logic::width_for;
use crate::machine::{Arithmetic, Comparison, Connective, Term, Variable};

/// A shift by more bits than this is limited first: VHDL and Rust cannot shift by billions.
const MAX_AMOUNT_WIDTH: u32 = 16;

/// What the registers stand for, and the parts of terms that have nets of their own.
#[derive(Default)]
pub(super) struct Terms {
    pub registers: Vec<NetId>,
    named: FxHashMap<Term, NetId>,
    equations: Vec<Assignment>,
}

impl Terms {
    pub(super) fn over(registers: Vec<NetId>) -> Self {
        Self { registers, ..Self::default() }
    }

    /// The operand of `term` that not every language can write inside an expression, if there is one.
    pub(super) fn needs_net(term: &Term) -> Option<&Term> {
        match term {
            Term::Select(_) if term.width() > 1 => Some(term),
            Term::Cut(inner, _) => Some(inner),
            Term::Parity(inner)
                if !matches!(
                    **inner,
                    Term::Read { of: Variable::Input(_) | Variable::Register(_), .. }
                ) =>
            {
                Some(inner)
            }
            _ => None,
        }
    }

    /// `term` as an expression, after a net named like `name` for each part that needs one.
    pub(super) fn add(&mut self, builder: &mut CircuitBuilder, term: &Term, name: &str) -> Expr {
        let term = with_short_shifts(term, &builder.circuit.parameters);
        for part in term.subterms().into_iter().rev().filter_map(Self::needs_net) {
            if !self.named.contains_key(part) {
                let value = self.expr(builder, part);
                let kind = if matches!(part, Term::Select(_)) { "choice" } else { "part" };
                let net = builder.add_net(&format!("{name}_{kind}"), part.width(), "");
                self.equations.push(Assignment { target: Expr::Net(net), value });
                self.named.insert(part.clone(), net);
            }
        }
        self.expr(builder, &term)
    }

    /// Adds the equations of those nets to the circuit.
    pub(super) fn finish(self, builder: &mut CircuitBuilder, comment: &str) {
        if !self.equations.is_empty() {
            builder.circuit.logic.push(Logic::Equations(comment.to_owned(), self.equations));
        }
    }

    /// The same as processes, for terms that stand between other processes. SystemVerilog gets those
    /// as one block, and an equation outside it would look like a loop.
    pub(super) fn finish_in_processes(mut self, builder: &mut CircuitBuilder, comment: &str) {
        let reads_net = |equation: &mut Assignment| {
            Use::Assign(equation).reads().into_iter().any(|read| read.net().is_some())
        };
        for Assignment { target, value } in self.equations.extract_if(.., reads_net) {
            let assign = |value| Statement::assign(target.clone(), value);
            let statement = match value {
                Expr::Select(parts) => {
                    let [test, then, otherwise] = *parts;
                    Statement::If(vec![
                        Branch::new([test], vec![assign(then)]),
                        Branch::new([], vec![assign(otherwise)]),
                    ])
                }
                value => assign(value),
            };
            builder.circuit.logic.push(Logic::Process(comment.to_owned(), vec![statement]));
        }
        self.finish(builder, comment);
    }

    /// A term that needs no further net.
    pub(super) fn expr(&self, builder: &CircuitBuilder, term: &Term) -> Expr {
        if let Some(&net) = self.named.get(term) {
            return Expr::Net(net);
        }
        let (circuit, inner) = (&builder.circuit, |term: &Term| self.expr(builder, term));
        match term {
            Term::Number { value, width } => {
                let radix = if value.bits() > 10 { Radix::Hex } else { Radix::Decimal };
                Expr::number(value.clone(), *width, radix)
            }
            &Term::Read { of, low, width } => match of {
                Variable::Input(index) => circuit.bits(builder.inputs[index], low, width),
                Variable::Register(index) => circuit.bits(self.registers[index], low, width),
                Variable::Parameter(index) => Expr::Parameter { index, low, width },
                Variable::Status(index) => builder.status[index].clone(),
                Variable::Count => unreachable!("no source can name the timer"),
            },
            Term::Widen(operand, width) => Expr::Widen(Box::new(inner(operand)), *width),
            Term::Cut(operand, width) => circuit.bits(self.named[operand], 0, *width),
            Term::Not(operand) => inner(operand).negated(),
            Term::Parity(operand) if operand.width() == 1 => inner(operand),
            Term::Parity(operand) => Expr::Parity(Box::new(inner(operand))),
            Term::Join(Connective::And, operands) if term.width() == 1 => {
                Expr::all(operands.iter().map(inner))
            }
            Term::Join(Connective::Or, operands) if term.width() == 1 => {
                Expr::any(operands.iter().map(inner))
            }
            Term::Join(how, operands) => {
                Expr::Join(*how, operands.iter().map(|operand| mask(inner(operand))).collect())
            }
            Term::Compare(how, sides) => Expr::compare(*how, inner(&sides[0]), inner(&sides[1])),
            Term::Arithmetic(how, sides) => match (term.width(), sides.each_ref().map(inner)) {
                (1, [bit, amount]) if how.is_shift() => {
                    Expr::all([bit, Expr::equal(amount, Expr::zero(sides[1].width()))])
                }
                (1, bits) => Expr::Join(Connective::Xor, bits.into()),
                (_, sides) => Expr::Arithmetic(*how, Box::new(sides)),
            },
            Term::Select(operands) => {
                let [condition, then, otherwise] = operands.each_ref().map(inner);
                Expr::Select(Box::new([condition, then, otherwise]))
            }
            Term::Concat(parts) => Expr::concat(parts.iter().map(inner)),
        }
    }
}

/// The same value, where no shift can be by a huge amount.
fn with_short_shifts(term: &Term, parameters: &[Parameter]) -> Term {
    let term = term.map_operands(|operand| with_short_shifts(operand, parameters));
    let is_short = |amount: &Term| matches!(*amount, Term::Read { of: Variable::Parameter(index), .. } if parameters[index].value.bits() <= MAX_AMOUNT_WIDTH.into());
    let Term::Arithmetic(how @ (Arithmetic::ShiftLeft | Arithmetic::ShiftRight), sides) = &term
    else {
        return term;
    };
    let ([value, amount], width) = (sides.as_ref().clone(), term.width());
    if amount.width() <= MAX_AMOUNT_WIDTH || is_short(&amount) {
        return term;
    }
    let narrow = width_for(width.into()).max(2);
    let is_all_out =
        Term::compare(Comparison::Greater, amount.clone(), Term::number(width, amount.width()));
    let limited =
        Term::Select(Box::new([is_all_out, Term::number(width, narrow), amount.resized(narrow)]));
    Term::arithmetic(*how, value, limited)
}

/// A number that is combined bit by bit reads best as bits.
fn mask(expr: Expr) -> Expr {
    match expr {
        Expr::Number { value, width, .. } => {
            Expr::number(value, width, if width <= 8 { Radix::Binary } else { Radix::Hex })
        }
        other => other,
    }
}
