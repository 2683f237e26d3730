//! `fa2hdl synth`.

use std::path::PathBuf;
use std::time::Duration;

use indicatif::ProgressBar;

use super::hardware::{self, HardwareArgs};
use super::host::{Host, file_name};
use super::source::SourceArgs;
use super::{Answer, COMMAND_HELP};
use crate::{BestOptions, Goal, Lang, Result, SynthOptions, Target};

const EXAMPLES: &str = "\
Examples:
  fa2hdl synth dfa.json --encoding one-hot
  fa2hdl synth dfa.json --target xilinx --json
  fa2hdl synth dfa.json --best --goal speed -o fsm.v";

/// Measure a design's size and clock rate on an FPGA
///
/// Yosys counts the LUTs, flip-flops, logic cells and block RAMs, and nextpnr finds the highest clock
/// rate (Fmax). The FPGA is an iCE40, unless you give --target.
#[derive(clap::Args)]
#[command(help_template = COMMAND_HELP, before_help = EXAMPLES)]
pub struct Synth {
    /// Try all encodings and architectures, and rank them. Those that you give are kept
    #[arg(long)]
    best: bool,
    /// What --best ranks by: area or speed [default: area]
    #[arg(long, requires = "best")]
    goal: Option<Goal>,
    /// Write the design to this file. With --best, that is the winner
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Print JSON, for scripts
    #[arg(long)]
    json: bool,
    /// Give up on a tool after this long
    #[arg(long, value_name = "SECONDS", default_value_t = SynthOptions::default().timeout.as_secs() as u32)]
    timeout: u32,
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    hardware: HardwareArgs,
}

impl Synth {
    pub fn run(&self, host: &dyn Host) -> Result<Answer> {
        let source = self.source.load(host)?;
        let mut options = self.hardware.options_in(
            self.output.as_ref().and_then(Lang::of_file),
            &source,
            &self.source,
        );
        if self.hardware.target.is_none() && options.target == Target::Generic {
            options.target = Target::Ice40;
        }
        options.file_name = self.output.as_deref().and_then(file_name);
        let mut search = BestOptions::default();
        search.synthesis.timeout = Duration::from_secs(self.timeout.into());
        search.goal = self.goal.unwrap_or_default();
        search.keep_architecture = self.hardware.arch.is_some();
        let (design, figures) = if self.best {
            // The bar shows only on a terminal.
            let bar = ProgressBar::no_length();
            let ranking = source.best(&options, &search, |done, all| {
                bar.set_length(all as u64);
                bar.set_position(done as u64);
            });
            bar.finish_and_clear();
            let ranking = ranking?;
            host.tell(ranking.winner().design().notes());
            (
                ranking.winner().design().clone(),
                if self.json { ranking.to_json() } else { ranking.to_string() },
            )
        } else {
            let design = hardware::design(host, &source, &options)?;
            let synthesis = design.synthesize(&search.synthesis)?;
            (design, if self.json { synthesis.to_json() } else { synthesis.to_string() })
        };
        if let Some(output) = &self.output {
            host.write_all(&[(output, &design.hdl())], &self.source.files(&source))?;
        }
        host.print(&format!("{figures}\n"))?;
        Ok(Answer::Yes)
    }
}
