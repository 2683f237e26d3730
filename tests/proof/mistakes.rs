//! Detectors of 101 as students write them, right and wrong.

use serde_json::Value;

use crate::support::{Sandbox, assert_has};
use crate::{Edit, check, edited};

const MOORE: &str = "
module student(input clk, input rst, input in_valid, input in_data, output reg accept);
  parameter A = 3'd4, B = 3'd1, C = 3'd7, D = 3'd2;
  reg [2:0] state, next;
  always @(posedge clk) if (rst) state <= A; else if (in_valid) state <= next;
  always @* case (state)
    A: next = in_data ? B : A;
    B: next = in_data ? B : C;
    C: next = in_data ? D : A;
    D: next = in_data ? B : C;
    default: next = 3'bxxx;
  endcase
  always @* accept = state == D;
endmodule";

/// Checks `MOORE` with the edits applied.
fn judge(edits: &[(&str, &str)], options: &str) -> (i32, Value) {
    let sandbox = Sandbox::with_examples();
    sandbox.write("student.v", edited(MOORE, edits));
    check(&sandbox, &format!("dfa.json --omit trap {options} --design student.v"))
}

fn kinds(entry: &Value) -> Vec<&str> {
    entry["mistakes"]
        .as_array()
        .unwrap()
        .iter()
        .map(|mistake| mistake["kind"].as_str().unwrap())
        .collect()
}

const NO_OVERLAP: (&str, &str) = ("D: next = in_data ? B : C", "D: next = in_data ? B : A");
const ASYNC: (&str, &str) = ("posedge clk", "posedge clk or posedge rst");
const MEALY: (&str, &str) = ("accept = state == D", "accept = state == C && in_data && in_valid");

#[test]
fn right_designs_are_proved_whatever_their_shape() {
    assert_eq!(judge(&[], "").0, 0);
    assert_eq!(judge(&[MEALY], "--mealy").0, 0);
    assert_eq!(judge(&[ASYNC], "--reset async-high").0, 0);
    let shift_register = "
        module history #(parameter N = 1) (input logic clk, rst, en, d, output logic [N-1:0] q);
          always_ff @(posedge clk) if (rst) q <= '0; else if (en) q <= {q[N-2:0], d};
        endmodule
        module top(input logic clk, rst, in_valid, in_data, output logic accept, output logic [39:0] debug);
          history #(.N(40)) seen(clk, rst, in_valid, in_data, debug);
          assign accept = debug[2:0] == 3'b101;
        endmodule";
    let table = "
        module rom(input clk, rst, in_valid, in_data, output accept);
          reg [1:0] next [0:7]; reg [1:0] bit;
          initial begin next[0] = 0; next[1] = 1; next[2] = 2; next[3] = 1; next[4] = 0; next[5] = 3; next[6] = 2; next[7] = 1; end
          always @(posedge clk) if (rst) bit <= 0; else if (in_valid) bit <= next[2 * bit + in_data];
          assign accept = &bit;
        endmodule";
    for design in [shift_register, table] {
        let (status, entry) = judge(&[(MOORE, design)], "");
        assert_eq!(status, 0, "{entry:#}");
    }
}

#[test]
fn the_classic_mistakes_are_named() {
    let cases: [(&[Edit], &str, &[&str]); 14] = [
        (&[MEALY], "", &["early"]),
        (&[], "--mealy", &["late"]),
        (&[("always @* accept =", "always @(posedge clk) accept <=")], "", &["late"]),
        (&[NO_OVERLAP], "", &["no-overlap"]),
        (&[MEALY, ("in_data ? D : A", "A")], "--mealy", &["no-overlap"]),
        (&[NO_OVERLAP, MEALY], "", &["no-overlap", "early"]),
        (&[("if (rst)", "if (!rst)")], "", &["reset-polarity"]),
        (&[ASYNC], "", &["reset-kind"]),
        (&[], "--reset async-high", &["reset-kind"]),
        (
            &[("posedge clk) if (rst)", "posedge clk or negedge rst) if (!rst)")],
            "",
            &["reset-polarity", "reset-kind"],
        ),
        (&[("if (rst) state <= A; else ", "")], "", &["no-reset"]),
        (
            &[(
                "accept = state == D;",
                "if (state == D) accept = 1; else if (state == A) accept = 0;",
            )],
            "",
            &["latch"],
        ),
        (&[("else if (in_valid)", "else")], "", &["idle"]),
        (&[("always @* accept = state == D;", "")], "", &["undriven"]),
    ];
    for (edits, options, expected) in cases {
        let (status, entry) = judge(edits, options);
        assert_eq!((status, kinds(&entry).as_slice()), (1, expected), "{edits:?} {options}");
    }
}

