//! The inputs with which the transitions of a state are tried.

use std::collections::BTreeSet;

use super::Subject;
use crate::automata::StateId;
use crate::base::Result;
use crate::logic::{BddId, Bits, ones};
use crate::machine::{Connective, Edge, EdgeConditions, Guard, Interface, Machine, Stimulus, Term};

/// With at most this many input bits, every value is tried in every state.
const MAX_BITS_IN_FULL: u32 = 6;

/// One step to try in one state.
pub(super) struct Probe {
    pub state: StateId,
    /// The index of the edge that it takes. `None` for an idle cycle.
    pub edge: Option<usize>,
    pub step: Stimulus,
}

/// One input for each transition of `state`, and an idle cycle with an input that must be ignored.
pub(super) fn essential(
    subject: Subject<'_>,
    conditions: &mut EdgeConditions,
    state: StateId,
) -> Result<Vec<Probe>> {
    let machine = subject.machine;
    let edges = &machine.state(state).edges;
    let mut probes = Vec::new();
    for index in (0..edges.len()).filter(|&index| !machine.is_open(&edges[index])) {
        probes.push(Probe {
            state,
            edge: Some(index),
            step: Stimulus::take(conditions.witness(state, index)?),
        });
    }
    if subject.has_valid() {
        let effect =
            |edge: &Edge| (edge.target != Some(state), edge.output != machine.state(state).output);
        let liveliest = (0..edges.len()).max_by_key(|&index| effect(&edges[index])).unwrap_or(0);
        let step = Stimulus::idle(conditions.witness(state, liveliest)?);
        probes.push(Probe { state, edge: None, step });
    }
    Ok(probes)
}

/// Whether [`further`] gives every symbol, or for a machine without symbols every input value.
pub(super) fn are_exhaustive(machine: &Machine) -> bool {
    match machine.interface.symbols() {
        Some(coding) => !coding.is_bytes(),
        None => machine.interface.input_width() <= MAX_BITS_IN_FULL,
    }
}

/// More inputs for the same transitions: all there are, or else those at the edges of each guard.
pub(super) fn further(
    machine: &Machine,
    conditions: &mut EdgeConditions,
    state: StateId,
) -> Result<Vec<Probe>> {
    let width = machine.interface.input_width();
    let edges = &machine.state(state).edges;
    let mut inputs = BTreeSet::<Bits>::new();
    if let Some(coding) = machine.interface.symbols() {
        let unused = coding.unused();
        let code_sets =
            edges.iter().filter_map(|edge| machine.guard(edge.guard).codes()).chain([&unused]);
        let ends = code_sets.flat_map(|set| set.ranges()).flat_map(|&(first, last)| {
            [first.saturating_sub(1), first, last, last.saturating_add(1)]
        });
        inputs.extend(ends.map(Bits::from).filter(|code| code.bits() <= u64::from(width)));
        inputs.extend([Bits::ZERO, ones(width)]);
        if are_exhaustive(machine) {
            inputs.extend(coding.used().codes().map(Bits::from));
        }
    }
    if width <= MAX_BITS_IN_FULL {
        inputs.extend((0..1u8 << width).map(Bits::from));
    } else if machine.interface.symbols().is_none() {
        for (index, edge) in edges.iter().enumerate() {
            around_guard(
                machine.guard(edge.guard),
                conditions.of(state)[index],
                &machine.interface,
                conditions,
                &mut inputs,
            )?;
        }
    }
    let probe = |input: Bits| {
        let index =
            machine.choose(state, &input).filter(|&index| !machine.is_open(&edges[index]))?;
        Some(Probe { state, edge: Some(index), step: Stimulus::take(input) })
    };
    Ok(inputs.into_iter().filter_map(probe).collect())
}

/// The lowest and highest inputs of each alternative of a guard, and those one bit away from them.
fn around_guard(
    guard: &Guard,
    condition: BddId,
    interface: &Interface,
    conditions: &mut EdgeConditions,
    inputs: &mut BTreeSet<Bits>,
) -> Result<()> {
    let mut parts = vec![condition];
    if let Guard::When(Term::Join(Connective::Or, alternatives)) = guard {
        for alternative in alternatives {
            let part = alternative.bdd(interface, &mut conditions.bdds)?;
            parts.push(conditions.bdds.and(part, condition)?);
        }
    }
    for part in parts.into_iter().filter(|part| !part.is_empty()) {
        for wish in [Bits::ZERO, ones(interface.input_width())] {
            let input = conditions.bdds.pick(part, &wish);
            inputs.extend(
                conditions
                    .bdds
                    .support(part)
                    .into_iter()
                    .map(|bit| &input ^ (Bits::from(1u8) << bit)),
            );
            inputs.insert(input);
        }
    }
    Ok(())
}
