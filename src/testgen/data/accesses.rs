//! Which entries of the arrays and ROMs a cycle reads and writes, and which are still to be tested.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use crate::base::Rng;
use crate::base::prose::quote;
use crate::logic::{Bits, field};
use crate::machine::{Configuration, Datapath, Machine, Status, Term, Transfer, Values, Variable};

/// Of a deeper memory, only the entries that tell the bits of the index apart are sought.
const MAX_DEPTH_IN_FULL: u32 = 1024;

pub(super) struct Access {
    /// Its index in [`Memories`].
    memory: usize,
    entry: u32,
    is_write: bool,
}

struct Memory {
    name: String,
    depth: u32,
    is_rom: bool,
    is_kept: bool,
    /// The entries whose contents are worth reading: in an array, those that the tests have written.
    filled: BTreeSet<u32>,
    read_back: BTreeSet<u32>,
    to_write: BTreeSet<u32>,
    to_read: BTreeSet<u32>,
}

pub(super) struct Memories(Vec<Memory>);

impl Memory {
    fn new(name: &str, depth: u32, is_rom: bool, is_kept: bool) -> Self {
        let is_telling = |&entry: &u32| entry.count_ones() <= 1 || entry == depth - 1;
        let sought = (0..depth).filter(|entry| depth <= MAX_DEPTH_IN_FULL || is_telling(entry));
        let mut memory = Self {
            name: name.to_owned(),
            depth,
            is_rom,
            is_kept,
            filled: BTreeSet::new(),
            read_back: BTreeSet::new(),
            to_write: BTreeSet::new(),
            to_read: BTreeSet::new(),
        };
        if is_rom {
            memory.filled.extend(0..depth);
            memory.to_read.extend(sought);
        } else {
            memory.to_write.extend(sought);
        }
        memory
    }
}

impl Memories {
    pub(super) fn of(datapath: &Datapath) -> Self {
        let arrays = datapath.registers.iter();
        let arrays =
            arrays.filter_map(|it| Some(Memory::new(&it.name, it.depth?, false, it.is_kept)));
        let roms = datapath.wires.values();
        let roms = roms.filter_map(|it| Some(Memory::new(&it.name, it.depth?, true, true)));
        Self(arrays.chain(roms).collect())
    }

    pub(super) fn are_done(&self) -> bool {
        self.0.iter().all(|memory| memory.to_write.is_empty() && memory.to_read.is_empty())
    }

    /// Asks for each entry that is written to be read from now on. Only a read after all the writes
    /// shows that two indexes reach the same entry.
    pub(super) fn begin_reading(&mut self) {
        for memory in self.0.iter_mut().filter(|memory| !memory.is_rom) {
            memory.to_read =
                memory.filled.iter().copied().take(MAX_DEPTH_IN_FULL as usize).collect();
            memory.to_read.extend(memory.filled.iter().filter(|entry| entry.count_ones() <= 1));
            memory.to_read.extend(memory.filled.last());
            memory.to_write.clear();
        }
    }

    pub(super) fn reset(&mut self) {
        for memory in self.0.iter_mut().filter(|memory| !memory.is_kept) {
            memory.to_write.extend(std::mem::take(&mut memory.filled));
        }
    }

    /// An index that is worth a try: of an entry that is still to be tested, or just out of range.
    pub(super) fn index(&self, random: &mut Rng) -> Option<u32> {
        let memory = random.choice(&self.0)?;
        let first = random.u32(..memory.depth);
        let next_of = |set: &BTreeSet<u32>| set.range(first..).next().or(set.first()).copied();
        match random.u8(..16) {
            0 => Some(memory.depth),
            1 => Some(memory.depth.next_power_of_two() + first),
            _ => next_of(&memory.to_write).or(next_of(&memory.to_read)),
        }
    }

    pub(super) fn is_wanted(&self, Access { memory, entry, is_write }: &Access) -> bool {
        let Memory { to_write, to_read, filled, .. } = &self.0[*memory];
        if *is_write {
            to_write.contains(entry)
        } else {
            to_read.contains(entry) && filled.contains(entry)
        }
    }

