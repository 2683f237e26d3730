//! Putting names, lists and counts into sentences.

use unicode_width::UnicodeWidthStr;

/// Lists in messages are cut short after this many items.
const MAX_LIST_LENGTH: usize = 12;

/// `text` on one line, with what could steer a terminal or an editor spelt out.
pub(crate) fn visible(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        let steers = matches!(c, '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}');
        if c.is_control() || steers {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// `text` cut to at most `limit` characters.
pub(crate) fn shorten(text: &str, limit: usize) -> String {
    if text.chars().nth(limit).is_none() {
        return text.to_owned();
    }
    text.chars().take(limit - 3).chain("...".chars()).collect()
}

/// A user's name as messages show it: `` `q0` ``.
pub(crate) fn quote(name: &str) -> String {
    format!("`{}`", visible(&shorten(name, 80)))
}

/// A user's name or word as comments show it: `"q0"`.
pub(crate) fn in_quotes(text: &str) -> String {
    format!("\"{}\"", visible(&shorten(text, 200)))
}

/// `text` as lines of at most `width` columns, broken at spaces.
pub(crate) fn wrap(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if line.width() + word.width() < width => *line += &format!(" {word}"),
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

/// `a, b and c`, cut short when there are many.
pub(crate) fn join(items: impl IntoIterator<Item = String>) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items.by_ref().take(MAX_LIST_LENGTH).collect();
    match items.count() {
        0 => {}
        more => shown.push(format!("{more} more")),
    }
    match shown.split_last() {
        None => "none".to_owned(),
        Some((only, [])) => only.clone(),
        Some((last, others)) => format!("{} and {last}", others.join(", ")),
    }
}

/// `` `a`, `b` and `c` ``.
pub(crate) fn list<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> String {
    join(names.into_iter().map(|name| quote(name.as_ref())))
}

/// `1 state`, `3 states`.
pub(crate) fn count(n: usize, noun: &str) -> String {
    format!("{n} {noun}{}", if n == 1 { "" } else { "s" })
}

/// The way out of a wrong name: the nearest right one if one is near, and all the `plural`.
pub(crate) fn choices<S: AsRef<str>>(wrong: &str, plural: &str, known: &[S]) -> String {
    let all = match known {
        [] => format!("there are no {plural}"),
        _ => format!("the {plural} are {}", list(known)),
    };
    match nearest(wrong, known) {
        Some(name) => format!("did you mean {}? {all}", quote(name)),
        None => all,
    }
}

/// The one of `known` that `wrong` may be a misspelling of.
pub(crate) fn nearest<'k, S: AsRef<str>>(wrong: &str, known: &'k [S]) -> Option<&'k str> {
    let wrong = shorten(wrong, 80).to_lowercase();
    let distance = |name: &str| strsim::osa_distance(&wrong, &shorten(name, 80).to_lowercase());
    known
        .iter()
        .map(|name| (distance(name.as_ref()), name.as_ref()))
        .min_by_key(|&(distance, _)| distance)
        .filter(|&(distance, _)| distance <= wrong.chars().count() / 3)
        .map(|(_, name)| name)
}

/// `text` as one word of a shell command.
pub(crate) fn shell_word(text: &str) -> String {
    let plain = |c: char| c.is_alphanumeric() || "_-.,=/:".contains(c);
    if !text.is_empty() && text.chars().all(plain) {
        text.to_owned()
    } else {
        format!("'{}'", text.replace('\'', r"'\''"))
    }
}
