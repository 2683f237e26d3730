//! A machine as a table in block memory: one read for each input.
//!
//! The word that is read holds the next state and all that it shows, so the memory's own output
//! register is the state register. That register has no reset; a flag stands in for it.

use indexmap::IndexMap;

use super::builder::CircuitBuilder;
use super::conditions::Values;
use super::header::{self, Summary};
use crate::automata::StateId;
use crate::base::prose::count;
use crate::base::{Error, Result};
use crate::circuit::{
    Assignment, Branch, Circuit, Codes, ConstantKind, EncodedState, Expr, Logic, NetId, Radix,
    Register, StateEncoding, Statement, Stored, Table, TableId,
};
use crate::logic::{Bits, largest_code, width_for};
use crate::machine::{CodeSet, Edge, EdgeConditions, Machine, Signal, State};
use crate::options::{Options, Target};
use crate::ports::Ports;
use crate::source::Source;

/// Inputs that are not symbols are sorted into classes value by value, so they must be this narrow.
const MAX_INPUT_BITS: u32 = 12;

/// The largest table, in bits: more than the block memory of most FPGAs.
const MAX_TABLE_BITS: u64 = 1 << 26;

/// What each part of a word holds, from bit 0 up: the state, its outputs, `trap`, and for a Mealy
/// machine the outputs for each column.
struct Word {
    state: u32,
    outputs: u32,
    /// Whether the states set any output. If not, those bits are left out.
    has_resting: bool,
    columns: u32,
}

impl Word {
    fn trap(&self) -> u32 {
        self.state + if self.has_resting { self.outputs } else { 0 }
    }

    fn column(&self, column: u32) -> u32 {
        self.trap() + 1 + column * self.outputs
    }

    fn of(&self, machine: &Machine, id: StateId, inputs: &[u64]) -> Bits {
        let state = machine.state(id);
        let resting = &machine.output(state.output).value << self.state;
        let ahead = (0..self.columns).zip(inputs).map(|(column, &input)| {
            &machine.output(edge(machine, id, input).output).value << self.column(column)
        });
        Bits::from(id.index())
            + resting
            + (Bits::from(state.trap) << self.trap())
            + ahead.sum::<Bits>()
    }
}

fn edge(machine: &Machine, state: StateId, input: u64) -> &Edge {
    machine.edge(state, &input.into()).expect("the machine is complete")
}

