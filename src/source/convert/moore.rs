//! What a Moore or Mealy machine needs to stand as a source of its own.

use super::Form;
use crate::automata::{Alphabet, Dfa};
use crate::machine::{Bits, Coding, Interface, Machine, State, Ternary, binary};
use crate::prose::quote;
use crate::source::Acceptor;
use crate::{Note, Result};

impl Acceptor {
    /// A Moore machine with the states of `dfa`, whose output symbols are its `accept` bits.
    pub(in crate::source) fn moore(&self, mut dfa: Dfa) -> Result<Machine> {
        dfa.complete()?;
        let bits = |state| dfa.accepted(state).iter().map(|&k| Bits::from(1u8) << k).sum::<Bits>();
        // A lone pattern has both 0 and 1 as symbols, even if it shows only one.
        let usual = [0u8, 1].map(Bits::from).into_iter().filter(|_| dfa.patterns == 1);
        let values: std::collections::BTreeSet<Bits> =
            dfa.states().map(bits).chain(usual).collect();
        let outputs = Alphabet::new(values.iter().map(|value| binary(value, dfa.patterns as u32)));
        let interface =
            Interface::transducer(self.coding.clone(), Coding::natural(outputs)?, false);
        let states = dfa.states().map(|id| State::named(dfa.name(id))).collect();
        let mut machine = Machine::new(interface, states, dfa.start);
        for id in dfa.states() {
            let output = machine.add_output(Ternary::known(bits(id)));
            machine.states[id.index()].output = output;
            let entry = |symbol| Some((self.coding.code(symbol), dfa.next(id, symbol)?, output));
            machine.set_row(id, dfa.alphabet.symbols().filter_map(entry));
        }
        Ok(machine)
    }
}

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
