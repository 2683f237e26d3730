//! What reading a machine out of a design shares with `check`: the same front ends, and the same proof.

use std::time::Duration;

use super::miter::{Allowances, Claim};
use super::proof::{Limits, Outcome};
use super::{Case, Check, Mistake, Stop, lint, portability, second_reader, simulation, unreadable};
use crate::base::{DEFAULT_MAX_STATES, Error, ErrorKind, Note, Result};
use crate::flows::hdl::hardware::{Hardware, blame_loops};
use crate::flows::hdl::netlist::{Netlist, Wiring};
use crate::flows::hdl::sources::Sources;
use crate::flows::hdl::yosys::{GatePort, Keep};
use crate::flows::sim::Simulator;
use crate::flows::translation::{Run, Translation};
use crate::options::Options;
use crate::ports::Ports;
use crate::source::Source;
use crate::testgen::Subject;
use crate::tools::{Deadline, Workspace};

/// For choosing the inputs on which gates and text are compared. Each tool has its own limit.
const TRANSLATION_TIME: Duration = Duration::from_secs(60);

/// A design that is legal.
pub(in crate::flows) struct Examined {
    pub hardware: Hardware,
    simulator: Option<Simulator>,
    /// What makes its text simulate otherwise than its gates.
    flaw: Option<Mistake>,
}

pub(in crate::flows) enum Fidelity {
    /// With the warnings about the design.
    Exact(Vec<Note>),
    Differs,
    Undecided,
}

/// Reads the module `wanted`, or else the top one.
pub(in crate::flows) fn examine(
    workspace: &Workspace,
    sources: &Sources,
    wanted: Option<&str>,
    notes: &mut Vec<Note>,
) -> Result<Examined> {
    examine_keeping(workspace, sources, wanted, Keep::Nothing, notes)
}

/// The same, with some of the logic that no output depends on.
pub(in crate::flows) fn examine_keeping(
    workspace: &Workspace,
    sources: &Sources,
    wanted: Option<&str>,
    keep: Keep,
    notes: &mut Vec<Note>,
) -> Result<Examined> {
    let top = sources.top_or_fault(workspace, wanted, &[])?;
    let hardware = Hardware::read_keeping(workspace, sources, &top, keep).map_err(|error| {
        let Stop(_, error) = unreadable(workspace, sources, &top, error, &mut Check::new(&top));
        blame_loops(error, sources)
    })?;
    hardware.validate(sources)?;
    let simulator = second_reader(workspace, sources, &top, notes)?;
    lint::validate_enums(&hardware, sources)?;
    lint::validate_initializers(&hardware, sources)?;
    Ok(Examined { hardware, simulator, flaw: None })
}

impl Examined {
    /// Holds the gates to the design's text, as `check` does. An error is a disagreement of the
    /// tools. What is returned keeps a machine that is read from them from being more than drawn.
    pub(in crate::flows) fn validate_gates(
        &mut self,
        workspace: &Workspace,
        sources: &Sources,
        wiring: &Wiring<'_>,
        notes: &mut Vec<Note>,
    ) -> Result<Option<Error>> {
        let hardware = &self.hardware;
        let netlist = Netlist::new(&hardware.gates, wiring)?;
        let dependence = portability::dependence(workspace, sources, hardware, wiring, &netlist)?;
        if dependence.is_some() {
            return Ok(dependence);
        }
        self.compare_with_text(workspace, sources, wiring, &netlist, notes)
    }

