//! Instances of other modules: the parts of a system, and the flip-flops of `--arch gates`.

use super::{Expr, NetId};
use crate::circuit::Equations;
use crate::machine::Formula;
use crate::options::FlipFlop;

#[derive(Clone, Debug)]
pub(crate) struct Instance {
    pub name: String,
    pub module: String,
    /// It may be empty, if the comment of the instance before it holds for this one too.
    pub comment: String,
    /// All that the module has, in its order.
    pub parameters: Vec<Argument>,
    /// Each port with its value. In VHDL that is a net, some bits of one, or a number.
    pub inputs: Vec<(String, Expr)>,
    /// Each port with the net, or the bits of one, that it drives.
    pub outputs: Vec<(String, Expr)>,
    /// The ports of a VHDL module that are `unsigned` or `signed`, each with that type. Only nets
    /// are on them.
    pub numeric_ports: Vec<(String, String)>,
    /// Whether it is so plain that one line shows it best.
    pub is_brief: bool,
}

/// The value that an instance gives a parameter of its module.
#[derive(Clone, Debug)]
pub(crate) struct Argument {
    pub name: String,
    pub value: Formula,
    /// That of the parameter: `INTEGER_WIDTH` for an integer.
    pub width: u32,
}

impl Instance {
    pub(crate) fn ports(&self) -> Vec<&(String, Expr)> {
        self.inputs.iter().chain(&self.outputs).collect()
    }
}

/// What the instances of `--arch gates` are instances of. Their module is in the design's own file.
#[derive(Clone, Debug)]
pub(crate) struct FlipFlops {
    /// The name of their module, which follows from the design's, so that two designs can be joined.
    pub module: String,
    pub kind: FlipFlop,
    /// What they wait for, if anything.
    pub enable: Option<NetId>,
    /// What the circuit's logic was made from.
    pub equations: Equations,
}
