//! A machine or a system as the subject of properties. Its runs are replayed on the software model,
//! which skips their waits.

use indexmap::IndexMap;

use super::watch::{Posed, Run, Watch, Word};
use super::{Claim, Subject, Witness};
use crate::base::prose::{list, visible};
use crate::base::{Error, Note, Result};
use crate::flows::cycle::Cycle;
use crate::flows::prover::MAX_CYCLES;
use crate::formats::{Conditions, Parsed, StateVariable};
use crate::logic::{Bits, Pin, Sequential, binary, field};
use crate::machine::{
    Behaviour, Configuration, Interface, Kind, MIN_FOLDED, Machine, Repetition, Role, Signal, Term,
    Variable,
};
use crate::options::{Options, Reset};
use crate::source::{Observed, ObservedMachine, Source, Statement};

/// A table with all outputs may have so many rows more than the prover's run has steps.
const MAX_EXTRA_ROWS: usize = 2000;

/// The column of values has so many registers.
const MAX_SHOWN_REGISTERS: usize = 6;

pub(super) struct Model {
    observed: Observed,
    conditions: Conditions,
    reset: Reset,
    name: String,
}

pub(super) fn open(
    source: &Source,
    options: &Options,
    statements: Vec<Statement>,
) -> Result<(Model, Vec<Claim>, Vec<Note>)> {
    let observed = source.observed(options)?;
    let machines = observed.machines.iter().filter(|machine| !machine.name.is_empty());
    let variables =
        machines.map(|own| StateVariable { name: own.name.clone(), states: own.states.clone() });
    let mut conditions =
        Conditions::new(observed.interface.clone(), observed.loads.clone(), variables.collect())
            .with_idle_reset();
    let reset = observed.reset.map(|input| Term::input(input, 0, 1));
    let cancel = reset.clone().map(|reset| conditions.add_atom("the reset", reset));
    let mut claims = Vec::new();
    for statement in statements {
        let mut meaning = Parsed::new(&statement)?.meaning(&mut conditions)?;
        cancel.iter().for_each(|reset| meaning.cancel_on(reset.clone()));
        let places = Vec::from_iter(meaning.conditions.iter().chain(&meaning.disable).cloned());
        claims.push(Claim {
            signals: conditions.names_in(&statement, &places),
            statement,
            meaning,
        });
    }
    reset.iter().for_each(|reset| conditions.clear_past_on(reset, |_| false));

    let mut notes = std::mem::take(&mut conditions.notes);
    let stating =
        source.distinct_parts().into_iter().filter(|part| !part.source.statements.is_empty());
    let stating = Vec::from_iter(stating.map(|part| &part.origin.name));
    if !stating.is_empty() {
        let message = format!("the properties of {} are not proved here", list(stating));
        notes.push(Note::remark(message).help("prove each part from its own file"));
    }
    if source.extracted.is_some() {
        let warning =
            Note::warning("the design was read as a machine, without any assertions of its own");
        notes.push(warning.help("to prove those, give the name of its file"));
    }
    let name = source.name.clone().unwrap_or("fsm".to_owned());
    Ok((Model { observed, conditions, reset: options.reset, name }, claims, notes))
}

/// Some cycles that look the same.
struct Row {
    at: Configuration,
    inputs: Bits,
    cycles: u64,
    /// For each register, whether it changes meanwhile.
    is_moving: Vec<bool>,
}

impl Subject for Model {
    fn conditions(&self) -> &Conditions {
        &self.conditions
    }

    fn pose(&self, watch: &Watch) -> Posed {
        let mut circuit = Sequential::new();
        let all = circuit.add_inputs(watch.interface.input_width());
        let places = watch.interface.inputs.iter().map(|own| own.low..own.low + own.width);
        let inputs = places.clone().map(|own| all[own.start as usize..own.end as usize].to_vec());
        let mut posed =
            watch.pose(circuit, &Vec::from_iter(inputs), places.map(Word::of_inputs).collect());
        // A run reads best if it takes an input in every cycle, and only real symbols.
        let Posed { problem, .. } = &mut posed;
        let plainest =
            self.observed.own.plainest_inputs().into_iter().map(|own| own.term(&self.observed.own));
        for wish in
            self.observed.valid.map(|valid| Term::input(valid, 0, 1)).into_iter().chain(plainest)
        {
            let inputs = &watch.interface.inputs;
            let pins =
                (0..problem.circuit.inputs).map(|at| problem.circuit.aig.leaf(Pin::Input(at)));
            let pins = Vec::from_iter(pins);
            let bits = wish.blast(&mut problem.circuit.aig, &|of, bit| match of {
                Variable::Input(index) => pins[(inputs[index].low + bit) as usize],
                _ => unreachable!("a wish is about the inputs"),
            });
            problem.preferences.extend(bits.expect("a gate network has no limit"));
        }
        posed
    }

