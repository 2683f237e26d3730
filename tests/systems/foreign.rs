//! The user's own HDL as an instance.

use serde_json::json;

use crate::outputs;
use crate::support::{Sandbox, assert_has};

const SUM: &str = "module total #(parameter STEP = 0) (input clk, input rst_n, input [2:0] d, output reg [3:0] sum);
  always @(posedge clk) if (!rst_n) sum <= 3; else sum <= sum + d + STEP;
endmodule
";

fn around(file: &str, text: &str) -> Sandbox {
    let keys = json!({
        "inputs": { "x": 3 }, "outputs": { "y": 4 }, "wires": { "y": "own.sum" },
        "instances": { "own": { "use": file, "parameters": { "STEP": 1 }, "connect": { "d": "x" } } },
    });
    let sandbox = Sandbox::with("system.json", keys.to_string());
    sandbox.write(file, text);
    sandbox
}

#[test]
fn verilog_is_modelled_from_its_gates() {
    let sandbox = around("total.v", SUM);
    assert_eq!(outputs(&sandbox, "system.json", "x=2 x=7 x=1"), "0011 0110 1110 0000");
    let design = sandbox.fa2hdl("system.json").ok();
    assert_has(&design, SUM);
    assert_has(&design, ".rst_n (!rst)");
    assert_has(&sandbox.fa2hdl("check system.json").ok(), "proved: ");
    assert_has(&sandbox.fa2hdl("sim system.json --reset async-low").refused(), "--reset sync-low");
    assert_has(&sandbox.fa2hdl("system.json --module total").refused(), "two modules named");
}

#[test]
fn a_module_needs_no_clock() {
    let text = "module add #(parameter STEP = 0) (input [2:0] d, output [3:0] sum); assign sum = d * d + STEP; endmodule";
    let sandbox = around("add.v", text);
    assert_eq!(outputs(&sandbox, "system.json", "x=3 x=5"), "1010 1010");
    sandbox.fa2hdl("sim system.json --enable").passes();
}

#[test]
fn vhdl_may_have_unsigned_ports() {
    let text = "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity total is
  generic (STEP : natural := 0);
  port (clock, reset : in std_logic; d : in unsigned(2 downto 0); sum : out unsigned(3 downto 0));
end;
architecture rtl of total is
  signal kept : unsigned(3 downto 0);
begin
  process (clock) begin
    if rising_edge(clock) then
      if reset = '1' then kept <= x\"3\"; else kept <= kept + d + STEP; end if;
    end if;
  end process;
  sum <= kept;
end;";
    let sandbox = around("total.vhd", text);
    assert_eq!(outputs(&sandbox, "system.json", "x=2 x=7 x=1"), "0011 0110 1110 0000");
    assert_has(&sandbox.fa2hdl("check system.json --lang vhdl").ok(), "proved: ");
    assert_has(&sandbox.fa2hdl("sim system.json").refused(), "takes only Verilog");
}

#[test]
fn a_module_with_no_model_is_still_written() {
    let sandbox = around("total.v", &SUM.replace("posedge", "negedge"));
    assert_has(&sandbox.fa2hdl("system.json").ok(), "total #(.STEP(1)) own (");
    assert_has(&sandbox.fa2hdl("run system.json x=1").refused(), "no model of `total`");
    sandbox.fa2hdl("board system.json --board icebreaker --mode run -o project").ok();
}
