//! The checker of some properties, as a controller.
//!
//! It is written as JSON and read back, so all that works on a user's controller works on it.

use indexmap::IndexMap;
use serde_json::{Map, Value, json};

use super::{ANY_COUNT, Conditions, Leaves, Parsed};
use crate::base::prose::{list, quote, shell_word};
use crate::base::{Error, Note, Result, Span, Text};
use crate::formats::syntax::{Notation, OddNames, tokens};
use crate::formats::{ReadOptions, json};
use crate::logic::width_for;
use crate::machine::{Interface, MAX_BITS, Term};
use crate::property::{Boolean, Checker, Dfa, Monitor, Test};
use crate::source::{PropertyKind, Source, Statement};

const FLAG: &str = "--property";

const FAILED: &str = "failed";

/// The ports that every checker has, under each of their names.
const RESETS: [&str; 2] = ["rst", "rst_n"];
const OWN_PORTS: [&str; 2] = ["clk", "trap"];

/// How to read the properties of a checker. Start from `CheckerOptions::default()`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CheckerOptions {
    /// The inputs, as in `req,ack,data[8]`. Any other name in a property is an input of one bit.
    pub signals: Option<String>,
    /// The clock that times are counted in, such as `12 MHz`.
    pub clock: Option<String>,
    /// The parameters that the properties name, each with a number or a time.
    pub parameters: Vec<(String, String)>,
    /// Whether to make the minimal DFA even where a flip-flop for each state of the NFA is smaller.
    pub prefers_dfa: bool,
}

impl Source {
    /// A controller whose `trap` rises at the end of the first cycle in which one of the properties
    /// fails. They are written as SystemVerilog's assertions are.
    ///
    /// ```
    /// use fa2hdl::{CheckerOptions, Design, Source};
    ///
    /// let source = Source::from_properties(&["req |-> ##[1:4] ack"], &CheckerOptions::default())?;
    /// let design = Design::new(&source, &source.options())?;
    /// let ports = Vec::from_iter(design.ports().map(|port| port.name.as_str()));
    /// assert_eq!(ports, ["clk", "rst", "req", "ack", "trap"]);
    /// # Ok::<(), fa2hdl::Error>(())
    /// ```
    pub fn from_properties<S: AsRef<str>>(
        properties: &[S],
        options: &CheckerOptions,
    ) -> Result<Self> {
        let given = |text: &S| Statement::given(PropertyKind::Assert, FLAG, text.as_ref());
        let statements = Vec::from_iter(properties.iter().map(given));
        let parsed = statements.iter().map(Parsed::new).collect::<Result<Vec<_>>>()?;
        let mut names = Names::default();
        parsed.iter().try_for_each(|property| property.meaning(&mut names).map(drop))?;
        let mut notes = Vec::new();
        let inputs = names.inputs(options, &mut notes)?;
        let mut conditions =
            Conditions::new(interface(&inputs, options)?, Vec::new(), Vec::new()).with_idle_reset();
        let meanings =
            parsed.iter().map(|property| Ok(property.meaning(&mut conditions)?.property));
        let meanings = meanings.collect::<Result<Vec<_>>>().map_err(|error| {
            error.help("a signal has one bit unless `--signals 'data[8]'` says otherwise, and `--set N=4` gives a parameter")
        })?;
        let checker = Checker::new(&meanings, &conditions.atoms(), options.prefers_dfa)
            .map_err(|own| own.in_file(FLAG))?;

        let mut keys = json!({ "description": description(&statements), "inputs": inputs });
        if names.all.contains_key(RESETS[1]) && !inputs.contains_key(RESETS[1]) {
            keys["options"] = json!({ "reset": "sync-low" });
        }
        let writer = Writer::new(&mut conditions, &checker);
        let can_fail = writer.write(&checker, &names, &mut keys);
        if !can_fail {
            let warning = Note::warning("this can never fail, so `trap` is always 0");
            notes.push(
                warning.help("a wait without a deadline, such as `##[1:$] ack`, is never too late"),
            );
        }
        let mut source = read(&keys, &ReadOptions::default())?;
        source.notes = [notes, conditions.notes].concat();
        source.arguments = arguments(&statements, options);
        Ok(source)
    }
}

