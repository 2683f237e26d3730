//! A controller's labels as keys of JSON, and back, for Mermaid and the workbench.
//!
//! Reading never fails. What makes no sense goes into its key as it was typed, and the reader of the
//! JSON then says what is wrong with it.

use rustc_hash::FxHashSet;

use super::value::{Content, Json, Member};
use crate::base::{Name, Span};
use crate::formats::quoting::{quote_if_needed, unquote};
use crate::formats::syntax::{
    Action, BitString, Effect, Label, Notation, OddNames, Token, Vocabulary, actions, find_outer,
    label_text, parse, tokens, written,
};
use crate::logic::parse_binary;
use crate::machine::MAX_BITS;

/// The keys for the outputs and for the loads of a transition, and of a state.
const RULE_KEYS: [&str; 2] = ["output", "set"];
pub(in crate::formats) const STATE_KEYS: [&str; 2] = ["state_outputs", "state_sets"];

/// What would end an expression in a label, and what would end a duration besides.
const SEPARATORS: [&str; 3] = ["/", ",", ";"];
const GUARD_OPENERS: [&str; 2] = ["&&", "if"];

/// Writes an action from its target and its value.
pub(in crate::formats) type Spelling = fn(&str, &str) -> String;

/// What a controller's labels depend on: its declarations.
pub(in crate::formats) struct ControllerLabels {
    vocabulary: Vocabulary,
    registers: FxHashSet<String>,
    arrays: FxHashSet<String>,
}

impl ControllerLabels {
    /// A width that is not a plain number counts as unknown, so that `--set` never changes the base
    /// in which a label's digits are read.
    pub(in crate::formats) fn new(declarations: &Json) -> Self {
        let members = |key| declarations.members_of(key).iter();
        let width = |value: &Json| value.text().parse().ok().filter(|&width| width <= MAX_BITS);
        let parameters = members("parameters").map(|(name, _)| (name.text.as_ref(), None));
        let wires = members("wires")
            .map(|(name, wire)| (name.text.as_ref(), wire.get("width").and_then(width)));
        let signals = ["inputs", "outputs", "registers"].into_iter().flat_map(members);
        let signals = signals
            .map(|(name, value)| (name.text.as_ref(), width(value.get("width").unwrap_or(value))));
        let name = |(name, _): &Member| name.text.to_string();
        let arrays = members("registers").filter(|(_, register)| register.get("depth").is_some());
        let mut vocabulary: Vocabulary = parameters.chain(wires).chain(signals).collect();
        vocabulary.odd_names.has_dots = members("instances").next().is_some();
        Self {
            vocabulary,
            registers: members("registers").map(name).collect(),
            arrays: arrays.map(name).collect(),
        }
    }

