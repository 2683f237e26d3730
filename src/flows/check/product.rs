//! Explicit-state reachability of the product of the design and the software model, breadth first.
//!
//! States are concrete and inputs are BDDs, so wide inputs cost nothing, and the first difference
//! that is found is a shortest one.

use std::time::Instant;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::layout::{Assignment, Layout};
use crate::automata::StateId;
use crate::base::{Error, ErrorKind, Result};
use crate::flows::hdl::netlist::{Leaf, Netlist};
use crate::logic::{BddId, Bits, Literal, Ternary};
use crate::machine::{EdgeConditions, Model, Observed, Snapshot, Stimulus};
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
    /// The free bits still hold whatever they powered up with. Listing their values would take
    /// exponential time for a wide register without a reset.
    registers: Ternary,
    model: Snapshot,
    /// Set only where the cycle after a reset is let off.
    is_first_cycle: bool,
}

/// Inputs that the model treats alike, what it shows for them, and where it goes.
struct Case {
    inputs: BddId,
    reset: bool,
    expected: Observed,
    next: Snapshot,
}

/// What the reset and the clock do in a cycle.
#[derive(Clone, Copy)]
enum Drive {
    /// The reset may be at either level.
    Any,
    Reset,
    /// A reset that is over before the clock edge.
    Pulse,
}

