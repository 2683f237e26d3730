//! A remark on wiring that is legal, and is seldom what the user wants.

use super::Mode;
use super::plan::{Plan, Purpose};
use super::readme::bit_name;
use super::wiring::{Form, Place, Wire, Wiring};
use crate::base::Note;
use crate::base::prose::quote;
use crate::machine::{Guard, Machine, Term, Transfer, Variable};

/// A running machine that adds up an input does so in every step of a press.
pub(super) fn on_repeated_presses(plan: &Plan<'_>, wiring: &Wiring) -> Option<Note> {
    let machine = plan.own_machine().filter(|_| plan.mode == Mode::Run && plan.tick.is_none())?;
    let added_up = accumulated_inputs(machine);
    let is_repeated = |wire: &&Wire| {
        let purpose = plan.signals[wire.signal].purpose;
        let is_added_up = matches!(purpose, Purpose::Input(index) if added_up.contains(&index));
        is_added_up && wire.form == Form::Level && wire.is_debounced(plan)
    };
    let wire = wiring.wires.iter().find(is_repeated)?;
    let Place::Pin(pin) = wire.place else { return None };
    let signal = &plan.signals[wire.signal];
    let message = format!(
        "{} changes a register in every cycle in which it is held, millions of times a second",
        quote(&signal.name)
    );
    Some(Note::remark(message).help(format!(
        "for one step at each press, connect it as in `--connect '{}=press({})'`",
        bit_name(signal, wire.bit),
        plan.board.pins[pin].name()
    )))
}

/// The inputs behind a self-loop that waits for nothing, and computes a register from itself.
fn accumulated_inputs(machine: &Machine) -> Vec<usize> {
    let mut terms: Vec<&Term> = Vec::new();
    for id in machine.ids() {
        for edge in machine.state(id).edges.iter().filter(|edge| edge.target == Some(id)) {
            let transfers = machine.transfers(edge.output);
            let is_timed = |(_, transfer): &(_, &Transfer)| {
                matches!(transfer, Transfer::Wait(_) | Transfer::Restart)
            };
            if machine.interface.datapath.is_stateless || transfers.iter().any(is_timed) {
                continue;
            }
            for (_, transfer) in transfers {
                if let Transfer::Load(register, value) = transfer
                    && value.variables().any(|of| of == Variable::Register(*register))
                    && let Guard::When(guard) = machine.guard(edge.guard)
                {
                    terms.extend([value, guard]);
                }
            }
        }
    }
    let input = |of| if let Variable::Input(index) = of { Some(index) } else { None };
    terms.into_iter().flat_map(Term::variables).filter_map(input).collect()
}
