//! The transitions that can never be taken, as far as that is cheap to prove.
//!
//! The solver finds those that no single cycle can take. Then an abstraction of the machine is explored
//! in full. It keeps the state and the registers that store no input, and lets every other test in a
//! guard go either way. So it can do all that the machine can, whatever its durations are.

use rustc_hash::FxHashSet;

use super::unroll::{self, Answer};
use super::{EdgeId, inner, registers};
use crate::logic::Bits;
use crate::machine::{Behaviour, Configuration, Connective, Machine, Term, Transfer, Values};

/// An abstraction with more configurations than this proves nothing.
const MAX_CONFIGURATIONS: usize = 5000;

/// If it has too many, it is tried again with only the registers up to this width.
const NARROW_BITS: u32 = 8;

pub(super) fn never_taken(machine: &Machine) -> FxHashSet<EdgeId> {
    if let Some(transitions) = machine.inner_transitions() {
        return inner::never_taken(machine, transitions);
    }
    let interface = &machine.interface;
    let datapath = &interface.datapath;
    // For each edge of each state, when it is taken, unless that is never.
    let mut conditions = Vec::new();
    for state in machine.ids() {
        let mut earlier = Vec::new();
        let own = machine.state(state).edges.iter().map(|edge| {
            let guard = datapath.expand(&machine.guard(edge.guard).term(interface));
            let condition = Term::all(earlier.iter().cloned().chain([guard.clone()]));
            earlier.push(guard.negated());
            let answer = unroll::one_cycle(machine, state, &condition);
            (!matches!(answer, Answer::Impossible)).then_some(condition)
        });
        conditions.push(Vec::from_iter(own));
    }
    let deciding = registers::deciding(datapath);
    let taken = [u32::MAX, NARROW_BITS, 0].into_iter().find_map(|max_width| {
        let kept = deciding.iter().zip(&datapath.registers);
        let kept = kept.map(|(&decides, register)| {
            decides && register.depth.is_none() && register.width <= max_width
        });
        explore(machine, &conditions, &registers::self_contained(datapath, kept.collect()))
    });
    let all = machine
        .ids()
        .flat_map(|id| (0..machine.state(id).edges.len()).map(move |index| (id, index)));
    all.filter(|edge| taken.as_ref().is_some_and(|taken| !taken.contains(edge))).collect()
}

/// The edges that the abstraction with the registers `kept` takes, unless it is too large.
fn explore(
    machine: &Machine,
    conditions: &[Vec<Option<Term>>],
    kept: &[bool],
) -> Option<FxHashSet<EdgeId>> {
    // The other registers play no part here, and may be large.
    let mut start = machine.start();
    for (value, _) in start.registers.iter_mut().zip(kept).filter(|(_, is_kept)| !**is_kept) {
        *value = Bits::ZERO;
    }
    let mut seen = FxHashSet::from_iter([start.clone()]);
    let mut open = vec![start.clone()];
    let mut taken = FxHashSet::default();
    while let Some(at) = open.pop() {
        if seen.len() > MAX_CONFIGURATIONS + machine.states.len() {
            return None;
        }
        let after_reset = machine.reset(&at, &start);
        if seen.insert(after_reset.clone()) {
            open.push(after_reset);
        }
        let input = Bits::ZERO;
        let values = machine.values(&at, &input);
        for (index, edge) in machine.state(at.state).edges.iter().enumerate() {
            let condition = conditions[at.state.index()][index].as_ref();
            if condition.is_none_or(|condition| truth(condition, &values, kept) == Some(false)) {
                continue;
            }
            taken.insert((at.state, index));
            let Some(state) = edge.target else { continue };
            let mut next = Configuration { state, ..at.clone() };
            for (_, transfer) in machine.transfers(edge.output) {
                if let Transfer::Load(register, term) = transfer
                    && kept[*register]
                {
                    next.registers[*register] = term.value(&values);
                }
            }
            if seen.insert(next.clone()) {
                open.push(next);
            }
        }
    }
    Some(taken)
}

/// The value of a condition in three-valued logic, where only the registers `kept` are known.
fn truth(condition: &Term, values: &Values<'_>, kept: &[bool]) -> Option<bool> {
    match condition {
        Term::Not(operand) => truth(operand, values, kept).map(|holds| !holds),
        Term::Join(how @ (Connective::And | Connective::Or), operands) => {
            let decisive = *how == Connective::Or;
            let mut result = Some(!decisive);
            for operand in operands {
                match truth(operand, values, kept) {
                    Some(holds) if holds == decisive => return Some(decisive),
                    Some(_) => {}
                    None => result = None,
                }
            }
            result
        }
        test => registers::reads_only(test, kept).then(|| test.holds(values)),
    }
}
