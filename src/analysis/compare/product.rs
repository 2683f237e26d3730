//! Two controllers side by side, as one circuit that says when their outputs differ.
//!
//! A search through all that they can reach is exact, but takes a step for each cycle of a wait and
//! for each value of a register. So registers of the same name are first taken to agree, which
//! makes their width cost nothing, and a SAT solver looks for a difference that comes early.

use indexmap::IndexSet;

use super::Outcome;
use crate::base::{Error, Result};
use crate::logic::{Aig, Bits, Literal, Pin, Reach, Reached, Sat, Sequential, from_bits, ones};
use crate::machine::{Behaviour, Machine, Shown, Signals, Transition, Variable};

/// Several seconds' worth.
const MAX_WORK: u64 = 2_000_000_000;

/// A first search, which settles small machines, gets the work divided by this.
const HASTE: u64 = 20;

/// Each bit of a memory costs several gates, and two variables of the decision diagrams.
const MAX_MEMORY_BITS: u32 = 1 << 14;

/// The states that a search lists may have so many bits in all.
const MAX_LISTED_BITS: u64 = 1 << 32;

/// How far the solver looks.
const MAX_UNROLLED_CYCLES: usize = 64;
const MAX_UNROLLED_GATES: usize = 600_000;
const MAX_DECISIONS: u64 = 300_000;

#[derive(Clone, Copy)]
pub(super) struct Product<'a> {
    pub machines: [&'a Machine; 2],
    /// For each packed bit of the second machine, the bit of the first that it is matched with.
    pub inputs: &'a [usize],
    pub outputs: &'a [usize],
}

/// One machine in one cycle of the circuit.
struct Side {
    shown: Shown,
    next: Signals,
    is_trapped: Literal,
    /// Whether it is past a don't-care transition.
    is_lost: Literal,
}

