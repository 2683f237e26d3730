// Receives bytes: a start bit (0), eight data bits from the lowest up, and a stop bit (1).
module uart_receiver #(
  parameter CYCLES = 104 // of one bit
) (
  input	wire		clk,
  input	wire		rx,
  output	reg	[7:0]	data,	// stays until the next byte begins to arrive
  output	reg		valid	// 1 for one cycle: data is new
);

  localparam BITS	= $clog2(CYCLES + 1);
  localparam MIDDLE	= CYCLES / 2 + 1;

  wire		is_low;
  reg	[3:0]	bits_left;
  reg	[BITS-1:0]	count;

  synchronizer #(.ACTIVE_LOW(1'b1)) sync (.clk(clk), .pin(rx), .synced(is_low));

  initial data	= 0;
  initial valid	= 1'b0;
  initial bits_left	= 0;

  always @(posedge clk) begin
    valid <= 1'b0;
    if (bits_left == 0) begin
      count <= MIDDLE[BITS-1:0]; // so that each bit is read in its middle
      if (is_low) bits_left <= 10;
    end else if (count != CYCLES[BITS-1:0]) begin
      count <= count + 1'b1;
    end else begin
      count	<= 1;
      bits_left	<= bits_left - 1'b1;
      if (bits_left == 1)	valid <= !is_low;
      else if (bits_left != 10)	data <= {!is_low, data[7:1]};
      else if (!is_low)	bits_left <= 0; // a glitch, and no start bit
    end
  end

endmodule
