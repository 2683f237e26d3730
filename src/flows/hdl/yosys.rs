//! Yosys as a reader of Verilog: a design in, a flat list of gates and flip-flops out.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::modules::{self, FoundPort, Module};
use crate::base::prose::quote;
use crate::base::{Error, Result};
use crate::tools::{Tool, Workspace};

pub(crate) const YOSYS: Tool<'_> = Tool { program: "yosys", package: "yosys" };

/// One flattened module, as Yosys's `write_json` gives it.
#[derive(Deserialize)]
pub(crate) struct Gates {
    #[serde(default)]
    attributes: BTreeMap<String, String>,
    pub ports: BTreeMap<String, GatePort>,
    pub cells: BTreeMap<String, Cell>,
    pub netnames: BTreeMap<String, Wire>,
}

#[derive(Deserialize)]
pub(crate) struct GatePort {
    direction: String,
    /// The lowest first.
    pub bits: Vec<Bit>,
}

#[derive(Deserialize)]
pub(crate) struct Cell {
    #[serde(rename = "type")]
    pub kind: String,
    pub connections: BTreeMap<String, Vec<Bit>>,
}

#[derive(Deserialize)]
pub(crate) struct Wire {
    pub hide_name: u8,
    pub bits: Vec<Bit>,
    pub attributes: WireAttributes,
}

#[derive(Deserialize)]
pub(crate) struct WireAttributes {
    /// The power-up value, top bit first.
    pub init: Option<String>,
    /// Present on the wire that the user declared as a register or latch, and not on its aliases.
    pub fa2hdl_stores: Option<String>,
}

#[derive(Clone, Copy, Deserialize, PartialEq, Eq, PartialOrd, Ord)]
#[serde(untagged)]
pub(crate) enum Bit {
    Net(u32),
    /// `0`, `1`, `x` or `z`.
    Constant(char),
}

/// Only dead logic is removed: a real optimizer may give an `x` the value that hides a fault.
const FLATTEN: &str = "proc; setattr -mod -set fa2hdl_inner 1 */t:* %M; \
    setattr -set fa2hdl_stores 1 t:$*dff* t:$*latch* %u %x:+[Q] w:* %i; flatten; \
    design -save flat; insbuf; tee -q -o drivers.txt check; design -load flat; \
    opt_merge t:$eq t:$ne t:$logic_*; opt_muxtree; opt_clean; memory_collect; \
    techmap -max_iter 1 -map unknowns.v; memory_map; \
    dffunmap; pmuxtree; simplemap; techmap; \
    setattr -unset src; write_json gates.json";

/// Something that Yosys said of the source, which the gates no longer show.
#[derive(PartialEq)]
pub(crate) enum Remark {
    Undeclared(String),
    /// Yosys lets this pass, but it is not Verilog.
    WireInBlock(String),
    /// A latch in `always_comb`, where it is an error.
    Latch(String),
    /// The reset's edge and its `if` disagree, or the `if` does not give constants.
    OddAsyncReset,
}

impl Remark {
    fn of(line: &str) -> Option<Self> {
        let name = |before: &str, after: &str| {
            let quoted = line.split_once(before)?.1.split_once(after)?.0;
            Some(quoted.rsplit('\\').next()?.to_owned())
        };
        (name("Identifier `", "' is implicitly declared").map(Self::Undeclared))
            .or_else(|| name("wire '", "' is assigned in a block").map(Self::WireInBlock))
            .or_else(|| name("Latch inferred for signal `", "' from").map(Self::Latch))
            .or_else(|| line.contains("Async reset ").then_some(Self::OddAsyncReset))
    }
}

/// The top module of `file`, or the module `wanted`, with its ports and its gates. `remarks` is
/// filled even if there is an error.
pub(crate) fn read_gates(
    workspace: &Workspace,
    wanted: Option<&str>,
    file: &str,
    remarks: &mut Vec<Remark>,
) -> Result<(Module, Gates)> {
    let top = wanted.map_or(String::new(), |name| format!("-top {name}"));
    let attempt = |language: &str| {
        let script = format!(
            "read_verilog {language} -noblackbox -Iinclude {file}; hierarchy -check {top}; {FLATTEN}"
        );
        workspace.run(YOSYS, &["-q", "-p", &script])
    };
    // Each language has programs that the other refuses.
    workspace.write("unknowns.v", include_str!("unknowns.v"))?;
    let first = attempt("-sv")?;
    let read = if first.succeeded {
        first
    } else {
        Some(attempt("")?).filter(|second| second.succeeded).unwrap_or(first)
    };
    remarks.extend(read.output.lines().filter_map(Remark::of));
    if !read.succeeded {
        let said = read
            .output
            .lines()
            .filter(|line| line.contains("ERROR"))
            .collect::<Vec<_>>()
            .join("\n");
        return Err(Error::new("Yosys cannot read the design").help(format!("the tool said: {said}")).help(
            "Yosys takes no testbench, and only a part of SystemVerilog; `fa2hdl sim --design` takes more",
        ));
    }
    if let Some(Remark::WireInBlock(name)) =
        remarks.iter().find(|remark| matches!(remark, Remark::WireInBlock(_)))
    {
        return Err(Error::new(format!(
            "{} is a wire, and is assigned in an `always` block",
            quote(name)
        ))
        .help("declare it as `reg` or `logic`"));
    }
    #[derive(Deserialize)]
    struct File {
        modules: BTreeMap<String, Gates>,
    }
    let mut found =
        serde_json::from_str::<File>(&workspace.read("gates.json")?).map_err(unreadable)?.modules;
    // A module with parameters is instantiated as a copy, which remembers the original's name.
    let copied: Vec<String> = found
        .values()
        .filter_map(|gates| {
            Some(gates.attributes.get("hdlname")?.trim_start_matches('\\').to_owned())
        })
        .collect();
    found.retain(|name, gates| {
        !gates.ports.is_empty()
            && !name.starts_with('$')
            && wanted.is_none_or(|wanted| name == wanted)
    });
    if found.len() > 1 {
        found.retain(|name, gates| {
            !gates.attributes.contains_key("fa2hdl_inner") && !copied.contains(name)
        });
    }
    let module = modules::top(found.iter().map(|(name, gates)| gates.outline(name)).collect())?;
    validate_no_conflicts(&workspace.read("drivers.txt")?, &module.name)?;
    let gates = found.remove(&module.name).expect("the top module is one of these");
    Ok((module, gates))
}

pub(crate) fn unreadable(cause: serde_json::Error) -> Error {
    Error::new(format!("Yosys's netlist cannot be read: {cause}")).help("use Yosys 0.23 or later")
}

fn validate_no_conflicts(report: &str, module: &str) -> Result<()> {
    let opening = format!("multiple conflicting drivers for {module}.");
    let Some(wire) = report.lines().find_map(|line| Some(line.split_once(&opening)?.1)) else {
        return Ok(());
    };
    let wire = wire.trim_start_matches('\\').trim_end_matches(':');
    Err(Error::new(format!("{} is driven from several places", quote(wire)))
        .help("assign each signal in one `always` block or one `assign`"))
}

impl Gates {
    fn outline(&self, name: &str) -> Module {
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
