//! The states that were found, as a controller. It is put as JSON and read like any other, so what
//! is proved is the very text that a user sees.

use std::collections::BTreeSet;

use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::{Map, Value as Json, json};

use super::conditions::Describer;
use super::cycle::Cycle;
use super::explore::{Graph, MAX_VALUE_WORK, Step, Value, number, partition};
use super::front::Front;
use super::names::StateRegister;
use super::phrase::{Phrase, Word, literal, setting};
use super::registers::{Register, distinct};
use crate::base::prose::{list, quote};
use crate::base::{Error, Note, Result, Text};
use crate::formats::{self, Format, ReadOptions};
use crate::logic::BddId;
use crate::source::{Body, Source, StateCodes};

/// A Mealy output splits a state's transitions by its values, up to so many. Beyond, it is an expression.
const MAX_TRANSITIONS: usize = 256;

/// So is an output with more values than this, if the expression is as short as a guard should be.
const FEW_VALUES: usize = 4;

/// A longer guard reads better as `else`.
const SHORT_TEXT: usize = 36;

type Settings = Map<String, Json>;

#[derive(Clone, Default)]
pub(super) struct Draft {
    /// One for each step of the graph.
    pub names: Vec<String>,
    json: Json,
    pub codes: Option<StateCodes>,
    /// The registers that the reset leaves alone, by their indices.
    pub kept: Vec<usize>,
    /// The first thing that has no expression, and is shown as a further input.
    pub gap: Option<Error>,
    /// Whether it gives 0 for an `x` that it cannot leave open.
    pub fills_unknowns: bool,
    notes: Vec<Note>,
}

struct Writer<'a> {
    front: &'a Front,
    describer: Describer<'a>,
    /// The data registers, and the first of their variables.
    data: &'a [Word],
    first_register: u32,
    inputs: Settings,
    draft: Draft,
    guards: FxHashMap<BddId, Option<Phrase>>,
    /// The outputs and registers for which no expression was found. They are not tried again.
    hopeless: FxHashSet<String>,
    /// The outputs that depend on an input.
    mealy: BTreeSet<String>,
    is_reached: bool,
}

#[derive(Clone)]
struct Edge {
    to: usize,
    set: BddId,
    outputs: Settings,
}

fn signals(signals: &[(String, u32)]) -> Settings {
    signals.iter().map(|(name, width)| (name.clone(), json!(width))).collect()
}

fn without_empty_objects(json: Json) -> Json {
    match json {
        Json::Array(items) => items.into_iter().map(without_empty_objects).collect(),
        Json::Object(entries) => {
            let entries =
                entries.into_iter().map(|(key, value)| (key, without_empty_objects(value)));
            entries.filter(|(_, value)| *value != json!({})).collect()
        }
        other => other,
    }
}

impl Draft {
    /// A draft that has only the name and the ports.
    pub(super) fn of_module(front: &Front) -> Self {
        let json = json!({
            "version": 1, "name": front.module, "options": front.options(),
            "inputs": signals(&front.inputs), "outputs": signals(&front.outputs),
        });
        Self { json, ..Self::default() }
    }

    /// Adds the keys of the object `more`.
    pub(super) fn extend(&mut self, more: Json) {
        for (key, value) in more.as_object().into_iter().flatten() {
            self.json[key] = value.clone();
        }
    }

    /// Whether the register is declared as an entry of an array.
    pub(super) fn has_entry(&self, register: &Register) -> bool {
        register.entry().is_some()
            && self.json["registers"][register.array_or_name()]["depth"].is_number()
    }

    /// The same controller, in which the reset leaves alone those of the `unreset` registers that are
    /// data. `None` if there are none.
    pub(super) fn keeping(&self, front: &Front, unreset: &[usize]) -> Option<Self> {
        let (mut draft, mut assumed) = (self.clone(), IndexSet::new());
        for &index in unreset {
            let register = &front.registers[index];
            let name =
                if self.has_entry(register) { register.array_or_name() } else { &register.name };
            let Some(Json::Object(declaration)) = draft.json["registers"].get_mut(name) else {
                continue;
            };
            if let Some(value) = declaration.shift_remove("reset") {
                declaration.insert("initial".to_owned(), value);
            }
            draft.kept.push(index);
            let lacks_value =
                register.bits.iter().any(|&bit| front.netlist.registers[bit].power_up.is_none());
            assumed.extend(lacks_value.then_some(name));
        }
        if !assumed.is_empty() {
            let message = format!(
                "no reset and no initial value sets {}, so 0 is taken for the value at power-up",
                list(assumed)
            );
            draft.notes.push(
                Note::remark(message).help("the reset leaves it alone, as it does in the design"),
            );
        }
        (!draft.kept.is_empty()).then_some(draft)
    }

