module debouncer (input clk, rst, button, output reg pressed);
  localparam SETTLE = 240_000;
  reg [17:0] timer;
  always @(posedge clk)
    if (rst) begin pressed <= 0; timer <= 0; end
    else if (button == pressed) timer <= 0;
    else if (timer == SETTLE - 1) begin pressed <= button; timer <= 0; end
    else timer <= timer + 1;
endmodule
