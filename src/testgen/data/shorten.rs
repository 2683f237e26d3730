//! Small values for the parameters that make a test long: the timer's durations, and the limits that a
//! register counts up to or down from.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::fmt;

use rustc_hash::FxHashSet;

use super::inputs::compared;
use super::registers;
use crate::logic::Bits;
use crate::machine::{
    Arithmetic, Datapath, Interface, MAX_UNSHORTENED, Machine, Parameter, Term, Values, Variable,
};
use crate::ports::Ports;

/// So far apart that a count which is one off never ends where another does.
const SPACING: u64 = 2;

/// A limit that stays above this does not hold back the parameters that are larger still.
const MAX_ORDERED: u64 = 256;

/// Limits that bound each other, as `N >> 1` and `M` may, come down in so many turns at most.
const MAX_TURNS: usize = 32;

#[derive(Clone, Copy)]
pub(super) struct Shortening {
    /// The least value that a parameter is given.
    least: u64,
    has_limits: bool,
}

impl Shortening {
    /// Five cycles have a first, a last, and one before and between.
    pub(super) const DURATIONS: Self = Self { least: 5, has_limits: false };
    pub(super) const ALL: Self = Self { has_limits: true, ..Self::DURATIONS };
    /// Leaves time for what must happen before a time-out, such as 64 bits that arrive.
    pub(super) const MILD: Self = Self { least: 70, ..Self::ALL };
    pub(super) const NONE: Self = Self { least: u64::MAX, ..Self::DURATIONS };
}

/// The machine with its long durations and limits made short, in their order and each different.
/// A design can only be told of the parameters that it has. One that follows from others is
/// shortened through those.
pub(super) fn shortened(machine: &Machine, ports: &Ports, how: Shortening) -> Machine {
    let datapath = &machine.interface.datapath;
    let durations = datapath.durations();
    let bounds = Bounds::of(datapath);
    let mut limits = bounds.parameters();
    limits.retain(|index| {
        !durations.contains(index) && datapath.parameters[*index].value.bits() < 64
    });
    let counted = [durations.clone(), limits.clone()].concat();
    // A design that lacks one of the limits may well compute it from another.
    let is_lacking = |index: usize| ports.parameter(index).is_none();
    if !how.has_limits || long_behind(datapath, &limits).into_iter().any(is_lacking) {
        limits.clear();
    }
    let mut order = [durations.clone(), limits.clone()].concat();
    order.sort_by_key(|&index| datapath.parameters[index].cycles());
    let shortener = Shortener { bounds, durations, counted, least: how.least };
    let mut short = machine.clone();
    let interface = &mut short.interface;
    for _ in 0..MAX_TURNS {
        let mut next = how.least;
        let mut has_changed = false;
        // The shortest of the long counts that follow from a parameter decides its value.
        let mut decided = FxHashSet::default();
        for (place, &index) in order.iter().enumerate() {
            // Two parts that count the same time, as both ends of a serial line do, must go on agreeing.
            let twin = place.checked_sub(1).map(|before| order[before]).filter(|&before| {
                datapath.flattened.is_some()
                    && datapath.parameters[before].value == datapath.parameters[index].value
            });
            let floor = twin.map_or(next, |twin| interface.datapath.parameters[twin].cycles());
            for source in long_behind(datapath, &[index]) {
                let cycles = |index: usize| interface.datapath.parameters[index].cycles();
                if decided.insert(source)
                    && !is_lacking(source)
                    && cycles(index) > MAX_UNSHORTENED.max(floor)
                    && cycles(source) > MAX_UNSHORTENED
                    && let Some(parameters) = shortener.lowered(interface, source, index, floor)
                {
                    interface.datapath.parameters = parameters;
                    has_changed = true;
                }
            }
            let new = interface.datapath.parameters[index].cycles();
            if !limits.contains(&index) || new <= MAX_ORDERED {
                next = next.max(new.saturating_add(SPACING));
            }
        }
        if !has_changed {
            break;
        }
    }
    short
}

struct Shortener<'a> {
    bounds: Bounds<'a>,
    durations: Vec<usize>,
    /// The durations and the limits.
    counted: Vec<usize>,
    least: u64,
}

impl Shortener<'_> {
    /// The parameters with a small value for `source`, which brings `target` down, though not below
    /// `floor`. No other count may grow or become too short, and each counter must meet its bounds
    /// in the same order as now.
    fn lowered(
        &self,
        interface: &Interface,
        source: usize,
        target: usize,
        floor: u64,
    ) -> Option<Vec<Parameter>> {
        let old = &interface.datapath.parameters;
        let gaps = self.bounds.gaps(interface);
        let mut trial = interface.clone();
        let with_value = |value: u64| {
            let new = interface.datapath.parameters_with(source, value.into())?;
            let is_in_range = |&index: &usize| {
                let least = if index == target { floor } else { self.least };
                let before = &old[index].value;
                (before.min(&least.into())..=before).contains(&&new[index].value)
            };
            if new[target].value == old[target].value || !self.counted.iter().all(is_in_range) {
                return None;
            }
            let moves_limit = self.counted.iter().any(|index| {
                !self.durations.contains(index) && new[*index].value != old[*index].value
            });
            trial.datapath.parameters.clone_from(&new);
            let keeps_order = |(&old, new): (&i64, i64)| match old.cmp(&0) {
                Ordering::Less => new <= old,
                Ordering::Equal => true,
                Ordering::Greater => new >= old,
            };
            (!moves_limit || gaps.iter().zip(self.bounds.gaps(&trial)).all(keeps_order))
                .then_some(new)
        };
        let first = if source == target { floor } else { self.least };
        let values = std::iter::successors(Some(first), |value| value.checked_add(1 + value / 16));
        values.take_while(|&value| value < old[source].cycles()).find_map(with_value)
    }
}

