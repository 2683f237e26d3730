//! Running the tools that make a bitstream of a project, and the one that loads it.

use super::loader::{self, FIRMWARE, FIRMWARE_FLAG, loaded_file};
use super::{Project, own_hdl};
use crate::base::prose::quote;
use crate::base::{Error, Result};
use crate::flows::hdl::yosys::YOSYS;
use crate::flows::synth::{SynthOptions, mend, nextpnr, yosys_for};
use crate::formats::Board;
use crate::options::{Lang, Options, Target};
use crate::tools::{Finished, Tool, Workspace, locate};

const ICEPACK: Tool<'_> = Tool { program: "icepack", package: "fpga-icestorm" };
const ECPPACK: Tool<'_> = Tool { program: "ecppack", package: "fpga-trellis" };
const GOWIN_PACK: Tool<'_> = Tool { program: "gowin_pack", package: Tool::GOWIN_PACKAGE };
const VIVADO: Tool<'_> = Tool { program: "vivado", package: Tool::VENDOR_PACKAGE };
const QUARTUS: Tool<'_> = Tool { program: "quartus_sh", package: Tool::VENDOR_PACKAGE };
const LOADER: Tool<'_> = Tool { program: "openFPGALoader", package: "openfpgaloader" };

/// One run of a tool. The project's build script has the same ones.
pub(super) struct Step {
    doing: &'static str,
    pub tool: Tool<'static>,
    pub arguments: Vec<String>,
}

/// What a build gives.
#[derive(Clone, Debug)]
pub struct Bitstream {
    /// The last is the one to load.
    files: Vec<(&'static str, Vec<u8>)>,
    fmax_mhz: Option<f64>,
    board: Board,
}

pub(super) fn constraints_file(family: Target) -> &'static str {
    match family {
        Target::Ice40 => "top.pcf",
        Target::Ecp5 => "top.lpf",
        Target::Gowin => "top.cst",
        Target::Xilinx => "top.xdc",
        _ => "top.qsf",
    }
}

pub(super) fn steps(board: &Board, files: &[&str]) -> Vec<Step> {
    let lang = own_hdl::lang_of_all(files);
    let (chip, files, loaded) = (&board.chip, files.join(" "), loaded_file(board));
    let constraints = constraints_file(chip.family);
    let words = |line: &str| Vec::from_iter(line.split_whitespace().map(str::to_owned));
    let step = |doing, tool, line: &str| Step { doing, tool, arguments: words(line) };
    let (flow, routing, packer, packing) = match chip.family {
        Target::Ice40 => (
            "synth_ice40",
            format!("--pcf {constraints} --asc top.asc"),
            ICEPACK,
            format!("top.asc {loaded}"),
        ),
        Target::Ecp5 => (
            "synth_ecp5",
            format!("--lpf {constraints} --textcfg top.config"),
            ECPPACK,
            format!("--compress top.config {loaded}"),
        ),
        Target::Gowin => (
            "synth_gowin",
            format!("--vopt cst={constraints} --write routed.json"),
            GOWIN_PACK,
            format!("-d {} -o {loaded} routed.json", chip.series),
        ),
        Target::Xilinx => return vec![step("building", VIVADO, "-mode batch -source build.tcl")],
        _ => return vec![step("building", QUARTUS, "-t build.tcl")],
    };
    let (flags, read) = match lang {
        Lang::Vhdl => ("-m ghdl -q -p", format!("ghdl {files} -e top")),
        Lang::SystemVerilog => ("-q -p", format!("read_verilog -sv {files}")),
        _ => ("-q -p", format!("read_verilog {files}")),
    };
    let mut synthesis = step("synthesizing", YOSYS, flags);
    synthesis
        .arguments
        .push(format!("{read}; {flow} -top top{}; write_json top.json", mend(chip.family)));
    let (placer, device) = nextpnr::for_chip(chip);
    let placing = format!(
        "{device} --json top.json {routing} --freq {} {}",
        board.megahertz(),
        nextpnr::USUAL_FLAGS
    );
    vec![
        synthesis,
        step("placing and routing", placer, &placing),
        step("packing", packer, &packing),
    ]
}

