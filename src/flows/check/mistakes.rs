//! Naming the mistake behind a failed proof.
//!
//! A mistake of behaviour is named only if the design is proved right once it is allowed for, and
//! if that proof is not vacuous. So the name is never a guess.

use serde::Serialize;

use super::counterexample::Failure;
use super::dependence::depends_on;
use super::miter::{Allowances, Claim};
use super::proof::{Limits, Outcome};
use crate::automata::{NfaBuilder, StateId};
use crate::base::prose::{list, quote, visible};
use crate::base::{Result, flag_value};
use crate::flows::hdl::netlist::{Leaf, Netlist};
use crate::flows::hdl::sources::{Place, Sources};
use crate::logic::Literal;
use crate::machine::{Machine, OutputId};
use crate::options::{Reset, Undefined};
use crate::testgen::Subject;

/// At most this many mistakes are tried together.
const MAX_AT_ONCE: u32 = 3;

/// A known kind of mistake that a design makes.
#[derive(Clone, Debug, Serialize)]
pub struct Mistake {
    kind: &'static str,
    message: String,
    file: Option<String>,
    line: Option<usize>,
}

impl Mistake {
    pub(super) fn new(kind: &'static str, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), file: None, line: None }
    }

    pub(super) fn at(self, sources: &Sources, place: Option<Place>) -> Self {
        Self {
            file: place.map(|place| sources.file_name(place)),
            line: place.map(|place| place.line),
            ..self
        }
    }

    /// The file and the line that make the mistake, if it has one place.
    pub fn place(&self) -> Option<(&str, usize)> {
        self.file.as_deref().zip(self.line)
    }

    /// The message, after the place if there is one.
    pub(super) fn in_full(&self) -> String {
        let place = self.place().map(|(file, line)| format!("{}:{line}: ", visible(file)));
        place.unwrap_or_default() + &self.message
    }

    /// A short word for scripts, such as `late`, `latch` or `reset-polarity`.
    pub fn kind(&self) -> &str {
        self.kind
    }

