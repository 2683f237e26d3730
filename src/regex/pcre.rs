//! Where PCRE and regex-syntax part ways: what only PCRE reads is rewritten, and what both read,
//! each in its own way, gets a warning.

use regex_syntax::ast::{self, Ast, ClassSetItem, LiteralKind, RepetitionKind, SpecialLiteralKind};

use super::Snippet;
use super::standard::{Flags, bytes_of};
use crate::base::Note;

/// Whether a `[` inside a class opens another, as in regex-syntax, or is a character, as in PCRE.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Brackets {
    Nest,
    Literal,
}

/// `regex` with PCRE's own escapes, comments and literal braces as regex-syntax spells them.
pub(super) fn rewrite(regex: &str, flags: Flags, brackets: Brackets) -> String {
    let (mut written, mut rest, mut depth) = (String::new(), regex, 0usize);
    while let Some(c) = rest.chars().next() {
        let mut length = c.len_utf8();
        let replacement = match c {
            '\\' => {
                let replacement;
                (replacement, length) = escape(rest, depth > 0, flags);
                replacement
            }
            '[' if depth > 0 && rest.starts_with("[:") && rest.contains(":]") => {
                length = rest.find(":]").map_or(length, |end| end + 2);
                None
            }
            '[' if depth > 0 && brackets == Brackets::Literal => Some("\\[".to_owned()),
            '[' => {
                // A `]` that comes first is a member.
                let opening =
                    ["[^]", "[]", "[^"].iter().find(|opening| rest.starts_with(**opening));
                (length, depth) = (opening.map_or(1, |opening| opening.len()), depth + 1);
                None
            }
            ']' => {
                depth = depth.saturating_sub(1);
                None
            }
            '{' if depth == 0 && !is_count(rest) => Some("\\{".to_owned()),
            '(' if depth == 0 && rest.starts_with("(?#") => rest.find(')').map(|end| {
                length = end + 1;
                String::new()
            }),
            _ => None,
        };
        written += replacement.as_deref().unwrap_or(&rest[..length]);
        rest = &rest[length..];
    }
    written
}

/// Whether `rest` begins with a count in braces.
fn is_count(rest: &str) -> bool {
    let after = rest[1..].trim_start_matches(|c: char| c.is_ascii_digit() || c == ',' || c == ' ');
    after.starts_with('}')
        && rest[..rest.len() - after.len()].contains(|c: char| c.is_ascii_digit())
}

/// What replaces the escape that `rest` begins with, if anything does, and its length.
fn escape(rest: &str, is_in_class: bool, flags: Flags) -> (Option<String>, usize) {
    let Some(letter) = rest[1..].chars().next() else { return (None, 1) };
    let after = &rest[1 + letter.len_utf8()..];
    let byte = |byte: u8| format!("\\x{byte:02x}");
    let blanks = if flags.unicode { "\\t\\p{Zs}" } else { "\\t\\x20\\xa0" };
    let (replacement, more) = match letter {
        'Q' => {
            let (quoted, end) =
                after.split_once("\\E").map_or((after, 0), |(quoted, _)| (quoted, 2));
            (regex_syntax::escape(quoted).replace(' ', "\\x20"), quoted.len() + end)
        }
        'E' => (String::new(), 0),
        '0' => {
            let digits =
                after.bytes().take(2).take_while(|digit| (b'0'..b'8').contains(digit)).count();
            (byte(u8::from_str_radix(&rest[1..2 + digits], 8).unwrap_or(0)), digits)
        }
        'c' if after.starts_with(|c: char| c.is_ascii_graphic()) => {
            (byte(after.as_bytes()[0].to_ascii_uppercase() ^ 0x40), 1)
        }
        'e' => (byte(0x1b), 0),
        'b' if is_in_class => (byte(0x08), 0),
        'h' if is_in_class => (blanks.to_owned(), 0),
        'h' => (format!("[{blanks}]"), 0),
        'H' if !is_in_class => (format!("[^{blanks}]"), 0),
        'N' if !is_in_class && !after.starts_with("{U") => ("[^\\n]".to_owned(), 0),
        // These take an argument in braces.
        'x' | 'u' | 'U' | 'p' | 'P' | 'b' if after.starts_with('{') => return (None, 3),
        _ => return (None, 1 + letter.len_utf8()),
    };
    (Some(replacement), 2 + more)
}

