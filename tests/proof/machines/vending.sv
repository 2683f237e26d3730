module vending(input logic clk, rst, input logic [3:0] coin, input logic cancel, output logic [1:0] change, output logic vend);
  typedef enum logic [2:0] {EMPTY, FIVE, PAID, OVERPAID, JAMMED} state_t;
  state_t state, next;
  always_ff @(posedge clk) if (rst) state <= EMPTY; else state <= next;
  always_comb begin
    next = state;
    change = 0;
    case (state)
      EMPTY: if (coin == 5) next = FIVE; else if (coin == 10) next = PAID; else if (coin > 12) next = JAMMED;
      FIVE: if (cancel) begin next = EMPTY; change = 1; end
            else if (coin == 5) next = PAID; else if (coin == 10) next = OVERPAID;
      PAID, OVERPAID: next = EMPTY;
      default: change = 'x;
    endcase
  end
  assign vend = state == PAID || state == OVERPAID;
endmodule
