//! A controller as the keys of its JSON: what is kept of a file, and what is written to one.

use rustc_hash::FxHashMap;

use super::controller::{RULE, is_file_name};
use super::controller_labels::STATE_KEYS;
use super::tree::{Node, Object};
use super::value::{Content, Json, Member};
use super::{instances, parse};
use crate::base::prose::quote;
use crate::base::{Error, Name, Result};
use crate::formats::ReadOptions;
use crate::formats::controller::WILDCARD;
use crate::formats::listing::{Guarded, Setting, Value, state_codes};
use crate::formats::names::distinct;
use crate::formats::synonyms::meaning;
use crate::logic::{Bits, field, parse_binary};
use crate::machine::{Datapath, Flag, Interface, Machine, Parameter, Signal, Term};
use crate::source::{Change, Source, Written};

/// The source itself knows these, also after `--start` or a conversion, or they mean nothing.
const NOT_KEPT: [&str; 8] =
    ["version", "$schema", "type", "name", "description", "states", "start", "state_codes"];

/// The order of the keys of a transition.
const RULE_ORDER: [&str; 7] = ["from", "when", "after", "to", "output", "set", "restart"];

pub(in crate::formats) struct Document {
    /// An object with all keys but those below.
    pub declarations: Json,
    /// None for a module of registers and wires alone, which has no start either.
    pub states: Vec<String>,
    pub start: Option<String>,
    /// The entries of `state_outputs` and of `state_sets`.
    pub settings: [Vec<Member>; 2],
    pub transitions: Vec<Json>,
}

/// What there is to keep of `root`, which has been read without an error.
pub(super) fn keep(root: &Object<'_>, options: &ReadOptions) -> Result<Written> {
    let mut kept = Json::from(Content::Object(Vec::new()));
    for (key, node) in root.entries.iter().filter(|(key, _)| !NOT_KEPT.contains(&&*key.text)) {
        let value = match &*key.text {
            "transitions" => node.items().map(rule).collect::<Result<_>>()?,
            _ => node.to_json(),
        };
        kept.set(&key.text, value);
    }
    let has_clock = kept.get_mut("clock").is_some();
    if let Some(clock) = &options.clock {
        kept.set("clock", Json::string(clock));
    }
    for (name, value) in &options.parameters {
        if let Some(old) = kept.get_mut("parameters").and_then(|all| all.get_mut(name)) {
            // On the command line, plain digits are always decimal.
            let number = value.trim().parse::<Bits>();
            *old = number.map_or_else(|_| Json::string(value), Json::literal);
        }
    }
    Ok(Written {
        json: kept.to_string().into(),
        change: Change::Nothing,
        keeps_file_names: false,
        has_clock,
    })
}

/// A transition with our names for its keys, and with strings for its states.
fn rule(node: Node<'_>) -> Result<Json> {
    let mut entries = node.object()?.conform(&RULE)?.entries;
    entries.sort_by_key(|(key, _)| RULE_ORDER.iter().position(|own| *own == key.text));
    let name = |node: Node<'_>| Ok(Json::string(node.name()?.text));
    let member = |(key, node): &(Name<'_>, Node<'_>)| {
        let value = match &*key.text {
            "from" if node.is_list() || node.is_null() => {
                node.items().map(name).collect::<Result<_>>()?
            }
            "from" | "to" | "when" => name(*node)?,
            _ => node.to_json(),
        };
        Ok(value.under(&key.text))
    };
    entries.iter().map(member).collect()
}

