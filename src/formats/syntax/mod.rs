//! The one grammar of expressions and labels, for JSON, tables, drawings and the workbench.
//!
//! It gives trees with spans, and knows nothing of what the names in them stand for. `guard/`
//! resolves those against a controller's declarations, and `conditions/` works out the declarations
//! of a file that has none.

mod digits;
mod expression;
mod label;
mod notation;
mod parser;
mod temporal;
mod tokens;

pub(super) use digits::{BitString, Vocabulary, bit_strings};
pub(super) use expression::{Expression, Form, Operator, Prefix, Selection};
pub(super) use label::{
    Action, Effect, Label, RESTART, actions, find_outer, label_text, load_text, output_text,
    split_trigger,
};
pub(super) use notation::Notation;
pub(super) use parser::parse;
pub(super) use temporal::{Connector, Counts, Repetition, Shape, Temporal, parse_property};
pub(super) use tokens::{Kind, OddNames, Token, tokens, without_indexes, written};

use crate::base::{Error, Name, Span, Text};

/// What is wrong with an expression, and where in it.
pub(super) struct Fault {
    pub span: Span,
    pub error: Error,
}

impl Fault {
    pub(super) fn new(span: Span, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { span, error: Error::new(message).help(help) }
    }

    /// Points into the expression, or at all of it if the file spells it with escapes.
    pub(super) fn locate(self, text: &Text, expression: &Name<'_>) -> Error {
        let offset = text.content[expression.span.clone()].find(expression.text.as_ref());
        let span = offset.map_or(expression.span.clone(), |offset| {
            let start = expression.span.start + offset;
            start + self.span.start..start + self.span.end
        });
        self.error.at(&text.name, &text.content, span)
    }
}
