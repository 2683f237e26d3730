//! The files of a project: the HDL, the constraints and the build script.

use askama::Template;
use rustc_hash::FxHashMap;

use super::plan::Plan;
use super::ports::{BoardPort, ports};
use super::top::Top;
use super::wiring::Wiring;
use super::{File, bench, build, loader, readme};
use crate::base::prose::shell_word;
use crate::design::Design;
use crate::emit::{align, render};
use crate::flows::synth::GOWIN_LUTS;
use crate::formats::{Board, Pin, Pull};
use crate::options::{Lang, Target};
use crate::ports::Namer;

/// One of the small modules in `templates/board/parts/`.
struct Part {
    name: &'static str,
    verilog: &'static str,
    vhdl: &'static str,
    /// The parts that have an instance of it.
    users: &'static [&'static str],
}

macro_rules! part {
    ($name:literal $(, $user:literal)*) => {
        Part {
            name: $name,
            verilog: include_str!(concat!("../../../templates/board/parts/", $name, ".v")),
            vhdl: include_str!(concat!("../../../templates/board/parts/", $name, ".vhd")),
            users: &[$($user),*],
        }
    };
}

/// Each comes before its users, as VHDL needs.
const PARTS: [Part; 12] = [
    part!("synchronizer", "debouncer", "uart_receiver"),
    part!("debouncer"),
    part!("edge_detector"),
    part!("press_queue"),
    part!("reset_generator"),
    part!("ticker", "display_scanner"),
    part!("stretcher"),
    part!("hex_digit"),
    part!("display_scanner"),
    part!("uart_receiver"),
    part!("uart_transmitter", "uart_echo"),
    part!("uart_echo"),
];

/// Whether a module of ours has this name, on a system that ignores case.
pub(super) fn is_taken(module: &str) -> bool {
    let mut ours = PARTS.iter().map(|part| part.name).chain(["top", "top_tb", "top_probes"]);
    ours.any(|name| name != "press_queue" && name.eq_ignore_ascii_case(module))
}

impl Part {
    fn text(&self, lang: Lang) -> String {
        align(&match lang {
            Lang::Vhdl => self.vhdl.to_owned(),
            // Their clocked blocks stay `always`: no `initial` may write what an `always_ff` does.
            Lang::SystemVerilog => [
                ("wire\t", "logic\t"),
                ("reg\t", "logic\t"),
                ("reg ", "logic "),
                ("always @(*)", "always_comb"),
            ]
            .iter()
            .fold(self.verilog.to_owned(), |text, (old, new)| text.replace(old, new)),
            _ => self.verilog.to_owned(),
        })
    }
}

#[derive(Template)]
#[template(path = "board/constraints.txt", escape = "none")]
struct Constraints<'a> {
    board: &'a Board,
    /// Each bit of each port of `top`, by its name there.
    pins: Vec<(String, &'a Pin)>,
    files: &'a [&'a str],
    lang: Lang,
    /// Whether the design has a memory with contents.
    has_rom: bool,
}

#[derive(Template)]
#[template(path = "board/vivado.tcl", escape = "none")]
struct Vivado<'a> {
    board: &'a Board,
    files: &'a [&'a str],
    lang: Lang,
    command: &'a str,
}

#[derive(Template)]
#[template(path = "board/quartus.tcl", escape = "none")]
struct Quartus<'a> {
    loaded: &'a str,
    command: &'a str,
}

#[derive(Template)]
#[template(path = "board/build.sh.txt", escape = "none")]
struct Shell<'a> {
    loaded: &'a str,
    command: &'a str,
    lines: Vec<String>,
    is_gowin: bool,
}

impl File {
    fn new(name: impl Into<String>, text: String) -> Self {
        Self { name: name.into(), text, is_hdl: false, is_replaced: false }
    }
}

