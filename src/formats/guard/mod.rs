//! Guards and values, which read like Verilog expressions over inputs, registers and parameters.

mod slips;
mod syntax;
mod widths;

pub(crate) use syntax::parse_number;

use crate::base::prose::quote;
use crate::base::{Error, Name, Result, Span, Text};
use crate::logic::Bits;
use crate::machine::{Interface, Term, Variable};
use syntax::Node;

/// What is wrong with an expression, and where in it.
struct Fault {
    span: Span,
    error: Error,
}

impl Fault {
    fn new(span: Span, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { span, error: Error::new(message).help(help) }
    }

    /// Points into the expression, or at all of it if the file spells it with escapes.
    fn locate(self, text: &Text, expression: &Name<'_>) -> Error {
        let offset = text.content[expression.span.clone()].find(expression.text.as_ref());
        let span = offset.map_or(expression.span.clone(), |offset| {
            let start = expression.span.start + offset;
            start + self.span.start..start + self.span.end
        });
        self.error.at(&text.name, &text.content, span)
    }
}

/// The guard as a one-bit term.
pub(super) fn parse_guard(text: &Text, interface: &Interface, guard: &Name<'_>) -> Result<Term> {
    let tree = syntax::parse(&guard.text, interface, None);
    tree.and_then(|tree| widths::condition(&tree, interface))
        .map_err(|fault| fault.locate(text, guard))
}

/// What gets a value: an output or a register.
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
    pub(super) fn parse(
        self,
        text: &Text,
        interface: &Interface,
        value: &Name<'_>,
    ) -> Result<Term> {
        let locate = |fault: Fault| fault.locate(text, value);
        let tree = syntax::parse(&value.text, interface, Some(self.name)).map_err(locate)?;
        match &tree.node {
            Node::Number { value: number, .. } => self.validate(text, number, &value.span)?,
            Node::Read { of: Variable::Parameter(index), is_whole: true, .. } => {
                self.validate(text, &interface.datapath.parameters[*index].value, &value.span)?
            }
            _ => {}
        }
        widths::assigned(&tree, self.width, interface).map_err(locate)
    }
}
