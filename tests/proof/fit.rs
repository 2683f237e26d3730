//! `--fit`, and the hint without it.

use crate::students::VERILOG;
use crate::support::{Sandbox, assert_has};
use crate::{Edit, check, edited};

#[test]
fn the_clock_and_the_reset_are_read_from_the_circuit() {
    let neutral = "module m(input p1, p2, p3, p4, output q, debug); reg [2:0] s;
        always @(posedge p4) if (!p3) s <= 0; else if (p1) s <= {s, p2}; assign q = s == 5; endmodule";
    let no_reset = [("input rst, ", ""), ("if (rst) s <= A; else ", ""), ("s;", "s = A;")];
    let in_next_state =
        [("if (rst) s <= A; else ", ""), ("@* case", "@* if (rst) n = A; else case")];
    let usual = "--rename in_data=x,accept=z --omit in_valid,trap";
    let cases: [(&[Edit], String); 5] = [
        (
            &[("posedge clk) if (rst)", "posedge clk or negedge rst) if (!rst)")],
            "--reset async-low --rename rst_n=rst,in_data=x,accept=z --omit in_valid,trap"
                .to_owned(),
        ),
        (&no_reset, format!("--reset none {usual}")),
        (&in_next_state, usual.to_owned()),
        (
            &[("posedge clk) if (rst)", "posedge rst) if (clk)")],
            "--rename clk=rst,rst=clk,in_data=x,accept=z --omit in_valid,trap".to_owned(),
        ),
        (
            &[(VERILOG, neutral)],
            "--reset sync-low --rename clk=p4,rst_n=p3,in_valid=p1,in_data=p2,accept=q --omit trap"
                .to_owned(),
        ),
    ];
    for (edits, flags) in cases {
        let sandbox = Sandbox::with("m.v", edited(VERILOG, edits));
        let (status, entry) = check(&sandbox, "--pattern 101 --fit --design m.v");
        assert_eq!((status, entry["fit"].as_str()), (0, Some(&*flags)), "{entry:#}");
        let hint = sandbox.fa2hdl("sim --pattern 101 --design m.v").refused();
        assert_has(&hint, &format!("add `{flags}`"));
        sandbox.fa2hdl(&format!("check --pattern 101 {flags} --design m.v")).ok();
    }
}

#[test]
fn a_choice_is_shown_and_a_rename_settles_it() {
    let two = [("output z", "output p, q"), ("assign z", "assign p = 0, q")];
    let sandbox = Sandbox::with("m.v", edited(VERILOG, &two));
    let guessed = sandbox.fa2hdl("sim --pattern 101 --fit --design m.v");
    assert_has(&guessed.err, "`p` and `q` all fit `accept`");
    guessed.exits(1);
    sandbox.fa2hdl("sim --pattern 101 --fit --rename accept=q --design m.v").passes();
}

#[test]
fn verilator_lists_the_ports_and_takes_a_mix_of_timescales() {
    let wide = ("output z", "output z, output [2:0] debug");
    let text = format!(
        "module part; endmodule `timescale 1ns/1ps\n{}",
        edited(VERILOG, &[wide, ("assign", "part p(); assign #2")])
    );
    Sandbox::with("m.v", text)
        .fa2hdl("sim --pattern 101 --fit --simulator verilator --design m.v")
        .passes();
}

#[test]
fn the_timing_is_never_fitted() {
    let sandbox = Sandbox::with("m.v", VERILOG);
    let (status, entry) = check(&sandbox, "--pattern 101 --mealy --fit --design m.v");
    assert_eq!((status, crate::brief(&entry).as_str()), (1, "refuted late"));
}
