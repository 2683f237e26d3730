//! The label of an arrow or a state as keys of JSON, and back, for an editor that shows both.
//!
//! Nothing here fails. What makes no sense goes into its key as it was typed, so that no typing is
//! lost, and the reader of the file then says what is wrong with it.

use super::controller_labels::{ControllerLabels, STATE_KEYS, Spelling};
use super::parse;
use super::value::{Json, Member};
use super::write::{member, one_or_list, string};
use crate::formats::quoting::{is_fragile, quote_if_needed, split, split_once, trim, unquote};
use crate::formats::syntax::{Label, Notation, actions, load_text, output_text};

/// As in a picture.
const SPELLINGS: [Spelling; 2] = [output_text, load_text];

/// What the labels of a machine hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum LabelKind {
    /// Symbols: `0, 1`.
    Automaton,
    /// Symbols, and an output in each state.
    Moore,
    /// Symbols and outputs: `0/1; 1/0`.
    Mealy,
    /// Input bits and output bits: `1-/01`.
    Bits,
    /// Timers, guards and actions: `after 3 s, if car / count <= count + 1`.
    Controller,
}

/// The labels of one machine. JSON goes in and out as text, which keeps the digits of any number.
pub struct LabelGrammar {
    kind: LabelKind,
    controller: ControllerLabels,
}

impl LabelGrammar {
    /// `declarations` is an object with a controller's signals, registers and parameters.
    pub fn new(kind: LabelKind, declarations: &str) -> Self {
        Self { kind, controller: ControllerLabels::new(&parse(declarations)) }
    }

    /// The transitions of an arrow's label, as a list of objects without `from` and `to`.
    pub fn read_arrow(&self, label: &str) -> String {
        let mut transitions = match self.kind {
            LabelKind::Controller => {
                let tokens = self.controller.tokens(label);
                let rule = |parts: &Label<'_, '_>| {
                    let is_said =
                        |(key, value): &Member| key.text != "when" || value.text() != "true";
                    let members = self.controller.read_rule(label, parts);
                    Json::from_iter(members.into_iter().filter(is_said)).to_string()
                };
                Label::list(&tokens).iter().map(rule).collect()
            }
            _ => Vec::from_iter(pieces(label, ";").into_iter().flat_map(|part| self.steps(part))),
        };
        // An arrow with no label is always taken, or reads ε.
        if transitions.is_empty() {
            let on = (self.kind != LabelKind::Controller).then(|| member("on", string("")));
            transitions.push(object(on));
        }
        format!("[{}]", transitions.join(", "))
    }

    /// The label of the object `transition`.
    pub fn write_arrow(&self, transition: &str) -> String {
        let keys = parse(transition);
        if self.kind == LabelKind::Controller {
            return self.controller.rule_parts(&keys).label(SPELLINGS);
        }
        let symbols = keys.get("on").into_iter().flat_map(Json::items);
        let symbols = Vec::from_iter(symbols.map(|symbol| symbol_text(symbol.text()))).join(", ");
        match keys.get("output") {
            Some(output) => format!("{symbols} / {}", symbol_text(output.text())),
            None => symbols,
        }
    }

    /// What the text under a state's name gives it, as an object with `state_outputs` and `state_sets`.
    pub fn read_caption(&self, caption: &str) -> String {
        if self.kind != LabelKind::Controller {
            let output = Some(trim(caption)).filter(|output| !output.is_empty());
            return object(output.map(|output| member("state_outputs", symbol(output))));
        }
        let tokens = self.controller.tokens(caption);
        let actions = actions(&tokens, Notation::Verilog);
        Json::from_iter(self.controller.read_settings(caption, &actions, STATE_KEYS)).to_string()
    }

    /// The lines under a state's name. `state` is an object as [`Self::read_caption`] gives one.
    pub fn write_caption(&self, state: &str) -> Vec<String> {
        let keys = parse(state);
        if self.kind != LabelKind::Controller {
            return Vec::from_iter(keys.get("state_outputs").map(|name| symbol_text(name.text())));
        }
        self.controller.setting_parts(STATE_KEYS.map(|key| keys.members_of(key))).actions(SPELLINGS)
    }

    /// The transitions of `0, 1`, `0, 1 / x` or `0/x, 1/y`.
    fn steps(&self, label: &str) -> Vec<String> {
        let has_outputs = matches!(self.kind, LabelKind::Mealy | LabelKind::Bits);
        let pieces = pieces(label, ",");
        let mut transitions = Vec::new();
        let mut symbols = Vec::new();
        for (index, &piece) in pieces.iter().enumerate() {
            let parts = split_once(piece, "/").filter(|_| has_outputs);
            let on = symbol(parts.map_or(piece, |(on, _)| on));
            if !symbols.contains(&on) {
                symbols.push(on);
            }
            if parts.is_none() && index + 1 < pieces.len() {
                continue;
            }
            let output = parts.map(|(_, output)| member("output", symbol(output)));
            let symbols = std::mem::take(&mut symbols);
            // A table over bits has a row for each cube.
            let inputs =
                if self.kind == LabelKind::Bits { symbols } else { vec![one_or_list(symbols)] };
            let transition =
                |on: String| object([member("on", on)].into_iter().chain(output.clone()));
            transitions.extend(inputs.into_iter().map(transition));
        }
        transitions
    }
}

/// The trimmed pieces of `text` between `separator`s that are outside brackets and quotes.
pub fn split_label<'t>(text: &'t str, separator: &str) -> Vec<&'t str> {
    split(text, &[separator])
}

/// A state's or a symbol's name as a label has it: in quotes if it would not survive without.
pub fn quote_name(name: &str) -> String {
    quote_if_needed(name, is_fragile(name) || name == "ε").into_owned()
}

/// The name that [`quote_name`] made this text of.
pub fn unquote_name(text: &str) -> String {
    unquote(text).into_owned()
}

fn pieces<'t>(text: &'t str, separator: &str) -> Vec<&'t str> {
    Vec::from_iter(split_label(text, separator).into_iter().filter(|piece| !piece.is_empty()))
}

fn symbol_text(name: &str) -> String {
    if name.is_empty() { "ε".to_owned() } else { quote_name(name) }
}

/// The JSON of the symbol that `text` spells.
fn symbol(text: &str) -> String {
    if text == "ε" { string("") } else { string(&unquote(text)) }
}

fn object(members: impl IntoIterator<Item = String>) -> String {
    format!("{{{}}}", Vec::from_iter(members).join(", "))
}
