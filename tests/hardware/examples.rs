//! The files in `hdl_out/` and `testbenches/`: current, and right in every tool.

use crate::support::{Sandbox, files_in, project};
use crate::{assert_lint_clean, icarus};

/// Each design's file, its testbench's file, and the arguments that make them.
fn designs() -> Vec<(String, String, String)> {
    let list = std::fs::read_to_string(project("hdl_out/designs.list")).unwrap();
    let entry = |line: &str| {
        let (file, arguments) = line.split_once(' ').unwrap();
        (file.to_owned(), file.replace('.', "_tb."), arguments.to_owned())
    };
    list.lines().filter(|line| !line.starts_with('#')).map(entry).collect()
}

/// A sandbox with copies of each design that is in Verilog and its testbench, and their names.
fn verilog_designs() -> impl Iterator<Item = (Sandbox, String, String)> {
    designs().into_iter().filter(|(file, ..)| file.ends_with(".v")).map(|(file, testbench, _)| {
        let sandbox = Sandbox::with(&file, std::fs::read(project("hdl_out").join(&file)).unwrap());
        sandbox.write(&testbench, std::fs::read(project("testbenches").join(&testbench)).unwrap());
        (sandbox, file, testbench)
    })
}

#[test]
fn the_stored_files_are_current() {
    let sandbox = Sandbox::with_examples();
    for (file, testbench, arguments) in designs() {
        sandbox.fa2hdl(&format!("{arguments} -o {file} --testbench {testbench}")).ok();
        for (folder, name) in [("hdl_out", file), ("testbenches", testbench)] {
            let stored = std::fs::read_to_string(project(folder).join(&name)).unwrap_or_default();
            assert!(
                stored == sandbox.read(&name),
                "{folder}/{name} is stale: run scripts/regenerate.sh"
            );
        }
    }
    assert_eq!(files_in(&project("hdl_out")).len(), designs().len() + 1);
    assert_eq!(files_in(&project("testbenches")).len(), designs().len());
}

#[test]
fn they_are_lint_clean_and_pass_in_icarus() {
    for (sandbox, file, testbench) in verilog_designs() {
        assert_lint_clean(&sandbox, &file);
        sandbox
            .run(project("scripts/sim-icarus.sh").to_str().unwrap(), &[&file, &testbench])
            .passes();
    }
}

#[test]
fn they_pass_in_verilator() {
    for (sandbox, file, testbench) in verilog_designs() {
        sandbox.run("verilator", &["--lint-only", "-Wall", "--timing", &file, &testbench]).silent();
        sandbox
            .run(project("scripts/sim-verilator.sh").to_str().unwrap(), &[&file, &testbench])
            .passes();
    }
}

#[test]
fn they_have_no_latch_and_pass_after_synthesis() {
    for (sandbox, file, testbench) in verilog_designs() {
        // Gates have no parameters, so they are built with those that the testbench gives.
        let text = sandbox.read(&testbench);
        let given = text
            .split_once(" #(.")
            .and_then(|(_, rest)| rest.split_once(")) dut"))
            .map(|(given, _)| given);
        let settings = given.into_iter().flat_map(|given| given.split("), ."));
        let settings = String::from_iter(
            settings.map(|setting| format!("chparam -set {}; ", setting.replace('(', " "))),
        );
        sandbox
            .write(&testbench, text.replace(&format!("#(.{})) ", given.unwrap_or_default()), ""));
        let script = format!(
            "read_verilog {file}; {settings} proc; select -assert-none t:$*latch*; check -assert; synth; write_verilog -noattr gates.v"
        );
        sandbox.run("yosys", &["-q", "-p", &script]).silent();
        icarus(&sandbox, &["gates.v", &testbench]).passes();
    }
}
