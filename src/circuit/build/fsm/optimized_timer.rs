//! The timer of `--optimize`, in which a flip-flop says that a duration is over.
//!
//! No comparison then stands between the counter and the control logic, which raises the clock rate.
//! For a single duration, the timer counts down through 0, and that flip-flop is its sign bit. For
//! several, it counts up, and each duration has a flag. A counter first has all the 1 bits of a number
//! when it reaches that number, so a flag tests only those bits. The flag then stays set, so the
//! counter need never stop.
//!
//! An LFSR would take fewer LUTs, but more logic cells: its flip-flops fill as many cells as a
//! counter's do, and all of them must be compared.

use super::timer::{count, duration_name, goes_on};
use crate::base::Result;
use crate::circuit::build::builder::CircuitBuilder;
use crate::circuit::{Assignment, Counting, EndFlag, Expr, Logic, NetId, Radix, Timer};
use crate::machine::{Arithmetic, Connective, EdgeConditions, Machine};

/// The count in the first cycle of a state, if there are flags. The count is then N in the cycle
/// before the N-th, and a round number such as N has far fewer 1 bits than N - 2 has.
const FIRST_COUNT: u8 = 2;

/// The flip-flops of any timer, each with its value in the first cycle of a state.
pub(super) fn first_values(builder: &CircuitBuilder, timer: &Timer) -> Vec<([NetId; 2], Expr)> {
    match &timer.counting {
        Counting::Up => vec![(timer.nets, count(builder, timer, 0))],
        &Counting::Down { duration } => vec![(timer.nets, Expr::Cycles { duration, less: 2 })],
        Counting::Flagged(flags) => {
            let counter = (timer.nets, count(builder, timer, FIRST_COUNT));
            let flags = flags.iter().map(|flag| (flag.nets, is_one_cycle(builder, flag.duration)));
            [counter].into_iter().chain(flags).collect()
        }
    }
}

fn is_one_cycle(builder: &CircuitBuilder, duration: usize) -> Expr {
    let width = builder.circuit.parameters[duration].width;
    Expr::equal(
        Expr::Parameter { index: duration, low: 0, width },
        Expr::number(1u8, width, Radix::Decimal),
    )
}

/// Adds a net for each flag, which is first 1 in the cycle before the last of its duration.
fn add_ends(builder: &mut CircuitBuilder, timer: &Timer, flags: &[EndFlag]) -> Vec<Expr> {
    let equation = |flag: &EndFlag| {
        let name = duration_name(builder, flag.duration, "ends");
        let cycles = Expr::Cycles { duration: flag.duration, less: 0 };
        let ones = Expr::Join(Connective::And, vec![Expr::Net(timer.nets[0]), cycles.clone()]);
        Assignment {
            target: Expr::Net(builder.add_net(&name, 1, "")),
            value: Expr::equal(ones, cycles),
        }
    };
    let equations = Vec::from_iter(flags.iter().map(equation));
    let ends = equations.iter().map(|equation| equation.target.clone()).collect();
    let title = "Only a duration's 1 bits are compared, since no smaller count has them all.";
    builder.add_logic(Logic::Equations(title.to_owned(), equations));
    ends
}

/// Adds the logic of the timer, which takes its first value on `restarts`.
pub(super) fn add_logic(
    builder: &mut CircuitBuilder,
    machine: &Machine,
    conditions: &mut EdgeConditions,
    timer: &Timer,
    restarts: Expr,
) -> Result<()> {
    let present = Expr::Net(timer.nets[0]);
    let one = count(builder, timer, 1);
    let stepped = |how| Expr::Arithmetic(how, Box::new([present.clone(), one.clone()]));
    let (title, running) = match &timer.counting {
        Counting::Up => unreachable!("that is the timer of readable logic"),
        &Counting::Down { duration } => {
            let states = Vec::from_iter(machine.ids().filter(|&id| !machine.waits(id).is_empty()));
            let counts = goes_on(builder, machine, conditions, &states, duration)?;
            let mut next = stepped(Arithmetic::Subtract);
            if counts != Expr::truth(true) {
                next = Expr::select(counts, next, present.clone());
            }
            ("The timer counts down, so that its sign ends the wait.", vec![next])
        }
        Counting::Flagged(flags) => {
            let ends = add_ends(builder, timer, flags);
            let flags = flags.iter().zip(ends);
            let flags = flags.map(|(flag, ends)| Expr::any([Expr::Net(flag.nets[0]), ends]));
            (
                "A flag stays set until the restart, so the timer need not stop.",
                [stepped(Arithmetic::Add)].into_iter().chain(flags).collect(),
            )
        }
    };
    let restart = Expr::Net(builder.add_net("restart", 1, "1: the timer starts again"));
    builder.add_logic(Logic::Equations(
        "The timer is loaded in the cycle before a wait. Outside a wait, its value does not matter.".to_owned(),
        vec![Assignment { target: restart.clone(), value: restarts }],
    ));
    let equation = |(([_, next], first), running): (([NetId; 2], Expr), Expr)| Assignment {
        target: Expr::Net(next),
        value: Expr::Select(Box::new([restart.clone(), first, running])),
    };
    let equations = first_values(builder, timer).into_iter().zip(running).map(equation).collect();
    builder.add_logic(Logic::Equations(title.to_owned(), equations));
    Ok(())
}