/// A parameter that the tests shorten. It is displayed as `TICK from 1000 to 5`.
#[derive(Clone)]
pub(crate) struct Change {
    /// Its index in the machine, and its name in the design.
    pub index: usize,
    pub name: String,
    pub real: Bits,
    pub short: Bits,
    /// Whether a register counts to it, and not the timer.
    pub is_limit: bool,
    /// The real values of the parameters that follow from it, and so change with it.
    pub derived: Vec<Bits>,
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} from {} to {}", self.name, self.real, self.short)
    }
}

/// The indices of the parameters by which the long durations and limits can be shortened.
pub(crate) fn long_parameters(datapath: &Datapath) -> Vec<usize> {
    long_behind(datapath, &[datapath.durations(), Bounds::of(datapath).parameters()].concat())
}

/// The indices of the long settable parameters that decide the long ones among `counts`.
pub(crate) fn long_behind(datapath: &Datapath, counts: &[usize]) -> Vec<usize> {
    let is_long = |&index: &usize| datapath.parameters[index].value > MAX_UNSHORTENED.into();
    let long = counts.iter().copied().filter(is_long);
    let behind = long.flat_map(|index| datapath.settable_behind(index));
    Vec::from_iter(BTreeSet::from_iter(behind.filter(is_long)))
}

/// The parameters that `short` has changed.
pub(super) fn changes(machine: &Machine, short: &Machine, ports: &Ports) -> Vec<Change> {
    let datapath = &machine.interface.datapath;
    let durations = datapath.durations();
    let [old, new] = [machine, short].map(|of| &of.interface.datapath.parameters);
    let mut changed =
        Vec::from_iter((0..old.len()).filter(|&index| old[index].value != new[index].value));
    changed.sort_by_key(|&index| &old[index].value);
    let describe = |&index: &usize| {
        let follows = |other: &usize| datapath.settable_behind(*other).contains(&index);
        let derived = changed.iter().filter(|other| **other != index && follows(other));
        Some(Change {
            index,
            name: ports.parameter(index)?.clone(),
            real: old[index].value.clone(),
            short: new[index].value.clone(),
            is_limit: !durations.iter().any(follows),
            derived: derived.map(|&other| old[other].value.clone()).collect(),
        })
    };
    changed.iter().filter_map(describe).collect()
}

/// For each counter, the constant terms that it is compared with or starts from.
struct Bounds<'a>(Vec<Vec<&'a Term>>);

impl<'a> Bounds<'a> {
    fn of(datapath: &'a Datapath) -> Self {
        let counters = registers::counters(datapath);
        let of_counter = |counter: usize| {
            let mut bounds = vec![&datapath.registers[counter].reset];
            registers::loads(datapath, counter).for_each(|term| add_choices(term, &mut bounds));
            for (own, other) in datapath.terms().flat_map(compared) {
                if registers::read_by(own).any(|register| register == counter) {
                    add_choices(other, &mut bounds);
                }
            }
            bounds
        };
        Self((0..counters.len()).filter(|&index| counters[index]).map(of_counter).collect())
    }

    fn parameters(&self) -> Vec<usize> {
        let read = self.0.iter().flatten().flat_map(|term| term.variables());
        let mut parameters = Vec::from_iter(read.filter_map(|of| match of {
            Variable::Parameter(index) => Some(index),
            _ => None,
        }));
        parameters.sort_unstable();
        parameters.dedup();
        parameters
    }

    /// The difference, up to [`SPACING`] either way, between each two bounds of a counter, and
    /// between the sides of each subtraction and comparison in a bound.
    fn gaps(&self, interface: &Interface) -> Vec<i64> {
        let values = Values::of_parameters(interface);
        let gap = |left: &Bits, right: &Bits| {
            let distance = left.max(right) - left.min(right);
            left.cmp(right) as i64
                * u64::try_from(distance).map_or(SPACING, |all| all.min(SPACING)) as i64
        };
        let mut gaps = Vec::new();
        for bounds in &self.0 {
            let own = Vec::from_iter(bounds.iter().map(|term| term.value(&values)));
            for (index, left) in own.iter().enumerate() {
                gaps.extend(own[..index].iter().map(|right| gap(left, right)));
            }
            for term in bounds.iter().flat_map(|term| term.subterms()) {
                if let Term::Arithmetic(Arithmetic::Subtract, sides) | Term::Compare(_, sides) =
                    term
                {
                    gaps.push(gap(&sides[0].value(&values), &sides[1].value(&values)));
                }
            }
        }
        gaps
    }
}

/// Adds the constants among the values that `term` chooses from.
fn add_choices<'a>(term: &'a Term, constants: &mut Vec<&'a Term>) {
    let mut open = vec![term];
    let mut seen = FxHashSet::default();
    while let Some(term) = open.pop() {
        match term {
            _ if constants.contains(&term) => {}
            _ if term.variables().all(|of| matches!(of, Variable::Parameter(_))) => {
                constants.push(term)
            }
            Term::Select(operands) => open.extend(operands[1..].iter().rev()),
            Term::Widen(operand, _) | Term::Cut(operand, _) => open.push(operand),
            Term::Wire(wire) if seen.insert(wire) => open.push(&wire.value),
            _ => {}
        }
    }
}