    /// The same for a design with assertions, where all that stands in the way is an error. `port`
    /// is added to the gates and to `wiring`, so that the logic of its inner nets is compared too.
    pub(in crate::flows) fn validate_gates_with(
        &mut self,
        (name, port): (&'static str, GatePort),
        workspace: &Workspace,
        sources: &Sources,
        wiring: &mut Wiring<'_>,
        notes: &mut Vec<Note>,
    ) -> Result<()> {
        let netlist = Netlist::new(&self.hardware.gates, wiring)?;
        portability::dependence(workspace, sources, &self.hardware, wiring, &netlist)?
            .map_or(Ok(()), Err)?;
        self.hardware.gates.ports.insert(name.to_owned(), port);
        // Reading the design again would lose that port.
        self.hardware.has_dropped_comparisons = false;
        wiring.outputs.push(name);
        let netlist = Netlist::new(&self.hardware.gates, wiring)?;
        self.compare_with_text(workspace, sources, wiring, &netlist, notes)?.map_or(Ok(()), Err)?;
        notes.extend(self.flaw.iter().map(|flaw| Note::warning(flaw.in_full())));
        Ok(())
    }

    /// Refuses a run on which the text does not do what the gates do. A design with a flaw that
    /// accounts for such differences has been warned of, and is not simulated.
    pub(in crate::flows) fn replay(
        &self,
        workspace: &Workspace,
        sources: &Sources,
        wiring: &Wiring<'_>,
        run: &Run,
        deadline: Deadline,
        notes: &mut Vec<Note>,
    ) -> Result<()> {
        let Some(simulator) = self.simulator.filter(|_| self.flaw.is_none()) else { return Ok(()) };
        let hardware = &self.hardware;
        match (Translation { workspace, sources, hardware, wiring, simulator, deadline })
            .replay(run)
        {
            Ok(disagreement) => disagreement.map_or(Ok(()), Err),
            Err(error) => simulation::not_simulated(sources, error, notes),
        }
    }

    fn compare_with_text(
        &mut self,
        workspace: &Workspace,
        sources: &Sources,
        wiring: &Wiring<'_>,
        netlist: &Netlist,
        notes: &mut Vec<Note>,
    ) -> Result<Option<Error>> {
        let hardware = &self.hardware;
        let Some(simulator) = self.simulator else { return Ok(None) };
        let deadline = Deadline::after(TRANSLATION_TIME);
        let translation = Translation { workspace, sources, hardware, wiring, simulator, deadline };
        match simulation::validate_translation(&translation, netlist, None, notes) {
            Err(error) if matches!(error.kind(), ErrorKind::Timeout | ErrorKind::Limit) => {
                return Ok(Some(blame_loops(error, sources)));
            }
            flaw => self.flaw = flaw?,
        }
        Ok(None)
    }

    /// Holds `netlist` to the machine that was read out of it.
    pub(in crate::flows) fn prove(
        &self,
        workspace: &Workspace,
        sources: &Sources,
        netlist: &Netlist,
        source: &Source,
        time: Duration,
    ) -> Result<Fidelity> {
        // No HDL is written, so the names need not be legal in one.
        let options = Options { minimize: Some(false), ..source.options() };
        let machine = &source.lower(&options, &mut Vec::new())?;
        let ports = &Ports::of_design(
            &machine.interface,
            &options,
            sources.lang,
            &self.hardware.module.name,
        );
        let subject = Subject { machine, ports, reset: options.reset, registered: false };
        let limits = Limits { states: DEFAULT_MAX_STATES, deadline: Deadline::after(time) };
        for any_reset_cycle in [false, true] {
            let allowances = Allowances { any_reset_cycle, ..Allowances::default() };
            match (Claim { allowances, ..Claim::new(netlist, subject) }).decide(limits) {
                Ok(Outcome::Proved(_)) => {
                    let Self { hardware, simulator, flaw } = self;
                    let simulator = *simulator;
                    let case =
                        Case { workspace, sources, hardware, netlist, subject, limits, simulator };
                    let mut found = lint::warnings(&case);
                    simulation::add_flaw(&mut found, flaw.clone());
                    let mut warnings =
                        Vec::from_iter(found.iter().map(|it| Note::warning(it.in_full())));
                    warnings.extend(any_reset_cycle.then(|| {
                        Note::warning("while the reset is active, the design's outputs differ from the machine's")
                            .help("a machine's outputs never read the reset, and all its registers have one kind of reset")
                    }));
                    return Ok(Fidelity::Exact(warnings));
                }
                Ok(Outcome::Refuted { .. }) => {}
                Err(error) if error.kind() == ErrorKind::MissingTool => return Err(error),
                Err(_) => return Ok(Fidelity::Undecided),
            }
        }
        Ok(Fidelity::Differs)
    }
}
