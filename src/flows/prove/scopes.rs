//! The blocks, the module or the package around a token of Verilog, and the names that they declare.

use crate::flows::hdl::tokens::Tokens;

/// A file and the first token of a module or a block in it. `None` is outside all modules.
pub(super) type Owner = Option<(usize, usize)>;

/// The words that may begin a declaration.
const DECLARING: [&str; 13] = [
    "wire",
    "logic",
    "reg",
    "bit",
    "byte",
    "int",
    "integer",
    "localparam",
    "parameter",
    "genvar",
    "input",
    "output",
    "enum",
];

/// The module around the token `at`.
pub(super) fn owner(file: usize, tokens: &Tokens<'_>, at: usize) -> Owner {
    opening(tokens, at, ["module", "endmodule"]).map(|keyword| (file, keyword))
}

/// The first token of the package around the token `at`.
pub(super) fn package_around(tokens: &Tokens<'_>, at: usize) -> Option<usize> {
    opening(tokens, at, ["package", "endpackage"])
}

fn opening(tokens: &Tokens<'_>, at: usize, keywords: [&str; 2]) -> Option<usize> {
    let last = (0..at).rfind(|&at| keywords.contains(&tokens.text(at)));
    last.filter(|&keyword| tokens.text(keyword) == keywords[0])
}

/// All scopes around the token `at`, the innermost first.
pub(super) fn around(file: usize, tokens: &Tokens<'_>, at: usize) -> Vec<Owner> {
    let Some((_, module)) = owner(file, tokens, at) else { return vec![None] };
    let mut open = vec![module];
    for index in module..at {
        match tokens.text(index) {
            "begin" => open.push(index),
            "end" if open.len() > 1 => drop(open.pop()),
            _ => {}
        }
    }
    open.into_iter().rev().map(|first| Some((file, first))).chain([None]).collect()
}

/// Whether the scope that begins at the token `first`, or one inside it, declares `name`.
pub(super) fn declares(tokens: &Tokens<'_>, first: usize, name: &str) -> bool {
    let end = match tokens.text(first) {
        "begin" => tokens.closing(first),
        keyword => tokens.find(first, &format!("end{keyword}")),
    };
    let is_declared = |at: usize| {
        let follows_type = DECLARING.contains(&tokens.before(at))
            || ["]", ",", "{", "}", "signed", "unsigned"].contains(&tokens.before(at))
            || tokens.is_word(at - 1);
        let mut statement =
            (first..at).rev().map(|own| tokens.text(own)).take_while(|own| *own != ";");
        follows_type
            && ["=", ",", ";", "[", ")", "}"].contains(&tokens.text(at + 1))
            && statement.clone().any(|own| DECLARING.contains(&own))
            && !statement.any(|own| ["property", "sequence"].contains(&own))
    };
    (first + 1..end.unwrap_or(first))
        .any(|at| tokens.text(at) == name && tokens.is_word(at) && is_declared(at))
}
