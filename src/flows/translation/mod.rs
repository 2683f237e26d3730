//! Translation validation: whether the gates that Yosys and GHDL made of a design do what its text
//! does in a simulator.
//!
//! A proof is about the gates, so it is only as right as those tools. Nothing here knows of any
//! machine, or of any fault that a tool is known to have. [`stimuli`] chooses inputs and register
//! values from the gates, a [`harness`] gives them to the text, and [`compare`] holds the two against
//! each other. It is a test and no proof, but one that reaches every gate.

mod blame;
mod circuit;
mod compare;
mod harness;
mod reachable;
mod stimuli;
mod verilog;
mod vhdl;
mod vhdl_types;

pub(super) use circuit::Step;
pub(super) use stimuli::Run;

use super::hdl::hardware::Hardware;
use super::hdl::netlist::Wiring;
use super::hdl::sources::{Place, Sources};
use super::hdl::yosys::Keep;
use super::sim::Simulator;
use crate::base::prose::list;
use crate::base::{Error, ErrorKind, Result};
use crate::options::Lang;
use crate::tools::{Deadline, Workspace};
use blame::Symptom;
use circuit::Circuit;
use compare::Cycle;
use harness::{Harness, Probe, Setup};
use stimuli::Stimuli;

/// A state that is set may be one that the design never has, and in which it stops its simulation.
/// The simulator is then started again, so many times at most.
const MAX_RESTARTS: usize = 24;

/// So many values of a register are listed, to set it to no other. The second try is for a design
/// that differs or stops only in states that were set.
const MAX_VALUES: [usize; 2] = [40, 600];

/// A design's text, the gates that were made of it, and the simulator that takes it.
#[derive(Clone, Copy)]
pub(super) struct Translation<'a> {
    pub workspace: &'a Workspace,
    pub sources: &'a Sources,
    pub hardware: &'a Hardware,
    pub wiring: &'a Wiring<'a>,
    pub simulator: Simulator,
    pub deadline: Deadline,
}

pub(super) enum Finding {
    /// With what kept the comparison from reaching every gate, if anything did.
    Agrees(Option<String>),
    /// They agree once the sensitivity list on this line has every signal.
    ShortSensitivityList(Place),
    /// The error names the line and the tools.
    Differs(Error),
}

/// The cycles that were compared.
struct Comparison {
    probes: Vec<Probe>,
    cycles: Vec<Cycle>,
    /// Whether the simulator got to the last run.
    is_complete: bool,
}

impl Comparison {
    fn agrees(&self) -> bool {
        self.cycles.iter().all(|cycle| cycle.difference().is_none())
    }
}

impl Translation<'_> {
    /// Whether the outputs of the untouched text are those of the gates on `run`, which begins at
    /// power-up.
    pub(super) fn agrees_on(&self, run: &Run) -> Result<bool> {
        let circuit = &self.circuit_of(self.hardware)?;
        let calm = &stimuli::calm_inputs(circuit);
        let setup = Setup { workspace: self.workspace, simulator: self.simulator, circuit, calm };
        Ok(simulate(setup, &setup.build(self.sources, &[])?, &[run])?.agrees())
    }

    /// How the two differ on `run` in an output or a register, if they do.
    pub(super) fn replay(&self, run: &Run) -> Result<Option<Error>> {
        let circuit = &self.circuit_of(self.hardware)?;
        let calm = &stimuli::calm_inputs(circuit);
        let setup = Setup { workspace: self.workspace, simulator: self.simulator, circuit, calm };
        let comparison =
            compare_with_usable_probes(setup, self.sources, self.probes(circuit), &[run])?;
        Ok((!comparison.agrees()).then(|| self.disagreement(circuit, &comparison)))
    }

    fn probes(&self, circuit: &Circuit) -> Vec<Probe> {
        let mut probes = match self.sources.lang {
            Lang::Vhdl => vhdl::probes(circuit, self.sources),
            _ => verilog::probes(circuit),
        };
        probes.truncate(harness::MAX_PROBES);
        probes
    }

    /// Compares the two on runs of its own choice, after `first` if there is one.
    pub(super) fn check(&self, first: Option<&Run>) -> Result<Finding> {
        let Self { workspace, sources, simulator, deadline, .. } = *self;
        let circuit = &self.whole_circuit()?;
        let calm = &stimuli::calm_inputs(circuit);
        let setup = Setup { workspace, simulator, circuit, calm };
        let mut probes = self.probes(circuit);
        let numbers = Vec::from_iter(sources.numbers());
        let mut compare = |max_values| {
            let invariants = reachable::invariants(circuit, &probes, max_values);
            let stimuli = Stimuli::new(setup, &probes, &numbers, &invariants, deadline);
            let runs = Vec::from_iter(first.into_iter().chain(&stimuli.runs));
            let comparison = compare_with_usable_probes(setup, sources, probes.clone(), &runs)?;
            probes.clone_from(&comparison.probes);
            Ok::<_, Error>((stimuli, comparison))
        };
        let (mut stimuli, mut comparison) = compare(MAX_VALUES[0])?;
        let differs_for_sure =
            comparison.cycles.iter().any(|it| it.is_reached && it.difference().is_some());
        let is_settled = differs_for_sure || comparison.agrees() && comparison.is_complete;
        if !is_settled {
            (stimuli, comparison) = compare(MAX_VALUES[1])?;
        }
        if comparison.agrees() {
            return Ok(Finding::Agrees(gap(circuit, &stimuli, &comparison)));
        }
        let runs = Vec::from_iter(first.into_iter().chain(&stimuli.runs));
        let compare = |text: &Sources| simulate(setup, &setup.build(text, &probes)?, &runs);
        let agrees = |text: &Sources| compare(text).is_ok_and(|it| it.agrees());
        Ok(match sources.fully_sensitive().and_then(|text| compare(&text).ok()) {
            Some(mended) if mended.agrees() => {
                Finding::ShortSensitivityList(sources.short_sensitivity_list(agrees))
            }
            mended => Finding::Differs(self.disagreement(circuit, &mended.unwrap_or(comparison))),
        })
    }

    fn circuit_of(&self, hardware: &Hardware) -> Result<Circuit> {
        Circuit::new(&hardware.module.name, &hardware.gates, self.wiring)
    }

    /// The gates with the comparisons that seem to have no effect. A tool that loses a branch makes
    /// its condition seem so.
    fn whole_circuit(&self) -> Result<Circuit> {
        let Self { workspace, sources, hardware, .. } = *self;
        let whole = hardware.has_dropped_comparisons.then(|| {
            Hardware::read_keeping(workspace, sources, &hardware.module.name, Keep::Comparisons)
        });
        self.circuit_of(whole.transpose()?.as_ref().unwrap_or(hardware))
    }

    fn disagreement(&self, circuit: &Circuit, comparison: &Comparison) -> Error {
        let Comparison { probes, cycles, .. } = comparison;
        let (tools, translator, simulator) = match self.simulator {
            Simulator::Ghdl => ("GHDL's synthesis and its simulator", "synthesis", "the simulator"),
            Simulator::Icarus => ("Yosys and Icarus Verilog", "Yosys", "Icarus Verilog"),
            Simulator::Verilator => ("Yosys and Verilator", "Yosys", "Verilator"),
        };
        let mut error = Error::new(format!("{tools} disagree on what the design does"));
        if let Some(symptom) = cycles.iter().find_map(|cycle| Symptom::new(circuit, probes, cycle))
        {
            let Symptom { signal, in_gates, in_text, circumstances } = symptom;
            error = error.help(format!(
                "{signal} is {in_gates} for {translator}, and {in_text} for {simulator}{circumstances}"
            ));
        }
        let error = error.help(
            "other tools may differ here too. Look for a number that does not fit its width, an index out of range, an `x`, or a copy of the clock",
        );
        self.sources.point(error, blame::line(circuit, cycles))
    }
}

