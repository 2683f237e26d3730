//! The columns of a waveform: single cycles, and long waits folded into one column each.

use super::shown;
use crate::logic::{Bits, field};
use crate::machine::{
    Behaviour, Datapath, MAX_SHOWN_ENTRIES, Machine, NfaMachine, Repetition, Role,
};

/// A shorter wait reads better cycle by cycle.
pub(super) const MIN_FOLDED: u64 = 4;

/// The rows for what a system's instances store. Their states are the last to be left out.
pub(super) const MAX_INNER_ROWS: usize = 32;

/// What a waveform needs of a machine, beyond single steps.
pub(super) trait Drawn: Behaviour {
    /// How many of the next `limit` cycles with `input` differ only in the timer, and what they lead to.
    fn skip(&self, at: &Self::State, input: &Bits, _limit: u64) -> (u64, Option<Self::State>) {
        (1, self.step(at, input).1)
    }

    /// The value of each of [`data_names`]. It is empty for a timer that does not run.
    fn data_values(&self, _at: &Self::State) -> Vec<String> {
        Vec::new()
    }
}

impl Drawn for NfaMachine {}

impl Drawn for Machine {
    fn skip(&self, at: &Self::State, input: &Bits, limit: u64) -> (u64, Option<Self::State>) {
        // In the model of a system, the timers are registers.
        if self.inner_transitions().is_some() {
            let step = Repetition::new(self, at, input);
            let cycles = step.repeats.min(limit);
            return (cycles, step.after(at, cycles));
        }
        let (cycles, _, next) = self.wait(at, input, limit);
        (cycles, next)
    }

    fn data_values(&self, at: &Self::State) -> Vec<String> {
        let (datapath, waits) = (&self.interface.datapath, self.waits(at.state));
        let timer = (datapath.timer_width() > 0).then(|| match waits.is_empty() {
            true => String::new(),
            false => at.count.to_string(),
        });
        let registers =
            data_rows(datapath).into_iter().map(|DataRow { register, low, width, .. }| {
                let value = field(&at.registers[register], low, width);
                match (&datapath.registers[register].role, usize::try_from(&value)) {
                    (Role::State(names), Ok(index)) if index < names.len() => shown(&names[index]),
                    _ => value.to_string(),
                }
            });
        timer.into_iter().chain(registers).collect()
    }
}

/// A row of a waveform that shows a register, or one entry of an array.
#[derive(serde::Serialize)]
pub(super) struct DataRow {
    name: String,
    register: usize,
    low: u32,
    width: u32,
}

/// A row for each register that no output shows, and for each entry of a short array.
pub(super) fn data_rows(datapath: &Datapath) -> Vec<DataRow> {
    let mut rows = Vec::new();
    for (register, own) in datapath.registers.iter().enumerate() {
        let (name, width) = (shown(&own.name), own.entry_width());
        match own.depth {
            None if own.output.is_none() => rows.push(DataRow { name, register, low: 0, width }),
            Some(depth @ ..=MAX_SHOWN_ENTRIES) => rows.extend((0..depth).map(|at| DataRow {
                name: format!("{name}[{at}]"),
                register,
                low: at * width,
                width,
            })),
            _ => {}
        }
    }
    if datapath.flattened.is_some() && rows.len() > MAX_INNER_ROWS {
        rows.sort_by_key(|row| !matches!(datapath.registers[row.register].role, Role::State(_)));
        rows.truncate(MAX_INNER_ROWS);
        rows.sort_by_key(|row| (row.register, row.low));
    }
    rows
}

/// The rows between the state and the outputs.
pub(super) fn data_names(datapath: &Datapath) -> Vec<String> {
    let timer = (datapath.timer_width() > 0).then(|| "timer".to_owned());
    timer.into_iter().chain(data_rows(datapath).into_iter().map(|row| row.name)).collect()
}

/// Up to `limit` columns, each an input with its cycles, and the runs that those cover.
///
/// The first cycle of a wait has a column of its own, since registered outputs may still change in it.
pub(super) fn fold<B: Drawn>(
    machines: &[&B],
    runs: &[(Bits, u64)],
    limit: usize,
) -> [Vec<(Bits, u64)>; 2] {
    let mut now = Vec::from_iter(machines.iter().map(|machine| Some(machine.start())));
    let (mut columns, mut covered) = (Vec::new(), Vec::new());
    for (input, cycles) in runs {
        let mut left = *cycles;
        while left > 0 && columns.len() < limit {
            let waits = machines.iter().zip(&now);
            let waits = waits.filter_map(|(own, at)| Some(own.skip(at.as_ref()?, input, left).0));
            let wait = Some(waits.fold(left, u64::min)).filter(|&n| n >= MIN_FOLDED).unwrap_or(1);
            for (machine, at) in machines.iter().zip(&mut now) {
                *at = at.take().and_then(|at| machine.skip(&at, input, wait).1);
            }
            columns.push((input.clone(), 1));
            columns.extend((wait > 1).then(|| (input.clone(), wait - 1)));
            left -= wait;
        }
        covered.extend((left < *cycles).then(|| (input.clone(), cycles - left)));
    }
    [columns, covered]
}