impl Project {
    /// Makes the bitstream: with Yosys, nextpnr and a packer, or with Vivado or Quartus. It is an
    /// error if the circuit is too slow for the board's clock. `progress` hears of each step.
    pub fn build(&self, options: &SynthOptions, progress: &dyn Fn(&str)) -> Result<Bitstream> {
        let (board, lang) = (&self.board, self.recipe.1.chosen_lang());
        let is_vendors = matches!(board.chip.family, Target::Xilinx | Target::Intel);
        if lang == Lang::Vhdl && !is_vendors {
            progress("Yosys reads no VHDL, so it gets the same circuit in Verilog");
            return self.in_verilog()?.build(options, progress);
        }
        if let Some(obstacle) = self.obstacle.as_ref().filter(|_| !is_vendors) {
            return Err(obstacle.clone());
        }
        let hdl = self.files.iter().filter(|file| file.is_hdl).map(|file| file.name.as_str());
        let mut steps = steps(board, &Vec::from_iter(hdl));
        if !is_vendors {
            steps[0].tool = yosys_for(board.chip.family);
        }
        if let Some(step) = steps.iter().find(|step| !step.tool.is_installed()) {
            return Err(step.tool.missing());
        }
        let workspace = Workspace::new(options.timeout)?;
        self.files().try_for_each(|(name, text)| workspace.write(name, text))?;
        for (number, Step { doing, tool, arguments }) in (1..).zip(&steps) {
            progress(&format!("[{number}/{}] {doing} with {}", steps.len(), tool.program));
            let run =
                workspace.run(*tool, &Vec::from_iter(arguments.iter().map(String::as_str)))?;
            if let Some(rate) = nextpnr::missed_rate(&run.output).filter(|_| !run.succeeded) {
                let clock = board.megahertz();
                return Err(Error::new(format!("timing is not met: the circuit reaches {rate} MHz, and the board's clock has {clock} MHz"))
                    .help("try `--encoding one-hot`, `--arch nfa` or `--arch rom`; `fa2hdl synth --best --goal speed` compares them"));
            }
            errors_first(run)
                .or_fail(&format!("{} could not build the project", quote(tool.program)))?;
        }
        let programmers = (board.chip.family == Target::Intel).then_some("top.sof");
        // For a MAX 10, Quartus also makes what its Programmer writes to the flash.
        let for_flash = Some("top.pof").filter(|name| workspace.path(name).exists());
        let read = |name: &'static str| {
            let bytes = std::fs::read(workspace.path(name)).map_err(|_| {
                Error::new(format!("the tools ended well, but made no `{name}`"))
                    .help("run the project's build script, and read what it says")
            })?;
            Ok((name, bytes))
        };
        Ok(Bitstream {
            files: programmers
                .into_iter()
                .chain(for_flash)
                .chain([loaded_file(board)])
                .map(read)
                .collect::<Result<_>>()?,
            fmax_mhz: nextpnr::fmax(&workspace),
            board: board.clone(),
        })
    }

    fn in_verilog(&self) -> Result<Self> {
        let (source, options, setup) = &self.recipe;
        let options = Options { lang: Some(Lang::Verilog), ..options.clone() };
        let mut twin = Self::new(source, &options, &self.board, setup)?;
        for file in self.files.iter().filter(|file| file.is_replaced) {
            if file.is_hdl {
                return Err(Error::new(format!(
                    "your changes to {} cannot be built here",
                    quote(&file.name)
                ))
                .help("run `sh build.sh`, which needs Yosys's GHDL plugin, or work in Verilog"));
            }
            twin.replace(&file.name, file.text.clone());
        }
        Ok(twin)
    }
}

/// These tools say much before they come to what went wrong.
fn errors_first(mut run: Finished) -> Finished {
    let is_error =
        |line: &&str| line.to_lowercase().starts_with("error") || line.contains("ERROR:");
    if run.output.lines().any(|line| is_error(&line)) {
        run.output =
            Vec::from_iter(run.output.lines().skip_while(|line| !is_error(line))).join("\n");
    }
    run
}

impl Bitstream {
    /// Each file's name and bytes.
    pub fn files(&self) -> impl Iterator<Item = (&str, &[u8])> {
        self.files.iter().map(|(name, bytes)| (*name, &bytes[..]))
    }

    /// The highest clock rate that nextpnr found. The vendors' tools give none here.
    pub fn fmax_mhz(&self) -> Option<f64> {
        self.fmax_mhz
    }

    /// Loads it into the board with openFPGALoader, which also gets `more_arguments`. It is an
    /// error if they ask for a flash that openFPGALoader cannot write.
    pub fn flash(&self, options: &SynthOptions, more_arguments: &[String]) -> Result<()> {
        let mut arguments = [&self.board.loader, more_arguments].concat();
        if arguments.is_empty() {
            return Err(Error::new("the board's file does not say how to load it")
                .help("add its flags for openFPGALoader, as in \"loader\": \"-b basys3\""));
        }
        loader::validate(&self.board, &arguments)?;
        if loader::lacks_firmware(&arguments)
            && let Some(file) = locate(QUARTUS).and_then(|path| loader::firmware_beside(&path))
        {
            arguments.extend([FIRMWARE_FLAG.to_owned(), file.display().to_string()]);
        }
        let (name, bytes) = self.files.last().expect("a build makes a file");
        let workspace = Workspace::new(options.timeout)?;
        workspace.write(name, bytes)?;
        let words = arguments.iter().map(String::as_str).chain([*name]);
        let run = workspace.run(LOADER, &Vec::from_iter(words))?;
        // Some builds of openFPGALoader know where the firmware is, so it got its chance without.
        let help = match loader::lacks_firmware(&arguments) {
            true => format!(
                "this board's cable needs `{FIRMWARE}` from Quartus; give its full path with \
                 `--loader-arg={FIRMWARE_FLAG}=PATH`"
            ),
            false => "check the cable and the power switch, and that you may use the USB device"
                .to_owned(),
        };
        run.or_fail("openFPGALoader could not load the board").map(drop).map_err(|e| e.help(help))
    }
}
