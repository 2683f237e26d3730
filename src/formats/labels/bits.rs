//! Values as tables of digital logic write them: bits, with don't-cares and notes, as in `1X` and `1 (found)`.

use crate::formats::quoting::without_note;
use crate::machine::hex_digits;

/// What stands for a bit whose value does not matter.
const DONT_CARES: &str = "xX-*?–—−×";

/// Words for a whole input or output that does not matter.
const WILDCARDS: [&str; 6] = ["any", "anything", "don't care", "don’t care", "dont care", "dc"];

/// A label with more don't-care bits would stand for too many symbols.
const MAX_DONT_CARES: usize = 12;

pub(in crate::formats) fn is_dont_care(c: char) -> bool {
    DONT_CARES.contains(c)
}

/// Whether `word` may stand for any value, of any width.
pub(in crate::formats) fn is_wildcard(word: &str) -> bool {
    word.parse().is_ok_and(is_dont_care) || WILDCARDS.iter().any(|w| w.eq_ignore_ascii_case(word))
}

fn is_bit(c: char) -> bool {
    c == '0' || c == '1' || is_dont_care(c)
}

/// The bits and don't-cares of `value`, without the note or the mark that may follow them.
/// Commas may part the bits.
pub(in crate::formats) fn cube(value: &str) -> Option<&str> {
    let value = without_note(value);
    let (bits, rest) =
        value.split_at(value.find(|c| !is_bit(c) && c != ',').unwrap_or(value.len()));
    let is_mark = bits.ends_with(['0', '1'])
        && !rest.starts_with(|c: char| c.is_ascii_alphanumeric())
        && !rest.contains(|c: char| c.is_numeric() || "+/|;(".contains(c))
        && !rest.trim().chars().all(is_bit);
    (bits.starts_with(is_bit) && (rest.is_empty() || is_mark)).then_some(bits)
}

/// The cube of nothing but don't-cares that covers all `values`, if each is a cube of that one
/// width or a wildcard, and some bit is given.
pub(in crate::formats) fn common_cube<'a>(values: impl Iterator<Item = &'a str>) -> Option<String> {
    let cubes: Vec<&str> =
        values.filter(|value| !is_wildcard(value)).map(cube).collect::<Option<_>>()?;
    let widest = |cube: &str| cube.replace(is_bit, "-");
    let common = widest(cubes.iter().find(|cube| cube.contains(['0', '1']))?);
    cubes.iter().all(|cube| widest(cube) == common).then_some(common)
}

/// Whether all `values` are as programs write hexadecimal numbers. `0x10` is then no cube.
pub(super) fn is_hexadecimal<'a>(mut values: impl Iterator<Item = &'a str>) -> bool {
    values.all(|value| value.starts_with("0x") && hex_digits(value).is_some())
}

/// The values that `cube` stands for, in ascending order.
pub(super) fn values(cube: &str) -> Option<Vec<String>> {
    let count =
        Some(cube.matches(is_dont_care).count()).filter(|&count| count <= MAX_DONT_CARES)?;
    let value = |number: usize| {
        let mut bits = (0..count).rev().map(|bit| if number >> bit & 1 == 1 { '1' } else { '0' });
        cube.chars().map(|c| if is_dont_care(c) { bits.next().unwrap_or(c) } else { c }).collect()
    };
    Some((0..1 << count).map(value).collect())
}
