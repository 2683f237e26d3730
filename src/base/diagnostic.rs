//! Errors and notes, each with a place, a cause and a way out.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

/// The result of any step that can meet bad input, a limit or a missing tool.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a step could not be done. It displays as the command line prints it.
#[derive(Clone, Debug)]
pub struct Error(Box<Diagnostic>);

/// Something worth telling the user about a step that succeeded.
#[derive(Clone, Debug)]
pub struct Note {
    is_warning: bool,
    /// Whether it says how a reader took something that could mean several things.
    pub(crate) is_guess: bool,
    diagnostic: Box<Diagnostic>,
}

#[derive(Clone, Debug)]
struct Diagnostic {
    message: String,
    file: Option<String>,
    excerpt: Option<Excerpt>,
    help: Vec<String>,
    /// One for each of `help`.
    remedies: Vec<Option<Remedy>>,
    states: Vec<String>,
    kind: ErrorKind,
}

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file, a word, a design or an option is wrong, or does not go with another.
    Input,
    /// The input is too large for a limit.
    Limit,
    /// A file or a folder cannot be read or written.
    Io,
    /// An outside program is not installed, or this build cannot run programs.
    MissingTool,
    /// The time ran out.
    Timeout,
}

/// What a way out asks the user to do. Its text names flags and keys, so a front end with controls
/// of its own words it afresh.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Remedy {
    /// Give the rate of the clock.
    SetClock,
    /// Make overlapping guards exclusive, or let the first one win.
    OrderGuards,
    /// Choose a start state.
    ChooseStart,
    /// Make some states accept, or give the machine outputs.
    ChooseAccepting,
    /// Raise the limit on states.
    RaiseStateLimit,
    /// Use the `fa2hdl` command, which can run other programs.
    UseCommand,
}

/// Where an error or a note points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location<'a> {
    /// The file's name as it was given, or a flag such as `--regex`.
    pub file: &'a str,
    /// The line, counted from 1. `None` if it is about the whole file.
    pub line: Option<usize>,
    /// The first marked character of that line, counted from 1.
    pub column: Option<usize>,
    /// How many characters are marked.
    pub length: usize,
}

/// The line that a diagnostic points into.
#[derive(Clone, Debug)]
struct Excerpt {
    number: usize,
    line: String,
    marked: Range<usize>,
}

impl Error {
    /// An error with this cause.
    pub fn new(message: impl Into<String>) -> Self {
        Self(Box::new(Diagnostic {
            message: message.into(),
            file: None,
            excerpt: None,
            help: Vec::new(),
            remedies: Vec::new(),
            states: Vec::new(),
            kind: ErrorKind::Input,
        }))
    }

    pub(crate) fn unreadable(file: &str, cause: &std::io::Error) -> Self {
        Self::new(format!("cannot read {}: {cause}", super::prose::quote(file)))
            .of_kind(ErrorKind::Io)
            .help("check the file's name, and the folder that you are in")
    }

    /// Adds a way out.
    #[must_use]
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.0.add_help(help.into(), None);
        self
    }

    /// Adds a way out that a front end may word for itself.
    pub(crate) fn remedy(mut self, remedy: Remedy, help: impl Into<String>) -> Self {
        self.0.add_help(help.into(), Some(remedy));
        self
    }

    /// Names the states that it is about, where its place does not show them.
    pub(crate) fn about_states(
        mut self,
        states: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        self.0.states.extend(states.into_iter().map(Into::into));
        self
    }

    /// The cause alone, without the place or the way out.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// What kind of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The place, if the error has one.
    pub fn location(&self) -> Option<Location<'_>> {
        self.0.location()
    }

    /// The ways out.
    pub fn helps(&self) -> &[String] {
        &self.0.help
    }

    /// For each of [`helps`](Self::helps), its remedy if it has one.
    pub fn remedies(&self) -> &[Option<Remedy>] {
        &self.0.remedies
    }

    /// The states that it is about, where its place does not show them.
    pub fn states(&self) -> &[String] {
        &self.0.states
    }

    pub(crate) fn of_kind(mut self, kind: ErrorKind) -> Self {
        self.0.kind = kind;
        self
    }

    /// An error of the kind [`ErrorKind::Limit`].
    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::new(message).of_kind(ErrorKind::Limit)
    }

    /// Names the file, unless the error has a place already.
    pub(crate) fn in_file(mut self, file: &str) -> Self {
        self.0.file.get_or_insert_with(|| file.to_owned());
        self
    }

    /// Calls a file by the user's name for it, where a tool knew it as `stand_in`.
    pub(crate) fn replacing(mut self, stand_in: &str, file: &str) -> Self {
        for text in self.0.help.iter_mut().chain(&mut self.0.file) {
            *text = text.replace(stand_in, file);
        }
        self
    }

    /// The same error with other words in the place of `old` in its cause.
    pub(crate) fn reworded(mut self, old: &str, new: &str) -> Self {
        self.0.message = self.0.message.replace(old, new);
        self
    }

    /// Points at the bytes `span` of `content`, or at their first line.
    pub(crate) fn at(mut self, file: &str, content: &str, span: Range<usize>) -> Self {
        let boundary = |at: usize| {
            (0..=at.min(content.len())).rfind(|&at| content.is_char_boundary(at)).unwrap_or(0)
        };
        let start = boundary(span.start);
        let line_start = content[..start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = content[start..].find(['\r', '\n']).map_or(content.len(), |at| start + at);
        let end = boundary(span.end).clamp(start, line_end);
        self.0.file = Some(file.to_owned());
        self.0.excerpt = Some(Excerpt {
            number: content[..start].matches('\n').count() + 1,
            line: content[line_start..line_end].to_owned(),
            marked: start - line_start..end - line_start,
        });
        self
    }

    /// For a source that has no text to point into.
    pub(crate) fn without_excerpt(mut self) -> Self {
        self.0.excerpt = None;
        self
    }

    /// The same place, cause and way out, for a fault that does not stop the work.
    pub(crate) fn into_warning(self) -> Note {
        Note { is_warning: true, is_guess: false, diagnostic: self.0 }
    }

    /// A warning that says how something was read.
    pub(crate) fn into_guess(self) -> Note {
        Note { is_guess: true, ..self.into_warning() }
    }
}

