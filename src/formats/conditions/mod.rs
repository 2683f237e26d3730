//! A table or a drawing whose labels are conditions on signals, such as `go && !halt / busy=1`, as a controller.
//!
//! Nothing declares the signals, so their names and widths come from their use.

mod expression;
mod signals;
mod tokens;

pub(super) use signals::is_assignments;

use rustc_hash::{FxHashMap, FxHashSet};

use super::ReadOptions;
use super::arrows::Arrow;
use super::controller::{Controller, Rule};
use super::draft::Draft;
use super::labels::bits::{common_cube, cube, is_wildcard};
use super::names::first_uses;
use super::quoting::trim;
use crate::base::prose::quote;
use crate::base::{Error, Name, Note, Result, Text};
use crate::source::Source;
use signals::{Signals, assignments};
use tokens::{Token, tokens};

/// Whose way of writing conditions a file has.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Notation {
    /// Any that a textbook or an HDL uses, as far as it can mean only one thing.
    Common,
    /// That of the simulator Digital: every input has one bit, and `a b` is `a & b`.
    Digital,
}

const ELSE: [&str; 5] = ["else", "otherwise", "default", "other", "others"];
const ALWAYS: [&str; 5] = ["", "1", "true", "always", "unconditional"];

const CONDITION_HELP: &str = "write each label as in `go`, `!go`, `go=1 && mode=01` or `else`";

/// The guard of each label. `None` is always.
type Guards<'d> = FxHashMap<&'d str, Option<String>>;

/// Whether `label` has an operator that the name of a symbol would hardly have.
fn has_operator(label: &str, has_outputs: bool) -> bool {
    let is_name = |token: &Token<'_>| matches!(token, Token::Name(_));
    let tokens = tokens(label);
    tokens.windows(2).any(|pair| match pair {
        [Token::Not, next] => is_name(next) || *next == Token::Open,
        [
            name,
            Token::Compare(_)
            | Token::And("&" | "&&" | "∧" | "and" | "AND")
            | Token::Or("||" | "∨"),
        ] => is_name(name) && tokens.len() > 2,
        [name, Token::Prime] => is_name(name) && has_outputs,
        _ => false,
    })
}

impl<'a> Draft<'a> {
    /// The controller, if the labels are conditions or the outputs are set by name. Where only
    /// some labels are conditions, a warning says so.
    pub(super) fn try_conditions(
        &mut self,
        text: &Text,
        options: &ReadOptions,
    ) -> Result<Option<Source>> {
        let (labels, has_outputs) = (first_uses(self.arrows.labels()), self.has_outputs());
        let condition = labels.iter().find(|label| has_operator(&label.text, has_outputs));
        let Some(sign) =
            condition.cloned().or_else(|| self.outputs().find(|o| is_assignments(&o.text)))
        else {
            return Ok(None);
        };
        let (sign, flag) =
            (sign.text.into_owned(), "`--labels token` reads each label as one symbol");
        let arrows = Vec::from_iter(self.arrows.iter());
        match self.controller(&arrows, text, Notation::Common) {
            Ok((controller, notes)) => {
                let mut source = controller.finish(text, options).map_err(|error| {
                    error.help(format!(
                        "{} made this a controller, whose labels are conditions; {flag}",
                        quote(&sign)
                    ))
                })?;
                source.notes.splice(..0, self.notes.iter().cloned().chain(notes));
                Ok(Some(source))
            }
            // A machine over symbols has no transition without a label, nor any without an output.
            Err(error)
                if labels.iter().any(|label| label.text.is_empty()) && self.accept.is_none()
                    || !self.is_complete() =>
            {
                Err(error)
            }
            Err(error) => {
                let outcome = format!(
                    "so {} is a plain symbol, and names no signal; {flag} without this warning",
                    quote(&sign)
                );
                self.notes.push(error.help(outcome).into_warning());
                Ok(None)
            }
        }
    }

