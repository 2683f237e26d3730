//! Projects for boards: their wiring, their HDL at its pins, and what the tools make of them.

#[path = "../support/mod.rs"]
mod support;

mod benches;
mod definitions;
mod folder;
mod forms;
mod mutants;
mod mutation;
mod pins;
mod play;
mod systems;
mod vendors;

mod quick {
    mod wiring;
}

use support::{Outcome, Sandbox};

const BOARDS: [&str; 9] = [
    "basys3",
    "nexys-a7-100t",
    "arty-a7-35t",
    "de10-lite",
    "de1-soc",
    "icebreaker",
    "go-board",
    "ulx3s-85f",
    "tang-nano-9k",
];

/// A sandbox with the examples, and in `lab` the project that these arguments make.
#[track_caller]
fn project(arguments: &str) -> Sandbox {
    let sandbox = Sandbox::with_examples();
    sandbox.fa2hdl(&format!("board {arguments} -o lab")).ok();
    sandbox
}

/// Runs the commands that the project's README gives under this heading.
fn follow_readme(sandbox: &Sandbox, heading: &str) -> Outcome {
    let readme = sandbox.read("lab/README.md");
    let commands = readme.split(heading).nth(1).unwrap().split("```").nth(1).unwrap();
    sandbox.run("sh", &["-ec", &commands.replacen("sh", "cd lab", 1)])
}

#[track_caller]
fn assert_passes(arguments: &str) -> Sandbox {
    let sandbox = project(arguments);
    let run = follow_readme(&sandbox, "## Simulate");
    assert!(run.status == 0 && run.out.starts_with("PASS"), "{arguments}\n{run:?}");
    sandbox
}

#[track_caller]
fn assert_lint_clean(sandbox: &Sandbox) {
    let files = verilog_files(sandbox);
    let files = files.iter().map(String::as_str);
    sandbox
        .run("verilator", &Vec::from_iter(["--lint-only", "-Wall"].into_iter().chain(files)))
        .ok();
}

/// What a testbench of the tests' own prints, in Icarus.
#[track_caller]
fn run_testbench(sandbox: &Sandbox, testbench: &str) -> String {
    sandbox.write("tb.v", testbench);
    let files = verilog_files(sandbox);
    let files = files.iter().map(String::as_str);
    sandbox.run("iverilog", &Vec::from_iter(["-o", "sim", "tb.v"].into_iter().chain(files))).ok();
    sandbox.run("vvp", &["sim"]).ok()
}

/// The project's Verilog files, less the testbench.
fn verilog_files(sandbox: &Sandbox) -> Vec<String> {
    let files = support::files_in(&sandbox.path("lab"));
    let names =
        files.iter().map(|file| format!("lab/{}", file.file_name().unwrap().to_str().unwrap()));
    names
        .filter(|name| (name.ends_with(".v") || name.ends_with(".sv")) && !name.contains("top_tb"))
        .collect()
}
