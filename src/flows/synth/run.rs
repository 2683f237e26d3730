//! Yosys as a synthesizer, and nextpnr for the clock rate.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::Value;

use crate::base::{ErrorKind, Result};
use crate::flows::hdl::DESIGN_FILE;
use crate::flows::hdl::yosys::{YOSYS, unreadable};
use crate::options::Target;
use crate::tools::{Tool, Workspace};

const NEXTPNR: Tool<'_> = Tool { program: "nextpnr-ice40", package: "nextpnr-ice40" };
const NETLIST: &str = "netlist.json";

/// How many cells of each kind the design takes. Only a design with a table may use block RAM:
/// Yosys would otherwise hide a large `case` in one.
pub(crate) fn count_cells(
    workspace: &Workspace,
    module: &str,
    target: Target,
    has_table: bool,
) -> Result<BTreeMap<String, usize>> {
    let flow = match target {
        Target::Generic => "synth -lut 4",
        Target::Ice40 => "synth_ice40",
        Target::Ecp5 => "synth_ecp5",
        Target::Xilinx => "synth_xilinx -noiopad -noclkbuf",
        Target::Intel => "synth_intel_alm -noiopad -noclkbuf",
    };
    let memory = if has_table || target == Target::Generic { "" } else { "-nobram" };
    let script =
        format!("read_verilog {DESIGN_FILE}; {flow} {memory} -top {module}; write_json {NETLIST}");
    workspace
        .run(YOSYS, &["-q", "-q", "-p", &script])?
        .or_fail("Yosys cannot synthesize the design")?;
    #[derive(Deserialize)]
    struct File {
        modules: BTreeMap<String, Module>,
    }
    #[derive(Deserialize)]
    struct Module {
        cells: BTreeMap<String, Cell>,
    }
    #[derive(Deserialize)]
    struct Cell {
        r#type: String,
    }
    let mut file: File = serde_json::from_str(&workspace.read(NETLIST)?).map_err(unreadable)?;
    let mut counts = BTreeMap::new();
    for cell in
        file.modules.remove(module).into_iter().flat_map(|module| module.cells.into_values())
    {
        *counts.entry(cell.r#type).or_default() += 1;
    }
    Ok(counts)
}

/// The clock rate in MHz of the netlist that [`count_cells`] left, on an iCE40 HX8K, or why there is none.
pub(crate) fn clock_rate(workspace: &Workspace) -> Result<std::result::Result<f64, String>> {
    let device = [
        "--hx8k",
        "--package",
        "ct256",
        "--pcf-allow-unconstrained",
        "--timing-allow-fail",
        "--seed",
        "1",
    ];
    let run = match workspace.run(
        NEXTPNR,
        &[&device[..], &["-q", "--json", NETLIST, "--report", "report.json"]].concat(),
    ) {
        Err(error) if error.kind() == ErrorKind::Timeout => {
            return Ok(Err(error.message().to_owned()));
        }
        other => other?,
    };
    if !run.succeeded {
        let cause = run
            .output
            .lines()
            .find_map(|line| line.strip_prefix("ERROR: "))
            .unwrap_or("nextpnr failed");
        return Ok(Err(format!("it does not fit an iCE40 HX8K with its 206 pins: {cause}")));
    }
    let report: Value = serde_json::from_str(&workspace.read("report.json")?).unwrap_or_default();
    let clocks = report["fmax"].as_object().into_iter().flat_map(|clocks| clocks.values());
    let slowest = clocks.filter_map(|clock| clock["achieved"].as_f64()).reduce(f64::min);
    Ok(slowest
        .map(|rate| (rate * 10.0).round() / 10.0)
        .ok_or_else(|| "no path leads from a flip-flop to a flip-flop".to_owned()))
}
