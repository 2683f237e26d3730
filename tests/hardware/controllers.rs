//! Controllers with timers and registers: against an oracle, under mutation, and talking to each other.

use fastrand::Rng;
use serde_json::json;

use crate::support::sample::rounds;
use crate::support::timed::{Shape, Timed, Timing, Trial};
use crate::support::{Sandbox, assert_has, example_sources, project};
use crate::{assert_lint_clean, icarus};

#[test]
fn the_model_and_the_design_both_agree_with_the_oracle() {
    let mut random = Rng::with_seed(12);
    let builds = [
        "",
        "--encoding one-hot",
        "--encoding gray --safe=reset",
        "--encoding one-hot --safe=reset",
        "--minimize",
    ];
    for build in builds.repeat(rounds(1)).into_iter().chain(["--optimize"]) {
        let shape = Shape { is_small: build == "--optimize", ..Shape::PLAIN };
        let (timed, timing) = (Timed::random_of(shape, &mut random), Timing::random(&mut random));
        let sandbox = Sandbox::with("m.json", timed.json().to_string());
        let arguments = format!("m.json {} {build} --omit trap", timing.arguments());
        println!("{arguments}\n{}", timed.json());
        sandbox.fa2hdl(&format!("{arguments} -o fsm.v --testbench tb.v")).ok();
        assert_lint_clean(&sandbox, "fsm.v");
        icarus(&sandbox, &["fsm.v", "tb.v"]).passes();
        sandbox.write("oracle.v", timed.verilog(timing));
        sandbox.run("iverilog", &["-o", "oracle.vvp", "oracle.v", "tb.v"]).ok();
        sandbox.run("vvp", &["-n", "oracle.vvp"]).passes();
        sandbox.fa2hdl(&format!("check {arguments}")).ok();
    }
}

#[test]
fn json_reads_back_as_the_same_hardware() {
    let mut random = Rng::with_seed(13);
    for _ in 0..rounds(10) {
        let sandbox = Sandbox::with("m.json", Timed::random(&mut random).json().to_string());
        sandbox.fa2hdl("convert m.json -o again.json").ok();
        sandbox.fa2hdl("m.json -o fsm.v --testbench tb.v").ok();
        sandbox.fa2hdl("again.json -o fsm.v").ok();
        icarus(&sandbox, &["fsm.v", "tb.v"]).passes();
        sandbox.fa2hdl("equiv m.json again.json").ok();
    }
}

/// `tests/languages/` holds such designs to the oracle under all options.
#[test]
fn the_testbench_of_a_controller_with_every_feature_passes_on_its_design() {
    let mut random = Rng::with_seed(14);
    for has_states in [true, false].repeat(rounds(1)) {
        let timing = Timing::random(&mut random);
        let shape = Shape { has_states, is_small: true, timing, ..Shape::RICH };
        let trial = Trial::new(shape, "", random.u64(..));
        println!("{}\n{}", trial.arguments, trial.sandbox.read("m.json"));
        trial.sandbox.fa2hdl(&format!("sim {}", trial.arguments)).passes();
    }
}

#[test]
fn every_feature_keeps_its_meaning_through_json_and_mermaid() {
    let mut random = Rng::with_seed(15);
    for has_states in [true, true, false].repeat(rounds(1)) {
        let trial = Trial::new(Shape { has_states, ..Shape::RICH }, "", random.u64(..));
        let sandbox = &trial.sandbox;
        println!("{}", sandbox.read("m.json"));
        sandbox.fa2hdl(&format!("convert {} -o again.mmd", trial.timed.arguments())).ok();
        sandbox.fa2hdl("convert again.mmd -o again.json").ok();
        let arguments = trial.arguments.replace("m.json", "again.json");
        sandbox.fa2hdl(&format!("{arguments} -o fsm.v")).ok();
        trial.assert_matches("fsm.v", true);
    }
}

