//! Registers, arrays and ROMs as people see them: entry by entry.

use super::{Interface, Term, Values};
use crate::logic::{Bits, field};

/// A trace or a table shows only so many entries of an array.
pub(crate) const MAX_SHOWN_ENTRIES: u32 = 16;

/// A register, an array or a ROM.
pub(crate) struct Storage<'a> {
    pub name: &'a str,
    /// The bits of one entry.
    pub width: u32,
    pub depth: Option<u32>,
    /// Its index among the registers. A ROM has none.
    pub register: Option<usize>,
    /// The entries after a reset, or none if a reset leaves it alone.
    pub reset: Vec<Bits>,
    /// The entries at power-up, or none if the source gives none.
    pub initial: Vec<Bits>,
}

impl Interface {
    /// The registers and the arrays, and after them the ROMs.
    pub(crate) fn storage(&self) -> Vec<Storage<'_>> {
        let contents = |term: Option<&Term>, width: u32| {
            let Some(term) = term else { return Vec::new() };
            let value = term.value(&Values::of_parameters(self));
            entries(&value, width, term.width() / width).collect()
        };
        let registers = self.datapath.registers.iter().enumerate().map(|(index, register)| {
            let width = register.entry_width();
            Storage {
                name: &register.name,
                width,
                depth: register.depth,
                register: Some(index),
                reset: contents((!register.is_kept).then_some(&register.reset), width),
                initial: contents(register.initial.as_ref(), width),
            }
        });
        let roms = self.datapath.wires.values().filter_map(|rom| {
            let width = rom.width / rom.depth?;
            Some(Storage {
                name: &rom.name,
                width,
                depth: rom.depth,
                register: None,
                reset: Vec::new(),
                initial: contents(Some(&rom.value), width),
            })
        });
        registers.chain(roms).collect()
    }
}

impl Storage<'_> {
    /// `5`, `all 0` or `[1,2,0,0]`, unless there are no entries.
    pub(crate) fn text(&self, entries: &[Bits]) -> Option<String> {
        let first = entries.first()?;
        Some(match self.depth {
            None => first.to_string(),
            Some(_) if entries.iter().all(|entry| entry == first) => format!("all {first}"),
            Some(_) => entries_text(entries.iter().cloned()),
        })
    }
}

/// The entries of an array that has this value.
pub(super) fn entries(value: &Bits, width: u32, depth: u32) -> impl Iterator<Item = Bits> {
    (0..depth).map(move |at| field(value, at * width, width))
}

/// `[1,2,0,0]`, with `...` for those that are too many.
pub(super) fn entries_text(mut entries: impl Iterator<Item = Bits>) -> String {
    let first = entries.by_ref().take(MAX_SHOWN_ENTRIES as usize);
    let mut shown = Vec::from_iter(first.map(|entry| entry.to_string()));
    shown.extend(entries.next().map(|_| "...".to_owned()));
    format!("[{}]", shown.join(","))
}