pub(super) fn all(plan: &Plan<'_>, wiring: &Wiring) -> Vec<File> {
    let lang = plan.design.lang();
    let extension = match lang {
        Lang::Vhdl => "vhd",
        Lang::SystemVerilog => "sv",
        _ => "v",
    };
    let ports = ports(plan, wiring);
    let mut top = Top::new(plan, wiring, &ports);
    let is_used =
        |part: &&Part| [part.name].iter().chain(part.users).any(|name| top.netlist.uses(name));
    let used = Vec::from_iter(PARTS.iter().filter(is_used));
    // A system may have a module of the same name as one of ours.
    let mut namer = Namer::new(Lang::Vhdl);
    let theirs = Vec::from_iter(plan.design.parts().chain([&plan.design]).map(Design::module));
    theirs.iter().for_each(|name| _ = namer.take(name));
    let renamed = FxHashMap::from_iter(
        used.iter()
            .filter(|part| theirs.iter().any(|name| name.eq_ignore_ascii_case(part.name)))
            .map(|part| (part.name, namer.make(&format!("board_{}", part.name), "the"))),
    );
    let rename = |name: &str| renamed.get(name).map_or(name, |new| new).to_owned();
    let rename_all = |text: String| {
        let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
        let word = |piece: &str| {
            let name = piece.trim_end_matches(|c| !is_in_name(c));
            rename(name) + &piece[name.len()..]
        };
        String::from_iter(text.split_inclusive(|c| !is_in_name(c)).map(word))
    };
    let machine = top.machine.clone();
    top.netlist.rename_modules(|module, instance| match instance == machine {
        true => module.to_owned(),
        false => rename(module),
    });
    let parts = used
        .iter()
        .map(|part| (format!("{}.{extension}", rename(part.name)), rename_all(part.text(lang))));
    let top_file = (format!("top.{extension}"), top.text(&readme::header(plan, wiring)));
    let modules = parts.chain(plan.design.files()).chain([top_file]);
    let hdl = modules.map(|(name, text)| File { is_hdl: true, ..File::new(name, text) });
    let mut files = Vec::from_iter(hdl);
    let names = Vec::from_iter(files.iter().map(|file| file.name.as_str()));
    let (command, others) = for_the_tools(plan, &ports, &names);
    let testbench =
        File::new(format!("top_tb.{extension}"), bench::text(plan, wiring, &ports, &top.machine));
    let readme = readme::text(plan, wiring, &names, &testbench.name, &command);
    files.extend(others.into_iter().chain([testbench, File::new("README.md", readme)]));
    files
}

/// The command that builds the project, and the constraints and scripts that it reads.
fn for_the_tools(plan: &Plan<'_>, ports: &[BoardPort], files: &[&str]) -> (String, Vec<File>) {
    let board = plan.board;
    let lang = plan.design.lang();
    let mut tables = plan.design.parts().chain([&plan.design]).flat_map(|own| &own.circuit.tables);
    let has_rom = tables.any(|table| !table.words.is_empty());
    let bits = ports.iter().flat_map(|port| {
        let name = |pin: &Pin| if port.low.is_some() { pin.name() } else { port.name.clone() };
        port.pins.iter().map(move |&pin| (name(&board.pins[pin]), &board.pins[pin]))
    });
    let constraints = render(&Constraints { board, pins: bits.collect(), files, lang, has_rom });
    let mut made = vec![File::new(build::constraints_file(board.chip.family), constraints)];
    let line = |step: &build::Step| {
        let arguments = step.arguments.iter().map(|argument| shell_word(argument));
        Vec::from_iter([step.tool.program.to_owned()].into_iter().chain(arguments)).join(" ")
    };
    let lines = Vec::from_iter(build::steps(board, files, lang).iter().map(line));
    let loaded = loader::loaded_file(board);
    let command = match board.chip.family {
        Target::Xilinx => {
            made.push(File::new(
                "build.tcl",
                render(&Vivado { board, files, lang, command: &lines[0] }),
            ));
            lines[0].clone()
        }
        Target::Intel => {
            let (clock, period) = (&board.clock().port, board.period());
            let timing = format!(
                "create_clock -name {clock} -period {period} [get_ports {{{clock}}}]\nderive_clock_uncertainty\n"
            );
            made.push(File::new("top.sdc", timing));
            made.push(File::new("top.qpf", "PROJECT_REVISION = \"top\"\n".to_owned()));
            made.push(File::new("build.tcl", render(&Quartus { loaded, command: &lines[0] })));
            lines[0].clone()
        }
        _ => {
            let (command, is_gowin) = ("sh build.sh", board.chip.family == Target::Gowin);
            made.push(File::new("build.sh", render(&Shell { loaded, command, lines, is_gowin })));
            made.extend(is_gowin.then(|| File::new(GOWIN_LUTS.0, GOWIN_LUTS.1.to_owned())));
            command.to_owned()
        }
    };
    (command, made)
}
