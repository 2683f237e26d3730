//! A proof of a system holds for any hierarchy, and fails for any fault.

use crate::support::{Sandbox, assert_has, project};

#[test]
fn plain_rtl_is_proved_at_the_ports_and_each_fault_in_it_is_found() {
    let sandbox = Sandbox::with_examples();
    let plain = std::fs::read_to_string(project("benches/systems/stopwatch.v")).unwrap();
    let check = |text: &str| {
        sandbox.write("plain.v", text.replace("1000000", "3"));
        sandbox.fa2hdl("check stopwatch.mmd --set PACE_PERIOD=3 --design plain.v")
    };
    assert_has(&check(&plain).ok(), "proved: ");
    for (right, wrong) in [("tenths == 9", "tenths == 8"), ("clear && !running", "clear")] {
        assert_has(&plain, right);
        check(&plain.replace(right, wrong)).exits(1);
    }
}

#[test]
fn a_fault_in_one_module_of_our_own_design_fails_the_testbench() {
    let sandbox = Sandbox::with_examples();
    sandbox.fa2hdl("two_elevators.json -o ours.v").ok();
    let ours = sandbox.read("ours.v");
    let sim = || sandbox.fa2hdl("sim two_elevators.json --design ours.v");
    sim().passes();
    assert_has(&ours, "(down[0])");
    sandbox.write("ours.v", ours.replace("(down[0])", "(down[1])"));
    sim().exits(1);
}

/// Both outputs are 1 at once, so that each process wakes the other if it shows its default first.
#[test]
fn machines_that_read_each_other_do_not_keep_a_simulator_busy() {
    let sandbox = Sandbox::with(
        "ring.json",
        r#"{ "inputs": { "go": 1 }, "outputs": { "y": 1 }, "wires": { "y": "left.y" },
          "instances": { "left": { "use": "node.json", "connect": { "a": "right.y + go" } },
                         "right": { "use": "node.json", "connect": { "a": "left.y + go" } } } }"#,
    );
    sandbox.write(
        "node.json",
        r#"{ "inputs": { "a": 2 }, "outputs": { "y": 1 }, "start": "On", "state_outputs": { "On": { "y": 1 } },
          "transitions": [{ "from": "On", "when": "a == 2", "to": "Off" }, { "from": "Off", "after": 3, "to": "On" }] }"#,
    );
    for lang in ["verilog", "systemverilog"] {
        sandbox.fa2hdl(&format!("sim ring.json --lang {lang} --timeout 30")).passes();
    }
}

/// Each side raises a Mealy output in one state, and listens in another.
#[test]
fn a_handshake_of_mealy_outputs_is_no_loop() {
    let sandbox = Sandbox::with(
        "pair.json",
        r#"{ "inputs": { "go": 1, "free": 1 }, "outputs": { "done": 1 }, "wires": { "done": "b.ack" },
          "instances": {
            "a": { "connect": { "go": "go", "ack": "b.ack" }, "use": {
              "inputs": { "go": 1, "ack": 1 }, "outputs": { "req": 1 }, "start": "Idle",
              "transitions": [{ "from": "Idle", "when": "go", "to": "Wait", "output": { "req": 1 } },
                              { "from": "Wait", "when": "ack", "to": "Idle" }] } },
            "b": { "connect": { "free": "free", "req": "a.req" }, "use": {
              "inputs": { "free": 1, "req": 1 }, "outputs": { "ack": 1 }, "start": "Idle",
              "transitions": [{ "from": "Idle", "when": "req", "to": "Busy" },
                              { "from": "Busy", "when": "free", "to": "Idle", "output": { "ack": 1 } }] } } } }"#,
    );
    assert_eq!(
        crate::outputs(&sandbox, "pair.json", "free go - free free go free"),
        "0 0 0 1 0 0 1"
    );
    for lang in ["verilog", "systemverilog", "vhdl"] {
        sandbox.fa2hdl(&format!("sim pair.json --lang {lang}")).passes();
        assert_has(&sandbox.fa2hdl(&format!("check pair.json --lang {lang}")).ok(), "proved: ");
    }
}
