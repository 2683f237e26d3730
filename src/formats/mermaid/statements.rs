//! The statements of a state diagram, with their labels as they are written.

use crate::base::prose::quote;
use crate::base::{Error, Note, Result, Text};
use crate::formats::conditions::is_assignments;
use crate::formats::quoting::trim;
use crate::formats::synonyms::means;

/// Where an arrow into a start state begins, and one out of an accepting state ends.
const TERMINAL: &str = "[*]";

/// The statements that only say how the diagram looks. Keywords may have any letter case.
const LOOKS: [&str; 9] =
    ["direction", "classdef", "style", "click", "hide", "scale", "title", "acctitle", "accdescr"];

/// A state where a statement names it.
#[derive(Clone, Copy)]
pub(super) struct Mention<'a> {
    pub id: &'a str,
    /// Whether it is given a class such as `accept`.
    pub is_accepting: bool,
}

pub(super) enum Statement<'a> {
    /// An end that is `None` is `[*]`.
    Arrow { line: &'a str, ends: [Option<Mention<'a>>; 2], label: Option<&'a str> },
    /// `state "title" as id`, `id : text`, or the id alone.
    State { state: Mention<'a>, title: Option<&'a str>, text: Option<&'a str> },
    /// A line of a note that looks as if it set an output.
    NotedOutput(&'a str),
}

struct Parser<'a> {
    text: &'a Text,
    statements: Vec<Statement<'a>>,
    /// The first line of a note that looks like a transition.
    noted_transition: Option<&'a str>,
    /// The warning for a note that goes on to the end of the diagram.
    endless_note: Option<Note>,
    /// What follows `end note;` on its line.
    next_statement: Option<&'a str>,
    /// The declaration of the state whose braces are open.
    open_state: Option<&'a str>,
}

/// The statements in the `lines` of a diagram, and the warnings about its notes.
pub(super) fn parse<'a>(
    text: &'a Text,
    lines: &[&'a str],
) -> Result<(Vec<Statement<'a>>, Vec<Note>)> {
    let mut parser = Parser {
        text,
        statements: Vec::new(),
        noted_transition: None,
        endless_note: None,
        next_statement: None,
        open_state: None,
    };
    let after_keyword = lines[0].split_once([' ', '\t', ';']).map(|(_, rest)| trim(rest));
    let mut lines = after_keyword.into_iter().chain(lines[1..].iter().copied());
    while let Some(line) = parser.next_statement.take().or_else(|| lines.next()) {
        parser.statement(line, &mut lines)?;
    }
    if let Some(declaration) = parser.open_state {
        return Err(unclosed(text, declaration));
    }
    let noted_transition = parser.noted_transition.map(|line| {
        let help = "if it is a transition, put a line `end note` before it";
        text.warning(text.span(line), "this line is part of a note, and was not read", help)
    });
    Ok((parser.statements, parser.endless_note.into_iter().chain(noted_transition).collect()))
}

/// The warning for a text that may have been meant to set an output.
pub(super) fn unread(text: &Text, part: &str) -> Note {
    let message = format!("{} was read as a remark, and sets no output", quote(part));
    text.warning(text.span(part), message, "give a state's outputs as in `Run : busy=1, mode=01`")
}

/// `line` up to its first single colon, and the rest. `:::` gives a class.
fn split_label(line: &str) -> (&str, Option<&str>) {
    let is_single =
        |&(at, _): &(usize, &str)| !line[..at].ends_with(':') && !line[at + 1..].starts_with(':');
    let colon = line.match_indices(':').find(is_single);
    colon.map_or((line, None), |(at, _)| (trim(&line[..at]), Some(trim(&line[at + 1..]))))
}

fn unclosed(text: &Text, line: &str) -> Error {
    text.error(text.span(line), "this `{` is never closed").help("add a line `}`")
}

/// `line` without its comment.
fn uncommented(line: &str) -> &str {
    trim(line.split("%%").next().unwrap_or(line))
}

/// If `line` ends a note, the text before its `end note` and the statement after it.
fn note_end(line: &str) -> Option<(&str, &str)> {
    let (last, next) = uncommented(line).split_once(';').unwrap_or((uncommented(line), ""));
    let (before, note) = trim(last).rsplit_once(char::is_whitespace)?;
    let (text, end) = trim(before).rsplit_once(char::is_whitespace).unwrap_or(("", trim(before)));
    (end.eq_ignore_ascii_case("end") && note.eq_ignore_ascii_case("note")).then_some((text, next))
}

