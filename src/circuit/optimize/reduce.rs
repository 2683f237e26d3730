//! State reduction of an incompletely specified machine: a closed cover of compatible classes,
//! after Paull and Unger.
//!
//! A state of the result stands for a class of states that never contradict each other, and classes
//! may overlap. Finding the fewest is NP-hard, so they are grown greedily, with many random
//! restarts.

use indexmap::IndexMap;

use super::problem::Needs;
use crate::automata::StateId;
use crate::base::{Result, Rng};
use crate::logic::{BddId, Bits, Ternary};
use crate::machine::{Action, Connective, Edge, EdgeConditions, Guard, Machine, State, Term};

/// Larger machines only have their equivalent states merged.
/// The table of compatible pairs grows with the square.
const MAX_STATES: usize = 400;

/// The most operations on sets, the most tries, and the most results.
/// Together they keep this step to a small part of the whole search.
const MAX_WORK: usize = 4_000_000;
const MAX_TRIES: usize = 4000;
const MAX_RESULTS: usize = 6;

/// Guards with more cubes than this are not worth spelling out.
const MAX_CUBES: usize = 4096;

/// What a class does on a set of inputs.
#[derive(Clone, PartialEq)]
struct Part<T> {
    inputs: BddId,
    output: Ternary,
    target: T,
}

#[derive(Clone, PartialEq)]
struct Class {
    /// Ascending.
    members: Vec<StateId>,
    parts: Vec<Part<Option<usize>>>,
}

struct Reduction<'a> {
    machine: &'a Machine,
    conditions: EdgeConditions,
    ways: Vec<Vec<(Action, BddId)>>,
    compatible: Vec<Vec<bool>>,
    work: usize,
}

/// Machines with fewer states that do all that `machine` specifies, the smallest first. There may be none.
pub(super) fn smaller_machines(
    machine: &Machine,
    needs: Needs,
    random: &mut Rng,
) -> Result<Vec<Machine>> {
    let count = machine.states.len();
    if count > MAX_STATES {
        return Ok(Vec::new());
    }
    let mut conditions = EdgeConditions::new(machine)?;
    let ways = machine.ids().map(|id| conditions.by_action(machine, id)).collect::<Result<_>>()?;
    let mut reduction = Reduction { machine, conditions, ways, compatible: Vec::new(), work: 0 };
    let mut found: Vec<Vec<Class>> = Vec::new();
    if reduction.find_compatible(needs)? {
        reduction.work = 0;
        for _ in 0..MAX_TRIES {
            let limit = found.first().map_or(count - 1, |best| (best.len() + 1).min(count - 1));
            found.extend(reduction.grow(limit, random)?.filter(|classes| !found.contains(classes)));
            found.sort_by_key(Vec::len);
            found.truncate(MAX_RESULTS);
            if reduction.work > MAX_WORK {
                break;
            }
        }
    }
    let machines =
        found.iter().map(|classes| reduction.machine_of(classes)).collect::<Result<Vec<_>>>()?;
    Ok(machines.into_iter().flatten().collect())
}

/// The bits that either gives, of two that do not contradict each other.
fn combined(a: &Ternary, b: &Ternary) -> Ternary {
    Ternary { value: &a.value | &b.value, free: &a.free & &b.free }
}

