//! The inputs that a search tries in each state.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::goals::Goal;
use crate::automata::StateId;
use crate::base::Rng;
use crate::logic::{Bits, ones, set_bits};
use crate::machine::{Configuration, Machine, Term, Transfer, Variable};
use crate::testgen::random_bits;

/// A state that reads at most this many input bits is tried with every value of them.
const MAX_BITS_IN_FULL: u64 = 4;

/// Any other starts with at most so many values, and may learn as many again from the solver.
const MAX_VALUES: usize = 20;

type Set = IndexSet<Bits, FxBuildHasher>;

pub(super) struct Inputs {
    /// For each state, the input bits that it reads, and values of those.
    of_state: Vec<(Bits, Set)>,
    /// For each state.
    hints: Vec<Vec<Hint>>,
    width: u32,
}

/// An input that takes some edge, to be tried with the value of a term in some of its bits.
struct Hint {
    base: Bits,
    low: u32,
    width: u32,
    value: Term,
}

impl Inputs {
    pub(super) fn new(machine: &Machine, goals: &[Goal], random: &mut Rng) -> Self {
        let width = machine.interface.input_width();
        let noise = [(); 3].map(|()| random_bits(random, width));
        let of_state = machine.ids().map(|state| {
            let read = bits_read(machine, state);
            let mut values = Set::from_iter([Bits::ZERO]);
            if read.count_ones() <= MAX_BITS_IN_FULL {
                for bit in set_bits(&read) {
                    values
                        .extend(values.clone().iter().map(|value| value | Bits::from(1u8) << bit));
                }
                return (read, values);
            }
            let witnesses = |is_transition: bool| {
                let own = goals
                    .iter()
                    .filter(move |goal| goal.state == state && goal.is_transition == is_transition);
                own.filter_map(|goal| Some(goal.witness.as_ref()? & &read))
            };
            values.extend(witnesses(true));
            let room = MAX_VALUES.max(values.len() + 1 + noise.len());
            values
                .extend([read.clone()].into_iter().chain(noise.iter().map(|value| value & &read)));
            values.extend(witnesses(false));
            let signals = machine.interface.inputs.iter();
            values.extend(signals.map(|signal| (Bits::from(1u8) << signal.low) & &read));
            values.truncate(room);
            (read, values)
        });
        let mut hints = Vec::from_iter(machine.ids().map(|_| Vec::new()));
        for goal in goals.iter().filter(|goal| goal.is_transition) {
            hints[goal.state.index()].extend(hints_for(machine, goal));
        }
        hints.iter_mut().for_each(|hints| hints.truncate(MAX_VALUES));
        Self { of_state: of_state.collect(), hints, width }
    }

    pub(super) fn are_ignored(&self) -> bool {
        self.of_state.iter().all(|(read, _)| *read == Bits::ZERO)
    }

    /// The inputs to try after `last`. The bits that the state ignores stay as they are, so that a test
    /// has few rows.
    pub(super) fn after(&self, machine: &Machine, at: &Configuration, last: &Bits) -> Set {
        let (read, values) = &self.of_state[at.state.index()];
        let ignored = last ^ (last & read);
        let hinted = self.hints[at.state.index()].iter().map(|Hint { base, low, width, value }| {
            let change = (value.value(&machine.values(at, last)) ^ base >> low) & ones(*width);
            (base ^ change << low) & read
        });
        let others = values.iter().cloned().chain(hinted).map(|value| value | &ignored);
        [last.clone()].into_iter().chain(others).collect()
    }

    pub(super) fn learn(&mut self, state: StateId, input: &Bits) {
        let (read, values) = &mut self.of_state[state.index()];
        if values.len() < 2 * MAX_VALUES {
            values.insert(input & &*read);
        }
    }

    /// The inputs that are worth trying when the state is not known.
    pub(super) fn of_any_state(&self) -> Vec<Bits> {
        let values = self.of_state.iter().flat_map(|(_, values)| values.iter().cloned());
        let all_high = (!self.are_ignored()).then(|| ones(self.width));
        let all = Set::from_iter([Bits::ZERO].into_iter().chain(all_high).chain(values));
        all.into_iter().take(2 * MAX_VALUES).collect()
    }

    pub(super) fn any(&self, random: &mut Rng) -> Bits {
        let (read, values) = &self.of_state[random.usize(..self.of_state.len())];
        let noise = random_bits(random, self.width);
        match random.bool() {
            true => &values[random.usize(..values.len())] | (&noise ^ (&noise & read)),
            false => noise,
        }
    }
}

/// Where the guard of a transition compares an input with data, the value of those data. Where the
/// transition stores an input, each value that the register is compared with.
fn hints_for(machine: &Machine, goal: &Goal) -> Vec<Hint> {
    let interface = &machine.interface;
    let hint = |input: &Term, value: &Term| match *unwidened(input) {
        Term::Read { of: Variable::Input(signal), low, width } if !value.reads_input() => {
            let low = interface.inputs[signal].low + low;
            Some(Hint { base: goal.witness.clone()?, low, width, value: value.clone() })
        }
        _ => None,
    };
    let edge = &machine.state(goal.state).edges[goal.edges.start];
    let guard = interface.datapath.expand(&machine.guard(edge.guard).term(interface));
    let mut hints = Vec::from_iter(compared(&guard).filter_map(|(own, other)| hint(own, other)));
    for (_, transfer) in machine.transfers(edge.output) {
        let Transfer::Load(register, stored) = transfer else { continue };
        if stored.reads_input() {
            let is_register = |term: &Term| matches!(unwidened(term), Term::Read { of, .. } if *of == Variable::Register(*register));
            let tests = interface.datapath.terms().flat_map(compared);
            hints.extend(
                tests
                    .filter(|(own, _)| is_register(own))
                    .filter_map(|(_, other)| hint(stored, other)),
            );
        }
    }
    hints
}

/// The sides of each comparison in `term`, both ways round.
pub(super) fn compared(term: &Term) -> impl Iterator<Item = (&Term, &Term)> {
    let sides = term.subterms().into_iter().filter_map(|term| match term {
        Term::Compare(_, sides) => Some([(&sides[0], &sides[1]), (&sides[1], &sides[0])]),
        _ => None,
    });
    sides.flatten()
}

pub(super) fn unwidened(term: &Term) -> &Term {
    match term {
        Term::Widen(operand, _) => unwidened(operand),
        Term::Wire(wire) => unwidened(&wire.value),
        term => term,
    }
}

fn bits_read(machine: &Machine, state: StateId) -> Bits {
    let interface = &machine.interface;
    let mut read = Bits::ZERO;
    for edge in &machine.state(state).edges {
        let guard = interface.datapath.expand(&machine.guard(edge.guard).term(interface));
        let values = machine.transfers(edge.output).into_iter().filter_map(|entry| entry.1.term());
        for term in values.chain([&guard]).flat_map(Term::subterms) {
            if let Term::Read { of: Variable::Input(signal), low, width } = *term {
                read |= ones(width) << (interface.inputs[signal].low + low);
            }
        }
    }
    read
}
