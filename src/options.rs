//! The choices that turn a source into hardware.

use std::path::Path;

use crate::base::DEFAULT_MAX_STATES;

/// How to build a design. Start from `Options::default()` and set the fields that matter.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Output timing. `None` keeps the source's own, which for an acceptor is Moore.
    pub style: Option<Style>,
    /// State codes. `None` takes the source's `state_codes` if it has them, and otherwise binary.
    pub encoding: Option<Encoding>,
    /// The module's name. `None` takes the stem of `file_name`, else the source's name, else `fsm`.
    pub module: Option<String>,
    /// The name of the file that the design will be written to, if there is one.
    pub file_name: Option<String>,
    /// The language of the design. `None` goes by the extension of `file_name`, else is Verilog.
    pub lang: Option<Lang>,
    /// The kind of reset.
    pub reset: Reset,
    /// Ports to rename, as pairs of the usual name and the new one.
    pub rename: Vec<(String, String)>,
    /// Leaves out `in_valid`, so that a symbol is taken at every clock edge.
    pub omit_in_valid: bool,
    /// Leaves out `trap`.
    pub omit_trap: bool,
    /// Gives a controller an `in_valid` input.
    pub enable: bool,
    /// What a missing transition does. `None` is the usual choice for the kind of source.
    pub undefined: Option<Undefined>,
    /// Whether to merge equivalent states. `None` keeps a deterministic source as it is drawn.
    pub minimize: Option<bool>,
    /// Drives the outputs straight from flip-flops. Mealy outputs then come a cycle later.
    pub registered: bool,
    /// Where the machine goes from a register value that is no state. `None` leaves that open.
    pub safe: Option<Recovery>,
    /// Searches for the smallest logic, at the cost of readability.
    pub optimize: bool,
    /// Which of its many searches `optimize` makes. Each gives other logic of about the same size.
    pub variant: u32,
    /// The inputs of the LUTs that `optimize` builds for: 4, 5 or 6. `None` goes by the `target`.
    pub lut_inputs: Option<u32>,
    /// How the machine is built.
    pub architecture: Architecture,
    /// The kind of flip-flop of [`Architecture::Gates`]. `None` is D.
    pub flip_flop: Option<FlipFlop>,
    /// The symbols that one clock cycle takes: 1, 2, 4 or 8.
    pub stride: u32,
    /// The FPGA family that the design is fitted to, and whose synthesis attributes it carries.
    pub target: Target,
    /// The limit on the states of any construction.
    pub max_states: usize,
    /// Gives the module of a part the input `clear`, a synchronous reset beside the shared one.
    pub(crate) has_clear: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            style: None,
            encoding: None,
            module: None,
            file_name: None,
            lang: None,
            reset: Reset::default(),
            rename: Vec::new(),
            omit_in_valid: false,
            omit_trap: false,
            enable: false,
            undefined: None,
            minimize: None,
            registered: false,
            safe: None,
            optimize: false,
            variant: 0,
            lut_inputs: None,
            architecture: Architecture::default(),
            flip_flop: None,
            stride: 1,
            target: Target::default(),
            max_states: DEFAULT_MAX_STATES,
            has_clear: false,
        }
    }
}

impl Options {
    /// The name of the design's file without its folders, if it has a file.
    pub(crate) fn base_name(&self) -> Option<&str> {
        Path::new(self.file_name.as_ref()?).file_name()?.to_str()
    }

    /// The inputs of a LUT, as they are asked for or as the target's larger chips have them.
    pub(crate) fn chosen_lut_inputs(&self) -> u32 {
        let is_wide = matches!(self.target, Target::Xilinx | Target::Intel);
        self.lut_inputs.unwrap_or(if is_wide { 6 } else { 4 })
    }

    /// The language that is asked for, or that the file's name implies.
    pub(crate) fn chosen_lang(&self) -> Lang {
        self.lang.or_else(|| Lang::of_file(self.file_name.as_ref()?)).unwrap_or_default()
    }
}

