//! `top_tb` must fail for every single wrong connection in `top`.
//!
//! Each test tries a sample of the mutants. `FA2HDL_MUTANTS` sets another size for it, as in
//! benches/top_tb.sh.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::mutants::{Mutant, Top};
use crate::support::Sandbox;
use crate::{project, verilog_files};

const PROJECTS: [&str; 12] = [
    "lock.json --board basys3",
    "lock.json --board de10-lite --mode step --reset sync-low --connect key[3]=1,key[0]=GPIO[7],alarm=GPIO[2]",
    "coffee.json --board nexys-a7-100t --tick 2Hz --connect credit=display,valve=JA[1],valve=LED[9]",
    "dfa.json --board icebreaker --mealy --registered",
    "vending_machine.json --board go-board --connect rst=0",
    "arbiter.json --board de1-soc --mode run --connect req[1]=0,ack=HEX2",
    "arbiter.json --board ulx3s-85f --tick 50Hz --reset async-low",
    "coffee.json --board basys3 --tick 50Hz --connect coin[0]=press(btnL),cancel=raw(btnC),cancel=led[9],credit=led[0:4]",
    "uart_tx.json --board arty-a7-35t --connect data[7:4]=ja[3:0]",
    "--regex a+b --regex [0-9] --search --mealy --board tang-nano-9k",
    "dfa.json --board basys3 --mode serial",
    "--pattern hi --board de10-lite --connect rx=GPIO[0],tx=GPIO[1],accept=none",
];

/// Each simulation is over when its clock stops. This many share one run of Icarus.
const BATCH: usize = 50;

/// For each mutant, whether the testbench passes.
fn run_in_icarus(sandbox: &Sandbox, mutants: &[Mutant]) -> Vec<bool> {
    let testbench = sandbox
        .read("lab/top_tb.v")
        .replace("WIRES_ONLY = 0;", "WIRES_ONLY = 1;")
        .replace("forever #5", "while (!over) #5")
        .replace(
            "$finish_and_return(status);",
            "$display(\"%m %0d\", status); over = 1; wait (0);",
        );
    let copy = |(index, mutant): (usize, &Mutant)| {
        let testbench = testbench
            .replace("module top_tb;", &format!("module tb{index}; reg over = 0;"))
            .replace("  top #(", &format!("  top{index} #("));
        mutant.text.replace("module top ", &format!("module top{index} ")) + &testbench
    };
    sandbox.write("all.v", String::from_iter(mutants.iter().enumerate().map(copy)));
    let files = verilog_files(sandbox);
    let parts = files.iter().map(String::as_str).filter(|&name| name != "lab/top.v");
    sandbox.run("iverilog", &Vec::from_iter(["-o", "sim", "all.v"].into_iter().chain(parts))).ok();
    let out = sandbox.run("vvp", &["sim"]).ok();
    let verdicts = BTreeSet::from_iter(out.lines());
    let passes = |index: usize| {
        let ends_with = |status| verdicts.contains(&format!("tb{index}.stop_with {status}")[..]);
        assert!(ends_with(0) || ends_with(1), "no verdict for {}", mutants[index].description);
        !ends_with(1)
    };
    (0..mutants.len()).map(passes).collect()
}

/// The probes are signals of a package, so each mutant has a run of its own.
fn run_in_ghdl(sandbox: &Sandbox, mutants: &[Mutant]) -> Vec<bool> {
    let readme = sandbox.read("lab/README.md");
    let files = readme.lines().find_map(|line| line.strip_prefix("ghdl -a ")).unwrap();
    let files = Vec::from_iter(files.split(' ').map(|name| format!("lab/{name}")));
    let run = ["-r", "top_tb", "-gWIRES_ONLY=true", "--ieee-asserts=disable"];
    let arguments =
        Vec::from_iter(["-c"].into_iter().chain(files.iter().map(String::as_str)).chain(run));
    let passes = |mutant: &Mutant| {
        sandbox.write("lab/top.vhd", &mutant.text);
        let run = sandbox.run("ghdl", &arguments);
        let verdict = if run.status == 0 { "PASS: " } else { "FAIL: " };
        assert!(run.out.contains(verdict), "{}\n{run:?}", mutant.description);
        run.status == 0
    };
    mutants.iter().map(passes).collect()
}

fn assert_mutants_are_caught(lang: &str, usual_sample: usize) {
    let sample = std::env::var("FA2HDL_MUTANTS").map_or(usual_sample, |size| size.parse().unwrap());
    let is_vhdl = lang == "vhdl";
    let extension = if is_vhdl { "vhd" } else { "v" };
    let run = if is_vhdl { run_in_ghdl } else { run_in_icarus };
    let mut survivors = Vec::new();
    for arguments in PROJECTS {
        let sandbox = project(&format!("{arguments} --lang {lang}"));
        let module_text = |name: &str| sandbox.read(&format!("lab/{name}.{extension}"));
        let top = Top::parse(&module_text("top"), is_vhdl, module_text);
        assert_eq!(run(&sandbox, &[top.unchanged()]), [true], "{arguments}");
        let mutants = Vec::from_iter(top.mutants(&mut Rng::with_seed(1)).take(sample));
        assert!(mutants.len() >= usual_sample.min(sample), "{arguments}");
        let passes = mutants.chunks(BATCH).flat_map(|batch| run(&sandbox, batch));
        let missed = Vec::from_iter(mutants.iter().zip(passes).filter(|(_, passes)| *passes));
        println!("| `{arguments}` | {lang} | {} | {} |", mutants.len(), missed.len());
        survivors.extend(missed.iter().map(|(own, _)| format!("{arguments}: {}", own.description)));
    }
    assert!(survivors.is_empty(), "top_tb passes with\n{}", survivors.join("\n"));
}

#[test]
fn each_wrong_connection_is_caught_in_verilog() {
    assert_mutants_are_caught("verilog", 16);
}

#[test]
fn each_wrong_connection_is_caught_in_vhdl() {
    assert_mutants_are_caught("vhdl", 3);
}

#[test]
fn a_reset_that_passes_by_its_debouncer_is_caught() {
    let sandbox = project("lock.json --board basys3");
    let text = sandbox.read("lab/top.v").replace(".button(reset_pressed)", ".button(btnU)");
    let mutant = Mutant { description: "the raw button".to_owned(), text };
    assert_eq!(run_in_icarus(&sandbox, &[mutant]), [false]);
}
