//! Running a testbench on a design.

use std::path::PathBuf;
use std::time::Duration;

use super::hdl::{DESIGN_FILE, ghdl, icarus, import, modules, verilator};
use crate::base::prose::quote;
use crate::base::{Error, Result, flag_value};
use crate::design::Design;
use crate::options::Lang;
use crate::testgen::TestOptions;
use crate::tools::Workspace;

const TESTBENCH_FILE: &str = "testbench.v";
const WAVEFORM_FILE: &str = "waveform.vcd";

/// A simulator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Simulator {
    /// Icarus Verilog: starts at once, and shows X and Z
    Icarus,
    /// Verilator: compiles for some seconds, and has no X or Z
    Verilator,
    /// GHDL, for VHDL
    Ghdl,
}

impl Simulator {
    fn lang(self) -> Lang {
        match self {
            Self::Icarus | Self::Verilator => Lang::Verilog,
            Self::Ghdl => Lang::Vhdl,
        }
    }
}

/// How to simulate. Start from `SimOptions::default()` and set the fields that matter.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SimOptions {
    /// The simulator to run. `None` is GHDL for VHDL, and otherwise Icarus.
    pub simulator: Option<Simulator>,
    /// The user's own Verilog, SystemVerilog or VHDL, to test in place of the generated design.
    pub design: Option<PathBuf>,
    /// Whether to record a waveform.
    pub waveform: bool,
    /// The limit for each run of a tool.
    pub timeout: Duration,
}

impl Default for SimOptions {
    fn default() -> Self {
        Self { simulator: None, design: None, waveform: false, timeout: Duration::from_secs(120) }
    }
}

impl SimOptions {
    /// The language that these options imply: that of `design`'s extension, else the simulator's.
    pub fn lang(&self) -> Option<Lang> {
        self.design.as_ref().and_then(Lang::of_file).or(self.simulator.map(Simulator::lang))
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
            return self.simulate_without_location(tests, options);
        };
        let shown = file.to_string_lossy();
        self.simulate_without_location(tests, options)
            .map_err(|error| error.replacing(DESIGN_FILE, &shown))
    }

    fn simulate_without_location(
        &self,
        tests: &TestOptions,
        options: &SimOptions,
    ) -> Result<Simulation> {
        let simulator = self.simulator(options)?;
        let workspace = Workspace::new(options.timeout)?;
        let mut ports = self.ports.clone();
        match &options.design {
            None => workspace.write(DESIGN_FILE, self.hdl())?,
            Some(file) => {
                import(&workspace, file)?;
                ports.module = self.find_module(&workspace, simulator)?;
            }
        }
        let suite = self.suite(&ports, tests)?;
        // A name of its own keeps it apart from any testbench in the user's file.
        let top = format!("{}_fa2hdl_tb", ports.module);
        workspace.write(TESTBENCH_FILE, self.testbench_text(&suite, &top))?;
        let plusarg = format!("+vcd={WAVEFORM_FILE}");
        let plusargs: &[&str] = if options.waveform { &[&plusarg] } else { &[] };
        // The design comes first, so that its `timescale`, if it has one, covers the testbench too.
        let files = [DESIGN_FILE, TESTBENCH_FILE];
        let run = match simulator {
            Simulator::Icarus => icarus::simulate(&workspace, &top, &files, plusargs)?,
            Simulator::Verilator => verilator::simulate(&workspace, &top, &files, plusargs)?,
            Simulator::Ghdl => {
                ghdl::simulate(&workspace, &top, files, options.waveform.then_some(WAVEFORM_FILE))?
            }
        };
        // The design may print too, in the middle of the verdict's line or after it.
        let marks = [format!("PASS: {}", suite.size()), format!("FAIL: {} differs", ports.module)];
        let at = marks.iter().filter_map(|mark| run.output.rfind(mark)).max();
        let (before, rest) = run.output.split_at(at.unwrap_or(run.output.len()));
        let (verdict, after) = rest.split_once('\n').unwrap_or((rest, ""));
        let lines = before.lines().chain(after.lines()).chain(verdict.lines());
        let mut lines: Vec<&str> = lines.filter(|line| !line.starts_with("VCD ")).collect();
        let passed = run.succeeded && verdict == marks[0];
        if !passed && !verdict.starts_with("FAIL") {
            lines.push(match simulator {
                Simulator::Ghdl => "FAIL: the simulation ended before the testbench did; look for a `finish`, a failed assertion or a value out of range in the design",
                _ => "FAIL: the simulation ended before the testbench did; look for a `$finish` or `$stop` in the design",
            });
        }
        let waveform = options.waveform.then(|| workspace.read(WAVEFORM_FILE)).transpose()?;
        Ok(Simulation { passed, log: lines.join("\n"), coverage: suite.coverage, waveform })
    }

    /// The simulator that is asked for or is usual, if it reads the design's language.
    fn simulator(&self, options: &SimOptions) -> Result<Simulator> {
        let lang = self.lang();
        let usual = match lang {
            Lang::Verilog | Lang::SystemVerilog => Simulator::Icarus,
            Lang::Vhdl => Simulator::Ghdl,
            Lang::RustHdl => {
                return Err(Error::new("RustHDL is simulated by `cargo test`, and not by `sim`")
                    .help("write the component with `-o FILE.rs`: it has a test of its own, and `--testbench FILE.rs` writes the full one"));
            }
        };
        if let Some(file) = &options.design
            && let Some(found) = Lang::of_file(file).filter(|found| !found.shares_tools_with(lang))
        {
            let file = quote(&file.to_string_lossy());
            return Err(Error::new(format!("{file} is {found}, and the testbench is {lang}"))
                .help("leave out `--lang`"));
        }
        match options.simulator {
            Some(given) if !given.lang().shares_tools_with(lang) => {
                let (given, usual) = (flag_value(given), flag_value(usual));
                Err(Error::new(format!("`--simulator {given}` cannot run {lang}"))
                    .help(format!("leave it out, or use `--simulator {usual}`")))
            }
            given => Ok(given.unwrap_or(usual)),
        }
    }

    /// The name of the user's module, once its ports are known to fit.
    fn find_module(&self, workspace: &Workspace, simulator: Simulator) -> Result<String> {
        let wanted = self.options.module.as_deref();
        let found = match simulator {
            Simulator::Icarus => icarus::modules(workspace, wanted, DESIGN_FILE)?,
            Simulator::Verilator => verilator::modules(workspace, wanted, DESIGN_FILE)?,
            Simulator::Ghdl => {
                let mut found = ghdl::modules(workspace, wanted, DESIGN_FILE)?;
                found.iter_mut().for_each(|module| module.follow_case_of(&self.ports));
                found
            }
        };
        let module = modules::top(found)
            .and_then(|module| module.check_ports(&self.ports).map(|()| module.name));
        module.map_err(|error| error.in_file(DESIGN_FILE))
    }
}