    pub(in crate::formats) fn tokens<'a>(&self, label: &'a str) -> Vec<Token<'a>> {
        tokens(label, Notation::Verilog, &self.vocabulary.odd_names)
    }

    /// The keys of a transition, but for `from` and `to`. Their places are in `label`.
    pub(in crate::formats) fn read_rule(&self, label: &str, parts: &Label<'_, '_>) -> Vec<Member> {
        let guard = expression(label, parts.guard, &[])
            .map(|(guard, span)| Json::string(self.vocabulary.for_json(guard, None)).at(span));
        let after = expression(label, parts.after, &GUARD_OPENERS)
            .map(|(after, span)| Json::number_or_string(after).at(span));
        let (restarts, settings): (Vec<_>, Vec<_>) =
            parts.actions.iter().partition(|action| action.is_restart());
        let mut members = Vec::from_iter(guard.map(|guard| guard.under("when")));
        members.extend(after.map(|after| after.under("after")));
        members.extend(self.read_settings(label, settings, RULE_KEYS));
        members.extend(
            (restarts.first())
                .map(|word| Json::literal(true).at(span_of(word.tokens)).under("restart")),
        );
        members
    }

    /// The members for the outputs and for the loads among `actions`, under these two keys.
    pub(in crate::formats) fn read_settings<'s>(
        &self,
        label: &str,
        actions: impl IntoIterator<Item = &'s Action<'s, 's>>,
        keys: [&str; 2],
    ) -> Vec<Member> {
        let mut outputs = Vec::new();
        let mut loads = Vec::new();
        for action in actions {
            let whole = span_of(action.tokens);
            let target = unquote(written(label, action.target).unwrap_or_default()).into_owned();
            let (value, span) = match action.effect {
                Effect::Bare => ("1", whole.clone()),
                Effect::Negated => ("0", whole.clone()),
                Effect::Equals(value) | Effect::Load(value) => {
                    expression(label, value, &[]).unwrap_or(("", whole.end..whole.end))
                }
            };
            let value = match BitString::matches(value, self.width(&target)) {
                true => Json::string(value),
                false => Json::number_or_string(&self.vocabulary.for_json(value, Some(&target))),
            };
            let is_load = matches!(action.effect, Effect::Load(_))
                || self.registers.contains(self.signal(&target));
            let place = if action.target.is_empty() { whole } else { span_of(action.target) };
            let member = (Name::new(target, place), value.at(span));
            if is_load { &mut loads } else { &mut outputs }.push(member);
        }
        let group = |(key, members): (&str, Vec<Member>)| {
            let span = members.first()?.0.span.clone();
            Some(Json::from_iter(members).at(span).under(key))
        };
        keys.into_iter().zip([outputs, loads]).filter_map(group).collect()
    }

    /// The signal of a target such as `word` or `word[at]`.
    fn signal<'t>(&self, target: &'t str) -> &'t str {
        match self.tokens(target)[..] {
            [ref name, ref open, ..] if open.sign() == "[" => name.text,
            _ => target,
        }
    }

    /// The width of a target, if it is a plain number.
    fn width(&self, target: &str) -> Option<u32> {
        let signal = self.signal(target);
        if signal == target || self.arrays.contains(signal) {
            return self.vocabulary.width(signal);
        }
        let (high, low) = parse(&self.tokens(target), Notation::Verilog).ok()?.selected_bits()?;
        high.checked_sub(low)?.checked_add(1)
    }

    /// The parts of the label of the object `rule`.
    pub(in crate::formats) fn rule_parts(&self, rule: &Json) -> Parts {
        let guard = rule.get("when").map(|guard| self.vocabulary.for_label(guard.text(), None));
        Parts {
            after: rule.get("after").map(|after| bracketed(after.text(), &GUARD_OPENERS)),
            guard: guard.map(|guard| bracketed(&guard, &[])),
            restarts: rule.get("restart").is_some_and(|restart| restart.text() == "true"),
            ..self.setting_parts(RULE_KEYS.map(|key| rule.members_of(key)))
        }
    }

    /// The parts of a label that only has these outputs and these loads.
    pub(in crate::formats) fn setting_parts(&self, settings: [&[Member]; 2]) -> Parts {
        let part = |(target, value): &Member| {
            (self.target_text(&target.text), self.value_text(&target.text, value))
        };
        let [outputs, loads] = settings.map(|members| members.iter().map(part).collect());
        Parts { after: None, guard: None, outputs, loads, restarts: false }
    }

    /// In quotes, unless it is a word, or a word with indexes.
    fn target_text(&self, target: &str) -> String {
        let tokens = tokens(target, Notation::Verilog, &OddNames::default());
        let is_outside = |token: &Token<'_>| token.sign() != "]";
        let is_plain = match &tokens[..] {
            [name] => name.is_name(),
            [name, indexes @ .., last] => {
                name.is_name() && last.sign() == "]" && find_outer(indexes, is_outside).is_none()
            }
            [] => false,
        };
        quote_if_needed(target, !is_plain).into_owned()
    }

    fn value_text(&self, target: &str, value: &Json) -> String {
        let width = self.width(target);
        match &value.content {
            Content::String(bits) if BitString::matches(bits, width) => bits.clone(),
            // In JSON `"10"` is two whatever its target, and in a label it needs a 0 in front.
            Content::String(bits) if bits.len() > 1 && parse_binary(bits).is_some() => {
                let digits = (width.unwrap_or(0) as usize).max(bits.len() + 1);
                format!("{bits:0>digits$}")
            }
            Content::Literal(truth) if truth == "true" => "1".to_owned(),
            Content::Literal(truth) if truth == "false" => "0".to_owned(),
            Content::List(_) | Content::Object(_) => value.to_string(),
            _ => bracketed(&self.vocabulary.for_label(value.text(), Some(target)), &[]),
        }
    }

    /// Whether `label` falls into exactly these parts. A name with brackets or quotes in it may
    /// hide a separator.
    pub(in crate::formats) fn reads_back(&self, label: &str, parts: &Parts) -> bool {
        let tokens = self.tokens(label);
        let [found] = &Label::list(&tokens)[..] else { return label.is_empty() };
        written(label, found.after) == parts.after.as_deref()
            && written(label, found.guard) == parts.guard.as_deref()
            && parts.are_actions(label, &found.actions)
    }

    /// The same for the text of a state.
    pub(in crate::formats) fn actions_read_back(&self, text: &str, parts: &Parts) -> bool {
        parts.are_actions(text, &actions(&self.tokens(text), Notation::Verilog))
    }
}

