//! A state diagram without declarations, as a drawing whose labels say what machine it is.

use super::statements::{self, Mention, Statement};
use super::{Block, blocks, label};
use crate::base::{NameMap, Note, Result, Text};
use crate::formats::ReadOptions;
use crate::formats::annotation::Annotation;
use crate::formats::conditions::is_assignments;
use crate::formats::dot::{Arc, Drawing, State};
use crate::formats::draft::Advice;
use crate::formats::labels::bits::cube;
use crate::formats::quoting::{inside, trim};
use crate::formats::synonyms::means;
use crate::source::Source;

pub(super) const ADVICE: Advice = Advice {
    start: "add a line such as `[*] --> q0`",
    results: "add `q2 --> [*]` for each accepting state; for a Mealy machine label transitions `a/0`, and for outputs in a state add `q0 : busy=1`",
};

struct Reader<'a> {
    text: &'a Text,
    drawing: Drawing,
    indices: NameMap,
    /// Whether all of a state's text is kept: its name, and then its other lines. That is so in a file
    /// that fa2hdl wrote, where those are outputs, and in one that is only drawn.
    keeps_text: bool,
    /// The first text that may set an output, and was not read so.
    unread: Option<&'a str>,
    notes: Vec<Note>,
}

/// The first diagram, with all the text of its states.
pub(in crate::formats) fn drawing(text: &Text) -> Result<Drawing> {
    Ok(Reader::parse(text, &blocks(text), true)?.drawing)
}

pub(super) fn read(text: &Text, blocks: &[Block<'_>], options: &ReadOptions) -> Result<Source> {
    let annotation = Annotation::find(text)?;
    let reader = Reader::parse(text, blocks, annotation.is_some())?;
    let mut source = reader.drawing.read(text, options)?;
    source.notes.extend(reader.notes);
    source.notes.extend(reader.unread.map(|part| statements::unread(text, part)));
    if let Some(annotation) = annotation {
        source.defaults = annotation.defaults(text)?;
    }
    Ok(source)
}

impl<'a> Reader<'a> {
    /// Takes the statements of the first of `blocks`.
    fn parse(text: &'a Text, blocks: &[Block<'a>], keeps_text: bool) -> Result<Self> {
        let Some(Block { lines, .. }) = blocks.first() else {
            let error = text.error(0..0, "there is no Mermaid state diagram here");
            return Err(
                error.help("one begins with a line `stateDiagram-v2`; flowcharts are not read")
            );
        };
        let (statements, notes) = statements::parse(text, lines)?;
        let mut reader = Self {
            text,
            drawing: Drawing::new(text.span(lines[0]), ADVICE),
            indices: NameMap::default(),
            keeps_text,
            unread: None,
            notes,
        };
        for statement in statements {
            match statement {
                Statement::Arrow { line, ends, label } => reader.transition(line, ends, label)?,
                Statement::State { state, title, text } => {
                    let state = reader.state(state);
                    title.into_iter().for_each(|title| reader.entitle(state, title));
                    text.into_iter().for_each(|text| reader.describe(state, text));
                }
                Statement::NotedOutput(line) => _ = reader.unread.get_or_insert(line),
            }
        }
        Ok(reader)
    }

    fn transition(
        &mut self,
        line: &'a str,
        ends: [Option<Mention<'a>>; 2],
        label: Option<&'a str>,
    ) -> Result<()> {
        let [from, to] = ends.map(|end| end.map(|end| self.state(end)));
        let lines = label.map(label::lines).filter(|lines| !lines.is_empty());
        match (from, to) {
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

    fn entitle(&mut self, state: usize, title: &'a str) {
        let lines = label::lines(title);
        if let Some(name) = lines.first().filter(|line| self.keeps_text || label::is_word(line)) {
            self.drawing.states[state].label[0].clone_from(name);
        }
        if !self.keeps_text {
            self.describe(state, title);
        }
    }

    fn state(&mut self, Mention { id, is_accepting }: Mention<'a>) -> usize {
        let states = &mut self.drawing.states;
        let index = self.indices.get_or_insert(id, states.len());
        if index == states.len() {
            let (id, span) = (id.to_owned(), self.text.span(id));
            states.push(State {
                label: vec![id.clone()],
                id,
                output_span: span.clone(),
                span,
                is_start: false,
                is_accepting: false,
                place: None,
            });
        }
        states[index].is_accepting |= is_accepting;
        index
    }

    /// Takes the outputs from a state's text, which may also be prose.
    fn describe(&mut self, state: usize, written: &'a str) {
        let state = &mut self.drawing.states[state];
        for line in label::lines(written) {
            match if self.keeps_text { Some(line.as_str()) } else { output(&line, state) } {
                Some(output) => {
                    state.label.push(output.to_owned());
                    state.output_span = self.text.span(written);
                }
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
