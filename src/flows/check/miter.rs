//! The miter of a design and a machine: one sequential circuit that says when their outputs differ.
//!
//! Its inputs are those of the [`Layout`], and its first step is the power-up. The machine's side is
//! `machine::Model` as gates.

use std::cmp::Reverse;

use super::correspondence::Correspondence;
use super::entries;
use super::layout::{Assignment, Layout};
use crate::flows::hdl::netlist::{Leaf, Netlist};
use crate::flows::prover::Problem;
use crate::logic::{Aig, Bits, FlipFlop, Literal, Pin, Sequential};
use crate::machine::{Behaviour, Model, Register, Shown, Signals, Transition, Variable};
use crate::testgen::Subject;

/// What a design is let off, to find out what kind of mistake it makes.
#[derive(Clone, Copy, Default)]
pub(super) struct Allowances {
    pub inverted_reset: bool,
    pub no_idle_cycles: bool,
    pub any_trap: bool,
    pub any_first_cycle: bool,
    pub any_reset_cycle: bool,
    /// The reverse of an allowance: a reset may also come and go between two clock edges.
    pub with_pulses: bool,
    /// The outputs are not compared with the machine's, and only have to stay as they are.
    pub any_constant_outputs: bool,
}

/// That a design behaves as a machine does.
#[derive(Clone, Copy)]
pub(super) struct Claim<'a> {
    pub netlist: &'a Netlist,
    pub subject: Subject<'a>,
    pub allowances: Allowances,
}

pub(super) struct Miter {
    pub problem: Problem,
    layout: Layout,
    /// The `in_valid` bits that are 1 whatever the input for them is.
    always_valid: Bits,
    has_reset: bool,
    has_pulses: bool,
}

/// What the design and the machine are both given in a step.
struct Drive {
    inputs: Vec<Literal>,
    is_power_up: Literal,
    reset: Literal,
    /// A reset that is over before the clock edge.
    is_pulse: Literal,
    valid: Vec<Literal>,
}

/// The machine's side of one step.
struct Reference {
    /// Where it is, and where it will be.
    now: Signals,
    next: Signals,
    /// The outputs of all lanes, and then `trap`.
    expected: Shown,
    /// Whether nothing more is asked of the design until a reset.
    is_over: Literal,
}

impl<'a> Claim<'a> {
    pub(super) fn new(netlist: &'a Netlist, subject: Subject<'a>) -> Self {
        Self { netlist, subject, allowances: Allowances::default() }
    }

    /// With a `guess` the miter can do all that it can without, and more: it can only prove.
    pub(super) fn miter(self, guess: &[Correspondence]) -> Miter {
        let Self { netlist, subject, allowances } = self;
        let (layout, mut circuit) = (Layout::new(netlist, subject), Sequential::new());
        let has_reset = subject.ports.reset.is_some();
        let can_idle = subject.ports.valid.is_some() && !allowances.no_idle_cycles;
        let inputs = circuit.add_inputs(layout.pulse() as u32 + 1);
        let input = |leaf| inputs[layout.variable(leaf) as usize];
        let is_on = circuit.add_flip_flop(false);
        circuit.connect(is_on, Literal::TRUE);
        let asks_reset = if has_reset { input(Leaf::Reset) } else { Literal::FALSE };
        let may_pulse = Literal::FALSE.inverted_if(allowances.with_pulses);
        let pulse = inputs[layout.pulse() as usize];
        let lanes = 0..subject.ports.lanes;
        let valid = |lane| if can_idle { input(Leaf::Valid(lane)) } else { Literal::TRUE };
        let drive = Drive {
            is_power_up: !is_on.value,
            reset: circuit.aig.or(asks_reset, !is_on.value),
            is_pulse: circuit.aig.all([may_pulse, pulse, asks_reset, is_on.value]),
            valid: lanes.clone().map(valid).collect(),
            inputs: inputs.clone(),
        };
        let first_shared = circuit.inputs;
        let reference = self.add_reference(&mut circuit, &drive, guess);
        let actual = self.add_design(&mut circuit, &drive, &reference, guess);

        let mut excuses = vec![drive.is_power_up];
        excuses.extend(allowances.any_reset_cycle.then_some(drive.reset));
        if allowances.any_first_cycle {
            let follows_reset = circuit.add_flip_flop(false);
            circuit.connect(follows_reset, drive.reset);
            excuses.push(follows_reset.value);
        }
        let is_excused = circuit.aig.any(excuses);
        let Shown { values, open } = &reference.expected;
        let compared = values.len() - usize::from(allowances.any_trap);
        let mut faults = Vec::new();
        for (bit, &actual) in actual.iter().enumerate().take(compared) {
            faults.push(if allowances.any_constant_outputs {
                has_changed(&mut circuit, actual, !is_excused)
            } else {
                let differs = circuit.aig.xor(actual, values[bit]);
                circuit.aig.and(differs, !open[bit])
            });
        }
        let aig = &mut circuit.aig;
        let is_wrong = aig.any(faults);
        let mut bad = aig.and(is_wrong, !is_excused);
        let mut logic = Transition { machine: subject.machine, aig };
        for timer in guess.iter().filter(|pair| pair.is_timer(subject.machine)) {
            // It is assumed of the present step, so it must be shown of the next.
            let is_in_range = logic.is_timer_in_range(&reference.next, timer.word);
            bad = logic.aig.or(bad, !is_in_range);
        }
        let interface = &subject.machine.interface;
        let mut preferences = vec![!asks_reset, !pulse];
        for guard in interface.plainest_inputs() {
            let in_lane = |lane| {
                let input = &inputs[(lane * interface.input_width()) as usize..];
                logic.term(&guard.term(interface), &reference.now, input)[0]
            };
            preferences.extend(lanes.clone().map(in_lane));
        }
        circuit.bad = bad;
        let always_valid = lanes.filter(|_| !can_idle).map(|lane| layout.bit(Leaf::Valid(lane)));
        let input_order = self.order(layout, guess, first_shared, circuit.inputs);
        Miter {
            problem: Problem { circuit, input_order, preferences },
            layout,
            always_valid: always_valid.sum(),
            has_reset,
            has_pulses: allowances.with_pulses,
        }
    }

