//! The arguments that say what the source is: one for most commands, several for `op` and `equiv`.

use std::path::{Path, PathBuf};

use clap::builder::{OsStringValueParser, TypedValueParser};
use clap::{ArgMatches, FromArgMatches};

use super::host::{Host, is_stream};
use super::reading::ReadArgs;
use crate::{
    CheckerOptions, Error, Format, Lang, Matching, Options, Pattern, PatternOptions, ReadOptions,
    Result, Source, Syntax,
};

#[derive(clap::Args)]
pub struct SourceArgs {
    /// The machine's file, or - for standard input. Leave it out if you give --regex, --pattern, --rules or --property
    // Not clap's parser for paths, which refuses the empty word.
    #[arg(value_name = "SOURCE", value_parser = OsStringValueParser::new().map(PathBuf::from))]
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub common: CommonArgs,
}

/// Sources that each stand alone, in the order of the command line.
#[derive(clap::Args)]
pub struct OperandArgs {
    // Before the files, whose places it reads.
    #[command(flatten)]
    pub common: CommonArgs,
    /// The machines' files, or - for standard input. Each --regex, --pattern and --rules counts as one more machine
    #[arg(id = OPERANDS, value_name = "SOURCE", help_heading = None)]
    files: Vec<PathBuf>,
}

const OPERANDS: &str = "operands";

#[derive(clap::Args)]
#[command(next_help_heading = "Regexes and patterns")]
pub struct CommonArgs {
    // First, since clap takes each argument out of the matches as it reads it.
    #[command(flatten)]
    order: Order,
    /// Use this regular expression as the source. If you give several, each gets its own bit of `accept`
    #[arg(long, value_name = "RE", allow_hyphen_values = true)]
    regex: Vec<String>,
    /// Use a search for this word as the source. You may give several
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    pattern: Vec<String>,
    /// Use the regexes in this file as the source. Each line has one, written bare or as /regex/flags
    #[arg(long, value_name = "FILE")]
    rules: Vec<PathBuf>,
    /// The input symbols of regexes and patterns, as in abc, 0-9a-f or nickel,dime [default: bytes; bits if they use only 0 and 1]
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true)]
    alphabet: Option<String>,
    /// The notation in which regexes are read, and in which --format regex writes them
    #[arg(long, value_enum, default_value_t)]
    pub syntax: Syntax,
    /// Find matches anywhere in the input. This also works for a DFA, an NFA or a grammar [default with --pattern]
    #[arg(long)]
    search: bool,
    /// Start again after each match, so that matches never overlap
    #[arg(long)]
    no_overlap: bool,
    /// Keep accepting once there has been a match
    #[arg(long)]
    sticky: bool,
    /// Build a circuit that says when this assertion fails. An example is 'req |-> ##[1:4] ack', and you may give several
    #[arg(long, value_name = "PROPERTY", allow_hyphen_values = true, help_heading = "Properties")]
    #[arg(conflicts_with_all = ["search", "no_overlap", "sticky"])]
    property: Vec<String>,
    /// The checker's inputs, as in req,ack,data[8] [default: one bit for each name]
    #[arg(long, value_name = "LIST", requires = "property", help_heading = "Properties")]
    signals: Option<String>,
    /// Build the checker as a minimal DFA, even where separate flip-flops are smaller [default for convert, report and info]
    #[arg(long, requires = "property", help_heading = "Properties")]
    as_dfa: bool,
    #[command(flatten)]
    reading: ReadArgs,
}

/// Which argument each source came from, and its place among that argument's values.
struct Order(Vec<(Given, usize)>);

#[derive(Clone, Copy, PartialEq)]
enum Given {
    Regex,
    Pattern,
    Rules,
    Property,
    File,
}

impl FromArgMatches for Order {
    fn from_arg_matches(matches: &ArgMatches) -> std::result::Result<Self, clap::Error> {
        let ids = [
            ("regex", Given::Regex),
            ("pattern", Given::Pattern),
            ("rules", Given::Rules),
            ("property", Given::Property),
            (OPERANDS, Given::File),
        ];
        let mut found = Vec::new();
        for (id, given) in ids.into_iter().filter(|(id, _)| matches.ids().any(|own| own == id)) {
            let indices = matches.indices_of(id).into_iter().flatten().enumerate();
            found.extend(indices.map(|(index, position)| (position, (given, index))));
        }
        found.sort_by_key(|&(position, _)| position);
        Ok(Self(found.into_iter().map(|(_, source)| source).collect()))
    }

