module product(input clk, input rst, input go, input [7:0] factor, output reg [7:0] total);
  localparam WAIT = 0, WORK = 1;
  reg state;
  reg [15:0] count;
  always @(posedge clk)
    if (rst) begin
      state <= WAIT; total <= 1; count <= 0;
    end else if (state == WAIT) begin
      if (go) state <= WORK;
    end else begin
      total <= total * factor;
      count <= count + 1;
      if (count >= 1000) state <= WAIT;
    end
endmodule
