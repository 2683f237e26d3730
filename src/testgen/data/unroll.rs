//! Bounded model checking: a SAT solver finds the inputs of a few cycles that lead to a goal.

use super::goals::Goal;
use crate::automata::StateId;
use crate::logic::{Aig, Bits, Literal, Sat, from_bits};
use crate::machine::{
    Comparison, Configuration, Connective, Datapath, Machine, Signals, Term, Transition, Variable,
};

/// The solver's decisions for a question about one cycle.
const ONE_CYCLE_DECISIONS: u64 = 20_000;

/// A larger array or ROM has too many gates for the solver.
const MAX_MEMORY_BITS: u32 = 1 << 13;

/// How far the solver looks. Its time grows with the gates times the decisions.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub cycles: usize,
    pub gates: usize,
    pub decisions: u64,
}

pub(super) enum Answer {
    Input(Bits),
    Impossible,
    Unknown,
}

/// Adds `count` leaves to a graph whose leaves are just numbered.
fn fresh(aig: &mut Aig<usize>, count: usize) -> Vec<Literal> {
    (0..count).map(|_| aig.leaf(aig.len())).collect()
}

/// `test` without the conjuncts that the solver cannot take. It holds wherever `test` does.
fn weakened(test: &Term, datapath: &Datapath) -> Term {
    let is_too_large = |part: &Term| match *part {
        Term::Read { of: Variable::Flag(index), .. } => datapath.flags[index].is_on_edges(),
        Term::Read { of: Variable::Register(index), .. } => {
            datapath.registers[index].width > MAX_MEMORY_BITS
        }
        _ => part.width() > MAX_MEMORY_BITS,
    };
    match test {
        _ if !test.subterms().into_iter().any(is_too_large) => test.clone(),
        Term::Join(Connective::And, parts) => {
            Term::all(parts.iter().map(|it| weakened(it, datapath)))
        }
        _ => Term::truth(true),
    }
}

/// An input for which `test` holds in `state`, with any values of the timer and the registers.
/// What `test` asks of a large memory is taken to hold.
pub(super) fn one_cycle(machine: &Machine, state: StateId, test: &Term) -> Answer {
    let datapath = &machine.interface.datapath;
    let has_large_memory = datapath.memory_bits() > MAX_MEMORY_BITS;
    let test = if has_large_memory { &weakened(test, datapath) } else { test };
    let mut aig = Aig::new();
    let widths = datapath.registers.iter().map(|register| register.width);
    let widths = [datapath.timer_width()].into_iter().chain(widths);
    let is_unread = |width: u32| has_large_memory && width > MAX_MEMORY_BITS;
    let word = |width: u32| match is_unread(width) {
        true => vec![Literal::FALSE; width as usize],
        false => fresh(&mut aig, width as usize),
    };
    let now = Signals {
        states: machine.ids().map(|id| Literal::FALSE.inverted_if(id == state)).collect(),
        data: widths.map(word).collect(),
    };
    let input = fresh(&mut aig, machine.interface.input_width() as usize);
    let ends =
        machine.waits(state).into_iter().map(|index| datapath.parameters[index].cycles() - 1);
    let is_in_range = ends.max().map(|end| datapath.count_is(Comparison::AtMost, end));
    let test = Term::all(is_in_range.into_iter().chain([test.clone()]));
    let is_met = Transition { machine, aig: &mut aig }.term(&test, &now, &input)[0];
    let mut sat = Sat::new(ONE_CYCLE_DECISIONS);
    match sat.solve(&aig, is_met) {
        Some(true) => Answer::Input(from_bits(input.iter().map(|&bit| sat.value(bit)))),
        Some(false) => Answer::Impossible,
        None => Answer::Unknown,
    }
}

/// Inputs of a few cycles from `from`, for as many of `goals` as can be met. The last cycle
/// of each meets its goal, which is given by its index.
pub(super) fn solve(
    machine: &Machine,
    from: &Configuration,
    mut goals: Vec<(usize, &Goal)>,
    limits: Limits,
) -> Vec<(usize, Vec<Bits>)> {
    if machine.interface.datapath.memory_bits() > MAX_MEMORY_BITS {
        return Vec::new();
    }
    let (mut aig, mut sat) = (Aig::new(), Sat::new(limits.decisions));
    let (mut now, mut inputs, mut found): (_, Vec<Vec<Literal>>, _) =
        (machine.signals(from), Vec::new(), Vec::new());
    while inputs.len() < limits.cycles && !goals.is_empty() && aig.len() < limits.gates {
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
