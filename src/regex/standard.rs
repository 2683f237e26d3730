//! Regexes as programming languages write them, parsed by regex-syntax.
//!
//! The syntax tree is walked here, and not its translation, so that errors keep their places and
//! each class can be read as bytes or as characters on its own.

use regex_syntax::ast::{
    self, AssertionKind, Ast, ErrorKind, Flag, RepetitionKind, RepetitionRange,
};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, HirKind};

use super::expr::{Anchor, Expr};
use super::pcre::{self, Brackets};
use super::symbols::Symbols;
use super::{MAX_DEPTH, Snippet};
use crate::base::{Error, Result, Span};

#[derive(Clone, Copy, Default)]
pub(super) struct Flags {
    pub ignore_case: bool,
    pub multi_line: bool,
    pub dot_all: bool,
    pub unicode: bool,
    pub ignore_space: bool,
}

impl Flags {
    /// The flags as they stand after a rule's last slash.
    pub(super) fn letters(self) -> String {
        let set =
            [self.ignore_case, self.multi_line, self.dot_all, self.unicode, self.ignore_space];
        "imsux".chars().zip(set).filter_map(|(letter, is_set)| is_set.then_some(letter)).collect()
    }
}

pub(super) fn parse(regex: &Snippet<'_>, flags: Flags, symbols: &mut Symbols) -> Result<Expr> {
    if let Some(words) = word_list(regex.text, flags, symbols) {
        return Ok(words);
    }
    let parse = |text: &str| {
        ast::parse::ParserBuilder::new()
            .nest_limit(MAX_DEPTH as u32)
            .empty_min_range(true)
            .ignore_whitespace(flags.ignore_space)
            .build()
            .parse(text)
            .map_err(Box::new)
    };
    let (mut text, mut parsed) = (regex.text.to_owned(), parse(regex.text));
    if let Err(error) = &parsed
        && *error.kind() == ErrorKind::RepetitionCountUnclosed
        && text[error.span().start.offset..]
            .trim_start_matches('{')
            .starts_with(|c: char| c.is_ascii_digit())
    {
        let warning =
            regex.error(bytes_of(error.span()), "this `{` begins no count, and stands for itself");
        symbols.warn_once(warning.help("close the count with `}`, or write `\\{`").into_warning());
    }
    for brackets in [Brackets::Nest, Brackets::Literal] {
        if parsed.is_err() {
            text = pcre::rewrite(regex.text, flags, brackets);
            parsed = parse(&text);
        }
    }
    let regex = &Snippet { text: &text, ..regex.clone() };
    let tree = parsed.map_err(|error| explain(regex, &error))?;
    for note in pcre::differences(regex, &tree, flags) {
        symbols.warn_once(note);
    }
    Walk { regex, flags, symbols }.expr(&tree)
}

/// Plain words with `|` between them. A dictionary is read far sooner without a syntax tree.
fn word_list(text: &str, flags: Flags, symbols: &mut Symbols) -> Option<Expr> {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "|_-' ".contains(c) || c.is_alphabetic();
    if flags.ignore_case || flags.ignore_space || symbols.are_words() || !text.chars().all(is_plain)
    {
        return None;
    }
    let mut parts = Vec::new();
    let word = |word: &str| {
        for c in word.chars() {
            parts.push(symbols.character(c).ok()?);
        }
        Some(Expr::concat(parts.drain(..)))
    };
    let mut words: Vec<Expr> = text.split('|').map(word).collect::<Option<_>>()?;
    if words.len() == 1 { words.pop() } else { Some(Expr::union(words)) }
}

pub(super) fn bytes_of(span: &ast::Span) -> Span {
    span.start.offset..span.end.offset
}

