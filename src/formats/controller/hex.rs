//! The contents of an array in a `.hex` file, as Verilog's `$readmemh` takes them.

use crate::base::prose::{count, quote};
use crate::base::{Name, Result, Text};
use crate::logic::Bits;

/// The entries in the file that `source` names at `file`, beside itself.
pub(super) fn read(source: &Text, file: &Name<'_>, width: u32, depth: u32) -> Result<Vec<Bits>> {
    let fault = |message: String, help: &str| source.error(file.span.clone(), message).help(help);
    let name = quote(&file.text);
    let Some(folder) = &source.folder else {
        let message = format!("{name} cannot be read, since this source is not a file on a disk");
        return Err(fault(message, "give the contents as a list, as in [1, 2, 3]"));
    };
    let path = folder.join(&file.text);
    if folder.find(&path).is_none() {
        let message = format!("there is no file {}", quote(&path.to_string_lossy()));
        return Err(fault(message, folder.help_for_missing()));
    }
    let entries = entries(&folder.open(&path)?, width, depth)?;
    let given = entries.iter().flatten().count();
    let first_gap = entries.iter().position(Option::is_none).unwrap_or_default();
    entries.into_iter().collect::<Option<_>>().ok_or_else(|| {
        let message = format!("{name} has {}, and the depth is {depth}", count(given, "value"));
        fault(
            message,
            &format!("add the missing values, from entry {first_gap}; or lower the depth"),
        )
    })
}

/// The value of each entry, if `text` gives it one.
fn entries(text: &Text, width: u32, depth: u32) -> Result<Vec<Option<Bits>>> {
    let mut entries = vec![None; depth as usize];
    let mut next = 0;
    let mut rest = text.content.as_str();
    while let Some(word) = next_word(text, &mut rest)? {
        let fault = |message: String, help: &str| text.error(text.span(word), message).help(help);
        let address = word.strip_prefix('@');
        let digits = address.unwrap_or(word);
        let is_hex = digits.bytes().all(|digit| digit.is_ascii_hexdigit() || digit == b'_');
        let Some(value) = Bits::parse_bytes(digits.as_bytes(), 16).filter(|_| is_hex) else {
            let help = match word.starts_with(':') {
                true => {
                    "Intel HEX is not read; write a hexadecimal number for each entry, as in `1f`"
                }
                false => "write digits alone, as in `1f`, with no `0x`; there are no x or z digits",
            };
            return Err(fault(format!("{} is not a hexadecimal number", quote(word)), help));
        };
        if address.is_some() {
            next = usize::try_from(&value).unwrap_or(usize::MAX);
        } else if value.bits() > width.into() {
            let message =
                format!("{} does not fit in {}", quote(word), count(width as usize, "bit"));
            return Err(fault(message, "correct the value, or widen the array"));
        } else if let Some(entry) = entries.get_mut(next) {
            *entry = Some(value);
            next += 1;
        } else {
            let message = format!("this value is beyond the array, whose depth is {depth}");
            return Err(fault(message, "remove it, or raise the depth"));
        }
    }
    Ok(entries)
}

/// Takes the next word from `rest`, and the comments before it.
fn next_word<'t>(text: &Text, rest: &mut &'t str) -> Result<Option<&'t str>> {
    loop {
        *rest = rest.trim_start();
        if rest.starts_with("//") {
            *rest = rest.split_once(['\n', '\r']).map_or("", |(_, after)| after);
        } else if let Some(comment) = rest.strip_prefix("/*") {
            let opening = text.span(&rest[..2]);
            let unclosed = || text.error(opening, "this comment never ends").help("add `*/`");
            *rest = comment.split_once("*/").ok_or_else(unclosed)?.1;
        } else {
            let ends_word = |&(at, c): &(usize, char)| c.is_whitespace() || c == '/' && at > 0;
            let end = rest.char_indices().find(ends_word).map_or(rest.len(), |(at, _)| at);
            let word;
            (word, *rest) = rest.split_at(end);
            return Ok(Some(word).filter(|word| !word.is_empty()));
        }
    }
}
