//! Proving that HDL follows the software model on every input, however long.
//!
//! Yosys turns the design into gates. The reference is the model, and never a second output of the
//! emitter, so the proof catches the emitter's faults as well as a student's. Yosys alone is too
//! forgiving a reader, so a user's design also goes to a second front end and to a simulator.

mod causes;
mod correspondence;
mod counterexample;
mod dependence;
mod entries;
mod extracted;
mod free_timer;
mod layout;
mod lint;
mod mistakes;
mod miter;
mod parts;
mod portability;
mod proof;
mod report;
mod resemblance;
mod simulation;
mod stale;
mod timers;
mod transitions;
mod widths;

pub use counterexample::Counterexample;
pub use mistakes::Mistake;
pub use report::{Check, Verdict};

pub(super) use extracted::{Examined, Fidelity, examine, examine_keeping};
pub(super) use report::{as_text, as_texts};

use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::base::{Error, ErrorKind, Note, Result, on_all_cores};
use crate::design::{Design, Reference};
use crate::flows::hdl::controls::Controls;
use crate::flows::hdl::fit::Fit;
use crate::flows::hdl::ghdl::Library;
use crate::flows::hdl::hardware::{Hardware, blame_loops};
use crate::flows::hdl::legality::{self, Opinion};
use crate::flows::hdl::netlist::{Netlist, Wiring};
use crate::flows::hdl::sources::Sources;
use crate::flows::hdl::unreadable::{Obstacle, Unreadable};
use crate::flows::sim::{SimOptions, Simulator};
use crate::machine::Datapath;
use crate::options::{Lang, Reset};
use crate::testgen::{Subject, TestOptions};
use crate::tools::{Deadline, Workspace};
use counterexample::Failure;
use miter::Claim;
use proof::{Limits, Outcome};

/// The search for the name of a mistake gets this long.
const TIME_FOR_MISTAKES: Duration = Duration::from_secs(10);

/// A proof has gates and variables for each bit of a memory, and its time grows faster than they do.
const MAX_MEMORY_BITS: u32 = 1 << 14;

/// How to check. Start from `CheckOptions::default()` and set the fields that matter.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CheckOptions {
    /// The limit for each design.
    pub timeout: Duration,
    /// Whether to take the port names, the omitted ports and the kind of reset from each design.
    pub fit: bool,
}

impl Default for CheckOptions {
    fn default() -> Self {
        Self { timeout: Duration::from_secs(120), fit: false }
    }
}

impl Design {
    /// Proves that this design's own text follows the software model. For RustHDL that is its
    /// Verilog. The Verilog also stands in, with a warning, if GHDL is not installed, or if GHDL
    /// simulates the VHDL correctly but makes no netlist of it.
    ///
    /// The only errors are those of the tools, such as a missing Yosys, or an instance of HDL that
    /// they cannot take together with this design.
    pub fn check(&self, options: &CheckOptions) -> Result<Check> {
        let deadline = Deadline::after(options.timeout);
        let check = |lang, text| {
            self.validate_whole(lang)?;
            let sources = Sources::generated(self.module(), lang, text);
            self.check_sources(&sources, &CheckOptions { fit: false, ..options.clone() }, deadline)
        };
        let reason = match self.lang() {
            Lang::RustHdl => return check(Lang::Verilog, self.verilog()),
            Lang::Vhdl => match check(Lang::Vhdl, self.hdl()) {
                Ok(mut vhdl) => match (vhdl.obstacle, vhdl.error().cloned()) {
                    (Some(Obstacle::Translation), Some(reason)) => {
                        if let Err(fault) = self.pass_own_testbench(deadline) {
                            vhdl.stop(Verdict::NotProved, fault);
                            return Ok(vhdl);
                        }
                        reason
                    }
                    _ => return Ok(vhdl),
                },
                Err(missing_tool) => missing_tool,
            },
            lang => return check(lang, self.hdl()),
        };
        let mut instead = check(Lang::Verilog, self.verilog())?;
        instead
            .notes
            .push(reason.help("so the Verilog is checked, and not the VHDL").into_warning());
        Ok(instead)
    }

