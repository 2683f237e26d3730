//! A table or a drawing whose labels are conditions on signals, such as `go && !halt / busy=1`, as a controller.
//!
//! Nothing declares the signals, so their names and widths come from their use.

mod guards;
mod literals;
mod outputs;
mod signals;
mod timers;

pub(super) use outputs::is_assignments;
pub(super) use timers::is_timer;

use rustc_hash::{FxHashMap, FxHashSet};

use super::ReadOptions;
use super::arrows::Arrow;
use super::controller::{Controller, Rule, When};
use super::draft::Draft;
use super::quoting::trim;
use super::syntax::Notation;
use crate::base::prose::quote;
use crate::base::{Error, Name, Note, Result, Text};
use crate::source::Source;
use guards::{Guard, doubt_uml_guard, has_operator};
use outputs::assignments;
use signals::Signals;
use timers::read_triggers;

impl<'a> Draft<'a> {
    /// The controller, if the labels are conditions or the outputs are set by name. Where only
    /// some labels are conditions, a warning says so.
    pub(super) fn try_conditions(
        &mut self,
        text: &Text,
        options: &ReadOptions,
    ) -> Result<Option<Source>> {
        let labels = Vec::from_iter(self.arrows.distinct_labels());
        let has_outputs = self.has_outputs();
        let condition = labels.iter().find(|label| has_operator(&label.text, has_outputs));
        let Some(sign) =
            condition.cloned().or_else(|| self.outputs().find(|o| is_assignments(&o.text)))
        else {
            return Ok(None);
        };
        let (sign, flag) =
            (sign.text.into_owned(), "`--labels token` reads each label as one symbol");
        let arrows = Vec::from_iter(self.arrows.iter());
        let warning = match self.controller(&arrows, text, Notation::Textbook) {
            Ok((controller, notes)) => {
                let mut source = controller.finish(text, options).map_err(|error| {
                    error.help(format!(
                        "{} made this a controller, whose labels are conditions; {flag}",
                        quote(&sign)
                    ))
                })?;
                source.notes.splice(..0, self.notes.iter().cloned().chain(notes));
                return Ok(Some(source));
            }
            // A machine over symbols has no transition without a label, nor any without an output.
            Err(error)
                if labels.iter().any(|label| label.text.is_empty()) && self.accept.is_none()
                    || !self.is_complete() =>
            {
                return Err(error);
            }
            Err(error) => {
                let outcome = format!(
                    "so {} is a plain symbol, and names no signal; {flag} without this warning",
                    quote(&sign)
                );
                error.help(outcome).into_warning()
            }
        };
        self.notes.push(warning);
        Ok(None)
    }

    /// Whether it has accepting states, or else an output on every transition or in every state.
    fn is_complete(&self) -> bool {
        if !self.state_outputs.is_empty() && self.arrows.outputs().next().is_some() {
            return false;
        }
        let with_output: FxHashSet<&str> =
            self.state_outputs.iter().map(|(state, _)| state.text.as_ref()).collect();
        self.accept.is_some()
            || self.arrows.iter().all(|arrow| {
                arrow.output.is_some() != with_output.contains(arrow.from.text.as_ref())
            })
    }

    /// The controller of a file whose labels can only be conditions.
    pub(super) fn finish_conditions(
        &self,
        text: &Text,
        notation: Notation,
        options: &ReadOptions,
    ) -> Result<Source> {
        let arrows = Vec::from_iter(self.arrows.iter());
        let (controller, notes) = self.controller(&arrows, text, notation)?;
        let mut source = controller.finish(text, options)?;
        source.notes.splice(..0, self.notes.iter().cloned().chain(notes));
        Ok(source)
    }

