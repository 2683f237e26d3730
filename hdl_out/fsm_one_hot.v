// Module fsm_one_hot: a Moore machine with 4 states, in one-hot code.
//
// Detects the sequence 101 in a stream of bits, overlaps included.
// Among the shortest strings that it accepts: "101", "0101" and "1101".
//
// Timing
// - A symbol is taken at each rising edge of clk while in_valid is 1.
// - accept depends on the state alone: it answers for the symbols taken so far,
//   so just after reset for the empty string.
//
// Symbols on in_data, each its own code: 0 and 1.
//
// Made by: fa2hdl dfa.json --encoding one-hot -o fsm_one_hot.v

module fsm_one_hot (
  input  wire clk,
  input  wire rst,      // synchronous reset, active high
  input  wire in_valid, // 1: take the input at this clock edge
  input  wire in_data,  // the input symbol
  output wire accept,   // 1: the string is accepted
  output wire trap      // 1: no further input can lead to acceptance
);

  // The states, each with the number of its flip-flop.
  localparam idle   = 0; // start
  localparam got1   = 1; // first reached by "1"
  localparam got10  = 2; // first reached by "10"
  localparam got101 = 3; // first reached by "101"

  (* fsm_encoding = "none" *) // asks synthesis to keep this as it is
  reg  [3:0] state_q; // the present state
  wire [3:0] state_d; // the next state

  // The state register.
  always @(posedge clk) begin
    if (rst)           state_q <= 4'd1 << idle;
    else if (in_valid) state_q <= state_d;
  end

  // The next state: each term is a way into the state.
  assign state_d[idle]   = (state_q[idle] && !in_data) ||
                           (state_q[got10] && !in_data);
  assign state_d[got1]   = (state_q[idle] && in_data) ||
                           (state_q[got1] && in_data) ||
                           (state_q[got101] && in_data);
  assign state_d[got10]  = (state_q[got1] && !in_data) ||
                           (state_q[got101] && !in_data);
  assign state_d[got101] = state_q[got10] && in_data;

  // Outputs that depend on the state alone.
  assign accept = state_q[got101];
  assign trap   = 1'b0;

endmodule