/// Compares with those of `probes` that the simulator takes, and that show as many bits as the gates have.
fn compare_with_usable_probes(
    setup: Setup<'_>,
    sources: &Sources,
    mut probes: Vec<Probe>,
    runs: &[&Run],
) -> Result<Comparison> {
    let mut harness = match setup.build(sources, &probes) {
        Err(error) if error.kind() == ErrorKind::Input && !probes.is_empty() => {
            setup.build(sources, &[])?;
            probes = setup.accepted(sources, &probes);
            setup.build(sources, &probes)?
        }
        built => built?,
    };
    let working = harness.working_probes(runs[0])?;
    if working.len() < probes.len() {
        harness = setup.build(sources, &working)?;
    }
    simulate(setup, &harness, runs)
}

fn simulate(setup: Setup<'_>, harness: &Harness<'_>, mut runs: &[&Run]) -> Result<Comparison> {
    let probes = harness.probes().to_vec();
    let mut cycles = Vec::new();
    for _ in 0..=MAX_RESTARTS {
        let steps = Vec::from_iter(runs.iter().copied().flatten());
        let done = compare::cycles(setup.circuit, &probes, &steps, &harness.run(&steps)?);
        // The run in which the simulation ended is left behind.
        let starts = runs.iter().scan(0, |end, run| Some(std::mem::replace(end, *end + run.len())));
        runs = &runs[starts.take_while(|&start| start <= done.len()).count()..];
        cycles.extend(done);
        if runs.is_empty() {
            break;
        }
    }
    Ok(Comparison { probes, cycles, is_complete: runs.is_empty() })
}

/// What kept a comparison from reaching every gate.
fn gap(circuit: &Circuit, stimuli: &Stimuli, comparison: &Comparison) -> Option<String> {
    if !stimuli.is_complete {
        return Some("it has too many".to_owned());
    } else if !comparison.is_complete {
        return Some("too many of the states that were set stop the simulator. The design may never have those".to_owned());
    }
    let takes = |index: usize, value| {
        comparison.cycles.iter().any(|cycle| cycle.registers[index] == Some(value))
    };
    let is_probed =
        |index| comparison.probes.iter().any(|it| it.word.registers.contains(&Some(index)));
    let unmoved = (0..circuit.interior.live_registers)
        .filter(|&index| !(is_probed(index) || takes(index, false) && takes(index, true)));
    let names = unmoved.map(|index| circuit.netlist.registers[index].name.as_str());
    let names = names.map(|name| name.split('[').next().unwrap_or(name));
    let names = indexmap::IndexSet::<_>::from_iter(names);
    (!names.is_empty()).then(|| format!("the simulator cannot set {}", list(names)))
}
