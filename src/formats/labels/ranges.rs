//! Ranges of characters in labels: `[a-zA-Z_]`, `0-9` and `0..9`.

/// The most characters in one label's ranges.
const MAX_CHARACTERS: usize = 1 << 12;

/// The range of the one character `[`, which JFLAP 7 can read in no other way.
pub(in crate::formats) const LEFT_BRACKET: &str = "[[-[]";

const DASHES: [&str; 5] = ["...", "..", "…", "-", "–"];

/// Whether `first` to `last` ascends within the digits, or within the letters of one case.
pub(super) fn is_natural(first: char, last: char) -> bool {
    let kinds = [|c: char| c.is_ascii_digit(), char::is_lowercase, char::is_uppercase];
    first < last
        && first.is_ascii() == last.is_ascii()
        && kinds.iter().any(|is| is(first) && is(last))
}

/// The range that `text` begins with, and the rest.
fn leading_range(text: &str) -> Option<(char, char, &str)> {
    let mut chars = text.chars();
    let first = chars.next()?;
    let mut chars = DASHES
        .iter()
        .find_map(|dash| chars.as_str().trim_start().strip_prefix(dash))?
        .trim_start()
        .chars();
    Some((first, chars.next()?, chars.as_str()))
}

/// The characters of `a-f`, of `a-fA-F` or of a class in brackets.
pub(super) fn characters(label: &str) -> Option<Vec<char>> {
    match label.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
        Some(class) => listed(class).or_else(|| members(class)),
        None => bare(label),
    }
}

/// The one range that JFLAP knows: `[a-z]`.
pub(super) fn of_jflap(label: &str) -> Option<Vec<char>> {
    let ['[', first, '-', last, ']'] = label.chars().take(6).collect::<Vec<char>>()[..] else {
        return None;
    };
    extended(Vec::new(), first, last)
}

fn extended(mut all: Vec<char>, first: char, last: char) -> Option<Vec<char>> {
    all.extend((first..=last).take(MAX_CHARACTERS + 1));
    (first <= last && all.len() <= MAX_CHARACTERS).then_some(all)
}

fn bare(mut text: &str) -> Option<Vec<char>> {
    let mut all = Vec::new();
    while all.is_empty() || !text.is_empty() {
        let (first, last, rest) =
            leading_range(text).filter(|&(first, last, _)| is_natural(first, last))?;
        (all, text) = (extended(all, first, last)?, rest);
    }
    Some(all)
}

/// `a-z, A-Z, _`, where the commas are not members.
fn listed(class: &str) -> Option<Vec<char>> {
    let mut all = Vec::new();
    for item in class.split(',').map(str::trim) {
        all.extend(if item.chars().count() == 1 { item.chars().collect() } else { bare(item)? });
        if all.len() > MAX_CHARACTERS {
            return None;
        }
    }
    Some(all)
}

/// The inside of a class as a regex has it. A word in brackets, or a negated class, is none.
fn members(class: &str) -> Option<Vec<char>> {
    let is_word =
        class.chars().all(char::is_alphabetic) && !class.chars().is_sorted_by(|a, b| a < b);
    if class.is_empty() || is_word || class.starts_with('^') || class.contains(['[', ']']) {
        return None;
    }
    let (mut all, mut rest) = (Vec::new(), class.chars());
    while let Some(first) = rest.next() {
        let mut ahead = rest.clone();
        all = match (first, ahead.next(), ahead.next()) {
            ('\\', ..) => {
                let escaped = rest.next().filter(|c| !c.is_alphanumeric())?;
                extended(all, escaped, escaped)?
            }
            (_, Some('-'), Some(last)) => {
                rest = ahead;
                extended(all, first, last)?
            }
            _ => extended(all, first, first)?,
        };
    }
    Some(all)
}
