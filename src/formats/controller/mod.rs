//! From a controller as a file gives it to a deterministic machine.

mod actions;
mod declarations;
mod doubts;
mod hex;
mod instances;
mod overlaps;
mod parameters;
mod properties;
mod registers;
mod wires;
mod written;

pub(super) use written::{
    Contents, Controller, InstanceEntry, RegisterEntry, Rule, Setting, Size, Use, Value, When,
    WireEntry,
};

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::ReadOptions;
use super::draft::only_start;
use super::guard::{Condition, Scope};
use super::names::Names;
use crate::automata::StateId;
use crate::base::{Name, Note, Result, Text};
use crate::machine::{
    Edge, Guard, GuardId, Interface, Kind, Label, Machine, ONLY_STATE, OutputId, State, Status,
    Term,
};
use crate::source::{Body, Part, Source};
use doubts::Doubts;

/// What stands for every state.
pub(super) const WILDCARD: &str = "*";

/// A controller on its way to a machine.
struct Reader<'a, 't> {
    controller: &'a Controller<'a>,
    text: &'t Text,
    states: Names<'t>,
    outputs: Names<'t>,
    registers: Names<'t>,
    wires: Vec<String>,
    /// Whether `*` stands for every state.
    has_wildcard: bool,
    /// The parameters, wires and outputs that are being defined, each for the one before it.
    open_definitions: Vec<Name<'a>>,
    machine: Machine,
    /// One for each instance.
    parts: Vec<Arc<Part>>,
    /// For each state, the rule of each of its edges.
    rules_of: Vec<Vec<&'a Rule<'a>>>,
    notes: Vec<Note>,
    doubts: Doubts,
}

impl Controller<'_> {
    pub(super) fn finish(&self, text: &Text, options: &ReadOptions) -> Result<Source> {
        let has_wildcard = self.has_wildcard(options);
        let (states, start) = self.states(text, has_wildcard, options)?;
        self.validate_names(text)?;
        let outputs = Vec::from_iter(self.outputs.iter().map(|output| output.0.clone()));
        let registers = Vec::from_iter(self.registers.iter().map(|register| register.name.clone()));
        let mut reader = Reader {
            controller: self,
            text,
            outputs: Names::new(text, "output", Some(&outputs))?,
            registers: Names::new(text, "register", Some(&registers))?,
            machine: Machine::new(
                Interface::new(Kind::Controller, Vec::new(), Vec::new()),
                states.iter().map(State::named).collect(),
                start,
            ),
            wires: self.wires.iter().map(|wire| wire.name.text.to_string()).collect(),
            parts: Vec::new(),
            has_wildcard,
            open_definitions: Vec::new(),
            rules_of: vec![Vec::new(); states.len()],
            states,
            notes: Vec::new(),
            doubts: Doubts::default(),
        };
        // A fault of a part that has no place in its file is one of the instance.
        let is_part = options.nesting.is_some();
        reader
            .read(options)
            .map_err(|error| if is_part { error } else { error.in_file(&text.name) })?;
        let mut source = Source::new(&text.name, Body::Machine(reader.machine));
        source.parts = reader.parts;
        source.statements = self.statements(text)?;
        source.notes.splice(..0, reader.doubts.into_notes().chain(reader.notes));
        source.state_codes = reader.states.state_codes(&self.state_codes)?;
        source.arguments += &options.timing_arguments();
        Ok(source)
    }

    /// Whether `*` stands for every state. Stored files may have a state of that name.
    fn has_wildcard(&self, options: &ReadOptions) -> bool {
        let targets = self.rules.iter().map(|rule| &rule.to);
        let mut named = self.states.iter().flatten().chain(&self.starts).chain(targets);
        self.may_have_wildcard
            && options.start.as_deref() != Some(WILDCARD)
            && !named.any(|state| state.text.trim() == WILDCARD)
    }

    /// The states, and the one to start in.
    fn states<'t>(
        &self,
        text: &'t Text,
        has_wildcard: bool,
        options: &ReadOptions,
    ) -> Result<(Names<'t>, StateId)> {
        let mut states = Names::new(text, "state", self.states.as_deref())?;
        let only = self.is_stateless.then(|| Name::new(ONLY_STATE, self.span.clone()));
        let starts = Vec::from_iter(self.starts.iter().cloned().chain(only));
        let sources = self.rules.iter().map(|rule| &rule.from);
        let sources = sources.filter(|from| !(has_wildcard && from.text.trim() == WILDCARD));
        let targets = self.rules.iter().map(|rule| &rule.to).chain(&self.trap);
        for name in starts.iter().chain(sources).chain(targets) {
            states.add(name)?;
        }
        let starts = states.starts(&starts, options, (&self.span, self.advice.start))?;
        let start = states.state(only_start(text, &starts)?)?;
        Ok((states, start))
    }
}

