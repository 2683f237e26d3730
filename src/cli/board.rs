//! `fa2hdl board`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use fa2hdl::{Board, BoardOptions, ErrorKind, Mode, Project, Result, SynthOptions, Target};

use super::folder::Folder;
use super::hardware::HardwareArgs;
use super::source::SourceArgs;
use super::{Answer, COMMAND_HELP, terminal};

const EXAMPLES: &str = "\
Examples:
  fa2hdl board --list
  fa2hdl board dfa.json --board icebreaker -o lab --build --flash
  fa2hdl board dfa.json --board basys3 -o lab --connect 'in_data=sw[0],step=btnC,accept=led[0]'
  fa2hdl board traffic_light.json --board de10-lite -o lab --tick 1Hz --lang vhdl
  fa2hdl board --regex 'colou?r' --search --board ulx3s-85f -o lab --build";

/// Write a project that puts the machine on an FPGA board, and build and load it
#[derive(clap::Args)]
#[command(help_template = COMMAND_HELP, before_help = EXAMPLES)]
pub struct BoardCommand {
    /// A board that is built in, or a file that describes one
    #[arg(long, value_name = "NAME", required_unless_present = "list")]
    board: Option<String>,
    /// Show the boards and their parts, or only the one of --board
    #[arg(long)]
    list: bool,
    /// Write the project to this folder
    #[arg(short, long, value_name = "FOLDER", required_unless_present = "list")]
    output: Option<PathBuf>,
    /// What makes the machine step [default: run with timers, serial over bytes, else step]
    #[arg(long)]
    mode: Option<Mode>,
    /// Put ports on parts, as in in_data=sw[0],step=btnC,state=display; the rest is wired for you
    #[arg(long, value_name = "PORT=PART", value_delimiter = ',', value_parser = connection)]
    connect: Vec<(String, String)>,
    /// Run at this rate, as in 2Hz, and not at the clock's
    #[arg(long, value_name = "RATE")]
    tick: Option<String>,
    /// The UART's rate in serial mode [default: 115200]
    #[arg(long, value_name = "RATE")]
    baud: Option<u32>,
    /// Make the bitstream
    #[arg(long)]
    build: bool,
    /// Make the bitstream, and load it with openFPGALoader
    #[arg(long)]
    flash: bool,
    /// A further argument for openFPGALoader, as in --loader-arg=-f; repeat it for several
    #[arg(long, value_name = "ARG", requires = "flash", allow_hyphen_values = true)]
    loader_arg: Vec<String>,
    /// Give up on a tool after this long
    #[arg(long, value_name = "SECONDS", default_value_t = 1800)]
    timeout: u32,
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    hardware: HardwareArgs,
}

fn connection(text: &str) -> std::result::Result<(String, String), &'static str> {
    let (port, part) = text.rsplit_once('=').ok_or("write it as PORT=PART, as in accept=led[0]")?;
    Ok((port.trim().to_owned(), part.trim().to_owned()))
}

fn find_board(name: &str) -> Result<Board> {
    let is_file = name.contains(['.', '/', '\\']) || Path::new(name).is_file();
    Board::named(name)
        .or_else(|unknown| if is_file { Board::from_file(name) } else { Err(unknown) })
}

impl BoardCommand {
    pub fn run(&self) -> Result<Answer> {
        let board = self.board.as_deref().map(find_board).transpose()?;
        let (false, Some(board), Some(path)) = (self.list, &board, &self.output) else {
            let boards = board.map_or_else(Board::all, |board| vec![board]);
            terminal::print(
                &Vec::from_iter(boards.iter().map(|board| format!("{board}\n"))).join("\n"),
            )?;
            return Ok(Answer::Yes);
        };
        let mut setup = BoardOptions::default();
        setup.mode = self.mode;
        setup.connect.clone_from(&self.connect);
        setup.tick.clone_from(&self.tick);
        setup.baud = self.baud;
        let source = self.source.load_at(setup.clock(board))?;
        let mut project =
            Project::new(&source, &self.hardware.options(&source, &self.source), board, &setup)?;
        terminal::tell_notes(project.notes());
        let mut folder = Folder::open(path)?;
        let files = Vec::from_iter(project.files().map(|(name, text)| (name, text.as_bytes())));
        for (name, text) in folder.renew(&files)? {
            terminal::tell(format!("note: `{name}` has changes of yours, and stays as it is"));
            project.replace(&name, text);
        }
        terminal::print(&format!("{}\n", project.wiring()))?;
        if self.build || self.flash {
            self.build(&project, board, &mut folder)?;
        }
        Ok(Answer::Yes)
    }

    fn build(&self, project: &Project, board: &Board, folder: &mut Folder) -> Result<()> {
        let mut options = SynthOptions::default();
        options.timeout = Duration::from_secs(self.timeout.into());
        // A build that fails must not leave an earlier one's result to be loaded.
        folder.remove_products()?;
        let is_vendors = matches!(board.family(), Target::Xilinx | Target::Intel);
        let bitstream = match project.build(&options, &|step| terminal::tell(step)) {
            Err(error) if error.kind() == ErrorKind::MissingTool && is_vendors && !self.flash => {
                let (cause, readme) = (error.message(), folder.path("README.md"));
                terminal::tell(format!(
                    "warning: no bitstream was made: {cause}. `{}` says how to build it.",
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
        terminal::print(&format!("built {}{timing}\n", folder.path(files[0].0).display()))?;
        if self.flash {
            terminal::tell("loading with openFPGALoader");
            bitstream.flash(&options, &self.loader_arg)?;
            terminal::print("loaded\n")?;
        }
        Ok(())
    }
}
