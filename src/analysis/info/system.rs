//! The hierarchy of a system.

use std::sync::Arc;

use serde::Serialize;

use crate::base::columns;
use crate::base::prose::visible;
use crate::machine::Instance;
use crate::source::{Body, Part, Source};

#[derive(Clone, Debug, Serialize)]
pub(crate) struct InstanceInfo {
    name: String,
    /// The name of its machine, and what `use` says unless the machine is written in place.
    machine: String,
    #[serde(rename = "use")]
    written: Option<String>,
    states: usize,
    /// Those that the instance gives, each as `PERIOD = 500 ms`.
    parameters: Vec<String>,
    instances: Vec<Self>,
}

impl InstanceInfo {
    pub(crate) fn all(source: &Source) -> Vec<Self> {
        let describe = |(instance, part): (&Instance, &Arc<Part>)| Self {
            name: instance.name.clone(),
            machine: part.origin.name.clone(),
            written: part.origin.written.clone(),
            states: match &part.source.body {
                Body::Acceptor(acceptor) => acceptor.nfa.len(),
                Body::Machine(machine) if machine.interface.datapath.is_stateless => 0,
                Body::Machine(machine) => machine.states.len(),
            },
            parameters: part.given_parameters().collect(),
            instances: Self::all(&part.source),
        };
        source.instances().map(describe).collect()
    }

    /// A heading, and a row for each instance at any depth, whose name is indented by its level.
    pub(crate) fn rows(all: &[Self]) -> Vec<Vec<String>> {
        let mut rows =
            vec![["instance", "uses", "states", "parameters"].map(String::from).to_vec()];
        let mut open = Vec::from_iter(all.iter().rev().map(|own| (0, own)));
        while let Some((level, own)) = open.pop() {
            rows.push(vec![
                format!("{}{}", "  ".repeat(level), own.name),
                own.written.as_deref().map_or("a machine written in place".to_owned(), visible),
                own.states.to_string(),
                visible(&own.parameters.join(", ")),
            ]);
            open.extend(own.instances.iter().rev().map(|inner| (level + 1, inner)));
        }
        rows
    }

    /// Those rows as a paragraph to follow others, or nothing if there are no instances.
    pub(super) fn tree(all: &[Self]) -> String {
        if all.is_empty() {
            String::new()
        } else {
            format!("\n\n{}", columns(&Self::rows(all)).join("\n"))
        }
    }
}
