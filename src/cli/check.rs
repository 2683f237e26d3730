//! `fa2hdl check`.

use std::path::PathBuf;

use super::hardware::{self, HardwareArgs};
use super::host::Host;
use super::source::SourceArgs;
use super::timeout::prepare_within;
use super::{Answer, COMMAND_HELP, terminal};
use crate::frontend::Deadline;
use crate::{
    CheckOptions, Error, Lang, Note, Options, Proof, PropertyKind, ProveOptions, Reset, Result,
    Source, Verdict, Witness,
};

const EXAMPLES: &str = "\
Examples:
  fa2hdl check dfa.json --encoding one-hot
  fa2hdl check dfa.json --design mine.v --vcd fault.vcd --testbench fault_tb.v
  fa2hdl check dfa.json --mealy --fit --strict --json --design handed_in/*";

/// Prove a design right, or find an input on which it is wrong
///
/// The design is the one that fa2hdl generates, or with --design your own. A proof covers every
/// input sequence. This needs Yosys.
#[derive(clap::Args)]
#[command(help_template = COMMAND_HELP, before_help = EXAMPLES)]
pub struct Check {
    /// Check your own designs. Each is a .v, .sv or .vhd file, or a folder of such files
    #[arg(long, value_name = "PATH", num_args = 1..)]
    design: Vec<PathBuf>,
    /// Adapt to each design's ports and kind of reset
    #[arg(long, requires = "design")]
    fit: bool,
    /// Exit with 1 if a proved design has a warning
    #[arg(long)]
    strict: bool,
    /// Print JSON, for an autograder
    #[arg(long)]
    json: bool,
    /// Write the failing run as a waveform
    #[arg(long, value_name = "FILE")]
    vcd: Option<PathBuf>,
    /// Write a testbench that replays the failing run
    #[arg(long, value_name = "FILE")]
    testbench: Option<PathBuf>,
    /// Give up on a design after this long
    #[arg(long, value_name = "SECONDS", default_value_t = CheckOptions::default().timeout.as_secs() as u32)]
    timeout: u32,
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    hardware: HardwareArgs,
}

impl Check {
    pub fn run(mut self, host: &dyn Host) -> Result<Answer> {
        // `--design` takes all the names after it, of which the last may be meant as the source.
        if self.source.file.is_none() && self.design.len() > 1 {
            self.source.file =
                self.design.pop_if(|last| Lang::of_file(&last).is_none() && !last.is_dir());
        }
        if self.design.len() > 1 && (self.vcd.is_some() || self.testbench.is_some()) {
            return Err(Error::new(
                "`--vcd` and `--testbench` show the fault of one design, and several are given",
            )
            .help("check that design alone"));
        }
        // VHDL takes port names that Verilog does not, such as `input`.
        let is_vhdl = |path: &PathBuf| Lang::of_design(path) == Some(Lang::Vhdl);
        let lang =
            (!self.design.is_empty() && self.design.iter().all(is_vhdl)).then_some(Lang::Vhdl);
        let ((design, source, hardware), timeout) = prepare_within(self.timeout, || {
            let source = self.source.load(host)?;
            let mut hardware = self.hardware.options_in(lang, &source, &self.source);
            hardware.lang = hardware.lang.or(lang);
            Ok((hardware::design(host, &source, &hardware)?, source, hardware))
        })?;
        let (options, deadline) =
            (CheckOptions { timeout, fit: self.fit }, Deadline::after(timeout));
        let checks = if self.design.is_empty() {
            vec![design.check(&options)?]
        } else {
            design.check_files(&self.design, &options)?
        };
        let proof = (self.design.is_empty() && source.has_properties(PropertyKind::Assert))
            .then(|| prove_assertions(host, &source, &hardware, deadline))
            .transpose()?;
        let waveform = proof.as_ref().and_then(Proof::first_witness).map(Witness::waveform);
        let wanted = match checks[0].counterexample() {
            Some(found) => {
                vec![(&self.vcd, found.waveform()), (&self.testbench, found.testbench())]
            }
            None => Vec::from_iter(waveform.as_deref().map(|waveform| (&self.vcd, waveform))),
        };
        if !wanted.is_empty() {
            let outputs: Vec<_> =
                wanted.iter().filter_map(|(file, text)| Some((file.as_deref()?, *text))).collect();
            let mut inputs = self.source.files(&source);
            inputs.extend(self.design.iter().map(PathBuf::as_path));
            host.write_all(&outputs, &inputs)?;
        }
        let text = match &checks[..] {
            _ if self.json => crate::Check::to_json_with(&checks, proof.as_ref()),
            [only] => only.to_string(),
            several => crate::Check::table(several),
        };
        checks.iter().for_each(|check| host.tell(check.notes()));
        host.print(&format!("{text}\n"))?;
        if let Some(proof) = proof.as_ref().filter(|_| !self.json) {
            host.print(&format!("\n{proof}\n"))?;
        }
        checks.iter().filter_map(crate::Check::error).for_each(terminal::tell);
        let passes = |check: &crate::Check| {
            check.verdict() == Verdict::Proved && (!self.strict || check.mistakes().is_empty())
        };
        Ok(match proof.as_ref().map_or(Some(true), Proof::holds) {
            Some(false) => Answer::No,
            _ if checks.iter().any(|check| check.error().is_some()) => Answer::Unknown,
            _ if !checks.iter().all(passes) => Answer::No,
            Some(true) => Answer::Yes,
            None => Answer::Unknown,
        })
    }
}

/// The assertions were written for the machine as its file has it, so that is what they are held to.
fn prove_assertions(
    host: &dyn Host,
    source: &Source,
    built: &Options,
    deadline: Deadline,
) -> Result<Proof> {
    let own = Options { max_states: built.max_states, ..source.options() };
    let behaviour =
        |it: &Options| (it.style, it.undefined, it.registered, it.enable, it.reset == Reset::None);
    if behaviour(&own) != behaviour(built) {
        let note = Note::remark(
            "the assertions are proved for the source as it is written, and these options may change its timing",
        );
        host.tell(&[note.help("`fa2hdl prove` with the same options proves them for this design")]);
    }
    let options = ProveOptions {
        with_covers: false,
        timeout: deadline.time_left(),
        ..ProveOptions::default()
    };
    let proof = source.prove(&own, &options)?;
    host.tell(&Vec::from_iter(proof.notes().cloned()));
    Ok(proof)
}