/// The language that a design is written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Lang {
    /// Verilog-2001 (.v)
    #[default]
    Verilog,
    /// SystemVerilog (.sv)
    #[cfg_attr(feature = "cli", value(name = "systemverilog", alias = "sv"))]
    #[serde(rename = "systemverilog", alias = "sv")]
    SystemVerilog,
    /// VHDL, valid as 93 and as 2008 (.vhd, .vhdl)
    Vhdl,
    /// Rust, for rust-hdl 0.46 (.rs)
    #[cfg_attr(feature = "cli", value(alias = "rusthdl"))]
    #[serde(alias = "rusthdl")]
    RustHdl,
}

impl Lang {
    /// The language that a file's extension stands for, if any.
    pub fn of_file(file: impl AsRef<Path>) -> Option<Self> {
        match file.as_ref().extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "v" => Some(Self::Verilog),
            "sv" => Some(Self::SystemVerilog),
            "vhd" | "vhdl" => Some(Self::Vhdl),
            "rs" => Some(Self::RustHdl),
            _ => None,
        }
    }

    /// The usual extension of its files, without the dot.
    pub(crate) fn extension(self) -> &'static str {
        match self {
            Self::Verilog => "v",
            Self::SystemVerilog => "sv",
            Self::Vhdl => "vhd",
            Self::RustHdl => "rs",
        }
    }

    /// Whether the same tools read both languages.
    pub fn shares_tools_with(self, other: Self) -> bool {
        let family = |lang| if lang == Self::SystemVerilog { Self::Verilog } else { lang };
        family(self) == family(other)
    }
}

impl std::fmt::Display for Lang {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Verilog => "Verilog",
            Self::SystemVerilog => "SystemVerilog",
            Self::Vhdl => "VHDL",
            Self::RustHdl => "RustHDL",
        })
    }
}

/// When the outputs answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Style {
    /// Outputs depend on the state alone, and answer after the clock edge
    Moore,
    /// Outputs depend on the state and the input, and answer before the clock edge
    Mealy,
}

/// How states are stored in flip-flops.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Encoding {
    /// The states count from 0, in the fewest flip-flops
    Binary,
    /// A flip-flop and an equation for each state
    OneHot,
    /// Each state's code differs in one bit from that of the state listed before it
    Gray,
    /// Binary or one-hot, whichever is estimated to take fewer LUTs; with --optimize, any codes
    Auto,
}

/// How a machine is built.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Architecture {
    /// A state register and next-state logic
    #[default]
    Fsm,
    /// A flip-flop for each state of an NFA, which is never determinized
    Nfa,
    /// The transition table in block memory
    Rom,
    /// As by hand: minimal AND-OR equations that feed the flip-flops of --flip-flop
    Gates,
}

/// A kind of flip-flop.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum FlipFlop {
    /// Takes its input
    #[default]
    D,
    /// Toggles while its input is 1
    T,
    /// J sets it, K clears it, and both toggle it
    Jk,
    /// S sets it, and R clears it
    Sr,
}

/// How the design gets into its start state.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Reset {
    /// At a clock edge while `rst` is 1
    #[default]
    SyncHigh,
    /// At a clock edge while `rst_n` is 0
    SyncLow,
    /// As soon as `rst` is 1
    AsyncHigh,
    /// As soon as `rst_n` is 0
    AsyncLow,
    /// No reset port: the flip-flops have power-up values
    None,
}

impl Reset {
    pub(crate) fn is_async(self) -> bool {
        matches!(self, Self::AsyncHigh | Self::AsyncLow)
    }

    pub(crate) fn is_active_low(self) -> bool {
        matches!(self, Self::SyncLow | Self::AsyncLow)
    }
}

/// What a missing transition does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Undefined {
    /// Go to the trap state, and stay until reset
    Trap,
    /// Stay in the same state
    Hold,
    /// Go to the start state
    Reset,
    /// Do whatever makes the logic simplest
    DontCare,
}

/// Where a safe design goes from a register value that is no state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Recovery {
    /// Go to the trap state, and stay until reset
    Trap,
    /// Go to the start state
    Reset,
}

/// The FPGA family that a design is meant for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Target {
    /// No vendor in particular
    #[default]
    Generic,
    /// Lattice iCE40, with Yosys
    Ice40,
    /// Lattice ECP5, with Yosys
    Ecp5,
    /// AMD (Xilinx), with Vivado
    Xilinx,
    /// Intel (Altera), with Quartus
    Intel,
    /// Gowin, with Yosys
    Gowin,
}