    fn pass_own_testbench(&self, deadline: Deadline) -> Result<()> {
        let run = self.simulate_until(deadline, &TestOptions::default(), &SimOptions::default())?;
        if run.passed() { Ok(()) } else { Err(simulation::own_failure(&run)) }
    }

    /// Proves, for each file or folder, that its top module behaves as this design must. They are
    /// checked on all cores, and a bad one spoils no other's result.
    pub fn check_files(&self, files: &[PathBuf], options: &CheckOptions) -> Result<Vec<Check>> {
        on_all_cores(files, |path| self.check_path(path, options)).into_iter().collect()
    }

    fn check_path(&self, path: &Path, options: &CheckOptions) -> Result<Check> {
        let deadline = Deadline::after(options.timeout);
        let usual = if self.lang() == Lang::Vhdl { Lang::Vhdl } else { Lang::Verilog };
        match Sources::open(path, usual) {
            Ok(sources) => {
                let mut notes = Vec::new();
                let sources = self.with_settings(&sources, &mut notes);
                let mut check = self.check_sources(&sources, options, deadline)?;
                check.notes.splice(..0, notes);
                Ok(check)
            }
            Err(error) => {
                let mut check = Check::new(&path.to_string_lossy());
                check.stop(Verdict::Invalid, error);
                Ok(check)
            }
        }
    }

    fn check_sources(
        &self,
        sources: &Sources,
        options: &CheckOptions,
        deadline: Deadline,
    ) -> Result<Check> {
        let mut check = Check::new(&sources.name);
        (check.language, check.is_generated) = (Some(sources.lang), sources.is_generated);
        let mut unfinished = check.clone();
        unfinished
            .stop(Verdict::NotProved, sources.localize_error(deadline.missed_by("the check")));
        let (design, sources, options) = (self.clone(), sources.clone(), options.clone());
        let result = deadline.supervise(move |hand_in| {
            design
                .complete(check, &sources, &options, deadline, &|known| hand_in(Ok(known.clone())))
        });
        result.unwrap_or(Ok(unfinished))
    }

    /// `hand_in` gets a verdict as soon as it is certain, in case the time runs out for the rest.
    fn complete(
        &self,
        mut check: Check,
        sources: &Sources,
        options: &CheckOptions,
        deadline: Deadline,
        hand_in: &dyn Fn(&Check),
    ) -> Result<Check> {
        if let Err(Stop(verdict, error)) =
            self.judge(sources, options, deadline, &mut check, hand_in)
        {
            if check.verdict == Verdict::Proved {
                check.mistakes.clear();
            }
            let verdict = match error.kind() {
                ErrorKind::MissingTool => return Err(error),
                ErrorKind::Timeout | ErrorKind::Limit => Verdict::NotProved,
                _ => verdict,
            };
            check.stop(verdict, sources.localize_error(error));
        }
        Ok(check)
    }

