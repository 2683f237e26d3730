//! Named symbols, and words as people type and read them.

use indexmap::IndexSet;

use super::classes::Classes;
use crate::base::prose::{choices, quote, visible};
use crate::base::{Error, Result};

/// A symbol's index in its alphabet.
pub(crate) type Symbol = u32;

#[derive(Clone, Debug)]
pub(crate) struct Alphabet {
    names: IndexSet<String>,
    is_bytes: bool,
    /// Whether every name is one character, so that words need no separators.
    is_compact: bool,
}

impl Alphabet {
    /// The symbols in the given order; a repeated name counts once.
    pub(crate) fn new(names: impl IntoIterator<Item = String>) -> Self {
        let names: IndexSet<String> = names.into_iter().collect();
        let is_bytes =
            names.len() == 256 && (0..=255).zip(&names).all(|(b, name)| *name == byte_name(b));
        let is_compact = is_bytes || names.iter().all(|name| name.chars().count() == 1);
        Self { names, is_bytes, is_compact }
    }

    /// The symbols sorted: by value when all are numbers, otherwise by character code.
    pub(crate) fn sorted(names: impl IntoIterator<Item = String>) -> Self {
        let mut names: IndexSet<String> = names.into_iter().collect();
        names.sort();
        if names.iter().all(|name| name.parse::<u64>().is_ok()) {
            names.sort_by_cached_key(|name| name.parse::<u64>().ok());
        }
        Self::new(names)
    }

    /// The 256 bytes.
    pub(crate) fn bytes() -> Self {
        Self::new((0..=255).map(byte_name))
    }

    /// The symbols of both: sorted if both are, and otherwise with those of `self` first.
    pub(crate) fn union(&self, other: &Self) -> Result<Self> {
        for (larger, smaller) in [(self, other), (other, self)] {
            match smaller.names().find(|name| larger.find_alike(name).is_none()) {
                None if larger.is_bytes || !smaller.is_bytes => return Ok(larger.clone()),
                Some(name) if larger.is_bytes => {
                    let message = format!(
                        "one source reads bytes, and the other's {} is no byte",
                        quote(name)
                    );
                    return Err(Error::new(message)
                        .help("give a regex or pattern the same symbols, with `--alphabet`"));
                }
                _ => {}
            }
        }
        let is_sorted = |of: &Self| Self::sorted(of.names.iter().cloned()).names().eq(of.names());
        let names = self.names.iter().chain(&other.names).cloned();
        Ok(if is_sorted(self) && is_sorted(other) { Self::sorted(names) } else { Self::new(names) })
    }

    /// The symbol with this name; among bytes, also the one that is this ASCII character.
    pub(crate) fn find_alike(&self, name: &str) -> Option<Symbol> {
        match name.as_bytes() {
            &[byte] if self.is_bytes => Some(byte.into()),
            _ => self.find(name),
        }
    }

    /// A symbol of each class, with those first that read best in an example.
    pub(super) fn plainest_of(&self, classes: &Classes) -> Vec<Symbol> {
        let rank = |&symbol: &Symbol| match symbol as u8 {
            _ if !self.is_bytes => 0,
            b'a'..=b'z' => 0,
            byte => 1 + u8::from(!byte.is_ascii_graphic()),
        };
        let ranges = (0..classes.len()).map(|class| classes.range(class));
        let mut symbols: Vec<Symbol> =
            ranges.filter_map(|(first, last)| (first..=last).min_by_key(rank)).collect();
        symbols.sort_by_key(rank);
        symbols
    }

    /// Whether the symbols are the 256 bytes in order, named as characters or `\xHH`.
    pub(crate) fn is_bytes(&self) -> bool {
        self.is_bytes
    }

