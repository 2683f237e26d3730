//! `run`, `info` and the help.

use serde_json::{Value, json};

use crate::support::{Sandbox, assert_has};

#[test]
fn run_prints_a_line_a_word_and_exits_0_whatever_the_verdicts() {
    let sandbox = Sandbox::with_examples();
    let run = sandbox
        .run("fa2hdl", &["run", "assembler_numbers.json", "1234", "0100b", "0ab4h", "ab", ""]);
    assert_eq!(run.ok(), "1234: accept\n0100b: accept\n0ab4h: accept\nab: reject\nε: reject\n");
}

#[test]
fn run_gives_the_outputs_of_machines_and_controllers() {
    let sandbox = Sandbox::with_examples();
    let run = |file, word| sandbox.run("fa2hdl", &["run", file, word]).ok();
    assert_eq!(
        run("vending_machine.json", "dime dime nickel"),
        "dime dime nickel: nothing item_and_change nothing\n"
    );
    assert_has(
        &run("arbiter.json", "req=2 - done"),
        ": grant=0,ack=0 grant=2,ack=0 grant=2,ack=1\n",
    );
    assert_eq!(run("arbiter.json", "req=2 - done"), run("arbiter.json", "100 000 001"));
}

#[test]
fn info_serves_scripts() {
    let sandbox = Sandbox::with(
        "m.json",
        r#"{ "start": "a", "accept": ["b", "c"], "alphabet": ["x", "y"], "transitions": {
        "a": { "x": "b", "y": "c" }, "b": { "x": "dead" }, "c": { "y": "dead" }, "lost": { "x": "a" } } }"#,
    );
    let info: Value = serde_json::from_str(&sandbox.fa2hdl("info m.json --json").ok()).unwrap();
    assert_eq!(
        (&info["kind"], &info["states"], &info["minimal_states"]),
        (&json!("dfa"), &json!(5), &json!(3))
    );
    assert_eq!(info["inputs"][0]["codes"][1], json!({ "symbol": "y", "code": 1 }));
    assert_eq!(
        (&info["dead_states"], &info["unreachable_states"]),
        (&json!(["dead"]), &json!(["lost"]))
    );
    assert_eq!(info["equivalent_states"], json!([["b", "c"]]));
    assert_eq!(info["shortest_words"][3], json!({ "state": "dead", "word": "xx" }));
}

#[test]
fn info_and_run_show_arrays_roms_wires_and_derived_parameters() {
    let sandbox = Sandbox::with_examples();
    sandbox.write("m.json", include_str!("../crossing/sources/storage.json"));
    let text = sandbox.fa2hdl("info m.json").ok();
    for line in [
        "LONG = 2 * N = 6 cycles\n",
        "BITS = 3, fixed when the design is written\n",
        "notes, 3 words of 3 bits, all 1 at power-up, unchanged by a reset\n",
        "turns, 2 bits, 1 at power-up, 2 after reset\n",
        "tune, 4 words of 3 bits, [2,5,0,7]\n",
        "idle, 1 bit: state == A\n",
    ] {
        assert_has(&text, line);
    }
    let facts = |source: &str| -> Value {
        serde_json::from_str(&sandbox.fa2hdl(&format!("info --json {source}")).ok()).unwrap()
    };
    let notes = json!({ "name": "notes", "width": 3, "depth": 3, "reset": null, "initial": 1 });
    assert_eq!(facts("m.json")["registers"][0], notes);
    let rom = facts("sine_rom.mmd");
    assert_eq!(rom["states"], 0);
    assert_eq!(rom["roms"][0]["initial"][64], 65535);

    let trace = sandbox.fa2hdl("run fifo.mmd push,data=7 --trace").ok();
    assert_has(&trace, "cycle  data");
    assert_has(&trace, "bytes=[7,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0] head=1 tail=0");
}

#[test]
fn every_help_opens_with_examples() {
    let sandbox = Sandbox::new();
    let help = sandbox.fa2hdl("--help").ok();
    let listed = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let commands = listed
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next());
    for command in commands.filter(|&command| command != "help").chain([""]) {
        let help = sandbox.fa2hdl(&format!("{command} --help")).ok();
        assert!(help.find("Examples:").is_some_and(|at| Some(at) < help.find("Usage:")), "{help}");
    }
}

#[test]
fn every_short_help_fits_one_screen() {
    let sandbox = Sandbox::new();
    let all = fa2hdl::frontend::commands();
    let commands = Vec::from_iter(all.get_subcommands().map(|command| command.get_name()));
    for command in commands.iter().chain(&[""]) {
        let help = sandbox.fa2hdl(&format!("{command} -h")).ok();
        assert!(help.lines().count() <= 30, "{help}");
        assert!(help.lines().all(|line| line.chars().count() <= 80), "{help}");
    }
    let help = sandbox.fa2hdl("-h").ok();
    let options = help.lines().skip_while(|line| *line != "Options:").skip(1);
    let flags = options.filter_map(|line| line.split(' ').find(|word| word.starts_with("--")));
    assert_eq!(
        Vec::from_iter(flags.take(5)),
        ["--output", "--moore", "--mealy", "--encoding", "--testbench"]
    );
    for command in commands {
        assert!(help.split([' ', ',', '.']).any(|word| word == command), "{command}\n{help}");
    }
    assert_eq!(sandbox.fa2hdl("").refused(), help);
}

#[test]
fn the_long_help_has_every_option() {
    let sandbox = Sandbox::new();
    let all = fa2hdl::frontend::commands();
    let sim = all.find_subcommand("sim").unwrap();
    for (arguments, command) in
        [("--help", &all), ("help", &all), ("sim --help", sim), ("help sim", sim)]
    {
        let help = sandbox.fa2hdl(arguments).ok();
        for flag in command.get_arguments().filter_map(|argument| argument.get_long()) {
            assert_has(&help, &format!(" --{flag}"));
        }
    }
}

#[test]
fn the_command_in_the_header_makes_the_same_file_again() {
    let sandbox = Sandbox::with_examples();
    let options = "--safe --mealy --encoding gray --reset async-low --omit trap --rename in_data=x --undefined hold --registered";
    sandbox.fa2hdl(&format!("./dfa.json {options} -o ./a.v")).ok();
    let first = sandbox.read("a.v");
    let command = first.lines().find_map(|line| line.strip_prefix("// Made by: fa2hdl ")).unwrap();
    sandbox.fa2hdl(command).ok();
    assert_eq!(sandbox.read("a.v"), first);
}
