//! The statements of a state diagram, to a drawing.

use super::{diagrams, label};
use crate::base::prose::quote;
use crate::base::{Error, NameMap, Result, Text};
use crate::formats::ReadOptions;
use crate::formats::annotation::Annotation;
use crate::formats::conditions::is_assignments;
use crate::formats::dot::{Arc, Drawing, State};
use crate::formats::draft::Advice;
use crate::formats::labels::bits::cube;
use crate::formats::quoting::{inside, trim};
use crate::formats::synonyms::means;
use crate::source::Source;

const ADVICE: Advice = Advice {
    start: "add a line such as `[*] --> q0`",
    results: "add `q2 --> [*]` for each accepting state; for a Mealy machine label transitions `a/0`, and for outputs in a state add `q0 : busy=1`",
};

/// Where an arrow into a start state begins, and one out of an accepting state ends.
const TERMINAL: &str = "[*]";

/// The statements that only say how the diagram looks.
const LOOKS: [&str; 9] =
    ["direction", "classDef", "style", "click", "hide", "scale", "title", "accTitle", "accDescr"];

struct Reader<'a> {
    text: &'a Text,
    drawing: Drawing,
    indices: NameMap,
    /// Whether fa2hdl wrote the file, so that a state's text is its name and then its outputs.
    is_own: bool,
    /// The first text that may set an output, and was not read so.
    unread: Option<&'a str>,
}

pub(in crate::formats) fn read(text: &Text, options: &ReadOptions) -> Result<Source> {
    let diagrams = diagrams(text);
    let Some((keyword, lines)) = diagrams.first().and_then(|lines| lines.split_first()) else {
        let error = text.error(0..0, "there is no Mermaid state diagram here");
        return Err(error.help("one begins with a line `stateDiagram-v2`; flowcharts are not read"));
    };
    let mut reader = Reader {
        text,
        drawing: Drawing::new(text.span(keyword), ADVICE),
        indices: NameMap::default(),
        is_own: Annotation::find(text)?.is_some(),
        unread: None,
    };
    let after_keyword = keyword.split_once([' ', '\t', ';']).map(|(_, rest)| trim(rest));
    let mut lines = after_keyword.into_iter().chain(lines.iter().copied());
    while let Some(line) = lines.next() {
        reader.statement(line, &mut lines)?;
    }
    let mut source = reader.drawing.read(text, options)?;
    source.notes.extend(reader.unread.map(|part| {
        let message = format!("{} was read as a remark, and sets no output", quote(part));
        text.warning(
            text.span(part),
            message,
            "give a state's outputs as in `Run : busy=1, mode=01`",
        )
    }));
    source.notes.extend(diagrams.get(1).map(|second| {
        let message = "the file has more than one state diagram, and only the first was read";
        text.warning(text.span(second[0]), message, "put each in a file of its own")
    }));
    Ok(source)
}

/// `line` up to its first single colon, and the rest. `:::` gives a class.
fn split_label(line: &str) -> (&str, Option<&str>) {
    let is_single =
        |&(at, _): &(usize, &str)| !line[..at].ends_with(':') && !line[at + 1..].starts_with(':');
    let colon = line.match_indices(':').find(is_single);
    colon.map_or((line, None), |(at, _)| (trim(&line[..at]), Some(trim(&line[at + 1..]))))
}

impl<'a> Reader<'a> {
    fn statement(&mut self, line: &'a str, rest: &mut impl Iterator<Item = &'a str>) -> Result<()> {
        let line = trim(line.split("%%").next().unwrap_or(line));
        let (head, label) = split_label(line);
        let (word, after) =
            head.split_once([' ', '\t']).map_or((head, ""), |(word, after)| (word, trim(after)));
        if line.is_empty() || line.starts_with(['%', '#']) {
            return Ok(());
        } else if let Some((from, to)) = head.split_once("-->").filter(|_| !after.starts_with('"'))
        {
            return self.transition(line, [from, to], label);
        }
        match word {
            "state" if !after.is_empty() => self.declaration(trim(&line[word.len()..]))?,
            "note" if !after.is_empty() => {
                let is_block = label.is_none() && !after.starts_with('"');
                let block = rest.take_while(|line| *line != "end note").take(if is_block {
                    usize::MAX
                } else {
                    0
                });
                for part in block.chain(label).filter(|part| is_assignments(part)) {
                    self.unread.get_or_insert(part);
                }
            }
            "class" if !after.is_empty() => {
                let (ids, class) = after.rsplit_once(' ').unwrap_or((after, ""));
                for id in ids.split(',').filter(|_| means(class, "accept")) {
                    let state = self.state(id)?;
                    self.drawing.states[state].is_accepting = true;
                }
            }
            _ if word.starts_with("accDescr") && head.contains('{') && !line.contains('}') => {
                rest.find(|line| line.contains('}'));
            }
            _ if LOOKS.contains(&word) && (!after.is_empty() || word.starts_with("acc")) => {}
            _ => {
                let state = self.state(head)?;
                label.into_iter().for_each(|label| self.describe(state, label));
            }
        }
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
        let lines = label.map(label::lines).filter(|lines| !lines.is_empty());
        match (from?, to?) {
            (Some(from), Some(to)) => {
                let span = self.text.span(label.unwrap_or(line));
                self.drawing.arcs.push(Arc { from, to, span, label: lines, is_html: false });
            }
            (None, Some(to)) => self.drawing.states[to].is_start = true,
            (Some(_), None) if lines.iter().flatten().any(|line| !means(line, "accept")) => {
                let error = self.text.error(
                    self.text.span(line),
                    "this transition has a label, and leads to no state",
                );
                return Err(error.help("lead it to a state; an arrow to `[*]` without a label marks an accepting state"));
            }
            (Some(from), None) => self.drawing.states[from].is_accepting = true,
            (None, None) => {}
        }
        Ok(())
    }

