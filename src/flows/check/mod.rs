//! Proving that Verilog follows the software model on every input, however long.
//!
//! Yosys turns the Verilog into gates. The reference is the model, and never a second output of the
//! emitter, so the proof catches the emitter's faults as well as a student's.

mod counterexample;
mod layout;
mod mistakes;
mod netlist;
mod product;
mod report;

pub use counterexample::Counterexample;
pub use mistakes::Mistake;
pub use report::{Check, Verdict};

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use crate::base::{Error, ErrorKind, Result, on_all_cores};
use crate::design::Design;
use crate::flows::hdl::yosys::{Gates, read_gates};
use crate::flows::hdl::{DESIGN_FILE, import};
use crate::machine::Machine;
use crate::options::Lang;
use crate::ports::Ports;
use crate::testgen::Subject;
use crate::tools::Workspace;
use netlist::Netlist;
use product::{Allowances, Limits, Outcome};

/// The search for the name of a mistake gets this long.
const TIME_FOR_MISTAKES: Duration = Duration::from_secs(10);

/// How to check. Start from `CheckOptions::default()` and set the fields that matter.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CheckOptions {
    /// The limit for each design.
    pub timeout: Duration,
}

impl Default for CheckOptions {
    fn default() -> Self {
        Self { timeout: Duration::from_secs(120) }
    }
}

impl Design {
    /// Proves that this design's own Verilog follows the software model.
    ///
    /// The only errors are those of the tools, such as a missing Yosys.
    pub fn check(&self, options: &CheckOptions) -> Result<Check> {
        self.check_one(None, options)
    }

    /// Proves, for each file, that its top module behaves as this design must. The files are checked
    /// on all cores, and a bad one spoils no other's result.
    pub fn check_files(&self, files: &[PathBuf], options: &CheckOptions) -> Result<Vec<Check>> {
        on_all_cores(files, |file| self.check_one(Some(file), options)).into_iter().collect()
    }

    fn check_one(&self, file: Option<&Path>, options: &CheckOptions) -> Result<Check> {
        let deadline = Instant::now() + options.timeout;
        let workspace = Workspace::new(options.timeout)?;
        let name =
            file.map_or(self.ports.module.clone(), |file| file.to_string_lossy().into_owned());
        let mut check = Check::new(&name);
        let wanted =
            if file.is_some() { self.options.module.as_deref() } else { Some(self.module()) };
        let loaded = match file {
            Some(file)
                if Lang::of_file(file)
                    .is_some_and(|lang| !lang.shares_tools_with(Lang::Verilog)) =>
            {
                Err(Error::new("`check` reads Verilog and SystemVerilog only")
                    .help("`fa2hdl sim --design` tests VHDL"))
            }
            Some(file) => import(&workspace, file),
            None => workspace.write(DESIGN_FILE, self.verilog()),
        };
        let mut remarks = Vec::new();
        let read = loaded.and_then(|()| read_gates(&workspace, wanted, DESIGN_FILE, &mut remarks));
        remarks.dedup();
        check.mistakes.extend(remarks.iter().filter_map(mistakes::of_remark));
        match read {
            Err(error) if error.kind() == ErrorKind::MissingTool => return Err(error),
            Err(error) => check.stop(
                if error.kind() == ErrorKind::Timeout {
                    Verdict::NotProved
                } else {
                    Verdict::Invalid
                },
                error.replacing(DESIGN_FILE, &name),
            ),
            Ok((module, gates)) => match module.check_ports(&self.ports) {
                Ok(()) => {
                    let ports = Ports { module: module.name, ..self.ports.clone() };
                    let limits = Limits { states: self.options.max_states, deadline };
                    let attempt = |machine: Cow<'_, Machine>| {
                        prove(&gates, self.subject(&*machine, &ports), limits, &mut check)
                    };
                    if let Err(error) = self.machine().and_then(attempt) {
                        check.stop(Verdict::NotProved, error);
                    }
                }
                Err(error) => {
                    check.mistakes.push(Mistake::new("ports", error.message()));
                    check.stop(Verdict::Invalid, error);
                }
            },
        }
        Ok(check)
    }
}

/// Fills in the verdict. An error is the reason that there is none.
fn prove(gates: &Gates, subject: Subject<'_>, limits: Limits, check: &mut Check) -> Result<()> {
    let netlist = Netlist::new(gates, subject)?;
    check.mistakes.extend(mistakes::of_structure(&netlist));
    let mut outcome = product::walk(&netlist, subject, Allowances::default(), limits)?;
    // A run of whole cycles is easier to follow, so resets between two edges come second.
    let tries_pulses = matches!(outcome, Outcome::Proved(_))
        && subject.ports.reset.is_some()
        && (subject.reset.is_async() || netlist.has_async_load());
    if tries_pulses {
        outcome = product::walk(
            &netlist,
            subject,
            Allowances { with_pulses: true, ..Allowances::default() },
            limits,
        )?;
    }
    match outcome {
        Outcome::Proved(states) => (check.verdict, check.states) = (Verdict::Proved, Some(states)),
        Outcome::Refuted(run) => {
            let unconfirmed = || {
                Error::new("the search found a difference that a replay does not show")
                    .help("this is a fault in fa2hdl: please report it")
            };
            check.counterexample =
                Some(Counterexample::new(&netlist, subject, &run).ok_or_else(unconfirmed)?);
            check.verdict = Verdict::Refuted;
            let states = limits.states.min(16 * subject.machine.states.len() + 4096);
            let deadline = limits.deadline.min(Instant::now() + TIME_FOR_MISTAKES);
            check.mistakes.extend(match tries_pulses {
                true => vec![mistakes::of_pulse(subject)],
                false => mistakes::of_behaviour(&netlist, subject, Limits { states, deadline }),
            });
        }
    }
    Ok(())
}
