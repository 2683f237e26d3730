//! The files of a project: the HDL, the constraints and the build script.

use askama::Template;

use super::plan::Plan;
use super::ports::{BoardPort, ports};
use super::top::Top;
use super::wiring::Wiring;
use super::{File, bench, build, loader, own_hdl, readme};
use crate::base::prose::shell_word;
use crate::circuit::Circuit;
use crate::emit::{self, render};
use crate::flows::synth::GOWIN_LUTS;
use crate::formats::{Board, Pin, Pull};
use crate::options::{Lang, Target};

#[derive(Template)]
#[template(path = "board/constraints.txt", escape = "none")]
struct Constraints<'a> {
    board: &'a Board,
    /// Each bit of each port of `top`, by its name there.
    pins: Vec<(String, &'a Pin)>,
    files: &'a [&'a str],
    /// Whether the design has a memory with contents.
    has_rom: bool,
}

#[derive(Template)]
#[template(path = "board/vivado.tcl", escape = "none")]
struct Vivado<'a> {
    board: &'a Board,
    files: &'a [&'a str],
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
    let extension = lang.extension();
    let ports = ports(plan, wiring);
    let top = Top::new(plan, wiring, &ports);
    let file = |circuit: &Circuit| {
        let text = match lang {
            Lang::Vhdl => emit::vhdl::design(circuit),
            Lang::SystemVerilog => emit::system_verilog(circuit, None),
            _ => emit::verilog(circuit, None),
        };
        (format!("{}.{extension}", circuit.module), text)
    };
    let parts = Vec::from_iter(top.parts.circuits().map(file));
    let part_count = parts.len();
    let generated = plan.design.files().split_off(plan.design.foreign().len());
    let stems = parts.iter().chain(&generated).filter_map(|(name, _)| name.split('.').next());
    let copied = own_hdl::files(&plan.design, stems);
    let modules = parts.into_iter().chain(copied).chain(generated).chain([file(&top.circuit)]);
    let hdl = modules.map(|(name, text)| File { is_hdl: true, ..File::new(name, text) });
    let mut files = Vec::from_iter(hdl);
    let names = Vec::from_iter(files.iter().map(|file| file.name.as_str()));
    let (command, others) = for_the_tools(plan, &ports, &names);
    let testbench =
        File::new(format!("top_tb.{extension}"), bench::text(plan, wiring, &ports, &top.machine));
    let readme = readme::text(plan, wiring, &names, part_count, &testbench.name, &command);
    files.extend(others.into_iter().chain([testbench, File::new("README.md", readme)]));
    files
}

/// The command that builds the project, and the constraints and scripts that it reads.
fn for_the_tools(plan: &Plan<'_>, ports: &[BoardPort], files: &[&str]) -> (String, Vec<File>) {
    let board = plan.board;
    let mut tables = plan.design.parts().chain([&plan.design]).flat_map(|own| &own.circuit.tables);
    let has_rom = tables.any(|table| !table.words.is_empty());
    let bits = ports.iter().flat_map(|port| {
        let name = |pin: &Pin| if port.low.is_some() { pin.name() } else { port.name.clone() };
        port.pins.iter().map(move |&pin| (name(&board.pins[pin]), &board.pins[pin]))
    });
    let constraints = render(&Constraints { board, pins: bits.collect(), files, has_rom });
    let mut made = vec![File::new(build::constraints_file(board.chip.family), constraints)];
    let line = |step: &build::Step| {
        let arguments = step.arguments.iter().map(|argument| shell_word(argument));
        Vec::from_iter([step.tool.program.to_owned()].into_iter().chain(arguments)).join(" ")
    };
    let lines = Vec::from_iter(build::steps(board, files).iter().map(line));
    let loaded = loader::loaded_file(board);
    let command = match board.chip.family {
        Target::Xilinx => {
            made.push(File::new("build.tcl", render(&Vivado { board, files, command: &lines[0] })));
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
