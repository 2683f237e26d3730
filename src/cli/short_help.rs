//! `-h`: the help for everyday use, on one screen. `--help` has everything.
//!
//! clap's own short help lists every command, and keeps each option under its heading. So `-h` is
//! answered by a trimmed copy of the command line's definition, which is used for nothing else.

use clap::error::ErrorKind;
use clap::{Arg, ArgAction, Command};

const COLUMNS: usize = 80;

/// What `fa2hdl -h` shows, in this order.
const MAIN_OPTIONS: [&str; 8] =
    ["output", "moore", "mealy", "encoding", "testbench", "regex", "pattern", "property"];

/// These are named in the last lines of `fa2hdl -h`, and not listed.
const RARE_COMMANDS: [&str; 4] = ["parts", "doctor", "completions", "man"];

const MAIN_TEMPLATE: &str = "\
{about}

Usage: fa2hdl SOURCE [OPTIONS]      as in: fa2hdl dfa.json --moore -o fsm.v
       fa2hdl COMMAND ...           as in: fa2hdl sim dfa.json

Options:
{options}

Commands:
{subcommands}{after-help}";

const COMMAND_TEMPLATE: &str =
    "{about}\n\n{before-help}{usage-heading} {usage}\n\nOptions:\n{options}{after-help}";

/// What to print in place of `usage`, which is what `full` made of the program's arguments.
pub fn instead_of(usage: clap::Error, full: Command) -> clap::Error {
    let is_help = |error: &clap::Error| {
        matches!(
            error.kind(),
            ErrorKind::DisplayHelp | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand
        )
    };
    if !is_help(&usage) {
        return usage;
    }
    // The copy knows neither `--help` nor `help`, so it gives help only for `-h` or no arguments.
    trimmed(full).try_get_matches().err().filter(is_help).unwrap_or(usage)
}

fn trimmed(full: Command) -> Command {
    let last_lines = format!(
        "Other commands: {}.\n`fa2hdl --help` shows all options, and `fa2hdl COMMAND -h` explains a command.",
        RARE_COMMANDS.join(", ")
    );
    with_only(full, &MAIN_OPTIONS)
        .help_template(MAIN_TEMPLATE)
        .after_help(last_lines)
        .term_width(COLUMNS)
        .disable_help_subcommand(true)
        .disable_version_flag(true)
        .mut_subcommands(trimmed_subcommand)
}

/// A command shows its own options, which are those with no heading, and a few that it shares.
fn trimmed_subcommand(command: Command) -> Command {
    let full = command.clone();
    let name = full.get_name();
    let own = full.get_arguments().filter(|arg| arg.get_help_heading().is_none());
    let mut shown = Vec::from_iter(own.map(|arg| arg.get_id().as_str()));
    let shares_options = shown.len() < full.get_arguments().count();
    shown.extend(shared_options(name));
    let command = with_only(command, &shown).hide(RARE_COMMANDS.contains(&name));
    if !shares_options {
        return command;
    }
    let mut last_lines = Vec::from_iter(full.get_positionals().filter_map(choices));
    last_lines.push(format!("`fa2hdl {name} --help` shows all options and their values."));
    command.help_template(COMMAND_TEMPLATE).after_help(last_lines.join("\n"))
}

fn shared_options(command: &str) -> &'static [&'static str] {
    match command {
        "sim" | "report" => &["test", "moore", "mealy", "encoding", "regex", "pattern"],
        "check" | "synth" => &["moore", "mealy", "encoding", "regex", "pattern"],
        "prove" => &["set", "top"],
        _ => &["regex", "pattern"],
    }
}

/// A sentence with the values of an argument that has no flag, such as the operations of `op`.
fn choices(positional: &Arg) -> Option<String> {
    let values = positional.get_possible_values();
    let names = Vec::from_iter(values.iter().map(|value| value.get_name()));
    let name = positional.get_value_names()?.first()?;
    (!names.is_empty()).then(|| format!("{name} is one of {}.", names.join(", ")))
}

/// The command with only the arguments `shown` in its help, in that order and each on one line.
fn with_only(command: Command, shown: &[&str]) -> Command {
    let trim = |arg: Arg| {
        let Some(place) = shown.iter().position(|&id| arg.get_id() == id) else {
            return arg.hide(true);
        };
        let help = arg.get_help().map(ToString::to_string).unwrap_or_default();
        let is_valued_flag = arg.get_action().takes_values() && !arg.is_positional();
        arg.display_order(place)
            .help(first_sentence(&help).to_owned())
            .help_heading(None)
            .hide_default_value(is_valued_flag)
            .hide_possible_values(is_valued_flag)
    };
    let help = Arg::new("help").short('h').action(ArgAction::HelpShort).hide(true);
    command.mut_args(trim).disable_help_flag(true).arg(help)
}

/// The help of an option opens with a sentence that fits on its line. A `[default: ...]` ends it too.
fn first_sentence(help: &str) -> &str {
    let end = [". ", " [default"].iter().filter_map(|mark| help.find(mark)).min();
    &help[..end.unwrap_or(help.len())]
}
