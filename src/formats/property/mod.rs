//! What a written property means.
//!
//! `syntax/temporal.rs` parses it, `rules.rs` turns the tree into rules, and [`Conditions`] reads the
//! expressions in it. `checker.rs` makes a controller of some properties.

mod checker;
mod conditions;
mod functions;
mod rules;

pub use checker::CheckerOptions;
pub(crate) use conditions::{Conditions, StateVariable};
pub(crate) use rules::{ANY_COUNT, Leaves, Meaning, Parsed};

use super::syntax::Fault;
use crate::base::{Error, Name, Span, Text};
use crate::source::Statement;

impl Statement {
    /// Points `error` at a part of the property, or at all of it if the file spells it otherwise.
    pub(crate) fn point(&self, span: Span, error: Error) -> Error {
        self.locate(Fault { span, error })
    }

    fn locate(&self, fault: Fault) -> Error {
        let text = Text::new(&self.file, &*self.content);
        fault.locate(&text, &Name::new(&self.text, self.span.clone()))
    }
}
