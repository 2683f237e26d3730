// Gives a pulse of one cycle at a steady rate. Use it as an enable, and not as a clock.
module ticker #(
  parameter CYCLES = 12000000 // from one tick to the next
) (
  input	wire	clk,
  input	wire	reset,
  output	reg	tick
);

  localparam BITS = $clog2(CYCLES + 1);

  reg [BITS-1:0] count;

  initial count	= 1;
  initial tick	= 1'b0;

  always @(posedge clk) begin
    if (reset || count == CYCLES[BITS-1:0])	count <= 1;
    else	count <= count + 1'b1;
    tick <= !reset && count == CYCLES[BITS-1:0];
  end

endmodule
