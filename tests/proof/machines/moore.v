module detector(input x, input clock, input reset_n, output z);
  parameter IDLE = 3'b000, ONE = 3'b001, ONE_ZERO = 3'b011, FOUND = 3'b110, SPARE = 3'b111;
  reg [2:0] current, next;
  always @(posedge clock or negedge reset_n)
    if (!reset_n) current <= IDLE; else current <= next;
  always @*
    case (current)
      IDLE:     next = x ? ONE : IDLE;
      ONE:      if (x) next = ONE; else next = ONE_ZERO;
      ONE_ZERO: next = x ? FOUND : IDLE;
      FOUND:    next = x ? ONE : ONE_ZERO;
      SPARE:    next = SPARE;
      default:  next = IDLE;
    endcase
  assign z = current == FOUND;
endmodule
