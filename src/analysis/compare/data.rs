//! Comparing controllers of which one has timers or registers, cycle for cycle.
//!
//! With the same datapath, equal control parts settle it at any size. Otherwise the two run side by
//! side through all that they can reach, which is exact too, but takes a step for each cycle of a wait.

use super::Outcome;
use super::machines::compare_machines;
use crate::automata::make_distinct;
use crate::base::{Error, Note, Result};
use crate::logic::{Bits, Literal, Reach, Reached, Sequential, field, from_bits};
use crate::machine::{
    Behaviour, Kind, Machine, Shown, Signal, Status, Term, Transfer, Transition, Variable,
};

/// Several seconds' worth.
const MAX_WORK: u64 = 2_000_000_000;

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
    match compare_machines([&a, &b], by_state, max_states, &mut own_notes) {
        Ok(outcome @ (Outcome::Same | Outcome::OtherShape))
            if has_same_timing && registers(machines[0]) == registers(machines[1]) =>
        {
            notes.extend(own_notes);
            return Ok(outcome);
        }
        _ => {}
    }
    Ok(match explore(machines, &inputs, &outputs, max_states)? {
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

/// Each register's name, width and value after a reset, and whether it drives an output.
fn registers(machine: &Machine) -> Vec<(&str, u32, Bits, bool)> {
    let all = machine.interface.datapath.registers.iter().zip(machine.start().registers);
    all.map(|(register, reset)| {
        (register.name.as_str(), register.width, reset, register.output.is_some())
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

fn explore(
    machines: [&Machine; 2],
    inputs: &[usize],
    outputs: &[usize],
    max_states: usize,
) -> Result<Outcome> {
    let mut miter = Sequential::new();
    let input = miter.add_inputs(machines[0].interface.input_width());
    let (a, a_trap, a_lost) = add_machine(&mut miter, machines[0], &input);
    let (b, b_trap, b_lost) =
        add_machine(&mut miter, machines[1], &Vec::from_iter(inputs.iter().map(|&bit| input[bit])));
    let aig = &mut miter.aig;
    let traps_differ = aig.xor(a_trap, b_trap);
    let mut faults = vec![aig.all([traps_differ, !a_lost, !b_lost])];
    for (own, &other) in outputs.iter().enumerate() {
        let differs = aig.xor(a.values[other], b.values[own]);
        faults.push(aig.all([differs, !a.open[other], !b.open[own]]));
    }
    miter.bad = aig.any(faults);
    let search = Reach::new(&miter, machines[0].input_order(), Vec::new());
    match search.map_or(Reached::Unfinished(0), |mut search| search.run(|states, work| states <= max_states && work < MAX_WORK)) {
        Reached::Safe(_) => Ok(Outcome::Same),
        Reached::Failure(word) => Ok(difference(machines, inputs, word)),
        Reached::Unfinished(cycles) => Err(Error::limit(format!(
            "these machines compute or count in different ways, and reach too many values to compare; they agree for the first {cycles} cycles"
        ))
        .help("shorten their timers with `--set NAME=CYCLES`, or write one as Verilog and prove it against the other with `fa2hdl check --design`")),
    }
}

/// Returns its outputs, whether it is in the trap, and whether it is past a don't-care transition.
fn add_machine(
    miter: &mut Sequential,
    machine: &Machine,
    input: &[Literal],
) -> (Shown, Literal, Literal) {
    let mut flip_flops = Vec::new();
    let now = machine.signals(&machine.start()).map(|initial| {
        flip_flops.push(miter.add_flip_flop(initial == Literal::TRUE));
        flip_flops[flip_flops.len() - 1].value
    });
    let mut logic = Transition { machine, aig: &mut miter.aig };
    let ((shown, next), is_trapped, is_lost) =
        (logic.step(&now, input), logic.is_trapped(&now), logic.is_lost(&now));
    flip_flops
        .into_iter()
        .zip(next.bits())
        .for_each(|(flip_flop, next)| miter.connect(flip_flop, next));
    (shown, is_trapped, is_lost)
}

fn difference(machines: [&Machine; 2], inputs: &[usize], mut word: Vec<Bits>) -> Outcome {
    let answer = |side: usize| {
        let machine = machines[side];
        let own = |input: &Bits| {
            if side == 0 {
                input.clone()
            } else {
                from_bits(inputs.iter().map(|&bit| input.bit(bit as u64)))
            }
        };
        let (last, lead) = word.split_last().expect("a failure has its cycle");
        let at = lead
            .iter()
            .try_fold(machine.start(), |at, input| machine.step(&at, &own(input)).1)
            .expect("a lost machine differs from none");
        match machine.is_trap(&at) {
            true => "has no transition".to_owned(),
            false => format!(
                "gives {}",
                machine.interface.format_output(&machine.step(&at, &own(last)).0)
            ),
        }
    };
    let answers = [0, 1].map(answer);
    // A Moore machine shows its outputs before any further input.
    word.truncate(
        word.len() - usize::from(machines.iter().all(|machine| !machine.interface.is_mealy())),
    );
    Outcome::Differ { word: machines[0].interface.format_folded(&word), answers }
}
