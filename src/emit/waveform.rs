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
    /// For each cycle, its time, the clock's level then, and whether the clock falls in its middle.
    cycles: Vec<(u128, char, bool)>,
    end: u128,
}

/// `lengths` has for each value the cycles that it lasts, and whether it ends with a rising edge of
/// `clock`. While one lasts for several cycles, the clock is `x`.
pub(crate) fn waveform(
    module: &str,
    clock: &str,
    traces: &[Trace],
    lengths: impl Iterator<Item = (u64, bool)>,
) -> String {
    let (mut cycles, mut end, mut has_risen) = (Vec::new(), 0, true);
    for (length, has_edge) in lengths {
        let level = if has_risen { '1' } else { '0' };
        cycles.push((end, if length > 1 { 'x' } else { level }, length == 1));
        (end, has_risen) = (end + 10 * u128::from(length), has_edge);
    }
    super::render(&WaveformFile { module, clock, traces, cycles, end })
}
