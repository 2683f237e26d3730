//! A grammar as text: `S -> aA | b | ε`, a variable a line.

use super::{Grammar, Item, Production};
use crate::base::prose::quote;
use crate::base::{Error, NameMap, Note, Result, Span, Text};
use crate::source::Source;

const ARROWS: [&str; 5] = ["::=", "-->", "->", "→", "⟶"];
pub(super) const EPSILONS: [&str; 8] = ["ε", "ϵ", "ɛ", "λ", "Λ", "eps", "epsilon", "lambda"];
const EXAMPLE: &str = "write a rule as `S -> aA | b | ε`, with one variable's rules on a line";

/// A few warnings of one kind make the point.
const MAX_DOUBTS: usize = 3;

/// The longest name of a variable without angle brackets, which bounds the search for one.
pub(super) const MAX_NAME_LENGTH: usize = 64;

pub(super) fn is_name_character(c: char) -> bool {
    c.is_alphanumeric() || "_'′".contains(c)
}

impl Grammar {
    /// Reads either kind of grammar. The first rule's variable is the start.
    pub(crate) fn read(text: &Text) -> Result<Source> {
        // Every left side comes first, since those names decide how a right side is split.
        let mut bodies: Vec<(&str, Span)> = Vec::new();
        let mut variables = NameMap::default();
        for (span, line) in text.lines() {
            let rest = line.trim_start();
            if rest.is_empty() || rest.starts_with('#') || rest.starts_with("//") {
                continue;
            }
            let (left, body) = match (rest.strip_prefix('|'), bodies.last()) {
                (Some(body), Some(&(left, _))) => (left, body),
                _ => split_rule(text, rest, span.end - rest.len()..span.end)?,
            };
            if rest.starts_with(left) {
                variables.insert(left, 0);
            }
            bodies.push((left, span.end - body.len()..span.end));
        }
        let Some(&(start, _)) = bodies.first() else {
            return Err(Error::new("the grammar has no rules").in_file(&text.name).help(EXAMPLE));
        };
        let mut reader = Reader { text, variables, at: 0, end: 0 };
        let mut rules = Vec::new();
        for (left, span) in bodies {
            (reader.at, reader.end) = (span.start, span.end);
            rules.push(reader.alternative(left)?);
            while reader.rest().starts_with('|') {
                reader.at += 1;
                rules.push(reader.alternative(left)?);
            }
        }
        let doubts =
            Vec::from_iter(rules.iter().filter_map(|rule| doubt(text, rule)).take(MAX_DOUBTS));
        let mut source = Self { start: start.to_owned(), rules }.source(text)?;
        source.notes.splice(..0, doubts);
        Ok(source)
    }
}

/// A warning for an alternative that is read letter by letter, and looks like another notation.
fn doubt(text: &Text, rule: &Production) -> Option<Note> {
    let written = &text.content[rule.span.clone()];
    let letters: Vec<char> = written.chars().collect();
    let is_range = |three: &[char]| {
        three[1] == '-'
            && three[0].is_alphanumeric()
            && three[0] < three[2]
            && three[2].is_alphanumeric()
    };
    let way_out = match written {
        _ if written.len() > 1 && written.ends_with(';') => "a rule needs no `;` at its end",
        _ if written.contains(['"', '\'', '<']) => return None,
        "e" | "$" | "#" | "&" => "write `ε` or `eps` for the empty word",
        "∅" => "for no word at all, leave the alternative out",
        _ if written.contains("...")
            || written.contains('…')
            || letters.windows(3).any(is_range) =>
        {
            "there are no ranges: list every alternative"
        }
        _ => return None,
    };
    let warning =
        text.error(rule.span.clone(), format!("{} is read as plain terminals", quote(written)));
    Some(
        warning
            .help(way_out)
            .help("put a terminal in quotes to say that it is meant")
            .into_warning(),
    )
}

/// The variable before the arrow, and all after it.
fn split_rule<'a>(text: &Text, line: &'a str, span: Span) -> Result<(&'a str, &'a str)> {
    let (name, after) = match bracketed(line) {
        Some(name) => (name, &line[name.len() + 2..]),
        None => line.split_at(line.find(|c| !is_name_character(c)).unwrap_or(line.len())),
    };
    let after = after.trim_start();
    let body = ARROWS.iter().find_map(|arrow| after.strip_prefix(arrow));
    let fault = match body {
        Some(_) if name.len() > MAX_NAME_LENGTH && !line.starts_with('<') => {
            "a variable with so long a name goes in angle brackets"
        }
        Some(body) if !name.is_empty() => return Ok((name, body)),
        _ if ARROWS.iter().any(|arrow| line.contains(arrow)) => {
            "the grammar is not regular: the left side of this rule is not one variable"
        }
        _ => "this line has no arrow",
    };
    Err(text.error(span, fault).help(EXAMPLE))
}

