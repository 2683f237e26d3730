//! Lining up columns and breaking long lines, in any language.

use std::fmt::{self, Display, Write};

use crate::base::Columns;

/// A cell wider than this does not push the cells of its neighbours to the right.
const MAX_CELL_WIDTH: usize = 64;

/// Expressions longer than this are broken over several lines.
pub(super) const MAX_EXPRESSION_LENGTH: usize = 60;

/// Replaces each tab with spaces, so that the tabs of consecutive lines end in one column.
///
/// A tab takes one space, or none after cells that are all empty. Users' text cannot contain one,
/// because control characters are spelt out.
pub(crate) fn align(text: &str) -> String {
    let mut aligned = String::with_capacity(text.len() + text.len() / 8);
    let mut block: Vec<Vec<&str>> = Vec::new();
    for line in text.lines() {
        let indent = |line: &str| line.len() - line.trim_start_matches(' ').len();
        let has_tab = line.contains('\t');
        let is_unlike = |cells: &Vec<&str>| {
            indent(cells[0]) != indent(line) || is_branch(cells[0]) != is_branch(line)
        };
        if !has_tab || block.last().is_some_and(is_unlike) {
            flush(&mut block, &mut aligned);
        }
        if has_tab {
            block.push(line.split('\t').collect());
        } else {
            aligned.push_str(line.trim_end_matches(' '));
            aligned.push('\n');
        }
    }
    flush(&mut block, &mut aligned);
    aligned
}

/// The tab of `if (a) x = 1;` stands before the statement, and that of `y = 2;` inside it.
fn is_branch(line: &str) -> bool {
    ["if (", "else ", "else\t"].iter().any(|start| line.trim_start().starts_with(start))
        || line.trim() == "else"
}

fn flush(block: &mut Vec<Vec<&str>>, aligned: &mut String) {
    let columns = Columns::of_code(block, MAX_CELL_WIDTH);
    for cells in block.drain(..) {
        columns.write(&cells, aligned);
        aligned.truncate(aligned.trim_end_matches(' ').len());
        aligned.push('\n');
    }
}

/// Text with so many spaces before each line but the first and the empty ones. It is passed on as
/// it comes, so nested statements are not copied for each level.
pub(super) struct Indented<T>(pub T, pub usize);

impl<T: Display> Display for Indented<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        struct Lines<'a, 'f> {
            out: &'a mut fmt::Formatter<'f>,
            spaces: usize,
            is_at_start: bool,
        }
        impl Write for Lines<'_, '_> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                let mut rest = text;
                while !rest.is_empty() {
                    // The pieces are too short for a search to pay.
                    let end = rest.bytes().position(|byte| byte == b'\n');
                    let line;
                    (line, rest) = rest.split_at(end.map_or(rest.len(), |end| end + 1));
                    if self.is_at_start && end != Some(0) {
                        self.out.write_str(&"        "[..self.spaces])?;
                    }
                    self.is_at_start = end.is_some();
                    self.out.write_str(line)?;
                }
                Ok(())
            }
        }
        write!(Lines { out, spaces: self.1, is_at_start: false }, "{}", self.0)
    }
}

/// The items with `separator` between them, or `line_break` where a line would pass `width`.
pub(super) fn fill(
    items: impl Iterator<Item = String>,
    separator: &str,
    line_break: &str,
    width: usize,
) -> String {
    let (mut text, mut used) = (String::new(), 0);
    for item in items {
        if used > 0 && used + separator.len() + item.len() > width {
            text.push_str(line_break);
            used = 0;
        } else if used > 0 {
            text.push_str(separator);
            used += separator.len();
        }
        used += item.len();
        text.push_str(&item);
    }
    text
}

/// The operands with `operator` between them, and `line_break`, unless that is empty, after an
/// operator where a line gets long.
pub(super) fn fill_operands(
    operands: impl Iterator<Item = String>,
    operator: &str,
    line_break: &str,
) -> String {
    let width = if line_break.is_empty() { usize::MAX } else { MAX_EXPRESSION_LENGTH };
    fill(operands, &format!(" {operator} "), &format!(" {operator}{line_break}"), width)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tabs_line_up_within_a_block_and_empty_columns_vanish() {
        let text = "a\t\t= 1;\t\nlong\t\t= 22;\t// x\n\nb\t= 3;\n";
        assert_eq!(align(text), "a    = 1;\nlong = 22; // x\n\nb = 3;\n");
    }
}
