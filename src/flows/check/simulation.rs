//! Holding a verdict against a simulator, which reads the author's text and not Yosys's gates.

use super::counterexample::Failure;
use super::{Case, Check, Mistake, lint};
use crate::base::{Error, ErrorKind, Note, Result};
use crate::design::{Design, System};
use crate::flows::hdl::netlist::{Netlist, Wiring};
use crate::flows::hdl::sources::{Place, Sources};
use crate::flows::sim::{
    Bench, Ending, ROOM_FOR_ANY_DELAY, ROOM_FOR_DELAYS, Simulation, Simulator,
};
use crate::flows::translation::{Finding, Run, Step, Translation};
use crate::logic::Bits;
use crate::options::Lang;
use crate::testgen::{Suite, TestOptions};
use crate::tools::Workspace;

/// Refuses a design whose text does not do what its gates do, unless a flaw of the text accounts for
/// that. It is returned: the hardware is then what any tool would build, and the simulation is off.
pub(super) fn validate_translation(
    translation: &Translation<'_>,
    netlist: &Netlist,
    first: Option<&Run>,
    notes: &mut Vec<Note>,
) -> Result<Option<Mistake>> {
    let Translation { sources, hardware, .. } = *translation;
    match translation.check(first) {
        Ok(Finding::Agrees(gap)) => {
            notes.extend(gap.map(|gap| {
                Note::remark(format!(
                    "not every gate of {} was compared with its text: {gap}",
                    sources.name
                ))
            }));
            Ok(None)
        }
        Ok(Finding::ShortSensitivityList(place)) => Ok(Some(short_list(sources, place))),
        Ok(Finding::Differs(error)) => {
            lint::ordering_hazard(sources, hardware, netlist).map(Some).ok_or(error)
        }
        Err(error) => not_simulated(sources, error, notes).map(|()| None),
    }
}

/// Adds `flaw` to `warnings`, unless they tell of its kind already, and in more detail.
pub(super) fn add_flaw(warnings: &mut Vec<Mistake>, flaw: Option<Mistake>) {
    let is_new = |flaw: &Mistake| warnings.iter().all(|known| known.kind() != flaw.kind());
    let flaw = flaw.filter(is_new);
    warnings.extend(flaw);
}

/// Makes a warning of a simulator's refusal. A limit stays an error: Yosys gets to the end of a loop
/// whose counter wraps, where a simulator and other tools do not.
pub(super) fn not_simulated(sources: &Sources, error: Error, notes: &mut Vec<Note>) -> Result<()> {
    if matches!(error.kind(), ErrorKind::Timeout | ErrorKind::Limit) {
        return Err(error);
    }
    let message = format!("no simulator ran {}: {}", sources.name, error.message());
    if notes.iter().all(|note| note.message() != message) {
        notes.push(Note::warning(message).help("`fa2hdl sim --design` says more"));
    }
    Ok(())
}

fn short_list(sources: &Sources, place: Place) -> Mistake {
    let message = "the sensitivity list lacks a signal that is read: a simulator misses changes that the hardware follows";
    Mistake::new("sensitivity", message).at(sources, Some(place))
}

impl Case<'_> {
    fn translation<'w>(&'w self, wiring: &'w Wiring<'w>) -> Option<Translation<'w>> {
        let Self { workspace, sources, hardware, limits, .. } = *self;
        let simulator = self.simulator?;
        Some(Translation {
            workspace,
            sources,
            hardware,
            wiring,
            simulator,
            deadline: limits.deadline,
        })
    }
}

/// Holds a proof against the design's text: first its gates, and then the machine's testbench, which
/// shares no code with the prover.
pub(super) fn confirm_proof(
    case: &Case<'_>,
    suite: impl FnOnce() -> Result<Suite>,
    check: &mut Check,
) -> Result<()> {
    let wiring = Wiring::of(case.subject.ports, case.subject.reset);
    let Some(translation) = case.translation(&wiring) else { return Ok(()) };
    check.simulator = case.simulator;
    let notes = check.notes.len();
    if !case.sources.is_generated {
        let flaw = validate_translation(&translation, case.netlist, None, &mut check.notes)?;
        add_flaw(&mut check.mistakes, flaw);
    }
    // Verilator takes seconds to build, and has no `x`: only a delay could make it say more.
    let is_enough = translation.simulator == Simulator::Verilator
        && check.notes.len() == notes
        && longest_delay(case.sources).is_none();
    if is_enough { Ok(()) } else { run_testbench(case, &suite()?, check) }
}

/// Runs the testbench on a system that is proved part by part, if it is VHDL or has the user's own
/// modules. GHDL's gates are not always what its simulator runs, and those modules are not in the
/// proof. Returns the simulator, if one ran.
pub(super) fn confirm_parts(
    design: &Design,
    system: &System,
    workspace: &Workspace,
    sources: &Sources,
) -> Result<Option<Simulator>> {
    /// The tests of a larger system would take longer than its proof.
    const MAX_INSTANCES: usize = 64;
    let simulator = if sources.lang == Lang::Vhdl { Simulator::Ghdl } else { Simulator::Icarus };
    let is_wanted = simulator == Simulator::Ghdl && system.source.size().instances <= MAX_INSTANCES;
    if !is_wanted && design.foreign().is_empty() {
        return Ok(None);
    }
    let bench = Bench { workspace, simulator, slowdown: 0, waveform: false };
    let run = bench.run(sources, &design.suite(&design.ports, &TestOptions::brief())?)?;
    if run.passed() { Ok(Some(simulator)) } else { Err(own_failure(&run)) }
}

