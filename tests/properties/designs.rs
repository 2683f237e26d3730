//! `prove` on designs in Verilog and VHDL.

use fastrand::Rng;

use crate::random;
use crate::support::sample::rounds;
use crate::support::{Sandbox, assert_has};
use crate::{last_cycle, prove, text, verdicts};

const QUEUE: &str = include_str!("designs/queue.sv");

/// A counter, with `items` at the end of its module.
fn counter(items: &str) -> Sandbox {
    let design = format!(
        "module counter (input clk, input rst, input up, output reg [3:0] count);
  always @(posedge clk) if (rst) count <= 0; else count <= count + up;
  {items}
endmodule\n"
    );
    Sandbox::with("counter.sv", design)
}

#[test]
fn the_assertions_of_a_design_count_with_all_that_it_declares_for_them() {
    let sandbox = Sandbox::with("queue.sv", QUEUE);
    let (proof, status) = prove(
        &sandbox,
        &["queue.sv", "--assert", "level == ALL |-> head == tail && count == DEPTH"],
    );
    let own =
        ["bounded: proved", "fills: proved", "shows: proved", "waits: proved", "turns: reached"];
    let others = [
        "slot[0].counts: proved",
        "slot[1].counts: proved",
        "level == ALL |-> head == tail && count == DEPTH: proved",
    ];
    assert_eq!(
        (status, verdicts(&proof)),
        (0, [&own[..], &others].concat().into_iter().map(String::from).collect())
    );
    assert_has(&proof["notes"].to_string(), "--define");
    assert!(!proof.to_string().contains("vacuous"), "{proof:#}");

    let (proof, status) =
        prove(&sandbox, &["queue.sv", "--define", "FORMAL", "--set", "LATENCY=2"]);
    assert_eq!((status, &proof["assumptions"][0]), (1, &"gentle".into()));
    assert_eq!([&verdicts(&proof)[2], &verdicts(&proof)[7]], ["shows: refuted", "calm: proved"]);
}

#[test]
fn check_and_sim_still_ignore_them() {
    let sandbox = Sandbox::with_examples();
    let design = sandbox.fa2hdl("dfa.json").ok();
    let wrong = "never: assert property (@(posedge clk) in_valid |=> 0);\nendmodule";
    sandbox.write("mine.sv", design.replace("endmodule", wrong));
    sandbox.fa2hdl("check dfa.json --design mine.sv").ok();
    assert_eq!(verdicts(&prove(&sandbox, &["mine.sv"]).0), ["never: refuted"]);
}

#[test]
fn a_design_gives_a_random_property_the_meaning_that_the_oracle_does() {
    let mut random = Rng::with_seed(7);
    for _ in 0..rounds(2) {
        let run = random::run(&mut random);
        let properties =
            Vec::from_iter((0..12).map(|index| random::property(&mut random, index % 2 == 1)));
        let cycles = Vec::from_iter(run.iter().rev().map(|cycle| format!("3'd{cycle}"))).join(", ");
        let asserts =
            properties.iter().map(|own| format!("  assert property (@(posedge clk) {own});\n"));
        let design = format!(
            "module player (input clk, input rst, output a, output b, output c);
  reg [7:0] at;
  wire [{top}:0] run = {{{cycles}}};
  always @(posedge clk) at <= rst ? 0 : at == {end} ? at : at + 1;
  assign {{c, b, a}} = run >> 3 * at;
  assume property (@(posedge clk) at < {end});
{asserts}endmodule\n",
            top = 3 * run.len() - 1,
            end = run.len(),
            asserts = String::from_iter(asserts),
        );
        let (proof, _) = prove(&Sandbox::with("player.sv", &design), &["player.sv"]);
        assert_eq!(verdicts(&proof).len(), properties.len());
        for (property, found) in properties.iter().zip(proof["properties"].as_array().unwrap()) {
            let cycle = (found["verdict"] != "proved")
                .then(|| last_cycle(&found["counterexample"]) as usize - 1);
            assert_eq!(
                cycle,
                property.first_failure(&run).map(|own| own.0),
                "{property}\n{design}"
            );
        }
    }
}

#[test]
fn a_property_that_tests_the_reset_goes_on_through_it() {
    let sandbox = counter(
        "right: assert property (@(posedge clk) rst |=> count == 0);
  wrong: assert property (@(posedge clk) rst |=> count == 1);
  after: assert property (@(posedge clk) $past(rst) |-> count == 0);
  other: assert property (@(posedge clk) count == 3 && !up |=> count == 3);",
    );
    let (proof, _) = prove(&sandbox, &["counter.sv", "--assert", "$fell(rst) |-> count != 0"]);
    let expected = [
        "right: proved",
        "wrong: refuted",
        "after: proved",
        "other: proved",
        "$fell(rst) |-> count != 0: refuted",
    ];
    assert_eq!(verdicts(&proof), expected);
}

