//! Proofs of designs with timers and registers, which no search could count through.

use fastrand::Rng;

use crate::support::sample::rounds;
use crate::support::timed::{Timed, Timing};
use crate::support::{Sandbox, assert_has, project};
use crate::{Edit, brief, check, edited};

/// A 32-bit word is held for a while, and then added up. The design counts down.
fn meter(edits: &[Edit<'_>]) -> Sandbox {
    let read = |name| std::fs::read_to_string(project("benches/proof").join(name)).unwrap();
    let sandbox = Sandbox::with("meter.json", read("meter.json"));
    sandbox.write("meter.v", edited(&read("meter.v"), edits));
    sandbox
}

#[test]
fn our_own_examples_are_proved_at_full_size() {
    let sandbox = Sandbox::with_examples();
    for example in ["crossing", "debouncer", "uart_tx", "uart_rx", "coffee", "lock"] {
        for options in
            ["", "--encoding one-hot --reset async-low --enable --safe", "--lang vhdl --reset none"]
        {
            let (_, entry) = check(&sandbox, &format!("{example}.json {options}"));
            assert_eq!(brief(&entry), "proved", "{example} {options}: {entry}");
        }
    }
}

#[test]
fn the_oracles_of_random_controllers_are_proved() {
    let mut random = Rng::with_seed(5);
    for _ in 0..rounds(4) {
        let (timed, timing) = (Timed::random(&mut random), Timing::random(&mut random));
        let sandbox = Sandbox::with("m.json", timed.json().to_string());
        sandbox.write("fsm.v", timed.verilog(timing));
        let (_, entry) = check(&sandbox, &format!("m.json {} --design fsm.v", timing.arguments()));
        assert_eq!(entry["verdict"], "proved", "{entry}\n{}", timed.json());
    }
}

#[test]
fn a_down_counter_beside_wide_data_is_proved() {
    assert_eq!(brief(&check(&meter(&[]), "meter.json --design meter.v").1), "proved");
}

#[test]
fn a_wait_that_is_a_cycle_off_is_refuted_by_name_and_folded() {
    for (load, how) in
        [("left <= HOLD;", "1 cycle too long"), ("left <= HOLD - 2;", "1 cycle too short")]
    {
        let sandbox = meter(&[("left <= HOLD - 1;", load)]);
        let said = sandbox.fa2hdl("check meter.json --design meter.v").exits(1);
        assert_has(&said, &format!("the timer `HOLD` is {how}"));
        assert!(said.lines().count() < 20 && said.contains("timer=4998"), "{said}");
    }
}

#[test]
fn a_wrong_update_that_one_value_in_billions_shows_is_refuted() {
    let sandbox = meter(&[("held <= word;", "held <= word == 32'h600df00d ? 0 : word;")]);
    let (_, entry) = check(&sandbox, "meter.json --design meter.v --set HOLD=3");
    assert_eq!(entry["verdict"], "refuted", "{entry}");
    assert_has(&entry["counterexample"]["cycles"].to_string(), &format!("{:032b}", 0x600d_f00d));
}

#[test]
fn a_fault_behind_an_endless_wait_is_not_proved_and_the_advice_refutes_it() {
    let sandbox = Sandbox::with_examples();
    let design = sandbox.fa2hdl("crossing.json").ok();
    sandbox.write(
        "late.v",
        edited(&design, &[("SIDE_TIME[TIMER_BITS-1:0] - 1'b1", "SIDE_TIME[TIMER_BITS-1:0]")]),
    );
    let (_, entry) = check(&sandbox, "crossing.json --design late.v --max-states 2000");
    assert_eq!(brief(&entry), "not-proved timer", "{entry}");
    let error = entry["error"].as_str().unwrap();
    assert_has(error, "no run of up to");
    let advice = error.split('`').find(|part| part.starts_with("--set")).unwrap();
    let (_, entry) = check(&sandbox, &format!("crossing.json --design late.v {advice}"));
    assert_eq!(brief(&entry), "refuted timer", "{entry}");
    assert_has(&entry["mistakes"].to_string(), "`SIDE_TIME` is 1 cycle too long");
}

#[test]
fn set_reaches_a_vhdl_generic_and_says_when_a_design_has_no_such_number() {
    let sandbox = Sandbox::with_examples();
    sandbox.fa2hdl("debouncer.json -o mine.vhd").ok();
    assert_eq!(
        brief(&check(&sandbox, "debouncer.json --design mine.vhd --set SETTLE=9").1),
        "proved"
    );
    sandbox.fa2hdl("sim debouncer.json --design mine.vhd").passes();
    let design = sandbox.fa2hdl("debouncer.json --set SETTLE=30").ok();
    sandbox.write("other.v", design.replace("SETTLE", "DELAY"));
    let run = sandbox.fa2hdl("check debouncer.json --design other.v --set SETTLE=20");
    assert_has(&run.err, "declares no number `SETTLE`");
    assert_has(&run.exits(1), "is 10 cycles too long");
    sandbox.fa2hdl("sim debouncer.json --design other.v --set SETTLE=30").passes();
}
