//! The states of one register, and what follows each.

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};

use super::drivers::{Write, Writer, part_of};
use super::find::Candidate;
use super::flow::{Case, Flow, Point, Term, Value};
use super::known::Known;
use super::scope::WIDE;
use crate::base::{Error, Result};
use crate::flows::hdl::rtl::{Block, Expr, Kind};
use crate::logic::{BddId, Bits, binary, field};

/// A register with more values is a counter, and no picture could show them.
const MAX_STATES: usize = 300;

/// A record that is assigned a part of itself would give ever longer paths.
const MAX_CARRIERS: usize = 64;

pub(super) struct Machine<'a> {
    pub flow: Flow<'a>,
    /// The process that writes `next`.
    pub block: &'a Block,
    /// The signal whose value the register takes at the clock edge. Most often it is the register.
    pub next: Rc<Expr>,
    /// By their codes, in the order of the text.
    pub states: IndexMap<Bits, State<'a>>,
    /// The constants that the register is given.
    pub given: Vec<Known>,
    /// Those among them that are too wide for it.
    pub too_wide: IndexSet<String>,
    /// Whether its next value is ever computed from its own.
    pub counts: bool,
    /// Whether its own value is tested for that, or is computed with.
    pub reads_itself: bool,
    /// The states that follow a code which is no state.
    pub recoveries: Vec<Bits>,
    /// What holds all the time: the conditions of a `generate`, and that there is no reset.
    pub assumed: BddId,
    pub start: Option<Bits>,
    /// The register that the probe's next state is taken from, if there is one.
    pub feeder: Option<Rc<Expr>>,
    /// The paths of the register, and of the signals that hand it its next value.
    pub carriers: IndexSet<String>,
}

pub(super) struct State<'a> {
    pub known: Known,
    pub next: Value<'a>,
}

impl<'a> Machine<'a> {
    /// Evaluates the next state once, in a state that the text does not know. That meets every
    /// test of the register, and so tells a first set of states.
    pub(super) fn probe(mut flow: Flow<'a>, candidate: &Candidate<'a>) -> Result<Self> {
        flow.scope.number_members(&flow.scope.type_of(flow.register).unwrap_or_default());
        let (block, next) = (candidate.block, candidate.next.clone());
        let generated = flow.reaches(block.generated, &Point::end_of(block))?.set;
        flow.generated = if generated.is_empty() { BddId::TRUE } else { generated };
        let assumed = flow.generated;
        let mut machine = Self {
            flow,
            block,
            next,
            states: IndexMap::new(),
            given: Vec::new(),
            too_wide: IndexSet::new(),
            counts: false,
            reads_itself: false,
            assumed,
            recoveries: Vec::new(),
            start: None,
            feeder: None,
            carriers: IndexSet::new(),
        };
        let next = machine.step(&Known::no_state())?;
        let follows_state =
            |expr: &Rc<Expr>| expr.names().any(|it| machine.flow.fan_out.contains(it));
        machine.counts = unknowns(&next).any(|expr| expr.root().is_none() && follows_state(expr));
        machine.reads_itself |= machine.counts;
        machine.recoveries = machine.given.iter().map(|known| known.bits.value.clone()).collect();
        machine.feeder = machine.source_registers(&next).pop();
        machine.carriers.extend(machine.flow.register.path());
        machine.add_carriers(machine.next.clone());
        Ok(machine)
    }

    fn add_carriers(&mut self, first: Rc<Expr>) {
        let (mut pending, mut seen) = (vec![(first, self.block)], IndexSet::new());
        while let Some((expr, block)) = pending.pop() {
            if expr.kind == Kind::Choice {
                pending.extend(expr.operands[1..].iter().map(|side| (side.clone(), block)));
                continue;
            }
            let writers = self.flow.drivers.of(&expr, Some(block));
            let is_stored = |it: &Writer<'_>| it.block.is_clocked && !it.assignment().is_immediate;
            let is_carrier =
                seen.is_empty() || !writers.is_empty() && !writers.iter().any(is_stored);
            if is_carrier && seen.len() < MAX_CARRIERS && seen.insert(expr.path()) {
                pending.extend(writers.iter().filter_map(|writer| match writer.write_to(&expr)? {
                    Write::Whole(value) => Some((value, writer.block)),
                    Write::Bits(_) => None,
                }));
            }
        }
        self.carriers.extend(seen.into_iter().flatten());
    }

