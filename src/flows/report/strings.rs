//! The strings that get a waveform: the user's, or else a few that show what the machine does.

use rustc_hash::FxHashMap;

use super::stepper::stores_too_much;
use crate::base::Result;
use crate::design::Design;
use crate::logic::Bits;
use crate::machine::{EdgeConditions, Interface, Kind, Machine};
use crate::testgen::{TestOptions, walks};

/// So many cycles fit across a page in one waveform.
const WALK_LENGTH: usize = 10;

const WALK: &str = "A walk through the machine";

pub(super) struct TestString {
    pub title: &'static str,
    /// Each input, with the cycles that it lasts.
    pub runs: Vec<(Bits, u64)>,
}

impl TestString {
    fn new(title: &'static str, inputs: &[Bits]) -> Self {
        Self { title, runs: inputs.iter().map(|input| (input.clone(), 1)).collect() }
    }
}

pub(super) fn choose(
    design: &Design,
    interface: &Interface,
    machine: Option<&Machine>,
    options: &TestOptions,
) -> Result<Vec<TestString>> {
    // The search for a walk works on gates too.
    let machine = machine.filter(|_| !stores_too_much(&interface.datapath));
    let Some(machine) = machine.filter(|_| options.words.is_empty()) else {
        let given = |word: &String| {
            Ok(TestString { title: "Test string", runs: interface.parse_runs(word)? })
        };
        return options.words.iter().map(given).collect();
    };
    if !interface.datapath.is_empty() {
        let titles = [WALK].into_iter().chain(std::iter::repeat("Another walk"));
        let walks = titles.zip(walks(machine, &design.ports, options.seed));
        return Ok(walks.map(|(title, runs)| TestString { title, runs }).collect());
    }
    let mut conditions = EdgeConditions::new(machine)?;
    let inputs = walk(machine, &mut conditions, options.seed)?;
    let mut strings = vec![TestString::new(WALK, &inputs)];
    if interface.kind == Kind::Acceptor {
        for (accepted, title) in
            [(true, "A short accepted string"), (false, "A short rejected string")]
        {
            let word = machine.shortest_word(&mut conditions, accepted)?;
            let word = word.filter(|word| *word != inputs);
            strings.extend(word.map(|word| TestString::new(title, &word)));
        }
    }
    Ok(strings)
}

/// Inputs that keep out of the trap, and prefer the states and transitions that are least visited.
fn walk(machine: &Machine, conditions: &mut EdgeConditions, seed: u64) -> Result<Vec<Bits>> {
    let mut random = crate::base::Rng::with_seed(seed);
    let (mut state, mut inputs) = (machine.start, Vec::new());
    let (mut visits, mut uses) = (FxHashMap::default(), FxHashMap::default());
    while inputs.len() < WALK_LENGTH {
        *visits.entry(state).or_insert(0) += 1;
        let mut ways = Vec::new();
        for (index, edge) in machine.state(state).edges.iter().enumerate() {
            let condition =
                conditions.bdds.and(conditions.of(state)[index], conditions.symbols())?;
            let target = edge.target.filter(|&to| !condition.is_empty() && !machine.state(to).trap);
            ways.extend(target.map(|to| (index, to, condition)));
        }
        random.shuffle(&mut ways);
        let wear =
            |&(index, to, _): &_| (uses.get(&(state, index)).copied(), visits.get(&to).copied());
        let Some((index, to, condition)) = ways.into_iter().min_by_key(wear) else { break };
        *uses.entry((state, index)).or_insert(0) += 1;
        inputs.push(conditions.example(condition)?);
        state = to;
    }
    Ok(inputs)
}
