//! The machines as JSON for `templates/report/stepper.js`, whose type `Model` describes it.

use indexmap::IndexSet;
use serde_json::{Value, json};

use super::shown;
use super::waveform::value;
use crate::design::Design;
use crate::logic::Ternary;
use crate::machine::{Edge, Guard, Interface, Kind, Machine, Signal, State, Term, Variable};

/// More would make the file take several megabytes.
const MAX_EDGES: usize = 20_000;

/// Text that may stand inside a `<script>` element. `None` if the machines are too large.
pub(super) fn data(
    design: &Design,
    own: &Machine,
    machines: &[&Machine],
    columns: &[usize],
) -> Option<String> {
    let states = machines.iter().flat_map(|machine| &machine.states);
    if states.map(|state| state.edges.len()).sum::<usize>() > MAX_EDGES
        || !own.interface.datapath.is_empty()
    {
        return None;
    }
    let interface = &own.interface;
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
    let input = |s: &Signal| json!({ "name": s.name, "low": s.low, "width": s.width });
    let model = json!({
        "alphabet": alphabet,
        "inputs": Value::from_iter(interface.inputs.iter().map(input)),
        "isAcceptor": interface.kind == Kind::Acceptor,
        "hasValid": design.ports.valid.is_some(),
        "hasTrap": design.ports.trap.is_some(),
        "isRegistered": design.options.registered,
        "machines": Value::from_iter(machines.iter().map(|each| machine(each))),
        "own": machines.iter().position(|each| std::ptr::eq(*each, own)),
    });
    Some(model.to_string().replace('<', "\\u003c"))
}

fn machine(machine: &Machine) -> Value {
    let interface = &machine.interface;
    let mut outputs =
        IndexSet::from([Ternary::default(), Ternary::unknown(interface.output_width())]);
    let mut state = |state: &State| {
        let mut output = |id| outputs.insert_full(machine.output(id).clone()).0;
        let edge = |edge: &Edge| {
            json!({
                "when": guard(machine.guard(edge.guard), interface),
                "to": edge.target.map(|to| to.index()),
                "output": output(edge.output),
            })
        };
        json!({
            "edges": Value::from_iter(state.edges.iter().map(edge)),
            "name": shown(&state.name),
            "isTrap": state.trap,
            "output": output(state.output),
        })
    };
    let states = Value::from_iter(machine.states.iter().map(&mut state));
    let output = |packed: &Ternary| {
        let signals = interface.outputs.iter().map(|signal| value(signal, packed));
        json!({ "text": interface.format_output(packed), "signals": Value::from_iter(signals) })
    };
    json!({
        "start": machine.start.index(),
        "states": states,
        "outputs": Value::from_iter(outputs.iter().map(output)),
        "isMealy": Value::from_iter(interface.outputs.iter().map(|signal| signal.mealy)),
    })
}

/// Numbers are strings, since JSON's own lose the bits beyond 53.
fn guard(guard: &Guard, interface: &Interface) -> Value {
    match guard {
        Guard::Codes(codes) => {
            let range = |&(first, last): &(u64, u64)| json!([first.to_string(), last.to_string()]);
            json!({ "op": "Codes", "ranges": Value::from_iter(codes.ranges().iter().map(range)) })
        }
        Guard::When(when) => term(when, interface),
    }
}

fn term(whole: &Term, interface: &Interface) -> Value {
    let operands = || Value::from_iter(whole.operands().iter().map(|part| term(part, interface)));
    match whole {
        Term::Number { value, .. } => json!({ "op": "Number", "value": value.to_string() }),
        Term::Read { of: Variable::Input(signal), low, width } => {
            json!({ "op": "Input", "low": interface.inputs[*signal].low + low, "width": width })
        }
        Term::Widen(inner, _) => term(inner, interface),
        Term::Not(inner) => {
            json!({ "op": "Not", "of": term(inner, interface), "width": whole.width() })
        }
        Term::Join(how, _) => json!({ "op": how.operator(), "operands": operands() }),
        Term::Compare(how, _) => json!({ "op": how.operator(), "operands": operands() }),
        _ => unreachable!("the rest is in a datapath"),
    }
}
