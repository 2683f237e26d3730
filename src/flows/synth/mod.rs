//! What a design costs on an FPGA, and which of the ways to build it costs least.

mod best;
mod cells;
pub(super) mod nextpnr;
mod registered;
mod run;

pub use best::{BestOptions, Candidate, Goal, Ranking};
pub(super) use run::{GOWIN_LUTS, mend, yosys_for};

use std::collections::BTreeMap;
use std::fmt;
use std::time::Duration;

use serde::Serialize;

use crate::base::{Result, columns, flag_value};
use crate::design::Design;
use crate::emit::render;
use crate::flows::hdl::DESIGN_FILE;
use crate::options::Lang;
use crate::tools::{Tool, Workspace};
use registered::Registered;

/// How to synthesize. Start from `SynthOptions::default()` and set the fields that matter.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SynthOptions {
    /// The limit for each run of a tool.
    pub timeout: Duration,
}

impl Default for SynthOptions {
    fn default() -> Self {
        Self { timeout: Duration::from_secs(600) }
    }
}

/// What a design takes of an FPGA. It displays as a short table.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Synthesis {
    target: String,
    /// Look-up tables of any size, with those in adders, shift registers and small memories.
    pub luts: usize,
    /// Logic cells: a LUT, a flip-flop, or both if they fit one cell. For an iCE40 they are nextpnr's count.
    pub logic_cells: usize,
    /// Flip-flops.
    pub flip_flops: usize,
    /// Block memories.
    pub block_rams: usize,
    /// The highest clock rate over the paths between flip-flops. iCE40, ECP5 and Gowin have one.
    pub fmax_mhz: Option<f64>,
    /// The same with a flip-flop at each port, so that the paths from inputs and to outputs count too.
    pub fmax_registered_mhz: Option<f64>,
    /// The input bits taken at that second rate, for a machine that reads symbols.
    pub gbit_per_s: Option<f64>,
    /// Why there is no clock rate.
    no_fmax_because: Option<String>,
    /// Yosys's count of each kind of cell.
    pub cells: BTreeMap<String, usize>,
}

impl Design {
    /// Synthesizes the design for its [`Target`](crate::Target) with Yosys, and for iCE40, ECP5 and Gowin places
    /// and routes it with nextpnr.
    pub fn synthesize(&self, options: &SynthOptions) -> Result<Synthesis> {
        let workspace = Workspace::new(options.timeout)?;
        self.validate_whole(Lang::Verilog)?;
        workspace.write(DESIGN_FILE, self.verilog())?;
        let target = self.options.target;
        let has_table = self.parts().chain([self]).any(|own| !own.circuit.tables.is_empty());
        let netlist = run::synthesize(&workspace, self.module(), target, has_table)?;
        let pins = self.ports().flat_map(|port| {
            let bit = |bit| {
                if port.width > 1 { format!("{}[{bit}]", port.name) } else { port.name.clone() }
            };
            (0..port.width).map(bit)
        });
        let fmax = nextpnr::clock_rate(&workspace, run::NETLIST, target, pins)?;
        let logic_cells = nextpnr::logic_cells(&workspace, run::NETLIST, target)?
            .unwrap_or_else(|| cells::pairs(&netlist));
        let mut fmax_registered_mhz = None;
        if nextpnr::tool(target).is_some_and(Tool::is_installed) {
            let around = Registered::new(self);
            workspace.write(DESIGN_FILE, self.verilog() + &render(&around))?;
            run::synthesize(&workspace, &around.name, target, has_table)?;
            let pins = Registered::PINS.map(String::from).into_iter();
            fmax_registered_mhz = nextpnr::clock_rate(&workspace, run::NETLIST, target, pins)?.ok();
        }
        let mut cells = BTreeMap::<String, usize>::new();
        netlist.into_iter().for_each(|cell| *cells.entry(cell.kind).or_default() += 1);
        let total =
            |share: fn(&str) -> usize| cells.iter().map(|(kind, count)| share(kind) * count).sum();
        let symbols = self.ports.inputs.iter().find(|port| port.usual_name == "in_data");
        let fmax_mhz = fmax.as_ref().ok().copied();
        Ok(Synthesis {
            target: flag_value(target),
            luts: total(cells::luts),
            logic_cells,
            fmax_registered_mhz,
            flip_flops: total(cells::flip_flops),
            block_rams: total(cells::block_rams),
            gbit_per_s: fmax_registered_mhz
                .zip(symbols)
                .map(|(rate, port)| (rate * f64::from(port.width)).round() / 1000.0),
            fmax_mhz,
            no_fmax_because: fmax.err(),
            cells,
        })
    }
}

impl Synthesis {
    /// The figures as a JSON object.
    pub fn to_json(&self) -> String {
        format!("{:#}", serde_json::json!(self))
    }
}

impl fmt::Display for Synthesis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let row = |label: &str, value: String| vec![label.to_owned(), value];
        let why = self.no_fmax_because.as_deref().unwrap_or_default();
        let cells: Vec<String> =
            self.cells.iter().map(|(kind, count)| format!("{count} {kind}")).collect();
        let mut rows = vec![
            row("target", self.target.clone()),
            row("LUTs", self.luts.to_string()),
            row("flip-flops", self.flip_flops.to_string()),
            row("logic cells", self.logic_cells.to_string()),
            row("block RAMs", self.block_rams.to_string()),
            row(
                "Fmax",
                self.fmax_mhz.map_or(format!("none: {why}"), |rate| format!("{rate:.1} MHz")),
            ),
        ];
        let registered = self.fmax_registered_mhz.map(|rate| format!("{rate:.1} MHz"));
        rows.extend(registered.map(|rate| row("Fmax, ports registered", rate)));
        rows.extend(self.gbit_per_s.map(|rate| row("throughput", format!("{rate:.3} Gbit/s"))));
        rows.push(row("cells", cells.join(", ")));
        f.write_str(&columns(&rows).join("\n"))
    }
}
