//! Every kind of source, crossed with the options and the commands. Each run must either work, or be
//! refused with status 2 for a reason that the table gives, and leave no file.
//!
//! A new feature adds a row to `table.rs`, and a line to `refusals.rs` for what it cannot do.

#[path = "../support/mod.rs"]
mod support;

mod case;
mod covering;
mod help;
mod refusals;
mod table;

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicUsize, Ordering};

use case::Case;
use help::Help;
use table::{COMMANDS, Command, SOURCES};

/// A failure shows this many of the runs that went wrong.
const MAX_SHOWN: usize = 30;

/// The runs of the commands that need no tool, on the sources in HDL or on all the others.
fn cases_of_plain_commands(in_hdl: bool) -> Vec<Case> {
    let sources = Vec::from_iter(SOURCES.iter().filter(|source| source.has("hdl") == in_hdl));
    // Yosys reads the HDL in each run, which then takes ten times as long.
    let depth = |command: &Command| if in_hdl { command.depth.less() } else { command.depth };
    let commands = COMMANDS.iter().filter(|command| !command.needs_tools);
    commands.flat_map(|command| covering::cases(command, &sources, depth(command))).collect()
}

fn assert_all_right(cases: &[Case]) {
    let refused = cases.iter().filter(|case| case.is_refused()).count();
    println!("{} runs, of which {refused} must be refused", cases.len());
    assert!(0 < refused && refused < cases.len());
    let faults = faults_on_all_cores(cases);
    let shown = faults[..faults.len().min(MAX_SHOWN)].join("\n\n");
    assert!(faults.is_empty(), "{} runs went wrong:\n\n{shown}", faults.len());
}

fn faults_on_all_cores(cases: &[Case]) -> Vec<String> {
    let next = AtomicUsize::new(0);
    let work = || {
        let own = std::iter::from_fn(|| cases.get(next.fetch_add(1, Ordering::Relaxed)));
        Vec::from_iter(own.filter_map(Case::fault))
    };
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    std::thread::scope(|scope| {
        let workers = Vec::from_iter((0..cores).map(|_| scope.spawn(work)));
        workers.into_iter().flat_map(|worker| worker.join().unwrap()).collect()
    })
}

#[test]
fn each_run_on_a_source_in_hdl_works_or_is_refused() {
    let mut cases = cases_of_plain_commands(true);
    // The other sources meet each refusal with all its options, so here once is enough.
    let mut met = BTreeSet::new();
    cases.retain(|case| !case.is_refused() || met.insert(case.refusals()));
    assert_all_right(&cases);
}

#[test]
fn each_design_passes_in_the_tools_or_is_refused() {
    let sources = Vec::from_iter(SOURCES);
    let commands = COMMANDS.iter().filter(|command| command.needs_tools);
    let cases = commands.flat_map(|command| covering::cases(command, &sources, command.depth));
    assert_all_right(&Vec::from_iter(cases));
}

mod quick {
    use super::*;

    #[test]
    fn each_run_that_needs_no_tool_works_or_is_refused() {
        assert_all_right(&cases_of_plain_commands(false));
    }

    #[test]
    fn the_table_has_every_command_flag_and_value() {
        let rows = SOURCES.iter().flat_map(|source| [source.operand, source.flags]);
        let rows = rows.chain(COMMANDS.iter().map(|command| command.line));
        let rows = rows.chain(table::options().map(|option| option.flags));
        let rows = rows.chain(table::LEFT_OUT.iter().copied());
        let words = Vec::from_iter(rows.flat_map(str::split_whitespace));
        let is_in_table = |name: &str| {
            words.iter().any(|word| *word == name || word.split('=').next() == Some(name))
        };
        let commands = Help::of("").commands;
        assert!(commands.contains(&"sim".to_owned()), "{commands:?}");
        let mut missing = Vec::new();
        for command in commands.into_iter().chain([String::new()]) {
            let mut names = vec![command.clone()];
            if !table::LEFT_OUT.contains(&command.as_str()) {
                let help = Help::of(&command);
                assert!(help.values.contains(&"--from=json".to_owned()), "{command}");
                names.extend(help.flags.into_iter().chain(help.values));
            }
            missing.extend(names.into_iter().filter(|name| !name.is_empty() && !is_in_table(name)));
        }
        assert!(missing.is_empty(), "tests/crossing/table.rs needs a row for {missing:?}");
    }
}
