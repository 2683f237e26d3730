//! What a Moore or Mealy machine needs to stand as a source of its own.

use super::Form;
use crate::base::Note;
use crate::base::prose::quote;
use crate::logic::{Bits, Ternary};
use crate::machine::Machine;

/// A Moore machine made from a Mealy one shows the code 0 before any input. Where that is no
/// symbol, this gives it the first.
pub(super) fn name_first_output(machine: &mut Machine) -> Option<Note> {
    let coding = machine.interface.outputs.first()?.symbols.as_ref()?;
    let symbol = coding.symbol(&Bits::ZERO);
    let name = coding.alphabet.name(symbol.unwrap_or(0)).to_owned();
    if symbol.is_none() {
        let output = machine.add_output(Ternary::known(coding.code(0).into()));
        let start = &mut machine.states[machine.start.index()];
        start.output = output;
        start.edges.iter_mut().for_each(|edge| edge.output = output);
    }
    let message =
        format!("a Moore machine has an output before any input: here it is {}", quote(&name));
    Some(Note::remark(message))
}

/// Turns the edges into the trap back into missing transitions.
pub(super) fn remove_trap(machine: &mut Machine) {
    let is_trap: Vec<bool> = machine.states.iter().map(|state| state.trap).collect();
    for state in &mut machine.states {
        state.edges.retain(|edge| edge.target.is_some_and(|to| !is_trap[to.index()]));
    }
    machine.trim();
}

/// What the working calls the machine before any states are merged.
pub(super) fn heading(form: Form, was_mealy: bool) -> &'static str {
    match (form, was_mealy) {
        (Form::Moore, true) => "Mealy to Moore: a state has a copy for each output that enters it",
        (Form::Mealy, false) => {
            "Moore to Mealy: a transition takes the output of the state that it enters"
        }
        _ => "The machine",
    }
}
