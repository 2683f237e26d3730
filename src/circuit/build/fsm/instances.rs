//! The instances of a system, with what its own machine puts on their inputs.

use crate::base::prose::in_quotes;
use crate::circuit::build::builder::CircuitBuilder;
use crate::circuit::build::terms::Terms;
use crate::circuit::{Argument, Assignment, Expr, Instance, Logic};
use crate::machine::{self, Machine};
use crate::options::Lang;
use crate::ports::{PartPorts, Port};

pub(super) fn add(builder: &mut CircuitBuilder, machine: &Machine, terms: &mut Terms) {
    let mut equations = Vec::new();
    let parts = builder.parts.clone();
    for (instance, part) in machine.interface.datapath.instances.iter().zip(&parts) {
        let mut inputs = inputs(builder, terms, instance, part);
        let numeric_ports =
            part.foreign.as_ref().map(|own| own.numeric_ports.clone()).unwrap_or_default();
        for (port, value) in &mut inputs {
            // A port map of VHDL-93 takes no expression.
            let is_plain = value.net().is_some()
                || matches!(value, Expr::Number { .. }) && numeric_ports.is_empty();
            // After a member of an enum has stood on a port, Icarus 11 refuses to assign it.
            let has_constant = value.leaves().iter().any(|leaf| matches!(leaf, Expr::Constant(_)));
            let lang = builder.circuit.lang;
            if lang == Lang::Vhdl && !is_plain || lang == Lang::SystemVerilog && has_constant {
                let name = format!("{}_{port}", part.instance);
                let target = Expr::Net(builder.add_net(&name, builder.circuit.width(value), ""));
                equations
                    .push(Assignment { value: std::mem::replace(value, target.clone()), target });
            }
        }
        let mut nets = builder.instance_ports[instance.ports.clone()].to_vec();
        // With the system's `--safe`, a module has a `trap` that its instance did not ask for.
        for port in part.ports.all_outputs().skip(nets.len()) {
            nets.push(builder.add_net(&format!("{}_{}", part.instance, port.name), 1, ""));
        }
        let outputs = part.ports.all_outputs().zip(nets);
        let argument = |binding: &machine::Binding| {
            let name = part.ports.parameters[binding.index].clone()?;
            Some(Argument { name, value: binding.value.clone(), width: binding.width })
        };
        builder.circuit.instances.push(Instance {
            name: part.instance.clone(),
            module: part.ports.module.clone(),
            comment: format!("The instance {}.", in_quotes(&instance.name)),
            parameters: instance.parameters.iter().filter_map(argument).collect(),
            inputs,
            outputs: outputs.map(|(port, net)| (port.name.clone(), Expr::Net(net))).collect(),
            numeric_ports,
            is_brief: false,
        });
    }
    builder.add_logic(Logic::Equations("The inputs of the instances.".to_owned(), equations));
}

fn inputs(
    builder: &mut CircuitBuilder,
    terms: &mut Terms,
    instance: &machine::Instance,
    part: &PartPorts,
) -> Vec<(String, Expr)> {
    let PartPorts { instance: name, ports, foreign } = part;
    let [enable, reset] = [(&instance.enable, "enable"), (&instance.reset, "reset")]
        .map(|(term, role)| Some(terms.add(builder, term.as_ref()?, &format!("{name}_{role}"))));
    let circuit = &builder.circuit;
    let steps = builder.valid.map(Expr::Net);
    let reset = reset.map(|reset| Expr::all(steps.clone().into_iter().chain([reset])));
    let clear = Expr::any(circuit.clear.map(Expr::Net).into_iter().chain(reset));
    let shared_reset = |port: &Port| {
        // A user's module has no `clear`, and its reset does for both.
        let is_active = Expr::any(
            circuit.reset_test().into_iter().chain(foreign.as_ref().map(|_| clear.clone())),
        );
        if port.usual_name == "rst_n" { is_active.negated() } else { is_active }
    };
    let has_clock = foreign.as_ref().is_none_or(|own| own.clock.is_some());
    let controls = [
        (Some(&ports.clock).filter(|_| has_clock), Expr::Net(circuit.clock)),
        (ports.reset.as_ref(), ports.reset.as_ref().map_or(Expr::truth(false), shared_reset)),
        (ports.clear.as_ref(), clear.clone()),
        (ports.valid.as_ref(), Expr::all(steps.into_iter().chain(enable))),
    ];
    let controls =
        controls.into_iter().filter_map(|(port, value)| Some((port?.name.clone(), value)));
    let mut inputs = Vec::from_iter(controls);
    for (port, term) in ports.inputs.iter().zip(&instance.inputs) {
        inputs
            .push((port.name.clone(), terms.add(builder, term, &format!("{name}_{}", port.name))));
    }
    inputs
}