    /// Diagrams stay small if each control comes before what it selects, and if bits that are
    /// compared are neighbours.
    fn order(
        self,
        layout: Layout,
        guess: &[Correspondence],
        first_shared: u32,
        inputs: u32,
    ) -> Vec<u32> {
        let (machine, interface) = (self.subject.machine, &self.subject.machine.interface);
        let (width, variables) = (interface.input_width(), machine.variable_order());
        let mut places = vec![Vec::new(); interface.variable_width() as usize];
        let mut shared = first_shared..;
        let mut arrays = Vec::new();
        for (word, signals) in machine.signals(&machine.start()).data.iter().enumerate() {
            let of = word.checked_sub(1).map_or(Variable::Count, Variable::Register);
            let guess = Vec::from_iter(guess.iter().filter(|pair| pair.word == word));
            for bit in (0..signals.len()).filter(|_| !guess.is_empty()) {
                let own = guess.iter().filter_map(|pair| *pair.registers.get(bit)?);
                let own = own.map(|register| layout.variable(Leaf::Register(register)));
                let together = shared.next().into_iter().chain(own);
                match (interface.position(of), guess[0].array(machine)) {
                    (Some(low), _) => places[low as usize + bit].extend(together),
                    (None, array) => {
                        let column = bit as u32 % array.map_or(1, Register::entry_width);
                        arrays.extend(together.map(|variable| (Reverse(column), variable)));
                    }
                }
            }
        }
        arrays.sort_by_key(|&(column, _)| column);
        let mut order =
            indexmap::IndexSet::from([layout.variable(Leaf::Reset), layout.pulse() as u32]);
        for lane in 0..self.subject.ports.lanes {
            order.insert(layout.variable(Leaf::Valid(lane)));
            for &bit in &variables {
                order.extend((bit < width).then_some(lane * width + bit));
                order.extend(&places[bit as usize]);
            }
        }
        order.extend(arrays.into_iter().map(|(_, variable)| variable));
        order.extend(0..inputs);
        order.into_iter().collect()
    }