/// Replays a failing run on the design's text, and refuses a refutation that it does not share. What
/// hangs on a latch or a power-up value need not show in one simulation, and is not compared.
pub(super) fn confirm_refutation(
    case: &Case<'_>,
    failure: &Failure<'_>,
    check: &mut Check,
) -> Result<()> {
    let wiring = Wiring::of(case.subject.ports, case.subject.reset);
    let Some(translation) = case.translation(&wiring) else { return Ok(()) };
    let run = Run::from_iter(failure.steps().map(|(stimulus, has_edge)| {
        let inputs = stimulus.input | Bits::from(stimulus.valid) << case.subject.input_width();
        Step { has_edge, ..Step::new(inputs, stimulus.reset) }
    }));
    let agrees = match translation.agrees_on(&run) {
        Ok(agrees) => agrees,
        Err(error) => return not_simulated(case.sources, error, &mut check.notes),
    };
    check.simulator = case.simulator;
    // Such a reset is named as the cause, and no tool can build what a simulator makes of it.
    if agrees || case.hardware.has_odd_async_reset() {
        return Ok(());
    }
    let flaw = validate_translation(&translation, case.netlist, Some(&run), &mut check.notes)?;
    let flaw = flaw.ok_or_else(|| {
        Error::new(format!(
            "the gates are wrong on {}, and a simulator does otherwise",
            failure.shown.summary()
        ))
        .help("`fa2hdl sim --design` tests the simulation alone")
    })?;
    let note = Note::warning("a simulator runs the failing run otherwise than the hardware does");
    check.notes.push(note.help(flaw.in_full()));
    Ok(())
}

fn simulate(
    case: &Case<'_>,
    sources: &Sources,
    suite: &Suite,
    slowdown: usize,
) -> Result<Simulation> {
    let simulator = case.simulator.expect("only a design that a simulator took is simulated");
    Bench { workspace: case.workspace, simulator, slowdown, waveform: false }.run(sources, suite)
}

/// Runs the testbench on a design that is proved. A failure becomes a warning if it has an
/// explanation. Without one, either tool may have misread the design, and that is an error.
fn run_testbench(case: &Case<'_>, suite: &Suite, check: &mut Check) -> Result<()> {
    let sources = case.sources;
    let warn = |message: String| {
        Mistake::new("simulation", message).at(sources, sources.place_of(&suite.ports.module))
    };
    let run = match simulate(case, sources, suite, ROOM_FOR_DELAYS) {
        Ok(simulation) if simulation.passed() => return Ok(()),
        Ok(simulation) if sources.is_generated => return Err(own_failure(&simulation)),
        Ok(simulation) => simulation,
        Err(error) => {
            check.simulator = None;
            return not_simulated(sources, error, &mut check.notes);
        }
    };
    if check.mistakes.iter().any(|warning| lint::SIMULATES_OTHERWISE.contains(&warning.kind())) {
        return Ok(());
    }
    let warning = if let Some(warning) = explain(case, suite) {
        warning
    } else if run.ending == Ending::UnknownValue {
        warn("a simulator shows an unknown value where the hardware has a right one: `fa2hdl sim --design` shows when".to_owned())
    } else if run.ending == Ending::Early {
        let early = warn(
            "the design ends its simulation early: `fa2hdl sim --design` shows how".to_owned(),
        );
        match sources.last_place_in(run.log()) {
            Some(place) => early.at(sources, Some(place)),
            None => early,
        }
    } else {
        let first = Vec::from_iter(
            run.log().lines().skip_while(|line| !line.starts_with("Mismatch")).take(2),
        );
        return Err(Error::new("the gates are right and the simulation is wrong, so the tools read the design differently")
            .help(format!("the testbench said:\n{}", first.join("\n"))));
    };
    add_flaw(&mut check.mistakes, Some(warning));
    Ok(())
}

/// The error for a design of fa2hdl's own that fails its testbench.
pub(super) fn own_failure(simulation: &Simulation) -> Error {
    Error::new("the generated design fails its own testbench")
        .help(format!("the testbench said:\n{}", simulation.log()))
        .help("this is a fault in fa2hdl: please report it")
}

/// Why the simulation of right hardware fails.
fn explain(case: &Case<'_>, suite: &Suite) -> Option<Mistake> {
    let Case { sources, hardware, netlist, .. } = *case;
    let passes = |sources: &Sources, slowdown| {
        simulate(case, sources, suite, slowdown).is_ok_and(|run| run.passed())
    };
    if let Some(place) = longest_delay(sources).filter(|_| passes(sources, ROOM_FOR_ANY_DELAY)) {
        let message = "a delay is too long for a clock cycle of 100 time units: a simulator waits for it, and hardware does not. Take it out";
        return Some(Mistake::new("delay", message).at(sources, Some(place)));
    }
    let passes = |sources: &Sources| passes(sources, ROOM_FOR_DELAYS);
    match sources.fully_sensitive().as_ref().is_some_and(passes) {
        true => Some(short_list(sources, sources.short_sensitivity_list(passes))),
        false => lint::ordering_hazard(sources, hardware, netlist),
    }
}

fn longest_delay(sources: &Sources) -> Option<Place> {
    let delays = sources.scan(|tokens, at| {
        // After a module's name, `#` gives parameters.
        let is_delay = match tokens.text(at) {
            "after" => sources.lang == Lang::Vhdl,
            "#" => {
                tokens.text(at + 1) != "("
                    || at == 0
                    || !tokens.is_word(at - 1)
                    || ["else", "begin", "assign"].contains(&tokens.before(at))
            }
            _ => false,
        };
        is_delay.then(|| tokens.text(at + 1).parse().unwrap_or(u64::MAX))
    });
    delays.into_iter().max_by_key(|&(_, length)| length).map(|(place, _)| place)
}
