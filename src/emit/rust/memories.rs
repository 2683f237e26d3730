//! Tables in RustHDL, where a memory is a block of its own with a port for each read and write.

use indexmap::IndexSet;

use super::names::Names;
use super::{Rust, digits, kind};
use crate::circuit::{Circuit, Expr, Radix, Table, TableId};
use crate::emit::layout::{MAX_EXPRESSION_LENGTH, fill};
use crate::logic::{Bits, width_for};
use crate::ports::Namer;

pub(super) struct Memory<'a> {
    pub table: &'a Table,
    /// The address of each read.
    addresses: IndexSet<Expr>,
    /// rust-hdl's `ROM` has one port, so a ROM has a field for each read. An array has one.
    pub fields: Vec<String>,
    /// For an array, the name of its block.
    pub block: String,
    /// The names of the `static`s with its contents at power-up and after a reset.
    pub contents: [String; 2],
}

impl<'a> Memory<'a> {
    /// One for each table of the circuit, in their order.
    pub(super) fn all(circuit: &'a Circuit, names: &Names, namer: &mut Namer) -> Vec<Self> {
        let mut addresses = vec![IndexSet::new(); circuit.tables.len()];
        if !circuit.tables.is_empty() {
            circuit.visit_uses(|used, _| add_addresses(used.value(), &mut addresses));
        }
        let mut blocks = IndexSet::from([names.component.clone()]);
        let memory = |(table, addresses): (&'a Table, IndexSet<Expr>)| {
            let copies = if table.writes.is_empty() { addresses.len() } else { 1 };
            let further = Vec::from_iter((1..copies).map(|_| namer.make(&table.name, "table")));
            let mut block = super::names::component(&format!("{}_array", table.name));
            while !blocks.insert(block.clone()) {
                block.push('X');
            }
            let upper = table.name.to_uppercase();
            Self {
                table,
                addresses,
                fields: [table.name.clone()].into_iter().chain(further).collect(),
                block,
                contents: [namer.make(&upper, "C"), namer.make(&format!("{upper}_RESET"), "C")],
            }
        };
        circuit.tables.iter().zip(addresses).map(memory).collect()
    }

    pub(super) fn is_rom(&self) -> bool {
        self.table.writes.is_empty()
    }

    pub(super) fn reads(&self) -> usize {
        self.addresses.len()
    }

    pub(super) fn address_width(&self) -> u32 {
        width_for(self.table.depth as u64 - 1)
    }

    pub(super) fn word_kind(&self) -> String {
        kind(self.table.width)
    }

    /// An iterator over the words of one of its `static`s.
    pub(super) fn words(&self, name: &str) -> String {
        match self.table.width {
            1 => format!("{name}.iter().copied()"),
            width => format!("{name}.iter().map(|word| word.to_bits::<{width}>())"),
        }
    }

    /// The type and the value of a `static` with these words.
    pub(super) fn definition(&self, words: &[Bits]) -> String {
        let Table { width, depth, .. } = *self.table;
        let kind = match width {
            1 => "bool",
            2..=64 => "u64",
            _ => "u128",
        };
        let word = |word| digits(word, width, Radix::Hex);
        let value = match Table::uniform(words) {
            Some(only) => format!("[{}; {depth}]", word(only)),
            None => {
                let words = fill(words.iter().map(word), ", ", ",\n    ", MAX_EXPRESSION_LENGTH);
                format!("[\n    {words},\n]")
            }
        };
        format!("[{kind}; {depth}] = {value}")
    }

    /// The signal for the `address` or the `data` of a read.
    fn read_port(&self, read: usize, signal: &str) -> String {
        match self.is_rom() {
            true => format!("self.{}.{signal}", self.fields[read]),
            false => format!("self.{}.read_{signal}_{read}", self.fields[0]),
        }
    }
}

fn add_addresses(value: &Expr, addresses: &mut [IndexSet<Expr>]) {
    if let Expr::Lookup(table, address) = value {
        addresses[table.index()].insert((**address).clone());
    }
    value.operands().iter().for_each(|operand| add_addresses(operand, addresses));
}

impl Rust<'_> {
    pub(super) fn lookup(&self, table: TableId, address: &Expr) -> String {
        let memory = &self.memories[table.index()];
        let read = memory.addresses.get_index_of(address).expect("each read has a port");
        format!("{}.val()", memory.read_port(read, "data"))
    }

    /// Whether an array takes its contents anew at once, and whether it does at a clock edge.
    pub(super) fn clears(&self, table: &Table) -> [Option<Expr>; 2] {
        let at_once = self.circuit.reset_test().filter(|_| self.circuit.reset_kind.is_async());
        let at_edge = self.synchronous_reset().into_iter().chain(table.recovery.clone());
        let at_edge = Some(Expr::any(at_edge)).filter(|test| *test != Expr::truth(false));
        [at_once, at_edge].map(|test| test.filter(|_| !table.reset_words.is_empty()))
    }

    /// Each input of a memory, with what drives it.
    pub(super) fn memory_inputs(&self, memory: &Memory<'_>) -> Vec<(String, String)> {
        let address = |(read, address)| (memory.read_port(read, "address"), self.word(address));
        let mut inputs = Vec::from_iter(memory.addresses.iter().enumerate().map(address));
        if memory.is_rom() {
            return inputs;
        }
        let mut add =
            |port: &str, value| inputs.push((format!("self.{}.{port}", memory.fields[0]), value));
        add("clock", format!("self.{}.val()", self.names.of(self.circuit.clock)));
        for (port, test) in ["reset", "clear"].into_iter().zip(self.clears(memory.table)) {
            test.into_iter().for_each(|test| add(port, self.assigned(&test)));
        }
        for (number, write) in memory.table.writes.iter().enumerate() {
            add(&format!("write_{number}"), self.assigned(&write.enable));
            add(&format!("write_address_{number}"), self.word(&write.address));
            add(&format!("write_data_{number}"), self.assigned(&write.value));
        }
        inputs
    }
}