fn read(keys: &Value, options: &ReadOptions) -> Result<Source> {
    json::read(&Text::new(FLAG, keys.to_string()), options).map_err(Error::without_excerpt)
}

fn timing(options: &CheckerOptions) -> ReadOptions {
    let CheckerOptions { clock, parameters, .. } = options.clone();
    ReadOptions { clock, parameters, ..ReadOptions::default() }
}

/// The inputs, and the parameters with their values.
fn interface(inputs: &Map<String, Value>, options: &CheckerOptions) -> Result<Interface> {
    let parameters = Map::from_iter(options.parameters.iter().map(|own| (own.0.clone(), 0.into())));
    let keys =
        json!({ "inputs": inputs, "parameters": parameters, "start": "idle", "transitions": [] });
    Ok(read(&keys, &timing(options))?.interface())
}

fn description(statements: &[Statement]) -> String {
    let subject = if statements.len() == 1 { "this property" } else { "these properties" };
    let mut lines = vec![format!("A checker of {subject}:")];
    lines.extend(statements.iter().map(|statement| statement.name.clone()));
    lines.push(
        "The trap is entered at the end of the first cycle in which an attempt fails.".into(),
    );
    lines.join("\n")
}

fn arguments(statements: &[Statement], options: &CheckerOptions) -> String {
    let properties = statements.iter().map(|own| format!("{FLAG} {}", shell_word(&own.name)));
    let signals = options.signals.iter().map(|own| format!("--signals {}", shell_word(own)));
    let form = options.prefers_dfa.then(|| "--as-dfa".to_owned());
    Vec::from_iter(properties.chain(signals).chain(form)).join(" ")
        + &timing(options).timing_arguments()
}

/// The names in the properties, in their order.
#[derive(Default)]
struct Names {
    /// Each with whether a condition has it, and not only a count.
    all: IndexMap<String, bool>,
}

impl Names {
    fn add(&mut self, statement: &Statement, span: &Span, is_condition: bool) -> Result<()> {
        let text = &statement.text[span.clone()];
        for token in tokens(text, Notation::Verilog, &OddNames::default()) {
            if OWN_PORTS.contains(&token.text) {
                let message = format!("{} is one of the checker's own ports", quote(token.text));
                let place = span.start + token.span.start..span.start + token.span.end;
                let error = Error::new(message).help("give the signal another name");
                return Err(statement.point(place, error));
            } else if token.is_name() && !token.text.starts_with('$') {
                *self.all.entry(token.text.to_owned()).or_default() |= is_condition;
            }
        }
        Ok(())
    }

    /// Those that `--signals` lists, and then the others, each with its width.
    fn inputs(
        &self,
        options: &CheckerOptions,
        notes: &mut Vec<Note>,
    ) -> Result<Map<String, Value>> {
        let mut inputs = Map::new();
        for item in options.signals.iter().flat_map(|list| list.split(',')).map(str::trim) {
            let (name, width) = signal(item)?;
            if inputs.insert(name.to_owned(), width.into()).is_some() {
                let message = format!("`--signals` has {} twice", quote(name));
                return Err(Error::new(message).help("keep one of them"));
            }
        }
        inputs.retain(|name, _| name != "clk" && !RESETS.contains(&name.as_str()));
        let is_parameter = |name: &str| options.parameters.iter().any(|own| own.0 == name);
        if let Some((name, _)) =
            options.parameters.iter().find(|own| !self.all.contains_key(&own.0))
        {
            let message = format!("`--set`: no property names {}", quote(name));
            return Err(
                Error::new(message).help("use it in a count, as in `##[1:N]`, or leave it out")
            );
        }
        let is_new = |name: &&String| {
            let is_constant = ["true", "false"].iter().chain(&RESETS).any(|own| own == name);
            self.all[*name] && !is_constant && !is_parameter(name) && !inputs.contains_key(*name)
        };
        let others = Vec::from_iter(self.all.keys().filter(is_new));
        if options.signals.is_some() && !others.is_empty() {
            let message = format!(
                "`--signals` does not list {}, so each is a port of one bit",
                list(&others)
            );
            notes.push(Note::remark(message));
        }
        inputs.extend(others.into_iter().map(|name| (name.clone(), 1.into())));
        Ok(inputs)
    }
}

