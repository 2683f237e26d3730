//! fa2hdl's commands for the workbench: a command line and its files go in as JSON, and what the
//! command wrote and said comes out. `web/src/engine/protocol.ts` has the types.
//!
//! The commands are the very files of `src/cli/`, over a `files` and a `terminal` that stay in
//! memory. So the page and the command cannot differ in their options or their bytes.

#[path = "../../../src/cli/board.rs"]
mod board;
#[path = "../../../src/cli/convert.rs"]
mod convert;
#[path = "../../../src/cli/equiv.rs"]
mod equiv;
#[path = "../../../src/cli/generate.rs"]
mod generate;
#[path = "../../../src/cli/hardware.rs"]
mod hardware;
#[path = "../../../src/cli/info.rs"]
mod info;
#[path = "../../../src/cli/reading.rs"]
mod reading;
#[path = "../../../src/cli/report.rs"]
mod report;
#[path = "../../../src/cli/source.rs"]
mod source;
#[path = "../../../src/cli/words.rs"]
mod words;

mod files;
mod folder;
mod layout;
mod menu;
mod terminal;
mod trace;

use clap::{CommandFactory, Parser, Subcommand};
use fa2hdl::{Error, Result};
use serde_json::json;
use wasm_bindgen::prelude::wasm_bindgen;

/// The page shows no help.
const COMMAND_HELP: &str = "";

#[derive(Parser)]
#[command(name = "fa2hdl", no_binary_name = true)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    generate: generate::Generate,
}

#[derive(Subcommand)]
enum Command {
    Board(board::BoardCommand),
    Convert(convert::Convert),
    Equiv(equiv::Equiv),
    Info(info::Info),
    Report(report::Report),
    // The rest are the page's own, and print JSON.
    Layout(layout::Layout),
    Menu,
    Trace(trace::Trace),
}

#[derive(PartialEq)]
enum Answer {
    Yes,
    No,
}

impl From<bool> for Answer {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

#[derive(serde::Deserialize)]
struct Request {
    args: Vec<String>,
    files: files::Inputs,
}

#[wasm_bindgen]
extern "C" {
    /// `worker.ts` defines it.
    #[wasm_bindgen(js_name = showProgress)]
    fn show_progress(stage: &str, states: usize);
}

/// Runs one command.
#[wasm_bindgen]
pub fn call(request: &str) -> String {
    fa2hdl::watch_progress(|progress| show_progress(progress.stage, progress.states));
    let answer = run(request);
    let (stdout, mut problems) = terminal::take();
    problems.extend(answer.as_ref().err().map(terminal::error));
    let is_yes = answer.is_ok_and(|answer| answer == Answer::Yes);
    json!({ "isYes": is_yes, "stdout": stdout, "files": files::take(), "problems": problems })
        .to_string()
}

fn run(request: &str) -> Result<Answer> {
    let Request { args, files } = from_json(request)?;
    files::provide(files);
    let cli = Cli::try_parse_from(args).map_err(|usage| {
        let usage = usage.to_string();
        let cause = usage.split("\n\n").next().unwrap_or_default();
        Error::new(cause.trim_start_matches("error: "))
    })?;
    match cli.command {
        None => cli.generate.run(),
        Some(Command::Board(command)) => command.run(),
        Some(Command::Convert(command)) => command.run(),
        Some(Command::Equiv(command)) => command.run(),
        Some(Command::Info(command)) => command.run(),
        Some(Command::Report(command)) => command.run(),
        Some(Command::Layout(command)) => command.run(),
        Some(Command::Menu) => menu::run(&Cli::command()),
        Some(Command::Trace(command)) => command.run(),
    }
}

fn from_json<T: serde::de::DeserializeOwned>(text: &str) -> Result<T> {
    serde_json::from_str(text).map_err(|cause| Error::new(format!("bad request: {cause}")))
}

fn print_json(value: &serde_json::Value) -> Result<Answer> {
    terminal::print(&value.to_string()).map(|()| Answer::Yes)
}
