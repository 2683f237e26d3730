// Makes a short pulse long enough to see. A longer one passes as it is.
module stretcher #(
  parameter CYCLES = 1200000 // the least that a pulse lasts
) (
  input	wire	clk,
  input	wire	reset,
  input	wire	pulse,
  output	wire	seen
);

  localparam BITS = $clog2(CYCLES + 1);

  reg		last;
  reg	[BITS-1:0]	remaining;

  always @(posedge clk) begin
    last <= pulse && !reset;
    if (reset)	remaining <= 0;
    else if (pulse && !last)	remaining <= CYCLES[BITS-1:0];
    else if (remaining != 0)	remaining <= remaining - 1'b1;
  end

  assign seen = pulse || remaining != 0;

endmodule
