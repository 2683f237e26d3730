//! The monitors of one property and of the assumptions, as registers and terms, and then as gates.

use rustc_hash::FxHashMap;

use super::Claim;
use crate::base::Result;
use crate::flows::prover::Problem;
use crate::formats::Conditions;
use crate::logic::{Bits, FlipFlop, Literal, Pin, Sequential, Wait, Words, width_for};
use crate::machine::{
    Arithmetic, Comparison, Connective, Interface, Kind, Register, Role, Signal, Term, Values,
    Variable, Wire,
};
use crate::property::{Attempts, Boolean, Monitor, Property, Test};

/// A narrower register is control logic, and has too few values to make a wait long.
const MIN_WIDE_BITS: usize = 5;

/// The signals of some [`Conditions`], with the monitors' inputs and registers after theirs.
pub(super) struct Watch {
    pub interface: Interface,
    pub loads: Vec<(usize, Term)>,
    /// 1 in a cycle in which the chosen attempt fails, and in one in which an assumption does.
    pub fails: Term,
    pub breaks_assumption: Term,
    /// The input that chooses the attempt.
    pub begin: usize,
}

/// A subject and a watch as one problem.
pub(super) struct Posed {
    pub problem: Problem,
    pub words: Words,
    /// For each latch of the problem, the one that it was before those were dropped that do not matter.
    pub kept_latches: Vec<u32>,
    /// Those of the watch's registers.
    pub flip_flops: Vec<Vec<FlipFlop>>,
}

/// The inputs of a problem, step by step.
pub(super) struct Run(pub Vec<Step>);

pub(super) struct Step {
    pub inputs: Bits,
    pub cycles: u64,
    /// For a wait that was skipped, the problem's latches when it is over.
    pub latches: Option<Bits>,
}

/// The bits of a register or an input, the lowest first.
pub(super) struct Word {
    /// Each bit may have an input beside it, with its value at power-up.
    pub bits: Vec<Vec<Pin>>,
    /// Empty unless it may count.
    pub counter: Vec<FlipFlop>,
    /// Whether it is control logic, however wide it is.
    pub is_control: bool,
}

impl Run {
    pub(super) fn new(inputs: Vec<Bits>, waits: Vec<Wait>) -> Self {
        let step = |inputs| Step { inputs, cycles: 1, latches: None };
        let mut steps = Vec::from_iter(inputs.into_iter().map(step));
        for Wait { at, cycles, latches } in waits {
            (steps[at].cycles, steps[at].latches) = (cycles, Some(latches));
        }
        Self(steps)
    }
}

impl Word {
    pub(super) fn of_inputs(inputs: std::ops::Range<u32>) -> Self {
        let bits = inputs.map(|input| vec![Pin::Input(input)]).collect();
        Self { bits, counter: Vec::new(), is_control: false }
    }

    pub(super) fn of_register(flip_flops: &[FlipFlop]) -> Self {
        let bits = flip_flops.iter().map(|own| vec![Pin::Latch(own.latch())]).collect();
        Self { bits, counter: flip_flops.to_vec(), is_control: false }
    }
}

impl Watch {
    pub(super) fn new(
        conditions: &Conditions,
        property: &Property,
        assumptions: &[&Claim],
    ) -> Result<Self> {
        let mut watch = Self {
            interface: conditions.interface.clone(),
            loads: conditions.loads.clone(),
            fails: Term::truth(false),
            breaks_assumption: Term::truth(false),
            begin: conditions.interface.inputs.len(),
        };
        watch.interface.inputs.push(Signal::new("", 1));
        // Many guards read each atom, and as a wire it is worked out only once.
        let shared =
            |(text, term): (&String, &Term)| Term::Wire(Wire::new(text, term.clone(), None));
        let terms = Vec::from_iter(conditions.atoms.iter().map(shared));
        let atoms = conditions.atoms();
        let monitor = Monitor::new(std::slice::from_ref(property), &atoms, Attempts::Chosen)?;
        watch.fails = watch.add(&monitor, &terms);
        let mut breaches = Vec::new();
        for Claim { statement, meaning, .. } in assumptions {
            let monitor =
                Monitor::new(std::slice::from_ref(&meaning.property), &atoms, Attempts::All);
            let monitor =
                monitor.map_err(|error| statement.point(0..statement.text.len(), error))?;
            breaches.push(watch.add(&monitor, &terms));
        }
        watch.breaks_assumption = any(breaches);
        let Interface { inputs, datapath, .. } = watch.interface;
        watch.interface =
            Interface { datapath, ..Interface::new(Kind::Controller, inputs, Vec::new()) };
        Ok(watch)
    }

    /// Adds the registers of `monitor`, and returns the term that is 1 when it fails.
    fn add(&mut self, monitor: &Monitor, atoms: &[Term]) -> Term {
        let Interface { inputs, datapath, .. } = &mut self.interface;
        let mut add_register = |width| {
            datapath.registers.push(Register::new("", width));
            let index = datapath.registers.len() - 1;
            (index, Term::Read { of: Variable::Register(index), low: 0, width })
        };
        let mut tests = FxHashMap::from_iter([(Test::Begin, Term::input(self.begin, 0, 1))]);
        tests.extend(
            atoms.iter().enumerate().map(|(index, term)| (Test::Atom(index), term.clone())),
        );
        let pending = Vec::from_iter(monitor.pending.iter().map(|_| add_register(1)));
        tests
            .extend(pending.iter().enumerate().map(|(at, own)| (Test::Pending(at), own.1.clone())));
        let counts = Vec::from_iter(
            monitor.counters.iter().map(|own| add_register(width_for(own.cycles - 1))),
        );
        for (counter, (_, count)) in monitor.counters.iter().zip(&counts) {
            let last = Term::number(counter.cycles - 1, count.width());
            tests.insert(
                Test::Over(counter.id),
                Term::compare(Comparison::AtLeast, count.clone(), last),
            );
            tests.insert(Test::Restart(counter.id), Term::input(inputs.len(), 0, 1));
            inputs.push(Signal::new("", 1));
        }
        for ((register, _), next) in pending.into_iter().zip(&monitor.pending) {
            self.loads.push((register, term(next, &tests)));
        }
        for (counter, (register, count)) in monitor.counters.iter().zip(counts) {
            let number = |value: u8| Term::number(value, count.width());
            let incremented = Term::arithmetic(Arithmetic::Add, count.clone(), number(1));
            let is_over = tests[&Test::Over(counter.id)].clone();
            let counted = Term::Select(Box::new([is_over, count.clone(), incremented]));
            let next = [term(&counter.goes_on, &tests), counted, number(0)];
            self.loads.push((register, Term::Select(Box::new(next))));
        }
        term(&monitor.fails, &tests)
    }

