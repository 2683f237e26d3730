// Module arbiter: a Mealy machine with 4 states, in binary code.
//
// Grants a bus to one of two clients; client 0 wins a tie.
//
// Timing
// - The machine takes a step at each rising edge of clk.
// - grant depends on the state alone.
// - ack follows the input within the cycle, before the edge.
// - Once trap is 1 it stays 1 until reset, and the other outputs are 0.
// - Where no transition applies, the state stays as it is.
// - Every value of the state register is a state, so it is safe as it is.
//
// Made by: fa2hdl arbiter.json --safe=trap -o arbiter.v

module arbiter (
  input  wire       clk,
  input  wire       rst,   // synchronous reset, active high
  input  wire [1:0] req,
  input  wire       done,
  output reg  [1:0] grant,
  output reg        ack,
  output wire       trap   // 1: the machine has left its proper states
);

  // The states.
  localparam [1:0] Idle   = 2'b00; // start
  localparam [1:0] First  = 2'b01;
  localparam [1:0] Second = 2'b10;
  localparam [1:0] TRAP   = 2'b11; // trap: only a reset leads out

  (* fsm_encoding = "none" *) // asks synthesis to keep this as it is
  reg [1:0] state_q; // the present state
  reg [1:0] state_d; // the next state

  // The state register.
  always @(posedge clk) begin
    if (rst) state_q <= Idle;
    else     state_q <= state_d;
  end

  // The next state, and the outputs of each transition.
  always @(*) begin
    state_d = state_q;
    ack     = 1'b0;
    case (state_q)
      Idle: begin
        if (req[0])           state_d = First;
        else if (req == 2'd2) state_d = Second;
      end
      First: begin
        if (done) begin
          state_d = Idle;
          ack     = 1'b1;
        end
      end
      Second: begin
        if (done) begin
          state_d = Idle;
          ack     = 1'b1;
        end
      end
      TRAP:    state_d = TRAP;
      default: ;
    endcase
  end

  // Outputs that depend on the state alone.
  always @(*) begin
    grant = 2'b00;
    case (state_q)
      First:   grant = 2'b01;
      Second:  grant = 2'b10;
      default: ;
    endcase
  end

  // Outputs that depend on the state alone.
  assign trap = state_q == TRAP;

endmodule
