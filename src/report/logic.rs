//! The state codes, and two-level equations over them.

use super::shown;
use super::table::{Row, Table};
use crate::circuit::{Codes, Constant, Gate, Meaning, Port, Wire};
use crate::machine::{Bits, Interface, Machine, Regions, Signal, binary, width_for};
use crate::prose::in_quotes;
use crate::{Architecture, Design, Result, optimize};

/// More literals than this fill several pages.
const MOST_LITERALS: usize = 1200;
const MOST_STATES: usize = 64;

/// A guard of more products than this, such as a comparison of two buses, is slow to minimize.
const MOST_CUBES: usize = 64;

/// A wider one-hot code is shown as the place of its 1.
const WIDEST_ONE_HOT: usize = 16;

/// A bit, as the sum of the products that set it.
pub(super) struct Equation {
    pub bit: Bit,
    pub is_next_state: bool,
    pub products: Vec<Vec<(Bit, bool)>>,
}

/// A signal, and a place in it if it has several bits.
#[derive(Clone)]
pub(super) struct Bit {
    pub name: String,
    pub place: Option<u32>,
}

/// The constants that name the states of the circuit, in their order.
fn constants(design: &Design) -> Vec<&Constant> {
    let names_state = |c: &&Constant| matches!(c.meaning, Meaning::StateCode | Meaning::StateBit);
    design.circuit.constants.iter().filter(names_state).collect()
}

/// `None` for `--arch nfa`, which has no codes.
pub(super) fn codes(design: &Design, machine: &Machine) -> Option<Table> {
    let head = |names: &[&str]| names.iter().copied().map(String::from).collect();
    match design.options.architecture {
        Architecture::Nfa => None,
        Architecture::Rom => {
            let width = width_for(machine.states.len() as u64 - 1);
            let rows = machine.states.iter().enumerate().map(|(number, state)| {
                Row::from(vec![shown(&state.name), binary(&number.into(), width)])
            });
            Some(Table::new(head(&["state", "code"]), rows))
        }
        Architecture::Fsm => {
            let constants = constants(design);
            let code = |constant: &Constant| match u32::try_from(&constant.value) {
                Ok(place) if constant.meaning == Meaning::StateBit => match constants.len() {
                    width @ ..=WIDEST_ONE_HOT => binary(&(Bits::from(1u8) << place), width as u32),
                    _ => format!("bit {place}"),
                },
                _ => binary(&constant.value, constant.width),
            };
            // The states of an optimized circuit are not always those of the machine.
            let is_plain = !design.options.optimize;
            let row = |(place, constant): (usize, &&Constant)| {
                let name = if is_plain { &machine.states[place].name } else { &constant.name };
                let remark = constant.comment.strip_prefix(&in_quotes(name));
                let remark = remark.unwrap_or(&constant.comment).trim_start_matches(", ");
                Row::from(vec![shown(name), code(constant), shown(&constant.name), remark.into()])
            };
            let head = head(&["state", "code", "name in the HDL", "remark"]);
            Some(Table::new(head, constants.iter().enumerate().map(row)))
        }
    }
}

/// A table for each port whose symbols are not their own codes.
pub(super) fn symbol_codes(design: &Design, interface: &Interface) -> Vec<Table> {
    let table = |(port, signal): (&Port, &Signal)| {
        let coding = signal.symbols.as_ref().filter(|coding| !coding.is_bytes())?;
        let row = |symbol| {
            let code = binary(&coding.code(symbol).into(), coding.width);
            vec![shown(coding.alphabet.name(symbol)), code]
        };
        let rows = coding.alphabet.symbols().map(row);
        let head = vec!["symbol".to_owned(), port.name.clone()];
        rows.clone().any(|row| row[0] != row[1]).then(|| Table::new(head, rows.map(Row::from)))
    };
    let ports = design.ports.inputs.iter().chain(&design.ports.outputs);
    ports.zip(interface.inputs.iter().chain(&interface.outputs)).filter_map(table).collect()
}