/// The name in `<name>` at the start of `text`.
fn bracketed(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('<')?;
    let name = &rest[..rest.find(['<', '>', '|'])?];
    let is_tight = !name.is_empty() && name.trim() == name;
    (is_tight && rest[name.len()..].starts_with('>')).then_some(name)
}

struct Reader<'a> {
    text: &'a Text,
    /// The variables that have a rule without angle brackets.
    variables: NameMap,
    /// What is left of the line.
    at: usize,
    end: usize,
}

impl<'a> Reader<'a> {
    /// The rest of the line, after any spaces.
    fn rest(&mut self) -> &'a str {
        let rest = self.text.content[self.at..self.end].trim_start();
        self.at = self.end - rest.len();
        rest
    }

    fn alternative(&mut self, left: &str) -> Result<Production> {
        self.rest();
        let (mut span, mut right) = (self.at..self.at, Vec::new());
        while let Some(c) = self.rest().chars().next().filter(|&c| c != '|') {
            let (rest, is_word_start) = (self.rest(), span.is_empty() || span.end < self.at);
            if is_word_start && (rest.starts_with("# ") || rest.starts_with("// ")) {
                self.at = self.end;
                break;
            }
            let (item, length) = self.item(rest, c, is_word_start)?;
            right.extend(item);
            self.at += length;
            span.end = self.at;
        }
        if span.is_empty() {
            let error = self.text.error(span, "this alternative is empty");
            return Err(error.help("write `ε` or `eps` for the empty word"));
        }
        Ok(Production { left: left.to_owned(), right, span })
    }

    /// What `rest` begins with, which is nothing for ε, and its length. `c` is its first character.
    fn item(&self, rest: &str, c: char, is_word_start: bool) -> Result<(Option<Item>, usize)> {
        let variable = |name: &str, length| Ok((Some(Item::Variable(name.to_owned())), length));
        if let Some(arrow) = ARROWS.iter().find(|arrow| rest.starts_with(**arrow)) {
            let error =
                self.text.error(self.at..self.at + arrow.len(), "this line has a second arrow");
            return Err(error.help(EXAMPLE));
        } else if let Some(name) = bracketed(rest) {
            return variable(name, name.len() + 2);
        } else if c == '"' || c == '\'' {
            return self.quoted(rest, c);
        }
        let ends = rest
            .char_indices()
            .map_while(|(at, c)| is_name_character(c).then(|| at + c.len_utf8()));
        let ends: Vec<usize> = ends.take(MAX_NAME_LENGTH).collect();
        let defined =
            ends.iter().rev().map(|&end| &rest[..end]).find(|n| self.variables.get(n).is_some());
        let word = &rest[..ends.last().copied().unwrap_or(0)];
        let own = &rest[..c.len_utf8()];
        match defined {
            _ if is_word_start && EPSILONS.contains(&word) && defined != Some(word) => {
                Ok((None, word.len()))
            }
            Some(name) => variable(name, name.len()),
            None if EPSILONS.contains(&own) => Ok((None, own.len())),
            None if c.is_uppercase() => variable(own, own.len()),
            None => Ok((Some(Item::Terminal(own.to_owned())), own.len())),
        }
    }

    /// One terminal in quotes: double ones with JSON's escapes, single ones without any.
    fn quoted(&self, rest: &str, quote: char) -> Result<(Option<Item>, usize)> {
        let found = if quote == '"' {
            let mut strings = serde_json::Deserializer::from_str(rest).into_iter::<String>();
            strings.next().and_then(|name| name.ok()).map(|name| (name, strings.byte_offset()))
        } else {
            rest[1..].split_once(quote).map(|(name, _)| (name.to_owned(), name.len() + 2))
        };
        let (name, length) = found.ok_or_else(|| {
            let message = "this quoted terminal is not closed, or has an unknown escape";
            let help = r#"close it; in double quotes, a quote is `\"` and a backslash `\\`"#;
            self.text.error(self.at..self.at + 1, message).help(help)
        })?;
        Ok(((!name.is_empty()).then_some(Item::Terminal(name)), length))
    }
}