    fn replay(
        &self,
        claim: &Claim,
        watch: &Watch,
        posed: &Posed,
        run: &Run,
    ) -> Result<(Witness, Vec<Note>)> {
        let mut conditions = self.conditions.clone();
        let outputs = self.observed.own.outputs.iter().map(|output| output.name.as_str());
        let outputs = Vec::from_iter(outputs.chain(self.observed.has_trap.then_some("trap")));
        let is_column = |name: &&str| {
            *name != "state" || self.own_states().is_none_or(|own| own.name.is_empty())
        };
        let names = outputs
            .iter()
            .copied()
            .chain(claim.signals.iter().map(String::as_str).filter(is_column));
        let columns = names.filter_map(|name| Some((name, conditions.signal(name)?)));
        let mut columns: IndexMap<&str, Term> = columns
            .filter(|(_, term)| !matches!(term, Term::Read { of: Variable::Input(_), .. }))
            .collect();

        // An output that counts or blinks keeps a wait from being skipped. The table then has only
        // what the property depends on.
        let matters = |register: usize| {
            posed.flip_flops[register]
                .iter()
                .any(|own| posed.kept_latches.binary_search(&own.latch()).is_ok())
        };
        let steady = Vec::from_iter(outputs.iter().filter_map(|name| columns.get(name).cloned()));
        let whole = product(watch, steady, |_| true);
        let (machine, rows, is_whole) = match rows(&whole, run, run.0.len() + MAX_EXTRA_ROWS)? {
            Some(rows) => (whole, rows, true),
            None => {
                let cone = product(watch, Vec::new(), matters);
                let rows = rows(&cone, run, run.0.len() + MAX_CYCLES)?.ok_or_else(|| {
                    Error::limit("a run was found, and it is too long to replay")
                        .help("shorten the waits with `--set`")
                })?;
                (cone, rows, false)
            }
        };
        let is_followed = |term: &Term| is_whole || registers_of(term).all(matters);
        columns.retain(|_, term| is_followed(term));
        let registers =
            watch.interface.datapath.registers.iter().zip(&self.observed.register_names);
        let registers = registers.enumerate().filter(|(index, (register, name))| {
            let is_data = register.depth.is_none() && !matches!(register.role, Role::State(_));
            is_data && matters(*index) && !name.is_empty() && !columns.contains_key(name.as_str())
        });
        let table = Table {
            model: self,
            machine: &machine,
            state: self.own_states().filter(|own| is_followed(&own.value)),
            registers: registers.map(|(index, _)| index).take(MAX_SHOWN_REGISTERS).collect(),
            steady: if is_whole { outputs } else { Vec::new() },
            columns,
        };
        Ok((table.witness(claim, watch, &rows), Vec::new()))
    }
}

impl Model {
    fn own_states(&self) -> Option<&ObservedMachine> {
        self.observed.machines.first().filter(|machine| !machine.name.contains('.'))
    }
}

fn registers_of(term: &Term) -> impl Iterator<Item = usize> {
    term.variables()
        .filter_map(|of| if let Variable::Register(index) = of { Some(index) } else { None })
}

/// The design and the monitors as one machine. Its last two outputs are those of the monitors.
fn product(watch: &Watch, mut outputs: Vec<Term>, is_followed: impl Fn(usize) -> bool) -> Machine {
    outputs.extend([watch.breaks_assumption.clone(), watch.fails.clone()]);
    let signals =
        outputs.iter().map(|term| Signal { mealy: true, ..Signal::new("", term.width()) });
    let Interface { inputs, datapath, .. } = watch.interface.clone();
    let interface =
        Interface { datapath, ..Interface::new(Kind::Controller, inputs, signals.collect()) };
    let loads = watch.loads.iter().filter(|(register, _)| is_followed(*register)).cloned();
    Machine::stateless(interface, loads.collect(), [outputs.clone(), outputs])
}

/// Takes the model through `run`, which must fail in its last cycle and in no other. `None` if
/// that takes more than `max_rows`.
fn rows(machine: &Machine, run: &Run, max_rows: usize) -> Result<Option<Vec<Row>>> {
    let (mut at, mut rows) = (Behaviour::start(machine), Vec::new());
    let mut verdicts = Vec::new();
    for alike in run.0.chunk_by(|a, b| a.inputs == b.inputs) {
        let inputs = &alike[0].inputs;
        let mut left = alike.iter().fold(0u64, |all, step| all.saturating_add(step.cycles));
        let mut was_in_wait = false;
        while left > 0 {
            if rows.len() == max_rows {
                return Ok(None);
            }
            // The first cycle of a wait gets a row of its own, and so does the last.
            let step = Repetition::new(machine, &at, inputs);
            let middle = step.repeats.min(left) - 1;
            let is_wait = middle >= MIN_FOLDED as u64;
            let cycles = if is_wait && was_in_wait { middle } else { 1 };
            was_in_wait = is_wait && !was_in_wait;
            let next = step.after(&at, cycles).expect("it has no don't-cares");
            let is_moving =
                at.registers.iter().zip(&next.registers).map(|(a, b)| cycles > 1 && a != b);
            let is_moving = is_moving.collect();
            verdicts.push(field(&step.shown.value, 0, 2));
            rows.push(Row {
                at: std::mem::replace(&mut at, next),
                inputs: inputs.clone(),
                cycles,
                is_moving,
            });
            left -= cycles;
        }
    }
    if verdicts.pop() == Some(Bits::from(1u8)) && verdicts.iter().all(|own| *own == Bits::ZERO) {
        return Ok(Some(rows));
    }
    Err(Error::new("the search found a run that a replay does not confirm")
        .help("this is a fault in fa2hdl: please report it"))
}

