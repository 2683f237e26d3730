//! Checkers in the real tools: against the oracle in Icarus Verilog, and against GHDL's PSL.

use fastrand::Rng;

use crate::oracle::SIGNALS;
use crate::random::{self, RUN_CYCLES};
use crate::support::sample::rounds;
use crate::support::{Sandbox, assert_has};

fn write_checker(sandbox: &Sandbox, property: &str, file: &str) {
    let arguments = ["--property", property, "--signals", "a,b,c", "-o", file];
    let outcome = sandbox.run("fa2hdl", &arguments);
    assert_eq!(outcome.status, 0, "{property}: {}", outcome.err);
}

/// For each run and each of the checkers `checker0.v` and so on, the cycle at whose end `trap` rises.
/// A reset stands before each run, with the inputs of the last cycle of the one before.
fn traps(sandbox: &Sandbox, checkers: usize, runs: &[Vec<u8>]) -> Vec<Vec<Option<usize>>> {
    let mut bench = format!(
        "module bench; reg clk = 0, rst, a = 1, b = 1, c = 1; wire [0:{}] trap;\n",
        checkers - 1
    );
    for index in 0..checkers {
        bench += &format!(
            "checker{index} u{index} (.clk(clk), .rst(rst), .a(a), .b(b), .c(c), .trap(trap[{index}]));\n"
        );
    }
    bench += "initial begin\n";
    for run in runs {
        bench += "rst = 1; #1 clk = 1; #1 clk = 0; rst = 0;\n";
        for cycle in run {
            bench += &format!(
                "{{c, b, a}} = {cycle}; #1 clk = 1; #1 clk = 0; $display(\"%b\", trap);\n"
            );
        }
    }
    sandbox.write("bench.v", bench + "end endmodule\n");
    let files = Vec::from_iter((0..checkers).map(|index| format!("checker{index}.v")));
    let files = Vec::from_iter(files.iter().map(String::as_str));
    sandbox.run("iverilog", &[&["-o", "bench", "bench.v"], &files[..]].concat()).ok();
    let printed = sandbox.run("vvp", &["-n", "bench"]).ok();
    let lines = Vec::from_iter(printed.lines());
    let of_run = |lines: &[&str]| {
        let rises = |index: usize| {
            let levels = String::from_iter(lines.iter().map(|line| &line[index..=index]));
            assert!(!levels.contains("10") && !levels.contains('x'), "{levels}");
            levels.find('1')
        };
        Vec::from_iter((0..checkers).map(rises))
    };
    lines.chunks(RUN_CYCLES).map(of_run).collect()
}

#[test]
fn the_verilog_of_a_checker_agrees_with_the_oracle() {
    let (sandbox, mut random) = (Sandbox::new(), Rng::with_seed(5));
    let properties =
        Vec::from_iter((0..rounds(40)).map(|round| random::property(&mut random, round % 2 == 1)));
    for (index, property) in properties.iter().enumerate() {
        write_checker(&sandbox, &property.to_string(), &format!("checker{index}.v"));
    }
    let runs = Vec::from_iter((0..8).map(|_| random::run(&mut random)));
    for (run, found) in runs.iter().zip(traps(&sandbox, properties.len(), &runs)) {
        for (property, found) in properties.iter().zip(found) {
            assert_eq!(
                found,
                property.first_failure(run).map(|own| own.0),
                "{property} on {}",
                random::word(run)
            );
        }
    }
}

/// Each property in SystemVerilog's notation and in PSL's.
const PAIRS: [(&str, &str); 16] = [
    ("a |-> b", "always {a} |-> {b}"),
    ("a |=> b", "always {a} |=> {b}"),
    ("a |-> ##2 b", "always {a} |-> {[*2]; b}"),
    ("a |-> ##[1:3] b", "always {a} |=> {[*0 to 2]; b}"),
    ("a |-> ##[1:9] b", "always {a} |=> {[*0 to 8]; b}"),
    ("a ##1 b |=> c", "always {a; b} |=> {c}"),
    ("a[*7] |=> b", "always {a[*7]} |=> {b}"),
    ("a |=> b[*8]", "always {a} |=> {b[*8]}"),
    ("a |=> b[*1:3] ##1 c", "always {a} |=> {b[*1 to 3]; c}"),
    ("a |=> b[*] ##1 c", "always {a} |=> {b[*]; c}"),
    ("a |=> b[->2] ##1 c", "always {a} |=> {b[->2]; c}"),
    ("a ##1 b[=2] |-> c", "always {a; b[=2]} |-> {c}"),
    ("a |-> (b ##1 c) or (!b ##2 b)", "always {a} |-> {{b; c} | {not b; [*1]; b}}"),
    ("a |=> b throughout c[->1]", "always {a} |=> {{b[*]} && {c[->1]}}"),
    ("not (a ##1 b ##1 c)", "never {a; b; c}"),
    ("a |-> b until c", "always a -> (b until c)"),
];