    fn update_from_arg_matches(
        &mut self,
        matches: &ArgMatches,
    ) -> std::result::Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|order| *self = order)
    }
}

impl clap::Args for Order {
    fn augment_args(command: clap::Command) -> clap::Command {
        command
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        command
    }
}

impl CommonArgs {
    fn matching(&self) -> Matching {
        Matching { search: self.search, no_overlap: self.no_overlap, sticky: self.sticky }
    }

    fn has_patterns(&self) -> bool {
        self.order.0.iter().any(|&(given, _)| given != Given::File)
    }

    fn pattern(&self, &(given, index): &(Given, usize)) -> Result<Pattern> {
        match given {
            Given::Regex => Ok(Pattern::regex(&self.regex[index])),
            Given::Pattern => Ok(Pattern::word(&self.pattern[index])),
            _ if is_stream(&self.rules[index]) => {
                Pattern::rules_from_reader("-", std::io::stdin().lock())
            }
            _ => Pattern::rules_from_file(&self.rules[index]),
        }
    }

    /// One source from all of `given`, none of which is a file.
    fn load_patterns(&self, host: &dyn Host, given: &[(Given, usize)]) -> Result<Source> {
        if given.iter().any(|&(given, _)| given == Given::Property) {
            return self.load_checker(host, given, self.as_dfa);
        }
        let patterns = given.iter().map(|one| self.pattern(one)).collect::<Result<Vec<_>>>()?;
        let options = PatternOptions {
            syntax: self.syntax,
            alphabet: self.alphabet.clone(),
            matching: self.matching(),
            max_states: self.reading.max_states(),
        };
        let source = Source::from_patterns(&patterns, &options)?;
        host.tell(source.notes());
        Ok(source)
    }

    fn load_checker(
        &self,
        host: &dyn Host,
        given: &[(Given, usize)],
        prefers_dfa: bool,
    ) -> Result<Source> {
        if given.iter().any(|&(given, _)| given != Given::Property) {
            return Err(Error::new("a property and a regex cannot be one source")
                .help("make a design of each"));
        }
        let properties = Vec::from_iter(given.iter().map(|&(_, index)| &self.property[index]));
        let ReadOptions { clock, parameters, .. } = self.reading.options(ReadOptions::default());
        let options =
            CheckerOptions { signals: self.signals.clone(), clock, parameters, prefers_dfa };
        let source = Source::from_properties(&properties, &options)?;
        host.tell(source.notes());
        Ok(source)
    }

    fn load_file(&self, host: &dyn Host, file: &Path, options: ReadOptions) -> Result<Source> {
        // Beside a regex or a pattern, the alphabet is meant for that, and for other regexes.
        let is_meant = !self.has_patterns() || Format::from_path(file) == Some(Format::Regex);
        let alphabet = self.alphabet.clone().filter(|_| is_meant);
        let options = ReadOptions { syntax: self.syntax, alphabet, ..options };
        let source = self.reading.load(host, file, options)?;
        let told = source.notes().len();
        let source = source.with_matching(self.matching())?;
        host.tell(&source.notes()[told..]);
        Ok(source)
    }

    fn files<'a>(&'a self, own: &'a [PathBuf]) -> Vec<&'a Path> {
        own.iter().chain(&self.rules).map(PathBuf::as_path).collect()
    }

    /// The usual options, with the limit on states.
    pub fn options(&self) -> Options {
        Options { max_states: self.reading.max_states(), ..Options::default() }
    }
}

