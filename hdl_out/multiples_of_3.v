// Module multiples_of_3: a Moore machine with 4 states, in Gray code.
//
// Binary multiples of 3, top bit first, with at least one digit.
// Among the shortest strings that it accepts: "0", "00" and "11".
//
// Timing
// - A symbol is taken at each rising edge of clk while in_valid is 1.
// - accept depends on the state alone: it answers for the symbols taken so far,
//   so just after reset for the empty string.
//
// Symbols on in_data, each its own code: 0 and 1.
//
// Made by: fa2hdl multiples_of_3.json --encoding gray -o multiples_of_3.v

module multiples_of_3 (
  input  wire clk,
  input  wire rst,      // synchronous reset, active high
  input  wire in_valid, // 1: take the input at this clock edge
  input  wire in_data,  // the input symbol
  output wire accept,   // 1: the string is accepted
  output wire trap      // 1: no further input can lead to acceptance
);

  // The states.
  localparam [1:0] empty = 2'b00; // start
  localparam [1:0] rem0  = 2'b01; // first reached by "0"
  localparam [1:0] rem1  = 2'b11; // first reached by "1"
  localparam [1:0] rem2  = 2'b10; // first reached by "10"

  (* fsm_encoding = "none" *) // asks synthesis to keep this as it is
  reg [1:0] state_q; // the present state
  reg [1:0] state_d; // the next state

  // The state register.
  always @(posedge clk) begin
    if (rst) state_q <= empty;
    else     state_q <= state_d;
  end

  // The next state.
  always @(*) begin
    state_d = state_q;
    if (in_valid) begin
      case (state_q)
        empty: begin
          if (in_data) state_d = rem1;
          else         state_d = rem0;
        end
        rem0: begin
          if (in_data) state_d = rem1;
          else         state_d = rem0;
        end
        rem1: begin
          if (in_data) state_d = rem0;
          else         state_d = rem2;
        end
        rem2: begin
          if (in_data) state_d = rem2;
          else         state_d = rem1;
        end
        default: ;
      endcase
    end
  end

  // Outputs that depend on the state alone.
  assign accept = state_q == rem0;
  assign trap   = 1'b0;

endmodule