fn explain(regex: &Snippet<'_>, error: &ast::Error) -> Error {
    let span = bytes_of(error.span());
    let from_here = &regex.text[span.start..];
    let is_named_reference = from_here.starts_with("\\k")
        || from_here.starts_with("\\g")
        || from_here.starts_with("P=") && regex.text[..span.start].ends_with("(?");
    let (message, help) = match error.kind() {
        ErrorKind::NestLimitExceeded(_) => return regex.too_deep(span),
        kind if is_named_reference || *kind == ErrorKind::UnsupportedBackreference => (
            "back-references are not supported".to_owned(),
            "a finite automaton cannot remember what a group matched: write the cases out",
        ),
        ErrorKind::UnsupportedLookAround => (
            "look-around (look-ahead and look-behind) is not supported".to_owned(),
            "make the context part of the regex, or combine regexes with `op intersect` or `op difference`",
        ),
        kind @ ErrorKind::ClassUnclosed => {
            (kind.to_string(), "close it with `]`, or write `\\[` for the character")
        }
        kind @ (ErrorKind::GroupUnclosed | ErrorKind::GroupUnopened) => {
            (kind.to_string(), "balance the brackets, or write `\\(` and `\\)` for the characters")
        }
        kind => (kind.to_string(), "a backslash before a sign makes it stand for itself"),
    };
    regex.error(span, message).help(help)
}

struct Walk<'w> {
    regex: &'w Snippet<'w>,
    flags: Flags,
    symbols: &'w mut Symbols,
}

