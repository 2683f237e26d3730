//! What a guard or a value means: an expression over a controller's signals, as a term.

mod constants;
mod doubts;
mod resolve;
mod scope;
mod selects;
mod slips;
mod tree;
mod widths;

pub(super) use scope::Scope;

use super::syntax::{Expression, Fault, Notation};
use crate::base::prose::quote;
use crate::base::{Name, Result, Span, Text};
use crate::logic::Bits;
use crate::machine::{Term, Variable};
use tree::Node;

/// The meaning of an expression.
pub(super) struct Meaning {
    pub term: Term,
    /// The places in it where its author may have meant something else.
    pub doubts: Vec<Fault>,
}

/// A guard that has been parsed.
pub(super) struct Condition {
    pub notation: Notation,
    pub expression: Expression,
    /// How the same tokens group by the other rules: a textbook's for Verilog, and Verilog's for a
    /// textbook. `None` if they are no expression there.
    pub rival: Option<Expression>,
}

impl Condition {
    /// A guard in Verilog's notation.
    pub(super) fn parse(text: &str, scope: &Scope<'_>) -> std::result::Result<Self, Fault> {
        let [expression, rival] = scope.parse_as(text, [Notation::Verilog, Notation::Textbook]);
        Ok(Self { notation: Notation::Verilog, expression: expression?, rival: rival.ok() })
    }

    /// The guard as a one-bit term.
    pub(super) fn meaning(&self, scope: &mut Scope<'_>) -> std::result::Result<Meaning, Fault> {
        let term = widths::condition(&scope.resolve(&self.expression)?, scope.interface)?;
        let mut doubts = doubts::of_digits(&self.expression, None, scope);
        doubts.extend(doubts::of_notation(self, &term, scope));
        Ok(Meaning { term, doubts })
    }
}

impl Scope<'_> {
    /// The expression, as wide as Verilog makes it on its own.
    pub(super) fn meaning(
        &mut self,
        expression: &Expression,
    ) -> std::result::Result<Meaning, Fault> {
        let term = widths::whole(&self.resolve(expression)?, self.interface)?;
        Ok(Meaning { term, doubts: doubts::of_digits(expression, None, self) })
    }

    /// The bits of the widest signal whose bits the expression carries to its result.
    pub(super) fn carried_width(
        &mut self,
        expression: &Expression,
    ) -> std::result::Result<u32, Fault> {
        Ok(widths::carried(&self.resolve(expression)?))
    }
}

/// What gets a value: an output, a wire, a register or a part of one.
#[derive(Clone, Copy)]
pub(super) struct Target<'a> {
    pub noun: &'static str,
    pub name: &'a str,
    pub width: u32,
}

impl Target<'_> {
    pub(super) fn validate(self, text: &Text, value: &Bits, span: &Span) -> Result<()> {
        let Self { noun, name, width } = self;
        if value.bits() <= u64::from(width) {
            return Ok(());
        }
        let message = format!("{value} does not fit in the {width}-bit {noun} {}", quote(name));
        Err(text
            .error(span.clone(), message)
            .help(format!("use a smaller value, or widen the {noun}")))
    }

    /// The expression, cut to this width. A lone number or parameter must fit as it is.
    pub(super) fn meaning(
        self,
        text: &Text,
        scope: &mut Scope<'_>,
        value: &Name<'_>,
        expression: &Expression,
    ) -> Result<Meaning> {
        let locate = |fault: Fault| fault.locate(text, value);
        let tree = scope.resolve(expression).map_err(locate)?;
        let interface = &*scope.interface;
        match &tree.node {
            Node::Number { value: number, .. } => self.validate(text, number, &value.span)?,
            Node::Read { of: Variable::Parameter(index), is_whole: true, .. } => {
                self.validate(text, &interface.datapath.parameters[*index].value, &value.span)?
            }
            _ => {}
        }
        let term = widths::assigned(&tree, self.width, interface).map_err(locate)?;
        let mut doubts = doubts::of_digits(expression, Some(self.width), scope);
        doubts.extend(doubts::of_width(expression, self, scope));
        Ok(Meaning { term, doubts })
    }
}
