// Module round_robin: registers and wires, with no states.
//
// A round-robin arbiter. In each cycle it grants the next client that asks,
// after the last one served.
//
// Timing
// - The registers take their next values at each rising edge of clk.
// - grant depends on the registers alone.
//
// Made by: fa2hdl round_robin.mmd -o round_robin.v

module round_robin (
  input  wire       clk,
  input  wire       rst,     // synchronous reset, active high
  input  wire [3:0] request, // N bits
  output wire [3:0] grant    // N bits
);

  // Fixed when the design was written, or computed in steps that must stay below 2^31.
  localparam N = 4;

  reg  [N-1:0] grant_q;
  wire [N-1:0] grant_d;
  reg  [N-1:0] later_q;
  wire [N-1:0] later_d;
  wire [3:0]   pool;
  wire [3:0]   winner;

  // The registers.
  always @(posedge clk) begin
    if (rst) begin
      grant_q <= 4'd0;
      later_q <= 4'd0;
    end else begin
      grant_q <= grant_d;
      later_q <= later_d;
    end
  end

  // The wires.
  assign pool   = ((request & later_q) != 4'd0) ? (request & later_q) : request;
  assign winner = pool & ~(pool - 4'd1);

  // Outputs that a register drives.
  assign grant = grant_q;

  // The next value of "grant".
  assign grant_d = winner;

  // The next value of "later".
  assign later_d = (request != 4'd0) ? ~(pool ^ (pool - 4'd1)) : later_q;

endmodule
