//! Choosing a state machine's codes and logic.

use crate::circuit::{self, Circuit, Codes, Ports};
use crate::machine::Machine;
use crate::{Note, Options, Result, Source};

pub(crate) fn state_machine(
    source: &Source,
    machine: &mut Machine,
    ports: &Ports,
    options: &Options,
    notes: &mut Vec<Note>,
) -> Result<Circuit> {
    let codes = Codes::choose(machine, source.state_codes.as_ref(), options, notes)?;
    if options.registered && options.safe.is_some() && codes.has_spare_values() {
        notes.push(Note::remark("with `--safe`, one gate follows each output flip-flop, so that an illegal state shows at once"));
    }
    circuit::fsm::build(source, machine, &codes, None, ports, options)
}
