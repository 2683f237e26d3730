//! The timer that a label may have in front of its condition: `after 3 s, if car`.

use rustc_hash::FxHashMap;

use super::guards::{Guard, is_looser_than_and, label_tokens, read_guards, undeclared, unreadable};
use super::signals::Signals;
use crate::base::{Name, Result, Text};
use crate::formats::syntax::{Notation, OddNames, find_outer, split_trigger, tokens, written};
use crate::machine::{Quantity, parse_number};

/// What takes a transition.
pub(super) struct Trigger<'d> {
    pub after: Option<&'d str>,
    pub guard: Guard,
}

/// The inputs that `labels` use, and the trigger of each label.
pub(super) fn read_triggers<'d>(
    labels: &'d [Name<'d>],
    text: &Text,
    notation: Notation,
) -> Result<(Signals, FxHashMap<&'d str, Trigger<'d>>)> {
    let mut durations = Vec::new();
    let mut conditions = Vec::new();
    for label in labels {
        let (after, condition) = match notation {
            Notation::Digital => (None, label.borrowed()),
            _ => split_timer(label, text)?,
        };
        durations.push(after);
        conditions.push(condition);
    }
    let (inputs, guards) =
        read_guards(&conditions, |index| durations[index].is_some(), text, notation)?;
    let triggers = durations.into_iter().zip(guards).map(|(after, guard)| Trigger { after, guard });
    Ok((inputs, labels.iter().map(|label| label.text.as_ref()).zip(triggers).collect()))
}

fn is_duration(text: &str) -> bool {
    parse_number(text).is_some() || Quantity::time(text).is_some()
}

/// Whether `label` would be a timer, if the labels were conditions.
pub(in crate::formats) fn is_timer(label: &str) -> bool {
    written(label, split_trigger(&label_tokens(label)).0).is_some_and(is_duration)
}

/// The duration and the condition of `after 3 s, if car`.
fn split_timer<'d>(label: &'d Name<'d>, text: &Text) -> Result<(Option<&'d str>, Name<'d>)> {
    let tokens = tokens(&label.text, Notation::Textbook, &OddNames::default());
    let (after, condition) = split_trigger(&tokens);
    let Some(duration) = written(&label.text, after) else { return Ok((None, label.borrowed())) };
    // Neither `after 3, a` nor `after 3 && a or b` says what has to wait for the timer.
    let is_clear = match tokens[..tokens.len() - condition.len()].last().map(|last| last.text) {
        Some(",") => false,
        Some("&&") => find_outer(condition, is_looser_than_and).is_none(),
        _ => true,
    };
    match after {
        [name] if name.is_name() => Err(undeclared(text, label, name.text)),
        _ if !is_clear || !is_duration(duration) => {
            Err(unreadable(text, label, Notation::Textbook))
        }
        _ => Ok((Some(duration), label.with(written(&label.text, condition).unwrap_or("")))),
    }
}
