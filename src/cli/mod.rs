//! The command line: one file a command, each a thin layer over the library.

mod board;
mod check;
mod convert;
mod doctor;
mod equiv;
mod files;
mod folder;
mod generate;
mod hardware;
mod info;
mod manual;
mod op;
mod progress;
mod reading;
mod report;
mod run;
mod signals;
mod sim;
mod source;
mod synth;
mod terminal;
mod words;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

const HELP: &str = "\
{about}

Examples:
  fa2hdl dfa.json --moore -o fsm.v --testbench fsm_tb.v   write a design and its testbench
  fa2hdl dfa.json --mealy --encoding one-hot              print another design of the same machine
  fa2hdl --pattern 1011 -o detect.v                       a sequence detector; --regex takes a regex
  fa2hdl sim dfa.json                                     test the design in Icarus Verilog
  fa2hdl sim dfa.json --design mine.v                     test your own Verilog against the automaton
  fa2hdl check dfa.json --design mine.v                   prove it right, or find a shortest fault
  fa2hdl synth dfa.json --best -o fsm.v                   find the design with the fewest LUTs
  fa2hdl board dfa.json --board icebreaker -o lab         a project for an FPGA board; add --build
  fa2hdl report dfa.json -o report.html                   diagram, tables, waveforms and HDL on a page
  fa2hdl run dfa.json 1011 --trace                        follow a word, state by state
  fa2hdl info dfa.json                                    sizes, symbol codes and useless states
  fa2hdl convert nfa.json --to min --steps                minimize, and show the working
  fa2hdl convert dfa.json -o dfa.svg                      draw the state diagram
  fa2hdl op intersect a.json b.json -o both.json          combine languages
  fa2hdl equiv mine.json --regex '(0|1)*101'              compare, and find a word that differs
  fa2hdl doctor                                           see which outside tools are installed

{usage-heading} {usage}

{all-args}

Exit status: 0 done or yes; 1 the answer is no; 2 bad input or usage, a limit, or a missing tool.";

/// The help of each command opens with its examples, which are its `before_help`.
const COMMAND_HELP: &str = "{about}\n\n{before-help}{usage-heading} {usage}\n\n{all-args}";

/// Turns a finite automaton into readable, tested Verilog
#[derive(Parser)]
#[command(name = "fa2hdl", version, help_template = HELP, max_term_width = 100)]
#[command(
    args_conflicts_with_subcommands = true,
    subcommand_negates_reqs = true,
    arg_required_else_help = true
)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    generate: generate::Generate,
}

#[derive(Subcommand)]
enum Command {
    Sim(sim::Sim),
    Check(check::Check),
    Synth(synth::Synth),
    Board(board::BoardCommand),
    Report(report::Report),
    Run(run::Run),
    Info(info::Info),
    Convert(convert::Convert),
    Op(op::Op),
    Equiv(equiv::Equiv),
    Doctor(doctor::Doctor),
    Completions(manual::Completions),
    Man(manual::Man),
}

/// What a command that did its work has to say.
enum Answer {
    Yes,
    No,
    /// It has said why it cannot tell.
    Unknown,
}

impl From<bool> for Answer {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

pub fn main() -> ExitCode {
    let cli = Cli::parse();
    signals::stop_tools_first();
    progress::show_on_terminal();
    let answer = match cli.command {
        None => cli.generate.run(),
        Some(Command::Sim(command)) => command.run(),
        Some(Command::Check(command)) => command.run(),
        Some(Command::Synth(command)) => command.run(),
        Some(Command::Board(command)) => command.run(),
        Some(Command::Report(command)) => command.run(),
        Some(Command::Doctor(command)) => command.run(),
        Some(Command::Completions(command)) => command.run(),
        Some(Command::Man(command)) => command.run(),
        Some(Command::Run(command)) => command.run(),
        Some(Command::Info(command)) => command.run(),
        Some(Command::Convert(command)) => command.run(),
        Some(Command::Op(command)) => command.run(),
        Some(Command::Equiv(command)) => command.run(),
    };
    match answer {
        Ok(Answer::Yes) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::from(1),
        Ok(Answer::Unknown) => ExitCode::from(2),
        Err(error) => {
            terminal::tell(error);
            ExitCode::from(2)
        }
    }
}
