//! The numbers that are written in a design.

use super::sources::Sources;
use super::tokens::Tokens;
use crate::logic::Bits;
use crate::machine::parse_number;
use crate::options::Lang;

impl Sources {
    /// The value of each literal whose digits are all known, in the order of the text.
    pub(crate) fn numbers(&self) -> impl Iterator<Item = Bits> {
        let number = if self.lang == Lang::Vhdl { in_vhdl } else { in_verilog };
        self.scan(number).into_iter().map(|(_, value)| value)
    }
}

fn in_verilog(tokens: &Tokens<'_>, at: usize) -> Option<Bits> {
    let is_size = tokens.text(at + 1).starts_with('\'');
    parse_number(&tokens.text(at).replace(['_', 's', 'S'], "")).filter(|_| !is_size).map(|it| it.0)
}

/// `255`, `"0101"`, `x"ff"` or `16#ff#`.
fn in_vhdl(tokens: &Tokens<'_>, at: usize) -> Option<Bits> {
    let text = tokens.text(at);
    let radix = match (text.starts_with('"'), tokens.before(at)) {
        (true, base) if base.trim_start_matches(|c: char| c.is_ascii_digit()) == "x" => 16,
        (true, "o") => 8,
        (true, _) => 2,
        (false, "#") if tokens.text(at + 1) == "#" => {
            tokens.text(at.checked_sub(2)?).parse().ok().filter(|radix| (2..=16).contains(radix))?
        }
        (false, _) => 10,
    };
    Bits::parse_bytes(text.trim_matches('"').as_bytes(), radix)
}
