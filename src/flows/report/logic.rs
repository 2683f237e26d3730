//! The state codes, and two-level equations over them.

use super::shown;
use super::table::{Row, Table};
use crate::base::Result;
use crate::circuit::{Codes, EncodedState, StateEncoding, Wire, sums_of_products};
use crate::design::Design;
use crate::logic::{Bits, Sop, binary};
use crate::machine::{EdgeConditions, Interface, Machine, Signal};
use crate::options::Architecture;
use crate::ports::Port;

/// More literals than this fill several pages.
const MAX_LITERALS: usize = 1200;
const MAX_STATES: usize = 64;

/// A guard of more products than this, such as a comparison of two buses, is slow to minimize.
const MAX_CUBES: usize = 64;

/// A wider one-hot code is shown as the index of its 1.
const MAX_ONE_HOT_WIDTH: usize = 16;

/// A bit, as the sum of the products that set it.
pub(super) struct Equation {
    pub bit: Bit,
    pub is_next_state: bool,
    pub sum: Sop<Bit>,
}

/// A signal, and an index in it if it has several bits.
#[derive(Clone)]
pub(super) struct Bit {
    pub name: String,
    pub index: Option<u32>,
}

/// `None` for `--arch nfa`, which has no codes.
pub(super) fn codes(design: &Design) -> Option<Table> {
    let circuit = &design.circuit;
    let StateEncoding { codes, states, .. } = circuit.state_encoding.as_ref()?;
    let code = |index: usize| match codes {
        Codes::OneHot if states.len() > MAX_ONE_HOT_WIDTH => format!("bit {index}"),
        Codes::OneHot => binary(&(Bits::from(1u8) << index), states.len() as u32),
        Codes::Encoded { width, codes, .. } => binary(&codes[index], *width),
    };
    let row = |(index, state): (usize, &EncodedState)| {
        let in_hdl =
            state.constant.map(|id| [shown(&circuit.constant(id).name), state.remark.clone()]);
        Row::from(Vec::from_iter(
            [shown(&state.name), code(index)].into_iter().chain(in_hdl.into_iter().flatten()),
        ))
    };
    let head = ["state", "code", "name in the HDL", "remark"].map(String::from);
    let columns = if states[0].constant.is_some() { 4 } else { 2 };
    Some(Table::new(head[..columns].to_vec(), states.iter().enumerate().map(row)))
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
    let (interface, machine) = (&machine.interface, &machine.control_part());
    if !is_plain || machine.states.len() > MAX_STATES || !has_short_guards(machine).ok()? {
        return None;
    }
    let codes = &design.circuit.state_encoding.as_ref()?.codes;
    let state_bits = match codes {
        Codes::OneHot => machine.states.len() as u32,
        Codes::Encoded { width, .. } => *width,
    };
    let mut gates = sums_of_products(machine, codes, ports.trap.is_some()).ok()??;
    if matches!(codes, Codes::OneHot) {
        gates.iter_mut().for_each(|gate| name_states(gate, state_bits));
    }
    if gates.iter().flat_map(Sop::literals).count() > MAX_LITERALS {
        return None;
    }
    let state_bit = |index| Bit { name: "Q".to_owned(), index: Some(index) };
    let [status, controls] = datapath_bits(design, interface);
    let inputs = [packed(&ports.inputs, ports.lanes), status].concat();
    let bit_of = |wire: &Wire| match *wire {
        Wire::State(index) => state_bit(index),
        Wire::Input(index) => inputs[index as usize].clone(),
        Wire::Valid | Wire::Gate(_) => {
            unreachable!("two-level logic reads the state and the input")
        }
    };
    for product in gates.iter_mut().flat_map(|gate| &mut gate.products) {
        product.sort_by_key(|&(wire, _)| match wire {
            Wire::State(index) => (0, !index),
            Wire::Input(index) => (1, !index),
            _ => (2, 0),
        });
    }
    let trap = ports.trap.iter().map(|port| Bit { name: port.name.clone(), index: None });
    let outputs = packed(&ports.outputs, ports.lanes);
    let output_bits = outputs.len();
    let outputs = [outputs, controls].concat();
    let bits = (0..state_bits).map(state_bit).chain(outputs).chain(trap);
    let equation = |(index, (bit, gate)): (u32, (Bit, &Sop<Wire>))| Equation {
        bit,
        is_next_state: index < state_bits,
        sum: gate.map(bit_of),
    };
    let mut equations: Vec<Equation> = (0..).zip(bits.zip(&gates)).map(equation).collect();
    let (next_state, outputs) = equations.split_at_mut(state_bits as usize);
    next_state.reverse();
    outputs[..output_bits].reverse();
    // The datapath gives these outputs their values.
    let is_computed = |equation: &Equation| {
        let port = ports.outputs.iter().position(|port| port.name == equation.bit.name);
        !equation.is_next_state && port.is_some_and(|port| interface.datapath.computes(port))
    };
    equations.retain(|equation| !is_computed(equation));
    Some(equations)
}

/// The names of the status bits and of the control bits, which no port has.
fn datapath_bits(design: &Design, interface: &Interface) -> [Vec<Bit>; 2] {
    let datapath = &interface.datapath;
    [("C", datapath.status.len()), ("A", datapath.transfers.len())].map(|(name, count)| {
        let name = design.circuit.namer().make(name, "bit");
        (1..=count as u32).map(|index| Bit { name: name.clone(), index: Some(index) }).collect()
    })
}

/// What each status bit and each control bit in the equations stands for.
pub(super) fn control_bits(design: &Design, machine: &Machine) -> Option<Table> {
    let interface = &machine.interface;
    let [status, controls] = datapath_bits(design, interface);
    let row = |bit: &Bit, text: String| {
        Row::from(vec![format!("{}{}", bit.name, bit.index.unwrap_or(0)), shown(&text)])
    };
    let status = status.iter().enumerate().map(|(k, bit)| row(bit, interface.status_text(k)));
    let controls = controls.iter().enumerate().map(|(k, bit)| row(bit, interface.transfer_text(k)));
    let rows = Vec::from_iter(status.chain(controls));
    let head = ["bit", "stands for"].map(String::from).to_vec();
    (!rows.is_empty()).then(|| Table::new(head, rows.into_iter()))
}

fn has_short_guards(machine: &Machine) -> Result<bool> {
    let mut conditions = EdgeConditions::new(machine)?;
    for state in machine.ids() {
        for (_, condition) in conditions.by_action(machine, state)? {
            if conditions
                .bdds
                .cubes(condition, machine.interface.input_width(), MAX_CUBES)?
                .is_none()
            {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// Makes each product of one-hot logic name the state that it is for, and not those that it is not for.
fn name_states(gate: &mut Sop<Wire>, states: u32) {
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
        (0..width).map(move |index| Bit { name: name.clone(), index: (width > 1).then_some(index) })
    };
    ports.iter().rev().flat_map(bits).collect()
}
