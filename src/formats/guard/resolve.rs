//! What the names and the literals of an expression stand for, given a controller's declarations.

use super::Scope;
use super::selects::whole_array;
use super::tree::{Node, Tree};
use crate::base::prose::{choices, quote};
use crate::formats::syntax::{Expression, Fault, Form, Operator, Prefix};
use crate::logic::Bits;
use crate::machine::{Connective, Flag, MAX_BITS, Operation, Term, hex_digits, parse_number};

/// The most nodes that replication and products may add to one expression. Each copy is logic of its own, and
/// replications inside each other multiply.
const MAX_COPIED_NODES: u64 = 1 << 16;

impl Scope<'_> {
    pub(super) fn resolve(&mut self, expression: &Expression) -> Result<Tree, Fault> {
        let tree = self.tree(expression)?;
        if copied_nodes(&tree, 1) <= MAX_COPIED_NODES {
            return Ok(tree);
        }
        let message = format!("the copies here come to more than {MAX_COPIED_NODES} operations");
        Err(Fault::new(tree.span, message, "make fewer copies, or copy something simpler"))
    }

    fn all(&mut self, operands: &[Expression]) -> Result<Vec<Tree>, Fault> {
        operands.iter().map(|operand| self.tree(operand)).collect()
    }

    fn pair(&mut self, sides: &[Expression]) -> Result<Box<[Tree; 2]>, Fault> {
        Ok(Box::new([self.tree(&sides[0])?, self.tree(&sides[1])?]))
    }

    fn tree(&mut self, expression: &Expression) -> Result<Tree, Fault> {
        let span = expression.span.clone();
        if let Some((state, is_equal)) = self.state_test(expression) {
            let flag = self.state_flag(state)?;
            return Ok(Tree {
                span,
                node: Node::Value(if is_equal { flag } else { flag.negated() }),
            });
        }
        let node = match &expression.form {
            Form::Name(name) => self.name(expression, name)?,
            Form::Literal(text) => {
                let (value, width) = number(expression, text)?;
                Node::Number { value, width }
            }
            Form::Number { value, width } => Node::Number { value: value.clone(), width: *width },
            Form::BitSelect { name, selections } => {
                self.bit_select(expression, name, selections)?
            }
            Form::Infix(Operator::Product(Operation::Multiply), sides)
                if self.first_variable(expression).is_some() =>
            {
                self.multiple(sides)?
            }
            Form::Infix(Operator::Product(_), _) | Form::Call(..) => {
                let help = "to divide a signal by a power of two, shift it or select its bits";
                let constant = self.constant(expression, "an operand of `/`, `%` or `$clog2`");
                let constant = constant.map_err(|fault| match self.first_variable(expression) {
                    Some(_) => Fault { error: fault.error.help(help), ..fault },
                    None => fault,
                })?;
                self.as_operand(constant)
            }
            Form::Prefix(Prefix::Not, operand) => Node::Not(Box::new(self.tree(operand)?)),
            Form::Prefix(Prefix::Invert, operand) => Node::Invert(Box::new(self.tree(operand)?)),
            Form::Prefix(Prefix::Reduce(how), operand) => {
                Node::Reduce(*how, Box::new(self.tree(operand)?))
            }
            // Verilog has no such operator, and `!` makes each side one bit.
            Form::Infix(Operator::Logical(Connective::Xor), sides) => {
                let negated =
                    |side: Tree| Tree { span: side.span.clone(), node: Node::Not(Box::new(side)) };
                Node::Bitwise(Connective::Xor, self.all(sides)?.into_iter().map(negated).collect())
            }
            Form::Infix(Operator::Logical(how), operands) => {
                Node::Logical(*how, self.all(operands)?)
            }
            Form::Infix(Operator::Bitwise(how), operands) => {
                Node::Bitwise(*how, self.all(operands)?)
            }
            Form::Infix(Operator::Compare(how), sides) => Node::Compare(*how, self.pair(sides)?),
            Form::Infix(Operator::Arithmetic(how), sides) => {
                Node::Arithmetic(*how, self.pair(sides)?)
            }
            Form::Conditional(operands) => {
                let [condition, then, otherwise] = operands.each_ref().map(|one| self.tree(one));
                Node::Select(Box::new([condition?, then?, otherwise?]))
            }
            Form::Concatenation(parts) => Node::Concat(1, self.all(parts)?),
            Form::Replication(operands) => {
                Node::Concat(self.copies(&operands[0])?, self.all(&operands[1..])?)
            }
        };
        Ok(Tree { span, node })
    }

    fn name(&self, place: &Expression, name: &str) -> Result<Node, Fault> {
        let Some(named) = self.find(name) else {
            return match name {
                "true" | "false" => {
                    Ok(Node::Number { value: Bits::from(name == "true"), width: Some(1) })
                }
                _ => Err(self.undeclared(place, name)),
            };
        };
        match named.term {
            _ if named.depth.is_some() => Err(whole_array(place, name)),
            Term::Read { of, low, width } => Ok(Node::Read { of, low, width, is_whole: true }),
            wire => Ok(Node::Value(wire)),
        }
    }

    fn state_flag(&mut self, state: &Expression) -> Result<Term, Fault> {
        let (Form::Name(name) | Form::Literal(name)) = &state.form else {
            let help = "write the name of a state, as in `state == Idle`";
            return Err(Fault::new(state.span.clone(), "`state` is compared with no state", help));
        };
        if !self.states.contains(name) {
            let message = format!("there is no state {}", quote(name));
            return Err(Fault::new(
                state.span.clone(),
                message,
                choices(name, "states", self.states),
            ));
        }
        Ok(self.interface.datapath.add_flag(Flag::InState(name.clone())))
    }

    /// A signal times a constant, either way round.
    fn multiple(&mut self, sides: &[Expression]) -> Result<Node, Fault> {
        let constant_side = usize::from(self.first_variable(&sides[0]).is_some());
        let (signal, factor) = (&sides[1 - constant_side], &sides[constant_side]);
        let value = self.fixed(factor, "one side of `*`")?.value;
        let width = factor.literal().and_then(parse_number).and_then(|(_, width)| width);
        let factor = Tree { span: factor.span.clone(), node: Node::Number { value, width } };
        Ok(Node::Multiple(Box::new([self.tree(signal)?, factor])))
    }

    /// The `3` of `{3{a}}`.
    fn copies(&mut self, count: &Expression) -> Result<u32, Fault> {
        let copies = self.fixed(count, "a count of copies")?.saturated();
        if (1..=MAX_BITS).contains(&copies) {
            return Ok(copies);
        }
        let help = format!("give a number from 1 to {MAX_BITS}");
        Err(Fault::new(count.span.clone(), "there cannot be so many copies", help))
    }
}

