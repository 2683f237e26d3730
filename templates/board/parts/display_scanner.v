// Drives digits that share their segment lines: it lights one at a time, too fast to see.
module display_scanner #(
  parameter DIGITS	= 4,
  parameter CYCLES	= 100000	// how long each digit is lit
) (
  input	wire		clk,
  input	wire	[7*DIGITS-1:0]	patterns,	// seven segments for each digit
  output	reg	[6:0]	segments,
  output	reg	[DIGITS-1:0]	lit	// a 1 for the digit that is lit now
);

  wire	tick;
  integer	k;

  ticker #(.CYCLES(CYCLES)) pace (.clk(clk), .reset(1'b0), .tick(tick));

  initial lit = 1;

  always @(posedge clk) begin
    if (tick) lit <= {lit[DIGITS-2:0], lit[DIGITS-1]};
  end

  always @(*) begin
    segments = 7'b0;
    for (k = 0; k < DIGITS; k = k + 1)
      if (lit[k]) segments = patterns[7*k +: 7];
  end

endmodule