    /// Whether it has accepting states, or an output on every transition or in every state.
    fn is_complete(&self) -> bool {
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

    /// The inputs, and the guards of `labels` over them.
    fn guards<'d>(
        labels: &'d [Name<'d>],
        text: &Text,
        notation: Notation,
    ) -> Result<(Signals, Guards<'d>)> {
        let written = || labels.iter().map(|label| trim(&label.text));
        let is_common = notation == Notation::Common;
        let is_one_of = |words: &[&str], label: &str| {
            is_common
                && words
                    .iter()
                    .any(|word| word.eq_ignore_ascii_case(label.trim_matches(['[', ']'])))
        };
        let is_bits = is_common
            && common_cube(written().filter(|label| !label.is_empty() && !is_one_of(&ELSE, label)))
                .is_some();
        let tokens_of = |label| match cube(label).filter(|_| is_bits && !is_wildcard(label)) {
            Some(bits) => vec![Token::Name("in_data"), Token::Compare("=="), Token::Value(bits)],
            None => tokens(label),
        };
        // `X` is a signal if some other label has it, or if all labels are bare names.
        let named: FxHashSet<&str> = written()
            .map(tokens)
            .filter(|tokens| tokens.len() > 1)
            .flatten()
            .filter_map(|token| match token {
                Token::Name(name) => Some(name),
                _ => None,
            })
            .collect();
        let (mut guards, mut conditions, mut inputs) =
            (Guards::default(), Vec::new(), Signals::default());
        for (label, written) in labels.iter().zip(written()) {
            let is_signal = written.eq_ignore_ascii_case("x")
                && (named.contains(written) || named.is_empty() && !is_bits);
            let is_any = is_common && is_wildcard(written) && !is_signal;
            if written.is_empty() || is_any || !is_bits && is_one_of(&ALWAYS, written) {
                guards.insert(&label.text, None);
            } else if is_one_of(&ELSE, written) {
                guards.insert(&label.text, Some("else".to_owned()));
            } else {
                let tokens = tokens_of(written);
                inputs.add_uses(&tokens, label);
                conditions.push((label, tokens));
            }
        }
        for (label, tokens) in conditions {
            let guard = expression::guard(&tokens, &inputs, notation).ok_or_else(|| {
                let message = format!("{} cannot be read as a condition", quote(&label.text));
                text.error(label.span.clone(), message).help(match notation {
                    Notation::Common => CONDITION_HELP,
                    Notation::Digital => "write it over one-bit inputs, as in `A=1 & !B`",
                })
            })?;
            guards.insert(&label.text, Some(guard));
        }
        Ok((inputs, guards))
    }

    /// `arrows` are its own, which the result borrows from.
    fn controller<'d>(
        &'d self,
        arrows: &'d [Arrow<'d>],
        text: &Text,
        notation: Notation,
    ) -> Result<(Controller<'d>, Vec<Note>)> {
        let labels = first_uses(self.arrows.labels());
        let (inputs, guards) = Self::guards(&labels, text, notation)?;
        let accepting = self.accept.iter().flatten().map(|state| (state, state.with("accept=1")));
        let in_states = self.state_outputs.iter().map(|(state, output)| (state, output.borrowed()));
        let in_states = Vec::from_iter(accepting.chain(in_states));
        let mut outputs = Signals::default();
        let on_arrows = arrows.iter().filter_map(|arrow| arrow.output.as_ref());
        for output in in_states.iter().map(|(_, output)| output).chain(on_arrows) {
            for (name, value) in
                assignments(&output.text).ok_or_else(|| sets_nothing(text, output))?
            {
                outputs.add(name, Some(value), output);
            }
        }
        let mut counts = FxHashMap::<&str, usize>::default();
        arrows.iter().for_each(|arrow| *counts.entry(&arrow.from.text).or_default() += 1);
        let rules = arrows.iter().map(|arrow| {
            // A transition without a condition takes what the others of its state leave.
            let rest = (counts[arrow.from.text.as_ref()] > 1).then(|| "else".to_owned());
            let when = guards[arrow.on.text.as_ref()].clone().or(rest);
            Rule::new(
                arrow.from.borrowed(),
                when.map(|guard| arrow.on.with(guard)),
                arrow.to.borrowed(),
                arrow.output.iter().flat_map(|output| outputs.settings(output)).collect(),
            )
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
                .map(|(state, output)| (state.borrowed(), outputs.settings(output)))
                .collect(),
            rules: rules.collect(),
            state_codes: self.state_codes.clone(),
            ..Controller::default()
        };
        let mut notes = Vec::new();
        if notation == Notation::Common {
            notes.extend(inputs.doubt(text).or_else(|| outputs.doubt(text)));
            notes.extend(outputs.doubt_bare_bits(text));
            notes.extend(self.doubt_conditions(text, arrows));
            let is_any = |on: &Name<'_>| {
                trim(&on.text).eq_ignore_ascii_case("x") && guards[on.text.as_ref()].is_none()
            };
            notes.extend(self.arrows.labels().find(is_any).map(|on| {
                let message = format!("the label {} was read as any input", quote(&on.text));
                text.warning(on.span.clone(), message, "write `-` for that, or `x=1` for a signal")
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
        Some(text.warning(span.clone(), message, help))
    }
}

fn sets_nothing(text: &Text, output: &Name<'_>) -> Error {
    text.error(output.span.clone(), format!("{} cannot be read as outputs", quote(&output.text)))
        .help("give each output a number, as in `busy=1, mode=01`")
}
