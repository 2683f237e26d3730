//! `top_tb` passes on each `top`, and fails on a wrong one.

use crate::support::sample::rounds;
use crate::support::{Sandbox, assert_has};
use crate::{BOARDS, assert_lint_clean, assert_passes, follow_readme, project};

/// Each language has its own `shift`, so that the three have every pair of a board, a mode and a
/// language between them. Three rounds have every triple.
fn each_board_and_mode(lang: &str, shift: usize) {
    for (place, board) in BOARDS.into_iter().enumerate() {
        let uart = match board {
            "de10-lite" => "--connect rx=GPIO[0],tx=GPIO[1]",
            "de1-soc" => "--connect rx=GPIO_0[0],tx=GPIO_1[0]",
            _ => "",
        };
        let sources = ["vending_machine.json", "crossing.json", &format!("--pattern hi {uart}")];
        for source in sources.iter().cycle().skip(place + shift).take(rounds(1).min(sources.len()))
        {
            assert_passes(&format!("{source} --board {board} --lang {lang}"));
        }
    }
}

#[test]
fn each_board_and_each_mode_works_in_verilog() {
    each_board_and_mode("verilog", 0);
}

#[test]
fn each_board_and_each_mode_works_in_system_verilog() {
    each_board_and_mode("sv", 1);
}

#[test]
fn each_board_and_each_mode_works_in_vhdl() {
    each_board_and_mode("vhdl", 2);
}

const VARIANTS: [&str; 14] = [
    "dfa.json --board basys3 --mealy --registered --reset sync-low",
    "dfa.json --board go-board --encoding one-hot --safe --mode serial",
    "dfa.json --board de10-lite --arch rom --mealy --tick 50Hz",
    "dfa.json --board icebreaker --encoding gray --mode run --reset none",
    "third_from_end.txt --board ulx3s-85f --arch nfa",
    "river_crossing.json --board nexys-a7-100t --connect in_data[0]=JA[4],in_data[1]=JA[7],state[2:0]=JA[3:1],state[3]=none",
    "handshake.kiss2 --board arty-a7-35t --module top",
    "arbiter.json --board basys3 --mode run --connect ack=display[3],ack=JB[0],req[1]=1",
    "arbiter.json --board de1-soc --tick 2Hz",
    "coffee.json --board de10-lite --connect credit=HEX4",
    "coffee.json --board basys3 --mode step",
    "uart_tx.json --board basys3",
    "lock.json --board nexys-a7-100t --tick 1kHz",
    "--regex a+b --regex [0-9] --search --mealy --registered --board go-board --baud 9600",
];

#[test]
fn the_options_of_a_design_work_on_a_board_and_are_lint_clean() {
    for (index, variant) in VARIANTS.iter().enumerate() {
        assert_passes(&format!("{variant} --lang vhdl"));
        let sandbox = assert_passes(&format!("{variant} --lang {}", ["verilog", "sv"][index % 2]));
        assert_lint_clean(&sandbox);
    }
}

#[test]
fn arrays_derived_durations_and_modules_with_no_states_work_on_a_board() {
    let storage = crate::support::project("tests/crossing/sources/storage.json");
    let storage = storage.display();
    for arguments in [
        &format!("{storage} --board basys3 --set N=5000"),
        "i2c_master.mmd --board nexys-a7-100t",
        "fifo.mmd --board basys3",
    ] {
        assert_passes(arguments);
        assert_passes(&format!("{arguments} --lang vhdl"));
    }
    // The folder has the ROM's contents, and no `.hex` file.
    let sandbox = assert_passes("sine_rom.mmd --board de10-lite --connect sample[15:8]=none");
    assert_has(&sandbox.read("lab/top.qsf"), "WITH ERAM");
}

#[test]
fn a_duration_is_shortened_only_as_far_as_those_that_follow_from_it_allow() {
    let sandbox = Sandbox::with(
        "m.json",
        r#"{ "clock": "1 MHz", "parameters": { "BIT": "1 s", "TICK": "1 ms" }, "inputs": {}, "outputs": { "lit": 1 },
          "start": "A", "state_outputs": { "B": { "lit": 1 } }, "transitions": [
          { "from": "A", "after": "BIT", "to": "B" }, { "from": "B", "after": "BIT / 100", "to": "C" },
          { "from": "C", "after": "BIT - 900", "to": "D" }, { "from": "D", "after": "20 * TICK", "to": "A" } ] }"#,
    );
    sandbox.fa2hdl("board m.json --board basys3 --tick 1kHz -o lab").ok();
    assert_has(&sandbox.read("lab/top.v"), ".BIT(BIT), .TICK(TICK))");
    assert_has(&follow_readme(&sandbox, "## Simulate").ok(), "PASS");
}

#[test]
fn an_optimized_design_works_on_a_board() {
    assert_passes("even_ones.json --board basys3 --optimize");
}

#[test]
fn the_testbench_finds_a_fault_in_each_part() {
    let ticked = "crossing.json --board basys3 --tick 100Hz --connect car=press(btnL)";
    let (step, run, serial) = (
        "dfa.json --mealy --board basys3",
        "arbiter.json --mode run --board go-board",
        "--pattern hi --board icebreaker",
    );
    for (arguments, file, old, new) in [
        (step, "top.v", "CLOCK_HZ / 200", "CLOCK_HZ / 1000"),
        (step, "top.v", "CLOCK_HZ / 200", "CLOCK_HZ / 40"),
        (step, "top.v", "else if (take)", "else"),
        (step, "top.v", "~lit", "lit"),
        (step, "edge_detector.v", " && !last_q", ""),
        (step, "reset_generator.v", "button ||", ""),
        (step, "hex_digit.v", "7'h5b", "7'h5a"),
        (step, "display_scanner.v", "used[turn_q]", "1'b1"),
        (run, "stretcher.v", "pulse || ", "pulse || 1'b0 && "),
        (serial, "uart_echo.v", "&& found", ""),
        (serial, "top.v", "!BTN_N", "BTN_N"),
        (ticked, "ticker.v", " - 1'b1", ""),
        (ticked, "press_queue.v", "take && waiting", "waiting"),
        ("dfa.json --board icebreaker --lang vhdl", "top.vhd", "not state(0)", "state(0)"),
    ] {
        let (sandbox, file) = (project(arguments), format!("lab/{file}"));
        assert_has(&sandbox.read(&file), old);
        sandbox.write(&file, sandbox.read(&file).replace(old, new));
        let run = follow_readme(&sandbox, "## Simulate");
        assert_ne!(run.status, 0, "{file}: {old}");
        assert_has(&(run.out + &run.err), "FAIL: ");
    }
}
