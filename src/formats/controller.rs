//! A controller as a file gives it, and the checks that make it a deterministic machine.

use super::draft::{Advice, only_start};
use super::names::{Code, Names};
use super::{ReadOptions, guard};
use crate::automata::StateId;
use crate::base::prose::quote;
use crate::base::{Error, ErrorKind, Name, Note, Result, Span, Text};
use crate::logic::{BddId, Bits, Ternary};
use crate::machine::{
    Edge, EdgeConditions, Guard, GuardId, Interface, Kind, Machine, Signal, State,
};
use crate::source::{Body, Source};

/// The most bits that all inputs together, or all outputs together, may have.
pub(super) const MAX_BITS: u32 = 4096;

/// Guards that never hold are pointed out up to this many times.
const MAX_WARNINGS: usize = 10;

#[derive(Default)]
pub(super) struct Controller<'a> {
    /// Where to point when something is missing.
    pub span: Span,
    pub advice: Advice,
    pub inputs: Vec<(Name<'a>, u32)>,
    pub outputs: Vec<(Name<'a>, u32)>,
    pub states: Option<Vec<Name<'a>>>,
    pub starts: Vec<Name<'a>>,
    pub state_outputs: Vec<(Name<'a>, Vec<Code<'a>>)>,
    pub rules: Vec<Rule<'a>>,
    /// Whether the first of two overlapping guards wins.
    pub priority: bool,
    pub state_codes: Vec<Code<'a>>,
}

pub(super) struct Rule<'a> {
    pub from: Name<'a>,
    /// `None` is always.
    pub when: Option<Name<'a>>,
    pub to: Name<'a>,
    pub outputs: Vec<Code<'a>>,
}

impl Rule<'_> {
    fn is_else(&self) -> bool {
        self.when.as_ref().is_some_and(|when| when.text.trim() == "else")
    }

    fn span(&self) -> Span {
        self.when.as_ref().unwrap_or(&self.from).span.clone()
    }
}