/// `req`, or `data[8]`.
fn signal(item: &str) -> Result<(&str, u32)> {
    let sized = item.strip_suffix(']').and_then(|rest| rest.split_once('['));
    let (name, width) =
        sized.map_or((item, Some(1)), |(name, width)| (name.trim(), width.trim().parse().ok()));
    let is_name = name.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_alphanumeric() || c == '_')
        && name != "trap";
    let width = width.filter(|width| is_name && (1..=MAX_BITS).contains(width));
    width.map(|width| (name, width)).ok_or_else(|| {
        Error::new(format!("`--signals`: {} cannot be an input", quote(item)))
            .help("write a name, and for a word its number of bits, as in `req,ack,data[8]`")
    })
}

impl Leaves for Names {
    fn condition(&mut self, statement: &Statement, span: &Span) -> Result<Boolean> {
        self.add(statement, span, true).map(|()| Boolean::atom(0))
    }

    fn count(&mut self, statement: &Statement, span: &Span) -> Result<u64> {
        self.add(statement, span, false).map(|()| ANY_COUNT)
    }
}

/// Writes the keys of the controller.
struct Writer<'a> {
    conditions: &'a Conditions,
    /// Each atom as an operand of `&&`, and its inverse.
    atoms: Vec<[String; 2]>,
    /// The name of each flip-flop, and the name and the last value of each counter.
    pending: Vec<String>,
    counters: IndexMap<usize, (String, u64)>,
}

impl<'a> Writer<'a> {
    fn new(conditions: &'a mut Conditions, checker: &Checker) -> Self {
        let atom = |(text, term): (&String, &Term)| {
            let is_bare = matches!(term, Term::Read { .. }) && !text.contains(' ');
            let is_tight = is_bare || !text.contains(['?', '|', '^', '&']);
            let bracketed = format!("({text})");
            let inverse = format!("!{}", if is_bare { text } else { &bracketed });
            [if is_tight { text.clone() } else { bracketed }, inverse]
        };
        let atoms = conditions.atoms.iter().map(atom).collect();
        let (mut pending, mut counters) = (Vec::new(), IndexMap::new());
        if let Checker::Monitor(monitor) = checker {
            let mut name =
                |stem: &str, index: usize| conditions.reserve(&format!("{stem}{}", index + 1));
            pending.extend((0..monitor.pending.len()).map(|index| name("pending", index)));
            for (index, counter) in monitor.counters.iter().enumerate() {
                counters.insert(counter.id, (name("waited", index), counter.cycles - 1));
            }
        }
        Self { conditions, atoms, pending, counters }
    }

    fn text(&self, condition: &Boolean) -> String {
        let joined = |operands: &[Boolean], sign: &str| {
            let operand = |own: &Boolean| match own {
                Boolean::All(_) | Boolean::Any(_) => format!("({})", self.text(own)),
                _ => self.text(own),
            };
            Vec::from_iter(operands.iter().map(operand)).join(sign)
        };
        match condition {
            _ if *condition == Boolean::TRUE => "1'b1".to_owned(),
            _ if *condition == Boolean::FALSE => "1'b0".to_owned(),
            Boolean::All(operands) => joined(operands, " && "),
            Boolean::Any(operands) => joined(operands, " || "),
            Boolean::Is(test) => self.test(*test, true),
            Boolean::Not(operand) => match &**operand {
                Boolean::Is(test) => self.test(*test, false),
                other => format!("!({})", self.text(other)),
            },
        }
    }

    fn test(&self, test: Test, level: bool) -> String {
        match test {
            Test::Atom(index) => self.atoms[index][usize::from(!level)].clone(),
            Test::Pending(index) => {
                format!("{}{}", if level { "" } else { "!" }, self.pending[index])
            }
            Test::Over(id) => {
                let (name, last) = &self.counters[&id];
                format!("{name} {} {last}", if level { "==" } else { "!=" })
            }
            Test::Begin | Test::Restart(_) => unreachable!("a checker follows all attempts"),
        }
    }

