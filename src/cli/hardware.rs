//! The arguments that shape the machine and its hardware.

use fa2hdl::{
    Architecture, Design, Encoding, Lang, Options, Recovery, Reset, Result, Source, Style, Target,
    Undefined,
};

use super::source::SourceArgs;
use super::terminal;

#[derive(clap::Args)]
#[command(next_help_heading = "Machine")]
pub struct MachineArgs {
    /// Outputs depend on the state alone [default for an acceptor]
    #[arg(long, conflicts_with = "mealy")]
    moore: bool,
    /// Outputs depend on the input too, and come a cycle sooner
    #[arg(long)]
    mealy: bool,
    /// What a missing transition does [default: trap; hold for a controller]
    #[arg(long, value_name = "ACTION")]
    undefined: Option<Undefined>,
    /// Merge equivalent states [default for an NFA]
    #[arg(long, conflicts_with = "no_minimize")]
    minimize: bool,
    /// Keep equivalent states apart
    #[arg(long)]
    no_minimize: bool,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Hardware")]
pub struct HardwareArgs {
    /// The language to write [default: by the extension of -o, else verilog]
    #[arg(long)]
    lang: Option<Lang>,
    /// State codes [default: the source's state_codes, else binary]
    #[arg(long)]
    encoding: Option<Encoding>,
    /// The kind of reset
    #[arg(long, value_name = "KIND", value_enum, default_value_t)]
    reset: Reset,
    /// Drive outputs from flip-flops; Mealy outputs then come a cycle later
    #[arg(long)]
    registered: bool,
    /// Recover from a register value that is no state
    #[arg(long, value_name = "WHERE", num_args = 0..=1, require_equals = true, default_missing_value = "trap")]
    safe: Option<Recovery>,
    /// Search for the smallest logic, at the cost of readability
    #[arg(long)]
    optimize: bool,
    /// Make another search of --optimize; `synth --best` tries several
    #[arg(long, value_name = "N", default_value_t = 0, requires = "optimize")]
    variant: u32,
    /// How the machine is built [default: fsm]
    #[arg(long)]
    pub arch: Option<Architecture>,
    /// Take this many symbols in each clock cycle: 1, 2, 4 or 8
    #[arg(long, value_name = "N", default_value_t = 1)]
    stride: u32,
    /// Add the synthesis attributes of an FPGA family [default: generic]
    #[arg(long, value_name = "FAMILY")]
    pub target: Option<Target>,
    /// The module's name [default: the output file's stem, else the source's name, else fsm]
    #[arg(long, value_name = "NAME")]
    module: Option<String>,
    /// Rename ports, as in in_data=x,accept=z
    #[arg(long, value_name = "OLD=NEW", value_delimiter = ',', value_parser = rename)]
    rename: Vec<(String, String)>,
    /// Leave out ports; without in_valid a symbol is taken at every clock edge
    #[arg(long, value_name = "PORTS", value_delimiter = ',', value_parser = ["in_valid", "trap"])]
    omit: Vec<String>,
    /// Give a controller an in_valid input
    #[arg(long)]
    enable: bool,
    #[command(flatten)]
    machine: MachineArgs,
}

fn rename(text: &str) -> std::result::Result<(String, String), &'static str> {
    let (old, new) = text.rsplit_once('=').ok_or("write it as OLD=NEW, as in in_data=x")?;
    Ok((old.trim().to_owned(), new.trim().to_owned()))
}

impl MachineArgs {
    pub fn options(&self, source: &SourceArgs) -> Options {
        let mut options = Options::default();
        options.style = self.moore.then_some(Style::Moore).or(self.mealy.then_some(Style::Mealy));
        options.undefined = self.undefined;
        options.minimize = (self.minimize || self.no_minimize).then_some(self.minimize);
        options.max_states = source.max_states();
        options
    }
}

impl HardwareArgs {
    pub fn options(&self, source: &SourceArgs) -> Options {
        let mut options = self.machine.options(source);
        options.lang = self.lang;
        options.encoding = self.encoding;
        options.reset = self.reset;
        options.registered = self.registered;
        options.safe = self.safe;
        options.optimize = self.optimize;
        options.variant = self.variant;
        options.architecture = self.arch.unwrap_or_default();
        options.stride = self.stride;
        options.target = self.target.unwrap_or_default();
        options.module.clone_from(&self.module);
        options.rename.clone_from(&self.rename);
        options.omit_in_valid = self.omit.iter().any(|port| port == "in_valid");
        options.omit_trap = self.omit.iter().any(|port| port == "trap");
        options.enable = self.enable;
        options
    }
}

/// Builds the design, and prints its notes.
pub fn design(source: &Source, options: &Options) -> Result<Design> {
    let design = Design::new(source, options)?;
    terminal::tell_notes(design.notes());
    Ok(design)
}
