//! Text as a picture shows it: in short lines, with a size that is estimated without a font.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::geometry::Point;
use crate::base::prose::{shorten, visible};

pub(super) const FONT_SIZE: f64 = 14.0;
pub(super) const LINE_HEIGHT: f64 = 17.0;

/// Text is cut short after this many lines.
const MAX_LINES: usize = 12;

/// `text` with everything spelt out that XML cannot hold.
pub(super) fn printable(text: &str) -> String {
    visible(text).replace('\u{fffe}', "\\u{fffe}").replace('\u{ffff}', "\\u{ffff}")
}

/// Where the last whole phrase of `line` ends: a guard before its `/`, or an item of a list.
fn phrase_end(line: &str) -> Option<usize> {
    let is_outside = |at: usize| {
        line[..at].matches(['(', '{']).count() <= line[..at].matches([')', '}']).count()
    };
    let mut spaces = line.rmatch_indices(' ').map(|(at, _)| at);
    spaces.find(|&at| (line[..at].ends_with(',') || line[..at].ends_with(" /")) && is_outside(at))
}

/// The paragraphs as lines of at most `columns`, broken after a phrase, a space, `,` or `_` where there
/// is one.
pub(super) fn lines(paragraphs: &[String], columns: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for paragraph in paragraphs {
        let mut line = String::new();
        for c in printable(&shorten(paragraph, columns * MAX_LINES)).chars() {
            if line.width() + c.width().unwrap_or(0) > columns {
                let gap = phrase_end(&line).or(line.rfind(' ')).or(line.rfind([',', '_']));
                let cut = gap.map_or(line.len(), |at| at + 1);
                let rest = line.split_off(cut);
                lines.push(std::mem::replace(&mut line, rest));
            }
            line.push(c);
        }
        lines.push(line);
    }
    if lines.len() > MAX_LINES {
        lines.splice(MAX_LINES - 1.., ["…".to_owned()]);
    }
    lines
}

/// The room that `lines` take in a usual sans-serif font.
pub(super) fn size(lines: &[String]) -> Point {
    let ems = |c: char| match c {
        ' ' | ',' | '.' | ':' | '!' | '|' | '\'' | '/' | '[' | ']' | 'i' | 'j' | 'l' | 't' => 0.32,
        'm' | 'w' | 'M' | 'W' | '@' | '%' => 0.95,
        'A'..='Z' | '&' => 0.72,
        _ if c.is_ascii() => 0.58,
        _ => [0.0, 0.72, 1.05][c.width().unwrap_or(0).min(2)],
    };
    let widths = lines.iter().map(|line| line.chars().map(ems).sum::<f64>() * FONT_SIZE);
    Point::new(widths.fold(0.0, f64::max), lines.len() as f64 * LINE_HEIGHT)
}

/// The same across one line, in whole pixels and with some to spare.
pub(super) fn width(line: &str) -> i32 {
    (1.08 * size(&[line.to_owned()]).x).ceil() as i32
}