    /// What is wrong, and what to do about it.
    pub fn message(&self) -> &str {
        &self.message
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Change {
    NoOverlap,
    Overlap,
    ResetPolarity,
    ResetKind,
    ResetCycle,
    ResetsKept,
    Trap,
    Idle,
    FirstCycle,
    Late,
    Early,
}

/// Changes to the machine come before those to its timing, and the vaguer ones late.
const CHANGES: [Change; 11] = {
    use Change::*;
    [
        NoOverlap,
        Overlap,
        ResetPolarity,
        ResetKind,
        ResetCycle,
        ResetsKept,
        Trap,
        Idle,
        FirstCycle,
        Late,
        Early,
    ]
};

/// What a design is held to in place of the subject.
struct Variant {
    machine: Machine,
    reset: Reset,
    registered: bool,
    allowances: Allowances,
}

/// The mistake of a design that is right until a reset comes and goes between two clock edges.
pub(super) fn of_pulse(subject: Subject<'_>) -> Mistake {
    Mistake::new(
        "reset-kind",
        match subject.reset.is_async() {
            true => {
                "the reset should be asynchronous, and some register waits for the clock: name the reset's edge in each clocked block"
            }
            false => {
                "the reset should be synchronous, and some register does not wait for the clock: take the reset's edge out of its block"
            }
        },
    )
}

/// The fewest mistakes that account for all of a wrong design's behaviour.
pub(super) fn of_behaviour(failure: &Failure<'_>, limits: Limits) -> Vec<Mistake> {
    let mut choices: Vec<u32> =
        (1u32..1 << CHANGES.len()).filter(|choice| choice.count_ones() <= MAX_AT_ONCE).collect();
    choices.sort_by_key(|choice| choice.count_ones());
    for choice in choices.into_iter().take_while(|_| !limits.deadline.has_passed()) {
        let chosen = (0..).zip(CHANGES).filter(|(index, _)| choice >> index & 1 == 1);
        let changes = Vec::from_iter(chosen.map(|(_, change)| change));
        if explains(&changes, failure, limits) {
            return changes.into_iter().map(|change| describe(change, failure.subject)).collect();
        }
    }
    Vec::new()
}

/// Whether the design is right with these changes, needs each of them, and does not fit them by
/// doing nothing.
fn explains(changes: &[Change], failure: &Failure<'_>, limits: Limits) -> bool {
    let Some(variant) = Variant::new(changes, failure, limits) else { return false };
    let claim = variant.claim(failure);
    if claim.fails_on(failure.run) || !matches!(claim.decide(limits), Ok(Outcome::Proved(_))) {
        return false;
    }
    let is_refuted = |claim: Claim<'_>| {
        claim.fails_on(failure.run) || matches!(claim.decide(limits), Ok(Outcome::Refuted { .. }))
    };
    let is_needed = |&change: &Change| {
        let others = Vec::from_iter(changes.iter().copied().filter(|&other| other != change));
        Variant::new(&others, failure, limits).is_none_or(|mut without| {
            // It must be the shift in time that helps, and not what is excused along with it.
            if matches!(change, Change::Late | Change::Early) {
                without.allowances = variant.allowances;
            }
            is_refuted(without.claim(failure))
        })
    };
    let is_evident = |change: &Change| match change {
        // With a reset of the right polarity, the inverted one holds the design in reset.
        Change::ResetPolarity => {
            is_refuted(Claim { netlist: &held_in_reset(failure.netlist), ..claim })
        }
        Change::NoOverlap | Change::Overlap | Change::Late | Change::Early => {
            let allowances = Allowances { any_trap: true, ..claim.allowances };
            Claim { allowances, ..claim }.has_constant_outputs(limits) == Some(false)
        }
        // These say only where the design is wrong, which the proof has shown.
        _ => true,
    };
    changes.iter().all(|change| is_needed(change) && is_evident(change))
}

/// The design with its reset port stuck at the level that should reset it.
fn held_in_reset(netlist: &Netlist) -> Netlist {
    netlist
        .with_leaves(|aig, leaf| if leaf == Leaf::Reset { Literal::TRUE } else { aig.leaf(leaf) })
}

/// The mistake of a design that is right once its reset holds each register that it does not set.
pub(super) fn of_loads_in_reset(failure: &Failure<'_>, limits: Limits) -> Option<Mistake> {
    let Failure { netlist, subject, .. } = *failure;
    let port = subject.ports.reset.as_ref()?;
    let kept = Some(kept_names(subject)).filter(|names| !names.is_empty())?;
    let mut holding = netlist.clone();
    let Netlist { aig, registers, .. } = &mut holding;
    let nexts = Vec::from_iter(registers.iter().map(|register| register.next));
    let in_reset = aig.simulate(&nexts, |leaf| (leaf == Leaf::Reset).then_some(true));
    let reset = aig.leaf(Leaf::Reset);
    for ((index, register), value) in (0..).zip(registers).zip(in_reset) {
        if value.is_none() {
            let stored = aig.leaf(Leaf::Register(index));
            register.next = aig.select(reset, stored, register.next);
        }
    }
    let claim = Claim::new(&holding, subject);
    let is_right =
        !claim.fails_on(failure.run) && matches!(claim.decide(limits), Ok(Outcome::Proved(_)));
    let message = format!(
        "{} must not be loaded while {} is active: make the reset a condition of the load",
        list(kept),
        quote(&port.name)
    );
    is_right.then(|| Mistake::new("reset-load", message))
}

fn kept_names(subject: Subject<'_>) -> Vec<&String> {
    let registers = subject.machine.interface.datapath.registers.iter();
    registers.filter(|register| register.is_kept).map(|register| &register.name).collect()
}

/// The registers whose value after a reset still depends on the past, if the failure depends on it.
pub(super) fn never_reset(failure: &Failure<'_>, sources: &Sources) -> Option<Mistake> {
    let Failure { netlist, subject, .. } = *failure;
    let has_reset = subject.ports.reset.is_some();
    let nexts: Vec<_> = netlist.registers.iter().map(|register| register.next).collect();
    let under = |level| netlist.aig.simulate(&nexts, |leaf| (leaf == Leaf::Reset).then_some(level));
    let (active, inactive) = (under(true), under(false));
    let is_loose = |index: usize| {
        if has_reset {
            active[index].is_none()
        } else {
            netlist.registers[index].power_up.is_none()
        }
    };
    let loose: Vec<usize> = (0..nexts.len()).filter(|&index| is_loose(index)).collect();
    if has_reset && loose.len() == nexts.len() && inactive.iter().all(Option::is_some) {
        // The other level must also lead to the start, and not just to some constant.
        let allowances = Allowances { inverted_reset: true, ..Allowances::default() };
        let first_cycle = &failure.run[..2];
        if !loose.is_empty() && !(Claim { netlist, subject, allowances }).fails_on(first_cycle) {
            return Some(describe(Change::ResetPolarity, subject));
        }
    }
    // The entries of a memory are named together.
    let name_of = |index: usize| {
        let name = netlist.registers[index].name.as_str();
        name.rsplit_once('[').filter(|_| name.ends_with(']')).map_or(name, |(memory, _)| memory)
    };
    let mut names = Vec::from_iter(loose.iter().map(|&index| name_of(index)));
    names.sort_unstable();
    names.dedup();
    names.retain(|&name| {
        depends_on(
            failure,
            &|leaf| matches!(leaf, Leaf::Register(index) if name_of(index as usize) == name),
        )
    });
    let first = (0..nexts.len()).find(|&index| names.first() == Some(&name_of(index)))?;
    let first = &netlist.registers[first];
    let (registers, verb) =
        if names.len() == 1 { ("register", "is") } else { ("registers", "are") };
    let fault = if subject.machine.interface.datapath.keeps_registers() {
        "given no value at power-up, and none by the reset"
    } else if has_reset {
        "never reset, or not in every case"
    } else {
        "given no power-up value, and there is no reset"
    };
    let mistake =
        Mistake::new("no-reset", format!("the {registers} {} {verb} {fault}", list(names)));
    Some(mistake.at(sources, Place::all_in(&first.origin).last()))
}

impl Variant {
    /// `None` if one of the changes makes no sense for the subject.
    fn new(changes: &[Change], failure: &Failure<'_>, limits: Limits) -> Option<Self> {
        let Failure { netlist, subject, .. } = *failure;
        let mut variant = Self {
            machine: subject.machine.clone(),
            reset: subject.reset,
            registered: subject.registered,
            allowances: Allowances::default(),
        };
        let applies = |&change| variant.apply(change, netlist, subject, limits).unwrap_or(false);
        changes.iter().all(applies).then_some(variant)
    }