impl Reduction<'_> {
    /// Finds the pairs of states that no word shows to differ. Returns whether there is one.
    fn find_compatible(&mut self, needs: Needs) -> Result<bool> {
        let machine = self.machine;
        let count = machine.states.len();
        self.compatible = vec![vec![true; count]; count];
        let mut implied_by = vec![Vec::new(); count * count];
        let mut refuted = Vec::new();
        for (p, q) in (0..count).flat_map(|p| (0..p).map(move |q| (p, q))) {
            let (a, b) = (&machine.states[p], &machine.states[q]);
            let mut differ = (needs.has_trap && a.trap != b.trap)
                || machine.output(a.output).contradicts(machine.output(b.output));
            self.work += self.ways[p].len() * self.ways[q].len();
            for (&((to_a, out_a), in_a), &((to_b, out_b), in_b)) in
                self.ways[p].iter().flat_map(|a| self.ways[q].iter().map(move |b| (a, b)))
            {
                if !differ && !self.conditions.bdds.and(in_a, in_b)?.is_empty() {
                    differ = machine.output(out_a).contradicts(machine.output(out_b));
                    if let Some((a, b)) = to_a.zip(to_b) {
                        implied_by[a.max(b).index() * count + a.min(b).index()].push((p, q));
                    }
                }
            }
            refuted.extend(differ.then_some((p, q)));
            if self.work > 4 * MAX_WORK {
                return Ok(false);
            }
        }
        while let Some((p, q)) = refuted.pop() {
            (self.compatible[p][q], self.compatible[q][p]) = (false, false);
            refuted.append(&mut implied_by[p * count + q]);
        }
        Ok((0..count).any(|p| self.compatible[p][..p].contains(&true)))
    }

    /// Grows classes from the start state until each set of successors lies within one. `None` if
    /// that takes more than `limit`.
    fn grow(&mut self, limit: usize, random: &mut Rng) -> Result<Option<Vec<Class>>> {
        let mut classes = vec![Class { members: vec![self.machine.start], parts: Vec::new() }];
        let mut pending = vec![0];
        // Some tries merge whenever they can, and others hold back.
        let reluctance = random.choice([0, 0, 32, 96]).unwrap_or(0);
        while !pending.is_empty() {
            let index = pending.swap_remove(random.usize(..pending.len()));
            let mut parts = Vec::new();
            for Part { inputs, output, target } in self.split(&classes[index].members.clone())? {
                let shared = |class: &Class| {
                    target.iter().filter(|state| class.members.binary_search(state).is_ok()).count()
                };
                let admits = |class: &Class| {
                    target.iter().all(|a| {
                        class.members.iter().all(|b| self.compatible[a.index()][b.index()])
                    })
                };
                self.work += classes.len();
                let offers = classes.iter().enumerate().filter(|(_, class)| admits(class));
                let merit = |class: &Class| {
                    if shared(class) == target.len() { usize::MAX } else { shared(class).min(1) }
                };
                let best = offers.map(|(index, class)| (merit(class), random.u32(..), index)).max();
                let chosen = match best {
                    _ if target.is_empty() => None,
                    Some((usize::MAX, _, within)) => Some(within),
                    _ => {
                        let is_new = classes.len() < limit && random.u8(..) < reluctance;
                        let grown = best.filter(|_| !is_new).map_or(classes.len(), |best| best.2);
                        if grown == limit {
                            return Ok(None);
                        }
                        classes.extend(
                            (grown == classes.len())
                                .then(|| Class { members: Vec::new(), parts: Vec::new() }),
                        );
                        let members = &mut classes[grown].members;
                        members.extend(&target);
                        members.sort_unstable();
                        members.dedup();
                        pending.extend((!pending.contains(&grown)).then_some(grown));
                        Some(grown)
                    }
                };
                parts.push(Part { inputs, output, target: chosen });
            }
            classes[index].parts = parts;
        }
        Ok(Some(classes))
    }

    /// The sets of inputs on which all `members` together do one thing.
    fn split(&mut self, members: &[StateId]) -> Result<Vec<Part<Vec<StateId>>>> {
        let unknown = Ternary::unknown(self.machine.interface.output_width());
        let mut parts = IndexMap::from([((Vec::new(), unknown), BddId::TRUE)]);
        for member in members {
            for ((targets, output), inputs) in std::mem::take(&mut parts) {
                for &((target, own), condition) in &self.ways[member.index()] {
                    let both = self.conditions.bdds.and(inputs, condition)?;
                    self.work += if both.is_empty() { 1 } else { 8 };
                    if !both.is_empty() {
                        let mut targets: Vec<StateId> =
                            targets.iter().copied().chain(target).collect();
                        targets.sort_unstable();
                        targets.dedup();
                        let part = parts
                            .entry((targets, combined(&output, self.machine.output(own))))
                            .or_default();
                        *part = self.conditions.bdds.or(*part, both)?;
                    }
                }
            }
        }
        Ok(parts
            .into_iter()
            .map(|((target, output), inputs)| Part { inputs, output, target })
            .collect())
    }

    fn machine_of(&mut self, classes: &[Class]) -> Result<Option<Machine>> {
        let old = self.machine;
        let mut machine = Machine::new(old.interface.clone(), Vec::new(), StateId::new(0));
        for class in classes {
            let members = || class.members.iter().map(|&id| old.state(id));
            let names: Vec<&str> = members().map(|state| state.name.as_str()).collect();
            let output = members()
                .map(|state| old.output(state.output).clone())
                .reduce(|a, b| combined(&a, &b))
                .unwrap_or_default();
            let mut state = State {
                output: machine.add_output(output),
                trap: members().all(|state| state.trap),
                ..State::named(names.join(", "))
            };
            for part in &class.parts {
                let Some(cubes) = self.conditions.bdds.cubes(
                    part.inputs,
                    old.interface.input_width(),
                    MAX_CUBES,
                )?
                else {
                    return Ok(None);
                };
                let guard = machine.add_guard(Guard::When(sum_of(old, &cubes)));
                state.edges.push(Edge {
                    guard,
                    target: part.target.map(StateId::new),
                    output: machine.add_output(part.output.clone()),
                });
            }
            machine.states.push(state);
        }
        machine.trim();
        Ok(Some(machine))
    }
}

/// The term that holds for the inputs in any of `cubes`.
fn sum_of(machine: &Machine, cubes: &[Ternary]) -> Term {
    let product = |cube: &Ternary| {
        let bits = machine.interface.inputs.iter().enumerate().flat_map(|(index, signal)| {
            (0..signal.width).map(move |low| (index, low, u64::from(signal.low + low)))
        });
        let literals = bits.filter(|&(.., bit)| !cube.free.bit(bit)).map(|(signal, low, bit)| {
            let input = Term::input(signal, low, 1);
            if cube.value.bit(bit) { input } else { Term::Not(Box::new(input)) }
        });
        Term::Join(Connective::And, [Term::truth(true)].into_iter().chain(literals).collect())
    };
    Term::Join(
        Connective::Or,
        [Term::Number { value: Bits::ZERO, width: 1 }]
            .into_iter()
            .chain(cubes.iter().map(product))
            .collect(),
    )
}
