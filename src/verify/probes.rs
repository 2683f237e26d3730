//! The inputs with which the transitions of a state are tried.

use std::collections::BTreeSet;

use super::Subject;
use crate::Result;
use crate::automata::StateId;
use crate::machine::{Bits, Connective, Edge, Guard, Machine, Regions, Set, Stimulus, Term, ones};

/// With at most this many input bits, every value is tried in every state.
const MOST_BITS_IN_FULL: u32 = 6;

/// One step to try in one state.
pub(super) struct Probe {
    pub state: StateId,
    /// The place of the edge that it takes. `None` for an idle cycle.
    pub edge: Option<usize>,
    pub step: Stimulus,
}

/// One input for each transition of `state`, and an idle cycle with an input that must be ignored.
pub(super) fn essential(
    subject: Subject<'_>,
    regions: &mut Regions,
    state: StateId,
) -> Result<Vec<Probe>> {
    let machine = subject.machine;
    let edges = &machine.state(state).edges;
    let mut probes = Vec::new();
    for place in (0..edges.len()).filter(|&place| !machine.is_open(&edges[place])) {
        probes.push(Probe {
            state,
            edge: Some(place),
            step: Stimulus::take(regions.witness(state, place)?),
        });
    }
    if subject.has_valid() {
        let effect =
            |edge: &Edge| (edge.target != Some(state), edge.output != machine.state(state).output);
        let liveliest = (0..edges.len()).max_by_key(|&place| effect(&edges[place])).unwrap_or(0);
        let step = Stimulus::idle(regions.witness(state, liveliest)?);
        probes.push(Probe { state, edge: None, step });
    }
    Ok(probes)
}

/// Whether [`further`] gives every symbol, or for a machine without symbols every input value.
pub(super) fn are_exhaustive(machine: &Machine) -> bool {
    match machine.interface.symbols() {
        Some(coding) => !coding.is_bytes(),
        None => machine.interface.input_width() <= MOST_BITS_IN_FULL,
    }
}

/// More inputs for the same transitions: all there are, or else those at the edges of each guard.
pub(super) fn further(
    machine: &Machine,
    regions: &mut Regions,
    state: StateId,
) -> Result<Vec<Probe>> {
    let width = machine.interface.input_width();
    let edges = &machine.state(state).edges;
    let mut inputs = BTreeSet::<Bits>::new();
    if let Some(coding) = machine.interface.symbols() {
        let unused = coding.unused();
        let sets =
            edges.iter().filter_map(|edge| machine.guard(edge.guard).codes()).chain([&unused]);
        let ends = sets.flat_map(|set| set.ranges()).flat_map(|&(first, last)| {
            [first.saturating_sub(1), first, last, last.saturating_add(1)]
        });
        inputs.extend(ends.map(Bits::from).filter(|code| code.bits() <= u64::from(width)));
        inputs.extend([Bits::ZERO, ones(width)]);
        if are_exhaustive(machine) {
            inputs.extend(coding.used().codes().map(Bits::from));
        }
    }
    if width <= MOST_BITS_IN_FULL {
        inputs.extend((0..1u8 << width).map(Bits::from));
    } else if machine.interface.symbols().is_none() {
        for (place, edge) in edges.iter().enumerate() {
            around_guard(
                machine.guard(edge.guard),
                regions.of(state)[place],
                width,
                regions,
                &mut inputs,
            )?;
        }
    }
    let probe = |input: Bits| {
        let place =
            machine.choose(state, &input).filter(|&place| !machine.is_open(&edges[place]))?;
        Some(Probe { state, edge: Some(place), step: Stimulus::take(input) })
    };
    Ok(inputs.into_iter().filter_map(probe).collect())
}

/// The lowest and highest inputs of each alternative of a guard, and those one bit away from them.
fn around_guard(
    guard: &Guard,
    region: Set,
    width: u32,
    regions: &mut Regions,
    inputs: &mut BTreeSet<Bits>,
) -> Result<()> {
    let mut parts = vec![region];
    if let Guard::When(Term::Join(Connective::Or, alternatives)) = guard {
        for alternative in alternatives {
            let part = regions.sets.of_term(alternative)?;
            parts.push(regions.sets.and(part, region)?);
        }
    }
    for part in parts.into_iter().filter(|part| !part.is_empty()) {
        for wish in [Bits::ZERO, ones(width)] {
            let input = regions.sets.pick(part, &wish);
            inputs.extend(
                regions.sets.support(part).into_iter().map(|bit| &input ^ (Bits::from(1u8) << bit)),
            );
            inputs.insert(input);
        }
    }
    Ok(())
}
