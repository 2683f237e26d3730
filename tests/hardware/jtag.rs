//! The example JTAG port against the state diagram and the two registers of IEEE 1149.1.

use crate::icarus;
use crate::support::Sandbox;

/// Each state, and those that follow it when TMS is 0 and when it is 1.
#[rustfmt::skip]
const DIAGRAM: [[&str; 3]; 16] = [
    ["TestLogicReset", "RunTestIdle", "TestLogicReset"],
    ["RunTestIdle",    "RunTestIdle", "SelectDR"],
    ["SelectDR",       "CaptureDR",   "SelectIR"],
    ["CaptureDR",      "ShiftDR",     "Exit1DR"],
    ["ShiftDR",        "ShiftDR",     "Exit1DR"],
    ["Exit1DR",        "PauseDR",     "UpdateDR"],
    ["PauseDR",        "PauseDR",     "Exit2DR"],
    ["Exit2DR",        "ShiftDR",     "UpdateDR"],
    ["UpdateDR",       "RunTestIdle", "SelectDR"],
    ["SelectIR",       "CaptureIR",   "TestLogicReset"],
    ["CaptureIR",      "ShiftIR",     "Exit1IR"],
    ["ShiftIR",        "ShiftIR",     "Exit1IR"],
    ["Exit1IR",        "PauseIR",     "UpdateIR"],
    ["PauseIR",        "PauseIR",     "Exit2IR"],
    ["Exit2IR",        "ShiftIR",     "UpdateIR"],
    ["UpdateIR",       "RunTestIdle", "SelectDR"],
];

const IDCODE: u64 = 0x4ba0_0477;

/// Writes the statements of a testbench, and follows the diagram meanwhile.
struct Probe {
    state: &'static str,
    taken: std::collections::BTreeSet<(&'static str, bool)>,
    statements: String,
}

impl Probe {
    fn expect(&mut self, condition: &str) {
        self.statements +=
            &format!("if (({condition}) !== 1'b1) $display(\"FAIL: {condition}\");\n");
    }

    fn clock(&mut self, tms: bool, tdi: u64) {
        let state = self.state;
        self.expect(&format!("dut.state_q == dut.{state}"));
        self.expect(&format!("tdo_enable == {}", u8::from(state.starts_with("Shift"))));
        self.statements += &format!("tick({}, {tdi});\n", u8::from(tms));
        self.taken.insert((state, tms));
        self.state = DIAGRAM.iter().find(|row| row[0] == state).unwrap()[1 + usize::from(tms)];
    }

    fn follow(&mut self, tms: &str) {
        tms.chars().for_each(|level| self.clock(level == '1', 0));
    }

    /// From a shift state, with a pause after the second bit, and on to Run-Test/Idle.
    fn scan(&mut self, length: u32, sent: u64, expected: u64) {
        for bit in 0..length {
            self.expect(&format!("tdo == {}", expected >> bit & 1));
            self.clock(bit == 1 || bit == length - 1, sent >> bit & 1);
            if bit == 1 {
                self.follow("0010");
            }
        }
        self.follow("10");
    }
}

#[test]
fn the_example_follows_the_standard() {
    let mut probe =
        Probe { state: "TestLogicReset", taken: Default::default(), statements: String::new() };
    let mut random = fastrand::Rng::with_seed(1149);
    while probe.taken.len() < 2 * DIAGRAM.len() {
        probe.clock(random.bool(), random.u64(..2));
    }
    for _ in 0..2 {
        // Five ones reset the port from any state, and a reset selects the ID code.
        probe.follow("111110100");
        probe.scan(40, 0xa6, 0xa6 << 32 | IDCODE);
        // The instruction register captures 01, and all ones select the bypass bit, which captures 0.
        probe.follow("1100");
        probe.scan(4, 0b1111, 0b0001);
        probe.expect("instruction == 15");
        probe.follow("100");
        probe.scan(9, 0xa7, 0xa7 << 1);
    }

    let sandbox = Sandbox::with_examples();
    sandbox.fa2hdl("jtag_tap.mmd -o jtag_tap.v").ok();
    let statements = probe.statements;
    sandbox.write(
        "probe.v",
        format!(
            "module probe;
  reg clk = 0, rst = 1, tms = 0, tdi = 0;
  wire tdo, tdo_enable;
  wire [3:0] instruction;
  jtag_tap #(.IDCODE({IDCODE})) dut (.clk(clk), .rst(rst), .tms(tms), .tdi(tdi),
    .tdo(tdo), .tdo_enable(tdo_enable), .instruction(instruction));
  task tick(input mode, input data);
    begin tms = mode; tdi = data; #1 clk = 1; #1 clk = 0; end
  endtask
  initial begin
    tick(0, 0);
    rst = 0;
    {statements}
    $display(\"done\");
  end
endmodule
"
        ),
    );
    assert_eq!(icarus(&sandbox, &["jtag_tap.v", "probe.v"]).ok(), "done\n");
}
