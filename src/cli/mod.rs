//! The command line: one file a command, each a thin layer over the library.
//!
//! A command reads and writes through a [`Host`], so the program and the workbench run the same code.

mod board;
mod convert;
mod equiv;
mod generate;
mod hardware;
mod host;
mod info;
mod op;
mod parts;
mod prove;
mod reading;
mod report;
mod run;
mod source;
mod usage;
mod words;

// These need an operating system.
#[cfg(feature = "process")]
mod bitstream;
#[cfg(feature = "process")]
mod check;
#[cfg(feature = "process")]
mod doctor;
#[cfg(feature = "process")]
mod files;
#[cfg(feature = "process")]
mod folder;
#[cfg(feature = "process")]
mod manual;
#[cfg(feature = "process")]
mod progress;
#[cfg(feature = "process")]
mod short_help;
#[cfg(feature = "process")]
mod signals;
#[cfg(feature = "process")]
mod sim;
#[cfg(feature = "process")]
mod synth;
#[cfg(feature = "process")]
mod terminal;
#[cfg(feature = "process")]
mod timeout;

use clap::{CommandFactory, Parser, Subcommand};

pub use board::load_board;
pub use host::Host;

use crate::{Options, Result, Source};

const HELP: &str = "\
{about}

Examples:
  fa2hdl dfa.json --moore -o fsm.v --testbench fsm_tb.v   write a design and its testbench
  fa2hdl dfa.json --mealy --encoding one-hot              print the same machine, built another way
  fa2hdl --pattern 1011 -o detect.v                       a sequence detector; --regex takes a regex
  fa2hdl sim dfa.json                                     test the design in Icarus Verilog
  fa2hdl sim dfa.json --design mine.v                     test your own Verilog against the automaton
  fa2hdl check dfa.json --design mine.v                   prove it right, or find an input that fails
  fa2hdl prove arbiter.json --assert '$onehot0(grant)'    prove a property, or show how it fails
  fa2hdl --property 'req |-> ##[1:4] ack' -o checker.v    hardware that checks a property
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

The exit status is 0 if the work is done or the answer is yes, and 1 if the answer is no.
It is 2 for bad input or usage, for a limit that was reached, and for a missing tool.";

/// The help of each command opens with its examples, which are its `before_help`.
const COMMAND_HELP: &str = "{about}\n\n{before-help}{usage-heading} {usage}\n\n{all-args}";

/// Turns a state machine into readable, tested Verilog or VHDL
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
    #[cfg(feature = "process")]
    Sim(sim::Sim),
    #[cfg(feature = "process")]
    Check(check::Check),
    Prove(prove::Prove),
    #[cfg(feature = "process")]
    Synth(synth::Synth),
    Board(board::BoardCommand),
    Report(report::Report),
    Run(run::Run),
    Info(info::Info),
    Convert(convert::Convert),
    Op(op::Op),
    Equiv(equiv::Equiv),
    Parts(parts::Parts),
    #[cfg(feature = "process")]
    Doctor(doctor::Doctor),
    #[cfg(feature = "process")]
    Completions(manual::Completions),
    #[cfg(feature = "process")]
    Man(manual::Man),
}

/// What a command that did its work has to say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    /// It is done, or the answer is yes.
    Yes,
    /// The answer is no.
    No,
    /// It has said why it cannot tell.
    Unknown,
}

impl From<bool> for Answer {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

impl Cli {
    fn run(self, host: &dyn Host) -> Result<Answer> {
        match self.command {
            None => self.generate.run(host),
            #[cfg(feature = "process")]
            Some(Command::Sim(command)) => command.run(host),
            #[cfg(feature = "process")]
            Some(Command::Check(command)) => command.run(host),
            #[cfg(feature = "process")]
            Some(Command::Synth(command)) => command.run(host),
            Some(Command::Prove(command)) => command.run(host),
            Some(Command::Board(command)) => command.run(host),
            Some(Command::Report(command)) => command.run(host),
            Some(Command::Run(command)) => command.run(host),
            Some(Command::Info(command)) => command.run(host),
            Some(Command::Convert(command)) => command.run(host),
            Some(Command::Op(command)) => command.run(host),
            Some(Command::Equiv(command)) => command.run(host),
            Some(Command::Parts(command)) => command.run(host),
            #[cfg(feature = "process")]
            Some(Command::Doctor(command)) => command.run(host),
            #[cfg(feature = "process")]
            Some(Command::Completions(command)) => command.run(host),
            #[cfg(feature = "process")]
            Some(Command::Man(command)) => command.run(host),
        }
    }
}

/// The `fa2hdl` program.
#[cfg(feature = "process")]
pub fn main() -> std::process::ExitCode {
    let cli = Cli::try_parse()
        .unwrap_or_else(|usage| short_help::instead_of(usage, Cli::command()).exit());
    signals::stop_tools_first();
    progress::show_on_terminal();
    let status = match cli.run(&terminal::Terminal) {
        Ok(Answer::Yes) => 0,
        Ok(Answer::No) => 1,
        Ok(Answer::Unknown) => 2,
        Err(error) => {
            terminal::tell(error);
            2
        }
    };
    // A job that ran out of time may still hold a temporary folder.
    crate::stop_tools(|| {});
    status.into()
}

/// Runs a command line, which is given without the program's name.
pub fn run(arguments: &[String], host: &dyn Host) -> Result<Answer> {
    usage::parse::<Cli>(arguments)?.run(host)
}

/// The source and the options that a command line for a design stands for.
pub fn load(arguments: &[String], host: &dyn Host) -> Result<(Source, Options)> {
    #[derive(Parser)]
    struct DesignArgs {
        #[command(flatten)]
        source: source::SourceArgs,
        #[command(flatten)]
        hardware: hardware::HardwareArgs,
    }

    let design: DesignArgs = usage::parse(arguments)?;
    let source = design.source.load(host)?;
    let options = design.hardware.options(&source, &design.source);
    Ok((source, options))
}

/// The commands and their flags.
pub fn commands() -> clap::Command {
    Cli::command()
}
