//! `fa2hdl board --build` and `--flash`.

use std::path::Path;
use std::time::Duration;

use super::folder::Folder;
use super::host::Host;
use super::terminal;
use crate::{Board, ErrorKind, Project, Result, SynthOptions, Target};

#[derive(clap::Args)]
pub struct BitstreamArgs {
    /// Also make the bitstream
    #[arg(long)]
    build: bool,
    /// Make the bitstream, and load it onto the board. This runs openFPGALoader
    #[arg(long)]
    flash: bool,
    /// Pass an argument to openFPGALoader. Write it as in --loader-arg=-f; you may give several
    #[arg(long, value_name = "ARG", requires = "flash", allow_hyphen_values = true)]
    loader_arg: Vec<String>,
    /// Give up on a tool after this long
    #[arg(long, value_name = "SECONDS", default_value_t = 1800)]
    timeout: u32,
}

impl BitstreamArgs {
    /// Builds and loads the project that was written to `folder`, as far as that is asked for.
    pub fn run(
        &self,
        host: &dyn Host,
        project: &Project,
        board: &Board,
        folder: &Path,
    ) -> Result<()> {
        if !self.build && !self.flash {
            return Ok(());
        }
        let mut folder = Folder::open(folder)?;
        let options = SynthOptions { timeout: Duration::from_secs(self.timeout.into()) };
        // A build that fails must not leave an earlier one's result to be loaded.
        folder.remove_products()?;
        let is_vendors = matches!(board.family(), Target::Xilinx | Target::Intel);
        let bitstream = match project.build(&options, &|step| terminal::tell(step)) {
            Err(error) if error.kind() == ErrorKind::MissingTool && is_vendors && !self.flash => {
                let (cause, readme) = (error.message(), folder.path("README.md"));
                host.warn(format!(
                    "no bitstream was made: {cause}. `{}` says how to build it.",
                    readme.display()
                ));
                return Ok(());
            }
            built => built?,
        };
        let files = Vec::from_iter(bitstream.files());
        folder.add_products(&files)?;
        let timing = bitstream.fmax_mhz().map_or(String::new(), |rate| {
            format!(": it could run at {rate} MHz, and the clock has {} MHz", board.megahertz())
        });
        host.print(&format!("built {}{timing}\n", folder.path(files[0].0).display()))?;
        if self.flash {
            terminal::tell("loading with openFPGALoader");
            bitstream.flash(&options, &self.loader_arg)?;
            host.print("loaded\n")?;
        }
        Ok(())
    }
}
