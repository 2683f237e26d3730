// Module counter: a Moore machine with 6 states, in binary code on JK
// flip-flops.
//
// Counts from 0 to 5 and starts again, in each cycle in which count is 1.
//
// Timing
// - The machine takes a step at each rising edge of clk.
// - last depends on the state alone.
// - Where no transition applies, the state stays as it is.
//
// States
//   000 = "S0"
//   001 = "S1"
//   010 = "S2"
//   011 = "S3"
//   100 = "S4"
//   101 = "S5"
//
// Made by: fa2hdl modulo_6.json --arch gates --flip-flop jk -o counter.v

module counter (
  input  wire clk,
  input  wire rst,   // synchronous reset, active high
  input  wire count,
  output wire last
);

  wire [2:0] q; // the present state
  wire [2:0] j; // the J input of each flip-flop
  wire [2:0] k; // the K input of each flip-flop

  // The flip-flops. They start with the code of "S0".
  counter_jk_ff #(.INIT(1'b0)) ff2 (.clk(clk), .rst(rst), .j(j[2]), .k(k[2]), .q(q[2]));
  counter_jk_ff #(.INIT(1'b0)) ff1 (.clk(clk), .rst(rst), .j(j[1]), .k(k[1]), .q(q[1]));
  counter_jk_ff #(.INIT(1'b0)) ff0 (.clk(clk), .rst(rst), .j(j[0]), .k(k[0]), .q(q[0]));

  // The excitation equations.
  assign j[2] = q[1] && q[0] && count;
  assign k[2] = q[0] && count;
  assign j[1] = !q[2] && q[0] && count;
  assign k[1] = q[0] && count;
  assign j[0] = count;
  assign k[0] = count;

  // The output equations.
  assign last = q[2] && q[0];

endmodule

// A JK flip-flop: j sets it, k clears it, and both together toggle it.
// verilator lint_off DECLFILENAME
module counter_jk_ff #(
  parameter [0:0] INIT = 1'b0 // the value after a reset
) (
  input  wire clk,
  input  wire rst,
  input  wire j,
  input  wire k,
  output reg  q
);
// verilator lint_on DECLFILENAME

  always @(posedge clk) begin
    if (rst) q <= INIT;
    else     q <= (j && !q) || (!k && q);
  end

endmodule
