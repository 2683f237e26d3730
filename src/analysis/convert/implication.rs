//! The implication table of Paull and Unger: minimization by hand, one pair of states at a time.

use std::collections::BTreeSet;

use crate::automata::{Dfa, StateId};
use crate::base::Result;
use crate::base::prose::visible;
use crate::machine::{EdgeConditions, Machine};

/// A larger table does not fit across a page.
pub(super) const MAX_STATES: usize = 12;

pub(super) const HEADING: &str = "The implication table: two states are equivalent (✓) if the pairs in their square are. × marks different outputs, and ×k a square crossed out in pass k";

/// The pairs of next states that two states have, or `None` if their outputs differ.
type Implied = Option<Vec<[StateId; 2]>>;

pub(super) fn of_dfa(dfa: &Dfa) -> Result<Vec<Vec<String>>> {
    let dfa = dfa.clone().standard();
    let names = Vec::from_iter(dfa.states().map(|state| visible(&dfa.name(state))));
    table(&names, |a, b| {
        let next = |(symbol, _)| Some([dfa.next(a, symbol)?, dfa.next(b, symbol)?]);
        Ok((dfa.accepted(a) == dfa.accepted(b))
            .then(|| dfa.symbol_runs().filter_map(next).collect()))
    })
}

/// A don't-care equals only another, as in [`Machine::minimize`].
pub(super) fn of_machine(machine: &Machine) -> Result<Vec<Vec<String>>> {
    let mut conditions = EdgeConditions::new(machine)?;
    let names = Vec::from_iter(machine.states.iter().map(|state| visible(&state.name)));
    table(&names, |a, b| {
        let [first, second] = [a, b].map(|id| machine.state(id));
        let mut differ = (first.output, first.trap) != (second.output, second.trap);
        let (mut pairs, others) = (Vec::new(), conditions.by_action(machine, b)?);
        for ((to, output), inputs) in conditions.by_action(machine, a)? {
            for &((other_to, other_output), other_inputs) in &others {
                if !conditions.bdds.and(inputs, other_inputs)?.is_empty() {
                    differ |= output != other_output || to.is_some() != other_to.is_some();
                    pairs.extend(to.zip(other_to).map(<[StateId; 2]>::from));
                }
            }
        }
        Ok((!differ).then_some(pairs))
    })
}

/// A staircase, with a row for each state but the first, and under it the names of the columns.
fn table(
    names: &[String],
    mut implied: impl FnMut(StateId, StateId) -> Result<Implied>,
) -> Result<Vec<Vec<String>>> {
    // For each square, the other squares that it rests on, and the pass that crosses it out.
    let (mut squares, mut passes) = (Vec::new(), Vec::new());
    for row in 0..names.len() {
        for column in 0..row {
            let pairs = implied(StateId::new(column), StateId::new(row))?;
            passes.push(pairs.is_none().then_some(0));
            let pairs =
                pairs.into_iter().flatten().map(|[a, b]| (a.min(b).index(), a.max(b).index()));
            squares.push(BTreeSet::from_iter(
                pairs.filter(|&(a, b)| a != b && (a, b) != (column, row)),
            ));
        }
    }
    let index = |column: usize, row: usize| row * (row - 1) / 2 + column;
    for pass in 1..names.len() {
        let before = passes.clone();
        for (own, pairs) in passes.iter_mut().zip(&squares) {
            let falls = pairs.iter().any(|&(column, row)| before[index(column, row)].is_some());
            *own = own.or(falls.then_some(pass));
        }
    }
    let square = |at: usize| {
        let pairs = squares[at].iter().map(|&(a, b)| format!("({}, {})", names[a], names[b]));
        let mark = match passes[at] {
            None => "✓".to_owned(),
            Some(0) => "×".to_owned(),
            Some(pass) => format!("×{pass}"),
        };
        Vec::from_iter(pairs.chain([mark])).join(" ")
    };
    let row = |row: usize| {
        [names[row].clone()].into_iter().chain((0..row).map(|at| square(index(at, row)))).collect()
    };
    let foot = [&[String::new()], &names[..names.len() - 1]].concat();
    Ok((1..names.len()).map(row).chain([foot]).collect())
}
