//! Bitstreams and clock rates from current tools. scripts/current-tools.sh runs these.

#[path = "../support/mod.rs"]
mod support;

use support::{Sandbox, assert_has};

fn build(arguments: &str, file: &str) -> (Sandbox, Vec<u8>) {
    let sandbox = Sandbox::with_examples();
    assert_has(
        &sandbox.fa2hdl(&format!("board {arguments} -o lab --build")).ok(),
        "it could run at",
    );
    let bytes = std::fs::read(sandbox.path("lab").join(file)).unwrap();
    (sandbox, bytes)
}

/// `lab/top.bin` is turned back into Verilog, and worked by its pins. Returns what is printed.
fn drive_pins(sandbox: &Sandbox, testbench: &str) -> String {
    sandbox.run("iceunpack", &["lab/top.bin", "back.asc"]).ok();
    sandbox.write("back.v", sandbox.run("icebox_vlog", &["-l", "-d", "sg48", "back.asc"]).ok());
    // It declares its ports twice, which only Yosys takes.
    sandbox
        .run("yosys", &["-q", "-p", "read_verilog back.v; proc; opt; write_verilog -noattr chip.v"])
        .ok();
    sandbox.write("tb.v", testbench);
    let flags =
        "--binary -Wno-fatal -Wno-lint -Wno-style --top-module icebreaker_tb -o sim tb.v chip.v";
    sandbox.run("verilator", &Vec::from_iter(flags.split(' '))).ok();
    sandbox.run(sandbox.path("obj_dir/sim").to_str().unwrap(), &[]).ok()
}

#[test]
fn ice40_is_built_and_detects_101_at_its_pins() {
    let (sandbox, _) = build("dfa.json --board icebreaker --lang sv", "top.bin");
    let shown = drive_pins(&sandbox, include_str!("icebreaker_tb.v"));
    assert_eq!(Vec::from_iter(shown.lines().take(6)), ["0 0", "0 1", "0 2", "1 3", "0 1", "0 0"]);
}

#[test]
fn the_command_parser_is_built_and_lights_the_led_that_is_typed() {
    let arguments = "command_parser.mmd --board icebreaker --connect leds[0]=LEDR_N";
    let shown = drive_pins(&build(arguments, "top.bin").0, include_str!("parser_tb.v"));
    assert_eq!(
        Vec::from_iter(shown.lines().take(6)),
        ["0 00000 0", "0 10000 0", "0 10000 1", "0 10000 1", "1 10000 1", "1 00000 1"]
    );
}

#[test]
fn ecp5_is_built() {
    let (_, bytes) = build("--pattern hello --board ulx3s-85f", "top.bit");
    assert_has(&String::from_utf8_lossy(&bytes[..64]), "LFE5U-85F");
}

#[test]
fn gowin_is_built() {
    let (sandbox, bytes) = build("--pattern hello --board tang-nano-9k", "top.fs");
    assert!(bytes.len() > 1_000_000);
    std::fs::remove_file(sandbox.path("lab/top.fs")).unwrap();
    sandbox.run("sh", &["lab/build.sh"]).ok();
    assert!(
        std::fs::read(sandbox.path("lab/top.fs")).unwrap() == bytes,
        "the script builds another"
    );
}

#[test]
fn what_is_built_for_ecp5_and_gowin_has_a_clock_rate() {
    for target in ["ecp5", "gowin"] {
        let figures = Sandbox::with_examples()
            .fa2hdl(&format!("synth dfa.json --target {target} --json"))
            .ok();
        let figures: serde_json::Value = serde_json::from_str(&figures).unwrap();
        assert!(
            figures["fmax_mhz"].as_f64() > Some(50.0) && figures["flip_flops"] == 2,
            "{figures}"
        );
    }
}
