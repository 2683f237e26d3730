// Module detect_1011: a Mealy machine with 4 states, in binary code.
//
// Accepts the strings that end with a match of "1011".
// Among the shortest strings that it accepts: "1011", "01011" and "11011".
//
// Timing
// - A symbol is taken at each rising edge of clk.
// - accept is 1 in the cycle that presents the last symbol of an accepted
//   string, before the edge. It cannot answer for the empty string.
//
// Symbols on in_data, each its own code: 0 and 1.
//
// Made by: fa2hdl --pattern 1011 --mealy --omit in_valid,trap -o detect_1011.v

module detect_1011 (
  input  wire clk,
  input  wire rst,     // synchronous reset, active high
  input  wire in_data, // the input symbol
  output reg  accept   // 1: the string is accepted
);

  // The states.
  localparam [1:0] q0 = 2'b00; // start
  localparam [1:0] q1 = 2'b01; // first reached by "1"
  localparam [1:0] q2 = 2'b10; // first reached by "10"
  localparam [1:0] q3 = 2'b11; // first reached by "101"

  (* fsm_encoding = "none" *) // asks synthesis to keep this as it is
  reg [1:0] state_q; // the present state
  reg [1:0] state_d; // the next state

  // The state register.
  always @(posedge clk) begin
    if (rst) state_q <= q0;
    else     state_q <= state_d;
  end

  // The next state, and the outputs of each transition.
  always @(*) begin
    state_d = state_q;
    accept  = 1'b0;
    case (state_q)
      q0: begin
        if (in_data) state_d = q1;
        else         state_d = q0;
      end
      q1: begin
        if (in_data) state_d = q1;
        else         state_d = q2;
      end
      q2: begin
        if (in_data) state_d = q3;
        else         state_d = q0;
      end
      q3: begin
        if (in_data) begin
          state_d = q1;
          accept  = 1'b1;
        end else begin
          state_d = q2;
        end
      end
      default: ;
    endcase
  end

endmodule
