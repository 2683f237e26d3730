// Module ends_with_00: a Moore machine with 3 states, in binary code.
//
// An NFA that guesses where the last two symbols begin.
// Among the shortest strings that it accepts: "00", "000" and "100".
//
// Timing
// - A symbol is taken at each rising edge of clk while in_valid is 1.
// - accept depends on the state alone: it answers for the symbols taken so far,
//   so just after reset for the empty string.
//
// Symbols on in_data, each its own code: 0 and 1.
//
// Made by: fa2hdl ends_with_00.json -o ends_with_00.v

module ends_with_00 (
  input  wire clk,
  input  wire rst,      // synchronous reset, active high
  input  wire in_valid, // 1: take the input at this clock edge
  input  wire in_data,  // the input symbol
  output wire accept,   // 1: the string is accepted
  output wire trap      // 1: no further input can lead to acceptance
);

  // The states.
  localparam [1:0] q0       = 2'b00; // "{q0}", start
  localparam [1:0] q0_q1    = 2'b01; // "{q0,q1}", first reached by "0"
  localparam [1:0] q0_q1_q2 = 2'b10; // "{q0,q1,q2}", first reached by "00"

  (* fsm_encoding = "none" *) // asks synthesis to keep this as it is
  reg [1:0] state_q; // the present state
  reg [1:0] state_d; // the next state

  // The state register.
  always @(posedge clk) begin
    if (rst) state_q <= q0;
    else     state_q <= state_d;
  end

  // The next state.
  always @(*) begin
    state_d = state_q;
    if (in_valid) begin
      case (state_q)
        q0: begin
          if (in_data) state_d = q0;
          else         state_d = q0_q1;
        end
        q0_q1: begin
          if (in_data) state_d = q0;
          else         state_d = q0_q1_q2;
        end
        q0_q1_q2: begin
          if (in_data) state_d = q0;
          else         state_d = q0_q1_q2;
        end
        default: ;
      endcase
    end
  end

  // Outputs that depend on the state alone.
  assign accept = state_q == q0_q1_q2;
  assign trap   = 1'b0;

endmodule