    fn claim<'a>(&'a self, failure: &Failure<'a>) -> Claim<'a> {
        let Self { ref machine, reset, registered, allowances } = *self;
        let subject = Subject { machine, reset, registered, ..failure.subject };
        Claim { netlist: failure.netlist, subject, allowances }
    }

    /// Returns whether the change makes sense for this subject.
    fn apply(
        &mut self,
        change: Change,
        netlist: &Netlist,
        subject: Subject<'_>,
        limits: Limits,
    ) -> Result<bool> {
        let Subject { ports, .. } = subject;
        let allowances = &mut self.allowances;
        let is_mealy = self.machine.interface.is_mealy();
        let datapath = &self.machine.interface.datapath;
        let is_detector = self.machine.interface.output_width() == 1 && datapath.is_empty();
        let computes =
            (0..self.machine.interface.outputs.len()).any(|output| datapath.computes(output));
        match change {
            Change::NoOverlap if is_detector => restart_after_match(&mut self.machine),
            Change::Overlap if is_detector => {
                return match_anywhere(&mut self.machine, limits.states);
            }
            Change::ResetPolarity if ports.reset.is_some() => allowances.inverted_reset = true,
            Change::ResetKind
                if ports.reset.is_some() && netlist.has_async_load() != self.reset.is_async() =>
            {
                self.reset = other_kind(self.reset)
            }
            Change::ResetCycle if ports.reset.is_some() => allowances.any_reset_cycle = true,
            Change::ResetsKept if datapath.keeps_registers() => {
                let registers = &mut self.machine.interface.datapath.registers;
                registers.iter_mut().for_each(|register| register.is_kept = false);
            }
            Change::Trap if ports.trap.is_some() => allowances.any_trap = true,
            Change::Idle if ports.valid.is_some() => allowances.no_idle_cycles = true,
            Change::FirstCycle if !is_mealy => allowances.any_first_cycle = true,
            Change::Late | Change::Early if computes => return Ok(false),
            Change::Late => {
                if !is_mealy {
                    self.machine
                        .interface
                        .outputs
                        .iter_mut()
                        .for_each(|signal| signal.mealy = true);
                }
                self.machine.make_moore(limits.states)?;
                if is_mealy && self.registered {
                    self.machine
                        .interface
                        .outputs
                        .iter_mut()
                        .for_each(|signal| signal.mealy = true);
                }
            }
            Change::Early if !is_mealy || self.registered => {
                self.machine.make_mealy();
                self.registered = false;
            }
            _ => return Ok(false),
        }
        // There are many ways to be a cycle off, which differ around resets, idle cycles and the trap.
        if matches!(change, Change::Late | Change::Early) {
            *allowances = Allowances {
                no_idle_cycles: true,
                any_trap: true,
                any_first_cycle: true,
                any_reset_cycle: true,
                ..*allowances
            };
        }
        Ok(true)
    }
}

fn other_kind(reset: Reset) -> Reset {
    match (reset.is_async(), reset.is_active_low()) {
        (true, true) => Reset::SyncLow,
        (true, false) => Reset::SyncHigh,
        (false, true) => Reset::AsyncLow,
        (false, false) => Reset::AsyncHigh,
    }
}

/// Makes a detector begin again after each match.
fn restart_after_match(machine: &mut Machine) {
    let (start, is_mealy) = (machine.start, machine.interface.is_mealy());
    let from_start = machine.state(start).edges.clone();
    for state in &mut machine.states {
        if !is_mealy && state.output != OutputId::default() {
            state.edges.clone_from(&from_start);
            state.edges.iter_mut().for_each(|edge| edge.output = state.output);
        }
        let matches =
            state.edges.iter_mut().filter(|edge| is_mealy && edge.output != OutputId::default());
        matches.for_each(|edge| edge.target = Some(start));
    }
}

/// Makes a detector over symbols fire wherever a string ends on which it fires from the start.
fn match_anywhere(machine: &mut Machine, max_states: usize) -> Result<bool> {
    let Some(coding) = machine.interface.symbols() else {
        return Ok(false);
    };
    let is_mealy = machine.interface.is_mealy();
    let (anywhere, matched) =
        (StateId::new(machine.states.len()), StateId::new(machine.states.len() + 1));
    let mut nfa = NfaBuilder::default();
    (nfa.states, nfa.starts) = (machine.states.len() + 2, vec![anywhere]);
    nfa.add_epsilon(anywhere, machine.start);
    nfa.accept(matched, 0);
    for symbol in coding.alphabet.symbols() {
        nfa.add_move(anywhere, symbol, symbol, anywhere);
        for from in machine.ids() {
            let edge = machine.edge(from, &coding.code(symbol).into());
            let Some((edge, to)) = edge.and_then(|edge| Some((edge, edge.target?))) else {
                continue;
            };
            nfa.add_move(from, symbol, symbol, to);
            if OutputId::default() != if is_mealy { edge.output } else { machine.state(to).output }
            {
                nfa.add_move(from, symbol, symbol, matched);
            }
        }
    }
    let dfa = nfa.finish(coding.alphabet.clone(), 1).determinize(max_states)?.0.minimize()?;
    *machine = Machine::from_dfa(&dfa, coding)?;
    machine.complete(Undefined::Trap)?;
    if is_mealy {
        machine.make_mealy();
    }
    Ok(true)
}

fn describe(change: Change, subject: Subject<'_>) -> Mistake {
    let Subject { ports, reset, .. } = subject;
    let name = |port: &Option<crate::ports::Port>| {
        port.as_ref().map_or(String::new(), |port| quote(&port.name))
    };
    let is_plain_mealy = subject.machine.interface.is_mealy() && !subject.registered;
    let (kind, message) = match change {
        Change::NoOverlap => ("no-overlap", "it misses overlapping matches: after a match it starts again, though the end of one match may begin the next".to_owned()),
        Change::Overlap => ("overlap", "it finds overlapping matches, or matches that begin anywhere, where the machine does not: after a match it should start again".to_owned()),
        Change::ResetPolarity => {
            let (wanted, found) = if reset.is_active_low() { (0, 1) } else { (1, 0) };
            ("reset-polarity", format!("the reset has the wrong polarity: the design resets while {} is {found}, and should while it is {wanted}", name(&ports.reset)))
        }
        Change::ResetKind => {
            let (wanted, found) = if reset.is_async() { ("asynchronous", "synchronous") } else { ("synchronous", "asynchronous") };
            let flag = flag_value(other_kind(reset));
            ("reset-kind", format!("the reset is {found}, and should be {wanted}; `--reset {flag}` would allow it"))
        }
        Change::ResetCycle => ("reset-cycle", format!("it is wrong only while {} is active: the reset should act on the registers, and the outputs follow from those", name(&ports.reset))),
        Change::ResetsKept => ("reset-kept", format!("the reset should leave {} unchanged: give a value at power-up, and none at the reset", list(kept_names(subject)))),
        Change::Trap => ("trap", format!("{} is wrong, though the other outputs are right; `--omit trap` would leave it out", name(&ports.trap))),
        Change::Idle => ("idle", format!("it is wrong only around cycles in which {} is 0: the state must then hold, and Mealy outputs be 0", name(&ports.valid))),
        Change::FirstCycle => ("first-cycle", "it is wrong in the cycle straight after reset, where the outputs answer for the empty string".to_owned()),
        Change::Late if is_plain_mealy => ("late", "the outputs come a cycle late: it is a Moore machine, or has an output register, where a Mealy machine should answer before the clock edge".to_owned()),
        Change::Late => ("late", "the outputs come a cycle late: look for an output that is assigned in the clocked block from the present state".to_owned()),
        Change::Early if subject.machine.interface.is_mealy() => ("early", "the outputs come a cycle early: they should pass through a register".to_owned()),
        Change::Early => ("early", "the outputs come a cycle early: it is a Mealy machine, where a Moore machine's outputs depend on the state alone".to_owned()),
    };
    Mistake::new(kind, message)
}
