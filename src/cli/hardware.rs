//! The arguments that shape the machine and its hardware.

use super::host::Host;
use super::source::SourceArgs;
use crate::{
    Architecture, Design, Encoding, FlipFlop, Lang, Options, Recovery, Reset, Result, Source,
    Style, Target, Undefined,
};

#[derive(clap::Args, Default, PartialEq)]
#[command(next_help_heading = "Machine")]
pub struct MachineArgs {
    /// Outputs depend only on the state [default for a DFA, an NFA or a regex]
    #[arg(long, conflicts_with = "mealy")]
    moore: bool,
    /// Outputs also depend on the input. They come one cycle sooner than with --moore
    #[arg(long)]
    mealy: bool,
    /// What the machine does where it has no transition [default: trap; hold for a controller]
    #[arg(long, value_name = "ACTION")]
    undefined: Option<Undefined>,
    /// Merge equivalent states [default for an NFA]
    #[arg(long, conflicts_with = "no_minimize")]
    minimize: bool,
    /// Do not merge equivalent states
    #[arg(long)]
    no_minimize: bool,
}

#[derive(clap::Args, Default, PartialEq)]
#[command(next_help_heading = "Hardware")]
pub struct HardwareArgs {
    /// The language to write [default: by the extension of -o, else verilog]
    #[arg(long)]
    lang: Option<Lang>,
    /// State codes: binary, one-hot, gray or auto [default: the source's state_codes, else binary]
    #[arg(long)]
    encoding: Option<Encoding>,
    /// The kind of reset [default: sync-high]
    #[arg(long, value_name = "KIND")]
    reset: Option<Reset>,
    /// Put a flip-flop on each output. Mealy outputs then come one cycle later
    #[arg(long)]
    registered: bool,
    /// Recover if the state register holds a value that is not a state
    #[arg(long, value_name = "WHERE", num_args = 0..=1, require_equals = true, default_missing_value = "trap")]
    safe: Option<Recovery>,
    /// Search for the smallest logic. The HDL is then hard to read
    #[arg(long)]
    optimize: bool,
    /// Give --optimize another starting point for its search. `synth --best` tries several
    #[arg(long, value_name = "N", requires = "optimize")]
    variant: Option<u32>,
    /// For --optimize: how many inputs a lookup table of the FPGA has, 4, 5 or 6 [default: 6 for xilinx and intel, else 4]
    #[arg(long, value_name = "N")]
    lut_inputs: Option<u32>,
    /// How the circuit is built inside [default: fsm]
    #[arg(long)]
    pub arch: Option<Architecture>,
    /// The kind of flip-flop. This also turns on --arch gates [default: d]
    #[arg(long, value_name = "KIND", ignore_case = true)]
    flip_flop: Option<FlipFlop>,
    /// Take this many symbols in each clock cycle: 1, 2, 4 or 8 [default: 1]
    #[arg(long, value_name = "N")]
    stride: Option<u32>,
    /// Fit the design to an FPGA family, and add its synthesis attributes [default: generic]
    #[arg(long, value_name = "FAMILY")]
    pub target: Option<Target>,
    /// The module's name [default: the output file's name, else the source's name, else fsm]
    #[arg(long, value_name = "NAME")]
    module: Option<String>,
    /// Rename ports, as in in_data=x,accept=z
    #[arg(long, value_name = "OLD=NEW", value_delimiter = ',', value_parser = rename)]
    rename: Vec<(String, String)>,
    /// Leave out these ports. Without in_valid, a symbol is taken at every clock edge
    #[arg(long, value_name = "PORTS", value_delimiter = ',', value_parser = ["in_valid", "trap"])]
    omit: Vec<String>,
    /// Give a controller the input in_valid, which pauses it while it is 0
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
    /// The options of `source`'s file, with these arguments over them.
    pub fn options(&self, source: &Source, arguments: &SourceArgs) -> Options {
        let mut options = source.options();
        let style = self.moore.then_some(Style::Moore).or(self.mealy.then_some(Style::Mealy));
        options.style = style.or(options.style);
        options.undefined = self.undefined.or(options.undefined);
        options.minimize =
            (self.minimize || self.no_minimize).then_some(self.minimize).or(options.minimize);
        options.max_states = arguments.max_states();
        options
    }
}

impl HardwareArgs {
    /// `--reset none`, and nothing else.
    pub fn without_reset() -> Self {
        Self { reset: Some(Reset::None), ..Self::default() }
    }

    /// The options of `source`'s file, with these arguments over them.
    pub fn options(&self, source: &Source, arguments: &SourceArgs) -> Options {
        let mut options = self.machine.options(source, arguments);
        options.lang = self.lang.or(options.lang);
        options.encoding = self.encoding.or(options.encoding);
        options.reset = self.reset.unwrap_or(options.reset);
        options.registered |= self.registered;
        options.safe = self.safe.or(options.safe);
        options.optimize |= self.optimize;
        options.variant = self.variant.unwrap_or(options.variant);
        options.lut_inputs = self.lut_inputs.or(options.lut_inputs);
        let implied = self.flip_flop.map(|_| Architecture::Gates);
        options.architecture = self.arch.or(implied).unwrap_or(options.architecture);
        let keeps_gates = self.arch.is_none_or(|arch| arch == Architecture::Gates);
        options.flip_flop = self.flip_flop.or(options.flip_flop.filter(|_| keeps_gates));
        options.stride = self.stride.unwrap_or(options.stride);
        options.target = self.target.unwrap_or(options.target);
        options.module = self.module.clone().or(options.module);
        let omits = |name: &str| self.omit.iter().any(|port| port == name);
        options.omit_in_valid = omits("in_valid") || options.omit_in_valid && !self.enable;
        options.enable = self.enable || options.enable && !omits("in_valid");
        options.omit_trap |= omits("trap");
        // The file's name for a port that the command line renames or takes away goes too.
        let has_port = |usual: &str| match (usual, self.reset) {
            ("rst", Some(reset)) => matches!(reset, Reset::SyncHigh | Reset::AsyncHigh),
            ("rst_n", Some(reset)) => matches!(reset, Reset::SyncLow | Reset::AsyncLow),
            _ => !omits(usual),
        };
        options
            .rename
            .retain(|(old, _)| has_port(old) && self.rename.iter().all(|own| own.0 != *old));
        options.rename.extend(self.rename.iter().cloned());
        options
    }

    /// The same for a design that goes to, or is compared with, a file in the language `implied`.
    pub fn options_in(
        &self,
        implied: Option<Lang>,
        source: &Source,
        arguments: &SourceArgs,
    ) -> Options {
        let mut options = self.options(source, arguments);
        if self.lang.is_none() && implied.is_some() {
            options.lang = None;
        }
        options
    }
}

/// Builds the design, and prints its notes.
pub fn design(host: &dyn Host, source: &Source, options: &Options) -> Result<Design> {
    let design = Design::new(source, options)?;
    host.tell(design.notes());
    Ok(design)
}