    pub(super) fn record(&mut self, Access { memory, entry, is_write }: Access) {
        let memory = &mut self.0[memory];
        if is_write {
            memory.to_write.remove(&entry);
            memory.filled.insert(entry);
        } else if memory.filled.contains(&entry) {
            memory.to_read.remove(&entry);
            memory.read_back.insert(entry);
        }
    }

    /// The reads of a cycle that takes `input`, and then the writes that change an entry.
    pub(super) fn accesses(
        &self,
        machine: &Machine,
        at: &Configuration,
        input: &Bits,
    ) -> Vec<Access> {
        if self.0.is_empty() {
            return Vec::new();
        }
        let edge = &machine.state(at.state).edges[machine.choose_at(at, input)];
        let values = machine.values(at, input);
        let (mut accesses, mut writes) = (Vec::new(), Vec::new());
        for (_, status) in machine.status_of(edge.guard) {
            if let Status::Holds(term) = status {
                accesses.extend(self.reads(term, &values));
            }
        }
        for (_, transfer) in machine.transfers(edge.output) {
            match transfer {
                // What an array reads of itself does not show at the ports.
                Transfer::Load(register, term)
                    if values.interface.datapath.registers[*register].depth.is_some() =>
                {
                    writes.extend(self.writes(*register, term, &values))
                }
                _ => accesses
                    .extend(transfer.term().into_iter().flat_map(|term| self.reads(term, &values))),
            }
        }
        accesses.extend(writes);
        accesses
    }

    fn access(&self, name: &str, entry: Bits, is_write: bool) -> Option<Access> {
        let memory = self.0.iter().position(|memory| memory.name == name)?;
        let entry = u32::try_from(entry).ok().filter(|&entry| entry < self.0[memory].depth)?;
        Some(Access { memory, entry, is_write })
    }

    fn reads(&self, term: &Term, values: &Values<'_>) -> Vec<Access> {
        let registers = &values.interface.datapath.registers;
        let (mut reads, mut open, mut seen) = (Vec::new(), vec![term], FxHashSet::default());
        while let Some(term) = open.pop() {
            match term {
                Term::Wire(wire) if !seen.insert(wire) => {}
                Term::Select(operands) => {
                    let chosen = if operands[0].holds(values) { 1 } else { 2 };
                    open.extend([&operands[0], &operands[chosen]]);
                }
                _ => open.extend(term.operands()),
            }
            let Term::Extract { operands, .. } = term else { continue };
            let name = match &operands[0] {
                Term::Read { of: Variable::Register(index), .. } => &registers[*index].name,
                Term::Wire(wire) => &wire.name,
                _ => continue,
            };
            reads.extend(self.access(name, operands[1].value(values), false));
        }
        reads
    }

    fn writes(&self, register: usize, mut term: &Term, values: &Values<'_>) -> Vec<Access> {
        let array = &values.interface.datapath.registers[register];
        let width = array.entry_width();
        let mut writes = Vec::new();
        loop {
            // In the model of a system, the instance's state and enable choose among its loads.
            let [whole, index, part] = match term {
                Term::Insert { operands, .. } => &**operands,
                Term::Select(operands) => {
                    term = &operands[if operands[0].holds(values) { 1 } else { 2 }];
                    continue;
                }
                Term::Wire(wire) => {
                    term = &wire.value;
                    continue;
                }
                _ => return writes,
            };
            let changes = |write: &Access| {
                part.value(values) != field(&values.registers[register], write.entry * width, width)
            };
            writes.extend(self.access(&array.name, index.value(values), true).filter(changes));
            term = whole;
        }
    }

    /// For each memory, a clause such as ``write and read back every entry of `mem` ``.
    pub(super) fn clauses(&self) -> Vec<String> {
        let clause = |Memory { name, depth, is_rom, read_back, .. }: &Memory| {
            let verb = if *is_rom { "read" } else { "write and read back" };
            match read_back.len() {
                count if count == *depth as usize => {
                    format!("{verb} every entry of {}", quote(name))
                }
                count => format!("{verb} {count} of the {depth} entries of {}", quote(name)),
            }
        };
        self.0.iter().map(clause).collect()
    }
}
