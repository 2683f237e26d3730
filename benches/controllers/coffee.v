module coffee (input clk, rst, input [3:0] coin, input cancel, output reg valve, output reg [4:0] credit);
  localparam BREW_TIME = 36_000_000, PRICE = 15;
  reg [25:0] timer;
  always @(posedge clk)
    if (rst) begin valve <= 0; credit <= 0; timer <= 0; end
    else if (valve) begin
      timer <= timer + 1;
      if (cancel || timer == BREW_TIME - 1) valve <= 0;
    end else begin
      timer <= 0;
      if (credit >= PRICE) begin valve <= 1; credit <= credit - PRICE; end
      else if (coin != 0) credit <= credit + coin;
    end
endmodule
