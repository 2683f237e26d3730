//! The facts about the design that a machine was read from.

use indexmap::IndexMap;
use serde::Serialize;

use crate::base::flag_value;
use crate::base::prose::{join, visible};
use crate::source::{Extracted, UnusedCode};

#[derive(Clone, Debug, Serialize)]
pub(super) struct DesignInfo {
    clock_port: String,
    reset_port: Option<String>,
    reset: String,
    state_register: Option<String>,
    /// Whether the machine is proved to be the design.
    pub exact: bool,
    never_left_states: Vec<String>,
    unused_codes: Vec<UnusedCode>,
    more_unused_codes: bool,
}

impl DesignInfo {
    pub(super) fn new(design: &Extracted) -> Self {
        Self {
            clock_port: design.clock.clone(),
            reset_port: design.reset.as_ref().map(|reset| reset.0.clone()),
            reset: design.reset.as_ref().map_or("none".to_owned(), |reset| flag_value(reset.1)),
            state_register: design.state_register.clone(),
            exact: design.obstacle.is_none(),
            never_left_states: design.never_left.clone(),
            unused_codes: design.unused_codes.clone(),
            more_unused_codes: design.more_unused_codes,
        }
    }

    pub(super) fn rows(&self) -> Vec<Vec<String>> {
        let row = |label: &str, text: String| vec![label.to_owned(), visible(&text)];
        let port: String = self.reset_port.iter().map(|port| format!("{port}, ")).collect();
        let mut rows = vec![
            row("never left", join(self.never_left_states.iter().cloned())),
            row("clock", self.clock_port.clone()),
            row("reset", port + &self.reset),
        ];
        rows.extend(self.state_register.iter().map(|name| row("state register", name.clone())));
        let mut by_targets = IndexMap::<String, Vec<String>>::new();
        for UnusedCode { code, name, leads_to } in &self.unused_codes {
            let target = |to: &String| match to.as_str() {
                "x" => "an unknown state".to_owned(),
                _ if to == code || Some(to) == name.as_ref() => "itself".to_owned(),
                _ => to.clone(),
            };
            let targets = Vec::from_iter(leads_to.iter().map(target)).join(" or ");
            let shown = name.as_ref().map_or(code.clone(), |name| format!("{code} ({name})"));
            by_targets.entry(targets).or_default().push(shown);
        }
        let mut lines = Vec::from_iter(by_targets.into_iter().map(|(targets, codes)| {
            let verb = if codes.len() == 1 { "leads" } else { "each leads" };
            format!("{}: {verb} to {targets}", join(codes))
        }));
        lines.extend(self.more_unused_codes.then(|| "and there are more".to_owned()));
        lines.extend(lines.is_empty().then(|| "none".to_owned()));
        let labels = ["unused codes"].into_iter().chain(std::iter::repeat(""));
        rows.extend(labels.zip(lines).map(|(label, line)| row(label, line)));
        rows
    }
}