/// Each line of a design that times or updates something is made wrong, one at a time.
#[test]
fn the_testbench_catches_a_timer_that_is_off_a_missed_restart_and_a_wrong_update() {
    let faults = [
        ("] - 1'b1;", "];"),
        ("] - 1'b1;", "] - 2'd2;"),
        ("restart = 1'b1", "restart = 1'b0"),
        ("restart  = 1'b1", "restart = 1'b0"),
        ("state_d != state_q", "1'b0"),
        ("_q + 3'd1", "_q + 3'd2"),
        ("_q + 2'd1", "_q"),
        ("_q >> 1", "_q << 1"),
        ("_q - PRICE", "_q - PRICE + 1"),
        ("_q + {1'b0, coin}", "_q | {1'b0, coin}"),
        ("_q >= PRICE", "_q > PRICE"),
        ("_q == CODE", "_q >= CODE"),
        ("_q == CODE", "_q[11:0] == CODE[11:0]"),
        ("_d = 2'd0", "_d = 2'd1"),
        ("data_q[7:1]", "data_q[6:0]"),
    ];
    let (sandbox, mut caught) = (Sandbox::with_examples(), vec![0; faults.len()]);
    for example in ["crossing", "debouncer", "uart_tx", "uart_rx", "coffee", "lock"] {
        sandbox.fa2hdl(&format!("{example}.json -o fsm.v --testbench tb.v")).ok();
        let design = sandbox.read("fsm.v");
        for ((right, wrong), caught) in faults.iter().zip(&mut caught) {
            for (at, _) in design.match_indices(right) {
                sandbox.write(
                    "mutant.v",
                    [&design[..at], wrong, &design[at + right.len()..]].concat(),
                );
                if icarus(&sandbox, &["mutant.v", "tb.v"]).status == 1 {
                    *caught += 1;
                } else {
                    // Only one that makes no difference at the ports may get through.
                    println!("{example}: `{wrong}` in line {}", design[..at].lines().count());
                    sandbox.fa2hdl(&format!("check {example}.json --design mutant.v")).ok();
                }
            }
        }
    }
    assert!(!caught.contains(&0), "{caught:?}");
}

