//! The strings of a controller with its durations at their full length.
//!
//! They are found with short durations, where a search is quick, and then their waits are
//! stretched.

use super::{shortened, tests};
use crate::logic::Bits;
use crate::machine::{Behaviour, Configuration, Machine, Stimulus};
use crate::ports::Ports;
use crate::testgen::{MAX_EFFORT, Subject};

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
        tests(Subject { machine: &short, ..subject }, budget, &mut crate::base::Rng::with_seed(0))
            .0;
    found.into_iter().map(move |test| {
        let taken = test.steps.iter().filter(|step| step.valid != 0).map(|step| step.input.clone());
        // One more cycle shows what the last step did.
        let way = Vec::from_iter(taken.chain([Bits::ZERO]));
        let repeat = |(input, cycles): (Bits, u64)| {
            std::iter::repeat_n(
                Stimulus::take(input),
                usize::try_from(cycles).unwrap_or(usize::MAX),
            )
        };
        stretched(machine, &short, &way).into_iter().flat_map(repeat).take(max_cycles).collect()
    })
}

/// The configuration before each input and after the last, up to a don't-care transition.
pub(super) fn path(machine: &Machine, way: &[Bits]) -> Vec<Configuration> {
    let mut inputs = way.iter();
    std::iter::successors(Some(machine.start()), |at| machine.step(at, inputs.next()?).1).collect()
}

/// `way` of the `short` machine, with the cycle before the end of each duration repeated until the
/// same duration of `machine` ends.
pub(super) fn stretched(machine: &Machine, short: &Machine, way: &[Bits]) -> Vec<(Bits, u64)> {
    let last =
        |of: &Machine, duration: usize| of.interface.datapath.parameters[duration].cycles() - 1;
    let (mut runs, mut count) = (Vec::<(Bits, u64)>::new(), 0);
    let path = path(short, way);
    for (cycle, input) in way.iter().take(path.len()).enumerate() {
        let mut cycles = 1;
        match path.get(cycle + 1) {
            Some(next) if next.count > path[cycle].count => {
                let ended = short.waits(next.state).into_iter();
                let ended = ended.filter(|&duration| last(short, duration) == next.count);
                let end = ended.map(|duration| last(machine, duration)).fold(count + 1, u64::max);
                (cycles, count) = (end - count, end);
            }
            Some(next) if next.count == 0 => count = 0,
            _ => {}
        }
        match runs.last_mut().filter(|run| run.0 == *input && run.1.checked_add(cycles).is_some()) {
            Some(run) => run.1 += cycles,
            None => runs.push((input.clone(), cycles)),
        }
    }
    runs
}
