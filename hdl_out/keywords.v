// Module keywords: an NFA in 6 flip-flops, one for each state, with Moore
// outputs.
//
// Each bit accepts the strings that end with a match of that bit's pattern.
//   bit 0: /cat|dog/
//   bit 1: /[0-9]+/
//
// Timing
// - A symbol is taken at each rising edge of clk while in_valid is 1.
// - accept depends on the state alone: it answers for the symbols taken so far,
//   so just after reset for the empty string.
//
// Symbols on in_data: the 256 bytes.
//
// Made by: fa2hdl --regex 'cat|dog' --regex '[0-9]+' --search --arch nfa -o keywords.v

module keywords (
  input  wire       clk,
  input  wire       rst,      // synchronous reset, active high
  input  wire       in_valid, // 1: take the input at this clock edge
  input  wire [7:0] in_data,  // the input symbol
  output wire [1:0] accept,   // bit k is 1: pattern k accepts the string
  output wire       trap      // 1: no further input can lead to acceptance
);

  reg  s1;        // after "c"
  reg  s2;        // after "d"
  reg  s3;        // after "0"
  reg  s4;        // after "ca"
  reg  s5;        // after "do"
  reg  s6;        // after "cat"
  wire is_c;      // 'c'
  wire is_d;      // 'd'
  wire in_class2; // '0'-'9'
  wire is_a;      // 'a'
  wire is_o;      // 'o'
  wire is_t;      // 't'
  wire is_g;      // 'g'

  // A state is active if the symbol leads to it from a state that was.
  always @(posedge clk) begin
    if (rst) begin
      s1 <= 1'b0;
      s2 <= 1'b0;
      s3 <= 1'b0;
      s4 <= 1'b0;
      s5 <= 1'b0;
      s6 <= 1'b0;
    end else if (in_valid) begin
      s1 <= is_c;
      s2 <= is_d;
      s3 <= in_class2;
      s4 <= is_a && s1;
      s5 <= is_o && s2;
      s6 <= (is_t && s4) || (is_g && s5);
    end
  end

  // Each class of symbols is decoded once.
  assign is_c      = in_data == 8'h63;
  assign is_d      = in_data == 8'h64;
  assign in_class2 = in_data >= 8'h30 && in_data <= 8'h39;
  assign is_a      = in_data == 8'h61;
  assign is_o      = in_data == 8'h6f;
  assign is_t      = in_data == 8'h74;
  assign is_g      = in_data == 8'h67;

  // The outputs.
  assign accept[0] = s6;
  assign accept[1] = s3;
  assign trap      = 1'b0;

endmodule
