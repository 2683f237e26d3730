// Sends bytes: a start bit (0), eight data bits from the lowest up, and a stop bit (1).
module uart_transmitter #(
  parameter CYCLES = 104 // of one bit
) (
  input	wire		clk,
  input	wire	[7:0]	data,
  input	wire		start,	// 1 while ready is 1: send data
  output	wire		ready,
  output	wire		tx
);

  localparam BITS = $clog2(CYCLES + 1);

  reg	[3:0]	bits_left;
  reg	[BITS-1:0]	count;
  reg	[8:0]	shift;

  initial bits_left	= 0;
  initial shift	= 9'h1ff;

  always @(posedge clk) begin
    if (ready) begin
      count <= 1;
      if (start) begin
        shift	<= {data, 1'b0};
        bits_left	<= 10;
      end
    end else if (count != CYCLES[BITS-1:0]) begin
      count <= count + 1'b1;
    end else begin
      count	<= 1;
      shift	<= {1'b1, shift[8:1]};
      bits_left	<= bits_left - 1'b1;
    end
  end

  assign ready	= bits_left == 0;
  assign tx	= shift[0];

endmodule
