//! What each of Yosys's cells takes of an FPGA.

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

fn begins(kind: &str, prefixes: &[&str]) -> usize {
    prefixes.iter().any(|prefix| kind.starts_with(prefix)).into()
}
