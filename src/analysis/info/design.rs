//! The facts about the design that a machine was read from.

use indexmap::IndexMap;
use serde::Serialize;

use crate::base::flag_value;
use crate::base::prose::{join, visible};
use crate::logic::{Bits, parse_binary};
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

/// A wider code is shown as a number.
const MAX_SHOWN_BITS: usize = 8;

fn as_number(code: &str) -> Option<Bits> {
    parse_binary(code).filter(|_| code.len() > MAX_SHOWN_BITS)
}

/// Each code with its name, but wide ones that follow each other as `2 to 257`.
fn runs(codes: &[&UnusedCode]) -> Vec<String> {
    let follows = |a: &&UnusedCode, b: &&UnusedCode| {
        let are_next = as_number(&a.code).is_some_and(|a| Some(a + 1u8) == as_number(&b.code));
        are_next && a.name.is_none() && b.name.is_none()
    };
    let shown = |UnusedCode { code, name, .. }: &UnusedCode| {
        let code = as_number(code).map_or(code.clone(), |number| number.to_string());
        name.as_ref().map_or(code.clone(), |name| format!("{code} ({name})"))
    };
    let run = |run: &[&UnusedCode]| match run {
        [first, .., last] => format!("{} to {}", shown(first), shown(last)),
        _ => shown(run[0]),
    };
    codes.chunk_by(follows).map(run).collect()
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
        let mut by_targets = IndexMap::<String, Vec<&UnusedCode>>::new();
        for unused @ UnusedCode { code, name, leads_to } in &self.unused_codes {
            let target = |to: &String| match to.as_str() {
                "x" => "an unknown state".to_owned(),
                _ if to == code || Some(to) == name.as_ref() => "itself".to_owned(),
                _ => as_number(to).map_or(to.clone(), |number| number.to_string()),
            };
            let targets = Vec::from_iter(leads_to.iter().map(target)).join(" or ");
            by_targets.entry(targets).or_default().push(unused);
        }
        let mut lines = Vec::from_iter(by_targets.into_iter().map(|(targets, codes)| {
            let verb = if codes.len() == 1 { "leads" } else { "each leads" };
            format!("{}: {verb} to {targets}", join(runs(&codes)))
        }));
        match lines.last_mut() {
            _ if !self.more_unused_codes => {}
            Some(last) => *last += "; higher codes are not followed",
            None => lines.push("not followed".to_owned()),
        }
        lines.extend(lines.is_empty().then(|| "none".to_owned()));
        let labels = ["unused codes"].into_iter().chain(std::iter::repeat(""));
        rows.extend(labels.zip(lines).map(|(label, line)| row(label, line)));
        rows
    }
}