pub(crate) fn build_rom(
    source: &Source,
    machine: &Machine,
    ports: &Ports,
    options: &Options,
) -> Result<Circuit> {
    let interface = &machine.interface;
    let mut builder = CircuitBuilder::new(ports, interface, options);
    let (column, inputs) = add_column(&mut builder, machine)?;
    let word = Word {
        state: width_for(machine.states.len() as u64 - 1),
        outputs: interface.output_width(),
        has_resting: machine
            .states
            .iter()
            .any(|state| machine.output(state.output).value != Bits::ZERO),
        columns: if interface.is_mealy() { inputs.len() as u32 } else { 0 },
    };
    let width = word.column(word.columns);
    let depth = (inputs.len().next_power_of_two() as u64) << word.state;
    if depth * u64::from(width) > MAX_TABLE_BITS || width > u32::from(u16::MAX) {
        let message = format!(
            "the table needs {depth} words of {width} bits, and the limit is {MAX_TABLE_BITS} bits"
        );
        return Err(Error::limit(message).help("use `--arch nfa` or `--arch fsm`; a Moore machine's words are narrower than a Mealy machine's"));
    }
    super::size::require_for_rom(machine.states.len(), depth, width)?;
    let words: Vec<Bits> = machine.ids().map(|id| word.of(machine, id, &inputs)).collect();
    let entry = |address: u64| {
        let (state, column) = (
            address as usize / inputs.len().next_power_of_two(),
            address as usize % inputs.len().next_power_of_two(),
        );
        let input = inputs.get(column).filter(|_| state < words.len());
        let target = input.and_then(|&input| edge(machine, StateId::new(state), input).target);
        target.map_or(Bits::ZERO, |to| words[to.index()].clone())
    };
    let contents = Vec::from_iter((0..depth).map(entry));
    let name = builder.namer.make("transitions", "table");
    let comment = "For each state and column, the word of the next state.".to_owned();
    builder.circuit.tables.push(Table {
        name,
        comment,
        width,
        depth: contents.len(),
        words: contents,
        attributes: vec![match options.target {
            // Quartus wants the kind of block. On a chip that has another, it chooses for itself.
            Target::Intel => ("romstyle", "M9K"),
            _ => ("rom_style", "block"),
        }],
        ..Table::default()
    });

    let word_q = builder.add_net("word_q", width, "the word that was read last");
    let fresh = builder.add_net("fresh", 1, "1: nothing is read since reset");
    let layout =
        if interface.is_mealy() { "the outputs for each column, trap, " } else { "trap, " };
    let now = builder.add_net(
        "word",
        width,
        &format!("{layout}{}the state", if word.has_resting { "the outputs, " } else { "" }),
    );
    let address = Expr::concat(
        [builder.circuit.bits(now, 0, word.state)].into_iter().chain(column.map(Expr::Net)),
    );
    let conditions = vec![builder.valid.map(Expr::Net)];
    for (comment, net, initial, value) in [
        ("The read port of the memory.", word_q, None, Expr::Lookup(TableId(0), Box::new(address))),
        (
            "Block memory has no reset, so this flag stands in for it.",
            fresh,
            Some(Expr::truth(true)),
            Expr::truth(false),
        ),
    ] {
        let stored = vec![Stored { net, initial, values: vec![value] }];
        builder.circuit.registers.push(Register {
            comment: comment.to_owned(),
            conditions: conditions.clone(),
            stored,
        });
    }
    let start = Expr::number(words[machine.start.index()].clone(), width, Radix::Hex);
    let present = Assignment {
        target: Expr::Net(now),
        value: Expr::select(Expr::Net(fresh), start, Expr::Net(word_q)),
    };
    builder
        .circuit
        .logic
        .push(Logic::Equations("The word of the present state.".to_owned(), vec![present]));
    add_outputs(&mut builder, machine, &word, now, column);

    let state = |state: &State| EncodedState {
        name: state.name.clone(),
        constant: None,
        remark: String::new(),
    };
    builder.circuit.state_encoding = Some(StateEncoding {
        codes: Codes::binary(machine.states.len()),
        present: builder.circuit.bits(now, 0, word.state),
        states: machine.states.iter().map(state).collect(),
    });
    let storage = format!(
        "in a table of {} by {}",
        count(depth as usize, "word"),
        count(width as usize, "bit")
    );
    let summary = Summary::of_machine(machine, &mut EdgeConditions::new(machine)?, &storage)?;
    builder.circuit.header = header::lines(source, &summary, ports, options);
    Ok(builder.finish())
}

/// The net that selects a column of the table, unless there is only one, and an input for each column.
fn add_column(
    builder: &mut CircuitBuilder,
    machine: &Machine,
) -> Result<(Option<NetId>, Vec<u64>)> {
    let interface = &machine.interface;
    let width = interface.input_width();
    let classes = classes(machine)?;
    if classes.len() == 1 {
        return Ok((None, vec![0]));
    }
    let (input, signal) = match &interface.inputs[..] {
        [only] => (builder.inputs[0], only.clone()),
        _ => {
            let all = builder.add_net("inputs", width, "");
            let equation = Assignment {
                target: Expr::Net(all),
                value: Expr::concat(builder.inputs.iter().copied().map(Expr::Net)),
            };
            builder
                .circuit
                .logic
                .push(Logic::Equations("All inputs as one number.".to_owned(), vec![equation]));
            (all, Signal::new("", width))
        }
    };
    let column_width = width_for(classes.len() as u64 - 1);
    if column_width == width {
        return Ok((Some(input), (0..1 << width).collect()));
    }
    let values = Values::new(builder, &signal, ConstantKind::InputSymbol);
    let column = builder.add_net("column", column_width, "the class of the input");
    let equation = |bit: u32| {
        let high = classes.iter().enumerate().filter(|(index, _)| index >> bit & 1 == 1);
        let codes = high.flat_map(|(_, codes)| codes.ranges()).copied().collect();
        Assignment {
            target: builder.circuit.bits(column, bit, 1),
            value: values.test(input, &codes),
        }
    };
    let equations = (0..column_width).map(equation).collect();
    builder.circuit.logic.push(Logic::Equations(
        "Inputs that no state tells apart share a column.".to_owned(),
        equations,
    ));
    Ok((Some(column), classes.iter().map(|codes| codes.ranges()[0].0).collect()))
}

