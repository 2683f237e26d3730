// Module identifier: a Moore machine with 4 states, in binary code.
//
// Among the shortest strings that it accepts: "a", "a0" and "a00".
//
// Timing
// - A symbol is taken at each rising edge of clk while in_valid is 1.
// - accept depends on the state alone: it answers for the symbols taken so far,
//   so just after reset for the empty string.
// - Once trap is 1 it stays 1 until reset, and the other outputs are 0.
//
// Symbols on in_data
//   000 = "0"  001 = "1"  010 = "_"  011 = "a"  100 = "b"
// Any other code is a missing transition.
//
// Made by: fa2hdl identifier.grammar -o identifier.v

module identifier (
  input  wire       clk,
  input  wire       rst,      // synchronous reset, active high
  input  wire       in_valid, // 1: take the input at this clock edge
  input  wire [2:0] in_data,  // the input symbol
  output wire       accept,   // 1: the string is accepted
  output wire       trap      // 1: no further input can lead to acceptance
);

  // The states.
  localparam [1:0] Name = 2'b00; // start
  localparam [1:0] Rest = 2'b01; // first reached by "a"
  localparam [1:0] More = 2'b10; // first reached by "a_"
  localparam [1:0] TRAP = 2'b11; // trap: only a reset leads out

  // The input symbols.
  localparam [2:0] IN_0          = 3'b000;
  localparam [2:0] IN_1          = 3'b001;
  localparam [2:0] IN_underscore = 3'b010; // "_"
  localparam [2:0] IN_a          = 3'b011;
  localparam [2:0] IN_b          = 3'b100;

  (* fsm_encoding = "none" *) // asks synthesis to keep this as it is
  reg [1:0] state_q; // the present state
  reg [1:0] state_d; // the next state

  // The state register.
  always @(posedge clk) begin
    if (rst) state_q <= Name;
    else     state_q <= state_d;
  end

  // The next state.
  always @(*) begin
    state_d = state_q;
    if (in_valid) begin
      case (state_q)
        Name: begin
          if (in_data == IN_a || in_data == IN_b) state_d = Rest;
          else                                    state_d = TRAP;
        end
        Rest: begin
          case (in_data)
            IN_0, IN_1, IN_a, IN_b: state_d = Rest;
            IN_underscore:          state_d = More;
            default:                state_d = TRAP;
          endcase
        end
        More: begin
          case (in_data)
            IN_0, IN_1, IN_a, IN_b: state_d = Rest;
            default:                state_d = TRAP;
          endcase
        end
        TRAP:    state_d = TRAP;
        default: ;
      endcase
    end
  end

  // Outputs that depend on the state alone.
  assign accept = state_q == Rest;
  assign trap   = state_q == TRAP;

endmodule