    /// Fills in `check`, unless there is a reason that the design is neither proved nor refuted.
    fn judge(
        &self,
        sources: &Sources,
        options: &CheckOptions,
        deadline: Deadline,
        check: &mut Check,
        hand_in: &dyn Fn(&Check),
    ) -> Judged<()> {
        let workspace = &Workspace::until(deadline)?;
        let limits = Limits { states: self.options.max_states, deadline };
        if let Reference::System(system) = &self.reference {
            if !self.foreign().is_empty() {
                // Without a model, there is nothing to hold the design to.
                self.machine()?;
            }
            if sources.is_generated && parts::are_right(self, system, workspace, sources, limits)? {
                check.simulator = simulation::confirm_parts(self, system, workspace, sources)?;
                check.verdict = Verdict::Proved;
                return Ok(());
            }
            validate_memory_size(&self.machine()?.interface.datapath)?;
        }
        validate_memory_size(self.datapath())?;
        let top = match sources.is_generated {
            true if sources.lang == Lang::Vhdl => self.module().to_ascii_lowercase(),
            true => self.module().to_owned(),
            false => self.top_of(workspace, sources).map_err(invalid)?,
        };
        let with_loops = |Stop(verdict, error)| Stop(verdict, blame_loops(error, sources));
        let hardware = &match Hardware::read(workspace, sources, &top) {
            Ok(hardware) => hardware,
            Err(error) => {
                return Err(with_loops(unreadable(workspace, sources, &top, error, check)));
            }
        };
        hardware.validate(sources).map_err(invalid)?;
        let module = &hardware.module;
        let (mut fit, chosen) = Fit::asked(module, sources.lang, &self.ports, self.options.reset)
            .settle(module, &sources.name, options.fit, || Controls::find(hardware))
            .inspect_err(|error| check.mistakes.push(Mistake::new("ports", error.message())))
            .map_err(invalid)?;
        sources.match_parameters(&top, self.datapath(), &mut fit.ports);
        // A user's parameter may mean something else, so the simulator leaves it as it was proved.
        for (name, parameter) in fit.ports.parameters.iter_mut().zip(&self.datapath().parameters) {
            name.take_if(|_| !parameter.is_overridden && !sources.is_generated);
        }
        if let Some((flags, note)) = chosen {
            check.fit = Some(flags);
            check.notes.push(note);
        }
        let simulator = second_reader(workspace, sources, &top, &mut check.notes)
            .inspect_err(|_| check.mistakes = causes::misspellings(hardware, sources))
            .map_err(|error| with_loops(invalid(error)))?;
        lint::validate_enums(hardware, sources).map_err(invalid)?;
        lint::validate_initializers(hardware, sources)?;
        let mut machine = self.machine()?;
        if fit.reset == Reset::None {
            machine.to_mut().interface.datapath.remove_reset();
        }
        let subject = Subject { reset: fit.reset, ..self.subject(&*machine, &fit.ports) };
        let wiring = &Wiring::of(&fit.ports, fit.reset);
        let netlist = &Netlist::new(&hardware.gates, wiring)?;
        if !sources.is_generated
            && let Some(error) =
                portability::dependence(workspace, sources, hardware, wiring, netlist)?
        {
            return Err(error.into());
        }
        let case = Case { workspace, sources, hardware, netlist, subject, limits, simulator };
        case.prove(check, hand_in)?;
        if check.verdict == Verdict::Proved {
            simulation::confirm_proof(&case, || self.suite_for(&fit, &TestOptions::brief()), check)
                .map_err(|error| blame_loops(error, sources))?;
        }
        Ok(())
    }
}

/// Why a design is neither proved nor refuted, and which verdict that is.
struct Stop(Verdict, Error);

type Judged<T> = std::result::Result<T, Stop>;

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self(Verdict::NotProved, error)
    }
}

fn invalid(error: Error) -> Stop {
    Stop(Verdict::Invalid, error)
}

fn validate_memory_size(datapath: &Datapath) -> Result<()> {
    let bits = datapath.memory_bits();
    if bits <= MAX_MEMORY_BITS {
        return Ok(());
    }
    Err(Error::limit(format!(
        "the arrays and ROMs have {bits} bits, and a proof takes at most {MAX_MEMORY_BITS}"
    ))
    .help("make the depth a parameter and prove a smaller one with `--set`, or test it with `fa2hdl sim`"))
}

