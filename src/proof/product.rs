//! Walking the design and the software model side by side, breadth first, until nothing is new.
//!
//! States are concrete and inputs are symbolic, so wide inputs cost nothing, and the first
//! difference that is found is a shortest one.

use std::time::Instant;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::aig::{Leaf, Literal};
use super::netlist::Netlist;
use crate::machine::{Bits, Model, Observed, Regions, Set, Snapshot, Stimulus, Ternary, ones};
use crate::verify::Subject;
use crate::{Error, Result};

/// What a design is let off, to find out what kind of mistake it makes.
#[derive(Clone, Copy, Default)]
pub(super) struct Allowances {
    pub inverted_reset: bool,
    pub no_idle_cycles: bool,
    pub any_trap: bool,
    pub any_first_cycle: bool,
    pub any_reset_cycle: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub states: usize,
    pub deadline: Instant,
}

pub(super) enum Outcome {
    /// With the number of states that the design reaches beside the model.
    Proved(usize),
    Refuted(Vec<Assignment>),
}

/// The value of every leaf in one cycle.
///
/// The first of a run is the power-up: it gives each register's value, and with a reset port it is
/// also a cycle of reset. In the others the registers follow from the cycle before.
#[derive(Clone)]
pub(super) struct Assignment(pub Bits);

/// Where each leaf stands in an [`Assignment`], and among the variables of the sets.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    data: u32,
    frees: u32,
    registers: u32,
}

impl Layout {
    pub(super) fn new(netlist: &Netlist, subject: Subject<'_>) -> Self {
        let data = subject.machine.interface.input_width();
        Self { data, frees: netlist.frees.len() as u32, registers: netlist.registers.len() as u32 }
    }

    pub(super) fn place(self, leaf: Leaf) -> u32 {
        match leaf {
            Leaf::Data(bit) => bit,
            Leaf::Valid => self.data,
            Leaf::Reset => self.data + 1,
            Leaf::Free(index) => self.data + 2 + index,
            Leaf::Register(index) => self.data + 2 + self.frees + index,
        }
    }

    /// The variables beyond the machine's own inputs.
    pub(super) fn extra(self) -> u32 {
        2 + self.frees + self.registers
    }

    pub(super) fn value(self, assignment: &Assignment, leaf: Leaf) -> bool {
        assignment.0.bit(self.place(leaf).into())
    }

    pub(super) fn stimulus(self, assignment: &Assignment) -> Stimulus {
        let (reset, valid) =
            (self.value(assignment, Leaf::Reset), self.value(assignment, Leaf::Valid));
        Stimulus { reset, valid, input: &assignment.0 & ones(self.data) }
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Pair {
    registers: Bits,
    model: Snapshot,
    /// Set only where the cycle after a reset is let off.
    is_first_cycle: bool,
}

/// Inputs that the model treats alike, what it shows for them, and where it goes.
struct Case {
    inputs: Set,
    reset: bool,
    expected: Observed,
    next: Snapshot,
    is_lost: bool,
}

struct Walk<'a> {
    netlist: &'a Netlist,
    subject: Subject<'a>,
    allowances: Allowances,
    limits: Limits,
    layout: Layout,
    roots: Vec<Literal>,
    regions: Regions,
    /// The variable of each place in the layout.
    variables: Vec<Set>,
    /// Each pair that is reached, with the pair before it and the cycle between them.
    pairs: IndexMap<Pair, (Option<usize>, Assignment), FxBuildHasher>,
}

/// An error is a limit that was reached.
pub(super) fn walk(
    netlist: &Netlist,
    subject: Subject<'_>,
    allowances: Allowances,
    limits: Limits,
) -> Result<Outcome> {
    let layout = Layout::new(netlist, subject);
    let regions = Regions::with_extra_bits(subject.machine, layout.extra())?;
    let variables = regions.sets.bits().to_vec();
    let pairs = IndexMap::default();
    Walk {
        netlist,
        subject,
        allowances,
        limits,
        layout,
        roots: netlist.roots(),
        regions,
        variables,
        pairs,
    }
    .run()
}

impl Walk<'_> {
    fn run(&mut self) -> Result<Outcome> {
        self.power_up()?;
        let needs_lost_states = self.subject.ports.reset.is_some() && !self.always_recovers()?;
        let mut done = 0;
        while let Some((pair, _)) = self.pairs.get_index(done) {
            let pair = pair.clone();
            let values =
                self.evaluate(|index| Set::constant(pair.registers.bit(index.into())), None)?;
            let (outputs, next) = values.split_at(self.netlist.outputs.len());
            let cases = self.cases(&pair.model)?;
            for case in cases.iter().filter(|_| !pair.is_first_cycle) {
                if let Some(last) = self.difference(case, outputs)? {
                    return Ok(Outcome::Refuted(self.run_to(done, last)));
                }
            }
            for case in cases.iter().filter(|case| needs_lost_states || !case.is_lost) {
                self.add_successors(Some(done), case.inputs, next, &case.next, case.reset)?;
            }
            done += 1;
        }
        Ok(Outcome::Proved(done))
    }