    /// `arrows` are its own, which the result borrows from.
    fn controller<'d>(
        &'d self,
        arrows: &'d [Arrow<'d>],
        text: &Text,
        notation: Notation,
    ) -> Result<(Controller<'d>, Vec<Note>)> {
        let labels = Vec::from_iter(self.arrows.distinct_labels());
        let (inputs, triggers) = read_triggers(&labels, text, notation)?;
        let has_timers = triggers.values().any(|trigger| trigger.after.is_some());
        let accepting = self.accept.iter().flatten().map(|state| (state, state.with("accept=1")));
        let in_states = self.state_outputs.iter().map(|(state, output)| (state, output.borrowed()));
        let in_states = Vec::from_iter(accepting.chain(in_states));
        let mut outputs = Signals::new(notation);
        let on_arrows = arrows.iter().filter_map(|arrow| arrow.output.as_ref());
        let all = in_states.iter().map(|(_, output)| (output, false));
        for (output, may_restart) in all.chain(on_arrows.map(|output| (output, has_timers))) {
            let found = assignments(&output.text, may_restart);
            for (name, value) in found.ok_or_else(|| sets_nothing(text, output))?.values {
                outputs.add_value(name, value, output);
            }
        }
        let actions = |output: &Name<'_>, may_restart| {
            let found = assignments(&output.text, may_restart).unwrap_or_default();
            (found.settings(&outputs, output), found.restarts)
        };
        let mut counts = FxHashMap::<&str, usize>::default();
        arrows.iter().for_each(|arrow| *counts.entry(&arrow.from.text).or_default() += 1);
        let rules = arrows.iter().map(|arrow| {
            let trigger = &triggers[arrow.on.text.as_ref()];
            let is_alone = counts[arrow.from.text.as_ref()] == 1;
            let when = match &trigger.guard {
                Guard::Always if is_alone || trigger.after.is_some() => None,
                // A transition without a condition takes what the others of its state leave.
                Guard::Always | Guard::Else => Some(When::Else(arrow.on.span.clone())),
                Guard::When(written, condition) => {
                    Some(When::Parsed(arrow.on.with(written.clone()), condition.clone()))
                }
            };
            let (settings, restart) =
                arrow.output.as_ref().map(|output| actions(output, has_timers)).unwrap_or_default();
            let rule = Rule::new(arrow.from.borrowed(), when, arrow.to.borrowed(), settings);
            Rule {
                after: trigger.after.map(|after| arrow.on.with(after.to_owned())),
                restart,
                ..rule
            }
        });
        let controller = Controller {
            span: self.span.clone(),
            advice: self.advice,
            inputs: inputs.declarations(),
            outputs: outputs.declarations(),
            states: self.states.clone(),
            starts: self.starts.clone(),
            state_outputs: in_states
                .iter()
                .map(|(state, output)| (state.borrowed(), actions(output, false).0))
                .collect(),
            rules: rules.collect(),
            state_codes: self.state_codes.clone(),
            ..Controller::default()
        };
        let mut notes = Vec::new();
        if notation == Notation::Textbook {
            let doubt =
                |signals: &Signals| signals.doubt(text).or_else(|| signals.doubt_base(text));
            notes.extend(doubt(&inputs).or_else(|| doubt(&outputs)));
            notes.extend(outputs.doubt_restart(text).filter(|_| has_timers));
            notes.extend(labels.iter().find_map(|label| doubt_uml_guard(text, label)));
            notes.extend(
                [&inputs, &outputs].map(|signals| signals.doubt_hex(text)).into_iter().flatten(),
            );
            notes.extend(outputs.doubt_bare_bits(text));
            notes.extend(self.doubt_conditions(text, arrows));
            let is_any = |on: &Name<'_>| {
                trim(&on.text).eq_ignore_ascii_case("x")
                    && matches!(triggers[on.text.as_ref()].guard, Guard::Always)
            };
            notes.extend(self.arrows.labels().find(is_any).map(|on| {
                let message = format!("the label {} was read as any input", quote(&on.text));
                text.guess(on.span.clone(), message, "write `-` for that, or `x=1` for a signal")
            }));
        }
        Ok((controller, notes))
    }

    fn doubt_conditions(&self, text: &Text, arrows: &[Arrow<'_>]) -> Option<Note> {
        let is_one_label = |pair: &&[Arrow<'_>]| {
            let [a, b] = [&pair[0], &pair[1]];
            a.on.span == b.on.span && a.on.text != b.on.text && a.output.is_none()
        };
        let (span, message, help) = match (self.has_outputs(), self.accept.as_deref()) {
            (true, _) => (
                &arrows.windows(2).find(is_one_label)?[0].on.span,
                "each line of this label was read as a condition that is enough on its own",
                "join conditions with `&&` or `||`, and put a `/` before outputs",
            ),
            (false, Some([first, ..])) => (
                &first.span,
                "the labels were read as conditions, so this is a controller with the output `accept`",
                "where no condition holds, it stays in its state; `--labels token` reads each label as one symbol",
            ),
            (false, Some([])) => (
                &self.span,
                "the labels were read as conditions, and the language is empty: no state accepts",
                "mark the accepting states; `--labels token` reads each label as one symbol",
            ),
            (false, None) => (
                &self.span,
                "the labels were read as conditions, and this controller has no outputs",
                "set them in states or after a `/` in labels, as in `busy=1`",
            ),
        };
        Some(text.guess(span.clone(), message, help))
    }
}

fn sets_nothing(text: &Text, output: &Name<'_>) -> Error {
    text.error(output.span.clone(), format!("{} cannot be read as outputs", quote(&output.text)))
        .help("give each output a number, as in `busy=1, mode=01`")
}
