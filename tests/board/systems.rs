//! Projects for systems.

use crate::support::{Sandbox, assert_has};
use crate::{assert_lint_clean, assert_passes, follow_readme};

#[test]
fn each_example_goes_to_a_board_with_a_file_for_each_module() {
    for (arguments, module, duration) in [
        ("stopwatch.mmd --board basys3 --connect go=btnC,clear=btnL", "counter_6", "PACE_PERIOD"),
        (
            "two_elevators.json --board de10-lite --connect floors=display",
            "elevator",
            "PACE_PERIOD",
        ),
        ("command_parser.mmd --board icebreaker", "uart_rx", "BIT"),
    ] {
        let sandbox = assert_passes(arguments);
        assert_lint_clean(&sandbox);
        assert_has(&sandbox.read(&format!("lab/{module}.v")), &format!("module {module} "));
        assert_has(&sandbox.read("lab/top.v"), &format!(".{duration}({duration})"));
        assert_passes(&format!("{arguments} --lang vhdl"));
    }
}

/// It has the parts that `top` has too, with another reset.
const SYSTEM: &str = r#"{ "inputs": { "button": 1 }, "outputs": { "pressed": 1 },
  "instances": {
    "steady": { "use": "std:debouncer", "parameters": { "SETTLE": 40 }, "connect": { "pin": "button" } },
    "press": { "use": "std:edge", "connect": { "level": "steady.clean" }, "unused": ["fell"],
               "options": { "registered": true } } },
  "wires": { "pressed": "press.rose" } }"#;

#[test]
fn a_system_may_use_the_parts_that_top_uses() {
    for lang in ["verilog", "vhdl"] {
        let sandbox = Sandbox::with("m.json", SYSTEM);
        let flags = format!("--reset async-low --connect button=press(BTN1) --lang {lang}");
        sandbox.fa2hdl(&format!("board m.json --board icebreaker {flags} -o lab")).ok();
        assert_has(&sandbox.read("lab/README.md"), "board_debouncer.v");
        assert_has(&follow_readme(&sandbox, "## Simulate").ok(), "the states and the wires");
    }
}

#[test]
fn a_system_with_no_model_has_its_wires_tested() {
    for lang in ["verilog", "vhdl"] {
        let sandbox = Sandbox::with("m.json", SYSTEM);
        let command = format!("board m.json --board icebreaker --tick 2Hz --lang {lang} -o lab");
        assert_has(&sandbox.fa2hdl(&command).err, "`top_tb` tests only the wires");
        assert_has(&follow_readme(&sandbox, "## Simulate").ok(), "checks of the wires");
    }
}
