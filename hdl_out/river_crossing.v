// Module river_crossing: a Moore machine with 11 states, in binary code.
//
// A farmer ferries a wolf, a goat and a cabbage across a river. A state names
// who is still on the near bank.
// Among the shortest strings that it accepts: "goat alone wolf goat cabbage
// alone goat" and "goat alone cabbage goat wolf alone goat".
//
// Timing
// - A symbol is taken at each rising edge of clk while in_valid is 1.
// - accept depends on the state alone: it answers for the symbols taken so far,
//   so just after reset for the empty string.
// - Once trap is 1 it stays 1 until reset, and the other outputs are 0.
//
// Symbols on in_data
//   00 = "alone"  01 = "wolf"  10 = "goat"  11 = "cabbage"
//
// Made by: fa2hdl river_crossing.json -o river_crossing.v

module river_crossing (
  input  wire       clk,
  input  wire       rst,      // synchronous reset, active high
  input  wire       in_valid, // 1: take the input at this clock edge
  input  wire [1:0] in_data,  // the input symbol
  output wire       accept,   // 1: the string is accepted
  output wire       trap      // 1: no further input can lead to acceptance
);

  // The states.
  localparam [3:0] FWGC   = 4'b0000; // start
  localparam [3:0] WC     = 4'b0001; // first reached by "goat"
  localparam [3:0] FWC    = 4'b0010; // first reached by "goat alone"
  localparam [3:0] C      = 4'b0011; // first reached by "goat alone wolf"
  localparam [3:0] W      = 4'b0100; // first reached by "goat alone cabbage"
  localparam [3:0] FGC    = 4'b0101; // first reached by "goat alone wolf goat"
  localparam [3:0] FWG    = 4'b0110; // first reached by "goat alone cabbage goat"
  localparam [3:0] G      = 4'b0111; // first reached by "goat alone wolf goat cabbage"
  localparam [3:0] FG     = 4'b1000; // first reached by "goat alone wolf goat cabbage alone"
  localparam [3:0] nobody = 4'b1001; // first reached by "goat alone wolf goat cabbage alone goat"
  localparam [3:0] TRAP   = 4'b1010; // trap: only a reset leads out

  // The input symbols.
  localparam [1:0] IN_alone   = 2'b00;
  localparam [1:0] IN_wolf    = 2'b01;
  localparam [1:0] IN_goat    = 2'b10;
  localparam [1:0] IN_cabbage = 2'b11;

  (* fsm_encoding = "none" *) // asks synthesis to keep this as it is
  reg [3:0] state_q; // the present state
  reg [3:0] state_d; // the next state

  // The state register.
  always @(posedge clk) begin
    if (rst) state_q <= FWGC;
    else     state_q <= state_d;
  end

  // The next state.
  always @(*) begin
    state_d = state_q;
    if (in_valid) begin
      case (state_q)
        FWGC: begin
          if (in_data == IN_goat) state_d = WC;
          else                    state_d = TRAP;
        end
        WC: begin
          case (in_data)
            IN_alone: state_d = FWC;
            IN_goat:  state_d = FWGC;
            default:  state_d = TRAP;
          endcase
        end
        FWC: begin
          case (in_data)
            IN_alone:   state_d = WC;
            IN_wolf:    state_d = C;
            IN_cabbage: state_d = W;
            default:    state_d = TRAP;
          endcase
        end
        C: begin
          case (in_data)
            IN_wolf: state_d = FWC;
            IN_goat: state_d = FGC;
            default: state_d = TRAP;
          endcase
        end
        W: begin
          case (in_data)
            IN_goat:    state_d = FWG;
            IN_cabbage: state_d = FWC;
            default:    state_d = TRAP;
          endcase
        end
        FGC: begin
          case (in_data)
            IN_goat:    state_d = C;
            IN_cabbage: state_d = G;
            default:    state_d = TRAP;
          endcase
        end
        FWG: begin
          case (in_data)
            IN_wolf: state_d = G;
            IN_goat: state_d = W;
            default: state_d = TRAP;
          endcase
        end
        G: begin
          case (in_data)
            IN_alone:   state_d = FG;
            IN_wolf:    state_d = FWG;
            IN_cabbage: state_d = FGC;
            default:    state_d = TRAP;
          endcase
        end
        FG: begin
          case (in_data)
            IN_alone: state_d = G;
            IN_goat:  state_d = nobody;
            default:  state_d = TRAP;
          endcase
        end
        nobody: begin
          if (in_data == IN_goat) state_d = FG;
          else                    state_d = TRAP;
        end
        TRAP:    state_d = TRAP;
        default: ;
      endcase
    end
  end

  // Outputs that depend on the state alone.
  assign accept = state_q == nobody;
  assign trap   = state_q == TRAP;

endmodule
