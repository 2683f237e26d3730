//! A module of registers and wires alone, with no state register.

use super::data::{Data, Reading, output_after_reset};
use super::storage::{self, Clocking};
use super::transfers::add_loads;
use crate::base::Result;
use crate::circuit::build::builder::CircuitBuilder;
use crate::circuit::build::header::{self, Summary};
use crate::circuit::{Assignment, Circuit, Expr, Logic, Radix, Register, Stored};
use crate::logic::field;
use crate::machine::Machine;
use crate::options::Options;
use crate::ports::Ports;
use crate::source::Source;

pub(crate) fn build_stateless(
    source: &Source,
    machine: &Machine,
    ports: &Ports,
    options: &Options,
) -> Result<Circuit> {
    let mut builder = CircuitBuilder::new(ports, &machine.interface, options);
    builder.circuit.header = header::lines(source, &Summary::of_stateless(machine), ports, options);
    let data = Data::new(&mut builder, machine, Reading::new(options, Default::default()), false)?;
    let clocking = Clocking { enable: builder.valid.map(Expr::Net), recovery: None };
    storage::add(&mut builder, machine, &data, &clocking);
    let actions = machine.state(machine.start).output;
    let mut controls = vec![Expr::truth(false); machine.interface.datapath.transfers.len()];
    for (transfer, _) in machine.transfers(actions) {
        controls[transfer] = Expr::truth(true);
    }
    add_loads(&mut builder, machine, &data, &controls);

    let registers = &machine.interface.datapath.registers;
    let (mut equations, mut in_step, mut delayed) = (Vec::new(), Vec::new(), Vec::new());
    for (index, (signal, &net)) in
        machine.interface.outputs.iter().zip(&builder.outputs).enumerate()
    {
        let constant = field(&machine.output(actions).value, signal.low, signal.width);
        match machine.drive(actions, index).and_then(|transfer| data.value(transfer)) {
            Some(value) if !data.is_direct[index] => {
                let (group, initial) = match signal.mealy {
                    true => (&mut delayed, Expr::zero(signal.width)),
                    false => (&mut in_step, output_after_reset(&builder, machine, index)?),
                };
                group.push(Stored { net, initial: Some(initial), values: vec![value] });
            }
            _ if registers.iter().any(|register| register.output == Some(index)) => {}
            value => {
                let value = value.unwrap_or(Expr::number(constant, signal.width, Radix::Decimal));
                let equation = Assignment { target: Expr::Net(net), value };
                equations.extend(Some(equation).filter(|own| own.target != own.value));
            }
        }
    }
    let trap = builder.trap.map(Expr::Net);
    equations.extend(trap.map(|target| Assignment { target, value: Expr::truth(false) }));
    builder.add_logic(Logic::Equations("The outputs.".to_owned(), equations));
    for (comment, conditions, stored) in [
        (
            "These outputs change with the registers.",
            clocking.conditions(&Expr::truth(true)),
            in_step,
        ),
        ("These outputs show their values of the cycle before.", vec![None], delayed),
    ] {
        let register = Register { comment: comment.to_owned(), conditions, stored };
        builder.circuit.registers.extend(Some(register).filter(|own| !own.stored.is_empty()));
    }
    Ok(builder.finish())
}
