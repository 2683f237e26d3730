// Module vending_machine: a Mealy machine with 3 states, in binary code.
//
// Sells an item for 15 cents, and gives a nickel back from 20.
//
// Timing
// - A symbol is taken at each rising edge of clk while in_valid is 1.
// - out_data follows the input within the cycle, before the edge.
//
// Symbols on in_data
//   0 = "nickel"  1 = "dime"
//
// Symbols on out_data
//   00 = "nothing"  01 = "item"  10 = "item_and_change"
//
// Made by: fa2hdl vending_machine.json -o vending_machine.v

module vending_machine (
  input  wire       clk,
  input  wire       rst,      // synchronous reset, active high
  input  wire       in_valid, // 1: take the input at this clock edge
  input  wire       in_data,  // the input symbol
  output reg  [1:0] out_data, // the output symbol
  output wire       trap      // 1: an input had no transition
);

  // The states.
  localparam [1:0] has0  = 2'b00; // start
  localparam [1:0] has5  = 2'b01; // first reached by "nickel"
  localparam [1:0] has10 = 2'b10; // first reached by "dime"

  // The input symbols.
  localparam [0:0] IN_dime = 1'b1;

  // The output symbols.
  localparam [1:0] OUT_nothing         = 2'b00;
  localparam [1:0] OUT_item            = 2'b01;
  localparam [1:0] OUT_item_and_change = 2'b10;

  (* fsm_encoding = "none" *) // asks synthesis to keep this as it is
  reg [1:0] state_q; // the present state
  reg [1:0] state_d; // the next state

  // The state register.
  always @(posedge clk) begin
    if (rst) state_q <= has0;
    else     state_q <= state_d;
  end

  // The next state, and the outputs of each transition.
  always @(*) begin
    state_d  = state_q;
    out_data = OUT_nothing;
    if (in_valid) begin
      case (state_q)
        has0: begin
          if (in_data == IN_dime) state_d = has10;
          else                    state_d = has5;
        end
        has5: begin
          if (in_data == IN_dime) begin
            state_d  = has0;
            out_data = OUT_item;
          end else begin
            state_d = has10;
          end
        end
        has10: begin
          if (in_data == IN_dime) begin
            state_d  = has0;
            out_data = OUT_item_and_change;
          end else begin
            state_d  = has0;
            out_data = OUT_item;
          end
        end
        default: ;
      endcase
    end
  end

  // Outputs that depend on the state alone.
  assign trap = 1'b0;

endmodule
