//! Running a testbench on a design.

mod shortening;

use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;
use std::time::Duration;

use super::hdl::controls::Controls;
use super::hdl::fit::Fit;
use super::hdl::ghdl::Library;
use super::hdl::hardware::{Hardware, blame_loops};
use super::hdl::legality::{self, Opinion};
use super::hdl::modules::FoundPort;
use super::hdl::sources::Sources;
use super::hdl::{icarus, verilator};
use crate::base::prose::quote;
use crate::base::{Error, ErrorKind, Note, Result, flag_value};
use crate::design::Design;
use crate::emit;
use crate::options::Lang;
use crate::ports::Direction;
use crate::testgen::{Suite, TestOptions};
use crate::tools::{Deadline, Workspace};

const TESTBENCH_FILE: &str = "testbench.v";
const WAVEFORM_FILE: &str = "waveform.vcd";

/// A user's design gets a cycle of 100 time units, one power of ten more than a testbench's own, so
/// that the small delays of coursework are over before the inputs change.
pub(super) const ROOM_FOR_DELAYS: usize = 1;

/// With a cycle this many powers of ten longer, no delay that anyone writes is still running.
pub(super) const ROOM_FOR_ANY_DELAY: usize = 6;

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
    /// The simulator to run. `None` is GHDL for VHDL, and otherwise Icarus, or Verilator for a
    /// design that only it can compile.
    pub simulator: Option<Simulator>,
    /// The user's own Verilog, SystemVerilog or VHDL, to test in place of the generated design:
    /// a file, or a folder of them.
    pub design: Option<PathBuf>,
    /// Whether to take the port names, the omitted ports and the kind of reset from `design`.
    pub fit: bool,
    /// Whether to record a waveform.
    pub waveform: bool,
    /// The limit for the whole simulation, with the making of its tests.
    pub timeout: Duration,
}

impl Default for SimOptions {
    fn default() -> Self {
        Self {
            simulator: None,
            design: None,
            fit: false,
            waveform: false,
            timeout: Duration::from_secs(120),
        }
    }
}

impl SimOptions {
    /// The language that these options imply: that of `design`'s extension, else the simulator's.
    pub fn lang(&self) -> Option<Lang> {
        self.design.as_deref().and_then(Lang::of_design).or(self.simulator.map(Simulator::lang))
    }
}

/// The outcome of a testbench.
#[derive(Clone, Debug)]
pub struct Simulation {
    pub(super) ending: Ending,
    log: String,
    coverage: String,
    waveform: Option<String>,
    notes: Vec<Note>,
}

/// How a testbench's run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    Passed,
    /// An output had a wrong value.
    WrongValue,
    /// An output had a value that is neither 0 nor 1.
    UnknownValue,
    /// The simulation stopped before the testbench gave its verdict.
    Early,
}

impl Simulation {
    /// Whether every output was right in every cycle.
    pub fn passed(&self) -> bool {
        self.ending == Ending::Passed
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

    /// What was decided for the user, such as the flags that `fit` chose.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }
}

impl Design {
    /// Builds the testbench and runs it. A design that is wrong is no error: see
    /// [`Simulation::passed`].
    pub fn simulate(&self, tests: &TestOptions, options: &SimOptions) -> Result<Simulation> {
        self.simulate_until(Deadline::after(options.timeout), tests, options)
    }

    /// The same with `deadline` in place of the options' time-out.
    pub(super) fn simulate_until(
        &self,
        deadline: Deadline,
        tests: &TestOptions,
        options: &SimOptions,
    ) -> Result<Simulation> {
        let (design, tests, options) = (self.clone(), tests.clone(), options.clone());
        deadline
            .supervise(move |_| design.run_tests(deadline, &tests, &options))
            .unwrap_or_else(|| Err(deadline.missed_by("the simulation")))
    }