impl<'a> Parser<'a> {
    fn statement(&mut self, line: &'a str, rest: &mut impl Iterator<Item = &'a str>) -> Result<()> {
        let line = uncommented(line);
        let (head, label) = split_label(line);
        let (word, after) = head
            .split_once(char::is_whitespace)
            .map_or((head, ""), |(word, after)| (word, trim(after)));
        if line.is_empty() || line.starts_with(['%', '#']) {
            return Ok(());
        } else if let Some((from, to)) = head.split_once("-->").filter(|_| !after.starts_with('"'))
        {
            self.validate_not_nested()?;
            return self.transition(line, [from, to], label);
        }
        let keyword = word.to_lowercase();
        match keyword.as_str() {
            "}" | "};" if after.is_empty() && self.open_state.is_some() => self.open_state = None,
            "note" if !after.is_empty() => match label {
                Some(label) => self.note_line(label),
                None if after.starts_with('"') => {}
                None => self.note_block(line, rest)?,
            },
            _ if keyword.starts_with("accdescr") && head.contains('{') && !line.contains('}') => {
                rest.find(|line| line.contains('}')).ok_or_else(|| unclosed(self.text, line))?;
            }
            _ if LOOKS.contains(&keyword.as_str())
                && (!after.is_empty() || keyword.starts_with("acc")) => {}
            "class" if !after.is_empty() => {
                let (ids, class) = after.rsplit_once(' ').unwrap_or((after, ""));
                for id in ids.split(',').filter(|_| means(class, "accept")) {
                    let state = Mention { is_accepting: true, ..self.state(id)? };
                    self.statements.push(Statement::State { state, title: None, text: None });
                }
            }
            "state" if !after.is_empty() => {
                self.validate_not_nested()?;
                self.declaration(trim(&line[word.len()..]), rest)?;
            }
            _ => {
                self.validate_not_nested()?;
                let state = self.state(head)?;
                self.statements.push(Statement::State { state, title: None, text: label });
            }
        }
        Ok(())
    }

    /// Between a state's braces there may be notes and styles, but no states.
    fn validate_not_nested(&self) -> Result<()> {
        let help = "draw the inner states beside the others";
        let nested = |outer| self.unsupported(outer, "states inside a state", help);
        self.open_state.map(nested).map_or(Ok(()), Err)
    }

    fn note_line(&mut self, line: &'a str) {
        if is_assignments(line) {
            self.statements.push(Statement::NotedOutput(line));
        }
    }

    /// Takes the lines of the note that `opening` begins.
    fn note_block(
        &mut self,
        opening: &'a str,
        rest: &mut impl Iterator<Item = &'a str>,
    ) -> Result<()> {
        let mut transition = None;
        for line in rest {
            if let Some((text, next)) = note_end(line) {
                self.note_line(text);
                self.noted_transition = self.noted_transition.or(transition);
                self.next_statement = Some(next);
                return Ok(());
            }
            self.note_line(line);
            let ends = split_label(line).0.split_once("-->");
            let is_transition = ends.is_some_and(|(from, _)| !trim(from).contains(' '));
            transition = transition.or(is_transition.then_some(line));
        }
        let error = self
            .text
            .error(
                self.text.span(opening),
                "this note never ends, so it hides the rest of the diagram",
            )
            .help("add a line `end note`, or write it on one line: `note right of A : text`");
        if transition.is_some() {
            return Err(error);
        }
        self.endless_note = Some(error.into_warning());
        Ok(())
    }

    fn transition(
        &mut self,
        line: &'a str,
        ends: [&'a str; 2],
        label: Option<&'a str>,
    ) -> Result<()> {
        let [from, to] =
            ends.map(|end| (!trim(end).starts_with(TERMINAL)).then(|| self.state(end)).transpose());
        self.statements.push(Statement::Arrow { line, ends: [from?, to?], label });
        Ok(())
    }

    /// What follows `state`: an id, or `"text" as id`, and then perhaps braces.
    fn declaration(
        &mut self,
        rest: &'a str,
        lines: &mut impl Iterator<Item = &'a str>,
    ) -> Result<()> {
        let quoted = rest.strip_prefix('"').and_then(|rest| rest.split_once('"'));
        let (title, id) = quoted.map_or((None, rest), |(title, after)| {
            let named =
                trim(after).split_at_checked(2).filter(|(word, _)| word.eq_ignore_ascii_case("as"));
            (Some(title), named.map_or(after, |(_, id)| id))
        });
        let (id, inner) =
            id.split_once('{').map_or((id, None), |(id, inner)| (id, Some(trim(inner))));
        if let Some(inner) = inner {
            self.open_state = Some(rest);
            let closed = inner.trim_end_matches(';').strip_suffix('}');
            self.statement(closed.unwrap_or(inner), lines)?;
            self.open_state.take_if(|_| closed.is_some());
        }
        if id.contains("<<") || id.contains("[[") {
            let help =
                "draw a transition for each way through it, with the conditions joined by `&&`";
            return Err(self.unsupported(rest, "choices, forks and joins", help));
        }
        let (id, text) = split_label(id);
        self.statements.push(Statement::State { state: self.state(id)?, title, text });
        Ok(())
    }

    fn unsupported(&self, part: &str, what: &str, help: &str) -> Error {
        self.text.error(self.text.span(part), format!("Mermaid's {what} are not read")).help(help)
    }

    /// The state `q0` or `q0:::class`.
    fn state(&self, written: &'a str) -> Result<Mention<'a>> {
        let written = trim(trim(written).trim_end_matches(';'));
        let (id, class) = written.split_once(":::").unwrap_or((written, ""));
        if id.is_empty() || id.contains(|c: char| c.is_whitespace() || "{}-:".contains(c)) {
            let error = self
                .text
                .error(self.text.span(written), format!("{} is not a state", quote(written)));
            return Err(error.help("write a transition as in `Idle --> Run : go`; a state's id has no spaces or dashes"));
        }
        Ok(Mention { id, is_accepting: means(class, "accept") })
    }
}