    /// What stands between the symbols of a word.
    pub(crate) fn separator(&self) -> &'static str {
        if self.is_compact { "" } else { " " }
    }

    pub(crate) fn len(&self) -> usize {
        self.names.len()
    }

    pub(crate) fn symbols(&self) -> std::ops::Range<Symbol> {
        0..self.len() as Symbol
    }

    pub(crate) fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol as usize]
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.names.iter().map(String::as_str)
    }

    pub(crate) fn find(&self, name: &str) -> Option<Symbol> {
        self.names.get_index_of(name).map(|index| index as Symbol)
    }

    /// The word as [`Self::parse`] reads it; the empty word is empty.
    pub(crate) fn format_word(&self, word: &[Symbol]) -> String {
        let names: Vec<&str> = word.iter().map(|&symbol| self.name(symbol)).collect();
        visible(&names.join(self.separator()))
    }

    /// Splits `text` into symbols. Spaces and commas may stand between them, and must where the
    /// text could be split in two ways.
    pub(crate) fn parse(&self, text: &str) -> Result<Vec<Symbol>> {
        if text == "ε" && self.find(text).is_none() {
            return Ok(Vec::new());
        }
        if self.is_bytes {
            return Ok(parse_bytes(text));
        }
        for separator in [" ", ","] {
            let whole = text.split(separator).map(|name| self.find(name));
            if let Some(word) = whole.collect::<Option<Vec<Symbol>>>()
                && self.find(separator).is_none()
            {
                return Ok(word);
            }
        }
        self.split(text)
    }

    /// Finds the one way to read `text` as a run of names and separators.
    fn split(&self, text: &str) -> Result<Vec<Symbol>> {
        /// How a position was reached, and in how many ways.
        #[derive(Clone, Copy, Default)]
        struct Reached {
            ways: u8,
            from: usize,
            symbol: Option<Symbol>,
        }
        let longest = self.names().map(str::len).max().unwrap_or(0);
        let mut reached = vec![Reached::default(); text.len() + 1];
        reached[0].ways = 1;
        let mut stuck = 0;
        for (from, c) in text.char_indices() {
            let ways = reached[from].ways;
            if ways == 0 {
                continue;
            }
            stuck = from;
            let ends = reached.iter_mut().enumerate().skip(from + 1);
            for (end, slot) in ends.take(longest.max(c.len_utf8())) {
                let Some(piece) = text.get(from..end) else {
                    continue;
                };
                let symbol = self.find(piece);
                let separates = piece.len() == c.len_utf8() && (c == ',' || c.is_whitespace());
                if symbol.is_some() || separates {
                    let ways = slot.ways.saturating_add(ways);
                    *slot = Reached { ways, from, symbol };
                }
            }
        }
        match reached[text.len()].ways {
            0 => Err(self.unknown_symbol(text, &text[stuck..])),
            1 => {
                let (mut word, mut at) = (Vec::new(), text.len());
                while at > 0 {
                    word.extend(reached[at].symbol);
                    at = reached[at].from;
                }
                word.reverse();
                Ok(word)
            }
            _ => Err(Error::new(format!(
                "the word {} can be split into symbols in more than one way",
                quote(text)
            ))
            .help("put one space between each symbol and the next")),
        }
    }

    fn unknown_symbol(&self, text: &str, rest: &str) -> Error {
        let wrong: String = if self.is_compact {
            rest.chars().take(1).collect()
        } else {
            rest.chars().take_while(|c| !" ,".contains(*c)).collect()
        };
        let known: Vec<&str> = self.names().collect();
        let (wrong_name, word) = (quote(&wrong), quote(text));
        Error::new(format!("{wrong_name} in the word {word} is not a symbol"))
            .help(choices(&wrong, "symbols", &known))
    }
}

/// A byte as a symbol: its character if that is printable ASCII, otherwise `\xHH`.
pub(crate) fn byte_name(byte: u8) -> String {
    match byte {
        b' '..=b'~' if byte != b'\\' => char::from(byte).to_string(),
        _ => format!("\\x{byte:02x}"),
    }
}

/// The UTF-8 bytes of `text`, where `\xHH` is one byte.
fn parse_bytes(text: &str) -> Vec<Symbol> {
    let (mut word, mut rest) = (Vec::new(), text.as_bytes());
    let digit = |byte: u8| char::from(byte).to_digit(16);
    while let [first, after @ ..] = rest {
        if let [b'\\', b'x', high, low, after @ ..] = rest
            && let (Some(high), Some(low)) = (digit(*high), digit(*low))
        {
            word.push(high * 16 + low);
            rest = after;
        } else {
            word.push(Symbol::from(*first));
            rest = after;
        }
    }
    word
}

#[cfg(test)]
mod tests {
    use super::*;

    fn alphabet(names: &[&str]) -> Alphabet {
        Alphabet::new(names.iter().map(|name| name.to_string()))
    }

    #[test]
    fn words_are_split_with_or_without_separators() {
        let coins = alphabet(&["nickel", "dime", "half dollar"]);
        for text in ["dime nickel", "dime,nickel", "dime, nickel", "dimenickel"] {
            assert_eq!(coins.parse(text).unwrap(), [1, 0], "{text}");
        }
        assert_eq!(coins.parse("half dollar dime").unwrap(), [2, 1]);
        assert!(coins.parse("").unwrap().is_empty());
        assert!(coins.parse("ε").unwrap().is_empty());
    }

    #[test]
    fn a_separator_that_is_a_symbol_is_read_as_one() {
        assert_eq!(alphabet(&["a", ","]).parse("a,a").unwrap(), [0, 1, 0]);
        assert_eq!(alphabet(&["a", " "]).parse("a a").unwrap(), [0, 1, 0]);
    }

    #[test]
    fn an_ambiguous_word_is_refused_until_it_is_spaced() {
        let symbols = alphabet(&["a", "ab", "b"]);
        assert!(symbols.parse("aab").unwrap_err().message().contains("more than one way"));
        assert_eq!(symbols.parse("a ab").unwrap(), [0, 1]);
    }

    #[test]
    fn every_byte_reads_back_from_its_name() {
        let bytes = Alphabet::bytes();
        let word: Vec<Symbol> = bytes.symbols().collect();
        assert_eq!(bytes.parse(&bytes.format_word(&word)).unwrap(), word);
    }
}