#[test]
fn the_uarts_talk_to_each_other() {
    let sandbox = Sandbox::with_examples();
    sandbox.fa2hdl("uart_tx.json -o uart_tx.v").ok();
    sandbox.fa2hdl("uart_rx.json -o uart_rx.v").ok();
    sandbox.write(
        "link.v",
        r#"module link;
          reg clk = 0, rst = 1; reg [7:0] sent = 0; integer got = 0; wire line, ready, valid; wire [7:0] data;
          uart_tx tx (.clk(clk), .rst(rst), .send(1'b1), .data(sent), .tx(line), .ready(ready));
          uart_rx rx (.clk(clk), .rst(rst), .rx(line), .data(data), .valid(valid));
          always #1 clk = !clk;
          always @(posedge clk) begin
            rst <= 0;
            if (!rst && ready) sent <= sent + 8'd37;
            if (!rst && valid) begin $display("%0d", data); got = got + 1; end
          end
          initial #42000 $finish;
        endmodule"#,
    );
    let received = icarus(&sandbox, &["uart_tx.v", "uart_rx.v", "link.v"]).ok();
    let sent = String::from_iter((0..20).map(|index| format!("{}\n", index * 37 % 256)));
    assert_eq!(received, sent);
}

#[test]
fn a_long_timer_changes_only_a_number() {
    let sandbox = Sandbox::with_examples();
    let [short, long] = ["5", "500000000"]
        .map(|cycles| sandbox.fa2hdl(&format!("debouncer.json --set SETTLE={cycles}")).ok());
    let changed = Vec::from_iter(
        short.lines().zip(long.lines()).filter(|(a, b)| a != b && !a.starts_with("//")),
    );
    assert_eq!(
        changed,
        [(
            "  parameter integer SETTLE = 5 // clock cycles",
            "  parameter integer SETTLE = 500_000_000 // clock cycles"
        )]
    );
    // An hour at 100 MHz is more than an integer holds.
    for lang in ["verilog", "vhdl"] {
        sandbox
            .fa2hdl(&format!("sim crossing.json --clock 100MHz --set MAIN_TIME=1h --lang {lang}"))
            .passes();
    }
    sandbox.fa2hdl("check crossing.json --clock 100MHz --set MAIN_TIME=1h").ok();
}

#[test]
fn the_testbench_names_the_transition_that_is_impossible_and_finds_a_needle() {
    let machine = json!({
        "inputs": { "word": 32 }, "outputs": { "open": 1 }, "registers": { "last": 32, "even": 4 }, "start": "A",
        "priority": true, "state_outputs": { "B": { "open": 1 } },
        "state_sets": { "A": { "last": "word", "even": "even + 2" } },
        "transitions": [
            { "from": "A", "when": "(last ^ word) == 32'hdeadbeef && last + word == 32'hdeadbeef", "to": "B" },
            { "from": "A", "when": "even == 7", "to": "C" },
        ],
    });
    let run = Sandbox::with("m.json", machine.to_string()).fa2hdl("sim m.json");
    let missed = run.out.split("No input can make").nth(1).unwrap_or_default().to_owned();
    assert_has(&missed, "even == 7");
    assert!(!run.out.contains("deadbeef") && !run.out.contains("untested"), "{}", run.out);
    run.passes();
}

#[test]
fn the_options_of_a_file_are_defaults() {
    let text = std::fs::read_to_string(project("examples/coffee.json")).unwrap();
    let options = r#"{ "options": { "reset": "async-low", "rename": { "rst_n": "aresetn" }, "enable": true },"#;
    let sandbox = Sandbox::with("m.json", text.replacen('{', options, 1));
    assert_has(&sandbox.fa2hdl("m.json").ok(), "or negedge aresetn");
    assert_has(&sandbox.fa2hdl("m.json --reset async-high").ok(), "or posedge rst)");
    sandbox.fa2hdl("convert m.json -o again.json").ok();
    assert_has(&sandbox.fa2hdl("again.json").ok(), "in_valid");
    sandbox.fa2hdl("check m.json").ok();
}

#[test]
fn every_example_passes_with_each_encoding() {
    let sandbox = Sandbox::with_examples();
    for file in example_sources() {
        let name = file.file_name().unwrap().to_str().unwrap();
        for encoding in ["binary", "one-hot", "gray", "auto"] {
            println!("{name} {encoding}");
            sandbox.fa2hdl(&format!("sim {name} --encoding {encoding}")).passes();
        }
    }
}

#[test]
fn a_delayed_output_that_idles_at_one_is_warned_of() {
    let machine = |in_idle, on_loop, in_busy| {
        let machine = json!({
            "inputs": { "go": 1, "bit": 1 }, "outputs": { "tx": 1 }, "start": "Idle",
            "state_outputs": { "Idle": in_idle, "Busy": in_busy },
            "transitions": [
                { "from": "Idle", "when": "go", "to": "Busy" },
                { "from": "Idle", "when": "!go", "to": "Idle", "output": on_loop },
                { "from": "Busy", "to": "Idle" },
            ],
        });
        Sandbox::with("m.json", machine.to_string())
    };
    let (high, none, data) = (|| json!({ "tx": 1 }), || json!({}), || json!({ "tx": "bit" }));
    for (sandbox, flags, is_warned) in [
        (machine(high(), none(), data()), "--registered", true),
        (machine(none(), high(), none()), "--registered", true),
        (machine(none(), high(), none()), "--moore", true),
        (machine(high(), none(), none()), "--mealy --registered", true),
        (machine(high(), none(), data()), "", false),
        (machine(high(), none(), none()), "--registered", false),
        (machine(none(), none(), data()), "--registered", false),
    ] {
        let run = sandbox.fa2hdl(&format!("m.json {flags}"));
        assert_eq!(run.err.contains("`tx` is 0 during a reset"), is_warned, "{flags}: {}", run.err);
        run.ok();
    }
}

#[test]
fn what_a_state_gives_an_output_shows_while_no_input_is_taken() {
    let machine = json!({
        "inputs": { "a": 4 }, "outputs": { "of_state": 4, "of_transition": 4 }, "start": "A",
        "state_outputs": { "A": { "of_state": "a" } },
        "transitions": [{ "from": "A", "to": "A", "output": { "of_transition": "a" } }],
    });
    let sandbox = Sandbox::with("m.json", machine.to_string());
    sandbox.write(
        "show.v",
        r#"module show;
          reg clk = 0, valid = 0; wire [3:0] x, y;
          fsm dut (.clk(clk), .rst(1'b1), .in_valid(valid), .a(4'd9), .of_state(x), .of_transition(y));
          initial begin #1 clk = 1; #1 $write("%0d %0d, ", x, y); valid = 1; #1 $write("%0d %0d", x, y); end
        endmodule"#,
    );
    for encoding in ["binary", "one-hot"] {
        sandbox.fa2hdl(&format!("m.json --enable --encoding {encoding} -o fsm.v")).ok();
        assert_eq!(icarus(&sandbox, &["fsm.v", "show.v"]).ok(), "9 0, 9 9");
    }
}

mod quick {
    use super::*;

    #[test]
    fn slips_are_refused_or_warned_of_at_their_place() {
        let coffee = std::fs::read_to_string(project("examples/coffee.json")).unwrap();
        for (right, wrong, said) in [
            ("credit >= PRICE", "credt >= PRICE", "error: `credt` is not declared"),
            (r#""clock": "12 MHz","#, "", "error: `3 s` is a time, and there is no clock"),
            (r#""after": "BREW_TIME""#, r#""after": 0"#, "error: this duration is 0 cycles"),
            (r#""after": "BREW_TIME""#, r#""after": "BREW""#, "the parameters are `BREW_TIME` and"),
            (r#""credit - PRICE""#, "40", "error: 40 does not fit in the 5-bit register `credit`"),
            (r#"{ "valve": 1 }"#, r#"{ "valve": "!valve" }"#, "error: `valve` depends on itself"),
            (r#""when": "cancel""#, r#""after": "1 s""#, "warning: this timer can never fire"),
            (
                r#""registers": {"#,
                r#""registers": { "spare": 2,"#,
                "warning: the register `spare` is never read",
            ),
            ("3 s", "120 ns", "warning: `120 ns` is rounded by more than 1%"),
        ] {
            let run = Sandbox::with("m.json", coffee.replacen(right, wrong, 1)).fa2hdl("m.json");
            assert_has(&run.err, said);
            assert_has(&run.err, "--> m.json:");
            assert_eq!(run.status, if said.starts_with("warning") { 0 } else { 2 });
        }
    }

    #[test]
    fn a_wait_is_skipped_and_no_format_drops_it() {
        let sandbox = Sandbox::with_examples();
        let shown =
            sandbox.run("fa2hdl", &["run", "crossing.json", "--clock", "1GHz", "car*43s"]).ok();
        let lights = Vec::from_iter(
            shown.split('*').skip(2).map(|rest| rest.split_whitespace().next().unwrap()),
        );
        assert_eq!(lights, ["30000000000", "3000000000", "10000000000"]);
        for format in ["dot", "jflap", "kiss2", "table", "csv"] {
            assert_has(
                &sandbox.fa2hdl(&format!("convert coffee.json --format {format}")).refused(),
                "cannot hold",
            );
        }
        sandbox.write("cheaper.json", sandbox.read("coffee.json").replace("15 }", "14 }"));
        assert_has(&sandbox.fa2hdl("equiv cheaper.json coffee.json").exits(1), "differ on coin=14");
    }
}
