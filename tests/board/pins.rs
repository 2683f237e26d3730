//! Real clocks and real delays: builds, timers, and a testbench that fa2hdl did not write.

use crate::support::{Sandbox, assert_has};
use crate::{project, run_testbench};

#[test]
fn the_build_script_makes_the_same_bitstream() {
    let sandbox = project("dfa.json --board icebreaker --build");
    let built = std::fs::read(sandbox.path("lab/top.bin")).unwrap();
    std::fs::remove_file(sandbox.path("lab/top.bin")).unwrap();
    sandbox.run("sh", &["lab/build.sh"]).ok();
    assert!(
        std::fs::read(sandbox.path("lab/top.bin")).unwrap() == built,
        "the script builds another"
    );
}

#[test]
fn pasted_text_comes_back_whole_with_its_matches_marked() {
    let sandbox = project("--pattern ab --board go-board");
    let heard = run_testbench(&sandbox, include_str!("paste_tb.v"));
    assert_eq!(heard.lines().next(), Some("aab* ab* b ab*b"));
}

#[test]
fn vhdl_is_built_too_and_a_circuit_that_is_too_slow_is_not() {
    let sandbox = project("dfa.json --board go-board --lang vhdl --build");
    assert!(sandbox.path("lab/top.bin").exists());
    let board = std::fs::read_to_string(crate::support::project("boards/go-board.json")).unwrap();
    sandbox.write("fast.json", board.replace("25 MHz", "900 MHz"));
    let error = sandbox.fa2hdl("board dfa.json --board fast.json -o lab --build").refused();
    assert_has(&error, "timing is not met");
    assert!(!sandbox.path("lab/top.bin").exists());
}

mod quick {
    use super::*;

    #[test]
    fn times_are_counted_in_the_boards_clock_or_in_ticks() {
        for (flags, cycles) in [
            ("basys3", "300_000_000"),
            ("icebreaker", "36_000_000"),
            ("basys3 --tick 1kHz", "3000"),
        ] {
            let top = project(&format!("coffee.json --connect coin[3:2]=0 --board {flags}"))
                .read("lab/top.v");
            assert_has(
                top.lines().find(|line| line.contains("parameter BREW_TIME")).unwrap(),
                &format!("= {cycles} "),
            );
        }
        let sandbox = project("crossing.json --board basys3 --tick 0.5Hz");
        assert_has(&sandbox.read("lab/top.v"), "TICK_CYCLES = 200_000_000,");
        let error =
            sandbox.fa2hdl("board coffee.json --board basys3 --clock 1MHz -o lab").refused();
        assert_has(&error, "would run at 100MHz");
    }
}

#[test]
fn times_are_counted_in_the_rate_that_the_clock_divides_into() {
    let sandbox = Sandbox::with_examples();
    // 100 MHz, divided by 3, by 14 and by 10,417.
    for (tick, rate, cycles) in [
        ("40MHz", "33333333 Hz", "1_000_000_000"),
        ("7MHz", "7142857 Hz", "214_285_714"),
        ("9600Hz", "9599.69281 Hz", "287_991"),
    ] {
        let board = format!("board crossing.json --board basys3 --tick {tick} -o {tick}");
        assert_has(&sandbox.fa2hdl(&board).ok(), &format!("steps at {rate}."));
        assert_has(&sandbox.read(&format!("{tick}/top.v")), &format!("MAIN_TIME   = {cycles},"));
    }
    let with_clock =
        |rate| format!("board crossing.json --board basys3 --tick {rate} --clock {rate} -o lab");
    assert_has(&sandbox.fa2hdl(&with_clock("40MHz")).refused(), "would run at 33.3");
    sandbox.fa2hdl(&with_clock("9600Hz")).ok();
}
