//! Running a circuit and its instances in software, clock cycle by clock cycle.
//!
//! `elaborate` flattens the modules into one `graph` of operations on machine words, with `words` for
//! the values that are wider. A board has millions of cycles in a second, and in nearly all of them
//! only counters move, so `trend` finds how many can be taken at once.
//!
//! It shows what the hardware does, so it must never give a test its expected values.

mod elaborate;
mod graph;
mod trend;
mod words;

use super::rtl::Circuit;
use crate::base::Result;
use crate::logic::Bits;
use elaborate::{FlatCircuit, StateRegister};
use graph::NodeId;
use trend::Trend;

/// After so many cycles in a row that could not be skipped, only one in so many is looked at.
const PATIENCE: u64 = 16;

/// A bit of a port of the outermost module.
#[derive(Clone, Copy)]
pub(crate) struct PortBit(NodeId);

pub(crate) struct Simulator {
    circuit: FlatCircuit,
    /// The value of each node in the present cycle.
    values: Vec<i64>,
    /// The contents of each memory.
    contents: Vec<Vec<i64>>,
    trends: Vec<Trend>,
    /// The next value of each register, while the clock edge is worked out.
    loaded: Vec<i64>,
    cycles_since_skip: u64,
}

impl Simulator {
    /// `top` at power-up, with its inputs at 0. A flip-flop that is given no value then is 0, as it
    /// is in an FPGA. `modules` has the circuit of every instance.
    pub(crate) fn new(top: &Circuit, modules: &[&Circuit]) -> Result<Self> {
        let circuit = elaborate::flatten(top, modules)?;
        let mut values = vec![0; circuit.graph.len()];
        for register in &circuit.registers {
            values[register.present.index()] = register.power_up;
        }
        let mut simulator = Self {
            values,
            contents: circuit.memories.iter().map(|memory| memory.power_up.clone()).collect(),
            trends: vec![Trend::FIXED; circuit.graph.len()],
            loaded: Vec::new(),
            cycles_since_skip: 0,
            circuit,
        };
        simulator.settle();
        Ok(simulator)
    }

    /// The operations that one cycle takes.
    pub(crate) fn size(&self) -> usize {
        self.values.len()
    }

    /// The bits of a port, from its lowest up.
    pub(crate) fn port(&self, name: &str) -> Vec<PortBit> {
        self.circuit.ports[name].iter().copied().map(PortBit).collect()
    }

    pub(crate) fn level(&self, bit: PortBit) -> bool {
        self.values[bit.0.index()] != 0
    }

    /// `bit` must be one of an input.
    pub(crate) fn set(&mut self, bit: PortBit, level: bool) {
        if self.level(bit) != level {
            self.values[bit.0.index()] = level.into();
            self.cycles_since_skip = 0;
            self.settle();
        }
    }

    /// The path of each instance that has states, and the state that it is in, if its code is one.
    pub(crate) fn states(&self) -> impl Iterator<Item = (&[String], Option<&str>)> {
        self.circuit.states.iter().map(|register| (&register.path[..], self.state_of(register)))
    }

    fn state_of<'a>(&self, register: &'a StateRegister) -> Option<&'a str> {
        let code = register.present.iter().rev().fold(Bits::ZERO, |code, &node| {
            code << self.circuit.graph.width(node) | Bits::from(self.value(node).unsigned_abs())
        });
        register.names.get(&code).map(String::as_str)
    }

    /// Takes from 1 to `limit` clock edges, and returns how many. No port and no state changes
    /// before the last of them.
    pub(crate) fn advance(&mut self, limit: u64) -> u64 {
        let is_worth_a_look =
            self.cycles_since_skip < PATIENCE || self.cycles_since_skip.is_multiple_of(PATIENCE);
        let cycles = if limit > 1 && is_worth_a_look { self.steady_cycles().min(limit) } else { 1 };
        self.cycles_since_skip = if cycles > 1 { 0 } else { self.cycles_since_skip + 1 };
        self.write_memories();
        self.loaded.clear();
        for register in &self.circuit.registers {
            let present = self.values[register.present.index()];
            let slope = self.values[register.next.index()] - present;
            // The cycles are so few that a register which moves stays in its range.
            self.loaded.push(if slope == 0 { present } else { present + slope * cycles as i64 });
        }
        for (register, &value) in self.circuit.registers.iter().zip(&self.loaded) {
            self.values[register.present.index()] = value;
        }
        self.settle();
        cycles
    }

    fn value(&self, node: NodeId) -> i64 {
        self.values[node.index()]
    }

    fn settle(&mut self) {
        self.circuit.graph.evaluate(&mut self.values, &self.contents);
    }

    fn write_memories(&mut self) {
        let value = |node: NodeId| self.values[node.index()];
        for (memory, words) in self.circuit.memories.iter().zip(&mut self.contents) {
            if value(memory.clear) != 0 {
                words.clone_from(&memory.cleared);
                continue;
            }
            for port in memory.writes.iter().filter(|port| value(port.enable) != 0) {
                let address = usize::try_from(value(port.address)).ok();
                if let Some(word) = address.and_then(|address| words.get_mut(address)) {
                    *word = value(port.value);
                }
            }
        }
    }

    /// For how many cycles, counting this one, each register changes by the same amount as now, while
    /// the memories, the outputs and the states stay as they are.
    fn steady_cycles(&mut self) -> u64 {
        for register in &self.circuit.registers {
            let slope = self.value(register.next) - self.value(register.present);
            self.trends[register.present.index()] = Trend { slope, ..Trend::FIXED };
        }
        trend::propagate(&self.circuit.graph, &self.values, &mut self.trends);
        let trend = |node: NodeId| self.trends[node.index()];
        let steady = |node: NodeId| trend(node).cycles_with_slope(0);
        let mut cycles = u64::MAX;
        for register in &self.circuit.registers {
            let slope = trend(register.present).slope;
            cycles = cycles.min(trend(register.next).cycles_with_slope(slope));
        }
        for (memory, words) in self.circuit.memories.iter().zip(&self.contents) {
            cycles = cycles.min(steady(memory.clear));
            if self.value(memory.clear) != 0 && *words != memory.cleared {
                return 1;
            }
            for port in &memory.writes {
                cycles = cycles.min(steady(port.enable));
                if self.value(port.enable) == 0 {
                    continue;
                } else if graph::entry(words, self.value(port.address)) != self.value(port.value) {
                    return 1;
                }
                cycles = cycles.min(steady(port.address)).min(steady(port.value));
            }
        }
        let states = self.circuit.states.iter().map(|register| &register.present);
        let watched = self.circuit.ports.values().chain(states).flatten();
        watched.map(|&node| steady(node)).fold(cycles, u64::min)
    }
}
