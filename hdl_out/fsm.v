// Module fsm: a Moore machine with 4 states, in binary code.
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
// Made by: fa2hdl dfa.json --moore -o fsm.v

module fsm (
  input  wire clk,
  input  wire rst,      // synchronous reset, active high
  input  wire in_valid, // 1: take the input at this clock edge
  input  wire in_data,  // the input symbol
  output wire accept,   // 1: the string is accepted
  output wire trap      // 1: no further input can lead to acceptance
);

  // The states.
  localparam [1:0] idle   = 2'b00; // start
  localparam [1:0] got1   = 2'b01; // first reached by "1"
  localparam [1:0] got10  = 2'b10; // first reached by "10"
  localparam [1:0] got101 = 2'b11; // first reached by "101"

  (* fsm_encoding = "none" *) // asks synthesis to keep this as it is
  reg [1:0] state_q; // the present state
  reg [1:0] state_d; // the next state

  // The state register.
  always @(posedge clk) begin
    if (rst) state_q <= idle;
    else     state_q <= state_d;
  end

  // The next state.
  always @(*) begin
    state_d = state_q;
    if (in_valid) begin
      case (state_q)
        idle: begin
          if (in_data) state_d = got1;
          else         state_d = idle;
        end
        got1: begin
          if (in_data) state_d = got1;
          else         state_d = got10;
        end
        got10: begin
          if (in_data) state_d = got101;
          else         state_d = idle;
        end
        got101: begin
          if (in_data) state_d = got1;
          else         state_d = got10;
        end
        default: ;
      endcase
    end
  end

  // Outputs that depend on the state alone.
  assign accept = state_q == got101;
  assign trap   = 1'b0;

endmodule
