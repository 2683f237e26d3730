//! A controller as a file gives it, and the checks that make it a deterministic machine.

mod actions;
mod declarations;
mod overlaps;

pub(super) use declarations::unknown_parameter;

use rustc_hash::FxHashMap;

use super::ReadOptions;
use super::draft::{Advice, only_start};
use super::guard::parse_guard;
use super::names::{Code, Names};
use crate::base::{Name, Note, Result, Span, Text};
use crate::logic::Bits;
use crate::machine::{Edge, Guard, Label, Machine, OutputId, State, Status, Term};
use crate::source::{Body, Source};

/// The most bits that all inputs, all outputs or all registers together may have.
pub(super) const MAX_BITS: u32 = 4096;

#[derive(Default)]
pub(super) struct Controller<'a> {
    /// Where to point when something is missing.
    pub span: Span,
    pub advice: Advice,
    pub inputs: Vec<(Name<'a>, u32)>,
    pub outputs: Vec<(Name<'a>, u32)>,
    pub clock: Option<Name<'a>>,
    pub parameters: Vec<Setting<'a>>,
    /// Each with its width and its value after a reset.
    pub registers: Vec<(Name<'a>, u32, Option<Value<'a>>)>,
    pub states: Option<Vec<Name<'a>>>,
    pub starts: Vec<Name<'a>>,
    pub state_outputs: Vec<(Name<'a>, Vec<Setting<'a>>)>,
    pub state_sets: Vec<(Name<'a>, Vec<Setting<'a>>)>,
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
    pub outputs: Vec<Setting<'a>>,
    pub after: Option<Name<'a>>,
    pub sets: Vec<Setting<'a>>,
    pub restart: bool,
}

/// The value of an output, a register or a parameter.
#[derive(Clone)]
pub(super) struct Setting<'a> {
    pub name: Name<'a>,
    pub value: Value<'a>,
}

#[derive(Clone)]
pub(super) enum Value<'a> {
    Number(Bits),
    /// An expression, a time, or `-` for a don't-care.
    Text(Name<'a>),
}

impl<'a> From<Code<'a>> for Setting<'a> {
    fn from(code: Code<'a>) -> Self {
        Self { name: code.name, value: Value::Number(code.value) }
    }
}

impl<'a> Rule<'a> {
    /// A transition with no timer and no register.
    pub(super) fn new(
        from: Name<'a>,
        when: Option<Name<'a>>,
        to: Name<'a>,
        outputs: Vec<Setting<'a>>,
    ) -> Self {
        Self { from, when, to, outputs, after: None, sets: Vec::new(), restart: false }
    }

    fn is_else(&self) -> bool {
        self.when.as_ref().is_some_and(|when| when.text.trim() == "else")
    }

    /// Whether it takes all that the other guards leave.
    fn is_last_resort(&self) -> bool {
        self.is_else() && self.after.is_none()
    }

    fn span(&self) -> Span {
        self.when.as_ref().or(self.after.as_ref()).unwrap_or(&self.from).span.clone()
    }
}

/// A controller on its way to a machine.
struct Reader<'a, 't> {
    controller: &'a Controller<'a>,
    text: &'t Text,
    states: Names<'t>,
    outputs: Names<'t>,
    registers: Names<'t>,
    machine: Machine,
    /// For each state, the rule of each of its edges.
    rules_of: Vec<Vec<&'a Rule<'a>>>,
    notes: Vec<Note>,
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
        let outputs = Vec::from_iter(self.outputs.iter().map(|output| output.0.clone()));
        let registers = Vec::from_iter(self.registers.iter().map(|register| register.0.clone()));
        let mut reader = Reader {
            controller: self,
            text,
            outputs: Names::new(text, "output", Some(&outputs))?,
            registers: Names::new(text, "register", Some(&registers))?,
            machine: Machine::new(
                self.interface(text)?,
                states.iter().map(State::named).collect(),
                start,
            ),
            rules_of: vec![Vec::new(); states.len()],
            states,
            notes: Vec::new(),
        };
        reader.read(options).map_err(|error| error.in_file(&text.name))?;
        let mut source = Source::new(&text.name, Body::Machine(reader.machine));
        source.notes.splice(..0, reader.notes);
        source.state_codes = reader.states.state_codes(&self.state_codes)?;
        source.arguments += &options.timing_arguments();
        Ok(source)
    }
}

impl<'a> Reader<'a, '_> {
    fn read(&mut self, options: &ReadOptions) -> Result<()> {
        // `else` goes last, wherever it is written.
        let mut rules = Vec::from_iter(&self.controller.rules);
        rules.sort_by_key(|rule| (rule.is_else(), rule.is_last_resort()));
        let durations = self.declare_data(&rules, options)?;
        self.add_edges(&rules, &durations)?;
        self.add_actions()?;
        self.check_guards()?;
        self.warn_of_idle_registers();
        Ok(())
    }

    /// An edge for each rule, with its guard and its target. `durations` has the parameter of each.
    fn add_edges(&mut self, rules: &[&'a Rule<'a>], durations: &[Option<usize>]) -> Result<()> {
        let (machine, mut known) = (&mut self.machine, FxHashMap::default());
        for (&rule, &after) in rules.iter().zip(durations) {
            let when = rule.when.as_ref().filter(|_| !rule.is_else());
            let key = (when.map(|when| when.text.as_ref()), after);
            let guard = match known.get(&key) {
                Some(&guard) => guard,
                None => {
                    let test = when
                        .map(|when| parse_guard(self.text, &machine.interface, when))
                        .transpose()?;
                    let datapath = &mut machine.interface.datapath;
                    let test = test.map(|test| datapath.abstract_guard(&test));
                    let over = after.map(|duration| datapath.add_status(Status::Over(duration)));
                    let guard =
                        machine.add_guard(Guard::When(Term::all(test.into_iter().chain(over))));
                    let label = Label { when: key.0.map(|when| when.trim().to_owned()), after };
                    machine.interface.datapath.labels.entry(guard).or_insert(label);
                    *known.entry(key).or_insert(guard)
                }
            };
            let (from, target) =
                (self.states.state(&rule.from)?, Some(self.states.state(&rule.to)?));
            machine.states[from.index()].edges.push(Edge {
                guard,
                target,
                output: OutputId::default(),
            });
            self.rules_of[from.index()].push(rule);
        }
        machine.interface.datapath.has_priority = self.controller.priority
            || rules.iter().any(|rule| rule.is_else() && rule.after.is_some());
        Ok(())
    }
}
