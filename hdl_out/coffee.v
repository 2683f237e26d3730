// Module coffee: a Moore machine with 2 states, in binary code.
//
// A vending machine that adds up coins, brews once they cover the price, and
// keeps the rest as credit.
//
// Timing
// - The machine takes a step at each rising edge of clk.
// - valve and credit depend on the state and the registers alone.
// - Each duration is a parameter, in cycles of clk, which must run at 12 MHz
//   for the times to be right. A state that waits for N cycles can be left at
//   the end of its N-th.
// - Where no transition applies, the state stays as it is.
//
// Made by: fa2hdl coffee.json -o coffee.v

module coffee #(
  parameter integer BREW_TIME = 36_000_000, // 3 s at 12 MHz
  parameter         PRICE     = 15
) (
  input  wire       clk,
  input  wire       rst,    // synchronous reset, active high
  input  wire [3:0] coin,
  input  wire       cancel,
  output wire       valve,
  output wire [4:0] credit
);

  // The states.
  localparam [0:0] Pay  = 1'b0; // start
  localparam [0:0] Brew = 1'b1;

  // The timer is just wide enough for the longest duration.
  localparam TIMER_BITS = BREW_TIME > 1 ? $clog2(BREW_TIME) : 1;

  (* fsm_encoding = "none" *) // asks synthesis to keep this as it is
  reg                   state_q;        // the present state
  reg                   state_d;        // the next state
  reg  [TIMER_BITS-1:0] timer_q;        // the cycles so far in this state
  reg  [TIMER_BITS-1:0] timer_d;
  reg  [4:0]            credit_q;
  reg  [4:0]            credit_d;
  wire                  brew_time_over;

  // The state register.
  always @(posedge clk) begin
    if (rst) state_q <= Pay;
    else     state_q <= state_d;
  end

  // The timer and the registers.
  always @(posedge clk) begin
    if (rst) begin
      timer_q  <= 0;
      credit_q <= 5'd0;
    end else begin
      timer_q  <= timer_d;
      credit_q <= credit_d;
    end
  end

  // Each is 1 from the last cycle of its duration on.
  assign brew_time_over = timer_q == BREW_TIME[TIMER_BITS-1:0] - 1'b1;

  // Outputs that a register drives.
  assign credit = credit_q;

  // The next state, and the next value of each register.
  always @(*) begin
    state_d  = state_q;
    credit_d = credit_q;
    case (state_q)
      Pay: begin
        if (credit_q >= PRICE) begin
          state_d  = Brew;
          credit_d = credit_q - PRICE;
        end else if (coin != 4'd0) begin
          state_d  = Pay;
          credit_d = credit_q + {1'b0, coin};
        end
      end
      Brew: begin
        if (cancel || brew_time_over) state_d = Pay;
      end
      default: ;
    endcase
  end

  // The timer starts from 0 in each state.
  always @(*) begin
    if (state_d != state_q)   timer_d = 0;
    else if (state_q == Brew) timer_d = timer_q + 1'b1;
    else                      timer_d = timer_q;
  end

  // Outputs that depend on the state alone.
  assign valve = state_q == Brew;

endmodule
