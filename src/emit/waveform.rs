//! Waveforms as VCD files.

use askama::Template;

/// A signal's value in each cycle, as binary digits or `x`.
pub(crate) struct Trace {
    pub name: String,
    pub width: u32,
    pub values: Vec<String>,
}

#[derive(Template)]
#[template(path = "waveform.vcd", escape = "none")]
struct WaveformFile<'a> {
    module: &'a str,
    clock: &'a str,
    traces: &'a [Trace],
    edges: &'a [bool],
}

/// `edges` says of each cycle whether it ends with a rising edge of `clock`.
pub(crate) fn waveform(module: &str, clock: &str, traces: &[Trace], edges: &[bool]) -> String {
    super::render(&WaveformFile { module, clock, traces, edges })
}