    pub(super) fn new(
        cycle: &mut Cycle<'_>,
        state: Option<&StateRegister<'_>>,
        graph: &Graph,
    ) -> Result<Self> {
        let (front, names) = (cycle.front, graph.state_names(cycle.front, state));
        let data = graph.data.iter().map(|&index| cycle.registers[index].clone());
        let words = Vec::from_iter(cycle.inputs.iter().cloned().chain(data));
        let mut writer = Writer {
            front,
            data: &words[cycle.inputs.len()..],
            first_register: cycle.first_register,
            describer: Describer { bdds: &mut cycle.bdds, words: &words },
            inputs: signals(&front.inputs),
            draft: Self::of_module(front),
            hopeless: FxHashSet::default(),
            guards: FxHashMap::default(),
            mealy: BTreeSet::new(),
            is_reached: true,
        };
        let mut order = Vec::from_iter(0..graph.steps.len());
        order.sort_by_cached_key(|&index| {
            let code = number(graph.own_code(&graph.steps[index].code));
            (state.and_then(|state| state.name_of(&code)).unwrap_or(usize::MAX), code)
        });
        let mut ranks = vec![0; order.len()];
        order.iter().enumerate().for_each(|(rank, &index)| ranks[index] = rank);
        let mut described = Vec::new();
        for &index in &order {
            writer.is_reached = index < graph.reached;
            let (outputs, mut edges) = writer.outputs(&graph.steps[index])?;
            edges.sort_by_key(|edge| (edge.to == index, ranks[edge.to]));
            described.push((outputs, edges));
        }
        let (mut state_outputs, mut state_sets, mut transitions) =
            (Map::new(), Map::new(), Vec::new());
        for (&index, (outputs, edges)) in order.iter().zip(described) {
            writer.is_reached = index < graph.reached;
            let (step, name) = (&graph.steps[index], &names[index]);
            // A textbook writes all values of a Mealy output on the transitions.
            let (moved, outputs): (Settings, Settings) =
                outputs.into_iter().partition(|it| writer.mealy.contains(&it.0));
            let (common, sets) = writer.loads(step, &edges)?;
            let guards = writer.guards(step, &edges)?;
            for ((mut edge, set), when) in edges.into_iter().zip(sets).zip(guards) {
                edge.outputs.extend(moved.clone());
                let mut rule = json!({ "from": name, "to": names[edge.to], "output": edge.outputs, "set": set });
                when.into_iter().for_each(|when| rule["when"] = when.into());
                transitions.push(rule);
            }
            state_outputs.insert(name.clone(), outputs.into());
            state_sets.insert(name.clone(), common.into());
        }
        let registers = Settings::from_iter(graph.data.iter().map(|&index| {
            let register = &front.registers[index];
            let reset = number(&Vec::from_iter(register.bits.iter().map(|&bit| graph.start[bit])));
            let width = register.bits.len();
            (
                register.name.clone(),
                json!({ "width": width, "reset": setting(&literal(&reset, width)) }),
            )
        }));
        let mut draft = writer.draft;
        draft.extend(json!({
            "inputs": writer.inputs, "registers": registers,
            "states": Vec::from_iter(order.iter().map(|&index| &names[index])), "start": names[0],
            "state_outputs": state_outputs, "state_sets": state_sets, "transitions": transitions,
        }));
        // Inputs that stand in for guards may hold together, though the guards never do.
        if draft.gap.is_some() {
            draft.json["priority"] = true.into();
        }
        draft.names = names;
        draft.add_codes(graph);
        draft.add_notes(graph);
        Ok(draft)
    }

    fn add_codes(&mut self, graph: &Graph) {
        let codes = Vec::from_iter(graph.steps.iter().map(|step| graph.own_code(&step.code)));
        let is_whole = codes.iter().all(|code| !code.is_empty() && !code.contains(&None));
        self.codes =
            (is_whole && FxHashSet::from_iter(&codes).len() == codes.len()).then(|| StateCodes {
                width: codes[0].len() as u32,
                by_name: self
                    .names
                    .iter()
                    .cloned()
                    .zip(codes.iter().map(|code| number(code)))
                    .collect(),
            });
    }

