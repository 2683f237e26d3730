//! `--safe`, on the netlist that Yosys makes for an iCE40, from every value of the register.

use crate::support::{Sandbox, assert_has};

/// Four states and the trap.
const MACHINE: &str = r#"{ "start": "a", "accept": ["b", "c", "d"], "alphabet": ["0", "1"],
    "transitions": { "a": { "0": "a", "1": "b" }, "b": { "0": "b", "1": "c" }, "c": { "0": "a", "1": "d" }, "d": { "1": "a" } } }"#;

/// For each value of the register: `trap` and `accept` in that cycle, and the value after the edge.
/// `in_valid` is tried both ways, and must make no difference to an illegal value.
fn responses(options: &str, width: u32) -> Vec<Vec<String>> {
    let sandbox = Sandbox::with("m.json", MACHINE);
    sandbox.fa2hdl(&format!("m.json {options} -o fsm.v")).ok();
    sandbox
        .run(
            "yosys",
            &["-q", "-p", "read_verilog fsm.v; synth_ice40; write_verilog -noattr gates.v"],
        )
        .silent();
    let gates = sandbox.read("gates.v");
    let flip_flop = |bit: u32| {
        let own = format!("state_q[{bit}]");
        let alias =
            gates.split(';').find_map(|item| item.trim().strip_prefix(&format!("assign {own} = ")));
        let output = format!(".Q({})", alias.unwrap_or(&own));
        let cell = gates.split(';').find(|cell| cell.contains(&output));
        let name = cell
            .unwrap_or_else(|| panic!("no flip-flop for bit {bit}"))
            .split_whitespace()
            .nth(1)
            .unwrap();
        format!("dut.{name} .Q")
    };
    let register = (0..width).rev().map(flip_flop).collect::<Vec<_>>().join(", ");
    sandbox.write("upset.v", format!(r#"
        module upset;
          reg clk = 0, valid = 0; wire accept, trap; integer i;
          fsm dut(.clk(clk), .rst(1'b0), .in_valid(valid), .in_data(1'b1), .accept(accept), .trap(trap));
          initial for (i = 0; i < 2 << {width}; i = i + 1) begin
            #1 {{{register}, valid}} = i;
            #1 $write("%b%b", trap, accept); clk = 1;
            #1 $display(" %0d", {{{register}}}); clk = 0;
          end
        endmodule"#));
    sandbox.write("cells.v", CELLS);
    sandbox
        .run("iverilog", &["-o", "sim.vvp", "-s", "upset", "gates.v", "cells.v", "upset.v"])
        .ok();
    let lines: Vec<String> =
        sandbox.run("vvp", &["-n", "sim.vvp"]).ok().lines().map(String::from).collect();
    lines.chunks(2).map(<[String]>::to_vec).collect()
}

/// The iCE40 cells that such a netlist has.
const CELLS: &str = "
    module SB_LUT4 #(parameter [15:0] LUT_INIT = 0) (output O, input I0, I1, I2, I3);
      assign O = LUT_INIT[{I3, I2, I1, I0}];
    endmodule
    module SB_CARRY (output CO, input I0, I1, CI); assign CO = I0 + I1 + CI > 1; endmodule
    module SB_DFFSR (output reg Q = 0, input C, R, D); always @(posedge C) Q <= !R && D; endmodule
    module SB_DFFSS (output reg Q = 0, input C, S, D); always @(posedge C) Q <= S || D; endmodule
    module SB_DFFESR (output reg Q = 0, input C, E, R, D); always @(posedge C) if (E) Q <= !R && D; endmodule
    module SB_DFFESS (output reg Q = 0, input C, E, S, D); always @(posedge C) if (E) Q <= S || D; endmodule";

fn assert_recovers(options: &str, width: u32, states: &[usize], goal: usize) {
    for (value, responses) in responses(options, width).into_iter().enumerate() {
        if states.contains(&value) {
            assert!(
                responses[0].ends_with(&format!(" {value}")),
                "{options}: state {value} must hold, {responses:?}"
            );
        } else {
            assert_eq!(responses, vec![format!("10 {goal}"); 2], "{options}: from {value}");
        }
    }
}

#[test]
fn binary_and_gray() {
    assert_recovers("--safe", 3, &[0, 1, 2, 3, 4], 4);
    assert_recovers("--safe=reset --mealy --no-minimize", 3, &[0, 1, 2, 3, 4], 0);
    assert_recovers("--safe --encoding gray --registered", 3, &[0, 1, 3, 2, 6], 6);
}

#[test]
fn one_hot() {
    let states = [1, 2, 4, 8, 16];
    assert_recovers("--safe --encoding one-hot", 5, &states, 16);
    assert_recovers("--safe=reset --encoding one-hot --mealy --no-minimize", 5, &states, 1);
    assert_recovers("--safe=reset --encoding one-hot --registered", 5, &states, 1);
}

#[test]
fn without_the_option_an_illegal_value_goes_unnoticed() {
    assert_eq!(responses("", 3)[7][0], "00 7");
}

#[test]
fn vendors_get_their_attributes() {
    let sandbox = Sandbox::with("m.json", MACHINE);
    for (target, attribute) in [("xilinx", "fsm_safe_state"), ("intel", "preserve")] {
        sandbox.fa2hdl(&format!("m.json --safe --target {target} -o fsm.v")).ok();
        assert_has(&sandbox.read("fsm.v"), attribute);
        crate::assert_lint_clean(&sandbox, "fsm.v");
        sandbox.run("yosys", &["-q", "-p", "read_verilog fsm.v; synth"]).silent();
    }
}