    /// Some designs clock their next state too, and the state register only copies that. Reads the
    /// machine from there if so, and returns that register.
    pub(super) fn pass_through_feeder(&mut self) -> Result<Option<Rc<Expr>>> {
        let Some(feeder) = self.feeder.clone().filter(|_| !self.reads_itself) else {
            return Ok(None);
        };
        self.flow.transparent = feeder.path();
        self.add_carriers(feeder.clone());
        self.step(&Known::no_state())?;
        Ok(Some(feeder))
    }

    /// Whether it has states, and every next state is known.
    pub(super) fn is_closed(&self) -> bool {
        !self.states.is_empty()
            && self.states.values().all(|it| unknowns(&it.next).next().is_none())
    }

    /// The next state after `state`.
    fn step(&mut self, state: &Known) -> Result<Value<'a>> {
        self.flow.enter(state);
        let (width, mut next) = (self.width(), Vec::new());
        for case in self.flow.next(&self.next, self.block)? {
            match &case.term {
                Term::Unknown(expr) if width == Some(1) => {
                    let holds = self.flow.truth(expr, &Point::end_of(self.block))?;
                    let levels = self.flow.bit(holds)?;
                    next.extend(self.flow.under(&case.when, levels)?);
                }
                _ => next.push(case),
            }
        }
        self.reads_itself |= self.flow.evidence.decides;
        for case in &mut next {
            if let Term::Known(known) = &mut case.term {
                self.fit(known);
                if !known.is_state
                    && is_code(known)
                    && !self
                        .given
                        .iter()
                        .any(|it| it.bits == known.bits && it.is_named >= known.is_named)
                {
                    self.given.push(known.clone());
                }
            }
        }
        Ok(next)
    }

    pub(super) fn width(&self) -> Option<u32> {
        self.flow.scope.width(self.flow.register).filter(|&width| width < WIDE)
    }

    fn fits(&self, known: &Known) -> bool {
        known.is_symbol()
            || self.width().is_none_or(|width| known.bits.value.bits() <= width.into())
    }

    /// Cuts off the bits that the register lacks.
    fn fit(&mut self, known: &mut Known) {
        if let Some(width) = self.width().filter(|_| !self.fits(known)) {
            self.too_wide.extend(known.is_named.then(|| known.text.clone()));
            *known = Known::new(field(&known.bits.value, 0, width), Some(width));
        }
    }

    /// The states that the next state's logic asks for.
    pub(super) fn tested(&self) -> Vec<Known> {
        let evidence = &self.flow.evidence;
        let bits =
            IndexSet::<&Bits>::from_iter(evidence.tested_bits.iter().map(|it| &it.bits.value));
        let is_one_hot = bits.len() > evidence.tested.len().max(1);
        let tested = if is_one_hot { &evidence.tested_bits } else { &evidence.tested };
        let in_ranges = if evidence.is_ordered { self.members() } else { Vec::new() };
        let by_code = tested.iter().chain(&in_ranges).fold(
            IndexMap::<_, &Known>::new(),
            |mut by_code, known| {
                let first = by_code.entry(&known.bits.value).or_insert(known);
                *first = if first.is_named { first } else { known };
                by_code
            },
        );
        by_code.into_values().filter(|known| self.fits(known)).cloned().collect()
    }

    /// Finds all states that follow from those which the text names.
    pub(super) fn explore(&mut self, start: Option<&Known>) -> Result<()> {
        loop {
            let named = self.tested().into_iter().chain(start.cloned()).chain(self.given.clone());
            let new = Vec::from_iter(named.filter(|it| !self.states.contains_key(&it.bits.value)));
            if new.is_empty() && !self.follow_saved_states()? {
                return Ok(());
            }
            for known in new {
                let next = self.step(&known)?;
                self.states.entry(known.bits.value.clone()).or_insert(State { known, next });
            }
            if self.states.len() > MAX_STATES {
                return Err(Error::limit(format!("it has more than {MAX_STATES} states")));
            }
        }
    }

    /// The other registers that the next state is taken from.
    pub(super) fn source_registers(&self, next: &Value<'a>) -> Vec<Rc<Expr>> {
        let is_register = |expr: &&Rc<Expr>| {
            self.flow
                .drivers
                .of(expr, Some(self.block))
                .iter()
                .any(|writer| writer.block.is_clocked)
        };
        unknowns(next).filter(is_register).cloned().collect()
    }

    /// A register such as `return_state` holds a state for later. Finds the states that each such
    /// can hold, and returns whether that changed anything.
    fn follow_saved_states(&mut self) -> Result<bool> {
        let unknown = self.states.values().flat_map(|state| self.source_registers(&state.next));
        let known = self.flow.saved.values().map(|(register, _)| register.clone());
        let registers = IndexMap::<_, _>::from_iter(
            known.chain(unknown).filter_map(|it| Some((it.path()?, it))),
        );
        let mut has_changed = false;
        for (path, register) in registers {
            let Some(held) = self.states_held_by(&register)? else { continue };
            if self.flow.saved.get(&path).map_or(0, |(_, known)| known.len()) < held.len() {
                self.flow.saved.insert(path, (register, held));
                has_changed = true;
            }
        }
        for index in (0..self.states.len()).filter(|_| has_changed) {
            self.states[index].next = self.step(&self.states[index].known.clone())?;
        }
        Ok(has_changed)
    }

    /// `None` if it is given anything but states.
    fn states_held_by(&mut self, register: &Rc<Expr>) -> Result<Option<Vec<Known>>> {
        let mut held = IndexMap::new();
        for index in 0..self.states.len() {
            self.flow.enter(&self.states[index].known);
            // Where it has no origin, the register keeps its value.
            for case in
                self.flow.next(register, self.block)?.into_iter().filter(|it| it.origin.is_some())
            {
                match case.term {
                    Term::Known(known) if is_code(&known) => {
                        let text = if known.is_named {
                            known.text.clone()
                        } else {
                            self.name(&known.bits.value)
                        };
                        held.insert(
                            known.bits.value.clone(),
                            Known { is_state: false, text, ..known },
                        );
                    }
                    Term::Unknown(other) if other.path() != register.path() => return Ok(None),
                    _ => {}
                }
            }
        }
        Ok(Some(held.into_values().collect()))
    }

    /// The members of the register's enum.
    pub(super) fn members(&self) -> Vec<Known> {
        let scope = &self.flow.scope;
        scope.members(&scope.type_of(self.flow.register).unwrap_or_default())
    }

    /// All that names a code, the best first.
    pub(super) fn names(&self) -> Vec<Known> {
        let all = self.tested().into_iter().chain(self.given.clone()).chain(self.members());
        all.chain(self.flow.evidence.tested_bits.clone()).filter(|known| known.is_named).collect()
    }

    /// The author's name for a code, or else the code as the author writes such.
    pub(super) fn name(&self, code: &Bits) -> String {
        if let Some(known) = self.names().into_iter().find(|known| known.bits.value == *code) {
            return known.text;
        }
        let is_binary = |known: &Known| known.text.contains("'b") || known.text.starts_with('"');
        match self.width() {
            Some(width) if self.tested().iter().chain(&self.given).any(is_binary) => {
                binary(code, width)
            }
            _ => code.to_string(),
        }
    }

    /// What can happen in a state whose cases are these.
    pub(super) fn care(&mut self, cases: &[Case<'a>]) -> Result<BddId> {
        let guards = &mut self.flow.guards;
        let consistent = guards.consistent(cases.iter().map(|case| case.when.set))?;
        let any =
            cases.iter().try_fold(BddId::FALSE, |any, it| guards.bdds.or(any, it.when.set))?;
        let possible = guards.bdds.and(consistent, any)?;
        guards.bdds.and(possible, self.assumed)
    }

    /// The register's value at power-up.
    pub(super) fn initial(&self) -> Option<Known> {
        let (register, scope) = (self.flow.register, &self.flow.scope);
        let root = register.root()?;
        let mut whole = scope.module.signals.get(root)?.initial.clone()?;
        if let (Kind::Name(name), true) = (&whole.kind, register.path()? != root) {
            whole = scope.declared(name)?.value.clone()?;
        }
        scope.constant(&*part_of(register, root, &whole)?).filter(is_code)
    }
}

/// Whether a value is one state, and neither a don't-care nor the state of the probe.
pub(super) fn is_code(known: &Known) -> bool {
    let is_of_probe = known.bits.value.bits() > WIDE.into() && !known.is_named;
    !known.is_wild() && !is_of_probe
}

pub(super) fn unknowns<'v>(value: &'v Value<'_>) -> impl Iterator<Item = &'v Rc<Expr>> {
    value.iter().filter_map(|case| match &case.term {
        Term::Unknown(expr) => Some(expr),
        _ => None,
    })
}

impl Case<'_> {
    /// The state that this leads to from `from`. `None` if that is not known.
    pub(super) fn target<'c>(&'c self, from: &'c Bits) -> Option<&'c Bits> {
        match &self.term {
            Term::Known(known) => is_code(known).then_some(&known.bits.value),
            Term::Latched(_) => Some(from),
            Term::Unknown(_) => None,
        }
    }
}
