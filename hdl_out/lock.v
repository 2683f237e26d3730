// Module lock: a Moore machine with 4 states, in binary code.
//
// A combination lock of four digits. It forgets them after 5 seconds without a
// key, and three wrong codes block it for a minute.
//
// Timing
// - The machine takes a step at each rising edge of clk.
// - unlocked and alarm depend on the state and the registers alone.
// - Each duration is a parameter, in cycles of clk, which must run at 12 MHz
//   for the times to be right. A state that waits for N cycles can be left at
//   the end of its N-th.
// - Where no transition applies, the state stays as it is.
//
// Made by: fa2hdl lock.json -o lock.v

module lock #(
  parameter         CODE       = 6532,       // hex 1984
  parameter integer TIME_OUT   = 60_000_000, // 5 s at 12 MHz
  parameter integer OPEN_TIME  = 36_000_000, // 3 s at 12 MHz
  parameter integer BLOCK_TIME = 720_000_000 // 60 s at 12 MHz
) (
  input  wire       clk,
  input  wire       rst,      // synchronous reset, active high
  input  wire       press,
  input  wire [3:0] key,
  output wire       unlocked,
  output wire       alarm
);

  // The states.
  localparam [1:0] Enter   = 2'b00; // start
  localparam [1:0] Check   = 2'b01;
  localparam [1:0] Open    = 2'b10;
  localparam [1:0] Blocked = 2'b11;

  // The timer is just wide enough for the longest duration.
  function [31:0] max(input [31:0] a, input [31:0] b);
    max = a > b ? a : b;
  endfunction
  localparam TIMER_BITS = $clog2(max(TIME_OUT, max(OPEN_TIME, max(BLOCK_TIME, 2))));

  (* fsm_encoding = "none" *) // asks synthesis to keep this as it is
  reg  [1:0]            state_q;         // the present state
  reg  [1:0]            state_d;         // the next state
  reg  [TIMER_BITS-1:0] timer_q;         // the cycles so far in this state
  reg  [TIMER_BITS-1:0] timer_d;
  reg  [15:0]           typed_q;
  reg  [15:0]           typed_d;
  reg  [1:0]            digits_q;
  reg  [1:0]            digits_d;
  reg  [1:0]            misses_q;
  reg  [1:0]            misses_d;
  wire                  time_out_over;
  wire                  open_time_over;
  wire                  block_time_over;
  reg                   restart;         // 1: the timer starts again
  wire                  waiting;         // 1: the timer counts

  // The state register.
  always @(posedge clk) begin
    if (rst) state_q <= Enter;
    else     state_q <= state_d;
  end

  // The timer and the registers.
  always @(posedge clk) begin
    if (rst) begin
      timer_q  <= 0;
      typed_q  <= 16'd0;
      digits_q <= 2'd0;
      misses_q <= 2'd0;
    end else begin
      timer_q  <= timer_d;
      typed_q  <= typed_d;
      digits_q <= digits_d;
      misses_q <= misses_d;
    end
  end

  // Each is 1 from the last cycle of its duration on.
  assign time_out_over   = timer_q == TIME_OUT[TIMER_BITS-1:0] - 1'b1;
  assign open_time_over  = timer_q == OPEN_TIME[TIMER_BITS-1:0] - 1'b1;
  assign block_time_over = timer_q == BLOCK_TIME[TIMER_BITS-1:0] - 1'b1;

  // The next state, and the next value of each register.
  always @(*) begin
    state_d  = state_q;
    typed_d  = typed_q;
    digits_d = digits_q;
    misses_d = misses_q;
    restart  = 1'b0;
    case (state_q)
      Enter: begin
        if (press && digits_q == 2'd3) begin
          state_d  = Check;
          typed_d  = {typed_q[11:0], key};
          digits_d = digits_q + 2'd1;
        end else if (press) begin
          state_d  = Enter;
          typed_d  = {typed_q[11:0], key};
          digits_d = digits_q + 2'd1;
          restart  = 1'b1;
        end else if (time_out_over) begin
          state_d  = Enter;
          restart  = 1'b1;
          digits_d = 2'd0;
        end
      end
      Check: begin
        if (typed_q == CODE) begin
          state_d  = Open;
          misses_d = 2'd0;
        end else if (misses_q == 2'd2) begin
          state_d  = Blocked;
          misses_d = 2'd0;
        end else begin
          state_d  = Enter;
          misses_d = misses_q + 2'd1;
        end
      end
      Open: begin
        if (open_time_over) state_d = Enter;
      end
      Blocked: begin
        if (block_time_over) state_d = Enter;
      end
      default: ;
    endcase
  end

  // The timer counts until the durations of the state are over.
  assign waiting = state_q == Enter || state_q == Open || state_q == Blocked;

  // The timer starts from 0 in each state.
  always @(*) begin
    if (state_d != state_q || restart) timer_d = 0;
    else if (waiting)                  timer_d = timer_q + 1'b1;
    else                               timer_d = timer_q;
  end

  // Outputs that depend on the state alone.
  assign unlocked = state_q == Open;
  assign alarm    = state_q == Blocked;

endmodule
