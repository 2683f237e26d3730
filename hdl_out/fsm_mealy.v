// Module fsm_mealy: a Mealy machine with 3 states, in binary code.
//
// Detects the sequence 101 in a stream of bits, overlaps included.
// Among the shortest strings that it accepts: "101", "0101" and "1101".
//
// Timing
// - A symbol is taken at each rising edge of clk while in_valid is 1.
// - accept is 1 in the cycle that presents the last symbol of an accepted
//   string, before the edge. It cannot answer for the empty string.
//
// Symbols on in_data, each its own code: 0 and 1.
//
// Made by: fa2hdl dfa.json --mealy -o fsm_mealy.v

module fsm_mealy (
  input  wire clk,
  input  wire rst,      // synchronous reset, active high
  input  wire in_valid, // 1: take the input at this clock edge
  input  wire in_data,  // the input symbol
  output reg  accept,   // 1: the string is accepted
  output wire trap      // 1: no further input can lead to acceptance
);

  // The states.
  localparam [1:0] idle  = 2'b00; // start
  localparam [1:0] got1  = 2'b01; // first reached by "1"
  localparam [1:0] got10 = 2'b10; // first reached by "10"

  (* fsm_encoding = "none" *) // asks synthesis to keep this as it is
  reg [1:0] state_q; // the present state
  reg [1:0] state_d; // the next state

  // The state register.
  always @(posedge clk) begin
    if (rst) state_q <= idle;
    else     state_q <= state_d;
  end

  // The next state, and the outputs of each transition.
  always @(*) begin
    state_d = state_q;
    accept  = 1'b0;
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
          if (in_data) begin
            state_d = got1;
            accept  = 1'b1;
          end else begin
            state_d = idle;
          end
        end
        default: ;
      endcase
    end
  end

  // Outputs that depend on the state alone.
  assign trap = 1'b0;

endmodule
