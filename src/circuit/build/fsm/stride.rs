//! Several symbols a clock: with lookahead where that is affordable, and otherwise in a chain.

use super::chain::in_a_chain;
use super::lookahead::with_lookahead;
use super::outputs::Outputs;
use super::register::Fsm;
use crate::base::Result;
use crate::circuit::{Assignment, Expr, Logic, Stored};
use crate::logic::Bits;
use crate::options::Options;

/// The logic of a state machine that takes `count` symbols a clock.
pub(super) fn add_logic(fsm: &mut Fsm<'_>, count: u32, options: &Options) -> Result<()> {
    let (machine, is_registered) = (fsm.machine, options.registered);
    let (state_q, state_d) = (fsm.state_q, fsm.state_d);
    let mut outputs = Outputs::new(fsm, false, true)?;
    let trap = outputs.trap.take();
    let lanes = fsm.builder.split_lanes(count);
    // Nothing is quicker than a chain in which each symbol takes one LUT.
    let inputs = fsm.builder.circuit.net(state_q).width
        + machine.interface.input_width()
        + u32::from(lanes[0].valid.is_some());
    let is_wide = inputs > options.chosen_lut_inputs();
    let answers = match is_wide.then(|| with_lookahead(fsm, &outputs.signals[0], &lanes)).flatten()
    {
        Some(answers) => answers,
        None => in_a_chain(fsm, &mut outputs, &lanes)?,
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
