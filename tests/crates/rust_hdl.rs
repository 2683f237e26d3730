//! RustHDL: compiled, simulated by rust-hdl, and run in Icarus as the Verilog that rust-hdl makes.

use std::path::PathBuf;

use crate::built;
use crate::cases::{self, Case};
use crate::support::stored::Stored;
use crate::support::timed::Trial;
use crate::support::{Outcome, Sandbox, assert_has};

/// Compiles `main` as a test program, without a warning, and runs it.
fn run_tests(sandbox: &Sandbox, main: &str) -> Outcome {
    let rust_hdl = built("rust_hdl");
    sandbox.write("main.rs", main);
    let rustc = PathBuf::from(env!("CARGO")).with_file_name("rustc");
    let library = format!("rust_hdl={}", rust_hdl.display());
    let search = rust_hdl.parent().unwrap().to_str().unwrap();
    let arguments = ["--test", "--edition=2024", "main.rs", "--extern", &library, "-L", search];
    sandbox.run(rustc.to_str().unwrap(), &arguments).silent();
    sandbox.run(sandbox.path("main").to_str().unwrap(), &[])
}

/// A module with a design and its testbench, as the testbench says to declare them.
fn module(name: &str, stem: &str, [design, testbench]: &[String; 2], more: &str) -> String {
    format!(
        "mod {name} {{ #[path = {design:?}] mod {stem}; #[path = {testbench:?}] mod tb; {more} }}\n"
    )
}

/// Passes each design's own tests and its testbench, and leaves its Verilog in `made.v`.
fn simulate_all(cases: &[Case]) {
    cases.iter().for_each(|case| _ = case.generate("rs"));
    simulate_generated(&Vec::from_iter(cases.iter().map(|case| &case.sandbox)));
}

fn simulate_generated(sandboxes: &[&Sandbox]) {
    let mut main = String::new();
    for (place, sandbox) in sandboxes.iter().enumerate() {
        let path = |name| sandbox.path(name).to_str().unwrap().to_owned();
        let write = format!(
            r#"#[test] fn writes_verilog() {{
                use rust_hdl::prelude::*;
                let mut uut = fsm::Fsm::default();
                uut.connect_all();
                let verilog = generate_verilog(&uut).replace("module top(", "module fsm(");
                std::fs::write({:?}, verilog).unwrap();
            }}"#,
            path("made.v")
        );
        main += &module(&format!("case{place}"), "fsm", &["fsm.rs", "fsm_tb.rs"].map(path), &write);
    }
    let log = run_tests(&Sandbox::new(), &main).ok();
    assert_has(&log, &format!("ok. {} passed", 5 * sandboxes.len()));
}

fn assert_right_as_rust_and_as_verilog(cases: &[Case]) {
    simulate_all(cases);
    for case in cases {
        println!("{}", case.arguments);
        case.sandbox.fa2hdl(&format!("sim {} --design made.v", case.arguments)).passes();
        case.assert_matches_oracle("made.v");
    }
}

#[test]
fn random_machines() {
    assert_right_as_rust_and_as_verilog(&cases::random(3));
}

#[test]
fn timers_and_registers() {
    let mut cases = cases::timed(3);
    assert_right_as_rust_and_as_verilog(&cases);
    cases = ["uart_rx.json", "lock.json --encoding one-hot", "stopwatch.mmd", "two_elevators.json"]
        .map(Case::of_examples)
        .into();
    simulate_all(&cases);
}

#[test]
fn indexes_arrays_and_wires() {
    let trials = Vec::from_iter(Trial::pairwise(5).step_by(3));
    for Trial { sandbox, arguments, .. } in &trials {
        sandbox.fa2hdl(&format!("{arguments} -o fsm.rs --testbench fsm_tb.rs")).ok();
    }
    simulate_generated(&Vec::from_iter(trials.iter().map(|trial| &trial.sandbox)));
    for trial in &trials {
        println!("{}", trial.arguments);
        trial.assert_matches("made.v", false);
    }
}

#[test]
fn corners() {
    assert_right_as_rust_and_as_verilog(&cases::corners());
}

#[test]
fn awkward_names() {
    let cases = cases::awkward_names();
    simulate_all(&cases);
    for case in cases {
        // Rust takes fewer names than Verilog, so a note may say that a port has another.
        let notes = case.sandbox.fa2hdl(&format!("{} --lang rust-hdl", case.arguments)).err;
        let renamed = notes.lines().filter(|line| line.contains("cannot be a port's name"));
        let rename = |note: &str| {
            let parts: Vec<&str> = note.split('`').collect();
            format!(" --rename {}={}", parts[1], parts[3])
        };
        let renames: String = renamed.map(rename).collect();
        case.sandbox.fa2hdl(&format!("sim {}{renames} --design made.v", case.arguments)).passes();
    }
}

#[test]
fn the_stored_designs_pass_and_a_wrong_one_fails_both_its_tests() {
    let case = Case::of_examples("dfa.json --mealy");
    let sandbox = &case.sandbox;
    sandbox
        .write("fsm.rs", case.generate("rs").replace("accept.next = true", "accept.next = false"));
    let path = |name: &str| sandbox.path(name).to_str().unwrap().to_owned();
    let mut main = module("wrong", "fsm", &["fsm.rs", "fsm_tb.rs"].map(path), "");
    let stored = Stored::ending_with(".rs");
    for design in &stored {
        design.generate(sandbox);
        let stem = design.file.trim_end_matches(".rs");
        let files = [path(&design.file), path(&design.testbench)];
        main += &module(&format!("stored_{stem}"), stem, &files, "");
    }
    let log = run_tests(sandbox, &main).exits(101);
    assert_has(&log, &format!("{} passed; 2 failed", 4 * stored.len() + 2));
    assert_eq!(
        log.matches("Mismatch in cycle 5: accept: expected 1, actual 0").count(),
        2,
        "{log}"
    );
}
