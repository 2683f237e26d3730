//! `fa2hdl convert`, and the arguments that say where an automaton is written.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::hardware::{self, HardwareArgs};
use super::host::{Host, is_folder};
use super::source::{CommonArgs, SourceArgs};
use super::{Answer, COMMAND_HELP};
use crate::{
    Architecture, ConvertOptions, Design, Detail, Error, Form, Format, Method, PictureOptions,
    PropertyKind, Result, Source,
};

const EXAMPLES: &str = "\
Examples:
  fa2hdl convert nfa.json --to dfa -o dfa.json
  fa2hdl convert nfa.json --to min --steps
  fa2hdl convert --regex '(a|b)*abb' --alphabet ab --to dfa --method direct
  fa2hdl convert dfa.json --format regex
  fa2hdl convert nfa.json --to min --hide-trap -o min.svg
  fa2hdl convert vending.json --to moore
  fa2hdl convert dfa.json --arch gates --flip-flop jk --steps -o schematic.svg";

/// Determinize, minimize, draw, or change the file format
#[derive(clap::Args)]
#[command(help_template = COMMAND_HELP, before_help = EXAMPLES)]
pub struct Convert {
    /// What to make: nfa, dfa, min, moore or mealy [default: the source as it is]
    #[arg(long, value_name = "FORM")]
    to: Option<Form>,
    /// How to make a DFA: subset or direct [default: subset; direct for --pattern]
    #[arg(long)]
    method: Option<Method>,
    /// Print the working. The result is then written only with -o or --format. Without --to, these are the steps of --to min
    #[arg(long)]
    steps: bool,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    hardware: HardwareArgs,
}

#[derive(clap::Args)]
pub struct OutputArgs {
    /// Write the result to this file. Give a folder/ to get a picture of each machine [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The result's format, such as table, dot or regex [default: by the extension of -o, else json]
    #[arg(long)]
    format: Option<Format>,
    #[command(flatten)]
    picture: PictureArgs,
}

#[derive(clap::Args)]
pub struct PictureArgs {
    /// What a picture shows: states, guards or all [default: guards for HDL, else all]
    #[arg(long)]
    detail: Option<Detail>,
    /// Leave the trap state out of a picture
    #[arg(long)]
    hide_trap: bool,
    /// Let Graphviz lay out a picture. It goes from left to right
    #[arg(long)]
    graphviz: bool,
}

impl PictureArgs {
    pub fn options(&self) -> PictureOptions {
        PictureOptions { hide_trap: self.hide_trap, graphviz: self.graphviz, detail: self.detail }
    }
}

impl Convert {
    pub fn run(&self, host: &dyn Host) -> Result<Answer> {
        let is_as_drawn = self.to.is_none() && !self.steps && !self.draws_schematic();
        let source = match is_as_drawn && self.output.format() == Format::Svg {
            true => self.source.load_for_picture(host, is_folder(self.output.path()))?,
            false => self.source.load_to_show(host)?,
        };
        let options = ConvertOptions {
            to: self.to.or(self.steps.then_some(Form::Min)),
            method: self.method,
            max_states: self.source.max_states(),
        };
        let design = self.design(host, &source, &options)?;
        if self.steps {
            host.print(&source.steps(&options)?)?;
        }
        if let Some(design) = design.as_ref().filter(|_| self.steps) {
            host.print(&format!("\n{}", design.steps()?))?;
        }
        if let Some(design) = design.filter(|_| self.draws_schematic()) {
            host.write_all(
                &[(self.output.path(), &design.schematic()?)],
                &self.source.files(&source),
            )?;
            return Ok(Answer::Yes);
        }
        if !self.steps || self.output.output.is_some() || self.output.format.is_some() {
            self.output.write(
                host,
                &source.convert(&options)?,
                &self.source.common,
                &self.source.files(&source),
            )?;
        }
        Ok(Answer::Yes)
    }

    /// A file's own `options` leave its picture a state diagram.
    fn draws_schematic(&self) -> bool {
        self.hardware != HardwareArgs::default() && self.output.format() == Format::Svg
    }

