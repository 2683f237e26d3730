//! A table whose rows are cubes of input bits, as in KISS2, and the checks that make it a machine.

mod cover;
mod cube;

pub(super) use cover::{Line, lines};

use super::names::{Code, Names};
use crate::automata::StateId;
use crate::base::prose::{count, quote};
use crate::base::{Error, ErrorKind, Name, Result, Span, Text};
use crate::formats::ReadOptions;
use crate::logic::{Ternary, binary};
use crate::machine::{
    Edge, EdgeConditions, Guard, Interface, Kind, MAX_BITS, Machine, Signal, State,
};
use crate::source::{Body, Source};

/// Stands for every present state, or for any next state.
pub(super) const ANY: &str = "*";

/// The most rows, once those for every state are written out.
const MAX_ROWS: usize = 1 << 21;

/// The most edges that the overlaps between the rows of one state may add.
const MAX_OVERLAPS: usize = 1 << 12;

/// The most pairs of rows that are compared, beyond 64 for each row.
const MAX_COMPARISONS: usize = 1 << 24;

#[derive(Default)]
pub(super) struct CubeTable<'a> {
    /// Where to point when something is missing.
    pub span: Span,
    /// The numbers of bits. Without them, the first row tells.
    pub inputs: Option<Name<'a>>,
    pub outputs: Option<Name<'a>>,
    pub states: Option<Vec<Name<'a>>>,
    /// Without it, the first present state starts.
    pub start: Option<Name<'a>>,
    pub rows: Vec<Row<'a>>,
    pub state_codes: Vec<Code<'a>>,
}

pub(super) struct Row<'a> {
    pub input: Name<'a>,
    pub from: Name<'a>,
    pub to: Name<'a>,
    pub output: Name<'a>,
}

/// What a row, or the overlap of several, says.
#[derive(Clone)]
struct Entry {
    input: Ternary,
    target: Option<StateId>,
    output: Ternary,
}

impl Entry {
    fn disagrees(&self, other: &Self) -> bool {
        let targets = self.target.zip(other.target);
        targets.is_some_and(|(a, b)| a != b) || self.output.contradicts(&other.output)
    }

    fn add_to(&self, machine: &mut Machine, state: StateId) {
        let term = cube::term(&self.input, machine.interface.input_width());
        let guard = machine.add_guard(Guard::When(term));
        let output = machine.add_output(self.output.clone());
        machine.states[state.index()].edges.push(Edge { guard, target: self.target, output });
    }
}

