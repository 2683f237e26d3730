//! Flip-flops that are instances of a small module, in place of a register.

use super::{Circuit, Expr, NetId};
use crate::circuit::Equations;
use crate::options::FlipFlop;

#[derive(Clone, Debug)]
pub(crate) struct FlipFlops {
    pub comment: String,
    /// The name of their module, which follows from the design's, so that two designs can be joined.
    pub module: String,
    pub kind: FlipFlop,
    /// What they wait for, if anything.
    pub enable: Option<NetId>,
    pub instances: Vec<Instance>,
    /// What the circuit's logic was made from.
    pub equations: Equations,
}

#[derive(Clone, Debug)]
pub(crate) struct Instance {
    pub name: String,
    /// Its value after a reset, or at power-up if there is no reset.
    pub initial: bool,
    /// One for each pin of its kind.
    pub inputs: Vec<Expr>,
    pub output: Expr,
}

impl FlipFlops {
    /// The inputs of the module, in order, each with what `instance` has on it.
    pub(crate) fn inputs(&self, circuit: &Circuit, instance: &Instance) -> Vec<(String, Expr)> {
        let reset = if circuit.reset_kind.is_active_low() { "rst_n" } else { "rst" };
        let shared = [("clk", Some(circuit.clock)), (reset, circuit.reset), ("en", self.enable)];
        let shared = shared.into_iter().filter_map(|(port, net)| Some((port, Expr::Net(net?))));
        let own = self.kind.pins().iter().copied().zip(instance.inputs.iter().cloned());
        shared.chain(own).map(|(port, value)| (port.to_lowercase(), value)).collect()
    }
}
