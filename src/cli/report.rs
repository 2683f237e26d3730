//! `fa2hdl report`.

use std::path::PathBuf;

use super::convert::PictureArgs;
use super::hardware::HardwareArgs;
use super::host::Host;
use super::source::SourceArgs;
use super::words::TestArgs;
use super::{Answer, COMMAND_HELP};
use crate::{ReportOptions, Result};

const EXAMPLES: &str = "\
Examples:
  fa2hdl report dfa.json -o report.html
  fa2hdl report nfa.json --mealy --test 10100 --test 011 -o report.html
  fa2hdl report --regex '(a|b)*abb' --alphabet ab -o report.html";

/// Write a web page with the diagram, tables, waveforms and HDL
#[derive(clap::Args)]
#[command(help_template = COMMAND_HELP, before_help = EXAMPLES)]
pub struct Report {
    /// Write the page to this file
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    picture: PictureArgs,
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    hardware: HardwareArgs,
    #[command(flatten)]
    tests: TestArgs,
}

impl Report {
    pub fn run(&self, host: &dyn Host) -> Result<Answer> {
        let source = self.source.load_to_show(host)?;
        let options =
            ReportOptions { tests: self.tests.options(&source)?, picture: self.picture.options() };
        let report =
            crate::Report::new(&source, &self.hardware.options(&source, &self.source), &options)?;
        host.tell(report.notes());
        let mut inputs = self.source.files(&source);
        inputs.extend(self.tests.tests.as_deref());
        host.write_all(&[(&self.output, report.html())], &inputs)?;
        Ok(Answer::Yes)
    }
}
