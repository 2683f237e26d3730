//! The text of a Mermaid label, where `<br>` ends a line and `#59;` is a character.

use crate::base::{Span, Text};
use crate::formats::dot::without_entities;
use crate::formats::quoting::trim;

/// The tags that only change how text looks.
const STYLES: [&str; 8] = ["b", "i", "u", "em", "strong", "sub", "small", "code"];

const BREAKS: [&str; 3] = ["<br>", "<br/>", "<br />"];

/// The most bytes in a code such as `#59;` or `&epsilon;`.
const MAX_CODE_LENGTH: usize = 12;

/// The lines that are not blank.
pub(super) fn lines(label: &str) -> Vec<String> {
    // Mermaid reads a `;` at the end as the end of the statement.
    let is_code = |rest: &str| rest.trim_end_matches(char::is_alphanumeric).ends_with(['#', '&']);
    let label = trim(label);
    let label = label.strip_suffix(';').filter(|rest| !is_code(rest)).unwrap_or(label);
    let mut text = label.replace("\\n", "\n").replace("**", "").replace('`', "");
    if text.contains('<') {
        text = BREAKS.iter().fold(text, |text, tag| text.replace(tag, "\n"));
        for style in STYLES {
            text = text.replace(&format!("<{style}>"), "").replace(&format!("</{style}>"), "");
        }
    }
    let lines = text.lines().map(|line| {
        // Quotes around a whole label are a habit from flowcharts.
        let inner = trim(line).strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let line = inner.filter(|inner| !inner.contains('"')).unwrap_or(line);
        trim(&without_entities(&as_html(line))).to_owned()
    });
    lines.filter(|line| !line.is_empty()).collect()
}

/// Whether a state's title is its name, and not prose.
pub(super) fn is_word(title: &str) -> bool {
    title.starts_with(char::is_alphabetic) && title.chars().all(|c| c.is_alphanumeric() || c == '_')
}

/// A label that holds expressions. Its codes are replaced, and nothing else is, since `**`, `<b>`
/// and `\n` may all be parts of one.
pub(super) struct Decoded {
    pub text: String,
    /// For each byte of `text`, and for its end, the place in the file.
    places: Vec<usize>,
    /// The first `<br>`, and the first `;` that is no part of a code.
    pub line_break: Option<Span>,
    pub semicolon: Option<Span>,
}

impl Decoded {
    /// `label` is a slice of `file`. Each `<br>` becomes `for_break`.
    pub(super) fn new(file: &Text, label: &str, for_break: char) -> Self {
        let mut decoded =
            Self { text: String::new(), places: Vec::new(), line_break: None, semicolon: None };
        let mut rest = label;
        while let Some(first) = rest.chars().next().filter(|_| rest != ";") {
            let start = file.span(rest).start;
            let is_next =
                |tag: &&str| rest.get(..tag.len()).is_some_and(|own| own.eq_ignore_ascii_case(tag));
            let (c, length) = if let Some(tag) = BREAKS.into_iter().find(is_next) {
                decoded.line_break.get_or_insert(start..start + tag.len());
                (for_break, tag.len())
            } else {
                coded_character(rest).unwrap_or((first, first.len_utf8()))
            };
            if first == ';' {
                decoded.semicolon.get_or_insert(start..start + 1);
            }
            decoded.text.push(c);
            decoded.places.resize(decoded.text.len(), start);
            rest = &rest[length..];
        }
        decoded.places.push(file.span(rest).start);
        decoded
    }

    /// Where a part of the text stands in the file.
    pub(super) fn place(&self, span: &Span) -> Span {
        self.places[span.start]..self.places[span.end]
    }
}

/// The character of the code that `text` begins with, and the length of that code.
fn coded_character(text: &str) -> Option<(char, usize)> {
    if !text.starts_with(['#', '&']) {
        return None;
    }
    let length = text.bytes().take(MAX_CODE_LENGTH).position(|byte| byte == b';')? + 1;
    Some((without_entities(&as_html(&text[..length])).parse().ok()?, length))
}

/// `#59;` as `&#59;`, and `#quot;` as `&quot;`.
fn as_html(line: &str) -> String {
    let mut pieces = line.split('#');
    let mut html = pieces.next().unwrap_or("").to_owned();
    for piece in pieces {
        let name = piece.split_once(';').map_or("", |(name, _)| name);
        html += match name {
            _ if name.is_empty()
                || html.ends_with('&')
                || !name.chars().all(char::is_alphanumeric) =>
            {
                "#"
            }
            _ if name.parse::<u32>().is_ok() => "&#",
            _ => "&",
        };
        html += piece;
    }
    html
}

/// `line` with a code for each character that Mermaid would take for syntax or markup.
pub(super) fn escaped(line: &str) -> String {
    with_codes(line, |before, c, after| match c {
        '[' => after.starts_with('['),
        ' ' => before.ends_with("direction"),
        _ => ":\"%*${}".contains(c) || is_markup(before, c, after),
    })
}

/// The same with as few codes as can be, for a label that people will read and edit.
pub(super) fn escaped_expressions(label: &str) -> String {
    let has_stars = label.matches('*').count() > 1;
    with_codes(label, |before, c, after| match c {
        ':' => after.is_empty() || after.starts_with(':') || before.is_empty(),
        '*' => has_stars && !(before.ends_with(' ') && after.starts_with(' ')),
        '%' | '$' | '~' => after.starts_with(c),
        '(' => before.ends_with(']'),
        '<' if after.starts_with(|next: char| next.is_ascii_digit() || "<(".contains(next)) => {
            false
        }
        _ => c.is_control() || c.is_whitespace() && c != ' ' || is_markup(before, c, after),
    })
}

fn is_markup(before: &str, c: char, after: &str) -> bool {
    match c {
        '<' => !after.starts_with([' ', '=']),
        '&' => after.starts_with(|next: char| next.is_alphanumeric() || next == '#'),
        '_' => !before.ends_with(char::is_alphanumeric),
        _ => ";#\\`".contains(c),
    }
}

/// `is_special` is given each character, with the text before and after it.
fn with_codes(line: &str, is_special: impl Fn(&str, char, &str) -> bool) -> String {
    let code = |(at, c): (usize, char)| match is_special(&line[..at], c, &line[at + c.len_utf8()..])
    {
        true => format!("#{};", u32::from(c)),
        false => c.to_string(),
    };
    line.char_indices().map(code).collect()
}
