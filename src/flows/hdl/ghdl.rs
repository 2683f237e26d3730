//! GHDL: the one reader of VHDL here, for simulation and for synthesis.

use super::ghdl_netlist;
use super::modules::{FoundPort, Module};
use super::sources::Sources;
use super::unreadable::{Obstacle, Unreadable};
use crate::base::{Error, Result};
use crate::tools::{Finished, Tool, Workspace};

const GHDL: Tool<'_> = Tool { program: "ghdl", package: "ghdl" };

/// Each has programs that the other refuses.
const STANDARDS: [&str; 2] = ["--std=08", "--std=93c"];

/// Course designs often use `std_logic_unsigned`, and have comments in UTF-8.
const LENIENT: [&str; 4] = ["-fsynopsys", "-fexplicit", "-frelaxed", "-C"];

/// Libraries that the vendors' editors name in every new file, each with its package. They stand
/// in empty, so a design that really uses one of their parts does not compile.
const VENDOR_LIBRARIES: [(&str, &str); 5] = [
    ("unisim", "vcomponents"),
    ("unimacro", "vcomponents"),
    ("altera", "altera_primitives_components"),
    ("altera_mf", "altera_mf_components"),
    ("lpm", "lpm_components"),
];

/// GHDL prints a netlist, and of a tool's output that is longer than this the beginning may be lost.
const MAX_NETLIST_BYTES: usize = 1_000_000;

/// What Vivado calls the library `work`.
const VIVADO_WORK: &str = "xil_defaultlib";

/// The entity that [`Library::add_testbench`] puts between a testbench and ports of other types.
const ADAPTER: &str = "fa2hdl_adapter";

/// The label of the design inside that entity.
pub(crate) const INSTANCE: &str = "fa2hdl_dut";

/// A design that GHDL has analysed.
pub(crate) struct Library<'a> {
    workspace: &'a Workspace,
    standard: &'static str,
    top: &'a str,
}

impl<'a> Library<'a> {
    /// Analyses `top` and what it needs, in the right order. With no top it is every file.
    pub(crate) fn analyse(
        workspace: &'a Workspace,
        sources: &Sources,
        top: Option<&'a str>,
    ) -> Result<Self> {
        let sources = in_one_library(sources);
        let files = sources.stage(workspace)?;
        let libraries = sources.scan(|tokens, at| {
            VENDOR_LIBRARIES.into_iter().find(|(name, _)| *name == tokens.text(at))
        });
        let attempt = |standard| -> Result<(Self, Finished)> {
            let library = Self { workspace, standard, top: top.unwrap_or_default() };
            for (_, (name, package)) in &libraries {
                let file = format!("{name}.vhd");
                workspace.write(&file, format!("package {package} is end;"))?;
                library.run("-a", &[&format!("--work={name}"), &file])?;
            }
            let finished = match top {
                Some(top) if files.len() > 1 => match library.run("-i", &files)? {
                    imported if imported.succeeded => library.run("-m", &[top])?,
                    failed => failed,
                },
                _ => library.run("-a", &files)?,
            };
            Ok((library, finished))
        };
        let [newer, older] = STANDARDS;
        let (library, first) = attempt(newer)?;
        if !first.succeeded
            && let (library, Finished { succeeded: true, .. }) = attempt(older)?
        {
            return Ok(library);
        }
        first.or_fail("GHDL cannot compile the design").map(|_| library)
    }

    fn run(&self, command: &str, rest: &[&str]) -> Result<Finished> {
        self.workspace.run(GHDL, &[&[command, self.standard], &LENIENT[..], rest].concat())
    }

    /// The top entity as a netlist in `format`.
    fn synthesize(&self, format: &str) -> Result<Finished> {
        self.run("--synth", &["--latches", "--no-formal", &format!("--out={format}"), self.top])
    }

    /// The hardware of the top entity, as Verilog.
    pub(crate) fn translate(&self) -> std::result::Result<String, Unreadable> {
        let verilog = self.synthesize("verilog")?;
        let obstacle = match !verilog.succeeded && verilog.output.contains("multiple assignments") {
            true => Obstacle::SeveralDrivers,
            false => Obstacle::Translation,
        };
        let verilog = verilog
            .or_fail("GHDL cannot synthesize the design")
            .map_err(|error| obstacle.with(error))?;
        let vhdl = self.synthesize("raw-vhdl")?.output;
        if vhdl.len().max(verilog.len()) > MAX_NETLIST_BYTES {
            let error = Error::limit("GHDL's netlist of the design is too long to read");
            return Err(obstacle.with(error.help("`fa2hdl sim --design` needs no netlist")));
        }
        // Its warnings come first.
        let lines = verilog.lines().skip_while(|line| !line.starts_with("module "));
        ghdl_netlist::mend(&lines.collect::<Vec<_>>().join("\n"), &vhdl)
            .map_err(|error| obstacle.with(error))
    }

    /// The top entity's ports, for a design that cannot be synthesized. The hierarchy has their
    /// directions, and a waveform has their widths.
    pub(crate) fn outline(&self) -> Result<Module> {
        let arguments = [self.top, "--disp-tree=port", "--vcd=ports.vcd", "--stop-time=0ns"];
        let tree =
            self.run("--elab-run", &arguments)?.or_fail("GHDL cannot elaborate the design")?;
        let waveform = self.workspace.read("ports.vcd")?;
        let width = |name: &str| {
            waveform.lines().find_map(|line| match line.split([' ', '[']).collect::<Vec<_>>()[..] {
                ["$var", _, width, _, found, ..] if found == name => width.parse().ok(),
                _ => None,
            })
        };
        let port = |line: &str| {
            let (name, mode) = line.strip_prefix("+-")?.split_once(" [port ")?;
            Some(FoundPort { name: name.to_owned(), is_input: mode == "in]", width: width(name)? })
        };
        Ok(Module { name: self.top.to_owned(), ports: tree.lines().filter_map(port).collect() })
    }