    fn add_reference(
        self,
        circuit: &mut Sequential,
        drive: &Drive,
        guess: &[Correspondence],
    ) -> Reference {
        let (machine, timing) = (self.subject.machine, self.subject.timing());
        let model = Model::new(machine, timing);
        let mut start = machine.signals(&machine.start());
        let mut flip_flops = Vec::new();
        let mut store = |circuit: &mut Sequential, word: &[Literal], is_shared: bool| {
            if is_shared {
                flip_flops.extend(word.iter().map(|_| None));
                return circuit.add_inputs(word.len() as u32);
            }
            let own = Vec::from_iter(word.iter().map(|_| circuit.add_flip_flop(false)));
            flip_flops.extend(own.iter().copied().map(Some));
            own.iter().map(|flip_flop| flip_flop.value).collect()
        };
        let states = store(circuit, &start.states, false);
        let is_shared = |word| guess.iter().any(|pair| pair.word == word);
        let data = start.data.iter().enumerate();
        let data = data.map(|(word, bits)| store(circuit, bits, is_shared(word))).collect();
        let mut now = Signals { states, data };
        let mut logic = Transition { machine, aig: &mut circuit.aig };
        for word in machine.timer_words().filter(|&word| is_shared(word)) {
            let is_in_range = logic.is_timer_in_range(&now, word);
            now.data[word].iter_mut().for_each(|bit| *bit = logic.aig.and(*bit, is_in_range));
        }

        let at_once = if timing.resets_at_once { drive.reset } else { Literal::FALSE };
        // A reset leaves a kept register as it is, which at power-up is its initial value.
        let registers = (1..).zip(&machine.interface.datapath.registers);
        let kept = Vec::from_iter(registers.filter(|entry| entry.1.is_kept).map(|entry| entry.0));
        for &word in &kept {
            logic.overwrite(&mut now.data[word], drive.is_power_up, &start.data[word]);
            start.data[word].clone_from(&now.data[word]);
        }
        let mut at = Signals::select(logic.aig, at_once, &start, &now);
        let (is_trapped, is_lost) = (logic.is_trapped(&at), logic.is_lost(&at));
        let mut expected = Shown { values: Vec::new(), open: Vec::new() };
        for (lane, &valid) in drive.valid.iter().enumerate() {
            let input = &drive.inputs[lane * machine.interface.input_width() as usize..];
            let (taking, stepped) = logic.step(&at, input);
            let after = Signals::select(logic.aig, valid, &stepped, &at);
            let shown = if model.has_moore_lanes {
                logic.rest(&after, input)
            } else {
                let resting = logic.rest(&at, input);
                Shown::select(logic.aig, valid, &taking, &resting)
            };
            expected.values.extend(shown.values);
            expected.open.extend(shown.open);
            at = after;
        }
        // A synchronous reset does nothing without a clock edge.
        let holds = if timing.resets_at_once { Literal::FALSE } else { drive.is_pulse };
        let next = Signals::select(logic.aig, drive.reset, &start, &at);
        let next = Signals::select(logic.aig, holds, &now, &next);
        let mut is_over = logic.is_lost(&next);
        for (flip_flop, next) in flip_flops.into_iter().zip(next.bits()) {
            flip_flop.into_iter().for_each(|flip_flop| circuit.connect(flip_flop, next));
        }

        let mut delay = |computed: Literal, initial: bool| {
            let (stored, initial) =
                (circuit.add_flip_flop(false), Literal::FALSE.inverted_if(initial));
            let next = circuit.aig.select(drive.reset, initial, computed);
            let next = circuit.aig.select(holds, stored.value, next);
            circuit.connect(stored, next);
            circuit.aig.select(at_once, initial, stored.value)
        };
        for bit in crate::logic::set_bits(&model.delayed) {
            let at = bit as usize;
            expected.values[at] =
                delay(expected.values[at], model.now.stored.value.bit(bit.into()));
            expected.open[at] = delay(expected.open[at], false);
        }
        if model.delayed != Bits::ZERO {
            is_over = circuit.aig.and(is_over, is_lost);
        }
        expected.values.push(is_trapped);
        expected.open.push(is_lost);
        Reference { now, next, expected, is_over }
    }

