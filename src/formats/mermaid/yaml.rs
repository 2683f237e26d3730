//! Writing JSON as the YAML of a front matter.

use unicode_width::UnicodeWidthStr;

use crate::formats::json::{Content, Json, Member};

const LINE_WIDTH: usize = 96;

/// The lines of a mapping. A value is on the line of its key if it fits there.
pub(super) fn lines(members: &[Member], indent: &str) -> Vec<String> {
    let (mut all, deeper) = (Vec::new(), format!("{indent}  "));
    for (key, value) in members {
        let head = format!("{indent}{}:", scalar(&key.text, true));
        let line = format!("{head} {}", inline(value, false));
        let fits = line.width() <= LINE_WIDTH;
        match &value.content {
            // A wire, an instance or a property a line reads better, and needs fewer quotes.
            Content::Object(inner)
                if !fits
                    || ["wires", "instances", "assert", "assume", "cover"]
                        .contains(&&*key.text)
                        && inner.len() > 1 =>
            {
                all.push(head);
                all.extend(lines(inner, &deeper));
            }
            Content::List(items) if !fits => {
                all.push(head);
                all.extend(filled(items, &deeper));
            }
            _ => all.push(line),
        }
    }
    all
}

/// A list on as few lines as will hold it.
fn filled(items: &[Json], indent: &str) -> Vec<String> {
    let (mut lines, mut line) = (Vec::new(), format!("{indent}["));
    for (index, item) in items.iter().enumerate() {
        let item = inline(item, true);
        if index > 0 {
            line.push(',');
            if line.width() + item.width() + 2 > LINE_WIDTH {
                lines.push(std::mem::replace(&mut line, indent.to_owned()));
            }
            line.push(' ');
        }
        line += &item;
    }
    lines.push(line + "]");
    lines
}

fn inline(value: &Json, is_in_brackets: bool) -> String {
    match &value.content {
        Content::Literal(spelling) => spelling.clone(),
        Content::String(text) => scalar(text, is_in_brackets),
        Content::List(items) => {
            format!("[{}]", Vec::from_iter(items.iter().map(|item| inline(item, true))).join(", "))
        }
        Content::Object(members) if members.is_empty() => "{}".to_owned(),
        Content::Object(members) => {
            let member = |(key, value): &Member| {
                format!("{}: {}", scalar(&key.text, true), inline(value, true))
            };
            format!("{{ {} }}", Vec::from_iter(members.iter().map(member)).join(", "))
        }
    }
}

/// A string, in quotes unless every reader of YAML takes it for this string without them.
fn scalar(text: &str, is_in_brackets: bool) -> String {
    let is_printable = |c: char| c.is_ascii_graphic() || c == ' ' || c.is_alphanumeric();
    let may_be_number =
        text.starts_with(|c: char| c.is_ascii_digit()) && !text.contains([' ', '\'']);
    let has_syntax = text.ends_with([' ', ':'])
        || text.contains(": ")
        || text.contains(" #")
        || is_in_brackets && text.contains([',', '[', ']', '{', '}', ':', '?']);
    let is_keyword = ["true", "false", "null"].iter().any(|word| word.eq_ignore_ascii_case(text));
    let begins_plainly = text.starts_with(|c: char| c.is_alphanumeric() || "_$(".contains(c));
    let needs_quotes = has_syntax || may_be_number || is_keyword;
    if begins_plainly && text.chars().all(is_printable) && !needs_quotes {
        return text.to_owned();
    }
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        '\n' => "\\n".to_owned(),
        '\u{2028}' | '\u{2029}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}' => {
            format!("\\u{:04x}", u32::from(c))
        }
        _ if c.is_control() => format!("\\x{:02x}", u32::from(c)),
        _ => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}