    /// Adds the registers and their logic to `circuit`, where `inputs` has the bits of each input.
    /// `words` are those that the circuit has so far.
    pub(super) fn pose(
        &self,
        mut circuit: Sequential,
        inputs: &[Vec<Literal>],
        mut words: Vec<Word>,
    ) -> Posed {
        let datapath = &self.interface.datapath;
        let mut flip_flops = Vec::new();
        for register in &datapath.registers {
            let start = register.reset.value(&Values::of_parameters(&self.interface));
            let own = (0..register.width).map(|bit| circuit.add_flip_flop(start.bit(bit.into())));
            let own = Vec::from_iter(own);
            own.iter().for_each(|&flip_flop| circuit.connect(flip_flop, flip_flop.value));
            words.extend(own.chunks(register.entry_width() as usize).map(|entry| Word {
                counter: if register.depth.is_some() { Vec::new() } else { entry.to_vec() },
                is_control: matches!(register.role, Role::State(_)),
                ..Word::of_register(entry)
            }));
            flip_flops.push(own);
        }
        // In one term, all of them share the gates of their wires.
        let roots =
            self.loads.iter().map(|(_, next)| next).chain([&self.fails, &self.breaks_assumption]);
        let all = Term::Concat(roots.rev().cloned().collect());
        let bits = all.blast(&mut circuit.aig, &|of, bit| match of {
            Variable::Input(index) => inputs[index][bit as usize],
            Variable::Register(index) => flip_flops[index][bit as usize].value,
            Variable::Parameter(index) => {
                Literal::FALSE.inverted_if(datapath.parameters[index].value.bit(bit.into()))
            }
            _ => unreachable!("a machine of registers and wires has no other variables"),
        });
        let mut bits = bits.expect("a gate network has no limit").into_iter();
        for (register, _) in &self.loads {
            for (&flip_flop, next) in flip_flops[*register].iter().zip(&mut bits) {
                circuit.connect(flip_flop, next);
            }
        }
        let [fails, breaks] = [(); 2].map(|()| bits.next().expect("they come last"));
        circuit.bad = fails;
        let latches = circuit.latches.len() as u32;
        circuit.assume(!breaks);
        let added = (latches..circuit.latches.len() as u32).map(|latch| vec![Pin::Latch(latch)]);
        words.insert(0, Word { bits: added.collect(), counter: Vec::new(), is_control: true });

        let (circuit, kept_latches) = circuit.cone_of_influence();
        let words = arranged(&words, &kept_latches);
        let input = |pin: &Pin| if let Pin::Input(input) = *pin { Some(input) } else { None };
        let input_order = words.order.iter().filter_map(input).collect();
        let problem = Problem { circuit, input_order, preferences: Vec::new() };
        Posed { problem, words, kept_latches, flip_flops }
    }
}

/// Control bits come first. Then come the wide words, with their bits of one weight together, so that
/// the diagrams of their sums and comparisons are small.
fn arranged(words: &[Word], kept_latches: &[u32]) -> Words {
    let renumbered = |latch: u32| kept_latches.binary_search(&latch).ok().map(|at| at as u32);
    let is_wide = |word: &&Word| !word.is_control && word.bits.len() >= MIN_WIDE_BITS;
    let (wide, narrow): (Vec<_>, Vec<_>) = words.iter().partition(is_wide);
    let widest = wide.iter().map(|word| word.bits.len()).max().unwrap_or(0);
    let columns =
        (0..widest).rev().flat_map(|bit| wide.iter().filter_map(move |word| word.bits.get(bit)));
    let pins = narrow.iter().flat_map(|word| word.bits.iter().rev()).chain(columns).flatten();
    let order = pins.filter_map(|&pin| match pin {
        Pin::Latch(latch) => renumbered(latch).map(Pin::Latch),
        input => Some(input),
    });
    let counters = wide.iter().map(|word| {
        let bits = word
            .counter
            .iter()
            .map_while(|own| Some((renumbered(own.latch())?, own.value.is_inverted())));
        Vec::from_iter(bits)
    });
    Words { order: order.collect(), counters: counters.filter(|bits| !bits.is_empty()).collect() }
}

fn any(mut terms: Vec<Term>) -> Term {
    match terms.len() {
        0 | 1 => terms.pop().unwrap_or(Term::truth(false)),
        _ => Term::Join(Connective::Or, terms),
    }
}

fn term(condition: &Boolean, tests: &FxHashMap<Test, Term>) -> Term {
    match condition {
        Boolean::Is(test) => tests[test].clone(),
        Boolean::Not(operand) => term(operand, tests).negated(),
        Boolean::All(operands) => Term::all(operands.iter().map(|own| term(own, tests))),
        Boolean::Any(operands) => any(operands.iter().map(|own| term(own, tests)).collect()),
    }
}
