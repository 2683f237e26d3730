//! The cycles that are worth a test: each transition, and the corner cases of its data.
//!
//! Each test in a guard is tried where it decides the transition (modified condition/decision
//! coverage), and each comparison just below, at and just above its edge (boundary values).
//! Two guards that can hold together are tried together, since only that shows their priority.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::inputs::unwidened;
use super::unroll::{Answer, one_cycle};
use super::{EdgeId, inner};
use crate::automata::StateId;
use crate::base::prose::{in_quotes, visible};
use crate::logic::{Bits, ones};
use crate::machine::{
    Arithmetic, Comparison, Connective, Edge, GuardId, Machine, Status, Term, Transfer, Variable,
};

/// A transition is tried against so many of the later ones, the nearest first.
const MAX_RIVALS: usize = 16;

/// The corner cases of a term with wires, times its nodes.
const MAX_CORNER_NODES: usize = 8000;

/// A cycle in `state` in which `test` is 1.
#[derive(Clone)]
pub(super) struct Goal {
    pub state: StateId,
    /// The indices of the edges that such a cycle may take.
    pub edges: Range<usize>,
    /// In a system, the index of the inner transition that it is about.
    pub inner: Option<usize>,
    /// It reads no status bit.
    pub test: Term,
    pub title: String,
    /// Whether the goal is just to take its one edge.
    pub is_transition: bool,
    /// The index of a later edge whose guard holds too, and which must lose.
    pub rival: Option<usize>,
    /// An input that meets the goal, if the data are right for it.
    pub witness: Option<Bits>,
}

impl Goal {
    /// The first transition that it is about.
    pub(super) fn transition(&self) -> EdgeId {
        (self.state, self.inner.unwrap_or(self.edges.start))
    }
}

/// A goal for each transition but those that can `never` be taken, and for each of their corner cases
/// that some values of the inputs and the data would meet, reachable or not.
pub(super) fn of(machine: &Machine, never: &FxHashSet<EdgeId>) -> Vec<Goal> {
    if let Some(transitions) = machine.inner_transitions() {
        return inner::goals(machine, transitions, never);
    }
    let mut goals = Goals { machine, all: Vec::new() };
    for state in machine.ids() {
        let mut earlier = Vec::new();
        for (index, edge) in machine.state(state).edges.iter().enumerate() {
            let guard = machine.guard(edge.guard).term(&machine.interface);
            if !machine.is_open(edge) && !never.contains(&(state, index)) {
                goals.of_edge(state, edge, &earlier, &guard);
                goals.of_priority(state, edge, &earlier, &guard);
            }
            earlier.push(guard.negated());
        }
    }
    goals.all.retain_mut(|goal| match one_cycle(machine, goal.state, &goal.test) {
        Answer::Impossible => goal.is_transition,
        Answer::Unknown => true,
        Answer::Input(input) => {
            goal.witness = Some(input);
            true
        }
    });
    goals.all
}

struct Goals<'a> {
    machine: &'a Machine,
    all: Vec<Goal>,
}

