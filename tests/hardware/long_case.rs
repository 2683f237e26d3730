//! A machine of a thousand states, whose arms choose with `?:`.

use crate::support::{Sandbox, assert_has};
use crate::{assert_lint_clean, icarus};

const STATES: usize = 1001;

/// Feeds random binary digits, and works out the remainder itself.
const BENCH: &str = "module bench; reg clk = 0, rst = 1; reg digit = 0; wire accept;
  integer cycle, rest = 0;
  fsm dut(.clk(clk), .rst(rst), .in_valid(1'b1), .in_data(digit), .accept(accept), .trap());
  initial begin
    for (cycle = 0; cycle < 10000; cycle = cycle + 1) begin
      #1 clk = 1; #1 clk = 0;
      if (!rst) rest = (2 * rest + digit) % 1001;
      if (accept !== (rest < 500)) $display(\"wrong in cycle %0d\", cycle);
      rst = 0; digit = $random;
    end
    $display(\"done\");
  end
endmodule";

#[test]
fn a_long_case_computes_remainders() {
    let row = |rest: usize| {
        let targets = [0, 1].map(|digit| format!("r{}", (2 * rest + digit) % STATES));
        let (start, accepts) =
            (if rest == 0 { "->" } else { "" }, if rest < 500 { "*" } else { "" });
        format!("{start}{accepts}r{rest},{}\n", targets.join(","))
    };
    let rows = String::from_iter((0..STATES).map(row));
    let sandbox = Sandbox::with("rest.csv", format!("state,0,1\n{rows}"));
    sandbox.fa2hdl("rest.csv -o fsm.v").ok();
    assert_has(&sandbox.read("fsm.v"), "r0: state_d =\n");
    assert_lint_clean(&sandbox, "fsm.v");
    sandbox.write("bench.v", BENCH);
    assert_eq!(icarus(&sandbox, &["fsm.v", "bench.v"]).ok(), "done\n");
}
