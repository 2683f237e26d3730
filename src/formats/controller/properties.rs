//! The properties that a controller states, and the trap of one that checks properties.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Controller, Reader};
use crate::base::prose::quote;
use crate::base::{Result, Text};
use crate::formats::Parsed;
use crate::source::Statement;

impl Controller<'_> {
    /// The words in its properties, among which are the names of the signals that they read.
    pub(super) fn stated_names(&self) -> FxHashSet<&str> {
        let is_gap = |c: char| !c.is_alphanumeric() && !"_.".contains(c);
        self.properties.iter().flat_map(|(.., text)| text.text.split(is_gap)).collect()
    }

    /// Only their syntax is checked here. The names in them are looked up when they are proved.
    pub(super) fn statements(&self, text: &Text) -> Result<Vec<Statement>> {
        let mut content: Option<Arc<str>> = None;
        let mut statements = Vec::new();
        for (kind, name, written) in &self.properties {
            let statement = Statement {
                kind: *kind,
                name: name.text.to_string(),
                text: written.text.to_string(),
                file: text.name.clone(),
                content: content.get_or_insert_with(|| text.content.as_str().into()).clone(),
                span: written.span.clone(),
            };
            Parsed::new(&statement)?;
            statements.push(statement);
        }
        Ok(statements)
    }
}

impl Reader<'_, '_> {
    pub(super) fn mark_trap(&mut self) -> Result<()> {
        let Some(name) = &self.controller.trap else { return Ok(()) };
        let trap = self.states.state(name)?;
        let edges = self.machine.state(trap).edges.iter();
        let leaving =
            edges.zip(&self.rules_of[trap.index()]).find(|(edge, _)| edge.target != Some(trap));
        if let Some((_, rule)) = leaving {
            let message = format!("this transition leaves the trap {}", quote(&name.text));
            let error = self.text.error(rule.from.span.clone(), message);
            return Err(
                error.help("only a reset leaves a trap: remove the transition, or the key `trap`")
            );
        } else if !self.controller.outputs.is_empty() || !self.controller.instances.is_empty() {
            let message = "`trap` is for a checker, which has no outputs and no instances";
            let error = self.text.error(name.span.clone(), message);
            return Err(
                error.help("give this state an output of its own, or use `--undefined trap`")
            );
        }
        self.machine.states[trap.index()].trap = true;
        self.machine.interface.datapath.has_trap = true;
        Ok(())
    }
}
