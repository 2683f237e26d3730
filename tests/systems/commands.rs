//! The commands that show a system, or write it in another form.

use crate::support::{Sandbox, assert_has};

#[test]
fn a_long_wait_is_skipped() {
    let sandbox = Sandbox::with_examples();
    // It runs for 12.34 seconds.
    let run = ["run", "stopwatch.mmd", "go -*1234000000", "--trace"];
    let trace = sandbox.run("fa2hdl", &run).ok();
    let counts = "hundredths.count=4 tenths.count=3 seconds.count=2 tens.count=1";
    assert_has(trace.lines().nth_back(1).unwrap(), counts);
}

#[test]
fn the_tests_write_and_read_the_array_of_an_instance() {
    let sandbox = Sandbox::with_examples();
    sandbox.write(
        "queue.json",
        r#"{ "inputs": { "push": 1, "data": 8, "pop": 1 }, "outputs": { "y": 8 }, "wires": { "y": "own.oldest" },
             "instances": { "own": { "use": "fifo.mmd", "parameters": { "BITS": 2 },
                                     "connect": { "push": "push", "data": "data", "pop": "pop" } } } }"#,
    );
    assert_has(&sandbox.fa2hdl("sim queue.json").ok(), "read back every entry of `own.bytes`");
}

#[test]
fn a_converted_system_is_the_same_in_any_folder() {
    let sandbox = Sandbox::with_examples();
    std::fs::create_dir(sandbox.path("away")).unwrap();
    sandbox.fa2hdl("convert two_elevators.json -o away/moved.mmd").ok();
    sandbox.fa2hdl("convert away/moved.mmd -o moved.json").ok();
    let logic = |file: &str| {
        let design = sandbox.fa2hdl(file).ok();
        Vec::from_iter(design.lines().filter(|line| !line.starts_with("//"))).join("\n")
    };
    let before = logic("two_elevators.json");
    std::fs::remove_file(sandbox.path("elevator.json")).unwrap();
    assert_eq!(logic("moved.json"), before);
}

#[test]
fn the_block_diagram_has_each_instance_and_each_connection() {
    let sandbox = Sandbox::with_examples();
    let files = sandbox.fa2hdl("convert two_elevators.json -o pictures/").ok();
    assert_eq!(files, "pictures/two_elevators.svg\npictures/ticker.svg\npictures/elevator.svg\n");
    let picture = sandbox.read("pictures/two_elevators.svg");
    for text in [
        "left",
        "std:ticker",
        "PERIOD = 500 ms",
        "up = up[1]",
        "floors = {left.floor, right.floor}",
    ] {
        assert_has(&picture, &format!(">{text}<"));
    }
    let arrow_heads = picture.matches("l-7,-3.5").count();
    assert_eq!(arrow_heads, 2 * 3 + 2 * 2, "three into each elevator, and two into each output");
}

#[test]
fn the_report_shows_the_state_of_each_instance() {
    let sandbox = Sandbox::with_examples();
    let line = ["report", "command_parser.mmd", "--test", "rx*3 -*200", "-o", "page.html"];
    sandbox.run("fa2hdl", &line).ok();
    let page = sandbox.read("page.html");
    let row = page.lines().find(|line| line.contains("<th scope=\"row\">uart</th>")).unwrap();
    assert_has(row, "<span>Idle</span>");
    assert_has(row, "<span>Start</span>");
    assert_has(&page, "aria-label=\"Block diagram\"");
    assert_has(&page, "<dt>Flip-flops</dt><dd>33</dd>");
}
