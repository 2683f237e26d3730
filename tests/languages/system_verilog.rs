//! SystemVerilog in Icarus, Verilator and Yosys.

use crate::cases::{self, Case};
use crate::support::stored::Stored;
use crate::support::{Sandbox, assert_has, finish, project};

/// Icarus 11 says this of an `always_comb` that reads a part of a vector, and runs it right.
pub const ICARUS_REMARK: &str =
    "constant selects in always_* processes are not currently supported";

fn assert_right_in_every_tool(case: &Case) {
    let (sandbox, design) = (&case.sandbox, case.generate("sv"));
    let built = sandbox.run("iverilog", &["-Wall", "-g2012", "-o", "sim", "fsm.sv", "fsm_tb.sv"]);
    assert!(built.err.lines().all(|line| line.contains(ICARUS_REMARK)), "{}{design}", built.err);
    sandbox.run("timeout", &["60", "vvp", "-n", "sim"]).passes();
    sandbox.run("verilator", &["--lint-only", "-Wall", "fsm.sv"]).silent();
    sandbox.fa2hdl(&format!("check {} --design fsm.sv", case.arguments)).ok();
    case.assert_matches_oracle("fsm.sv");
}

#[test]
fn random_machines() {
    cases::random(1).iter().for_each(assert_right_in_every_tool);
}

#[test]
fn timers_and_registers() {
    cases::timed(1).iter().for_each(assert_right_in_every_tool);
}

#[test]
fn corners_and_awkward_names() {
    cases::corners().iter().chain(&cases::awkward_names()).for_each(assert_right_in_every_tool);
}

#[test]
fn codes_and_recovery_survive_synthesis() {
    let case = Case::of_examples("dfa.json --mealy --encoding gray --safe=reset --target intel");
    assert_has(&case.generate("sv"), "preserve");
    // Gray code leaves 10 free. From there `trap` shows, and the next state is the start.
    let script = "read_verilog -sv fsm.sv; synth; sat -seq 2 -set-at 1 state_q 2'b10 \
        -prove-skip 1 -prove state_q 2'b00 -verify; sat -seq 1 -set state_q 2'b10 -prove trap 1 -verify";
    case.sandbox.run("yosys", &["-q", "-p", script]).silent();
}

#[test]
fn sim_hands_the_systemverilog_itself_to_the_simulator() {
    let sandbox = Sandbox::with_examples();
    sandbox.write("iverilog", "#!/bin/sh\ngrep -h always ./*.v\nexit 1\n");
    sandbox.run("chmod", &["+x", "iverilog"]).silent();
    let path = format!("{}:{}", sandbox.path("").display(), std::env::var("PATH").unwrap());
    let mut command = sandbox.command("fa2hdl");
    command.args(["sim", "dfa.json", "--lang", "systemverilog"]).env("PATH", path);
    assert_has(&finish(&mut command, "").refused(), "always_ff @(posedge clk)");
}

#[test]
fn the_stored_designs_pass_in_both_scripts() {
    let sandbox = Sandbox::with_examples();
    for stored in Stored::ending_with(".sv") {
        stored.generate(&sandbox);
        for script in ["scripts/sim-icarus.sh", "scripts/sim-verilator.sh"] {
            sandbox
                .run(project(script).to_str().unwrap(), &[&stored.file, &stored.testbench])
                .passes();
        }
    }
}

mod quick {
    use super::*;

    #[test]
    fn the_states_are_an_enum_unless_their_bits_are_needed() {
        for (options, is_enum) in [
            ("", true),
            ("--encoding gray", true),
            ("--mealy --safe=reset", true),
            ("--encoding one-hot", false),
        ] {
            let design = Case::of_examples(&format!("dfa.json {options}")).generate("sv");
            assert_eq!(design.contains("typedef enum logic [1:0]"), is_enum, "{design}");
            assert_has(&design, "always_ff @(posedge clk)");
            assert!(!design.contains("always @") && !design.contains("wire "), "{design}");
        }
    }
}
