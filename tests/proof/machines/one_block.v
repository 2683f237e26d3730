module detector(input clk, input rst, input x, output reg z);
  parameter A = 0, B = 1, C = 2;
  reg [1:0] state;
  always @(posedge clk)
    if (rst) state <= A;
    else begin
      z <= state == C && x;
      if (x) state <= B;
      else if (state == B) state <= C;
      else state <= A;
    end
endmodule
