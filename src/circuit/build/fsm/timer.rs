//! The timer: its nets, the ends of its durations, and its logic.

use crate::automata::StateId;
use crate::base::Result;
use crate::circuit::build::builder::CircuitBuilder;
use crate::circuit::{
    Assignment, Branch, Counting, EndFlag, Expr, Logic, NetId, Radix, Statement, Timer,
};
use crate::machine::{Arithmetic, Comparison, EdgeConditions, Machine, Status};

pub(super) fn add_timer(builder: &mut CircuitBuilder, machine: &Machine, is_optimized: bool) {
    if machine.ids().all(|id| machine.waits(id).is_empty()) {
        builder.circuit.parameters.iter_mut().for_each(|parameter| parameter.is_duration = false);
        return;
    }
    let (nets, counting) = if is_optimized {
        add_optimized_nets(builder, machine)
    } else {
        let width = machine.interface.datapath.timer_width().max(2);
        let nets = [("timer_q", "the cycles so far in this state"), ("timer_d", "")]
            .map(|(name, comment)| builder.add_net(name, width, comment));
        (nets, Counting::Up)
    };
    let width_name = builder.namer.make("TIMER_BITS", "P");
    builder.circuit.timer = Some(Timer { nets, width_name, counting });
}

/// Adds the nets of the timer of `--optimize`, and of its flags.
fn add_optimized_nets(builder: &mut CircuitBuilder, machine: &Machine) -> ([NetId; 2], Counting) {
    let datapath = &machine.interface.datapath;
    let durations = datapath.durations();
    let comment = match durations.len() {
        1 => "counts down, and is -1 in the last cycle",
        _ => "N + 1 in the N-th cycle of a wait",
    };
    let width = datapath.timer_width().max(1) + 1;
    let nets = [builder.add_net("timer_q", width, comment), builder.add_net("timer_d", width, "")];
    if let [duration] = durations[..] {
        return (nets, Counting::Down { duration });
    }
    let is_awaited =
        |duration: &usize| machine.ids().any(|id| machine.waits(id).contains(duration));
    let flag = |duration: usize| {
        let name = duration_name(builder, duration, "over");
        let present =
            builder.add_net(&format!("{name}_q"), 1, "1 from the duration's last cycle on");
        let next = builder.add_net(&format!("{name}_d"), 1, "");
        EndFlag { duration, nets: [present, next] }
    };
    (nets, Counting::Flagged(durations.into_iter().filter(is_awaited).map(flag).collect()))
}

/// The top bit of a timer that counts down.
fn sign(builder: &CircuitBuilder, timer: &Timer) -> Expr {
    let net = timer.nets[0];
    Expr::Slice { net, low: builder.circuit.net(net).width - 1, width: 1 }
}

/// The name for a signal that belongs to a duration, such as `bit_time_over`.
pub(super) fn duration_name(builder: &CircuitBuilder, duration: usize, suffix: &str) -> String {
    let name = builder.circuit.parameters[duration].name.to_lowercase();
    format!("{}_{suffix}", name.replace("_cycles", ""))
}

/// A small number, as wide as the timer.
pub(super) fn count(builder: &CircuitBuilder, timer: &Timer, value: u8) -> Expr {
    Expr::number(value, builder.circuit.net(timer.nets[0]).width, Radix::Unsized)
}

/// A net that is 1 once the duration is over. Its equation, if it needs one, goes to `equations`.
pub(super) fn add_end(
    builder: &mut CircuitBuilder,
    machine: &Machine,
    duration: usize,
    equations: &mut Vec<Assignment>,
) -> Expr {
    let timer = builder.circuit.timer.as_ref().expect("a duration has a timer");
    let value = match &timer.counting {
        Counting::Up => Expr::compare(
            end_comparison(machine, duration),
            Expr::Net(timer.nets[0]),
            Expr::Cycles { duration, less: 1 },
        ),
        Counting::Down { .. } => sign(builder, timer),
        Counting::Flagged(flags) => {
            let flag = flags.iter().find(|flag| flag.duration == duration);
            return Expr::Net(flag.expect("each duration has a flag").nets[0]);
        }
    };
    let net = Expr::Net(builder.add_net(&duration_name(builder, duration, "over"), 1, ""));
    equations.push(Assignment { target: net.clone(), value });
    net
}

fn end_comparison(machine: &Machine, duration: usize) -> Comparison {
    // The timer stops at the end of a state's only duration, so there equality does, and is smaller.
    let is_alone = machine
        .ids()
        .map(|id| machine.waits(id))
        .all(|waits| waits == [duration] || !waits.contains(&duration));
    if is_alone { Comparison::Equal } else { Comparison::AtLeast }
}

/// The test for the timer to go on in a state that waits for `duration`. It is not needed if the
/// timer always restarts at the end.
pub(super) fn goes_on(
    builder: &CircuitBuilder,
    machine: &Machine,
    conditions: &mut EdgeConditions,
    states: &[StateId],
    duration: usize,
) -> Result<Expr> {
    let interface = &machine.interface;
    let status =
        interface.datapath.status.get_index_of(&Status::Over(duration)).expect("it is waited for");
    let is_over = conditions.bdds.bits()[interface.input_width() as usize + status];
    for &id in states {
        for (index, edge) in machine.state(id).edges.iter().enumerate() {
            let runs_on = edge.target.is_some() && !machine.restarts(edge);
            if runs_on && !conditions.bdds.and(conditions.of(id)[index], is_over)?.is_empty() {
                return Ok(builder.status[status].clone().negated());
            }
        }
    }
    Ok(Expr::truth(true))
}

/// Adds the logic of the timer, which goes back to 0 on `restarts`, and otherwise up on `counts`.
pub(super) fn add_timer_logic(builder: &mut CircuitBuilder, restarts: Expr, mut counts: Expr) {
    let Some(timer) = builder.circuit.timer.clone() else { return };
    let [present, next] = timer.nets.map(Expr::Net);
    if counts.operands().iter().any(|operand| !operand.operands().is_empty())
        && matches!(counts, Expr::Join(..))
    {
        let net = Expr::Net(builder.add_net("waiting", 1, "1: the timer counts"));
        let equation =
            Assignment { target: net.clone(), value: std::mem::replace(&mut counts, net) };
        builder.circuit.logic.push(Logic::Equations(
            "The timer counts until the durations of the state are over.".to_owned(),
            vec![equation],
        ));
    }
    let incremented =
        Expr::Arithmetic(Arithmetic::Add, Box::new([present.clone(), count(builder, &timer, 1)]));
    let mut branches = Vec::new();
    for (test, value) in
        [(restarts, count(builder, &timer, 0)), (counts, incremented), (Expr::truth(true), present)]
    {
        let (is_last, body) =
            (test == Expr::truth(true), vec![Statement::assign(next.clone(), value)]);
        branches.extend(
            (test != Expr::truth(false)).then(|| Branch::new((!is_last).then_some(test), body)),
        );
        if is_last {
            break;
        }
    }
    let comment = "The timer starts from 0 in each state.".to_owned();
    builder.circuit.logic.push(match &branches.remove(0) {
        Branch { tests, body, .. } if tests.is_empty() => {
            Logic::of_statements(comment, body.clone())
        }
        first => {
            Logic::Process(comment, vec![Statement::If([vec![first.clone()], branches].concat())])
        }
    });
}
