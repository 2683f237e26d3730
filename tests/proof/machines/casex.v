`define A 2'd0
`define B 2'd1
`define C 2'd2
module detector(input clk, input rst, input x, output reg z);
  reg [1:0] s, n;
  always @(posedge clk) s <= rst ? `A : n;
  always @*
    casex ({s, x})
      {`A, 1'b0}: {n, z} = {`A, 1'b0};
      3'b0x1:     {n, z} = {`B, 1'b0};
      {`B, 1'b0}: {n, z} = {`C, 1'b0};
      {`C, 1'b0}: {n, z} = {`A, 1'b0};
      {`C, 1'b1}: {n, z} = {`B, 1'b1};
      default:    {n, z} = 3'bxxx;
    endcase
endmodule
