//! Several symbols a clock, for a state machine, and the ports that any architecture then has.

pub(super) mod lookahead;

use lookahead::Lookahead;

use super::conditions::codes_by_action;
use super::draft::Draft;
use super::fsm::Fsm;
use super::outputs::{Output, Outputs};
use super::{Assignment, Expr, Logic, NetId, Register, Stored, encoded, one_hot};
use crate::Result;
use crate::automata::StateId;
use crate::machine::{Action, Bits};

/// One symbol of a cycle, and its `in_valid` bit if there is that port.
#[derive(Clone, Copy)]
pub(super) struct Lane {
    pub symbol: NetId,
    pub valid: Option<NetId>,
}

impl Draft {
    /// Nets for each symbol of a cycle. A single one is the ports themselves.
    pub(super) fn split_lanes(&mut self, lanes: u32) -> Vec<Lane> {
        let (data, valid) = (self.inputs[0], self.valid);
        if lanes == 1 {
            return vec![Lane { symbol: data, valid }];
        }
        let mut equations = Vec::new();
        let mut part = |name: &str, net: NetId, lane: u32| {
            let width = self.circuit.net(net).width / lanes;
            let part = self.add_net(&format!("{name}_{lane}"), width, "");
            equations.push(Assignment {
                target: Expr::Net(part),
                value: self.circuit.bits(net, lane * width, width),
            });
            part
        };
        let lane = |lane| Lane {
            symbol: part("symbol", data, lane),
            valid: valid.map(|valid| part("valid", valid, lane)),
        };
        let split = (0..lanes).map(lane).collect();
        self.circuit.logic.push(Logic::Equations(
            "The symbols of this cycle, in their order.".to_owned(),
            equations,
        ));
        split
    }

    /// Drives the output port from a value for each lane, through flip-flops unless it is a plain
    /// Mealy output. `initial` is what each lane then shows after a reset.
    pub(super) fn join_lanes(&mut self, values: Vec<Expr>, initial: Option<Expr>) {
        let port = self.outputs[0];
        let count = values.len();
        let value = Expr::concat(values.into_iter().rev());
        let comment = "The answer for each symbol, the first in the low bits.".to_owned();
        match initial {
            None => self.circuit.logic.push(Logic::Equations(
                comment,
                vec![Assignment { target: Expr::Net(port), value }],
            )),
            Some(initial) => {
                let stored = Stored {
                    net: port,
                    initial: Some(Expr::concat(vec![initial; count])),
                    values: vec![value],
                };
                self.circuit.registers.push(Register {
                    comment,
                    conditions: vec![None],
                    stored: vec![stored],
                });
            }
        }
    }
}

/// The logic of a state machine that takes `count` symbols a clock.
pub(super) fn add_logic(fsm: &mut Fsm<'_>, count: u32, is_registered: bool) -> Result<()> {
    let machine = fsm.machine;
    let (state_q, state_d) = (fsm.state_q, fsm.state_d);
    let mut outputs = Outputs::new(fsm, false, true);
    let trap = outputs.trap.take();
    let lanes = fsm.draft.split_lanes(count);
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
    fsm.draft.join_lanes(answers, initial.map(|value| output.values.of(value)));
    if let Some(trap) = trap.filter(|_| is_registered) {
        let initial = Expr::truth(machine.state(machine.start).trap);
        let stored =
            Stored { net: trap, initial: Some(initial), values: vec![fsm.is_trapped(state_d)] };
        fsm.draft.circuit.registers[0].stored.push(stored);
    } else if let Some(trap) = trap {
        let equation = Assignment { target: Expr::Net(trap), value: fsm.is_trapped(state_q) };
        fsm.draft.circuit.logic.push(Logic::Equations(
            "The trap depends on the state alone.".to_owned(),
            vec![equation],
        ));
    }
    Ok(())
}