impl Document {
    pub(in crate::formats) fn of(source: &Source, machine: &Machine) -> Result<Self> {
        let mut keys = match &source.written {
            Some(written) => parse(&written.json),
            None => declarations(&machine.interface),
        };
        let datapath = &machine.interface.datapath;
        let is_stateless = datapath.is_stateless;
        let is_as_written = source.is_as_written();
        replace_bit_strings(&mut keys, datapath);
        let keeps_file_names = source.written.as_ref().is_some_and(|own| own.keeps_file_names);
        if !keeps_file_names {
            replace_file_names(&mut keys, datapath);
        }
        instances::update(&mut keys, source, datapath, keeps_file_names)?;
        if !is_as_written && !is_stateless {
            validate_change(source, machine)?;
            replace_behaviour(&mut keys, machine)?;
        }
        let mut states = match is_stateless {
            true => Vec::new(),
            false => distinct(machine.states.iter().map(|state| state.name.clone())),
        };
        // A conversion drops the trap of a checker that cannot fail.
        let trap = keys.get("trap").map(|trap| trap.text().to_owned());
        states.extend(trap.filter(|trap| !states.contains(trap)));
        let mut take = |key| keys.remove(key).map(|value| value.content);
        let settings = STATE_KEYS.map(|key| match take(key) {
            Some(Content::Object(entries)) => entries,
            _ => Vec::new(),
        });
        let transitions = match take("transitions") {
            Some(Content::List(transitions)) => transitions,
            _ => Vec::new(),
        };
        let codes = state_codes(source, states.iter().map(String::as_str));
        let codes = (!codes.is_empty()).then(|| {
            let codes = codes.into_iter().map(|(name, code)| Json::string(code).under(name));
            Json::from_iter(codes).under("state_codes")
        });
        let declarations = about(source).into_iter().chain(keys.members().to_vec()).chain(codes);
        let start = states.get(machine.start.index()).cloned();
        let document =
            Self { declarations: declarations.collect(), states, start, settings, transitions };
        Ok(if is_as_written { document.with_overridden_durations(datapath) } else { document })
    }

    /// Whether `*` is used, and is no state's name.
    pub(in crate::formats) fn has_wildcard(&self) -> bool {
        let sources = self.transitions.iter().filter_map(|rule| rule.get("from"));
        let sources = sources.flat_map(Json::items).map(Json::text);
        let mut used = sources.chain(self.settings.iter().flatten().map(|(state, _)| &*state.text));
        self.start.is_some()
            && self.states.iter().all(|state| state != WILDCARD)
            && used.any(|state| state.trim() == WILDCARD)
    }

    /// The transitions that have an `after`, each with its parameter. None may have a list in `from`.
    fn timed<'d>(
        &'d mut self,
        datapath: &'d Datapath,
    ) -> impl Iterator<Item = (&'d mut Json, &'d Parameter)> {
        let timed = self.transitions.iter_mut().filter(|rule| rule.get("after").is_some());
        timed.zip(datapath.written_durations.iter().map(|&index| &datapath.parameters[index]))
    }

    /// `--set IDLE_CYCLES=5` changes a duration that the file does not declare.
    fn with_overridden_durations(mut self, datapath: &Datapath) -> Self {
        if datapath.parameters.iter().any(|own| own.is_overridden && !own.is_declared) {
            self = self.with_single_sources();
            for (rule, own) in
                self.timed(datapath).filter(|(_, own)| own.is_overridden && !own.is_declared)
            {
                rule.set("after", parameter_value(datapath, own));
            }
            self.declare_shared_durations(datapath);
        }
        self
    }

    /// The states of a list in `from` share the parameter of their duration. Once each has its own
    /// transition, only a declaration can say so. All are declared then, which keeps their order.
    pub(in crate::formats) fn declare_shared_durations(&mut self, datapath: &Datapath) {
        let mut owners = FxHashMap::default();
        let is_shared =
            self.timed(datapath).filter(|(_, own)| !own.is_declared).any(|(rule, own)| {
                let state = rule.get("from").map_or("", Json::text).to_owned();
                *owners.entry(&own.name).or_insert(state.clone()) != state
            });
        if !is_shared {
            return;
        }
        let mut values = FxHashMap::default();
        for (rule, own) in self.timed(datapath).filter(|(_, own)| !own.is_declared) {
            let after = rule.get_mut("after").expect("it is timed");
            values
                .entry(own.name.clone())
                .or_insert(std::mem::replace(after, Json::string(&own.name)));
        }
        let mut parameters = Json::from_iter(self.declarations.members_of("parameters").to_vec());
        for own in &datapath.parameters {
            values.remove(&own.name).into_iter().for_each(|value| parameters.set(&own.name, value));
        }
        self.declarations.set("parameters", parameters);
    }

    /// With a transition for each state of a list in `from`.
    pub(in crate::formats) fn with_single_sources(mut self) -> Self {
        let copies = |rule: &Json| {
            let sources = rule.get("from").map_or(&[][..], Json::items);
            Vec::from_iter(sources.iter().map(|from| {
                let mut copy = rule.clone();
                copy.set("from", from.clone());
                copy
            }))
        };
        self.transitions = self.transitions.iter().flat_map(copies).collect();
        self
    }
}

