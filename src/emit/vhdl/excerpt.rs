//! Pieces of a circuit in VHDL.

use super::{Concurrent, Vhdl};
use crate::circuit::{Argument, Circuit, Expr, Net, NetId};
use crate::emit::{Excerpt, render_fragment};

pub(in crate::emit) fn excerpt(circuit: &Circuit) -> Excerpt {
    let v = Vhdl::new(circuit, &mut circuit.namer());
    let declaration =
        |(_, net): (NetId, &Net)| format!("{}\t: {}", net.name, super::port_kind(net));
    Excerpt {
        ports: circuit.ports().map(declaration).collect(),
        internal_nets: circuit.internal_nets().map(declaration).collect(),
        statements: render_fragment(&Concurrent { circuit, v: &v }),
    }
}

pub(in crate::emit) fn expression(circuit: &Circuit, expr: &Expr) -> String {
    Vhdl::new(circuit, &mut circuit.namer()).value(expr, "")
}

pub(in crate::emit) fn argument(circuit: &Circuit, argument: &Argument) -> String {
    Vhdl::new(circuit, &mut circuit.namer()).argument(argument)
}
