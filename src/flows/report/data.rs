//! The tables of a controller's parameters, timer and registers.

use super::shown;
use super::table::{Row, Table};
use crate::design::Design;
use crate::machine::{Machine, Transfer};

/// None for a machine without them.
pub(super) fn tables(design: &Design, machine: &Machine) -> Vec<Table> {
    let tables = [
        (
            ["parameter", "value", "in cycles", "states that wait for it"],
            parameters(design, machine),
        ),
        (["register", "bits", "after reset", "takes"], registers(machine)),
    ];
    let tables = tables.into_iter().filter(|(_, rows)| !rows.is_empty());
    let table = |(head, rows): ([&str; 4], Vec<Vec<String>>)| {
        Table::new(head.map(String::from).to_vec(), rows.into_iter().map(Row::from))
    };
    tables.map(table).collect()
}

fn parameters(design: &Design, machine: &Machine) -> Vec<Vec<String>> {
    let parameters = machine.interface.datapath.parameters.iter().zip(&design.circuit.parameters);
    let rows = parameters.enumerate().map(|(index, (own, in_hdl))| {
        let states = machine.ids().filter(|&id| machine.waits(id).contains(&index));
        let is_time = own.time.is_some() || in_hdl.is_duration;
        vec![
            shown(&in_hdl.name),
            shown(&own.value_text()),
            if is_time { own.value.to_string() } else { String::new() },
            Vec::from_iter(states.map(|id| shown(&machine.state(id).name))).join(", "),
        ]
    });
    rows.collect()
}

fn registers(machine: &Machine) -> Vec<Vec<String>> {
    let datapath = &machine.interface.datapath;
    let timer = Some(datapath.timer_width())
        .filter(|&width| width > 0)
        .map(|width| ["timer", &width.to_string(), "0", "timer + 1\n0"].map(String::from).to_vec());
    let rows = datapath.registers.iter().enumerate().map(|(index, register)| {
        let loads = datapath.transfers.iter();
        let loads = loads.filter(|load| matches!(load.0, Transfer::Load(own, _) if *own == index));
        vec![
            shown(&register.name),
            register.width.to_string(),
            shown(&register.reset_text),
            Vec::from_iter(loads.flat_map(|(_, clauses)| clauses).map(|clause| {
                match clause.target == register.name {
                    true => shown(&clause.value),
                    false => shown(&format!("{} ← {}", clause.target, clause.value)),
                }
            }))
            .join("\n"),
        ]
    });
    timer.into_iter().chain(rows).collect()
}