    fn add_notes(&mut self, graph: &Graph) {
        let steps = graph.steps[..graph.reached].iter().zip(&self.names);
        let open = steps.filter(|(step, _)| step.moves.iter().any(|to| to.0.is_none()));
        let open = Vec::from_iter(open.map(|(_, name)| name));
        if !open.is_empty() {
            self.json["options"]["undefined"] = "dont-care".into();
            let message = format!(
                "for some inputs, the design does not say which state follows {}",
                list(open)
            );
            self.notes.push(Note::warning(message).help("those transitions are left out"));
        }
        if self.fills_unknowns {
            self.notes.push(Note::remark(
                "where only a part of a value is `x`, or a register gets one, it is read as 0",
            ));
        }
    }

    pub(super) fn source(&self, front: &Front) -> Result<Source> {
        let text =
            Text::new(&front.sources.name, without_empty_objects(self.json.clone()).to_string());
        let options = ReadOptions { format: Some(Format::Json), ..ReadOptions::default() };
        let mut source = formats::read(&text, &options).map_err(Error::without_excerpt)?;
        // The user never saw the text that these would point into.
        source.notes.retain(|note| note.location().is_none());
        source.notes.extend(self.notes.iter().cloned());
        // Written from the machine alone, the JSON is tidier, but has no wires, arrays or `initial`.
        if self.kept.is_empty() && self.json.get("wires").is_none() {
            source.written = None;
        }
        source.state_codes.clone_from(&self.codes);
        if let Body::Machine(machine) = &mut source.body {
            machine.interface.datapath.shows_labels = true;
        }
        Ok(source)
    }
}

