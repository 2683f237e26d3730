//! Random controllers with every feature, against their oracle, in each language.

use crate::support::Sandbox;
use crate::support::timed::Trial;

use crate::system_verilog::ICARUS_REMARK;

pub fn assert_verilog_is_clean(sandbox: &Sandbox, file: &str) {
    let (standard, flag) = if file.ends_with(".sv") { ("-g2012", "-sv") } else { ("-g2001", "") };
    let built = sandbox.run("iverilog", &["-Wall", standard, "-o", "lint.vvp", file]);
    assert!(built.err.lines().all(|line| line.contains(ICARUS_REMARK)), "{}", built.err);
    // A random wire may be constant, and Verilator then rightly says that an index is always out of range.
    sandbox
        .run("verilator", &["--lint-only", "-Wall", "-Wno-SELRANGE", "-Wno-CMPCONST", file])
        .silent();
    let script =
        format!("read_verilog {flag} {file}; proc; check -assert; select -assert-none t:$dlatch");
    sandbox.run("yosys", &["-q", "-p", &script]).silent();
}

pub fn assert_vhdl_is_clean(sandbox: &Sandbox, file: &str) {
    sandbox.run("ghdl", &["-a", "--std=93", file]).silent();
    // GHDL refuses to make a latch.
    sandbox.run("ghdl", &["--synth", "--std=08", file, "-e", "fsm"]).ok();
}

fn assert_right(place: usize, trial: &Trial) {
    let file = format!("fsm.{}", trial.extension);
    trial.sandbox.fa2hdl(&format!("{} -o {file}", trial.arguments)).ok();
    trial.assert_matches(&file, place % 2 == 1);
    trial.assert_model_matches();
    match trial.extension {
        "vhd" => assert_vhdl_is_clean(&trial.sandbox, &file),
        _ => assert_verilog_is_clean(&trial.sandbox, &file),
    }
}

#[test]
fn every_feature_follows_the_oracle_under_every_pair_of_options() {
    for (place, trial) in Trial::pairwise(1).enumerate() {
        // The harness shows this if the test fails.
        println!("{}\n{}", trial.arguments, trial.sandbox.read("m.json"));
        assert_right(place, &trial);
    }
}
