//! A drawing as an acceptor, a Moore machine or a Mealy machine, whichever its labels show.

use rustc_hash::FxHashSet;

use super::drawing::{Arc, Drawing, State};
use crate::base::prose::quote;
use crate::base::{Name, Result, Text};
use crate::formats::ReadOptions;
use crate::formats::annotation::Annotation;
use crate::formats::arrows::Arrow;
use crate::formats::conditions::is_assignments;
use crate::formats::draft::Draft;
use crate::formats::labels::{Dialect, Labels};
use crate::formats::names::distinct;
use crate::formats::quoting::{inside, split, split_once, unquote};
use crate::source::Source;

/// Where the outputs stand.
#[derive(Clone, Copy, PartialEq)]
enum Outputs {
    Nowhere,
    /// On the edges, after this separator.
    After(&'static str),
    /// On the edges, in the second line of an HTML label.
    SecondLine,
    /// In the second part of each state's label.
    UnderNames,
    /// The label of each state is its output.
    AsLabels,
}

pub(super) fn read(
    text: &Text,
    drawing: &Drawing,
    annotation: Option<&Annotation>,
    options: &ReadOptions,
) -> Result<Source> {
    let outputs = match annotation {
        Some(annotation) if annotation.output_alphabet.is_none() => Outputs::Nowhere,
        Some(_) if drawing.states.iter().any(|state| state.label.len() > 1) => Outputs::UnderNames,
        Some(_) => Outputs::After("/"),
        None => {
            validate_finite(text, drawing)?;
            find_outputs(drawing)
        }
    };
    let read = |outputs| read_with(text, drawing, outputs, annotation, options);
    let is_guess = matches!(outputs, Outputs::AsLabels | Outputs::After("|" | ":"));
    // The faults of a machine that was only a guess are not the author's.
    read(outputs).or_else(|error| if is_guess { read(Outputs::Nowhere) } else { Err(error) })
}

fn read_with(
    text: &Text,
    drawing: &Drawing,
    outputs: Outputs,
    annotation: Option<&Annotation>,
    options: &ReadOptions,
) -> Result<Source> {
    let names = names(drawing, outputs, annotation.is_some());
    let mut options = options.clone();
    if let Some(start) =
        options.start.as_mut().filter(|start| names.iter().all(|name| name.text != **start))
        && let Some(state) = drawing.states.iter().position(|state| state.id == *start)
    {
        *start = names[state].text.to_string();
    }
    let name = |state: usize| names[state].borrowed();
    let those = |is: fn(&State) -> bool| {
        (0..names.len()).filter(move |&state| is(&drawing.states[state])).map(name)
    };
    let mut draft = Draft {
        span: drawing.span.clone(),
        advice: drawing.advice,
        states: Some(those(|_| true).collect()),
        starts: those(|state| state.is_start).collect(),
        ..Draft::default()
    };
    let accepting: Vec<Name<'_>> = those(|state| state.is_accepting).collect();
    match accepting.first() {
        Some(_) if outputs == Outputs::Nowhere => draft.accept = Some(accepting),
        Some(first) => {
            let message = format!(
                "the machine has outputs, so the double circle or final mark of {} means nothing",
                quote(&first.text)
            );
            draft.notes.push(text.warning(
                first.span.clone(),
                message,
                "for an acceptor, take the outputs out of the labels",
            ));
        }
        None => {}
    }
    for (state, name) in drawing.states.iter().zip(&names) {
        let output = match outputs {
            Outputs::UnderNames if annotation.is_some() => state.label.get(1).cloned(),
            _ if annotation.is_none() && sets_outputs(state) => Some(parts(state)[1..].join(", ")),
            Outputs::UnderNames => {
                parts(state).get(1..).map(|rest| rest.join(" ")).filter(|rest| !rest.is_empty())
            }
            Outputs::AsLabels => Some(state.label.join(" ")),
            _ => None,
        };
        draft.state_outputs.extend(output.map(|output| {
            (name.borrowed(), Name::new(unquote(&output).into_owned(), state.output_span.clone()))
        }));
    }
    for arc in &drawing.arcs {
        for (on, output) in steps(arc, outputs) {
            let output = output.map(|output| Name::new(unquote(output), arc.span.clone()));
            draft.arrows.add(
                text,
                Arrow {
                    from: name(arc.from),
                    on: Name::new(on, arc.span.clone()),
                    to: name(arc.to),
                    output,
                },
            )?;
        }
    }
    let is_unlabelled = |arc: &Arc| arc.label.is_none();
    if drawing.arcs.iter().any(is_unlabelled)
        || drawing.arcs.iter().all(|arc| arc.lines().is_empty())
    {
        // Only a controller has transitions that read nothing.
        let guesses = annotation.is_none() && options.labels == Labels::Auto;
        if guesses && let Some(source) = draft.try_conditions(text, &options)? {
            return Ok(source);
        }
        validate_labelled(text, drawing)?;
    }
    warn_of_guesses(text, drawing, outputs, &mut draft);
    let dialect =
        annotation.map_or(Ok(Dialect::Words), |annotation| annotation.apply(text, &mut draft))?;
    Ok(Source { places: drawing.places(&names), ..draft.read_labels(text, dialect, &options)? })
}

fn validate_labelled(text: &Text, drawing: &Drawing) -> Result<()> {
    let is_drawing = drawing.arcs.iter().all(|arc| arc.lines().is_empty());
    let bare: Vec<&Arc> =
        drawing.arcs.iter().filter(|arc| arc.label.is_none() || is_drawing).collect();
    let Some(first) = bare.first() else { return Ok(()) };
    let (from, to) = (quote(&drawing.states[first.from].id), quote(&drawing.states[first.to].id));
    let message = match bare.len() {
        1 => format!("the edge from {from} to {to} has no label"),
        count => format!(
            "this is only a drawing: {count} edges have no label, the first from {from} to {to}"
        ),
    };
    Err(text
        .error(first.span.clone(), message)
        .help("label each edge with the symbol that it reads, or `ε` for none")
        .help("for a controller, label edges with conditions and outputs, as in `go && !halt / busy=1`"))
}

/// Probabilities, stacks and tapes show in the labels.
fn validate_finite(text: &Text, drawing: &Drawing) -> Result<()> {
    let lines =
        || drawing.arcs.iter().flat_map(|arc| arc.lines().iter().map(move |line| (arc, line)));
    let chance = |line: &str| {
        line.rsplit(':').next()?.trim().parse::<f64>().ok().filter(|p| (0.0..=1.0).contains(p))
    };
    if lines().all(|(_, line)| chance(line).is_some())
        && let Some((arc, _)) =
            lines().find(|(_, line)| chance(line).is_some_and(|p| p.fract() != 0.0))
    {
        let message = "this is a probabilistic model, such as a Markov decision process, and not a finite automaton";
        return Err(text
            .error(arc.span.clone(), message)
            .help("give each state one transition for each input, with no probability"));
    }
    let accepts = drawing.states.iter().any(|state| state.is_accepting);
    let rewrites = |line: &str| {
        let parts = split(line, &[",", ";"]);
        let count = |separators: &[&str]| {
            parts
                .iter()
                .filter(|part| matches!(split(part, separators)[..], [a, _] if !a.is_empty()))
                .count()
        };
        parts.len() == 2 && (count(&["→", "->"]) == 1 || accepts && count(&["/"]) == 1)
    };
    match lines().next().filter(|_| lines().all(|(_, line)| rewrites(line))) {
        None => Ok(()),
        Some((arc, _)) => Err(text
            .error(arc.span.clone(), "these are the labels of a pushdown automaton or a Turing machine, and not of a finite automaton")
            .help("hardware has finite memory: draw the machine without its stack or tape")),
    }
}

/// The fields of a state's label: `{ q0 | 1 }`, `q0/1`, or lines with an optional rule between.
fn parts(state: &State) -> Vec<&str> {
    let parts = match &state.label[..] {
        [line] if line.contains('|') => split(inside(line, "{}").unwrap_or(line), &["|"]),
        [line] => {
            split_once(line, "/").map_or(vec![line.as_str()], |(name, output)| vec![name, output])
        }
        lines => lines.iter().map(|line| line.trim_start_matches(['/', ' '])).collect(),
    };
    let is_rule =
        |part: &&str| part.chars().count() > 1 && part.chars().all(|c| "-_=─—".contains(c));
    parts.into_iter().filter(|part| !is_rule(part)).collect()
}

/// Whether its label is a name and then outputs such as `busy=1`.
fn sets_outputs(state: &State) -> bool {
    matches!(&parts(state)[..], [_, rest @ ..] if !rest.is_empty() && rest.iter().all(|part| is_assignments(part)))
}

fn find_outputs(drawing: &Drawing) -> Outputs {
    let Drawing { states, arcs, .. } = drawing;
    let lines = || arcs.iter().flat_map(Arc::lines);
    let has = |separator| {
        move |line: &String| {
            split_once(line, separator)
                .is_some_and(|(input, _)| !input.is_empty() && !input.ends_with(','))
        }
    };
    let accepts = states.iter().any(|state| state.is_accepting);
    let is_record = |state: &State| parts(state).len() > 1 && state.label[0].contains('|');
    let has_second_line =
        |arc: &Arc| arc.is_html && matches!(arc.lines(), [input, _] if !has("/")(input));
    let labels: FxHashSet<&Vec<String>> = states.iter().map(|state| &state.label).collect();
    if !accepts && !arcs.is_empty() && arcs.iter().all(has_second_line) {
        Outputs::SecondLine
    } else if lines()
        .any(|line| split_once(line, "/").is_some_and(|(_, output)| is_assignments(output)))
        || lines().any(has("/")) && (!accepts || lines().all(has("/")))
    {
        Outputs::After("/")
    } else if states.iter().all(is_record)
        || states.iter().any(sets_outputs)
        || !accepts && states.iter().any(|state| parts(state).len() > 1)
    {
        Outputs::UnderNames
    } else if accepts {
        Outputs::Nowhere
    } else if let Some(separator) =
        ["|", ":"].into_iter().find(|s| !arcs.is_empty() && lines().all(has(s)))
    {
        Outputs::After(separator)
    } else if labels.len() < states.len() && states.iter().all(|state| !state.label.is_empty()) {
        Outputs::AsLabels
    } else {
        Outputs::Nowhere
    }
}

/// The states are called what the drawing shows, if that tells them apart, and otherwise by their ids.
fn names(drawing: &Drawing, outputs: Outputs, is_own: bool) -> Vec<Name<'static>> {
    let shown = |state: &State| match (state.label.first(), outputs) {
        (Some(first), _) if is_own => unquote(first).into_owned(),
        _ if outputs == Outputs::UnderNames || sets_outputs(state) => {
            parts(state).first().copied().unwrap_or("").to_owned()
        }
        _ => state.label.join(" "),
    };
    let mut names: Vec<String> = drawing.states.iter().map(shown).collect();
    let is_unclear = names.iter().collect::<FxHashSet<_>>().len() < names.len()
        || names.iter().any(String::is_empty);
    if is_unclear && !is_own {
        names = drawing.states.iter().map(|state| state.id.clone()).collect();
    }
    distinct(names)
        .into_iter()
        .zip(&drawing.states)
        .map(|(name, state)| Name::new(name, state.span.clone()))
        .collect()
}