/// The value of a literal, and its width if it is sized.
pub(super) fn number(place: &Expression, text: &str) -> Result<(Bits, Option<u32>), Fault> {
    let fault = |message: String, help: String| Fault::new(place.span.clone(), message, help);
    let (value, width) = parse_number(text).ok_or_else(|| {
        let help = match hex_digits(text) {
            Some(digits) => format!("write it as {}", quote(&format!("'h{digits}"))),
            None => "write it as in 5, 3'd5, 3'b101 or 8'hff; there are no x or z digits".into(),
        };
        fault(format!("{} is not a number", quote(text)), help)
    })?;
    let limit = width.unwrap_or(MAX_BITS);
    if value.bits() > u64::from(limit) {
        let message = format!("{} does not fit in {limit} bits", quote(text));
        return Err(fault(message, "correct the size or the digits".into()));
    }
    Ok((value, width))
}

/// The nodes beyond those that are written, where `tree` itself stands `times` times.
fn copied_nodes(tree: &Tree, times: u64) -> u64 {
    let inner_times = match &tree.node {
        Node::Concat(copies, _) => times.saturating_mul((*copies).into()),
        Node::Multiple(sides) => {
            times.saturating_mul(super::widths::factor(sides).count_ones().max(1))
        }
        Node::Value(term) => return (times - 1).saturating_mul(term.written_size()),
        _ => times,
    };
    let inner = tree.operands().iter().map(|operand| copied_nodes(operand, inner_times));
    inner.fold(times - 1, u64::saturating_add)
}
