//! JFLAP's regular expressions and grammars.

use crate::base::{Result, Text};
use crate::formats::synonyms::is_epsilon;
use crate::formats::xml::Element;
use crate::grammar::{Grammar, Item, Production};
use crate::regex::{Syntax, read_regex};
use crate::source::Source;

pub(super) fn regex(text: &Text, root: Element<'_>) -> Result<Source> {
    let holder = match root.part("exp") {
        Some(part) => part.require("exp")?,
        None => root.require("expression")?,
    };
    let regex = holder.text();
    let within = text.content[regex.span.clone()].find(&format!(">{}<", regex.text));
    let start = |offset: usize| regex.span.start + offset + 1;
    let span = within.map_or(regex.span.clone(), |at| start(at)..start(at) + regex.text.len());
    read_regex(text, &regex.text, span, Syntax::Textbook)
}

/// Capitals are variables, and the first rule's starts. JFLAP 8 lists its variables, its
/// terminals and its start.
pub(super) fn grammar(text: &Text, root: Element<'_>) -> Result<Source> {
    let listed = |part| Vec::from_iter(root.items(part).map(|symbol| symbol.text().text));
    let (variables, terminals) = (listed("variable_alph"), listed("terminal_alph"));
    let symbols = Symbols::new(&variables, &terminals);
    let mut rules = Vec::new();
    for rule in root.children("production").chain(root.items("production_set")) {
        let side = |old, new| rule.child(old).map_or_else(|| rule.text_of(new), Element::text);
        let (left, right) = (side("left", "lhs"), side("right", "rhs"));
        let [Item::Variable(variable)] = &symbols.split(&left.text)[..] else {
            let message =
                "the grammar is not regular: the left side of this rule is not one variable";
            return Err(text.error(left.span, message).help("write one capital letter there"));
        };
        rules.push(Production {
            left: variable.clone(),
            right: symbols.split(&right.text),
            span: right.span,
        });
    }
    let first = rules
        .first()
        .ok_or_else(|| root.error("the grammar has no rules").help("add one, such as `S → a`"))?;
    let stated = listed("start_var").into_iter().find(|name| !name.is_empty());
    Grammar { start: stated.map_or(first.left.clone(), String::from), rules }.source(text)
}

/// The symbols that a file lists, each with whether it is a variable.
struct Symbols<'a>(rustc_hash::FxHashMap<&'a str, bool>);

/// A longer symbol is not looked for.
const MAX_SYMBOL_LENGTH: usize = 64;

impl<'a> Symbols<'a> {
    fn new(variables: &'a [impl AsRef<str>], terminals: &'a [impl AsRef<str>]) -> Self {
        let terminals = terminals.iter().map(|name| (name.as_ref(), false));
        Self(terminals.chain(variables.iter().map(|name| (name.as_ref(), true))).collect())
    }

    /// Takes the longest listed symbol each time, or else one character.
    fn split(&self, side: &str) -> Vec<Item> {
        let mut rest = side.trim();
        if rest.chars().count() == 1 && is_epsilon(rest) {
            return Vec::new();
        }
        let mut items = Vec::new();
        while let Some(first) = rest.chars().next() {
            let longest = if self.0.is_empty() { 0 } else { MAX_SYMBOL_LENGTH };
            let listed = (1..=longest).rev().find_map(|end| self.0.get_key_value(rest.get(..end)?));
            let (name, is_variable) = listed
                .map_or((&rest[..first.len_utf8()], first.is_uppercase()), |(name, is)| {
                    (*name, *is)
                });
            rest = &rest[name.len()..];
            // JFLAP 8 parts long symbols with spaces.
            if listed.is_some() || first != ' ' || self.0.is_empty() {
                items.push(if is_variable {
                    Item::Variable(name.into())
                } else {
                    Item::Terminal(name.into())
                });
            }
        }
        items
    }
}
