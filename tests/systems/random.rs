//! Random systems of two levels, held to the oracle: the model, and the HDL in Icarus.

use fastrand::Rng;

use crate::oracle::Machine;
use crate::outputs;
use crate::support::{Sandbox, assert_has};

const CYCLES: usize = 80;

/// A system in `system.json`, with some inputs and the outputs that they must give.
fn drawn(seed: u64) -> (Sandbox, Vec<u8>, Vec<u8>) {
    let mut random = Rng::with_seed(seed);
    let mut system = Machine::system(&mut random, 2);
    let sandbox = Sandbox::with("system.json", format!("{:#}", system.json()));
    let mut inputs = Vec::new();
    while inputs.len() < CYCLES {
        // An input that lasts lets a timer run out.
        inputs.extend(std::iter::repeat_n(random.u8(..4), random.usize(1..6)));
    }
    let shown = Vec::from_iter(inputs.iter().map(|&a| {
        let y = system.output(a, true);
        system.step(a);
        y
    }));
    (sandbox, inputs, shown)
}

#[test]
fn the_model_does_what_the_oracle_does() {
    for seed in 0..40 {
        let (sandbox, inputs, expected) = drawn(seed);
        let word = Vec::from_iter(inputs.iter().map(|a| format!("a={a}"))).join(" ");
        let shown = outputs(&sandbox, "system.json", &word);
        let shown = shown.split(' ').map(|y| u8::from_str_radix(y, 2).unwrap()).take(inputs.len());
        assert_eq!(Vec::from_iter(shown), expected, "{}", sandbox.read("system.json"));
    }
}

#[test]
fn the_verilog_does_what_the_oracle_does() {
    let options =
        ["", "--encoding one-hot --reset async-high", "--optimize", "--safe --encoding gray"];
    for (seed, options) in (0..12).zip(options.iter().cycle()) {
        let (sandbox, inputs, expected) = drawn(seed);
        sandbox.fa2hdl(&format!("system.json -o fsm.v {options}")).ok();
        let steps = String::from_iter(inputs.iter().map(|a| format!("step({a});\n")));
        let bench = format!(
            "module bench;
               reg clk = 0, rst = 1; reg [1:0] a = 0; wire [1:0] y;
               fsm dut (.clk(clk), .rst(rst), .a(a), .y(y));
               task step(input [1:0] value); begin a = value; #1 $write(\"%d\", y); clk = 1; #1 clk = 0; end endtask
               initial begin #1 clk = 1; #1 clk = 0; rst = 0; {steps} end
             endmodule"
        );
        sandbox.write("bench.v", bench);
        sandbox.run("iverilog", &["-g2001", "-o", "sim.vvp", "bench.v", "fsm.v"]).silent();
        let expected = String::from_iter(expected.iter().map(u8::to_string));
        assert_eq!(
            sandbox.run("vvp", &["-n", "sim.vvp"]).ok(),
            expected,
            "{}",
            sandbox.read("fsm.v")
        );
        sandbox.run("verilator", &["--lint-only", "-Wall", "fsm.v"]).silent();
    }
}

#[test]
fn each_language_passes_and_is_proved() {
    let options = [
        "--lang verilog --reset none --enable",
        "--lang systemverilog --reset async-low",
        "--lang vhdl --encoding one-hot",
        "--lang vhdl --reset async-high --enable",
    ];
    for (seed, options) in (20..).zip(options) {
        let sandbox = drawn(seed).0;
        sandbox.fa2hdl(&format!("sim system.json {options}")).passes();
        assert_has(&sandbox.fa2hdl(&format!("check system.json {options}")).ok(), "proved: ");
    }
}
