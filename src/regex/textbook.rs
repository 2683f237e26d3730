//! Regexes as textbooks and JFLAP write them: `+` is union, and few characters are special.

use super::expr::Expr;
use super::symbols::Symbols;
use super::{MAX_DEPTH, Snippet};
use crate::base::Result;
use crate::base::prose::quote;

const UNION: &str = "+|∪";
const CONCATENATION: &str = "·∘⋅";
const EPSILON: &str = "εϵλΛ!";
const NOTHING: &str = "∅Ø";
const OTHER_SIGNS: &str = "()*∗⁺Σ\\";

/// The signs of the standard syntax that are plain symbols here.
const STANDARD_SIGNS: &str = ".?[]{}^$";

/// Whether `c` needs a backslash to stand for itself without a warning.
pub(super) fn is_special(c: char) -> bool {
    is_operator(c) || STANDARD_SIGNS.contains(c)
}

fn is_operator(c: char) -> bool {
    let signs = [UNION, CONCATENATION, EPSILON, NOTHING, OTHER_SIGNS];
    c.is_whitespace() || signs.iter().any(|signs| signs.contains(c))
}

pub(super) fn parse(regex: &Snippet<'_>, symbols: &mut Symbols) -> Result<Expr> {
    let mut parser = Parser { regex, symbols, at: 0 };
    let expr = parser.union(0)?;
    match parser.peek() {
        None => Ok(expr),
        Some(_) => Err(regex
            .error(parser.at..parser.at + 1, "this bracket closes nothing")
            .help("balance the brackets, or write `\\)` for the character")),
    }
}

struct Parser<'p> {
    regex: &'p Snippet<'p>,
    symbols: &'p mut Symbols,
    at: usize,
}

impl<'p> Parser<'p> {
    fn rest(&self) -> &'p str {
        &self.regex.text[self.at..]
    }

    /// The next character, after any spaces.
    fn peek(&mut self) -> Option<char> {
        self.at = self.regex.text.len() - self.rest().trim_start().len();
        self.rest().chars().next()
    }

    /// Takes the next character if it is one of `signs`.
    fn take(&mut self, signs: &str) -> bool {
        let found = self.peek().filter(|&c| signs.contains(c));
        self.at += found.map_or(0, char::len_utf8);
        found.is_some()
    }

    fn union(&mut self, depth: usize) -> Result<Expr> {
        let mut alternatives = Vec::new();
        loop {
            let mut factors = Vec::new();
            while self.peek().is_some_and(|c| c != ')' && !UNION.contains(c)) {
                if !factors.is_empty() {
                    self.take(CONCATENATION);
                }
                self.factor(depth, &mut factors)?;
            }
            let goes_on = self.peek().is_some_and(|c| UNION.contains(c));
            if factors.is_empty() && (goes_on || !alternatives.is_empty()) {
                return Err(self
                    .regex
                    .error(self.at..self.at + 1, "a union needs an expression on each side")
                    .help("in textbook syntax `+` is union: write `aa*` or `a^+` for one or more, and `ε` for the empty word"));
            }
            alternatives.push(Expr::concat(factors));
            if !self.take(UNION) {
                return Ok(Expr::union(alternatives));
            }
        }
    }

    /// Adds the next operand, with its stars, to `factors`.
    fn factor(&mut self, depth: usize, factors: &mut Vec<Expr>) -> Result<()> {
        self.peek();
        let start = self.at;
        let mut operand = if self.take("(") {
            if 2 * depth >= MAX_DEPTH {
                return Err(self.regex.too_deep(start..self.at));
            }
            let inner = self.union(depth + 1)?;
            if !self.take(")") {
                let error = self.regex.error(start..start + 1, "this bracket is not closed");
                return Err(error.help("close it, or write `\\(` for the character"));
            }
            inner
        } else {
            self.atom(factors).map_err(|error| self.regex.point(start..self.at, error))?
        };
        // Several in a row are one, so they add no depth.
        let mut least = None;
        while let Some(min) = self.repeat() {
            least = Some(least.map_or(min, |least: u32| least.min(min)));
        }
        if let Some(min) = least {
            operand = operand.repeat(min, None);
        }
        factors.push(operand);
        Ok(())
    }

    /// Takes a star or a raised plus, and returns the least number of copies that it allows.
    fn repeat(&mut self) -> Option<u32> {
        self.peek();
        let signs = [("*", 0), ("∗", 0), ("^*", 0), ("⁺", 1), ("^+", 1)];
        let (sign, min) = signs.into_iter().find(|(sign, _)| self.rest().starts_with(sign))?;
        self.at += sign.len();
        Some(min)
    }

    /// A symbol or a constant. Of a run of long names, all but the last go to `factors`.
    fn atom(&mut self, factors: &mut Vec<Expr>) -> Result<Expr> {
        let start = self.at;
        if self.take(EPSILON) {
            return Ok(Expr::EPSILON);
        } else if self.take(NOTHING) {
            return Ok(Expr::NOTHING);
        } else if self.take("Σ") {
            return Ok(self.symbols.any());
        } else if let Some(byte) = self.byte() {
            return Ok(byte);
        }
        let mut text = String::new();
        while let Some(c) = self.character() {
            text.push(c);
            if !self.symbols.are_words() {
                break;
            }
        }
        let Ok(c) = text.parse::<char>() else {
            if text.is_empty() {
                self.at += self.rest().chars().next().map_or(0, char::len_utf8);
                return Err(crate::base::Error::new("a symbol or a bracket is expected here")
                    .help("a backslash before a sign makes it stand for itself"));
            }
            factors.extend(self.symbols.word(&text)?.into_factors());
            return Ok(factors.pop().unwrap_or(Expr::EPSILON));
        };
        let is_bare = self.at - start == c.len_utf8();
        if is_bare && STANDARD_SIGNS.contains(c) && self.symbols.notes.is_empty() {
            let message = format!("in textbook syntax {} stands for itself", quote(&text));
            let help =
                "for the operator use standard syntax; a backslash before it ends this warning";
            let warning = self.regex.error(start..self.at, message).into_warning();
            self.symbols.notes.push(warning.help(help));
        }
        self.symbols.character(c)
    }

    /// Takes `\xHH`, where the symbols are bytes.
    fn byte(&mut self) -> Option<Expr> {
        let name = self.rest().get(..4).filter(|_| self.symbols.alphabet.is_bytes())?;
        let &[byte] =
            &self.symbols.alphabet.parse(name.strip_prefix("\\x").and(Some(name))?).ok()?[..]
        else {
            return None;
        };
        self.symbols.needs_bytes = true;
        self.at += name.len();
        Some(Expr::symbol(byte))
    }

    /// Takes a character that stands for itself, with its backslash if it has one.
    fn character(&mut self) -> Option<char> {
        let rest = self.rest();
        let escaped = rest.strip_prefix('\\');
        let c = escaped.unwrap_or(rest).chars().next()?;
        let is_raised = rest.starts_with("^*") || rest.starts_with("^+");
        if escaped.is_none() && (is_operator(c) || is_raised) {
            return None;
        }
        self.at += usize::from(escaped.is_some()) + c.len_utf8();
        Some(c)
    }
}
