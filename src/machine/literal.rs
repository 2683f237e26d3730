//! Literals that say their own base.

use crate::logic::Bits;

/// The most bits that a number, all inputs, all outputs or all registers together may have.
pub(crate) const MAX_BITS: u32 = 4096;

/// `5`, `3'b101`, `'hff` or `'L'`, with its size if it has one.
pub(crate) fn parse_number(text: &str) -> Option<(Bits, Option<u32>)> {
    if text.len() > 2 * MAX_BITS as usize {
        return None;
    }
    if let Some((code, _)) = character(text).filter(|&(_, length)| length == text.len()) {
        return code.is_ascii().then(|| (Bits::from(u32::from(code)), Some(u8::BITS)));
    }
    let Some((size, based)) = text.split_once('\'') else {
        return Some((Bits::parse_bytes(text.as_bytes(), 10)?, None));
    };
    let (base, digits) = based.split_at_checked(1)?;
    let radix = match base {
        "b" | "B" => 2,
        "o" | "O" => 8,
        "d" | "D" => 10,
        "h" | "H" => 16,
        _ => return None,
    };
    let width = match size {
        "" => None,
        _ => Some(size.parse().ok().filter(|width| (1..=MAX_BITS).contains(width))?),
    };
    Some((Bits::parse_bytes(digits.as_bytes(), radix)?, width))
}

/// The digits of `0x1f`, if `text` is a hexadecimal number as C writes it.
pub(crate) fn hex_digits(text: &str) -> Option<&str> {
    let digits = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X"))?;
    (!digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_hexdigit())).then_some(digits)
}

/// The character, such as `'L'` or `'\n'`, that `text` begins with, and the length of its literal.
pub(crate) fn character(text: &str) -> Option<(char, usize)> {
    let mut rest = text.strip_prefix('\'')?.chars();
    let character = match rest.next()? {
        '\\' => match rest.next()? {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            '0' => '\0',
            itself @ ('\\' | '\'' | '"') => itself,
            _ => return None,
        },
        plain => plain,
    };
    let after = rest.as_str().strip_prefix('\'')?;
    Some((character, text.len() - after.len()))
}