/// The sets of input values that do the same in every state.
fn classes(machine: &Machine) -> Result<Vec<CodeSet>> {
    let width = machine.interface.input_width();
    let mut firsts: Vec<u64> = if machine.interface.symbols().is_some() {
        let edges = machine.states.iter().flat_map(|state| &state.edges);
        let ranges =
            edges.filter_map(|edge| machine.guard(edge.guard).codes()).flat_map(CodeSet::ranges);
        ranges
            .flat_map(|&(first, last)| [first, last.wrapping_add(1)])
            .chain([0])
            .filter(|&code| width_for(code) <= width)
            .collect()
    } else if width <= MAX_INPUT_BITS {
        (0..1 << width).collect()
    } else {
        let message = format!(
            "`--arch rom` takes at most {MAX_INPUT_BITS} input bits, and this machine has {width}"
        );
        return Err(Error::limit(message)
            .help("use `--arch fsm`, whose size does not grow with the inputs"));
    };
    firsts.sort_unstable();
    firsts.dedup();
    let lasts = firsts.iter().skip(1).map(|next| next - 1).chain([largest_code(width)]);
    let mut classes = IndexMap::<Vec<_>, Vec<(u64, u64)>>::new();
    for (&first, last) in firsts.iter().zip(lasts) {
        let actions =
            machine.ids().map(|id| edge(machine, id, first)).map(|edge| (edge.target, edge.output));
        classes.entry(actions.collect()).or_default().push((first, last));
    }
    Ok(classes.into_values().map(CodeSet::from_iter).collect())
}

fn add_outputs(
    builder: &mut CircuitBuilder,
    machine: &Machine,
    word: &Word,
    now: NetId,
    column: Option<NetId>,
) {
    let circuit = &builder.circuit;
    let (mut equations, mut defaults) = (Vec::new(), Vec::new());
    let mut arms: Vec<Branch> = Vec::new();
    for index in 0..word.columns {
        let label =
            column.map(|column| Expr::number(index, circuit.net(column).width, Radix::Decimal));
        arms.push(Branch::new(label, Vec::new()));
    }
    for (signal, &port) in machine.interface.outputs.iter().zip(&builder.outputs) {
        let at = |low: u32| circuit.bits(now, low + signal.low, signal.width);
        let resting = Assignment {
            target: Expr::Net(port),
            value: if word.has_resting { at(word.state) } else { Expr::zero(signal.width) },
        };
        if signal.mealy {
            defaults.push(Statement::Assign(resting));
            (0..).zip(&mut arms).for_each(|(index, arm)| {
                arm.body.push(Statement::assign(Expr::Net(port), at(word.column(index))))
            });
        } else {
            equations.push(resting);
        }
    }
    equations.extend(builder.trap.map(|trap| Assignment {
        target: Expr::Net(trap),
        value: circuit.bits(now, word.trap(), 1),
    }));
    if !defaults.is_empty() {
        let chosen = match column {
            Some(column) => vec![Statement::Case(
                Expr::Net(column),
                arms.into_iter().chain([Branch::new([], Vec::new())]).collect(),
            )],
            None => arms.remove(0).body,
        };
        defaults.extend(match builder.valid {
            Some(valid) => vec![Statement::If(vec![Branch::new([Expr::Net(valid)], chosen)])],
            None => chosen,
        });
        builder.circuit.logic.push(Logic::Process(
            "The outputs of the transition that is being taken.".to_owned(),
            defaults,
        ));
    }
    if !equations.is_empty() {
        builder.circuit.logic.push(Logic::Equations(
            "Outputs that depend on the state alone.".to_owned(),
            equations,
        ));
    }
}
