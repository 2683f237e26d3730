//! Several symbols a clock, by unrolling: the state passes through a copy of the logic for each.

use super::outputs::Outputs;
use super::register::Fsm;
use super::{encoded, one_hot};
use crate::base::Result;
use crate::circuit::build::lanes::Lane;
use crate::circuit::{Assignment, Expr, Logic};

/// A copy of the machine's logic for each symbol. Returns each symbol's answer.
pub(super) fn in_a_chain(
    fsm: &mut Fsm<'_>,
    outputs: &mut Outputs<'_>,
    lanes: &[Lane],
) -> Result<Vec<Expr>> {
    let (machine, state_d) = (fsm.machine, fsm.state_d);
    let port = outputs.signals[0].net;
    let mut answers = Vec::new();
    for (index, lane) in lanes.iter().enumerate() {
        let first_new = fsm.builder.circuit.logic.len();
        let next = if index + 1 == lanes.len() {
            state_d
        } else {
            fsm.add_state_net(&format!("state_{index}"), &format!("the state after symbol {index}"))
        };
        let name = format!("{}_{index}", fsm.builder.circuit.net(port).name);
        outputs.signals[0].net = fsm.builder.add_net(&name, machine.interface.output_width(), "");
        answers.push(Expr::Net(outputs.signals[0].net));
        (fsm.builder.inputs[0], fsm.builder.valid, fsm.state_d, outputs.moore_state) =
            (lane.symbol, lane.valid, next, next);
        if fsm.is_one_hot {
            if let Some(valid) = lane.valid {
                fsm.state_d = fsm.add_state_net(
                    &format!("taken_{index}"),
                    &format!("the state if symbol {index} is valid"),
                );
                let value =
                    Expr::select(Expr::Net(valid), Expr::Net(fsm.state_d), Expr::Net(fsm.state_q));
                let equation = Assignment { target: Expr::Net(next), value };
                fsm.builder.circuit.logic.push(Logic::Equations(
                    "The state holds unless the symbol is valid.".to_owned(),
                    vec![equation],
                ));
            }
            one_hot::add_logic(fsm, outputs)?;
        } else {
            encoded::add_logic(fsm, outputs)?;
        }
        for Logic::Equations(comment, _) | Logic::Process(comment, _) in
            &mut fsm.builder.circuit.logic[first_new..]
        {
            *comment = format!("Symbol {index}. {comment}");
        }
        fsm.state_q = next;
    }
    Ok(answers)
}