    fn run_tests(
        &self,
        deadline: Deadline,
        tests: &TestOptions,
        options: &SimOptions,
    ) -> Result<Simulation> {
        let simulator = self.simulator(options)?;
        let workspace = Workspace::until(deadline)?;
        let Some(path) = &options.design else {
            self.validate_whole(self.lang())?;
            let sources = Sources::generated(self.module(), self.lang(), self.hdl());
            let bench =
                Bench { workspace: &workspace, simulator, slowdown: 0, waveform: options.waveform };
            return bench.run(&sources, &self.suite(&self.ports, tests)?);
        };
        let sources = Sources::open(path, self.lang())?;
        let bench = Bench {
            workspace: &workspace,
            simulator,
            slowdown: ROOM_FOR_DELAYS,
            waveform: options.waveform,
        };
        self.simulate_sources(bench, &sources, tests, options)
            .map_err(|error| sources.localize_error(blame_loops(error, &sources)))
    }

    fn simulate_sources(
        &self,
        mut bench: Bench<'_>,
        sources: &Sources,
        tests: &TestOptions,
        options: &SimOptions,
    ) -> Result<Simulation> {
        let workspace = bench.workspace;
        let mut notes = Vec::new();
        let sources = &self.with_settings(sources, &mut notes);
        let top = self.top_of(workspace, sources)?;
        let read = || Hardware::read(workspace, sources, &top).map_err(Error::from);
        let by_verilator = || verilator::outline(workspace, &top, &sources.stage(workspace)?);
        let module = match bench.simulator {
            // Only synthesis knows how many bits an integer port has.
            Simulator::Ghdl => match read() {
                Ok(hardware) => hardware.module,
                Err(_) => Library::analyse(workspace, sources, Some(&top))?.outline()?,
            },
            Simulator::Verilator => by_verilator()?,
            Simulator::Icarus => match icarus::outline(workspace, &top, &sources.stage(workspace)?)
            {
                Err(error)
                    if error.kind() == ErrorKind::Input
                        && options.simulator.is_none()
                        && matches!(
                            legality::examine(workspace, sources, Some(&top)),
                            Ok(Opinion::Verilator)
                        ) =>
                {
                    notes.push(Note::remark(
                        "Icarus Verilog cannot compile the design, so Verilator runs it",
                    ));
                    bench.simulator = Simulator::Verilator;
                    by_verilator()?
                }
                other => other?,
            },
        };
        let controls = || match read() {
            Ok(hardware) => Controls::find(&hardware),
            Err(error) => {
                let message =
                    format!("the clock and the reset are chosen by name: {}", error.message());
                notes.push(
                    Note::warning(message).help("if they are wrong, give `--reset` and `--rename`"),
                );
                Controls::default()
            }
        };
        let asked = Fit::asked(&module, self.lang(), &self.ports, self.options.reset);
        let (fit, chosen) = asked.settle(&module, &sources.name, options.fit, controls)?;
        notes.extend(chosen.map(|(_, note)| note));
        let mut simulation = self.test_design(bench, sources, &top, fit, tests)?;
        simulation.notes.splice(..0, notes);
        Ok(simulation)
    }

    /// The module of `sources` to test. If there is none, a compiler may know why.
    pub(super) fn top_of(&self, workspace: &Workspace, sources: &Sources) -> Result<String> {
        let ports = Vec::from_iter(self.ports().map(|port| port.name.as_str()));
        sources.top_or_fault(workspace, self.options.module.as_deref(), &ports)
    }

    /// `sources` with the values of `--set`. If they have no top module, [`Self::top_of`] says so.
    pub(super) fn with_settings(&self, sources: &Sources, notes: &mut Vec<Note>) -> Sources {
        let ports = Vec::from_iter(self.ports().map(|port| port.name.as_str()));
        match sources.top(self.options.module.as_deref(), &ports) {
            Ok(top) => sources.with_values_of(&top, self.settings(), notes),
            Err(_) => sources.clone(),
        }
    }

