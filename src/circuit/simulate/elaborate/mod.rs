//! Flattening a circuit and its instances into one graph.
//!
//! It works back from the outputs and the states. So the nodes come in an order in which they can be
//! evaluated, and logic that nothing reads is left out.

mod expressions;
mod scope;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::graph::{Graph, NodeId, Operation};
use super::words::{Word, chunk_of, chunk_ranges};
use crate::base::prose::quote;
use crate::base::{Error, Result};
use crate::circuit::rtl::{Circuit, Expr, Instance, NetId, TableId};
use crate::logic::Bits;
use crate::machine::Connective;
use crate::options::FlipFlop;
use scope::{Origin, Scope, ScopeId};

/// The most nets in one chain of logic. Each takes room on the stack.
const MAX_DEPTH: usize = 1000;

#[derive(Default)]
pub(super) struct FlatCircuit {
    pub graph: Graph,
    pub registers: Vec<Register>,
    pub memories: Vec<Memory>,
    /// A node for each bit of each port of the outermost module.
    pub ports: IndexMap<String, Word>,
    pub states: Vec<StateRegister>,
}

pub(super) struct Register {
    pub present: NodeId,
    pub next: NodeId,
    pub power_up: i64,
}

/// One chunk of each word of a table.
pub(super) struct Memory {
    pub power_up: Vec<i64>,
    /// While this holds, the memory takes the contents `cleared`.
    pub clear: NodeId,
    pub cleared: Vec<i64>,
    pub writes: Vec<WritePort>,
}

pub(super) struct WritePort {
    pub enable: NodeId,
    pub address: NodeId,
    pub value: NodeId,
}

pub(super) struct StateRegister {
    /// The names of the instances that lead to it.
    pub path: Vec<String>,
    pub present: Word,
    /// The state of each code.
    pub names: FxHashMap<Bits, String>,
}

/// Something that is read already, and whose loading is still to be worked out.
enum Storage {
    /// The index of a driver of the net, and the first of its entries in [`FlatCircuit::registers`].
    FlipFlops(NetId, usize, usize),
    /// The first of its entries in [`FlatCircuit::memories`].
    Table(TableId, usize),
}

struct Elaborator<'a> {
    scopes: Vec<Scope<'a>>,
    flat: FlatCircuit,
    /// The value of each driver of each net. It is `None` while it is being worked out.
    driven: FxHashMap<(ScopeId, NetId, usize), Option<Word>>,
    /// The first memory of each table, and of the contents that a reset gives it.
    tables: FxHashMap<(ScopeId, TableId, bool), usize>,
    unloaded: Vec<(ScopeId, Storage)>,
    depth: usize,
}

pub(super) fn flatten(top: &Circuit, modules: &[&Circuit]) -> Result<FlatCircuit> {
    let mut elaborator = Elaborator {
        scopes: Scope::all(top, modules)?,
        flat: FlatCircuit::default(),
        driven: FxHashMap::default(),
        tables: FxHashMap::default(),
        unloaded: Vec::new(),
        depth: 0,
    };
    for (id, net) in top.ports() {
        let bits = (0..net.width).map(|bit| Ok(elaborator.read(0, id, bit, 1)?[0]));
        let bits = bits.collect::<Result<_>>()?;
        elaborator.flat.ports.insert(net.name.clone(), bits);
    }
    for scope in 0..elaborator.scopes.len() {
        elaborator.add_state_register(scope)?;
    }
    while let Some((scope, storage)) = elaborator.unloaded.pop() {
        match storage {
            Storage::FlipFlops(net, driver, first) => elaborator.load(scope, net, driver, first)?,
            Storage::Table(table, first) => elaborator.add_writes(scope, table, first)?,
        }
    }
    Ok(elaborator.flat)
}

