module sine_rom (input clk, input [7:0] phase, output reg [15:0] sample = 0);
  reg [15:0] sine [0:255];
  initial $readmemh("sine.hex", sine);
  always @(posedge clk) sample <= sine[phase];
endmodule
