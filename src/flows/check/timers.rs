//! Finding the duration that a design has wrong.

use super::counterexample::Failure;
use super::miter::Claim;
use super::proof::{Limits, Outcome};
use super::{Case, Mistake};
use crate::base::prose::{count, quote};
use crate::machine::{Machine, Model};
use crate::testgen::Subject;

/// A wait that is off by up to this many cycles is a slip of counting.
const SLIP: u64 = 2;

/// A failure may show only some waits after the one that is wrong, if their outputs are alike.
const MAX_WAITS: usize = 4;

/// A design that is late is watched for at most so many more cycles.
const MAX_OVERRUN: u64 = 100_000;

fn with_duration(machine: &Machine, duration: usize, cycles: u64) -> Machine {
    let mut varied = machine.clone();
    varied.interface.datapath.parameters[duration].value = cycles.into();
    varied
}

/// `place` says where that is known of.
fn mistake(machine: &Machine, duration: usize, found: u64, place: &str) -> Mistake {
    let duration = &machine.interface.datapath.parameters[duration];
    let (name, wanted) = (quote(&duration.name), duration.cycles());
    let (error, how) = (found.abs_diff(wanted), if found > wanted { "long" } else { "short" });
    let hint =
        if error == 1 { ". A counter that starts at 0 is at N - 1 in its N-th cycle" } else { "" };
    Mistake::new(
        "timer",
        format!(
            "the timer {name} is {} too {how}{place}: the design waits {found} cycles, and should wait {wanted}{hint}",
            count(error as usize, "cycle")
        ),
    )
}

/// The duration that explains a failure: with the design's length for it, the model does what the
/// design does on that run. Unless it is a mere slip, the design must be proved with that length too.
pub(super) fn of(case: &Case<'_>, failure: &Failure<'_>) -> Option<Mistake> {
    let (machine, timing) = (case.subject.machine, case.subject.timing());
    let datapath = &machine.interface.datapath;
    let longest =
        datapath.durations().into_iter().map(|index| datapath.parameters[index].cycles()).max()?;
    let watched = failure.prolonged((4 * longest).min(MAX_OVERRUN) as usize);
    let last = failure.steps().count() - 1;
    let overrun = watched[last..].iter().position(|(_, outputs)| *outputs != watched[last].1);

    // Each wait, with its first cycle and the count that it came to.
    let (mut model, mut waits) = (Model::new(machine, timing), Vec::new());
    for (cycle, (stimulus, _)) in watched[..=last].iter().enumerate() {
        match model.now.state.as_ref().filter(|at| !machine.waits(at.state).is_empty()) {
            Some(at) if at.count == 0 => waits.push((cycle, model.now.clone(), 0)),
            Some(at) => waits.last_mut()?.2 = at.count,
            None => {}
        }
        model.cycle(stimulus);
    }
    for (first, snapshot, reached) in waits.into_iter().rev().take(MAX_WAITS) {
        let state = snapshot.state.as_ref()?.state;
        for duration in machine.waits(state) {
            let wanted = datapath.parameters[duration].cycles();
            let late = overrun.map(|overrun| wanted + overrun as u64);
            let lengths = late.into_iter().chain([reached, reached + 1, wanted - 1, wanted + 1]);
            for found in lengths.filter(|&found| found != wanted && found > 0) {
                let varied = with_duration(machine, duration, found);
                let mut model = Model::new(&varied, timing);
                model.now = snapshot.clone();
                let end = last + found.saturating_sub(wanted) as usize;
                let follows = watched.iter().take(end + 1).skip(first).all(|(stimulus, actual)| {
                    !actual.contradicts(&failure.packed(&model.cycle(stimulus)))
                });
                let claim = Claim::new(case.netlist, Subject { machine: &varied, ..case.subject });
                if follows && found.abs_diff(wanted) <= SLIP {
                    let place = format!(" in the state {}", quote(&machine.state(state).name));
                    return Some(mistake(machine, duration, found, &place));
                } else if follows && matches!(claim.decide(case.limits), Ok(Outcome::Proved(_))) {
                    return Some(mistake(machine, duration, found, ""));
                }
            }
        }
    }
    None
}

/// The slip of a design whose waits are too long for a failing run to be found: it is proved with
/// one duration a cycle off, or with all of them.
pub(super) fn without_failure(claim: Claim<'_>, limits: Limits) -> Vec<Mistake> {
    let machine = claim.subject.machine;
    let durations = machine.interface.datapath.durations();
    let choices = durations.chunks(1).chain((durations.len() > 1).then_some(&durations[..]));
    for (chosen, error) in choices.flat_map(|chosen| [(chosen, 1), (chosen, -1)]) {
        let length = |duration: usize| {
            machine.interface.datapath.parameters[duration]
                .cycles()
                .saturating_add_signed(error)
                .max(1)
        };
        let varied = chosen.iter().fold(machine.clone(), |varied, &duration| {
            with_duration(&varied, duration, length(duration))
        });
        let subject = Subject { machine: &varied, ..claim.subject };
        if (Claim { subject, ..claim }).holds_with_ties(limits) {
            return chosen
                .iter()
                .map(|&duration| mistake(machine, duration, length(duration), ""))
                .collect();
        }
    }
    Vec::new()
}