impl Elaborator<'_> {
    fn add_state_register(&mut self, scope: ScopeId) -> Result<()> {
        let Some(encoding) = &self.scopes[scope].circuit.state_encoding else { return Ok(()) };
        let states = encoding.states.iter().enumerate();
        let names = states.map(|(index, state)| (encoding.codes.code(index), state.name.clone()));
        let present = self.value(scope, &encoding.present)?;
        let path = self.scopes[scope].path.clone();
        self.flat.states.push(StateRegister { path, present, names: names.collect() });
        Ok(())
    }

    /// Some bits of a net. Those that nothing drives are 0.
    fn read(&mut self, scope: ScopeId, net: NetId, low: u32, width: u32) -> Result<Word> {
        let mut word = Word::new();
        let mut next = low;
        for index in self.scopes[scope].drivers_of(net, low, width) {
            let driver = self.scopes[scope].driver(net, index);
            let value = self.driven_value(scope, net, index)?;
            let (from, to) = (driver.low.max(low), (driver.low + driver.width).min(low + width));
            word.extend(self.flat.graph.number(&Bits::ZERO, from - next));
            word.extend(self.flat.graph.slice(&value, from - driver.low, to - from));
            next = to;
        }
        Ok(self.flat.graph.slice(&word, 0, width))
    }

    fn driven_value(&mut self, scope: ScopeId, net: NetId, index: usize) -> Result<Word> {
        let name = || quote(&self.scopes[scope].circuit.net(net).name);
        let message = match self.driven.get(&(scope, net, index)) {
            Some(Some(word)) => return Ok(word.clone()),
            Some(None) => format!("the logic of {} runs in a circle, and cannot be played", name()),
            None if self.depth == MAX_DEPTH => {
                format!("the logic of {} is too deep to be played", name())
            }
            None => {
                self.driven.insert((scope, net, index), None);
                self.depth += 1;
                let word = self.drive(scope, net, index)?;
                self.depth -= 1;
                self.driven.insert((scope, net, index), Some(word.clone()));
                return Ok(word);
            }
        };
        Err(Error::limit(message).help("put a register into that path"))
    }

    fn drive(&mut self, scope: ScopeId, net: NetId, index: usize) -> Result<Word> {
        let driver = self.scopes[scope].driver(net, index);
        match driver.origin {
            Origin::Pins => Ok((0..driver.width).map(|_| self.flat.graph.variable(1)).collect()),
            Origin::Value(scope, value) => self.value(scope, value),
            Origin::Output(inner, port) => self.read(inner, port, 0, driver.width),
            Origin::Process(statements) => {
                let before = self.flat.graph.number(&Bits::ZERO, driver.width);
                self.assigned(scope, net, statements, before)
            }
            Origin::Register(_, stored) => {
                let power_up = match self.scopes[scope].circuit.power_up(net) {
                    Some(value) => self.value(scope, value)?,
                    None => Word::new(),
                };
                let present = self.add_flip_flops(scope, net, index, &power_up);
                let Some(initial) = &stored.initial else { return Ok(present) };
                let initial = self.value(scope, initial)?;
                self.under_async_reset(scope, &initial, present)
            }
            Origin::FlipFlop(instance) => {
                let initial = self.initial_bit(instance);
                let has_reset = self.scopes[scope].circuit.reset.is_some();
                let power_up = if has_reset { &[] } else { &initial[..] };
                let present = self.add_flip_flops(scope, net, index, power_up);
                self.under_async_reset(scope, &initial, present)
            }
        }
    }

    fn add_flip_flops(
        &mut self,
        scope: ScopeId,
        net: NetId,
        driver: usize,
        power_up: &[NodeId],
    ) -> Word {
        let FlatCircuit { graph, registers, .. } = &mut self.flat;
        self.unloaded.push((scope, Storage::FlipFlops(net, driver, registers.len())));
        let chunks = graph.chunks(power_up, self.scopes[scope].driver(net, driver).width);
        let add = |chunk| {
            let present = graph.variable(graph.width(chunk));
            let power_up = graph.value_of(chunk).expect("a value at power-up is a constant");
            registers.push(Register { present, next: present, power_up });
            present
        };
        chunks.into_iter().map(add).collect()
    }

    /// An asynchronous reset shows before the clock edge.
    fn under_async_reset(&mut self, scope: ScopeId, reset: &[NodeId], usual: Word) -> Result<Word> {
        match self.scopes[scope].circuit.reset_kind.is_async() {
            true => self.under_reset(scope, reset, usual),
            false => Ok(usual),
        }
    }

    fn under_reset(&mut self, scope: ScopeId, reset: &[NodeId], usual: Word) -> Result<Word> {
        let Some(test) = self.scopes[scope].circuit.reset_test() else { return Ok(usual) };
        let is_active = self.node(scope, &test)?;
        Ok(self.flat.graph.select(is_active, reset, &usual))
    }

    fn load(&mut self, scope: ScopeId, net: NetId, index: usize, first: usize) -> Result<()> {
        let driver = self.scopes[scope].driver(net, index);
        let present = self.driven_value(scope, net, index)?;
        let next = match driver.origin {
            Origin::Register(register, stored) => {
                let mut next = present;
                for (condition, value) in register.conditions.iter().zip(&stored.values).rev() {
                    let holds =
                        self.node(scope, condition.as_ref().unwrap_or(&Expr::truth(true)))?;
                    let value = self.value(scope, value)?;
                    next = self.flat.graph.select(holds, &value, &next);
                }
                match &stored.initial {
                    Some(initial) => {
                        let initial = self.value(scope, initial)?;
                        self.under_reset(scope, &initial, next)?
                    }
                    None => next,
                }
            }
            Origin::FlipFlop(instance) => self.next_of_flip_flop(scope, instance, present)?,
            _ => unreachable!("nothing else stores a value"),
        };
        let chunks = self.flat.graph.chunks(&next, driver.width);
        for (register, next) in self.flat.registers[first..].iter_mut().zip(chunks) {
            register.next = next;
        }
        Ok(())
    }

    fn initial_bit(&mut self, flip_flop: &Instance) -> Word {
        self.flat.graph.number(&flip_flop.parameters[0].value.value(&[]).unwrap_or_default(), 1)
    }

    /// The characteristic equation of a flip-flop of `--arch gates`.
    fn next_of_flip_flop(&mut self, scope: ScopeId, instance: &Instance, q: Word) -> Result<Word> {
        let kind = self.scopes[scope].circuit.flip_flops.as_ref().expect("it has one").kind;
        let input = |name: &str| {
            let port = instance.inputs.iter().find(|(port, _)| port == name);
            port.map_or(Expr::truth(true), |(_, value)| value.clone())
        };
        let present = || instance.outputs[0].1.clone();
        let next = match kind {
            FlipFlop::D => input("d"),
            FlipFlop::T => Expr::Join(Connective::Xor, vec![input("t"), present()]),
            FlipFlop::Jk => Expr::select(present(), input("k").negated(), input("j")),
            FlipFlop::Sr => Expr::any([input("s"), Expr::all([input("r").negated(), present()])]),
        };
        let enable = self.node(scope, &input("en"))?;
        let next = self.value(scope, &next)?;
        let next = self.flat.graph.select(enable, &next, &q);
        let initial = self.initial_bit(instance);
        self.under_reset(scope, &initial, next)
    }

    fn look_up(&mut self, scope: ScopeId, id: TableId, address: NodeId) -> Result<Word> {
        let circuit = self.scopes[scope].circuit;
        let word = self.read_table((scope, id, false), address);
        if !circuit.reset_kind.is_async() || circuit.table(id).reset_words.is_empty() {
            return Ok(word);
        }
        let cleared = self.read_table((scope, id, true), address);
        self.under_reset(scope, &cleared, word)
    }

    fn read_table(&mut self, key: (ScopeId, TableId, bool), address: NodeId) -> Word {
        let (scope, id, is_after_reset) = key;
        let table = self.scopes[scope].circuit.table(id);
        let FlatCircuit { graph, memories, .. } = &mut self.flat;
        let first = *self.tables.entry(key).or_insert_with(|| {
            let first = memories.len();
            for range in chunk_ranges(table.width) {
                let contents = |words: &[Bits]| {
                    let word = |index| words.get(index).map_or(0, |word| chunk_of(word, range));
                    (0..table.depth).map(word).collect()
                };
                memories.push(Memory {
                    power_up: contents(if is_after_reset {
                        &table.reset_words
                    } else {
                        &table.words
                    }),
                    clear: graph.constant(0, 1),
                    cleared: contents(&table.reset_words),
                    writes: Vec::new(),
                });
            }
            if !is_after_reset && !table.writes.is_empty() {
                self.unloaded.push((scope, Storage::Table(id, first)));
            }
            first
        });
        let chunks = (first as u32..).zip(chunk_ranges(table.width));
        chunks.map(|(memory, range)| graph.add(Operation::Read(memory, address), range.1)).collect()
    }

    fn add_writes(&mut self, scope: ScopeId, id: TableId, first: usize) -> Result<()> {
        let circuit = self.scopes[scope].circuit;
        let table = circuit.table(id);
        let clears = circuit.reset_test().into_iter().chain(table.recovery.clone());
        let clear =
            self.node(scope, &Expr::any(clears.filter(|_| !table.reset_words.is_empty())))?;
        for port in &table.writes {
            let enable = self.node(scope, &port.enable)?;
            let address = self.node(scope, &port.address)?;
            let value = self.value(scope, &port.value)?;
            let chunks = self.flat.graph.chunks(&value, table.width);
            for (memory, value) in self.flat.memories[first..].iter_mut().zip(chunks) {
                memory.clear = clear;
                memory.writes.push(WritePort { enable, address, value });
            }
        }
        Ok(())
    }
}
