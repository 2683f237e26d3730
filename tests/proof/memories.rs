//! `sim`, `check` and `equiv` on arrays, ROMs, kept registers and parameters that follow from others.

use serde_json::json;

use crate::support::{Sandbox, assert_has, project};
use crate::{Edit, brief, check, edited};

fn read(name: &str) -> String {
    std::fs::read_to_string(project("tests/proof/memories").join(name)).unwrap()
}

/// The source `m.json`, and plain RTL for it as `m.v`.
fn pair(name: &str, edits: &[Edit<'_>]) -> Sandbox {
    let sandbox = Sandbox::with("m.json", read(&format!("{name}.json")));
    sandbox.write("m.v", edited(&read(&format!("{name}.v")), edits));
    sandbox
}

#[test]
fn a_ram_with_other_names_is_proved_and_follows_set() {
    let sandbox = pair("ram", &[]);
    for settings in ["", "--set WIDTH=16 --set DEPTH=20"] {
        let arguments = format!("m.json --design m.v {settings}");
        assert_eq!(brief(&check(&sandbox, &arguments).1), "proved");
        let said = sandbox.fa2hdl(&format!("sim {arguments}")).ok();
        assert_has(&said, "write and read back every entry of `mem`");
    }
}

#[test]
fn a_wrong_ram_fails_its_tests_and_is_refuted() {
    let clears = "if (rst) for (i = 0; i < DEPTH; i = i + 1) cells[i] <= 0;\nif (rst) fetched";
    for (edit, verdict) in [
        (("!rst && write", "write"), "refuted reset-load"),
        (("if (rst) fetched", clears), "refuted reset-kept"),
        ((" && to < DEPTH) cells[to]", ") cells[to % DEPTH]"), "refuted"),
        (("cells[from] : 0", "cells[from] : cells[0]"), "refuted"),
    ] {
        let sandbox = pair("ram", &[edit]);
        assert_has(&sandbox.fa2hdl("sim m.json --design m.v").exits(1), "FAIL");
        let (_, entry) = check(&sandbox, "m.json --design m.v --set WIDTH=2 --set DEPTH=3");
        assert_eq!(brief(&entry), verdict, "{edit:?}");
    }
}

#[test]
fn the_tests_of_a_deep_ram_notice_a_lost_bit_of_the_address() {
    for mask in ["1", "64", "4096"] {
        let [to, from] = ["to", "from"].map(|index| format!("cells[{index} & ~{mask}]"));
        let sandbox = pair("ram", &[("cells[to]", &to), ("cells[from]", &from)]);
        let said = sandbox.fa2hdl("sim m.json --design m.v --set DEPTH=8192").exits(1);
        assert_has(&said, "FAIL");
    }
}

#[test]
fn a_queue_with_other_pointers_and_no_initial_values_is_proved() {
    let (_, entry) = check(&pair("fifo", &[]), "m.json --design m.v --set DEPTH=8");
    assert_eq!(brief(&entry), "proved", "{entry}");
}

#[test]
fn our_own_memories_are_tested_and_proved_in_each_language() {
    let sandbox = pair("fifo", &[]);
    for options in ["--reset none", "--lang sv --reset async-low --enable", "--lang vhdl"] {
        sandbox.fa2hdl(&format!("sim m.json --set DEPTH=4 {options}")).passes();
        let (_, entry) = check(&sandbox, &format!("m.json {options}"));
        assert_eq!((brief(&entry).as_str(), &entry["notes"]), ("proved", &json!([])), "{options}");
    }
}

#[test]
fn a_memory_beyond_a_proof_is_refused_with_the_way_out() {
    let (status, entry) = check(&pair("ram", &[]), "m.json --set DEPTH=65536");
    assert_eq!((status, brief(&entry).as_str()), (2, "not-proved"));
    assert_has(entry["error"].as_str().unwrap(), "a proof takes at most");
}

#[test]
fn a_transition_that_needs_a_kept_register_and_a_reset_is_tested() {
    let source = json!({
        "inputs": { "arm": 1 }, "outputs": { "warm": 1 },
        "registers": { "armed": { "width": 1, "initial": 0 } },
        "start": "Boot", "state_outputs": { "Warm": { "warm": 1 } },
        "transitions": [
            { "from": "Boot", "when": "armed", "to": "Warm" },
            { "from": "Boot", "when": "!armed", "to": "Cold" },
            { "from": "Cold", "when": "arm", "to": "Done", "set": { "armed": 1 } },
        ],
    });
    let sandbox = Sandbox::with("m.json", source.to_string());
    assert_has(&sandbox.fa2hdl("sim m.json").ok(), "take every transition");
    // Once this string has run, no other gets to `Cold`.
    let said = sandbox.run(env!("CARGO_BIN_EXE_fa2hdl"), &["sim", "m.json", "--test", "01"]).ok();
    assert_has(&said, "untested");
}

#[test]
fn the_tests_reset_on_a_rare_transition_that_loads_a_kept_register() {
    let source = json!({
        "inputs": { "c": 8, "v": 8 }, "outputs": { "o": 8 },
        "registers": { "k": { "width": 8, "initial": 7 } },
        "start": "Idle", "state_outputs": { "Show": { "o": "k" } },
        "transitions": [
            { "from": "Idle", "when": "c == 'W'", "to": "Write" },
            { "from": "Write", "when": "c == 'x'", "to": "Idle", "set": { "k": "v" } },
            { "from": "Idle", "when": "c == 'R'", "to": "Show" },
            { "from": "Show", "after": 4, "to": "Idle" },
        ],
    });
    let sandbox = Sandbox::with("m.json", source.to_string());
    let design = sandbox.fa2hdl("m.json").ok();
    for wrong in ["k_q <= k_d;", "k_q <= rst ? 8'd7 : k_d;"] {
        sandbox.write("m.v", edited(&design, &[("if (!rst) k_q <= k_d;", wrong)]));
        assert_has(&sandbox.fa2hdl("sim m.json --design m.v").exits(1), "FAIL");
    }
}

#[test]
fn a_derived_duration_is_shortened_through_its_parameter() {
    let source = json!({
        "parameters": { "BIT": 5_000_000, "WIDTH": 20 },
        "inputs": { "go": "WIDTH" }, "outputs": { "high": 1 },
        "start": "Idle", "state_outputs": { "High": { "high": 1 } },
        "transitions": [
            { "from": "Idle", "when": "go != 0", "after": "WIDTH", "to": "High" },
            { "from": "High", "after": "BIT / 2", "to": "Low" },
            { "from": "Low", "after": "3 * BIT", "to": "Idle" },
        ],
    });
    let said = Sandbox::with("m.json", source.to_string()).fa2hdl("sim m.json").ok();
    assert_has(&said, "take every transition");
    assert_has(&said, "shorten BIT from 5000000 to 44.");
}

#[test]
fn equiv_tells_kept_from_reset_and_sees_through_other_words() {
    let sandbox = pair("ram", &[]);
    let compare = |edit: Edit<'_>, status| {
        sandbox.write("other.json", edited(&read("ram.json"), &[edit]));
        sandbox.fa2hdl("equiv m.json other.json").exits(status)
    };
    assert_has(&compare(("\"initial\"", "\"reset\""), 1), " (reset) ");
    assert_has(&compare(("\"initial\": 0", "\"initial\": [0, 0, 0, 0, 9, 0]"), 1), "from=4");
    compare(("write ? d : mem[to]", "!write ? mem[to] : d"), 0);
}