    fn variable(&self, leaf: Leaf) -> Set {
        self.variables[self.layout.place(leaf) as usize]
    }

    /// The outputs and the next register values, for these registers and perhaps a fixed reset.
    fn evaluate(&mut self, register: impl Fn(u32) -> Set, reset: Option<bool>) -> Result<Vec<Set>> {
        self.refuse_overtime()?;
        let reset = reset.map_or(self.variable(Leaf::Reset), Set::constant);
        let reset =
            if self.allowances.inverted_reset { self.regions.sets.not(reset)? } else { reset };
        let (variables, layout) = (&self.variables, self.layout);
        self.netlist.aig.evaluate(&self.roots, &mut self.regions.sets, |leaf| match leaf {
            Leaf::Register(index) => register(index),
            Leaf::Reset => reset,
            other => variables[layout.place(other) as usize],
        })
    }

    /// Adds the pairs that the first reset leaves, from any value of a register that has none given.
    fn power_up(&mut self) -> Result<()> {
        let registers = (0..).zip(&self.netlist.registers);
        let values: Vec<Set> = registers
            .map(|(index, r)| {
                r.power_up.map_or(self.variable(Leaf::Register(index)), Set::constant)
            })
            .collect();
        let (inputs, next) = if self.subject.ports.reset.is_some() {
            let mut after = self.evaluate(|index| values[index as usize], Some(true))?;
            (self.variable(Leaf::Reset), after.split_off(self.netlist.outputs.len()))
        } else {
            (Set::ALL, values)
        };
        let start = Model::new(self.subject.machine, self.subject.timing()).snapshot();
        self.add_successors(None, inputs, &next, &start, true)
    }

    /// Whether a reset puts things right from every register value. If so, it is of no interest
    /// where the design goes after a don't-care transition.
    fn always_recovers(&mut self) -> Result<bool> {
        let unknown: Vec<Set> =
            (0..self.layout.registers).map(|index| self.variable(Leaf::Register(index))).collect();
        let Ok(values) = self.evaluate(|index| unknown[index as usize], Some(true)) else {
            return Ok(false);
        };
        let (outputs, next) = values.split_at(self.netlist.outputs.len());
        for case in
            self.cases(&Snapshot::lost(self.subject.machine))?.iter().filter(|case| case.reset)
        {
            if self.difference(case, outputs)?.is_some() {
                return Ok(false);
            }
        }
        Ok(next.iter().all(|bit| bit.as_constant().is_some()))
    }