    /// Returns the design's outputs.
    fn add_design(
        self,
        circuit: &mut Sequential,
        drive: &Drive,
        reference: &Reference,
        guess: &[Correspondence],
    ) -> Vec<Literal> {
        let Self { netlist, subject, allowances } = self;
        let layout = Layout::new(netlist, subject);
        let input = |leaf| drive.inputs[layout.variable(leaf) as usize];
        let any_value = |register: u32| input(Leaf::Register(register));
        let mut stored = vec![None; netlist.registers.len()];
        let mut agreements = Vec::new();
        for pair in guess {
            let mut logic = Transition { machine: subject.machine, aig: &mut circuit.aig };
            let mut own = Vec::new();
            for entry in pair.values(&mut logic, &reference.now, &any_value) {
                let holds = circuit.add_flip_flop(false);
                for (register, value) in entry {
                    stored[register as usize] =
                        Some(circuit.aig.select(holds.value, value, any_value(register)));
                }
                own.push(holds);
            }
            agreements.push(own);
        }
        let mut flip_flops = Vec::<(usize, FlipFlop)>::new();
        let mut now = Vec::new();
        for (index, register) in netlist.registers.iter().enumerate() {
            let stored = stored[index].unwrap_or_else(|| {
                flip_flops.push((index, circuit.add_flip_flop(false)));
                flip_flops[flip_flops.len() - 1].1.value
            });
            let given = register.power_up.map(|value| Literal::FALSE.inverted_if(value));
            let at_power_up = given.unwrap_or(any_value(index as u32));
            now.push(circuit.aig.select(drive.is_power_up, at_power_up, stored));
        }
        let aig = &mut circuit.aig;
        let leaf = |leaf| match leaf {
            Leaf::Register(index) => now[index as usize],
            Leaf::Reset => drive.reset.inverted_if(allowances.inverted_reset),
            Leaf::Valid(lane) => drive.valid[lane as usize],
            Leaf::Data(_) | Leaf::Free(_) => input(leaf),
        };
        let evaluate = |aig: &mut Aig<Pin>, has_edge| {
            let mut outputs = aig.import(&netlist.aig, &netlist.roots(has_edge), |_, of| leaf(of));
            let after = outputs.split_off(netlist.outputs.len());
            (outputs, after)
        };
        let (outputs, mut next) = evaluate(aig, true);
        let (lacks_edge, without_edge) = match subject.ports.reset {
            Some(_) => (drive.is_pulse, evaluate(aig, false).1),
            None => (drive.is_power_up, now.clone()),
        };
        // Where a design goes after a don't-care transition is of no interest if a reset puts all right.
        let may_forget = self.always_recovers() && !allowances.any_constant_outputs;
        let is_followed = if may_forget { !reference.is_over } else { Literal::TRUE };
        for (next, without_edge) in next.iter_mut().zip(without_edge) {
            let value = aig.select(lacks_edge, without_edge, *next);
            *next = aig.and(value, is_followed);
        }
        flip_flops
            .into_iter()
            .for_each(|(index, flip_flop)| circuit.connect(flip_flop, next[index]));
        // Without a reset port, the power-up is no cycle, and the registers stay as they are.
        let reset = if subject.ports.reset.is_some() { drive.reset } else { Literal::FALSE };
        let step = entries::Step { netlist, leaf: &leaf, is_power_up: drive.is_power_up, reset };
        for (pair, holds) in guess.iter().zip(agreements) {
            let mut logic = Transition { machine: subject.machine, aig: &mut circuit.aig };
            let entries =
                pair.values(&mut logic, &reference.next, &|register| next[register as usize]);
            let agreed = Vec::from_iter(holds.iter().map(|holds| holds.value));
            let keeps_track = match pair.array(subject.machine) {
                Some(array) => step.keeps_track(logic.aig, &entries, &agreed, array.is_kept),
                None => vec![Literal::TRUE],
            };
            for ((entry, holds), keeps_track) in entries.into_iter().zip(holds).zip(keeps_track) {
                let aig = &mut circuit.aig;
                let agrees = |(register, value): (u32, _)| !aig.xor(next[register as usize], value);
                let bits = Vec::from_iter(entry.into_iter().map(agrees));
                let agrees = aig.all(bits.into_iter().chain([keeps_track]));
                circuit.connect(holds, agrees);
            }
        }
        outputs
    }

    /// Whether what the registers hold makes no difference to anything that is asked from a reset on.
    fn always_recovers(self) -> bool {
        let Self { netlist, subject, allowances } = self;
        let level = |leaf| (leaf == Leaf::Reset).then_some(!allowances.inverted_reset);
        let mut roots = netlist.roots(true).split_off(netlist.outputs.len());
        if subject.timing().resets_at_once {
            roots.extend(netlist.roots(false));
        }
        let is_stored = |leaf: &Leaf| matches!(leaf, Leaf::Register(_));
        subject.ports.reset.is_none() || !netlist.aig.support(&roots, level).iter().any(is_stored)
    }
}

/// Whether `signal` had the other value in an earlier cycle that `counts`.
fn has_changed(circuit: &mut Sequential, signal: Literal, counts: Literal) -> Literal {
    let [was_high, was_low] = [signal, !signal].map(|is_at_level| {
        let seen = circuit.add_flip_flop(false);
        let is_seen_now = circuit.aig.and(is_at_level, counts);
        let next = circuit.aig.or(seen.value, is_seen_now);
        circuit.connect(seen, next);
        seen.value
    });
    circuit.aig.select(signal, was_low, was_high)
}

impl Miter {
    /// The inputs of a run, with those that the miter overrules as it takes them.
    pub(super) fn assignments(&self, run: Vec<Bits>) -> Vec<Assignment> {
        let reset = self.layout.variable(Leaf::Reset).into();
        let assignment = |(step, inputs): (usize, Bits)| {
            let mut inputs = inputs | &self.always_valid;
            let resets = self.has_reset && (step == 0 || inputs.bit(reset));
            let is_pulse = self.has_pulses && resets && step > 0 && inputs.bit(self.layout.pulse());
            inputs.set_bit(reset, resets);
            inputs.set_bit(self.layout.pulse(), is_pulse);
            Assignment(inputs)
        };
        run.into_iter().enumerate().map(assignment).collect()
    }
}
