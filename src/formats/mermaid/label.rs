//! The text of a Mermaid label, where `<br>` ends a line and `#59;` is a character.

use crate::formats::dot::without_entities;
use crate::formats::quoting::trim;

/// The tags that only change how text looks.
const STYLES: [&str; 8] = ["b", "i", "u", "em", "strong", "sub", "small", "code"];

/// The lines that are not blank.
pub(super) fn lines(label: &str) -> Vec<String> {
    // Mermaid reads a `;` at the end as the end of the statement.
    let is_code = |rest: &str| rest.trim_end_matches(char::is_alphanumeric).ends_with(['#', '&']);
    let label = trim(label);
    let label = label.strip_suffix(';').filter(|rest| !is_code(rest)).unwrap_or(label);
    let mut text = label.replace("\\n", "\n").replace("**", "").replace('`', "");
    if text.contains('<') {
        text = ["<br>", "<br/>", "<br />"].iter().fold(text, |text, tag| text.replace(tag, "\n"));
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
    let code = |(at, c): (usize, char)| {
        let (before, after) = (&line[..at], &line[at + c.len_utf8()..]);
        let is_special = match c {
            '<' => !after.starts_with([' ', '=']),
            '&' => after.starts_with(|next: char| next.is_alphanumeric() || next == '#'),
            '_' => !before.ends_with(char::is_alphanumeric),
            '[' => after.starts_with('['),
            ' ' => before.ends_with("direction"),
            _ => ";:#\"%\\`*${}".contains(c),
        };
        if is_special { format!("#{};", u32::from(c)) } else { c.to_string() }
    };
    line.char_indices().map(code).collect()
}
