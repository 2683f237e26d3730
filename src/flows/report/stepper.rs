//! The machines as JSON for `templates/report/stepper.js`, whose type `Model` describes it.
//!
//! A machine over symbols is a table. Any other is the and-inverter graph of its transition function,
//! so that the script need not know what any guard or expression means.

use indexmap::IndexSet;
use serde_json::{Value, json};

use super::folding::{MIN_FOLDED, data_rows};
use super::shown;
use super::waveform::{is_number, value};
use crate::circuit::Equations;
use crate::design::Design;
use crate::logic::{Aig, Literal, Ternary, binary};
use crate::machine::{
    Behaviour, Datapath, Edge, Kind, MAX_SHOWN_ENTRIES, Machine, Shown, Signal, State, Transition,
};

/// More would make the file take several megabytes.
const MAX_EDGES: usize = 20_000;
const MAX_GATES: usize = 100_000;

/// Whether the arrays and ROMs are too large to turn into gates, at a gate or more for each bit.
pub(super) fn stores_too_much(datapath: &Datapath) -> bool {
    let registers = datapath.registers.iter().map(|register| register.width as usize);
    let roms = datapath.wires.values().filter(|wire| wire.depth.is_some());
    registers.chain(roms.map(|rom| rom.width as usize)).sum::<usize>() > MAX_GATES
}

/// Text that may stand inside a `<script>` element. `None` if the machines are too large.
pub(super) fn data(
    design: &Design,
    own: &Machine,
    machines: &[&Machine],
    columns: &[usize],
    equations: Option<&Equations>,
) -> Option<String> {
    let states = machines.iter().flat_map(|machine| &machine.states);
    if states.map(|state| state.edges.len()).sum::<usize>() > MAX_EDGES {
        return None;
    }
    let interface = &own.interface;
    if stores_too_much(&interface.datapath) {
        return None;
    }
    let alphabet = interface.symbols().map(|coding| {
        let symbols = coding.alphabet.symbols().map(|symbol| {
            let name = coding.alphabet.name(symbol);
            json!({
                "name": name,
                "shown": shown(name),
                "code": coding.code(symbol).to_string(),
                "column": columns.get(symbol as usize),
            })
        });
        json!({ "isBytes": coding.alphabet.is_bytes(), "symbols": Value::from_iter(symbols) })
    });
    let signal = |s: &Signal| json!({ "name": s.name, "low": s.low, "width": s.width, "isNumber": is_number(interface, s) });
    let codes = |all: &Equations| {
        Vec::from_iter(all.codes.iter().map(|code| binary(code, all.state_width)))
    };
    let model = json!({
        "alphabet": alphabet,
        "inputs": Value::from_iter(interface.inputs.iter().map(signal)),
        "outputs": Value::from_iter(interface.outputs.iter().map(signal)),
        "datapath": datapath(&interface.datapath),
        "codes": equations.map(codes),
        "minFolded": MIN_FOLDED,
        "isAcceptor": interface.kind == Kind::Acceptor,
        "hasValid": design.ports.valid.is_some(),
        "hasTrap": design.ports.trap.is_some(),
        "isRegistered": design.options.registered,
        "machines": machines.iter().map(|each| machine(each)).collect::<Option<Value>>()?,
        "own": machines.iter().position(|each| std::ptr::eq(*each, own)),
    });
    Some(model.to_string().replace('<', "\\u003c"))
}

/// Here and below, numbers are strings, since JSON's own lose the bits beyond 53.
fn datapath(datapath: &Datapath) -> Value {
    let parameters = datapath.parameters.iter().map(|own| json!([own.name, own.value.to_string()]));
    let units = datapath.clock.iter().flat_map(|clock| clock.cycles_in_each_unit());
    let units = units.map(|(unit, fraction)| json!([unit, fraction.map(|part| part.to_string())]));
    let registers = datapath.registers.iter().map(
        |own| json!({ "name": shown(&own.name), "width": own.entry_width(), "depth": own.depth }),
    );
    json!({
        "hasStates": !datapath.is_stateless,
        "hasTimer": datapath.timer_width() > 0,
        "registers": Value::from_iter(registers),
        "rows": data_rows(datapath),
        "maxEntries": MAX_SHOWN_ENTRIES,
        "parameters": Value::from_iter(parameters),
        "units": Value::from_iter(units),
    })
}

fn machine(machine: &Machine) -> Option<Value> {
    let interface = &machine.interface;
    let state = |id| {
        let ends = machine.waits(id).into_iter();
        let ends =
            ends.map(|index| (interface.datapath.parameters[index].cycles() - 1).to_string());
        let State { name, trap, .. } = machine.state(id);
        json!({ "name": shown(name), "isTrap": trap, "ends": Value::from_iter(ends) })
    };
    let registers = machine.start().registers.into_iter().map(|value| value.to_string());
    Some(json!({
        "start": machine.start.index(),
        "resets": Value::from_iter(registers),
        "states": Value::from_iter(machine.ids().map(state)),
        "logic": if interface.symbols().is_some() { table(machine) } else { gates(machine)? },
        "isMealy": Value::from_iter(interface.outputs.iter().map(|signal| signal.mealy)),
    }))
}

fn table(machine: &Machine) -> Value {
    let interface = &machine.interface;
    let mut outputs = IndexSet::from([Ternary::default()]);
    let mut row = |state: &State| {
        let mut output = |id| outputs.insert_full(machine.output(id).clone()).0;
        let edge = |edge: &Edge| {
            let range = |&(first, last): &(u64, u64)| json!([first.to_string(), last.to_string()]);
            let codes = machine.guard(edge.guard).codes();
            json!({
                "ranges": codes.map(|codes| Value::from_iter(codes.ranges().iter().map(range))),
                "to": edge.target.map(|to| to.index()),
                "output": output(edge.output),
            })
        };
        json!({ "edges": Value::from_iter(state.edges.iter().map(edge)), "output": output(state.output) })
    };
    let rows = Value::from_iter(machine.states.iter().map(&mut row));
    let output = |packed: &Ternary| {
        let signals = interface.outputs.iter().map(|signal| value(interface, signal, packed));
        json!({ "text": interface.format_output(packed), "signals": Value::from_iter(signals) })
    };
    json!({ "rows": rows, "outputs": Value::from_iter(outputs.iter().map(output)) })
}

/// The literals are numbered as in AIGER: twice the gate, and one more for its inverse.
fn gates(machine: &Machine) -> Option<Value> {
    let (mut aig, mut leaves) = (Aig::new(), 0..);
    let mut leaf = || aig.leaf(leaves.next());
    let now = machine.signals(&machine.start()).map(|_| leaf());
    let input = Vec::from_iter((0..machine.interface.input_width()).map(|_| leaf()));
    let mut transition = Transition { machine, aig: &mut aig };
    let (resting, (shown, next)) = (transition.rest(&now, &input), transition.step(&now, &input));
    if aig.len() > MAX_GATES {
        return None;
    }
    let number = |literal: &Literal| 2 * literal.gate() + usize::from(literal.is_inverted());
    let word = |bits: &Vec<Literal>| Value::from_iter(bits.iter().map(number));
    let outputs =
        |shown: Shown| json!({ "values": word(&shown.values), "open": word(&shown.open) });
    Some(json!({
        "ands": Value::from_iter(aig.ands().flatten().map(|literal| number(&literal))),
        "states": word(&next.states),
        "data": Value::from_iter(next.data.iter().map(word)),
        "shown": outputs(shown),
        "resting": outputs(resting),
    }))
}
