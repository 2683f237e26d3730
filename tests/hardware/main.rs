//! Generated hardware in the real tools.

#[path = "../support/mod.rs"]
mod support;

mod architectures;
mod cases;
mod controllers;
mod counting;
mod examples;
mod expressions;
mod gates;
mod guards;
mod jtag;
mod long_case;
mod mutants;
mod names;
mod optimized;
mod optimized_timers;
mod own_strings;
mod parameters;
mod random;
mod repeats;
mod safe;
mod testbench;

use support::Sandbox;

/// The design in `file` must draw no word from either lint tool.
#[track_caller]
fn assert_lint_clean(sandbox: &Sandbox, file: &str) {
    for (tool, arguments) in [
        ("iverilog", &["-Wall", "-g2001", "-o", "lint.vvp"][..]),
        ("verilator", &["--lint-only", "-Wall"]),
    ] {
        let lint = sandbox.run(tool, &[arguments, &[file]].concat());
        assert!(
            lint.status == 0 && lint.out.is_empty() && lint.err.is_empty(),
            "{}\n{}",
            lint.err,
            sandbox.read(file)
        );
    }
}

/// Compiles the files in Icarus, which must have nothing to say, and runs them.
#[track_caller]
fn icarus(sandbox: &Sandbox, files: &[&str]) -> support::Outcome {
    sandbox.run("iverilog", &[&["-Wall", "-g2001", "-o", "sim.vvp"], files].concat()).silent();
    sandbox.run("vvp", &["-n", "sim.vvp"])
}
