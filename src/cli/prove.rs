//! `fa2hdl prove`.

use std::path::PathBuf;
use std::time::Duration;

use super::hardware::HardwareArgs;
use super::host::Host;
use super::source::SourceArgs;
use super::{Answer, COMMAND_HELP};
use crate::{Error, Proof, PropertyKind, ProveOptions, Result};

const EXAMPLES: &str = "\
Examples:
  fa2hdl prove crossing.json
  fa2hdl prove arbiter.json --assert 'req[1] |=> grant[1]' --vcd fault.vcd
  fa2hdl prove fifo.sv --define FORMAL --cover full";

/// Prove a property, or find a run that breaks it
///
/// The source may be a machine, a system, or a design in Verilog or VHDL. Its own properties are
/// proved along with those that you give.
#[derive(clap::Args)]
#[command(help_template = COMMAND_HELP, before_help = EXAMPLES)]
pub struct Prove {
    /// A property that must hold. You may give several
    #[arg(long = "assert", value_name = "PROPERTY", allow_hyphen_values = true)]
    asserted: Vec<String>,
    /// A property that the inputs are known to keep. You may give several
    #[arg(long = "assume", value_name = "PROPERTY", allow_hyphen_values = true)]
    assumed: Vec<String>,
    /// Find a run that matches this sequence. You may give several
    #[arg(long = "cover", value_name = "SEQUENCE", allow_hyphen_values = true)]
    covered: Vec<String>,
    /// Define a macro of a Verilog design. Write it as in FORMAL or DEPTH=4; you may give several
    #[arg(long, value_name = "NAME")]
    define: Vec<String>,
    /// Print JSON, for scripts
    #[arg(long)]
    json: bool,
    /// Write the first run that is found as a waveform
    #[arg(long, value_name = "FILE")]
    vcd: Option<PathBuf>,
    /// Give up after this long
    #[arg(long, value_name = "SECONDS", default_value_t = ProveOptions::default().timeout.as_secs() as u32)]
    timeout: u32,
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    hardware: HardwareArgs,
}

impl Prove {
    pub fn run(&self, host: &dyn Host) -> Result<Answer> {
        let given = [&self.asserted, &self.assumed, &self.covered];
        let kinds = [PropertyKind::Assert, PropertyKind::Assume, PropertyKind::Cover];
        let given = kinds.into_iter().zip(given);
        let options = ProveOptions {
            properties: given
                .flat_map(|(kind, all)| all.iter().map(move |own| (kind, own.clone())))
                .collect(),
            defines: self.define.clone(),
            finds_reset: self.hardware != HardwareArgs::without_reset(),
            timeout: Duration::from_secs(self.timeout.into()),
            ..ProveOptions::default()
        };
        let source;
        let (proof, inputs) = match self.source.design() {
            Some(_) if options.finds_reset && self.hardware != HardwareArgs::default() => {
                return Err(Error::new(
                    "a design in HDL is proved as it is written, and takes no options for hardware",
                )
                .help("leave them out; `--top`, `--set`, `--define` and `--reset none` choose what is proved"));
            }
            Some((path, read)) => (Proof::of_design(path, &read, &options)?, vec![path]),
            None if !self.define.is_empty() => {
                return Err(Error::new("`--define` is for a design in Verilog")
                    .help("`--set NAME=VALUE` changes a parameter of a machine"));
            }
            None => {
                source = self.source.load(host)?;
                let hardware = self.hardware.options(&source, &self.source);
                (source.prove(&hardware, &options)?, self.source.files(&source))
            }
        };
        host.tell(&Vec::from_iter(proof.notes().cloned()));
        if let Some((file, witness)) = self.vcd.as_deref().zip(proof.first_witness()) {
            host.write_all(&[(file, &witness.waveform())], &inputs)?;
        }
        let text = if self.json { proof.to_json() } else { proof.to_string() };
        host.print(&format!("{text}\n"))?;
        Ok(proof.holds().map_or(Answer::Unknown, Answer::from))
    }
}
