//! The harness for Verilog, which reaches each register by its hierarchical name. The design's own
//! text stays as it is.

use askama::Template;

use super::circuit::{Circuit, packed};
use super::harness::{NAME, Probe, STEPS_FILE, Setup, TRACE_FILE};
use crate::base::Result;
use crate::flows::hdl::sources::Sources;
use crate::flows::sim::ROOM_FOR_ANY_DELAY;
use crate::logic::Bits;

const HARNESS_FILE: &str = "harness.v";

#[derive(Template)]
#[template(path = "translation/harness.v", escape = "none")]
struct Text<'a> {
    circuit: &'a Circuit,
    probes: &'a [Probe],
    calm: &'a Bits,
    /// Each port, with what it is connected to.
    connections: Vec<(&'a str, String)>,
}

pub(super) fn probes(circuit: &Circuit) -> Vec<Probe> {
    let is_plain =
        |name: &str| name.chars().all(|c| c.is_ascii_alphanumeric() || "_.[]".contains(c));
    let words = circuit.words.iter().filter(|word| word.is_stored && is_plain(&word.name));
    words
        .map(|word| Probe { name: word.name.clone(), key: word.name.clone(), word: word.clone() })
        .collect()
}

/// Writes the design and the harness, and returns the names of the files to compile.
pub(super) fn stage<'a>(
    setup: Setup<'_>,
    sources: &'a Sources,
    probes: &[Probe],
) -> Result<Vec<&'a str>> {
    let Setup { workspace, circuit, calm, .. } = setup;
    let mut connections =
        Vec::from_iter(circuit.clock.as_deref().map(|port| (port, "clock".to_owned())));
    connections.extend(circuit.reset.as_deref().map(|port| (port, "reset".to_owned())));
    for (ports, bus) in [(&circuit.inputs, "inputs"), (&circuit.outputs, "outputs")] {
        connections.extend(packed(ports).map(|(port, low)| {
            (port.name.as_str(), format!("{bus}[{}:{low}]", low + port.width - 1))
        }));
    }
    let text = Text { circuit, probes, calm, connections };
    workspace.write(HARNESS_FILE, format!("{}{text}\n", sources.timescale(ROOM_FOR_ANY_DELAY)))?;
    Ok([sources.stage(workspace)?, vec![HARNESS_FILE]].concat())
}
