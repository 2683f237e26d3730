//! `--optimize`: the search for the smallest logic, in three steps.
//!
//! `reduce` merges compatible states. `codes` assigns state codes. `resubstitute` shrinks a network
//! of LUTs for those codes. `halving` shares the work among many candidates for the first two.

mod codes;
mod cover;
mod editor;
mod estimate;
mod halving;
mod network;
mod problem;
mod reduce;
mod resubstitute;
mod signatures;
mod support;
mod timer;

pub(crate) use estimate::smaller_encoding;

use crate::base::{Note, Result, Rng};
use crate::circuit::{Circuit, Codes, build_fsm};
use crate::machine::Machine;
use crate::options::{Encoding, Options};
use crate::ports::Ports;
use crate::source::{Source, with_recovery_state};
use problem::{Needs, Table};

/// Machines with more states than this keep their readable logic.
/// State assignment keeps a weight for each pair of states.
const MAX_STATES: usize = 2048;

/// The smallest circuit that is found for `machine`. `None` if the machine is too large.
pub(crate) fn optimized_fsm(
    source: &Source,
    machine: &Machine,
    ports: &Ports,
    options: &Options,
    notes: &mut Vec<Note>,
) -> Result<Option<Circuit>> {
    let needs = Needs::new(ports, options);
    let mut random = Rng::with_seed(options.variant.into());
    let given = source.state_codes.as_ref().filter(|_| options.encoding.is_none());
    let machine = &timer::with_restart_before_waits(machine);
    let mut merged = machine.control_part();
    let mut machines = Vec::new();
    // The user's codes are for the user's states.
    if options.minimize.unwrap_or(given.is_none()) {
        merged.minimize()?;
        if given.is_none() {
            machines = reduce::smaller_machines(&merged, needs, &mut random)?;
        }
    }
    if merged.states.len() > MAX_STATES {
        return Ok(None);
    }
    machines.push(merged);
    let is_named =
        given.is_some() || options.encoding.is_some_and(|encoding| encoding != Encoding::Auto);
    let (mut tables, mut codes) = (Vec::new(), Vec::new());
    let machines = machines.into_iter().map(|machine| {
        let has_spare_values = !is_named
            || Codes::assign(&machine, given, options.encoding, &mut Vec::new())?
                .has_spare_values();
        Ok(with_recovery_state(machine, has_spare_values, options))
    });
    let machines = machines.collect::<Result<Vec<_>>>()?;
    for control in &machines {
        if is_named {
            codes.push(Codes::assign(control, given, options.encoding, &mut Vec::new())?);
        }
        let Some(table) = Table::new(&timer::with_dont_cares(machine, control), needs)? else {
            return Ok(None);
        };
        tables.push(table);
    }
    let winner = halving::run(&tables, is_named.then_some(codes), &mut random);
    let chosen = &machine.under_control(&machines[winner.table]);
    if chosen.states.len() < machine.states.len() {
        notes.push(Note::remark(format!(
            "`--optimize` merged the {} states into {}",
            machine.states.len(),
            chosen.states.len()
        )));
    }
    build_fsm(source, chosen, &winner.codes, Some(&winner.netlist()), ports, options).map(Some)
}
