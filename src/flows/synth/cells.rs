//! What each of Yosys's cells takes of an FPGA.

use crate::flows::hdl::yosys::Cell;
use std::collections::BTreeSet;

/// The LUTs in a cell. Adders, shift registers and small memories are made of them too.
pub(super) fn luts(kind: &str) -> usize {
    match kind {
        "$lut" | "SB_LUT4" | "INV" | "ALU" | "RAM32X1S" | "RAM64X1S" | "MISTRAL_MLAB" => 1,
        "CCU2C" | "RAM32X1D" | "RAM64X1D" | "RAM128X1S" => 2,
        "RAM32M" | "RAM64M" | "RAM128X1D" | "RAM256X1S" => 4,
        "TRELLIS_DPR16X4" => 6,
        _ if kind.starts_with("RAM16S") => 4,
        _ => begins(kind, &["LUT", "SRL", "MISTRAL_ALUT"]),
    }
}

pub(super) fn flip_flops(kind: &str) -> usize {
    usize::from(kind.contains("DFF") || kind.ends_with("_FF") || kind.starts_with("FD"))
}

pub(super) fn block_rams(kind: &str) -> usize {
    // The last four are Gowin's.
    begins(kind, &["SB_RAM", "PDPW16KD", "RAMB", "MISTRAL_M10K", "DP", "SDP", "SP", "pROM"])
}

/// The LUTs and the flip-flops, where a LUT and one flip-flop that it feeds count as one.
pub(super) fn pairs(netlist: &[Cell]) -> usize {
    let of_kind =
        |share: fn(&str) -> usize| netlist.iter().filter(move |cell| share(&cell.kind) > 0);
    let outputs = of_kind(luts).flat_map(|cell| {
        let pins = cell.port_directions.iter().filter(|(_, direction)| *direction == "output");
        pins.filter_map(|(pin, _)| cell.connections.get(pin)).flatten()
    });
    let mut unpaired = BTreeSet::from_iter(outputs);
    let alone = of_kind(flip_flops).filter(|cell| {
        let data = ["D", "DI", "DATAIN"].iter().find_map(|&pin| cell.connections.get(pin)?.first());
        !data.is_some_and(|data| unpaired.remove(data))
    });
    alone.count() + netlist.iter().map(|cell| luts(&cell.kind)).sum::<usize>()
}

fn begins(kind: &str, prefixes: &[&str]) -> usize {
    prefixes.iter().any(|prefix| kind.starts_with(prefix)).into()
}
