//! Generated VHDL in GHDL.

use std::collections::BTreeSet;

use crate::cases::{self, Case};
use crate::support::oracle::Kind;
use crate::support::stored::Stored;
use crate::support::{Outcome, Sandbox, assert_has, project};

/// Analyses the files, which must draw no word from GHDL, and runs `top`.
#[track_caller]
fn ghdl(sandbox: &Sandbox, standard: &str, files: &[&str], top: &str) -> Outcome {
    sandbox.run("ghdl", &[&["-a", standard], files].concat()).silent();
    sandbox.run("ghdl", &["--elab-run", standard, top, "--ieee-asserts=disable"])
}

fn assert_right(case: &Case) {
    let sandbox = &case.sandbox;
    case.generate("vhd");
    let files = ["fsm.vhd", "fsm_tb.vhd"];
    ghdl(sandbox, "--std=93", &files, "fsm_tb").passes();
    // The testbench runs as 2008 on the gates, so the design needs only one judge in that standard.
    if case.oracle.is_some() {
        sandbox.run("ghdl", &[&["-a", "--std=08"], &files[..]].concat()).silent();
        assert_matches_oracle(case);
    } else {
        ghdl(sandbox, "--std=08", &files, "fsm_tb").passes();
    }
    // GHDL refuses to make a latch.
    sandbox.write("gates.vhd", sandbox.run("ghdl", &["--synth", "--std=08", "fsm"]).ok());
    sandbox.run("ghdl", &["-a", "--std=08", "gates.vhd", "fsm_tb.vhd"]).ok();
    sandbox.run("ghdl", &["--elab-run", "--std=08", "fsm_tb", "--ieee-asserts=disable"]).passes();
}

/// The oracle drives Verilog. Its run is played again on the VHDL, which must show the same.
fn assert_matches_oracle(case: &Case) {
    let Some((spec, choices)) = &case.oracle else { return };
    let sandbox = &case.sandbox;
    sandbox.fa2hdl(&format!("{} -o fsm.v", case.arguments)).ok();
    case.assert_matches_oracle("fsm.v");
    let expected = sandbox.run("vvp", &["-n", "oracle.vvp"]).ok();
    let driver = sandbox.read("oracle.v");
    let cycles: Vec<&str> = driver.lines().filter(|line| line.starts_with("cycle(")).collect();

    let (lanes, width) = (choices.stride, choices.stride * spec.input_width());
    let link = |port: &str, net: &str, width: usize| {
        format!("{port} => {net}{}", if width == 1 { "(0)" } else { "" })
    };
    let (data, mut outputs) = match spec.kind {
        Kind::Controller => {
            ("a => data(2 downto 1), b => data(0)".to_owned(), vec![("level", 2), ("pulse", 2)])
        }
        Kind::Moore | Kind::Mealy => {
            (link("in_data", "data", width), vec![("out_data", 2 * lanes)])
        }
        Kind::Dfa | Kind::Nfa => (link("in_data", "data", width), vec![("accept", lanes)]),
    };
    outputs.extend(driver.contains(".trap(").then_some(("trap", 1)));
    let mut ports = vec!["clk => clk".to_owned(), data];
    ports.extend(choices.has_valid.then(|| link("in_valid", "valid", lanes)));
    ports.extend(driver.contains(".rst(").then(|| "rst => reset".to_owned()));
    ports.extend(driver.contains(".rst_n(").then(|| "rst_n => not reset".to_owned()));
    let (mut signals, mut shows) = (String::new(), String::new());
    for (name, width) in outputs {
        ports.push(link(name, name, width));
        signals += &format!("signal {name} : std_logic_vector({width} - 1 downto 0);");
        shows += &format!(
            "assert not is_x({name}) severity failure; write(text, to_string(to_integer({name})) & ' ');"
        );
    }
    let (ports, cycles) = (ports.join(", "), cycles.join("\n"));
    let power_up = if choices.reset == "none" { "" } else { "tick;" };
    let driver = format!(
        "library ieee; use ieee.std_logic_1164.all, ieee.numeric_std_unsigned.all, std.textio.all;
        entity oracle is end;
        architecture sim of oracle is
          signal clk : std_logic := '0'; signal reset : std_logic := '1'; {signals}
          signal valid : std_logic_vector({lanes} - 1 downto 0) := (others => '0');
          signal data : std_logic_vector({width} - 1 downto 0) := (others => '0');
        begin
          dut : entity work.fsm port map ({ports});
          process
            variable text : line;
            procedure tick is begin
              wait for 1 ns; clk <= '1'; wait for 1 ns; clk <= '0'; wait for 1 ns;
            end;
            procedure cycle(r, v, d : natural) is begin
              reset <= '1' when r = 1 else '0'; valid <= to_slv(v, {lanes}); data <= to_slv(d, {width});
              wait for 1 ns; {shows} writeline(output, text); tick;
            end;
          begin {power_up} {cycles} wait;
          end process;
        end;"
    );
    sandbox.write("oracle.vhd", driver);
    assert_eq!(ghdl(sandbox, "--std=08", &["oracle.vhd"], "oracle").ok(), expected);
}

#[test]
fn random_machines() {
    cases::random(2).iter().for_each(assert_right);
}

#[test]
fn timers_and_registers() {
    cases::timed(2).iter().for_each(assert_right);
}

#[test]
fn corners() {
    cases::corners().iter().for_each(assert_right);
}