    /// Every way in which the model can spend a cycle, the plainest first.
    fn cases(&mut self, snapshot: &Snapshot) -> Result<Vec<Case>> {
        let Subject { machine, ports, .. } = self.subject;
        let (reset, valid) = (self.variable(Leaf::Reset), self.variable(Leaf::Valid));
        let mut cases = Vec::new();
        for is_reset in
            [false, true].into_iter().filter(|&is_reset| !is_reset || ports.reset.is_some())
        {
            let sets = &mut self.regions.sets;
            let level = if is_reset { reset } else { sets.not(reset)? };
            let (idle, taking) = (sets.minus(level, valid)?, sets.and(level, valid)?);
            let mut parts = Vec::from_iter(
                (ports.valid.is_some() && !self.allowances.no_idle_cycles).then_some(idle),
            );
            let at_once = is_reset && self.subject.timing().resets_at_once;
            match if at_once { Some(machine.start) } else { snapshot.state() } {
                None => parts.push(taking),
                Some(state) => {
                    for region in self.regions.of(state).to_vec() {
                        parts.push(self.regions.sets.and(taking, region)?);
                    }
                }
            }
            for inputs in parts.into_iter().filter(|inputs| !inputs.is_empty()) {
                let mut model = Model::resume(machine, self.subject.timing(), snapshot);
                let expected = model.cycle(
                    &self.layout.stimulus(&Assignment(self.regions.sets.pick(inputs, &Bits::ZERO))),
                );
                cases.push(Case {
                    inputs,
                    reset: is_reset,
                    expected,
                    next: model.snapshot(),
                    is_lost: model.is_lost(),
                });
            }
        }
        Ok(cases)
    }

    /// A cycle of this case in which the design's `outputs` are wrong, if there is one.
    fn difference(&mut self, case: &Case, outputs: &[Set]) -> Result<Option<Assignment>> {
        if case.reset && self.allowances.any_reset_cycle {
            return Ok(None);
        }
        let trap = case.expected.trap.filter(|_| !self.allowances.any_trap);
        let expected = packed(
            &Observed { trap, ..case.expected.clone() },
            self.subject.machine.interface.output_width(),
        );
        let sets = &mut self.regions.sets;
        let mut wrong = Set::NONE;
        for (bit, &is_high) in (0..).zip(outputs).filter(|&(bit, _)| !expected.free.bit(bit)) {
            let here = if expected.value.bit(bit) {
                sets.minus(case.inputs, is_high)?
            } else {
                sets.and(case.inputs, is_high)?
            };
            wrong = sets.or(wrong, here)?;
        }
        (!wrong.is_empty()).then(|| self.regions.example(wrong).map(Assignment)).transpose()
    }

    /// Adds a pair for each value that the registers, whose bits are `next`, take under `inputs`.
    fn add_successors(
        &mut self,
        from: Option<usize>,
        mut inputs: Set,
        next: &[Set],
        model: &Snapshot,
        after_reset: bool,
    ) -> Result<()> {
        while !inputs.is_empty() {
            let example = self.regions.example(inputs)?;
            let sets = &mut self.regions.sets;
            let (mut registers, mut alike) = (Bits::ZERO, inputs);
            for (bit, &is_high) in (0..).zip(next) {
                let value = sets.contains(is_high, &example);
                registers.set_bit(bit, value);
                alike = if value { sets.and(alike, is_high)? } else { sets.minus(alike, is_high)? };
            }
            inputs = sets.minus(inputs, alike)?;
            let pair = Pair {
                registers,
                model: model.clone(),
                is_first_cycle: after_reset && self.allowances.any_first_cycle,
            };
            self.pairs.entry(pair).or_insert((from, Assignment(example)));
            if self.pairs.len() > self.limits.states {
                let message = format!(
                    "the design and the machine reach more than {} states together",
                    self.limits.states
                );
                return Err(Error::new(message).help("raise the limit with `--max-states`"));
            }
            self.refuse_overtime()?;
        }
        Ok(())
    }

    fn refuse_overtime(&self) -> Result<()> {
        if Instant::now() < self.limits.deadline {
            return Ok(());
        }
        Err(Error::new("the time ran out").help("allow more with `--timeout`"))
    }

    fn run_to(&self, pair: usize, last: Assignment) -> Vec<Assignment> {
        let arrivals = std::iter::successors(Some(&self.pairs[pair]), |(before, _)| {
            Some(&self.pairs[(*before)?])
        });
        let mut run: Vec<Assignment> =
            [last].into_iter().chain(arrivals.map(|(_, cycle)| cycle.clone())).collect();
        run.reverse();
        run
    }
}

/// What the model shows, in the order of a netlist's outputs. `width` is that of the machine's own.
pub(super) fn packed(observed: &Observed, width: u32) -> Ternary {
    let mut all = observed.outputs.clone();
    all.value.set_bit(width.into(), observed.trap == Some(true));
    all.free.set_bit(width.into(), observed.trap.is_none());
    all
}
