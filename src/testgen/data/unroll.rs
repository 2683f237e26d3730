//! Bounded model checking: a SAT solver finds the inputs of a few cycles that lead to a goal.

use super::goals::Goal;
use crate::logic::{Aig, Bits, Literal, Sat, from_bits};
use crate::machine::{Behaviour, Configuration, Machine, Transition};

/// The solver's decisions for one call here. They take about a second.
const MAX_STEPS: u64 = 300_000;

/// Unrolling stops at this many gates, where each decision has become slow.
const MAX_GATES: usize = 60_000;

/// Adds `count` leaves to a graph whose leaves are just numbered.
fn fresh(aig: &mut Aig<usize>, count: usize) -> Vec<Literal> {
    (0..count).map(|_| aig.leaf(aig.len())).collect()
}

/// Drops the goals that no cycle can meet, whatever came before it.
pub(super) fn retain_possible(machine: &Machine, goals: &mut Vec<Goal>) {
    goals.retain(|goal| {
        let mut aig = Aig::new();
        let mut now = machine.signals(&Configuration { state: goal.state, ..machine.start() });
        now.data.iter_mut().for_each(|word| *word = fresh(&mut aig, word.len()));
        let input = fresh(&mut aig, machine.interface.input_width() as usize);
        let mut logic = Transition { machine, aig: &mut aig };
        let tests = [logic.term(&goal.test, &now, &input)[0], logic.is_timer_in_range(&now)];
        let is_met = aig.all(tests);
        // The user's own transitions are always accounted for.
        goal.is_drawn || Sat::new(MAX_STEPS).solve(&aig, is_met) != Some(false)
    });
}

/// Inputs of up to `depth` cycles from `from`, for as many of `goals` as can be met. The last cycle
/// of each meets its goal, which is given by its index.
pub(super) fn solve(
    machine: &Machine,
    from: &Configuration,
    mut goals: Vec<(usize, &Goal)>,
    depth: usize,
) -> Vec<(usize, Vec<Bits>)> {
    let (mut aig, mut sat) = (Aig::new(), Sat::new(MAX_STEPS));
    let (mut now, mut inputs, mut found): (_, Vec<Vec<Literal>>, _) =
        (machine.signals(from), Vec::new(), Vec::new());
    while inputs.len() < depth && !goals.is_empty() && aig.len() < MAX_GATES {
        let input = fresh(&mut aig, machine.interface.input_width() as usize);
        let mut logic = Transition { machine, aig: &mut aig };
        let mut is_met =
            Vec::from_iter(goals.iter().map(|(_, goal)| match now.states[goal.state.index()] {
                Literal::FALSE => Literal::FALSE,
                is_in => {
                    let holds = logic.term(&goal.test, &now, &input)[0];
                    logic.aig.and(is_in, holds)
                }
            }));
        now = logic.step(&now, &input).1;
        inputs.push(input);
        loop {
            let any = aig.any(is_met.iter().copied());
            match sat.solve(&aig, any) {
                None => return found,
                Some(false) => break,
                Some(true) => {}
            }
            let values = Vec::from_iter(
                inputs.iter().map(|input| from_bits(input.iter().map(|&bit| sat.value(bit)))),
            );
            for index in
                (0..goals.len()).rev().filter(|&index| sat.value(is_met[index])).collect::<Vec<_>>()
            {
                is_met.remove(index);
                found.push((goals.remove(index).0, values.clone()));
            }
        }
    }
    found
}