impl Goals<'_> {
    fn add(&mut self, state: StateId, edges: Range<usize>, tests: &[Term], what: &str) {
        let test = self.machine.interface.datapath.expand(&Term::all(tests.iter().cloned()));
        let title = format!("In {}, {}", in_quotes(&self.machine.state(state).name), visible(what));
        let (is_transition, rival, witness) = (false, None, None);
        self.all.push(Goal {
            state,
            edges,
            inner: None,
            test,
            title,
            is_transition,
            rival,
            witness,
        });
    }

    /// The cycles in which `edge` wins over a later one that would do something else.
    fn of_priority(&mut self, state: StateId, edge: &Edge, earlier: &[Term], guard: &Term) {
        let (machine, interface) = (self.machine, &self.machine.interface);
        let own = earlier.len()..earlier.len() + 1;
        let later = machine.state(state).edges.iter().enumerate().skip(own.end);
        let rivals = Vec::from_iter(later.filter(|(_, rival)| {
            rival.guard != GuardId::ALWAYS
                && !machine.is_open(rival)
                && (rival.target, rival.output) != (edge.target, edge.output)
        }));
        let holds = |rival: &Edge| machine.guard(rival.guard).term(interface);
        // Most guards exclude all others, and one question settles that.
        let is_alone = Term::all(rivals.iter().map(|(_, rival)| holds(rival).negated()));
        let overlaps = interface.datapath.expand(&Term::all([guard.clone(), is_alone.negated()]));
        if rivals.is_empty() || matches!(one_cycle(machine, state, &overlaps), Answer::Impossible) {
            return;
        }
        for (index, rival) in rivals.into_iter().take(MAX_RIVALS) {
            let [winner, loser] = [edge, rival].map(|edge| machine.describe(edge).0);
            let both = [earlier, &[guard.clone(), holds(rival)]].concat();
            self.add(state, own.clone(), &both, &format!("{winner} has priority over {loser}"));
            let last = self.all.len() - 1;
            self.all[last].rival = Some(index);
        }
    }

    /// `earlier` holds where no edge before this one is taken.
    fn of_edge(&mut self, state: StateId, edge: &Edge, earlier: &[Term], guard: &Term) {
        let (machine, interface) = (self.machine, &self.machine.interface);
        let (when, target) = machine.describe(edge);
        let own = earlier.len()..earlier.len() + 1;
        let from_here = earlier.len()..machine.state(state).edges.len();
        let with = |more: Term| [earlier, &[guard.clone(), more]].concat();
        self.add(
            state,
            own.clone(),
            &with(Term::truth(true)),
            &format!("{when} leads to {target}"),
        );
        let last = self.all.len() - 1;
        self.all[last].is_transition = true;
        if !machine.waits(state).is_empty() {
            let has_counted = interface.datapath.count_is(Comparison::NotEqual, 0);
            self.add(
                state,
                own.clone(),
                &with(has_counted),
                &format!("{when} comes while the timer runs"),
            );
        }
        for (index, transfer) in machine.transfers(edge.output) {
            let (Some(value), text) = (transfer.term(), interface.transfer_text(index)) else {
                continue;
            };
            let (stored, old) = match (transfer, value) {
                (Transfer::Load(register, _), Term::Insert { operands, stride })
                    if interface.datapath.registers[*register].depth.is_some() =>
                {
                    let [_, index, entry] = &**operands;
                    let operands = Box::new([read(*register, value.width()), index.clone()]);
                    (entry, Some(Term::Extract { operands, stride: *stride, width: entry.width() }))
                }
                (Transfer::Load(register, _), _) => (value, Some(read(*register, value.width()))),
                _ => (value, None),
            };
            let width = stored.width();
            if let Some(old) = old {
                let changes = Term::compare(Comparison::NotEqual, stored.clone(), old);
                self.add(state, own.clone(), &with(changes), &format!("{text} changes it"));
            }
            if !matches!(stored, Term::Number { .. }) {
                let is_large = Term::compare(
                    Comparison::Greater,
                    stored.clone(),
                    Term::number(ones(width - 1), width),
                );
                self.add(state, own.clone(), &with(is_large), &format!("{text} sets its top bit"));
            }
            for (corner, what) in corners_within(value) {
                self.add(state, own.clone(), &with(corner), &format!("{text} {what}"));
            }
        }
        for atom in atoms(guard) {
            let [if_true, if_false] = [true, false].map(|value| assuming(guard, atom, value));
            let decides = Term::Join(Connective::Xor, vec![if_true, if_false]);
            for (corner, what) in self.sides(atom) {
                self.add(
                    state,
                    from_here.clone(),
                    &[earlier, &[decides.clone(), corner]].concat(),
                    &what,
                );
            }
        }
    }

    /// The cases on both sides of one test in a guard.
    fn sides(&self, atom: &Term) -> Vec<(Term, String)> {
        let (interface, datapath) = (&self.machine.interface, &self.machine.interface.datapath);
        let (term, text) = match *atom {
            Term::Read { of: Variable::Status(index), .. } => {
                (datapath.status_term(index), interface.status_text(index))
            }
            _ => (atom.clone(), interface.term_text(atom)),
        };
        let is_timer = matches!(*atom, Term::Read { of: Variable::Status(index), .. } if matches!(datapath.status[index], Status::Over(_)));
        let mut cases = Vec::from_iter(
            corners_within(&term).map(|(corner, what)| (corner, format!("{text} {what}"))),
        );
        if is_timer {
            let names = ["one cycle before its end", "at its end", "one cycle after its end"];
            cases
                .iter_mut()
                .zip(names)
                .for_each(|(case, name)| case.1 = format!("{text} is {name}"));
        }
        cases.extend([
            (term.clone(), format!("{text} holds")),
            (term.negated(), format!("{text} does not hold")),
        ]);
        cases
    }
}