impl Writer<'_> {
    /// A further input that stands for something without an expression, which depends on `sets`.
    fn stand_in(&mut self, name: &str, width: usize, what: &str, sets: &[BddId]) -> String {
        let ports = self.front.inputs.iter().chain(&self.front.outputs).map(|port| port.0.clone());
        let mut taken =
            FxHashSet::from_iter(ports.chain(self.data.iter().map(|word| word.name.clone())));
        let name = distinct(name, &mut taken);
        if self.inputs.insert(name.clone(), json!(width)).is_none() {
            let words = self.describer.support(sets);
            let of = match words.is_empty() {
                true => String::new(),
                false => {
                    format!(", which depends on {}", list(words.iter().map(|word| &word.name)))
                }
            };
            self.draft.notes.push(Note::remark(format!("{} stands for {what}{of}", quote(&name))));
            self.draft.gap.get_or_insert_with(|| {
                Error::new(format!("a controller has no expression for {what}{of}"))
                    .help("a controller can add, subtract, shift, compare, select and index; compute the rest outside the machine")
            });
        }
        name
    }

    fn limited<T>(&mut self, search: impl FnOnce(&mut Describer<'_>) -> Result<T>) -> Result<T> {
        // A draft with a gap is only shown, which is worth less time.
        let share = if self.draft.gap.is_some() { 10 } else { 1 };
        self.describer.bdds.limit_work(Some(MAX_VALUE_WORK / share));
        let found = search(&mut self.describer);
        self.describer.bdds.limit_work(None);
        found
    }

    /// The expression of an output, or of the register `own`.
    fn expression(
        &mut self,
        value: Option<&Value>,
        care: BddId,
        (name, width): (&str, usize),
        own: Option<&Word>,
    ) -> String {
        let found = value.and_then(|value| {
            self.draft.fills_unknowns |= self.is_reached && !value.partly_open.is_empty();
            if self.hopeless.contains(name) {
                return None;
            }
            let found = self.limited(|describer| describer.value(&value.bits, care, own));
            let found = found.ok().flatten();
            self.hopeless.extend(found.is_none().then(|| name.to_owned()));
            found
        });
        found.map(|phrase| phrase.text).unwrap_or_else(|| {
            let (prefix, noun) = if own.is_some() {
                ("next", "the next value of the register")
            } else {
                ("value_of", "the output")
            };
            let sets = value.map_or(&[][..], |value| &value.bits);
            self.stand_in(
                &format!("{prefix}_{name}"),
                width,
                &format!("{noun} {}", quote(name)),
                sets,
            )
        })
    }

    /// The outputs that are alike on all transitions of a state, and the transitions with the others.
    fn outputs(&mut self, step: &Step) -> Result<(Settings, Vec<Edge>)> {
        let edge = |&(to, set): &(Option<usize>, BddId)| {
            Some(Edge { to: to?, set, outputs: Settings::new() })
        };
        let (mut common, mut edges) =
            (Settings::new(), Vec::from_iter(step.moves.iter().filter_map(edge)));
        for ((name, width), value) in self.front.outputs.iter().zip(&step.outputs) {
            if self.data.iter().any(|word| word.name == *name) {
                continue;
            }
            let cases = value.as_ref().map(|value| self.cases(value)).transpose()?.flatten();
            let mut split = Vec::new();
            for edge in &edges {
                for (setting, set) in cases.iter().flatten() {
                    let mut part =
                        Edge { set: self.describer.bdds.and(edge.set, *set)?, ..edge.clone() };
                    part.outputs.insert(name.clone(), setting.clone());
                    split.extend((!part.set.is_empty()).then_some(part));
                }
            }
            let setting = match cases.as_deref() {
                Some([(only, _)]) => only.clone(),
                Some(_) if split.len() <= MAX_TRANSITIONS => {
                    self.mealy.insert(name.clone());
                    edges = split;
                    continue;
                }
                _ => setting(&self.expression(
                    value.as_ref(),
                    BddId::TRUE,
                    (name, *width as usize),
                    None,
                )),
            };
            common.insert(name.clone(), setting);
        }
        Ok((common, edges))
    }

    /// Each value of an output with where it has it. `None` if an expression says it better.
    fn cases(&mut self, value: &Value) -> Result<Option<Vec<(Json, BddId)>>> {
        let bdds = &mut *self.describer.bdds;
        let sets = value.bits.iter().chain([&value.open]);
        let reads_data =
            sets.flat_map(|&set| bdds.support(set)).any(|it| it >= self.first_register);
        if reads_data {
            return Ok(None);
        }
        let (bits, care) = (
            Vec::from_iter(value.bits.iter().map(|&bit| (bit, BddId::FALSE))),
            bdds.not(value.open)?,
        );
        let Some(parts) = partition(bdds, &bits, care, MAX_TRANSITIONS)? else { return Ok(None) };
        if parts.len() > FEW_VALUES {
            let phrase = self.describer.value(&value.bits, BddId::TRUE, None).ok().flatten();
            if phrase.is_some_and(|phrase| phrase.text.len() <= SHORT_TEXT) {
                return Ok(None);
            }
        }
        self.draft.fills_unknowns |= self.is_reached && value.open != value.partly_open;
        let known = parts
            .into_iter()
            .map(|(code, set)| (setting(&literal(&number(&code), code.len())), set));
        Ok(Some(known.chain((!value.open.is_empty()).then(|| ("-".into(), value.open))).collect()))
    }

    /// The loads that all transitions of a state share, and the others of each.
    fn loads(&mut self, step: &Step, edges: &[Edge]) -> Result<(Settings, Vec<Settings>)> {
        let (mut common, mut each) = (Settings::new(), vec![Settings::new(); edges.len()]);
        for (word, value) in self.data.iter().zip(&step.loads) {
            let signal = (word.name.as_str(), word.width());
            let texts = Vec::from_iter(
                edges
                    .iter()
                    .map(|edge| self.expression(value.as_ref(), edge.set, signal, Some(word))),
            );
            let is_common = texts.iter().all(|text| *text == texts[0]);
            for (text, own) in texts.iter().zip(&mut each).filter(|(text, _)| **text != word.name) {
                if is_common { &mut common } else { own }.insert(word.name.clone(), setting(text));
            }
        }
        Ok((common, each))
    }

    /// The guard of each transition. `None` is always.
    fn guards(&mut self, step: &Step, edges: &[Edge]) -> Result<Vec<Option<String>>> {
        let mut phrases = Vec::new();
        for &Edge { set, .. } in edges {
            if !self.guards.contains_key(&set) {
                let off = self.describer.bdds.not(set)?;
                let phrase = self.limited(|describer| describer.condition(set, off));
                self.guards.insert(set, phrase.ok().flatten());
            }
            phrases.push(self.guards[&set].clone());
        }
        let length =
            |&index: &usize| phrases[index].as_ref().map_or(usize::MAX, |it| it.text.len());
        let is_complete = step.moves.iter().all(|to| to.0.is_some());
        let rest =
            (0..edges.len()).max_by_key(length).filter(|it| is_complete && length(it) > SHORT_TEXT);
        let guard = |(index, (edge, phrase)): (usize, (&Edge, &Option<Phrase>))| match phrase {
            _ if edge.set == BddId::TRUE => None,
            _ if rest == Some(index) => Some("else".to_owned()),
            Some(phrase) => Some(phrase.text.clone()),
            None => {
                let name = format!("condition_{}", self.inputs.len() + 1 - self.front.inputs.len());
                Some(self.stand_in(&name, 1, "the guard of a transition", &[edge.set]))
            }
        };
        Ok(edges.iter().zip(&phrases).enumerate().map(guard).collect())
    }
}