/// The parts of a label, each spelt as a label must have it.
pub(in crate::formats) struct Parts {
    pub after: Option<String>,
    pub guard: Option<String>,
    /// Each target with its value.
    outputs: Vec<(String, String)>,
    loads: Vec<(String, String)>,
    restarts: bool,
}

impl Parts {
    pub(in crate::formats) fn actions(&self, [output, load]: [Spelling; 2]) -> Vec<String> {
        let outputs = self.outputs.iter().map(|(target, value)| output(target, value));
        outputs.chain(self.loads.iter().map(|(target, value)| load(target, value))).collect()
    }

    pub(in crate::formats) fn label(&self, spellings: [Spelling; 2]) -> String {
        let actions = self.actions(spellings);
        label_text(self.after.as_deref(), self.guard.as_deref(), actions, self.restarts)
    }

    fn are_actions(&self, label: &str, actions: &[Action<'_, '_>]) -> bool {
        let found = actions.iter().filter(|action| !action.is_restart()).map(|action| {
            let (Effect::Equals(value) | Effect::Load(value)) = action.effect else { return None };
            written(label, action.target).zip(written(label, value))
        });
        let expected = self.outputs.iter().chain(&self.loads);
        found.eq(expected.map(|(target, value)| Some((target.as_str(), value.as_str()))))
            && actions.iter().any(Action::is_restart) == self.restarts
    }
}

pub(in crate::formats) fn span_of(tokens: &[Token<'_>]) -> Span {
    let ends = tokens.first().zip(tokens.last());
    ends.map_or(0..0, |(first, last)| first.span.start..last.span.end)
}

/// Whether a label would end `expression` early, at a separator or at one of `others`.
fn needs_brackets(expression: &str, others: &[&str]) -> bool {
    let tokens = tokens(expression, Notation::Verilog, &OddNames::default());
    let ends = |token: &Token<'_>| SEPARATORS.contains(&token.text) || others.contains(&token.text);
    find_outer(&tokens, ends).is_some()
}

fn bracketed(expression: &str, others: &[&str]) -> String {
    let expression = expression.trim();
    if needs_brackets(expression, others) { format!("({expression})") } else { expression.into() }
}

/// The text and the place of `tokens`, without the brackets that only a label needs.
fn expression<'l>(
    label: &'l str,
    tokens: &[Token<'_>],
    others: &[&str],
) -> Option<(&'l str, Span)> {
    let is_enclosed = find_outer(tokens, |_| true).is_some_and(|at| at + 1 == tokens.len());
    let inner = match tokens {
        [open, inner @ .., close] if is_enclosed && (open.sign(), close.sign()) == ("(", ")") => {
            Some(inner).filter(|inner| {
                written(label, inner).is_some_and(|inner| needs_brackets(inner, others))
            })
        }
        _ => None,
    };
    let tokens = inner.unwrap_or(tokens);
    Some((written(label, tokens)?, span_of(tokens)))
}
