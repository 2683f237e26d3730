//! Any machine as rows of cubes, which agree wherever they overlap.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::{MAX_ROWS, cube};
use crate::automata::StateId;
use crate::machine::{Bits, Edge, Machine, Regions, Set, Sets, Term, Ternary, ones};
use crate::{Error, Result};

/// The most cubes for one transition.
const MAX_CUBES: usize = 1 << 12;

/// A row, with its inputs and outputs as digits.
pub(in crate::formats) struct Line {
    pub input: String,
    pub from: StateId,
    pub to: Option<StateId>,
    pub output: String,
}

/// The rows of all states, in order. Inputs for which nothing is specified have none.
pub(in crate::formats) fn lines(machine: &Machine) -> Result<Vec<Line>> {
    let interface = &machine.interface;
    let mut regions = Regions::new(machine)?;
    let mut literals = Vec::new();
    for (signal, input) in interface.inputs.iter().enumerate().rev() {
        literals.extend(regions.sets.bits_of(&Term::Input {
            signal,
            low: 0,
            width: input.width,
        })?);
    }
    let mut known: FxHashMap<(Set, Set), Vec<String>> = FxHashMap::default();
    let mut lines = Vec::new();
    for from in machine.ids() {
        let edges = &machine.state(from).edges;
        for (place, edge) in edges.iter().enumerate().filter(|(_, edge)| !machine.is_open(edge)) {
            // A row may reach into an earlier one that says the same, or more.
            let (own, guard) = (regions.of(from)[place], regions.of_guard(edge.guard));
            let mut room = guard;
            for (earlier, other) in edges[..place].iter().enumerate().take_while(|_| own != guard) {
                if !implies(machine, other, edge) {
                    let taken = regions.of(from)[earlier];
                    room = regions.sets.minus(room, taken)?;
                }
            }
            if let Entry::Vacant(slot) = known.entry((own, room)) {
                let cubes = cover(&mut regions.sets, &literals, own, room)?;
                let digits = cubes.iter().map(|cube| cube.digits(interface.input_width()));
                slot.insert(digits.collect());
            }
            for input in &known[&(own, room)] {
                let output = machine.output(edge.output).digits(interface.output_width());
                lines.push(Line { input: input.clone(), from, to: edge.target, output });
            }
            if lines.len() > MAX_ROWS {
                return Err(too_many(format!("the table needs more than {MAX_ROWS} rows")));
            }
        }
    }
    Ok(lines)
}

fn too_many(message: String) -> Error {
    Error::new(message).help("write JSON, which keeps guards as they are")
}

/// Whether `edge` says all that `other` says.
fn implies(machine: &Machine, edge: &Edge, other: &Edge) -> bool {
    let (output, others) = (machine.output(edge.output), machine.output(other.output));
    other.target.is_none_or(|_| edge.target == other.target)
        && !output.contradicts(others)
        && cube::meet(output, others) == *output
}

/// Cubes that cover `wanted` and stay within `room`, each as large as it can be.
fn cover(sets: &mut Sets, literals: &[Set], mut wanted: Set, room: Set) -> Result<Vec<Ternary>> {
    let (support, outside) = (sets.support(room), sets.not(room)?);
    let mut cubes = Vec::new();
    while !wanted.is_empty() {
        if cubes.len() == MAX_CUBES {
            return Err(too_many(format!("a transition needs more than {MAX_CUBES} rows")));
        }
        let point = sets.pick(wanted, &Bits::ZERO);
        let fix = |sets: &mut Sets, set: Set, bit: u32| match point.bit(bit.into()) {
            true => sets.and(set, literals[bit as usize]),
            false => sets.minus(set, literals[bit as usize]),
        };
        // For each bit of the support, the inputs that agree with the point on all higher ones.
        let mut above = vec![Set::ALL; support.len()];
        for place in (1..support.len()).rev() {
            above[place - 1] = fix(sets, above[place], support[place])?;
        }
        let (mut inside, mut fixed) = (Set::ALL, Bits::ZERO);
        for (&bit, above) in support.iter().zip(above) {
            let without = sets.and(inside, above)?;
            if !sets.and(without, outside)?.is_empty() {
                inside = fix(sets, inside, bit)?;
                fixed.set_bit(bit.into(), true);
            }
        }
        cubes.push(Ternary { value: &point & &fixed, free: ones(literals.len() as u32) ^ fixed });
        wanted = sets.minus(wanted, inside)?;
    }
    Ok(cubes)
}
