//! An acceptor as the text of a regex.

use super::expr::Expr;
use super::{Syntax, eliminate, textbook};
use crate::automata::{Alphabet, Dfa, Symbol};
use crate::base::Result;
use crate::base::prose::visible;
use crate::options::Options;
use crate::source::Source;

impl Source {
    /// A regex for the language of an acceptor with one pattern. Of the options, `max_states` counts.
    ///
    /// ```
    /// use fa2hdl::{Options, Pattern, PatternOptions, Source, Syntax};
    ///
    /// let source = Source::from_patterns(&[Pattern::regex("a|aa+")], &PatternOptions::default())?;
    /// assert_eq!(source.to_regex(Syntax::Standard, &Options::default())?, "a+");
    /// # Ok::<(), fa2hdl::Error>(())
    /// ```
    pub fn to_regex(&self, syntax: Syntax, options: &Options) -> Result<String> {
        let nfa = self.language("a regex", options.max_states)?;
        let writer = RegexWriter { alphabet: &nfa.alphabet, syntax };
        let write = |nfa| eliminate::expression(nfa).map(|expr| writer.write(&expr, Level::Union));
        // Either automaton can give by far the shorter regex. A much larger DFA never does.
        let minimal = nfa.determinize(4 * nfa.len() + 64).and_then(|(dfa, _)| dfa.minimize());
        let is_other = |dfa: &Dfa| !nfa.is_deterministic() || dfa.len() < nfa.len();
        let minimal = minimal.ok().filter(is_other).and_then(|dfa| dfa.to_nfa().ok());
        match (write(&nfa), minimal.as_ref().and_then(|nfa| write(nfa).ok())) {
            (Ok(given), Some(other)) if given.len() <= other.len() => Ok(given),
            (_, Some(other)) => Ok(other),
            (given, None) => given.map_err(|error| error.in_file(&self.origin)),
        }
    }
}

/// How tightly a piece of text holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Union,
    Concat,
    Atom,
}

struct RegexWriter<'a> {
    alphabet: &'a Alphabet,
    syntax: Syntax,
}

impl RegexWriter<'_> {
    /// The text of `expr`, in brackets if it holds together less than `needed`.
    fn write(&self, expr: &Expr, needed: Level) -> String {
        let is_standard = self.syntax == Syntax::Standard;
        let (text, level) = match expr {
            Expr::Symbols(ranges) => self.class(ranges),
            Expr::Union(items) => {
                self.union(items.iter().map(|item| self.write(item, Level::Union)))
            }
            Expr::Concat(items) if !items.is_empty() => {
                (items.iter().map(|item| self.write(item, Level::Concat)).collect(), Level::Concat)
            }
            Expr::Repeat { inner, max: Some(_), .. } if !is_standard => {
                self.union(["ε".to_owned(), self.write(inner, Level::Union)].into_iter())
            }
            Expr::Repeat { inner, min, max } => {
                let sign = match (min, max) {
                    (0, None) => "*",
                    (0, _) => "?",
                    _ if is_standard => "+",
                    _ => "⁺",
                };
                let inner = self.write(inner, Level::Atom);
                // JFLAP has no sign for one or more, but spelling out nested ones would double each.
                if sign == "⁺" && inner.len() <= 200 {
                    (format!("{inner}{inner}*"), Level::Concat)
                } else {
                    (inner + sign, Level::Concat)
                }
            }
            Expr::Concat(_) | Expr::Anchor(_) => {
                (if is_standard { "()" } else { "ε" }.to_owned(), Level::Atom)
            }
        };
        if level < needed { format!("({text})") } else { text }
    }

    fn union(&self, items: impl Iterator<Item = String>) -> (String, Level) {
        let sign = if self.syntax == Syntax::Standard { "|" } else { "+" };
        (items.collect::<Vec<_>>().join(sign), Level::Union)
    }

    fn class(&self, ranges: &[(Symbol, Symbol)]) -> (String, Level) {
        let members: Vec<Symbol> = ranges.iter().flat_map(|&(first, last)| first..=last).collect();
        let is_bytes = self.alphabet.is_bytes();
        let is_plain = |&s: &Symbol| is_bytes || self.alphabet.name(s).len() == 1;
        let text = match (&members[..], self.syntax) {
            ([], Syntax::Standard) => r"[^\s\S]".to_owned(),
            ([], Syntax::Textbook) => "∅".to_owned(),
            (&[only], _) => self.symbol(only),
            (all, Syntax::Standard) if all.len() == 256 && is_bytes => "(?s:.)".to_owned(),
            (all, Syntax::Textbook) if all.len() == 256 && is_bytes => "Σ".to_owned(),
            (many, Syntax::Standard) if many.len() > 128 && is_bytes => {
                let others = self.alphabet.symbols().filter(|s| many.binary_search(s).is_err());
                format!("[^{}]", self.runs(others.collect()))
            }
            (many, Syntax::Standard) if many.iter().all(is_plain) => {
                format!("[{}]", self.runs(members))
            }
            (many, _) => return self.union(many.iter().map(|&symbol| self.symbol(symbol))),
        };
        (text, Level::Atom)
    }

    /// The inside of a class of bytes or ASCII characters.
    fn runs(&self, mut members: Vec<Symbol>) -> String {
        let code = |&s: &Symbol| match self.alphabet.name(s).as_bytes() {
            &[byte] => u32::from(byte),
            _ => s,
        };
        members.sort_by_key(code);
        let write = |run: &[Symbol]| match *run {
            [first, _, _, .., last] => format!("{}-{}", self.symbol(first), self.symbol(last)),
            _ => run.iter().map(|&symbol| self.symbol(symbol)).collect(),
        };
        members.chunk_by(|a, b| code(a) + 1 == code(b)).map(write).collect()
    }

    fn symbol(&self, symbol: Symbol) -> String {
        let name = self.alphabet.name(symbol);
        if self.alphabet.is_bytes() && name.len() > 1 {
            return name.to_owned();
        }
        let escape = |c: char| match self.syntax {
            Syntax::Standard if visible(&c.to_string()).len() > c.len_utf8() => {
                format!("\\u{{{:x}}}", u32::from(c))
            }
            Syntax::Standard => regex_syntax::escape(&c.to_string()),
            Syntax::Textbook if textbook::is_special(c) => format!("\\{c}"),
            Syntax::Textbook => c.to_string(),
        };
        let text = name.chars().map(escape).collect();
        // Brackets keep a long name whole under a star, and apart from its neighbours.
        if self.alphabet.separator().is_empty() { text } else { format!("({text})") }
    }
}
