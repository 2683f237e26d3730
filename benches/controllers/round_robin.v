module round_robin #(parameter N = 4) (input clk, rst, input [N-1:0] request, output reg [N-1:0] grant);
  reg [N-1:0] later;
  wire [N-1:0] pool = (request & later) != 0 ? request & later : request;
  always @(posedge clk)
    if (rst) begin grant <= 0; later <= 0; end
    else begin
      grant <= pool & ~(pool - 1);
      if (request != 0) later <= ~(pool ^ (pool - 1));
    end
endmodule
