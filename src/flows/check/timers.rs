//! Finding the duration that a design has wrong.

use std::time::Duration;

use super::counterexample::Failure;
use super::miter::Claim;
use super::proof::{Limits, Outcome};
use super::{Case, Mistake};
use crate::base::prose::{count, quote};
use crate::logic::Ternary;
use crate::machine::{Machine, Model, Stimulus};
use crate::testgen::Subject;

/// A wait that is off by up to this many cycles is a slip of counting.
const SLIP: u64 = 2;

/// A failure may show only some waits after the one that is wrong, if their outputs are alike.
const MAX_WAITS: usize = 4;

/// A design that is late is watched for at most so many more cycles.
const MAX_OVERRUN: u64 = 100_000;

/// The time in which a slip may turn out to be none.
const TIME_FOR_A_SLIP: Duration = Duration::from_secs(3);

/// `None` if a parameter that follows from the duration would have no value.
fn with_duration(machine: &Machine, duration: usize, cycles: u64) -> Option<Machine> {
    let parameters = machine.interface.datapath.parameters_with(duration, cycles.into())?;
    let mut varied = machine.clone();
    varied.interface.datapath.parameters = parameters;
    Some(varied)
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

/// The duration that explains a failure: with the design's length for it, and with no length next to
/// that, the model does what the design does. Unless it is a mere slip, the design must be proved with
/// that length too.
pub(super) fn of(case: &Case<'_>, failure: &Failure<'_>) -> Option<Mistake> {
    let (machine, timing) = (case.subject.machine, case.subject.timing());
    // Each wait, with its first and its last cycle.
    let (mut model, mut waits) = (Model::new(machine, timing), Vec::new());
    for (cycle, (stimulus, _)) in failure.steps().enumerate() {
        match model.now.state.as_ref().filter(|at| !machine.waits(at.state).is_empty()) {
            Some(at) if at.count == 0 => waits.push((cycle, cycle, at.state, model.now.clone())),
            Some(_) => waits.last_mut()?.1 = cycle,
            None => {}
        }
        model.cycle(&stimulus);
    }
    for (first, last, state, snapshot) in waits.into_iter().rev().take(MAX_WAITS) {
        for duration in machine.waits(state) {
            let wanted = machine.interface.datapath.parameters[duration].cycles();
            // The design is given the time to end the wait.
            let watched = failure.prolonged(
                last,
                wanted.saturating_mul(4).min(MAX_OVERRUN) as usize + SLIP as usize,
            );
            let watched = &watched[first..];
            let agreement = |cycles: u64| {
                let Some(varied) = with_duration(machine, duration, cycles) else { return 0 };
                let mut model = Model::new(&varied, timing);
                model.now = snapshot.clone();
                let differs = |(stimulus, actual): &(Stimulus, Ternary)| {
                    actual.contradicts(&failure.packed(&model.cycle(stimulus)))
                };
                watched.iter().position(differs).unwrap_or(watched.len())
            };
            let wrong = agreement(wanted);
            let Some((_, outputs)) = watched.get(wrong) else { continue };
            let overrun = watched[wrong..].iter().position(|(_, later)| later != outputs);
            let late = overrun.map(|overrun| wanted + overrun as u64);
            let lengths =
                late.into_iter().chain([wrong as u64, wrong as u64 + 1, wanted - 1, wanted + 1]);
            for found in lengths.filter(|&found| found != wanted && found > 0) {
                let others = [found - 1, found + 1, wanted].into_iter().filter(|&other| other > 0);
                if others.map(agreement).max() >= Some(agreement(found)) {
                    continue;
                }
                let Some(varied) = with_duration(machine, duration, found) else { continue };
                let claim = Claim::new(case.netlist, Subject { machine: &varied, ..case.subject });
                if found.abs_diff(wanted) <= SLIP {
                    if fails_at_the_same_wait(claim, failure, case.limits) {
                        continue;
                    }
                    let place = format!(" in the state {}", quote(&machine.state(state).name));
                    return Some(mistake(machine, duration, found, &place));
                } else if matches!(claim.decide(case.limits), Ok(Outcome::Proved(_))) {
                    return Some(mistake(machine, duration, found, ""));
                }
            }
        }
    }
    None
}

/// Whether a machine with another duration is refuted where the real one is. The design then only
/// shows a wrong output near the end of the wait, and does not move on at another time. A failure
/// elsewhere says nothing, since the design may have other waits right, or wrong too.
fn fails_at_the_same_wait(claim: Claim<'_>, failure: &Failure<'_>, limits: Limits) -> bool {
    let near = failure.run.len()..=failure.run.len() + SLIP as usize + 1;
    let limits = Limits { deadline: limits.deadline.at_most(TIME_FOR_A_SLIP), ..limits };
    matches!(claim.decide(limits), Ok(Outcome::Refuted { run, .. }) if near.contains(&run.len()))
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
        let holds_with = |changed: &[usize]| {
            let varied = changed.iter().try_fold(machine.clone(), |varied, &duration| {
                with_duration(&varied, duration, length(duration))
            });
            varied.is_some_and(|machine| {
                let subject = Subject { machine: &machine, ..claim.subject };
                Claim { subject, ..claim }.holds_by_guess(limits)
            })
        };
        if holds_with(chosen) {
            // The length of a wait that is never reached makes no difference.
            let is_needed = |duration: &usize| {
                let others = Vec::from_iter(chosen.iter().copied().filter(|it| it != duration));
                others.is_empty() || !holds_with(&others) && !limits.deadline.has_passed()
            };
            let needed = chosen.iter().copied().filter(is_needed);
            return needed
                .map(|duration| mistake(machine, duration, length(duration), ""))
                .collect();
        }
    }
    Vec::new()
}
