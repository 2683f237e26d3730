//! The HDL on the page.

/// A longer design shows only its beginning.
const MAX_LINES: usize = 1000;
const FIRST_LINES: usize = 120;

pub(super) struct Listing {
    /// The code and the comment of each line.
    pub lines: Vec<(String, String)>,
    pub left_out: usize,
}

impl Listing {
    pub(super) fn new(hdl: &str) -> Self {
        let total = hdl.lines().count();
        let shown = if total > MAX_LINES { FIRST_LINES } else { total };
        let split = |line: &str| {
            let marks = line.match_indices("//").chain(line.match_indices("--")).map(|mark| mark.0);
            let start = marks.filter(|&at| at == 0 || line[..at].ends_with(' ')).min();
            let (code, comment) = line.split_at(start.unwrap_or(line.len()));
            (code.to_owned(), comment.to_owned())
        };
        Self { lines: hdl.lines().take(shown).map(split).collect(), left_out: total - shown }
    }
}
