//! The default command: a design, and on request its testbench.

use std::path::{Path, PathBuf};

use super::Answer;
use super::hardware::{self, HardwareArgs};
use super::host::{Host, file_name, is_folder};
use super::source::SourceArgs;
use super::words::TestArgs;
use crate::{Format, Lang, Result};

#[derive(clap::Args)]
pub struct Generate {
    /// Write the design to this .v, .sv, .vhd or .rs file. Give a folder/ to get a file for each module [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Also write a testbench that checks the design
    #[arg(long, value_name = "FILE")]
    testbench: Option<PathBuf>,
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    hardware: HardwareArgs,
    #[command(flatten)]
    tests: TestArgs,
}

impl Generate {
    pub fn run(&self, host: &dyn Host) -> Result<Answer> {
        let source = self.source.load(host)?;
        let output = self.output.as_deref().unwrap_or(Path::new("-"));
        let mut options = self.hardware.options_in(Lang::of_file(output), &source, &self.source);
        options.file_name = file_name(output).filter(|_| !is_folder(output));
        if Lang::of_file(output).is_none() {
            let implied = self.testbench.as_ref().and_then(Lang::of_file);
            options.lang = options.lang.or(implied.filter(|&lang| lang != Lang::default()));
        }
        let design = hardware::design(host, &source, &options)?;
        for file in self.output.iter().chain(&self.testbench) {
            let lang = design.lang();
            if let Some(named) = Lang::of_file(file).filter(|named| !named.shares_tools_with(lang))
            {
                let file = file.display();
                host.warn(format!("`{file}` is named as {named}, and gets {lang}"));
            }
        }
        if Format::from_path(output).is_some_and(|format| format != Format::Table) {
            let (file, lang) = (output.display(), design.lang());
            host.warn(format!(
                "`{file}` gets {lang}; `fa2hdl convert` writes automata and pictures"
            ));
        }
        let tests = self.tests.options(&source)?;
        let testbench = self.testbench.as_ref().map(|_| design.testbench(&tests)).transpose()?;
        match &testbench {
            Some(testbench) => host.tell(testbench.notes()),
            None if self.tests.are_given() => {
                host.warn("`--test`, `--tests` and `--seed` do nothing without `--testbench FILE`")
            }
            None => {}
        }
        let files: Vec<(PathBuf, String)> = if is_folder(output) {
            host.create_folder(output)?;
            design.files().into_iter().map(|(name, text)| (output.join(name), text)).collect()
        } else {
            vec![(output.to_owned(), design.hdl())]
        };
        let mut outputs = Vec::from_iter(files.iter().map(|(path, text)| (&**path, text.as_str())));
        outputs.extend(
            self.testbench.as_deref().zip(testbench.as_ref().map(|testbench| testbench.hdl())),
        );
        let mut inputs = self.source.files(&source);
        inputs.extend(self.tests.tests.as_deref());
        host.write_all(&outputs, &inputs)?;
        // The process ends here, and freeing a large design piece by piece takes a tenth of its time.
        if cfg!(not(target_family = "wasm")) {
            std::mem::forget((source, design));
        }
        Ok(Answer::Yes)
    }
}