#[test]
fn awkward_names_are_legal_and_stay_in_comments() {
    let all = cases::awkward_names();
    for case in &all {
        assert_right(case);
        case.sandbox.fa2hdl(&format!("check {} --lang vhdl", case.arguments)).ok();
    }
    let design = all[0].generate("vhd");
    for name in [r#""\u{5076}""#, "\"é\"", "\"{q0,q1}\"", "\"\\n end;\"", "-- > psl"] {
        assert_has(&design, name);
    }
}

#[test]
fn no_word_of_our_own_vhdl_is_hidden_by_a_port() {
    let mut words = BTreeSet::new();
    let samples = [
        "--regex [a-z]+ --arch rom --reset none",
        "--regex 10 --stride 2 --registered --mealy",
        "arbiter.json --encoding one-hot --safe --target xilinx",
    ];
    for case in samples.map(Case::of_examples) {
        let text = case.generate("vhd") + &case.sandbox.read("fsm_tb.vhd");
        let code = text.lines().flat_map(|line| line.split("--").next()?.split('"').next());
        let found = code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_'));
        words.extend(found.filter(|word| word.starts_with(char::is_alphabetic)).map(String::from));
    }
    let is_free = |word: &&str| !["clk", "rst", "trap", "go", "fsm"].contains(word);
    let words: Vec<&str> = words.iter().map(String::as_str).filter(is_free).collect();
    assert!(words.contains(&"writeline") && words.contains(&"to_logic"));
    for options in ["--reset none --registered", "--arch rom", "--encoding one-hot --safe"] {
        assert_right(&Case::new(&cases::named_ports(&["go"], &words), options));
    }
}

#[test]
fn a_safe_design_recovers_after_synthesis() {
    for (options, start, illegal) in [
        ("--mealy", "idle", "\"11\""),
        ("--encoding one-hot", "(idle => '1', others => '0')", "\"0110\""),
    ] {
        let case = Case::of_examples(&format!("dfa.json {options} --safe=reset --reset none"));
        let design = case.generate("vhd");
        let sandbox = &case.sandbox;
        sandbox.write(
            "upset.vhd",
            design.replacen(&format!(":= {start}"), &format!(":= {illegal}"), 1),
        );
        sandbox
            .write("gates.vhd", sandbox.run("ghdl", &["--synth", "upset.vhd", "-e", "fsm"]).ok());
        sandbox.write(
            "probe.vhd",
            "library ieee; use ieee.std_logic_1164.all;
            entity probe is end;
            architecture sim of probe is signal clk, trap : std_logic := '0'; begin
              dut : entity work.fsm port map (clk, '0', '0', open, trap);
              process begin
                wait for 1 ns; assert trap = '1' severity failure; clk <= '1';
                wait for 1 ns; assert trap = '0' severity failure; wait;
              end process;
            end;",
        );
        ghdl(sandbox, "--std=08", &["gates.vhd", "probe.vhd"], "probe").ok();
    }
}

#[test]
fn vendors_get_their_attributes() {
    for (options, attribute) in [
        ("--mealy --safe --target xilinx", "attribute fsm_safe_state of state_q : signal is \""),
        ("--mealy --safe --target intel", "attribute preserve of state_q : signal is true;"),
        ("--arch rom --target xilinx", "attribute rom_style of transitions : signal is \"block\";"),
    ] {
        let case = Case::of_examples(&format!("dfa.json {options}"));
        assert_has(&case.generate("vhd"), attribute);
        assert_right(&case);
    }
}

#[test]
fn the_script_runs_the_stored_designs_and_ends_with_the_verdict() {
    let (sandbox, script) = (Sandbox::with_examples(), project("scripts/sim-ghdl.sh"));
    for stored in Stored::ending_with(".vhd") {
        stored.generate(&sandbox);
        let Stored { file: design, testbench, .. } = stored;
        sandbox.run(script.to_str().unwrap(), &[&design, &testbench]).passes();
        let text = sandbox.read(&design);
        sandbox.write("wrong one.vhd", text.replace("rising_edge", "falling_edge"));
        let log = sandbox.run(script.to_str().unwrap(), &["wrong one.vhd", &testbench]).exits(1);
        assert!(log.lines().last().unwrap().starts_with("FAIL: "), "{log}");
    }
}

mod quick {
    use super::*;

    #[test]
    fn a_reserved_port_is_renamed_with_a_note_and_a_verilog_keyword_is_kept() {
        let case = Case::new(&cases::named_ports(&["in", "input"], &["done"]), "");
        let made = case.sandbox.fa2hdl("m.json --lang vhdl");
        assert_has(&made.err, "`in` cannot be a port's name in VHDL, so the port is `port_in`");
        assert_has(&made.out, "    input   : in  std_logic;");
        let refusal = case.sandbox.fa2hdl("m.json --lang vhdl --rename done=Signal").refused();
        assert_has(&refusal, "VHDL has keywords of its own");
    }

    #[test]
    fn an_enumeration_is_used_only_where_it_keeps_the_codes() {
        for (options, declaration) in [
            ("", "type state_t is (\n"),
            ("--encoding gray", "constant got10  : state_t := \"11\";"),
            ("--mealy --safe=reset", "subtype state_t is std_logic_vector(1 downto 0);"),
            ("--target intel", "subtype state_t is std_logic_vector(1 downto 0);"),
            ("--encoding one-hot", "constant got10  : natural := 2;"),
        ] {
            assert_has(
                &Case::of_examples(&format!("dfa.json {options}")).generate("vhd"),
                declaration,
            );
        }
    }
}