/// The keys that any kind of machine may have.
pub(super) fn about(source: &Source) -> Vec<Member> {
    let texts = [("name", &source.name), ("description", &source.description)].into_iter();
    let texts = texts.filter_map(|(key, text)| Some(Json::string(text.as_ref()?).under(key)));
    let options = source.defaults.iter().map(|(flag, value)| parse(&value.to_string()).under(flag));
    let options = source.has_options().then(|| Json::from_iter(options).under("options"));
    texts.chain(options).collect()
}

/// Those of a controller from a drawing, a table or a design, which have no wires and no arrays.
fn declarations(Interface { inputs, outputs, datapath, .. }: &Interface) -> Json {
    let signals = |signals: &[Signal]| {
        Json::from_iter(
            signals.iter().map(|signal| Json::literal(signal.width).under(&signal.name)),
        )
    };
    let mut members = vec![signals(inputs).under("inputs"), signals(outputs).under("outputs")];
    members.extend(datapath.clock.iter().map(|clock| Json::string(&clock.text).under("clock")));
    let declared = datapath.parameters.iter().filter(|parameter| parameter.is_declared);
    let parameters = declared.map(|own| parameter_value(datapath, own).under(&own.name));
    let registers = datapath.registers.iter().map(|register| {
        let width = Json::literal(register.width);
        let reset = value(&Value::of_term(&register.reset, &register.reset_text));
        match reset.text() {
            "0" => width,
            _ => Json::from_iter([width.under("width"), reset.under("reset")]),
        }
        .under(&register.name)
    });
    members.extend(unless_empty("parameters", parameters));
    members.extend(unless_empty("registers", registers));
    members.into_iter().collect()
}

/// Writes a parameter such as `"100"` as the number that it was read as, which depends on its use.
fn replace_bit_strings(keys: &mut Json, datapath: &Datapath) {
    for parameter in &datapath.parameters {
        let value = keys.get_mut("parameters").and_then(|all| all.get_mut(&parameter.name));
        if let Some(value) = value.filter(|value| parse_binary(value.text()).is_some()) {
            *value = Json::literal(&parameter.value);
        }
    }
}

/// Puts the contents of each `.hex` file in the place of its name.
fn replace_file_names(keys: &mut Json, datapath: &Datapath) {
    let Some(Json { content: Content::Object(registers), .. }) = keys.get_mut("registers") else {
        return;
    };
    for (name, register) in registers {
        let Content::Object(members) = &mut register.content else { continue };
        let array = datapath.registers.iter().find(|array| array.name == name.text);
        let rom = datapath.wires.get(&*name.text);
        for (key, value) in members.iter_mut().filter(|(_, value)| is_file_name(value.text())) {
            let (contents, depth) = match (array, rom, meaning(&key.text, &["reset", "initial"])) {
                (Some(array), _, Some("initial")) => (array.initial.as_ref(), array.depth),
                (Some(array), _, Some(_)) => (Some(&array.reset), array.depth),
                (None, Some(rom), Some(_)) => (Some(&rom.value), rom.depth),
                _ => continue,
            };
            if let (Some(all @ Term::Number { value: bits, .. }), Some(depth)) = (contents, depth) {
                let width = all.width() / depth;
                let entry = |index| Json::literal(field(bits, index * width, width));
                *value = (0..depth).map(entry).collect();
            }
        }
    }
}

