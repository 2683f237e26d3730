//! A source as the text of a file.

use super::{Format, dot, jflap, json, kiss2, mermaid, size, table};
use crate::base::{Error, Result, flag_value};
use crate::grammar::{Grammar, Side};
use crate::options::Options;
use crate::regex::Syntax;
use crate::source::{Acceptor, Body, Source};

/// The most transitions, a symbol each, in a format that lists them so.
const MAX_TRANSITIONS: usize = 1 << 24;

/// The text of a file that reads back as `source`.
pub(crate) fn write(source: &Source, format: Format, options: &Options) -> Result<String> {
    if format.lang().is_some() {
        return Err(Error::new("`convert` writes no HDL")
            .help("`fa2hdl SOURCE -o FILE` does, in the language of the file's extension"));
    }
    source.validate_exact()?;
    let source = &*source.with_plain_transitions(options.max_states)?;
    if let Some(datapath) =
        source.datapath().filter(|_| ![Format::Json, Format::Mermaid].contains(&format))
    {
        let error = Error::new(format!(
            "`--format {}` cannot hold {}",
            flag_value(format),
            datapath.noun()
        ));
        return Err(error
            .in_file(&source.origin)
            .help("write JSON or Mermaid, or a picture with `--format svg`"));
    }
    if !matches!(format, Format::Kiss2 | Format::Regex) {
        source.validate_listable()?;
        size::require_to_write(size::listed(source), format)?;
    }
    let written = match format {
        Format::Json => json::write(source),
        Format::Jflap => jflap::write(source),
        Format::Kiss2 => kiss2::write(source, options),
        Format::Dot => dot::write(source),
        Format::Table | Format::Csv | Format::Tsv | Format::Markdown => {
            table::write(source, format)
        }
        Format::Mermaid => mermaid::write(source),
        Format::Digital => Err(Error::new("Digital's files are read, and not written")
            .help("Digital can run the Verilog or VHDL of a design as an external component")),
        Format::Svg => unreachable!("a picture is drawn, and not written here"),
        Format::Verilog | Format::SystemVerilog | Format::Vhdl => {
            unreachable!("HDL is refused above")
        }
        Format::Regex => source.to_regex(Syntax::Standard, options).map(|regex| regex + "\n"),
        Format::RightGrammar => Grammar::write(source, Side::Right, options),
        Format::LeftGrammar => Grammar::write(source, Side::Left, options),
    };
    written.map_err(|error| error.in_file(&source.origin))
}

impl Source {
    /// Refuses an acceptor whose ranges stand for too many transitions to list one by one.
    pub(super) fn validate_listable(&self) -> Result<()> {
        let Body::Acceptor(Acceptor { nfa, .. }) = &self.body else { return Ok(()) };
        if nfa.transitions() <= MAX_TRANSITIONS {
            return Ok(());
        }
        Err(Error::limit(format!("there are more than {MAX_TRANSITIONS} transitions to write"))
            .in_file(&self.origin)
            .help("for a regex, name the symbols that matter with `--alphabet`"))
    }
}