/// A copy of the machine's logic for each symbol. Returns each symbol's answer.
fn in_a_chain(fsm: &mut Fsm<'_>, outputs: &mut Outputs<'_>, lanes: &[Lane]) -> Result<Vec<Expr>> {
    let (machine, state_d) = (fsm.machine, fsm.state_d);
    let port = outputs.signals[0].net;
    let mut answers = Vec::new();
    for (place, lane) in lanes.iter().enumerate() {
        let first_new = fsm.draft.circuit.logic.len();
        let next = if place + 1 == lanes.len() {
            state_d
        } else {
            fsm.add_state_net(&format!("state_{place}"), &format!("the state after symbol {place}"))
        };
        let name = format!("{}_{place}", fsm.draft.circuit.net(port).name);
        outputs.signals[0].net = fsm.draft.add_net(&name, machine.interface.output_width(), "");
        answers.push(Expr::Net(outputs.signals[0].net));
        (fsm.draft.inputs[0], fsm.draft.valid, fsm.state_d, outputs.moore_state) =
            (lane.symbol, lane.valid, next, next);
        if fsm.is_one_hot {
            if let Some(valid) = lane.valid {
                fsm.state_d = fsm.add_state_net(
                    &format!("taken_{place}"),
                    &format!("the state if symbol {place} is valid"),
                );
                let value =
                    Expr::select(Expr::Net(valid), Expr::Net(fsm.state_d), Expr::Net(fsm.state_q));
                let equation = Assignment { target: Expr::Net(next), value };
                fsm.draft.circuit.logic.push(Logic::Equations(
                    "The state holds unless the symbol is valid.".to_owned(),
                    vec![equation],
                ));
            }
            one_hot::add_logic(fsm, outputs)?;
        } else {
            encoded::add_logic(fsm, outputs);
        }
        for Logic::Equations(comment, _) | Logic::Process(comment, _) in
            &mut fsm.draft.circuit.logic[first_new..]
        {
            *comment = format!("Symbol {place}. {comment}");
        }
        fsm.state_q = next;
    }
    Ok(answers)
}

/// The same with a short path from the state: see [`Lookahead`].
fn with_lookahead(fsm: &mut Fsm<'_>, output: &Output<'_>, lanes: &[Lane]) -> Vec<Expr> {
    let machine = fsm.machine;
    let ways: Vec<_> = machine.ids().map(|id| codes_by_action(machine, id)).collect();
    // Whether the lane's symbol makes `state` do something that is `wanted`.
    let test = |fsm: &Fsm<'_>, lane: &Lane, state: usize, wanted: &dyn Fn(Action) -> bool| {
        let ranges = ways[state].iter().filter(|way| wanted(way.0)).flat_map(|way| way.1.ranges());
        let symbols = fsm.symbols.as_ref().expect("a machine with a stride reads symbols");
        symbols.test(lane.symbol, &ranges.copied().collect())
    };
    let active = machine.ids().map(|id| fsm.is_in(fsm.state_q, id)).collect();
    let mut lookahead = Lookahead::new(&mut fsm.draft, active);
    let (mut answers, mut results) = (Vec::new(), Vec::new());
    for (place, lane) in lanes.iter().enumerate() {
        let pairs = ways
            .iter()
            .enumerate()
            .flat_map(|(from, ways)| ways.iter().filter_map(move |way| Some((from, way.0.0?))));
        let moves = pairs
            .map(|(from, to)| {
                (from, to.index(), test(fsm, lane, from, &|action| action.0 == Some(to)))
            })
            .collect();
        lookahead.add_symbol(&mut fsm.draft, moves, lane.valid);
        let name = format!("{}_{place}", fsm.draft.circuit.net(output.net).name);
        let answer = fsm.draft.add_net(
            &name,
            output.signal.width,
            &format!("the answer for symbol {place}"),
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
                &mut fsm.draft,
                place + usize::from(!output.signal.mealy),
                |state| is_high[state].clone(),
            );
            results.push(Assignment { target: fsm.draft.circuit.bits(answer, bit, 1), value });
        }
    }
    let mut next_state = Vec::new();
    for bit in 0..fsm.draft.circuit.net(fsm.state_d).width {
        let has_bit = |id: &super::ConstantId| {
            let code = &fsm.draft.circuit.constant(*id).value;
            if fsm.is_one_hot { *code == bit.into() } else { code.bit(bit.into()) }
        };
        let has_bit: Vec<bool> = fsm.states.iter().map(has_bit).collect();
        let value =
            lookahead.read(&mut fsm.draft, lanes.len(), |state| Expr::truth(has_bit[state]));
        let target = if fsm.is_one_hot {
            fsm.is_in(fsm.state_d, StateId::new(bit as usize))
        } else {
            fsm.draft.circuit.bits(fsm.state_d, bit, 1)
        };
        next_state.push(Assignment { target, value });
    }
    lookahead.finish(&mut fsm.draft);
    for (comment, equations) in
        [("The state after the last symbol.", next_state), ("The answers.", results)]
    {
        fsm.draft.circuit.logic.push(Logic::Equations(comment.to_owned(), equations));
    }
    answers
}
