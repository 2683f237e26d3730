//! `--arch gates`: a flip-flop for each bit of the state, and two-level equations around them.

use super::builder::CircuitBuilder;
use super::header::{self, Summary};
use crate::base::Result;
use crate::base::prose::in_quotes;
use crate::circuit::{
    Argument, Assignment, Circuit, Codes, EncodedState, Equation, Equations, Expr, FlipFlops,
    Instance, Logic, NetId, Purpose, Role, StateEncoding,
};
use crate::logic::binary;
use crate::machine::{EdgeConditions, Formula, Machine, Signal};
use crate::options::Options;
use crate::ports::Ports;
use crate::source::Source;

/// The circuit of a machine that has no datapath.
pub(crate) fn build_gates(
    source: &Source,
    machine: &Machine,
    codes: &Codes,
    ports: &Ports,
    options: &Options,
) -> Result<Circuit> {
    let kind = options.flip_flop.unwrap_or_default();
    let purpose = Purpose { flip_flop: Some(kind), recovery: options.safe };
    let equations = Equations::new(machine, codes, ports, purpose)?;
    let (interface, width, name) =
        (&machine.interface, equations.state_width, kind.pins().concat());
    let mut builder = CircuitBuilder::new(ports, interface, options);

    let storage = format!("in {} code on {name} flip-flops", codes.name());
    let mut summary = Summary::of_machine(machine, &mut EdgeConditions::new(machine)?, &storage)?;
    summary.has_spare_values = codes.has_spare_values();
    builder.circuit.header = header::lines(source, &summary, ports, options);
    let codes_as_text = equations.codes.iter().map(|code| binary(code, width));
    header::list_states(&mut builder.circuit.header, machine, codes_as_text);
    let state = |id| EncodedState {
        name: machine.state(id).name.clone(),
        constant: None,
        remark: String::new(),
    };

    let q = builder.add_net("q", width, "the present state");
    let states = machine.ids().map(state).collect();
    builder.circuit.state_encoding =
        Some(StateEncoding { codes: codes.clone(), present: Expr::Net(q), states });
    let pins = Vec::from_iter(kind.pins().iter().map(|pin| {
        builder.add_net(&pin.to_lowercase(), width, &format!("the {pin} input of each flip-flop"))
    }));
    let module = builder.namer.make(&format!("{}_{}_ff", ports.module, name.to_lowercase()), "ff");
    let names = Vec::from_iter((0..width).map(|bit| builder.namer.make(&format!("ff{bit}"), "ff")));

    let circuit = &builder.circuit;
    let packed = |signals: &[Signal], nets: &[NetId], bit: u32| {
        let index = signals.partition_point(|signal| signal.low > bit);
        circuit.bits(nets[index], bit - signals[index].low, 1)
    };
    let whole =
        |net: Option<NetId>| Expr::Net(net.expect("only a port has an equation or is read"));
    let literal = |&(variable, level): &(u32, bool)| {
        let value = match variable.checked_sub(equations.state_bit(0)) {
            Some(bit) => circuit.bits(q, bit, 1),
            None if variable == equations.valid() => whole(builder.valid),
            None => packed(&interface.inputs, &builder.inputs, variable),
        };
        if level { value } else { value.negated() }
    };
    let assignment = |equation: &Equation| Assignment {
        target: match equation.role {
            Role::Excitation { bit, pin } => circuit.bits(pins[pin], bit, 1),
            Role::Output(bit) => packed(&interface.outputs, &builder.outputs, bit),
            Role::Trap => whole(builder.trap),
        },
        value: Expr::any(equation.sum.products.iter().map(|p| Expr::all(p.iter().map(literal)))),
    };
    let excitations = (0..width).rev().flat_map(|bit| equations.excitations(bit));
    let logic = [
        ("The excitation equations.", Vec::from_iter(excitations.map(assignment))),
        ("The output equations.", equations.outputs().map(assignment).collect()),
    ];
    let enable = builder.valid.filter(|_| equations.has_enable);
    let reset = if circuit.reset_kind.is_active_low() { "rst_n" } else { "rst" };
    let shared = [("clk", Some(circuit.clock)), (reset, circuit.reset), ("en", enable)];
    let instance = |bit: u32| {
        let shared = shared.into_iter().filter_map(|(port, net)| Some((port, Expr::Net(net?))));
        let own =
            kind.pins().iter().zip(&pins).map(|(&port, &pin)| (port, circuit.bits(pin, bit, 1)));
        let initial = equations.codes[machine.start.index()].bit(bit.into());
        let value = Formula::Number(initial.into());
        Instance {
            name: names[bit as usize].clone(),
            module: module.clone(),
            comment: String::new(),
            parameters: vec![Argument { name: "INIT".to_owned(), value, width: 1 }],
            inputs: shared.chain(own).map(|(port, value)| (port.to_lowercase(), value)).collect(),
            outputs: vec![("q".to_owned(), circuit.bits(q, bit, 1))],
            numeric_ports: Vec::new(),
            is_brief: true,
        }
    };
    builder.circuit.instances = (0..width).rev().map(instance).collect();
    let start = in_quotes(&machine.state(machine.start).name);
    builder.circuit.instances[0].comment =
        format!("The flip-flops. They start with the code of {start}.");
    builder.circuit.flip_flops = Some(FlipFlops { module, kind, enable, equations });
    let logic = logic.into_iter().filter(|(_, equations)| !equations.is_empty());
    builder.circuit.logic.extend(logic.map(|(title, all)| Logic::Equations(title.to_owned(), all)));
    Ok(builder.finish())
}
