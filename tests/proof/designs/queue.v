module queue(input clk, input rst, input put, input take, input [7:0] d, output [7:0] q, output full);
  localparam FILL = 0, DRAIN = 1;
  reg state; reg [3:0] at; reg [7:0] words [0:15];
  wire last = at == 4'd15;
  always @(posedge clk)
    if (rst) begin state <= FILL; at <= 0; end
    else case (state)
      FILL:  if (put) begin words[at] <= d; at <= at + 1; if (last) state <= DRAIN; end
      DRAIN: if (take) begin at <= at + 1; if (last) state <= FILL; end
    endcase
  assign q = words[at];
  assign full = state == DRAIN;
endmodule
