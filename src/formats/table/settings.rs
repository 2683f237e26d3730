//! The lines beside a table that name states or symbols: `start: q0`, `accept = {q1, q2}`.

use super::grid::without_quotes;
use crate::base::{Name, Text};
use crate::formats::quoting::{inside, split, trim, unquote, words};
use crate::formats::synonyms::meaning;

#[derive(Default)]
pub(super) struct Settings<'a> {
    pub starts: Vec<Name<'a>>,
    pub accept: Option<Vec<Name<'a>>>,
    pub states: Option<Vec<Name<'a>>>,
    pub alphabet: Option<Vec<Name<'a>>>,
}

/// What a line that begins with these words lists.
pub(super) fn key(words: &str) -> Option<&'static str> {
    meaning(words, &["start", "accept", "states", "alphabet"])
}

impl<'a> Settings<'a> {
    /// Takes `line` if it is such a line.
    pub(super) fn read_line(&mut self, text: &'a Text, line: &'a str) -> bool {
        // A spreadsheet fills the row with empty cells.
        let line = line.trim_end_matches([',', ';', '\t']);
        let line = without_quotes(line);
        let Some((words, values)) = line.split_once([':', '=']) else { return false };
        let is_phrase = !words.contains([',', ';', '|', '\t', '.', '"']) && !values.contains('|');
        // `q0: q1 q2` is the row of a state.
        let is_row = words.trim().len() <= 2 && line[words.len()..].starts_with(':');
        key(words).filter(|_| is_phrase && !is_row).map(|key| self.add(text, key, values)).is_some()
    }

    pub(super) fn add(&mut self, text: &'a Text, key: &str, values: &'a str) {
        let values = trim(values.trim_matches(['*', ' ']));
        let items =
            split(inside(values, "{}").unwrap_or(values), &[",", ";"]).into_iter().flat_map(words);
        let names = items
            .filter(|word| !super::marks::is_nothing(word) || key == "alphabet")
            .map(|word| Name::new(unquote(word), text.span(word)));
        match key {
            "start" => &mut self.starts,
            "accept" => self.accept.get_or_insert_default(),
            "states" => self.states.get_or_insert_default(),
            _ => self.alphabet.get_or_insert_default(),
        }
        .extend(names);
    }
}
