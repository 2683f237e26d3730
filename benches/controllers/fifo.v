module fifo #(parameter BITS = 4) (
  input clk, rst, push, pop, input [7:0] data,
  output reg [7:0] oldest, output empty, full
);
  reg [7:0] bytes [0:(1 << BITS) - 1];
  reg [BITS:0] head, tail;
  assign empty = head == tail;
  assign full = (head ^ tail) == 1 << BITS;
  always @(posedge clk)
    if (rst) begin head <= 0; tail <= 0; oldest <= 0; end
    else begin
      if (push && !full) begin bytes[head[BITS-1:0]] <= data; head <= head + 1; end
      if (pop && !empty) begin oldest <= bytes[tail[BITS-1:0]]; tail <= tail + 1; end
    end
endmodule
