//! DFAs of thousands of states, whose minimization starts from fingerprints.

use std::collections::{BTreeSet, HashMap};

use fa2hdl::Options;
use fastrand::Rng;
use serde_json::{Map, json};

use crate::support::source;

/// Each state's two targets, and whether it accepts. The first is the start.
type Table = Vec<([usize; 2], bool)>;

/// A random DFA with `twins` copies of states, a chain of states that only a word of `chain` symbols
/// tells apart, and a cycle of `dead` states.
fn random_table(random: &mut Rng, twins: usize, chain: usize, dead: usize) -> Table {
    const ORDINARY: usize = 4200;
    let states = ORDINARY + twins + chain + dead;
    let row = |_| ([(); 2].map(|()| random.usize(..states)), random.bool());
    let mut table = Vec::from_iter((0..ORDINARY).map(row));
    table.extend_from_within(..twins);
    let first = table.len();
    table.extend((1..=chain).map(|link| ([(first + link) % (first + chain); 2], false)));
    let first = table.len();
    table.extend((1..=dead).map(|link| ([first + link % dead; 2], false)));
    table
}

/// Moore's algorithm, as in a textbook.
fn blocks(table: &Table) -> Vec<usize> {
    let mut blocks = vec![0; table.len()];
    loop {
        let mut numbers = HashMap::new();
        let refined = Vec::from_iter(table.iter().map(|(targets, accepts)| {
            let next = numbers.len();
            *numbers.entry((targets.map(|to| blocks[to]), accepts)).or_insert(next)
        }));
        if refined == blocks {
            return blocks;
        }
        blocks = refined;
    }
}

/// `marked`, and the states that transitions lead to from there, or else come from.
fn closure(table: &Table, mut marked: Vec<bool>, is_forwards: bool) -> Vec<bool> {
    loop {
        let before = marked.clone();
        for (from, (targets, _)) in table.iter().enumerate() {
            for &to in targets {
                let (known, other) = if is_forwards { (from, to) } else { (to, from) };
                marked[other] |= marked[known];
            }
        }
        if marked == before {
            return marked;
        }
    }
}

#[test]
fn info_agrees_with_the_definitions() {
    let mut random = Rng::with_seed(1);
    let name = |state: usize| format!("q{state}");
    for (twins, chain, dead) in
        [(0, 0, 0), (9, 0, 0), (900, 0, 1), (9, 30, 0), (9, 30, 1), (0, 0, 3)]
    {
        let table = random_table(&mut random, twins, chain, dead);
        let states = || 0..table.len();
        let row = |state: usize| {
            let [a, b] = table[state].0.map(name);
            (name(state), json!({ "a": a, "b": b }))
        };
        let file = json!({
            "start": "q0",
            "accept": Vec::from_iter(states().filter(|&state| table[state].1).map(name)),
            "transitions": Map::from_iter(states().map(row)),
        });
        let info = source(&file.to_string()).info(&Options::default()).unwrap();

        let reached = closure(&table, states().map(|state| state == 0).collect(), true);
        let live = closure(&table, table.iter().map(|row| row.1).collect(), false);
        let unmarked = |marks: &[bool]| Vec::from_iter(states().filter(|&s| !marks[s]).map(name));
        assert_eq!(info.unreachable_states(), unmarked(&reached));
        assert_eq!(info.dead_states(), unmarked(&live));
        let blocks = blocks(&table);
        let kept = BTreeSet::from_iter(states().filter(|&s| reached[s]).map(|s| blocks[s]));
        assert_eq!(info.minimal_states(), kept.len(), "{twins} {chain} {dead}");
        assert_eq!(info.shortest_words().count(), 1000);
    }
}
