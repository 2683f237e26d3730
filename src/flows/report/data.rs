//! The tables of a controller's parameters, timer, registers, ROMs and wires.

use super::shown;
use super::table::{Row, Table};
use crate::base::prose::visible;
use crate::design::Design;
use crate::machine::{Clause, Machine, Storage, Transfer};
use crate::source::{Source, WrittenWire};

/// None for a machine without them.
pub(super) fn tables(source: &Source, design: &Design, machine: &Machine) -> Vec<Table> {
    let storage = machine.interface.storage();
    let (registers, roms) = storage.split_at(machine.interface.datapath.registers.len());
    let tables = [
        table(
            ["parameter", "value", "in cycles", "states that wait for it", "remark"],
            parameters(design, machine),
        ),
        table(
            ["register", "bits", "at power-up", "after reset", "takes"],
            timer(machine).into_iter().chain(registers.iter().map(|own| register(machine, own))),
        ),
        table(["ROM", "bits", "contents"], roms.iter().map(rom)),
        table(["wire", "bits", "value"], source.written_wires().iter().map(wire)),
    ];
    tables.into_iter().flatten().collect()
}

/// A table without its empty columns, unless it has no rows.
fn table<const N: usize>(
    head: [&str; N],
    rows: impl IntoIterator<Item = [String; N]>,
) -> Option<Table> {
    let rows = Vec::from_iter(rows);
    let used = Vec::from_iter((0..N).filter(|&at| rows.iter().any(|row| !row[at].is_empty())));
    let cells = |row: &[String; N]| Vec::from_iter(used.iter().map(|&at| row[at].clone()));
    let head = cells(&head.map(String::from));
    (!rows.is_empty()).then(|| Table::new(head, rows.iter().map(|row| Row::from(cells(row)))))
}

fn parameters(design: &Design, machine: &Machine) -> Vec<[String; 5]> {
    let datapath = &machine.interface.datapath;
    let parameters = datapath.parameters.iter().zip(&design.circuit.parameters);
    let rows = parameters.enumerate().map(|(index, (own, in_hdl))| {
        let states = machine.ids().filter(|&id| machine.waits(id).contains(&index));
        let is_time = own.time.is_some() || in_hdl.is_duration;
        let remark = match &own.formula {
            Some(formula) => shown(&format!("is {}", datapath.formula_text(formula))),
            None if own.is_fixed => "fixed".to_owned(),
            None => String::new(),
        };
        [
            shown(&in_hdl.name),
            shown(&own.value_text()),
            if is_time { own.value.to_string() } else { String::new() },
            Vec::from_iter(states.map(|id| shown(&machine.state(id).name))).join(", "),
            remark,
        ]
    });
    rows.collect()
}

fn timer(machine: &Machine) -> Option<[String; 5]> {
    let width = Some(machine.interface.datapath.timer_width()).filter(|&width| width > 0)?;
    Some(["timer", &width.to_string(), "", "0", "timer + 1\n0"].map(String::from))
}

fn register(machine: &Machine, storage: &Storage<'_>) -> [String; 5] {
    let datapath = &machine.interface.datapath;
    let loads = datapath.transfers.iter().filter(
        |(transfer, _)| matches!(transfer, Transfer::Load(own, _) if Some(*own) == storage.register),
    );
    let takes = |Clause { target, value }: &Clause| match target == storage.name {
        true => shown(value),
        false => shown(&format!("{target} ← {value}")),
    };
    // A single value may name a parameter, which says more than its number.
    let written = storage.register.filter(|_| storage.depth.is_none());
    let written = written.map(|index| datapath.registers[index].reset_text.clone());
    let reset = storage.text(&storage.reset).map(|text| written.unwrap_or(text));
    [
        shown(storage.name),
        size(storage),
        shown(&storage.text(&storage.initial).unwrap_or_default()),
        shown(reset.as_deref().unwrap_or("unchanged")),
        Vec::from_iter(loads.flat_map(|(_, clauses)| clauses).map(takes)).join("\n"),
    ]
}

fn rom(storage: &Storage<'_>) -> [String; 3] {
    [shown(storage.name), size(storage), shown(&storage.text(&storage.initial).unwrap_or_default())]
}

fn wire(WrittenWire { name, width, value }: &WrittenWire) -> [String; 3] {
    [shown(name), width.to_string(), visible(value)]
}

/// `8`, or `16 × 8` for an array of 16 entries.
fn size(storage: &Storage<'_>) -> String {
    let depth: String = storage.depth.iter().map(|depth| format!("{depth} × ")).collect();
    format!("{depth}{}", storage.width)
}
