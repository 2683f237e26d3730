//! Outputs that are meant as numbers, where one odd spelling would make them all names and renumber them.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::bits::{common_cube, cube, is_dont_care, is_hexadecimal, is_wildcard};
use crate::base::prose::quote;
use crate::base::{Name, Span, Text};
use crate::formats::draft::Draft;
use crate::formats::quoting::without_note;
use crate::logic::{Bits, binary};
use crate::machine::hex_digits;

fn is_number(name: &str) -> bool {
    !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_digit())
}

impl Draft<'_> {
    /// Takes notes off outputs that are numbers, and makes their don't-cares 0.
    pub(super) fn settle_outputs(&mut self, text: &Text) {
        let mut names = IndexMap::<String, Span, FxBuildHasher>::default();
        for output in self.outputs() {
            if !names.contains_key(output.text.as_ref()) {
                names.insert(output.text.to_string(), output.span.clone());
            }
        }
        let Some((odd, span)) = names.iter().find(|(name, _)| !is_number(name)) else { return };
        let Some(values) = numbers(&Vec::from_iter(names.keys().map(String::as_str))) else {
            // The symbol for no output leaves 0 and 1 their codes.
            let is_harmless = |name: &String| ["", "ε", "λ", "0", "1"].contains(&name.as_str());
            let numbers = names.keys().filter(|name| is_number(name)).count();
            let is_numeric = numbers * 2 > names.len()
                || numbers > 0 && names.keys().all(|name| name.starts_with(char::is_numeric));
            if is_numeric && !names.keys().all(is_harmless) {
                let message = format!(
                    "the output {} is no number, so the others do not stand for themselves: all are numbered in order",
                    quote(odd)
                );
                let help = "write a number here, or choose the codes with `output_codes` in JSON";
                self.notes.push(text.warning(span.clone(), message, help));
            }
            return;
        };
        let help = match !is_hexadecimal(names.keys().map(String::as_str))
            && (is_wildcard(odd) || !odd.starts_with(&values[odd]))
        {
            true => "a don't-care bit becomes 0; a KISS2 table leaves it free",
            false => "`--labels token` keeps each output as a symbol of its own",
        };
        let message = format!("the output {} was read as {}", quote(odd), quote(&values[odd]));
        self.notes.push(text.guess(span.clone(), message, help));
        let settle =
            |output: &mut Name<'_>| output.text = values[output.text.as_ref()].clone().into();
        self.arrows.edit(|_, arrow| arrow.output.iter_mut().for_each(settle));
        self.state_outputs.iter_mut().for_each(|(_, output)| settle(output));
    }
}

/// The number that each of `names` means, if all mean one.
fn numbers<'n>(names: &[&'n str]) -> Option<FxHashMap<String, String>> {
    if is_hexadecimal(names.iter().copied()) {
        return hexadecimal_bits(names);
    }
    // A star after a value is a don't-care if the value then is as wide as the others, or else a mark.
    let has_marks = common_cube(names.iter().copied()).is_none();
    let bare = |name: &'n str| {
        name.strip_suffix('*').filter(|rest| has_marks && is_number(rest)).unwrap_or(name)
    };
    let common =
        common_cube(names.iter().copied().map(bare)).filter(|common| !common.contains(','));
    let has_number = names.iter().any(|name| is_number(name));
    let number = |name: &str| match &common {
        Some(common) => Some(
            cube(name).filter(|_| !is_wildcard(name)).unwrap_or(common).replace(is_dont_care, "0"),
        ),
        None if is_wildcard(name) => has_number.then(|| "0".to_owned()),
        None => Some(without_note(name).to_owned()).filter(|name| is_number(name)),
    };
    names.iter().map(|name| Some(((*name).to_owned(), number(bare(name))?))).collect()
}

/// The bits of each of `names`, four for each digit of the longest.
fn hexadecimal_bits(names: &[&str]) -> Option<FxHashMap<String, String>> {
    let digits = names.iter().filter_map(|name| hex_digits(name)).map(str::len).max()?;
    let width = u32::try_from(4 * digits).ok().filter(|&width| width <= u64::BITS)?;
    let bits =
        |name: &str| Some(binary(&Bits::parse_bytes(hex_digits(name)?.as_bytes(), 16)?, width));
    names.iter().map(|name| Some(((*name).to_owned(), bits(name)?))).collect()
}
