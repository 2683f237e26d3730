//! `fa2hdl op`.

use super::convert::OutputArgs;
use super::host::Host;
use super::source::OperandArgs;
use super::{Answer, COMMAND_HELP};
use crate::{Operation, Result, Source};

const EXAMPLES: &str = "\
Examples:
  fa2hdl op intersect even_zeros.json even_ones.json -o both.json
  fa2hdl op difference dfa.json --regex '1*'
  fa2hdl op hom dfa.json --map a=,b=ab
  fa2hdl op reverse dfa.json | fa2hdl op star - | fa2hdl - -o fsm.v";

/// Build a union, an intersection, a complement and so on
///
/// The result is the minimal DFA of the new language.
#[derive(clap::Args)]
#[command(help_template = COMMAND_HELP, before_help = EXAMPLES)]
pub struct Op {
    /// The operation
    #[arg(value_name = "NAME")]
    operation: Operation,
    /// What replaces each symbol in hom and inverse-hom. Write it as in a=,b=ab
    #[arg(long, value_name = "SYMBOL=WORD", value_delimiter = ',', value_parser = entry, allow_hyphen_values = true)]
    map: Vec<(String, String)>,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    operands: OperandArgs,
}

fn entry(text: &str) -> std::result::Result<(String, String), &'static str> {
    // The first character belongs to the symbol, which may be `=` itself.
    let at = text.char_indices().skip(1).find(|&(_, c)| c == '=');
    let (at, _) = at.ok_or("write it as SYMBOL=WORD, as in b=ab, or a= for the empty word")?;
    let symbol = Some(text[..at].trim()).filter(|name| !name.is_empty()).unwrap_or(&text[..at]);
    Ok((symbol.to_owned(), text[at + 1..].to_owned()))
}

impl Op {
    pub fn run(&self, host: &dyn Host) -> Result<Answer> {
        let (operands, common) = (self.operands.load(host)?, &self.operands.common);
        let operands: Vec<&Source> = operands.iter().collect();
        let result = Source::apply(self.operation, &operands, &self.map, &common.options())?;
        self.output.write(host, &result, common, &self.operands.files())?;
        Ok(Answer::Yes)
    }
}