impl Controller<'_> {
    pub(super) fn finish(&self, text: &Text, options: &ReadOptions) -> Result<Source> {
        let mut states = Names::new(text, "state", self.states.as_deref())?;
        let sources = self.rules.iter().map(|rule| &rule.from);
        for name in self.starts.iter().chain(sources).chain(self.rules.iter().map(|rule| &rule.to))
        {
            states.add(name)?;
        }
        let starts = states.starts(&self.starts, options, (&self.span, self.advice.start))?;
        let start = states.state(only_start(text, &starts)?)?;
        let output_names: Vec<Name<'_>> = self.outputs.iter().map(|o| o.0.clone()).collect();
        let outputs = Names::new(text, "output", Some(&output_names))?;
        let interface = self.interface(text, &outputs)?;
        let mut machine = Machine::new(interface, states.iter().map(State::named).collect(), start);

        for (state, values) in &self.state_outputs {
            let output = overlay(text, &machine, &outputs, Ternary::default(), values)?;
            machine.states[states.find(state)?].output = machine.add_output(output);
        }
        // `else` goes last, wherever it is written.
        let mut rules: Vec<&Rule<'_>> = self.rules.iter().collect();
        rules.sort_by_key(|rule| rule.is_else());
        let mut rules_of = vec![Vec::new(); states.len()];
        let mut parser = guard::Parser::new(text, &machine.interface);
        for rule in rules {
            let from = states.find(&rule.from)?;
            let guard = match rule.when.as_ref().filter(|_| !rule.is_else()) {
                Some(when) => machine.add_guard(Guard::When(parser.parse(when)?)),
                None => GuardId::ALWAYS,
            };
            let own = machine.output(machine.states[from].output).clone();
            let output = overlay(text, &machine, &outputs, own, &rule.outputs)?;
            let (target, output) = (Some(states.state(&rule.to)?), machine.add_output(output));
            machine.states[from].edges.push(Edge { guard, target, output });
            rules_of[from].push(rule);
        }
        let notes =
            self.check_guards(text, &mut machine, &rules_of).map_err(|e| e.in_file(&text.name))?;
        let mut source = Source::new(&text.name, Body::Machine(machine));
        source.notes.splice(..0, notes);
        source.state_codes = states.state_codes(&self.state_codes)?;
        Ok(source)
    }

    fn interface(&self, text: &Text, output_names: &Names<'_>) -> Result<Interface> {
        for (output, _) in &self.outputs {
            if self.inputs.iter().any(|(input, _)| input.text == output.text) {
                let message = format!("{} is both an input and an output", quote(&output.text));
                return Err(text.error(output.span.clone(), message).help("rename one of them"));
            }
        }
        let signals = |declared: &[(Name<'_>, u32)], plural: &str| {
            let mut bits = 0;
            let signal = |(name, width): &(Name<'_>, u32)| {
                bits += width;
                if bits > MAX_BITS {
                    let message = format!("the {plural} have more than {MAX_BITS} bits in all");
                    return Err(text
                        .error(name.span.clone(), message)
                        .of_kind(ErrorKind::Limit)
                        .help("use narrower signals"));
                }
                Ok(Signal::new(name.text.as_ref(), *width))
            };
            declared.iter().map(signal).collect::<Result<Vec<Signal>>>()
        };
        let mut outputs = signals(&self.outputs, "outputs")?;
        for value in self.rules.iter().flat_map(|rule| &rule.outputs) {
            outputs[output_names.find(&value.name)?].mealy = true;
        }
        Ok(Interface::new(Kind::Controller, signals(&self.inputs, "inputs")?, outputs))
    }

    /// Refuses guards that overlap and disagree, and drops those that no input takes.
    fn check_guards(
        &self,
        text: &Text,
        machine: &mut Machine,
        rules_of: &[Vec<&Rule<'_>>],
    ) -> Result<Vec<Note>> {
        let mut conditions = EdgeConditions::new(machine)?;
        let mut notes = Vec::new();
        for (id, rules) in machine.ids().zip(rules_of) {
            if !self.priority {
                validate_no_conflicts(text, machine, &mut conditions, id, rules)?;
            }
            let mut kept = Vec::new();
            for (index, (edge, rule)) in machine.state(id).edges.iter().zip(rules).enumerate() {
                let cause = if !conditions.of(id)[index].is_empty() {
                    kept.push(*edge);
                    continue;
                } else if conditions.of_guard(edge.guard).is_empty() {
                    "no input satisfies its guard"
                } else if self.priority && !rule.is_else() {
                    "the guards before it cover all of its inputs"
                } else {
                    continue;
                };
                if notes.len() < MAX_WARNINGS {
                    let warning =
                        text.error(rule.span(), format!("this transition is never taken: {cause}"));
                    notes.push(
                        warning.help("correct the guard, or remove the transition").into_warning(),
                    );
                }
            }
            machine.states[id.index()].edges = kept;
        }
        Ok(notes)
    }
}

fn validate_no_conflicts(
    text: &Text,
    machine: &Machine,
    conditions: &mut EdgeConditions,
    state: StateId,
    rules: &[&Rule<'_>],
) -> Result<()> {
    let edges = &machine.state(state).edges;
    let first_else = rules.iter().position(|rule| rule.is_else());
    for (later, edge) in edges.iter().enumerate() {
        let wanted = match first_else.filter(|&first| first <= later) {
            Some(first) => conditions.of(state)[first],
            None => conditions.of_guard(edge.guard),
        };
        if wanted == conditions.of(state)[later] {
            continue;
        }
        for (earlier, other) in edges[..later].iter().enumerate() {
            let both = conditions.bdds.and(wanted, conditions.of(state)[earlier])?;
            if !both.is_empty() && (other.target, other.output) != (edge.target, edge.output) {
                return Err(conflict(
                    text,
                    machine,
                    conditions,
                    both,
                    [rules[earlier], rules[later]],
                ));
            }
        }
    }
    Ok(())
}

fn conflict(
    text: &Text,
    machine: &Machine,
    conditions: &EdgeConditions,
    both: BddId,
    [first, second]: [&Rule<'_>; 2],
) -> Error {
    let input = conditions.bdds.pick(both, &Bits::ZERO);
    let value = |signal: &Signal| {
        let value = crate::logic::field(&input, signal.low, signal.width);
        format!("{}={value}", crate::base::prose::visible(&signal.name))
    };
    let values: Vec<String> = machine.interface.inputs.iter().map(value).collect();
    let when =
        if values.is_empty() { "always".to_owned() } else { format!("for {}", values.join(", ")) };
    let difference = if first.to.text == second.to.text {
        "they give different outputs".to_owned()
    } else {
        format!(
            "that one goes to {} and this one to {}",
            quote(&first.to.text),
            quote(&second.to.text)
        )
    };
    let (state, line) = (quote(&second.from.text), text.line(&first.span()));
    text.error(second.span(), format!("two guards of state {state} overlap: both hold {when}"))
        .help(format!("the other is on line {line}; {difference}"))
        .help("make them exclusive, write `else` for one, or add \"priority\": true so that the first wins")
}

/// `base` with the named outputs set to `values`.
fn overlay(
    text: &Text,
    machine: &Machine,
    names: &Names<'_>,
    base: Ternary,
    values: &[Code<'_>],
) -> Result<Ternary> {
    values.iter().try_fold(base, |base, Code { name, value, .. }| {
        let signal = &machine.interface.outputs[names.find(name)?];
        if value.bits() > u64::from(signal.width) {
            let message = format!(
                "{value} does not fit in the {}-bit output {}",
                signal.width,
                quote(&signal.name)
            );
            return Err(text
                .error(name.span.clone(), message)
                .help("use a smaller value, or widen the output"));
        }
        Ok(base.overlaid(&Ternary::known(value << signal.low), &signal.mask()))
    })
}