impl SourceArgs {
    /// Reads the source, and prints its warnings.
    pub fn load(&self, host: &dyn Host) -> Result<Source> {
        if let Some(file) = self.file.as_ref().filter(|_| self.common.has_patterns()) {
            if !self.common.property.is_empty() {
                let message =
                    format!("there are two sources: `{}`, and a property", file.display());
                return Err(Error::new(message)
                    .help("to prove a property of a machine, write `fa2hdl prove FILE --assert '...'`")
                    .help("a property needs quotes in the shell"));
            }
            return Err(Error::new(format!(
                "there are two sources: `{}`, and a regex or pattern",
                file.display()
            ))
            .help("give one of them; a regex with spaces or signs needs quotes in the shell"));
        }
        self.load_before_words(host).map(|(source, _)| source)
    }

    /// The same for a command that shows the machine. A checker is easiest to follow as a DFA.
    pub fn load_to_show(&self, host: &dyn Host) -> Result<Source> {
        match self.file.is_none() && !self.common.property.is_empty() {
            true => self.common.load_checker(host, &self.common.order.0, true),
            false => self.load(host),
        }
    }

    /// The same, with `clock` for a controller's times unless `--clock` gives one.
    pub fn load_at(&self, host: &dyn Host, clock: Option<String>) -> Result<Source> {
        match self.file.as_ref().filter(|_| !self.common.has_patterns()) {
            Some(file) => {
                self.common.load_file(host, file, ReadOptions { clock, ..ReadOptions::default() })
            }
            None => self.load(host),
        }
    }

    /// The same for a picture, which a drawing gets even if it is no machine.
    pub fn load_for_picture(&self, host: &dyn Host, wants_all_pictures: bool) -> Result<Source> {
        let is_as_drawn =
            !self.common.has_patterns() && self.common.matching() == Matching::default();
        let options =
            ReadOptions { is_for_picture: true, wants_all_pictures, ..ReadOptions::default() };
        match self.file.as_ref().filter(|_| is_as_drawn) {
            Some(file) => self.common.load_file(host, file, options),
            None => self.load_to_show(host),
        }
    }

    /// The same where words follow. Beside a regex or a pattern, SOURCE is the first of them.
    pub fn load_before_words(&self, host: &dyn Host) -> Result<(Source, Option<String>)> {
        match &self.file {
            file if self.common.has_patterns() => {
                let word = file.as_ref().map(|word| word.to_string_lossy().into_owned());
                Ok((self.common.load_patterns(host, &self.common.order.0)?, word))
            }
            Some(file) => Ok((self.common.load_file(host, file, ReadOptions::default())?, None)),
            None => Err(Error::new("no source is given")
                .help("name a file, or `-` for standard input, or give `--regex`, `--pattern`, `--rules` or `--property`")),
        }
    }

    /// The files that `source` was read from, which no output may replace.
    pub fn files<'a>(&'a self, source: &'a Source) -> Vec<&'a Path> {
        [self.common.files(self.file.as_slice()), source.part_files()].concat()
    }

    /// The file or the folder, if it is a design in HDL, and how to read it.
    pub fn design(&self) -> Option<(&Path, ReadOptions)> {
        let options = self.common.reading.options(ReadOptions::default());
        let file = self.file.as_deref().filter(|_| !self.common.has_patterns())?;
        let is_hdl =
            |format| matches!(format, Format::Verilog | Format::SystemVerilog | Format::Vhdl);
        let is_design = options.format.map_or(Lang::of_design(file).is_some(), is_hdl);
        (is_design && !is_stream(file)).then_some((file, options))
    }

    pub fn max_states(&self) -> usize {
        self.common.reading.max_states()
    }
}

impl OperandArgs {
    /// Reads each source, and prints its warnings.
    pub fn load(&self, host: &dyn Host) -> Result<Vec<Source>> {
        if self.files().into_iter().filter(|file| is_stream(file)).count() > 1 {
            return Err(
                Error::new("standard input is given twice").help("put one operand in a file")
            );
        }
        let load = |&(given, index): &(Given, usize)| match given {
            Given::File => self.common.load_file(host, &self.files[index], ReadOptions::default()),
            _ => self.common.load_patterns(host, &[(given, index)]),
        };
        self.common.order.0.iter().map(load).collect()
    }

    /// The files that are read, which no output may replace.
    pub fn files(&self) -> Vec<&Path> {
        self.common.files(&self.files)
    }
}