impl Product<'_> {
    pub(super) fn explore(self, max_states: usize) -> Result<Outcome> {
        let datapaths = self.machines.map(|machine| &machine.interface.datapath);
        if datapaths.iter().any(|datapath| datapath.memory_bits() > MAX_MEMORY_BITS) {
            return Err(Error::limit(format!(
                "these machines are written in different ways, and have more than {MAX_MEMORY_BITS} bits of arrays and ROMs, which is too many to compare"
            ))
            .help("make the depth a parameter, and give it a smaller value with `--set`"));
        }
        let (circuit, order) = self.circuit(&[]);
        let room = MAX_LISTED_BITS / circuit.latches.len() as u64;
        let max_states = max_states.min(usize::try_from(room).unwrap_or(usize::MAX));
        let mut search = Reach::new(&circuit, order, Vec::new());
        let mut go_on = |max_work: u64| {
            search.as_mut().map_or(Reached::Unfinished(0), |search| {
                search.run(|states, work| states <= max_states && work < max_work)
            })
        };
        let mut reached = go_on(MAX_WORK / HASTE);
        if matches!(reached, Reached::Unfinished(_)) {
            reached = match self.agree_with_namesakes(max_states) {
                true => Reached::Safe(None),
                false => early_failure(&circuit).map_or_else(|| go_on(MAX_WORK), Reached::Failure),
            };
        }
        match reached {
            Reached::Safe(_) => Ok(Outcome::Same),
            Reached::Failure(run) => Ok(self.difference(&run)),
            Reached::Unfinished(cycles) => Err(Error::limit(format!(
                "these machines compute or count in different ways, and reach too many values to compare; they agree for the first {cycles} cycles"
            ))
            .help("shorten their timers with `--set NAME=CYCLES`, or write one as Verilog and prove it against the other with `fa2hdl check --design`")),
        }
    }

    /// Whether it can be proved that the outputs agree, and so do all registers of the same name.
    fn agree_with_namesakes(self, max_states: usize) -> bool {
        let [a, b] = self.machines.map(|machine| {
            let registers = machine.interface.datapath.registers.iter();
            let all = registers.zip(machine.start().registers);
            Vec::from_iter(all.map(|(register, first)| (&register.name, register.width, first)))
        });
        let pair = |(index, own)| Some([index, b.iter().position(|other| other == own)?]);
        let pairs = Vec::from_iter(a.iter().enumerate().filter_map(pair));
        if pairs.is_empty() {
            return false;
        }
        let (circuit, order) = self.circuit(&pairs);
        Reach::new(&circuit, order, Vec::new()).is_some_and(|mut search| {
            let may_go_on = |states, work| states <= max_states && work < MAX_WORK / 4;
            matches!(search.run(may_go_on), Reached::Safe(_))
        })
    }

    /// A reset only brings something new if it leaves a register alone.
    fn has_reset(self) -> bool {
        self.machines.iter().any(|machine| machine.interface.datapath.keeps_registers())
    }

    /// The circuit, and an order of its inputs: the first machine's, and the reset above them.
    /// Each of the `shared` pairs of registers may hold any one value, and must then stay equal.
    fn circuit(self, shared: &[[usize; 2]]) -> (Sequential, Vec<u32>) {
        let interface = &self.machines[0].interface;
        let mut circuit = Sequential::new();
        let input = circuit.add_inputs(interface.input_width());
        let reset = if self.has_reset() { circuit.add_inputs(1)[0] } else { Literal::FALSE };
        let mut order = IndexSet::<u32>::from_iter(interface.input_width()..circuit.inputs);
        let mut places = vec![None; interface.variable_width() as usize];
        (0..interface.input_width()).for_each(|bit| places[bit as usize] = Some(bit));
        let mut values = Vec::new();
        for &[index, _] in shared {
            let width = interface.datapath.registers[index].width;
            if let Some(low) = interface.position(Variable::Register(index)) {
                (0..width)
                    .for_each(|bit| places[(low + bit) as usize] = Some(circuit.inputs + bit));
            }
            values.push(circuit.add_inputs(width));
        }
        let variables = self.machines[0].variable_order().into_iter();
        order.extend(variables.filter_map(|bit| places[bit as usize]));
        order.extend(0..circuit.inputs);

        let inputs = [input.clone(), self.inputs.iter().map(|&bit| input[bit]).collect()];
        let [a, b] = [0, 1].map(|side| {
            let given = Vec::from_iter(shared.iter().map(|pair| pair[side]).zip(values.clone()));
            add_machine(&mut circuit, self.machines[side], &inputs[side], reset, &given)
        });
        let aig = &mut circuit.aig;
        let traps_differ = aig.xor(a.is_trapped, b.is_trapped);
        let mut faults = vec![aig.all([traps_differ, !a.is_lost, !b.is_lost, !reset])];
        for (own, &other) in self.outputs.iter().enumerate() {
            let differs = aig.xor(a.shown.values[other], b.shown.values[own]);
            faults.push(aig.all([differs, !a.shown.open[other], !b.shown.open[own], !reset]));
        }
        for &[first, second] in shared {
            let bits = a.next.data[1 + first].iter().zip(&b.next.data[1 + second]);
            faults.extend(bits.map(|(&a, &b)| aig.xor(a, b)));
        }
        circuit.bad = aig.any(faults);
        (circuit, order.into_iter().collect())
    }

    fn difference(self, run: &[Bits]) -> Outcome {
        let interface = &self.machines[0].interface;
        let width = interface.input_width();
        // `None` is a reset.
        let cycle = |bits: &Bits| (!bits.bit(width.into())).then(|| bits & ones(width));
        let mut cycles = Vec::from_iter(run.iter().map(cycle));
        let last = cycles.last().cloned().flatten().expect("a failure has its cycle");
        let answer = |side: usize| {
            let machine = self.machines[side];
            let own = |input: &Bits| match side {
                0 => input.clone(),
                _ => from_bits(self.inputs.iter().map(|&bit| input.bit(bit as u64))),
            };
            let start = machine.start();
            let mut at = Some(start.clone());
            for cycle in &cycles[..cycles.len() - 1] {
                at = match cycle {
                    Some(input) => at.and_then(|at| machine.step(&at, &own(input)).1),
                    None => Some(machine.reset(at.as_ref().unwrap_or(&start), &start)),
                };
            }
            let at = at.expect("a lost machine differs from none");
            match machine.is_trap(&at) {
                true if machine.interface.outputs.is_empty() => "is in its trap".to_owned(),
                false if machine.interface.outputs.is_empty() => "goes on".to_owned(),
                true => "has no transition".to_owned(),
                false => {
                    let shown = machine.step(&at, &own(&last)).0;
                    format!("gives {}", machine.interface.format_output(&shown))
                }
            }
        };
        let answers = [0, 1].map(answer);
        // A Moore machine shows its outputs before any further input.
        if self.machines.iter().all(|machine| !machine.interface.is_mealy()) {
            cycles.pop();
        }
        let words = cycles
            .split(Option::is_none)
            .map(|word| interface.format_folded(&Vec::from_iter(word.iter().flatten().cloned())));
        let word = Vec::from_iter(words).join(" (reset) ").trim().to_owned();
        Outcome::Differ { word, answers }
    }
}

