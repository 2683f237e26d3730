// The pointers have one bit more in place of a count, and the memory has no initial value.
module fifo #(parameter DEPTH = 16) (
  input clk, rst, push, pop,
  input [7:0] d,
  output [7:0] q,
  output full, empty
);
  localparam BITS = $clog2(DEPTH);
  reg [7:0] slots [0:DEPTH-1];
  reg [BITS:0] wp, rp;
  assign empty = wp == rp;
  assign full = (wp ^ rp) == DEPTH;
  assign q = empty ? 8'd0 : slots[rp[BITS-1:0]];
  always @(posedge clk) begin
    if (push && !full) slots[wp[BITS-1:0]] <= d;
    if (rst) begin
      wp <= 0;
      rp <= 0;
    end else begin
      if (push && !full) wp <= wp + 1'b1;
      if (pop && !empty) rp <= rp + 1'b1;
    end
  end
endmodule
