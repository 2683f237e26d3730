//! Comparing controllers of which one has timers or registers, cycle for cycle.
//!
//! With the same datapath, equal control parts settle it at any size. Otherwise the two run side by
//! side, as a [`Product`].

use super::Outcome;
use super::machines::compare_machines;
use super::product::Product;
use crate::automata::make_distinct;
use crate::base::{Error, Note, Result};
use crate::logic::{Bits, field};
use crate::machine::{
    Behaviour, Kind, Machine, Register, Signal, Status, Term, Transfer, Variable,
};

pub(super) fn compare(
    machines: [&Machine; 2],
    by_state: bool,
    max_states: usize,
    notes: &mut Vec<Note>,
) -> Result<Outcome> {
    let layouts = [
        (
            machines[0].interface.inputs.as_slice(),
            machines[1].interface.inputs.as_slice(),
            "inputs",
        ),
        (&machines[0].interface.outputs, &machines[1].interface.outputs, "outputs"),
    ];
    let by_name = machines.iter().all(|machine| machine.interface.kind == Kind::Controller);
    let [inputs, outputs] = layouts.map(|(a, b, plural)| {
        positions(a, b, by_name).ok_or_else(|| {
            Error::new(format!("the machines have different {plural}"))
                .help(format!("give both the same {plural}, with the same widths"))
        })
    });
    let (inputs, outputs) = (inputs?, outputs?);
    let [a, b] = machines.map(named_control);
    let mut own_notes = Vec::new();
    let has_same_timing =
        a.interface.output_mask(true).count_ones() == b.interface.output_mask(true).count_ones();
    // The trap of a system is in its data, where the control parts do not show it.
    let has_inner_trap = machines.iter().any(|machine| machine.inner_trap().is_some());
    match compare_machines([&a, &b], by_state, max_states, &mut own_notes) {
        Ok(outcome @ (Outcome::Same | Outcome::OtherShape))
            if has_same_timing
                && !has_inner_trap
                && registers(machines[0]) == registers(machines[1]) =>
        {
            notes.extend(own_notes);
            return Ok(outcome);
        }
        _ => {}
    }
    Ok(match (Product { machines, inputs: &inputs, outputs: &outputs }).explore(max_states)? {
        Outcome::Same if by_state => Outcome::OtherShape,
        outcome => outcome,
    })
}

/// For each packed bit of `b`, the bit of `a` that it is matched with.
fn positions(a: &[Signal], b: &[Signal], by_name: bool) -> Option<Vec<usize>> {
    let width =
        |signals: &[Signal]| signals.iter().map(|signal| signal.width as usize).sum::<usize>();
    let namesake =
        |own: &Signal| a.iter().find(|other| (&other.name, other.width) == (&own.name, own.width));
    let bits = |own: &Signal| {
        namesake(own).map(|other| other.low as usize..(other.low + other.width) as usize)
    };
    match by_name {
        _ if width(a) != width(b) => None,
        true => Some(
            b.iter().rev().map(bits).collect::<Option<Vec<_>>>()?.into_iter().flatten().collect(),
        ),
        false => Some((0..width(a)).collect()),
    }
}

/// Each register's name, width and first value, whether it drives an output, and whether a reset
/// leaves it alone.
fn registers(machine: &Machine) -> Vec<(&str, u32, Bits, bool, bool)> {
    let all = machine.interface.datapath.registers.iter().zip(machine.start().registers);
    all.map(|(Register { name, width, output, is_kept, .. }, first)| {
        (name.as_str(), *width, first, output.is_some(), *is_kept)
    })
    .collect()
}

/// The control part, with each status bit and control bit named by exactly what it means.
fn named_control(machine: &Machine) -> Machine {
    let (interface, datapath) = (&machine.interface, &machine.interface.datapath);
    let cycles = |duration: &usize| datapath.parameters[*duration].cycles();
    let meaning = |term: &Term| {
        let term = term.substitute(&|of, low, width| match of {
            Variable::Parameter(index) => {
                Some(Term::number(field(&datapath.parameters[index].value, low, width), width))
            }
            _ => None,
        });
        let wires = term.subterms().into_iter().filter(|part| matches!(part, Term::Wire(_)));
        let wires = Vec::from_iter(wires.map(Term::operands));
        let variables =
            Vec::from_iter(term.variables().map(|variable| interface.variable(variable)));
        format!("{term:?} with {wires:?} of {variables:?}")
    };
    let status = datapath.status.iter().map(|status| match status {
        Status::Over(duration) => format!("over {}", cycles(duration)),
        Status::Holds(term) => meaning(term),
    });
    let transfers = datapath.transfers.keys().map(|transfer| match transfer {
        Transfer::Load(register, term) => format!("load {register} {}", meaning(term)),
        Transfer::Drive(output, term) => {
            format!("drive {:?} {}", interface.outputs[*output].name, meaning(term))
        }
        Transfer::Wait(duration) => format!("wait {}", cycles(duration)),
        Transfer::Restart => "restart".to_owned(),
        Transfer::Raise(flag) => format!("raise {flag}"),
    });
    let mut control = machine.control_part();
    for (signals, mut names) in [
        (&mut control.interface.inputs, Vec::from_iter(status)),
        (&mut control.interface.outputs, transfers.collect()),
    ] {
        // Two durations may be equally long.
        make_distinct(&mut names);
        signals
            .iter_mut()
            .zip(names.into_iter().rev())
            .for_each(|(signal, name)| signal.name = format!(" {name}"));
    }
    control
}
