// Module crossing: a Moore machine with 4 states, in binary code.
//
// A traffic light. The main road stays green for at least 30 seconds, and then
// until a car waits on the side road.
//
// Timing
// - The machine takes a step at each rising edge of clk.
// - main_ryg and side_ryg depend on the state alone.
// - Each duration is a parameter, in cycles of clk, which must run at 12 MHz
//   for the times to be right. A state that waits for N cycles can be left at
//   the end of its N-th.
// - Where no transition applies, the state stays as it is.
//
// Made by: fa2hdl crossing.json -o crossing.v

module crossing #(
  parameter integer MAIN_TIME   = 360_000_000, // 30 s at 12 MHz
  parameter integer SIDE_TIME   = 120_000_000, // 10 s at 12 MHz
  parameter integer YELLOW_TIME = 36_000_000   // 3 s at 12 MHz
) (
  input  wire       clk,
  input  wire       rst,      // synchronous reset, active high
  input  wire       car,
  output reg  [2:0] main_ryg,
  output reg  [2:0] side_ryg
);

  // The states.
  localparam [1:0] MainGreen  = 2'b00; // start
  localparam [1:0] MainYellow = 2'b01;
  localparam [1:0] SideGreen  = 2'b10;
  localparam [1:0] SideYellow = 2'b11;

  // The timer is just wide enough for the longest duration.
  function [31:0] max(input [31:0] a, input [31:0] b);
    max = a > b ? a : b;
  endfunction
  localparam TIMER_BITS = $clog2(max(MAIN_TIME, max(SIDE_TIME, max(YELLOW_TIME, 2))));

  (* fsm_encoding = "none" *) // asks synthesis to keep this as it is
  reg  [1:0]            state_q;          // the present state
  reg  [1:0]            state_d;          // the next state
  reg  [TIMER_BITS-1:0] timer_q;          // the cycles so far in this state
  reg  [TIMER_BITS-1:0] timer_d;
  wire                  main_time_over;
  wire                  yellow_time_over;
  wire                  side_time_over;
  wire                  waiting;          // 1: the timer counts

  // The state register.
  always @(posedge clk) begin
    if (rst) state_q <= MainGreen;
    else     state_q <= state_d;
  end

  // The timer.
  always @(posedge clk) begin
    if (rst) timer_q <= 0;
    else     timer_q <= timer_d;
  end

  // Each is 1 from the last cycle of its duration on.
  assign main_time_over   = timer_q == MAIN_TIME[TIMER_BITS-1:0] - 1'b1;
  assign yellow_time_over = timer_q == YELLOW_TIME[TIMER_BITS-1:0] - 1'b1;
  assign side_time_over   = timer_q == SIDE_TIME[TIMER_BITS-1:0] - 1'b1;

  // The next state.
  always @(*) begin
    state_d = state_q;
    case (state_q)
      MainGreen: begin
        if (car && main_time_over) state_d = MainYellow;
      end
      MainYellow: begin
        if (yellow_time_over) state_d = SideGreen;
      end
      SideGreen: begin
        if (side_time_over) state_d = SideYellow;
      end
      SideYellow: begin
        if (yellow_time_over) state_d = MainGreen;
      end
      default: ;
    endcase
  end

  // The timer counts until the durations of the state are over.
  assign waiting = (state_q == MainGreen && !main_time_over) ||
                   state_q == MainYellow ||
                   state_q == SideGreen ||
                   state_q == SideYellow;

  // The timer starts from 0 in each state.
  always @(*) begin
    if (state_d != state_q) timer_d = 0;
    else if (waiting)       timer_d = timer_q + 1'b1;
    else                    timer_d = timer_q;
  end

  // Outputs that depend on the state alone.
  always @(*) begin
    main_ryg = 3'b000;
    side_ryg = 3'b000;
    case (state_q)
      MainGreen: begin
        main_ryg = 3'b001;
        side_ryg = 3'b100;
      end
      MainYellow: begin
        main_ryg = 3'b010;
        side_ryg = 3'b100;
      end
      SideGreen: begin
        main_ryg = 3'b100;
        side_ryg = 3'b001;
      end
      SideYellow: begin
        main_ryg = 3'b100;
        side_ryg = 3'b010;
      end
      default: ;
    endcase
  end

endmodule
