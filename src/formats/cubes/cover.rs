//! Any machine as rows of cubes, which agree wherever they overlap.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::{MAX_ROWS, cube};
use crate::automata::StateId;
use crate::base::{Error, Result};
use crate::logic::BddId;
use crate::machine::{Edge, EdgeConditions, Machine};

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
    let mut conditions = EdgeConditions::new(machine)?;
    let mut known: FxHashMap<(BddId, BddId), Vec<String>> = FxHashMap::default();
    let mut lines = Vec::new();
    for from in machine.ids() {
        let edges = &machine.state(from).edges;
        for (index, edge) in edges.iter().enumerate().filter(|(_, edge)| !machine.is_open(edge)) {
            // A row may reach into an earlier one that says the same, or more.
            let (own, guard) = (conditions.of(from)[index], conditions.of_guard(edge.guard));
            let mut room = guard;
            for (earlier, other) in edges[..index].iter().enumerate().take_while(|_| own != guard) {
                if !implies(machine, other, edge) {
                    let taken = conditions.of(from)[earlier];
                    room = conditions.bdds.minus(room, taken)?;
                }
            }
            if let Entry::Vacant(slot) = known.entry((own, room)) {
                let cubes =
                    conditions.bdds.prime_cover(own, room, interface.input_width(), MAX_CUBES)?;
                let cubes = cubes.ok_or_else(|| {
                    too_many(format!("a transition needs more than {MAX_CUBES} rows"))
                })?;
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
    Error::limit(message).help("write JSON, which keeps guards as they are")
}

/// Whether `edge` says all that `other` says.
fn implies(machine: &Machine, edge: &Edge, other: &Edge) -> bool {
    let (output, others) = (machine.output(edge.output), machine.output(other.output));
    other.target.is_none_or(|_| edge.target == other.target)
        && !output.contradicts(others)
        && cube::meet(output, others) == *output
}