    /// Analyses `testbench`, which drives the top entity's `ports` as `std_logic`.
    pub(crate) fn add_testbench(&self, testbench: &str, ports: &[FoundPort]) -> Result<()> {
        let analyse = |text: &str| {
            self.workspace.write("testbench.vhd", text)?;
            self.run("-a", &["testbench.vhd"])
        };
        if !analyse(testbench)?.succeeded {
            let direct = format!("entity work.{}", self.top);
            let instance = testbench
                .lines()
                .find_map(|line| line.find(&direct).map(|at| &line[at..]))
                .unwrap_or(&direct);
            let adapted = testbench.replace(instance, &format!("entity work.{ADAPTER}"));
            analyse(&(adapter(instance, ports) + &adapted))?
                .or_fail("GHDL cannot connect the testbench to the design")
                .map_err(|error| {
                    error.help("a port must be a bit, a vector of bits, a boolean or an integer")
                })?;
        }
        Ok(())
    }

    /// Runs the entity `name` of a testbench.
    pub(crate) fn simulate(&self, name: &str, waveform: Option<&str>) -> Result<Finished> {
        // numeric_std would warn of each undefined value before the first reset.
        let mut arguments = vec![name, "--ieee-asserts=disable"];
        let vcd = waveform.map(|file| format!("--vcd={file}"));
        arguments.extend(vcd.iter().flat_map(|vcd| [vcd, "--vcd-nodate"]));
        self.run("--elab-run", &arguments)
    }
}

/// The design with `work` for each library that it takes one of its own units from.
fn in_one_library(sources: &Sources) -> Sources {
    let found = |pick: &dyn Fn([&str; 4]) -> Option<&str>| {
        let words = sources.scan(|tokens, at| {
            pick([0, 1, 2, 3].map(|ahead| tokens.text(at + ahead))).map(str::to_owned)
        });
        Vec::from_iter(words.into_iter().map(|(_, word)| word))
    };
    let units = found(&|words| match words {
        ["package" | "entity", name, "is", _] => Some(name),
        _ => None,
    });
    let libraries = found(&|words| match words {
        ["use" | "entity", library, ".", unit] if !["ieee", "std"].contains(&library) => {
            units.iter().any(|own| own == unit).then_some(library)
        }
        _ => None,
    });
    sources.with(&sources.scan(|tokens, at| {
        let in_clause =
            || (0..at).rev().map(|it| tokens.text(it)).find(|it| ["library", ";"].contains(it));
        let is_own = libraries.iter().any(|library| library == tokens.text(at))
            && (units.iter().any(|unit| tokens.text(at + 1) == "." && unit == tokens.text(at + 2))
                || in_clause() == Some("library"));
        (is_own || tokens.text(at) == VIVADO_WORK).then(|| (tokens.span(at, at), "work".to_owned()))
    }))
}

/// An entity with `std_logic` ports around `instance`, which is an entity with its generics. Each port
/// has a conversion for every usual type under one name, and VHDL's overloading picks the right one.
fn adapter(instance: &str, ports: &[FoundPort]) -> String {
    let (mut declarations, mut functions, mut map) = (Vec::new(), String::new(), Vec::new());
    for (index, FoundPort { name, is_input, width }) in ports.iter().enumerate() {
        let range = format!("({} downto 0)", width - 1);
        let own = if *width == 1 { "std_logic".to_owned() } else { format!("bits{index}") };
        let port_type = if *width == 1 { own.clone() } else { format!("std_logic_vector{range}") };
        let (wrap, unwrap) = if *width == 1 { ("(0 => a)", "(0)") } else { ("a", "") };
        functions += &format!("subtype bits{index} is std_logic_vector{range};\n");
        // Each type, with the way from the bits `v` to it, and from its value `a` to bits.
        let low_bits = format!("std_logic_vector(resize(unsigned(to_signed(a, 32)), {width}))");
        let mut types = vec![
            ("std_logic_vector", "v", "a"),
            ("ieee.numeric_std.unsigned", "unsigned(v)", "std_logic_vector(a)"),
            ("ieee.numeric_std.signed", "signed(v)", "std_logic_vector(a)"),
            ("bit_vector", "to_bitvector(v)", "to_stdlogicvector(a)"),
            ("integer", "to_integer(unsigned(v))", &low_bits),
        ];
        if *width == 1 {
            types.extend([
                ("std_logic", "v(0)", "(0 => a)"),
                ("bit", "to_bit(v(0))", "(0 => to_stdulogic(a))"),
                ("boolean", "v(0) = '1'", "(0 => to_stdulogic(bit'val(boolean'pos(a))))"),
            ]);
        }
        for (kind, from_bits, to_bits) in types {
            let (takes, gives, bits, result) = match is_input {
                true => (own.as_str(), kind, wrap, from_bits.to_owned()),
                false => (kind, own.as_str(), to_bits, format!("v{unwrap}")),
            };
            functions += &format!(
                "function convert{index}(a : {takes}) return {gives} is \
                 constant v : bits{index} := {bits}; begin return {result}; end;\n"
            );
        }
        declarations.push(format!("{name} : {} {port_type}", if *is_input { "in" } else { "out" }));
        map.push(match is_input {
            true => format!("{name} => convert{index}({name})"),
            false => format!("convert{index}({name}) => {name}"),
        });
    }
    format!(
        "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;\n\
         entity {ADAPTER} is port ({}); end;\n\
         architecture adapting of {ADAPTER} is\n{functions}\
         begin {INSTANCE} : {instance} port map ({}); end;\n",
        declarations.join("; "),
        map.join(", ")
    )
}
