//! Guards, which read like Verilog expressions over a controller's inputs.

mod syntax;
mod widths;
mod write;

pub(super) use syntax::parse_number;
pub(super) use write::format_term;

use rustc_hash::FxHashMap;

use crate::base::{Error, Name, Result, Span, Text};
use crate::machine::{Interface, Term};

/// What is wrong with a guard, and where in it.
struct Fault {
    span: Span,
    error: Error,
}

impl Fault {
    fn new(span: Span, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { span, error: Error::new(message).help(help) }
    }
}

pub(super) struct Parser<'t> {
    text: &'t Text,
    interface: Interface,
    known: FxHashMap<String, Term>,
}

impl<'t> Parser<'t> {
    pub(super) fn new(text: &'t Text, interface: &Interface) -> Self {
        Self { text, interface: interface.clone(), known: FxHashMap::default() }
    }

    /// The guard as a one-bit term.
    pub(super) fn parse(&mut self, guard: &Name<'_>) -> Result<Term> {
        if let Some(term) = self.known.get(guard.text.as_ref()) {
            return Ok(term.clone());
        }
        let term = syntax::parse(&guard.text, &self.interface)
            .and_then(|tree| widths::condition(&tree, &self.interface))
            .map_err(|fault| self.locate(guard, fault))?;
        self.known.insert(guard.text.to_string(), term.clone());
        Ok(term)
    }

    /// Points into the guard, or at all of it if the file spells it with escapes.
    fn locate(&self, guard: &Name<'_>, fault: Fault) -> Error {
        let Text { name, content, .. } = self.text;
        let offset = content[guard.span.clone()].find(guard.text.as_ref());
        let span = offset.map_or(guard.span.clone(), |offset| {
            let start = guard.span.start + offset;
            start + fault.span.start..start + fault.span.end
        });
        fault.error.at(name, content, span)
    }
}
