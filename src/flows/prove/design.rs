//! Reading a design in HDL for a proof: its gates, its clock and reset, and the nets that each
//! property reads. It need not be readable as a machine.

use std::path::Path;

use indexmap::IndexSet;

use super::assertions::{self, Assertion};
use super::gates::Design;
use super::instrument::{self, DEFAULT_DISABLE, MARKER};
use super::nets::{self, Nets};
use super::{Claim, ProveOptions};
use crate::base::prose::{list, quote};
use crate::base::{Error, ErrorKind, Note, Result, Span};
use crate::flows::check::examine_keeping;
use crate::flows::extract::with_settings;
use crate::flows::hdl::controls::Controls;
use crate::flows::hdl::hardware::Hardware;
use crate::flows::hdl::modules::FoundPort;
use crate::flows::hdl::sources::Sources;
use crate::flows::hdl::yosys::{Bit, GatePort, INNER, Keep};
use crate::formats::{Conditions, Leaves, Parsed, ReadOptions};
use crate::machine::{Datapath, Interface, Kind, Parameter, Quantity, Signal, Term};
use crate::options::{Lang, Reset};
use crate::property::Boolean;
use crate::source::{PropertyKind, Statement};
use crate::tools::{Deadline, Workspace};

/// An added port with all the nets that properties read. No identifier has this name.
pub(super) const WATCHED: &str = "watched nets";

/// The signals that properties read, each with its nets. The first is 1 during a reset, and
/// the second in the first cycle.
#[derive(Default)]
pub(super) struct Watched(pub Vec<(String, Vec<Bit>)>);

/// An assertion in one instance of its module.
struct Occurrence<'a> {
    statement: Statement,
    logic: &'a instrument::Instrumented,
    /// The path of its block, with a dot at the end.
    block: String,
    /// Among the watched signals: its first condition, and the `default disable iff` that it sees.
    first_condition: usize,
    default_disable: Option<usize>,
}

pub(super) fn open(
    path: &Path,
    read: &ReadOptions,
    prove: &ProveOptions,
    deadline: Deadline,
) -> Result<(Design, Vec<Claim>, Vec<Note>)> {
    let lang = read.format.and_then(|format| format.lang()).unwrap_or_default();
    let written = Sources::open_with_checkers(path, lang)?;
    open_sources(&written, read, prove, deadline)
        .map_err(|error| written.localize_error(error).replacing("`--module`", "`--top`"))
}

