//! Several symbols a clock: with lookahead where that is affordable, and otherwise in a chain.

use super::chain::in_a_chain;
use super::lookahead::with_lookahead;
use super::outputs::Outputs;
use super::register::Fsm;
use crate::base::Result;
use crate::circuit::build::lookahead;
use crate::circuit::{Assignment, Expr, Logic, Stored};
use crate::logic::Bits;

/// The logic of a state machine that takes `count` symbols a clock.
pub(super) fn add_logic(fsm: &mut Fsm<'_>, count: u32, is_registered: bool) -> Result<()> {
    let machine = fsm.machine;
    let (state_q, state_d) = (fsm.state_q, fsm.state_d);
    let mut outputs = Outputs::new(fsm, false, true)?;
    let trap = outputs.trap.take();
    let lanes = fsm.builder.split_lanes(count);
    let targets = |state: &crate::machine::State| {
        state.edges.iter().filter_map(|edge| Some(edge.target?.index())).collect()
    };
    let successors: Vec<Vec<usize>> = machine.states.iter().map(targets).collect();
    let answers = match lookahead::is_affordable(&successors, count) {
        true => with_lookahead(fsm, &outputs.signals[0], &lanes),
        false => in_a_chain(fsm, &mut outputs, &lanes)?,
    };
    let output = &outputs.signals[0];
    let initial = if output.signal.mealy {
        is_registered.then_some(Bits::ZERO)
    } else {
        Some(output.in_state(fsm, machine.start))
    };
    fsm.builder.join_lanes(answers, initial.map(|value| output.values.of(value)));
    if let Some(trap) = trap.filter(|_| is_registered) {
        let initial = Expr::truth(machine.state(machine.start).trap);
        let stored =
            Stored { net: trap, initial: Some(initial), values: vec![fsm.is_trapped(state_d)] };
        fsm.builder.circuit.registers[0].stored.push(stored);
    } else if let Some(trap) = trap {
        let equation = Assignment { target: Expr::Net(trap), value: fsm.is_trapped(state_q) };
        fsm.builder.circuit.logic.push(Logic::Equations(
            "The trap depends on the state alone.".to_owned(),
            vec![equation],
        ));
    }
    Ok(())
}
