//! Yosys as a reader of Verilog: a design in, a flat list of gates and flip-flops out.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::modules::{FoundPort, Module};
use crate::base::prose::quote;
use crate::base::{Error, Result};
use crate::tools::{Finished, Tool, Workspace};

pub(crate) const YOSYS: Tool<'_> = Tool { program: "yosys", package: "yosys" };

/// One flattened module, as Yosys's `write_json` gives it.
#[derive(Clone, Deserialize)]
pub(crate) struct Gates {
    pub ports: BTreeMap<String, GatePort>,
    pub cells: BTreeMap<String, Cell>,
    pub netnames: BTreeMap<String, Wire>,
}

/// The direction of a port that the design does not have, and that only keeps inner nets in a netlist.
pub(crate) const INNER: &str = "inner";

#[derive(Clone, Deserialize)]
pub(crate) struct GatePort {
    pub direction: String,
    /// The lowest first.
    pub bits: Vec<Bit>,
}

#[derive(Clone, Deserialize)]
pub(crate) struct Cell {
    #[serde(rename = "type")]
    pub kind: String,
    pub connections: BTreeMap<String, Vec<Bit>>,
    #[serde(default)]
    pub port_directions: BTreeMap<String, String>,
    pub attributes: CellAttributes,
}

#[derive(Clone, Deserialize)]
pub(crate) struct CellAttributes {
    /// The places in the source that it comes from, with those of the instances around it.
    #[serde(default)]
    pub src: String,
    /// Present on the selection of a `case` whose arms are declared never to match together.
    pub parallel_case: Option<String>,
}

#[derive(Clone, Deserialize)]
pub(crate) struct Wire {
    pub hide_name: u8,
    pub bits: Vec<Bit>,
    /// The lowest of its declared indices, and 1 if they rise from left to right.
    #[serde(default)]
    pub offset: i64,
    #[serde(default)]
    pub upto: u8,
    pub attributes: WireAttributes,
}

#[derive(Clone, Deserialize)]
pub(crate) struct WireAttributes {
    /// The power-up value, top bit first.
    pub init: Option<String>,
    #[serde(default)]
    pub src: String,
    /// For a wire inside an instance: the instances around it and its name, with spaces between.
    pub hdlname: Option<String>,
    /// Present on the wire that the user declared as a register or latch, and not on its aliases.
    pub fa2hdl_stores: Option<String>,
    /// Present on the result of a comparison, and on the condition of an `if` or of an arm of a `case`.
    pub fa2hdl_decides: Option<String>,
}

#[derive(Clone, Copy, Deserialize, PartialEq, Eq, PartialOrd, Ord)]
#[serde(untagged)]
pub(crate) enum Bit {
    Net(u32),
    /// `0`, `1`, `x` or `z`.
    Constant(char),
}

impl Bit {
    pub(crate) fn net(&self) -> Option<u32> {
        match *self {
            Self::Net(net) => Some(net),
            Self::Constant(_) => None,
        }
    }
}

/// What stays in a netlist although no output depends on it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Keep {
    Nothing,
    Registers,
    /// With the logic that they read.
    Comparisons,
    /// All that the author has named.
    Signals,
}

const COMPARISONS: &str = "t:$eq* t:$ne t:$nex t:$lt t:$le t:$gt t:$ge t:$logic_not t:$reduce_*";

const MARK_REGISTERS: &str =
    "proc -noopt; setattr -set fa2hdl_stores 1 t:$*dff* t:$*latch* %u %x:+[Q] w:* %i";

const FLATTEN: &str = "setattr -mod -unset keep_hierarchy; setattr -unset keep_hierarchy; flatten";

/// Looks for signals with several drivers.
const LIST_DRIVERS: &str =
    "design -save flat; insbuf; tee -q -o drivers.txt check; design -load flat";

const CONFLICT: &str = "multiple conflicting drivers for";

/// Only constants are folded: a real optimizer may give an `x` the value that hides a fault.
const SIMPLIFY: &str = "techmap -max_iter 1 -map unknowns.v t:$eqx t:$nex; opt_expr -keepdc; \
    opt_merge t:$div t:$mod t:$eq t:$ne t:$logic_*; opt_muxtree";

/// `pmuxtree` would choose a value for an `x` too, which is why a `$pmux` stays whole.
const TO_GATES: &str = "memory_collect; techmap -max_iter 1 -map unknowns.v; memory_map; \
    dffunmap; chtype -map $pmux fa2hdl_pmux; simplemap; techmap; chtype -map fa2hdl_pmux $pmux";

/// Runs `read`, a command that reads a design, and turns the module `top` into gates.
pub(super) fn flatten(
    workspace: &Workspace,
    read: &str,
    top: &str,
    keeps_places: bool,
    keep: Keep,
) -> Result<Finished> {
    workspace.write("unknowns.v", include_str!("unknowns.v"))?;
    let count_comparisons = |file| format!("tee -q -o {file} select -count {COMPARISONS}");
    let mut script = vec![read.to_owned(), format!("hierarchy -check -top {top}")];
    if keep == Keep::Registers {
        script.push("proc -noopt; setattr -set keep 1 t:$*dff*".to_owned());
    }
    script.extend([MARK_REGISTERS, FLATTEN].map(str::to_owned));
    if keep == Keep::Signals {
        script.push("setattr -set keep 1 w:* w:$* %d".to_owned());
    }
    script.extend([LIST_DRIVERS, SIMPLIFY].map(str::to_owned));
    if keep == Keep::Comparisons {
        script.push(format!("setattr -set keep 1 {COMPARISONS}"));
    }
    script.extend([
        count_comparisons("comparisons.txt"),
        "opt_clean".to_owned(),
        count_comparisons("live_comparisons.txt"),
        format!("setattr -set fa2hdl_decides 1 {COMPARISONS} %% %x:+[Y] w:* %i"),
        "setattr -set fa2hdl_decides 1 t:$mux t:$pmux %u %x:+[S] w:* %i".to_owned(),
        TO_GATES.to_owned(),
    ]);
    if !keeps_places {
        script.push("setattr -unset src".to_owned());
    }
    script.push("write_json gates.json".to_owned());
    workspace.run(YOSYS, &["-q", "-p", &script.join("; ")])
}