/// A warning for each kind of thing in `tree` that PCRE reads in another way.
pub(super) fn differences(regex: &Snippet<'_>, tree: &Ast, flags: Flags) -> Vec<Note> {
    let finder = Finder {
        regex,
        is_unicode: flags.unicode,
        ignores_space: flags.ignore_space,
        notes: Vec::new(),
    };
    ast::visit(tree, finder).unwrap_or_default()
}

struct Finder<'f> {
    regex: &'f Snippet<'f>,
    is_unicode: bool,
    ignores_space: bool,
    notes: Vec<Note>,
}

impl Finder<'_> {
    fn warn(&mut self, span: &ast::Span, message: &str, help: &str) {
        if self.notes.iter().all(|note| note.message() != message) {
            self.notes.push(self.regex.error(bytes_of(span), message).help(help).into_warning());
        }
    }

    fn set(&mut self, flags: &ast::Flags) {
        self.is_unicode = flags.flag_state(ast::Flag::Unicode).unwrap_or(self.is_unicode);
        self.ignores_space |= flags.flag_state(ast::Flag::IgnoreWhitespace) == Some(true);
    }

    fn literal(&mut self, literal: &ast::Literal) {
        match literal.kind {
            LiteralKind::Special(SpecialLiteralKind::VerticalTab) => self.warn(
                &literal.span,
                "`\\v` is the vertical tab here, and any vertical space in PCRE",
                "write `\\x0b` for the one, or `[\\n-\\r\\x85]` for the other",
            ),
            LiteralKind::HexBrace(ast::HexLiteralKind::X) if !self.is_unicode && ('\u{80}'..='\u{ff}').contains(&literal.c) => self.warn(
                &literal.span,
                "this is a character of two UTF-8 bytes here, and one byte in PCRE",
                "write `\\xHH` for the byte, or `\\u{HH}` for the character",
            ),
            LiteralKind::Verbatim if "（）｜＊＋？［］０１".contains(literal.c) => self.warn(
                &literal.span,
                "this full-width character stands for itself, and not for the ASCII one that it looks like",
                "type the ASCII character, or write this one as `\\u{HHHH}`",
            ),
            _ => {}
        }
    }
}

impl ast::Visitor for Finder<'_> {
    type Output = Vec<Note>;
    type Err = ();

    fn finish(self) -> Result<Vec<Note>, ()> {
        Ok(self.notes)
    }

    fn visit_pre(&mut self, tree: &Ast) -> Result<(), ()> {
        match tree {
            Ast::Flags(set) => self.set(&set.flags),
            Ast::Group(group) => group.flags().into_iter().for_each(|flags| self.set(flags)),
            Ast::Literal(literal) => self.literal(literal),
            Ast::Repetition(outer)
                if outer.op.kind == RepetitionKind::OneOrMore
                    && matches!(*outer.ast, Ast::Repetition(_)) =>
            {
                self.warn(
                    &outer.op.span,
                    "this `+` repeats the repeat before it; in PCRE it would make that possessive",
                    "remove it, or put the first repeat in brackets",
                )
            }
            Ast::ClassBracketed(class) if self.ignores_space => {
                let written = self.regex.text[bytes_of(&class.span)]
                    .replace("\\\\", "")
                    .replace("\\ ", "")
                    .replace("\\#", "");
                if written.contains(|c: char| c.is_whitespace() || c == '#') {
                    self.warn(
                        &class.span,
                        "the flag `x` drops spaces and comments inside a class too, where PCRE keeps them",
                        "write a space as `\\x20`, and `#` as `\\#`",
                    );
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), ()> {
        match item {
            ClassSetItem::Literal(literal) => self.literal(literal),
            ClassSetItem::Range(range) => {
                [&range.start, &range.end].into_iter().for_each(|end| self.literal(end))
            }
            ClassSetItem::Bracketed(inner) => self.warn(
                &inner.span,
                "this `[` opens a class inside the class; in PCRE it is a character",
                "write `\\[` for the character",
            ),
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_binary_op_pre(
        &mut self,
        operation: &ast::ClassSetBinaryOp,
    ) -> Result<(), ()> {
        self.warn(
            &operation.span,
            "`&&`, `--` and `~~` in a class are operations on sets here, and characters in PCRE",
            "for the character, write it once, after a backslash",
        );
        Ok(())
    }
}
