// Module handshake: a Mealy machine with 3 states, in binary code.
//
// Timing
// - The machine takes a step at each rising edge of clk.
// - out_data follows the input within the cycle, before the edge.
// - Where no transition applies, what happens is left open until reset.
//
// Made by: fa2hdl handshake.kiss2 -o handshake.v

module handshake (
  input  wire       clk,
  input  wire       rst,     // synchronous reset, active high
  input  wire [2:0] in_data,
  output reg  [1:0] out_data
);

  // The states.
  localparam [1:0] idle      = 2'b00; // start
  localparam [1:0] request   = 2'b01;
  localparam [1:0] S_release = 2'b10; // "release"

  (* fsm_encoding = "none" *) // asks synthesis to keep this as it is
  reg [1:0] state_q; // the present state
  reg [1:0] state_d; // the next state

  // The state register.
  always @(posedge clk) begin
    if (rst) state_q <= idle;
    else     state_q <= state_d;
  end

  // The next state, and the outputs of each transition.
  always @(*) begin
    state_d  = state_q;
    out_data = 2'b00;
    case (state_q)
      idle: begin
        if (in_data[2])                state_d = idle;
        else if (in_data[2:1] == 2'd0) state_d = idle;
        else                           state_d = request;
      end
      request: begin
        if (in_data[2]) begin
          state_d = idle;
        end else if (!in_data[2] && !in_data[0]) begin
          state_d  = request;
          out_data = 2'b10;
        end else begin
          state_d  = S_release;
          out_data = 2'b10;
        end
      end
      S_release: begin
        if (in_data[2]) begin
          state_d = idle;
        end else if (!in_data[2] && in_data[0]) begin
          state_d = S_release;
        end else begin
          state_d  = idle;
          out_data = 2'b01;
        end
      end
      default: ;
    endcase
  end

endmodule