/// The same for each module by itself. `None` if Yosys refuses the design, or a signal has several
/// drivers.
pub(super) fn unflattened(
    workspace: &Workspace,
    read: &str,
    top: &str,
) -> Result<Option<BTreeMap<String, Gates>>> {
    workspace.write("unknowns.v", include_str!("unknowns.v"))?;
    let script = [
        read,
        &format!("hierarchy -check -top {top}"),
        MARK_REGISTERS,
        LIST_DRIVERS,
        SIMPLIFY,
        "setattr -mod -set keep 1; opt_clean",
        TO_GATES,
        "setattr -unset src; write_json gates.json",
    ];
    let finished = workspace.run(YOSYS, &["-q", "-p", &script.join("; ")])?;
    if !finished.succeeded || workspace.read("drivers.txt")?.contains(CONFLICT) {
        return Ok(None);
    }
    written_modules(workspace).map(Some)
}

/// The module `top` of these Verilog files with nothing in it, unless Yosys cannot even read that.
pub(crate) fn ports_alone(
    workspace: &Workspace,
    files: &[&str],
    top: &str,
) -> Result<Option<Gates>> {
    let script = format!("read_verilog -sv -lib {}; write_json gates.json", files.join(" "));
    match workspace.run(YOSYS, &["-q", "-p", &script])?.succeeded {
        true => Ok(written_modules(workspace)?.remove(top)),
        false => Ok(None),
    }
}

fn written_modules(workspace: &Workspace) -> Result<BTreeMap<String, Gates>> {
    #[derive(Deserialize)]
    struct File {
        modules: BTreeMap<String, Gates>,
    }
    let mut file: File =
        serde_json::from_str(&workspace.read("gates.json")?).map_err(unreadable)?;
    for gates in file.modules.values_mut() {
        gates.netnames =
            std::mem::take(&mut gates.netnames).into_iter().map(with_name_of_entry).collect();
    }
    Ok(file.modules)
}

/// Whether [`flatten`] left out a comparison because no output depends on it.
pub(super) fn has_dropped_comparisons(workspace: &Workspace) -> Result<bool> {
    Ok(workspace.read("comparisons.txt")? != workspace.read("live_comparisons.txt")?)
}

/// The gates that [`flatten`] made, and a signal among them that has several drivers.
pub(super) fn gates(workspace: &Workspace, top: &str) -> Result<(Gates, Option<String>)> {
    let gates = written_modules(workspace)?.remove(top).ok_or_else(|| {
        Error::new("Yosys's netlist lacks the top module").help("choose it with `--module`")
    })?;
    let opening = format!("{CONFLICT} {top}.");
    let report = workspace.read("drivers.txt")?;
    let conflict = report.lines().find_map(|line| Some(line.split_once(&opening)?.1));
    let name = |wire: &str| {
        wire.trim_start_matches('\\').split([' ', ':']).next().unwrap_or(wire).to_owned()
    };
    Ok((gates, conflict.map(name)))
}

/// Gives an entry of a memory its name back: unknowns.v makes `$techmap7\m.m[3]` of `m[3]`.
fn with_name_of_entry((name, wire): (String, Wire)) -> (String, Wire) {
    let entry = || {
        let (_, doubled) = name.strip_prefix("$techmap")?.split_once('\\')?;
        let memory = doubled.get(..doubled.rfind('[')? / 2)?;
        let entry = doubled.strip_prefix(memory)?.strip_prefix('.')?;
        (entry.starts_with(memory) && entry.ends_with(']')).then(|| entry.to_owned())
    };
    match entry() {
        Some(entry) => (entry, Wire { hide_name: 0, ..wire }),
        None => (name, wire),
    }
}

pub(crate) fn unreadable(cause: serde_json::Error) -> Error {
    Error::new(format!("Yosys's netlist cannot be read: {cause}")).help("use Yosys 0.23 or later")
}

impl Gates {
    /// Refuses a port that goes both ways.
    pub(crate) fn validate_directions(&self) -> Result<()> {
        match self.ports.iter().find(|(_, port)| port.direction == "inout") {
            Some((name, _)) => Err(Error::new(format!("the port {} goes both ways", quote(name)))
                .help("split it into an input, an output and an enable")),
            None => Ok(()),
        }
    }

    pub(crate) fn outline(&self, name: &str) -> Module {
        let port = |(name, port): (&String, &GatePort)| FoundPort {
            name: name.clone(),
            is_input: port.direction == "input",
            width: port.bits.len() as u32,
        };
        // Yosys numbers the nets in the order of the ports.
        let mut ports = Vec::from_iter(&self.ports);
        ports.sort_by_key(|(_, port)| port.bits.first().copied());
        Module { name: name.to_owned(), ports: ports.into_iter().map(port).collect() }
    }
}