#[test]
fn overlapping_where_the_machine_starts_again_is_named() {
    let sandbox = Sandbox::with_examples();
    sandbox.write("student.v", MOORE);
    sandbox.write(
        "m.json",
        sandbox
            .read("dfa.json")
            .replace(r#""got101": { "0": "got10""#, r#""got101": { "0": "idle""#),
    );
    let (_, entry) = check(&sandbox, "m.json --omit trap --design student.v");
    assert_eq!(
        (kinds(&entry), entry["counterexample"]["word"].as_str()),
        (vec!["overlap"], Some("10101"))
    );
}

#[test]
fn a_plain_slip_gets_a_counterexample_and_its_transition() {
    let (status, entry) = judge(&[("C: next = in_data ? D : A", "C: next = in_data ? D : C")], "");
    assert_eq!(
        (status, kinds(&entry), entry["counterexample"]["word"].as_str()),
        (1, vec!["transition"], Some("1001"))
    );
    assert_eq!(
        entry["mistakes"][0]["message"],
        "the transition from `got10` on \"0\" is wrong: it goes to `got10`, and should go to `idle`"
    );
}

#[test]
fn a_latch_that_never_closes_is_a_warning() {
    let (status, entry) = judge(&[("default: next = 3'bxxx;", "")], "");
    assert_eq!((status, kinds(&entry)), (0, vec!["latch"]));
    assert_has(entry["mistakes"][0]["message"].as_str().unwrap(), "`next`");
}

#[test]
fn a_wide_register_without_a_reset_is_harmless_until_it_is_read() {
    let design = |accept| {
        let held =
            "reg [63:0] held; always @(posedge clk) if (!rst && in_valid && state == C) held <= 0;";
        judge(
            &[
                ("always @* accept", &format!("{held} always @* accept")),
                ("accept = state == D", accept),
            ],
            "",
        )
    };
    assert_eq!(design("accept = state == D && held == 0").0, 0);
    let (status, entry) = design("accept = state == D || state == C && held == 64'h123456789");
    assert_eq!(
        (status, kinds(&entry), entry["counterexample"]["word"].as_str()),
        (1, vec!["no-reset"], Some("10"))
    );
}

#[test]
fn a_fault_forty_symbols_deep_is_found_at_that_depth() {
    let counter =
        "reg [7:0] age; always @(posedge clk) if (rst) age <= 0; else if (in_valid) age <= age + 1;
        always @* accept = state == D && age != 40;";
    let (status, entry) = judge(&[("always @* accept = state == D;", counter)], "");
    let word = entry["counterexample"]["word"].as_str().unwrap();
    assert!(status == 1 && word.len() == 40 && word.ends_with("101"), "{word}");
}

#[test]
fn what_cannot_be_settled_is_not_proved() {
    let bomb = "reg [31:0] age; always @(posedge clk) age <= rst ? 0 : age + 1; always @* accept = state == D || &age;";
    for (edit, options, reason) in [
        (
            ("always @* accept = state == D;", bomb),
            "--max-states 2000 --timeout 6",
            "more than 2000 states",
        ),
        (("always @* accept = state == D;", bomb), "--max-states 4000000000 --timeout 2", "time"),
        (("posedge clk", "negedge clk"), "", "falling edge"),
        (("posedge clk", "posedge in_valid"), "", "other than the clock"),
        (("state == D", "state == D && !clk"), "", "clock as data"),
        (("state == D", "state == D ^ accept"), "", "combinational loop"),
        (
            (
                "always @(posedge clk) if (rst)",
                "reg r; always @(posedge clk) r <= rst; always @(posedge clk or posedge r) if (r)",
            ),
            "",
            "asynchronously",
        ),
    ] {
        let (status, entry) = judge(&[edit], options);
        assert_eq!((status, entry["verdict"].as_str()), (2, Some("not-proved")), "{entry:#}");
        assert_has(entry["error"].as_str().unwrap(), reason);
    }
}

#[test]
fn two_drivers_and_wrong_ports_are_invalid() {
    for (edit, reason) in [
        (
            ("endmodule", "always @(posedge clk) if (in_data) state <= B; endmodule"),
            "several places",
        ),
        (("endmodule", "always @* accept = 0; endmodule"), "several places"),
        (("input in_valid, ", ""), "--omit in_valid"),
        (("input in_data", "input x"), "--rename in_data=x"),
    ] {
        let (status, entry) = judge(&[edit], "");
        assert_eq!((status, entry["verdict"].as_str()), (2, Some("invalid")), "{entry:#}");
        assert_has(entry["error"].as_str().unwrap(), reason);
    }
}

/// Both are right in every whole cycle.
#[test]
fn a_reset_between_two_edges_tells_the_kinds_apart() {
    let masked = [("accept = state == D", "accept = state == D && !rst")];
    let registered = [
        ASYNC,
        (
            "always @* accept = state == D;",
            "always @(posedge clk) accept <= !rst && (in_valid ? next : state) == D;",
        ),
    ];
    for (edits, options) in [(&masked[..], "--reset async-high"), (&registered, "")] {
        let (status, entry) = judge(edits, options);
        assert_eq!((status, kinds(&entry)), (1, vec!["reset-kind"]));
        assert!(
            entry["counterexample"]["cycles"]
                .as_array()
                .unwrap()
                .iter()
                .any(|cycle| cycle["has_edge"] == false)
        );
    }
    assert_eq!(kinds(&judge(&masked, "").1), ["reset-cycle"]);
}

#[test]
fn what_verilog_leaves_unknown_is_not_given_a_lucky_value() {
    for (declaration, known, unknown) in [
        (
            "wire [3:0] lut = 4'b0100;",
            "state < 4 && lut[state]",
            "lut[state] && state == D || state == C && lut[state]",
        ),
        (
            "reg t [0:2]; integer i; initial for (i = 0; i < 3; i = i + 1) t[i] = i == 2;",
            "state < 3 && t[state]",
            "state != C && t[state]",
        ),
        ("", "state == D && 4 / state == 2", "state == D && 4 / (state - D) != 0"),
    ] {
        let with = |value| {
            judge(
                &[(
                    "always @* accept = state == D",
                    &format!("{declaration} always @* accept = {value}"),
                )],
                "",
            )
        };
        assert_eq!((with(known).0, with(unknown).0), (0, 1), "{unknown}: {:#}", with(known).1);
    }
}

#[test]
fn what_yosys_says_of_the_source_is_passed_on() {
    assert_has(
        judge(&[("output reg accept", "output accept")], "").1["error"].as_str().unwrap(),
        "`accept` is a wire",
    );
    for (edit, kind) in [
        (("state == D", "State == D"), "undeclared"),
        (("always @* accept = state == D;", "always_comb if (state == D) accept = 1;"), "latch"),
        (("posedge clk", "posedge clk or negedge rst"), "reset-polarity"),
    ] {
        let (status, entry) = judge(&[edit], "");
        assert!(status != 0 && kinds(&entry).contains(&kind), "{entry:#}");
    }
}

#[test]
fn the_replay_fails_for_a_fault_at_power_up_and_for_a_reset_between_edges() {
    let no_else = (
        "if (rst) state <= A; else if (in_valid) state <= next;",
        "begin if (rst) state <= A; if (in_valid) state <= next; end",
    );
    for ((right, wrong), options) in
        [(no_else, ""), (("state == D", "state == D && !rst"), "--reset async-high")]
    {
        let sandbox = Sandbox::with_examples();
        sandbox.write("student.v", MOORE.replace(right, wrong));
        sandbox
            .fa2hdl(&format!(
                "check dfa.json --omit trap {options} --design student.v --testbench replay.v"
            ))
            .exits(1);
        sandbox.run("iverilog", &["-o", "replay", "student.v", "replay.v"]).ok();
        sandbox.run("vvp", &["-n", "replay"]).exits(1);
    }
}