/// The simulator that takes the design, as it takes no illegal one.
fn second_reader(
    workspace: &Workspace,
    sources: &Sources,
    top: &str,
    notes: &mut Vec<Note>,
) -> Result<Option<Simulator>> {
    if sources.lang == Lang::Vhdl {
        return Library::analyse(workspace, sources, Some(top)).map(|_| Some(Simulator::Ghdl));
    } else if sources.is_generated {
        return Ok(None);
    }
    Ok(match legality::examine(workspace, sources, Some(top))? {
        Opinion::Icarus => Some(Simulator::Icarus),
        Opinion::Verilator => Some(Simulator::Verilator),
        Opinion::None(reason) => {
            let message =
                format!("only Yosys read {}, and no simulator ran it: {reason}", sources.name);
            notes.push(Note::warning(message).help("illegal code can go unnoticed this way"));
            None
        }
    })
}

/// The verdict on a design of which no gates could be made. One that a simulator takes is legal,
/// and only beyond these tools.
fn unreadable(
    workspace: &Workspace,
    sources: &Sources,
    top: &str,
    Unreadable { obstacle, error }: Unreadable,
    check: &mut Check,
) -> Stop {
    check.obstacle = Some(obstacle);
    if error.kind() != ErrorKind::Input {
        return error.into();
    } else if obstacle == Obstacle::OddAsyncReset {
        check.mistakes.push(causes::odd_async_reset());
        return invalid(error);
    } else if obstacle == Obstacle::SeveralDrivers {
        return invalid(error.help("a signal cannot have two drivers: assign it in one process"));
    }
    match second_reader(workspace, sources, top, &mut Vec::new()) {
        Ok(Some(_)) => error.into(),
        Ok(None) => invalid(error),
        Err(illegal) => invalid(illegal),
    }
}

/// A design, and what it is held to.
struct Case<'a> {
    workspace: &'a Workspace,
    sources: &'a Sources,
    hardware: &'a Hardware,
    netlist: &'a Netlist,
    subject: Subject<'a>,
    limits: Limits,
    simulator: Option<Simulator>,
}

impl Case<'_> {
    /// The netlist of an edited copy of the design, if that can be read and has the same ports.
    fn netlist_of(&self, edited: &Sources) -> Option<Netlist> {
        let Subject { ports, reset, .. } = self.subject;
        let hardware = Hardware::read(self.workspace, edited, &ports.module).ok()?;
        hardware.module.validate_ports(ports).ok()?;
        Netlist::new(&hardware.gates, &Wiring::of(ports, reset)).ok()
    }

    /// Fills in the verdict, with its warnings or its causes. An error is the reason for none.
    fn prove(&self, check: &mut Check, hand_in: &dyn Fn(&Check)) -> Result<()> {
        let Self { netlist, subject, limits, .. } = *self;
        let claim = Claim::new(netlist, subject);
        let for_mistakes = || Limits {
            states: limits.states.min(16 * subject.machine.states.len() + 4096),
            deadline: limits.deadline.at_most(TIME_FOR_MISTAKES),
        };
        let (outcome, tries_pulses) = claim
            .decide_with_pulses(limits)
            .inspect_err(|_| check.mistakes = timers::without_failure(claim, for_mistakes()))?;
        let (run, is_shortest) = match outcome {
            Outcome::Proved(states) => {
                (check.verdict, check.states) = (Verdict::Proved, states);
                if !self.sources.is_generated {
                    check.mistakes = lint::warnings(self);
                }
                return Ok(());
            }
            Outcome::Refuted { run, is_shortest } => (run, is_shortest),
        };
        let mut shown = Counterexample::new(netlist, subject, &run).ok_or_else(|| {
            Error::new("the search found a difference that a replay does not show")
                .help("this is a fault in fa2hdl: please report it")
        })?;
        shown.is_shortest = is_shortest;
        let failure = Failure { netlist, subject, run: &run, shown: &shown };
        causes::validate_pragmas(self, &failure)?;
        simulation::confirm_refutation(self, &failure, check)?;
        (check.verdict, check.counterexample) = (Verdict::Refuted, Some(shown.clone()));
        hand_in(check);
        check.mistakes = match tries_pulses {
            true => vec![mistakes::of_pulse(subject)],
            false => causes::of(&Case { limits: for_mistakes(), ..*self }, &failure),
        };
        Ok(())
    }
}
