// Module uart_tx: a Moore machine with 4 states, in binary code.
//
// A UART transmitter: 8 data bits, no parity, 1 stop bit, at 115,200 baud.
//
// Timing
// - The machine takes a step at each rising edge of clk.
// - tx and ready depend on the state and the registers alone.
// - Each duration is a parameter, in cycles of clk, which must run at 12 MHz
//   for the times to be right. A state that waits for N cycles can be left at
//   the end of its N-th.
// - Where no transition applies, the state stays as it is.
//
// Made by: fa2hdl uart_tx.json -o uart_tx.v

module uart_tx #(
  parameter integer BIT_TIME = 104 // 8.68 us at 12 MHz
) (
  input  wire       clk,
  input  wire       rst,  // synchronous reset, active high
  input  wire       send,
  input  wire [7:0] data,
  output reg        tx,
  output wire       ready
);

  // The states.
  localparam [1:0] Idle  = 2'b00; // start
  localparam [1:0] Start = 2'b01;
  localparam [1:0] Data  = 2'b10;
  localparam [1:0] Stop  = 2'b11;

  // The timer is just wide enough for the longest duration.
  localparam TIMER_BITS = BIT_TIME > 1 ? $clog2(BIT_TIME) : 1;

  (* fsm_encoding = "none" *) // asks synthesis to keep this as it is
  reg  [1:0]            state_q;       // the present state
  reg  [1:0]            state_d;       // the next state
  reg  [TIMER_BITS-1:0] timer_q;       // the cycles so far in this state
  reg  [TIMER_BITS-1:0] timer_d;
  reg  [7:0]            shift_q;
  reg  [7:0]            shift_d;
  reg  [2:0]            count_q;
  reg  [2:0]            count_d;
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
      shift_q <= 8'd0;
      count_q <= 3'd0;
    end else begin
      timer_q <= timer_d;
      shift_q <= shift_d;
      count_q <= count_d;
    end
  end

  // Each is 1 from the last cycle of its duration on.
  assign bit_time_over = timer_q == BIT_TIME[TIMER_BITS-1:0] - 1'b1;

  // The next state, and the next value of each register.
  always @(*) begin
    state_d = state_q;
    shift_d = shift_q;
    count_d = count_q;
    restart = 1'b0;
    case (state_q)
      Idle: begin
        if (send) begin
          state_d = Start;
          shift_d = data;
        end
      end
      Start: begin
        if (bit_time_over) state_d = Data;
      end
      Data: begin
        if (count_q != 3'd7 && bit_time_over) begin
          state_d = Data;
          restart = 1'b1;
          shift_d = shift_q >> 1;
          count_d = count_q + 3'd1;
        end else if (count_q == 3'd7 && bit_time_over) begin
          state_d = Stop;
          count_d = 3'd0;
        end
      end
      Stop: begin
        if (bit_time_over) state_d = Idle;
      end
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

  // Outputs that are computed in each state.
  always @(*) begin
    tx = 1'b0;
    case (state_q)
      Idle, Stop: tx = 1'b1;
      Start:      tx = 1'b0;
      Data:       tx = shift_q[0];
      default:    ;
    endcase
  end

  // Outputs that depend on the state alone.
  assign ready = state_q == Idle;

endmodule
