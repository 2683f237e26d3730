//! Right- and left-linear grammars, and their automata.

mod read;
mod write;

use crate::automata::{Alphabet, NfaBuilder, StateId, make_distinct};
use crate::base::prose::{count, quote};
use crate::base::{NameMap, Result, Span, Text};
use crate::machine::Coding;
use crate::source::{Acceptor, Body, Source};

pub(crate) struct Grammar {
    pub start: String,
    pub rules: Vec<Production>,
}

/// One alternative of a variable.
pub(crate) struct Production {
    pub left: String,
    pub right: Vec<Item>,
    pub span: Span,
}

pub(crate) enum Item {
    Terminal(String),
    Variable(String),
}

/// The end of each rule at which its variable stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
}

impl Side {
    fn adjective(self) -> &'static str {
        if self == Self::Left { "left-linear" } else { "right-linear" }
    }
}

impl Production {
    fn variables(&self) -> impl Iterator<Item = &str> {
        self.right.iter().filter_map(|item| match item {
            Item::Variable(name) => Some(name.as_str()),
            Item::Terminal(_) => None,
        })
    }

    fn terminals(&self) -> impl Iterator<Item = &str> {
        self.right.iter().filter_map(|item| match item {
            Item::Terminal(name) => Some(name.as_str()),
            Item::Variable(_) => None,
        })
    }

    /// The only side that this rule fits, or `None` if it fits both.
    fn side(&self, text: &Text) -> Result<Option<Side>> {
        let fault = match (self.variables().count(), &self.right[..]) {
            (0, _) | (_, [_]) => return Ok(None),
            (1, [Item::Variable(_), ..]) => return Ok(Some(Side::Left)),
            (1, [.., Item::Variable(_)]) => return Ok(Some(Side::Right)),
            (1, _) => "terminals on both sides of its variable".to_owned(),
            (many, _) => count(many, "variable"),
        };
        Err(text
            .error(self.span.clone(), format!("the grammar is not regular: this rule has {fault}"))
            .help("a rule may have one variable: always last, as in `A -> abB`, or always first")
            .help("a context-free grammar needs a pushdown automaton, which has a stack"))
    }
}

impl Grammar {
    fn side(&self, text: &Text) -> Result<Side> {
        let mut first: Option<(Side, &Production)> = None;
        for rule in &self.rules {
            let Some(side) = rule.side(text)? else { continue };
            let (usual, earlier) = *first.get_or_insert((side, rule));
            if side != usual {
                let message = format!(
                    "the grammar is not regular: this rule is {}, but one for {} on line {} is {}",
                    side.adjective(),
                    quote(&earlier.left),
                    text.line(&earlier.span),
                    usual.adjective()
                );
                let help = "put the variable at the same end of every rule";
                return Err(text.error(rule.span.clone(), message).help(help));
            }
        }
        Ok(first.map_or(Side::Right, |(side, _)| side))
    }

    /// An NFA with a state for each variable, and one where a derivation runs out of variables.
    ///
    /// A right-linear rule leads from its left side to its variable. A left-linear rule leads the
    /// other way, since a derivation then makes the word from its end.
    pub(crate) fn source(&self, text: &Text) -> Result<Source> {
        let side = self.side(text)?;
        let (mut variables, mut indices) = (Vec::new(), NameMap::default());
        // Its state, and whether it is new.
        let mut add = |name: &str| {
            let index = indices.get_or_insert(name, variables.len());
            let is_new = index == variables.len();
            variables.extend(is_new.then(|| name.to_owned()));
            (StateId::new(index), is_new)
        };
        let (root, _) = add(&self.start);
        let lefts = Vec::from_iter(self.rules.iter().map(|rule| add(&rule.left).0));
        let (mut rights, mut notes) = (Vec::new(), Vec::new());
        for rule in &self.rules {
            // A regular rule has at most one.
            let right = rule.variables().next().map(|name| (name, add(name)));
            rights.push(right.map(|(_, (state, _))| state));
            if let Some((name, (_, true))) = right {
                let message =
                    format!("the variable {} has no rule, so it derives nothing", quote(name));
                let help = "give it a rule; a terminal that is a capital letter goes in quotes";
                if notes.len() < 4 {
                    notes.push(text.error(rule.span.clone(), message).help(help).into_warning());
                }
            }
        }
        let terminals = self.rules.iter().flat_map(Production::terminals);
        let alphabet = Alphabet::sorted(terminals.map(str::to_owned));
        let mut builder = NfaBuilder::named(variables);
        let add_state = |builder: &mut NfaBuilder, name: &str| {
            builder.names.push(name.to_owned());
            builder.add_state()
        };

        let mut outside = None;
        let mut ends = Vec::new();
        for ((rule, own), right) in self.rules.iter().zip(lefts).zip(rights) {
            if rule.right.is_empty() {
                ends.push(own);
                continue;
            }
            let other = right.unwrap_or_else(|| {
                let name = if side == Side::Right { "end" } else { "start" };
                *outside.get_or_insert_with(|| add_state(&mut builder, name))
            });
            let (mut from, to) = if side == Side::Right { (own, other) } else { (other, own) };
            let word = Vec::from_iter(rule.terminals().filter_map(|name| alphabet.find(name)));
            if word.is_empty() {
                builder.add_epsilon(from, to);
            }
            for (index, &symbol) in word.iter().enumerate() {
                let is_last = index + 1 == word.len();
                let next = if is_last { to } else { add_state(&mut builder, &rule.left) };
                builder.add_move(from, symbol, symbol, next);
                from = next;
            }
        }
        ends.extend(outside);
        let roots = vec![root];
        let (starts, accepting) = if side == Side::Right { (roots, ends) } else { (ends, roots) };
        accepting.into_iter().for_each(|state| builder.accept(state, 0));
        builder.starts =
            if starts.is_empty() { vec![add_state(&mut builder, "start")] } else { starts };
        make_distinct(&mut builder.names);
        let coding = Coding::natural(alphabet.clone()).map_err(|e| e.in_file(&text.name))?;
        let nfa = builder.finish(alphabet, 1);
        let mut source = Source::new(&text.name, Body::Acceptor(Acceptor { nfa, coding }));
        source.notes.splice(0..0, notes);
        Ok(source)
    }
}