struct Walk<'a> {
    netlist: &'a Netlist,
    subject: Subject<'a>,
    allowances: Allowances,
    limits: Limits,
    layout: Layout,
    /// What is evaluated for a cycle that ends in a clock edge, and for one that does not.
    roots: Vec<Literal>,
    pulse_roots: Vec<Literal>,
    conditions: EdgeConditions,
    model: Model<'a>,
    /// The variable of each place in the layout.
    variables: Vec<BddId>,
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
    if !subject.machine.interface.datapath.is_empty() {
        return Err(Error::new("a controller with timers or registers cannot be proved")
            .help("use `fa2hdl sim`"));
    }
    let layout = Layout::new(netlist, subject);
    let conditions = layout.conditions(subject.machine)?;
    let variables = conditions.bdds.bits().to_vec();
    let pairs = IndexMap::default();
    Walk {
        model: Model::new(subject.machine, subject.timing()),
        netlist,
        subject,
        allowances,
        limits,
        layout,
        roots: netlist.roots(true),
        pulse_roots: netlist.roots(false),
        conditions,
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
            let values = self.evaluate(&pair.registers, Drive::Any)?;
            let (outputs, next) = values.split_at(self.netlist.outputs.len());
            let cases = self.cases(&pair.model)?;
            for case in cases.iter().filter(|_| !pair.is_first_cycle) {
                if let Some(last) = self.difference(case, outputs)? {
                    return Ok(Outcome::Refuted(self.run_to(done, last)));
                }
            }
            for case in cases.iter().filter(|case| needs_lost_states || case.next != lost) {
                self.add_successors(
                    Some(done),
                    &pair.registers.free,
                    case.inputs,
                    next,
                    &case.next,
                    case.reset,
                )?;
            }
            if self.allowances.with_pulses {
                self.add_pulses(done, &pair)?;
            }
            done += 1;
        }
        Ok(Outcome::Proved(done))
    }

    /// Adds the pairs that a reset leads to if it is over before the clock edge.
    fn add_pulses(&mut self, from: usize, pair: &Pair) -> Result<()> {
        let next =
            self.evaluate(&pair.registers, Drive::Pulse)?.split_off(self.netlist.outputs.len());
        self.model.now = pair.model.clone();
        self.model.pulse(&Stimulus { reset: true, ..Stimulus::idle(Bits::ZERO) });
        let (model, known) = (self.model.now.clone(), self.pairs.len());
        self.add_successors(
            Some(from),
            &pair.registers.free,
            self.variable(Leaf::Reset),
            &next,
            &model,
            false,
        )?;
        for (_, cycle) in self.pairs[known..].values_mut() {
            cycle.0.set_bit(self.layout.pulse(), true);
        }
        Ok(())
    }

    fn variable(&self, leaf: Leaf) -> BddId {
        self.variables[self.layout.variable(leaf) as usize]
    }

    /// The outputs and the next register values, for these registers.
    fn evaluate(&mut self, registers: &Ternary, drive: Drive) -> Result<Vec<BddId>> {
        self.check_deadline()?;
        let (roots, reset) = match drive {
            Drive::Any => (&self.roots, self.variable(Leaf::Reset)),
            Drive::Reset => (&self.roots, BddId::TRUE),
            Drive::Pulse => (&self.pulse_roots, BddId::TRUE),
        };
        let reset =
            if self.allowances.inverted_reset { self.conditions.bdds.not(reset)? } else { reset };
        let (variables, layout) = (&self.variables, self.layout);
        self.netlist.aig.evaluate(roots, &mut self.conditions.bdds, |leaf| match leaf {
            Leaf::Register(index) if !registers.free.bit(index.into()) => {
                BddId::constant(registers.value.bit(index.into()))
            }
            Leaf::Reset => reset,
            other => variables[layout.variable(other) as usize],
        })
    }

    /// Adds the pairs that the first reset leaves, from any value of a register that has none given.
    fn power_up(&mut self) -> Result<()> {
        let mut registers = Ternary::default();
        for (index, register) in (0..).zip(&self.netlist.registers) {
            registers.value.set_bit(index, register.power_up == Some(true));
            registers.free.set_bit(index, register.power_up.is_none());
        }
        let start = self.model.now.clone();
        if self.subject.ports.reset.is_none() {
            let pair =
                Pair { registers, model: start, is_first_cycle: self.allowances.any_first_cycle };
            self.pairs.insert(pair, (None, Assignment(Bits::ZERO)));
            return Ok(());
        }
        let next = self.evaluate(&registers, Drive::Reset)?.split_off(self.netlist.outputs.len());
        for inputs in self.split(self.variable(Leaf::Reset), None)? {
            self.add_successors(None, &registers.free, inputs, &next, &start, true)?;
        }
        Ok(())
    }

    /// Whether a reset puts things right from every register value. If so, it is of no interest
    /// where the design goes after a don't-care transition.
    fn always_recovers(&mut self) -> Result<bool> {
        let Ok(values) = self.evaluate(&Ternary::unknown(self.layout.registers), Drive::Reset)
        else {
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
            let state = if at_once {
                Some(self.subject.machine.start)
            } else {
                snapshot.state.as_ref().map(|at| at.state)
            };
            let level = if is_reset { reset } else { self.conditions.bdds.not(reset)? };
            for inputs in self.split(level, state)? {
                self.model.now = snapshot.clone();
                let example = Assignment(self.conditions.bdds.pick(inputs, &Bits::ZERO));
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
    fn split(&mut self, inputs: BddId, state: Option<StateId>) -> Result<Vec<BddId>> {
        let Subject { machine, ports, .. } = self.subject;
        let can_idle = ports.valid.is_some() && !self.allowances.no_idle_cycles;
        let mut parts = IndexMap::from([((state, Vec::new()), inputs)]);
        for lane in 0..ports.lanes {
            self.check_deadline()?;
            let valid = self.variable(Leaf::Valid(lane));
            for ((state, outputs), inputs) in std::mem::take(&mut parts) {
                let conditions =
                    state.map_or(vec![BddId::TRUE], |state| self.conditions.of(state).to_vec());
                let bdds = &mut self.conditions.bdds;
                let mut ways = Vec::from_iter(can_idle.then_some((bdds.not(valid)?, None)));
                for condition in conditions.into_iter().filter(|condition| !condition.is_empty()) {
                    let in_lane =
                        bdds.shifted(condition, lane * machine.interface.input_width())?;
                    ways.push((bdds.and(valid, in_lane)?, Some(bdds.pick(condition, &Bits::ZERO))));
                }
                for (way, input) in ways {
                    let (output, next) = self.model.lane(
                        state.map(|state| crate::machine::Configuration {
                            state,
                            count: 0,
                            registers: Vec::new(),
                        }),
                        input.as_ref().unwrap_or(&Bits::ZERO),
                        input.is_some(),
                    );
                    let next = next.map(|at| at.state);
                    let part = parts.entry((next, [&outputs[..], &[output]].concat())).or_default();
                    let more = bdds.and(inputs, way)?;
                    *part = bdds.or(*part, more)?;
                }
            }
        }
        Ok(parts.into_values().collect())
    }

    /// A cycle of this case in which the design's `outputs` are wrong, if there is one.
    fn difference(&mut self, case: &Case, outputs: &[BddId]) -> Result<Option<Assignment>> {
        if case.reset && self.allowances.any_reset_cycle {
            return Ok(None);
        }
        let trap = case.expected.trap.filter(|_| !self.allowances.any_trap);
        let expected =
            packed(&Observed { trap, ..case.expected.clone() }, self.subject.output_width());
        let bdds = &mut self.conditions.bdds;
        let mut wrong = BddId::FALSE;
        for (bit, &is_high) in (0..).zip(outputs).filter(|&(bit, _)| !expected.free.bit(bit)) {
            let here = if expected.value.bit(bit) {
                bdds.minus(case.inputs, is_high)?
            } else {
                bdds.and(case.inputs, is_high)?
            };
            wrong = bdds.or(wrong, here)?;
        }
        (!wrong.is_empty()).then(|| self.conditions.example(wrong).map(Assignment)).transpose()
    }

    /// Adds a pair for each value that the registers, whose bits are `next`, take under `inputs`.
    fn add_successors(
        &mut self,
        from: Option<usize>,
        unknown: &Bits,
        mut inputs: BddId,
        next: &[BddId],
        model: &Snapshot,
        after_reset: bool,
    ) -> Result<()> {
        // An unknown register is most often one that holds while no input is valid.
        if *unknown != Bits::ZERO {
            let valid = self.variable(Leaf::Valid(0));
            let parts = [
                self.conditions.bdds.minus(inputs, valid)?,
                self.conditions.bdds.and(inputs, valid)?,
            ];
            if !parts.contains(&inputs) {
                return parts.into_iter().try_for_each(|part| {
                    self.add_successors(from, unknown, part, next, model, after_reset)
                });
            }
        }
        let free = self.still_unknown(unknown, inputs, next)?;
        while !inputs.is_empty() {
            let example = self.conditions.example(inputs)?;
            let bdds = &mut self.conditions.bdds;
            let (mut registers, mut alike) = (Bits::ZERO, inputs);
            for (bit, &is_high) in (0..).zip(next).filter(|&(bit, _)| !free.bit(bit)) {
                let value = bdds.contains(is_high, &example);
                registers.set_bit(bit, value);
                alike = if value { bdds.and(alike, is_high)? } else { bdds.minus(alike, is_high)? };
            }
            inputs = bdds.minus(inputs, alike)?;
            let pair = Pair {
                registers: Ternary { value: registers, free: free.clone() },
                model: model.clone(),
                is_first_cycle: after_reset && self.allowances.any_first_cycle,
            };
            self.pairs.entry(pair).or_insert((from, Assignment(example)));
            if self.pairs.len() > self.limits.states {
                let message = format!(
                    "the design and the machine reach more than {} states together",
                    self.limits.states
                );
                return Err(Error::limit(message).help("raise the limit with `--max-states`"));
            }
            self.check_deadline()?;
        }
        Ok(())
    }

    /// Those of the `unknown` registers that keep their value under `inputs`, and pass it to no other.
    fn still_unknown(&mut self, unknown: &Bits, inputs: BddId, next: &[BddId]) -> Result<Bits> {
        if *unknown == Bits::ZERO {
            return Ok(Bits::ZERO);
        }
        let first = self.layout.variable(Leaf::Register(0));
        let (mut kept, mut passed_on) = (Bits::ZERO, Bits::ZERO);
        for (index, &is_high) in (0..).zip(next) {
            let own = self.variable(Leaf::Register(index));
            let bdds = &mut self.conditions.bdds;
            let is_high = bdds.and(inputs, is_high)?;
            if unknown.bit(index.into()) && is_high == bdds.and(inputs, own)? {
                kept.set_bit(index.into(), true);
            } else {
                let read = bdds
                    .support(is_high)
                    .into_iter()
                    .filter_map(|variable| variable.checked_sub(first));
                read.for_each(|index| passed_on.set_bit(index.into(), true));
            }
        }
        Ok(&kept ^ (&kept & passed_on))
    }

    fn check_deadline(&self) -> Result<()> {
        if Instant::now() < self.limits.deadline {
            return Ok(());
        }
        Err(Error::new("the time ran out")
            .of_kind(ErrorKind::Timeout)
            .help("allow more with `--timeout`"))
    }

    fn run_to(&self, pair: usize, last: Assignment) -> Vec<Assignment> {
        let first = self.layout.variable(Leaf::Register(0));
        // A power-up value is chosen in the last cycle in which it is still unknown.
        let mut chosen = Ternary::unknown(first + self.layout.registers);
        let (mut run, mut at) = (vec![last], Some(pair));
        while let Some((pair, (before, cycle))) = at.and_then(|at| self.pairs.get_index(at)) {
            let leaving = Ternary::known(run[run.len() - 1].0.clone());
            chosen = chosen.overlaid(&leaving, &(&chosen.free & (&pair.registers.free << first)));
            run.push(cycle.clone());
            at = *before;
        }
        run.reverse();
        run[0].0 = chosen.overlaid(&Ternary::known(run[0].0.clone()), &chosen.free).value;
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
