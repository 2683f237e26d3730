//! Reading automata from files, and writing them back.

mod annotation;
mod arrows;
mod board;
mod builder;
mod conditions;
mod controller;
mod cubes;
mod graph;

mod detect;
mod diagram;
mod digital;
mod dot;
mod draft;
mod guard;
mod jflap;
mod json;
mod kiss2;
mod labels;
mod listing;
mod mere_drawing;
mod mermaid;
mod misspelling;
mod names;
mod parts;
mod property;
mod quoting;
mod size;
mod standard;
mod synonyms;
mod syntax;
mod table;
mod xml;

mod write;

pub use board::Board;
pub(crate) use board::{Chip, Pin, PinId, Pull, Role};
pub use builder::AutomatonBuilder;
pub use graph::{State, StateGraph, Transition, Trigger};
#[cfg(feature = "cli")]
pub use json::{JsonKeys, LabelGrammar, LabelKind, quote_name, split_label, unquote_name};
pub use labels::Labels;
pub(crate) use labels::describe_symbols;
pub use property::CheckerOptions;
pub(crate) use property::{ANY_COUNT, Conditions, Leaves, Meaning, Parsed, StateVariable};
pub use standard::StandardPart;

pub(crate) use write::write;

use std::path::Path;

use crate::base::prose::shell_word;
use crate::base::{DEFAULT_MAX_STATES, Error, Folder, Note, Result, Text};
use crate::grammar::Grammar;
use crate::regex::{PatternOptions, Syntax, read_regex_file};
use crate::source::Source;

/// A file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Format {
    /// An automaton, a Moore or Mealy machine, or a controller, in JSON
    Json,
    /// A file of JFLAP 4 to 8
    #[cfg_attr(feature = "cli", value(alias = "jff"))]
    #[serde(alias = "jff")]
    Jflap,
    /// A KISS2 state table
    #[cfg_attr(feature = "cli", value(alias = "kiss"))]
    #[serde(alias = "kiss")]
    Kiss2,
    /// A Graphviz drawing
    #[cfg_attr(feature = "cli", value(alias = "gv"))]
    #[serde(alias = "gv")]
    Dot,
    /// A transition table in plain text, or transitions as in 1.a=2
    #[cfg_attr(feature = "cli", value(alias = "txt"))]
    #[serde(alias = "txt")]
    Table,
    /// A transition table with commas or semicolons
    Csv,
    /// A transition table with tabs
    Tsv,
    /// A transition table in Markdown
    #[cfg_attr(feature = "cli", value(alias = "md"))]
    #[serde(alias = "md")]
    Markdown,
    /// One regular expression
    Regex,
    /// A right-linear grammar; a left-linear one is read too
    #[cfg_attr(feature = "cli", value(alias = "grammar"))]
    #[serde(alias = "grammar")]
    RightGrammar,
    /// A left-linear grammar; a right-linear one is read too
    LeftGrammar,
    /// A picture of the state diagram, which cannot be read back
    Svg,
    /// A Mermaid state diagram, alone or in a block of Markdown
    #[cfg_attr(feature = "cli", value(alias = "mmd"))]
    #[serde(alias = "mmd")]
    Mermaid,
    /// A state machine of the simulator Digital, which is only read
    Digital,
    /// A design in Verilog, whose machine is read out of it
    Verilog,
    /// A design in SystemVerilog, likewise
    #[cfg_attr(feature = "cli", value(name = "systemverilog", alias = "sv"))]
    #[serde(rename = "systemverilog", alias = "sv")]
    SystemVerilog,
    /// A design in VHDL, likewise
    Vhdl,
}

/// How to read a file. Start from `ReadOptions::default()` and set the fields that matter.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The file's format. `None` detects it.
    pub format: Option<Format>,
    /// How to read a label of several characters.
    pub labels: Labels,
    /// The start state, in place of the file's own if it has one.
    pub start: Option<String>,
    /// How a file that holds a regex is read.
    pub syntax: Syntax,
    /// The symbols of a file that holds a regex, as in [`PatternOptions::alphabet`]. Any other
    /// file gives its own, and gets a warning.
    pub alphabet: Option<String>,
    /// The limit on the one-way DFA that a two-way DFA becomes.
    pub max_states: usize,
    /// One more spelling of ε in labels, such as `e` or `$`.
    pub epsilon: Option<String>,
    /// The clock that a controller's times are counted in, such as `12 MHz`, in place of its own.
    pub clock: Option<String>,
    /// New values for a controller's parameters: a name, and a number or a time.
    pub parameters: Vec<(String, String)>,
    /// The module or entity to read of a design. `None` takes the one that no other uses.
    pub top: Option<String>,
    /// The register of a design whose values are the states. `None` takes the likeliest.
    pub state_register: Option<String>,
    /// Whether only a picture is wanted, for which a drawing need not be a machine.
    pub(crate) is_for_picture: bool,
    /// Reads the file that an instance uses, which may be HDL.
    pub(crate) open_part: Option<OpenPart>,
    /// Present while a part of a system is read.
    pub(crate) nesting: Option<parts::Nesting>,
    /// Whether that is a picture of each machine, and not only of the main one.
    pub(crate) wants_all_pictures: bool,
}

