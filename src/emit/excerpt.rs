//! Pieces of a circuit's text, for a testbench that has the circuit among its own processes.

use super::{verilog, vhdl};
use crate::circuit::{Argument, Circuit, Expr};
use crate::options::Lang;

/// A circuit of nets, instances and equations, without a module around it. Its columns are not lined
/// up yet.
#[derive(Default)]
pub(crate) struct Excerpt {
    /// Each declaration lacks its semicolon, and in VHDL the word `signal`.
    pub ports: Vec<String>,
    pub internal_nets: Vec<String>,
    pub statements: String,
}

impl Excerpt {
    pub(crate) fn new(circuit: &Circuit) -> Self {
        if circuit.lang == Lang::Vhdl { vhdl::excerpt(circuit) } else { verilog::excerpt(circuit) }
    }
}

/// An expression over the circuit's nets.
pub(crate) fn expression(circuit: &Circuit, expr: &Expr) -> String {
    match circuit.lang {
        Lang::Vhdl => vhdl::expression(circuit, expr),
        _ => verilog::expression(circuit, expr),
    }
}

/// The value that an instance in the circuit gives a parameter.
pub(crate) fn argument(circuit: &Circuit, argument: &Argument) -> String {
    match circuit.lang {
        Lang::Vhdl => vhdl::argument(circuit, argument),
        _ => verilog::argument(circuit, argument),
    }
}
