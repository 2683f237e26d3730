//! Several symbols a clock, with a short path from the state: see [`Lookahead`].

use super::outputs::Output;
use super::register::Fsm;
use crate::automata::StateId;
use crate::circuit::build::conditions::codes_by_action;
use crate::circuit::build::lanes::Lane;
use crate::circuit::build::lookahead::Lookahead;
use crate::circuit::{Assignment, ConstantId, Expr, Logic};
use crate::machine::Action;

/// Adds the logic of the next state, and returns each symbol's answer.
pub(super) fn with_lookahead(fsm: &mut Fsm<'_>, output: &Output<'_>, lanes: &[Lane]) -> Vec<Expr> {
    let machine = fsm.machine;
    let ways: Vec<_> = machine.ids().map(|id| codes_by_action(machine, id)).collect();
    // Whether the lane's symbol makes `state` do something that is `wanted`.
    let test = |fsm: &Fsm<'_>, lane: &Lane, state: usize, wanted: &dyn Fn(Action) -> bool| {
        let ranges = ways[state].iter().filter(|way| wanted(way.0)).flat_map(|way| way.1.ranges());
        let symbols = fsm.symbols.as_ref().expect("a machine with a stride reads symbols");
        symbols.test(lane.symbol, &ranges.copied().collect())
    };
    let active = machine.ids().map(|id| fsm.is_in(fsm.state_q, id)).collect();
    let mut lookahead = Lookahead::new(&mut fsm.builder, active);
    let (mut answers, mut results) = (Vec::new(), Vec::new());
    for (index, lane) in lanes.iter().enumerate() {
        let pairs = ways
            .iter()
            .enumerate()
            .flat_map(|(from, ways)| ways.iter().filter_map(move |way| Some((from, way.0.0?))));
        let moves = pairs
            .map(|(from, to)| {
                (from, to.index(), test(fsm, lane, from, &|action| action.0 == Some(to)))
            })
            .collect();
        lookahead.add_symbol(&mut fsm.builder, moves, lane.valid);
        let name = format!("{}_{index}", fsm.builder.circuit.net(output.net).name);
        let answer = fsm.builder.add_net(
            &name,
            output.signal.width,
            &format!("the answer for symbol {index}"),
        );
        answers.push(Expr::Net(answer));
        for bit in 0..output.signal.width {
            let is_high = |id: StateId| match output.signal.mealy {
                true => Expr::all(lane.valid.map(Expr::Net).into_iter().chain([test(
                    fsm,
                    lane,
                    id.index(),
                    &|action| output.value(fsm, action.1).bit(bit.into()),
                )])),
                false => Expr::truth(output.in_state(fsm, id).bit(bit.into())),
            };
            let is_high: Vec<Expr> = machine.ids().map(is_high).collect();
            let value = lookahead.read(
                &mut fsm.builder,
                index + usize::from(!output.signal.mealy),
                |state| is_high[state].clone(),
            );
            results.push(Assignment { target: fsm.builder.circuit.bits(answer, bit, 1), value });
        }
    }
    let mut next_state = Vec::new();
    for bit in 0..fsm.builder.circuit.net(fsm.state_d).width {
        let has_bit = |id: &ConstantId| {
            let code = &fsm.builder.circuit.constant(*id).value;
            if fsm.is_one_hot { *code == bit.into() } else { code.bit(bit.into()) }
        };
        let has_bit: Vec<bool> = fsm.states.iter().map(has_bit).collect();
        let value =
            lookahead.read(&mut fsm.builder, lanes.len(), |state| Expr::truth(has_bit[state]));
        let target = if fsm.is_one_hot {
            fsm.is_in(fsm.state_d, StateId::new(bit as usize))
        } else {
            fsm.builder.circuit.bits(fsm.state_d, bit, 1)
        };
        next_state.push(Assignment { target, value });
    }
    lookahead.finish(&mut fsm.builder);
    for (comment, equations) in
        [("The state after the last symbol.", next_state), ("The answers.", results)]
    {
        fsm.builder.circuit.logic.push(Logic::Equations(comment.to_owned(), equations));
    }
    answers
}
