// Module spi_master: a Moore machine with 4 states, in binary code.
//
// An SPI master in mode 0. It sends `data`, top bit first, and leaves the
// answer in `word`.
//
// Timing
// - The machine takes a step at each rising edge of clk.
// - sclk, mosi, cs_n and word depend on the state and the registers alone.
// - Each duration is a parameter, in cycles of clk. A state that waits for N
//   cycles can be left at the end of its N-th.
// - Where no transition applies, the state stays as it is.
//
// Made by: fa2hdl spi_master.mmd -o spi_master.v

module spi_master #(
  parameter integer HALF = 6 // clock cycles
) (
  input  wire       clk,
  input  wire       rst,   // synchronous reset, active high
  input  wire       start,
  input  wire [7:0] data,  // WIDTH bits
  input  wire       miso,
  output wire       sclk,
  output wire       mosi,
  output wire       cs_n,
  output wire [7:0] word   // WIDTH bits
);

  // Fixed when the design was written, or computed in steps that must stay below 2^31.
  localparam WIDTH = 8;

  // The states.
  localparam [1:0] Idle = 2'b00; // start
  localparam [1:0] Low  = 2'b01;
  localparam [1:0] High = 2'b10;
  localparam [1:0] Hold = 2'b11;

  // The timer is just wide enough for the longest duration.
  localparam TIMER_BITS = HALF > 1 ? $clog2(HALF) : 1;

  (* fsm_encoding = "none" *) // asks synthesis to keep this as it is
  reg  [1:0]               state_q;   // the present state
  reg  [1:0]               state_d;   // the next state
  reg  [TIMER_BITS-1:0]    timer_q;   // the cycles so far in this state
  reg  [TIMER_BITS-1:0]    timer_d;
  reg  [WIDTH-1:0]         word_q;
  reg  [WIDTH-1:0]         word_d;
  reg                      sample_q;
  reg                      sample_d;
  reg  [$clog2(WIDTH)-1:0] count_q;
  reg  [$clog2(WIDTH)-1:0] count_d;
  wire                     last;
  wire                     half_over;
  wire                     waiting;   // 1: the timer counts

  // The state register.
  always @(posedge clk) begin
    if (rst) state_q <= Idle;
    else     state_q <= state_d;
  end

  // The timer and the registers.
  always @(posedge clk) begin
    if (rst) begin
      timer_q  <= 0;
      word_q   <= 8'd0;
      sample_q <= 1'b0;
      count_q  <= 3'd0;
    end else begin
      timer_q  <= timer_d;
      word_q   <= word_d;
      sample_q <= sample_d;
      count_q  <= count_d;
    end
  end

  // Each is 1 from the last cycle of its duration on.
  assign half_over = timer_q == HALF[TIMER_BITS-1:0] - 1'b1;

  // The wires.
  assign last = {29'b0, count_q} == WIDTH - 1;
  assign mosi = word_q[WIDTH-1];

  // Outputs that a register drives.
  assign word = word_q;

  // The next state, and the next value of each register.
  always @(*) begin
    state_d  = state_q;
    word_d   = word_q;
    sample_d = sample_q;
    count_d  = count_q;
    case (state_q)
      Idle: begin
        if (start) begin
          state_d = Low;
          word_d  = data;
          count_d = 3'd0;
        end
      end
      Low: begin
        if (half_over) begin
          state_d  = High;
          sample_d = miso;
        end
      end
      High: begin
        if (!last && half_over) begin
          state_d = Low;
          word_d  = {word_q[WIDTH-2:0], sample_q};
          count_d = count_q + 3'd1;
        end else if (last && half_over) begin
          state_d = Hold;
          word_d  = {word_q[WIDTH-2:0], sample_q};
        end
      end
      Hold: begin
        if (half_over) state_d = Idle;
      end
      default: ;
    endcase
  end

  // The timer counts until the durations of the state are over.
  assign waiting = state_q == Low || state_q == High || state_q == Hold;

  // The timer starts from 0 in each state.
  always @(*) begin
    if (state_d != state_q) timer_d = 0;
    else if (waiting)       timer_d = timer_q + 1'b1;
    else                    timer_d = timer_q;
  end

  // Outputs that depend on the state alone.
  assign sclk = state_q == High;
  assign cs_n = state_q == Idle;

endmodule
