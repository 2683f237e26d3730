//! Bad input: exit status 2, an error with the place, the cause and the way out, and no file touched.

use crate::support::{Sandbox, assert_has, finish};

const PARITY: &str = r#"{
  "alphabet": ["0", "1"],
  "states": ["even", "odd"],
  "start": "even",
  "accept": ["odd"],
  "transitions": {
    "even": { "0": "even", "1": "odd" },
    "odd": { "0": "odd", "1": "even" }
  }
}"#;

const CONTROLLER: &str = r#"{
  "inputs": { "req": 2, "done": 1 },
  "outputs": { "grant": 2 },
  "start": "Idle",
  "state_outputs": { "A": { "grant": 1 } },
  "transitions": [
    { "from": "Idle", "when": "req[0]", "to": "A" },
    { "from": "Idle", "when": "req == 2", "to": "B" },
    { "from": ["A", "B"], "when": "done", "to": "Idle" }
  ]
}"#;

/// The errors for each `(right, wrong, options)`, where the file is `text` with `wrong` for `right`.
fn errors(text: &str, faults: &[(&str, &str, &str)]) -> String {
    let refusal = |&(right, wrong, options): &(&str, &str, &str)| {
        assert_has(text, right);
        let sandbox = Sandbox::with("m.json", text.replacen(right, wrong, 1));
        sandbox.write("fsm.v", "precious");
        let error =
            sandbox.fa2hdl(&format!("m.json -o fsm.v --testbench tb.v {options}")).refused();
        assert_has(&error, "help: ");
        assert_eq!(
            (sandbox.read("fsm.v").as_str(), sandbox.path("tb.v").exists()),
            ("precious", false)
        );
        error
    };
    faults.iter().map(refusal).collect::<Vec<_>>().join("\n")
}

#[test]
fn in_an_automaton() {
    let codes = |key: &str, codes: &str| format!(r#""{key}": {codes}, "start""#);
    let shown = errors(
        PARITY,
        &[
            (r#""even","#, r#""even""#, ""),
            (r#""1": "even" }"#, r#""0": "even" }"#, ""),
            ("accept", "accpet", ""),
            (r#""1": "even""#, r#""1": "q9""#, ""),
            (r#""1": "odd""#, r#""2": "odd""#, ""),
            (r#""start": "even","#, "", ""),
            (r#""accept": ["odd"],"#, "", ""),
            (r#""odd"],"#, r#""odd", "even"],"#, ""),
            (r#""start""#, r#""version": 2, "start""#, ""),
            (r#""start""#, &codes("state_codes", r#"{ "even": 1, "odd": "01" }"#), ""),
            (r#""start""#, &codes("state_codes", r#"{ "even": 1 }"#), ""),
            (r#""start""#, &codes("symbol_codes", r#"{ "0": 3, "1": 3 }"#), ""),
            (r#""start""#, &codes("symbol_codes", r#"{ "0": -1, "1": 3 }"#), ""),
        ],
    );
    insta::assert_snapshot!(shown);
}

#[test]
fn in_a_controller() {
    let shown = errors(
        CONTROLLER,
        &[
            ("req == 2", "req[1]", ""),
            ("req == 2", "req = 2", ""),
            ("req == 2", "req == 10", ""),
            ("req == 2", "req & 3 == 2", ""),
            ("req == 2", "~req == 1", ""),
            ("req == 2", "(req == 2", ""),
            ("req[0]", "req[2]", ""),
            (r#""when": "done""#, r#""when": "dnoe""#, ""),
            (r#""grant": 1"#, r#""grant": 4"#, ""),
            (r#""grant": 1"#, r#""gnt": 1"#, ""),
            (r#""A": {"#, r#""C": {"#, ""),
            (r#""done": 1"#, r#""done": 0"#, ""),
            (r#""done": 1"#, r#""done": 1, "grant": 1"#, ""),
            (r#""done": 1"#, r#""done": 1, "clk": 1"#, ""),
        ],
    );
    insta::assert_snapshot!(shown);
}

#[test]
fn in_the_options() {
    let options = [
        "--rename acept=z",
        "--rename accept=in_data",
        "--rename accept=wire",
        "--module 2x",
        "--module trap",
        "--max-states 1",
        "--test 012",
        "--tests absent.txt",
    ];
    let shown = errors(PARITY, &options.map(|options| ("", "", options)));
    insta::assert_snapshot!(shown);
}

#[test]
fn a_guard_nested_without_end_overflows_no_stack() {
    for guard in ["(".repeat(100_000), "!".repeat(100_000), "done == ".repeat(100_000)] {
        assert_has(&errors(CONTROLLER, &[("req[0]", &format!("{guard}done"), "")]), "levels deep");
    }
}

#[test]
fn a_blow_up_stops_at_the_limit() {
    let steps: Vec<String> =
        (1..30).map(|k| format!(r#""q{k}": {{ "0": "q{0}", "1": "q{0}" }}"#, k + 1)).collect();
    let json = format!(
        r#"{{ "start": "q0", "accept": "q30", "transitions": {{ "q0": {{ "0": "q0", "1": ["q0", "q1"] }}, {} }} }}"#,
        steps.join(",")
    );
    assert_has(&errors(&json, &[("", "", "--max-states 5000")]), "more than 5000 states");
}

#[test]
fn a_bad_line_of_a_test_file_is_pointed_at() {
    let sandbox = Sandbox::with("m.json", PARITY);
    sandbox.write("words.txt", "\u{feff}01\r\n\r\n0x1\r\n");
    assert_has(&sandbox.fa2hdl("sim m.json --tests words.txt").refused(), "words.txt:3:1");
}

#[test]
fn a_missing_simulator_is_named_with_its_package() {
    let sandbox = Sandbox::with("m.json", PARITY);
    for (simulator, package) in [("icarus", "install iverilog"), ("verilator", "install verilator")]
    {
        let run = finish(
            sandbox.command("fa2hdl").env("PATH", "").args([
                "sim",
                "m.json",
                "--simulator",
                simulator,
            ]),
            "",
        );
        assert_has(&run.refused(), package);
    }
}

#[test]
fn doubtful_machines_get_a_warning_and_their_hardware() {
    for (text, right, wrong, warning) in [
        (PARITY, r#""1": "odd""#, r#""1": "even""#, "warning: state `odd` is unreachable"),
        (PARITY, r#"["odd"]"#, "[]", "warning: the language is empty"),
        (CONTROLLER, "req == 2", "req[1] && !req", "warning: this transition is never taken"),
    ] {
        let made = Sandbox::with("m.json", text.replacen(right, wrong, 1)).fa2hdl("m.json");
        assert_has(&made.err, warning);
        assert_has(&made.ok(), "endmodule");
    }
}
