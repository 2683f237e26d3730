//! A module as a controller in its author's own terms, with its wires, indexes and arrays.
//!
//! This is only a proposal. It takes little care over widths, signs and the order of blocking
//! assignments, since it is used only if it is proved against the gates.

use std::rc::Rc;

use indexmap::IndexMap;
use serde_json::{Map, Value as Json, json};

use super::drivers::{Drivers, Write, Writer};
use super::finder::Finder;
use super::flow::{Case, Point, Term, Value, always};
use super::guard::Guard;
use super::machine::Machine;
use super::printer::Printer;
use super::scope::WIDE;
use crate::flows::extract::phrase::{Phrase, literal, setting};
use crate::flows::hdl::rtl::{Expr, Rtl};
use crate::logic::{Bits, ones};

/// What the netlist has.
pub(in crate::flows::extract) struct Signals<'a> {
    /// Whether letter case is ignored.
    pub is_vhdl: bool,
    pub inputs: &'a [(String, u32)],
    pub outputs: &'a [(String, u32)],
    pub registers: Vec<Stored>,
    pub state_name: &'a dyn Fn(&Bits) -> String,
}

/// A register or an array, but for the state register.
pub(in crate::flows::extract) struct Stored {
    pub name: String,
    /// The signals that are this register.
    pub paths: Vec<String>,
}

#[derive(Default)]
pub(in crate::flows::extract) struct Transcript {
    pub states: Vec<(String, Bits)>,
    pub wires: Map<String, Json>,
    pub state_outputs: Map<String, Json>,
    pub state_sets: Map<String, Json>,
    pub transitions: Vec<Json>,
    pub has_indexes: bool,
}

struct Transcriber<'a> {
    machine: Machine<'a>,
    printer: Printer<'a>,
    transcript: Transcript,
}

impl Signals<'_> {
    fn port<'p>(&self, ports: &'p [(String, u32)], path: &str) -> Option<&'p str> {
        let mut names = ports.iter().map(|(name, _)| name.as_str());
        names.find(|name| *name == path || self.is_vhdl && name.eq_ignore_ascii_case(path))
    }

    pub(super) fn output(&self, path: &str) -> Option<&str> {
        self.port(self.outputs, path)
    }

    /// The controller's name for an input or a register.
    pub(super) fn known_name(&self, path: &str) -> Option<&str> {
        let register = self.registers.iter().find(|it| it.paths.iter().any(|own| own == path));
        register.map(|register| register.name.as_str()).or(self.port(self.inputs, path))
    }
}

impl Transcript {
    /// The module `top` with the states of `register`. `None` if a controller cannot say it so.
    pub(in crate::flows::extract) fn new(
        rtl: &Rtl,
        top: &str,
        register: &str,
        signals: &Signals<'_>,
    ) -> Option<Self> {
        let module = rtl.modules.iter().rfind(|module| rtl.key(&module.name) == top)?;
        let drivers = &Drivers::new(module);
        let wanted = format!("{top}.{register}");
        let finder = Finder {
            rtl,
            module,
            drivers,
            wanted: Some(&wanted),
            start: None,
            settings: &[],
            fixes_parameters: true,
        };
        let mut machine = finder.machines(&mut Vec::new()).ok()?.pop()?.machine;
        let printer = Printer { signals, wires: IndexMap::new(), has_indexes: false };
        machine.states.sort_keys();
        let states = machine.states.keys().map(|code| ((signals.state_name)(code), code.clone()));
        let transcript = Self { states: states.collect(), ..Self::default() };
        let mut transcriber = Transcriber { machine, printer, transcript };
        for index in 0..transcriber.transcript.states.len() {
            transcriber.add_transitions(index)?;
            transcriber.add_sets(index)?;
        }
        transcriber.add_wires()?;
        transcriber.transcript.share_sets();
        Some(Self { has_indexes: transcriber.printer.has_indexes, ..transcriber.transcript })
    }