    /// Returns whether some transition leads to the trap.
    fn write(&self, checker: &Checker, names: &Names, keys: &mut Value) -> bool {
        let Conditions { interface, added_registers, added_wires, past, .. } = self.conditions;
        let datapath = &interface.datapath;
        let in_conditions =
            datapath.parameters.iter().filter(|own| names.all.get(&own.name) == Some(&true));
        let number = |own: &crate::machine::Parameter| {
            u64::try_from(&own.value)
                .map_or_else(|_| format!("'d{}", own.value).into(), Value::from)
        };
        let parameters = Map::from_iter(in_conditions.map(|own| (own.name.clone(), number(own))));
        // In brackets, digits are not taken for a string of bits.
        let value = |text: &String| match text.starts_with(|c: char| c.is_ascii_digit()) {
            true => format!("({text})"),
            false => text.clone(),
        };
        let wires = Map::from_iter(
            added_wires.iter().map(|(text, name)| (name.clone(), value(text).into())),
        );
        let mut registers =
            Map::from_iter(added_registers.iter().zip(past).map(|((next, name), &index)| {
                (
                    name.clone(),
                    json!({ "width": datapath.registers[index].width, "next": value(next) }),
                )
            }));
        let (states, transitions) = match checker {
            Checker::Dfa(dfa) => self.dfa(dfa),
            Checker::Monitor(monitor) => self.monitor(monitor, &mut registers),
        };
        for (key, members) in
            [("parameters", parameters), ("registers", registers), ("wires", wires)]
        {
            if !members.is_empty() {
                keys[key] = members.into();
            }
        }
        if transitions.iter().any(|transition| transition.get("after").is_some()) {
            keys["priority"] = true.into();
        }
        let can_fail = transitions.iter().any(|transition| transition["to"] == FAILED);
        (keys["start"], keys["trap"]) = (states[0].as_str().into(), FAILED.into());
        keys["states"] = [states, vec![FAILED.to_owned()]].concat().into();
        keys["transitions"] = transitions.into();
        can_fail
    }

    fn dfa(&self, dfa: &Dfa) -> (Vec<String>, Vec<Value>) {
        let name = |state: usize| match (state, dfa.states) {
            (0, 1) => "watching".to_owned(),
            (0, _) => "idle".to_owned(),
            (_, 2) => "pending".to_owned(),
            _ => format!("pending{state}"),
        };
        let transitions = dfa.transitions.iter().map(|own| {
            let to = own.to.map_or(FAILED.to_owned(), name);
            let mut transition = json!({ "from": name(own.from), "to": to });
            if own.when != Boolean::TRUE {
                transition["when"] = self.text(&own.when).into();
            }
            own.after.inspect(|&cycles| transition["after"] = cycles.into());
            if own.restarts {
                transition["restart"] = true.into();
            }
            transition
        });
        ((0..dfa.states).map(name).collect(), transitions.collect())
    }

    fn monitor(
        &self,
        monitor: &Monitor,
        registers: &mut Map<String, Value>,
    ) -> (Vec<String>, Vec<Value>) {
        for (name, next) in self.pending.iter().zip(&monitor.pending) {
            registers.insert(name.clone(), json!({ "width": 1, "next": self.text(next) }));
        }
        for (counter, (name, last)) in monitor.counters.iter().zip(self.counters.values()) {
            let counted = match counter.saturates {
                true => format!("({name} == {last} ? {name} : {name} + 1)"),
                false => format!("{name} + 1"),
            };
            let next = format!("({}) ? {counted} : 0", self.text(&counter.goes_on));
            registers.insert(name.clone(), json!({ "width": width_for(*last), "next": next }));
        }
        let watching = "watching";
        let transitions = vec![
            json!({ "from": watching, "when": self.text(&monitor.fails), "to": FAILED }),
            json!({ "from": watching, "when": "else", "to": watching }),
        ];
        (vec![watching.to_owned()], transitions)
    }
}