    /// What follows `state`: an id, or `"text" as id`.
    fn declaration(&mut self, rest: &'a str) -> Result<()> {
        let quoted = rest.strip_prefix('"').and_then(|rest| rest.split_once('"'));
        let (title, id) = quoted.map_or((None, rest), |(title, id)| {
            (Some(title), trim(id).strip_prefix("as").unwrap_or(id))
        });
        if id.contains('{') {
            return Err(self.unsupported(
                rest,
                "states inside a state",
                "draw the inner states beside the others",
            ));
        } else if id.contains("<<") || id.contains("[[") {
            let help =
                "draw a transition for each way through it, with the conditions joined by `&&`";
            return Err(self.unsupported(rest, "choices, forks and joins", help));
        }
        let (id, label) = split_label(id);
        let state = self.state(id)?;
        if let Some(title) = title {
            let lines = label::lines(title);
            let is_name = |line: &&String| {
                line.starts_with(char::is_alphabetic)
                    && line.chars().all(|c| c.is_alphanumeric() || c == '_')
            };
            if let Some(name) = lines.first().filter(|line| self.is_own || is_name(line)) {
                self.drawing.states[state].label[0].clone_from(name);
            }
            if !self.is_own {
                self.describe(state, title);
            }
        }
        label.into_iter().for_each(|label| self.describe(state, label));
        Ok(())
    }

    fn unsupported(&self, part: &str, what: &str, help: &str) -> Error {
        self.text.error(self.text.span(part), format!("Mermaid's {what} are not read")).help(help)
    }

    /// The index of the state `q0` or `q0:::class`.
    fn state(&mut self, written: &'a str) -> Result<usize> {
        let written = trim(trim(written).trim_end_matches(';'));
        let (id, class) = written.split_once(":::").unwrap_or((written, ""));
        if id.is_empty() || id.contains(|c: char| c.is_whitespace() || "{}-:".contains(c)) {
            let error = self
                .text
                .error(self.text.span(written), format!("{} is not a state", quote(written)));
            return Err(error.help("write a transition as in `Idle --> Run : go`; a state's id has no spaces or dashes"));
        }
        let states = &mut self.drawing.states;
        let index = self.indices.get_or_insert(id, states.len());
        if index == states.len() {
            let (id, span) = (id.to_owned(), self.text.span(id));
            states.push(State {
                label: vec![id.clone()],
                id,
                span,
                is_start: false,
                is_accepting: false,
            });
        }
        states[index].is_accepting |= means(class, "accept");
        Ok(index)
    }

    /// Takes the outputs from a state's text, which may also be prose.
    fn describe(&mut self, state: usize, written: &'a str) {
        let state = &mut self.drawing.states[state];
        for line in label::lines(written) {
            match if self.is_own { Some(line.as_str()) } else { output(&line, state) } {
                Some(output) => state.label.push(output.to_owned()),
                None if line.contains('=') => _ = self.unread.get_or_insert(written),
                None => {}
            }
        }
    }
}

/// The outputs in `busy=1`, `Run / busy=1`, `Run (busy=1)`, `Run/1`, `output: 1` or `1`.
fn output<'l>(line: &'l str, state: &State) -> Option<&'l str> {
    let is_named = |head: &str| head.is_empty() || head == state.id || head == state.label[0];
    let (head, tail) = line
        .split_once(['/', '|', ':'])
        .map_or(("", line), |(head, tail)| (trim(head), trim(tail)));
    let bracketed = line
        .find(['(', '['])
        .and_then(|at| inside(&line[at..], "()").or(inside(&line[at..], "[]")));
    let is_value = match tail == line {
        true => cube(line) == Some(line),
        false => {
            (is_named(head) || means(head, "output")) && !tail.is_empty() && !tail.contains(' ')
        }
    };
    // What happens on entry or exit lasts no whole state.
    let is_held = !["entry", "exit"].contains(&head);
    (is_value || is_held && is_assignments(tail))
        .then_some(tail)
        .or(bracketed.filter(|inner| is_assignments(inner)))
}
