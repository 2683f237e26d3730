// Keeps each press of a button until a slow machine has taken it. Up to 15 can wait.
module press_queue (
  input	wire	clk,
  input	wire	reset,
  input	wire	pressed,	// 1 for one cycle at each press
  input	wire	take,	// 1: the machine takes a step now
  output	wire	waiting
);

  reg [3:0] count;

  initial count = 0;

  assign waiting = count != 0;

  always @(posedge clk) begin
    if (reset)	count <= 0;
    else	count <= count + {3'b0, pressed && count != 4'd15} - {3'b0, take && waiting};
  end

endmodule
