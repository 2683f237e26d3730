//! What the timer of `--optimize` asks of the control logic.
//!
//! That timer needs no signal to count, and its value matters only in a state that waits. So it must
//! restart on the way into a wait, and on the way to any other state that is a don't-care.

use crate::logic::Bits;
use crate::machine::{Machine, Transfer};

/// The same behaviour, with a restart on each edge from a state that does not wait to one that does.
pub(super) fn with_restart_before_waits(machine: &Machine) -> Machine {
    let mut changed = machine.clone();
    for id in machine.ids().filter(|&id| machine.waits(id).is_empty()) {
        for (index, edge) in machine.state(id).edges.iter().enumerate() {
            if edge.target.is_some_and(|target| !machine.waits(target).is_empty()) {
                changed.states[id.index()].edges[index].output =
                    changed.with_transfer(edge.output, Transfer::Restart, &[]);
            }
        }
    }
    changed
}

/// `control`, which is a control part for `machine`, with a don't-care for each control bit that the
/// timer can do without.
pub(super) fn with_dont_cares(machine: &Machine, control: &Machine) -> Machine {
    let interface = &machine.interface;
    let mask = |is_chosen: fn(&Transfer) -> bool| -> Bits {
        let bits = interface.datapath.transfers.keys().zip(interface.output_width()..);
        bits.filter(|(transfer, _)| is_chosen(transfer))
            .map(|(_, bit)| Bits::from(1u8) << bit)
            .sum()
    };
    let waits = mask(|transfer| matches!(transfer, Transfer::Wait(_)));
    let all = mask(|transfer| matches!(transfer, Transfer::Wait(_) | Transfer::Restart));
    let is_waiting = |id| &control.output(control.state(id).output).value & &waits != Bits::ZERO;
    let mut changed = control.clone();
    let open = |changed: &mut Machine, output, bits: &Bits| {
        let mut output = control.output(output).clone();
        output.value ^= &output.value & bits;
        output.free |= bits;
        changed.add_output(output)
    };
    for id in control.ids() {
        let state = control.state(id);
        changed.states[id.index()].output = open(&mut changed, state.output, &all);
        for (index, edge) in state.edges.iter().enumerate() {
            let bits = if edge.target.is_some_and(is_waiting) { &waits } else { &all };
            changed.states[id.index()].edges[index].output = open(&mut changed, edge.output, bits);
        }
    }
    changed
}
