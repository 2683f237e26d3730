//! The user's own strings, where they wait for a controller's timers.

use fa2hdl::Options;

use crate::support::{Sandbox, source};

#[test]
fn a_long_wait_is_shortened_with_the_timers() {
    let sandbox = Sandbox::with_examples();
    // The first car comes too early, and the second does not.
    let word = "-*12s car -*18s car -*3s -*10s -";
    let files = ["-o", "fsm.v", "--testbench", "fsm_tb.v"];
    sandbox.run("fa2hdl", &[&["crossing.json", "--test", word][..], &files].concat()).ok();
    let bench = sandbox.read("fsm_tb.v");
    let own = bench.split("\n\n").find(|part| part.contains("waits shortened")).unwrap();
    let rows = own.lines().filter_map(|line| line.split_once("// in \""));
    let rows = rows.map(|(_, row)| (row.split('"').next().unwrap(), row.ends_with("\"1\"")));
    let green = [false, true, false, true].map(|car| ("MainGreen", car));
    let others = ["MainYellow", "SideGreen", "SideYellow"].map(|state| (state, false));
    assert_eq!(Vec::from_iter(rows), [&green[..], &others].concat());
    super::icarus(&sandbox, &["fsm.v", "fsm_tb.v"]).passes();
}

#[test]
fn a_unit_may_stand_apart_unless_an_input_has_its_name() {
    let machine = source(
        r#"{ "clock": "1 kHz", "inputs": { "s": 1 }, "outputs": { "on": 1 }, "start": "A",
             "transitions": [{ "from": "A", "when": "s", "to": "A", "output": { "on": 1 } }] }"#,
    );
    let runs = machine.run(&["-*5 ms", "-*5 s"], &Options::default()).unwrap();
    assert_eq!(runs[0].to_string(), "0*5: 0*5");
    assert_eq!(runs[1].to_string(), "0*5 1: 0*5 1");
    assert_eq!(runs[1].guards(), [None, Some("s".to_owned())]);
}
