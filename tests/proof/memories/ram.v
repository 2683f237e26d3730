module ram #(parameter DEPTH = 6, parameter WIDTH = 8) (
  input clk, rst, write,
  input [$clog2(DEPTH)-1:0] to, from,
  input [WIDTH-1:0] d,
  output [WIDTH-1:0] q
);
  reg [WIDTH-1:0] cells [0:DEPTH-1];
  reg [WIDTH-1:0] fetched;
  integer i;
  initial for (i = 0; i < DEPTH; i = i + 1) cells[i] = 0;
  always @(posedge clk) begin
    if (!rst && write && to < DEPTH) cells[to] <= d;
    if (rst) fetched <= 0;
    else fetched <= from < DEPTH ? cells[from] : 0;
  end
  assign q = fetched;
endmodule
