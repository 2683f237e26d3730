//! The marks beside a state's name: `->q0`, `*q2`.

use crate::formats::quoting::trim;
use crate::formats::synonyms::meaning;

/// Each mark, and whether it makes a start state and an accepting one. None comes after one that it begins with.
const MARKS: [(&str, bool, bool); 17] = [
    ("<->", true, true),
    ("↔", true, true),
    ("⇄", true, true),
    ("-->", true, false),
    ("->", true, false),
    ("–>", true, false),
    ("—>", true, false),
    ("=>", true, false),
    ("→", true, false),
    ("⟶", true, false),
    ("⇒", true, false),
    (">", true, false),
    ("*", false, true),
    ("∗", false, true),
    ("＊", false, true),
    ("<-", false, true),
    ("←", false, true),
];

/// What a cell says when there is no transition.
const NOTHING: [&str; 15] =
    ["", "-", "--", "–", "—", "−", "∅", "Ø", "ø", "⌀", "φ", "ϕ", "Φ", "{}", "{ }"];

#[derive(Clone, Copy, Default)]
pub(super) struct Marked<'a> {
    pub name: &'a str,
    pub is_start: bool,
    pub is_accepting: bool,
}

pub(super) fn marked(cell: &str) -> Marked<'_> {
    // A spreadsheet needs an apostrophe before `->`, and some save it.
    let mut state = Marked {
        name: trim(
            cell.strip_prefix('\'').filter(|rest| rest.starts_with(['-', '='])).unwrap_or(cell),
        ),
        ..Marked::default()
    };
    loop {
        // Markdown's bold is no mark.
        let bold = state.name.strip_prefix("**").and_then(|rest| rest.strip_suffix("**"));
        state.name = bold.unwrap_or(state.name);
        let name = state.name;
        let before = MARKS
            .iter()
            .find_map(|&(mark, start, accepts)| Some((name.strip_prefix(mark)?, start, accepts)));
        let after = || Some((name.strip_suffix(['*', '∗', '＊'])?, false, true));
        let Some((rest, is_start, is_accepting)) = before.or_else(after).or_else(|| in_words(name))
        else {
            return state;
        };
        state = Marked {
            name: trim(rest),
            is_start: state.is_start || is_start,
            is_accepting: state.is_accepting || is_accepting,
        };
    }
}

/// `q0 (start)`, `q2 (final)`.
fn in_words(cell: &str) -> Option<(&str, bool, bool)> {
    let (name, words) =
        cell.strip_suffix(')')?.rsplit_once('(').filter(|(name, _)| !name.is_empty())?;
    let role = |word: &str| meaning(word, &["start", "accept"]).filter(|_| word.trim().len() > 2);
    let roles: Vec<&str> = words.split([',', '/']).map(role).collect::<Option<_>>()?;
    Some((name, roles.contains(&"start"), roles.contains(&"accept")))
}

pub(super) fn is_only_marks(cell: &str) -> bool {
    marked(cell).name.is_empty()
}

pub(super) fn is_nothing(cell: &str) -> bool {
    NOTHING.contains(&cell)
}
