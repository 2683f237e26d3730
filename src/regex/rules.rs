//! A file of regexes, one a line: bare, or as `/regex/flags`.

use super::Snippet;
use super::standard::Flags;
use crate::base::prose::quote;
use crate::base::{Error, Result};

/// The rules of a file. Blank lines, and those that begin with `#`, are left out.
pub(super) fn rules<'a>(file: &'a str, content: &'a str) -> Result<Vec<(Snippet<'a>, Flags)>> {
    let (mut rules, mut next) = (Vec::new(), 0);
    for whole in content.split_inclusive('\n') {
        let (start, line) = (next, whole.trim_end_matches(['\r', '\n']));
        next += whole.len();
        if !line.trim().is_empty() && !line.starts_with('#') {
            rules.push(rule(Snippet {
                text: line,
                file,
                content,
                span: start..start + line.len(),
            })?);
        }
    }
    if rules.is_empty() {
        let error = Error::new("the file has no regex").in_file(file);
        return Err(error.help("write one on each line, bare or as `/regex/flags`"));
    }
    Ok(rules)
}

fn rule(line: Snippet<'_>) -> Result<(Snippet<'_>, Flags)> {
    let mut flags = Flags::default();
    let delimited = line.text.trim().strip_prefix('/').and_then(|rest| rest.rsplit_once('/'));
    let Some((text, letters)) = delimited.filter(|(text, letters)| {
        let is_escaped = (text.len() - text.trim_end_matches('\\').len()) % 2 == 1;
        !is_escaped && letters.bytes().all(|letter| letter.is_ascii_alphabetic())
    }) else {
        return Ok((line, flags));
    };
    let start = line.text.len() - line.text.trim_start().len() + 1;
    for (at, letter) in (start + text.len() + 1..).zip(letters.chars()) {
        match letter {
            'i' => flags.ignore_case = true,
            'm' => flags.multi_line = true,
            's' => flags.dot_all = true,
            'u' => flags.unicode = true,
            'x' => flags.ignore_space = true,
            _ => {
                return Err(line
                    .error(at..at + 1, format!("{} is not a flag", quote(&letter.to_string())))
                    .help("the flags are `i`, `m`, `s`, `u` and `x`")
                    .help("if the first slash is part of the regex, write it as `\\/`"));
            }
        }
    }
    let start = line.span.start + start;
    Ok((Snippet { text, span: start..start + text.len(), ..line }, flags))
}