    /// The tests for a module that is connected as `fit` says.
    pub(super) fn suite_for(&self, fit: &Fit, tests: &TestOptions) -> Result<Suite> {
        let mut design = self.clone();
        design.options.reset = fit.reset;
        design.suite(&fit.ports, tests)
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
            && let Some(found) =
                Lang::of_design(file).filter(|found| !found.shares_tools_with(lang))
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
}

/// A way to run testbenches.
#[derive(Clone, Copy)]
pub(super) struct Bench<'a> {
    pub workspace: &'a Workspace,
    pub simulator: Simulator,
    /// By how many powers of ten the testbench's time is stretched.
    pub slowdown: usize,
    pub waveform: bool,
}

impl Bench<'_> {
    pub(super) fn run(self, sources: &Sources, suite: &Suite) -> Result<Simulation> {
        let Self { workspace, simulator, .. } = self;
        let module = &suite.ports.module;
        // The design must not speak for the testbench. So the testbench's name, by which a design
        // could reach into it, and its verdict each carry a secret, which the results do not show.
        let [in_name, seal] =
            [0, 1].map(|salt| format!("_{:016x}", RandomState::new().hash_one(salt)));
        let top = format!("{module}_fa2hdl_tb{in_name}");
        let sealed = |text: String| {
            text.replace("\"PASS: ", &format!("\"{seal}PASS: "))
                .replace("\"FAIL: ", &format!("\"{seal}FAIL: "))
        };
        let run = if simulator == Simulator::Ghdl {
            let stretched = format!("{} ns;\n", "0".repeat(self.slowdown));
            let text = sealed(emit::vhdl::testbench(suite, &top)).replace(" ns;\n", &stretched);
            let ports = Vec::from_iter(suite.ports.all().map(|port| FoundPort {
                name: port.name.clone(),
                is_input: port.direction == Direction::Input,
                width: port.width,
            }));
            let library = Library::analyse(workspace, sources, Some(module))?;
            library.add_testbench(&text, &ports)?;
            library.simulate(&top, self.waveform.then_some(WAVEFORM_FILE))?
        } else {
            let text = sources.timescale(self.slowdown) + &sealed(emit::testbench(suite, &top));
            workspace.write(TESTBENCH_FILE, text)?;
            let files = [sources.stage(workspace)?, vec![TESTBENCH_FILE]].concat();
            let plusarg = format!("+vcd={WAVEFORM_FILE}");
            let plusargs: &[&str] = if self.waveform { &[&plusarg] } else { &[] };
            let simulate =
                if simulator == Simulator::Icarus { icarus::simulate } else { verilator::simulate };
            simulate(workspace, &top, &files, plusargs)?
        };
        let output = sources.localize(&run.output.replace(&in_name, ""));
        // The design may print too, in the middle of the verdict's line or after it.
        let (before, rest) = output.rsplit_once(&seal).unwrap_or((&output, ""));
        let (verdict, after) = rest.split_once('\n').unwrap_or((rest, ""));
        let ending = match verdict.starts_with("FAIL") {
            true if shows_unknown_value(before) => Ending::UnknownValue,
            true => Ending::WrongValue,
            false if run.succeeded && verdict == suite.pass_line() => Ending::Passed,
            false => Ending::Early,
        };
        // What GHDL says after a FAIL is about the assertion that gives the run its exit status.
        let after = if simulator == Simulator::Ghdl { "" } else { after };
        let lines = before.lines().chain(after.lines()).filter(|line| !line.starts_with("VCD "));
        let mut lines = Vec::from_iter(lines.map(|line| match line.starts_with("PASS") {
            true => format!("the design says: {line}"),
            false => line.replace(&seal, ""),
        }));
        let suspects = match simulator {
            Simulator::Ghdl => "a `finish`, a failed assertion or a value out of range",
            _ => "a `$finish` or `$stop`",
        };
        lines.push(match ending {
            Ending::Early => format!(
                "FAIL: the simulation ended before the testbench did{}; look for {suspects} in the design",
                suite.fail_suffix()
            ),
            _ => verdict.to_owned(),
        });
        let waveform = self.waveform.then(|| workspace.read(WAVEFORM_FILE)).transpose()?;
        Ok(Simulation {
            ending,
            log: lines.join("\n"),
            coverage: suite.coverage.clone(),
            waveform: waveform.map(|text| text.replace(&in_name, "")),
            notes: Vec::new(),
        })
    }
}

/// Whether a mismatch in a testbench's output has a bit that is neither 0 nor 1.
fn shows_unknown_value(output: &str) -> bool {
    let actual =
        output.lines().filter_map(|line| line.split_once(", actual ")?.1.split(' ').next());
    actual.flat_map(str::chars).any(|bit| !"01".contains(bit))
}
