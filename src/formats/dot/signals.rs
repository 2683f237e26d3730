//! The drawing that fa2hdl made of a controller or a KISS2 table, back to that machine.

use super::ADVICE;
use super::drawing::Drawing;
use crate::base::prose::quote;
use crate::base::{Name, Result, Text};
use crate::formats::ReadOptions;
use crate::formats::annotation::Annotation;
use crate::formats::controller::{Controller, Rule, Setting, Size, Value, When};
use crate::formats::cubes::{ANY, CubeTable, Row};
use crate::formats::quoting::{trim, unquote};
use crate::formats::syntax::{
    Action, Effect, Label, Notation, OddNames, Token, actions, tokens, written,
};
use crate::logic::parse_binary;
use crate::machine::MAX_BITS;
use crate::source::Source;

/// One line of an edge's label.
struct Line<'a> {
    from: Name<'a>,
    to: Name<'a>,
    label: Name<'a>,
}

impl<'a> Line<'a> {
    /// The row of a table over bits that `1-0 / 01` is.
    fn row(&'a self) -> Row<'a> {
        let (input, output) = self.label.text.rsplit_once("/ ").unwrap_or((&self.label.text, ""));
        let [input, output] = [input, output].map(|part| self.label.with(trim(part)));
        Row { input, from: self.from.borrowed(), to: self.to.borrowed(), output }
    }
}

pub(super) fn read(
    text: &Text,
    drawing: &Drawing,
    annotation: &Annotation,
    options: &ReadOptions,
) -> Result<Source> {
    let name = |state: usize| {
        let state = &drawing.states[state];
        Name::new(unquote(state.label.first().unwrap_or(&state.id)), state.span.clone())
    };
    let states: Vec<Name<'_>> = (0..drawing.states.len()).map(name).collect();
    let starts = states.iter().zip(&drawing.states).filter(|(_, state)| state.is_start);
    let starts: Vec<Name<'_>> = starts.map(|(name, _)| name.clone()).collect();
    let mut lines = Vec::new();
    for arc in &drawing.arcs {
        if arc.lines().is_empty() {
            return Err(text
                .error(arc.span.clone(), "this edge has no label")
                .help("say for which inputs it is taken"));
        }
        for line in arc.lines() {
            let label = Name::new(line, arc.span.clone());
            lines.push(Line {
                from: states[arc.from].borrowed(),
                to: states[arc.to].borrowed(),
                label,
            });
        }
    }
    let signals = |signals: &Option<Vec<(String, u32)>>| {
        let signal = |(name, width): &(String, u32)| match width {
            1..=MAX_BITS => Ok((annotation.name(name), *width)),
            _ => Err(text
                .error(annotation.span.clone(), format!("{} cannot have {width} bits", quote(name)))
                .help(format!("give a width from 1 to {MAX_BITS}"))),
        };
        signals.iter().flatten().map(signal).collect::<Result<Vec<_>>>()
    };
    let (inputs, outputs) = (signals(&annotation.inputs)?, signals(&annotation.outputs)?);
    let (span, state_codes) = (drawing.span.clone(), annotation.state_codes(text)?);
    let mut source = if annotation.is_table == Some(true) {
        let bits = |signals: &[(Name<'_>, u32)]| {
            Some(annotation.name(&signals.first().map_or(0, |signal| signal.1).to_string()))
        };
        let rows = lines.iter().map(Line::row).collect();
        let states = Some(states.iter().filter(|name| name.text != ANY).cloned().collect());
        let (inputs, outputs, start) = (bits(&inputs), bits(&outputs), starts.into_iter().next());
        CubeTable { span, inputs, outputs, states, start, rows, state_codes }
            .finish(text, options)?
    } else {
        let sized = |signals: Vec<_>| {
            signals.into_iter().map(|(name, width)| (name, Size::Known(width))).collect()
        };
        let mut controller = Controller {
            span,
            advice: ADVICE,
            inputs: sized(inputs),
            outputs: sized(outputs),
            starts,
            state_codes,
            ..Controller::default()
        };
        let signals = controller.inputs.iter().chain(&controller.outputs);
        let odd_names: OddNames = signals.map(|(name, _)| name.text.as_ref()).collect();
        for (name, state) in states.iter().zip(&drawing.states) {
            let mut settings = Vec::new();
            for line in state.label.iter().skip(1) {
                let tokens = tokens(line, Notation::Verilog, &odd_names);
                let line = Name::new(line, state.output_span.clone());
                settings.extend(outputs_of(text, &line, &actions(&tokens, Notation::Verilog))?);
            }
            controller.state_outputs.push((name.borrowed(), settings));
        }
        add_rules(text, &mut controller, &lines, &odd_names)?;
        controller.states = Some(states.clone());
        controller.finish(text, options)?
    };
    source.places = drawing.places(&states);
    (source.name, source.description) = (annotation.name.clone(), annotation.description.clone());
    Ok(source)
}

/// Ranks in front of the guards give their priority.
fn add_rules<'a>(
    text: &Text,
    controller: &mut Controller<'a>,
    lines: &'a [Line<'a>],
    odd_names: &OddNames,
) -> Result<()> {
    let mut rules = Vec::new();
    for Line { from, to, label } in lines {
        let ranked = label.text.split_once(": ");
        let ranked = ranked.and_then(|(rank, rest)| Some((rank.parse::<usize>().ok()?, rest)));
        controller.priority |= ranked.is_some();
        let (rank, rest) = ranked.unwrap_or((usize::MAX, &label.text));
        let line = label.with(rest);
        let part = |tokens: &[Token<'_>]| written(rest, tokens).map(|part| label.with(part));
        for Label { after, guard, actions } in
            Label::list(&tokens(rest, Notation::Verilog, odd_names))
        {
            let outputs = outputs_of(text, &line, &actions)?;
            let rule = Rule::new(from.clone(), part(guard).map(When::new), to.clone(), outputs);
            rules.push((rank, Rule { after: part(after), ..rule }));
        }
    }
    rules.sort_by_key(|&(rank, _)| rank);
    controller.rules = rules.into_iter().map(|(_, rule)| rule).collect();
    Ok(())
}

/// The outputs that the `actions` of `line` set. Each is as in `grant=01` or `grant=-`.
fn outputs_of(
    text: &Text,
    line: &Name<'_>,
    actions: &[Action<'_, '_>],
) -> Result<Vec<Setting<'static>>> {
    let setting = |action: &Action<'_, '_>| {
        let Effect::Equals(value) = action.effect else { return None };
        let value =
            match written(&line.text, value).filter(|bits| bits.len() <= MAX_BITS as usize)? {
                "-" => Value::Text(line.with("-")),
                bits => Value::Number(parse_binary(bits)?),
            };
        let name = unquote(written(&line.text, action.target)?).into_owned();
        Some(Setting { name: line.with(name), value })
    };
    let sets_nothing = |action: &Action<'_, '_>| {
        let action = written(&line.text, action.tokens).unwrap_or_default();
        text.error(line.span.clone(), format!("{} sets no output", quote(action)))
            .help("write an output and its bits, as in `grant=01`")
    };
    actions.iter().map(|action| setting(action).ok_or_else(|| sets_nothing(action))).collect()
}
