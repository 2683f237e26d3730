//! The logic of a state machine as a list of small gates, which is how `--optimize` leaves it.

use super::outputs::Outputs;
use super::register::Fsm;
use super::transfers;
use crate::base::Result;
use crate::circuit::{Assignment, Expr, Logic, NetId};
use crate::logic::Sop;
use crate::options::Target;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wire {
    /// A bit of the state register.
    State(u32),
    /// A bit of the machine's packed inputs, or a status bit above them.
    Input(u32),
    Valid,
    /// The output of an earlier gate.
    Gate(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Netlist {
    pub gates: Vec<Sop<Wire>>,
    /// The gate of each bit of the state after a valid input.
    pub next_state: Vec<usize>,
    /// The gate of each of the machine's packed output bits and control bits, then of `trap` if there is that
    /// port. Where flip-flops follow, they give what those are to take.
    pub outputs: Vec<usize>,
}

pub(super) fn add_logic(fsm: &mut Fsm<'_>, outputs: &Outputs<'_>, netlist: &Netlist) -> Result<()> {
    let interface = &fsm.machine.interface;
    let bit_of = |fsm: &Fsm<'_>, net: NetId, bit: u32| fsm.builder.circuit.bits(net, bit, 1);
    // A gate that only drives one result needs no name of its own.
    let mut uses = vec![0; netlist.gates.len()];
    let wires = netlist.gates.iter().flat_map(Sop::literals);
    wires.for_each(|wire| {
        if let (Wire::Gate(gate), _) = *wire {
            uses[gate] += 2
        }
    });
    netlist.next_state.iter().chain(&netlist.outputs).for_each(|&gate| uses[gate] += 1);

    let (mut values, mut shared) = (Vec::<Expr>::new(), Vec::new());
    for (gate, uses) in netlist.gates.iter().zip(uses) {
        let literal = |&(wire, level): &(Wire, bool)| {
            let value = match wire {
                Wire::State(bit) => bit_of(fsm, fsm.state_q, bit),
                Wire::Input(bit) if bit >= interface.input_width() => {
                    fsm.builder.status[(bit - interface.input_width()) as usize].clone()
                }
                Wire::Input(bit) => {
                    let index = interface.inputs.partition_point(|signal| signal.low > bit);
                    bit_of(fsm, fsm.builder.inputs[index], bit - interface.inputs[index].low)
                }
                Wire::Valid => fsm.builder.valid.map_or(Expr::truth(true), Expr::Net),
                Wire::Gate(earlier) => values[earlier].clone(),
            };
            if level { value } else { value.negated() }
        };
        let sum =
            Expr::any(gate.products.iter().map(|product| Expr::all(product.iter().map(literal))));
        let mut value = if gate.is_inverted { sum.negated() } else { sum };
        if uses > 1 && !value.operands().is_empty() {
            let net = fsm.builder.add_net(&format!("n{}", shared.len()), 1, "");
            // Where the family is known these are its LUTs, which its tools need not find again.
            if fsm.builder.circuit.target != Target::Generic {
                fsm.builder.keep(net);
            }
            let net = Expr::Net(net);
            shared.push(Assignment {
                target: net.clone(),
                value: std::mem::replace(&mut value, net),
            });
        }
        values.push(value);
    }
    let next_state = (0..).zip(&netlist.next_state).map(|(bit, &gate)| Assignment {
        target: bit_of(fsm, fsm.state_d, bit),
        value: values[gate].clone(),
    });
    let next_state = next_state.collect();

    let illegal = fsm.illegal().filter(|_| !outputs.is_registered);
    let mut results = Vec::new();
    for output in &outputs.signals {
        for bit in 0..output.signal.width {
            let value = values[netlist.outputs[(output.signal.low + bit) as usize]].clone();
            results.push(Assignment {
                target: bit_of(fsm, output.net, bit),
                value: Expr::all(illegal.clone().map(Expr::negated).into_iter().chain([value])),
            });
        }
    }
    if let Some((trap, &gate)) = outputs.trap.zip(netlist.outputs.last()) {
        results.push(Assignment {
            target: Expr::Net(trap),
            value: Expr::any([values[gate].clone()].into_iter().chain(illegal)),
        });
    }
    let parts = [
        ("Shared logic. Each of these fits one LUT.", shared),
        ("The next state.", next_state),
        ("The outputs.", results),
    ];
    let parts = parts.into_iter().filter(|(_, equations)| !equations.is_empty());
    fsm.builder
        .circuit
        .logic
        .extend(parts.map(|(comment, equations)| Logic::Equations(comment.to_owned(), equations)));
    let controls = netlist.outputs[interface.output_width() as usize..]
        .iter()
        .take(interface.datapath.transfers.len());
    transfers::add_logic(fsm, outputs, &Vec::from_iter(controls.map(|&gate| values[gate].clone())))
}
