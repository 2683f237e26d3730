//! Minimization in rounds, as it is done by hand. It ends with the same blocks as Hopcroft's
//! algorithm, whose own steps teach less.

use std::collections::BTreeMap;
use std::hash::Hash;

use indexmap::IndexSet;

use crate::automata::{Dfa, StateId};
use crate::base::Result;
use crate::base::prose::visible;
use crate::machine::{EdgeConditions, Machine};

pub(super) const HEADING: &str = "Partition refinement: after round k, states share a block unless a word of up to k symbols tells them apart";

pub(super) fn of_dfa(dfa: &Dfa) -> Result<Vec<Vec<String>>> {
    let dfa = dfa.clone().standard();
    let names: Vec<String> = dfa.states().map(|state| visible(&dfa.name(state))).collect();
    rounds(&names, dfa.states().map(|state| dfa.accepted(state)), |state, blocks| {
        let targets = dfa.symbol_runs().filter_map(|(symbol, _)| dfa.next(state, symbol));
        Ok(targets.map(|to| blocks[to.index()]).collect::<Vec<_>>())
    })
}

pub(super) fn of_machine(machine: &Machine) -> Result<Vec<Vec<String>>> {
    let mut conditions = EdgeConditions::new(machine)?;
    let names: Vec<String> = machine.states.iter().map(|state| visible(&state.name)).collect();
    rounds(
        &names,
        machine.states.iter().map(|state| (state.output, state.trap)),
        |state, blocks| {
            let mut responses = BTreeMap::new();
            for (index, edge) in machine.state(state).edges.iter().enumerate() {
                let inputs = responses
                    .entry((edge.output, edge.target.map(|to| blocks[to.index()])))
                    .or_default();
                *inputs = conditions.bdds.or(*inputs, conditions.of(state)[index])?;
            }
            Ok(responses)
        },
    )
}

/// A row for each round. `looks` is what each state shows at once, and `response` what it does in
/// one step, given the block of each state.
fn rounds<R: Hash + Eq>(
    names: &[String],
    looks: impl Iterator<Item: Hash + Eq>,
    mut response: impl FnMut(StateId, &[usize]) -> Result<R>,
) -> Result<Vec<Vec<String>>> {
    let mut blocks = numbered(looks);
    let mut rows = Vec::new();
    loop {
        let mut members = BTreeMap::<usize, Vec<&str>>::new();
        blocks
            .iter()
            .zip(names)
            .for_each(|(&block, name)| members.entry(block).or_default().push(name));
        let shown: Vec<String> =
            members.values().map(|names| format!("[{}]", names.join(" "))).collect();
        rows.push(vec![format!("round {}", rows.len()), shown.join(" ")]);
        let key = |state: StateId| Ok((blocks[state.index()], response(state, &blocks)?));
        let finer = numbered(StateId::all(names.len()).map(key).collect::<Result<Vec<_>>>()?);
        if finer == blocks {
            rows.push(vec![format!("round {}", rows.len()), "no block splits".to_owned()]);
            return Ok(rows);
        }
        blocks = finer;
    }
}

/// A number for each key, equal for equal keys, in the order in which they first come.
fn numbered(keys: impl IntoIterator<Item: Hash + Eq>) -> Vec<usize> {
    let mut known = IndexSet::new();
    keys.into_iter().map(|key| known.insert_full(key).0).collect()
}