    /// The design of `--arch gates`, if its working or its schematic is asked for.
    fn design(
        &self,
        host: &dyn Host,
        source: &Source,
        convert: &ConvertOptions,
    ) -> Result<Option<Design>> {
        let options = self.hardware.options(source, &self.source);
        if options.architecture == Architecture::Gates && (self.steps || self.draws_schematic()) {
            let converted = self.to.map(|_| source.convert(convert)).transpose()?;
            return hardware::design(host, converted.as_ref().unwrap_or(source), &options)
                .map(Some);
        }
        if self.hardware == HardwareArgs::default() {
            return Ok(None);
        }
        Err(Error::new("`convert` takes options about hardware only for the hand method")
            .help("add `--arch gates`, with `--steps` for the working or `-o FILE.svg` for the schematic")
            .help("`--to moore`, `--to mealy` and `--to min` change the machine itself"))
    }
}

impl OutputArgs {
    fn path(&self) -> &Path {
        self.output.as_deref().unwrap_or(Path::new("-"))
    }

    fn format(&self) -> Format {
        let by_path =
            if is_folder(self.path()) { Some(Format::Svg) } else { Format::from_path(self.path()) };
        self.format.or(by_path).unwrap_or(Format::Json)
    }

    /// Writes each of `pictures`, a name and its SVG, into the folder of `-o`.
    fn write_pictures(
        &self,
        host: &dyn Host,
        pictures: &[(String, String)],
        inputs: &[&Path],
    ) -> Result<()> {
        let mut taken = HashSet::new();
        let paths = Vec::from_iter(pictures.iter().map(|(name, _)| {
            let stem = name.replace(|c: char| !c.is_alphanumeric() && c != '-', "_");
            let numbered = (2..).map(|number| format!("{stem}_{number}"));
            // Some file systems ignore letter case.
            let mut stems = [stem.clone()].into_iter().chain(numbered);
            let free = stems.find(|stem| taken.insert(stem.to_lowercase()));
            self.path().join(free.expect("numbers never end") + ".svg")
        }));
        let files = paths.iter().zip(pictures).map(|(path, (_, svg))| (&**path, svg.as_str()));
        host.create_folder(self.path())?;
        host.write_all(&Vec::from_iter(files), inputs)?;
        paths.iter().try_for_each(|path| host.print(&format!("{}\n", path.display())))
    }

    /// Prints the notes of `result`, and writes it anywhere but over `inputs`.
    pub fn write(
        &self,
        host: &dyn Host,
        result: &Source,
        common: &CommonArgs,
        inputs: &[&Path],
    ) -> Result<()> {
        host.tell(result.notes());
        let (path, format) = (self.path(), self.format());
        if format == Format::Svg && is_folder(path) {
            return self.write_pictures(host, &result.pictures(&self.picture.options())?, inputs);
        }
        if let Some(extension) =
            path.extension().filter(|_| self.format.is_none() && Format::from_path(path).is_none())
        {
            let extension = extension.to_string_lossy();
            host.warn(format!(
                "`.{extension}` names no format that is written here, so the file gets JSON; see `--format`"
            ));
        }
        if format == Format::Jflap && path.extension().is_some_and(|end| end == "jflap") {
            host.warn("JFLAP 8 opens this file only if its name ends in `.jff`");
        }
        if result.has_options() && ![Format::Json, Format::Mermaid, Format::Svg].contains(&format) {
            host.warn("only JSON and Mermaid hold the file's `options`, so they are left out");
        }
        if ![Format::Json, Format::Mermaid, Format::Svg].contains(&format) {
            if result.is_checker() {
                host.warn(
                    "only JSON and Mermaid mark the trap of a checker, so it becomes a plain state",
                );
            } else if [PropertyKind::Assert, PropertyKind::Assume, PropertyKind::Cover]
                .into_iter()
                .any(|kind| result.has_properties(kind))
            {
                host.warn("only JSON and Mermaid hold the file's properties, so they are left out");
            }
        }
        let PictureArgs { detail, hide_trap, graphviz } = self.picture;
        let flags =
            [("--detail", detail.is_some()), ("--hide-trap", hide_trap), ("--graphviz", graphviz)];
        for (flag, is_given) in flags {
            if is_given && format != Format::Svg {
                host.warn(format!("`{flag}` does nothing without `--format svg`"));
            }
        }
        let text = match format {
            Format::Svg => result.picture(&self.picture.options())?,
            Format::Regex => result.to_regex(common.syntax, &common.options())? + "\n",
            _ if path == Path::new("-") => result.write(format, &common.options())?,
            _ => result.for_file(path).write(format, &common.options())?,
        };
        host.write_all(&[(path, &text)], inputs)
    }
}
