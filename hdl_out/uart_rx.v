// Module uart_rx: a Moore machine with 6 states, in binary code.
//
// A UART receiver: 8 data bits, no parity, 1 stop bit, at 115,200 baud. It
// samples each bit in its middle.
//
// Timing
// - The machine takes a step at each rising edge of clk.
// - data and valid depend on the state and the registers alone.
// - Each duration is a parameter, in cycles of clk, which must run at 12 MHz
//   for the times to be right. A state that waits for N cycles can be left at
//   the end of its N-th.
// - Where no transition applies, the state stays as it is.
//
// Made by: fa2hdl uart_rx.json -o uart_rx.v

module uart_rx #(
  parameter integer BIT_TIME = 104, // 8.68 us at 12 MHz
  parameter integer HALF_BIT = 52   // 4.34 us at 12 MHz
) (
  input  wire       clk,
  input  wire       rst,  // synchronous reset, active high
  input  wire       rx,
  output wire [7:0] data,
  output wire       valid
);

  // The states.
  localparam [2:0] Idle  = 3'b000; // start
  localparam [2:0] Start = 3'b001;
  localparam [2:0] Data  = 3'b010;
  localparam [2:0] Stop  = 3'b011;
  localparam [2:0] Break = 3'b100;
  localparam [2:0] Done  = 3'b101;

  // The timer is just wide enough for the longest duration.
  function [31:0] max(input [31:0] a, input [31:0] b);
    max = a > b ? a : b;
  endfunction
  localparam TIMER_BITS = $clog2(max(BIT_TIME, max(HALF_BIT, 2)));

  (* fsm_encoding = "none" *) // asks synthesis to keep this as it is
  reg  [2:0]            state_q;       // the present state
  reg  [2:0]            state_d;       // the next state
  reg  [TIMER_BITS-1:0] timer_q;       // the cycles so far in this state
  reg  [TIMER_BITS-1:0] timer_d;
  reg  [7:0]            data_q;
  reg  [7:0]            data_d;
  reg  [2:0]            count_q;
  reg  [2:0]            count_d;
  wire                  half_bit_over;
  wire                  bit_time_over;
  reg                   restart;       // 1: the timer starts again
  wire                  waiting;       // 1: the timer counts

  // The state register.
  always @(posedge clk) begin
    if (rst) state_q <= Idle;
    else     state_q <= state_d;
  end

  // The timer and the registers.
  always @(posedge clk) begin
    if (rst) begin
      timer_q <= 0;
      data_q  <= 8'd0;
      count_q <= 3'd0;
    end else begin
      timer_q <= timer_d;
      data_q  <= data_d;
      count_q <= count_d;
    end
  end

  // Each is 1 from the last cycle of its duration on.
  assign half_bit_over = timer_q == HALF_BIT[TIMER_BITS-1:0] - 1'b1;
  assign bit_time_over = timer_q == BIT_TIME[TIMER_BITS-1:0] - 1'b1;

  // Outputs that a register drives.
  assign data = data_q;

  // The next state, and the next value of each register.
  always @(*) begin
    state_d = state_q;
    data_d  = data_q;
    count_d = count_q;
    restart = 1'b0;
    case (state_q)
      Idle: begin
        if (!rx) state_d = Start;
      end
      Start: begin
        if (!rx && half_bit_over)     state_d = Data;
        else if (rx && half_bit_over) state_d = Idle;
      end
      Data: begin
        if (count_q != 3'd7 && bit_time_over) begin
          state_d = Data;
          restart = 1'b1;
          data_d  = {rx, data_q[7:1]};
          count_d = count_q + 3'd1;
        end else if (count_q == 3'd7 && bit_time_over) begin
          state_d = Stop;
          data_d  = {rx, data_q[7:1]};
          count_d = count_q + 3'd1;
        end
      end
      Stop: begin
        if (rx && bit_time_over)       state_d = Done;
        else if (!rx && bit_time_over) state_d = Break;
      end
      Break: begin
        if (rx) state_d = Idle;
      end
      Done:    state_d = Idle;
      default: ;
    endcase
  end

  // The timer counts until the durations of the state are over.
  assign waiting = state_q == Start || state_q == Data || state_q == Stop;

  // The timer starts from 0 in each state.
  always @(*) begin
    if (state_d != state_q || restart) timer_d = 0;
    else if (waiting)                  timer_d = timer_q + 1'b1;
    else                               timer_d = timer_q;
  end

  // Outputs that depend on the state alone.
  assign valid = state_q == Done;

endmodule
