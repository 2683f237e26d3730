//! `fa2hdl sim`.

use std::path::PathBuf;

use super::hardware::{self, HardwareArgs};
use super::host::Host;
use super::source::SourceArgs;
use super::timeout::prepare_within;
use super::words::TestArgs;
use super::{Answer, COMMAND_HELP};
use crate::{Result, SimOptions, Simulator};

const EXAMPLES: &str = "\
Examples:
  fa2hdl sim dfa.json --test 1011 --vcd wave.vcd
  fa2hdl sim dfa.json --mealy --simulator verilator
  fa2hdl sim dfa.json --lang vhdl
  fa2hdl sim dfa.json --design mine.v --fit";

/// Test a design in a simulator
///
/// This writes a testbench and runs it, on the design that fa2hdl generates, or with --design on
/// your own.
#[derive(clap::Args)]
#[command(help_template = COMMAND_HELP, before_help = EXAMPLES)]
pub struct Sim {
    /// The simulator: icarus, verilator or ghdl [default: ghdl for VHDL, else icarus]
    #[arg(long)]
    simulator: Option<Simulator>,
    /// Test your own design. It is a .v, .sv or .vhd file, or a folder of such files
    #[arg(long, value_name = "PATH")]
    design: Option<PathBuf>,
    /// Adapt to your design's ports and kind of reset
    #[arg(long, requires = "design")]
    fit: bool,
    /// Write the waveform to this file
    #[arg(long, value_name = "FILE")]
    vcd: Option<PathBuf>,
    /// Give up after this long
    #[arg(long, value_name = "SECONDS", default_value_t = SimOptions::default().timeout.as_secs() as u32)]
    timeout: u32,
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    hardware: HardwareArgs,
    #[command(flatten)]
    tests: TestArgs,
}

impl Sim {
    pub fn run(&self, host: &dyn Host) -> Result<Answer> {
        let options = SimOptions {
            simulator: self.simulator,
            design: self.design.clone(),
            fit: self.fit,
            waveform: self.vcd.is_some(),
            ..SimOptions::default()
        };
        let ((design, tests, source), timeout) = prepare_within(self.timeout, || {
            let source = self.source.load(host)?;
            let mut hardware = self.hardware.options_in(options.lang(), &source, &self.source);
            hardware.lang = hardware.lang.or(options.lang());
            Ok((hardware::design(host, &source, &hardware)?, self.tests.options(&source)?, source))
        })?;
        let simulation = design.simulate(&tests, &SimOptions { timeout, ..options })?;
        host.tell(simulation.notes());
        let mut inputs = self.source.files(&source);
        inputs.extend(self.design.iter().chain(&self.tests.tests).map(PathBuf::as_path));
        host.write_all(self.vcd.as_deref().zip(simulation.waveform()).as_slice(), &inputs)?;
        if simulation.passed() {
            host.print(&format!("{}\n", simulation.coverage()))?;
        }
        host.print(&format!("{}\n", simulation.log()))?;
        Ok(simulation.passed().into())
    }
}