fn read(register: usize, width: u32) -> Term {
    Term::Read { of: Variable::Register(register), low: 0, width }
}

/// The cases of an index into so many `places`.
fn ends_of_range(index: &Term, places: u32) -> Vec<(Term, &'static str)> {
    let mut ends =
        vec![(places - 1, "has the last index"), (places, "has an index just out of range")];
    if !places.is_power_of_two() {
        ends.push((places.next_power_of_two(), "has an index whose low bits alone are in range"));
    }
    let is_at = |(end, what): (u32, _)| {
        let end = Some(Bits::from(end)).filter(|end| end.bits() <= index.width().into())?;
        Some((
            Term::compare(Comparison::Equal, index.clone(), Term::number(end, index.width())),
            what,
        ))
    };
    ends.into_iter().filter_map(is_at).collect()
}

/// The corner cases of the operators in `term`, the outermost first. Each costs about as much as
/// the whole term, so a long chain of wires gets only the first few.
pub(super) fn corners_within(term: &Term) -> impl Iterator<Item = (Term, &'static str)> {
    let parts = term.subterms();
    let has_wires = parts.iter().any(|part| matches!(part, Term::Wire(_)));
    let most = if has_wires { (MAX_CORNER_NODES / parts.len()).max(1) } else { usize::MAX };
    parts.into_iter().flat_map(corners).take(most)
}

/// The cases at which one operator is most likely to be wrong, each with what it does there.
fn corners(term: &Term) -> Vec<(Term, &'static str)> {
    let compare = |how, left: &Term, right: &Term| Term::compare(how, left.clone(), right.clone());
    match term {
        Term::Compare(how, sides) if sides[0].width() > 1 => {
            let [left, right] = sides.each_ref().map(|side| side.clone().resized(side.width() + 1));
            let plus_one = |side: &Term| {
                Term::arithmetic(Arithmetic::Add, side.clone(), Term::number(1u8, side.width()))
            };
            let mut cases = vec![
                (compare(Comparison::Equal, &plus_one(&left), &right), "is one below its edge"),
                (compare(Comparison::Equal, &left, &right), "is at its edge"),
                (compare(Comparison::Equal, &left, &plus_one(&right)), "is one above its edge"),
            ];
            // This finds a design that compares too few bits.
            if matches!(how, Comparison::Equal | Comparison::NotEqual) {
                let width = unwidened(&sides[0]).width().min(unwidened(&sides[1]).width());
                let top_bit = Term::number(Bits::from(1u8) << (width - 1), sides[0].width());
                let difference = Term::Join(Connective::Xor, sides.to_vec());
                let case = compare(Comparison::Equal, &difference, &top_bit);
                cases.push((case, "has sides that differ in the top bit alone"));
            }
            cases
        }
        Term::Arithmetic(Arithmetic::Add, sides) => {
            vec![(compare(Comparison::Less, term, &sides[0]), "wraps around")]
        }
        Term::Arithmetic(Arithmetic::Subtract, sides) => {
            vec![(compare(Comparison::Less, &sides[0], &sides[1]), "wraps around")]
        }
        Term::Extract { stride, .. } | Term::Insert { stride, .. } => {
            ends_of_range(&term.operands()[1], term.operands()[0].width() / stride)
        }
        Term::Select(operands) => vec![
            (operands[0].clone(), "takes its first choice"),
            (operands[0].clone().negated(), "takes its second choice"),
        ],
        _ => Vec::new(),
    }
}

/// The tests that a guard joins with AND, OR, XOR and NOT.
fn atoms(guard: &Term) -> Vec<&Term> {
    match guard {
        Term::Number { .. } => Vec::new(),
        Term::Not(_) | Term::Join(..) => guard.operands().iter().flat_map(atoms).collect(),
        atom => vec![atom],
    }
}

/// `guard` where `atom` is known.
fn assuming(guard: &Term, atom: &Term, value: bool) -> Term {
    if guard == atom {
        Term::truth(value)
    } else {
        guard.map_operands(|operand| assuming(operand, atom, value))
    }
}