fn open_sources(
    written: &Sources,
    read: &ReadOptions,
    prove: &ProveOptions,
    deadline: Deadline,
) -> Result<(Design, Vec<Claim>, Vec<Note>)> {
    let (workspace, mut notes) = (Workspace::until(deadline)?, Vec::new());
    let given = prove.statements();
    given.iter().try_for_each(|statement| Parsed::new(statement).map(drop))?;
    let (sources, assertions) = match written.lang {
        Lang::Vhdl => (without_psl(written, prove, &mut notes)?, Vec::new()),
        _ => assertions::extract(written, &mut notes)?,
    };
    let top = sources.top_or_fault(&workspace, read.top.as_deref(), &[])?;
    let (sources, _) = with_settings(&sources, &top, read, &mut notes)?;
    let names = IndexSet::<_>::from_iter(given.iter().flat_map(|own| nets::identifiers(&own.text)));
    let (sources, constants) = nets::with_constants(&sources, &top, &names);
    let sources = with_defines(sources, &prove.defines)?;
    let mut examined = examine_keeping(&workspace, &sources, Some(&top), Keep::Signals, &mut notes)
        .map_err(|error| blame_assertion(error, &sources, written, &assertions))?;
    validate(&examined.hardware, written)?;

    let nets = Nets::new(&examined.hardware.gates, sources.lang);
    let mut watched = Watched(vec![(String::new(), vec![Bit::Constant('0')]); 2]);
    let occurrences = occurrences(&assertions, &nets, written, &mut watched, &mut notes)?;
    let mut claims_signals = Vec::new();
    for own in &occurrences {
        let names = own
            .logic
            .conditions
            .iter()
            .flat_map(|span| nets::identifiers(&own.statement.text[span.clone()]));
        let found = names.filter_map(|name| nets.seen_from(&own.block, name));
        claims_signals.push(Vec::from_iter(found.map(|path| watched.add(&path, &nets))));
    }
    for name in names.iter().filter(|name| nets.bits(name).is_some()) {
        nets.validate_selects(name, &given, written)?;
        watched.add(name, &nets);
    }
    let parameters = Vec::from_iter(constants.into_iter().filter_map(|own| own.parameter(&nets)));
    let added_registers = nets.added_registers();
    let (clock, reset) =
        controls(&mut examined.hardware, &watched, added_registers.clone(), &occurrences, &given);
    let reset = reset.filter(|_| prove.finds_reset);
    notes.push(controls_note(clock.as_deref(), reset.as_ref()));

    let nets = Nets::new(&examined.hardware.gates, sources.lang);
    let data =
        examined.hardware.module.ports.iter().filter(|port| Some(&port.name) != clock.as_ref());
    for port in data {
        watched.add(&sources.spelling_of(&port.name), &nets);
    }
    let mut conditions = conditions(&watched, parameters, read)?;
    let reset_nets = reset.as_ref().map_or(Vec::new(), |(port, _)| nets.copies_of(port));
    let is_reset = |bits: &[Bit]| bits.iter().all(|bit| reset_nets.contains(bit));
    let inputs = examined.hardware.module.ports.iter().filter(|port| port.is_input);
    let input_nets = Vec::from_iter(inputs.filter_map(|port| nets.bits(&port.name)).flatten());
    let cancel = conditions.add_atom("the reset", Term::input(0, 0, 1));
    let first_cycle = conditions.add_atom("the first cycle", Term::input(1, 0, 1));
    let (mut claims, mut cleared) = (Vec::new(), Vec::new());
    let mut sees_reset = false;
    let own = occurrences
        .iter()
        .zip(claims_signals)
        .map(|(own, signals)| (&own.statement, Some((own, signals))));
    for (statement, own) in own.chain(given.iter().map(|statement| (statement, None))) {
        let parsed = Parsed::new(statement)?;
        let (mut meaning, signals, block) = match own {
            Some((own, signals)) => {
                let mut leaves = Wires { own, nets: &nets, conditions: &mut conditions };
                let mut meaning = parsed.meaning(&mut leaves)?;
                if let Some(signal) = own.default_disable.filter(|_| meaning.disable.is_none()) {
                    meaning.property.disable = leaves.atom(signal);
                }
                (meaning, signals, own.block.as_str())
            }
            None => {
                let meaning = parsed.meaning(&mut conditions)?;
                let places =
                    Vec::from_iter(meaning.conditions.iter().chain(&meaning.disable).cloned());
                (meaning, conditions.names_in(statement, &places), "")
            }
        };
        let tested = meaning
            .conditions
            .iter()
            .flat_map(|span| nets::identifiers(&statement.text[span.clone()]));
        let tested =
            Vec::from_iter(tested.filter_map(|name| nets.bits(&nets.seen_from(block, name)?)));
        let is_plain_assumption = statement.kind == PropertyKind::Assume
            && meaning.is_one_condition()
            && !statement.looks_back()
            && tested
                .iter()
                .copied()
                .flatten()
                .all(|bit| input_nets.contains(&bit) || reset_nets.contains(bit));
        if tested.iter().any(|bits| is_reset(bits)) {
            // A property that tests the reset is about it, and so goes on through it. But `!rst` cannot
            // be meant to rule out the reset that each run begins with.
            if is_plain_assumption && tested.iter().all(|bits| is_reset(bits)) {
                meaning.cancel_on(first_cycle.clone());
            }
            sees_reset = true;
        } else if !is_plain_assumption {
            meaning.cancel_on(cancel.clone());
            cleared.extend(nets.history_of(block));
        }
        claims.push(Claim { statement: statement.clone(), meaning, signals });
    }
    conditions.clear_past_on(&Term::input(0, 0, 1), |index| is_reset(&watched.0[index].1));
    notes.append(&mut conditions.notes);
    let parts = super::gates::Parts { clock, reset, watched, added_registers, cleared, sees_reset };
    let design =
        Design::new(workspace, sources, examined, conditions, parts, deadline, &mut notes)?;
    Ok((design, claims, notes))
}

impl Watched {
    /// Returns `name`.
    fn add(&mut self, name: &str, nets: &Nets<'_>) -> String {
        if self.0.iter().all(|(own, _)| own != name) {
            self.0.extend(nets.bits(name).map(|bits| (name.to_owned(), bits.to_vec())));
        }
        name.to_owned()
    }

    /// Adds a wire that no property can name, and returns its index.
    fn add_hidden(&mut self, bits: &[Bit]) -> usize {
        self.0.push((String::new(), bits.to_vec()));
        self.0.len() - 1
    }

    /// The port that has all of them, and `more` nets after them.
    pub(super) fn port(&self, more: Vec<Bit>) -> GatePort {
        let bits = self.0.iter().flat_map(|(_, bits)| bits.iter().copied()).chain(more);
        GatePort { direction: INNER.to_owned(), bits: bits.collect() }
    }
}