type OpenPart = fn(&Folder, &Path, &ReadOptions) -> Result<Source>;

impl Default for ReadOptions {
    fn default() -> Self {
        Self {
            format: None,
            labels: Labels::Auto,
            start: None,
            syntax: Syntax::default(),
            alphabet: None,
            max_states: DEFAULT_MAX_STATES,
            epsilon: None,
            clock: None,
            parameters: Vec::new(),
            top: None,
            state_register: None,
            is_for_picture: false,
            open_part: None,
            nesting: None,
            wants_all_pictures: false,
        }
    }
}

impl ReadOptions {
    /// The flags for the clock and the parameters, each after a space.
    pub(crate) fn timing_arguments(&self) -> String {
        let clock = self.clock.iter().map(|rate| format!(" --clock {}", shell_word(rate)));
        let set = |(name, value): &(String, String)| {
            format!(" --set {}", shell_word(&format!("{name}={value}")))
        };
        clock.chain(self.parameters.iter().map(set)).collect()
    }
}

pub(crate) fn read(text: &Text, options: &ReadOptions) -> Result<Source> {
    if text.content.trim().is_empty() {
        return Err(text.empty());
    }
    let format = options.format.map_or_else(|| Format::of(text), Ok)?;
    size::require_to_read(text, format)?;
    let source = match format {
        Format::Json => json::read(text, options),
        Format::Jflap => jflap::read(text, options),
        Format::Kiss2 => kiss2::read(text, options),
        Format::Dot => dot::read(text, options),
        Format::Table | Format::Markdown
            if options.format.is_none() && mermaid::has_controller(text) =>
        {
            mermaid::read(text, options)
        }
        Format::Table | Format::Csv | Format::Tsv | Format::Markdown => {
            match table::read(text, format, options) {
                // A page may have a diagram, beside tables that are no machine.
                Err(_) if mermaid::has_diagram(text) => mermaid::read(text, options),
                Err(error) => Err(detect::foreign(text).unwrap_or(error)),
                Ok(mut source) => {
                    let both = "the file has a table and a Mermaid diagram, and the table was read";
                    let help = "`--from mermaid` reads the diagram";
                    source
                        .notes
                        .extend(mermaid::has_diagram(text).then(|| Note::remark(both).help(help)));
                    Ok(source)
                }
            }
        }
        Format::Mermaid => mermaid::read(text, options),
        Format::Digital => digital::read(text, options),
        Format::Verilog | Format::SystemVerilog | Format::Vhdl => {
            unreachable!("a design is read with tools, and not here")
        }
        Format::Svg => Err(Error::new("a picture cannot be read as an automaton")
            .in_file(&text.name)
            .help("give the file that it was drawn from")),
        Format::Regex => {
            let ReadOptions { syntax, max_states, .. } = *options;
            let patterns = PatternOptions {
                syntax,
                alphabet: options.alphabet.clone(),
                max_states,
                ..PatternOptions::default()
            };
            without_start(text, options, read_regex_file(text, &patterns))
        }
        Format::RightGrammar | Format::LeftGrammar => {
            without_start(text, options, Grammar::read(text))
        }
    };
    let source = match source {
        Err(error) if options.is_for_picture => mere_drawing::read(text, format, error),
        source => source,
    };
    // A wrong guess at the encoding may be the cause of an error.
    let mut source = source
        .map_err(|error| text.notes.iter().fold(error, |error, note| error.help(note.message())))?;
    if options.alphabet.is_some() && format != Format::Regex {
        let warning = Error::new("`--alphabet` has no effect on this file").in_file(&text.name);
        source.notes.push(
            warning
                .help("it is for regexes and patterns; list a file's symbols in the file")
                .into_warning(),
        );
    }
    if let Some((name, _)) = options.parameters.first().filter(|_| source.datapath().is_none()) {
        let error = parts::unknown_parameter(name, &[], options);
        return Err(if options.nesting.is_some() { error } else { error.in_file(&text.name) });
    }
    source.notes.splice(..0, text.notes.iter().cloned());
    Ok(source)
}

/// The source of a regex or a grammar, which has no states for `--start` to choose from.
fn without_start(text: &Text, options: &ReadOptions, source: Result<Source>) -> Result<Source> {
    let mut source = source?;
    if options.epsilon.is_some() {
        let warning =
            Error::new("`--epsilon` has no effect on a regex or a grammar").in_file(&text.name);
        source.notes.push(
            warning.help("write the empty word as `ε`, or as `()` in a regex").into_warning(),
        );
    }
    if options.start.is_some() {
        let warning =
            Error::new("`--start` has no effect on a regex or a grammar").in_file(&text.name);
        source.notes.push(
            warning.help("a grammar starts at the variable of its first rule").into_warning(),
        );
    }
    Ok(source)
}
