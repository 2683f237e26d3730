//! Telling a file's format from its name or its content.

use std::path::Path;

use super::{Format, dot, jflap, json, kiss2};
use crate::base::Text;

impl Format {
    /// The format that a file's extension stands for, in any letter case.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        Some(match path.as_ref().extension()?.to_str()?.to_lowercase().as_str() {
            "json" | "jsonc" | "json5" => Self::Json,
            "jff" | "jflap" => Self::Jflap,
            "kiss2" | "kiss" => Self::Kiss2,
            "dot" | "gv" => Self::Dot,
            "txt" => Self::Table,
            "csv" => Self::Csv,
            "tsv" | "tab" => Self::Tsv,
            "md" | "markdown" => Self::Markdown,
            "svg" => Self::Svg,
            "regex" => Self::Regex,
            "grammar" => Self::RightGrammar,
            _ => return None,
        })
    }

    pub(super) fn of(text: &Text) -> Self {
        match Self::from_path(&text.name) {
            // Anything is saved as `.txt`.
            Some(named) if named != Self::Table => named,
            _ if jflap::is_xml(text) => Self::Jflap,
            _ if json::is_json(text) => Self::Json,
            _ if dot::is_dot(text) => Self::Dot,
            _ if kiss2::is_kiss2(text) => Self::Kiss2,
            _ if is_grammar(text) => Self::RightGrammar,
            _ => Self::Table,
        }
    }
}

/// Whether most lines have one name and then an arrow. In a table, an arrow comes first.
fn is_grammar(text: &Text) -> bool {
    let lines = text.lines().map(|(_, line)| line.trim());
    let lines = Vec::from_iter(
        lines.filter(|line| !line.is_empty() && !line.starts_with(['#', '/'])).take(100),
    );
    let is_rule = |line: &&&str| {
        let left = ["::=", "->", "→", "⟶"]
            .iter()
            .filter_map(|arrow| line.split_once(arrow))
            .map(|(left, _)| left.trim_end_matches(['-', ' ']))
            .min();
        left.is_some_and(|left| {
            left.starts_with('<') && left.ends_with('>')
                || !left.is_empty()
                    && left.chars().all(|c| c.is_alphanumeric() || "_'′".contains(c))
        })
    };
    let rules = lines.iter().filter(is_rule).count();
    rules > 0 && rules * 2 >= lines.iter().filter(|line| !line.starts_with('|')).count()
}

/// `rest` after any spaces, and any comments after `//` or `#` or in `/* */`.
pub(super) fn skip_comments(mut rest: &str) -> &str {
    loop {
        rest = rest.trim_start();
        rest = if rest.starts_with("//") || rest.starts_with('#') {
            rest.trim_start_matches(|c| c != '\n')
        } else if let Some(end) = rest.strip_prefix("/*").and_then(|comment| comment.find("*/")) {
            &rest[end + 4..]
        } else {
            return rest;
        };
    }
}
