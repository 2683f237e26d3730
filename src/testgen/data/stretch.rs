//! The tests of a controller with its durations at their full length.
//!
//! They are found with short durations, where a search is quick. Then the middle of each wait is
//! repeated until the real timer is as near its end as the short one.

use super::{shortened, tests};
use crate::machine::{Behaviour, Configuration, Machine, Stimulus};
use crate::ports::Ports;
use crate::testgen::{MAX_EFFORT, Subject};

/// A wait is stretched this many cycles before its last, so that the cycles around its end stay.
const MARGIN: u64 = 2;

/// The strings, each to follow a reset. One that would be longer than `max_cycles` is cut short.
pub(crate) fn full_length_runs(
    subject: Subject<'_>,
    max_cycles: usize,
) -> impl Iterator<Item = Vec<Stimulus>> {
    let machine = subject.machine;
    let names = machine.interface.datapath.parameters.iter().map(|own| Some(own.name.clone()));
    let short =
        shortened(machine, &Ports { parameters: names.collect(), ..subject.ports.clone() }).0;
    let budget = subject.budget(machine.states.len(), MAX_EFFORT);
    let found =
        tests(Subject { machine: &short, ..subject }, budget, &mut fastrand::Rng::with_seed(0)).0;
    found.into_iter().map(move |test| stretch(&short, machine, &test.steps, max_cycles))
}

fn stretch(
    short: &Machine,
    full: &Machine,
    steps: &[Stimulus],
    max_cycles: usize,
) -> Vec<Stimulus> {
    let left = |machine: &Machine, at: &Configuration, duration: usize| {
        (machine.interface.datapath.parameters[duration].cycles() - 1).saturating_sub(at.count)
    };
    let (mut places, mut run) = (Some((short.start(), full.start())), Vec::new());
    for step in steps {
        let (mut repeats, is_taken) = (1, step.valid != 0);
        if let Some((at, real)) = places.take_if(|_| is_taken) {
            let ending = short
                .waits(at.state)
                .into_iter()
                .find(|&duration| left(short, &at, duration) == MARGIN);
            repeats +=
                ending.map_or(0, |duration| left(full, &real, duration).saturating_sub(MARGIN));
            if run.len() as u64 + repeats > max_cycles as u64 {
                return run;
            }
            let real = (0..repeats).try_fold(real, |real, _| full.step(&real, &step.input).1);
            places = short.step(&at, &step.input).1.zip(real);
        }
        run.extend(std::iter::repeat_n(step.clone(), repeats as usize));
    }
    // One more cycle shows what the last step did.
    run.extend(steps.last().cloned());
    run
}
