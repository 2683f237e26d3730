//! The hardware that says when a property fails: a deterministic machine, or a flip-flop for each
//! state of the nondeterministic one.

use rustc_hash::FxHashSet;

use super::automaton::{Automaton, Edge, MAX_MERGED_STATES};
use super::compile::Compiler;
use super::counting::{Dominant, Known, Obstacle, members};
use super::letters::Letters;
use super::{Atoms, Boolean, Property, Test};
use crate::base::Result;
use crate::logic::BddId;

/// A deterministic machine of so many states is small, whatever it was made from.
const FEW_STATES: usize = 4;

/// Which attempts a monitor follows.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Attempts {
    All,
    /// The one that its free inputs choose. A prover tries every choice, so it misses no failure.
    /// Such a monitor has few states, never needs a chain for a long wait, and shows where the
    /// failing attempt began.
    Chosen,
}

/// Flip-flops and counters, which are all 0 at first.
pub(crate) struct Monitor {
    /// The next value of each flip-flop.
    pub pending: Vec<Boolean>,
    pub counters: Vec<Counter>,
    /// Holds in a cycle in which an attempt fails.
    pub fails: Boolean,
}

/// It counts up to `cycles - 1` while `goes_on` holds, and is 0 after any other cycle.
pub(crate) struct Counter {
    /// What [`Test::Over`] calls it.
    pub id: usize,
    pub cycles: u64,
    pub goes_on: Boolean,
    /// Whether `goes_on` may hold at the last value, which it must then keep.
    pub saturates: bool,
}

/// A complete deterministic machine with one timer. It starts in state 0.
pub(crate) struct Dfa {
    pub states: usize,
    /// The first that applies is taken. Only those with `after` overlap others.
    pub transitions: Vec<Transition>,
}

pub(crate) struct Transition {
    pub from: usize,
    pub when: Boolean,
    /// The cycles that the state must have lasted.
    pub after: Option<u64>,
    /// `None` is the failure.
    pub to: Option<usize>,
    /// Whether it restarts the timer, as a transition with `after` or to another state does anyway.
    pub restarts: bool,
}

/// What follows all attempts of some properties.
pub(crate) enum Checker {
    Dfa(Dfa),
    Monitor(Monitor),
}

/// The automaton of all failures, with what it takes to read its guards.
struct Failures {
    automaton: Automaton,
    letters: Letters,
    known: Vec<Known>,
}

impl Monitor {
    pub(crate) fn new(properties: &[Property], atoms: &Atoms, attempts: Attempts) -> Result<Self> {
        build(properties, atoms, attempts, Failures::monitor)
    }
}

impl Checker {
    /// The smaller circuit. With `prefers_dfa`, the deterministic machine, unless the subset
    /// construction makes it grow.
    pub(crate) fn new(properties: &[Property], atoms: &Atoms, prefers_dfa: bool) -> Result<Self> {
        build(properties, atoms, Attempts::All, |failures| match failures.dfa()? {
            Some(dfa) if prefers_dfa || failures.is_smaller_as(&dfa) => Ok(Self::Dfa(dfa)),
            _ => failures.monitor().map(Self::Monitor),
        })
    }
}

/// Each count first gets a counter. If that collides, all is built again with a chain in its place.
fn build<T>(
    properties: &[Property],
    atoms: &Atoms,
    attempts: Attempts,
    finish: impl Fn(&mut Failures) -> std::result::Result<T, Obstacle>,
) -> Result<T> {
    let mut spelled = FxHashSet::default();
    loop {
        let automaton = Automaton::without_cycles(false);
        let mut failures = Failures { automaton, letters: Letters::new(atoms), known: Vec::new() };
        let built = failures.compile(properties, atoms, attempts, &spelled);
        match built.and_then(|()| finish(&mut failures)) {
            Ok(result) => return Ok(result),
            Err(Obstacle::Error(error)) => return Err(error),
            Err(Obstacle::Collision(counter)) => spelled.insert(failures.letters.counters[counter]),
        };
    }
}

impl Failures {
    fn compile(
        &mut self,
        properties: &[Property],
        atoms: &Atoms,
        attempts: Attempts,
        spelled: &FxHashSet<u64>,
    ) -> std::result::Result<(), Obstacle> {
        let letters = &mut self.letters;
        let mut all = Automaton::without_cycles(false);
        for property in properties {
            let mut compiler = Compiler::new(letters, spelled);
            all = all.or(&compiler.failure(property, attempts == Attempts::All)?)?;
        }
        all.states.iter_mut().for_each(|state| state.edges.retain(|edge| !edge.guard.is_empty()));
        all = all.trimmed()?;
        all.drop_idle_counters(letters);
        if attempts == Attempts::Chosen {
            leave_choices_open(&mut all, letters)?;
        }
        all = all.merged(&mut letters.bdds)?;
        // The start is always active, so nothing needs to lead there.
        all.states.iter_mut().for_each(|state| state.edges.retain(|edge| edge.to != Some(0)));
        self.known = all.known_atoms(atoms, letters)?;
        self.automaton = all;
        Ok(())
    }

