//! Choosing a state machine's codes and logic, and with `--optimize` searching for the smallest.

mod codes;
mod cover;
mod estimate;
mod lut;
mod network;
mod problem;
mod race;
mod reduce;
mod rewire;
mod support;
mod waves;

pub(crate) use estimate::sums_of_products;

use fastrand::Rng;

use crate::circuit::{self, Circuit, Codes, Ports};
use crate::machine::Machine;
use crate::options::flag_value;
use crate::{Encoding, Note, Options, Recovery, Result, Source};
use problem::{Needs, Table};

/// Machines with more states than this keep their readable logic.
const MOST_STATES: usize = 2048;

/// The circuit for `machine`, which stays the reference for its tests. It may gain a trap state.
pub(crate) fn state_machine(
    source: &Source,
    machine: &mut Machine,
    ports: &Ports,
    options: &Options,
    notes: &mut Vec<Note>,
) -> Result<Circuit> {
    let needs = Needs {
        has_valid: ports.valid.is_some(),
        has_trap: ports.trap.is_some(),
        is_registered: options.registered,
    };
    if options.registered && options.safe.is_some() {
        notes.push(Note::remark("with `--safe`, a gate may follow each output flip-flop, so that an illegal state shows at once"));
    }
    if options.optimize {
        if let Some(circuit) = optimized(source, machine, ports, needs, options, notes)? {
            return Ok(circuit);
        }
        let message = "the machine has too many states, or too intricate guards, for `--optimize`: its logic is left to the synthesis tool";
        notes.push(
            Note::remark(message)
                .help("`fa2hdl synth --best` compares the encodings and architectures"),
        );
    }
    let mut settled = options.clone();
    if options.encoding == Some(Encoding::Auto) {
        let encoding = estimate::smaller_encoding(machine, needs)?;
        notes.push(Note::remark(format!("`--encoding auto` chose {}", flag_value(encoding))));
        settled.encoding = Some(encoding);
    }
    let codes = Codes::choose(machine, source.state_codes.as_ref(), &settled, notes)?;
    circuit::fsm::build(source, machine, &codes, None, ports, options)
}

/// `None` if the machine is too large.
fn optimized(
    source: &Source,
    machine: &Machine,
    ports: &Ports,
    needs: Needs,
    options: &Options,
    notes: &mut Vec<Note>,
) -> Result<Option<Circuit>> {
    let mut random = Rng::with_seed(options.variant.into());
    let given = source.state_codes.as_ref().filter(|_| options.encoding.is_none());
    let mut merged = machine.clone();
    let mut machines = Vec::new();
    // The user's codes are for the user's states.
    if options.minimize.unwrap_or(given.is_none()) {
        merged.minimize()?;
        if given.is_none() {
            machines = reduce::smaller_machines(&merged, needs, &mut random)?;
        }
    }
    if merged.states.len() > MOST_STATES {
        return Ok(None);
    }
    machines.push(merged);
    let is_named =
        given.is_some() || options.encoding.is_some_and(|encoding| encoding != Encoding::Auto);
    let (mut tables, mut codes) = (Vec::new(), Vec::new());
    for machine in &mut machines {
        if is_named {
            codes.push(Codes::choose(machine, given, options, &mut Vec::new())?);
        } else if options.safe == Some(Recovery::Trap) {
            machine.trap_state();
        }
        let Some(table) = Table::new(machine, needs)? else {
            return Ok(None);
        };
        tables.push(table);
    }
    let winner = race::run(&tables, is_named.then_some(codes), &mut random);
    let chosen = &machines[winner.table];
    if chosen.states.len() < machine.states.len() {
        notes.push(Note::remark(format!(
            "`--optimize` merged the {} states into {}",
            machine.states.len(),
            chosen.states.len()
        )));
    }
    circuit::fsm::build(source, chosen, &winner.codes, Some(&winner.netlist()), ports, options)
        .map(Some)
}
