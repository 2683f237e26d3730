//! The codes of the states and of the symbols.

use super::shown;
use super::table::{Row, Table};
use crate::circuit::{Codes, EncodedState, StateEncoding};
use crate::design::Design;
use crate::logic::binary;
use crate::machine::{Interface, Signal};
use crate::ports::Port;

/// A wider one-hot code is shown as the index of its 1.
const MAX_ONE_HOT_WIDTH: usize = 16;

/// `None` for `--arch nfa`, which has no codes.
pub(super) fn of_states(design: &Design) -> Option<Table> {
    let circuit = &design.circuit;
    let StateEncoding { codes, states, .. } = circuit.state_encoding.as_ref()?;
    let code = |index: usize| match codes {
        Codes::OneHot if states.len() > MAX_ONE_HOT_WIDTH => format!("bit {index}"),
        _ => binary(&codes.code(index), codes.width(states.len())),
    };
    let row = |(index, state): (usize, &EncodedState)| {
        let in_hdl =
            state.constant.map(|id| [shown(&circuit.constant(id).name), state.remark.clone()]);
        Row::from(Vec::from_iter(
            [shown(&state.name), code(index)].into_iter().chain(in_hdl.into_iter().flatten()),
        ))
    };
    let head = ["state", "code", "name in the HDL", "remark"].map(String::from);
    let columns = if states[0].constant.is_some() { 4 } else { 2 };
    Some(Table::new(head[..columns].to_vec(), states.iter().enumerate().map(row)))
}

/// A table for each port whose symbols are not their own codes.
pub(super) fn of_symbols(design: &Design, interface: &Interface) -> Vec<Table> {
    let table = |(port, signal): (&Port, &Signal)| {
        let coding = signal.symbols.as_ref().filter(|coding| !coding.is_bytes())?;
        let row = |symbol| {
            let code = binary(&coding.code(symbol).into(), coding.width);
            vec![shown(coding.alphabet.name(symbol)), code]
        };
        let rows = coding.alphabet.symbols().map(row);
        let head = vec!["symbol".to_owned(), port.name.clone()];
        rows.clone().any(|row| row[0] != row[1]).then(|| Table::new(head, rows.map(Row::from)))
    };
    let ports = design.ports.inputs.iter().chain(&design.ports.outputs);
    ports.zip(interface.inputs.iter().chain(&interface.outputs)).filter_map(table).collect()
}