impl<'a> Reader<'a, '_> {
    fn read(&mut self, options: &ReadOptions) -> Result<()> {
        // `else` goes last, wherever it is written.
        let mut ranked = Vec::from_iter(self.controller.rules.iter().enumerate());
        ranked.sort_by_key(|(_, rule)| (rule.is_else(), rule.is_last_resort()));
        let (places, rules): (Vec<_>, Vec<_>) = ranked.into_iter().unzip();
        self.machine.interface.datapath.is_stateless = self.controller.is_stateless;
        let durations = self.declare_parameters(&rules, options)?;
        let in_order = BTreeMap::from_iter(places.into_iter().zip(durations.iter().copied()));
        self.machine.interface.datapath.written_durations =
            in_order.into_values().flatten().collect();
        self.declare_instances(options)?;
        self.validate_overrides(options)?;
        self.declare_signals()?;
        self.declare_registers()?;
        self.define_wires()?;
        self.connect_instances()?;
        self.add_edges(&rules, &durations)?;
        self.mark_trap()?;
        self.add_actions()?;
        self.raise_flags();
        self.check_guards()?;
        self.settle_instances()?;
        self.warn_of_idle_data();
        self.warn_of_misspelt_states();
        Ok(())
    }

    fn scope(&mut self) -> Scope<'_> {
        let states = if self.controller.is_stateless { &[] } else { self.states.as_slice() };
        Scope { interface: &mut self.machine.interface, states, wires: &self.wires }
    }

    fn is_wildcard(&self, state: &Name<'_>) -> bool {
        self.has_wildcard && state.text.trim() == WILDCARD
    }

    /// The state that `name` stands for, or all of them.
    fn states_named(&self, name: &Name<'_>) -> Result<Vec<StateId>> {
        match self.is_wildcard(name) {
            true => Ok(self.machine.ids().collect()),
            false => Ok(vec![self.states.state(name)?]),
        }
    }

    /// An edge for each rule, with its guard and its target. `durations` has the parameter of each.
    fn add_edges(&mut self, rules: &[&'a Rule<'a>], durations: &[Option<usize>]) -> Result<()> {
        let mut known = FxHashMap::default();
        for (&rule, &after) in rules.iter().zip(durations) {
            let written = rule.when.as_ref().and_then(When::written);
            let key = (written.map(|written| written.text.as_ref()), after);
            let guard = match known.get(&key) {
                Some(&guard) => guard,
                None => *known.entry(key).or_insert(self.add_guard(rule, after)?),
            };
            let target = Some(self.states.state(&rule.to)?);
            for from in self.states_named(&rule.from)? {
                let edge = Edge { guard, target, output: OutputId::default() };
                self.machine.states[from.index()].edges.push(edge);
                self.rules_of[from.index()].push(rule);
            }
        }
        self.machine.interface.datapath.has_priority = self.controller.priority
            || rules.iter().any(|rule| rule.is_else() && rule.after.is_some());
        Ok(())
    }

    fn add_guard(&mut self, rule: &Rule<'_>, after: Option<usize>) -> Result<GuardId> {
        let (test, when) = self.test(rule)?.unzip();
        let datapath = &mut self.machine.interface.datapath;
        let test = test.map(|test| datapath.abstract_guard(&test));
        let over = after.map(|duration| datapath.add_status(Status::Over(duration)));
        let guard = self.machine.add_guard(Guard::When(Term::all(test.into_iter().chain(over))));
        self.machine.interface.datapath.labels.entry(guard).or_insert(Label { when, after });
        Ok(guard)
    }

    /// What the rule tests apart from its timer, as a term and as JSON would have it.
    fn test(&mut self, rule: &Rule<'_>) -> Result<Option<(Term, String)>> {
        let parsed;
        let (written, condition) = match &rule.when {
            None | Some(When::Else(_)) => return Ok(None),
            Some(When::Parsed(written, condition)) => (written, &**condition),
            Some(When::Verilog(written)) => {
                let condition = Condition::parse(&written.text, &self.scope());
                parsed = condition.map_err(|fault| fault.locate(self.text, written))?;
                self.define_reads(&parsed.expression)?;
                (written, &parsed)
            }
        };
        let meaning = condition.meaning(&mut self.scope());
        let meaning = meaning.map_err(|fault| fault.locate(self.text, written))?;
        self.validate_guard(&meaning.term, written)?;
        self.doubts.add(self.text, written, meaning.doubts);
        let text = match rule.when {
            Some(When::Verilog(_)) => written.text.trim().to_owned(),
            _ => self.machine.interface.term_text(&meaning.term),
        };
        Ok(Some((meaning.term, text)))
    }
}
