// Module bus_arbiter: a Mealy machine with 4 states, in one-hot code.
//
// Grants a bus to one of two clients; client 0 wins a tie.
//
// Timing
// - The machine takes a step at each rising edge of clk.
// - grant depends on the state alone.
// - ack follows the input within the cycle, before the edge.
// - Once trap is 1 it stays 1 until reset, and the other outputs are 0.
// - Where no transition applies, the state stays as it is.
// - A register value that is no state shows as trap alone, and leads to the
//   trap at the next edge.
//
// Made by: fa2hdl arbiter.json --encoding one-hot --safe=trap -o bus_arbiter.sv

module bus_arbiter (
  input  logic       clk,
  input  logic       rst,   // synchronous reset, active high
  input  logic [1:0] req,
  input  logic       done,
  output logic [1:0] grant,
  output logic       ack,
  output logic       trap   // 1: the machine has left its proper states
);

  // The states, each with the number of its flip-flop.
  localparam int Idle   = 0; // start
  localparam int First  = 1;
  localparam int Second = 2;
  localparam int TRAP   = 3; // trap: only a reset leads out

  (* fsm_encoding = "none" *) // asks synthesis to keep this as it is
  logic [3:0] state_q; // the present state
  logic [3:0] state_d; // the next state
  logic       illegal; // 1: the register holds no state

  // The state register.
  always_ff @(posedge clk) begin
    if (rst)          state_q <= 4'd1 << Idle;
    else if (illegal) state_q <= 4'd1 << TRAP;
    else              state_q <= state_d;
  end

  // No flip-flop is set, or several are: x & (x - 1) clears the lowest 1 of x.
  assign illegal = state_q == 4'd0 || (state_q & (state_q - 4'd1)) != 4'd0;

  // The next state: each term is a way into the state.
  assign state_d[Idle]   = (state_q[Idle] && !req[0] && req != 2'd2) ||
                           (state_q[First] && done) ||
                           (state_q[Second] && done);
  assign state_d[First]  = (state_q[Idle] && req[0]) ||
                           (state_q[First] && !done);
  assign state_d[Second] = (state_q[Idle] && req == 2'd2) ||
                           (state_q[Second] && !done);
  assign state_d[TRAP]   = state_q[TRAP];

  // The outputs of the transitions.
  assign ack = !illegal &&
               ((state_q[First] && done) || (state_q[Second] && done));

  // Outputs that depend on the state alone.
  assign grant[0] = !illegal && state_q[First];
  assign grant[1] = !illegal && state_q[Second];
  assign trap     = state_q[TRAP] || illegal;

endmodule
