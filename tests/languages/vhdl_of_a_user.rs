//! `sim --design` on VHDL that somebody else wrote.

use crate::cases::{self, Case};
use crate::support::{Outcome, Sandbox, assert_has};

/// A right Moore detector of 101, with other names and no `in_valid` or `trap`.
const STUDENT: &str = "-- Считает биты
library ieee; use ieee.std_logic_1164.all; use ieee.std_logic_unsigned.all;
entity Seq101 is
  port (Clock, Reset, input : in std_logic; output : out std_logic);
end entity;
architecture behaviour of Seq101 is
  signal seen : std_logic_vector(2 downto 0);
begin
  process (Clock) begin
    if rising_edge(Clock) then
      if Reset = '1' then seen <= \"000\"; else seen <= seen(1 downto 0) & input; end if;
    end if;
  end process;
  output <= '1' when seen = 5 else '0';
end architecture;
";
const FIT: &str = "--rename clk=clock,rst=reset,in_data=input,accept=output --omit in_valid,trap";

fn simulate(design: &str, options: &str) -> Outcome {
    let sandbox = Sandbox::with_examples();
    let name = "my \"best\" try.VHD";
    sandbox.write(name, design);
    let arguments = format!("sim dfa.json {options} --design");
    sandbox.run("fa2hdl", &[arguments.split_whitespace().collect(), vec![name]].concat())
}

#[test]
fn a_right_design_passes_in_either_standard_and_in_any_case() {
    simulate(STUDENT, FIT).passes();
    simulate(STUDENT, &FIT.replace("=clock", "=CLOCK")).passes();
    simulate(&STUDENT.replace("process (Clock)", "process (all)"), FIT).passes();
    simulate(&STUDENT.replace("seen", "context"), FIT).passes();
}

#[test]
fn the_top_entity_is_found_among_its_parts_and_its_testbench() {
    let wrapped = format!(
        "{STUDENT}
        entity part is port (x : in bit_vector); end;
        architecture empty of part is begin end;
        library ieee; use ieee.std_logic_1164.all;
        entity outer is port (clk, rst, in_data : in std_logic; accept : out std_logic); end;
        architecture a of outer is begin u : entity work.seq101 port map (clk, rst, in_data, accept); end;
        entity outer_tb is end; architecture a of outer_tb is begin end;"
    );
    simulate(&wrapped, "--omit in_valid,trap").passes();
    simulate(&wrapped, &format!("{FIT} --module SEQ101")).passes();
}

#[test]
fn a_failure_shows_the_string_the_cycle_and_both_values() {
    let run = simulate(&STUDENT.replace("= 5", "= 4"), &format!("{FIT} --test 11010"));
    let expected = "Mismatch in cycle 5, on the string \"11010\", with 4 of its inputs taken:\n  \
        output: expected 1, actual 0\nFAIL: seq101 differs from the software model in cycle 5\n";
    assert_eq!(run.exits(1), expected);
}

#[test]
fn faults_of_timing_and_unknown_values_fail() {
    for (right, wrong, shown) in [
        ("output <= '1' when seen = 5 else '0';", "", "actual U"),
        ("else '0';", "else 'Z';", "actual Z"),
        ("rising_edge", "falling_edge", "FAIL"),
        ("begin\n  process", "begin assert Reset /= '0' severity failure; process", "ended before"),
    ] {
        assert_has(&simulate(&STUDENT.replace(right, wrong), FIT).exits(1), shown);
    }
}

#[test]
fn what_does_not_fit_is_refused_with_the_reason() {
    assert_has(&simulate(STUDENT, "").refused(), &format!("add `{FIT}`"));
    let output_as = |kind: &str, one: &str, zero: &str| {
        let design = STUDENT.replace("out std_logic", &format!("out {kind}"));
        simulate(
            &design
                .replace("'1' when seen = 5 else '0'", &format!("{one} when seen = 5 else {zero}")),
            FIT,
        )
    };
    let wide = output_as("std_logic_vector(1 downto 0)", "\"01\"", "\"00\"");
    assert_has(&wide.refused(), "`output` is an output of 2 bits");
    output_as("bit", "'1'", "'0'").passes();
    output_as("boolean", "true", "false").passes();
    output_as("integer range 0 to 1", "1", "0").passes();
    assert_has(&simulate(&STUDENT.replace("signal", "sginal"), FIT).refused(), "try.VHD:7");
    assert_has(&simulate(STUDENT, "--module other").refused(), "no module `other`");
}

#[test]
fn a_mismatch_reads_as_it_does_in_verilog() {
    let wide = serde_json::json!({
        "inputs": { "go": 1, "n": 3 }, "outputs": { "z": 1 }, "start": "a",
        "transitions": [{ "from": "a", "when": "go", "to": "b" }, { "from": "b", "when": "n == 5", "to": "a", "output": { "z": 1 } }],
    });
    for case in [
        Case::of_examples("--regex a\"\\\\\\x01é+ --omit in_valid --reset none"),
        Case::of_examples("vending_machine.json --stride 2"),
        Case::new(&cases::named_states(&["чёт", "\"x\"", "é"]), ""),
        Case::new(&wide, "--enable"),
    ] {
        let log = |extension: &str| {
            let stuck = case.generate(extension).replace("<= state_d;", "<= state_q;");
            case.sandbox.write(&format!("stuck.{extension}"), stuck);
            case.sandbox.fa2hdl(&format!("sim {} --design stuck.{extension}", case.arguments))
        };
        assert_eq!(log("vhd").exits(1), log("v").exits(1));
    }
}

#[test]
fn ghdl_writes_a_waveform() {
    let sandbox = Sandbox::with_examples();
    sandbox.fa2hdl("sim vending_machine.json --simulator ghdl --vcd wave.vcd").passes();
    assert_has(&sandbox.read("wave.vcd"), "out_data[");
    assert_has(&sandbox.read("wave.vcd"), "\n#105000000\n");
}