    /// What all states set alike is said once. A state's own entry would replace all parts of a
    /// register, so the parts go together.
    fn share_sets(&mut self) {
        let parts = |sets: &Json, register: &str| {
            let all = sets.as_object().into_iter().flatten();
            let own = all.filter(|(target, _)| target.split('[').next() == Some(register));
            Vec::from_iter(own.map(|(target, value)| (target.clone(), value.clone())))
        };
        let first = self.state_sets.values().next().cloned().unwrap_or_default();
        let mut shared = Map::new();
        for target in first.as_object().into_iter().flat_map(Map::keys) {
            let register = target.split('[').next().unwrap_or(target);
            let own = parts(&first, register);
            if self.state_sets.values().all(|sets| parts(sets, register) == own) {
                shared.extend(own);
            }
        }
        for sets in self.state_sets.values_mut().filter_map(Json::as_object_mut) {
            sets.retain(|target, _| !shared.contains_key(target));
        }
        self.state_sets.insert("*".to_owned(), shared.into());
    }
}

impl<'a> Transcriber<'a> {
    fn add_transitions(&mut self, index: usize) -> Option<()> {
        let (from, code) = self.transcript.states[index].clone();
        let cases = self.machine.states[index].next.clone();
        self.machine.flow.enter(&self.machine.states[index].known);
        let name = |this: &mut Self, case: &Case<'a>| {
            Some(Phrase::atom((this.printer.signals.state_name)(case.target(&code)?)))
        };
        let care = self.machine.care(&cases).ok()?;
        for (to, when) in self.grouped(&cases, name)? {
            let when = self.machine.flow.guards.shortened(&when, care).ok()?;
            let mut rule = json!({ "from": from, "to": to.text });
            if when.size > 0 {
                rule["when"] = self.printer.guard(&self.machine.flow, &when)?.text.into();
            }
            self.transcript.transitions.extend((to.text != from).then_some(rule));
        }
        Some(())
    }

    /// Each phrase that `cases` can have, with where they do.
    fn grouped(
        &mut self,
        cases: &[Case<'a>],
        mut phrase: impl FnMut(&mut Self, &Case<'a>) -> Option<Phrase>,
    ) -> Option<Vec<(Phrase, Guard)>> {
        let (care, mut groups) = (self.machine.care(cases).ok()?, Vec::<(Phrase, _)>::new());
        for case in cases {
            if self.machine.flow.guards.is_possible(care, case.when.set).ok()? {
                let own = phrase(self, case)?;
                match groups.iter_mut().find(|(known, _)| *known == own) {
                    Some((_, when)) => {
                        *when = self.machine.flow.guards.or(when, &case.when).ok()?
                    }
                    None => groups.push((own, case.when.clone())),
                }
            }
        }
        Some(groups)
    }

    /// The value of `signal` as a chain of `?:`.
    fn chain(&mut self, signal: &Expr, value: &Value<'a>) -> Option<Phrase> {
        let width = self.machine.flow.scope.width(signal).filter(|&width| width < WIDE);
        let phrase = |this: &mut Self, case: &Case<'a>| match &case.term {
            Term::Known(known) if !known.is_symbol() => {
                let mask = width.map_or(known.bits.value.clone(), ones);
                Some(Phrase::atom(literal(&(&known.bits.value & mask), 0)))
            }
            Term::Unknown(expr) if expr.is_all_ones() => {
                Some(Phrase::atom(literal(&ones(width?), 0)))
            }
            Term::Unknown(expr) => this.printer.expression(&this.machine.flow, expr),
            _ => None,
        };
        let mut groups = self.grouped(value, phrase)?;
        // What held before all assignments is the last resort.
        groups.reverse();
        if matches!(&groups[..], [(low, _), (high, _)] if low.text == "0" && high.text == "1") {
            groups.reverse();
        }
        let (mut care, mut arms) = (self.machine.care(value).ok()?, Vec::new());
        let (last, _) = groups.pop()?;
        for (phrase, when) in groups {
            let guards = &mut self.machine.flow.guards;
            let short = guards.shortened(&when, care).ok()?;
            care = guards.bdds.minus(care, when.set).ok()?;
            arms.push((self.printer.guard(&self.machine.flow, &short)?, phrase));
        }
        Some(match (&arms[..], last.text.as_str()) {
            ([(test, only)], "0") if only.text == "1" => test.clone(),
            _ => arms
                .iter()
                .rev()
                .fold(last, |rest, (test, phrase)| Phrase::choice(test, phrase, &rest)),
        })
    }

    fn add_sets(&mut self, index: usize) -> Option<()> {
        let mut sets = Map::new();
        for register in &self.printer.signals.registers {
            let signals = register.paths.iter().map(|path| Expr::of_path(path));
            let drivers = self.machine.flow.drivers;
            let is_clocked =
                |writers: &Vec<Writer<'_>>| writers.iter().any(|it| it.block.is_clocked);
            let (signal, writers) = signals
                .map(|it| (it.clone(), drivers.of(&it, None)))
                .find(|it| is_clocked(&it.1))?;
            // The whole comes first, and then each part that is written.
            let mut targets = IndexMap::from([(
                String::new(),
                (signal.clone(), always(Term::Unknown(signal.clone()))),
            )]);
            for writer in writers {
                let (key, target, value) = match writer.write_to(&signal)? {
                    Write::Whole(value) => (String::new(), &signal, value),
                    Write::Bits(part) => {
                        (part.text.clone(), part, writer.assignment().value.clone())
                    }
                };
                let (flow, point) = (&mut self.machine.flow, Point::before(writer));
                let when = flow.reaches(writer.assignment().branch, &point).ok()?;
                if flow.guards.is_possible(self.machine.assumed, when.set).ok()? {
                    self.printer.has_indexes |= !key.is_empty();
                    let (_, old) = targets
                        .entry(key)
                        .or_insert((target.clone(), always(Term::Unknown(target.clone()))));
                    let new = flow.value(&value, &point).ok()?;
                    *old = flow.overlaid(std::mem::take(old), &when, new).ok()?;
                }
            }
            for (target, value) in targets.into_values() {
                let name = self.printer.expression(&self.machine.flow, &target)?.text;
                let text = self.chain(&target, &value)?.text;
                sets.extend((text != name).then(|| (name, setting(&text))));
            }
        }
        self.transcript.state_sets.insert(self.transcript.states[index].0.clone(), sets.into());
        Some(())
    }

    /// The outputs, and every other signal that has been named or that they name.
    fn add_wires(&mut self) -> Option<()> {
        let signals = self.printer.signals;
        for (name, _) in
            signals.outputs.iter().filter(|it| signals.registers.iter().all(|own| own.name != it.0))
        {
            let signal = Expr::name(&self.machine.flow.scope.rtl.key(name), name);
            self.printer.wires.insert(name.clone(), signal);
        }
        let mut done = 0;
        while let Some((name, signal)) =
            self.printer.wires.get_index(done).map(|(name, it)| (name.clone(), it.clone()))
        {
            let by_state = self.in_each_state(&signal)?;
            let is_same = by_state.iter().all(|phrase| *phrase == by_state[0]);
            if signals.output(&name).is_some() && !is_same {
                for ((state, _), phrase) in self.transcript.states.iter().zip(by_state) {
                    self.transcript.state_outputs.entry(state).or_insert(json!({}))[&name] =
                        setting(&phrase.text);
                }
            } else {
                let (width, value) = (
                    self.machine.flow.scope.width(&signal)?,
                    setting(&self.by_state(by_state)?.text),
                );
                self.transcript.wires.insert(name, json!({ "width": width, "value": value }));
            }
            done += 1;
        }
        Some(())
    }

    fn in_each_state(&mut self, signal: &Rc<Expr>) -> Option<Vec<Phrase>> {
        let writers = self.machine.flow.drivers.of(signal, None);
        let is_state = signal.path() == self.machine.flow.register.path();
        let block = writers.first().filter(|it| is_state || !it.block.is_clocked)?.block;
        let states = 0..self.transcript.states.len();
        let in_state = |index: usize| {
            self.machine.flow.enter(&self.machine.states[index].known);
            let value =
                self.machine.flow.value(signal, &Point { at: 0, ..Point::end_of(block) }).ok()?;
            self.chain(signal, &value)
        };
        states.map(in_state).collect()
    }

    /// One expression for the `phrases` of all states.
    fn by_state(&self, phrases: Vec<Phrase>) -> Option<Phrase> {
        let mut groups = IndexMap::<String, (Phrase, Vec<Phrase>)>::new();
        for ((state, _), phrase) in self.transcript.states.iter().zip(phrases) {
            let (_, tests) = groups.entry(phrase.text.clone()).or_insert((phrase, Vec::new()));
            tests.push(Phrase::operation("state", "==", state));
        }
        groups.sort_by(|_, a, _, b| b.1.len().cmp(&a.1.len()));
        let mut groups = groups.into_values();
        let (commonest, _) = groups.next()?;
        Some(groups.fold(commonest, |rest, (phrase, tests)| {
            Phrase::choice(&Phrase::any(tests), &phrase, &rest)
        }))
    }
}