impl Note {
    /// Something that is probably a mistake in the input.
    pub(crate) fn warning(message: impl Into<String>) -> Self {
        Error::new(message).into_warning()
    }

    /// A decision that was made for the user.
    pub(crate) fn remark(message: impl Into<String>) -> Self {
        Self { is_warning: false, ..Self::warning(message) }
    }

    pub(crate) fn help(mut self, help: impl Into<String>) -> Self {
        self.diagnostic.add_help(help.into(), None);
        self
    }

    /// The same note about the part of a system that is called `part`.
    pub(crate) fn within(mut self, part: &str) -> Self {
        self.diagnostic.message.insert_str(0, &format!("in {}: ", super::prose::quote(part)));
        self
    }

    /// Whether this points at a probable mistake, and is not just information.
    pub fn is_warning(&self) -> bool {
        self.is_warning
    }

    /// The text alone, without the place or the way out.
    pub fn message(&self) -> &str {
        &self.diagnostic.message
    }

    /// The place, if the note has one.
    pub fn location(&self) -> Option<Location<'_>> {
        self.diagnostic.location()
    }

    /// What can be done about it.
    pub fn helps(&self) -> &[String] {
        &self.diagnostic.help
    }

    /// For each of [`helps`](Self::helps), its remedy if it has one.
    pub fn remedies(&self) -> &[Option<Remedy>] {
        &self.diagnostic.remedies
    }

    /// The states that it is about, where its place does not show them.
    pub fn states(&self) -> &[String] {
        &self.diagnostic.states
    }
}

impl Diagnostic {
    fn add_help(&mut self, help: String, remedy: Option<Remedy>) {
        self.help.push(help);
        self.remedies.push(remedy);
    }

    fn location(&self) -> Option<Location<'_>> {
        let excerpt = self.excerpt.as_ref();
        Some(Location {
            file: self.file.as_deref()?,
            line: excerpt.map(|excerpt| excerpt.number),
            column: excerpt.map(|excerpt| excerpt.line[..excerpt.marked.start].chars().count() + 1),
            length: excerpt
                .map_or(0, |excerpt| excerpt.line[excerpt.marked.clone()].chars().count()),
        })
    }

    fn render(&self, level: Level<'_>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut group = Group::with_title(level.primary_title(self.message.as_str()));
        let file = self.file.as_deref();
        if let Some(excerpt) = &self.excerpt {
            group = group.element(
                Snippet::source(excerpt.line.as_str())
                    .line_start(excerpt.number)
                    .path(file)
                    .annotation(AnnotationKind::Primary.span(excerpt.marked.clone())),
            );
        } else if let Some(file) = file {
            group = group.element(Origin::path(file));
        }
        let help = self.help.iter();
        group = group.elements(help.map(|help| Level::HELP.message(help.as_str())));
        f.write_str(&Renderer::plain().render(&[group]))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.render(Level::ERROR, f)
    }
}

impl std::error::Error for Error {}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let level = if self.is_warning { Level::WARNING } else { Level::NOTE };
        self.diagnostic.render(level, f)
    }
}
