//! Guards mean what they mean in Verilog: Icarus evaluates each as it was written.

use fastrand::Rng;
use serde_json::json;

use crate::support::sample::rounds;
use crate::support::{Sandbox, assert_has};
use crate::{assert_lint_clean, icarus};

fn random_guard(random: &mut Rng, depth: usize) -> String {
    const LEAVES: [&str; 12] =
        ["a", "a", "b", "b", "c", "c", "a[2]", "a[2:1]", "b[0]", "1", "2'b10", "3'd5"];
    const OPERATORS: [&str; 11] = ["&", "&&", "|", "||", "^", "==", "!=", "<", "<=", ">", ">="];
    match if depth == 0 { 0 } else { random.u8(..8) } {
        0 => random.choice(LEAVES).unwrap().to_owned(),
        1 => format!(
            "({}({}))",
            random.choice(["!", "~", "&", "|"]).unwrap(),
            random_guard(random, depth - 1)
        ),
        2 | 3 => format!("({})", random_guard(random, depth)),
        _ => format!(
            "{} {} {}",
            random_guard(random, depth - 1),
            random.choice(OPERATORS).unwrap(),
            random_guard(random, depth - 1)
        ),
    }
}

#[test]
fn random_guards_agree_with_icarus() {
    let mut random = Rng::with_seed(2);
    let sandbox = Sandbox::new();
    let mut accepted = 0;
    for round in 0..rounds(80) {
        let guard = random_guard(&mut random, 1 + round % 3);
        let transition = json!({ "from": "s", "when": guard, "to": "s", "output": { "y": 1 } });
        let file = json!({ "inputs": { "a": 3, "b": 2, "c": 1 }, "outputs": { "y": 1 }, "start": "s", "transitions": [transition] });
        sandbox.write("m.json", file.to_string());
        let encoding = if round % 2 == 0 { "binary" } else { "one-hot" };
        let made = sandbox.fa2hdl(&format!(
            "m.json --reset none --encoding {encoding} -o fsm.v --testbench tb.v"
        ));
        if made.status == 2 {
            let reasons = ["would widen", "never equal", "two numbers", "unsized"];
            assert!(reasons.iter().any(|reason| made.err.contains(reason)), "{}", made.err);
            continue;
        }
        accepted += 1;
        let reference = format!(
            "module reference; reg [2:0] a; reg [1:0] b; reg c; wire y; integer i;
               fsm dut(.clk(1'b0), .a(a), .b(b), .c(c), .y(y));
               initial for (i = 0; i < 64; i = i + 1) begin
                 {{a, b, c}} = i; #1 if (y !== (({guard}) ? 1'b1 : 1'b0)) $display(\"%b\", i[5:0]);
               end
             endmodule"
        );
        sandbox.write("reference.v", reference);
        assert_eq!(icarus(&sandbox, &["fsm.v", "reference.v"]).ok(), "", "{guard}");
        icarus(&sandbox, &["fsm.v", "tb.v"]).passes();
        assert_lint_clean(&sandbox, "fsm.v");
    }
    assert!(accepted > rounds(53), "only {accepted} guards were accepted");
}

#[test]
fn wide_buses_are_compared_without_trying_their_values() {
    let sandbox = Sandbox::with(
        "m.json",
        r#"{
        "inputs": { "x": 64, "y": 64, "limit": 64 }, "outputs": { "hit": 1 }, "start": "low",
        "state_outputs": { "high": { "hit": 1 } },
        "transitions": [
            { "from": "low", "when": "x == y && y > limit", "to": "high" },
            { "from": "low", "when": "x < y && x[31:0] == 32'hdeadbeef", "to": "odd" },
            { "from": ["high", "odd"], "when": "(x ^ y) == limit", "to": "low" },
            { "from": "odd", "when": "else", "to": "high" } ] }"#,
    );
    sandbox.fa2hdl("sim m.json").passes();
    sandbox.fa2hdl("m.json -o fsm.v").ok();
    assert_lint_clean(&sandbox, "fsm.v");
    sandbox.write("off_by_one.v", sandbox.read("fsm.v").replace("deadbeef", "deadbeee"));
    assert_has(&sandbox.fa2hdl("sim m.json --design off_by_one.v").exits(1), "FAIL");
}

/// `busy` is set by a state and overridden by a transition.
#[test]
fn an_output_of_both_states_and_transitions() {
    let sandbox = Sandbox::with(
        "m.json",
        r#"{
        "inputs": { "go": 1 }, "outputs": { "busy": 2 }, "start": "a",
        "state_outputs": { "b": { "busy": 2 } },
        "transitions": [
            { "from": "a", "when": "go", "to": "b" },
            { "from": "b", "when": "go", "to": "a", "output": { "busy": 1 } } ] }"#,
    );
    assert_eq!(sandbox.fa2hdl("run m.json 01010").ok(), "01010: 00 00 10 01 00\n");
    assert_eq!(sandbox.fa2hdl("run m.json 01010 --moore").ok(), "01010: 00 00 00 10 01 00\n");
    for options in ["", "--enable", "--enable --registered --safe", "--moore"] {
        for encoding in ["binary", "one-hot"] {
            sandbox
                .fa2hdl(&format!(
                    "m.json {options} --encoding {encoding} -o fsm.v --testbench tb.v"
                ))
                .ok();
            icarus(&sandbox, &["fsm.v", "tb.v"]).passes();
            assert_lint_clean(&sandbox, "fsm.v");
        }
    }
}
