//! Comparing a design that has the ports `in_valid` and `trap` with a machine that has no such signals.

use super::machines::complete;
use crate::base::{Note, Result};
use crate::logic::{Bits, Ternary, field};
use crate::machine::{Edge, Guard, Interface, Machine, Signal, State, Term, Variable};
use crate::source::{Body, Source};

/// The machine of a `design`, with `in_valid` held at 1 and `trap` as its trap, for those of the
/// two that `other` lacks. `None` if that changes nothing.
pub(super) fn bare(
    design: &Source,
    other: &Source,
    max_states: usize,
    notes: &mut Vec<Note>,
) -> Result<Option<Source>> {
    if design.extracted.is_none() || design.datapath().is_some() {
        return Ok(None);
    }
    let (own, others) = (design.interface(), other.interface());
    let extra = |name: &str, own: &[Signal], others: &[Signal]| {
        let index = own.iter().position(|signal| signal.name == name && signal.width == 1);
        index
            .filter(|_| others.iter().all(|signal| signal.name != name) && own.len() > others.len())
    };
    let valid = extra("in_valid", &own.inputs, &others.inputs);
    let trap = extra("trap", &own.outputs, &others.outputs);
    if valid.or(trap).is_none() {
        return Ok(None);
    }
    let (mut inputs, mut outputs) = (own.inputs.clone(), own.outputs.clone());
    valid.into_iter().for_each(|index| _ = inputs.remove(index));
    let trap = trap.map(|index| outputs.remove(index).low);
    let whole = complete(design, max_states)?;
    let mut bare = Machine::new(Interface::new(own.kind, inputs, outputs), Vec::new(), whole.start);
    let cut = |bits: &Bits| match trap {
        Some(low) => (bits >> (low + 1) << low) | field(bits, 0, low),
        None => bits.clone(),
    };
    let output = |bare: &mut Machine, id| {
        let Ternary { value, free } = whole.output(id);
        bare.add_output(Ternary { value: cut(value), free: cut(free) })
    };
    let held = |of, low, width| match (of, valid) {
        (Variable::Input(index), Some(valid)) if index == valid => Some(Term::truth(true)),
        (Variable::Input(index), Some(valid)) if index > valid => {
            Some(Term::Read { of: Variable::Input(index - 1), low, width })
        }
        _ => None,
    };
    for state in &whole.states {
        let edge = |edge: &Edge| Edge {
            guard: bare
                .add_guard(Guard::When(whole.guard(edge.guard).term(&own).substitute(&held))),
            target: edge.target,
            output: output(&mut bare, edge.output),
        };
        let edges = state.edges.iter().map(edge).collect();
        // An acceptor's trap is a state like any other, in which it rejects.
        let is_trap = matches!(other.body, Body::Machine(_))
            && trap.is_some_and(|low| whole.output(state.output).value.bit(low.into()));
        let output = output(&mut bare, state.output);
        bare.states.push(State { name: state.name.clone(), output, trap: is_trap, edges });
    }
    notes.extend(
        valid.map(|_| Note::remark(format!("`in_valid` of {} is held at 1", design.label()))),
    );
    Ok(Some(Source::unchecked(&design.origin, Body::Machine(bare))))
}
