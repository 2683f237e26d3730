//! The drawing that fa2hdl made of a controller or a KISS2 table, back to that machine.

use super::ADVICE;
use super::drawing::Drawing;
use crate::base::prose::quote;
use crate::base::{Name, Result, Span, Text};
use crate::formats::ReadOptions;
use crate::formats::annotation::Annotation;
use crate::formats::controller::{Controller, MAX_BITS, Rule, Setting, Value};
use crate::formats::cubes::{ANY, CubeTable, Row};
use crate::formats::quoting::{split, trim, unquote};
use crate::logic::parse_binary;
use crate::source::Source;

/// One line of an edge's label.
struct Line<'a> {
    from: Name<'a>,
    to: Name<'a>,
    input: Name<'a>,
    output: Name<'a>,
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
            let (input, output) = line.rsplit_once("/ ").unwrap_or((line, ""));
            let [input, output] =
                [input, output].map(|part| Name::new(trim(part), arc.span.clone()));
            lines.push(Line {
                from: states[arc.from].borrowed(),
                to: states[arc.to].borrowed(),
                input,
                output,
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
        let rows = lines
            .into_iter()
            .map(|Line { from, to, input, output }| Row { input, from, to, output })
            .collect();
        let states = Some(states.iter().filter(|name| name.text != ANY).cloned().collect());
        let (inputs, outputs, start) = (bits(&inputs), bits(&outputs), starts.into_iter().next());
        CubeTable { span, inputs, outputs, states, start, rows, state_codes }
            .finish(text, options)?
    } else {
        let mut controller = Controller {
            span,
            advice: ADVICE,
            inputs,
            outputs,
            starts,
            state_codes,
            ..Controller::default()
        };
        for (name, state) in states.iter().zip(&drawing.states) {
            let settings = state.label.iter().skip(1).map(|line| setting(text, line, &state.span));
            controller.state_outputs.push((name.borrowed(), settings.collect::<Result<_>>()?));
        }
        add_rules(text, &mut controller, &lines)?;
        controller.states = Some(states.clone());
        controller.finish(text, options)?
    };
    (source.name, source.description) = (annotation.name.clone(), annotation.description.clone());
    Ok(source)
}

/// Ranks in front of the guards give their priority.
fn add_rules<'a>(
    text: &Text,
    controller: &mut Controller<'a>,
    lines: &'a [Line<'a>],
) -> Result<()> {
    let mut rules = Vec::new();
    for Line { from, to, input, output } in lines {
        let ranked = input
            .text
            .split_once(": ")
            .and_then(|(rank, when)| Some((rank.parse::<usize>().ok()?, when)));
        controller.priority |= ranked.is_some();
        let (rank, when) = ranked.unwrap_or((usize::MAX, &input.text));
        let settings =
            split(&output.text, &[","]).into_iter().filter(|setting| !setting.is_empty());
        let outputs =
            settings.map(|one| setting(text, one, &output.span)).collect::<Result<_>>()?;
        rules.push((rank, Rule::new(from.clone(), Some(input.with(when)), to.clone(), outputs)));
    }
    rules.sort_by_key(|&(rank, _)| rank);
    controller.rules = rules.into_iter().map(|(_, rule)| rule).collect();
    Ok(())
}

/// `grant=01`.
fn setting<'a>(text: &Text, setting: &'a str, span: &Span) -> Result<Setting<'a>> {
    let code = setting.rsplit_once('=').and_then(|(name, bits)| {
        let value = match Some(trim(bits)).filter(|bits| bits.len() <= MAX_BITS as usize)? {
            "-" => Value::Text(Name::new("-", span.clone())),
            bits => Value::Number(parse_binary(bits)?),
        };
        Some(Setting { name: Name::new(unquote(name), span.clone()), value })
    });
    code.ok_or_else(|| {
        text.error(span.clone(), format!("{} sets no output", quote(setting)))
            .help("write an output and its bits, as in `grant=01`")
    })
}