/// What a witness shows of each row.
struct Table<'a> {
    model: &'a Model,
    machine: &'a Machine,
    state: Option<&'a ObservedMachine>,
    registers: Vec<usize>,
    columns: IndexMap<&'a str, Term>,
    /// The columns that are known not to change within a row.
    steady: Vec<&'a str>,
}

impl Table<'_> {
    fn input(&self, row: &Row, index: usize) -> Bits {
        let signal = &self.machine.interface.inputs[index];
        field(&row.inputs, signal.low, signal.width)
    }

    fn is_high(&self, row: &Row, input: Option<usize>) -> Option<bool> {
        input.map(|index| self.input(row, index) != Bits::ZERO)
    }

    /// The machine's own inputs, packed as it packs them.
    fn own_inputs(&self, row: &Row) -> Bits {
        let inputs = self.model.observed.own.inputs.iter().enumerate();
        inputs.map(|(index, signal)| self.input(row, index) << signal.low).sum()
    }

    fn witness(&self, claim: &Claim, watch: &Watch, rows: &[Row]) -> Witness {
        let Model { observed, reset, name, .. } = self.model;
        let mut cycles = Vec::from_iter(rows.iter().map(|row| self.cycle(row)));
        let mut attempt =
            rows.iter().rposition(|row| self.is_high(row, Some(watch.begin)) == Some(true));
        if *reset != Reset::None {
            let mut first =
                Cycle { state: None, symbol: None, data: String::new(), ..cycles[0].clone() };
            first.inputs.values_mut().for_each(|bits| *bits = "0".repeat(bits.len()));
            first.inputs[0] = u8::from(!reset.is_active_low()).to_string();
            for (name, bits) in &mut first.actual {
                *bits = "x".repeat(self.columns[name.as_str()].width() as usize);
            }
            cycles.insert(0, first);
            attempt = attempt.map(|row| row + 1);
        }
        let last_reset =
            rows.iter().rposition(|row| self.is_high(row, observed.reset) == Some(true));
        let taken = rows[last_reset.map_or(0, |row| row + 1)..].iter();
        let taken = taken.filter(|row| self.is_high(row, observed.valid) != Some(false));
        let word = Vec::from_iter(taken.map(|row| (self.own_inputs(row), row.cycles)));
        let mut witness = Witness::new(claim.statement.kind, cycles, attempt, name, "clk");
        witness.set_word(&observed.own, &word, last_reset.is_none());
        witness
    }

    fn cycle(&self, row: &Row) -> Cycle {
        let Model { observed, reset, .. } = self.model;
        let values = self.machine.values(&row.at, &row.inputs);
        let state_name = |machine: &ObservedMachine| {
            let code = usize::try_from(machine.value.value(&values)).unwrap_or(usize::MAX);
            machine.states.get(code).cloned().unwrap_or_default()
        };
        let mut inputs = IndexMap::new();
        if *reset != Reset::None {
            let is_high =
                self.is_high(row, observed.reset).unwrap_or(false) != reset.is_active_low();
            let name = if reset.is_active_low() { "rst_n" } else { "rst" };
            inputs.insert(name.to_owned(), u8::from(is_high).to_string());
        }
        for index in observed.valid.into_iter().chain(0..observed.own.inputs.len()) {
            let signal = &self.machine.interface.inputs[index];
            inputs.insert(signal.name.clone(), binary(&self.input(row, index), signal.width));
        }
        let actual = self.columns.iter().map(|(&name, term)| {
            let may_change =
                !self.steady.contains(&name) && registers_of(term).any(|at| row.is_moving[at]);
            let text = match observed.machines.iter().find(|machine| machine.name == name) {
                Some(machine) => state_name(machine),
                None if may_change => "x".repeat(term.width() as usize),
                None => binary(&term.value(&values), term.width()),
            };
            (name.to_owned(), text)
        });
        let data = self.registers.iter().map(|&index| {
            format!("{}={}", visible(&observed.register_names[index]), row.at.registers[index])
        });
        let own = self.own_inputs(row);
        let symbol = observed.own.symbols().map(|_| observed.own.format_input(&own));
        let says_more = |symbol: &String| *symbol != binary(&own, observed.own.input_width());
        Cycle {
            state: self.state.map(state_name),
            symbol: symbol
                .filter(says_more)
                .filter(|_| self.is_high(row, observed.valid) != Some(false)),
            inputs,
            expected: IndexMap::new(),
            actual: actual.collect(),
            data: Vec::from_iter(data).join(" "),
            repeats: row.cycles,
            has_edge: true,
        }
    }
}