#[test]
fn a_register_without_a_reset_may_power_up_with_any_value() {
    let sandbox = counter(
        "reg [3:0] spare; reg [3:0] given = 5; always @(posedge clk) {spare, given} <= {spare, given};",
    );
    let (proof, _) =
        prove(&sandbox, &["counter.sv", "--assert", "given == 5", "--assert", "spare != 9"]);
    assert_eq!(verdicts(&proof), ["given == 5: proved", "spare != 9: refuted"]);
    assert_has(&proof["properties"][1]["notes"].to_string(), "power-up");
}

#[test]
fn assertions_in_instances_in_a_wrapper_and_behind_a_switch_for_simulators_count() {
    let sandbox = counter(
        "`ifndef SYNTHESIS
  grows: assert property (@(posedge clk) !$stable(count) |-> $past(up));
`endif",
    );
    let wrapper = "module wrapper (input clk, input rst, input up);
  wire [3:0] slow, fast;
  counter one (clk, rst, up, slow), two (clk, rst, 1'b1, fast);
  default disable iff (fast == 15);
  ahead: assert property (@(posedge clk) $signed(slow - fast) <= 0 || fast[3] || $past(fast[3], 16));
  signs: assert property (@(posedge clk) fast == 9 |-> $past($signed(fast)) < 0);
endmodule\n";
    sandbox.write("counter.sv", sandbox.read("counter.sv") + wrapper);
    let (proof, _) = prove(&sandbox, &["counter.sv", "--assert", "one.count == two.count"]);
    let expected = [
        "one.grows: proved",
        "two.grows: proved",
        "ahead: refuted",
        "signs: proved",
        "one.count == two.count: refuted",
    ];
    assert_eq!(verdicts(&proof), expected);
}

#[test]
fn a_long_wait_in_a_design_is_proved_and_refuted_at_full_length() {
    let sandbox = Sandbox::with_examples();
    sandbox.write("blinker.vhd", include_str!("designs/blinker.vhd"));
    let lasts = |cycles: u32| format!("$rose(Lit) |-> Lit[*{cycles}] ##1 Phase == Resting");
    let (proof, _) = prove(
        &sandbox,
        &["blinker.vhd", "--assert", &lasts(1_000_000), "--assert", &lasts(1_000_001)],
    );
    assert_eq!([0, 1].map(|at| text(&proof["properties"][at]["verdict"])), ["proved", "refuted"]);
    assert_eq!(last_cycle(&proof["properties"][1]["counterexample"]), 1_000_002);

    sandbox.fa2hdl("crossing.json -o crossing.v").ok();
    let (proof, _) = prove(&sandbox, &["crossing.v", "--cover", "state_q == SideGreen"]);
    assert_eq!(last_cycle(&proof["properties"][0]["counterexample"]), 33 * 12_000_000 + 1);
}

#[test]
fn a_design_that_tools_read_differently_gets_no_verdict() {
    let design = "module choosy (input clk, input a, output reg q = 0);
`ifdef YOSYS
  always @(posedge clk) q <= 0;
`else
  always @(posedge clk) q <= a;
`endif
  assert property (@(posedge clk) !q);
endmodule\n";
    let error = Sandbox::with("choosy.sv", design).fa2hdl("prove choosy.sv").refused();
    assert_has(&error, "depends on the tool");
}

#[test]
fn what_cannot_be_proved_is_refused_at_its_line() {
    for (item, cause) in [
        (
            "assert property (@(posedge clk) up |-> s_eventually count == 0);",
            "`s_eventually` is not supported",
        ),
        ("assert property (@(negedge clk) up |=> count != 0);", "cannot be clocked by"),
        ("assert property (@(posedge clk) up |=> cuont != 0);", "cuont"),
        ("assert property (@(posedge clk) up |-> ##count up);", "must be constant"),
        ("always @(posedge clk) if (up) assert property (count != 3);", "inside an `always`"),
        (
            "property p; int x; (up, x = count) |=> count != x; endproperty assert property (p);",
            "local variables",
        ),
        ("property p; up |=> p; endproperty assert property (p);", "uses itself"),
        ("bind counter watcher w (clk);", "`bind` is not supported"),
        ("`define CHECK(x) assert property (x)\n`CHECK(up);", "in the macro `CHECK`"),
    ] {
        let error = counter(item).fa2hdl("prove counter.sv").refused();
        assert_has(&error, cause);
        assert_has(&error, "counter.sv:3");
    }
    let other_clock = counter("assert property (@(posedge up) count != 3);");
    assert_has(&other_clock.fa2hdl("prove counter.sv").refused(), "clock");
    let shifted = counter("wire [7:4] high = count;");
    assert_has(&shifted.fa2hdl("prove counter.sv --assert high[4]").refused(), "down to 0");
}

/// The verdicts of a counter with `items`, without the names.
fn outcomes(items: &str, arguments: &[&str]) -> Vec<String> {
    let (proof, _) = prove(&counter(items), &[&["counter.sv"], arguments].concat());
    proof["properties"]
        .as_array()
        .unwrap()
        .iter()
        .map(|own| text(&own["verdict"]).to_owned())
        .collect()
}

#[test]
fn a_reset_is_known_behind_an_inverter_and_can_be_made_an_ordinary_input() {
    let inverted = "wire running = !rst; assert property (!running |=> count == 1);";
    assert_eq!(outcomes(inverted, &[]), ["refuted"]);
    let keeps = "assert property (count == 3 && !up |=> count == 3);";
    assert_eq!(outcomes(keeps, &[]), ["proved"]);
    assert_eq!(outcomes(keeps, &["--reset", "none"]), ["refuted"]);

    let flushed = "module flushed (input clk, input flush, output reg [1:0] n = 3);
  always @(posedge clk) n <= flush || n == 1 ? 0 : n + 1;
  wraps: assert property (disable iff (flush) n == 1 |=> n == 0);
  low: assert property (n != 3);
endmodule\n";
    let (proof, _) = prove(&Sandbox::with("flushed.sv", flushed), &["flushed.sv"]);
    assert_eq!(verdicts(&proof), ["wraps: proved", "low: refuted"]);
}

#[test]
fn a_plain_assumption_holds_in_a_reset_but_does_not_rule_out_the_first() {
    assert_eq!(outcomes("assume property (!rst); assert property (up);", &[]), ["refuted"]);
    let delayed = "reg was; always @(posedge clk) was <= up; assert property (!was);";
    assert_eq!(outcomes(delayed, &["--assume", "!up"]), ["proved"]);
}

#[test]
fn an_assumption_that_compares_with_the_time_before_the_reset_is_warned_of() {
    let sandbox = counter("assert property (count == 0);");
    let (proof, _) = prove(&sandbox, &["counter.sv", "--assume", "$stable(up)"]);
    assert_has(&proof["notes"].to_string(), "may assume more than you mean");
    let (proof, status) = prove(&sandbox, &["counter.sv", "--assume", "##1 $stable(up)"]);
    assert!(status == 1 && !proof["notes"].to_string().contains("may assume"), "{proof:#}");
}

#[test]
fn a_named_property_keeps_the_names_and_the_types_of_its_declaration() {
    let typed =
        "property same(logic [1:0] x, y); x == y; endproperty assert property (same(count, count));
  if (1) begin : a property own; count < 16; endproperty assert property (own); end
  if (1) begin : b property own; count < 15; endproperty assert property (own); end
  assert property ($countones(count) - 4 <= 0);
  assert property (!$isunknown(count));";
    assert_eq!(outcomes(typed, &[]), ["proved", "proved", "refuted", "proved"]);

    let package =
        "package limits; localparam TOP = 3; property low(x); x <= TOP; endproperty endpackage\n";
    let sandbox = counter("localparam TOP = 15; assert property (limits::low(count));");
    sandbox.write("counter.sv", package.to_owned() + &sandbox.read("counter.sv"));
    assert_eq!(prove(&sandbox, &["counter.sv"]).0["properties"][0]["verdict"], "refuted");

    let hidden = counter(
        "sequence s; up; endsequence if (1) begin : g wire up = 1; assert property (s); end",
    );
    assert_has(&hidden.fa2hdl("prove counter.sv").refused(), "`up` means something else here");
}

#[test]
fn a_bit_of_vhdl_is_selected_only_where_the_numbers_agree() {
    let design = "library ieee; use ieee.std_logic_1164.all;
entity bits is port (rising : out std_logic_vector(0 to 2); high : out std_logic_vector(4 downto 1);
  usual : out std_logic_vector(2 downto 0)); end;
architecture rtl of bits is begin rising <= \"100\"; high <= \"0001\"; usual <= \"100\"; end;\n";
    let sandbox = Sandbox::with("bits.vhd", design);
    assert_eq!(prove(&sandbox, &["bits.vhd", "--assert", "usual[2]"]).1, 0);
    for select in ["rising[2]", "high[1]"] {
        assert_has(
            &sandbox.fa2hdl(&format!("prove bits.vhd --assert {select}")).refused(),
            "down to 0",
        );
    }
}
