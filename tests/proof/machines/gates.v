module flip_flop(input clk, input rst, input d, output reg q);
  always @(posedge clk) q <= d && !rst;
endmodule

module detector(input clk, input rst, input x, output z);
  wire a, b;
  flip_flop high(clk, rst, b && !x || a && !b && x, a), low(clk, rst, x, b);
  and (z, a, b);
endmodule
