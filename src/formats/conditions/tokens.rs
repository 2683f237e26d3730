//! The words and operators of a condition, in any of their usual spellings.

use crate::formats::labels::bits::is_dont_care;
use crate::formats::synonyms::is_epsilon;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Token<'a> {
    /// A signal, or bits of it: `go`, `req[1]`.
    Name(&'a str),
    /// `5`, `01`, `1X` or `2'b01`.
    Value(&'a str),
    /// As Verilog spells it.
    Compare(&'static str),
    /// As the file spells it.
    And(&'a str),
    Or(&'a str),
    Xor,
    Not,
    /// The `'` of `x'`.
    Prime,
    Comma,
    Open,
    Close,
    Unknown,
}

/// None comes after one that it begins with.
const COMPARISONS: [(&str, &str); 11] = [
    ("==", "=="),
    ("!=", "!="),
    ("<>", "!="),
    ("≠", "!="),
    ("<=", "<="),
    ("≤", "<="),
    (">=", ">="),
    ("≥", ">="),
    ("=", "=="),
    ("<", "<"),
    (">", ">"),
];

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn leading(text: &str, wanted: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !wanted(c)).unwrap_or(text.len())]
}

pub(super) fn tokens(label: &str) -> Vec<Token<'_>> {
    let mut rest = label.trim();
    rest = ["if ", "when "].iter().find_map(|word| rest.strip_prefix(word)).unwrap_or(rest);
    let mut tokens = Vec::new();
    loop {
        rest = rest.trim_start();
        let is_compared = matches!(tokens.last(), Some(Token::Compare(_)));
        let Some((token, length)) =
            is_compared.then(|| value(rest)).flatten().or_else(|| token(rest))
        else {
            return tokens;
        };
        // UML writes a guard after its event: `coin [ready]`.
        if rest.starts_with('[') && matches!(tokens.last(), Some(Token::Name(_))) {
            tokens.push(Token::And("["));
        }
        tokens.push(token);
        rest = &rest[length..];
    }
}

/// What only follows a comparison: `'1'` and `"01"` as in VHDL, don't-cares, and truth values.
fn value(rest: &str) -> Option<(Token<'_>, usize)> {
    let is_bit = |c: char| "01".contains(c) || is_dont_care(c) && c != '*';
    if let Some(inner) = rest.strip_prefix(['\'', '"']) {
        let bits = leading(inner, is_bit);
        let is_closed = !bits.is_empty() && inner[bits.len()..].starts_with(&rest[..1]);
        return is_closed.then_some((Token::Value(bits), bits.len() + 2));
    }
    let word = leading(rest, |c| is_word(c) || is_bit(c) || c == '\'');
    let value = match word.to_lowercase().as_str() {
        "true" | "high" => "1",
        "false" | "low" => "0",
        // `-1` is no cube but a negative number.
        _ if !word.is_empty() && word != "-1" && word.chars().all(is_bit) => word,
        _ => return None,
    };
    Some((Token::Value(value), word.len()))
}

fn token(rest: &str) -> Option<(Token<'_>, usize)> {
    let first = rest.chars().next()?;
    if let Some((written, usual)) =
        COMPARISONS.iter().find(|(written, _)| rest.starts_with(written))
    {
        return Some((Token::Compare(usual), written.len()));
    }
    let mut word = match first {
        '0'..='9' => leading(rest, |c| is_word(c) || c == '\''),
        _ if is_word(first) => leading(rest, is_word),
        _ if rest.starts_with("&&") || rest.starts_with("||") => &rest[..2],
        _ => &rest[..first.len_utf8()],
    };
    let token = match word {
        "&&" | "&" | "∧" | "·" | "*" | "and" | "AND" => Token::And(word),
        "||" | "|" | "∨" | "+" | "#" | "or" | "OR" => Token::Or(word),
        "^" | "⊕" | "⊻" | "xor" | "XOR" => Token::Xor,
        "!" | "~" | "¬" | "not" | "NOT" => Token::Not,
        "'" | "’" | "′" => Token::Prime,
        "," | ";" => Token::Comma,
        "(" | "[" => Token::Open,
        ")" | "]" => Token::Close,
        _ if is_epsilon(word) => Token::Unknown,
        _ if first.is_ascii_digit() => Token::Value(word),
        _ if first.is_alphabetic() || first == '_' => {
            if let Some(after) = rest[word.len()..].strip_prefix('[') {
                let index = leading(after, |c| c.is_ascii_digit() || c == ':');
                if !index.is_empty() && after[index.len()..].starts_with(']') {
                    word = &rest[..word.len() + index.len() + 2];
                }
            }
            Token::Name(word)
        }
        _ => Token::Unknown,
    };
    Some((token, word.len()))
}
