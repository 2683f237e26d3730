// Module fifo: registers and wires, with no states.
//
// A FIFO of 16 bytes. `oldest` shows a byte from the cycle after `pop` takes
// it.
//
// Timing
// - The registers take their next values at each rising edge of clk.
// - oldest, empty and full depend on the registers alone.
// - A reset leaves "bytes" unchanged.
//
// Made by: fa2hdl fifo.mmd -o fifo.v

module fifo (
  input  wire       clk,
  input  wire       rst,    // synchronous reset, active high
  input  wire       push,
  input  wire [7:0] data,
  input  wire       pop,
  output wire [7:0] oldest,
  output wire       empty,
  output wire       full
);

  // Fixed when the design was written, or computed in steps that must stay below 2^31.
  localparam BITS = 4;

  reg  [BITS:0] head_q;
  wire [BITS:0] head_d;
  reg  [BITS:0] tail_q;
  wire [BITS:0] tail_d;
  reg  [7:0]    oldest_q;
  wire [7:0]    oldest_d;
  wire          writes;
  wire          reads;
  wire [3:0]    at;
  wire [7:0]    bytes_entry;

  // The array "bytes": 16 words of 8 bits.
  reg [7:0] bytes [0:(1<<BITS)-1];
  integer bytes_i;

  // The registers.
  always @(posedge clk) begin
    if (rst) begin
      head_q   <= 5'd0;
      tail_q   <= 5'd0;
      oldest_q <= 8'd0;
    end else begin
      head_q   <= head_d;
      tail_q   <= tail_d;
      oldest_q <= oldest_d;
    end
  end

  // The writing of bytes.
  always @(posedge clk) begin
    if (!rst && writes) bytes[at] <= data;
  end

  // The wires.
  assign empty  = head_q == tail_q;
  assign full   = ({27'b0, head_q} ^ {27'b0, tail_q}) == (32'd1 << BITS);
  assign writes = push && !full;
  assign reads  = pop && !empty;
  assign at     = head_q[BITS-1:0];

  // Parts of the expressions below.
  assign bytes_entry = bytes[tail_q[BITS-1:0]];

  // Outputs that a register drives.
  assign oldest = oldest_q;

  // The next value of "head".
  assign head_d = head_q + {4'b0, writes};

  // The next value of "tail".
  assign tail_d = tail_q + {4'b0, reads};

  // The next value of "oldest".
  assign oldest_d = reads ? bytes_entry : oldest_q;

  // The contents of bytes at power-up.
  initial for (bytes_i = 0; bytes_i < 1 << BITS; bytes_i = bytes_i + 1) bytes[bytes_i] = 8'h00;

endmodule