impl CubeTable<'_> {
    pub(super) fn finish(&self, text: &Text, options: &ReadOptions) -> Result<Source> {
        let mut states = Names::new(text, "state", self.states.as_deref())?;
        let (present, next) =
            (self.rows.iter().map(|row| &row.from), self.rows.iter().map(|row| &row.to));
        for name in present.chain(next).filter(|name| name.text != ANY) {
            states.add(name)?;
        }
        if states.len() == 0 {
            let error = text.error(self.span.clone(), "the table names no state");
            return Err(error.help(
                "a row is inputs, present state, next state and outputs, as in `1-0 idle run 01`",
            ));
        }
        let first = states.iter().next().map(|name| Name::new(name, self.span.clone()));
        let own = Vec::from_iter(self.start.clone().or(first));
        let start = states.state(&states.starts(&own, options, (&self.span, ""))?[0])?;
        let mut machine =
            Machine::new(self.interface(text)?, states.iter().map(State::named).collect(), start);

        let mut entries = Vec::with_capacity(self.rows.len());
        let mut rows_of = vec![Vec::new(); states.len()];
        let mut total = 0;
        for (index, row) in self.rows.iter().enumerate() {
            let state =
                |name: &Name<'_>| (name.text != ANY).then(|| states.state(name)).transpose();
            let entry = Entry {
                input: digits(text, &row.input, machine.interface.input_width(), "input")?,
                target: state(&row.to)?,
                output: digits(text, &row.output, machine.interface.output_width(), "output")?,
            };
            let owners = state(&row.from)?.map_or(0..states.len(), |id| id.index()..id.index() + 1);
            total += owners.len();
            if total > MAX_ROWS {
                let message = format!(
                    "the table has more than {MAX_ROWS} rows, with a `*` row counted once for each state"
                );
                return Err(text
                    .error(row.from.span.clone(), message)
                    .of_kind(ErrorKind::Limit)
                    .help("split the machine"));
            }
            for owner in owners {
                entry.add_to(&mut machine, StateId::new(owner));
                rows_of[owner].push(index);
            }
            entries.push(entry);
        }
        self.resolve(text, &mut machine, &entries, &rows_of).map_err(|e| e.in_file(&text.name))?;
        let mut source = Source::new(&text.name, Body::Machine(machine));
        let with_rows = (0..states.len()).filter(|&state| !rows_of[state].is_empty());
        let targets = self.rows.iter().zip(&entries);
        let targets =
            targets.filter_map(|(row, entry)| Some((entry.target?.index(), row.to.borrowed())));
        source.notes.extend(states.misspelt_state(with_rows, targets, self.states.as_deref()));
        source.state_codes = states.state_codes(&self.state_codes)?;
        Ok(source)
    }

    fn interface(&self, text: &Text) -> Result<Interface> {
        let width =
            |declared: &Option<Name<'_>>, first: Option<&Name<'_>>, least: u32, noun: &str| {
                let (width, span) = match (declared, first) {
                    (Some(number), _) => (number.text.parse().ok(), &number.span),
                    (None, Some(cube)) => (u32::try_from(cube.text.len()).ok(), &cube.span),
                    (None, None) => (None, &self.span),
                };
                width.filter(|width| (least..=MAX_BITS).contains(width)).ok_or_else(|| {
                    let message = format!("a table has from {least} to {MAX_BITS} {noun} bits");
                    text.error(span.clone(), message).help("give a number in that range")
                })
            };
        let first = self.rows.first();
        let inputs = width(&self.inputs, first.map(|row| &row.input), 0, "input")?;
        let outputs = width(&self.outputs, first.map(|row| &row.output), 1, "output")?;
        let input = (inputs > 0).then(|| Signal::new("in_data", inputs));
        let output = Signal { mealy: true, ..Signal::new("out_data", outputs) };
        Ok(Interface::new(Kind::Table, Vec::from_iter(input), vec![output]))
    }

    /// Makes the first edge that an input takes say all that the rows for that input say.
    fn resolve(
        &self,
        text: &Text,
        machine: &mut Machine,
        entries: &[Entry],
        rows_of: &[Vec<usize>],
    ) -> Result<()> {
        let conditions = EdgeConditions::new(machine)?;
        let mut is_changed = false;
        let mut budget = MAX_COMPARISONS + 64 * rows_of.iter().map(Vec::len).sum::<usize>();
        for (id, rows) in machine.ids().zip(rows_of) {
            let edges = machine.state(id).edges.iter().zip(conditions.of(id));
            let overlaps: Vec<bool> =
                edges.map(|(edge, &own)| own != conditions.of_guard(edge.guard)).collect();
            if !overlaps.contains(&true) {
                continue;
            }
            let mut merged: Vec<Entry> = Vec::new();
            for (index, &row) in rows.iter().enumerate() {
                let entry = &entries[row];
                if overlaps[index] {
                    let clashes = |other: &Entry| {
                        other.disagrees(entry) && !other.input.contradicts(&entry.input)
                    };
                    if let Some(&other) =
                        rows[..index].iter().find(|&&other| clashes(&entries[other]))
                    {
                        return Err(self.contradiction(text, machine, id, entries, [other, row]));
                    }
                    budget = budget.saturating_sub(merged.len());
                    merged = refined(merged, entry);
                }
                merged.push(entry.clone());
                if merged.len() > rows.len() + MAX_OVERLAPS || budget == 0 {
                    let message = "the rows of this state overlap in too many ways";
                    let error = text.error(self.rows[row].input.span.clone(), message);
                    return Err(error.help("give all outputs for an input in one row"));
                }
            }
            machine.states[id.index()].edges.clear();
            merged.iter().for_each(|entry| entry.add_to(machine, id));
            is_changed = true;
        }
        if is_changed {
            let conditions = EdgeConditions::new(machine)?;
            for id in machine.ids() {
                let mut taken = conditions.of(id).iter().map(|condition| !condition.is_empty());
                machine.states[id.index()].edges.retain(|_| taken.next().unwrap_or(true));
            }
        }
        Ok(())
    }

    fn contradiction(
        &self,
        text: &Text,
        machine: &Machine,
        state: StateId,
        entries: &[Entry],
        [first, second]: [usize; 2],
    ) -> Error {
        let both = cube::meet(&entries[first].input, &entries[second].input);
        let input = binary(&both.value, machine.interface.input_width());
        let (first, second) = (&self.rows[first], &self.rows[second]);
        let says = |row: &Row<'_>| {
            format!("goes to {} with outputs {}", quote(&row.to.text), quote(&row.output.text))
        };
        let (state, line) = (quote(&machine.state(state).name), text.line(&first.input.span));
        let message =
            format!("two rows of state {state} contradict each other on the input {input}");
        text.error(second.input.span.clone(), message)
            .help(format!("the row on line {line} {}, and this one {}", says(first), says(second)))
            .help("correct one of them, or narrow its inputs")
    }
}

/// `entries`, with its overlap with `row` in front of each that `row` adds something to.
fn refined(entries: Vec<Entry>, row: &Entry) -> Vec<Entry> {
    let mut all = Vec::with_capacity(entries.len() + 1);
    for entry in entries {
        if !entry.input.contradicts(&row.input) {
            let both = Entry {
                input: cube::meet(&entry.input, &row.input),
                target: entry.target.or(row.target),
                output: cube::meet(&entry.output, &row.output),
            };
            if both.target != entry.target || both.output != entry.output {
                let hides = both.input == entry.input;
                all.push(both);
                if hides {
                    continue;
                }
            }
        }
        all.push(entry);
    }
    all
}

fn digits(text: &Text, cube: &Name<'_>, width: u32, noun: &str) -> Result<Ternary> {
    let fault = |message: String| text.error(cube.span.clone(), message);
    let length = cube.text.chars().count();
    if length != width as usize {
        let (found, wanted) = (count(length, "digit"), count(width as usize, noun));
        let error = fault(format!("{} has {found}, and the table has {wanted}", quote(&cube.text)));
        return Err(error.help(format!("write a digit for each {noun}, with `-` for a don't-care")));
    }
    cube::parse(&cube.text).ok_or_else(|| {
        fault(format!("{} is not a row of {noun} bits", quote(&cube.text)))
            .help("write each as `0`, `1` or `-`")
    })
}
