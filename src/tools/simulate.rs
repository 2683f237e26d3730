//! Running a testbench on a design.

use std::path::PathBuf;
use std::time::Duration;

use super::process::Workspace;
use super::{DESIGN_FILE, icarus, modules, verilator};
use crate::{Design, Result, TestOptions, emit};

const TESTBENCH_FILE: &str = "testbench.v";
const WAVEFORM_FILE: &str = "waveform.vcd";

/// A Verilog simulator.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Simulator {
    /// Icarus Verilog: starts at once, and shows X and Z
    #[default]
    Icarus,
    /// Verilator: compiles for some seconds, and has no X or Z
    Verilator,
}

/// How to simulate. Start from `SimOptions::default()` and set the fields that matter.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SimOptions {
    /// The simulator to run.
    pub simulator: Simulator,
    /// The user's own Verilog, to test in place of the generated design.
    pub design: Option<PathBuf>,
    /// Whether to record a waveform.
    pub waveform: bool,
    /// The limit for each run of a tool.
    pub timeout: Duration,
}

impl Default for SimOptions {
    fn default() -> Self {
        Self {
            simulator: Simulator::default(),
            design: None,
            waveform: false,
            timeout: Duration::from_secs(120),
        }
    }
}

/// The outcome of a testbench.
#[derive(Clone, Debug)]
pub struct Simulation {
    passed: bool,
    log: String,
    coverage: String,
    waveform: Option<String>,
}

impl Simulation {
    /// Whether every output was right in every cycle.
    pub fn passed(&self) -> bool {
        self.passed
    }

    /// What the testbench printed. Its last line begins with `PASS` or `FAIL`.
    pub fn log(&self) -> &str {
        &self.log
    }

    /// A sentence that says which transitions the testbench covers.
    pub fn coverage(&self) -> &str {
        &self.coverage
    }

    /// The waveform as a VCD file, if one was asked for.
    pub fn waveform(&self) -> Option<&str> {
        self.waveform.as_deref()
    }
}

impl Design {
    /// Builds the testbench and runs it. A design that is wrong is no error: see
    /// [`Simulation::passed`].
    pub fn simulate(&self, tests: &TestOptions, options: &SimOptions) -> Result<Simulation> {
        let Some(file) = &options.design else {
            return self.simulate_unplaced(tests, options);
        };
        let shown = file.to_string_lossy();
        self.simulate_unplaced(tests, options).map_err(|error| error.replacing(DESIGN_FILE, &shown))
    }

    fn simulate_unplaced(&self, tests: &TestOptions, options: &SimOptions) -> Result<Simulation> {
        let workspace = Workspace::new(options.timeout)?;
        let mut ports = self.ports.clone();
        match &options.design {
            None => workspace.write(DESIGN_FILE, self.verilog())?,
            Some(file) => {
                workspace.import(file, DESIGN_FILE)?;
                ports.module = self.find_module(&workspace, options.simulator)?;
            }
        }
        let suite = self.suite(&ports, tests)?;
        // A name of its own keeps it apart from any testbench in the user's file.
        let top = format!("{}_fa2hdl_tb", ports.module);
        workspace.write(TESTBENCH_FILE, emit::testbench(&suite, &top))?;
        let plusarg = format!("+vcd={WAVEFORM_FILE}");
        let plusargs: &[&str] = if options.waveform { &[&plusarg] } else { &[] };
        // The design comes first, so that its `timescale`, if it has one, covers the testbench too.
        let files = [DESIGN_FILE, TESTBENCH_FILE];
        let run = match options.simulator {
            Simulator::Icarus => icarus::simulate(&workspace, &top, &files, plusargs)?,
            Simulator::Verilator => verilator::simulate(&workspace, &top, &files, plusargs)?,
        };
        let mut lines: Vec<&str> =
            run.output.lines().filter(|line| !line.starts_with("VCD ")).collect();
        let verdict = lines.last().copied().unwrap_or_default();
        let passed = run.succeeded && verdict == format!("PASS: {}", suite.size());
        if !passed && !verdict.starts_with("FAIL") {
            lines.push("FAIL: the simulation ended before the testbench did; look for a `$finish` or `$stop` in the design");
        }
        let waveform = options.waveform.then(|| workspace.read(WAVEFORM_FILE)).transpose()?;
        Ok(Simulation { passed, log: lines.join("\n"), coverage: suite.coverage, waveform })
    }

    /// The name of the user's module, once its ports are known to fit.
    fn find_module(&self, workspace: &Workspace, simulator: Simulator) -> Result<String> {
        let wanted = self.options.module.as_deref();
        let found = match simulator {
            Simulator::Icarus => icarus::modules(workspace, wanted, DESIGN_FILE)?,
            Simulator::Verilator => verilator::modules(workspace, wanted, DESIGN_FILE)?,
        };
        let module = modules::top(found)
            .and_then(|module| module.check_ports(&self.ports).map(|()| module.name));
        module.map_err(|error| error.in_file(DESIGN_FILE))
    }
}