fn without_psl(sources: &Sources, prove: &ProveOptions, notes: &mut Vec<Note>) -> Result<Sources> {
    if !prove.defines.is_empty() {
        return Err(
            Error::new("VHDL has no macros for `--define`").help("`--set` changes a generic")
        );
    }
    let found = sources
        .scan(|tokens, at| ["assert", "assume", "cover"].contains(&tokens.text(at)).then_some(()));
    if let Some(&(place, ())) = found.first() {
        let warning =
            Error::new("the assertions in VHDL are not proved").help("give each with `--assert`");
        notes.push(sources.point(warning, Some(place)).into_warning());
    }
    Ok(sources.clone())
}

fn with_defines(sources: Sources, defines: &[String]) -> Result<Sources> {
    let line = |define: &String| {
        let (name, value) = define.split_once('=').unwrap_or((define, ""));
        let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        let is_value = value.chars().all(|c| c.is_ascii_alphanumeric() || "_'".contains(c));
        (is_name && is_value).then(|| format!("`define {name} {value}\n")).ok_or_else(|| {
            Error::new(format!("`--define`: {} is no macro", quote(define)))
                .help("write it as in `FORMAL` or `DEPTH=4`")
        })
    };
    let text = defines.iter().map(line).collect::<Result<String>>()?;
    Ok(if text.is_empty() { sources } else { sources.with_file(text) })
}

/// A tool's complaint about the line of an assertion is about one of its conditions.
fn blame_assertion(
    error: Error,
    read: &Sources,
    written: &Sources,
    assertions: &[Assertion],
) -> Error {
    let said = read.localize(&error.helps().join("\n"));
    let place = read.last_place_in(&said).filter(|_| error.kind() == ErrorKind::Input);
    match assertions.iter().find(|assertion| Some(assertion.place) == place) {
        Some(assertion) => written.point(
            error.help(
                "each condition of an assertion must be an expression that can be synthesized",
            ),
            Some(assertion.place),
        ),
        None => error,
    }
}

/// Yosys takes a name that it does not know for a new wire, which would then have any value.
fn validate(hardware: &Hardware, written: &Sources) -> Result<()> {
    hardware.gates.validate_directions()?;
    let is_undriven = |name: &str| {
        let mut wires = hardware.gates.netnames.iter().filter(|(own, _)| own.ends_with(name));
        name.contains('.') || wires.any(|(_, wire)| wire.bits == [Bit::Constant('x')])
    };
    let Some(&(name, place)) = hardware.undeclared().iter().find(|(name, _)| is_undriven(name))
    else {
        return Ok(());
    };
    let help = match name.contains('.') {
        true => {
            "Yosys cannot look into an instance: move the assertion into that module, or give it with `--assert`"
        }
        false => "correct the name, or declare it",
    };
    Err(written.point(Error::new(format!("{} is not declared", quote(name))).help(help), place))
}

/// Each assertion in each instance. Their conditions are added to `watched`.
fn occurrences<'a>(
    assertions: &'a [Assertion],
    nets: &Nets<'_>,
    written: &Sources,
    watched: &mut Watched,
    notes: &mut Vec<Note>,
) -> Result<Vec<Occurrence<'a>>> {
    let (mut found, mut absent) = (Vec::new(), Vec::new());
    for (index, Assertion { statement, place, logic }) in assertions.iter().enumerate() {
        let own_block = format!("{}.", instrument::block_name(index));
        let blocks = nets.ending_in(&format!("{own_block}{MARKER}"));
        if blocks.is_empty() {
            absent.push(format!("{}:{}", written.file_name(*place), place.line));
        }
        for path in blocks {
            let (logic, block) =
                (logic.as_ref().map_err(Clone::clone)?, format!("{path}{own_block}"));
            let first_condition = watched.0.len();
            for condition in 0..logic.conditions.len() {
                let wire = format!("{block}{}", instrument::condition_name(condition));
                watched.add_hidden(nets.bits(&wire).expect("it is kept, as its block's marker is"));
            }
            let disable = nets.seen_from(&block, DEFAULT_DISABLE);
            let default_disable =
                disable.and_then(|wire| Some(watched.add_hidden(nets.bits(&wire)?)));
            let statement =
                Statement { name: format!("{path}{}", statement.name), ..statement.clone() };
            found.push(Occurrence { statement, logic, block, first_condition, default_disable });
        }
    }
    if !absent.is_empty() {
        let message =
            format!("the assertions at {} are not part of the design as it is built", list(absent));
        let help = "an `ifdef` or a `generate` leaves them out, or their module has no instance; `--define NAME` sets a macro";
        notes.push(Note::warning(message).help(help));
    }
    Ok(found)
}

