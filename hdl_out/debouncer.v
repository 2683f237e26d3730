// Module debouncer: a Moore machine with 2 states, in binary code.
//
// Follows a button once it has kept its new level for 20 ms.
//
// Timing
// - The machine takes a step at each rising edge of clk.
// - pressed depends on the state alone.
// - Each duration is a parameter, in cycles of clk, which must run at 12 MHz
//   for the times to be right. A state that waits for N cycles can be left at
//   the end of its N-th.
// - Where no transition applies, the state stays as it is.
//
// Made by: fa2hdl debouncer.json -o debouncer.v

module debouncer #(
  parameter integer SETTLE = 240_000 // 20 ms at 12 MHz
) (
  input  wire clk,
  input  wire rst,    // synchronous reset, active high
  input  wire button,
  output wire pressed
);

  // The states.
  localparam [0:0] Up   = 1'b0; // start
  localparam [0:0] Down = 1'b1;

  // The timer is just wide enough for the longest duration.
  localparam TIMER_BITS = SETTLE > 1 ? $clog2(SETTLE) : 1;

  (* fsm_encoding = "none" *) // asks synthesis to keep this as it is
  reg                   state_q;     // the present state
  reg                   state_d;     // the next state
  reg  [TIMER_BITS-1:0] timer_q;     // the cycles so far in this state
  reg  [TIMER_BITS-1:0] timer_d;
  wire                  settle_over;
  reg                   restart;     // 1: the timer starts again

  // The state register.
  always @(posedge clk) begin
    if (rst) state_q <= Up;
    else     state_q <= state_d;
  end

  // The timer.
  always @(posedge clk) begin
    if (rst) timer_q <= 0;
    else     timer_q <= timer_d;
  end

  // Each is 1 from the last cycle of its duration on.
  assign settle_over = timer_q == SETTLE[TIMER_BITS-1:0] - 1'b1;

  // The next state.
  always @(*) begin
    state_d = state_q;
    restart = 1'b0;
    case (state_q)
      Up: begin
        if (button && settle_over) begin
          state_d = Down;
        end else if (!button) begin
          state_d = Up;
          restart = 1'b1;
        end
      end
      Down: begin
        if (!button && settle_over) begin
          state_d = Up;
        end else if (button) begin
          state_d = Down;
          restart = 1'b1;
        end
      end
      default: ;
    endcase
  end

  // The timer starts from 0 in each state.
  always @(*) begin
    if (state_d != state_q || restart) timer_d = 0;
    else                               timer_d = timer_q + 1'b1;
  end

  // Outputs that depend on the state alone.
  assign pressed = state_q == Down;

endmodule
