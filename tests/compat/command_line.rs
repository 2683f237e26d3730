//! The release's flags, JSON keys, ports and timing.

use std::collections::BTreeMap;

use crate::support::{Sandbox, assert_has, files_in};
use crate::{listed, released};

fn sandbox_with_files() -> Sandbox {
    let sandbox = Sandbox::new();
    for file in files_in(&released("files")) {
        sandbox.write(file.file_name().unwrap().to_str().unwrap(), std::fs::read(&file).unwrap());
    }
    sandbox
}

#[test]
fn every_flag_is_there_with_every_value() {
    let (sandbox, mut helps) = (Sandbox::new(), BTreeMap::new());
    for line in listed("flags.txt") {
        let words: Vec<&str> = line.split(' ').collect();
        let (command, flag) = (words[0].trim_start_matches('-'), words[1]);
        let help = helps
            .entry(command.to_owned())
            .or_insert_with(|| sandbox.fa2hdl(&format!("{command} --help")).ok());
        // `_` stands for an argument without a flag.
        let flag = if flag == "_" { "" } else { flag };
        let declares = |line: &str| {
            let names = line.trim_start().split([' ', ',', '[']);
            names
                .take_while(|name| name.is_empty() || name.starts_with('-'))
                .any(|name| name == flag)
        };
        assert!(flag.is_empty() || help.lines().any(declares), "{line}");
        if words.len() > 2 {
            let argument = if flag.is_empty() { "?".to_owned() } else { format!("{flag}=?") };
            let refusal = sandbox.fa2hdl(&format!("{command} {argument}")).refused();
            let values = refusal.split("[possible values: ").nth(1).unwrap().split(']').next();
            let values: Vec<&str> = values.unwrap().split(", ").collect();
            assert!(words[2..].iter().all(|value| values.contains(value)), "{line}: {values:?}");
        }
    }
}

#[test]
fn the_other_names_of_values_are_taken() {
    let sandbox = sandbox_with_files();
    for (arguments, sign) in [
        ("moore.json --lang sv", "always_ff"),
        ("moore.json --lang rusthdl", "rust_hdl"),
        ("op intersection letters.json letters.json", "\"accept\""),
        ("convert letters.json --format jff", "<structure>"),
        ("convert letters.json --format kiss", ".i 3"),
        ("convert letters.json --format gv", "digraph"),
        ("convert letters.json --format txt", "state"),
        ("convert letters.json --format md", "| state"),
        ("convert letters.json --format grammar", " -> "),
    ] {
        assert_has(&sandbox.fa2hdl(arguments).ok(), sign);
    }
}

#[test]
fn every_json_key_is_there() {
    let sandbox = sandbox_with_files();
    sandbox.write(
        "wrong.v",
        "module m(input clk, rst, in_valid, in_data, output reg accept, output trap);
           always @* if (in_valid) accept = 0;
           assign trap = 0;
         endmodule",
    );
    for line in listed("json-keys.txt") {
        let (command, pointers) = line.split_once(" | ").unwrap();
        let json = sandbox.fa2hdl(&format!("{command} --json")).out;
        let json: serde_json::Value = serde_json::from_str(&json).unwrap();
        for pointer in pointers.split(' ') {
            assert!(json.pointer(pointer).is_some(), "{command}: {pointer}");
        }
    }
}

#[test]
fn new_designs_pass_the_old_testbenches() {
    let sandbox = sandbox_with_files();
    for line in listed("testbenches.list") {
        let (testbench, arguments) = line.split_once(' ').unwrap();
        sandbox.fa2hdl(&format!("{arguments} -o fsm.v")).ok();
        let testbench = released("testbenches").join(testbench);
        sandbox.run("iverilog", &["-o", "sim.vvp", "fsm.v", testbench.to_str().unwrap()]).ok();
        sandbox.run("vvp", &["-n", "sim.vvp"]).passes();
    }
}
