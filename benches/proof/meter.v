// meter.json as plain RTL: its counter runs down, and neither that nor the held word is reset.
module meter (
  input             clk,
  input             rst,
  input             load,
  input      [31:0] word,
  output reg        busy,
  output reg [31:0] total
);
  localparam HOLD = 5000;
  reg [31:0] held;
  reg [12:0] left;

  always @(posedge clk)
    if (rst) begin
      busy  <= 0;
      total <= 0;
    end else if (!busy) begin
      if (load) begin
        busy <= 1;
        held <= word;
        left <= HOLD - 1;
      end
    end else if (left == 0) begin
      busy  <= 0;
      total <= total + held;
    end else begin
      left <= left - 1;
    end
endmodule
