//! What the registers of a machine are for. Each set has an entry for each register.

use crate::machine::{Arithmetic, Datapath, Status, Term, Transfer, Variable};

/// The values that `register` is loaded with.
pub(super) fn loads(datapath: &Datapath, register: usize) -> impl Iterator<Item = &Term> {
    datapath.transfers.keys().filter_map(move |transfer| match transfer {
        Transfer::Load(own, term) if *own == register => Some(term),
        _ => None,
    })
}

pub(super) fn read_by(term: &Term) -> impl Iterator<Item = usize> {
    term.variables().filter_map(|of| match of {
        Variable::Register(index) => Some(index),
        _ => None,
    })
}

/// The registers that count up or down by one.
pub(super) fn counters(datapath: &Datapath) -> Vec<bool> {
    let is_one = |term: &Term| matches!(term, Term::Number { value, .. } if *value == 1u8.into());
    let counts = |register: usize| {
        loads(datapath, register).flat_map(Term::subterms).any(|term| match term {
            Term::Arithmetic(Arithmetic::Add | Arithmetic::Subtract, sides) => {
                sides.iter().any(is_one) && read_by(term).eq([register])
            }
            _ => false,
        })
    };
    let registers = datapath.registers.iter().enumerate();
    registers.map(|(index, register)| register.depth.is_none() && counts(index)).collect()
}

/// By how much a step of the model costs more for the arrays that it copies, and for the wires that
/// it works out.
pub(super) fn weight(datapath: &Datapath) -> usize {
    const ARRAY_BITS_OF_A_STEP: u32 = 1 << 12;
    const WIRE_NODES_OF_A_STEP: u64 = 32;
    let nodes: u64 = datapath.wires.values().map(|wire| wire.value.written_size()).sum();
    1 + (datapath.array_bits() / ARRAY_BITS_OF_A_STEP) as usize
        + (nodes / WIRE_NODES_OF_A_STEP) as usize
}

/// By how much the test of a goal costs more. The goals of a system read little but the wires that
/// a step works out anyway.
pub(super) fn goal_weight(datapath: &Datapath) -> usize {
    if datapath.flattened.is_some() { 1 } else { weight(datapath) }
}

/// The registers on which the choice of a transition depends, now or later (the cone of influence).
pub(super) fn deciding(datapath: &Datapath) -> Vec<bool> {
    let mut set = vec![false; datapath.registers.len()];
    let mut found = Vec::new();
    for status in &datapath.status {
        if let Status::Holds(term) = status {
            found.extend(read_by(term));
        }
    }
    let inner = datapath.flattened.iter().flat_map(|flattened| &flattened.transitions);
    found.extend(inner.flat_map(|transition| read_by(&transition.is_taken)));
    while let Some(register) = found.pop() {
        if !std::mem::replace(&mut set[register], true) {
            found.extend(loads(datapath, register).flat_map(read_by));
        }
    }
    set
}

/// The most registers of `set` whose values come from each other and from constants alone.
pub(super) fn self_contained(datapath: &Datapath, mut set: Vec<bool>) -> Vec<bool> {
    while let Some(outsider) = (0..set.len()).find(|&register| {
        set[register] && !loads(datapath, register).all(|term| reads_only(term, &set))
    }) {
        set[outsider] = false;
    }
    set
}

/// Whether `term` reads nothing but parameters and the registers of `set`.
pub(super) fn reads_only(term: &Term, set: &[bool]) -> bool {
    term.variables().all(|of| match of {
        Variable::Register(index) => set[index],
        Variable::Parameter(_) => true,
        _ => false,
    })
}
