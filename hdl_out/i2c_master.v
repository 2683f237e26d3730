// Module i2c_master: a Moore machine with 9 states, in binary code.
//
// The byte engine of an I2C master at 100 kHz. While `ready` is 1, give one of
// `start`, `write`, `read` and `stop`.
// A read is acknowledged unless `last` is 1. A device may stretch the clock.
// The pins are open-drain: pull each line low while its `_low` output is 1, and
// synchronize it into `scl` or `sda`.
//
// Timing
// - The machine takes a step at each rising edge of clk.
// - scl_low, sda_low, ready, received and acked depend on the state and the
//   registers alone.
// - Each duration is a parameter, in cycles of clk, which must run at 12 MHz
//   for the times to be right. A state that waits for N cycles can be left at
//   the end of its N-th.
// - Where no transition applies, the state stays as it is.
//
// Made by: fa2hdl i2c_master.mmd -o i2c_master.v

module i2c_master #(
  parameter integer QUARTER = 30 // 2.5 us at 12 MHz
) (
  input  wire       clk,
  input  wire       rst,      // synchronous reset, active high
  input  wire       start,
  input  wire       write,
  input  wire       read,
  input  wire       stop,
  input  wire [7:0] data,
  input  wire       last,
  input  wire       scl,
  input  wire       sda,
  output wire       scl_low,
  output wire       sda_low,
  output wire       ready,
  output wire [7:0] received,
  output wire       acked
);

  // Fixed when the design was written, or computed in steps that must stay below 2^31.
  localparam integer HALF = 2 * QUARTER; // clock cycles

  // The states.
  localparam [3:0] Idle      = 4'b0000; // start
  localparam [3:0] StartLow  = 4'b0001;
  localparam [3:0] StartHigh = 4'b0010;
  localparam [3:0] Started   = 4'b0011;
  localparam [3:0] BitLow    = 4'b0100;
  localparam [3:0] BitHigh   = 4'b0101;
  localparam [3:0] Hold      = 4'b0110;
  localparam [3:0] StopLow   = 4'b0111;
  localparam [3:0] StopHigh  = 4'b1000;

  // The timer is just wide enough for the longest duration.
  function [31:0] max(input [31:0] a, input [31:0] b);
    max = a > b ? a : b;
  endfunction
  localparam TIMER_BITS = $clog2(max(QUARTER, max(HALF, 2)));

  (* fsm_encoding = "none" *) // asks synthesis to keep this as it is
  reg  [3:0]            state_q;      // the present state
  reg  [3:0]            state_d;      // the next state
  reg  [TIMER_BITS-1:0] timer_q;      // the cycles so far in this state
  reg  [TIMER_BITS-1:0] timer_d;
  reg                   scl_low_q;
  reg                   scl_low_d;
  reg                   sda_low_q;
  reg                   sda_low_d;
  reg  [8:0]            shift_q;
  reg  [8:0]            shift_d;
  reg  [3:0]            left_q;
  reg  [3:0]            left_d;
  wire                  quarter_over;
  wire                  half_over;
  reg                   restart;      // 1: the timer starts again
  wire                  waiting;      // 1: the timer counts

  // The state register.
  always @(posedge clk) begin
    if (rst) state_q <= Idle;
    else     state_q <= state_d;
  end

  // The timer and the registers.
  always @(posedge clk) begin
    if (rst) begin
      timer_q   <= 0;
      scl_low_q <= 1'b0;
      sda_low_q <= 1'b0;
      shift_q   <= 9'd0;
      left_q    <= 4'd0;
    end else begin
      timer_q   <= timer_d;
      scl_low_q <= scl_low_d;
      sda_low_q <= sda_low_d;
      shift_q   <= shift_d;
      left_q    <= left_d;
    end
  end

  // Each is 1 from the last cycle of its duration on.
  assign quarter_over = timer_q == QUARTER[TIMER_BITS-1:0] - 1'b1;
  assign half_over    = timer_q == HALF[TIMER_BITS-1:0] - 1'b1;

  // The wires.
  assign received = shift_q[8:1];
  assign acked    = !shift_q[0];

  // Outputs that a register drives.
  assign scl_low = scl_low_q;
  assign sda_low = sda_low_q;

  // The next state, and the next value of each register.
  always @(*) begin
    state_d   = state_q;
    scl_low_d = scl_low_q;
    sda_low_d = sda_low_q;
    shift_d   = shift_q;
    left_d    = left_q;
    restart   = 1'b0;
    case (state_q)
      Idle: begin
        if (start) begin
          state_d   = StartLow;
          sda_low_d = 1'b0;
        end else if (write) begin
          state_d = BitLow;
          shift_d = {data, 1'b1};
          left_d  = 4'd9;
        end else if (read) begin
          state_d = BitLow;
          left_d  = 4'd9;
          shift_d = {8'd255, last};
        end else if (stop) begin
          state_d   = StopLow;
          sda_low_d = 1'b1;
        end
      end
      StartLow: begin
        if (quarter_over) begin
          state_d   = StartHigh;
          scl_low_d = 1'b0;
        end
      end
      StartHigh: begin
        if (!scl) begin
          state_d = StartHigh;
          restart = 1'b1;
        end else if (half_over) begin
          state_d   = Started;
          sda_low_d = 1'b1;
        end
      end
      Started: begin
        if (half_over) begin
          state_d   = Hold;
          scl_low_d = 1'b1;
        end
      end
      BitLow: begin
        sda_low_d = !shift_q[8];
        if (quarter_over) begin
          state_d   = BitHigh;
          scl_low_d = 1'b0;
        end
      end
      BitHigh: begin
        if (!scl) begin
          state_d = BitHigh;
          restart = 1'b1;
        end else if (half_over) begin
          state_d   = Hold;
          scl_low_d = 1'b1;
          shift_d   = {shift_q[7:0], sda};
          left_d    = left_q - 4'd1;
        end
      end
      Hold: begin
        if (left_q != 4'd0 && quarter_over) state_d = BitLow;
        else if (quarter_over)              state_d = Idle;
      end
      StopLow: begin
        if (quarter_over) begin
          state_d   = StopHigh;
          scl_low_d = 1'b0;
        end
      end
      StopHigh: begin
        if (!scl) begin
          state_d = StopHigh;
          restart = 1'b1;
        end else if (half_over) begin
          state_d   = Idle;
          sda_low_d = 1'b0;
        end
      end
      default: ;
    endcase
  end

  // The timer counts until the durations of the state are over.
  assign waiting = state_q == StartLow || state_q == StartHigh ||
                   state_q == Started || state_q == BitLow ||
                   state_q == BitHigh || state_q == Hold || state_q == StopLow ||
                   state_q == StopHigh;

  // The timer starts from 0 in each state.
  always @(*) begin
    if (state_d != state_q || restart) timer_d = 0;
    else if (waiting)                  timer_d = timer_q + 1'b1;
    else                               timer_d = timer_q;
  end

  // Outputs that depend on the state alone.
  assign ready = state_q == Idle;

endmodule