    fn monitor(&mut self) -> std::result::Result<Monitor, Obstacle> {
        let Self { automaton, letters, known } = self;
        let mut conditions = rustc_hash::FxHashMap::default();
        let mut taken = Vec::new();
        for (from, edge) in automaton.edges() {
            if let std::collections::hash_map::Entry::Vacant(new) = conditions.entry(edge.guard) {
                new.insert(letters.condition(edge.guard)?);
            }
            let is_active = from.checked_sub(1).map(|own| Boolean::Is(Test::Pending(own)));
            let guard = conditions[&edge.guard].clone();
            taken.push((edge, Boolean::all(is_active.into_iter().chain([guard]))));
        }
        let any = |is_meant: &dyn Fn(&Edge) -> bool| {
            Boolean::any(taken.iter().filter(|own| is_meant(own.0)).map(|own| own.1.clone()))
        };
        let mut counters = Vec::new();
        for id in members(automaton.states.iter().fold(0, |all, state| all | state.counters)) {
            let continues = any(&|edge| automaton.continued(edge) >> id & 1 == 1);
            let goes_on = match automaton.keeper(id, known, letters)? {
                Dominant::Older => continues,
                Dominant::Younger => {
                    Boolean::all([continues, any(&|edge| edge.restarts >> id & 1 == 1).negated()])
                }
            };
            let mut saturates = false;
            for (_, edge) in
                automaton.edges().filter(|own| automaton.continued(own.1) >> id & 1 == 1)
            {
                saturates |= !letters.assuming(edge.guard, Test::Over(id), true)?.is_empty();
            }
            counters.push(Counter { id, cycles: letters.counters[id], goes_on, saturates });
        }
        let mut entering = vec![Vec::new(); automaton.states.len()];
        for (edge, condition) in &taken {
            entering[edge.to.unwrap_or(0)].push(condition.clone());
        }
        let mut sums = entering.into_iter().map(Boolean::any);
        let fails = sums.next().expect("no edge leads to the start, so its place has the failures");
        Ok(Monitor { pending: sums.collect(), counters, fails })
    }

    /// A state takes about one LUT as a flip-flop of its own, and two in a binary code. Only the
    /// deterministic machine shares one timer among its waits.
    fn is_smaller_as(&self, dfa: &Dfa) -> bool {
        let states = &self.automaton.states;
        2 * dfa.states <= states.len() || states.iter().any(|state| state.counters != 0)
    }

    /// `None` if it would have more states than the monitor, or need more than one timer.
    fn dfa(&mut self) -> Result<Option<Dfa>> {
        let letters = &mut self.letters;
        let mut every_attempt = self.automaton.clone();
        every_attempt.states[0].edges.push(Edge::new(BddId::TRUE, Some(0)));
        let Ok((mut dfa, _)) = every_attempt.determinized(&self.known, MAX_MERGED_STATES, letters)
        else {
            return Ok(None);
        };
        // Merging can show that a counter is never read, and dropping that can allow more merging.
        for _ in 0..2 {
            dfa.drop_idle_counters(letters);
            dfa = dfa.merged(&mut letters.bdds)?;
        }
        let has_one_timer = dfa.states.iter().all(|state| state.counters.count_ones() <= 1)
            && dfa.edges().all(|(from, edge)| dfa.continued(edge) == 0 || edge.to == Some(from));
        if !has_one_timer || dfa.states.len() > FEW_STATES.max(self.automaton.states.len()) {
            return Ok(None);
        }
        let mut transitions = Vec::new();
        for (from, state) in dfa.states.iter().enumerate() {
            let counter = members(state.counters).next();
            let mut untimed = Vec::new();
            for edge in &state.edges {
                let mut guard_if = |is_over| match counter {
                    Some(counter) => letters.assuming(edge.guard, Test::Over(counter), is_over),
                    None => Ok(edge.guard),
                };
                let [before, at_end] = [guard_if(false)?, guard_if(true)?];
                let transition = |when, after: Option<u64>| {
                    let restarts = edge.restarts != 0 && edge.to == Some(from) && after.is_none();
                    Transition { from, when, after, to: edge.to, restarts }
                };
                if !letters.implies(at_end, before)? {
                    if dfa.continued(edge) != 0 {
                        return Ok(None);
                    }
                    let after = counter.map(|counter| letters.counters[counter]);
                    transitions.push(transition(letters.condition(at_end)?, after));
                }
                if !before.is_empty() {
                    untimed.push(transition(letters.condition(before)?, None));
                }
            }
            transitions.extend(untimed);
        }
        Ok(Some(Dfa { states: dfa.states.len(), transitions }))
    }
}

/// Lets free inputs say when the one attempt begins, and when a counter turns to a new wait.
fn leave_choices_open(automaton: &mut Automaton, letters: &mut Letters) -> Result<()> {
    let counters = Vec::from_iter(automaton.states.iter().map(|state| state.counters));
    let start = automaton.start;
    automaton.change_guards(|from, edge| {
        let choices = members(edge.to.map_or(0, |to| counters[to]))
            .map(|counter| (Test::Restart(counter), edge.restarts >> counter & 1 == 1));
        let choices = choices.chain([(Test::Begin, from == start)]);
        let choices = Vec::from_iter(choices.map(|(test, level)| (letters.variable(test), level)));
        let chosen = letters.bdds.of_product(choices)?;
        letters.bdds.and(edge.guard, chosen)
    })
}
