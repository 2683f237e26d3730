// Module fsm_stride: a Moore machine with 4 states, in binary code.
//
// Detects the sequence 101 in a stream of bits, overlaps included.
// Among the shortest strings that it accepts: "101", "0101" and "1101".
//
// Timing
// - Up to 2 symbols are taken at each rising edge of clk, from the low bits up:
//   those whose bit of in_valid is 1.
// - After the edge, part k of accept answers for the string up to and including
//   symbol k.
//
// Symbols on in_data, each its own code: 0 and 1.
//
// Made by: fa2hdl dfa.json --stride 2 -o fsm_stride.v

module fsm_stride (
  input  wire       clk,
  input  wire       rst,      // synchronous reset, active high
  input  wire [1:0] in_valid, // bit k is 1: take symbol k at this clock edge
  input  wire [1:0] in_data,  // the input symbols, the first in the low bits
  output reg  [1:0] accept,   // the answer for each symbol, the first in the low bits
  output wire       trap      // 1: no further input can lead to acceptance
);

  // The states.
  localparam [1:0] idle   = 2'b00; // start
  localparam [1:0] got1   = 2'b01; // first reached by "1"
  localparam [1:0] got10  = 2'b10; // first reached by "10"
  localparam [1:0] got101 = 2'b11; // first reached by "101"

  (* fsm_encoding = "none" *) // keep this encoding in synthesis
  reg  [1:0] state_q;  // the present state
  reg  [1:0] state_d;  // the next state
  wire       symbol_0;
  wire       valid_0;
  wire       symbol_1;
  wire       valid_1;
  reg  [1:0] state_0;  // the state after symbol 0
  wire       accept_0;
  wire       accept_1;

  // The state register.
  always @(posedge clk) begin
    if (rst) state_q <= idle;
    else     state_q <= state_d;
  end

  // The answer for each symbol, the first in the low bits.
  always @(posedge clk) begin
    if (rst) accept <= {1'b0, 1'b0};
    else     accept <= {accept_1, accept_0};
  end

  // The symbols of this cycle, in their order.
  assign symbol_0 = in_data[0];
  assign valid_0  = in_valid[0];
  assign symbol_1 = in_data[1];
  assign valid_1  = in_valid[1];

  // Symbol 0. The next state.
  always @(*) begin
    state_0 = state_q;
    if (valid_0) begin
      case (state_q)
        idle: begin
          if (symbol_0) state_0 = got1;
          else          state_0 = idle;
        end
        got1: begin
          if (symbol_0) state_0 = got1;
          else          state_0 = got10;
        end
        got10: begin
          if (symbol_0) state_0 = got101;
          else          state_0 = idle;
        end
        got101: begin
          if (symbol_0) state_0 = got1;
          else          state_0 = got10;
        end
        default: ;
      endcase
    end
  end

  // Symbol 0. Outputs that depend on the state alone.
  assign accept_0 = state_0 == got101;

  // Symbol 1. The next state.
  always @(*) begin
    state_d = state_0;
    if (valid_1) begin
      case (state_0)
        idle: begin
          if (symbol_1) state_d = got1;
          else          state_d = idle;
        end
        got1: begin
          if (symbol_1) state_d = got1;
          else          state_d = got10;
        end
        got10: begin
          if (symbol_1) state_d = got101;
          else          state_d = idle;
        end
        got101: begin
          if (symbol_1) state_d = got1;
          else          state_d = got10;
        end
        default: ;
      endcase
    end
  end

  // Symbol 1. Outputs that depend on the state alone.
  assign accept_1 = state_d == got101;

  // The trap depends on the state alone.
  assign trap = 1'b0;

endmodule
