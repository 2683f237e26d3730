//! Where the equations lead from the codes that no state has, and so whether the machine is self-starting.

use std::collections::{BTreeMap, BTreeSet};

use super::tables::{Grouped, MAX_ROWS};
use super::{Notation, sum_text};
use crate::base::prose::{count, join, visible};
use crate::circuit::{Equations, literals};
use crate::logic::{Bits, Sop, binary, minimal_cover};
use crate::machine::Machine;
use crate::options::FlipFlop;

/// Each unused code is tried with each input, for up to so many bits of both, and of the inputs alone.
const MAX_BITS: usize = 14;
const MAX_INPUT_BITS: usize = 6;

pub(in crate::flows) struct Unused {
    /// Some sentences.
    pub verdict: String,
    /// `None` if it would be empty or too long.
    pub table: Option<Grouped>,
}

/// For each unused code and each input, the next code, and whether some S and R are both 1.
type Steps = BTreeMap<usize, Vec<(usize, bool)>>;

pub(in crate::flows) fn of(machine: &Machine, equations: &Equations, name: Notation) -> Unused {
    let (width, kind) = (equations.state_width, equations.flip_flop.unwrap_or_default());
    let plain = |verdict: &str| Unused { verdict: verdict.to_owned(), table: None };
    if 1usize.checked_shl(width) == Some(equations.codes.len()) {
        return plain("Every code is a state, so the machine is self-starting.");
    }
    let read = (0..width).flat_map(|bit| equations.excitations(bit)).flat_map(|e| e.sum.literals());
    let read = BTreeSet::from_iter(read.map(|literal| literal.0));
    let inputs = Vec::from_iter(read.range(..equations.valid()).rev().copied());
    if inputs.len() > MAX_INPUT_BITS || width as usize + inputs.len() > MAX_BITS {
        return plain(
            "The unused codes and the inputs are too many to follow. With `--safe=reset`, each such code leads to the start state.",
        );
    }
    let step = |code: usize, value: usize| {
        let input = literals(&inputs, usize::MAX, value).into_iter();
        let point = equations.point(&code.into(), &input.map(|l| Bits::from(l.1) << l.0).sum());
        (0..width).fold((0, false), |(next, clashes), bit| {
            let pins = Vec::from_iter(equations.excitations(bit).map(|own| own.value(&point)));
            let level = kind.next(code >> bit & 1 == 1, &pins);
            (next | usize::from(level) << bit, clashes || kind == FlipFlop::Sr && pins == [true; 2])
        })
    };
    let state_of = |code: usize| equations.codes.iter().position(|own| *own == code.into());
    let unused = (0..1 << width).filter(|&code| state_of(code).is_none());
    let steps: Steps = unused
        .map(|code| (code, (0..1 << inputs.len()).map(|value| step(code, value)).collect()))
        .collect();

    let mut verdict = verdict(&steps, width);
    if steps.values().flatten().any(|step| step.1) {
        verdict += " In some unused code, S and R of a flip-flop are both 1. The design's flip-flop is then set, but another may do anything.";
    }
    let ways = steps.iter().flat_map(|(code, all)| all.iter().map(move |step| (*code, *step)));
    let ways = BTreeSet::from_iter(ways);
    let row = |&(code, step): &(usize, (usize, bool))| {
        let table = Vec::from_iter(steps[&code].iter().map(|other| Some(*other == step)));
        let cubes = minimal_cover(&table).0.into_iter();
        let products = cubes.map(|cube| literals(&inputs, cube.fixed, cube.value)).collect();
        let when = sum_text(equations, &Sop { products, is_inverted: false }, name);
        let state =
            state_of(step.0).map_or("(unused)".into(), |k| visible(&machine.states[k].name));
        let cells = vec![
            binary(&code.into(), width),
            if when == "1" { "any".to_owned() } else { when },
            binary(&step.0.into(), width),
            state + if step.1 { ", with S = R = 1" } else { "" },
        ];
        (cells, String::new())
    };
    let groups = [("from", ["code", "input"]), ("to", ["code", "state"])];
    let groups = groups.map(|(title, heads)| (title, heads.map(String::from).to_vec())).to_vec();
    let table =
        (ways.len() <= MAX_ROWS).then(|| Grouped { groups, rows: ways.iter().map(row).collect() });
    if table.is_none() {
        verdict += " The table of the unused codes is too long to read, and is left out.";
    }
    Unused { verdict, table }
}

fn verdict(steps: &Steps, width: u32) -> String {
    // The codes that lead only, or also, to codes of the same kind, and the most changes that any other
    // takes to leave. An input that holds the code only delays things.
    let staying = |whatever_the_input: bool| {
        let (mut codes, mut rounds) = (BTreeSet::from_iter(steps.keys().copied()), 0);
        loop {
            let before = codes.clone();
            codes.retain(|code| {
                let changes = steps[code].iter().filter(|step| step.0 != *code);
                let mut stays = changes.map(|step| before.contains(&step.0));
                if whatever_the_input { stays.all(|stays| stays) } else { stays.any(|stays| stays) }
            });
            if codes == before {
                return (codes, rounds);
            }
            rounds += 1;
        }
    };
    let listed = |codes: BTreeSet<usize>| {
        const MAX_LISTED: usize = 6;
        let more = (codes.len() > MAX_LISTED).then(|| "others".to_owned());
        join(codes.iter().take(MAX_LISTED).map(|&code| binary(&code.into(), width)).chain(more))
    };
    let cause = match (staying(true), staying(false)) {
        ((lost, _), _) if !lost.is_empty() => {
            format!("from {} it never reaches a state", listed(lost))
        }
        (_, (held, _)) if !held.is_empty() => {
            format!("from {}, some inputs take it round the unused codes for ever", listed(held))
        }
        (_, (_, rounds)) => {
            let can_wait = steps.iter().any(|(code, all)| all.iter().any(|step| step.0 == *code));
            return format!(
                "The machine is self-starting: from any unused code it reaches a state within {} of code{}.",
                count(rounds, "change"),
                if can_wait { ", though some inputs make it wait on the way" } else { "" }
            );
        }
    };
    format!(
        "The machine is not self-starting: {cause}. With `--safe=reset`, each unused code leads to the start state."
    )
}
