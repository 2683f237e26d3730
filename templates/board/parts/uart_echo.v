// Sends each byte back, and a * after one that completes a match. Pasted text comes
// faster than that can be sent, so a queue holds 255 bytes. More are not sent back.
module uart_echo #(
  parameter CYCLES = 104 // of one bit
) (
  input	wire		clk,
  input	wire	[7:0]	data,
  input	wire		take,	// 1: the machine takes data now
  input	wire		found,	// its answer, which is read three cycles later
  output	wire		tx
);

  reg	[7:0]	queue [0:255];
  reg	[7:0]	head, tail, oldest;
  reg	[2:0]	took; // take, in the last three cycles
  reg		start;
  wire		ready;

  uart_transmitter #(.CYCLES(CYCLES)) transmitter
    (.clk(clk), .data(oldest), .start(start), .ready(ready), .tx(tx));

  initial head	= 0;
  initial tail	= 0;
  initial took	= 0;
  initial start	= 1'b0;

  always @(posedge clk) begin
    took <= {took[1:0], take};
    if ((took[0] || (took[2] && found)) && tail + 8'd1 != head) begin
      queue[tail]	<= took[0] ? data : "*";
      tail	<= tail + 1'b1;
    end
    oldest	<= queue[head];
    start	<= ready && !start && head != tail;
    if (start) head <= head + 1'b1;
  end

endmodule
