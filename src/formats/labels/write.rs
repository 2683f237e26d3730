//! Symbols as a label that reads back as them.

use std::borrow::Cow;

use super::ranges;
use crate::automata::{Alphabet, Symbol};
use crate::formats::quoting::{is_fragile, quote_if_needed};
use crate::formats::synonyms::is_epsilon;

/// A shorter run of symbols is listed.
const MIN_RANGE: usize = 4;

/// A symbol's name, in quotes where it would read as something else.
pub(in crate::formats) fn format_symbol(name: &str) -> Cow<'_, str> {
    let is_special = is_fragile(name) || is_epsilon(name) || ranges::characters(name).is_some();
    quote_if_needed(name, is_special || ["-", "...", "…"].contains(&name))
}

/// `ε, a-f, x`, for ascending symbols.
pub(in crate::formats) fn format_symbols(
    alphabet: &Alphabet,
    symbols: &[Option<Symbol>],
) -> String {
    let character = |symbol: Symbol| alphabet.name(symbol).parse::<char>().ok();
    let follows = |a: &Option<Symbol>, b: &Option<Symbol>| match (*a, *b) {
        (Some(a), Some(b)) if alphabet.is_bytes() => a + 1 == b,
        (Some(a), Some(b)) => character(a).zip(character(b)).is_some_and(|(a, b)| {
            a.is_ascii() && u32::from(a) + 1 == u32::from(b) && ranges::is_natural(a, b)
        }),
        _ => false,
    };
    let name =
        |symbol: &Option<Symbol>| symbol.map_or("ε".into(), |s| format_symbol(alphabet.name(s)));
    let run = |run: &[Option<Symbol>]| {
        let range = format!("{}-{}", name(&run[0]), name(&run[run.len() - 1]));
        let is_range = run.len() >= MIN_RANGE && alphabet.find(&range).is_none();
        if is_range { range } else { run.iter().map(name).collect::<Vec<_>>().join(", ") }
    };
    symbols.chunk_by(follows).map(run).collect::<Vec<_>>().join(", ")
}

/// The same for people only, who read `not a, b` more easily than the 254 other bytes.
pub(crate) fn describe_symbols(alphabet: &Alphabet, symbols: &[Option<Symbol>]) -> String {
    if !alphabet.is_bytes() || symbols.len() <= alphabet.len() / 2 || symbols[0].is_none() {
        return format_symbols(alphabet, symbols);
    }
    let all = alphabet.symbols().map(Some);
    match &Vec::from_iter(all.filter(|symbol| symbols.binary_search(symbol).is_err()))[..] {
        [] => "any byte".to_owned(),
        others => format!("not {}", format_symbols(alphabet, others)),
    }
}
