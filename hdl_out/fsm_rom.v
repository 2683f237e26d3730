// Module fsm_rom: a Moore machine with 4 states, in a table of 8 words by 4
// bits.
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
// Made by: fa2hdl dfa.json --arch rom -o fsm_rom.v

module fsm_rom (
  input  wire clk,
  input  wire rst,      // synchronous reset, active high
  input  wire in_valid, // 1: take the input at this clock edge
  input  wire in_data,  // the input symbol
  output wire accept,   // 1: the string is accepted
  output wire trap      // 1: no further input can lead to acceptance
);

  reg  [3:0] word_q; // the word that was read last
  reg        fresh;  // 1: nothing is read since reset
  wire [3:0] word;   // trap, the outputs, the state

  // For each state and column, the word of the next state.
  (* rom_style = "block" *)
  reg [3:0] transitions [0:7];

  // The read port of the memory.
  always @(posedge clk) begin
    if (in_valid) word_q <= transitions[{word[1:0], in_data}];
  end

  // Block memory has no reset, so this flag stands in for it.
  always @(posedge clk) begin
    if (rst)           fresh <= 1'b1;
    else if (in_valid) fresh <= 1'b0;
  end

  // The word of the present state.
  assign word = fresh ? 4'h0 : word_q;

  // Outputs that depend on the state alone.
  assign accept = word[2];
  assign trap   = word[3];

  // The contents of transitions.
  initial transitions[0] = 4'h0;
  initial transitions[1] = 4'h1;
  initial transitions[2] = 4'h2;
  initial transitions[3] = 4'h1;
  initial transitions[4] = 4'h0;
  initial transitions[5] = 4'h7;
  initial transitions[6] = 4'h2;
  initial transitions[7] = 4'h1;

endmodule
