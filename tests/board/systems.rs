//! Projects for systems.

use crate::support::{Sandbox, assert_has, files_in};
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

#[test]
fn each_part_is_proved_as_a_board_builds_it() {
    let files = ["parts", "parts/board"].map(|folder| files_in(&crate::support::project(folder)));
    let files = Vec::from_iter(files.iter().flatten().filter(|file| file.is_file()));
    assert!(files.len() > 10);
    for file in files {
        let outcome = Sandbox::new().fa2hdl(&format!("check {} --reset none", file.display()));
        assert_has(&outcome.ok(), "proved");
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

/// Its name is that of a part of `top`, and its file's name would need quotes in a script.
const OWN_DEBOUNCER: &str = "module debouncer (input logic clk, rst, noisy, output logic clean);
  logic [2:0] last;
  always_ff @(EDGE clk) last <= rst ? 3'b0 : {last[1:0], noisy};
  assign clean = &last;
endmodule
";

fn with_own_hdl(text: &str) -> Sandbox {
    let sandbox = Sandbox::with("my lab;1.sv", text);
    sandbox.write(
        "m.json",
        r#"{ "inputs": { "button": 1 }, "outputs": { "lit": 1 }, "wires": { "lit": "own.clean" },
             "instances": { "own": { "use": "my lab;1.sv", "connect": { "noisy": "button" } } } }"#,
    );
    sandbox
}

#[test]
fn a_users_own_hdl_is_copied_into_the_project() {
    let command = "board m.json --board icebreaker --connect button=raw(BTN1) -o lab";
    let text = OWN_DEBOUNCER.replace("EDGE", "posedge");
    let sandbox = with_own_hdl(&text);
    assert_has(&sandbox.fa2hdl(command).err, "the mode is `run`, because an instance is HDL");
    assert_eq!(sandbox.read("lab/my_lab_1.sv"), text);
    assert_has(&follow_readme(&sandbox, "## Simulate").ok(), "the states and the wires");
    assert_has(&sandbox.fa2hdl(&format!("{command} --tick 2Hz")).refused(), "every clock edge");
    sandbox.fa2hdl("board m.json --board basys3 --lang vhdl -o mixed").ok();
    assert_has(&sandbox.read("mixed/build.tcl"), "read_verilog -sv my_lab_1.sv\nread_vhdl fsm.vhd");

    let sandbox = with_own_hdl(&OWN_DEBOUNCER.replace("EDGE", "negedge"));
    assert_has(&sandbox.fa2hdl(command).err, "`top_tb` tests only the wires");
    assert_has(&follow_readme(&sandbox, "## Simulate").ok(), "checks of the wires");

    let sandbox = with_own_hdl(&text.replace("module debouncer", "module top"));
    assert_has(&sandbox.fa2hdl(command).refused(), "rename the module");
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
