//! Walking the design and the software model side by side, breadth first, until nothing is new.
//!
//! States are concrete and inputs are symbolic, so wide inputs cost nothing, and the first
//! difference that is found is a shortest one.

use std::time::Instant;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::aig::{Leaf, Literal};
use super::layout::{Assignment, Layout};
use super::netlist::Netlist;
use crate::automata::StateId;
use crate::machine::{Bits, Model, Observed, Regions, Set, Snapshot, Ternary};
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
}

struct Walk<'a> {
    netlist: &'a Netlist,
    subject: Subject<'a>,
    allowances: Allowances,
    limits: Limits,
    layout: Layout,
    roots: Vec<Literal>,
    regions: Regions,
    model: Model<'a>,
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
    let regions = layout.regions(subject.machine)?;
    let variables = regions.sets.bits().to_vec();
    let pairs = IndexMap::default();
    Walk {
        model: Model::new(subject.machine, subject.timing()),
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
        let lost = self.model.lost();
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
            for case in cases.iter().filter(|case| needs_lost_states || case.next != lost) {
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
        let start = self.model.now.clone();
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
        for case in self.cases(&self.model.lost())?.iter().filter(|case| case.reset) {
            if self.difference(case, outputs)?.is_some() {
                return Ok(false);
            }
        }
        Ok(next.iter().all(|bit| bit.as_constant().is_some()))
    }

    /// Every way in which the model can spend a cycle, the plainest first.
    fn cases(&mut self, snapshot: &Snapshot) -> Result<Vec<Case>> {
        let reset = self.variable(Leaf::Reset);
        let mut cases = Vec::new();
        for is_reset in
            [false, true].into_iter().take(1 + usize::from(self.subject.ports.reset.is_some()))
        {
            let at_once = is_reset && self.subject.timing().resets_at_once;
            let state = if at_once { Some(self.subject.machine.start) } else { snapshot.state };
            let level = if is_reset { reset } else { self.regions.sets.not(reset)? };
            for inputs in self.split(level, state)? {
                self.model.now = snapshot.clone();
                let example = Assignment(self.regions.sets.pick(inputs, &Bits::ZERO));
                let expected = self.model.cycle(&self.layout.stimulus(&example));
                cases.push(Case {
                    inputs,
                    reset: is_reset,
                    expected,
                    next: self.model.now.clone(),
                });
            }
        }
        Ok(cases)
    }

    /// Splits `inputs` by the outputs and the state that they give from `state`, lane by lane.
    fn split(&mut self, inputs: Set, state: Option<StateId>) -> Result<Vec<Set>> {
        let Subject { machine, ports, .. } = self.subject;
        let can_idle = ports.valid.is_some() && !self.allowances.no_idle_cycles;
        let mut parts = IndexMap::from([((state, Vec::new()), inputs)]);
        for lane in 0..ports.lanes {
            self.refuse_overtime()?;
            let valid = self.variable(Leaf::Valid(lane));
            for ((state, outputs), inputs) in std::mem::take(&mut parts) {
                let regions = state.map_or(vec![Set::ALL], |state| self.regions.of(state).to_vec());
                let sets = &mut self.regions.sets;
                let mut ways = Vec::from_iter(can_idle.then_some((sets.not(valid)?, None)));
                for region in regions.into_iter().filter(|region| !region.is_empty()) {
                    let in_lane = sets.shifted(region, lane * machine.interface.input_width())?;
                    ways.push((sets.and(valid, in_lane)?, Some(sets.pick(region, &Bits::ZERO))));
                }
                for (way, input) in ways {
                    let (output, next) = self.model.lane(state, input.as_ref());
                    let part = parts.entry((next, [&outputs[..], &[output]].concat())).or_default();
                    let more = sets.and(inputs, way)?;
                    *part = sets.or(*part, more)?;
                }
            }
        }
        Ok(parts.into_values().collect())
    }

    /// A cycle of this case in which the design's `outputs` are wrong, if there is one.
    fn difference(&mut self, case: &Case, outputs: &[Set]) -> Result<Option<Assignment>> {
        if case.reset && self.allowances.any_reset_cycle {
            return Ok(None);
        }
        let trap = case.expected.trap.filter(|_| !self.allowances.any_trap);
        let expected =
            packed(&Observed { trap, ..case.expected.clone() }, self.subject.output_width());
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
