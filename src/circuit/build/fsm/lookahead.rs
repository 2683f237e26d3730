//! Several symbols a clock, with a short path from the state: see [`Lookahead`].

use super::matrices::Lookahead;
use super::outputs::Output;
use super::register::Fsm;
use crate::automata::StateId;
use crate::circuit::build::conditions::codes_by_action;
use crate::circuit::build::lanes::Lane;
use crate::circuit::{Assignment, ConstantId, Expr, Logic};
use crate::machine::Action;

/// The most operands in logic with lookahead. Its area, its text and the time to simulate it grow up to
/// the cube of the states, and this keeps the text near 100 kB.
const MAX_SIZE: usize = 4000;

/// Adds the logic of the next state, in the longest blocks of symbols that can be afforded, and
/// returns each symbol's answer. With `None` it has added nothing.
pub(super) fn with_lookahead(
    fsm: &mut Fsm<'_>,
    output: &Output<'_>,
    lanes: &[Lane],
) -> Option<Vec<Expr>> {
    let edges: usize = fsm.machine.states.iter().map(|state| state.edges.len()).sum();
    if 2 * edges * lanes.len() > MAX_SIZE {
        return None;
    }
    let mut blocks = (0..=lanes.len().ilog2()).rev().map(|power| 1 << power);
    let before = fsm.builder.clone();
    blocks.find_map(|block| {
        let answers = in_blocks(fsm, output, lanes, block);
        if answers.is_none() {
            fsm.builder = before.clone();
        }
        answers
    })
}

fn in_blocks(
    fsm: &mut Fsm<'_>,
    output: &Output<'_>,
    lanes: &[Lane],
    block: usize,
) -> Option<Vec<Expr>> {
    let machine = fsm.machine;
    let ways: Vec<_> = machine.ids().map(|id| codes_by_action(machine, id)).collect();
    // Whether the lane's symbol makes `state` do something that is `wanted`.
    let test = |fsm: &Fsm<'_>, lane: &Lane, state: usize, wanted: &dyn Fn(Action) -> bool| {
        let ranges = ways[state].iter().filter(|way| wanted(way.0)).flat_map(|way| way.1.ranges());
        let symbols = fsm.symbols.as_ref().expect("a machine with a stride reads symbols");
        symbols.test(lane.symbol, &ranges.copied().collect())
    };
    let active = machine.ids().map(|id| fsm.is_in(fsm.state_q, id)).collect();
    let mut lookahead = Lookahead::new(active);
    let (mut answers, mut results) = (Vec::new(), Vec::new());
    for (index, lane) in lanes.iter().enumerate() {
        let take_symbol = |fsm: &mut Fsm<'_>, lookahead: &mut Lookahead| {
            let pairs = ways.iter().enumerate();
            let pairs = pairs
                .flat_map(|(from, ways)| ways.iter().filter_map(move |way| Some((from, way.0.0?))));
            let moves = pairs
                .map(|(from, to)| {
                    (from, to.index(), test(fsm, lane, from, &|action| action.0 == Some(to)))
                })
                .collect();
            lookahead.add_symbol(&mut fsm.builder, moves, lane.valid);
            if (index + 1) % block == 0 && index + 1 < lanes.len() {
                let name = |&id| format!("{}_{index}", fsm.builder.circuit.constant(id).name);
                let names = Vec::from_iter(fsm.states.iter().map(name));
                lookahead.advance(&mut fsm.builder, names.into_iter());
            }
        };
        if !output.signal.mealy {
            take_symbol(fsm, &mut lookahead);
        }
        let name = format!("{}_{index}", fsm.builder.circuit.net(output.net).name);
        let answer = fsm.builder.add_net(
            &name,
            output.signal.width,
            &format!("the answer for symbol {index}"),
        );
        answers.push(Expr::Net(answer));
        for bit in 0..output.signal.width {
            let is_high = |id: StateId| match output.signal.mealy {
                true => {
                    let sets_bit = |action: Action| output.value(fsm, action.1).bit(bit.into());
                    let valid = lane.valid.map(Expr::Net);
                    Expr::all(valid.into_iter().chain([test(fsm, lane, id.index(), &sets_bit)]))
                }
                false => Expr::truth(output.in_state(fsm, id).bit(bit.into())),
            };
            let is_high: Vec<Expr> = machine.ids().map(is_high).collect();
            let value = lookahead.read(&mut fsm.builder, |state| is_high[state].clone());
            results.push(Assignment { target: fsm.builder.circuit.bits(answer, bit, 1), value });
            if lookahead.size > MAX_SIZE {
                return None;
            }
        }
        if output.signal.mealy {
            take_symbol(fsm, &mut lookahead);
        }
    }
    let mut next_state = Vec::new();
    for bit in 0..fsm.builder.circuit.net(fsm.state_d).width {
        let has_bit = |id: &ConstantId| {
            let code = &fsm.builder.circuit.constant(*id).value;
            if fsm.is_one_hot { *code == bit.into() } else { code.bit(bit.into()) }
        };
        let has_bit: Vec<bool> = fsm.states.iter().map(has_bit).collect();
        let value = lookahead.read(&mut fsm.builder, |state| Expr::truth(has_bit[state]));
        let target = if fsm.is_one_hot {
            fsm.is_in(fsm.state_d, StateId::new(bit as usize))
        } else {
            fsm.builder.circuit.bits(fsm.state_d, bit, 1)
        };
        next_state.push(Assignment { target, value });
    }
    if lookahead.size > MAX_SIZE {
        return None;
    }
    lookahead.finish(&mut fsm.builder);
    for (comment, equations) in
        [("The state after the last symbol.", next_state), ("The answers.", results)]
    {
        fsm.builder.circuit.logic.push(Logic::Equations(comment.to_owned(), equations));
    }
    Some(answers)
}