/// The registers in `given`, by their indices, have those values, and are not stored.
fn add_machine(
    circuit: &mut Sequential,
    machine: &Machine,
    input: &[Literal],
    reset: Literal,
    given: &[(usize, Vec<Literal>)],
) -> Side {
    let mut start = machine.signals(&machine.start());
    let without_given = |signals: &Signals| {
        let mut stored = signals.clone();
        given.iter().for_each(|(index, _)| stored.data[1 + index].clear());
        stored
    };
    let mut flip_flops = Vec::new();
    let mut now = without_given(&start).map(|initial| {
        flip_flops.push(circuit.add_flip_flop(initial == Literal::TRUE));
        flip_flops[flip_flops.len() - 1].value
    });
    given.iter().for_each(|(index, value)| now.data[1 + index].clone_from(value));
    for (word, register) in (1..).zip(&machine.interface.datapath.registers) {
        if register.is_kept {
            start.data[word].clone_from(&now.data[word]);
        }
    }
    let mut logic = Transition { machine, aig: &mut circuit.aig };
    let (shown, stepped) = logic.step(&now, input);
    let (is_trapped, is_lost) = (logic.is_trapped(&now), logic.is_lost(&now));
    let next = Signals::select(logic.aig, reset, &start, &stepped);
    for (flip_flop, next) in flip_flops.into_iter().zip(without_given(&next).bits()) {
        circuit.connect(flip_flop, next);
    }
    Side { shown, next, is_trapped, is_lost }
}

/// A shortest run that fails, if bounded model checking finds one.
fn early_failure(circuit: &Sequential) -> Option<Vec<Bits>> {
    let (mut aig, mut sat) = (Aig::new(), Sat::new(MAX_DECISIONS));
    let roots = [&circuit.latches[..], &[circuit.bad]].concat();
    let mut latches = vec![Literal::FALSE; circuit.latches.len()];
    let mut inputs: Vec<Vec<Literal>> = Vec::new();
    while inputs.len() < MAX_UNROLLED_CYCLES && aig.len() < MAX_UNROLLED_GATES {
        let cycle = inputs.len();
        inputs.push((0..circuit.inputs).map(|bit| aig.leaf((cycle, bit))).collect());
        latches = aig.import(&circuit.aig, &roots, |_, pin| match pin {
            Pin::Input(bit) => inputs[cycle][bit as usize],
            Pin::Latch(index) => latches[index as usize],
        });
        if sat.solve(&aig, latches.pop()?)? {
            let value = |input: &Vec<Literal>| from_bits(input.iter().map(|&bit| sat.value(bit)));
            return Some(inputs.iter().map(value).collect());
        }
    }
    None
}
