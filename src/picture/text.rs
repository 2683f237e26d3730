//! Text as a picture shows it: in short lines, with a size that is estimated without a font.

use std::ops::Range;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::geometry::Point;
use crate::base::prose::{shorten, visible};

pub(super) const FONT_SIZE: f64 = 14.0;
pub(super) const LINE_HEIGHT: f64 = 17.0;

/// Text is cut short after this many lines.
const MAX_LINES: usize = 12;
/// In characters. This also bounds the depth to which [`wrap`] recurses.
const MAX_PARAGRAPH_LENGTH: usize = 600;

/// `text` with everything spelt out that XML cannot hold.
pub(super) fn printable(text: &str) -> String {
    visible(text).replace('\u{fffe}', "\\u{fffe}").replace('\u{ffff}', "\\u{ffff}")
}

/// The paragraphs as lines of at most `columns`, cut short if they are many.
pub(super) fn lines(paragraphs: &[String], columns: usize) -> Vec<String> {
    cut_short(wrapped(paragraphs, columns), MAX_LINES)
}

/// At most `limit` of `lines`, with an ellipsis if there were more.
pub(super) fn cut_short(mut lines: Vec<String>, limit: usize) -> Vec<String> {
    if lines.len() > limit {
        lines.truncate(limit);
        lines.last_mut().into_iter().for_each(|last| last.push_str(" …"));
    }
    lines
}

/// The paragraphs as lines of at most `columns`, broken between terms where that is possible.
pub(super) fn wrapped(paragraphs: &[String], columns: usize) -> Vec<String> {
    let mut lines = Vec::new();
    for paragraph in paragraphs {
        let text = printable(&shorten(paragraph, MAX_PARAGRAPH_LENGTH));
        wrap(&text, 0..text.len(), &breaks(&text), columns, &mut lines);
    }
    lines
}

/// A place where a line may begin.
struct Break {
    at: usize,
    /// Of two breaks, the one with the lower rank separates the larger parts.
    rank: (bool, usize, u8),
}

/// A break before each character but the first. Those between words rank by how many brackets they
/// are in, and then by how loosely the operator beside them binds.
fn breaks(text: &str) -> Vec<Break> {
    const OPERATORS: [&[&str]; 6] = [
        &[", ", "; "],
        &[" ? ", " : "],
        &[" || ", " or "],
        &[" && ", " and "],
        &[" | ", " & ", " ^ "],
        &[" ← ", " = "],
    ];
    let (mut breaks, mut depth) = (Vec::new(), 0_usize);
    for (at, next) in text.char_indices() {
        let (before, after) = text.split_at(at);
        let follows = |signs: &&[&str]| signs.iter().any(|sign| before.ends_with(sign));
        let rank = match OPERATORS.iter().position(follows) {
            _ if next == ' ' || before == "/ " || before.ends_with(" / ") => (true, 2, 0),
            _ if before.ends_with(' ') && after.starts_with("/ ") => (false, depth, 0),
            _ if after.starts_with("&& ") || after.starts_with("|| ") => (true, 0, 0),
            _ if "&|".contains(next) && before.ends_with(next) => (true, 2, 0),
            Some(level) => (false, depth, 1 + level as u8),
            None if before.ends_with([' ', ',']) => (false, depth, u8::MAX),
            None => (true, usize::from(!before.ends_with(['_', '.', '(', '[', '+', '|', '&'])), 0),
        };
        breaks.extend((at > 0).then_some(Break { at, rank }));
        match next {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    breaks
}

/// Splits a `span` of `text` at its best breaks, fills lines with the parts, and splits further
/// each part that is too long for a line of its own.
fn wrap(text: &str, span: Range<usize>, breaks: &[Break], columns: usize, lines: &mut Vec<String>) {
    let fits = |span: Range<usize>| text[span].trim_end().width() <= columns;
    let first = breaks.partition_point(|own| own.at <= span.start);
    let breaks = &breaks[first..breaks.partition_point(|own| own.at < span.end).max(first)];
    let Some(best) = breaks.iter().map(|own| own.rank).min().filter(|_| !fits(span.clone())) else {
        lines.push(text[span].to_owned());
        return;
    };
    let ends = breaks.iter().filter(|own| own.rank == best).map(|own| own.at).chain([span.end]);
    let mut line = span.start..span.start;
    for end in ends {
        if !line.is_empty() && !fits(line.start..end) {
            wrap(text, line.clone(), breaks, columns, lines);
            line.start = line.end;
        }
        line.end = end;
    }
    wrap(text, line, breaks, columns, lines);
}

/// The room that `lines` take. The widths are those of a wide sans-serif font, since a viewer
/// without Helvetica or Arial may well choose one.
pub(super) fn size(lines: &[String]) -> Point {
    let ems = |c: char| match c {
        ' ' | ',' | '.' | ':' | ';' | '|' | '\'' | '/' | 'i' | 'j' | 'l' | 'I' => 0.33,
        '!' | '(' | ')' | '[' | ']' | '-' | 'f' | 'r' | 't' => 0.4,
        '_' | '*' | '?' | 'c' | 's' | 'z' => 0.54,
        'm' | 'w' | 'M' | 'W' | '@' | '%' | '←' | '→' | '…' => 1.0,
        '=' | '<' | '>' | '+' | '~' | '^' | '#' | '&' => 0.84,
        'A'..='Z' => 0.73,
        _ if c.is_ascii() => 0.64,
        _ => [0.0, 0.75, 1.05][c.width().unwrap_or(0).min(2)],
    };
    let widths = lines.iter().map(|line| {
        line.trim().chars().map(|c| ems(c) * FONT_SIZE + letter_spacing(line)).sum::<f64>()
    });
    Point::new(widths.fold(0.0, f64::max), lines.len() as f64 * LINE_HEIGHT)
}

/// The don't-cares of a pattern of bits could not be counted if their dashes ran together.
pub(super) fn letter_spacing(line: &str) -> f64 {
    if line.contains("--") { 1.0 } else { 0.0 }
}

/// The same across one line, in whole pixels.
pub(super) fn width(line: &str) -> i32 {
    size(&[line.to_owned()]).x.ceil() as i32
}

/// Each of `lines` with the height of its baseline, when the first begins at `top`.
pub(super) fn stacked(lines: &[String], top: f64) -> impl Iterator<Item = (&String, f64)> {
    let first = top + LINE_HEIGHT / 2.0 + 0.35 * FONT_SIZE;
    lines.iter().zip((0..).map(move |line: u32| first + f64::from(line) * LINE_HEIGHT))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn broken(text: &str, columns: usize) -> Vec<String> {
        wrapped(&[text.to_owned()], columns).iter().map(|line| line.trim().to_owned()).collect()
    }

    #[test]
    fn lines_break_between_the_largest_terms() {
        assert_eq!(
            broken("after BIT, if at != 7 / word ← {rx, word[7:1]}, at ← at + 1", 26),
            ["after BIT, if at != 7", "/ word ← {rx, word[7:1]},", "at ← at + 1"]
        );
        assert_eq!(
            broken("a == 1 && (b == 2 || c == 3) && d", 22),
            ["a == 1 &&", "(b == 2 || c == 3) &&", "d"]
        );
        assert_eq!(broken("WAIT_FOR_THE_STOP_BIT", 14), ["WAIT_FOR_THE_", "STOP_BIT"]);
        assert_eq!(broken("ready||waiting", 8), ["ready||", "waiting"]);
        assert_eq!(broken("状態その二", 4), ["状態", "その", "二"]);
    }
}
