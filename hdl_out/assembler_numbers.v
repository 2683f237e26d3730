// Module assembler_numbers: a Moore machine with 7 states, in binary code.
//
// Assembler numbers: decimal (12, 12d), binary (101b) or hexadecimal (0ah).
// Among the shortest strings that it accepts: "0", "2" and "00".
//
// Timing
// - A symbol is taken at each rising edge of clk while in_valid is 1.
// - accept depends on the state alone: it answers for the symbols taken so far,
//   so just after reset for the empty string.
// - Once trap is 1 it stays 1 until reset, and the other outputs are 0.
//
// Symbols on in_data
//   00000 = "0"  00001 = "1"  00010 = "2"  00011 = "3"  00100 = "4"
//   00101 = "5"  00110 = "6"  00111 = "7"  01000 = "8"  01001 = "9"
//   01010 = "a"  01011 = "b"  01100 = "c"  01101 = "d"  01110 = "e"
//   01111 = "f"  10000 = "h"
// Any other code is a missing transition.
//
// Made by: fa2hdl assembler_numbers.json -o assembler_numbers.v

module assembler_numbers (
  input  wire       clk,
  input  wire       rst,      // synchronous reset, active high
  input  wire       in_valid, // 1: take the input at this clock edge
  input  wire [4:0] in_data,  // the input symbol
  output wire       accept,   // 1: the string is accepted
  output wire       trap      // 1: no further input can lead to acceptance
);

  // The states.
  localparam [2:0] s_d0_b0_h0 = 3'b000; // "{s,d0,b0,h0}", start
  localparam [2:0] d1_b1_h1   = 3'b001; // "{d1,b1,h1}", first reached by "0"
  localparam [2:0] d1_h1      = 3'b010; // "{d1,h1}", first reached by "2"
  localparam [2:0] TRAP       = 3'b011; // trap: only a reset leads out
  localparam [2:0] h1         = 3'b100; // "{h1}", first reached by "0a"
  localparam [2:0] h1_end     = 3'b101; // "{h1,end}", first reached by "0b"
  localparam [2:0] S_end      = 3'b110; // "{end}", first reached by "0h"

  // The input symbols.
  localparam [4:0] IN_0 = 5'b00000;
  localparam [4:0] IN_1 = 5'b00001;
  localparam [4:0] IN_2 = 5'b00010;
  localparam [4:0] IN_3 = 5'b00011;
  localparam [4:0] IN_4 = 5'b00100;
  localparam [4:0] IN_5 = 5'b00101;
  localparam [4:0] IN_6 = 5'b00110;
  localparam [4:0] IN_7 = 5'b00111;
  localparam [4:0] IN_8 = 5'b01000;
  localparam [4:0] IN_9 = 5'b01001;
  localparam [4:0] IN_a = 5'b01010;
  localparam [4:0] IN_b = 5'b01011;
  localparam [4:0] IN_c = 5'b01100;
  localparam [4:0] IN_d = 5'b01101;
  localparam [4:0] IN_e = 5'b01110;
  localparam [4:0] IN_f = 5'b01111;
  localparam [4:0] IN_h = 5'b10000;

  (* fsm_encoding = "none" *) // asks synthesis to keep this as it is
  reg [2:0] state_q; // the present state
  reg [2:0] state_d; // the next state

  // The state register.
  always @(posedge clk) begin
    if (rst) state_q <= s_d0_b0_h0;
    else     state_q <= state_d;
  end

  // The next state.
  always @(*) begin
    state_d = state_q;
    if (in_valid) begin
      case (state_q)
        s_d0_b0_h0: begin
          case (in_data)
            IN_0, IN_1:                                     state_d = d1_b1_h1;
            IN_2, IN_3, IN_4, IN_5, IN_6, IN_7, IN_8, IN_9: state_d = d1_h1;
            default:                                        state_d = TRAP;
          endcase
        end
        d1_b1_h1: begin
          case (in_data)
            IN_0, IN_1:                                     state_d = d1_b1_h1;
            IN_2, IN_3, IN_4, IN_5, IN_6, IN_7, IN_8, IN_9: state_d = d1_h1;
            IN_a, IN_c, IN_e, IN_f:                         state_d = h1;
            IN_b, IN_d:                                     state_d = h1_end;
            IN_h:                                           state_d = S_end;
            default:                                        state_d = TRAP;
          endcase
        end
        d1_h1: begin
          case (in_data)
            IN_0, IN_1, IN_2, IN_3, IN_4, IN_5, IN_6, IN_7, IN_8, IN_9: state_d = d1_h1;
            IN_a, IN_b, IN_c, IN_e, IN_f: state_d = h1;
            IN_d:                         state_d = h1_end;
            IN_h:                         state_d = S_end;
            default:                      state_d = TRAP;
          endcase
        end
        TRAP: state_d = TRAP;
        h1: begin
          case (in_data)
            IN_0, IN_1, IN_2, IN_3, IN_4, IN_5, IN_6, IN_7, IN_8, IN_9,
            IN_a, IN_b, IN_c, IN_d, IN_e, IN_f: state_d = h1;
            IN_h:                               state_d = S_end;
            default:                            state_d = TRAP;
          endcase
        end
        h1_end: begin
          case (in_data)
            IN_0, IN_1, IN_2, IN_3, IN_4, IN_5, IN_6, IN_7, IN_8, IN_9,
            IN_a, IN_b, IN_c, IN_d, IN_e, IN_f: state_d = h1;
            IN_h:                               state_d = S_end;
            default:                            state_d = TRAP;
          endcase
        end
        S_end:   state_d = TRAP;
        default: ;
      endcase
    end
  end

  // Outputs that depend on the state alone.
  assign accept = state_q == d1_b1_h1 || state_q == d1_h1 || state_q == h1_end ||
                  state_q == S_end;
  assign trap   = state_q == TRAP;

endmodule