#[test]
#[ignore = "needs the GHDL that .ci/run installs, since 2.0 follows an obligation beyond its match"]
fn checkers_fail_in_the_cycle_in_which_the_psl_of_ghdl_does() {
    let (sandbox, mut random) = (Sandbox::new(), Rng::with_seed(6));
    for (index, (property, _)) in PAIRS.iter().enumerate() {
        write_checker(&sandbox, property, &format!("checker{index}.v"));
    }
    let runs = Vec::from_iter((0..24).map(|_| random::run(&mut random)));
    let asserts = PAIRS.iter().enumerate().map(|(index, (_, psl))| {
        format!("  p{index}: assert {psl} report \"failed {index}\" severity note;\n")
    });
    let asserts = String::from_iter(asserts);
    let text = format!(
        "library ieee; use ieee.std_logic_1164.all;
entity bench is generic (run : string); end;
architecture psl of bench is
  signal clk : std_logic := '0';
  signal {} : boolean;
begin
  default clock is rising_edge(clk);
{asserts}  process begin
    for at in run'range loop
      a <= character'pos(run(at)) mod 2 = 1;
      b <= character'pos(run(at)) / 2 mod 2 = 1;
      c <= character'pos(run(at)) / 4 mod 2 = 1;
      report \"cycle\";
      wait for 1 ns; clk <= '1'; wait for 1 ns; clk <= '0';
    end loop;
    wait;
  end process;
end;\n",
        SIGNALS.join(", ")
    );
    sandbox.write("bench.vhd", text);
    sandbox.run("ghdl", &["-a", "--std=08", "bench.vhd"]).ok();
    let mut failures = [0; PAIRS.len()];
    for (run, found) in runs.iter().zip(traps(&sandbox, PAIRS.len(), &runs)) {
        let digits = String::from_iter(run.iter().map(|cycle| char::from(b'0' + cycle)));
        let printed = sandbox
            .run("ghdl", &["--elab-run", "--std=08", "bench", &format!("-grun={digits}")])
            .ok();
        let cycles = Vec::from_iter(printed.split("cycle\n").skip(1));
        assert_eq!(cycles.len(), RUN_CYCLES, "{printed}");
        for (index, found) in found.into_iter().enumerate() {
            let expected =
                cycles.iter().position(|said| said.contains(&format!("failed {index}\n")));
            assert_eq!(found, expected, "{} on {}", PAIRS[index].0, random::word(run));
            failures[index] += usize::from(found.is_some());
        }
    }
    assert!(failures.iter().all(|count| (1..runs.len()).contains(count)), "{failures:?}");
}

#[test]
fn a_checker_passes_its_testbench_and_its_proof_in_every_language() {
    let sandbox = Sandbox::new();
    for property in ["req |-> ##[1:1000] ack", "$rose(req) |-> ##9 $stable(data) && ack"] {
        let source = ["--property", property, "--signals", "req,ack,data[8]"];
        for lang in ["verilog", "systemverilog", "vhdl"] {
            sandbox.run("fa2hdl", &[&["sim", "--lang", lang], &source[..]].concat()).passes();
        }
        for lang in ["vhdl", "rust-hdl"] {
            assert_has(
                &sandbox.run("fa2hdl", &[&["check", "--lang", lang], &source[..]].concat()).ok(),
                "proved",
            );
        }
    }
}

#[test]
fn a_machine_without_outputs_has_a_testbench_in_vhdl() {
    Sandbox::new().fa2hdl("sim --property a|=>b --omit trap --lang vhdl").passes();
}

#[test]
fn check_also_proves_the_assertions_unless_it_is_given_a_design() {
    let sandbox = Sandbox::with_examples();
    assert_has(&sandbox.fa2hdl("check arbiter.json").ok(), "one_client");
    let with_fault = r#""assert": { "at_once": "req[1] |=> grant[1]","#;
    sandbox
        .write("faulty.json", sandbox.read("arbiter.json").replace(r#""assert": {"#, with_fault));
    assert_has(
        &sandbox.fa2hdl("check faulty.json --vcd run.vcd").exits(1),
        "`at_once` fails in cycle 2",
    );
    assert_has(&sandbox.read("run.vcd"), "in_the_attempt");
    let json: serde_json::Value =
        serde_json::from_str(&sandbox.fa2hdl("check faulty.json --json").exits(1)).unwrap();
    assert_eq!(
        (&json["all_proved"], &json["designs"][0]["verdict"]),
        (&false.into(), &"proved".into())
    );
    assert_eq!(crate::verdicts(&json)[0], "at_once: refuted");
    sandbox.fa2hdl("faulty.json -o mine.v").ok();
    assert!(!sandbox.fa2hdl("check faulty.json --design mine.v").ok().contains("at_once"));
    assert_has(&sandbox.fa2hdl("check arbiter.json --moore").err, "`fa2hdl prove`");
}