impl Walk<'_> {
    fn expr(&mut self, tree: &Ast) -> Result<Expr> {
        match tree {
            Ast::Empty(_) => Ok(Expr::EPSILON),
            Ast::Flags(set) => self.set(&set.flags).map(|()| Expr::EPSILON),
            Ast::Assertion(assertion) => self.anchor(assertion).map(Expr::Anchor),
            Ast::Repetition(repetition) => {
                let (min, max) = match repetition.op.kind {
                    RepetitionKind::ZeroOrOne => (0, Some(1)),
                    RepetitionKind::ZeroOrMore => (0, None),
                    RepetitionKind::OneOrMore => (1, None),
                    RepetitionKind::Range(RepetitionRange::Exactly(n)) => (n, Some(n)),
                    RepetitionKind::Range(RepetitionRange::AtLeast(n)) => (n, None),
                    RepetitionKind::Range(RepetitionRange::Bounded(m, n)) => (m, Some(n)),
                };
                Ok(self.expr(&repetition.ast)?.repeat(min, max))
            }
            Ast::Group(group) => {
                let outer = self.flags;
                group.flags().map(|flags| self.set(flags)).transpose()?;
                let inner = self.expr(&group.ast);
                self.flags = outer;
                inner
            }
            Ast::Alternation(alternation) => self.all(&alternation.asts).map(Expr::union),
            Ast::Concat(concat) if self.symbols.are_words() => self.words(&concat.asts),
            Ast::Concat(concat) => self.all(&concat.asts).map(Expr::concat),
            _ => self.leaf(tree).map_err(|error| self.regex.point(bytes_of(tree.span()), error)),
        }
    }

    fn all(&mut self, trees: &[Ast]) -> Result<Vec<Expr>> {
        let mut parts = Vec::with_capacity(trees.len());
        for tree in trees {
            parts.push(self.expr(tree)?);
        }
        Ok(parts)
    }

    /// A concatenation in which each run of characters spells symbols with longer names.
    fn words(&mut self, trees: &[Ast]) -> Result<Expr> {
        let character = |tree: &Ast| if let Ast::Literal(l) = tree { Some(l.c) } else { None };
        let mut parts = Vec::new();
        for run in trees.chunk_by(|a, b| character(a).and(character(b)).is_some()) {
            let text: String = run.iter().filter_map(character).collect();
            let span = run[0].span().start.offset..run[run.len() - 1].span().end.offset;
            let help =
                "an operator takes one character: put brackets around the symbol, as in `(dime)*`";
            parts.push(if text.is_empty() {
                self.expr(&run[0])?
            } else {
                self.symbols.word(&text).map_err(|e| self.regex.point(span, e.help(help)))?
            });
        }
        Ok(Expr::concat(parts))
    }

    fn set(&mut self, flags: &ast::Flags) -> Result<()> {
        if flags.flag_state(Flag::CRLF) == Some(true) {
            let error = self.regex.error(bytes_of(&flags.span), "the flag `R` is not supported");
            return Err(error.help("match the carriage return itself, with `\\r?`"));
        }
        let own = &mut self.flags;
        for (flag, field) in [
            (Flag::CaseInsensitive, &mut own.ignore_case),
            (Flag::MultiLine, &mut own.multi_line),
            (Flag::DotMatchesNewLine, &mut own.dot_all),
            (Flag::Unicode, &mut own.unicode),
        ] {
            *field = flags.flag_state(flag).unwrap_or(*field);
        }
        Ok(())
    }

    fn anchor(&mut self, assertion: &ast::Assertion) -> Result<Anchor> {
        let span = bytes_of(&assertion.span);
        let anchor = match (&assertion.kind, self.flags.multi_line) {
            (AssertionKind::StartLine, true) => Anchor::LineStart,
            (AssertionKind::StartLine | AssertionKind::StartText, _) => Anchor::TextStart,
            (AssertionKind::EndLine, true) => Anchor::LineEnd,
            (AssertionKind::EndLine | AssertionKind::EndText, _) => Anchor::TextEnd,
            _ => {
                return Err(self
                    .regex
                    .error(span, "word boundaries are look-around, which is not supported")
                    .help("match the neighbour itself, as in `(^|\\W)cat\\W`"));
            }
        };
        let is_end = matches!(anchor, Anchor::TextEnd | Anchor::LineEnd);
        if is_end && self.symbols.is_stream && !std::mem::replace(&mut self.symbols.has_end, true) {
            let message = "a stream has no end, so this holds after whichever symbol came last";
            let warning = self.regex.error(span, message).into_warning();
            self.symbols.notes.push(warning.help("to wait for the end of a line, match `\\n`"));
        }
        Ok(anchor)
    }

    /// A character or a class.
    fn leaf(&mut self, tree: &Ast) -> Result<Expr> {
        let is_bytes = self.symbols.alphabet.is_bytes();
        let mut unicode = self.flags.unicode || !is_bytes;
        if let Ast::Literal(literal) = tree {
            let is_byte = literal.byte().is_some();
            self.symbols.needs_bytes |= is_byte;
            let has_case = self.flags.ignore_case && literal.c.is_alphabetic();
            if !has_case && (unicode || !is_byte) {
                return self.symbols.character(literal.c);
            }
            unicode |= !is_byte && !literal.c.is_ascii();
        }
        let translate = |unicode| {
            TranslatorBuilder::new()
                .utf8(false)
                .unicode(unicode)
                .case_insensitive(self.flags.ignore_case)
                .dot_matches_new_line(self.flags.dot_all)
                .build()
                .translate(self.regex.text, tree)
        };
        // A class that names a character beyond ASCII is one of characters.
        let translated = translate(unicode).or_else(|_| translate(true)).map_err(|error| {
            Error::new(error.kind().to_string()).help("list the characters, as in `[a-z]`")
        })?;
        let expr = match translated.kind() {
            HirKind::Class(class) => self.symbols.class(class)?,
            HirKind::Literal(bytes) if is_bytes => Expr::word(bytes.0.iter().map(|&b| b.into())),
            HirKind::Literal(bytes) => {
                let symbol = self.symbols.alphabet.find(&String::from_utf8_lossy(&bytes.0));
                symbol.map_or(Expr::NOTHING, Expr::symbol)
            }
            _ => Expr::NOTHING,
        };
        match tree {
            Ast::Dot(_) => {}
            Ast::Literal(literal) if expr == Expr::NOTHING => {
                return Err(self.symbols.unknown(&literal.c.to_string()));
            }
            _ => self.record(translated.kind()),
        }
        Ok(expr)
    }

    /// Records whether a class lists, or leaves out, nothing but 0 and 1.
    fn record(&mut self, class: &HirKind) {
        let mut listed: Vec<u8> = match class {
            HirKind::Literal(bytes) => bytes.0.to_vec(),
            HirKind::Class(Class::Bytes(bytes)) => {
                let mut bytes = bytes.clone();
                if bytes.iter().any(|range| range.end() == u8::MAX) {
                    bytes.negate();
                }
                bytes.iter().flat_map(|range| range.start()..=range.end()).collect()
            }
            _ => vec![u8::MAX],
        };
        self.symbols.needs_bytes |= listed.iter().any(|byte| !b"01".contains(byte));
        listed.retain(u8::is_ascii_graphic);
        self.symbols.named.extend(listed.into_iter().map(char::from));
    }
}
