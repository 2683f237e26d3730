//! Carrying a word between a machine and its copy with short durations, by stretching or shrinking
//! its waits.

use crate::logic::Bits;
use crate::machine::{Behaviour, Configuration, Machine};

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

/// `runs` of `machine`, with each wait cut so that the `short` machine takes the same transitions.
/// `None` if that takes more than `max_cycles`, as it does where a register counts.
pub(in crate::testgen) fn shrunk(
    machine: &Machine,
    short: &Machine,
    runs: &[(Bits, u64)],
    max_cycles: usize,
) -> Option<Vec<Bits>> {
    /// So much is left of a wait in which not even the timer moves.
    const IDLE_CYCLES: u64 = 3;
    let (mut at, mut word) = (machine.start(), Vec::new());
    let mut short_count = 0;
    for (input, cycles) in runs {
        let mut left = *cycles;
        while left > 0 {
            let (cycles, _, next) = machine.wait(&at, input, left);
            let Some(next) = next else { return Some(word) };
            let mut kept = cycles.min(IDLE_CYCLES);
            if next.count > at.count {
                let is_wait = (next.state, &next.registers) == (at.state, &at.registers);
                kept = next_count(short, short_count, machine, &next).saturating_sub(short_count);
                kept = kept.max(u64::from(!is_wait));
                short_count += kept;
            } else if next.count == 0 {
                short_count = 0;
            }
            if word.len() as u64 + kept > max_cycles as u64 {
                return None;
            }
            word.extend(std::iter::repeat_n(input.clone(), kept as usize));
            at = next;
            left -= cycles;
        }
    }
    Some(word)
}

/// The least count after `count` at which `short` has the same durations over as `machine` has in
/// `at`. Taking the least leaves cycles for the inputs that follow.
fn next_count(short: &Machine, count: u64, machine: &Machine, at: &Configuration) -> u64 {
    let last =
        |of: &Machine, duration: usize| of.interface.datapath.parameters[duration].cycles() - 1;
    let (over, running): (Vec<_>, Vec<_>) =
        machine.waits(at.state).into_iter().partition(|&own| last(machine, own) <= at.count);
    let least = over.into_iter().map(|own| last(short, own)).fold(count + 1, u64::max);
    let before_ends = running.into_iter().map(|own| last(short, own).saturating_sub(1));
    before_ends.fold(least, u64::min)
}
