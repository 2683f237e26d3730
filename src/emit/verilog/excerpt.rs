//! Pieces of a circuit in Verilog or SystemVerilog.

use askama::Template;

use super::{ConstantNames, DesignFile, Verilog, comment};
use crate::circuit::{Argument, Circuit, Expr, Logic};
use crate::emit::{Excerpt, render_fragment};
use crate::options::Lang;

#[derive(Template)]
#[template(path = "logic.v", escape = "none")]
struct Concurrent<'a>(&'a DesignFile<'a>);

impl<'a> std::ops::Deref for Concurrent<'a> {
    type Target = DesignFile<'a>;

    fn deref(&self) -> &DesignFile<'a> {
        self.0
    }
}

pub(in crate::emit) fn excerpt(circuit: &Circuit) -> Excerpt {
    let names = ConstantNames::new(circuit);
    let is_system = circuit.lang == Lang::SystemVerilog;
    let file = DesignFile { is_system, ..DesignFile::new(circuit, &names, None) };
    Excerpt {
        ports: circuit.ports().map(|(id, _)| file.declaration(&id)).collect(),
        internal_nets: circuit.internal_nets().map(|(id, _)| file.declaration(&id)).collect(),
        statements: render_fragment(&Concurrent(&file)),
    }
}

pub(in crate::emit) fn expression(circuit: &Circuit, expr: &Expr) -> String {
    Verilog(circuit, &ConstantNames::new(circuit)).expr(expr)
}

pub(in crate::emit) fn argument(circuit: &Circuit, argument: &Argument) -> String {
    DesignFile::new(circuit, &ConstantNames::new(circuit), None).argument(argument)
}