/// Refuses a converted machine in which an expression of the source would read something else.
fn validate_change(source: &Source, machine: &Machine) -> Result<()> {
    let moves_outputs = source.written.as_ref().is_some_and(|own| own.change == Change::Timing);
    for (index, flag) in machine.interface.datapath.flags.iter().enumerate() {
        let message = match flag {
            Flag::InState(name) => {
                let raising = machine.states.iter().filter(|own| machine.raises(own.output, index));
                if raising.map(|state| &state.name).eq([name]) {
                    continue;
                }
                let test = quote(&format!("state == {name}"));
                format!("an expression tests {test}, and that state is now gone or split")
            }
            Flag::Shows { output, is_on_edges, .. } => {
                let output = &machine.interface.outputs[*output];
                if !moves_outputs || !is_on_edges && !output.mealy {
                    continue;
                }
                let name = quote(&output.name);
                format!("an expression reads the output {name}, which has now moved by a cycle")
            }
        };
        return Err(Error::new(message)
            .help("leave out `--to`; `--minimize`, `--moore` and `--mealy` build such hardware"));
    }
    Ok(())
}

/// Puts the machine's own states and transitions in the place of those that `keys` has.
fn replace_behaviour(keys: &mut Json, machine: &Machine) -> Result<()> {
    let Guarded { names, state_outputs, state_sets, rules, priority } = Guarded::of(machine)?;
    let datapath = &machine.interface.datapath;
    keys.remove("priority");
    if priority {
        keys.set("priority", Json::literal(true));
    }
    let member = |setting: &Setting<'_>| value(&setting.value).under(setting.name);
    for (key, by_state) in STATE_KEYS.into_iter().zip([state_outputs, state_sets]) {
        let entries = names.iter().zip(&by_state);
        keys.set(
            key,
            entries.filter_map(|(name, own)| unless_empty(name, own.iter().map(member))).collect(),
        );
    }
    let transitions = rules.iter().map(|rule| {
        let mut members = vec![Json::string(&names[rule.from]).under("from")];
        members.extend(rule.when.iter().map(|when| Json::string(when).under("when")));
        members.extend(rule.after.map(|index| match &datapath.parameters[index] {
            parameter if parameter.is_declared => Json::string(&parameter.name).under("after"),
            parameter => parameter_value(datapath, parameter).under("after"),
        }));
        members.push(Json::string(&names[rule.to]).under("to"));
        members.extend(unless_empty("output", rule.outputs.iter().map(member)));
        members.extend(unless_empty("set", rule.sets.iter().map(member)));
        members.extend(rule.restart.then(|| Json::literal(true).under("restart")));
        Json::from_iter(members)
    });
    keys.set("transitions", transitions.collect());
    Ok(())
}

fn unless_empty(key: &str, members: impl Iterator<Item = Member>) -> Option<Member> {
    let object = Json::from_iter(members);
    (!object.members().is_empty()).then(|| object.under(key))
}

fn value(value: &Value<'_>) -> Json {
    match value {
        Value::Bits(_, 1) => Json::literal(value),
        Value::Bits(..) => Json::string(value.to_string()),
        _ => Json::number_or_string(&value.to_string()),
    }
}

fn parameter_value(datapath: &Datapath, parameter: &Parameter) -> Json {
    let formula = parameter.formula.as_ref().map(|formula| datapath.formula_text(formula));
    Json::number_or_string(&formula.unwrap_or_else(|| parameter.value_text()))
}
