//! From a source to a project for an FPGA board, and on to its bitstream.
//!
//! `plan` builds the design for a mode, `wiring` and `connect` put its signals on the board's parts,
//! and `top` makes the module around it, with the machines of `parts`.
//! `bench` makes that module's testbench, which has two parts:
//! `script` walks through the states of the model in `rig`, and `wire_test` tries each wire through
//! `probes`. Only `build` runs other programs; `loader` knows what openFPGALoader can do.
//! `play` runs `top` in software.

mod advice;
mod bench;
mod build;
mod connect;
mod files;
mod loader;
mod mode;
mod own_hdl;
mod parts;
mod plan;
#[cfg(feature = "cli")]
mod play;
mod ports;
mod probes;
mod readme;
mod rig;
mod script;
mod tick;
mod top;
mod wire_test;
mod wiring;

pub use build::Bitstream;
#[cfg(feature = "cli")]
pub use play::{Frame, Panel, Player, Stimulus};

use crate::base::{Error, Note, Result};
use crate::formats::Board;
use crate::options::Options;
use crate::source::Source;
use plan::Plan;
use tick::Tick;

/// What makes the machine on a board take a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Mode {
    /// Each press of a button takes one symbol or cycle
    Step,
    /// It runs on the board's clock, or at the rate of --tick
    Run,
    /// Each byte from the UART is a symbol
    Serial,
}

/// How to put a machine on a board. Start from `BoardOptions::default()`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct BoardOptions {
    /// `None` is `Run` with timers or a `tick`, `Serial` over bytes, and otherwise `Step`.
    pub mode: Option<Mode>,
    /// Ports and the parts to put them on, such as `accept` and `led[0]`. The rest is wired for you.
    pub connect: Vec<(String, String)>,
    /// The steps in a second, such as `2 Hz`, in place of one for each clock cycle.
    pub tick: Option<String>,
    /// The UART's bits in a second. `None` is 115200.
    pub baud: Option<u32>,
}

impl BoardOptions {
    /// The rate at which a running machine steps: the board's clock, or the nearest to `tick` that
    /// the clock divides into. Read the source with this as
    /// [`ReadOptions::clock`](crate::ReadOptions::clock), so that its times come out right.
    pub fn clock(&self, board: &Board) -> Option<String> {
        let rate = match &self.tick {
            Some(wanted) => Tick::new(wanted, board).ok()?.rate.text,
            None => format!("{}MHz", board.megahertz()),
        };
        self.mode.is_none_or(|mode| mode == Mode::Run).then_some(rate)
    }
}

/// The files that put a machine on a board. Making them needs no other program and no file system.
///
/// ```
/// use fa2hdl::{Board, BoardOptions, Options, Pattern, PatternOptions, Project, Source};
///
/// let source = Source::from_patterns(&[Pattern::regex("(0|1)*11")], &PatternOptions::default())?;
/// let board = Board::named("basys3")?;
/// let project = Project::new(&source, &Options::default(), &board, &BoardOptions::default())?;
/// assert!(project.files().any(|(name, _)| name == "top.xdc"));
/// # Ok::<(), fa2hdl::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Project {
    files: Vec<File>,
    wiring: String,
    notes: Vec<Note>,
    /// What it was made from.
    recipe: (Source, Options, BoardOptions),
    board: Board,
    /// Why Yosys cannot read the user's own HDL together with the rest.
    obstacle: Option<Error>,
}

#[derive(Clone, Debug)]
struct File {
    name: String,
    text: String,
    /// Whether it is a part of the circuit.
    is_hdl: bool,
    is_replaced: bool,
}

impl Project {
    /// Builds the design, wires it up, and writes everything out.
    pub fn new(
        source: &Source,
        options: &Options,
        board: &Board,
        setup: &BoardOptions,
    ) -> Result<Self> {
        let mut plan = Plan::new(source, options, board, setup)?;
        let wiring = wire(&mut plan, source, setup)?;
        plan.notes.extend(advice::on_repeated_presses(&plan, &wiring));
        Ok(Self {
            files: files::all(&plan, &wiring),
            wiring: format!(
                "{}\n{}",
                readme::mode_sentence(&plan, &wiring),
                readme::table(&plan, &wiring)
            ),
            obstacle: plan.design.validate_whole(plan.design.lang()).err(),
            notes: plan.notes,
            recipe: (source.clone(), options.clone(), setup.clone()),
            board: board.clone(),
        })
    }

    /// Each file's name and text. All are in one folder.
    pub fn files(&self) -> impl Iterator<Item = (&str, &str)> {
        self.files.iter().map(|file| (file.name.as_str(), file.text.as_str()))
    }

    /// Gives the file `name` a text of the user's, with which it is then built.
    pub fn replace(&mut self, name: &str, text: String) {
        if let Some(file) = self.files.iter_mut().find(|file| file.name == name) {
            (file.text, file.is_replaced) = (text, true);
        }
    }

    /// A sentence on the mode, and a table of which signal is on which part.
    pub fn wiring(&self) -> &str {
        &self.wiring
    }

    /// What was decided for the user, and what looks like a mistake.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }
}

/// Wires the design up, and gives it the port for its state's number if that is shown.
fn wire(plan: &mut Plan<'_>, source: &Source, setup: &BoardOptions) -> Result<wiring::Wiring> {
    let why_not_serial = mode::why_not_serial(source, plan.board, setup);
    plan.notes.extend(why_not_serial.clone().map(Note::remark));
    // An error is shown without the notes, and the mode may be its cause.
    let wiring = wiring::Wiring::new(plan, &setup.connect)
        .map_err(|error| why_not_serial.into_iter().fold(error, Error::help))?;
    if wiring.shows_state(plan) {
        plan.design.circuit.add_state_port();
    }
    Ok(wiring)
}
