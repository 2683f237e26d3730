//! What the tests of a controller with timers or registers cover, in words.

use std::fmt;

use rustc_hash::FxHashSet;

use super::search::Search;
use super::{Change, EdgeId, inner};
use crate::base::Note;
use crate::base::prose::{count, join};
use crate::machine::{GuardId, Machine};
use crate::testgen::suite::{self, share};

/// A list of transitions names so many, and counts the rest.
const MAX_NAMED: usize = 8;

/// What the tests of a controller get to, in a form that can be compared with other tests of it.
#[derive(Clone, Default)]
pub(crate) struct Reach {
    transitions: FxHashSet<EdgeId>,
    /// Each with the first edge that it may take, and its title.
    corners: FxHashSet<(EdgeId, String)>,
    /// How many of the user's strings are among the tests.
    pub(in crate::testgen) own_strings: usize,
}

impl Reach {
    pub(crate) fn has_transitions_of(&self, other: &Self) -> bool {
        self.transitions.is_superset(&other.transitions)
    }

    pub(crate) fn has_all_of(&self, other: &Self) -> bool {
        self.has_transitions_of(other)
            && self.corners.is_superset(&other.corners)
            && self.own_strings >= other.own_strings
    }
}

pub(in crate::testgen) struct Coverage {
    /// Those that are not known to be impossible.
    transitions: usize,
    /// What each of those that no test takes is called.
    missed: Vec<String>,
    /// The same for the user's transitions that can never be taken.
    impossible: Vec<String>,
    /// The corner cases that single cycles can have, and those among them that a test has.
    corners: usize,
    tested_corners: usize,
    /// What the tests do with each array and ROM.
    memories: Vec<String>,
    pub changes: Vec<Change>,
    pub reach: Reach,
}

impl Coverage {
    pub(super) fn new(
        search: &Search,
        is_tested: &[bool],
        never: &FxHashSet<EdgeId>,
        changes: Vec<Change>,
        memories: Vec<String>,
    ) -> Self {
        let machine = &search.machine;
        let (transitions, corners): (Vec<_>, Vec<_>) =
            search.goals.iter().zip(is_tested).partition(|(goal, _)| goal.is_transition);
        let missed = transitions.iter().filter(|(_, is_tested)| !**is_tested);
        let is_drawn = |&(state, index): &EdgeId| {
            if let Some(transitions) = machine.inner_transitions() {
                return transitions[index].is_drawn;
            }
            let edge = &machine.state(state).edges[index];
            edge.guard != GuardId::ALWAYS && !machine.is_open(edge)
        };
        let mut impossible = Vec::from_iter(never.iter().copied().filter(is_drawn));
        impossible.sort_unstable();
        let mut reach = Reach::default();
        for (goal, _) in search.goals.iter().zip(is_tested).filter(|(_, is_tested)| **is_tested) {
            let edge = goal.transition();
            if goal.is_transition {
                reach.transitions.insert(edge);
            } else {
                reach.corners.insert((edge, goal.title.clone()));
            }
        }
        Self {
            reach,
            transitions: transitions.len(),
            missed: missed.map(|(goal, _)| name(machine, goal.transition())).collect(),
            impossible: impossible.into_iter().map(|edge| name(machine, edge)).collect(),
            corners: corners.len(),
            tested_corners: corners.iter().filter(|(_, is_tested)| **is_tested).count(),
            memories,
            changes,
        }
    }

    pub(in crate::testgen) fn notes(&self) -> Vec<Note> {
        let mut notes = Vec::new();
        if !self.changes.is_empty() {
            notes.push(Note::remark(format!(
                "the testbench shortens {}",
                join(self.changes.iter().map(Change::to_string))
            )));
        }
        if !self.impossible.is_empty() {
            let message = format!("no input can make the machine take {}", list(&self.impossible));
            notes.push(
                Note::warning(message)
                    .help("a register, a timer or an earlier guard rules that out"),
            );
        }
        if let Some(shortfall) = suite::Coverage::shortfall(self) {
            let help = "that may take too many cycles, or be impossible; `fa2hdl check` proves a design right for every input";
            let message = format!("{shortfall}: the tests could not reach {}", list(&self.missed));
            notes.push(Note::warning(message).help(help));
        }
        notes
    }
}

impl suite::Coverage for Coverage {
    fn shortfall(&self) -> Option<String> {
        share(self.missed.len(), self.transitions, "transition", "untested")
    }
}

impl fmt::Display for Coverage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let taken = match self.missed.len() {
            0 if self.impossible.is_empty() => "every transition".to_owned(),
            0 => "every possible transition".to_owned(),
            missed => format!(
                "{} of the {}",
                self.transitions - missed,
                count(self.transitions, "transition")
            ),
        };
        let corners = match count(self.corners, "corner case") {
            all if self.tested_corners == self.corners => format!("all {all}"),
            all => format!("{} of {all}", self.tested_corners),
        };
        let kinds = "priorities, the ends of timers, both sides of comparisons, and wrap-around";
        match self.corners {
            0 => write!(f, "The tests take {taken}.")?,
            _ => write!(f, "The tests take {taken}, and try {corners}: {kinds}.")?,
        }
        if !self.memories.is_empty() {
            write!(f, " They {}.", join(self.memories.iter().cloned()))?;
        }
        if !self.missed.is_empty() {
            write!(f, " They could not reach {}.", list(&self.missed))?;
        }
        if !self.impossible.is_empty() {
            write!(f, " No input can make the machine take {}.", list(&self.impossible))?;
        }
        if !self.changes.is_empty() {
            write!(f, " The tests shorten {}.", join(self.changes.iter().map(Change::to_string)))?;
        }
        Ok(())
    }
}

fn name(machine: &Machine, (state, index): EdgeId) -> String {
    match machine.inner_transitions() {
        Some(transitions) => inner::name(&transitions[index]),
        None => machine.edge_text(state, &machine.state(state).edges[index]),
    }
}

fn list(names: &[String]) -> String {
    let named = names.iter().take(MAX_NAMED).enumerate();
    let named = named.map(|(index, name)| {
        format!("the {} {name}", if index == 0 { "transition" } else { "one" })
    });
    let rest = (names.len() > MAX_NAMED).then(|| format!("{} more", names.len() - MAX_NAMED));
    join(named.chain(rest))
}
