//! The goals of a system: the transitions of its instances, and the corner cases of their data.
//!
//! The model of a system has one state and one edge. So here the index in an [`EdgeId`] is that of
//! an inner transition.

use rustc_hash::FxHashSet;

use super::EdgeId;
use super::goals::{Goal, corners_within};
use super::unroll::{Answer, one_cycle};
use crate::base::prose::{in_quotes, visible};
use crate::logic::Bits;
use crate::machine::{InnerTransition, Machine, Term};

/// Each question to the solver costs as much as the whole system, so only so many are asked.
const MAX_QUESTIONS: usize = 600;

/// The corner cases of one guard or one value, the outermost first.
const MAX_CORNERS: usize = 8;

pub(super) fn never_taken(machine: &Machine, all: &[InnerTransition]) -> FxHashSet<EdgeId> {
    let asked = all.iter().enumerate().filter(|(_, own)| own.text.is_some()).take(MAX_QUESTIONS);
    let is_impossible = |own: &InnerTransition| {
        matches!(one_cycle(machine, machine.start, &own.is_taken), Answer::Impossible)
    };
    asked.filter(|(_, own)| is_impossible(own)).map(|(index, _)| (machine.start, index)).collect()
}

pub(super) fn goals(
    machine: &Machine,
    all: &[InnerTransition],
    never: &FxHashSet<EdgeId>,
) -> Vec<Goal> {
    let state = machine.start;
    let goal = |index: usize, test: Term, what: &str, is_transition| {
        let title = format!("In {}, {}", owner(&all[index]), visible(what));
        Goal {
            state,
            edges: 0..1,
            inner: Some(index),
            test,
            title,
            is_transition,
            rival: None,
            witness: None,
        }
    };
    let possible = all.iter().enumerate().filter(|(index, _)| !never.contains(&(state, *index)));
    let (mut goals, mut corners) = (Vec::new(), Vec::new());
    for (index, own) in possible {
        goals.extend(own.text.iter().map(|text| {
            goal(index, own.is_taken.clone(), &format!("the transition {text}"), true)
        }));
        if corners.len() >= MAX_QUESTIONS {
            continue;
        }
        let guard =
            own.text.iter().map(|text| (&own.guard, &own.is_in_state, format!("the guard {text}")));
        let loads = own.loads.iter().map(|(value, text)| (value, &own.is_taken, text.clone()));
        for (term, context, text) in guard.chain(loads) {
            corners.extend(corners_within(term).take(MAX_CORNERS).map(|(corner, what)| {
                goal(index, Term::all([context.clone(), corner]), &format!("{text} {what}"), false)
            }));
        }
    }
    let mut seen = FxHashSet::default();
    goals.extend(corners.into_iter().filter(|goal| seen.insert(goal.test.clone())));
    let mut questions = 0..2 * MAX_QUESTIONS;
    goals.retain_mut(|goal| {
        match questions.next().map(|_| one_cycle(machine, state, &goal.test)) {
            Some(Answer::Impossible) => goal.is_transition,
            Some(Answer::Input(input)) => {
                goal.witness = Some(input).filter(|input| *input != Bits::ZERO);
                true
            }
            Some(Answer::Unknown) | None => true,
        }
    });
    goals
}

fn owner(transition: &InnerTransition) -> String {
    match transition.instance.as_str() {
        "" => "the system's own machine".to_owned(),
        path => in_quotes(path),
    }
}

/// `of "left" from "Idle" to "Run" on go`.
pub(super) fn name(transition: &InnerTransition) -> String {
    let text = transition.text.as_deref().unwrap_or_default();
    match transition.instance.is_empty() {
        true => text.to_owned(),
        false => format!("of {} {text}", owner(transition)),
    }
}
