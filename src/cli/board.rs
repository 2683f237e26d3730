//! `fa2hdl board`.

use std::path::{Path, PathBuf};

use super::hardware::HardwareArgs;
use super::host::Host;
use super::source::SourceArgs;
use super::{Answer, COMMAND_HELP};
use crate::{Board, BoardOptions, Mode, Note, Options, Project, Result, Source};

const EXAMPLES: &str = "\
Examples:
  fa2hdl board --list
  fa2hdl board dfa.json --board icebreaker -o lab --build --flash
  fa2hdl board dfa.json --board basys3 -o lab --connect 'in_data=sw[3]'
  fa2hdl board lights.json --board de10-lite -o lab --tick 1Hz --lang vhdl
  fa2hdl board coffee.json --board basys3 -o lab --connect 'coin=press(sw)'
  fa2hdl board --regex 'colou?r' --search --board ulx3s-85f -o lab --build";

/// Put the machine on an FPGA board
///
/// This writes a complete project into a folder. --build also makes the bitstream, and --flash
/// loads that onto the board.
#[derive(clap::Args)]
#[command(help_template = COMMAND_HELP, before_help = EXAMPLES)]
pub struct BoardCommand {
    /// A built-in board, or a file that describes one
    #[arg(long, value_name = "NAME", required_unless_present = "list")]
    board: Option<String>,
    /// List the boards and their parts. With --board, list only that one
    #[arg(long)]
    list: bool,
    /// Write the project to this folder
    #[arg(short, long, value_name = "FOLDER", required_unless_present = "list")]
    output: Option<PathBuf>,
    /// What makes the machine step: step, run or serial [default: run with timers, serial over bytes, else step]
    #[arg(long)]
    mode: Option<Mode>,
    /// Choose where ports go on the board. Write it as in in_data=sw[0],go=press(btnC),state=display; the other ports are wired for you
    #[arg(long, value_name = "PORT=PART", value_delimiter = ',', value_parser = connection)]
    connect: Vec<(String, String)>,
    /// Take steps at a slower rate than the clock's. Write it as in 2Hz
    #[arg(long, value_name = "RATE")]
    tick: Option<String>,
    /// The speed of serial mode, in bits a second [default: 115200]
    #[arg(long, value_name = "RATE")]
    baud: Option<u32>,
    #[cfg(feature = "process")]
    #[command(flatten)]
    build: super::bitstream::BitstreamArgs,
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

/// What the arguments of `fa2hdl board` stand for. They are given without those two words.
pub fn load_board(
    arguments: &[String],
    host: &dyn Host,
) -> Result<(Source, Options, Board, BoardOptions)> {
    #[derive(clap::Parser)]
    struct Arguments {
        #[command(flatten)]
        command: BoardCommand,
    }

    let Arguments { command } = super::usage::parse(arguments)?;
    let board = find_board(command.board.as_deref().unwrap_or_default())?;
    let (source, options, setup) = command.load(host, &board)?;
    Ok((source, options, board, setup))
}

impl BoardCommand {
    fn load(&self, host: &dyn Host, board: &Board) -> Result<(Source, Options, BoardOptions)> {
        let setup = BoardOptions {
            mode: self.mode,
            connect: self.connect.clone(),
            tick: self.tick.clone(),
            baud: self.baud,
        };
        let source = self.source.load_at(host, setup.clock(board))?;
        let options = self.hardware.options(&source, &self.source);
        Ok((source, options, setup))
    }

    pub fn run(&self, host: &dyn Host) -> Result<Answer> {
        let board = self.board.as_deref().map(find_board).transpose()?;
        let (false, Some(board), Some(path)) = (self.list, &board, &self.output) else {
            let boards = board.map_or_else(Board::all, |board| vec![board]);
            host.print(
                &Vec::from_iter(boards.iter().map(|board| format!("{board}\n"))).join("\n"),
            )?;
            return Ok(Answer::Yes);
        };
        let (source, options, setup) = self.load(host, board)?;
        let mut project = Project::new(&source, &options, board, &setup)?;
        host.tell(project.notes());
        let files = Vec::from_iter(project.files());
        for (name, text) in host.write_project(path, &files)? {
            host.tell(&[Note::remark(format!(
                "`{name}` has changes of yours, and stays as it is"
            ))]);
            project.replace(&name, text);
        }
        host.print(&format!("{}\n", project.wiring()))?;
        #[cfg(feature = "process")]
        self.build.run(host, &project, board, path)?;
        Ok(Answer::Yes)
    }
}