/// `None` where the hardware has no such logic, or it is too long to read.
pub(super) fn equations(design: &Design, machine: &Machine) -> Option<Vec<Equation>> {
    let (options, ports) = (&design.options, &design.ports);
    let is_plain = options.architecture == Architecture::Fsm && !options.optimize;
    if !is_plain || machine.states.len() > MOST_STATES || !has_short_guards(machine).ok()? {
        return None;
    }
    let constants = constants(design);
    let (codes, state_bits) = match constants[0] {
        Constant { meaning: Meaning::StateBit, .. } => (Codes::OneHot, constants.len() as u32),
        &Constant { width, .. } => {
            let codes = constants.iter().map(|constant| constant.value.clone()).collect();
            (Codes::Encoded { name: "", width, codes }, width)
        }
    };
    let mut gates = optimize::sums_of_products(machine, &codes, ports.trap.is_some()).ok()??;
    if matches!(codes, Codes::OneHot) {
        gates.iter_mut().for_each(|gate| name_states(gate, state_bits));
    }
    if gates.iter().flat_map(|gate| &gate.products).map(Vec::len).sum::<usize>() > MOST_LITERALS {
        return None;
    }
    let state_bit = |place| Bit { name: "Q".to_owned(), place: Some(place) };
    let inputs = packed(&ports.inputs, ports.lanes);
    let literal = |&(wire, level): &(Wire, bool)| match wire {
        Wire::State(place) => (state_bit(place), level),
        Wire::Input(place) => (inputs[place as usize].clone(), level),
        Wire::Valid | Wire::Gate(_) => {
            unreachable!("two-level logic reads the state and the input")
        }
    };
    let product = |wires: &Vec<(Wire, bool)>| {
        let mut wires = wires.clone();
        wires.sort_by_key(|&(wire, _)| match wire {
            Wire::State(place) => (0, !place),
            Wire::Input(place) => (1, !place),
            _ => (2, 0),
        });
        wires.iter().map(literal).collect()
    };
    let trap = ports.trap.iter().map(|port| Bit { name: port.name.clone(), place: None });
    let outputs = packed(&ports.outputs, ports.lanes);
    let output_bits = outputs.len();
    let bits = (0..state_bits).map(state_bit).chain(outputs).chain(trap);
    let equation = |(place, (bit, gate)): (u32, (Bit, &Gate))| Equation {
        bit,
        is_next_state: place < state_bits,
        products: gate.products.iter().map(product).collect(),
    };
    let mut equations: Vec<Equation> = (0..).zip(bits.zip(&gates)).map(equation).collect();
    let (next_state, outputs) = equations.split_at_mut(state_bits as usize);
    next_state.reverse();
    outputs[..output_bits].reverse();
    Some(equations)
}

fn has_short_guards(machine: &Machine) -> Result<bool> {
    let mut regions = Regions::new(machine)?;
    for state in machine.ids() {
        for (_, region) in regions.by_action(machine, state)? {
            if regions.sets.cubes(region, MOST_CUBES)?.is_none() {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// Makes each product of one-hot logic name the state that it is for, and not those that it is not for.
fn name_states(gate: &mut Gate, states: u32) {
    let mut products = Vec::new();
    for product in &gate.products {
        let (tests, inputs): (Vec<_>, Vec<_>) =
            product.iter().copied().partition(|(wire, _)| matches!(wire, Wire::State(_)));
        if tests.is_empty() {
            products.push(inputs);
            continue;
        }
        let passes = |state: &Wire| tests.iter().all(|(wire, level)| (wire == state) == *level);
        let passing = (0..states).map(Wire::State).filter(passes);
        products.extend(passing.map(|state| [&[(state, true)], &inputs[..]].concat()));
    }
    // A product that has all the literals of another adds nothing to the sum.
    products.sort_by_key(Vec::len);
    gate.products.clear();
    for product in products {
        if !gate.products.iter().any(|kept| kept.iter().all(|wire| product.contains(wire))) {
            gate.products.push(product);
        }
    }
}

/// The bits of one lane of `ports`, from packed bit 0 up.
fn packed(ports: &[Port], lanes: u32) -> Vec<Bit> {
    let bits = |port: &Port| {
        let (name, width) = (port.name.clone(), port.width / lanes);
        (0..width).map(move |place| Bit { name: name.clone(), place: (width > 1).then_some(place) })
    };
    ports.iter().rev().flat_map(bits).collect()
}
