//! What two-level logic says of a machine: its equations, and which plain encoding is smaller.

use super::MAX_STATES;
use super::cover::Cover;
use super::network::Network;
use super::problem::{Needs, Table};
use crate::base::Result;
use crate::circuit::{Codes, Wire};
use crate::logic::Sop;
use crate::machine::Machine;
use crate::options::{Encoding, Options};
use crate::ports::Ports;

fn table(machine: &Machine, needs: Needs) -> Result<Option<Table>> {
    if machine.states.len() > MAX_STATES { Ok(None) } else { Table::new(machine, needs) }
}

/// A sum of products for each next-state bit, each packed output bit, and `trap` if it is wanted,
/// over the state bits and the inputs. Unused codes are don't-cares, and the input is valid. `None`
/// if the machine is too large.
pub(crate) fn sums_of_products(
    machine: &Machine,
    codes: &Codes,
    has_trap: bool,
) -> Result<Option<Vec<Sop<Wire>>>> {
    let needs = Needs { has_valid: false, has_trap, is_registered: false };
    let Some(problem) = table(machine, needs)?.map(|table| table.with_codes(codes)) else {
        return Ok(None);
    };
    let sum = |goal: &Vec<_>| {
        Cover::plain(&problem, goal, &mut 0).sop.map(|&input| problem.inputs[input].0)
    };
    Ok(Some(problem.goals.iter().map(sum).collect()))
}

/// Binary or one-hot, whichever needs fewer LUTs for its two-level logic.
pub(crate) fn smaller_encoding(
    machine: &Machine,
    ports: &Ports,
    options: &Options,
) -> Result<Encoding> {
    let Some(table) = table(machine, Needs::new(ports, options))? else {
        return Ok(Encoding::Binary);
    };
    let [binary, one_hot] = [table.in_binary(), table.with_codes(&Codes::OneHot)]
        .map(|problem| Network::from_covers(&problem, &mut 0).cost());
    // Synthesis tools shrink one-hot logic further than binary logic, but not below a LUT a state,
    // and a handful of states fit binary LUTs whole.
    Ok(if table.states() > 8 && 10 * one_hot < 11 * binary {
        Encoding::OneHot
    } else {
        Encoding::Binary
    })
}
