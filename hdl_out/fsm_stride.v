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

  (* fsm_encoding = "none" *) // asks synthesis to keep this as it is
  reg  [1:0] state_q;  // the present state
  wire [1:0] state_d;  // the next state
  wire       symbol_0;
  wire       valid_0;
  wire       symbol_1;
  wire       valid_1;
  (* keep = "true" *) // asks synthesis to keep this as it is
  wire [12:0] leads;    // what meets the state
  wire        way0;
  wire        way1;
  wire        way2;
  wire        way3;
  wire        accept_0; // the answer for symbol 0
  wire        way4;
  wire        way5;
  wire        way6;
  wire        way7;
  wire        accept_1; // the answer for symbol 1
  wire        way8;
  wire        way9;
  wire        way10;
  wire        way11;
  wire        way12;
  wire        way13;
  wire        way14;
  wire        way15;
  wire        way16;
  wire        way17;
  wire        way18;
  wire        way19;
  wire        way20;
  wire        way21;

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

  // Lookahead: whether a run of symbols leads from one state to another. It does not wait for the state.
  assign way0      = !valid_0 || !symbol_0;
  assign way1      = valid_0 && symbol_0;
  assign way2      = valid_0 && !symbol_0;
  assign way3      = !valid_0 || symbol_0;
  assign way4      = !valid_1 || !symbol_1;
  assign way5      = valid_1 && symbol_1;
  assign way6      = valid_1 && !symbol_1;
  assign way7      = !valid_1 || symbol_1;
  assign way8      = way0 && way4;
  assign way9      = (way0 && way5) ||
                     (way1 && way7);
  assign way10     = way1 && way6;
  assign way11     = way3 && way7;
  assign way12     = (way3 && way6) ||
                     (way2 && !valid_1);
  assign way13     = way2 && way6;
  assign way14     = way2 && way5;
  assign way15     = (!valid_0 && !valid_1) ||
                     (way1 && way6);
  assign way16     = (!valid_0 && way6) ||
                     (way2 && way4);
  assign way17     = (!valid_0 && way5) ||
                     (way1 && !valid_1);
  assign way18     = (way2 && way5) ||
                     (way1 && way5);
  assign way19     = (!valid_0 && !valid_1) ||
                     (way2 && way5);
  assign way20     = (!valid_0 && way6) ||
                     (way2 && !valid_1) ||
                     (way1 && way6);
  assign way21     = (!valid_0 && way5) ||
                     (way1 && way7);
  assign leads[0]  = way1;
  assign leads[1]  = !valid_0;
  assign leads[2]  = way14;
  assign leads[3]  = way17;
  assign leads[4]  = way19;
  assign leads[5]  = way9;
  assign leads[6]  = way11 || way14;
  assign leads[7]  = way17 || way18;
  assign leads[8]  = way19 || way21;
  assign leads[9]  = way10;
  assign leads[10] = way12 || way14;
  assign leads[11] = way15 || way17;
  assign leads[12] = way19 || way20;

  // The state after the last symbol.
  assign state_d[0] = (state_q == idle && leads[5]) ||
                      (state_q == got1 && leads[6]) ||
                      (state_q == got10 && leads[7]) ||
                      (state_q == got101 && leads[8]);
  assign state_d[1] = (state_q == idle && leads[9]) ||
                      (state_q == got1 && leads[10]) ||
                      (state_q == got10 && leads[11]) ||
                      (state_q == got101 && leads[12]);

  // The answers.
  assign accept_0 = (state_q == got10 && leads[0]) ||
                    (state_q == got101 && leads[1]);
  assign accept_1 = (state_q == got1 && leads[2]) ||
                    (state_q == got10 && leads[3]) ||
                    (state_q == got101 && leads[4]);

  // The trap depends on the state alone.
  assign trap = 1'b0;

  // Nothing depends on these; the name tells lint tools that this is meant.
  wire unused = &{1'b0, way8, way13, way16};

endmodule
