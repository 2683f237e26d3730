//! nextpnr, which places and routes a netlist and finds its clock rate.

use serde_json::Value;

use crate::base::{ErrorKind, Result};
use crate::formats::Chip;
use crate::options::Target;
use crate::tools::{Tool, Workspace};

const ICE40: Tool<'_> = Tool { program: "nextpnr-ice40", package: "nextpnr-ice40" };
const ECP5: Tool<'_> = Tool { program: "nextpnr-ecp5", package: "nextpnr-ecp5" };
const GOWIN: Tool<'_> = Tool { program: "nextpnr-himbaechel", package: Tool::GOWIN_PACKAGE };

const REPORT: &str = "report.json";

/// The same result each time, and a report for [`fmax`].
pub(crate) const USUAL_FLAGS: &str = "-q --seed 1 --report report.json";

/// For Gowin, nextpnr chooses no pins itself. These are a QN88's free ones, with a clock's first.
const GOWIN_PINS: [std::ops::RangeInclusive<u32>; 10] =
    [52..=52, 3..=4, 10..=11, 13..=18, 25..=42, 47..=49, 53..=57, 63..=63, 68..=77, 79..=86];

/// The build of nextpnr for a family, if there is one.
pub(super) fn tool(family: Target) -> Option<Tool<'static>> {
    match family {
        Target::Ice40 => Some(ICE40),
        Target::Ecp5 => Some(ECP5),
        Target::Gowin => Some(GOWIN),
        _ => None,
    }
}

/// The build of nextpnr for a chip of one of those families, and the flags that name the chip.
pub(crate) fn for_chip(Chip { family, part, package, series }: &Chip) -> (Tool<'static>, String) {
    let flags = match family {
        Target::Gowin => format!("--device {part} --vopt family={series}"),
        _ => format!("--{part} --package {package}"),
    };
    (tool(*family).expect("the vendors' chips are built by their own tools"), flags)
}

/// The clock rate in MHz that the last run reached.
pub(crate) fn fmax(workspace: &Workspace) -> Option<f64> {
    let report: Value = serde_json::from_str(&workspace.read(REPORT).ok()?).ok()?;
    let clocks = report["fmax"].as_object()?.values();
    let slowest = clocks.filter_map(|clock| clock["achieved"].as_f64()).reduce(f64::min)?;
    Some((slowest * 10.0).round() / 10.0)
}

/// The clock rate in MHz that a run reached, if it says that this was too little.
pub(crate) fn missed_rate(output: &str) -> Option<&str> {
    output.lines().rev().find_map(|line| line.split_once(" MHz (FAIL at ")?.0.rsplit(' ').next())
}

/// The logic cells that `netlist` is packed into, if it is for an iCE40. It need not fit the chip.
pub(super) fn logic_cells(
    workspace: &Workspace,
    netlist: &str,
    family: Target,
) -> Result<Option<usize>> {
    if family != Target::Ice40 {
        return Ok(None);
    }
    let run = workspace
        .run(ICE40, &["--hx8k", "--package", "ct256", "--pack-only", "--json", netlist])?;
    let used =
        |line: &str| line.split_once("ICESTORM_LC:")?.1.split('/').next()?.trim().parse().ok();
    Ok(run.output.lines().find_map(used))
}

/// The clock rate in MHz of `netlist` on a usual chip of the family, or why there is none. `pins`
/// names each bit of its ports, the clock first.
pub(super) fn clock_rate(
    workspace: &Workspace,
    netlist: &str,
    family: Target,
    pins: impl Iterator<Item = String>,
) -> Result<std::result::Result<f64, String>> {
    let (title, part, package, flags) = match family {
        Target::Ice40 => {
            ("an iCE40 HX8K with its 206 pins", "hx8k", "ct256", "--pcf-allow-unconstrained")
        }
        Target::Ecp5 => {
            ("an ECP5 85F with its 205 pins", "85k", "CABGA381", "--lpf-allow-unconstrained")
        }
        Target::Gowin => {
            let sites = pins.zip(GOWIN_PINS.into_iter().flatten());
            let lines = sites.map(|(pin, site)| format!("IO_LOC \"{pin}\" {site};\n"));
            workspace.write("pins.cst", lines.collect::<String>())?;
            ("a GW1NR-9 with its 56 pins", "GW1NR-LV9QN88PC6/I5", "", "--vopt cst=pins.cst")
        }
        _ => {
            return Ok(Err(
                "only `--target ice40`, `ecp5` and `gowin` are placed and routed".to_owned()
            ));
        }
    };
    let chip =
        Chip { family, part: part.into(), package: package.into(), series: "GW1N-9C".into() };
    let (tool, device) = for_chip(&chip);
    if family != Target::Ice40 && !tool.is_installed() {
        return Ok(Err(format!("it needs {}: {}", tool.program, tool.how_to_get())));
    }
    let line = format!("{device} {flags} --timing-allow-fail --json {netlist} {USUAL_FLAGS}");
    let run = match workspace.run(tool, &Vec::from_iter(line.split(' '))) {
        Err(error) if error.kind() == ErrorKind::Timeout => {
            return Ok(Err(error.message().to_owned()));
        }
        other => other?,
    };
    if !run.succeeded {
        let cause = run.output.lines().find_map(|line| line.strip_prefix("ERROR: "));
        return Ok(Err(format!("it does not fit {title}: {}", cause.unwrap_or("nextpnr failed"))));
    }
    Ok(fmax(workspace).ok_or_else(|| "no path leads from a flip-flop to a flip-flop".to_owned()))
}
