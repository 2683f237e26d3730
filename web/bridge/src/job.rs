//! The work that the page gives to a worker, and what comes back.

use std::collections::BTreeMap;

use fa2hdl::frontend::{self, Answer, BlockPicture, Frame, Host, Panel, Stimulus, UnplacedDrawing};
use fa2hdl::{Design, Result};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::board;
use super::memory::{Inputs, Memory};
use super::problem::Problem;
use super::trace::trace;

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Job {
    /// Runs a command line, just as the `fa2hdl` program does.
    Command { args: Vec<String>, files: Inputs },
    /// Runs words through the machine that `args` would make a design of.
    Trace { args: Vec<String>, files: Inputs, words: Vec<String>, entries: usize },
    /// Prints the name of the module that `args` would write to `file`.
    Module { args: Vec<String>, files: Inputs, file: String },
    /// Finds places for the states of a drawing.
    Layout(UnplacedDrawing),
    /// Draws the block diagram of the system that `args` would make a design of.
    Blocks { args: Vec<String>, files: Inputs },
    /// Switches on the board of a `board` command. The worker keeps it.
    PowerUp { args: Vec<String>, files: Inputs },
    /// Lets that board run on.
    Play(Stimulus),
}

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Reply {
    pub is_yes: bool,
    pub stdout: String,
    /// The files that were written.
    pub files: BTreeMap<String, String>,
    pub problems: Vec<Problem>,
    /// One for each word of a `Trace`.
    pub traces: Vec<Value>,
    /// The answers to a `Layout`, from the best. Each has the centre of every state.
    pub placements: Vec<Vec<(f64, f64)>>,
    pub blocks: Option<BlockPicture>,
    /// The board's parts, after a `PowerUp`.
    pub panel: Option<Panel>,
    /// The answer to a `Play`, unless no board is on.
    pub frame: Option<Frame>,
}

impl Job {
    pub fn perform(self) -> Reply {
        match self {
            Self::Command { args, files } => {
                let memory = Memory::new(files);
                let answer = frontend::run(&args, &memory);
                finish(memory, answer)
            }
            Self::Trace { args, files, words, entries } => {
                let memory = Memory::new(files);
                match frontend::load(&args, &memory) {
                    Ok((source, options)) => {
                        let traces =
                            words.iter().map(|word| trace(&source, &options, word, entries));
                        Reply { traces: traces.collect(), ..finish(memory, Ok(Answer::Yes)) }
                    }
                    Err(error) => finish(memory, Err(error)),
                }
            }
            Self::Module { args, files, file } => {
                let memory = Memory::new(files);
                let answer = print_module(&args, file, &memory);
                finish(memory, answer)
            }
            Self::Layout(drawing) => {
                Reply { is_yes: true, placements: drawing.placements(), ..Reply::default() }
            }
            Self::Blocks { args, files } => {
                let memory = Memory::new(files);
                let source = frontend::load(&args, &memory);
                match source.and_then(|(source, _)| BlockPicture::new(&source)) {
                    Ok(blocks) => Reply { blocks, ..finish(memory, Ok(Answer::Yes)) },
                    Err(error) => finish(memory, Err(error)),
                }
            }
            Self::PowerUp { args, files } => {
                let memory = Memory::new(files);
                let (panel, outcome) = board::power_up(&args, &memory);
                Reply { panel, ..finish(memory, outcome.map(|()| Answer::Yes)) }
            }
            Self::Play(stimulus) => Reply { frame: board::play(&stimulus), ..Reply::default() },
        }
    }
}

fn print_module(args: &[String], file: String, memory: &Memory) -> Result<Answer> {
    let (source, mut options) = frontend::load(args, memory)?;
    options.file_name = Some(file);
    memory.print(Design::new(&source, &options)?.module())?;
    Ok(Answer::Yes)
}

fn finish(memory: Memory, answer: Result<Answer>) -> Reply {
    let mut reply = memory.into_reply();
    match answer {
        Ok(answer) => reply.is_yes = answer == Answer::Yes,
        Err(error) => reply.problems.push(Problem::from(&error)),
    }
    reply
}