/// The inputs and outputs in the label of `arc`.
fn steps(arc: &Arc, outputs: Outputs) -> Vec<(&str, Option<&str>)> {
    let mut steps = Vec::new();
    for line in arc.lines() {
        match (outputs, arc.lines()) {
            (Outputs::SecondLine, [inputs, output]) => {
                return split(inputs, &[" | "])
                    .into_iter()
                    .map(|on| (on, Some(output.as_str())))
                    .collect();
            }
            (Outputs::After(separator), _) => {
                let mut pairs = split(line.trim_end_matches([',', ';']), &[",", ";"]);
                if !pairs.iter().all(|pair| split_once(pair, separator).is_some()) {
                    pairs = vec![line];
                }
                for pair in pairs {
                    steps.push(
                        split_once(pair, separator)
                            .map_or((pair, None), |(on, output)| (on, Some(output))),
                    );
                }
            }
            // A long list is broken after a comma.
            _ => steps.push((
                line.strip_suffix(',')
                    .filter(|rest| !rest.is_empty() && arc.lines().len() > 1)
                    .unwrap_or(line),
                None,
            )),
        }
    }
    if steps.is_empty() { vec![("", None)] } else { steps }
}

fn warn_of_guesses(text: &Text, drawing: &Drawing, outputs: Outputs, draft: &mut Draft<'_>) {
    if let Some(blank) = drawing.arcs.iter().find(|arc| arc.lines().is_empty()) {
        draft.notes.push(text.warning(
            blank.span.clone(),
            "this blank label was read as ε",
            "write `ε`, or the symbol that it reads",
        ));
    }
    match outputs {
        Outputs::AsLabels => {
            let message = "states share labels and none accepts, so this was read as a Moore machine whose outputs are those labels";
            draft.notes.push(text.warning(
                drawing.states[0].span.clone(),
                message,
                drawing.advice.results,
            ));
        }
        Outputs::After(separator) if separator != "/" => {
            let message = format!(
                "no state accepts, so this was read as a Mealy machine with `{separator}` between input and output"
            );
            draft.notes.push(text.warning(
                drawing.arcs[0].span.clone(),
                message,
                drawing.advice.results,
            ));
        }
        _ => {}
    }
}