/// The clock and the reset. An input that only acts as a reset is one if the `disable iff` of each
/// assertion names it.
fn controls(
    hardware: &mut Hardware,
    watched: &Watched,
    added_registers: Vec<Bit>,
    occurrences: &[Occurrence<'_>],
    given: &[Statement],
) -> (Option<String>, Option<(String, Reset)>) {
    let port = watched.port(added_registers);
    let width = port.bits.len() as u32;
    hardware.gates.ports.insert(WATCHED.to_owned(), port);
    hardware.module.ports.push(FoundPort { name: WATCHED.to_owned(), is_input: false, width });
    let found = Controls::find(hardware);
    hardware.module.ports.pop();
    hardware.gates.ports.remove(WATCHED);
    let (clock, reset) = found.by_names(&hardware.module);
    let statements = occurrences.iter().map(|own| &own.statement).chain(given);
    let statements = Vec::from_iter(statements.filter(|own| own.kind != PropertyKind::Assume));
    let disables = |port: &str, statement: &Statement| {
        let condition =
            statement.text.split_once("disable iff").and_then(|own| own.1.split(')').next());
        condition.is_some_and(|text| nets::identifiers(text).any(|name| name == port))
    };
    let acting = found.resets.iter().find(|reset| {
        !reset.is_level_guessed && statements.iter().all(|own| disables(&reset.port, own))
    });
    (clock, reset.or(acting.map(|own| (own.port.clone(), own.kind))))
}

fn controls_note(clock: Option<&str>, reset: Option<&(String, Reset)>) -> Note {
    let clock = clock
        .map_or("there is no clock".to_owned(), |port| format!("the clock is {}", quote(port)));
    let Some((port, kind)) = reset else {
        return Note::remark(format!(
            "{clock}, and no input is taken for a reset, so each run begins at power-up"
        ));
    };
    let level = u8::from(!kind.is_active_low());
    Note::remark(format!(
        "{clock}, and each run begins with a reset, with {} at {level}",
        quote(port)
    ))
    .help("if that is no reset, give `--reset none`")
}

fn conditions(
    watched: &Watched,
    parameters: Vec<Parameter>,
    read: &ReadOptions,
) -> Result<Conditions> {
    let rate = |text: &String| {
        Quantity::rate(text).ok_or_else(|| {
            Error::new(format!("`--clock`: {} is not a clock rate", quote(text)))
                .help("write it as in 12MHz")
        })
    };
    let datapath = Datapath {
        clock: read.clock.as_ref().map(rate).transpose()?,
        parameters,
        ..Datapath::default()
    };
    let inputs =
        watched.0.iter().map(|(name, bits)| Signal::new(name, bits.len() as u32)).collect();
    let interface = Interface { datapath, ..Interface::new(Kind::Controller, inputs, Vec::new()) };
    Ok(Conditions::new(interface, Vec::new(), Vec::new()))
}

/// The conditions and the counts of an occurrence, as Yosys has made them.
struct Wires<'a> {
    own: &'a Occurrence<'a>,
    nets: &'a Nets<'a>,
    conditions: &'a mut Conditions,
}

impl Wires<'_> {
    fn atom(&mut self, signal: usize) -> Boolean {
        self.conditions.add_atom(&format!("watched wire {signal}"), Term::input(signal, 0, 1))
    }
}

impl Leaves for Wires<'_> {
    /// Conditions with the same text are one atom, which keeps the monitor small.
    fn condition(&mut self, statement: &Statement, span: &Span) -> Result<Boolean> {
        let is_same = |own: &Span| statement.text[own.clone()] == statement.text[span.clone()];
        let index = self.own.logic.conditions.iter().position(is_same).expect("it was seen before");
        Ok(self.atom(self.own.first_condition + index))
    }

    fn count(&mut self, statement: &Statement, span: &Span) -> Result<u64> {
        let index =
            self.own.logic.counts.iter().position(|own| own == span).expect("it was seen before");
        let value =
            self.nets.value(&format!("{}{}", self.own.block, instrument::count_name(index)));
        let count = value.and_then(|value| i64::try_from(value).ok()).map(i64::unsigned_abs);
        count.ok_or_else(|| {
            let error = Error::new("a count must be constant, and not negative");
            statement.point(span.clone(), error.help("use numbers and parameters"))
        })
    }

    fn clock(&mut self, _: &Statement, _: &Span) -> Result<()> {
        Ok(())
    }
}
