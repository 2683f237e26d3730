module ram (input clk, write, input [7:0] address, input [15:0] data, output reg [15:0] word = 0);
  reg [15:0] memory [0:255];
  integer i;
  initial for (i = 0; i < 256; i = i + 1) memory[i] = 0;
  always @(posedge clk) begin
    if (write) memory[address] <= data;
    word <= memory[address];
  end
endmodule
